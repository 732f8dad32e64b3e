"""Text, numbers and mathematics as HTML that reads the same in Jupyter and on the site."""

import html
import math
import numbers
import re
import sys
from decimal import Decimal
from importlib import resources
from typing import Any

import mpmath
import sympy as sp

from ._printer import latex, shortened
from ._tex import Tex, pieces, untyped

MIME = "application/vnd.fishlib+json"
CSS = resources.files(__package__).joinpath("outputs.css").read_text(encoding="utf-8")

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def text(value: str) -> str:
    """Typeset the mathematics of a `Tex`. Nothing is read into any other text."""
    if isinstance(value, Tex):
        return "".join(maths(p, "") if is_maths else text(p) for p, is_maths in pieces(value))
    unbroken = re.sub(r"(?<=\d) × (?=10[⁻⁰¹²³⁴-⁹])", "\u00a0×\u00a0", html.escape(value))
    # MathJax does not match a delimiter across elements.
    return unbroken.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def maths(tex: str, style: str = "\\displaystyle ") -> str:
    """Mark TeX for Jupyter or the site to typeset."""
    return f'<span class="math">\\({style}{html.escape(tex)}\\)</span>'


def number(value: Any, digits: int = 6, power: int = 0) -> str:
    """Write a real number of any kind and size as in ``−4.8925 × 10²⁵``.

    It has the given ``power`` of ten if that is near. A whole number below 10⁹ is written in full.
    """
    if value in (math.inf, -math.inf):
        return "∞" if value > 0 else "−∞"
    if isinstance(value, numbers.Integral) and abs(int(value)) < 10**9 and not power:
        return str(value).replace("-", "−")
    if isinstance(value, sp.Expr | numbers.Rational):  # It may lie beyond the range of a float.
        precise = sp.Float(sp.N(value, digits + 20), digits + 20)
        rounded = mpmath.nstr(mpmath.mp.make_mpf(precise._mpf_), digits, min_fixed=0, max_fixed=0)
    else:
        rounded = f"{float(value) + 0.0:.{digits - 1}e}"
    mantissa, _, exponent = rounded.partition("e")
    size = int(exponent or 0)
    if not (power and float(mantissa) and -2 <= size - power < 4):
        power = 0 if -5 < size < digits else size
    written = f"{Decimal(f'{mantissa}e{size - power}'):f}" if mantissa != "nan" else mantissa
    if "." in written:
        written = written.rstrip("0").rstrip(".")
    return written.replace("-", "−") + (tens(power) if power else "")


def tens(power: int) -> str:
    """A factor of a power of ten, as in `` × 10⁻³``."""
    return f" × 10{str(power).translate(_SUPERSCRIPT)}"


def plain(value: Any, digits: int = 6) -> str:
    """Write a number, a formula, a list of them or a piece of text as plain text."""
    if isinstance(value, sp.MatrixBase):
        return plain(value.tolist(), digits)
    if isinstance(value, list | tuple):
        return "(" + ", ".join(plain(item, digits) for item in value) + ")"
    if isinstance(value, sp.Basic) and not isinstance(value, sp.Float):
        return str(sp.sstr(shortened(value), full_prec=False))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, numbers.Real | sp.Float):
        return number(value, digits)
    return untyped(value) if isinstance(value, str) else str(value)


def superscripts(typed: str) -> str:
    """Raise whole powers, as in ``m/s²`` for ``m/s**2``."""
    return re.sub(r"\*\*(\d+)(?![.\d])", lambda m: m[1].translate(_SUPERSCRIPT), typed)


def rich(value: Any, digits: int = 6) -> str:
    """Typeset a formula, and write anything else as text."""
    if isinstance(value, sp.Basic | sp.MatrixBase) and not isinstance(value, sp.Float):
        return maths(latex(value))
    return text(value if isinstance(value, str) else plain(value, digits))


def grid(header: list[str], rows: list[list[str]], caption: str) -> str:
    """Lay out cells of HTML as a table that scrolls sideways on a narrow screen."""
    head = "".join(f'<th scope="col">{cell}</th>' if cell else "<td></td>" for cell in header)
    body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    return (
        f'<div class="fl-table"><p class="fl-caption">{caption}</p>'
        '<div class="fl-scroll" tabindex="0">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div></div>"
    )


def show(markup: str, fallback: str, data: dict[str, Any] | None = None) -> None:
    """Add an output to the running cell, with ``data`` for the ledger. Silent outside IPython."""
    if not in_ipython():
        return
    from ._mathml import stand_ins

    page = f"<style>{CSS}</style>{stand_ins(markup)}{markup}"
    bundle: dict[str, Any] = {"text/html": page, "text/plain": fallback}
    if data:
        bundle[MIME] = data
    publish(bundle)


def in_ipython() -> bool:
    """Whether a shell is running. None can be, if IPython has not been imported."""
    return "IPython" in sys.modules and sys.modules["IPython"].get_ipython() is not None


def publish(bundle: dict[str, Any]) -> None:
    """Add an output, given by MIME type, to the running cell."""
    from IPython.display import display

    display(bundle, raw=True)
