"""What is said of a printed number beside its verdict: how far off it is, and what it turns on."""

import itertools
from typing import Any

from flint import arb, fmpq

from .box import Searched
from .printed import Printed, written
from .recomputed import Recomputed
from .ruling import passes


def trailing_zeros(printed: Printed, ours: Recomputed) -> tuple[str, str]:
    """What to add to the evidence and to the counterexample, if trailing zeros decide a failure."""
    for reading in itertools.islice(printed.coarser(), 40):
        if passes(reading, ours, ours.box):
            figures = f"{reading.figures} significant figure{'s' if reading.figures > 1 else ''}"
            return ", if its trailing zeros are significant", f" Read to {figures}, it would pass."
    # A zero after the point is written to be significant. One before it may only fill a place.
    round_ones = {
        name: list(p.coarser())[-1]
        for name, p in ours.rounded.items()
        if str(ours.inputs[name]).count(".") == 0 and any(p.coarser())
    }
    if round_ones and passes(printed, ours, ours.over(ours.rounded | round_ones)):
        listed = _listed(list(round_ones), ours)
        return (
            f", if the trailing zeros of {listed} are significant",
            " If those zeros only fill places, it would pass.",
        )
    return "", ""


def coarse_inputs(printed: Printed, ours: Recomputed) -> str:
    """What to add to the evidence, if a pass depends on inputs of one significant figure."""

    def needed(names: list[str]) -> bool:
        rest = {name: p for name, p in ours.rounded.items() if name not in names}
        return passes(printed, ours, ours.over(rest)) is False

    coarse = [name for name, p in ours.rounded.items() if p.figures == 1]
    if not coarse or not needed(coarse):
        return ""
    names = [name for name in coarse if needed([name])] or coarse
    verb = "are" if names[1:] else "is"
    return f", but only because {_listed(names, ours)} {verb} so coarse (one significant figure)"


def passed_over(ours: Recomputed) -> str:
    """What to add to a failure's evidence, if some inputs that were tried gave no value."""
    point = next((point for point, value in ours.box.values.items() if value is None), None)
    if point is None:
        return ""
    digits = max(each.figures for each in ours.rounded.values()) + 2
    inputs = zip(ours.rounded, point, strict=True)
    place = ", ".join(f"{name} = {written(value, digits)}" for name, value in inputs)
    return f"; inputs at which no real value was found, such as {place}, are left out"


def _listed(names: list[str], ours: Recomputed) -> str:
    return " and ".join(f"{name} = {ours.inputs[name]}" for name in names)


def as_printed(value: Any, printed: Printed, ours: Recomputed) -> str:
    """A value in the style of the printed number, with at least one more digit."""
    digits = max(printed.figures + 1, 5)
    return written(value, min(digits, 17) if ours.error > fmpq(1, 2**53) else digits, printed.power)


def gap(printed: Printed, ours: Recomputed) -> str:
    """How far off a printed number is, in the terms that say most."""
    theirs, value = arb(printed.value), arb(ours.value)
    off = written(abs(printed.value - ours.value), 2)
    if printed.form[0] in "<>":
        if off == "0":
            return "The value equals the bound, which the printed sign excludes."
        return f"The value is {'above' if printed.form[0] == '<' else 'below'} the bound by {off}."
    way = "high" if theirs > value else "low"
    if theirs.contains(0) or value.contains(0):
        return f"The printed number is too {way} by {off}."
    ratio = theirs / value
    if ratio < 0:
        return "The printed number has the wrong sign."
    if not 0.5 < ratio < 2:
        way, ratio = ("large", ratio) if ratio > 1 else ("small", 1 / ratio)
        return f"The printed number is too {way} by a factor of {written(ratio, 3)}."
    return f"The printed number is too {way} by {off}, or {written(100 * abs(ratio - 1), 2)}%."


def allowed(printed: Printed, ours: Recomputed) -> str:
    """What the rounding of the inputs allows, on the side that matters."""
    if not ours.rounded:
        return ""
    spans = ours.box.spans()
    if any(low < printed.value < high for low, high in spans) or not spans:
        verb = "were found to give" if isinstance(ours.box, Searched) else "give"
        return f" No inputs that round to the printed ones {verb} it."
    below = [as_printed(high, printed, ours) for _, high in spans if high <= printed.value]
    above = [as_printed(low, printed, ours) for low, _ in spans if low >= printed.value]
    if below and above:
        return f" Rounded inputs allow nothing between {below[-1]} and {above[0]}."
    if not all(end.is_finite() for span in spans for end in span):
        limit = f"above {below[-1]}" if below else f"below {above[0]}"
        return f" Rounded inputs allow nothing {limit}."
    low, high = (as_printed(end, printed, ours) for end in (spans[0][0], spans[-1][1]))
    if isinstance(ours.box, Searched):
        return f" A search of the rounded inputs found {low} to {high}."
    return f" Rounded inputs allow only values from {low} to {high}." if low != high else ""
