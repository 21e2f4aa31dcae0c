"""A channel's stages, stored as tables, for many inputs of one length. Nothing here is proven.

Each stage is a real linear map of stacks of matrices, and `backward` is its adjoint.

A block's share varies smoothly with its spin, so a search may take only every h-th block, h times: that is
the trapezoidal rule, whose relative error is about 2 exp(-2 pi^2 / spacing^2) for h = spacing deviations.
That holds for the last stage alone: with blocks left out between two stages, the channel is another one.
Each stage is then scaled to keep the trace, or a climb would move to where weight is lost or counted twice.
"""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from catalog.channels.channel import Floats
from catalog.rates.symmetric import output, rotation, scaled
from catalog.rates.symmetric.axial import AxialMap, Ints
from catalog.rates.symmetric.dephasing import Dephasing
from catalog.rates.symmetric.route import ONE, Route

_LEAST_TRACE = 1e-4


class Resolution(NamedTuple):
    spacing: float
    """Between the blocks that are taken, in standard deviations of the spin."""
    negligible_block: float
    negligible_level: float


def _stride(n: int, length: float, resolution: Resolution) -> int:
    """For a mean Bloch vector of some length."""
    return max(1, int(resolution.spacing * math.sqrt(n * max(0.0, 1 - length**2)) / 2))


class _Diagonals:
    """Some entries of a stack of square matrices, listed by their diagonal, in each of the two triangles."""

    def __init__(self, places: Sequence[Ints], shape: tuple[int, ...]) -> None:
        """`places[offset]` has the flat index of the entry (v, v) for each entry (v + offset, v)."""
        ends = np.cumsum([0, *map(len, places)])
        self.parts, self._shape = list(map(slice, ends, ends[1:])), shape
        offsets = np.repeat(np.arange(len(places)), np.diff(ends))
        self._index = np.concatenate(places) + offsets * np.array([[shape[-1]], [1]])
        self._back = np.full(math.prod(shape), ends[-1])  # What is not listed comes from a last zero.
        self._back[self._index] = np.arange(ends[-1]) + np.array([[0], [ends[-1] + 1]])

    def listed(self, stack: Floats) -> Floats:
        return stack.reshape(len(stack), -1).take(self._index, axis=1).reshape(2 * len(stack), -1)

    def mapped(self, other: "_Diagonals", tables: Iterator[Floats], stack: Floats) -> Floats:
        """The stack of these entries, from one of the other's, by a matrix for each diagonal."""
        given, found = other.listed(stack), np.empty((2 * len(stack), self._index.shape[1] + 1))
        for here, there, table in zip(self.parts, other.parts, tables, strict=True):
            np.matmul(given[:, there], table, out=found[:, here])
        found[:, -1] = 0
        return found.reshape(len(stack), -1).take(self._back, axis=1).reshape(-1, *self._shape)


