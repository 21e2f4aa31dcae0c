"""Symmetric codes at a point, and their threshold on a channel: from the atlas, or by climbing from it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache, lru_cache

import numpy as np

from catalog.channels.channel import Channel
from catalog.codes.paulis import MAX_QUBITS, X, Y, Z
from catalog.codes.symmetric import SymmetricCode
from catalog.codes.towers import Level
from catalog.rates.request import Effort
from catalog.records import atlas
from catalog.records.atlas import Row
from catalog.records.comparison import ALLOWANCE, SEARCH, Comparison, Engines, Evaluation
from catalog.records.degradation import degrading
from catalog.records.letters import relabelled
from catalog.search.symmetric.climbing import Peak
from catalog.search.symmetric.continuation import SHORT, Walker
from catalog.search.symmetric.nearby import has_long_codes, has_short_codes, walk_long, walk_short
from catalog.search.symmetric.shapes import Start
from catalog.search.two_levels import estimate
from catalog.verdicts import RateStatus

# In allowances: the most for a holder's proof, and for a proof without which there would be no answer.
_PROOF, _RESERVE = 8, 160
_SHORT_CLIMBS, _LONG_CLIMBS = 10, 320  # The second is more than a minute's search does.
_RANDOM_STARTS, _MOST_STARTS = 4, 256  # The first is for the default allowance, and grows with it.
_CLEARLY_LONG = 24  # Where the best long code is longer, no short code is known to beat it.
_MOST_RATE, _MOST_LEAD = 2e-3, 3e-4
"""No known symmetric code has both more rate than the first, and more lead on repetition than the second."""
_HASHING_ROUNDING = 1e-15
_LONGEST_CLIMBED = 256
"""On a channel that is not axial, where a step takes n^4."""


def holders() -> list[Row]:
    return [row for row in atlas.all_rows() if row.kind == SymmetricCode.kind and row.channel and row.p]


_code = cache(SymmetricCode.parse)
_channel = lru_cache(maxsize=64)(Channel.parse)


def starts() -> list[Start]:
    """For a search to climb from."""
    return [Start(_code(row.code), _channel(row.channel), row.p or 0.0) for row in holders()]


def neighbours(channel: Channel, p: float, longest: float = math.inf) -> Iterator[tuple[SymmetricCode, Row]]:
    """The holders next above and below p, on this channel or a relabelling of it."""
    rows = sorted((row for row in holders() if row.n <= longest), key=lambda row: abs((row.p or 0) - p))
    for name, at in {row.channel: row.p or 0.0 for row in rows}.items():
        if images := degrading(channel, at, _channel(name), at):  # Two that have one p are one channel.
            sides = {(row.p or 0) >= p: row for row in reversed(rows) if row.channel == name}
            for _, row in sorted(sides.items(), reverse=True):
                yield relabelled(_code(row.code), images), row


def _quoted(comparison: Comparison) -> Evaluation | None:
    """The highest rate that the atlas proves on a channel to which this one degrades."""
    for row in sorted(holders(), key=lambda row: -(row.gain or 0)):
        held, p, rate, error = _channel(row.channel), row.p or 0.0, row.gain or 0.0, row.error or 0.0
        if rate - comparison.hashing <= comparison.bar:
            break
        is_usable = row.n <= comparison.longest and p > held.hashing_zeros[0]  # So its gain is its rate.
        if is_usable and (images := degrading(comparison.channel, comparison.p, held, p)):
            error += _HASHING_ROUNDING if comparison.hashing else 0.0
            numbers = rate, rate - comparison.hashing, error, RateStatus.LOWER_BOUND
            return Evaluation(relabelled(_code(row.code), images), atlas.ATLAS, *numbers, (held.name, p))
    return None


def _climbed(comparison: Comparison, allowance: float) -> list[Peak]:
    """The walks of `search --method symmetric`, for a counted number of steps. The best comes first."""
    channel, p, bar = comparison.channel, comparison.p, comparison.bar + comparison.hashing
    walker = Walker(channel, range(2, int(min(comparison.longest, MAX_QUBITS)) + 1))
    walker.longest_dephased, walker.is_hasty = _LONGEST_CLIMBED, allowance <= ALLOWANCE
    long = short = None
    # Where hashing is positive the best codes are short, or near enough for a short one to grow into them.
    if has_long_codes(walker, p) and not comparison.hashing:
        walker.work = _LONG_CLIMBS * allowance
        long = walker.run(walk_long(walker, starts(), p, bar))
    if has_short_codes(walker, p) and not (walker.is_hasty and long and long.shape.n > _CLEARLY_LONG):
        walker.work = _SHORT_CLIMBS * allowance
        count = round(min(_RANDOM_STARTS * allowance / ALLOWANCE, _MOST_STARTS))
        short = walker.run(walk_short(walker, starts(), p, np.random.default_rng(0), count))
    return sorted(filter(None, (short, long)), key=lambda peak: -peak.rate)


def _may_beat_hashing(comparison: Comparison) -> bool:
    bare = Level.repetition(Z, 1)
    return comparison.hashing < _MOST_RATE or any(
        estimate(comparison.pauli, bare, Level.repetition(letter, n)).gain > -_MOST_LEAD
        for letter in (X, Y, Z)
        for n in range(2, SHORT)
    )


def weigh_symmetric(comparison: Comparison, allowance: float) -> int:
    """Gives how many holders of this channel could win, and were neither evaluated nor quoted."""
    channel, p, left = comparison.channel, comparison.p, 0
    if comparison.longest < 2 or not _may_beat_hashing(comparison):
        return 0
    quoted, is_held = _quoted(comparison), False
    for code, row in neighbours(channel, p, comparison.longest):
        is_held = is_held or row.p == p
        is_needed = not (quoted or comparison.evaluations) and (row.p or 0) >= p
        most = allowance * (_RESERVE if is_needed else _PROOF)
        if not comparison.has_room(code) or (is_held and row.p != p and comparison.top == 1):
            continue
        if engine := comparison.engines.engine(code, Effort(most)):
            comparison.evaluate(code, atlas.ATLAS, engine)
        elif row.p != p or not quoted:
            left += row.record != "threshold" or (row.p or 0) >= p
    if quoted and quoted.code not in [each.code for each in comparison.evaluations]:
        comparison.enter([quoted])
    if is_held and comparison.top == 1:
        return left
    for peak in _climbed(comparison, allowance):
        code = peak.shape.code
        if comparison.may_win(peak.rate - comparison.hashing) and (
            engine := comparison.engines.engine(code, Effort(_RESERVE * allowance))
        ):
            comparison.evaluate(code, SEARCH, engine)
    return left


def climbed_threshold(channel: Channel, longest: int, work: float) -> tuple[SymmetricCode, float] | None:
    """The code at the end of a short walk toward higher p, and a p at which its rate is proven positive."""
    walker = Walker(channel, range(2, longest + 1), work=work)
    first = walker.run(walker.from_bell(0.5))
    if first is None:
        return None
    code = walker.run(walker.advance(first, 0.5)).shape.code
    engine = Engines(channel).engine(code, Effort())
    p = engine.proven_threshold() if engine else None
    return (code, p) if p else None
