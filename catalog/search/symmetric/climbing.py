"""One climb: SciPy's BFGS over the amplitudes of a code, at one length and one p.

Near a threshold the curvature spans eight orders, which BFGS takes hundreds of steps to learn. So it starts
from the exact Hessian, with its eigenvalues made positive (Dauphin and others, arXiv:1406.2572).
"""

import hashlib
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from catalog.channels.channel import Channel, Floats
from catalog.codes.symmetric import Amplitudes
from catalog.rates.symmetric import entropy
from catalog.rates.symmetric.gradient import Landscape, resolution_for
from catalog.rates.symmetric.output import MOST_LEVELS
from catalog.rates.symmetric.route import route
from catalog.rates.symmetric.threads import one_thread
from catalog.search.host import Deadline
from catalog.search.symmetric.shapes import Shape

_PATIENCE = 6  # A climb ends when so many steps together gain too little.
_BALANCED_STEPS = 20
_SUNK = 0.03  # As a part of a negative start.
_STRETCH = 20  # The steps between two Hessians, beyond as many as one of them costs.
_DIRECTIONS_PER_STEP = 6  # The Hessian takes as long for so many directions as a step does.
_LONGEST_MOVE = 0.2  # Of a first step, along each of the Hessian's eigenvectors.
_SMALL = 16  # Up to this length a landscape holds every code.
_MOST_FREE_LEVELS = MOST_LEVELS // 2

# SciPy hides this warning for the length of a call, which does not hold where threads climb side by side.
warnings.filterwarnings("ignore", "The line search algorithm", module="scipy.optimize")


class Curvature(NamedTuple):
    """BFGS's inverse Hessian, which serves again for a climb nearby."""

    names: NDArray[Any]
    inverse: Floats

    def on(self, names: NDArray[Any]) -> Floats | None:
        _, here, there = np.intersect1d(names, self.names, return_indices=True)
        matrix = np.eye(len(names))
        matrix[np.ix_(here, here)] = self.inverse[np.ix_(there, there)]
        values = np.linalg.eigvalsh(matrix)
        return matrix if values[0] > 1e-13 * values[-1] else None


class Peak(NamedTuple):
    """The values are estimates of n times the rate, after the climb and before it."""

    shape: Shape
    p: float
    value: float
    start: float
    curvature: Curvature | None = None
    evaluations: int = 1

    @property
    def rate(self) -> float:
        return self.value / self.shape.n


