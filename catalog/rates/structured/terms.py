"""One entropy of a plan, and what it costs to sum. A step is about a nanosecond."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from catalog.caching import cached_property
from catalog.codes.linear import Indices
from catalog.rates.dense import costs, kronecker
from catalog.rates.dense.cosets import footprint
from catalog.rates.structured import bits
from catalog.rates.structured.mixtures import Block, Node
from catalog.rates.structured.multinomials import Power
from catalog.rates.structured.sites import Site

NODE_COST = 2000  # What the Python around a node costs, in steps per point of a usual grid.
_ARRAY_COST = 16  # An entry that is made by NumPy, against a cell in the compiled table.
_LARGE_COSET = 12  # Bits of a coset from which its own cells had better fill the lanes.
_MANY_STEPS, _WORTH_COMPILING = 1 << 25, 1 << 22  # A quick sum takes a second kernel only to save so much.
_MAX_RANK = 60
_MAX_EXPONENT = 900  # Multiplicities up to 2^900 keep what underflow loses below 1e-30.


@dataclass(frozen=True)
class Term:
    """One entropy: that of the sites' outcomes, together with the sum of their hidden bits' images."""

    nodes: tuple[Node, ...]
    images: tuple[int, ...]

    @classmethod
    def of(cls, part: Sequence[Site]) -> Term:
        # The table engine makes the first sites its innermost levels.
        ordered = sorted(part, key=lambda site: -site.node.size)
        images = [image for site in ordered for image in site.images]
        used = 0
        for image in images:
            used |= image
        if used & (used + 1):  # Close the gaps that the other parts' checks leave.
            moved = {position: 1 << place for place, position in enumerate(bits.ones(used))}
            images = [sum(moved[position] for position in bits.ones(image)) for image in images]
        return cls(tuple(site.node for site in ordered), tuple(images))

    @cached_property
    def rank(self) -> int:
        return max(self.images, default=0).bit_length()

    @cached_property
    def cells(self) -> int:
        return math.prod(node.size for node in self.nodes) << self.rank

    @cached_property
    def recipes(self) -> set[Node]:
        """The nodes, and all that they are made from."""
        return {below for node in set(self.nodes) for below in _descendants(node)}

    @cached_property
    def entries(self) -> int:
        """How many entries are made before the table is summed."""
        return sum(node.workspace + (node.size << node.bits) for node in self.recipes)

    @cached_property
    def _kernel(self) -> tuple[float, int]:
        bits, convolved = [node.bits for node in self.nodes], len(self.images) - self.rank
        if self.rank > _MAX_RANK:
            return costs.USUAL_CELL, 0
        is_large = min(self.rank, convolved) >= _LARGE_COSET and convolved <= _MAX_RANK
        steps = costs.of_cosets(self.rank, bits, self.cells >> self.rank)
        if is_large and set(bits) <= {1, 2} and self._cell_bits <= kronecker.MOST_CELL_BITS:
            fewer, held = costs.of_kronecker(self.rank, convolved)
            if steps * self.cells > _MANY_STEPS or (steps - fewer) * self.cells > _WORTH_COMPILING:
                return fewer, held
        return steps, 0

    @property
    def part_bits(self) -> int:
        """The limit on a part of the table in `dense.kronecker`; or 0, if `dense.cosets` sums it."""
        return self._kernel[1]

    @cached_property
    def cost(self) -> int:
        table = self.cells * round(16 * self._kernel[0]) // 16  # The cells may be too many for a float.
        return table + _ARRAY_COST * self.entries + NODE_COST * len(self.recipes)

    @cached_property
    def _cell_bits(self) -> int:
        """The base-2 logarithm of the cells with their multiplicities, at most."""
        return self.rank + sum(map(_seen_bits, self.nodes))

    @property
    def fits_doubles(self) -> bool:
        return self._cell_bits <= _MAX_EXPONENT

    def arrays(self, sizes: Sequence[int]) -> tuple[Indices, Indices]:
        """The sites and columns that the table engine takes, with so many outcomes of each node."""
        rows, column, count, entry = [], 0, 0, 0
        for node, size in zip(self.nodes, sizes, strict=True):
            rows.append((node.bits, column, size, count, entry))
            column, count, entry = column + node.bits, count + size, entry + (size << node.bits)
        return np.array(rows, np.int64), np.array(self.images, np.int64)

    @cached_property
    def memory(self) -> float:
        if self.rank > _MAX_RANK:
            return math.inf
        if self.part_bits:
            return 8 << self.part_bits
        return footprint(*self.arrays([min(node.size, 2) for node in self.nodes]))[0] if self.rank > 16 else 0


def _descendants(node: Node) -> Iterator[Node]:
    yield node
    for child in set(node.children):
        yield from _descendants(child)


def _seen_bits(node: Node) -> int:
    """The base-2 logarithm of the outcomes' total multiplicity, at most."""
    if isinstance(node, Power):
        return node.copies * (_seen_bits(node.site) + len(node.shared))
    return sum(map(_seen_bits, node.children)) + (len(node.seen) if isinstance(node, Block) else 0)
