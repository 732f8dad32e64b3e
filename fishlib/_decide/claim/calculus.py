"""What SymPy's integrals and sums need: a way round its gaps, and a guard on its answers."""

import functools
from typing import Any

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..budget import attempt
from .domain import UNKNOWNS

_POLE_CALLS = 800_000
_QUOTIENTS = (sp.tan, sp.cot, sp.sec, sp.csc)


def done(operation: Any, **hints: bool) -> sp.Expr:
    """``operation.doit()``, by another route for the common forms that it leaves undone."""
    if isinstance(operation, sp.Sum) and operation.has(sp.exp) and operation.has(sp.oo, -sp.oo):
        return _as_power_series(operation)
    if isinstance(operation, sp.Integral):
        body, variable = operation.function, operation.variables[0]
        powers = [p for p in body.atoms(sp.Pow) if p.base.has(variable)]
        if sum(not p.exp.is_number for p in powers) > 1:  # As in Euler's beta function.
            found = operation.doit(meijerg=True)
            if not found.has(sp.Integral):
                return sp.hyperexpand(found)
        roots = [p for p in powers if p.exp is sp.S.Half and p.has(TrigonometricFunction)]
        operation = operation.xreplace({root: sp.trigsimp(root) for root in roots})
    return operation.doit(**hints)


def _as_power_series(series: sp.Sum) -> sp.Expr:
    """SymPy adds up q^j, but not exp(-bj)."""
    index, q = series.variables[0], sp.Dummy(positive=True)
    rate, rest = sp.S.Zero, sp.S.One
    for factor in sp.Mul.make_args(series.function):
        slope = factor.exp.diff(index) if isinstance(factor, sp.exp) else sp.S.Zero
        if slope.is_real and slope != 0 and not slope.has(*series.variables):
            rate, factor = rate + slope, factor.subs(index, 0)
        rest *= factor
    if rate == 0:
        return series.doit()
    return sp.Sum(rest * q**index, *series.limits).doit().subs(q, sp.exp(rate))


@functools.lru_cache(maxsize=256)
def poles(integral: sp.Integral) -> tuple[Any, ...]:
    """For each pole found in the integrand, the condition that it is not between the limits.

    SymPy subtracts the ends of an antiderivative, and so makes 1/x² from -a to a negative.
    """
    variable, *ends = integral.limits[0]
    if len(ends) != 2 or integral.function.has(*UNKNOWNS):
        return ()

    def clear() -> tuple[Any, ...]:
        found = (
            sp.And(*(end <= pole for end in ends)) | sp.And(*(end >= pole for end in ends))
            for pole in _poles(integral.function, variable, ends[0])
        )
        return tuple(c for c in found if c is not sp.true and not c.has(*integral.variables))

    return attempt(clear, _POLE_CALLS) or ()


def _poles(body: sp.Expr, variable: sp.Symbol, start: sp.Expr) -> list[sp.Expr]:
    """Real zeros of a divisor that are too strong to integrate across, and are not cancelled."""
    body = body.replace(lambda e: isinstance(e, _QUOTIENTS), lambda e: e.rewrite("sincos"))
    if not any(p.exp.is_negative and p.base.has(variable) for p in body.atoms(sp.Pow)):
        return []
    x = sp.Dummy(real=True)
    top, bottom = sp.fraction(sp.together(body.subs(variable, x)))
    found = []
    for factor in sp.Mul.make_args(bottom):
        base, power = factor.as_base_exp()
        if base.has(x) and (power - 1).is_nonnegative:
            for zero in _zeros(base, x, start):
                real = zero.is_real or (zero.is_rational_function() and not zero.has(sp.I))
                value = sp.expand(top.subs(x, zero))
                if real and value != 0 and not value.has(sp.nan, sp.zoo, sp.oo, sp.AccumBounds):
                    found.append(zero)
    return found


def _zeros(base: sp.Expr, x: sp.Symbol, start: sp.Expr) -> list[sp.Expr]:
    """A wave has zeros without end, of which those on either side of ``start`` come first."""
    if not isinstance(base, sp.sin | sp.cos) or (slope := base.args[0].diff(x)).has(x):
        return attempt(lambda: sp.solve(base, x), _POLE_CALLS // 4) or []
    angle = base.args[0] + sp.pi / 2 * int(isinstance(base, sp.cos))
    turns = sp.floor(angle.subs(x, start) / sp.pi)
    first = turns if turns.is_Integer else 0
    return [((first + step) * sp.pi - angle.subs(x, 0)) / slope for step in (-1, 0, 1)]


def diverges(value: sp.Expr) -> bool:
    """Whether a worked-out formula without symbols is seen to have no finite value."""
    if not value.has(sp.Integral, sp.Sum, sp.Product, sp.Limit):
        return bool(value.has(sp.oo, -sp.oo, sp.zoo, sp.nan, sp.AccumBounds))
    endless = (series for series in value.atoms(sp.Sum) if series.has(sp.oo, -sp.oo))
    return any(attempt(series.is_convergent, 500_000) is sp.false for series in endless)