def _free(shape: Shape, keeps_period: bool) -> NDArray[np.bool_]:
    """The amplitudes that may move: a few times as many levels as hold half the weight, on the residues that
    the codewords lie on. The gradient is zero on the other residues."""
    levels, weights = np.arange(shape.n + 1), np.cumsum((np.abs(shape.amplitudes) ** 2).sum(axis=0))
    median = int(np.searchsorted(weights, weights[-1] / 2))
    period, residues = (
        entropy.charges(shape.amplitudes) if keeps_period else (1, (0,) * len(shape.amplitudes))
    )
    on_residue = levels % period == np.array(residues)[:, None]
    return on_residue & (levels < min(6 * (median // 2) + 36, _MOST_FREE_LEVELS))


class _Slope:
    """Minus a landscape, as a function of the free amplitudes of a shape. Those move as it descends."""

    def __init__(self, landscape: Landscape, shape: Shape, free: NDArray[np.bool_]) -> None:
        self._landscape, self.shape, self._free, self.evaluations = landscape, shape, free, 0
        self._parts = [1, 1j] if np.iscomplexobj(shape.amplitudes) else [1]
        self._moves = np.repeat(free, len(self._parts), axis=1)
        codeword, place = np.nonzero(self._moves)
        self.names = place * len(free) + codeword
        """Of the coordinates. They suit every length."""
        self._last: tuple[bytes, tuple[float, Floats]] | None = None

    @property
    def point(self) -> Floats:
        return self.shape.amplitudes[self._free].view(float)

    def _amplitudes(self, point: Floats) -> Amplitudes:
        amplitudes = self.shape.amplitudes.copy()
        amplitudes[self._free] = np.ascontiguousarray(point).view(amplitudes.dtype)
        return amplitudes

    def loss(self, point: Floats) -> tuple[float, Floats]:
        if self._last is None or self._last[0] != point.tobytes():
            self.evaluations += 1
            value, gradient = self._landscape(self.shape.squeeze(self._amplitudes(point)))
            slope = -self.shape.squeeze(gradient, back=True)[self._free].view(float)
            self._last = point.tobytes(), (-value, slope)
        return self._last[1]

    def balanced_loss(self, point: Floats) -> tuple[float, Floats]:
        """With half the purity of the reference added, which is greatest on the product states."""
        (value, slope), amplitudes = self.loss(point), self._amplitudes(point)
        weight = np.vdot(amplitudes, amplitudes).real
        reference = amplitudes @ amplitudes.conj().T / weight
        purity = np.vdot(reference, reference).real
        rise = 2 * (reference @ amplitudes - purity * amplitudes) / weight
        return value + purity / 2, slope + rise[self._free].view(float)

    def inverse_hessian(self) -> Floats:
        """Where the shape stands, and made positive. The loss does not depend on the norm."""
        point, shape, used = self.point, self.shape, self._moves.any(axis=0)
        value, slope = self.loss(point)
        vectors = shape.squeeze(np.kron(np.eye(shape.n + 1), np.array(self._parts)[:, None])[used])
        hessian = -self._landscape.hessian(shape.squeeze(shape.amplitudes), vectors, self._moves[:, used])
        self.evaluations += len(point) // _DIRECTIONS_PER_STEP
        along = np.outer(point, point)
        across = np.eye(len(point)) - along
        values, axes = np.linalg.eigh(across @ hessian @ across - 2 * value * across + along)
        values = np.abs(values) + np.abs(slope @ axes) / _LONGEST_MOVE + abs(value) / 10 + 1e-11
        inverse = (axes / values) @ axes.T
        return (inverse + inverse.T) / 2

    def descend(
        self, loss: Callable[[Floats], Any], steps: int, inverse: Floats | None = None, watch: Any = None
    ) -> tuple[float, Floats, int]:
        """Gives the value at the end, the inverse Hessian that was learnt, and the steps that were taken."""
        options = {"maxiter": steps, "gtol": 1e-11, "hess_inv0": inverse}
        found = minimize(loss, self.point, jac=True, method="BFGS", callback=watch, options=options)
        amplitudes = self._amplitudes(found.x)
        norm = np.linalg.norm(amplitudes)
        self.shape = self.shape._replace(amplitudes=amplitudes / norm)
        return -float(found.fun), (found.hess_inv + found.hess_inv.T) / (2 * norm**2), found.nit


@dataclass(frozen=True)
class Climb:
    shape: Shape
    channel: Channel
    p: float
    steps: int
    tolerance: float
    """The relative gain below which it is not worth going on."""
    least: float = -np.inf
    """From a start below this value, there is no climb."""
    curvature: Curvature | None = None
    deadline: Deadline = field(default_factory=lambda: Deadline(None))

    @property
    def key(self) -> str:
        amplitudes = self.shape.amplitudes + 0.0
        question = self.shape[1:], amplitudes.shape, self.p, self.steps, self.tolerance, self.least
        return hashlib.sha256(repr(question).encode() + amplitudes.tobytes()).hexdigest()[:32]

    def _landscape(self, amplitudes: Amplitudes, free: NDArray[np.bool_]) -> Landscape:
        """Some of every free level is added, so that the landscape covers wherever the climb may go."""
        spread = 0.1 if self.shape.n <= _SMALL else 3e-4
        example = amplitudes + free * np.random.default_rng(0).normal(0, spread, free.shape)
        way = route(self.channel, self.p, self.shape.letters)
        return Landscape(self.shape.squeeze(example), way, resolution_for(self.shape.n, way))

    def __call__(self) -> Peak:
        with one_thread():
            return self._climb()

    def _climb(self) -> Peak:
        shape = self.shape
        given = shape.amplitudes / np.linalg.norm(shape.amplitudes)
        free = _free(shape, route(self.channel, self.p, shape.letters).is_plain)
        slope = _Slope(self._landscape(given, free), shape._replace(amplitudes=given.copy()), free)
        start = -slope.loss(slope.point)[0]
        if start < self.least or not self.steps:
            return Peak(shape, self.p, start, start, self.curvature)
        if start < 0 and shape.n <= _SMALL:
            slope.descend(slope.balanced_loss, min(_BALANCED_STEPS, self.steps))
        history = [start]

        def is_done() -> bool:
            gained = history[-1] - history[-1 - _PATIENCE] if len(history) > _PATIENCE else np.inf
            # A climb that will cross 0 does not slow down before it, as one does near a product state.
            sinks = shape.n > _SMALL and start * _SUNK < history[-3:][0] <= history[-1] < 0
            return gained < self.tolerance * abs(history[-1]) + 1e-14 or sinks or self.deadline.passed

        def watch(intermediate_result: Any) -> None:
            history.append(-intermediate_result.fun)
            if is_done():
                raise StopIteration

        inverse = self.curvature and self.curvature.on(slope.names)
        while True:
            left = self.steps + 1 - len(history)
            stretch = min(left, _STRETCH + len(slope.names) // _DIRECTIONS_PER_STEP)
            first = slope.inverse_hessian() if inverse is None else inverse
            value, learnt, steps = slope.descend(slope.loss, stretch, first, watch)
            if is_done() or steps == left or (steps < stretch and inverse is None):
                break
            inverse = None
        found = slope.shape
        if (
            abs(np.vdot(given, found.amplitudes)) < 0.9 and shape.n > _SMALL
        ):  # It may have left the landscape.
            value = self._landscape(found.amplitudes, free)(shape.squeeze(found.amplitudes))[0]
        return Peak(found, self.p, value, start, Curvature(slope.names, learnt), slope.evaluations)
