"""A result with its name, as a displayed equation."""

import html
import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from .._decide import Domain, decide
from .._typed.reader import Reader, Typed
from . import _html
from ._printer import latex
from ._tex import Tex

_SIGNS = {"=": "=", "==": "=", "<": "<", ">": ">", "<=": r"\le", ">=": r"\ge", "!=": r"\ne"}
_ONE_LINE = 34  # Characters of mathematics that fit a telephone.


def equation(
    name: Any,
    derived: Any = None,
    tidy: Any = None,
    *,
    relation: str = "=",
    tag: str | Sequence[str] | None = None,
    parts: Mapping[str, Any] | None = None,
) -> None:
    """Show ``name = derived``, in a textbook's order and form.

    Parameters
    ----------
    name
        The left side, in TeX or as a SymPy object. For several results together, give instead a
        list of ``(name, derived)`` or ``(name, derived, tidy)``.
    tidy
        The form to show: a SymPy expression, or text as `~fishlib.audit.read_formula` takes it,
        which is typeset in the order written. This raises unless it is proved equal to
        ``derived``.
    relation
        One of ``= < <= > >= !=``, or TeX.
    tag
        The equation's number, or a list of numbers. Its anchor is ``equation-<tag>``.
    parts
        Names that ``tidy`` uses, each with its formula. They are shown below it.

    Examples
    --------
    >>> r, k, q, E, x = sp.symbols("r k q E x", positive=True)
    >>> (steady,) = sp.solve(r * (1 - x / k) - q * E, x)
    >>> equation("x^*", steady, "k*(1 - q*E/r)", tag="3")
    >>> equation("x^*", steady, "k*(1 + q*E/r)")
    Traceback (most recent call last):
    ValueError: the tidy form k*(1 + q*E/r) is not proved equal to k*(-E*q + r)/r
    """
    rows = name if derived is None else [(name, derived, tidy)]
    if not (isinstance(rows, list) and rows and all(len(row) in (2, 3) for row in rows)):
        raise TypeError("give a name and a formula, or a list of (name, formula) pairs")
    tex = typeset(rows, relation, parts)
    _html.show(markup(tex, tag), Tex(f"${tex}$").plain + (f"  ({tag})" if tag else ""))


def typeset(
    rows: Sequence[Sequence[Any]],
    relation: str = "=",
    parts: Mapping[str, Any] | None = None,
    domain: Domain | None = None,
) -> str:
    """The TeX of rows of ``(name, formula, tidy)``. A row whose name is None has no left side.

    A formula that is `Typed` is shown as it was read.
    """
    formulas = [*(row[1] for row in rows), *(parts or {}).values()]
    matrices = [each for each in formulas if isinstance(each, sp.MatrixBase)]
    reader = Reader(latex, [*formulas, *itertools.chain(*matrices)])
    named = defined(parts, reader)
    below = [(latex(sp.Symbol(part)), f"= {form.tex}") for part, form in named.items()]
    lines = []
    for name, formula, *tidy in rows:
        tex = formula.tex if isinstance(formula, Typed) else latex(formula)
        if tidy and tidy[0] is not None:
            form = _read(tidy[0], reader)
            tex, value = form.tex, form.value
            if not isinstance(tidy[0], str):
                used = [s for s in value.free_symbols if s.name in named]
                value = value.xreplace({s: named[s.name].value for s in used})
            if (
                value != formula
                and decide(formula, "==", value, domain or Domain()).method != "proved"
            ):
                raise ValueError(f"the tidy form {tidy[0]} is not proved equal to {formula}")
        left = "" if name is None else name if isinstance(name, str) else latex(name)
        lines.append((left, f"{_SIGNS.get(relation, relation)} {tex}" if left else tex))
    one_line = r",\quad ".join(" ".join(line).strip() for line in lines)
    if not below and (len(lines) == 1 or len(Tex(f"${one_line}$").plain) <= _ONE_LINE):
        return one_line
    stacked = r", \\ ".join(f"{left} &{right}" for left, right in lines + below)
    return rf"\begin{{aligned}}{stacked}\end{{aligned}}"


def markup(tex: str, tag: str | Sequence[str] | None = None, mark: str = "") -> str:
    """A displayed equation, which scrolls if it must, with its numbers and a mark at the right."""
    tags = [] if tag is None else list(tag) if isinstance(tag, list | tuple) else [tag]
    numbers = ", ".join(
        f'<span id="equation-{html.escape(str(t))}">{_html.text(str(t))}</span>' for t in tags
    )
    side = f'<span class="fl-tag">({numbers})</span>' * bool(tags)
    formula = f'<div class="fl-scroll" tabindex="0">{_html.maths(tex)}</div>'
    return f'<div class="fl-equation">{formula}{mark}{side}</div>'


def defined(
    parts: Mapping[str, Any] | None, reader: Reader, whole_words: bool = True
) -> dict[str, Typed]:
    """Read some named parts in turn, and teach the reader each name."""
    named = {}
    for name, formula in (parts or {}).items():
        named[name] = _read(formula, reader, whole_words)
        reader.names[name] = named[name].value
    return named


def _read(formula: Any, reader: Reader, whole_words: bool = True) -> Typed:
    if isinstance(formula, Typed):
        return formula
    if isinstance(formula, str):
        return reader.read(formula, whole_words=whole_words)
    return Typed(sp.sympify(formula, strict=True), latex(formula))
