"""Whether a printed number holds, is a matter of rounding, or fails."""

from dataclasses import dataclass

from flint import arb, fmpq

from ..._decide.arithmetic.balls import precision
from .box import Box, Coordinates, Enclosed, Unsettled
from .printed import Printed, Target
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
PILED_UP = 2**11
_TIE_BITS = 8192


@dataclass(frozen=True)
class Ruling:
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


def rule(printed: Printed, ours: Recomputed) -> Ruling:
    """The verdict, unless it would accuse on SymPy's word."""
    ruling = kindest(printed, ours)
    if ruling.verdict == "fails" and ours.rests_on and not _surely_misses(printed, ours):
        raise ValueError(
            f"the printed number differs from SymPy's value of {ours.rests_on[0]}, but that "
            "cannot be confirmed, so there is no verdict; give its closed form, or a Python "
            "function that computes it"
        )
    return ruling


def _surely_misses(printed: Printed, ours: Recomputed) -> bool:
    """Whether a rigorous enclosure bears out SymPy's value, and is clear of every target."""
    if (whole := ours.enclosure()) is None or not whole.overlaps(arb(ours.value)):
        return False
    return all(target.side(whole) in (-1, 1) for target in targets_of(printed, ours))


def kindest(printed: Printed, ours: Recomputed, thorough: bool = True) -> Ruling:
    """Give the kindest verdict that the digits support."""
    rounded, *truncated = targets = targets_of(printed, ours)
    if _is_in(rounded, ours):
        blurred = printed.form == "digits" and not _is_in(printed.rounded(fmpq(0)), ours)
        last = max((p.unit for p in printed.coarser()), default=printed.unit)
        if blurred and last < abs(printed.value) * ours.error:
            raise ValueError(
                "the printed number has more digits than the recomputed float can vouch for; "
                "recompute it exactly, with SymPy"
            )
        return Ruling("holds")
    if truncated and _is_in(truncated[0], ours):
        return Ruling("rounding", truncated=True)
    if hit := _reached(targets, ours.box, thorough):
        return Ruling("rounding", truncated=hit[0] is not rounded, inputs=hit[1])
    return Ruling("fails")


def targets_of(printed: Printed, ours: Recomputed) -> list[Target]:
    """The values that round to a printed number and, if it has digits, those cut short to it."""
    if printed.form == "fraction":  # A point is too thin for a search to hit.
        return [printed.rounded(min(ours.error * PILED_UP**2, fmpq(1, 10**6)) or fmpq(1, 2**100))]
    last = printed.unit / (abs(printed.value) or printed.unit)
    error = max(ours.error, min(ours.error * PILED_UP, last / 1000))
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


def passes(printed: Printed, ours: Recomputed, box: Box) -> bool | None:
    """Whether the number passes on another box, or None if a brief look does not settle it."""
    targets = targets_of(printed, ours)
    if any(target.side(ours.value) == 0 for target in targets):
        return True
    try:
        return _reached(targets, box, thorough=False) is not None
    except Unsettled:
        return None
