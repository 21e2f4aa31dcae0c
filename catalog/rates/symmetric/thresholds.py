"""A symmetric code's threshold, found on the quick landscape and then proven at a few points."""

import math
from collections.abc import Callable
from functools import cache, partial

from scipy.optimize import brentq

from catalog.channels.channel import Channel
from catalog.codes.symmetric import SymmetricCode
from catalog.rates.symmetric.gradient import Landscape, resolution_for
from catalog.rates.symmetric.route import route
from catalog.rates.symmetric.threads import one_thread

_STEP = 1e-7  # A proven threshold is a multiple of this.
_NEAR_ZERO = 1e-11
_MOST_PROOFS = 8


def _estimate(code: SymmetricCode, channel: Channel, p: float) -> float:
    """Of n times the rate."""
    way = route(channel, p, code.letters)
    with one_thread():
        return Landscape(code.rows, way, resolution_for(code.n, way))(code.rows)[0]


def estimated_threshold(code: SymmetricCode, channel: Channel) -> float | None:
    """None if the rate seems positive at no p tried. Near a record the rate falls by orders of magnitude, so
    the root is sought of its asinh."""

    @cache
    def height(p: float) -> float:
        return math.asinh((_estimate(code, channel, p) - _NEAR_ZERO) * 1e6)

    zero = channel.hashing_zeros[0]
    low = next((p for p in (zero * 0.999, zero * 0.9, zero * 0.5, zero * 0.01) if height(p) > 0), None)
    if low is None:
        return None
    while height(high := min(max(low * 1.08, low + zero / 15), 0.5)) > 0 and high < 0.5:
        low = high
    return high if height(high) > 0 else float(brentq(height, low, high, xtol=_STEP / 2))


def proven_threshold(
    code: SymmetricCode, channel: Channel, information: Callable[[float], tuple[float, float]]
) -> float | None:
    """The highest p found at which the rate exceeds its error, by Newton's method from the estimate."""
    if (p := estimated_threshold(code, channel)) is None:
        return None
    estimate, back = partial(_estimate, code, channel), min(1e-5, p / 2)
    slope = max((estimate(p - back) - estimate(p)) / back, _NEAR_ZERO)
    proven, refuted = 0.0, 0.5
    for attempt in range(_MOST_PROOFS):
        p = round(math.floor(min(p, refuted - _STEP / 2) / _STEP) * _STEP, 7)
        if p <= proven:
            break
        value, error = information(p)
        shift = (value - error) / slope
        if value > error:
            proven = p
            if shift < error / slope / 20:
                break
        else:
            refuted, shift = p, shift * (1 + 4**attempt / 50)
        p += shift - error / slope / 50
    return proven or None
