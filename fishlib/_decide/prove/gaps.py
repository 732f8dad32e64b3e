"""Where a formula has no real value, as conditions that are read off the table of facts."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import sympy as sp

from ..claim import unknowns
from ..claim.domain import INFINITIES, related
from ..facts import CONSTANTS, U, definition_of, facts_of, pieces_of


class Gap(NamedTuple):
    """Where ``guard`` is met, a part of a formula is not real if ``edge`` is negative, or has no
    value if ``edge`` is zero. A piecewise formula has no value where it has no branch."""

    kind: Literal["not real", "no value", "no branch"]
    edge: sp.Expr
    guard: Any = sp.true

    @property
    def side(self) -> int:
        """The sign of ``edge`` in the gap."""
        return -1 if self.kind == "not real" else 0

    @property
    def condition(self) -> Any:
        if self.edge == 0:
            return self.guard
        return sp.And(self.guard, related(self.edge, "<" if self.kind == "not real" else "==", 0))


def gaps(expr: sp.Expr) -> list[Gap]:
    """The gaps of a formula, inner parts first. They are all its gaps only if it `is_tabled`."""
    return list(dict.fromkeys(_gaps(expr)))


def is_tabled(expr: sp.Expr) -> bool:
    """Whether every part of a formula is arithmetic, an unknown, or in the table."""
    if expr.is_Rational or expr.is_Symbol or expr in CONSTANTS or unknowns.is_unknown(expr):
        return True
    if isinstance(expr, sp.Piecewise):
        return all(is_tabled(value) for value, _ in expr.args)
    is_arithmetic = expr.is_Add or expr.is_Mul or expr.is_Pow
    if is_arithmetic or facts_of(expr) or pieces_of(expr) or definition_of(expr) is not None:
        return all(map(is_tabled, expr.args))
    return isinstance(expr, sp.CRootOf) and bool(expr.is_real)


def is_smooth(expr: sp.Expr, variable: sp.Symbol) -> bool:
    """Whether a formula is analytic in ``variable`` wherever no gap's edge is zero or negative."""
    if not expr.has(variable) or expr.is_Symbol or unknowns.is_unknown(expr):
        return is_tabled(expr)
    if facts := facts_of(expr):
        return facts.smooth and is_smooth(expr.args[0], variable)
    if (definition := definition_of(expr)) is not None:
        return is_smooth(definition, variable)
    is_arithmetic = expr.is_Add or expr.is_Mul or expr.is_Pow
    return is_arithmetic and all(is_smooth(part, variable) for part in expr.args)


def _gaps(expr: Any) -> Iterator[Gap]:
    if expr in (sp.nan, sp.zoo):
        yield Gap("no value", sp.S.Zero)
    elif isinstance(expr, sp.Piecewise):
        yield from _piecewise_gaps(expr)
    elif isinstance(expr, sp.Add | sp.Mul | sp.Pow | sp.Min | sp.Max | sp.Function):
        for part in expr.args:
            yield from _gaps(part)
        yield from (gap for gap in _own_gaps(expr) if _may_occur(gap))


def _may_occur(gap: Gap) -> bool:
    return not gap.edge.is_Rational or sp.sign(gap.edge) == gap.side


def _own_gaps(expr: Any) -> Iterator[Gap]:
    if expr.is_Pow:
        base, exponent = expr.args
        if not exponent.is_integer:
            yield Gap("not real", base)
        if not exponent.is_nonnegative:
            yield Gap(
                "no value", base, sp.true if exponent.is_negative else related(exponent, "<", 0)
            )
    elif facts := facts_of(expr):
        u, (low, high) = expr.args[0], facts.real
        if low not in INFINITIES:
            yield Gap("not real", u - low)
        if high not in INFINITIES:
            yield Gap("not real", high - u)
        if facts.poles is not None:
            yield Gap("no value", facts.poles.subs(U, u))
    elif (definition := definition_of(expr)) is not None:
        yield from _gaps(definition)


def _piecewise_gaps(expr: sp.Piecewise) -> Iterator[Gap]:
    unmet = sp.true
    for value, when in expr.args:
        if value in INFINITIES:
            yield Gap("no value", sp.S.Zero, sp.And(unmet, when))
        for gap in _gaps(value):
            yield gap._replace(guard=sp.And(unmet, when, gap.guard))
        unmet = sp.And(unmet, sp.Not(when))
    if unmet is not sp.false:
        yield Gap("no branch", sp.S.Zero, unmet)
