"""The translation for Z3 must never rule out the truth, which Arb supplies."""

import itertools

import pytest
import sympy as sp
from sympy import Rational as R

from fishlib._decide.arithmetic.balls import condition, enclose
from fishlib._decide.prove import rewriting, smt
from fishlib._decide.prove.gaps import gaps, is_smooth, is_tabled
from fishlib._decide.prove.premises import Premises
from fishlib._decide.prove.translation import Translation

x, y = sp.symbols("x y", real=True)
a = sp.Symbol("a", positive=True)
j = sp.Symbol("j", integer=True)
odd = sp.Symbol("odd", odd=True)
negative = sp.Symbol("negative", integer=True, negative=True)
count = sp.Symbol("count", integer=True, positive=True)
VALUES = {
    x: [R(-2), R(-1, 2), R(0), R(1), R(9, 4)],
    y: [R(-1), R(0), R(3, 2)],
    a: [R(1, 8), R(1), R(5)],
    j: [R(-3), R(0), R(2)],
    odd: [R(-1), R(3)],
    negative: [R(-1), R(-4)],
    count: [R(1), R(3)],
}
FORMULAS = [
    sp.sqrt(x),
    1 / sp.sqrt(1 - x),
    sp.sqrt(8 * a**3 * x**2 + 8 * a**3 * x),
    sp.sqrt(x**3),
    sp.sqrt(x**3 + 3 * x**2),
    sp.cbrt(a) + sp.sqrt(a),
    (x - 1) ** -2 * (x + 2) ** 3,
    a**x,
    a ** (2 * x - 1),
    x**y,
    (-1) ** j,
    x**j,
    sp.exp(-x) + sp.exp(2 * x + 1),
    sp.log(x) - sp.log(x + 1),
    sp.acos(x) + sp.acos(x / 3),
    sp.erfc(x) - sp.erfc(2 * x),
    sp.sin(x) + 2 * sp.cos(x),
    sp.sin(x) + sp.cos(x + 1),
    sp.tan(x),
    sp.asec(x),
    sp.atanh(x),
    sp.gamma(x),
    sp.Max(x, y) - 2 * sp.Min(x, y),
    sp.Abs(x) + sp.sign(x),
    sp.floor(x) + 2 * sp.ceiling(x),
    sp.Heaviside(x),
    sp.Piecewise((1, x < 0), (2, x < 2), (3, True)),
    sp.Piecewise((1 / x, x < 1), (sp.sqrt(2 - x), x > 1)),
    sp.pi * sp.E,
    sp.CRootOf(x**5 - 4 * x + 1, 1),
    odd + negative / 7 + count / 11,
]


def points(formula):
    symbols = sorted(formula.free_symbols, key=str)
    for values in itertools.product(*(VALUES[symbol] for symbol in symbols)):
        yield dict(zip(symbols, values, strict=True))


@pytest.mark.parametrize("formula", FORMULAS, ids=str)
def test_the_true_value_is_a_solution_and_the_gaps_are_where_there_is_none(formula):
    for point in points(formula):
        value = enclose(formula, point, 128)
        in_gap = any(condition(gap.condition, point, 128) for gap in gaps(formula))
        solver = Translation([formula], tuple(point), {})
        term = solver.term(formula)
        there = [solver.condition(sp.Eq(s, v, evaluate=False)) for s, v in point.items()]
        if in_gap:
            assert solver.find(*there, term.defined) is False, point
            continue
        assert value.is_finite() and value.imag.is_zero(), point
        miss = (term.value - R(value.real.mid().str(30, radius=False))) ** 2 - R(1, 10**40)
        solution = solver.find(*there, term.defined, smt.sign(miss, "<"), effort=4)
        assert isinstance(solution, dict), point


@pytest.mark.parametrize("relation", ["==", "!=", "<", "<=", ">", ">="])
def test_the_sign_of_a_fraction(relation):
    for fraction in (-(x**2) * (x - 1) / (x + 1), (a + 1) * (a - 1) ** 3, (x + 1) / (a + x**2)):
        for point in points(fraction):
            there = Premises(tuple(sp.Eq(s, v, evaluate=False) for s, v in point.items()))
            claim = sp.Rel(fraction, 0, relation, evaluate=False)
            assert there.prove(claim) == bool(claim.subs(point)), (fraction, point)


@pytest.mark.parametrize(
    "formula",
    [
        sp.besselk(0, x),
        sp.acoth(x),
        sp.Integral(1 / y, (y, x, 1)),
        sp.I * x,
        sp.Symbol("w", complex=True),
    ],
    ids=str,
)
def test_what_is_not_in_the_table_is_not_taken_to_be_real(formula):
    assert not Premises().prove(
        sp.Ge(formula**4, 0, evaluate=False) & sp.Ge(formula**2, 0, evaluate=False)
    )
    assert formula.is_Symbol or not is_tabled(formula)


def test_a_condition_with_no_value_is_not_proved_and_an_infinite_end_is_no_limit():
    assert not Premises().prove(sp.Ge(sp.sqrt(x), 0, evaluate=False))
    assert not Premises().prove(sp.Ge(x**-2, 0, evaluate=False))
    assert Premises((x > 1,)).prove(sp.Lt(-sp.oo, sp.sqrt(x), evaluate=False))
    assert not Premises().prove(sp.Gt(x, sp.oo, evaluate=False))


def test_a_float_may_be_anywhere_in_its_range():
    premises = Premises((), {a: (R(3), R(1, 10))})
    assert premises.prove(a < R(311, 100)) and not premises.prove(a < R(309, 100))


def test_a_question_that_z3_leaves_open_is_no_proof(monkeypatch):
    monkeypatch.setattr(smt, "_BUDGET", 1)
    assert not Premises().prove(x**4 + y**4 >= 5 * x * y - 1)


def test_only_what_has_no_kink_is_smooth():
    assert is_smooth(sp.tan(x) * sp.Abs(y), x)
    assert not any(is_smooth(f, x) for f in (sp.Abs(x), sp.floor(x), sp.Max(x, 1), sp.Mod(x, 2)))


@pytest.mark.parametrize(
    ("left", "right", "equal"),
    [
        (sp.gamma(a + 2), a * (a + 1) * sp.gamma(a), True),
        (sp.gamma(a + R(1, 2)), sp.gamma(a), False),
        (x ** (j + 2), sp.Mul(x**2, x**j, evaluate=False), True),
        (sp.tanh(x), sp.sinh(x) / sp.cosh(x), True),
        (sp.log(a**2 + a), sp.log(a) + sp.log(a + 1), True),
        (sp.log(x * y), sp.log(x) + sp.log(y), False),
        (sp.sqrt(x * y), sp.sqrt(x) * sp.sqrt(y), False),
        (sp.sqrt(x**2), x, False),
        (sp.Integral(x**-2, (x, -1, 1)), -2, False),
    ],
    ids=str,
)
def test_rewriting_keeps_to_what_is_true_for_all_values(left, right, equal):
    assert rewriting.rewrites_to_zero(left - right) == equal
