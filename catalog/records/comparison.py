"""Codes compared at one point. A code counts only with a proven rate at that very point."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from catalog.channels.channel import Channel
from catalog.codes.code import Code
from catalog.codes.kinds import STABILIZER, AnyCode
from catalog.codes.paulis import Z
from catalog.codes.towers import Kind, Level, Tower
from catalog.errors import CostError
from catalog.rates.engines import Engine
from catalog.rates.planner import choose
from catalog.rates.request import Effort
from catalog.search.two_levels import LONGEST_INNER
from catalog.verdicts import RateStatus, Score, winner

SEARCH = "search"
"""The source of a code that was found just now."""
ALLOWANCE = 2.0**28
"""The steps for each kind of work at a point, unless --max-cost gives others."""
EXACT_STEPS = 2.0**27  # Past this, the bound on a tower is quicker than its sum.
ATOMS = 1000
_PLANNING_STEPS = 2e6, 2e5  # What it takes to find a code's structure: for any code, and for each qubit.
_REFUSAL_STEPS = 1.5e8
_MOST_MULTISETS, _LONGEST_SUMMED = 300_000, 1100
_LEAST_LEAD = 1e-6  # An estimate that passes the bar by a smaller share of it can only tie.


class Evaluation(NamedTuple):
    code: AnyCode
    source: str
    rate: float
    gain: float
    error: float
    status: RateStatus = RateStatus.EXACT
    quoted_from: tuple[str, float] | None = None
    """The channel and p of the atlas's certificate, if the rate is taken from one."""


def two_levels(tower: Tower | None) -> Sequence[Level]:
    """The inner and the outer level, if the closed forms cover this tower."""
    if tower is None or len(tower.levels) > 2 or any(level.kind is Kind.SMALL for level in tower.levels):
        return ()
    levels = (Level.repetition(Z, 1), *tower.levels)[-2:]
    return levels if levels[0].n <= LONGEST_INNER else ()


def may_be_summed(code: AnyCode) -> bool:
    """False where finding that an exact sum is too costly would itself take a second."""
    if isinstance(code, Code) and (levels := two_levels(code.tower)):
        # The sum runs over the multisets of the inner blocks' classes of syndromes.
        inner, outer = levels
        return code.n <= _LONGEST_SUMMED and math.comb(outer.n + inner.n // 2, outer.n) <= _MOST_MULTISETS
    return code.n <= _LONGEST_SUMMED


class Engines:
    """Engines for one channel. Planning a code costs more than evaluating it, so each is planned once."""

    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self._engines: dict[tuple[str, Effort], Engine | None] = {}

    def engine(self, code: AnyCode, effort: Effort) -> Engine | None:
        key = code.text, effort
        if key not in self._engines:
            self._engines[key] = None
            with suppress(CostError):
                self._engines[key] = choose(code, self.channel, effort)
        return self._engines[key]

    def for_family(self, code: Code) -> Engine | None:
        """Exact where that is quick."""
        exact = self.engine(code, Effort(EXACT_STEPS)) if may_be_summed(code) else None
        return exact or self.engine(code, Effort(atoms=ATOMS))


class Comparison:
    """Codes of up to `longest` qubits compete for `top` places. Only one that beats hashing is kept."""

    def __init__(self, engines: Engines, p: float, longest: float = math.inf, top: int = 1) -> None:
        self.engines, self.channel, self.p, self.longest, self.top = engines, engines.channel, p, longest, top
        noise = self.channel.noise(np.array([p]))
        self.pauli, self.hashing = noise.pauli[:, 0], float(noise.hashing[0])
        self.evaluations: list[Evaluation] = []
        self.bar = 0.0
        """The gain that a code has to pass for a place."""
        self.spent = 0.0
        """Steps. They are counted and not timed, so a slow machine gives the answer that a fast one does."""
        self._summed: dict[str, Evaluation] = {}

    def ranking(self) -> list[Evaluation]:
        """The winner, then the winner of the rest, and so on. Among equals a stabilizer code wins, and then
        the last that was entered.

        Codes of one size that tie, as two do that a symmetry of the channel exchanges, take one place.
        """
        ranked = list[Evaluation]()
        rest = sorted([*reversed(self.evaluations)], key=lambda each: each.code.kind != STABILIZER)
        while rest and len(ranked) < self.top:
            best = winner(rest, lambda each: Score(each.code.n, each.gain, each.error, each.status))
            ranked.append(best)
            rest = [each for each in rest if not _is_like(each, best)]
        return ranked

    def enter(self, evaluations: Iterable[Evaluation]) -> None:
        self.evaluations += [
            each for each in evaluations if each.gain > each.error and each.code.n <= self.longest
        ]
        if len(ranked := self.ranking()) == self.top:
            self.bar = max(self.bar, ranked[-1].gain - ranked[-1].error)

    def has_room(self, code: AnyCode) -> bool:
        """No rate exceeds k / n, which rules out the deep towers wherever a short code does well."""
        return code.n <= self.longest and code.k / code.n - self.hashing > self.bar

    def may_win(self, optimistic_gain: float) -> bool:
        return optimistic_gain > self.bar * (1 + _LEAST_LEAD)

    def evaluate(self, code: AnyCode, source: str, engine: Engine) -> Evaluation:
        self.spent += engine.cost if engine.status == RateStatus.EXACT else EXACT_STEPS
        rate, gain, error = engine.rates(np.array([self.p]))[:, 0].tolist()
        self.enter([found := Evaluation(code, source, rate, gain, error, engine.status)])
        return found

    def sum_exactly(self, code: AnyCode, source: str, most: float) -> Evaluation | None:
        """None if that takes more than so many steps."""
        if code.text not in self._summed and may_be_summed(code):
            engine = self.engines.engine(code, Effort(most))
            self.spent += _PLANNING_STEPS[0] + _PLANNING_STEPS[1] * code.n if engine else _REFUSAL_STEPS
            if engine:
                self._summed[code.text] = self.evaluate(code, source, engine)
        return self._summed.get(code.text)


def _is_like(one: Evaluation, other: Evaluation) -> bool:
    is_tie = abs(one.gain - other.gain) <= one.error + other.error
    same_size = (one.code.n, one.code.k) == (other.code.n, other.code.k)
    return same_size and (is_tie or one.code.text == other.code.text)
