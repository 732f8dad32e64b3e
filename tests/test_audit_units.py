"""Reading units, and the dimensions of formulas."""

import pint
import pytest
import sympy as sp
from sympy import Eq, Integral, Matrix, Max, Piecewise, Sum, exp, log, oo, sqrt

from fishlib.audit._dimensions.analysis import check

a, b, K, t, T, r, p, v = sp.symbols("a b K t T r p v", positive=True)
j, n = sp.symbols("j n", integer=True)
s = sp.Symbol("s")
f, g, U = sp.Function("f"), sp.Function("g"), sp.IndexedBase("U")
UNITS = {a: "kg", b: "kg", K: "tonne", t: "s", T: "yr", r: "1/yr", p: "", v: "kg/s", n: ""}
UNITS |= {f(t): "kg", U: "kg"}
NEW = ["$", "birr", "boat", "hook", "US$", "fish"]


def verdict(left, right, units=UNITS):
    return check(left, right, units, NEW)["verdict"]


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        *[
            (text, "kg/m**2/s")
            for text in (
                "kg m-2 yr-1",
                "kg m⁻² yr⁻¹",
                "kg·m−2·y−1",
                "kg.m-2.d-1",
                "t km^{-2} a^{-1}",
                "tonnes per square km per year",
                "g/m2/day",
                "kg/(ha yr)",
                "kg/m² yr",
                "10^3 t / ha / yr",
                "[kg m^-2 s^-1]",
            )
        ],
        ("1000 tonne/yr", "kg/s"),
        ("million tonnes", "kg"),
        ("mt", "kg"),
        ("%/quarter", "1/s"),
        ("°C/decade", "K/s"),
        ("%/yr", "1/s"),
        ("per cent per annum", "1/s"),
        ("per day", "Hz"),
        ("dB", ""),
        ("‰", "dimensionless"),
        ("°C day", "K*s"),
        ("J/degC", "J/K"),
        ("µg L-1", "kg/m**3"),
        ("$/kg", "$/tonne"),
        ("US$ kg-1", "kUS$/t"),
        ("birr per boat-day", "birr/(boat*s)"),
        ("fish per 1000 hooks", "fish/hook"),
        ("kg**(1/3) kg^(2/3)", "kg"),
        ("kg^(1-p) kg^p", "kg"),
        ("kt", "m/s"),
        (pint.Unit("km"), "m"),
        ("mmHg", "Pa"),
        ("Mha", "m**2"),
        ("Hz^-1/2", "s**0.5"),
    ],
    ids=str,
)
def test_units_are_read_as_papers_write_them(written, plain):
    assert verdict(written, plain) == "holds"
    assert verdict(written, f"ampere*({plain or 1})") == "fails"


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        (Integral(v, (t, 0, T)), "kg"),
        (Integral(v * exp(-r * s), (s, 0, T)), "kg"),
        (Integral(t, (t, 0, 10)), "s**2"),
        (Integral(f(t), (t, 0, oo), (a, 0, K)), "kg**2*s"),
        (Sum(a / (1 + p) ** j, (j, 0, n)), "kg"),
        (Sum(U[j], (j, 1, n)) / n, "kg"),
        (sp.Product(U[j], (j, 1, n)) ** (1 / n), "kg"),
        (f(t).diff(t, 2), "kg/s**2"),
        (f(t).diff(t).subs(t, 0) + v, "kg/s"),
        (f(0) + f(T), "kg"),
        (sp.Limit(a * t / (t + T), t, oo), "kg"),
        (Max(0, a - b), "kg"),
        (a * sp.Heaviside(t - T) * sp.sign(a - b), "kg"),
        (a * sp.DiracDelta(t - T), "kg/s"),
        (Piecewise((0, t < 0), (v * t, t < T), (K, True)), "kg"),
        (sp.atan2(a, b) + sp.floor(t / T), ""),
        (sp.Mod(t, T), "s"),
        (log(a) - log(K), ""),
        (r * a * log(K) - r * a * log(a), "kg/s"),
        (p * log(a) + (1 - p) * log(b) - log(K), ""),
        (sp.Derivative(log(f(t)), t), "1/s"),
        (exp(p * log(a) + (1 - p) * log(b)), "kg"),
        (K**p * a ** (1 - p), "kg"),
        ((a**p + b**p) ** (1 / p), "kg"),
        (a**p, "kg**p"),
        (a ** (1 / 3) * b ** (2 / 3), "kg"),
        (a**0.333 * b**0.667, "kg"),
        (sqrt(a * b), "kg"),
        (Eq(f(t).diff(t), r * a), "kg/s"),
        (Matrix([a, 0, v * t]), "kg"),
    ],
    ids=str,
)
def test_the_dimension_of_a_formula(formula, unit):
    assert verdict(formula, unit) == "holds"
    assert verdict(formula, f"m*({unit or 1})") == "fails"


