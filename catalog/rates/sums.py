"""The exact engine. It sums the coset probabilities, in one dense table or by the code's structure."""

import math
from typing import Self

import numpy as np

from catalog.caching import cached_property
from catalog.channels.channel import Channel, Floats
from catalog.codes.code import Code
from catalog.codes.linear import Indices
from catalog.codes.paulis import Letters
from catalog.codes.towers import Kind
from catalog.errors import CostError
from catalog.rates.dense import costs, direct
from catalog.rates.dense.interpolation import Interpolation, interpolation
from catalog.rates.dense.lanes import WIDTH
from catalog.rates.engines import GROUP_STEPS, Engine, Method, Spread
from catalog.rates.request import Effort, Points
from catalog.rates.structured import doubles, plans
from catalog.verdicts import RateStatus

_WORTH_PLANNING = 5 << 20  # Cells over all points; below it, planning takes longer than the plain table.
_SMALL_TABLE = 1 << 12  # Cells that are quicker to sum at every point than to plan or to interpolate.
_MOST_CHECKS = 20  # Past these, a coset is so large that a plan has to choose how much of it to hold.
_WANTED_DIGITS = 1e5
_SMALL_LEVEL = 16
_REFINING_COST = 1 << 26
_TABLE_METHODS = {structure: Method(plans.method_name(structure)) for structure in range(4)}


def _vague(values: Floats) -> np.ndarray:
    """Where doubles leave fewer than five digits of the gain."""
    return abs(values[..., 1, :]) < _WANTED_DIGITS * values[..., 2, :]


def _unsettled(values: Floats, effort: Effort) -> np.ndarray:
    """Where an interpolated rate must give way to the sum itself."""
    return _vague(values) if effort.refines else np.isinf(values[..., 2, :])


def _sum_tables(stack: Letters, points: Points, most_cells: float, out: Floats) -> Indices:
    channel, p = points
    return direct.rate_stack(stack, channel.noise(p).rows, channel.is_independent, float(most_cells), out)


def _sum_grid(stack: Letters, points: Points, effort: Effort, work: int, out: Floats) -> Indices:
    """Fill `out` for the codes that take at most so many cells over all points, interpolating if that pays.
    Gives each code's structure, or SKIPPED."""
    _, r, n = stack.shape
    curve = interpolation(points.channel, n, n - r, points.p) if 2 ** (2 * n - r) > _SMALL_TABLE else None
    nodes = curve.nodes if curve else points.p
    most = min(effort.max_cost / costs.USUAL_CELL, max(_SMALL_TABLE, work / max(len(nodes), 1)))
    flags = _sum_tables(stack, points, min(most, _SMALL_TABLE) if curve else most, out)
    if curve and len(large := np.flatnonzero(flags == direct.SKIPPED)):
        at_nodes = np.full((len(large), 3, len(nodes)), np.nan)
        flags[large] = _sum_tables(stack[large], Points(points.channel, nodes), most, at_nodes)
        summed = flags[large] != direct.SKIPPED
        if not summed.any():
            return flags
        out[large] = curve.expand(at_nodes)
        for i in large[summed & _unsettled(out[large], effort).any(1)]:
            again = _unsettled(out[i], effort)
            values = np.empty((1, 3, again.sum()))
            _sum_tables(stack[i : i + 1], points.at(again), most, values)
            out[i][:, again] = values[0]
    return flags


def _looks_generic(generators: Letters) -> bool:
    """Whether a plan would seldom help: no two qubits are alike, no generator ties a pair, and there are
    more syndromes than single flips."""
    r, n = generators.shape
    distinct = len({column.tobytes() for column in generators.T}) == n
    return distinct and 2**r > 2 * n and np.count_nonzero(generators, axis=1).min() > 2


def _plan(generators: Letters, channel: Channel, effort: Effort) -> plans.Plan:
    return plans.plan(
        generators, channel, effort=plans.EFFORT if effort.planning is None else effort.planning
    )


def _is_plain_tower(code: Code) -> bool:
    """Whether the code's blocks are all written out for the planner, which then need not guess at them."""
    levels = code.tower.levels if code.tower else ()
    return bool(levels) and all(level.kind is not Kind.SMALL or level.n <= _SMALL_LEVEL for level in levels)


