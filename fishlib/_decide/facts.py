"""All that is believed about named functions and constants, besides their values in Arb.

The table is closed. A function that is not here is not taken to be real, finite or continuous,
so a proof can use nothing about it but that equal arguments give equal values. Every entry speaks
of real arguments, and tests/test_facts.py holds every entry against Arb.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import sympy as sp
from sympy import Eq, oo, pi

#: A function's argument, and its value there.
U, V = sp.Dummy("u"), sp.Dummy("v")
#: The estimates `Facts.above` and `Facts.below` hold where the argument is at least this large.
FAR = 3


@dataclass(frozen=True)
class Facts:
    """One function of one argument. Each fact holds wherever the function is real and finite."""

    #: The closed range of arguments for which it is real, poles aside.
    real: tuple[Any, Any] = (-oo, oo)
    #: A formula in U that is zero at the poles, and nowhere else.
    poles: Any = None
    #: It is continuous on its real range and analytic inside it, poles aside.
    smooth: bool = True
    #: The closed range of its values.
    bounds: tuple[Any, Any] = (-oo, oo)
    #: 1 if it never falls, and -1 if it never rises. A smooth function then does so strictly.
    direction: int = 0
    #: One argument, and the value there.
    through: tuple[int, int] | None = None
    #: Conditions that are polynomial in U, V and pi.
    known: tuple[Any, ...] = ()
    #: Whether its values are whole numbers.
    whole: bool = False
    #: An estimate and a bound on its error, for U >= FAR and for U <= -FAR.
    above: tuple[Any, Any] | None = None
    below: tuple[Any, Any] | None = None
    #: The value at U + 1, in terms of U and V.
    step: Any = None


def _wave(first_zero: sp.Expr) -> tuple[Any, ...]:
    """The signs of three half waves, of which the first is negative."""
    zeros = [first_zero + turn * pi for turn in range(4)]
    signs = (V < 0, V > 0, V < 0)
    return tuple((zeros[n] >= U) | (zeros[n + 1] <= U) | sign for n, sign in enumerate(signs))


_TAIL = sp.exp(-(U**2)) / (U * sp.sqrt(pi))
_STIRLING = sp.sqrt(2 * pi / U) * sp.exp(U * sp.log(U) - U)

FACTS: dict[Any, Facts] = {
    sp.exp: Facts(
        bounds=(0, oo),
        direction=1,
        through=(0, 1),
        known=(V > 0, Eq(U, 0) | ((V > 1 + U) & (V * (1 - U) < 1))),
    ),
    sp.log: Facts(
        real=(0, oo),
        poles=U,
        direction=1,
        through=(1, 0),
        known=(Eq(U, 1) | ((V < U - 1) & (V * U > U - 1)),),
    ),
    sp.sin: Facts(bounds=(-1, 1), through=(0, 0), known=_wave(-pi), above=(0, 1), below=(0, 1)),
    sp.cos: Facts(
        bounds=(-1, 1), through=(0, 1), known=_wave(-3 * pi / 2), above=(0, 1), below=(0, 1)
    ),
    sp.asin: Facts(real=(-1, 1), bounds=(-pi / 2, pi / 2), direction=1, through=(0, 0)),
    sp.acos: Facts(real=(-1, 1), bounds=(0, pi), direction=-1, through=(1, 0)),
    sp.atan: Facts(
        bounds=(-pi / 2, pi / 2),
        direction=1,
        through=(0, 0),
        known=(pi**2 > 4 * V**2,),
        above=(pi / 2 - 1 / U, U**-3),
        below=(-pi / 2 - 1 / U, -(U**-3)),
    ),
    sp.sinh: Facts(direction=1, through=(0, 0)),
    sp.cosh: Facts(bounds=(1, oo), known=(Eq(U, 0) | (V > 1),)),
    sp.tanh: Facts(bounds=(-1, 1), direction=1, through=(0, 0), known=(V**2 < 1,)),
    sp.asinh: Facts(direction=1, through=(0, 0)),
    sp.acosh: Facts(real=(1, oo), bounds=(0, oo), direction=1, through=(1, 0)),
    sp.atanh: Facts(real=(-1, 1), poles=U**2 - 1, direction=1, through=(0, 0)),
    sp.erf: Facts(
        bounds=(-1, 1),
        direction=1,
        through=(0, 0),
        known=(V**2 < 1,),
        above=(1 - _TAIL, _TAIL / U**2),
        below=(-1 - _TAIL, -_TAIL / U**2),
    ),
    sp.erfc: Facts(bounds=(0, 2), direction=-1, through=(0, 1), known=(V > 0, V < 2)),
    sp.erfinv: Facts(real=(-1, 1), poles=U**2 - 1, direction=1, through=(0, 0)),
    sp.Si: Facts(bounds=(-2, 2), above=(pi / 2, 2 / U), below=(-pi / 2, -2 / U)),
    sp.Ei: Facts(poles=U, below=(0, -sp.exp(U) / U)),
    sp.LambertW: Facts(real=(-1 / sp.E, oo), bounds=(-1, oo), direction=1, through=(0, 0)),
    sp.gamma: Facts(
        poles=sp.Max(U, U - sp.floor(U)),
        known=(sp.Ne(V, 0), (U <= 0) | (V > 0)),
        above=(_STIRLING, _STIRLING / U),
        step=U * V,
    ),
    sp.harmonic: Facts(
        poles=sp.Max(U + 1, U - sp.floor(U)),
        above=(sp.log(U) + sp.EulerGamma, 1 / U),
        step=V + 1 / (U + 1),
    ),
    # What is known of these four fixes their values.
    sp.Abs: Facts(smooth=False, known=(V >= 0, Eq(V, U) | Eq(V, -U))),
    sp.sign: Facts(
        smooth=False,
        bounds=(-1, 1),
        direction=1,
        known=((U >= 0) | Eq(V, -1), sp.Ne(U, 0) | Eq(V, 0), (U <= 0) | Eq(V, 1)),
    ),
    sp.floor: Facts(
        smooth=False, direction=1, whole=True, known=(V <= U, U < V + 1), above=(U, 1), below=(U, 1)
    ),
    sp.ceiling: Facts(smooth=False, direction=1, whole=True, known=(V >= U, U > V - 1)),
}

#: Functions in terms of others. The two are equal wherever the definition is real and finite.
DEFINITIONS: dict[tuple[Any, int], Callable[..., sp.Expr]] = {
    (sp.tan, 1): lambda u: sp.sin(u) / sp.cos(u),
    (sp.cot, 1): lambda u: sp.cos(u) / sp.sin(u),
    (sp.sec, 1): lambda u: 1 / sp.cos(u),
    (sp.csc, 1): lambda u: 1 / sp.sin(u),
    (sp.asec, 1): lambda u: sp.acos(1 / u),
    (sp.acsc, 1): lambda u: sp.asin(1 / u),
    (sp.acot, 1): lambda u: sp.atan(1 / u),
    (sp.sinh, 1): lambda u: (sp.exp(u) - sp.exp(-u)) / 2,
    (sp.cosh, 1): lambda u: (sp.exp(u) + sp.exp(-u)) / 2,
    (sp.tanh, 1): lambda u: (sp.exp(2 * u) - 1) / (sp.exp(2 * u) + 1),
    (sp.coth, 1): lambda u: (sp.exp(2 * u) + 1) / (sp.exp(2 * u) - 1),
    (sp.sech, 1): lambda u: 2 / (sp.exp(u) + sp.exp(-u)),
    (sp.csch, 1): lambda u: 2 / (sp.exp(u) - sp.exp(-u)),
    (sp.asinh, 1): lambda u: sp.log(u + sp.sqrt(u**2 + 1)),
    (sp.acosh, 1): lambda u: sp.log(u + sp.sqrt(u**2 - 1)),
    (sp.atanh, 1): lambda u: sp.log((1 + u) / (1 - u)) / 2,
    (sp.erfc, 1): lambda u: 1 - sp.erf(u),
    (sp.factorial, 1): lambda u: sp.gamma(u + 1),
    (sp.binomial, 2): lambda n, k: sp.gamma(n + 1) / (sp.gamma(k + 1) * sp.gamma(n - k + 1)),
    (sp.RisingFactorial, 2): lambda u, k: sp.gamma(u + k) / sp.gamma(u),
    (sp.beta, 2): lambda u, w: sp.gamma(u) * sp.gamma(w) / sp.gamma(u + w),
    (sp.ceiling, 1): lambda u: -sp.floor(-u),
    (sp.frac, 1): lambda u: u - sp.floor(u),
    (sp.Mod, 2): lambda u, w: u - w * sp.floor(u / w),
}

#: Functions with a kink or a jump, as a value for each condition. The first that is met counts.
PIECES: dict[Any, Callable[..., list[tuple[Any, Any]]]] = {
    sp.Abs: lambda u: [(u, _compared(u, ">=")), (-u, sp.true)],
    sp.sign: lambda u: [(1, _compared(u, ">")), (-1, _compared(u, "<")), (0, sp.true)],
    sp.Heaviside: lambda u, at_zero: [
        (1, _compared(u, ">")),
        (0, _compared(u, "<")),
        (at_zero, sp.true),
    ],
    sp.KroneckerDelta: lambda u, w, *_: [(1, _compared(u - w, "==")), (0, sp.true)],
    sp.sinc: lambda u: [(1, _compared(u, "==")), (sp.sin(u) / u, sp.true)],
    sp.atan2: lambda y, x: [
        (sp.atan(y / x), _compared(x, ">")),
        (pi / 2 - sp.atan(x / y), _compared(y, ">")),
        (-pi / 2 - sp.atan(x / y), _compared(y, "<")),
        (pi, _compared(x, "<")),
    ],
    sp.Max: lambda *values: _extreme(values, ">="),
    sp.Min: lambda *values: _extreme(values, "<="),
}

#: Fractions on either side of each constant.
CONSTANTS: dict[Any, tuple[sp.Rational, sp.Rational]] = {
    pi: (sp.Rational("3.14159265358979"), sp.Rational("3.14159265358980")),
    sp.E: (sp.Rational("2.71828182845904"), sp.Rational("2.71828182845905")),
    sp.EulerGamma: (sp.Rational("0.57721566490153"), sp.Rational("0.57721566490154")),
}

#: The squares of these two functions of one argument add up to 1.
CIRCLE = (sp.sin, sp.cos)


def facts_of(expr: Any) -> Facts | None:
    """The entry for the function that is applied in ``expr``, if it has one."""
    return FACTS.get(type(expr)) if len(expr.args) == 1 else None


def definition_of(expr: Any) -> sp.Expr | None:
    """``expr`` by the definition of its function, if that has one."""
    define = DEFINITIONS.get((type(expr), len(expr.args)))
    return define(*expr.args) if define else None


def by_definitions(expr: sp.Expr) -> sp.Expr:
    """``expr`` with each function that has a definition written out."""
    return expr.replace(lambda node: (type(node), len(node.args)) in DEFINITIONS, definition_of)


def pieces_of(expr: Any) -> list[tuple[sp.Expr, Any]] | None:
    """The values and conditions of a piecewise formula, or of a function that has pieces."""
    if isinstance(expr, sp.Piecewise):
        return [tuple(pair) for pair in expr.args]
    if type(expr) in PIECES:
        return [(sp.S(value), when) for value, when in PIECES[type(expr)](*expr.args)]
    return None


def _compared(u: sp.Expr, relation: str) -> Any:
    return sp.Rel(u, 0, relation, evaluate=False)


def _extreme(values: tuple[sp.Expr, ...], relation: str) -> list[tuple[Any, Any]]:
    return [
        (value, sp.And(*(_compared(value - other, relation) for other in values[n + 1 :])))
        for n, value in enumerate(values)
    ]
