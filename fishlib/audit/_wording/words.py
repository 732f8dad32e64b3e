"""Values, points and formulas as pieces of a sentence."""

import numbers
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.latex import greek_letters_set

from ...display._html import number, plain, tens
from ...display._printer import latex
from ...display._tex import Tex, join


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
            return number(item, 12)
        places = max(sp.multiplicity(2, item.q), sp.multiplicity(5, item.q))
        if 10**places % item.q:
            return f"{item.p}/{item.q}".replace("-", "−")
        figures = max(6, len(str(abs(item * 10**places)).rstrip("0")))
        return number(item, figures)
    if isinstance(item, sp.Expr) and item.has(sp.CRootOf):
        return number(item, 9) + "…"
    if isinstance(item, sp.Basic) and not isinstance(item, sp.Float):
        return maths(item)
    if isinstance(item, str):
        typed = re.fullmatch(r"(-?[\d.]+)[eE]([-+]?\d+)", item)
        return typed[1] + tens(int(typed[2])) if typed else item
    if isinstance(item, np.ndarray | list | tuple):
        return plain(list(item)) if len(item) <= 4 else f"{len(item)} values"
    if isinstance(item, numbers.Number | sp.Float) or " at 0x" not in repr(item):
        return plain(item)
    return getattr(item, "__name__", type(item).__name__)


def apart(left: sp.Expr | None, right: sp.Expr | None) -> tuple[str, str]:
    """Two values, with enough digits to show a difference."""

    def say(side: sp.Expr | None, count: int) -> str:
        if side is None:
            return "no real value"
        return number(side, count) if side.is_extended_real else maths(side.n(count))

    pairs = [(say(left, count), say(right, count)) for count in (6, 9, 12, 15, 25, 50)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def point(values: Mapping[Any, Any], ordered: bool = True) -> str:
    """Write a point as ``a = 2, k = 3.2``, in the order of the alphabet or else as given."""
    keys = sorted(values, key=str) if ordered else values
    return join((name(key) + " = " + value(values[key]) for key in keys), ", ")


def listed(items: Iterable[str], last: str = "and") -> str:
    """Write ``a, b and c``."""
    *first, final = items
    return join([join(first, ", "), final], f" {last} ") if first else final


def capital(text: str) -> str:
    """Begin a sentence. A leading symbol, such as the x of "x² is 4", keeps its case."""
    word = text.split(" ")[0]
    is_word = word.isalpha() and word.isascii() and (len(word) > 1 or text.startswith("a "))
    return type(text)(text[0].upper() + text[1:]) if is_word else text
