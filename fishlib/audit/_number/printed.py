"""Numbers as papers print them, and the values that each can stand for."""

import dataclasses
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sympy as sp
from flint import arb, fmpq, fmpz
from mpmath.libmp import from_man_exp

from ...display._html import number

_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+"
_SPELLINGS = {
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys(["≤", "⩽", "≦", r"\leq", r"\le"], "<="),
    **dict.fromkeys(["≥", "⩾", "≧", r"\geq", r"\ge"], ">="),
    **dict.fromkeys(["⋅", "∙", r"\cdot"], "·"),
    **{r"\times": "×", r"\approx": "≈", r"\,": " ", "{,}": ",", r"\%": "%", r"\$": "$"},
    **{"⁄": "/", "’": "'", "**": "^"},
}
_SCALES = {
    **{"%": -2, "percent": -2, "per cent": -2, "‰": -3, "thousand": 3, "lakh": 5},
    **{"million": 6, "crore": 7, "billion": 9, "bn": 9, "trillion": 12},
}
_NUMBER = re.compile(
    rf"""(?:(?P<relation>[<>]=?)|=|(?P<roughly>[≈~∼]|about|approx\.?))?\ ?
    (?:(?P<early>[-+])?\ ?(?:[A-Z]{{0,2}}\$|[€£¥₹]))?\ ?
    (?(early)|(?P<sign>[-+])?)\ ?
    (?:(?:(?P<units>\d+)\ )?(?P<top>\d+)\ ?/\ ?(?P<bottom>[1-9]\d*)
      |(?:(?=\.?\d|·\d)
        (?P<whole>[1-9]\d{{0,2}}(?P<gap>[,\ '])\d{{3}}(?:(?P=gap)\d{{3}})*
          |[1-9]\d?(?:,\d\d)+,\d{{3}}|\d*)
        (?:(?:\.|·(?=\d))(?P<decimals>(?:\d{{3}}\ )+\d{{1,4}}|(?:\d{{5}}\ )+\d{{1,5}}|\d*))??
        (?:e\^?(?P<e>[-+]?\d{{1,5}})
          |\ ?[×x*·]\ ?10(?:\ ?\^\ ?|(?=-))[{{(]?(?P<power>[-+]?\d{{1,5}})[}})]?)?
      |10\^[{{(]?(?P<bare>[-+]?\d{{1,5}})[}})]?))
    \ ?(?P<scale>{"|".join(map(re.escape, _SCALES))})?(?:\ ?[€£$])?""",
    re.VERBOSE | re.IGNORECASE,
)


@dataclass(frozen=True)
class Target:
    """A range of values. An end that is None is at infinity."""

    low: fmpq | None
    high: fmpq | None
    open_low: bool = False
    open_high: bool = False

    def side(self, value: Any) -> int | None:
        """Whether a fraction or ball is below (-1), inside (0) or above (1); None if not known."""
        low, high = self.low, self.high
        if low is not None and (value <= low if self.open_low else value < low):
            return -1
        if high is not None and (value >= high if self.open_high else value > high):
            return 1
        over = low is None or (value > low if self.open_low else value >= low)
        under = high is None or (value < high if self.open_high else value <= high)
        return 0 if over and under else None


@dataclass(frozen=True)
class Printed:
    """A printed number: its value, one unit in its last digit, and its power of ten.

    The ``form`` is ``digits``, ``fraction`` (which is exact), or the relation of a bound.
    """

    value: fmpq
    unit: fmpq
    power: int = 0
    form: str = "digits"

    @property
    def figures(self) -> int:
        """The count of significant figures, trailing zeros included."""
        return len(str(abs(self.value / self.unit).floor()))

    def rounded(self, error: fmpq) -> Target:
        """The values that it states rightly, when each may be off by the share ``error``."""
        slack = abs(self.value) * error
        if self.form in ("<", ">"):
            below = self.form == "<"
            return Target(None if below else self.value, self.value if below else None, True, True)
        reach = slack + (self.unit / 2 if self.form == "digits" else 0)
        low, high = self.value - reach, self.value + reach
        return Target(None if self.form == "<=" else low, None if self.form == ">=" else high)

    def truncated(self, error: fmpq) -> Target:
        """The values that give its digits when they are cut short."""
        far = (abs(self.value) + self.unit) * (1 - error)
        low = self.value if self.value > 0 else -far
        return Target(low, self.value if self.value < 0 else far, self.value <= 0, self.value >= 0)

    def coarser(self) -> Iterator["Printed"]:
        """The readings in which one, two or more trailing zeros are not significant."""
        unit = self.unit * 10
        while self.form == "digits" and self.value != 0 and (self.value / unit).q == 1:
            yield dataclasses.replace(self, unit=unit)
            unit *= 10


def parse(printed: str) -> Printed:
    """Read a number, keeping the precision that its digits imply."""
    if not isinstance(printed, str):
        raise TypeError(
            f"give the printed number as a string, since its digits carry its precision: "
            f"got {printed!r}"
        )
    if not (match := _NUMBER.fullmatch(_typed(printed))):
        raise ValueError(
            f"cannot read {printed!r} as a number; write it like 0.25, 400,000, 4.9e25, "
            "4.9 × 10^25, 1.2 million, 5%, 1/3 or <0.001, with a point for decimals, a minus for "
            "a negative and no unit"
        )
    sign = -1 if "-" in (match["early"], match["sign"]) else 1
    power = int(match["e"] or match["power"] or match["bare"] or 0)
    shift = _SCALES[match["scale"].lower()] if match["scale"] else 0
    scale = fmpq(10) ** (power + shift)
    if match["top"]:
        unit, form = scale / int(match["bottom"]), "fraction"
        count = fmpz(int(match["units"] or 0) * int(match["bottom"]) + int(match["top"]))
    else:
        whole, decimals = (re.sub(r"\D", "", match[part] or "") for part in ("whole", "decimals"))
        unit, form = scale / 10 ** len(decimals), "digits"
        count = fmpz(int(Decimal(whole + decimals or 1)))
        while match["roughly"] and not decimals and count and not count % 10:
            count, unit = count // 10, unit * 10  # The zeros of "about 400" only fill places.
    return Printed(sign * count * unit, unit, power + max(shift, 0), match["relation"] or form)


def _typed(printed: str) -> str:
    """The same number in one spelling."""
    level = str.maketrans(_RAISED, _LEVEL)
    typed = re.sub(f"\\^?([{_RAISED}]+)", lambda run: "^" + run[1].translate(level), printed)
    typed = re.sub("[¼-¾⅐-⅞]", lambda part: " " + unicodedata.normalize("NFKD", part[0]), typed)
    for spelling, plain in _SPELLINGS.items():
        typed = typed.replace(spelling, plain)
    return " ".join(typed.split())


def written(value: Any, digits: int, power: int = 0) -> str:
    """Write a fraction or a ball of any size, with the given ``power`` of ten if that is near."""
    ball = arb(value)
    if ball.contains(0):
        return "0"
    mantissa, exponent = map(int, ball.mid().man_exp())
    bits = max(mantissa.bit_length(), 53)
    return number(sp.Float(from_man_exp(mantissa, exponent), precision=bits), digits, power)
