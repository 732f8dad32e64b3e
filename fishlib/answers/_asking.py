"""Sets the parts of an exercise, and tests each by marking its own key and slips."""

import itertools
import math
import random
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp

from .._typed.names import glyph
from ..display._printer import latex
from ..display._tex import Tex, join
from . import _notebook
from ._marking import Box, first_difference, mark
from ._reading import typed

POINTS = 16
_ROUNDS = 200  # Of drawing points, before the conditions are taken to leave none.


def number(
    name: str,
    prompt: str,
    key: Any,
    *,
    slips: Mapping[str, Any],
    unit: str = "",
    figures: int = 2,
    within: float = 0.0,
) -> None:
    """Ask for a number.

    An answer is right if it is an exact form of the key, such as ``3/8``, or the key rounded to
    at least ``figures`` significant figures. It may carry the unit, or a percent sign.

    Parameters
    ----------
    name
        The part's name, by which `check` finds it: ``"3"``, or ``"3a"``.
    prompt
        The question, as text or `~fishlib.display.Tex`.
    slips
        Maps each hint to the wrong result that earns it. This raises if one would be marked right.
    within
        An absolute allowance, for a key that comes from a simulation.

    Examples
    --------
    >>> from fishlib import answers
    >>> answers.number("1", "What is the MSY?", 0.8 * 1000 / 4, unit="t a year",
    ...                slips={"That is the MSY stock.": 1000 / 2})
    >>> answers.check("1", "200 tonnes")
    <right: Right.>
    >>> answers.check("1", 500)
    <wrong: Not right. That is the MSY stock.>
    """
    if not (figures >= 1 and 0 <= within < math.inf):
        raise ValueError("figures must be at least 1, and within must not be negative")
    box = _box("number", name, prompt, slips)
    box |= {"key": _real(key, "the key"), "unit": unit, "figures": figures, "within": float(within)}
    box["slips"] = [
        {"hint": _source(hint), "value": _real(slip, f"the slip “{hint}”")}
        for hint, slip in slips.items()
    ]
    percent = "%" if unit.startswith("%") else ""
    _offer(box, repr(box["key"]), [repr(slip["value"]) + percent for slip in box["slips"]])


def formula(
    name: str,
    prompt: str,
    key: Any,
    *,
    over: Mapping[sp.Symbol, tuple[float, float]],
    slips: Mapping[str, Any],
    where: Mapping[sp.Symbol, Any] | None = None,
    given: Sequence[Any] = (),
) -> None:
    """Ask for a formula. ``name``, ``prompt`` and ``slips`` are as in `number`.

    An answer is right if it agrees with the key at 16 seeded points. That is a test, not a proof.

    Parameters
    ----------
    over
        The range of each symbol, in numbers.
    where
        Further symbols that an answer may use, each with its formula in those of ``over``.
    given
        Inequalities that the points must meet.

    Examples
    --------
    >>> from fishlib import answers
    >>> r, q = sp.symbols("r q", positive=True)
    >>> answers.formula("2", "Which effort takes the MSY?", r / (2 * q),
    ...                 over={r: (0.1, 2), q: (0.01, 0.1)}, slips={"That empties the sea.": r / q})
    >>> answers.check("2", "E = 0.5r/q").right
    True
    >>> answers.check("2", "r/2q")
    <unreadable: It is not clear how much stands under the line. Write a/(bc) or (a/b)c.>
    """
    box = _box("formula", name, prompt, slips)
    points = _points(over, where or {}, given)
    key = _within(key, points[0])
    slips = {hint: _within(slip, points[0]) for hint, slip in slips.items()}
    if not key.free_symbols:
        raise ValueError("a key with no symbol is a number; ask for it with answers.number")
    box |= {
        "points": [{str(symbol): value for symbol, value in point.items()} for point in points],
        "free": [str(symbol) for symbol in over],
        "glyphs": {str(symbol): glyph(str(symbol)) for symbol in points[0]},
        "symbols": ", ".join(f"${latex(symbol)}$" for symbol in points[0]),
        "key": _values(key, points, "the key"),
        "slips": [
            {"hint": _source(hint), "value": _values(slip, points, f"the slip “{hint}”")}
            for hint, slip in slips.items()
        ],
    }
    for slip in box["slips"]:
        if first_difference(slip["value"], box["key"]) is None:
            raise ValueError(f"part {name}: the slip “{slip['hint']}” would be marked right")
    _offer(box, typed(key), [typed(slip) for slip in slips.values()])


