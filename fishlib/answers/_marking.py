"""Marks an answer against a box. book/static/marking.js does the same, in the same words.

A box is plain data. It holds the values of the key and of the slips, and never their formulas.
"""

import decimal
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from .._typed.names import spellings
from .._typed.parser import Node
from .._typed.scanner import Unreadable, ordinary
from ..display._tex import Tex
from . import _reading

Box = dict[str, Any]

#: Relative differences. Formulas agree to round-off, and exact numbers to a solver's accuracy. A
#: number worked from rounded decimals may be off by more. A near miss is only told that it is one.
TOLERANCES = {"formula": 1e-8, "exact": 1e-5, "worked": 1e-3, "near": 0.02}

MESSAGES = {
    "empty": "Type an answer first.",
    "no step": "Choose one of the steps, from 1 to {count}.",
    "no value": "This has no real value.",
    "unit": "Give the number alone, in {unit}.",
    "right": "Right.",
    "rounded": "Right, to the figures that you gave.",
    "agrees": "Right. It agrees with the key at all {count} test points.",
    "rough": "Close, but too rough to tell. Give more significant figures.",
    "decimals": "Close. Write exact numbers, such as 1/3, in place of rounded decimals.",
    "wrong": "Not right.",
    "near": "Not right, but near. Keep more figures in your working, and look for a small term.",
    "sign": "Check the sign.",
    "reciprocal": "It is upside down.",
    "factor": "It is off by a constant factor.",
    "percent": "If you mean a percentage, type the % sign.",
    "differs": "At {point}, yours gives {yours}, and should give {ours}.",
    "undefined": "At {point}, yours has no real value.",
}


@dataclass(frozen=True, repr=False)
class Mark:
    """What became of an answer.

    Attributes
    ----------
    verdict
        ``"right"``, ``"wrong"``, ``"close"`` (rounded too far to tell) or ``"unreadable"``.
    message, hint
        What the student is told, and the hint of the slip that the answer matches, if any.
    read_as
        The answer as it was read, in plain text.
    place
        For an answer that is unreadable, the start and end of the fault in its text.
    """

    verdict: str
    message: str
    hint: str = ""
    read_as: str = ""
    place: tuple[int, int] | None = None
    _tree: Node | None = field(default=None, compare=False)

    @property
    def right(self) -> bool:
        """Whether the answer is right."""
        return self.verdict == "right"

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return f"<{self.verdict}: {f'{self.message} {Tex(self.hint).plain}'.strip()}>"

    def _ipython_display_(self) -> None:
        """`check` has shown it already."""


def mark(box: Box, text: str) -> Mark:
    """Mark what a student typed."""
    text = ordinary(text)
    if not text.strip(" "):
        return Mark("unreadable", MESSAGES["empty"])
    try:
        if box["kind"] == "step":
            return _step(box, text)
        return (_number if box["kind"] == "number" else _formula)(box, _reading.trimmed(text))
    except Unreadable as error:
        return Mark("unreadable", error.reason, place=(error.start, error.end))


def _step(box: Box, text: str) -> Mark:
    chosen = re.fullmatch(r" *(?:[Ss]tep)? *([0-9]{1,2})\.? *", text)
    if not chosen or not 1 <= int(chosen[1]) <= len(box["labels"]):
        return Mark("unreadable", MESSAGES["no step"].format(count=len(box["labels"])))
    if int(chosen[1]) == box["key"]:
        return Mark("right", MESSAGES["right"])
    return Mark("wrong", MESSAGES["wrong"], box["hints"][int(chosen[1]) - 1])


def _number(box: Box, text: str) -> Mark:
    """An answer with two readings, such as 1,250, gets the better of their marks."""
    text, percent = _reading.without_unit(text, box["unit"])
    in_percent = box["unit"].startswith("%")
    scales = [1.0] if percent else [1.0, 100.0]
    if not in_percent:
        scales = [0.01] if percent else [1.0]
    marks, errors = [], []
    for numeral in _reading.numerals(text):
        try:
            tree = _reading.parse(numeral, spellings([]))
        except Unreadable as error:
            errors.append(error)
            continue
        marks += [_scaled(box, tree, scale) for scale in scales]
    if not marks:
        first = errors[0]
        if box["unit"] and re.match("[A-Za-z$]", text[first.start : first.end]):
            first.reason = MESSAGES["unit"].format(unit=box["unit"])
        raise first
    return min(marks, key=lambda m: (m.verdict != "right", m.verdict != "close", not m.hint))


