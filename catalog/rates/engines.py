"""What an engine is, and which engines there are."""

import importlib
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple, Self

import numpy as np

from catalog.channels.channel import Channel, Floats
from catalog.codes.kinds import STABILIZER
from catalog.codes.paulis import Letters
from catalog.rates.request import Effort, Points
from catalog.verdicts import RateStatus

Spread = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
"""`map`, or a stand-in for it that uses several cores."""

# Each module of this package that holds an `ENGINE`, the status of its rates, and the kinds of code that it
# takes. They are stated here so that a module is imported only when it can be of use.
_MODULES = {
    "closed_form": (RateStatus.EXACT, [STABILIZER]),
    "sums": (RateStatus.EXACT, [STABILIZER]),
    "lower_bounds": (RateStatus.LOWER_BOUND, [STABILIZER]),
    "sampling": (RateStatus.ESTIMATE, [STABILIZER]),
    "symmetric.engine": (RateStatus.EXACT, ["symmetric"]),
}
GROUP_STEPS = 2.0**31
_MOST_IN_GROUP = 16


class Method(NamedTuple):
    """How a rate was computed. Each of the engine's `settings` is stored in the column of its name."""

    name: str
    status: RateStatus = RateStatus.EXACT
    settings: Mapping[str, Any] = {}


class Engine(ABC):
    """A way to compute rates, made ready for one code and one channel. It can be pickled."""

    method: Method
    cost: float
    """Steps per point."""
    enclosure_cost: float = math.inf
    """Steps per point of `enclose`."""

    @property
    def status(self) -> RateStatus:
        return self.method.status

    @classmethod
    @abstractmethod
    def prepare(cls, code: Any, channel: Channel, effort: Effort) -> Self | None:
        """For a code of a kind that the engine takes. None if the code's structure does not suit it, and a
        CostError says what else prevents it."""

    @abstractmethod
    def rates(self, p: Floats, spread: Spread = map) -> Floats:
        """Three rows, with a column for each p: the rate, the gain, and a bound on the gain's error."""

    def groups(self, p: Floats) -> list[Floats]:
        """The points in groups that take a second or two each. A job can write between two groups."""
        size = int(min(max(GROUP_STEPS / (1 + self.cost), 1), _MOST_IN_GROUP))
        return [p[start : start + size] for start in range(0, len(p), size)]

    def surpasses(self, settings: Mapping[str, Any]) -> bool:
        """Whether it could improve on a lower bound that was computed with these settings."""
        return self.status == RateStatus.EXACT

    def tighter(self) -> Self | None:
        """For an engine of lower bounds: the same with more effort, if there is such a setting."""
        return None

    def enclose(self, p: float, of: str) -> tuple[float, int]:
        """The `rate` or the `gain` in high precision, and its sign, which is 0 if it is not proven."""
        raise NotImplementedError

    def gain_interval(self, p: float) -> tuple[float, float, int]:
        """For a certificate: two rigorous ends of the gain, and the bits of precision that they took."""
        _, gain, error = self.rates(np.array([p]))[:, 0].tolist()
        return math.nextafter(gain - error, -math.inf), math.nextafter(gain + error, math.inf), 53

    def proven_threshold(self, spread: Spread = map) -> float | None:
        """For an engine of lower bounds: the highest p found at which its rate is positive."""
        raise NotImplementedError

    @classmethod
    def rate_cheap(cls, stack: Letters, points: Points, effort: Effort, out: Floats) -> list[Method | None]:
        """An optional fast path for many codes of one shape. It fills `out[i]` for each code that is
        quicker to compute than to prepare, and gives None as the method of every other."""
        return [None] * len(stack)


@cache
def _engine(module: str) -> type[Engine]:
    engine: type[Engine] = importlib.import_module(f"{__package__}.{module}").ENGINE
    return engine


def engines(status: RateStatus, kind: str) -> Iterator[type[Engine]]:
    for name, (gives, takes) in _MODULES.items():
        if gives is status and kind in takes:
            yield _engine(name)
