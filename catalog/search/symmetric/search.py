"""`search --method symmetric`: run the walks on the workers, then prove and store what is better."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from catalog.channels.channel import Channel
from catalog.codes.paulis import MAX_QUBITS
from catalog.codes.symmetric import SymmetricCode
from catalog.errors import CostError, InputError
from catalog.rates.planner import rate_code
from catalog.rates.request import Effort, Points
from catalog.rates.symmetric.thresholds import estimated_threshold
from catalog.search.host import Batch, Deadline, Host, Progress
from catalog.search.methods import Request, Result, Search
from catalog.search.symmetric.climbing import Peak
from catalog.search.symmetric.continuation import SHORT, Walk, Walker
from catalog.search.symmetric.nearby import has_short_codes, nearest, walk_long, walk_short
from catalog.search.symmetric.shapes import Shape, Start

_DEFAULT_SIZES = range(2, 257)
_ORDERS = 10  # The walk to a threshold ends where n times the rate has fallen so many orders.
_RANDOM_STARTS = 16
_COLUMNS = (
    "p",
    "rate",
    "gain",
    "error",
    "label",
    "n",
    "k",
    "kind",
    "codewords",
    "letters",
    "is_lower_bound",
    "new",
)


def _report(peak: Peak) -> dict[str, Any]:
    parts = np.ascontiguousarray(peak.shape.amplitudes).view(float)
    used = parts[:, : parts.nonzero()[1].max() + 1]
    return {"value": peak.value, "start": peak.start, "amplitudes": used.tolist()}


def _recalled(report: dict[str, Any], shape: Shape, p: float) -> Peak:
    amplitudes, used = (
        np.zeros(shape.amplitudes.shape, shape.amplitudes.dtype),
        np.array(report["amplitudes"]),
    )
    amplitudes.view(float)[:, : used.shape[1]] = used
    return Peak(shape._replace(amplitudes=amplitudes), p, report["value"], report["start"])


def _proven(code: SymmetricCode, points: Points, effort: Effort) -> tuple[float, float]:
    """The rate and its error at one point."""
    try:
        rate, _, error = rate_code(code, points, effort)[0][:, 0].tolist()
    except CostError:
        return -np.inf, 0.0
    return rate, error


class _Run:
    """One search on its host."""

    def __init__(self, request: Request, host: Host, progress: Progress, walker: Walker) -> None:
        self._request, self._host, self._progress, self._walker = request, host, progress, walker
        self._channel: Channel = walker.channel
        self._starts = [start for start in request.starts if start.code.n <= 2 * walker.sizes[-1]]
        self._before: set[str] = set()
        self.climbs, self._done = 0, 0.0

    def reach(self, part: float) -> None:
        """With no limit to count against, the bar shows this part of the work as done."""
        if not (self._request.budget or self._request.seconds) and part > self._done:
            self._progress.advance(min(part, 1) - self._done)
            self._done = min(part, 1)

    def _drive(self, walk: Walk, found: list[Peak]) -> Batch:
        """Each climb is a piece of work, and the ledger keeps its peak."""
        highest = 0.0
        try:
            climb = next(walk)
            while True:
                if (report := self._host.recall(climb.key)) is None:
                    peak = yield climb
                    if not climb.deadline.passed:  # Otherwise it may have been cut short.
                        self._host.remember(climb.key, _report(peak))
                else:
                    peak = _recalled(report, climb.shape, climb.p)
                self.climbs += 1
                if self._request.budget or self._request.seconds:
                    self._progress.advance(skipped=report is not None)
                if self._request.p is None and peak.p > highest and peak.value > peak.start > 0:
                    highest = peak.p
                    self.reach(-math.log10(peak.value) / _ORDERS)
                    self._host.say(f"Estimated rate {peak.rate:.3g} at p = {peak.p:.7g}, n = {peak.shape.n}.")
                climb = walk.send(peak)
        except StopIteration as end:
            if end.value:
                found.append(end.value)

    def _walk_all(self, walks: Sequence[Walk]) -> list[Peak]:
        found: list[Peak] = []
        self._host.run(self._drive(walk, found) for walk in walks)
        return sorted(found, key=lambda peak: (-peak.p, -peak.rate, peak.shape.n))

    def _stored(self, p: float) -> list[Start]:
        """The catalogue's best of each length at p, or at the nearest p that has rates."""
        codes = self._host.best_of_kind("symmetric", Points(self._channel, np.array([p])), self._walker.sizes)
        self._before |= {code.label for code in codes}
        return [Start(code, self._channel, p) for code in codes if isinstance(code, SymmetricCode)]

    def _nearest(self, p: float, is_short: bool) -> list[Start]:
        """Among the known codes, short or long."""
        starts = [start for start in self._starts if (start.code.n <= SHORT) == is_short]
        return nearest(starts, self._channel, p, 3 if is_short else 1)

    def _ranked(self, codes: Sequence[SymmetricCode], p: float) -> list[tuple[float, float, SymmetricCode]]:
        """With their proven rates and errors, the best first."""
        points = Points(self._channel, np.array([p]))
        proofs = self._host.gather(partial(_proven, code, points, self._request.effort) for code in codes)
        rows = [(rate, error, code) for (rate, error), code in zip(proofs, codes, strict=True)]
        return sorted(rows, key=lambda row: -row[0])

    def at(self, p: float, turn: int) -> tuple[object, ...] | None:
        """The row of the best code at p. A new one must beat those before it by more than the errors."""
        stored = self._stored(p)
        known = {start.code: None for start in stored}
        for start in [*self._nearest(p, is_short=True), *self._nearest(p, is_short=False)]:
            if start.channel == self._channel and start.code.n in self._walker.sizes:
                known[start.code] = None
        before = self._ranked(list(known), p)
        leaders = [start for start in stored if start.code in [code for _, _, code in before[:1]]]
        walks, walker, starts = [], self._walker, [*self._starts, *leaders]
        if has_short_codes(walker, p):
            random = np.random.default_rng([self._request.seed, self._host.share, turn, round(p * 1e12)])
            walks.append(walk_short(walker, starts, p, random, _RANDOM_STARTS))
        if not turn:
            walks.append(walk_long(walker, starts, p))
        peaks = self._walk_all(walks)
        self._starts += [Start(peak.shape.code, self._channel, p) for peak in peaks]
        after = self._ranked([peak.shape.code for peak in peaks], p)
        bar = max([0, *(rate + error for rate, error, _ in before)])
        winners = [code for rate, error, code in after if rate - error > bar]
        winners += [code for rate, error, code in before if rate > error]
        return self._store(winners[0], p) if winners else None

    def _store(self, code: SymmetricCode, p: float) -> tuple[object, ...] | None:
        (values,) = self._host.evaluate([code], Points(self._channel, np.array([p])), self._request.effort)
        if values is None:
            return None
        if is_new := code.label not in self._before:
            self._before.add(code.label)
            self._host.say(f"Rate {values[0, 0]:.6g} at p = {p:.7g}, with {code.n} qubits.")
        about = code.label, code.n, code.k, code.kind, code.codewords, code.letters
        return (p, *values[:, 0].tolist(), *about, self._request.p is None, is_new)

    def _onward(self, start: Start | None) -> Walk:
        """From a code's threshold, back to where its rate is clearly positive, and then as far as it goes."""
        peak = None
        if start:
            p = round(start.p * 0.9995, 7)
            peak = yield from self._walker.best_of([start.shape_for(self._channel, p)], p)
        if not self._walker.is_positive(peak):
            peak = yield from self._walker.from_bell(0.5)
        return peak and (yield from self._walker.advance(peak, 0.5))

    def _with_thresholds(self, codes: Sequence[SymmetricCode]) -> list[Start]:
        found = self._host.gather(partial(estimated_threshold, code, self._channel) for code in codes)
        return [Start(code, self._channel, p) for code, p in zip(codes, found, strict=True) if p]

    def threshold(self) -> tuple[object, ...] | None:
        sizes, own = self._walker.sizes, [start for start in self._starts if start.channel == self._channel]
        stored = [start.code for start in self._stored(0.5)]
        shipped = max(
            (start for start in own if start.code.n in sizes), key=lambda start: start.p, default=None
        )
        known = self._with_thresholds([*stored, *([shipped.code] if shipped else [])])
        held = max(known, key=lambda start: start.p, default=None)
        peaks = self._walk_all([self._onward(held if held and held.code.n > SHORT else None)])
        found = self._with_thresholds([peak.shape.code for peak in peaks])
        winner = next((start for start in found if not held or start.p > held.p + 1e-6), held)
        if winner is None:
            return None
        (p,) = self._host.solve([winner.code], self._request.effort)
        # By its rate just below the threshold, a later search finds it.
        return None if p is None else self._store(winner.code, math.floor(round(p * 1e7, 6)) / 1e7)


