"""The verdict on a printed number, as relations that another checker can decide."""

import dataclasses

import sympy as sp
from flint import fmpq

from .._data.relation import Relation, at_values, is_real
from .box import Coordinates, Enclosed
from .printed import Printed, Target
from .recomputed import Recomputed, rational

_NEGATIONS = {"==": "!=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MOST_EXTRA_DIGITS = 60


def reached(name: str, ours: Recomputed, target: Target, point: Coordinates) -> Relation:
    """The value is in the target at this point of the box."""
    given = ours.ranges() if point != ours.box.centre else ()
    return _inside(name, ours, target, (*given, *at_values(_inputs(ours, point))))


def missed(name: str, ours: Recomputed, target: Target) -> Relation:
    """The value is outside the target at the printed inputs."""
    return _negated(reached(name, ours, target, ours.box.centre))


def refuted(name: str, ours: Recomputed, target: Target) -> Relation:
    """The same, as the paper's claim with its counterexample."""
    claim, point = reached(name, ours, target, ours.box.centre), _inputs(ours, ours.box.centre)
    return dataclasses.replace(claim, true=False, method="counterexample", point=point)


def never(name: str, ours: Recomputed, target: Target) -> Relation:
    """The value is outside the target on the whole box."""
    given = (*ours.ranges(), *at_values(ours.constants))
    enclosed = isinstance(ours.box, Enclosed)
    if not ours.box.is_real_throughout():
        given += (is_real(ours.formula),)
    outside = _negated(_inside(name, ours, target, given))
    return dataclasses.replace(outside, method="proved" if enclosed else "sampled")


def shortest(point: Coordinates, ours: Recomputed, target: Target) -> Coordinates:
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