def _scaled(box: Box, tree: Node, scale: float) -> Mark:
    shown = tree
    if scale == 0.01:
        shown = Node("percent", "", (tree,), tree.start, tree.end)
    if (value := _reading.value(tree, {})) is None:
        return Mark("wrong", MESSAGES["no value"], _tree=shown)
    value, key = value * scale, box["key"]
    step, figures = _last_place(tree)
    step *= scale
    worked = not step and any("." in node.text for node in tree.walk())
    tolerance = TOLERANCES["worked" if worked else "exact"]

    def equals(target: float) -> bool:
        return abs(value - target) <= max(tolerance * abs(target), box["within"])

    def rounds(target: float) -> bool:
        # From three figures on, the last may have been cut off, or have drifted in the working.
        allowed = step * (0.500001 if figures < 3 else 0.999999)
        if abs(target) < 0.999999 * step * 10.0 ** min(figures - 1, 300):  # 0.8 never rounds to 1.
            allowed /= 10
        return equals(target) or (value != 0 and abs(value - target) <= allowed)

    hint = next((slip["hint"] for slip in box["slips"] if rounds(slip["value"])), "")
    if equals(key):
        return Mark("right", MESSAGES["right"], _tree=shown)
    if rounds(key) and not any(equals(slip["value"]) for slip in box["slips"]):
        if hint or figures < box["figures"]:
            return Mark("close", MESSAGES["rough"], _tree=shown)
        return Mark("right", MESSAGES["rounded"], _tree=shown)
    message = MESSAGES["wrong"]
    if not hint and abs(value - key) <= TOLERANCES["near"] * abs(key):
        message = MESSAGES["near"]
    elif not hint and figures != 1 and rounds(-key):
        message += " " + MESSAGES["sign"]
    elif not hint and figures != 1 and not box["unit"] and abs(key) < 1 and rounds(100 * key):
        message += " " + MESSAGES["percent"]
    return Mark("wrong", message, hint, _tree=shown)


def _last_place(tree: Node) -> tuple[float, int]:
    """The worth of a numeral's last figure, and how many figures it has. Zeros for a formula."""
    tree, tens = tree.bare(), 0.0
    if tree.kind == "minus":
        return _last_place(tree.parts[0])
    if tree.kind == "product" and len(tree.parts) == 2 and tree.parts[1].kind == "power":
        ten, exponent = tree.parts[1].parts
        if ten.text == "10":
            tree, tens = tree.parts[0], _reading.value(exponent, {}) or 0.0
    if tree.kind != "number":
        return 0.0, 0
    mantissa, _, power = tree.text.partition("e")
    whole, _, decimals = mantissa.partition(".")
    digits = (whole + decimals).lstrip("0")
    place = tens + float(power or 0) - len(decimals)
    if not decimals and len(digits.rstrip("0")) >= 2:  # 1200 has two figures; 100 is just 100.
        place += len(digits) - len(digits.rstrip("0"))
        digits = digits.rstrip("0")
    return math.pow(10, min(place, 300)), len(digits)


def _formula(box: Box, text: str) -> Mark:
    tree = _reading.parse(text, spellings(box["points"][0]))
    yours, key = [_reading.value(tree, point) for point in box["points"]], box["key"]
    if (index := first_difference(yours, key)) is None:
        return Mark("right", MESSAGES["agrees"].format(count=len(key)), _tree=tree)
    slips = (slip for slip in box["slips"] if first_difference(yours, slip["value"]) is None)
    hint = next((slip["hint"] for slip in slips), "")
    if not hint and first_difference(yours, key, _slack(tree)) is None:
        verdict, words = "close", [MESSAGES["decimals"]]
    else:
        verdict, words = "wrong", [MESSAGES["wrong"], "" if hint else _pattern(yours, key)]
    used = {node.text for node in tree.walk() if node.kind == "name"}
    point = ", ".join(
        f"{box['glyphs'][name]} = {written(value, 6)}"
        for name, value in box["points"][index].items()
        if name in used or name in box["free"]
    )
    if (mine := yours[index]) is None:
        words.append(MESSAGES["undefined"].format(point=point))
    else:
        digits = next((n for n in range(4, 12) if written(mine, n) != written(key[index], n)), 12)
        values = {"yours": written(mine, digits), "ours": written(key[index], digits)}
        words.append(MESSAGES["differs"].format(point=point, **values))
    return Mark(verdict, " ".join(filter(None, words)), hint, _tree=tree)


def _slack(tree: Node) -> float:
    """The relative error that rounding a formula's decimals could explain, as 0.333 for 1/3."""
    slack = 0.0
    for node in tree.walk():
        if node.kind == "number" and re.fullmatch(r"[0-9]*\.[0-9]{2,}", node.text):
            slack += 0.5 / max(1, float(node.text.replace(".", "")))
    return min(slack, TOLERANCES["near"])


def first_difference(
    yours: Sequence[float | None], ours: Sequence[float], tolerance: float = TOLERANCES["formula"]
) -> int | None:
    """The first test point at which two formulas differ."""
    typical = sorted(map(abs, ours))[len(ours) // 2]  # Sets the round-off where a value is zero.
    for index, (mine, target) in enumerate(zip(yours, ours, strict=True)):
        if mine is None or abs(mine - target) > tolerance * abs(target) + 1e-12 * typical:
            return index
    return None


def _pattern(yours: Sequence[float | None], key: Sequence[float]) -> str:
    """A hint for the slips that any formula invites."""
    if not yours[0] or not all(key):
        return ""
    patterns = {
        "sign": [-value for value in key],
        "reciprocal": [1 / value for value in key],
        "factor": [value * yours[0] / key[0] for value in key],
    }
    found = (name for name, values in patterns.items() if first_difference(yours, values) is None)
    return MESSAGES.get(next(found, ""), "")


def written(value: float, digits: int) -> str:
    """A number to some figures, with a tie rounded away from zero as JavaScript rounds it."""
    if value == 0:
        return "0"
    rounded = decimal.Context(digits, decimal.ROUND_HALF_UP).create_decimal(value).normalize()
    style = "f" if -5 <= rounded.adjusted() < 9 else "e"
    return format(rounded, style).replace("e+", "e").replace("-", "−")