def step(
    name: str,
    prompt: str,
    holds: Sequence[Any],
    *,
    hints: Mapping[int, str],
    labels: Sequence[str] | None = None,
) -> None:
    """Ask for the faulty step of an argument. ``name`` and ``prompt`` are as in `number`.

    Parameters
    ----------
    holds
        Whether each step is true. The key is the first that is not.
    hints
        Maps the number of every other step, counted from 1, to why it is not the slip.
    labels
        Words for each step, if the argument does not number them.
    """
    box = _box("step", name, prompt, hints)
    if not all(isinstance(each, bool | np.bool_) or each in (sp.true, sp.false) for each in holds):
        raise TypeError(f"part {name}: each of holds must be true or false, not {list(holds)}")
    if all(holds):
        raise ValueError(f"part {name}: every step holds, so there is no slip to find")
    numbers = range(1, len(holds) + 1)
    key = next(n for n in numbers if not holds[n - 1])
    if set(hints) != set(numbers) - {key}:
        raise ValueError(
            f"part {name}: step {key} is the first that fails, so hints must explain each of the "
            f"others, and not steps {sorted(hints)}"
        )
    if labels is not None and len(labels) != len(holds):
        raise ValueError(f"part {name}: there are {len(holds)} steps, but {len(labels)} labels")
    box["labels"] = [_source(f"{n}. " + labels[n - 1]) if labels else f"Step {n}" for n in numbers]
    _notebook.offer(box | {"key": key, "hints": [_source(hints.get(n, "")) for n in numbers]})


def _box(kind: str, name: str, prompt: str, slips: Mapping[Any, Any]) -> Box:
    if not (isinstance(name, str) and re.fullmatch(r"[A-Za-z0-9-]+", name)):
        raise ValueError(f'a part is named in letters and digits, such as "3a", not {name!r}')
    if not (isinstance(prompt, str) and prompt.strip()):
        raise ValueError(f"part {name} needs a prompt")
    if not slips:
        raise ValueError(f"part {name} needs at least one likely slip, with its hint")
    return {"kind": kind, "name": name, "prompt": _source(prompt)}


def _source(text: str) -> str:
    """Any text as the source of a `Tex`, so that it can be kept as JSON."""
    return str.__str__(join([Tex(""), text]))


def _offer(box: Box, key: str, slips: list[str]) -> None:
    """Set a box, if its key and its slips are marked as they should be when they are typed."""
    if not (result := mark(box, key)).right:
        raise ValueError(f"part {box['name']}: the key, {key}, would be marked {result!r}")
    for text, slip in zip(slips, box["slips"], strict=True):
        result = mark(box, text)
        if result.verdict != "wrong" or result.hint != slip["hint"]:
            raise ValueError(
                f"part {box['name']}: the slip “{slip['hint']}”, {text}, would be marked {result!r}"
            )
    _notebook.offer(box, tried={"key": key, "slips": slips})


def _real(value: Any, what: str) -> float:
    try:
        result = complex(value)
    except (TypeError, ValueError):
        result = math.nan
    if isinstance(value, str) or result.imag or not math.isfinite(result.real):
        raise ValueError(f"{what} must be a finite, real number, not {value!r}")
    return result.real


def _within(formula: Any, symbols: Iterable[sp.Symbol]) -> sp.Expr:
    """A derived formula often holds other symbols, which cancel."""
    formula = sp.sympify(formula, strict=True)
    return formula if formula.free_symbols <= set(symbols) else sp.simplify(formula)


def _values(formula: Any, points: list[dict[sp.Symbol, float]], what: str) -> list[float]:
    """A formula's values by SymPy, so that they do not rest on the reader that they will test."""
    formula = sp.sympify(formula, strict=True)
    if missing := formula.free_symbols - set(points[0]):
        raise ValueError(f"{what} has {', '.join(sorted(map(str, missing)))}, which over lacks")
    return [_real(_at(formula, point), f"{what} at {point}") for point in points]


def _at(formula: sp.Basic, point: Mapping[sp.Symbol, float]) -> Any:
    exact = {symbol: sp.Float(repr(value), 30) for symbol, value in point.items()}
    result = formula.xreplace(exact)
    return result.evalf(30) if isinstance(result, sp.Expr) else result


def _points(
    over: Mapping[sp.Symbol, tuple[float, float]],
    where: Mapping[sp.Symbol, Any],
    given: Sequence[Any],
) -> list[dict[sp.Symbol, float]]:
    """Seeded points by Latin hypercube sampling, so that each part of each range has one."""
    ranges = {s: [_real(end, f"the range of {s}") for end in ends] for s, ends in over.items()}
    if not ranges or not all(low < high for low, high in ranges.values()):
        raise ValueError("over must give each symbol a range, as in {r: (0.1, 2)}")
    generator = random.Random(0)
    points: list[dict[sp.Symbol, float]] = []
    for _, row in itertools.product(range(_ROUNDS), range(POINTS)):
        if row == 0:
            strata = {s: sorted(range(POINTS), key=lambda _: generator.random()) for s in ranges}
        point = {
            symbol: _short(symbol, low, high, (strata[symbol][row] + generator.random()) / POINTS)
            for symbol, (low, high) in ranges.items()
        }
        for symbol, definition in where.items():
            point[symbol] = _values(definition, [point], f"the formula for {symbol}")[0]
        if all(_at(sp.sympify(condition, strict=True), point) for condition in given):
            points.append(point)
        if len(points) == POINTS:
            return points
    raise ValueError("too few points of these ranges meet the conditions; narrow the ranges")


def _short(symbol: sp.Symbol, low: float, high: float, share: float) -> float:
    """A value inside a range, with few enough digits to be tried by hand."""
    value = low + share * (high - low)
    if symbol.is_integer:
        return float(round(value))
    rounded = round(value, 1 - math.floor(math.log10((high - low) / 2)))
    return rounded if low < rounded < high and rounded else value
