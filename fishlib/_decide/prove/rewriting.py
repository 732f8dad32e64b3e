"""Proofs by SymPy's rewriting, for the identities and signs that are beyond the solver."""

import functools
from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..budget import attempt
from ..claim.problem import Problem

_QUICK_CALLS, _THOROUGH_CALLS = 1_000_000, 1_500_000
_SIGNS = {
    "==": "is_zero",
    "!=": "is_nonzero",
    "<": "is_negative",
    "<=": "is_nonpositive",
    ">": "is_positive",
    ">=": "is_nonnegative",
}


def expands_to_zero(problem: Problem) -> bool:
    """Whether the two sides are the same once they are multiplied out."""
    difference = problem.left - problem.right
    return difference == 0 or bool(
        attempt(lambda: _vanishes(_without_roots(difference)), _QUICK_CALLS)
    )


def simplifies(problem: Problem) -> bool:
    """Whether SymPy can show the claim, over ranges that include the claim's own."""
    difference = problem.left - problem.right
    forms = dict.fromkeys([difference, _unbounded(difference, problem.ranges)])
    routes: list[Callable[[Any], Any]] = [_factored, sp.simplify]
    if difference.has(TrigonometricFunction, HyperbolicFunction):
        routes.insert(0, lambda form: _factored(form.rewrite(sp.exp)))
    if difference.has(sp.log):
        routes.insert(
            1,
            lambda form: _factored(
                form.replace(sp.log, lambda x: sp.expand_log(sp.log(sp.factor(x))))
            ),
        )

    def shows(route: Callable[[Any], Any], form: sp.Expr) -> bool:
        return bool(getattr(route(_without_roots(form)), _SIGNS[problem.relation]))

    ways = (functools.partial(shows, route, form) for route in routes for form in forms)
    return any(attempt(way, _THOROUGH_CALLS) for way in ways)


def is_zero(number: sp.Expr) -> bool:
    """Whether an exact number is zero, by algebra and not by its digits."""

    def work() -> bool:
        if number == 0 or _vanishes(number) or sp.simplify(number) == 0:
            return True
        return bool(sp.minimal_polynomial(number, sp.Dummy()).is_Symbol)

    return bool(attempt(work, _QUICK_CALLS // 4))


def _vanishes(form: sp.Expr) -> bool:
    return sp.expand(sp.numer(sp.together(form))) == 0


def _factored(form: sp.Expr) -> sp.Expr:
    top, bottom = sp.fraction(sp.together(form))
    top = sp.expand(top)
    return sp.factor(top) / sp.factor(bottom) if top != 0 else top


def _unbounded(expr: sp.Expr, ranges: dict[sp.Symbol, Any]) -> sp.Expr:
    """Rewrite ``expr`` in positive symbols that sweep the ranges, for SymPy to read signs."""
    for symbol, (low, high) in reversed(ranges.items()):
        if symbol.is_integer or not symbol.is_Symbol or (low is -sp.oo and high is sp.oo):
            continue
        u = sp.Dummy(positive=True)
        if high is sp.oo:
            expr = expr.subs(symbol, low + u)
        else:
            expr = expr.subs(symbol, high - u if low is -sp.oo else (low + high * u) / (1 + u))
    return expr


def _without_roots(expr: sp.Expr) -> sp.Expr:
    """Replace a positive symbol that stands under a root by a power of itself."""
    if expr.has(sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Derivative):
        return expr
    orders: dict[sp.Symbol, int] = {}
    for power in expr.atoms(sp.Pow):
        base, exponent = power.args
        if base.is_Symbol and base.is_positive and not base.is_rational and exponent.is_Rational:
            orders[base] = sp.ilcm(orders.get(base, 1), exponent.q)
    return expr.xreplace({symbol: symbol**order for symbol, order in orders.items()})
