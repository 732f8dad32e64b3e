"""What a paper's source has round a formula, and its other ways to write one, put in order."""

import re
from collections.abc import Sequence
from dataclasses import replace

from .scanner import GREEK, Mark, Unreadable, ordinary, scan

LONGEST = 4000

_DISPLAY = r"\{(?:equation|align|aligned|eqnarray|gather|multline|split|displaymath)\*?\}"
_GAP = r"(?:\s|&|\\q?quad\b|\\[,;:! ])"
_BREAK = rf"\\\\(?:\[[\d.]+[a-z]{{2}}\])?{_GAP}*"
_LAYOUT = [
    r"\\(?:label|tag)\*?\{[^{}]*\}|\\(?:nonumber|notag)\b",
    rf"^(?:{_GAP}|\$|\\[\[(]|\\begin{_DISPLAY})+",
    rf"{_BREAK}(?:%.*)?$|\\boxed(?=\{{)",
    rf"{_BREAK}(?=[-+=]|\\times|\\cdot)|(?<==){_GAP}+|:(?==)",
    r"(?:&|\\q?quad\b)(?=[\s&]*=)",
]
_ENDING = re.compile(rf"(?:&|\\q?quad|\\[,;:!\])\\]|\$|\\end{_DISPLAY}|(?<![.\\])[.,;]|\\)$")
#: Commands that lose their backslash and first letter in a Python string that is not raw.
_ESCAPED = [*GREEK, "frac", "right", "times", "text", "tan", "bar", "begin", "big", "tilde"]
_ESCAPES = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}


def marks_of(text: str) -> list[Mark]:
    """The marks of a formula, without dollar signs, labels, alignment or closing punctuation."""
    if len(text) > LONGEST:
        raise Unreadable("This is too long. Name some of it in parts.", LONGEST, len(text))
    for escape in re.finditer("[\a\b\f\n\r\t\v][a-z]+", text):
        if _ESCAPES[escape[0][0]] + escape[0][1:] in _ESCAPED:
            reason = 'Python has taken this backslash. Write TeX in a raw string, r"...".'
            raise Unreadable(reason, *escape.span())
    text = ordinary(text).replace(r"\equiv", "=     ")
    for pattern in _LAYOUT:
        text = re.sub(pattern, lambda match: " " * len(match[0]), text)
    text = _without_captions(text)
    while ending := _ENDING.search(text := text.rstrip()):
        text = text[: ending.start()]
    return _subscripts_first(_without_idle_braces(scan(text)))


def _without_captions(text: str) -> str:
    r"""Keep what an \underbrace holds, and drop its caption."""
    group = r"\{[^{}]*\}"
    for _ in range(3):  # Groups within groups.
        group = rf"\{{(?:[^{{}}]|{group})*+\}}"
    return re.sub(
        rf"(\\underbrace\s*)({group})(\s*_\s*{group})",
        lambda match: " " * len(match[1]) + match[2] + " " * len(match[3]),
        text,
    )


def _without_idle_braces(marks: list[Mark]) -> list[Mark]:
    """Equation editors write x_1 as {x}_{1}."""
    idle: set[int] = set()
    for at in range(len(marks) - 3):
        opener, letter, closer, suffix = marks[at : at + 4]
        shape = (opener.text, letter.kind, closer.text, suffix.kind)
        if shape == ("{", "letter", "}", "suffix") and (at == 0 or marks[at - 1].text != "^"):
            idle |= {at, at + 2}
    return [
        replace(mark, spaced=True) if at - 1 in idle and mark.kind == "letter" else mark
        for at, mark in enumerate(marks)
        if at not in idle
    ]


def _subscripts_first(marks: list[Mark]) -> list[Mark]:
    """x^2_1 is the square of x_1."""
    marks = list(marks)
    for at in range(1, len(marks) - 2):
        if marks[at].text != "^" or marks[at - 1].kind != "letter":
            continue
        if marks[at + 1].kind == "number":
            end = at + 2
        elif marks[at + 1].text == "{":
            end = closing(marks, at + 1) + 1
        else:
            continue
        if end < len(marks) and marks[end].text.startswith("_"):
            last = end + (2 if marks[end].text == "_" else 1)
            marks[at:last] = marks[end:last] + marks[at:end]
    return marks


def closing(marks: Sequence[Mark], opening: int) -> int:
    """Where the brace at ``opening`` is closed, or the end if it is not."""
    depth = 0
    for at in range(opening, len(marks)):
        depth += {"{": 1, "}": -1}.get(marks[at].text, 0)
        if depth == 0:
            return at
    return len(marks)


def with_derivatives(marks: list[Mark]) -> list[Mark]:
    r"""Mark \frac{dx}{dt} as \diff{x}{t}, so that it is never read as a quotient of products."""
    marks = list(marks)
    for at in reversed(range(len(marks) - 1)):
        if marks[at].text != r"\frac" or marks[at + 1].text != "{":
            continue
        middle = closing(marks, at + 1)
        top, bottom = marks[at + 2 : middle], marks[middle + 2 : closing(marks, middle + 1)]
        if not (top and bottom[1:] and top[0].text == bottom[0].text in ("d", "∂", "δ", "Δ")):
            continue
        if bottom[1].kind != "letter" or any(mark.text in "+-" for mark in bottom):
            continue
        if top[0].text in "δΔ" or len(top) == 1 or top[1].text == "^":
            reason = "This may be a derivative, and only a first one, such as dx/dt, can be read."
            raise Unreadable(reason, marks[at].start, bottom[-1].end + 1)
        del marks[middle + 2], marks[at + 2]
        marks[at] = replace(marks[at], text=r"\diff")
    return marks