class Sums(Engine):
    status = RateStatus.EXACT

    def __init__(self, plan: plans.Plan, channel: Channel, effort: Effort) -> None:
        self._plan, self._channel, self._effort, self._bits = plan, channel, effort, 0
        self.cost, self.enclosure_cost = plan.cost, plan.ball_cost

    @cached_property
    def method(self) -> Method:
        """Naming it takes a kernel of its own, which a job that stores nothing need not compile."""
        return Method(self._plan.method)

    @classmethod
    def prepare(cls, code: Code, channel: Channel, effort: Effort) -> Self | None:
        if not code.is_written_out:
            return None
        if effort.falls_back and _is_plain_tower(code) and code.n > _SMALL_LEVEL:
            # A lower bound is at hand, so the decision is made quickly.
            if not (quick := plans.plan_within(code, channel, effort.max_cost)):
                raise CostError(
                    f"The exact sum for this [[{code.n},{code.k}]] code passes the limit of "
                    f"2^{math.log2(effort.max_cost):.3g} steps per point, or that on memory. "
                    "Raise the first with --max-cost."
                )
            return cls(quick, channel, effort)
        plan = _plan(code.letters, channel, effort)
        plan.check(math.inf, can_sample=False)
        return cls(plan, channel, effort)

    def rates(self, p: Floats, spread: Spread = map) -> Floats:
        if not self._plan.fits_doubles:
            return self._in_balls(p)
        plan, channel = self._plan, self._channel
        if curve := self._interpolation(p):
            values = curve.expand(doubles.run(plan, channel, curve.nodes, spread))
            again = _unsettled(values, self._effort)
            if again.any():
                values[:, again] = doubles.run(plan, channel, p[again], spread)
        else:
            values = doubles.run(plan, channel, p, spread)
        self._refine(p, values)
        return values

    def _interpolation(self, p: Floats) -> Interpolation | None:
        is_large = sum(term.cells for term in self._plan.terms) > _SMALL_TABLE
        return interpolation(self._channel, self._plan.n, self._plan.k, p) if is_large else None

    def groups(self, p: Floats) -> list[Floats]:
        """The points of one polynomial stay together, and the others fill the kernel's lanes."""
        if not self._plan.fits_doubles:
            return list(p[:, np.newaxis])
        shared = curve.groups if (curve := self._interpolation(p)) else []
        rest = np.delete(p, np.concatenate(shared)) if shared else p
        cost = self.cost + (self.enclosure_cost if self.enclosure_cost <= _REFINING_COST else 0)
        lanes = 1 if any(term.part_bits for term in self._plan.terms) else WIDTH
        size = lanes * max(1, int(GROUP_STEPS / (1 + cost) / lanes))
        return [p[places] for places in shared] + [rest[i : i + size] for i in range(0, len(rest), size)]

    def _refine(self, p: Floats, values: Floats) -> None:
        if self._effort.refines and self.enclosure_cost <= _REFINING_COST and (vague := _vague(values)).any():
            values[:, vague] = self._in_balls(p[vague])

    def _in_balls(self, p: Floats) -> Floats:
        from catalog.rates.structured import balls

        columns = [balls.as_doubles(balls.enclose(self._plan, self._channel, point)) for point in p.tolist()]
        return np.array(columns).reshape(-1, 3).T

    def enclose(self, p: float, of: str) -> tuple[float, int]:
        from catalog.rates.structured import balls

        # Neighbouring points need about the same precision, so each starts from the last.
        precision = self._bits or balls.FIRST_BITS
        enclosure = balls.enclose(self._plan, self._channel, p, of=of, decimal=False, precision=precision)
        ball, self._bits = getattr(enclosure, of), enclosure.bits
        return float(ball.mid()), int(ball > 0) - int(ball < 0)

    @classmethod
    def rate_cheap(cls, stack: Letters, points: Points, effort: Effort, out: Floats) -> list[Method | None]:
        channel, p = points
        if stack.shape[2] > direct.MAX_QUBITS:
            return [None] * len(stack)
        flags = _sum_grid(stack, points, effort, _WORTH_PLANNING, out)
        for i in [i for i, flag in enumerate(flags.tolist()) if flag == direct.SKIPPED]:
            if len(stack[i]) <= _MOST_CHECKS and _looks_generic(stack[i]):
                (flags[i],) = _sum_grid(
                    stack[i : i + 1], points, effort, 16 * _WORTH_PLANNING, out[i : i + 1]
                )
        if effort.refines:
            for i in np.flatnonzero((flags != direct.SKIPPED) & _vague(out).any(1)).tolist():
                cls(_plan(stack[i], channel, effort), channel, effort)._refine(p, out[i])
        return [_TABLE_METHODS.get(flag) for flag in flags.tolist()]


ENGINE = Sums
