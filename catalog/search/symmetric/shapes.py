"""A symmetric code's amplitudes in a form that carries over to other lengths and other channels.

For large n the low Dicke levels are one bosonic mode, on which a Pauli channel adds Gaussian noise. If that
noise differs along X and Y, squeezing evens it out. So a good code is a squeezed copy of one that suits
equal noise, and it is that one which is kept as n or the bias changes.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import expm

from catalog.channels.channel import Channel, Floats
from catalog.codes.symmetric import Amplitudes, SymmetricCode

_DECIMALS = 8  # A found code is written with so many. More would change no rate by as much as its error.
_MOST_SQUEEZING = 2.0
_CAT_LEVEL = 1.8  # About the mean level of a good cat code.


@lru_cache(maxsize=32)
def squeezer(n: int, squeezing: float) -> Floats:
    """exp(squeezing (J-^2 - J+^2) / 2n), which is real and orthogonal (Kitagawa and Ueda, 1993)."""
    a = np.arange(n - 1.0)
    raising = np.diag(np.sqrt((a + 1) * (a + 2) * (n - a) * (n - a - 1)) / n, -2)
    return expm(squeezing / 2 * (raising.T - raising))


class Shape(NamedTuple):
    amplitudes: Amplitudes
    """Before the squeezing."""
    letters: str
    squeezing: float = 0.0

    @property
    def n(self) -> int:
        return self.amplitudes.shape[1] - 1

    def squeeze(self, amplitudes: Amplitudes, back: bool = False) -> Amplitudes:
        if not self.squeezing:
            return amplitudes
        matrix = squeezer(self.n, self.squeezing)
        return amplitudes @ (matrix if back else matrix.T)

    @property
    def code(self) -> SymmetricCode:
        rows = self.squeeze(self.amplitudes)
        rows = np.round(rows / np.abs(rows).max(), _DECIMALS)
        used = rows[rows.any(axis=1)]  # A climb may empty a codeword.
        return SymmetricCode(used if len(used) > 1 else used[[0, 0]], self.letters)

    def overlap(self, other: "Shape") -> float:
        """With a shape of the same length, from 0 to 1, in the best basis of the reference."""
        product = self.amplitudes @ other.amplitudes.conj().T
        sizes = np.linalg.norm(self.amplitudes) * np.linalg.norm(other.amplitudes)
        return float(np.linalg.norm(product, "nuc") / sizes) if self.letters == other.letters else 0.0

    def resized(self, n: int) -> "Shape":
        """Padded with zeros, or cut."""
        padded = np.pad(self.amplitudes, [(0, 0), (0, max(0, n - self.n))])
        return self._replace(amplitudes=padded[:, : n + 1])


def _errors(channel: Channel, p: float) -> dict[str, float]:
    return dict(zip("XYZ", channel.probabilities(p)[0, 1:].tolist(), strict=True))


def squeezing_for(channel: Channel, p: float, letters: str) -> float:
    """The noise along an axis, as the input sees it, is 1 / l^2 - 1, where l is how far that axis shrinks."""
    errors = _errors(channel, min(max(p, 0.01), 0.49))
    x, y = ((1 - 2 * (sum(errors.values()) - errors[letter])) ** -2 - 1 + 1e-12 for letter in letters[:2])
    return round(min(max(math.log(y / x) / 4, -_MOST_SQUEEZING), _MOST_SQUEEZING), 2)


def ranked_letters(channel: Channel, p: float) -> str:
    """The likeliest first. As a code's letters, this makes the rarest one the Dicke axis."""
    errors = _errors(channel, p)
    return "".join(sorted("XYZ", key=lambda letter: -errors[letter]))


class Start(NamedTuple):
    """A code, and the point at which it is known to be good."""

    code: SymmetricCode
    channel: Channel
    p: float

    def shape_for(self, channel: Channel, p: float) -> Shape:
        """With the letters matched by their rank, and the squeezing of its own channel exchanged."""
        own = Shape(self.code.rows, self.code.letters, squeezing_for(self.channel, self.p, self.code.letters))
        amplitudes = own.squeeze(own.amplitudes / np.linalg.norm(own.amplitudes), back=True)
        if channel == self.channel:
            return own._replace(amplitudes=amplitudes)
        ranks = str.maketrans(ranked_letters(self.channel, self.p), ranked_letters(channel, p))
        letters = own.letters.translate(ranks)
        return Shape(amplitudes, letters, squeezing_for(channel, p, letters))


def _periodic(channel: Channel, p: float, heights: Floats, period: int = 3) -> Shape:
    """Codewords on the levels 0 and 1 modulo the period."""
    residues, letters = np.arange(len(heights)) % period, ranked_letters(channel, p)
    rows = np.array([np.where(residues == each, np.round(heights, _DECIMALS), 0) for each in (0, 1)])
    return Shape(rows / np.linalg.norm(rows), letters, squeezing_for(channel, p, letters))


def bell(channel: Channel, p: float, n: int, period: int = 3, sign: float = 1.0) -> Shape:
    """A wide bell near level 0. The highest thresholds grow from the period 3. Further down the period 4
    often wins, mostly with a sign of -1 from each period to the next, which turns it by 45 degrees."""
    levels = np.arange(n + 1)
    heights = np.exp(-((levels - min(6, n / 12)) ** 2) / (4 * min(16, n / 2)))
    return _periodic(channel, p, heights * sign ** (levels // period), period)


def spike(channel: Channel, p: float, n: int) -> Shape:
    """A narrow peak, and above it a wide tail of alternating signs. It wins near the depolarizing channel."""
    levels, peak = np.arange(n + 1), 3 * round(1 + n / 22)
    tail = np.exp(-(((levels - 0.7 * n) / (0.3 * n)) ** 2)) * (-1.0) ** ((levels - peak - 1) // 3)
    return _periodic(
        channel, p, np.exp(-((levels - peak) ** 2) / 9) + (levels > peak + 3) * tail * 3 / n**0.5
    )


def cats(channel: Channel, p: float, n: int) -> list[Shape]:
    """The sum and the difference of two product states that are not orthogonal, set apart along each of the
    two likeliest letters. Such codes are those of Bhalerao and Leditzky, arXiv:2508.09978."""
    levels, letters = np.arange(n + 1), ranked_letters(channel, p)
    heights = np.sqrt([math.comb(n, level) * (_CAT_LEVEL / n) ** level for level in levels])
    rows = np.array([np.where(levels % 2 == residue, heights, 0) for residue in (0, 1)])
    return [Shape(rows / np.linalg.norm(rows), each) for each in (letters, letters[1::-1] + letters[2])]


def scattered(random: np.random.Generator, n: int, codewords: int) -> Shape:
    """A random short code. Half of them have each codeword on one residue of a short period."""
    levels, period = np.arange(n + 1), int(random.choice([1, 1, 1, 2, 3, 4]))
    rows = random.normal(size=(codewords, n + 1)) * np.exp(-levels * random.choice([0, 0.3]))
    if codewords <= period <= n + 1:
        rows *= levels % period == random.permutation(period)[:codewords, None]
    return Shape(rows / np.linalg.norm(rows), "".join(random.permutation(list("XYZ"))))
