"""The verdict on a printed number."""

import dataclasses
import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from flint import arb, fmpq

from ..._decide.arithmetic.balls import precision
from ..._decide.arithmetic.intervals import INF
from .._data.relation import Relation
from .._wording.evidence import unconfirmed
from . import relations
from .box import Box, Coordinates, Enclosed, Searched, Unsettled
from .printed import Printed, Target, parse, written
from .recomputed import Recomputed

_CAUSES = {
    "truncated": "truncated, not rounded",
    "inputs": "within the rounding of the printed inputs",
    "both": "truncated, within the rounding of the printed inputs",
}
_REASONS = {
    "digits": (
        "rounds to the printed digits",
        "differs by more than rounding or truncation allows",
    ),
    "fraction": (
        "equals the printed fraction",
        "differs from the fraction, which is read as exact",
    ),
    "bound": ("is within the printed bound", "is beyond the printed bound"),
}
# The error that arithmetic in floats may pile up, in units of one float's own error.
_PILED_UP = 2**11
_TIE_BITS = 8192


@dataclass(frozen=True)
class Comparison:
    """The ``verdict`` on a printed number (holds, rounding or fails) and the ``reason`` for it."""

    verdict: str
    reason: str


@dataclass(frozen=True)
class _Ruling:
    """A verdict. A rounding is by truncation, by ``inputs`` that give the digits, or by both."""

    verdict: str
    truncated: bool = False
    inputs: Coordinates | None = None

    @property
    def causes(self) -> str | None:
        """The ledger's ``rounding``."""
        if self.inputs is None:
            return "truncated" if self.truncated else None
        return "both" if self.truncated else "inputs"

    def reason(self, printed: Printed) -> str:
        if self.causes:
            return _CAUSES[self.causes]
        holds, fails = _REASONS.get(printed.form, _REASONS["bound"])
        return holds if self.verdict == "holds" else fails


def compare(
    printed: str,
    recomputed: Any,
    inputs: Mapping[Any, Any] | None = None,
) -> Comparison:
    """Judge a printed number against its recomputed value.

    Parameters
    ----------
    printed
        The number as the paper prints it, such as ``"4.9 × 10²⁵"``, ``"$1.2 million"``, ``"5%"``
        or ``"<0.001"``. Every digit counts, trailing zeros too: write a round figure as ``"4e5"``.
        A fraction such as ``"1/3"`` is exact, and so is a bound.
    recomputed
        A number, or a SymPy expression or a function of the ``inputs``. An expression is enclosed
        over all inputs that round to the printed ones; a function can only be searched.
    inputs
        Values by symbol or name. A string is a printed, rounded input, which may be off by half
        a unit of its last digit; a number is exact.

    Raises
    ------
    ValueError, TypeError
        If either side is not understood, or the verdict cannot be settled.

    Examples
    --------
    >>> compare("4.89e25", 4.8925e25).verdict
    'holds'
    >>> compare("1.6 × 10^22", 1.668e22)
    Comparison(verdict='rounding', reason='truncated, not rounded')
    >>> compare("0.250", 0.26).verdict
    'fails'
    >>> compare("6.35", lambda side: side**2, {"side": "2.5"}).verdict
    'rounding'
    """
    theirs = parse(printed)
    with precision(_bits(theirs)):
        ruling = _ruled(theirs, _recomputed(recomputed, inputs))
    return Comparison(ruling.verdict, ruling.reason(theirs))


def check(printed: str, derived: Any, inputs: Mapping[Any, Any] | None) -> dict[str, Any]:
    """Compare a printed number with its recomputed value, and give the fields of a finding."""
    theirs = parse(printed)

    def stress() -> list[tuple[str, bool]]:
        with precision(_bits(theirs)):
            relation = theirs.form if theirs.form[0] in "<>" else ""
            return [
                (
                    relation + _written(copy.value, theirs, ours),
                    _judge(copy, ours, thorough=False).verdict == "fails",
                )
                for copy in _corrupted(theirs, ours)
            ]

    with precision(_bits(theirs)):
        ours = _recomputed(derived, inputs)
        result = _ruled(theirs, ours)
        evidence, example = result.reason(theirs), None
        if result.verdict == "fails":
            caveat, kinder = _zeros(theirs, ours)
            evidence += caveat
            example = _gap(theirs, ours) + _range(theirs, ours) + kinder
            if isinstance(ours.box, Searched) and ours.rounded:
                evidence += "; the rounding of what went in was searched, not enclosed"
            evidence += _passed_over(ours)
        elif result.inputs is not None:
            evidence += _coarse(theirs, ours)
        if isinstance(ours.box, Searched) and not callable(derived):
            evidence += "; evaluated numerically, with no bound on the error"
        evidence += unconfirmed(ours.rests_on)
        return {
            "kind": "number",
            "printed": printed,
            "recomputed": _written(ours.value, theirs, ours),
            "verdict": result.verdict,
            "method": "computed",
            "evidence": evidence,
            "counterexample": example,
            "rounding": result.causes,
            "relations": _relations(printed, theirs, ours, result),
            "stress": stress,
            "inputs": ours.inputs,
        }


