"""The way in to the engines. It asks each what a code costs, and runs the cheapest that will do."""

import math
import time
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from catalog.channels.channel import Channel, ChannelLike, Floats, probabilities
from catalog.codes.code import Code, as_any_code
from catalog.codes.kinds import STABILIZER, AnyCode
from catalog.codes.paulis import Letters
from catalog.errors import CostError
from catalog.interruption import guarded
from catalog.rates.engines import Engine, Method, Spread, engines
from catalog.rates.request import DEFAULT_MAX_COST, Effort, Points, parse_atoms
from catalog.verdicts import RateStatus

_MOST_CHEAP = 64  # No fast path takes a code of more qubits.


class Evaluation(NamedTuple):
    """Arrays over p. `error` bounds the numerical error of `gain`."""

    rate: Floats
    gain: Floats
    error: Floats
    method: str

    @property
    def is_lower_bound(self) -> bool:
        """Whether the true rate is only known to be at least `rate - error`."""
        return isinstance(self, _LowerBound)


class _LowerBound(Evaluation):
    """A class of its own, so that an Evaluation still unpacks into four values."""


class StackRates(NamedTuple):
    values: Floats  # [code, (rate, gain, error), p]; NaN for a code that was refused.
    methods: list[Method | None]
    refused: dict[int, str]


def _cheapest(code: AnyCode, channel: Channel, effort: Effort, status: RateStatus) -> Engine | None:
    """The cheapest engine for one status, if any suits the code. A CostError says why none can."""
    best, refusal = None, None
    for engine in engines(status, code.kind):
        try:
            ready = engine.prepare(code, channel, effort)
        except CostError as error:
            ready, refusal = None, error
        if ready and (best is None or ready.cost < best.cost):
            best = ready
        if best and not best.cost:
            break
    if best is None and refusal:
        raise refusal
    # The number of samples is an estimate's own limit.
    if best and best.cost > effort.max_cost and status is not RateStatus.ESTIMATE:
        purpose = " for a lower bound" if status is RateStatus.LOWER_BOUND else ""
        raise CostError(
            f"This [[{code.n},{code.k}]] code needs about 2^{math.ceil(math.log2(best.cost))} steps per point"
            f"{purpose}; the limit is 2^{math.log2(effort.max_cost):.3g}. Raise it with --max-cost."
        )
    return best


def choose(code: AnyCode, channel: Channel, effort: Effort) -> Engine:
    """The engine for the best status that the effort allows, or a CostError."""
    refusals = []
    for status in effort.statuses:
        try:
            if chosen := _cheapest(code, channel, effort, status):
                return chosen
        except CostError as error:
            if effort.atoms:  # The bound was asked for, and nothing else is given in its place.
                raise
            refusals.append(error)
    if refusals:
        raise refusals[0]
    raise CostError(
        f"This [[{code.n},{code.k}]] code is too long for an exact sum or an estimate. "
        "Ask for a lower bound, with --atoms or atoms=."
    )


def _rate_cheap(stack: Letters, points: Points, effort: Effort, out: Floats) -> list[Method | None]:
    for engine in engines(effort.statuses[0], STABILIZER):
        if any(methods := engine.rate_cheap(stack, points, effort, out)):
            return methods
    return [None] * len(stack)


def rate_stack(
    stack: Letters, points: Points, effort: Effort, spread: Spread = map, until: float = math.inf
) -> StackRates:
    """Evaluate stabilizer codes of one shape. Once `time.monotonic()` passes `until`, it starts no more."""
    values = np.full((len(stack), 3, len(points.p)), np.nan)
    found = StackRates(values, _rate_cheap(stack, points, effort, values), {})
    for i in [i for i, method in enumerate(found.methods) if method is None]:
        try:
            chosen = choose(Code.from_letters(stack[i]), points.channel, effort)
        except CostError as error:
            found.refused[i] = str(error)
        else:
            found.values[i], found.methods[i] = chosen.rates(points.p, spread), chosen.method
        if time.monotonic() > until:
            break
    return found


def rate_cheaply(code: AnyCode, points: Points, effort: Effort) -> tuple[Floats, Method] | None:
    """As `rate_code`, if the code is quicker to compute than to plan."""
    if not isinstance(code, Code) or code.n > _MOST_CHEAP:
        return None
    values = np.zeros((1, 3, len(points.p)))
    (method,) = _rate_cheap(code.letters[np.newaxis], points, effort, values)
    return (values[0], method) if method else None


def rate_code(code: AnyCode, points: Points, effort: Effort, spread: Spread = map) -> tuple[Floats, Method]:
    """Rows of one code's rate, gain and error, and how they were computed; or a CostError."""
    if cheap := rate_cheaply(code, points, effort):
        return cheap
    chosen = choose(code, points.channel, effort)
    return chosen.rates(points.p, spread), chosen.method


@guarded()
def _evaluate(code: AnyCode | str, channel: ChannelLike, p: ArrayLike | str, effort: Effort) -> Evaluation:
    values, method = rate_code(as_any_code(code), Points(Channel.parse(channel), probabilities(p)), effort)
    if not isinstance(p, float) and np.ndim(p) > 1:
        values = values.reshape(3, *np.shape(p))
    kind = _LowerBound if method.status == RateStatus.LOWER_BOUND else Evaluation
    return kind(values[0], values[1], values[2], method.name)


def evaluate(
    code: AnyCode | str,
    channel: ChannelLike,
    p: ArrayLike | str,
    *,
    max_cost: float = DEFAULT_MAX_COST,
    atoms: int | None = None,
) -> Evaluation:
    """The rate, the gain and its error at each p. It uses one thread and no database.

    It is exact, unless `atoms` asks for a lower bound.
    """
    return _evaluate(code, channel, p, Effort(max_cost, parse_atoms(atoms)))


def induced_rate(
    code: AnyCode | str,
    channel: ChannelLike,
    p: ArrayLike | str,
    *,
    max_cost: float = DEFAULT_MAX_COST,
    atoms: int | None = None,
) -> Floats:
    """(k - H(L|S)) / n at each p. It uses one thread and no database.

    It is exact, unless `atoms` asks for a lower bound. The bound's error is then already taken off.
    """
    found = _evaluate(code, channel, p, Effort(max_cost, parse_atoms(atoms), refines=False))
    return found.rate - found.error if found.is_lower_bound else found.rate
