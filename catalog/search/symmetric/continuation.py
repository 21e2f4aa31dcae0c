"""Walks from climb to climb, in small steps of p and of n.

Every product state has rate 0, and draws in a climb that starts where the rate is negative. So a walk starts
where the rate is clearly positive, and never steps so far that it loses that.

A walk is a generator. It yields each climb and is sent its peak, and in the end it returns its best peak.
"""

from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from catalog.channels.channel import Channel
from catalog.rates.symmetric import entropy, output
from catalog.rates.symmetric.route import route
from catalog.search.host import Deadline
from catalog.search.symmetric import shapes
from catalog.search.symmetric.climbing import Climb, Peak
from catalog.search.symmetric.shapes import Shape

Walk = Generator[Climb, Peak, Peak | None]
Found = TypeVar("Found")

SHORT = 14
"""Up to this length, codes are drawn at random."""
_FIRST_STEP, _LEAST_STEP = 2e-3, 3e-7
_LONGEST_BELL, _CLEAR = 256, 3e-4
_BELLS = (3, 1.0), (4, -1.0), (4, 1.0)  # The period and the sign of each family.
_LONGEST_AFRESH = {True: 130, False: 80}  # By whether the channel is axial.
_BELL_POINTS = (*np.arange(1.14, 0.95, -0.01).tolist(), 0.9, 0.8)  # As parts of the zero of hashing.
_SMOOTH, _GROWTH = 40, 1.3
_POLISHED = 30  # Up to this length, even a hasty walk has time for a last climb.
_HASTY_STEPS = 3
_LEADS_THERE, _SAME_FAMILY = 0.85, 0.98  # The overlap of a peak with its own bell, and with its like.
_RIVAL = 0.9  # A family with less of the best rate does not catch up at another length.
_SETTING_UP = 6  # A landscape takes as long to build as so many of its values.
_ROUGH, _CLOSE = 0.02, 5e-4  # The tolerances of a climb on the way, and of one at the point itself.


def leader(*peaks: Peak | None) -> Peak | None:
    return max(filter(None, peaks), key=lambda peak: peak.rate, default=None)