class AxialStage:
    """The axial map, from inputs [a, b] on the first `levels` levels to blocks [t, u, v]."""

    def __init__(self, way: Route, weights: Floats, resolution: Resolution) -> None:
        n, axial = len(weights) - 1, way.axial
        weights = weights * (np.arange(n + 1) < output.window(weights, resolution.negligible_level).stop)
        height = weights @ (1 - 2 * np.arange(n + 1) / n) ** 2
        length = math.sqrt(height * (axial.stay - axial.flip) ** 2 + (1 - height) * axial.coherence**2) / ONE
        deviations = math.sqrt(-2 * math.log(resolution.negligible_block))
        self.levels = output.used_levels(weights[None])
        spins = output.likely_spins(axial, n, self.levels, deviations)
        if way.dephasing is None:
            spins = spins[:: _stride(n, length, resolution)]
        plan = output.plan(axial, weights, spins, resolution.negligible_level)
        self._taken = output.window(plan.weights.sum(axis=0) * spins.step, resolution.negligible_block)
        self.spins = spins[self._taken.start : self._taken.stop]
        self.size = output.window(plan.weights[:, self._taken].sum(axis=1), resolution.negligible_level).stop
        self._shape, self._flips = (len(self.spins), self.size, self.size), bool(axial.flip)
        traces = self._tabulate(plan, weights) if self._flips else self._find_factors(plan)
        self.scale = np.maximum(traces, _LEAST_TRACE) ** -0.5
        """What each level of the input has to be multiplied by."""

    def _responses(self, plan: output.Plan, offset: int, columns: Floats) -> Floats:
        """[column, t, v]: the entries (v + offset, v) of the blocks, for diagonals of the input."""
        axial_map: AxialMap = plan.map
        length, taken = self.size - offset, slice(self._taken.start, self._taken.stop)
        columns = np.pad(columns, [(0, 0), (0, axial_map.levels - self.levels)])
        found = np.zeros((len(columns), len(self.spins), length))
        near = axial_map.diagonal(offset, columns, self.size)[:, :, taken]
        found[:, :, : near.shape[1]] = near.swapaxes(1, 2)
        last = axial_map.n - 2 * np.array(self.spins)[:, None] - offset
        t, v = np.nonzero((2 * np.arange(length) > last) & (np.arange(length) <= last))
        if plan.both_ends and len(t):
            far = axial_map.diagonal(offset, columns[:, ::-1])[:, :, taken]
            found[:, t, v] = far[:, last[t, 0] - v, t]
        return found

    def _tabulate(self, plan: output.Plan, weights: Floats) -> Floats:
        """A matrix for each diagonal, on the pairs of levels that are in use. Gives each level's trace."""
        self._tables, inputs, outputs = [], [], []
        for offset in range(min(self.levels, self.size)):
            used = np.flatnonzero((weights[offset : self.levels] > 0) & (weights[: self.levels - offset] > 0))
            table = self._responses(plan, offset, np.eye(self.levels - offset)[used])
            t, v = np.nonzero(table.any(axis=0))
            self._tables.append(np.ascontiguousarray(table[:, t, v]))
            inputs.append(used * (self.levels + 1))
            outputs.append(t * self.size**2 + v * (self.size + 1))
        self._inputs, self._outputs = _Diagonals(inputs, (self.levels,) * 2), _Diagonals(outputs, self._shape)
        traces = np.zeros(self.levels)
        traces[np.flatnonzero(weights)] = self._tables[0].sum(axis=1)
        return traces

    def _find_factors(self, plan: output.Plan) -> Floats:
        """With no flips each entry of a block comes from one entry of the input, so one sum gives all."""
        self._factors, traces = np.zeros(self._shape), np.zeros(self.levels)
        for offset in range(min(self.levels, self.size)):
            v, (found,) = (
                np.arange(self.size - offset),
                self._responses(plan, offset, np.ones((1, self.levels - offset))),
            )
            self._factors[:, v + offset, v] = self._factors[:, v, v + offset] = found
        for _, in_input, factors in self._overlaps():
            traces[in_input[-1]] += factors.diagonal()
        return traces

    def _overlaps(self) -> Iterator[tuple[Any, Any, Floats]]:
        """With no flips, level u of block t comes from level u + t of the input."""
        for i, t in enumerate(self.spins):
            size = max(0, min(self.size, self.levels - t))
            here, there = slice(size), slice(t, t + size)
            yield (..., i, here, here), (..., there, there), self._factors[i, here, here]

    def forward(self, inputs: Floats) -> Floats:
        if self._flips:
            return self._outputs.mapped(self._inputs, iter(self._tables), inputs)
        blocks = np.zeros((len(inputs), *self._shape))
        for in_block, in_input, factors in self._overlaps():
            np.multiply(inputs[in_input], factors, out=blocks[in_block])
        return blocks

    def backward(self, slopes: Floats) -> Floats:
        if self._flips:
            return self._inputs.mapped(self._outputs, (table.T for table in self._tables), slopes)
        pulled = np.zeros((len(slopes), self.levels, self.levels))
        for in_block, in_input, factors in self._overlaps():
            pulled[in_input] += slopes[in_block] * factors
        return pulled


