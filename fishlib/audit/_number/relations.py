"""The verdict on a printed number, as relations that another checker can decide."""

import dataclasses

import sympy as sp
from flint import fmpq

from .._data.relation import Relation, at_values, is_real
from .box import Coordinates, Enclosed
from .printed import Printed, Target
from .recomputed import Recomputed, rational
from .ruling import Ruling, targets_of

_NEGATIONS = {"==": "!=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MOST_EXTRA_DIGITS = 60


def of_ruling(
    text: str, printed: Printed, ours: Recomputed, ruling: Ruling
) -> tuple[Relation | None, ...]:
    """All that the verdict says of the formula."""
    if ours.formula is None:
        return (None,)
    centre, exactly = ours.box.centre, [printed.rounded(fmpq(0))]
    if printed.form == "digits":
        exactly.append(printed.truncated(fmpq(0)))
    verbs = ["rounds to", "is cut short to"] if exactly[1:] else ["meets"]
    if ruling.verdict == "fails":
        found = [_refuted(f"the value {verbs[0]} {text}", ours, exactly[0])]
        if not ours.rounded:
            name = f"the value is not cut short to {text}"
            return (*found, *(_missed(name, ours, target) for target in exactly[1:]))
        for verb, target in zip(verbs, exactly, strict=True):
            found.append(_never(f"no value from such inputs {verb} {text}", ours, target))
        return tuple(found)
    index = 1 if ruling.truncated else 0
    target, point = exactly[index], centre if ruling.inputs is None else ruling.inputs
    # The allowance for floats, or for a search, is recorded only if the verdict needs it.
    side = ours.box.side(point, target)
    if side != 0 and (side is not None or ours.error or point != centre):
        target = targets_of(printed, ours)[index]
    if ruling.verdict == "holds":
        return (_reached(f"the value {verbs[0]} {text}", ours, target, centre),)
    name = f"the value {verbs[index]} {text}"
    if ruling.inputs is not None:
        name, point = "at some such inputs, " + name, _shortest(point, ours, target)
    return (
        _missed(f"the value is not quite {text}", ours, exactly[0]),
        _reached(name, ours, target, point),
    )


def _reached(name: str, ours: Recomputed, target: Target, point: Coordinates) -> Relation:
    """The value is in the target at this point of the box."""
    given = ours.ranges() if point != ours.box.centre else ()
    return _inside(name, ours, target, (*given, *at_values(_inputs(ours, point))))


def _missed(name: str, ours: Recomputed, target: Target) -> Relation:
    """The value is outside the target at the printed inputs."""
    return _negated(_reached(name, ours, target, ours.box.centre))


def _refuted(name: str, ours: Recomputed, target: Target) -> Relation:
    """The same, as the paper's claim with its counterexample."""
    claim, point = _reached(name, ours, target, ours.box.centre), _inputs(ours, ours.box.centre)
    return dataclasses.replace(claim, true=False, method="counterexample", point=point)


def _never(name: str, ours: Recomputed, target: Target) -> Relation:
    """The value is outside the target on the whole box."""
    given = (*ours.ranges(), *at_values(ours.constants))
    enclosed = isinstance(ours.box, Enclosed)
    if not ours.box.is_real_throughout():
        given += (is_real(ours.formula),)
    outside = _negated(_inside(name, ours, target, given))
    return dataclasses.replace(outside, method="proved" if enclosed else "sampled")


def _shortest(point: Coordinates, ours: Recomputed, target: Target) -> Coordinates:
    """A point of the box that hits as this one does, in as few decimals as will do."""
    inputs: list[Printed] = list(ours.rounded.values())
    for extra in range(1, _MOST_EXTRA_DIGITS):
        steps = [printed.unit / 10**extra for printed in inputs]
        near = tuple((x / h + fmpq(1, 2)).floor() * h for x, h in zip(point, steps, strict=True))
        if ours.box.side(near, target) == 0:
            return near
    return point


def _inside(name: str, ours: Recomputed, target: Target, given: tuple[object, ...]) -> Relation:
    centre = None
    if target.low is None:
        assert target.high is not None  # A bound has one end.
        relation, right = "<" if target.open_high else "<=", rational(target.high)
    elif target.high is None:
        relation, right = ">" if target.open_low else ">=", rational(target.low)
    elif target.low == target.high:
        relation, right = "==", rational(target.low)
    else:
        # The closed end of a truncation is the printed value, which counts as rounded.
        relation = "<" if target.open_low or target.open_high else "<="
        centre = rational((target.high + target.low) / 2)
        right = rational((target.high - target.low) / 2)
    return Relation(
        name=name,
        left=ours.formula,
        relation=relation,
        right=right,
        given=given,
        true=True,
        method="computed",
        centre=centre,
    )


def _negated(claim: Relation) -> Relation:
    return dataclasses.replace(claim, relation=_NEGATIONS[claim.relation])


def _inputs(ours: Recomputed, point: Coordinates) -> dict[sp.Symbol, sp.Expr]:
    return ours.constants | dict(zip(ours.axes, map(rational, point), strict=True))
