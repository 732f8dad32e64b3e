"""Ball arithmetic on SymPy expressions, against SymPy's own values."""

import itertools

import flint
import pytest
import sympy as sp
from sympy import Rational as R

from fishlib._decide.arithmetic.balls import Unsupported, condition, enclose
from fishlib._decide.arithmetic.special import FUNCTIONS

x, y, t = sp.symbols("x y t")
j, n = sp.symbols("j n", integer=True)
POINTS = [R(-5, 2), R(-1), R(-1, 3), R(0), R(1, 3), R(1), R(3), R(7, 2), 2 * sp.I, sp.I / 3 - 2]
PAIRS = [R(-2), R(-1, 2), R(0), R(1), R(5, 2), R(4)]
NAMES = """Pow Max Min Mod atan2 beta binomial rf ff harmonic polygamma zeta lowergamma uppergamma
expint besselj bessely besseli besselk polylog KroneckerDelta"""
NAMES += " legendre hermite laguerre chebyshevt chebyshevu"
OF_TWO = {getattr(sp, name) for name in NAMES.split()}


def agrees(expr, values):
    """Whether the ball is finite, after requiring that a finite ball holds SymPy's value."""
    found = enclose(expr, values, 100)
    if found.is_finite():
        wanted = complex(
            expr.subs(values, simultaneous=True).doit().rewrite(sp.erfcinv, sp.erfinv).evalf(20)
        )
        assert complex(found.mid()) == pytest.approx(wanted, rel=1e-12, abs=1e-18), (expr, values)
        assert found.rad() < 1e-15 * (1 + abs(wanted)), (expr, values)
    return found.is_finite()


@pytest.mark.parametrize("function", sorted(FUNCTIONS.keys() - OF_TWO, key=str), ids=str)
def test_functions_follow_the_branches_of_sympy(function):
    assert sum(agrees(function(x), {x: point}) for point in POINTS) >= 2


@pytest.mark.parametrize("function", sorted(OF_TWO, key=str), ids=str)
def test_functions_of_two_arguments(function):
    pairs = itertools.product(PAIRS, repeat=2)
    assert sum(agrees(function(x, y), {x: u, y: v}) for u, v in pairs) >= 12


@pytest.mark.parametrize(
    "expr",
    [
        sp.LambertW(-x / 10, -1),
        sp.hyper([1, x], [R(5, 2)], x / 7),
        sp.CRootOf(t**5 - t - 1, 0) * x,
        sp.CRootOf(t**3 - t - 1, 1),
        sp.CRootOf(t**3 - t - 1, 2),
        sp.Sum(j * x + n, (j, 1, n), (n, 1, 4)),
        sp.Sum(j**2, (j, 7, x)),
        sp.Product(j, (j, 7, x)),
        sp.Integral(sp.exp(-(t**2)), (t, 0, x)),
        sp.Integral(sp.sqrt(t), (t, 1, x)),
        sp.Integral(sp.log(t), (t, x, sp.pi)),
        sp.Integral(sp.Abs(t - 1), (t, 0, x)),
        sp.Integral(sp.Max(t, 2 - t), (t, 0, x)),
        sp.Integral(sp.Piecewise((t, t < 1), (5, True)), (t, 0, x)),
        sp.Integral(x**2, (x, 0, x)),
        sp.pi * sp.E * sp.GoldenRatio * sp.EulerGamma * sp.Catalan * 0.1,
    ],
    ids=str,
)
def test_compound_expressions(expr):
    assert agrees(expr, {x: R(3)})
    assert enclose(expr, {x: R(3)}, 64).imag.is_zero() == (
        complex(expr.subs(x, 3).doit()).imag == 0
    )


@pytest.mark.parametrize(
    "expr",
    [
        3 * x - 1,
        sp.floor(3 * x) - 1,
        sp.sqrt(x + R(1, 9)) - 2 * x,
        sp.sin(3 * sp.pi * x),
        sp.log(3 * x),
        sp.Mod(1, x),
        sp.Max(x, sp.exp(-9 * x)) - x,
        sp.Piecewise((1, x < R(1, 3)), (0, True)),
    ],
    ids=str,
)
def test_ties_and_zeros_are_exact(expr):
    assert enclose(expr, {x: R(1, 3)}, 64).is_zero()


@pytest.mark.parametrize(
    "expr",
    [
        1 / (x - 1),
        sp.log(x - 1) * sp.sin(x - 1),
        sp.atan(1 / (x - 1)),
        sp.tan(sp.pi * x / 2),
        sp.gamma(-x),
        sp.Piecewise((1, x > 2)),
        sp.Piecewise((1, sp.sqrt(x - 2) > 2), (1 + x, True)),
        sp.Integral(1 / t**2, (t, -x, x)),
        sp.Sum(1 / j, (j, 1, 10**9 * x)),
    ],
    ids=str,
)
def test_what_is_undefined_or_too_long_is_not_finite(expr):
    assert not enclose(expr, {x: R(1)}, 64).is_finite()


def test_huge_numbers_are_not_written_out():
    assert enclose(2**2**n, {n: R(40)}, 64).real > 10**100
    assert not enclose(2**2**2**n, {n: R(10**9)}, 64).real < 1
    assert enclose(sp.factorial(n) / sp.factorial(n - 1), {n: R(10**9)}, 128).contains(10**9)
    assert enclose((-1) ** n, {n: R(10**50 + 1)}, 64) == -1


def test_a_wide_ball_covers_every_branch():
    wide = {x: flint.arb(0, 1)}
    for expr in (sp.Piecewise((-3, x < 0), (5, True)), 8 * sp.Heaviside(x) - 3):
        assert enclose(expr, wide, 64).contains(-3) and enclose(expr, wide, 64).contains(5)
    area = enclose(sp.Integral(sp.exp(t), (t, 0, x)), wide, 64)
    assert area.contains(1.718) and area.contains(-0.632)


def test_conditions_have_three_answers():
    assert condition(sp.tanh(x) < 1, {x: R(43)}, 64) is None
    assert condition(sp.tanh(x) < 1, {x: R(43)}, 256) is True
    assert condition(sp.Eq(3 * x, 1) & (x >= R(1, 3)), {x: R(1, 3)}, 64) is True
    assert condition((x > 1) | sp.Ne(x, 1), {x: R(1)}, 64) is False
    assert condition(x < sp.oo, {x: R(1)}, 64) is True
    assert condition(sp.sqrt(x) > 0, {x: R(-1)}, 64) is None


def test_a_subexpression_can_be_given_and_the_rest_is_refused():
    f, before = sp.Function("f"), flint.ctx.prec
    assert enclose(f(x) ** 2, {f(x): sp.sqrt(2)}, 64).contains(2)
    for expr, named in [(f(x), "f"), (y, "y has no"), (sp.Sum(x**j, (j, 0, sp.oo)), "finite")]:
        with pytest.raises(Unsupported, match=named):
            enclose(expr, {x: R(1, 2)}, 999)
    assert flint.ctx.prec == before
