"""S(B) - S(RB) with its first two derivatives, for many codes of one length on one channel. None is proven.

With L the channel, the blocks of RB are L(psi_i psi_j*) for codewords psi_i and psi_j. The gradient is the
adjoint of L applied to log RB - log B. The second derivative of Tr M log M along E is the sum over the
eigenvectors k and l of M of |E_kl|^2 (log m_k - log m_l) / (m_k - m_l) (Bhatia, Matrix Analysis, V.3).
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from catalog.channels.channel import Floats
from catalog.rates.symmetric import entropy, rotation
from catalog.rates.symmetric.axial import Ints
from catalog.rates.symmetric.products import Matrix
from catalog.rates.symmetric.route import Route
from catalog.rates.symmetric.stages import AxialStage, DephasingStage, Resolution, SupportStage

FINE = Resolution(0.0, 1e-17, 1e-30)
_LEAST_EIGENVALUE = 1e-16  # As a share of the greatest. Rounding's negative values offset its positive ones.
_SHORT = 24  # The blocks of a shorter code have no levels to spare.
_BATCH = 1 << 22  # So many entries of blocks are in flight at once.


def resolution_for(n: int, way: Route) -> Resolution:
    """For a search. Short codes have few blocks to spare, and the longest have the smallest values.

    Near the depolarizing channel, blocks that are 1.5 deviations apart miss the value by several percent,
    and a climb follows that error. Only the longest codes take the risk, for speed.
    """
    if n <= 48:
        return Resolution(1.0, 1e-8, 1e-12)
    if way.is_plain:
        return Resolution(1.0 if n <= 256 else 1.5, 3e-5, 1e-14)
    return Resolution(1.0, 1e-6, 1e-10)


def _adjoint(matrices: Matrix) -> Matrix:
    return matrices.swapaxes(-1, -2).conj()


class _Sector(NamedTuple):
    """Some rows of a stack of Hermitian matrices that mix with no others, diagonalised."""

    rows: Ints
    values: Floats
    vectors: Matrix

    @property
    def floored(self) -> Floats:
        return np.maximum(self.values, _LEAST_EIGENVALUE * np.maximum(self.values[:, -1:], 1e-200))

    def root_weights(self, block: int) -> Floats:
        """Of the second derivative. Below the floor, the logarithm is taken to be constant."""
        values = self.floored[block]
        logs, means = np.log(values), np.outer(values**0.5, values**0.5)
        half = np.maximum(np.abs(logs[:, None] - logs) / 2, 1e-8)
        is_live = values == self.values[block]
        return np.sqrt(half / np.sinh(half) / means / np.log(2)) * (is_live[:, None] | is_live)


def _logarithms(matrices: Matrix, charge: entropy.Charges, size: int) -> tuple[float, Matrix, list[_Sector]]:
    """The sum of the traces of M log2 M, each log2 M, and their eigenvectors."""
    total, logarithms, sectors = 0.0, np.zeros_like(matrices), []
    for rows in entropy.sectors(charge, size):
        part: Any = (slice(None), *np.ix_(rows, rows)) if charge[0] > 1 else slice(None)
        sectors.append(sector := _Sector(rows, *np.linalg.eigh(matrices[part])))
        logs = np.log2(sector.floored)
        total += float((sector.values * logs).sum())
        logarithms[part] = (sector.vectors * logs[:, None]) @ _adjoint(sector.vectors)
    return total, logarithms, sectors


def _bending(sector: _Sector, block: int, changes: list[tuple[Matrix, int]]) -> Floats:
    """The second derivatives of a block's Tr M log2 M. Each change is a stack of rows of M, from some first
    row on, and their adjoints."""
    vectors, weights = sector.vectors[block], sector.root_weights(block)
    lower = np.flatnonzero(np.tril(weights))
    factors, parts = (weights * np.sqrt(2 - np.eye(len(weights)))).ravel()[lower], []
    for stack, first in changes:
        (own,) = np.nonzero((sector.rows >= first) & (sector.rows < first + stack.shape[1]))
        if len(sector.rows) < stack.shape[2]:
            stack = stack[:, sector.rows[own] - first][:, :, sector.rows]
        turned = _adjoint(vectors[own]) @ (stack @ vectors)
        parts.append((turned + _adjoint(turned)).reshape(len(stack), weights.size).take(lower, axis=1))
    flat = np.concatenate(parts)
    flat *= factors
    return flat.view(float) @ flat.view(float).T


class _Point(NamedTuple):
    value: float
    turned: Matrix
    slopes: Matrix
    """[i, j, a, b]: the derivative by the entries of the input state."""
    joint: list[_Sector]
    alone: list[_Sector]


class Landscape:
    """For codes that lie where `example` is not zero, and have about its weights on the levels."""

    def __init__(self, example: Matrix, way: Route, resolution: Resolution = FINE) -> None:
        self._route, n = way, example.shape[1] - 1
        self._is_real = not np.iscomplexobj(example)
        self._is_mirrored = self._is_real and way.mirror != "Z"  # Then one real matrix holds each block.
        rows = self._turn(example / np.linalg.norm(example), way.gates)
        self._charge = entropy.charges(rows) if way.dephasing is None else (1, (0,) * len(rows))
        weights = (np.abs(rows) ** 2).sum(axis=0) + (1e-100 if "H" in way.gates else 0)
        self._axial = AxialStage(way, weights, resolution)
        self._stages: list[AxialStage | DephasingStage | SupportStage] = [self._axial]
        rows = rows[:, : self._axial.levels] * self._axial.scale
        state, is_turned = rows.T @ rows.conj(), self._is_mirrored and way.mirror == "X"
        blocks = self._axial.forward((rotation.pack(state) if is_turned else state.real)[None])
        if way.dephasing is not None:
            stage = DephasingStage(n, way.dephasing, self._axial.spins, blocks[0], resolution, is_turned)
            blocks = stage.forward(blocks)
            self._stages.append(stage)
        if self._charge[0] == 1 and n > _SHORT and resolution != FINE:
            self._stages.append(SupportStage(blocks[0], resolution))

    @staticmethod
    def _turn(rows: Matrix, gates: str, quarter: int = 1) -> Matrix:
        n = rows.shape[1] - 1
        for gate in gates:
            rows = rows @ rotation.hadamard(n) if gate == "H" else rows * rotation.phases(n + 1) ** quarter
        return rows

    def _inward(self, rows: Matrix) -> Matrix:
        return self._turn(rows, self._route.gates)[:, : self._axial.levels] * self._axial.scale

    @staticmethod
    def _through(maps: Iterator[Callable[[Floats], Floats]], stack: Matrix) -> Matrix:
        found = np.concatenate([stack.real, stack.imag]) if np.iscomplexobj(stack) else stack
        for each in maps:
            found = each(found)
        return found[: len(stack)] + 1j * found[len(stack) :] if np.iscomplexobj(stack) else found

    def _outputs(self, left: Matrix, right: Matrix) -> Matrix:
        """[pair, t, u, v]: L(left right*), for pairs of rows."""
        inputs, maps = left[:, :, None] * right[:, None].conj(), (stage.forward for stage in self._stages)
        return self._through(maps, rotation.pack(inputs) if self._is_mirrored else inputs)

    def _at(self, rows: Matrix) -> _Point:
        r, turned = len(rows), self._inward(rows)
        i, j = np.nonzero(np.tri(r))

        def whole(lower: Matrix) -> Matrix:
            found = np.empty((r, r, *lower.shape[1:]), lower.dtype)
            found[j, i], found[i, j] = _adjoint(lower), lower
            return found

        blocks = whole(self._outputs(turned[i], turned[j]))
        size, period = blocks.shape[-1], self._charge[0]
        both, logs, joint = _logarithms(entropy.joint(blocks), self._charge, size)
        one, log_alone, alone = _logarithms(np.einsum("iituv->tuv", blocks), (period, (0,)), size)
        slopes = logs.reshape(-1, r, size, r, size)[:, i, :, j]
        slopes[i == j] -= log_alone
        pulled = self._through((stage.backward for stage in reversed(self._stages)), slopes)
        if self._is_mirrored and np.iscomplexobj(turned):
            pulled = pulled * (1 + 1j)  # The adjoint of packing.
        pulled[i == j] = (pulled[i == j] + _adjoint(pulled[i == j])) / 2
        return _Point(both - one, turned, whole(pulled), joint, alone)

    def __call__(self, rows: Matrix) -> tuple[float, Matrix]:
        """S(B) - S(RB) of the rows scaled to norm 1, and its gradient, as real + i imaginary if they are."""
        norm = np.linalg.norm(rows)
        point, pulled = self._at(rows / norm), np.zeros(rows.shape, complex)
        pulled[:, : self._axial.levels] = (
            np.einsum("ijab,jb->ia", point.slopes, point.turned) * self._axial.scale
        )
        pulled = self._turn(pulled, self._route.gates[::-1], 3)
        return point.value, 2 * (
            (pulled.real if self._is_real else pulled) - point.value * rows / norm
        ) / norm

    def hessian(self, rows: Matrix, vectors: Matrix, moves: NDArray[np.bool_]) -> Floats:
        """The second derivatives of |rows|^2 times the value, for rows of norm 1. A direction adds vector k
        to codeword i wherever `moves[i, k]`, and they come in that order."""
        r, point, vectors = len(rows), self._at(rows), self._inward(vectors)
        codeword, vector = np.nonzero(moves)
        bilinear = vectors.conj() @ point.slopes @ vectors.T
        found = 2 * bilinear[codeword[:, None], codeword, vector[:, None], vector].real
        count = max(1, _BATCH // (r * len(self._axial.spins) * self._axial.size**2))
        changes = [
            self._outputs(np.repeat(some, r, axis=0), np.tile(point.turned, (len(some), 1)))
            for some in np.split(vectors, range(count, len(vectors), count))
        ]
        size = changes[0].shape[-1]
        for block in range(changes[0].shape[1]):
            stack = np.concatenate([each[:, block] for each in changes]).reshape(-1, r, size, size)
            wide = stack.swapaxes(1, 2).reshape(-1, size, r * size)
            for sector in point.joint:
                found += _bending(sector, block, [(wide[moves[i]], i * size) for i in range(r)])
            for sector in point.alone:
                found -= _bending(sector, block, [(stack[vector, codeword], 0)])
        return found
