"""NumPy functions generated from a growth law's formula.

A formula is split into its shape and its numbers. Generating code is slow, so it is done once for
each shape, and laws that differ only in their numbers share it.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import sympy as sp
from scipy.special import lambertw

X, K, _U, _POWER = sp.symbols("_x _k _u _power", positive=True)
_MODULES = [{"LambertW": lambda *args: lambertw(*args).real}, "scipy", "numpy"]
TOO_LARGE = (
    "holds a number too large for a float. Raise ratios to a power, not stocks: "
    "(x / k)**60, not x**60 / k**60"
)


class Formula(NamedTuple):
    """Growth as a shape in X, K and `constant(1)`, `constant(2)`..., and the values from K on."""

    shape: sp.Expr
    values: tuple[float, ...]


@cache
def constant(place: int) -> sp.Symbol:
    return sp.Symbol(f"_c{place}", positive=True) if place else K


@lru_cache(maxsize=256)
def split(growth: sp.Expr, k: float) -> Formula:
    """Take the numbers out of an expression in X, scaled first so that no power of k overflows."""
    if strays := growth.free_symbols - {X}:
        names = ", ".join(sorted(map(str, strays)))
        raise ValueError(f"the growth formula holds symbols that are not its fields: {names}")
    values = [k]

    def shape(node: Any, in_arithmetic: bool = False) -> Any:
        if node.is_Float or (in_arithmetic and node.is_number):
            value = float(node)
            if math.isinf(value):
                raise ValueError(f"the growth formula {TOO_LARGE}")
            # Scaling leaves k / k within rounding of 1.
            if value == 0 or math.isclose(abs(value), 1, rel_tol=5e-16):
                return sp.Integer(round(value))
            values.append(abs(value))
            return constant(len(values) - 1) * (1 if value > 0 else -1)
        if not node.args:
            return X / K if node == _U else node
        return node.func(*(shape(part, node.is_Add or node.is_Mul) for part in node.args))

    return Formula(K * shape(growth.xreplace({X: k * _U}) / k), tuple(values))


@lru_cache(maxsize=256)
def compiled(shape: sp.Expr, count: int) -> tuple[Callable[..., Any], ...]:
    """F(x, x/k), and the `per_head`, `ratio` and `slope` of `SteadyCurve`; values come first."""

    def code(expression: sp.Expr, *variables: sp.Symbol) -> Callable[..., Any]:
        arguments = (*map(constant, range(count)), *variables)
        return sp.lambdify(arguments, expression, _MODULES, docstring_limit=0)

    ratio = _times(sp.expand_power_base(shape.subs(X, K * _U)), _U**-_POWER / K)
    slope = _times(ratio.diff(_U).replace(sp.DiracDelta, lambda *_: 0), _U)
    per_head = code(ratio.subs(_POWER, 1), _U)
    # Through x/k, since x**60 and k**60 can each overflow where their ratio does not.
    growth = code(shape.subs(K, X / _U), X, _U)
    return growth, per_head, code(ratio, _U, _POWER), code(slope, _U, _POWER)


def _times(expression: sp.Expr, factor: sp.Expr) -> sp.Expr:
    """Multiply term by term and merge the powers, so that a tiny u does not give 0/0."""
    terms = sp.Add.make_args(expression)
    return sp.Add(*(sp.powsimp(term * factor, combine="exp") for term in terms))
