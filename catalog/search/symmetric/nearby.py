"""The walks to the best short and long code at a point, from the known codes that are nearest to it."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from catalog.channels.channel import Channel, Floats
from catalog.codes.symmetric import SymmetricCode
from catalog.search.symmetric.continuation import SHORT, Walk, Walker, leader
from catalog.search.symmetric.shapes import Start, bell

_SLOPE, _OFFSET = 0.76, 0.08  # The line that the record thresholds lie just under, as noise against gain.
_LOOKS, _LONGEST_FRESH = 3, 130
_RETREATS = (0, 1 / 8, 1 / 3)  # As parts of the way back to the zero of hashing.
_PROMISING = 0.1
# The heights above which no code is known: a short one, and one of 256 qubits on a channel that is not axial.
_SHORT_REACH, _DEPHASED_REACH = 0.6, 0.85


@lru_cache(maxsize=64)
def limit(channel: Channel) -> float:
    """About where the longest codes reach their threshold. It is a guide, and no bound.

    Their low levels are a bosonic mode in a Gaussian channel. If the Bloch sphere shrinks by x, y and z, with
    z the least, its gain is x y / z and its noise is sqrt((1 - x^2)(1 - y^2)) / z.
    """

    def excess(p: float) -> float:
        z, y, x = np.sort(1 - 2 * (p - channel.probabilities(p)[0, 1:]))
        return float(math.sqrt((1 - x * x) * (1 - y * y)) - _SLOPE * x * y - _OFFSET * z)

    return 0.5 if excess(0.5) <= 0 else float(brentq(excess, 0, 0.5))


def height(channel: Channel, p: float) -> float:
    """0 where hashing ends, and 1 at the limit."""
    zero = channel.hashing_zeros[0]
    return (p - zero) / max(limit(channel) - zero, 1e-3)


def has_short_codes(walker: Walker, p: float) -> bool:
    return walker.sizes[0] <= SHORT and (
        height(walker.channel, p) < _SHORT_REACH or walker.sizes[-1] <= SHORT
    )


def has_long_codes(walker: Walker, p: float) -> bool:
    reach = 1 if walker.is_axial(bell(walker.channel, p, 3)) else _DEPHASED_REACH
    return walker.sizes[-1] > SHORT and height(walker.channel, p) < reach


def _direction(channel: Channel) -> Floats:
    errors = np.sort(channel.probabilities(channel.hashing_zeros[0])[0, 1:])
    return np.sqrt(errors / errors.sum())


def nearest(starts: Sequence[Start], channel: Channel, p: float, count: int) -> list[Start]:
    """Different codes, whose points are most like this one. Of two as near, the later is taken."""
    here, direction = height(channel, p), _direction(channel)
    apart = {
        other: 0.1 + 2 * float(np.linalg.norm(_direction(other) - direction)) if other != channel else 0.0
        for other in {start.channel for start in starts}
    }
    by_code: dict[SymmetricCode, Start] = {}
    for start in sorted(
        [*reversed(starts)],
        key=lambda start: math.hypot(apart[start.channel], height(start.channel, start.p) - here),
    ):
        by_code.setdefault(start.code, start)
    return list(by_code.values())[:count]


def _first_long(walker: Walker, near: Sequence[Start], p: float) -> Walk:
    """The climb from the best of some codes and a fresh bell, for they may all be of a family that loses."""
    look, known = None, [start.shape_for(walker.channel, p) for start in near]
    fresh = [bell(walker.channel, p, shape.n) for shape in known[:1] if shape.n <= _LONGEST_FRESH]
    for shape in map(walker.fitted, fresh + known):
        if shape.amplitudes.any() and not (look and walker.is_spent):
            look = leader(look, (yield walker.look(shape, p)))
    peak = look and (yield from walker.best_of([look.shape], p, look))
    return peak if walker.is_positive(peak) else None


def walk_long(walker: Walker, starts: Sequence[Start], p: float, bar: float = 0.0) -> Walk:
    """If no known code climbs to a positive rate at p, the walk starts lower.

    `bar` is a rate that is known already. A code that is far below it is not improved further.
    """
    channel, peak = walker.channel, None
    starts = [start for start in starts if start.code.n > SHORT]
    for retreat in _RETREATS if starts else ():
        lower = round(p - (p - channel.hashing_zeros[0]) * retreat, 7) if retreat else p
        if peak := (yield from _first_long(walker, nearest(starts, channel, lower, _LOOKS), lower)):
            break
        if walker.is_spent:
            return None
    if bar and not (peak and peak.p == p and peak.rate > bar * _PROMISING):
        return None
    peak = yield from walker.move(peak, p)
    if (peak is None or walker.is_outgrown(peak.shape)) and not walker.is_spent:
        peak = leader(peak, (yield from walker.move((yield from walker.from_bell(p)), p)))
    return peak and (yield from walker.finish((yield from walker.rival_families(peak))))


def walk_short(
    walker: Walker, starts: Sequence[Start], p: float, random: np.random.Generator, count: int
) -> Walk:
    """From the nearest short codes, from the families, and from `count` random codes."""
    near = nearest([start for start in starts if start.code.n <= SHORT], walker.channel, p, _LOOKS + 1)
    shapes = [start.shape_for(walker.channel, p) for start in near] + walker.short_starts(random, count, p)
    return (yield from walker.finish([(yield from walker.best_of(shapes, p))]))
