"""The boxes of the running notebook: how they look, and the call that checks an answer."""

import base64
import dataclasses
import html
import json
from typing import Any

import sympy as sp

from .._typed.parser import Node
from .._typed.typeset import Typesetter
from ..display import _html
from ..display._printer import latex
from ..display._tex import Tex
from ._marking import Box, Mark, mark
from ._reading import typed

_STYLES = {"right": "holds", "close": "rounding", "wrong": "fails", "unreadable": "unreadable"}
_boxes: dict[str, Box] = {}


def check(name: str, answer: Any) -> Mark:
    """Mark an answer to the part of this name, show the result, and return it.

    The answer is text as it would be typed into the page, a number, or a SymPy formula.
    """
    if (box := _boxes.get(str(name))) is None:
        known = f"The parts are {', '.join(_boxes)}." if _boxes else ""
        raise ValueError(f"no part is named {name!r}; run the cell that sets it. {known}".strip())
    text = "" if answer is None or answer is ... else typed(answer)
    result = mark(box, text)
    lines = [_html.text(f"{result.message} " + Tex(result.hint))]
    if result._tree:
        tex = _tex(result._tree)
        result = dataclasses.replace(result, read_as=Tex(f"${tex}$").plain)
        lines.insert(0, f"Read as {_html.maths(tex)}")
    plain = [f"Read as {result.read_as}"] if result.read_as else []
    plain.append(f"{result.message} {Tex(result.hint).plain}".strip())
    if result.place:
        start, end = result.place
        before, fault, after = map(_html.text, (text[:start], text[start:end] or " ", text[end:]))
        lines.append(f"<code>{before}<mark>{fault}</mark>{after}</code>")
        plain += [text, " " * start + "^" * max(1, end - start)]
    body = "".join(f"<p>{line}</p>" for line in lines)
    markup = f'<div class="fl-finding fl-{_STYLES[result.verdict]}">{body}</div>'
    _html.show(markup, "\n".join(plain))
    return result


def load(*boxes: str) -> None:
    """Set parts from their encoded values. A student's notebook has this in place of the keys."""
    for box in boxes:
        offer(json.loads(base64.b64decode(box)))


def encoded(box: Any) -> str:
    """Data in a form that is not read by accident. It is no secret from one who decodes it."""
    return base64.b64encode(json.dumps(box, separators=(",", ":")).encode()).decode()


def offer(box: Box, **data: Any) -> None:
    """Keep a box for `check`, and show its question. ``data`` is for the book's tests."""
    _boxes[box["name"]] = box
    call = f"answers.check({example(box)})"
    options = [Tex(label) for label in box.get("labels", []) if not label.startswith("Step ")]
    lines = [Tex(box["prompt"]) + " " + Tex(guidance(box)), *options]
    markup = "".join(f"<p>{_html.text(line)}</p>" for line in lines)
    markup += f"<p>To check your answer, run <code>{html.escape(call)}</code> in a new cell.</p>"
    plain = "\n".join([*map(_html.plain, lines), f"To check your answer, run {call}"])
    _html.show(f'<div class="fl-finding fl-redrawn">{markup}</div>', plain, {"box": box, **data})


def example(box: Box) -> str:
    """The arguments of the call that checks this box."""
    return f'"{box["name"]}", "{"number of the step" if box["kind"] == "step" else "your answer"}"'


def guidance(box: Box) -> str:
    """What form the answer takes, as the source of a `Tex`."""
    if box["kind"] == "formula":
        return f"Give a formula in any of {box['symbols']}."
    if box["kind"] == "step":
        return ""
    unit = box["unit"].replace("$", r"\$")
    words = f"Give a number{f', in {unit}' if unit else ''}"
    if box["within"]:
        return f"{words}{',' if unit else ''} to within {box['within']:g}."
    return f"{words}{',' if unit else ''} to at least {box['figures']} significant figures."


def _tex(tree: Node) -> str:
    if tree.kind == "percent":
        return _tex(tree.parts[0]) + r"\%"
    return Typesetter(lambda name: latex(sp.Symbol(name))).tex(tree)
