"""Calculus that could not be confirmed, and that Arb cannot evaluate.

SymPy's value may then stand in for it. That supports a sampled verdict that says so, and neither
a proof nor an accusation.
"""

from dataclasses import replace
from typing import Any

import sympy as sp

from .calculus import may_be_proposed, proposals
from .claim.domain import BINDERS, Point
from .claim.problem import Problem
from .prove.premises import Premises


class Contradicted(ValueError):
    """A value that SymPy gave is at odds with the claim, or with a numerical estimate."""


def with_proposals(problem: Problem) -> Problem:
    """The problem with SymPy's value for each operation that has one."""
    premises = Premises(problem.conditions, problem.floats)
    values = {}
    for operation in _outermost(sp.Tuple(problem.left, problem.right)):
        if may_be_proposed(operation, premises):
            value = proposals.closed_form(operation)
            if value is not None:
                values[operation] = value
    left, right = (side.xreplace(values) for side in (problem.left, problem.right))
    return replace(problem, left=left, right=right, rests_on=tuple(values))


def cross_check(problem: Problem, points: list[Point]) -> None:
    """Hold each of SymPy's values against a rough numerical one, at some points."""
    for operation in problem.rests_on:
        value: Any = proposals.closed_form(operation)
        for point in points if operation.free_symbols else points[:1]:
            known = point | problem.centres
            if proposals.contradicts(operation.subs(known), value.subs(known)):
                raise Contradicted(
                    f"SymPy's value of {operation} disagrees with a numerical one "
                    f"{problem.near(point)}, so there is no verdict; give the closed form yourself"
                )


def ties(problem: Problem, base: Point) -> list[Point]:
    """Points where a limit may differ from the general one: a symbol is 0, 1 or another."""
    limits = [operation for operation in problem.rests_on if isinstance(operation, sp.Limit)]
    symbols = [s for s in problem.symbols if s in sp.Tuple(*limits).free_symbols]
    return [
        base | {symbol: value}
        for n, symbol in enumerate(symbols)
        for value in (sp.S.Zero, sp.S.One, *(base[other] for other in symbols[:n]))
    ]


def _outermost(expr: Any) -> list[sp.Expr]:
    if isinstance(expr, BINDERS):
        return [expr]
    return [operation for part in expr.args for operation in _outermost(part)]