class DephasingStage:
    """H on every qubit, and then the dephasing, from blocks [t, u, v] to fewer such blocks.

    With `is_turned` a block is taken to be real but for the phases of S, and is packed. They are removed.
    """

    def __init__(
        self, n: int, q: Decimal, spins: range, example: Floats, resolution: Resolution, is_turned: bool
    ) -> None:
        noise, turns = Dephasing(n, q), np.zeros((len(spins), n + 1, example.shape[-1]))
        for turn, t in zip(turns, spins, strict=True):
            turn[t : n - t + 1, : n - 2 * t + 1] = rotation.hadamard(n - 2 * t)[:, : turns.shape[-1]]
        weights = np.zeros((n + 1, 1, 1, n // 2 + 1))
        weights[:, 0, 0, spins] = ((turns @ example) * turns).sum(axis=2).T
        for level in range(n + 1):
            noise.apply(level, range(level, level + 1), weights[level])
        by_spin = weights.sum(axis=(0, 1, 2))
        targets = output.window(by_spin, resolution.negligible_block)
        targets = targets[:: _stride(n, 1 - 2 * int(by_spin.argmax()) / n, resolution)]
        kept = output.window(weights[:, 0, 0, targets].sum(axis=1), max(resolution.negligible_level, 1e-16))
        kept = range(min(kept.start, n + 1 - kept.stop), max(kept.stop, n + 1 - kept.start))
        self._table = self._transfers(n, noise, spins, targets, kept)
        traces = np.einsum("stuu->tu", self._table)
        self._turns = turns[:, kept] * np.maximum(traces, _LEAST_TRACE)[:, :, None] ** -0.5
        if is_turned:
            self._table *= rotation.pack(
                np.outer(rotation.phases(len(kept)).conj(), rotation.phases(len(kept)))
            )

    @staticmethod
    def _transfers(n: int, noise: Dephasing, spins: range, targets: range, kept: range) -> Floats:
        """[target, t, u, v]. A dephasing is its own adjoint, so it is enough to start from each target: a
        step from t to s and the step back differ by the ratio of how often the two spins occur."""
        width, roots = len(kept), scaled.root_multiplicities(n)
        ratio = roots[np.array(targets)[:, None]] / roots[np.array(spins)]
        table = np.zeros((width, width, len(targets), len(spins)))
        for i, level in enumerate(kept[: (width + 1) // 2]):  # The rest follows from two symmetries.
            entries = np.zeros((width - 2 * i, len(targets), n // 2 + 1))
            entries[:, range(len(targets)), targets] = np.array(targets) <= level
            noise.apply(level, kept[i : width - i], entries)
            found = np.ldexp(entries[:, :, spins] * ratio.mantissa**2, 2 * ratio.exponent)
            for half in (table, table[::-1, ::-1]):
                half[i, i : width - i] = half[i : width - i, i] = found
        return np.ascontiguousarray(table.transpose(2, 3, 0, 1))

    def forward(self, blocks: Floats) -> Floats:
        """One input at a time, so that its blocks stay in the cache."""
        turns, back = self._turns, self._turns.swapaxes(1, 2)
        return np.array([np.einsum("stuv,tuv->suv", self._table, turns @ each @ back) for each in blocks])

    def backward(self, slopes: Floats) -> Floats:
        turns, back = self._turns, self._turns.swapaxes(1, 2)
        return np.array([back @ np.einsum("stuv,suv->tuv", self._table, each) @ turns for each in slopes])


class SupportStage:
    """Each block in a basis of the space on which the example's lies. That is small if it is squeezed."""

    def __init__(self, example: Floats, resolution: Resolution) -> None:
        values, vectors = np.linalg.eigh(example)
        rank = (values > resolution.negligible_level).sum(axis=1).max()
        self._basis = np.ascontiguousarray(vectors[:, :, -rank:])

    def forward(self, blocks: Floats) -> Floats:
        return self._basis.swapaxes(1, 2) @ blocks @ self._basis

    def backward(self, slopes: Floats) -> Floats:
        return self._basis @ slopes @ self._basis.swapaxes(1, 2)
