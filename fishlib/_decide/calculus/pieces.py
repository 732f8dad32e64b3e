"""The branch of a piecewise formula that applies somewhere."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.core.relational import Relational

from ..claim.domain import INFINITIES, RELATIONS
from ..facts import pieces_of
from ..prove.premises import Unconfirmed

#: The sign that a formula has throughout the place in question: -1, 0 or 1.
Sign = Callable[[sp.Expr], int]


def branch(expr: Any, variable: sp.Symbol, sign: Sign) -> sp.Expr:
    """``expr`` without its kinks and jumps in ``variable``, but for those of floor and its kin."""
    if not isinstance(expr, sp.Add | sp.Mul | sp.Pow | sp.Min | sp.Max | sp.Function):
        return expr
    if not (expr.has(variable) or expr.has(sp.Piecewise)):
        return expr
    if pieces := pieces_of(expr):
        for value, when in pieces:
            if _is_met(when, variable, sign):
                return branch(value, variable, sign)
        return sp.nan
    return expr.func(*(branch(part, variable, sign) for part in expr.args))


def _is_met(condition: Any, variable: sp.Symbol, sign: Sign) -> bool:
    condition = sp.to_nnf(condition, simplify=False)
    if condition in (sp.true, sp.false):
        return bool(condition)
    if isinstance(condition, sp.And | sp.Or):
        join = all if isinstance(condition, sp.And) else any
        return join(_is_met(part, variable, sign) for part in condition.args)
    if not isinstance(condition, Relational):
        raise Unconfirmed
    compare = RELATIONS[condition.rel_op]
    if condition.lhs in INFINITIES or condition.rhs in INFINITIES:
        return compare(INFINITIES.get(condition.lhs, 0), INFINITIES.get(condition.rhs, 0))
    return compare(sign(branch(condition.lhs - condition.rhs, variable, sign)), 0)
