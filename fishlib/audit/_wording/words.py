"""Values, points and formulas as pieces of a sentence."""

import numbers
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.latex import greek_letters_set

from ...display._html import number, plain
from ...display._printer import latex
from ...display._tex import Tex, join

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def maths(formula: Any) -> str:
    return Tex(f"${latex(formula)}$")


def name(key: Any) -> str:
    """A symbol, or a name that reads as one, is typeset. A word stays a word."""
    if not isinstance(key, str):
        return maths(key)
    letter = key.split("_")[0].rstrip("0123456789")
    is_symbol = key.isidentifier() and (len(letter) == 1 or letter in greek_letters_set)
    return maths(sp.Symbol(key)) if is_symbol and key.isascii() else key.replace("_", " ")


def value(item: Any) -> str:
    """An input or a coordinate. An exact one is written exactly, so that a reader can try it."""
    if isinstance(item, sp.Rational):
        if max(abs(item.p), item.q) > 10**100:
            return digits(item, 12)
        tens = max(sp.multiplicity(2, item.q), sp.multiplicity(5, item.q))
        if 10**tens % item.q:
            return f"{item.p}/{item.q}".replace("-", "−")
        return digits(item, max(6, len(str(abs(item * 10**tens)).rstrip("0"))))
    if isinstance(item, sp.Expr) and item.has(sp.CRootOf):
        return digits(item.n(20), 9) + "…"
    if isinstance(item, sp.Basic) and not isinstance(item, sp.Float):
        return maths(item)
    if isinstance(item, str):
        typed = re.fullmatch(r"(-?[\d.]+)[eE]([-+]?\d+)", item)
        return f"{typed[1]} × 10{str(int(typed[2])).translate(_SUPERSCRIPT)}" if typed else item
    if isinstance(item, np.ndarray | list | tuple):
        return plain(list(item)) if len(item) <= 4 else f"{len(item)} values"
    if isinstance(item, numbers.Number | sp.Float) or " at 0x" not in repr(item):
        return plain(item)
    return getattr(item, "__name__", type(item).__name__)


def digits(size: sp.Expr, count: int = 6) -> str:
    """A real number of any size, to ``count`` digits."""
    if size == 0 or size.is_infinite or (count <= 15 and 1e-300 < abs(size) < 1e300):
        return number(
            int(size) if size.is_Integer and abs(size) < 10**count else float(size), count
        )
    mantissa, _, power = str(size.n(count)).partition("e")
    tens = f" × 10{str(int(power)).translate(_SUPERSCRIPT)}" if power else ""
    mantissa = f"{Decimal(mantissa):f}"
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa).replace(
        "-", "−"
    ) + tens


def apart(left: sp.Expr | None, right: sp.Expr | None) -> tuple[str, str]:
    """Two values, with enough digits to show a difference."""

    def say(side: sp.Expr | None, count: int) -> str:
        if side is None:
            return "no real value"
        return digits(side, count) if side.is_extended_real else maths(side.n(count))

    pairs = [(say(left, count), say(right, count)) for count in (6, 9, 12, 15, 25, 50)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def point(values: Mapping[Any, Any]) -> str:
    """Write a point as ``a = 2, k = 3.2``."""
    ordered = sorted(values.items(), key=lambda item: str(item[0]))
    return join((name(key) + " = " + value(item) for key, item in ordered), ", ")


def listed(items: Iterable[str], last: str = "and") -> str:
    """Write ``a, b and c``."""
    *first, final = items
    return join([join(first, ", "), final], f" {last} ") if first else final


def capital(text: str) -> str:
    """Begin a sentence. A leading symbol, such as the x of "x² is 4", keeps its case."""
    word = text.split(" ")[0]
    is_word = word.isalpha() and word.isascii() and (len(word) > 1 or text.startswith("a "))
    return type(text)(text[0].upper() + text[1:]) if is_word else text