@pytest.mark.parametrize(
    "formula",
    [
        a + t,
        a - 1,
        exp(t),
        2**t,
        log(a),
        log(a) - log(t),
        log(a) / log(K),
        Max(a, t),
        Eq(a, v),
        Piecewise((a, t < K), (b, True)),
        Piecewise((a, t < T), (v, True)),
        Integral(v, (t, 0, K)),
        sp.Heaviside(t - a),
    ],
    ids=str,
)
def test_a_formula_that_joins_unlike_things_fails(formula):
    assert "joins" in check(formula, "", UNITS, [])["counterexample"]


def test_a_kelvin_below_the_line_is_not_potassium():
    assert verdict("J/(kg K)", "J/kg") == "fails"


def test_two_formulas_and_lists():
    assert verdict(log(a), log(K) + r * t) == "holds"
    assert verdict(log(a), log(t)) == "fails"
    assert verdict([a, t], ["kg", "s"]) == "holds"
    found = check(Matrix([a, t]), "kg", UNITS, [])
    assert found["counterexample"].plain == "t is time, but kg is mass."
    assert verdict(a * b, "J", {a: "J/K", b: "degC"}) == "holds"
    assert verdict("$", "birr") == "fails"


@pytest.mark.parametrize(
    ("left", "right", "named"),
    [
        ("cent", "$", "'cent' is not known"),
        ("€", "$", "new_units"),
        ("units", "", "'units' is not known"),
        ("T/yr", "kg/day", "spell the unit out"),
        ("kt", "kg", "spell the unit out"),
        ("Pas", "Pa*s", "spell the unit out"),
        ("MT/yr", "kg/s", "spell the unit out"),
        ("ms-1", "m/s", "spell the unit out"),
        ("g C m-2", "kg/m**2", "spell the unit out"),
        ("Pg C/yr", "kg/s", "spell the unit out"),
        ("kg K/ha", "kg/m**2", "spell the unit out"),
        ("birr m", "birr", "spell the unit out"),
        ("Sv", "m3/s", "spell the unit out"),
        ("pp", "", "spell the unit out"),
        ("dB/decade", "dB", "spell the unit out"),
        *[
            (text, "kg", "cannot read")
            for text in ("kg/", "(kg", "kg)", "kg^", "kg + m", "kg^(1/0)")
        ],
        (g(t), "m", "no unit for g"),
        (s, "m", "no unit for s"),
        (a**p, "kg", "exponent p"),
        (a**0.333, "kg**(1/3)", "as if rounded"),
        (sp.floor(t), "s", "unit chosen"),
        (Piecewise((a, t < 5), (b, True)), "kg", "has no unit"),
        (Sum(a**j, (j, 0, n)), "kg", "depends on j"),
        (sp.Order(t), "s", "Order"),
        ([a, b], ["kg"] * 3, "as many entries"),
        (None, "kg", "must be a unit"),
        (Eq(a, a), "kg", "must be a unit"),
    ],
    ids=str,
)
def test_what_is_not_understood_is_refused(left, right, named):
    with pytest.raises((ValueError, TypeError), match=named):
        verdict(left, right)


def test_the_argument_of_an_unknown_function_has_one_dimension():
    units = {g(t): "kg", t: "yr", r: "yr", K: "kg"}
    found = [check(g(t - lag), "kg", units, [])["verdict"] for lag in (r, 1, K)]
    assert found == ["holds", "holds", "fails"]