class SymmetricSearch(Search):
    """A row for each p, or one for the threshold. With a limit of time or climbs, it goes over the points
    again with other random starts until that is spent."""

    takes = ("objective", "fresh")
    incidental = ("budget", "n", "objective", "fresh")  # A climb's key holds its whole question.

    def __init__(self, request: Request) -> None:
        super().__init__(request)
        if request.k:
            raise InputError("--method symmetric chooses the number of codewords itself. Leave out --k.")
        if request.objective == "threshold" and request.p is not None:
            raise InputError("--objective threshold needs no points. Leave out --p and --qx.")
        if request.objective == "gain":
            request.needed_points()
        self._sizes = request.n or _DEFAULT_SIZES
        if not 2 <= self._sizes[-1] <= MAX_QUBITS:
            raise InputError(
                f"--n {self._sizes[-1]} is outside this search's range, 2 to {MAX_QUBITS}. Try 2..256."
            )
        self.arguments = {
            "objective": request.objective,
            "n": f"{self._sizes[0]}..{self._sizes[-1]}",
            "fresh": not request.starts,
            "budget": request.budget,
            "seconds": request.seconds and str(request.seconds),
        }

    def run(self, host: Host) -> Result:
        request = self.request
        assert request.channel
        walker = Walker(request.channel, self._sizes, deadline=Deadline(request.seconds))
        walker.climbs = request.budget or np.inf
        total = walker.climbs if request.budget or request.seconds else 1
        with host.progress("Climbing", total, request.seconds) as progress:
            run = _Run(request, host, progress, walker)
            if request.p is None:
                rows = {0.0: run.threshold()}
            else:
                rows = {}
                for p in sorted(request.p.tolist()):
                    rows[p] = run.at(p, 0)
                    run.reach(len(rows) / len(request.p))
                turn = 1
                # Only the short codes start at random, so only they gain by another turn.
                open_points = [p for p in rows if has_short_codes(walker, p)]
                while (request.seconds or request.budget) and not walker.is_spent and open_points:
                    for p in open_points:
                        if not walker.is_spent and (again := run.at(p, turn)) and (not rows[p] or again[-1]):
                            rows[p] = again
                    turn += 1
        found = [row for row in rows.values() if row]
        notes = [f"{run.climbs:,} climbs, {host.new_codes:,} new codes."]
        if missing := len(rows) - len(found):
            where = "" if request.p is None else f" at {missing} of the points"
            notes.insert(0, f"No positive rate was found{where}. A larger --n, or more time, may find one.")
        return Result(_COLUMNS, found, notes)


SEARCH = SymmetricSearch
