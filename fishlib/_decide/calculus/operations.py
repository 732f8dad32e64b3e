"""Find the operations in a formula, and work out each from the inside."""

from typing import Any

import sympy as sp

from ..claim import unknowns
from ..claim.domain import BINDERS, INFINITIES, related
from ..prove.gaps import gaps
from ..prove.premises import Premises, Unconfirmed, by_cases
from .derivatives import derivative, is_plain, smooth_derivative
from .integrals import integral
from .limits import limit
from .sums import total

OPERATIONS = (*BINDERS, sp.Derivative, sp.Subs)


def worked(expr: Any, premises: Premises, kinds: tuple[type, ...] = OPERATIONS) -> Any:
    """``expr`` with its operations of these kinds worked out. Use it inside `by_cases`."""
    if not expr.has(*kinds) or unknowns.is_unknown(expr):
        return expr
    if not isinstance(expr, OPERATIONS):
        parts = [worked(part, premises, kinds) for part in expr.args]
        return _absorbed(expr.func(*parts), premises)
    if not isinstance(expr, kinds):
        return expr
    try:
        return _operation(expr, premises)
    except Unconfirmed:
        return expr


def differentiated(expr: Any, premises: Premises) -> Any:
    """``expr`` with its derivatives worked out. They must be taken before a symbol is fixed."""
    return worked(expr, premises, (sp.Derivative, sp.Subs))


def may_be_proposed(operation: sp.Expr, premises: Premises) -> bool:
    """Whether to ask SymPy for a value: only where Arb can have none, and no pole or kink is in
    the way. SymPy would give a value across either."""
    if isinstance(operation, sp.Limit):
        return True
    if any(len(each) != 3 for each in operation.limits):
        return False
    is_integral = isinstance(operation, sp.Integral)
    body, inside, closed = operation.function, premises, premises
    for variable, low, high in operation.limits[::-1]:
        x = _fresh(variable, operation, whole=not is_integral)
        body = body.xreplace({variable: x})
        if is_integral and not is_plain(body, x):
            return False
        inside = inside.also(_between(x, low, high, "<" if is_integral else "<="))
        closed = closed.also(_between(x, low, high, "<="))
    edges = [related(gap.edge, "==", 0) for gap in gaps(body)]
    if not operation.has(*INFINITIES) and (not is_integral or all(map(closed.exclude, edges))):
        return False
    return all(inside.exclude(gap.condition) for gap in gaps(body)) and (
        not is_integral or all(map(inside.exclude, edges))
    )


def _absorbed(expr: Any, premises: Premises) -> Any:
    """Infinity plus or times a real number, which SymPy leaves as it is."""
    if not isinstance(expr, sp.Add | sp.Mul) or not set(expr.args) & set(INFINITIES):
        return expr
    infinite = expr.func(*(part for part in expr.args if part in INFINITIES))
    rest = expr.func(*(part for part in expr.args if part not in INFINITIES))
    try:
        sign = premises.sign(rest if expr.is_Mul else rest**2 + 1)
    except Unconfirmed:
        return expr
    return sign * infinite


def _operation(expr: Any, premises: Premises) -> sp.Expr:
    if isinstance(expr, sp.Derivative):
        return _derivative(expr, premises)
    if isinstance(expr, sp.Subs):
        names = {v: _fresh(v, expr, whole=False) for v in expr.variables}
        body = _piecewise(expr.expr.xreplace(names), premises)
        if not all(map(unknowns.is_unknown, body.atoms(sp.Derivative))):
            raise Unconfirmed
        return body.subs(dict(zip(names.values(), expr.point, strict=True)), simultaneous=True)
    if isinstance(expr, sp.Limit):
        body, variable, target, side = expr.args
        x = _fresh(variable, expr, whole=bool(variable.is_integer) and target in INFINITIES)
        target = worked(target, premises)
        near = (
            premises.also(related(x * INFINITIES[target], ">", 1))
            if target in INFINITIES
            else premises
        )
        return limit(_piecewise(body.xreplace({variable: x}), near), x, target, str(side), premises)
    variable, *ends = expr.limits[-1]
    if len(ends) != 2:
        raise Unconfirmed
    low, high = (worked(end, premises) for end in ends)
    is_integral = isinstance(expr, sp.Integral)
    x = _fresh(variable, expr, whole=not is_integral)
    body = expr.func(expr.function, *expr.limits[:-1]) if expr.limits[1:] else expr.function
    inside = premises.also(_between(x, low, high, "<" if is_integral else "<="))
    body = _piecewise(body.xreplace({variable: x}), inside)
    if is_integral:
        return integral(body, x, low, high, premises)
    return total(type(expr), body, x, low, high, premises)


def _derivative(expr: sp.Derivative, premises: Premises) -> sp.Expr:
    if not all(count.is_Integer for _, count in expr.variable_count):
        raise Unconfirmed
    *earlier, x = expr.variables
    body = sp.Derivative(expr.expr, *earlier) if earlier else expr.expr
    # A derivative depends on the points around, where only the strict inequalities still hold.
    strict = (c for c in premises.conditions if isinstance(c, sp.Lt | sp.Gt) or not c.has(x))
    body = _piecewise(body, Premises(tuple(strict), premises.floats))
    if any(not unknowns.is_unknown(inner) for inner in body.atoms(sp.Derivative)):
        raise Unconfirmed
    if is_plain(body, x):
        return smooth_derivative(body, x, premises)
    if not x.is_Symbol:
        raise Unconfirmed
    return derivative(body, x, premises)


def _piecewise(body: sp.Expr, premises: Premises) -> sp.Expr:
    """The body of an operation, worked out. Its cases may depend on the bound variable."""
    cases = by_cases(lambda case: worked(body, case), premises)
    if len(cases) == 1:
        return cases[0][1]
    if not cases or any(value.has(*BINDERS) for _, value in cases):
        return body
    return sp.Piecewise(*((value, sp.And(*case)) for case, value in cases))


def _fresh(variable: sp.Symbol, operation: sp.Expr, whole: bool) -> sp.Symbol:
    """A variable of no sign, since a range need not keep to the assumptions of its variable."""
    # An operation binds more variables than any inside it, so nested ones get distinct names.
    depth = sum(len(inner.args) - 1 for inner in operation.atoms(*OPERATIONS))
    return sp.Symbol(f"{variable.name}'{depth}", real=True, integer=whole or None)


def _between(x: sp.Symbol, first: sp.Expr, second: sp.Expr, below: str) -> Any:
    """That ``x`` lies between two ends, in either order."""
    orders = ((first, second), (second, first))
    return sp.Or(*(related(low, below, x) & related(x, below, high) for low, high in orders))
