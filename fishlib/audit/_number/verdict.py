"""The check of a printed number."""

import dataclasses
import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from flint import arb

from ..._decide.arithmetic.balls import precision
from ..._decide.arithmetic.intervals import INF
from .._wording.evidence import unconfirmed
from . import relations, remarks
from .box import Searched
from .printed import Printed, parse
from .recomputed import Recomputed
from .ruling import PILED_UP, kindest, rule


@dataclass(frozen=True)
class Comparison:
    """The ``verdict`` on a printed number (holds, rounding or fails) and the ``reason`` for it."""

    verdict: str
    reason: str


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
        ruling = rule(theirs, _recomputed(recomputed, inputs))
    return Comparison(ruling.verdict, ruling.reason(theirs))


def check(printed: str, derived: Any, inputs: Mapping[Any, Any] | None) -> dict[str, Any]:
    """Compare a printed number with its recomputed value, and give the fields of a finding."""
    theirs = parse(printed)

    def stress() -> list[tuple[str, bool]]:
        with precision(_bits(theirs)):
            relation = theirs.form if theirs.form[0] in "<>" else ""
            return [
                (
                    relation + remarks.as_printed(copy.value, theirs, ours),
                    kindest(copy, ours, thorough=False).verdict == "fails",
                )
                for copy in _corrupted(theirs, ours)
            ]

    with precision(_bits(theirs)):
        ours = _recomputed(derived, inputs)
        result = rule(theirs, ours)
        evidence, example = result.reason(theirs), None
        if result.verdict == "fails":
            caveat, kinder = remarks.trailing_zeros(theirs, ours)
            evidence += caveat
            example = remarks.gap(theirs, ours) + remarks.allowed(theirs, ours) + kinder
            if isinstance(ours.box, Searched) and ours.rounded:
                evidence += "; the rounding of what went in was searched, not enclosed"
            evidence += remarks.passed_over(ours)
        elif result.inputs is not None:
            evidence += remarks.coarse_inputs(theirs, ours)
        if isinstance(ours.box, Searched) and not callable(derived):
            evidence += "; evaluated numerically, with no bound on the error"
        evidence += unconfirmed(ours.rests_on)
        return {
            "kind": "number",
            "printed": printed,
            "recomputed": remarks.as_printed(ours.value, theirs, ours),
            "verdict": result.verdict,
            "method": "computed",
            "evidence": evidence,
            "counterexample": example,
            "rounding": result.causes,
            "relations": relations.of_ruling(printed, theirs, ours, result),
            "stress": stress,
            "inputs": ours.inputs,
        }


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
            margin = abs(near) * ours.error * PILED_UP * (PILED_UP if printed.form[0] == "f" else 1)
            steps = ((way * near + 2 * margin) / printed.unit).upper().ceil().upper().fmpq() + 1
            copy = dataclasses.replace(printed, value=way * steps * printed.unit)
            if way * far > (steps + 1) * printed.unit + 2 * margin:
                yield copy
                break
