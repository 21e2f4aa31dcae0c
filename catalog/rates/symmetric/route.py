"""Every Pauli channel as an axial channel followed by one dephasing, and the frames in which each is simple.

A Pauli channel shrinks the Bloch sphere by factors l_X, l_Y and l_Z. It is axial if two of them are equal.
Otherwise let l_X > l_Y > |l_Z|. Dephasing about X multiplies l_Y and l_Z by q, so q = l_Y / l_X leaves the
axial map (l_X, l_X, l_Z / q) to be applied first. That map may fall a little short of being a channel.
"""

import decimal
from decimal import Decimal
from typing import NamedTuple

from catalog.channels.channel import Channel

DIGITS = decimal.Context(prec=60, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
BITS = 100
ONE = 1 << BITS
"""The axial map's parameters are whole multiples of 1 / ONE, so that arithmetic on them can be exact."""


class Axial(NamedTuple):
    """A qubit keeps its level with probability `stay`, and its coherence is multiplied by `coherence`."""

    stay: int
    coherence: int

    @property
    def flip(self) -> int:
        return ONE - self.stay

    @property
    def excess(self) -> float:
        """What must be added to `stay` for a completely positive map that dominates this one term by term.

        That needs stay >= coherence, and a middle term of det, stay^2 + flip^2 - coherence^2, as large.
        """
        stay, flip, coherence = self.stay / ONE, self.flip / ONE, self.coherence / ONE
        if self.coherence <= self.stay:
            return 0.0
        least = max(coherence**2, 2 * coherence**2 - 2 * flip**2 - stay**2)
        return least**0.5 - stay + 2.0**-40


class Route(NamedTuple):
    gates: str
    """Applied to every qubit of the input: S exchanges X and Y, and H exchanges X and Z."""
    axial: Axial
    """About Z, after the gates."""
    dephasing: Decimal | None
    """The factor q of the dephasing about X that follows, if there is one."""

    @property
    def is_plain(self) -> bool:
        """Whether the channel is axial about the code's own Z. Then a period of the levels is kept."""
        return self.dephasing is None and not self.gates

    @property
    def mirror(self) -> str:
        """A real code is symmetric under the reflection of Y. This is that letter in the output's frame."""
        return _moved("XYZ", self.gates + ("" if self.dephasing is None else "H"), at="Y")


def _moved(frame: str, gates: str, at: str) -> str:
    """Where the letter `at` of a frame stands after some gates."""
    for gate in gates:
        frame = frame[::-1] if gate == "H" else frame[1] + frame[0] + frame[2]
    return "XYZ"[frame.index(at)]


def gates_for(axis: int, dominant: int | None = None) -> str:
    """They bring one axis to Z, and then another to X. The axes X, Y and Z are 0, 1 and 2."""
    gates = ("H", "SH", "")[axis]
    return gates + "S" if dominant is not None and _moved("XYZ", gates, "XYZ"[dominant]) == "Y" else gates


def _axial(across: Decimal, along: Decimal) -> Axial:
    stay, coherence = round((1 + along) / 2 * ONE), round(across * ONE)
    return Axial(min(max(stay, 0), ONE), min(coherence, stay) if coherence <= stay + 2 else coherence)


def route(channel: Channel, p: float, letters: str) -> Route:
    """For a code on whose amplitudes these physical letters act as X, Y and Z.

    A Pauli operator on the output changes two signs of the factors and no entropy, so only the sign of
    their product is kept. Each parameter is within 3 / ONE of its true value.
    """
    with decimal.localcontext(DIGITS):
        errors = dict(zip("XYZ", channel.family.errors(Decimal(p), Decimal), strict=True))
        factors = [1 - 2 * (Decimal(p) - errors[letter]) for letter in letters]
        sign = -1 if factors[0] * factors[1] * factors[2] < 0 else 1
        size = [abs(factor) for factor in factors]
        for axis in (2, 0, 1):
            if abs(size[axis - 1] - size[axis - 2]) * ONE < 1:
                return Route(gates_for(axis), _axial(size[axis - 1], sign * size[axis]), None)
        rare, middle, dominant = sorted(range(3), key=size.__getitem__)
        if channel.is_independent:  # Two dephasings: the first stage flips nothing, and is the quicker.
            return Route(gates_for(middle, dominant), _axial(size[dominant], Decimal(1)), size[middle])
        q = size[middle] / size[dominant]
        return Route(gates_for(rare, dominant), _axial(size[dominant], sign * size[rare] / q), q)
