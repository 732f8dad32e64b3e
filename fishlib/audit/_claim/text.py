"""A printed formula that was typed as text: its value, and the same formula as it is shown."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import sympy as sp

from ..._decide import Domain
from ..._typed.reader import Reader, Typed
from ...display._equation import defined, typeset
from ...display._printer import latex
from .entries import shape

_SETS = (set, frozenset)
_NUMERAL = re.compile(r"[-−+]?(?=.*[.e]|\d\d)[\d.]+(?:e[-+]?\d+)?")


def read_formula(
    text: str, symbols: Iterable[Any], *, parts: Mapping[str, Any] | None = None
) -> Any:
    r"""Read a formula from plain text, SymPy's syntax or TeX, as `Audit.formula` does.

    The text is never run. A ValueError marks the place of an unknown name, or of anything that
    could be read in two ways. A text with ``=`` in it gives an ``Eq``.

    Parameters
    ----------
    symbols
        The symbols and unknown functions that it may name, or formulas that hold them.
    parts
        Further names, each with its formula, which may use the names before it.

    Examples
    --------
    >>> r, k, q = sp.symbols("r k q")
    >>> read_formula(r"\frac{2rk}{9q}", [r, k, q])
    2*k*r/(9*q)
    >>> read_formula("2rk/9q", [r, k, q])  # doctest: +IGNORE_EXCEPTION_DETAIL
    Traceback (most recent call last):
    Unreadable: It is not clear how much stands under the line. Write a/(bc) or (a/b)c.
    """
    if not isinstance(text, str):
        raise TypeError(f"a formula to read is text, not {text!r}")
    reader = Reader(latex, _symbols(symbols))
    defined(parts, reader, whole_words=False)
    return reader.read(text, equation=True).value


def has_text(side: Any) -> bool:
    """Whether a side of a formula is text, or has an entry that is."""
    return any(isinstance(item, str) for item in _leaves(side))


def is_numerals(side: Any) -> bool:
    """Whether a side is only numbers as text, which may have been rounded for printing."""
    return all(isinstance(item, str) and _NUMERAL.fullmatch(item.strip()) for item in _leaves(side))


class Printed:
    """A printed side, read in the symbols of its check."""

    def __init__(
        self,
        side: Any,
        derived: Any,
        domain: Domain,
        parts: Mapping[str, Any] | None,
        symbols: Iterable[Any],
    ) -> None:
        others = [*_leaves(side), *(parts or {}).values(), *domain.over, *domain.at]
        others += domain.conditions()
        self._reader = Reader(latex, _leaves(derived), _symbols(symbols), others)
        self.parts = defined(parts, self._reader, whole_words=False)
        self._equations = any(isinstance(item, sp.Eq) for item in _leaves(derived))
        self._side = self._read(side.tolist() if isinstance(side, np.ndarray) else side)
        #: What is judged.
        self.value = _values(self._side)

    def tex(self, name: Any = None, *, with_parts: bool = True) -> str:
        """What is shown: each entry as it was typed, after its name if it has one."""
        side, parts = self._side, self.parts if with_parts else None
        if isinstance(name, list | tuple):
            items = list(_leaves(side))
            if len(name) != len(items):
                raise ValueError(f"name needs {len(items)} items, one for each formula")
            rows = list(zip(name, items, strict=True))
        elif name is None and isinstance(side, list) and len(shape(side)) == 1:
            rows = [(None, item) for item in side]
        else:
            rows = [(name, side if isinstance(side, Typed) else Typed(None, _tex(side)))]
        return typeset([(item.name if n is None else n, item) for n, item in rows], "=", parts)

    def _read(self, side: Any) -> Any:
        if isinstance(side, list | tuple):
            return [self._read(item) for item in side]
        if isinstance(side, _SETS):
            return frozenset(map(self._read, side))
        if isinstance(side, str):
            return self._reader.read(side, equation=self._equations)
        return Typed(side, latex(side))


def _symbols(symbols: Any) -> list[Any]:
    listed = list(_leaves(symbols if isinstance(symbols, str | sp.Basic) else list(symbols)))
    if strays := [item for item in listed if not isinstance(item, sp.Basic | sp.FunctionClass)]:
        raise TypeError(f"symbols must list SymPy symbols or functions, not {strays[0]!r}")
    return listed


def _leaves(side: Any) -> Iterator[Any]:
    if isinstance(side, np.ndarray):
        side = side.tolist()
    if isinstance(side, (list, tuple, *_SETS, sp.FiniteSet, sp.Tuple, sp.MatrixBase)):
        for item in side:
            yield from _leaves(item)
    else:
        yield side


def _values(side: Any) -> Any:
    return side.value if isinstance(side, Typed) else type(side)(map(_values, side))


def _tex(side: Any) -> str:
    if isinstance(side, Typed):
        return side.tex
    if isinstance(side, _SETS):
        return r"\left\{" + ", ".join(sorted(map(_tex, side))) + r"\right\}"
    if len(shape(side)) == 2:
        rows = r" \\ ".join(" & ".join(map(_tex, row)) for row in side)
        return rf"\left[\begin{{matrix}}{rows}\end{{matrix}}\right]"
    return r"\left(" + ", ".join(map(_tex, side)) + r"\right)"