def _relations(
    text: str, printed: Printed, ours: Recomputed, ruling: _Ruling
) -> tuple[Relation | None, ...]:
    """All that the verdict says of the formula."""
    if ours.formula is None:
        return (None,)
    centre, exactly = ours.box.centre, [printed.rounded(fmpq(0))]
    if printed.form == "digits":
        exactly.append(printed.truncated(fmpq(0)))
    verbs = ["rounds to", "is cut short to"] if exactly[1:] else ["meets"]
    if ruling.verdict == "fails":
        found = [relations.refuted(f"the value {verbs[0]} {text}", ours, exactly[0])]
        if not ours.rounded:
            name = f"the value is not cut short to {text}"
            return (*found, *(relations.missed(name, ours, target) for target in exactly[1:]))
        for verb, target in zip(verbs, exactly, strict=True):
            found.append(relations.never(f"no value from such inputs {verb} {text}", ours, target))
        return tuple(found)
    index = 1 if ruling.truncated else 0
    target, point = exactly[index], centre if ruling.inputs is None else ruling.inputs
    # The allowance for floats, or for a search, is recorded only if the verdict needs it.
    side = ours.box.side(point, target)
    if side != 0 and (side is not None or ours.error or point != centre):
        target = _targets(printed, ours)[index]
    if ruling.verdict == "holds":
        return (relations.reached(f"the value {verbs[0]} {text}", ours, target, centre),)
    name = f"the value {verbs[index]} {text}"
    if ruling.inputs is not None:
        name, point = "at some such inputs, " + name, relations.shortest(point, ours, target)
    return (
        relations.missed(f"the value is not quite {text}", ours, exactly[0]),
        relations.reached(name, ours, target, point),
    )


def _bits(printed: Printed) -> int:
    return 128 + 8 * printed.figures


def _recomputed(source: Any, inputs: Mapping[Any, Any] | None) -> Recomputed:
    ours = Recomputed(source, inputs)
    if ours.value is None:
        at = ", ".join(f"{name} = {value}" for name, value in ours.inputs.items())
        raise ValueError(
            f"the recomputed value must be a finite real number, but is undefined, complex or "
            f"too large to evaluate{f' at {at}' if at else ''}; "
            "where a formula gives 0/0, give its limit"
        )
    return ours


def _ruled(printed: Printed, ours: Recomputed) -> _Ruling:
    """The verdict, unless it would accuse on SymPy's word."""
    ruling = _judge(printed, ours)
    if ruling.verdict == "fails" and ours.rests_on:
        raise ValueError(
            f"the printed number differs from SymPy's value of {ours.rests_on[0]}, but that "
            "cannot be confirmed, so there is no verdict; give its closed form, or a Python "
            "function that computes it"
        )
    return ruling


def _judge(printed: Printed, ours: Recomputed, thorough: bool = True) -> _Ruling:
    """Give the kindest verdict that the digits support."""
    rounded, *truncated = targets = _targets(printed, ours)
    if _is_in(rounded, ours):
        blurred = printed.form == "digits" and not _is_in(printed.rounded(fmpq(0)), ours)
        last = max((p.unit for p in printed.coarser()), default=printed.unit)
        if blurred and last < abs(printed.value) * ours.error:
            raise ValueError(
                "the printed number has more digits than the recomputed float can vouch for; "
                "recompute it exactly, with SymPy"
            )
        return _Ruling("holds")
    if truncated and _is_in(truncated[0], ours):
        return _Ruling("rounding", truncated=True)
    if hit := _reached(targets, ours.box, thorough):
        return _Ruling("rounding", truncated=hit[0] is not rounded, inputs=hit[1])
    return _Ruling("fails")


def _targets(printed: Printed, ours: Recomputed) -> list[Target]:
    """The values that round to a printed number and, if it has digits, those cut short to it."""
    if printed.form == "fraction":  # A point is too thin for a search to hit.
        return [printed.rounded(min(ours.error * _PILED_UP**2, fmpq(1, 10**6)) or fmpq(1, 2**100))]
    last = printed.unit / (abs(printed.value) or printed.unit)
    error = max(ours.error, min(ours.error * _PILED_UP, last / 1000))
    if printed.form != "digits":
        return [printed.rounded(error)]
    return [printed.rounded(error), printed.truncated(ours.error)]


def _is_in(target: Target, ours: Recomputed) -> bool:
    """Whether the value at the printed inputs is in the target, to as many digits as it takes."""
    if (side := target.side(ours.value)) is not None or not isinstance(ours.box, Enclosed):
        return side == 0
    with precision(_TIE_BITS):
        value = ours.box.enclose(ours.box.centre, _TIE_BITS)
        if value is not None and (side := target.side(value)) is not None:
            return side == 0
        for end in (target.low, target.high):
            if end is not None and ours.value.overlaps(arb(end)) and ours.equals(end):
                return target.side(end) == 0
    raise ValueError(
        "cannot tell on which side of the printed number's limits the recomputed value lies; "
        "simplify the formula"
    )


