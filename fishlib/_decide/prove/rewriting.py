"""Identities, by multiplying out. It is polynomial arithmetic on whatever the formula is made of.

SymPy's `simplify` is not used: it carries out limits, integrals and sums unasked, and applies
rules that no test here holds.
"""

import functools
from typing import Any

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..budget import attempt
from ..facts import U, V, by_definitions, facts_of
from .gaps import is_tabled

_CALLS = 1_500_000
_LONGEST_STEP = 20


def expands_to_zero(expr: sp.Expr) -> bool:
    """Whether multiplying out gives zero. The formula then is zero wherever it is finite."""
    return expr == 0 or bool(attempt(lambda: _vanishes(expr), _CALLS))


def rewrites_to_zero(expr: sp.Expr) -> bool:
    """Whether it does so after the table's definitions and steps, Euler's formula and the laws
    of logarithms. The formula then is zero outside its gaps."""
    if expands_to_zero(expr):
        return True
    # The table speaks of real arguments only.
    definitions = [by_definitions] if is_tabled(expr) else []
    for rewrite in (*definitions, _by_euler, _split_logarithms, _by_steps):
        rewritten = attempt(functools.partial(rewrite, expr), _CALLS)
        if rewritten is not None and rewritten != expr:
            expr = rewritten
            if expands_to_zero(expr):
                return True
    return False


def is_zero(number: sp.Expr) -> bool:
    """Whether a finite number is zero, by algebra and not by its digits."""
    if rewrites_to_zero(number):
        return True
    return bool(attempt(lambda: sp.minimal_polynomial(number, sp.Dummy()).is_Symbol, _CALLS // 6))


def _vanishes(form: sp.Expr) -> bool:
    return sp.expand(sp.numer(sp.together(_without_roots(form)))) == 0


def _by_euler(expr: sp.Expr) -> sp.Expr:
    return expr.rewrite(TrigonometricFunction, sp.exp)


def _split_logarithms(expr: sp.Expr) -> sp.Expr:
    """Split each logarithm, and each power's base, into its factors that are known positive."""
    split = expr.replace(sp.log, lambda x: sp.expand_log(sp.log(sp.factor(x))))
    return split.replace(
        lambda node: node.is_Pow and not node.exp.is_Integer,
        lambda node: sp.expand_power_base(sp.factor(node.base) ** node.exp),
    )


def _by_steps(expr: sp.Expr) -> sp.Expr:
    """Write f(u + 2) and x^(u + 2) in terms of the lowest of their kind, such as f(u) and x^u."""
    families: dict[Any, list[tuple[Any, sp.Expr]]] = {}
    for node in expr.atoms(sp.Pow, sp.Function):
        if node.is_Pow and not node.exp.is_Rational:
            kind, argument = node.base, node.exp
        elif (facts := facts_of(node)) and facts.step is not None:
            kind, argument = type(node), node.args[0]
        else:
            continue
        offset, rest = sp.expand(argument).as_coeff_Add()
        families.setdefault((kind, rest, offset % 1), []).append((offset, node))
    values = {}
    for (kind, rest, _), members in families.items():
        lowest, first = min(offset for offset, _ in members), sp.Dummy()
        for offset, node in members:
            if len(members) > 1 and offset - lowest <= _LONGEST_STEP:
                step = kind * V if node.is_Pow else facts_of(node).step  # type: ignore[union-attr]
                values[node] = first
                for n in range(offset - lowest):
                    values[node] = step.xreplace({U: rest + lowest + n, V: values[node]})
    return expr.xreplace(values)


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
