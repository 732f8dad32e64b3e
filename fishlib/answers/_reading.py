"""What a student typed, as a tree and as a number. book/static/marking.js does the same."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp

from .._typed.names import Binder, Spellings
from .._typed.parser import Node, Parser
from .._typed.scanner import Unreadable, scan

LONGEST = 500

#: Words of a unit that mean the same, and words that add nothing to one.
UNIT_WORDS = {
    "t": "tonne", "ton": "tonne", "y": "year", "yr": "year", "annum": "year", "$": "dollar",
    "usd": "dollar", "percent": "%", "cent": "%",
    "a": "", "an": "", "per": "", "each": "", "of": "",
}  # fmt: skip

_FUNCTIONS: dict[str, Callable[..., float]] = {
    "ln": math.log,
    "Abs": abs,
    "cbrt": math.cbrt,
    "cot": lambda x: 1 / math.tan(x),
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "coth": lambda x: 1 / math.tanh(x),
}


def typed(formula: Any) -> str:
    """A SymPy formula or a number, as a student could type it."""
    if not isinstance(formula, sp.Basic):
        return str(formula)
    return str(sp.sstr(formula.xreplace({sp.E: sp.Symbol("exp(1)")}), full_prec=False))


def parse(text: str, known: Spellings) -> Node:
    """The tree of an answer. A comma between digits is a decimal point."""
    text = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
    return Parser(Binder(known).bind(scan(text)), len(text.rstrip(" "))).whole()


def trimmed(text: str) -> str:
    """The answer without a leading ``x =`` or a full stop. Spaces keep everything in its place."""
    if len(text) > LONGEST:
        raise Unreadable("This is too long.", LONGEST, len(text))
    if inequality := re.search("[<>≤≥≠]", text):
        raise Unreadable("Give the value alone, with no inequality.", *inequality.span())
    text = re.sub(r"^( *)\$(.*)\$( *)$", r"\1 \2 \3", text)  # As TeX is copied from the page.
    for pattern in (r"^.*[=≈]", r"^ *(?:about|approx\.?|roughly|~)", r"(?<!\.)[.;] *$"):
        text = re.sub(pattern, _blank, text)
    return text


def without_unit(text: str, unit: str) -> tuple[str, bool]:
    """The answer without the unit that may follow it, and whether that was a percent sign."""
    wanted = _words(unit)
    if wanted[:1] == ["dollar"]:
        text = re.sub(r"^ *\$", _blank, text)
    for tail in re.finditer(r"(?<![A-Za-z\\])[A-Za-z%$/]", text):
        words = _words(text[tail.start() :])
        if words and text[: tail.start()].strip(" ") and words in (wanted[: len(words)], ["%"]):
            return text[: tail.start()], words == ["%"] or words[0] == "%"
    return text, False


def _words(unit: str) -> list[str]:
    singular = [
        re.sub("(?<=..)s$", "", word) for word in re.findall(r"[%$]|[^ %$/]+", unit.lower())
    ]
    return [word for word in (UNIT_WORDS.get(word, word) for word in singular) if word]


def numerals(text: str) -> list[str]:
    """The readings of a number's commas and spaces. 1,250 has two, and 1,250.5 has one."""
    text = re.sub(r"(?<=[0-9])( *)[xX](?= *[0-9])", r"\1×", text)
    grouped = r"(?<![0-9.,])[1-9][0-9]{0,2}(?:%s[0-9]{3})+(?![0-9])"

    def closed(match: re.Match[str]) -> str:
        return re.sub("[^0-9]", "", match[0]).rjust(len(match[0]))

    text = re.sub(grouped % "[ '’]", closed, text)
    text = re.sub(grouped % r"\." + r"(?=,[0-9])", closed, text)
    return list(dict.fromkeys([re.sub(grouped % ",", closed, text), text]))


def value(node: Node, point: Mapping[str, float]) -> float | None:
    """The value of a tree at a point, or None if it has no finite, real value there."""
    try:
        return _value(node, point)
    except (ArithmeticError, ValueError):
        return None


def _value(node: Node, point: Mapping[str, float]) -> float:
    parts = [_value(part, point) for part in node.parts]
    match node.kind:
        case "number":
            result = float(node.text)
        case "name":
            result = point[node.text]
        case "constant":
            result = getattr(math, node.text)
        case "bracket":
            result = parts[0]
        case "minus":
            result = -parts[0]
        case "sum":
            result = 0.0
            for part in parts:  # Python's sum() rounds otherwise than JavaScript.
                result += part
        case "product":
            result = math.prod(parts)
        case "fraction":
            result = parts[0] / parts[1]
        case "power":
            result = math.pow(parts[0], parts[1])
        case "root":
            result = math.pow(parts[0], 1 / parts[1])
        case _:
            result = (_FUNCTIONS.get(node.text) or getattr(math, node.text))(*parts)
    if not math.isfinite(result):
        raise OverflowError
    return result


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])