def _reached(
    targets: list[Target], box: Box, thorough: bool = True
) -> tuple[Target, Coordinates] | None:
    """The first of the targets that some point of the box gives, and that point."""
    doubt = None
    for target in targets if box.ranges else []:
        try:
            if (point := box.reach(target, thorough)) is not None:
                return target, point
        except Unsettled as error:
            doubt = error
    if doubt:
        raise doubt
    return None


def _passes(printed: Printed, ours: Recomputed, box: Box) -> bool | None:
    """Whether the number passes on another box, or None if a brief look does not settle it."""
    targets = _targets(printed, ours)
    if any(target.side(ours.value) == 0 for target in targets):
        return True
    try:
        return _reached(targets, box, thorough=False) is not None
    except Unsettled:
        return None


def _zeros(printed: Printed, ours: Recomputed) -> tuple[str, str]:
    """What to add to the evidence and to the counterexample, if trailing zeros decide a failure."""
    for reading in itertools.islice(printed.coarser(), 40):
        if _passes(reading, ours, ours.box):
            figures = f"{reading.figures} significant figure{'s' if reading.figures > 1 else ''}"
            return ", if its trailing zeros are significant", f" Read to {figures}, it would pass."
    # A zero after the point is written to be significant. One before it may only fill a place.
    round_ones = {
        name: list(p.coarser())[-1]
        for name, p in ours.rounded.items()
        if str(ours.inputs[name]).count(".") == 0 and any(p.coarser())
    }
    if round_ones and _passes(printed, ours, ours.over(ours.rounded | round_ones)):
        listed = _listed(list(round_ones), ours)
        return (
            f", if the trailing zeros of {listed} are significant",
            " If those zeros only fill places, it would pass.",
        )
    return "", ""


def _coarse(printed: Printed, ours: Recomputed) -> str:
    """What to add to the evidence, if a pass depends on inputs of one significant figure."""

    def needed(names: list[str]) -> bool:
        rest = {name: p for name, p in ours.rounded.items() if name not in names}
        return _passes(printed, ours, ours.over(rest)) is False

    coarse = [name for name, p in ours.rounded.items() if p.figures == 1]
    if not coarse or not needed(coarse):
        return ""
    names = [name for name in coarse if needed([name])] or coarse
    verb = "are" if names[1:] else "is"
    return f", but only because {_listed(names, ours)} {verb} so coarse (one significant figure)"


def _passed_over(ours: Recomputed) -> str:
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


def _written(value: Any, printed: Printed, ours: Recomputed) -> str:
    digits = max(printed.figures + 1, 5)
    return written(value, min(digits, 17) if ours.error > fmpq(1, 2**53) else digits, printed.power)


def _gap(printed: Printed, ours: Recomputed) -> str:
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


def _range(printed: Printed, ours: Recomputed) -> str:
    """What the rounding of the inputs allows, on the side that matters."""
    if not ours.rounded:
        return ""
    spans = ours.box.spans()
    if any(low < printed.value < high for low, high in spans) or not spans:
        verb = "were found to give" if isinstance(ours.box, Searched) else "give"
        return f" No inputs that round to the printed ones {verb} it."
    below = [_written(high, printed, ours) for _, high in spans if high <= printed.value]
    above = [_written(low, printed, ours) for low, _ in spans if low >= printed.value]
    if below and above:
        return f" Rounded inputs allow nothing between {below[-1]} and {above[0]}."
    if not all(end.is_finite() for span in spans for end in span):
        limit = f"above {below[-1]}" if below else f"below {above[0]}"
        return f" Rounded inputs allow nothing {limit}."
    low, high = (_written(end, printed, ours) for end in (spans[0][0], spans[-1][1]))
    if isinstance(ours.box, Searched):
        return f" A search of the rounded inputs found {low} to {high}."
    return f" Rounded inputs allow only values from {low} to {high}." if low != high else ""


def _corrupted(printed: Printed, ours: Recomputed) -> Iterator[Printed]:
    """The nearest values above and below that no rounding or truncation can reach."""
    value = arb(ours.value)
    spans = ours.box.spans() if ours.rounded else [(value.lower(), value.upper())]
    edges = [-INF, *itertools.chain(*spans), INF]
    gaps = list(zip(edges[::2], edges[1::2], strict=True))
    below = [(high, low) for low, high in reversed(gaps) if high <= value.upper()]
    above = [(low, high) for low, high in gaps if low >= value.lower()]
    for way, side, unless in ((-1, below, ">"), (1, above, "<")):
        for near, far in side if printed.form[0] != unless else []:
            if not near.is_finite() or not abs(near / printed.unit) < arb(2) ** 10_000:
                continue
            margin = (
                abs(near) * ours.error * _PILED_UP * (_PILED_UP if printed.form[0] == "f" else 1)
            )
            steps = ((way * near + 2 * margin) / printed.unit).upper().ceil().upper().fmpq() + 1
            copy = dataclasses.replace(printed, value=way * steps * printed.unit)
            if way * far > (steps + 1) * printed.unit + 2 * margin:
                yield copy
                break
