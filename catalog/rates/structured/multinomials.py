"""Interchangeable copies of a site, summed by the method of types.

Suppose that the group flips the `shared` bits of all m copies together, and can change their `summed`
bits in any way that keeps the total. The blocks of a repetition code are so. Then each copy shows a
*symbol* a = (s, t): its own outcome s, and the shift t of its shared bits from a common value u. The order
of the copies does not matter, so an outcome of the whole is a *type*: the number m_a of copies that show
each symbol. With * for convolution over the summed bits v,

    W(type, (u, v)) = (the *-product over a = (s, t) of W(s, (u + t, .))^{*m_a})(v),
    multiplicity = m! / (the product of the m_a!) x the product of the multiplicities of s, each to its m_a.

So A symbols give C(m + A - 1, m) outcomes in place of A^m. For bare qubits this is the binomial sum for
the repetition code; docs/mathematics.md writes that case out.

The symbols are split into a few *alphabets*, and the types over each are tabulated alone. A *split* says
how many copies fall in each alphabet. Any stretch of outcomes is then a product of table rows, and can be
made without the others.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from catalog.caching import cached_property
from catalog.codes.linear import Indices
from catalog.rates.structured.bits import arrangement
from catalog.rates.structured.mixtures import Arithmetic, Array, Mixture, Node


class _Splits(NamedTuple):
    """Splits that differ by a common shift give equal outcomes, so only the least of them is kept."""

    copies: Indices  # [split, alphabet]
    symmetries: Indices  # The shifts that fix each split. They count its outcomes so many times over.
    starts: list[int]  # Where each split's outcomes start, and then their total.


@lru_cache(maxsize=256)
def compositions(total: int, parts: int) -> Indices:
    """Every way to write a total as an ordered sum of so many numbers, zero included."""
    rows = np.array([[total]])
    for _ in range(parts - 1):
        choices = rows[:, -1] + 1
        rows = np.repeat(rows, choices, axis=0)
        taken = np.arange(len(rows)) - np.repeat(np.cumsum(choices) - choices, choices)
        rows = np.column_stack([rows[:, :-1], taken, rows[:, -1] - taken])
    return rows


@lru_cache(maxsize=256)
def _binomials(top: int) -> list[int]:
    return list(itertools.accumulate(range(top), lambda last, j: last * (top - j) // (j + 1), initial=1))


def _multinomials(arithmetic: Arithmetic, rows: Indices) -> Array:
    """For each row, the product of the binomial coefficients of its running totals."""
    tops = np.cumsum(rows, axis=1)[:, 1:]
    if not tops.size:
        return arithmetic.lift([1] * len(rows))
    lengths = np.zeros(tops.max() + 1, np.int64)
    lengths[tops] = tops + 1
    triangle = itertools.chain.from_iterable(map(_binomials, np.flatnonzero(lengths).tolist()))
    starts = np.cumsum(lengths) - lengths
    return np.prod(arithmetic.lift(list(triangle))[starts[tops] + rows[:, 1:]], axis=1)


def _times(left: Mixture, right: Mixture) -> Mixture:
    """Entries are [outcome, shared, summed, p]: a product along `shared`, a convolution along `summed`."""
    total = np.empty_like(right.entries)
    for value in range(total.shape[2]):  # NumPy is slow along a short axis.
        np.multiply(left.entries[:, :, 0], right.entries[:, :, value], out=total[:, :, value])
        for other in range(1, total.shape[2]):
            total[:, :, value] += left.entries[:, :, other] * right.entries[:, :, value ^ other]
    return Mixture(left.counts * right.counts, total)


def _take(mixture: Mixture, rows: Indices) -> Mixture:
    return Mixture(mixture.counts.take(rows), mixture.entries.take(rows, axis=0))


def _concatenated(mixtures: Sequence[Mixture]) -> Mixture:
    return Mixture(*map(np.concatenate, zip(*mixtures, strict=True)))


def _find_splits(copies: int, lengths: tuple[int, ...], shifts: int) -> _Splits:
    """`lengths` are the sizes of the alphabets, less one."""
    splits = compositions(copies, len(lengths))
    alphabets, rows = np.arange(len(lengths)), np.arange(len(splits))
    least, symmetries = np.ones(len(splits), bool), np.ones(len(splits), np.int64)
    for shift in range(1, shifts):
        change = splits[:, alphabets ^ shift] - splits
        sign = change[rows, (change != 0).argmax(1)]
        least, symmetries = least & (sign >= 0), np.where(sign == 0, symmetries + 1, symmetries)
    sizes = (
        math.prod(math.comb(held + m, m) for held, m in zip(split, lengths, strict=True))
        for split in splits[least].tolist()
    )
    return _Splits(splits[least], symmetries[least], list(itertools.accumulate(sizes, initial=0)))


_FEW_COPIES, _few_splits = 8, lru_cache(maxsize=256)(_find_splits)


@dataclass(frozen=True, eq=False)
class Power(Node):
    """So many copies of a site. `shared` and `summed` are linear functions of its hidden bits."""

    site: Node
    copies: int
    shared: tuple[int, ...]
    summed: tuple[int, ...]

    @cached_property
    def bits(self) -> int:
        return self.site.bits

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.site,)

    @cached_property
    def roundings(self) -> int:
        # A copy brings its own roundings, a convolution of 2^summed terms and a product of multiplicities.
        # A symbol brings a binomial coefficient, rounded and multiplied in, for its type and for its split.
        symbols = self.site.size << len(self.shared)
        return self.copies * (self.site.roundings + (1 << len(self.summed)) + 1) + 4 * symbols

    @cached_property
    def _alphabets(self) -> list[tuple[range, int]]:
        """The site's outcomes in each alphabet, and their shift."""
        size = self.site.size
        if self.shared or size == 1:
            return [(range(size), shift) for shift in range(1 << len(self.shared))]
        return [(range(size // 2), 0), (range(size // 2, size), 0)]

    @cached_property
    def workspace(self) -> int:
        tables = sum(
            math.comb(self.copies + len(alphabet), len(alphabet)) * len(alphabet)
            for alphabet, _ in self._alphabets[:2]
        )
        return (tables << self.bits) + math.comb(self.copies + len(self._alphabets) - 1, self.copies)

    @cached_property
    def _splits(self) -> _Splits:
        lengths = tuple(len(alphabet) - 1 for alphabet, _ in self._alphabets)
        find = _few_splits if self.copies <= _FEW_COPIES else _find_splits
        return find(self.copies, lengths, 1 << len(self.shared))

    @cached_property
    def size(self) -> int:
        return self._splits.starts[-1]

    def _table(self, arithmetic: Arithmetic, alphabet: range) -> tuple[Mixture, Indices]:
        """The outcomes of 0, 1, ... copies over one alphabet, and where those of each number start."""
        counts, entries = _take(arithmetic.mixture(self.site), np.array(alphabet))
        entries = entries[:, arrangement(self.bits, self.shared, self.summed)[:, :, 0]]
        unit = np.zeros_like(entries)
        unit[:, :, 0] = arithmetic.lift([1])
        symbols, step = len(alphabet), Mixture(counts, entries)
        powers = Mixture(arithmetic.lift([1] * symbols), unit)  # At exponent * symbols + symbol.
        while len(powers.counts) <= self.copies * symbols:
            wanted = np.arange(min(len(powers.counts), (self.copies + 1) * symbols - len(powers.counts)))
            higher = arithmetic.reduced(_times(_take(powers, wanted), _take(step, wanted % symbols)))
            powers, step = _concatenated([powers, higher]), arithmetic.reduced(_times(step, step))
        if symbols == 1:
            return powers, np.arange(self.copies + 2)
        rows = compositions(self.copies, symbols + 1)[::-1]
        starts = np.searchsorted(self.copies - rows[:, 0], np.arange(self.copies + 2))
        table = _take(powers, rows[:, 1] * symbols)
        for symbol in range(1, symbols):
            table = _times(table, _take(powers, rows[:, symbol + 1] * symbols + symbol))
        return Mixture(table.counts * _multinomials(arithmetic, rows[:, 1:]), table.entries), starts

    def _shifted_tables(self, arithmetic: Arithmetic) -> Iterator[tuple[Mixture, Indices, Indices]]:
        """For each alphabet: its table, and where the rows of each split start and how many they are."""
        with np.errstate(over="ignore"):  # The last squaring goes unused.
            tables = {each: self._table(arithmetic, each) for each in {each for each, _ in self._alphabets}}
        for (alphabet, shift), held in zip(self._alphabets, self._splits.copies.T, strict=True):
            (counts, entries), starts = tables[alphabet]
            shifted = entries.take(np.arange(entries.shape[1]) ^ shift, axis=1) if shift else entries
            yield Mixture(counts, shifted), starts[held], np.diff(starts)[held]

    def outcomes(self, arithmetic: Arithmetic, start: int, stop: int) -> Mixture:
        splits, symmetries, firsts = self._splits
        if (self, "splits") not in arithmetic.known:
            weights = _multinomials(arithmetic, splits) / arithmetic.lift(symmetries.tolist())
            tables = list(self._shifted_tables(arithmetic))
            arithmetic.known[self, "splits"] = tables, weights, np.array(firsts)
        tables, weights, offsets = arithmetic.known[self, "splits"]
        first, last = np.searchsorted(offsets, [start, stop - 1], side="right") - 1
        split = np.repeat(np.arange(first, last + 1), np.diff(offsets[first : last + 2].clip(start, stop)))
        rest, factors = np.arange(start, stop) - offsets.take(split), []
        for table, starts, lengths in tables:
            rest, row = np.divmod(rest, lengths.take(split)) if table is not tables[-1][0] else (rest, rest)
            factors.append(_take(table, starts.take(split) + row))
        counts, entries = reduce(_times, factors)
        return Mixture(counts * weights.take(split), entries.reshape(stop - start, 1 << self.bits, -1))