@dataclass
class Walker:
    channel: Channel
    sizes: range
    steps: int = 400
    """The most in one climb."""
    climbs: float = np.inf
    """How many are left."""
    deadline: Deadline = field(default_factory=lambda: Deadline(None))
    work: float = np.inf
    """The steps that are left for `run`. They are counted and not timed, so every machine finds one code."""
    longest_dephased: int = output.MOST_DEPHASED
    is_hasty: bool = False
    """Whether to leave the last few thousandths of a long code's rate, which take half of the time."""

    @property
    def is_spent(self) -> bool:
        return self.climbs <= 0 or self.work <= 0 or self.deadline.passed

    def _cost(self, shape: Shape) -> float:
        """About how many nanoseconds a value and its gradient take."""
        each = 1e5 * min(shape.n, 90) if self.is_axial(shape) else 6e3 * shape.n**2
        return 1e6 + each * len(shape.amplitudes) ** 2 / 4

    def run(self, walk: Generator[Climb, Peak, Found]) -> Found:
        """In this process."""
        try:
            climb = next(walk)
            while True:
                peak = climb()
                self.work -= self._cost(peak.shape) * (peak.evaluations + _SETTING_UP)
                climb = walk.send(peak)
        except StopIteration as end:
            found: Found = end.value
            return found

    def is_axial(self, shape: Shape) -> bool:
        return route(self.channel, 0.25, shape.letters).is_plain

    def is_outgrown(self, shape: Shape) -> bool:
        """A long code with the alternating tail of a spike. It is slow, and a bell passes it."""
        products = (shape.amplitudes[:, 3:] * shape.amplitudes[:, :-3].conj()).real
        is_spike = products[products < 0].sum() < -0.1 * np.linalg.norm(shape.amplitudes) ** 2
        return shape.n > _LONGEST_AFRESH[True] and bool(is_spike)

    def longest(self, shape: Shape) -> int:
        most = shape.n if self.is_outgrown(shape) else self.sizes[-1]
        return min(most, self.sizes[-1], most if self.is_axial(shape) else self.longest_dephased)

    def _floor(self, shape: Shape) -> float:
        """About twice the error of a proof. Nothing below it is worth finding."""
        return 1.2e-10 if self.is_axial(shape) else 4e-12 * shape.n

    def is_positive(self, peak: Peak | None) -> bool:
        return peak is not None and peak.value > self._floor(peak.shape)

    def fitted(self, shape: Shape) -> Shape:
        return shape.resized(min(max(shape.n, self.sizes[0]), self.longest(shape)))

    def climb(self, shape: Shape, p: float, tolerance: float, near: Peak | None = None) -> Climb:
        self.climbs -= 1
        curvature = near.curvature if near else None
        steps = int(min(self.steps, max(1, self.work / self._cost(shape) * 0.7)))
        return Climb(shape, self.channel, p, steps, tolerance, -np.inf, curvature, self.deadline)

    def look(self, shape: Shape, p: float) -> Climb:
        """Its value where it stands."""
        return Climb(shape, self.channel, p, 0, _ROUGH)

    def advance(self, peak: Peak, target: float) -> Generator[Climb, Peak, Peak]:
        """Toward a higher p. Each step goes most of the way to where the code at hand would reach 0, and the
        code is lengthened whenever its value has fallen a few times."""
        step, at_last_growth = _FIRST_STEP, peak.value
        growth, fall = (1.6, 3) if self.is_axial(peak.shape) else (1.3, 3)
        while peak.p < target and self.is_positive(peak) and not self.is_spent:
            is_stuck = step < _LEAST_STEP
            if (is_stuck or peak.value < at_last_growth / fall) and peak.shape.n < self.longest(peak.shape):
                longer = self.fitted(peak.shape.resized(int(peak.shape.n * growth) + 1))
                found = yield self.climb(longer, peak.p, _ROUGH, peak)
                if found.value > peak.value:
                    step, peak = max(step, 1e-5) * 1.2, found
                elif is_stuck:
                    break
                at_last_growth = peak.value
                continue
            if is_stuck:
                break
            p = min(target, round(peak.p + step, 7))
            # Far down, a climb crosses long plateaus. Only on an axial channel are its steps cheap enough.
            tolerance = _CLOSE * 4 if peak.value < 1e-6 and self.is_axial(peak.shape) else _ROUGH
            found = yield replace(self.climb(peak.shape, p, tolerance, peak), least=peak.value / 20)
            step = 0.75 * (p - peak.p) / max(1 - found.start / peak.value, 0.3)
            if found.start >= peak.value / 20 and found.value >= found.start:
                peak = found
            else:
                step = min(step, (p - peak.p) * 0.8)
        return peak

    def from_bell(self, target: float) -> Walk:
        """The bell's peak at the highest p, up to the target, at which its own rate is clearly positive. At a
        lower p it could climb to a code that is better there, and leads nowhere."""
        zero = self.channel.hashing_zeros[0]
        n = round(40 * np.exp(1.5 * abs(shapes.bell(self.channel, zero, 3).squeezing)))
        n = max(min(n, self.sizes[-1], _LONGEST_BELL), self.sizes[0])
        for p in sorted({min(target, round(zero * factor, 4)) for factor in _BELL_POINTS}, reverse=True):
            shape = self.fitted(shapes.bell(self.channel, p, n))
            peak = yield replace(self.climb(shape, p, _ROUGH), least=_CLEAR)
            if peak.start >= _CLEAR:
                return peak
            self.climbs += 1  # It was only a look.
        return None

    def rival_families(self, peak: Peak) -> Generator[Climb, Peak, list[Peak]]:
        """Small steps keep a code in its family, which another may have overtaken. So each starts afresh.

        Gives the best, and then those that could pass it at their own best length.
        """
        if peak.shape.n > _LONGEST_AFRESH[self.is_axial(peak.shape)]:
            return [peak]
        p, n, errors = peak.p, peak.shape.n, self.channel.probabilities(peak.p)[0, 1:]
        starts = [(shapes.bell(self.channel, p, n, *kind), -np.inf) for kind in _BELLS]
        if self.is_hasty and n > _SMOOTH:
            starts = [(bell, 0) for bell, _ in starts if bell.overlap(peak.shape) < _LEADS_THERE]
        if errors.max() < 1.6 * errors.min():
            starts.append((shapes.spike(self.channel, p, n), -np.inf))
        peaks, rivals, tolerance = [peak], list[Peak](), _ROUGH if self.is_hasty else _CLOSE * 4
        for shape, least in starts:
            if not self.is_spent:
                peaks.append((yield replace(self.climb(shape, p, tolerance), least=least)))
        peaks.sort(key=lambda each: -each.rate)
        for each in peaks:
            is_new = all(each.shape.overlap(other.shape) < _SAME_FAMILY for other in rivals)
            if is_new and each.rate >= _RIVAL * peaks[0].rate:
                rivals.append(each)
        return rivals

    def _scout(self, climb: Climb) -> Climb:
        """A few steps tell which of two lengths is the better."""
        return replace(climb, steps=_HASTY_STEPS) if self.is_hasty and climb.shape.n > SHORT else climb

    def _longer_or_shorter(self, peak: Peak) -> Generator[Climb, Peak, Peak]:
        """A long code's rate is smooth in log n. Three lengths enclose the best, and a parabola finds it.

        If it rises up to the limit of length, the scouts have fallen ever further behind, so a climb follows.
        """
        found, first, longest = {peak.shape.n: peak}, peak.shape.n, self.longest(peak.shape)
        for factor in (_GROWTH, 1 / _GROWTH):
            while not self.is_spent and peak.shape.n > _SMOOTH:
                n = max(self.sizes[0], min(round(peak.shape.n * factor), longest))
                if any(abs(n - tried) <= n / 30 for tried in found):
                    break
                climb = self.climb(peak.shape.resized(n), peak.p, _CLOSE * 4, peak)
                found[n] = yield self._scout(replace(climb, least=0))
                if found[n].rate <= peak.rate:
                    break
                peak = found[n]
        three = sorted(found, key=lambda n: abs(np.log(n / peak.shape.n)))[:3]
        if len(three) == 3 and min(three) < peak.shape.n < max(three) and not self.is_spent:
            bend, slope, _ = np.polyfit(np.log(three), [found[n].rate for n in three], 2)
            if abs((n := round(np.exp(-slope / (2 * bend)))) - peak.shape.n) > n / 50:
                other = yield self.climb(peak.shape.resized(n), peak.p, _CLOSE * 4, peak)
                peak = other if other.rate > peak.rate else peak
        elif self.is_hasty and first < peak.shape.n == max(found) and not self.is_spent:
            other = yield self.climb(peak.shape, peak.p, _CLOSE * 4, peak)
            peak = other if other.rate > peak.rate else peak
        return peak

    def tune_length(self, peak: Peak) -> Generator[Climb, Peak, Peak]:
        """A pattern search over n. Short codes depend on its parity, so they try steps of 2 and 1. They stay
        fairly short unless they have a period, for they may lie in a tilted frame, where a long code is slow.
        """
        may_grow = peak.shape.n > SHORT or entropy.charges(peak.shape.amplitudes)[0] > 2
        if peak.shape.n > _SMOOTH and (peak := (yield from self._longer_or_shorter(peak))).shape.n > _SMOOTH:
            return peak
        longest = min(self.longest(peak.shape), np.inf if may_grow else _SMOOTH)
        step, tried, direction = max(2, peak.shape.n // 4), {peak.shape.n}, -1
        while step >= max(1, peak.shape.n // 16) and not self.is_spent:
            for sign in (direction, -direction):
                n = peak.shape.n + sign * step
                if n in tried or self.is_spent or not max(self.sizes[0], 2) <= n <= longest:
                    continue
                tried.add(n)
                if not (resized := peak.shape.resized(n)).amplitudes.any():
                    continue
                found = yield self._scout(self.climb(resized, peak.p, _CLOSE * 4, peak))
                if found.rate > peak.rate:
                    peak, direction = found, sign
                    break
            else:
                step //= 2
        return peak

    def move(self, peak: Peak | None, p: float) -> Walk:
        """Take a peak to p. None if its rate is not positive there."""
        if peak and peak.p < p:
            peak = yield from self.advance(peak, p)
        elif peak and peak.p > p and not self.is_spent:
            peak = yield self.climb(peak.shape, p, _ROUGH, peak)
        return peak if peak and peak.p == p and self.is_positive(peak) else None

    def finish(self, peaks: Iterable[Peak | None]) -> Walk:
        """The best of some peaks at one p, each at its own best length. None if no rate is positive."""
        best = None
        for peak in peaks:
            if peak and self.is_positive(peak):
                best = leader(best, (yield from self.tune_length(peak)))
        if best is None or self.is_spent or (self.is_hasty and best.shape.n > _POLISHED):
            return best
        return leader(best, (yield self.climb(best.shape, best.p, _CLOSE)))

    def best_of(self, starts: Sequence[Shape], p: float, best: Peak | None = None) -> Walk:
        """The best of the climbs from some codes, at p."""
        for shape in starts:
            if not self.is_spent and (fitted := self.fitted(shape)).amplitudes.any():
                best = leader(best, (yield self.climb(fitted, p, _CLOSE * 4)))
        return best

    def short_starts(self, random: np.random.Generator, count: int, p: float) -> list[Shape]:
        """The bell and the cats at a few lengths, and random codes, most of them with two codewords."""
        lengths = range(max(self.sizes[0], 2), min(self.sizes[-1], SHORT) + 1)
        if not lengths:
            return []
        bells = [shapes.bell(self.channel, p, n, *kind) for n in lengths[::-4] for kind in _BELLS[:2]]
        cats = [
            cat
            for n in np.unique(np.clip([5, 9], lengths[0], lengths[-1])).tolist()
            for cat in shapes.cats(self.channel, p, n)
        ]
        codewords = random.choice([2, 3, 4], count, p=[0.8, 0.15, 0.05])
        return bells + cats + [shapes.scattered(random, int(random.choice(lengths)), r) for r in codewords]
