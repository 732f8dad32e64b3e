"""Reading printed numbers, and what their rounding allows."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pint
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from sympy import Rational as R
from sympy import exp, log, pi, sqrt

from fishlib.audit import compare
from fishlib.audit._number.verdict import check

a, b, c, r = sp.symbols("a b c r", positive=True)
x, z = sp.Symbol("x", real=True), sp.Symbol("z")
j, n = sp.symbols("j n", integer=True)

seeded = settings(derandomize=True, deadline=None, max_examples=200, database=None)
magnitudes = st.floats(1e-30, 1e30) | st.floats(-1e30, -1e-30)


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("51.50424e25", 5.150424e26),
        ("1.3 × 10^23", 1.3e23),
        ("4.9×10²⁵", 4.9e25),
        ("2.197 x 10^-11", 2.197e-11),
        ("2.1 × 10⁻¹¹", 2.1e-11),
        ("2.1 × 10−11", 2.1e-11),
        (r"1.3 \times 10^{23}", 1.3e23),
        ("−0.05", -0.05),
        ("400,000", 4e5),
        ("400 000", 4e5),
        (".5", 0.5),
        ("3.9%", 0.039),
        ("10²³", 1e23),
        ("10^-3", 1e-3),
        ("12\u202f345.6", 12345.6),
        ("0.123\u2009456", 0.123456),
        ("1'234.5", 1234.5),
        ("1,00,000", 1e5),
        (r"1{,}200\%", 12),
        ("1.2 million", 1.23e6),
        ("£3.4bn", 3.4e9),
        ("$1,200.50", 1200.5),
        ("−US$5", -5),
        ("$-5.0", -5),
        ("0·25", 0.25),
        ("2·10", 2.1),
        ("2·10³", 2000),
        ("2·5·10^3", 2500),
        ("1E+05", 1e5),
        ("5.", 5),
        ("12 per cent", 0.12),
        ("35‰", 0.035),
        ("≈ 0.7", 0.68),
        ("about 400", 412),
        ("1/3", 1 / 3),
        ("−2/3", R(-2, 3)),
        ("1½", 1.5),
        ("33 1/3%", R(1, 3)),
        ("<0.001", 0.0004),
        ("≤ 5%", 0.05),
        ("≥ −2", -2),
        ("< 10⁻⁶", 9e-7),
    ],
)
def test_numbers_are_read_as_papers_print_them(printed, value):
    assert compare(printed, value).verdict == "holds"
    assert compare(printed, 3 * value).verdict == "fails"


@pytest.mark.parametrize(
    "printed",
    ["", "abc", "1,5", "0,250", "1.2.3", "nan", "inf", "1e", ".", "(1,234)", "1 234,567", "1.234,5"]
    + ["2²", "0.5¹", "1.2M", "5 kg", "1.2 ± 0.3", "1–2", "1/0", "--1", "-$-1", "$", "%", "1 2"],
)
def test_what_is_no_number_is_refused(printed):
    with pytest.raises(ValueError, match="cannot read"):
        compare(printed, 1.0)


def test_a_float_has_lost_its_digits():
    with pytest.raises(TypeError, match="as a string"):
        compare(0.25, 0.25)


@pytest.mark.parametrize(
    "value",
    [math.nan, math.inf, 1j, True, np.True_, "0.25", None, [1], np.ones(2), sp.oo, sqrt(-2)]
    + [np.ma.masked, np.ma.array([1.0], mask=True), pint.Quantity(1, "kg"), sp.Matrix([1, 2])]
    + [sp.Function("f")(1), sp.Sum(1 / j, (j, 1, sp.oo)), sp.Sum((-1) ** j, (j, 0, sp.oo))],
)
def test_the_recomputed_side_must_be_a_real_number(value):
    with pytest.raises((TypeError, ValueError), match="recomputed value"):
        compare("1", value)


@pytest.mark.parametrize(
    ("printed", "value", "verdict"),
    [
        ("4.89e25", 4.8925e25, "holds"),
        ("1.6 × 10^22", 1.668e22, "rounding"),
        ("0.250", 0.26, "fails"),
        ("0.3", 0.26, "holds"),
        ("0.30", 0.26, "fails"),
        ("1.7", 1.61, "fails"),
        ("−1.6", -1.668, "rounding"),
        ("−1.7", -1.61, "fails"),
        ("1.6", -1.6, "fails"),
        ("1.6", 1.7, "fails"),
        ("0.12", 0.125, "holds"),
        ("0.13", 0.125, "holds"),
        ("2.68", 2.675, "holds"),
    ],
)
def test_verdicts(printed, value, verdict):
    assert compare(printed, value).verdict == verdict


def test_only_a_printed_input_is_widened():
    side = sp.Symbol("side")
    assert compare("6.45", side**2, {side: "2.5"}).reason.startswith("within the rounding")
    assert compare("6.45", side**2, {side: "2.500"}).verdict == "fails"
    assert compare("6.45", side**2, {side: 2.5}).verdict == "fails"
    assert compare("6.51", side**2, {side: "2.5"}).verdict == "fails"


def test_an_extreme_between_the_corners_is_found():
    def bump(x):
        return 1 - 100 * (x - 1.02) ** 2

    assert compare("0.999", bump, {"x": "1.0"}).verdict == "rounding"
    assert compare("1.002", bump, {"x": "1.0"}).verdict == "fails"


@seeded
@given(magnitudes, st.integers(0, 10))
def test_a_rightly_rounded_number_holds(value, decimals):
    assert compare(f"{value:.{decimals}e}", value).verdict == "holds"


@seeded
@given(st.floats(0.1, 1e3), st.floats(0.1, 1e3), st.integers(1, 4), st.integers(0, 8))
def test_a_result_from_unrounded_inputs_is_never_an_error(a, b, shown, decimals):
    inputs = {"a": f"{a:.{shown}e}", "b": f"{b:.{shown}e}"}
    printed = f"{a**2 / b:.{decimals}e}"
    assert compare(printed, lambda a, b: a**2 / b, inputs).verdict != "fails"


CUBIC = max(sp.solve(z**3 - 3 * z + 1, z), key=lambda root: sp.re(root.n()))
PEAK = 1 / sqrt((1 - a**2 / R(121, 100)) ** 2 + R(4, 10000))
NPV = sp.Sum(a / (1 + r) ** j, (j, 1, n))
KNOWN = {
    "holds": [
        *[(s, v, None) for s, v in [("2", 2.5), ("3", 2.5), ("2.67", 2.675), ("-3", -2.5)]],
        ("1.01", 1.005, None),
        ("1.582", sp.Sum(exp(-b * j), (j, 0, sp.oo)), {b: "1.00"}),
        ("105", 100 * (1 + r), {r: "5%"}),
        ("10^6", 1.4e6, None),
        ("3.14159265358979323846", pi, None),
        ("4.02e2567", sp.factorial(1000), None),
        ("4.02e2567", math.factorial(1000), None),
        ("5.08e-435", exp(-1000), None),
        ("2.8e35659", sp.factorial(a), {a: 10**4}),
        ("0.2500", lambda u: u * (1 - u), {"u": "0.5"}),
        ("50", 1 / sqrt((1 - a**2) ** 2 + R(4, 10000)), {a: "1"}),
        ("1.396", exp(a), {a: Fraction(1, 3)}),
        ("1.396", exp(a), {a: "1/3"}),
        ("0.15", a * b, {a: Decimal("0.3"), b: "0.5"}),
        ("0.15", lambda a, b: a * b, {a: Decimal("0.3"), b: "0.5", c: 1}),
        ("0.15", a * b, {a: np.float32(0.3), b: np.array(0.5)}),
        ("6", a * b, {a: np.int64(2), b: mpmath.mpf(3)}),
        ("1.05", 1 + r, {r: pint.Quantity(5, "percent")}),
        ("5.44", sp.Symbol("e") * sp.E, {"e": 2}),
        ("12", sp.Symbol("gamma") * sp.gamma(a), {"gamma": 2, a: 4}),
        ("6", sp.Symbol("lambda") * sp.Symbol("x^*"), {"lambda": "2", "x^*": "3"}),
        ("4", sp.Function("f")(a) ** 2, {"f(a)": "2.0"}),
        ("0.797", 1 + sp.LambertW(-a * exp(-a)) / a, {a: "2.0"}),
        ("0.747", sp.Integral(exp(-(x**2)), (x, 0, a)), {a: "1.0"}),
        ("2.00", sp.Integral(1 / sqrt(x), (x, 0, a)), {a: 1}),
        ("20.0", sp.Integral(exp(-r * x), (x, 0, sp.oo)), {r: "0.05"}),
        ("1.645", sp.Sum(1 / j**2, (j, 1, sp.oo)), None),
        ("0.301", sp.jn(1, a), {a: "1.0"}),
        ("772.2", NPV, {a: "100", r: "0.05", n: "10"}),
        ("6", sp.Derivative(a**2, a), {a: 3}),
        ("0.500", (1 - sp.cos(a)) / a**2, {a: "1.0e-8"}),
        ("2.718", (1 + 1 / a) ** a, {a: 10**16}),
        ("2.718", (1 + 1 / a) ** a, {a: 1e200}),
        ("1.532", CUBIC, None),
        ("1.532", CUBIC * a, {a: "1.0"}),
        ("0.2", a - b, {a: 100.35, b: 100.2}),
        ("0.2", lambda a, b: a - b, {a: 100.35, b: 100.2}),
        ("0.000", sp.sin(a) ** 2 + sp.cos(a) ** 2 - 1, {a: "1.0"}),
        ("3", (sp.sin(a) ** 2 + sp.cos(a) ** 2) * 5 / 2, {a: 1}),
        ("<1", 1 - exp(-1000), None),
        ("≤0.3", 0.1 + 0.2, None),
        ("0.30000000000000004", 0.1 + 0.2, None),
        ("1.26", a ** (1 / 3), {a: "2.0"}),
        ("0", exp(-exp(a)), {a: 100}),
        ("0", 0.0, None),
        ("100", 1 / (r - b), {r: "0.05", b: "0.04"}),
    ],
    "rounding": [
        ("500", 1 / (r - b), {r: "0.05", b: "0.04"}),
        ("500", lambda r, b: 1 / (r - b), {r: "0.05", b: "0.04"}),
        ("-900", 1 / (r - b), {r: "0.05", b: "0.048"}),
        ("-900", lambda r, b: 1 / (r - b), {r: "0.05", b: "0.048"}),
        ("1.234567e9", 1 / (r - b) ** 2, {r: "0.05", b: "0.048"}),
        ("1.234567e9", lambda r, b: 1 / (r - b) ** 2, {r: "0.05", b: "0.048"}),
        ("0.10", sqrt(a - b), {a: "1.3", b: "1.25"}),
        ("0.010", lambda a, b: math.sqrt(a - b), {a: "1.3", b: "1.25"}),
        ("0.05", sqrt(a - R(97, 100)), {a: "1.0"}),
        ("0.001", lambda a: np.sqrt(a - 0.97), {a: "1.0"}),
        ("-12.00", log(a - b), {a: "1.3", b: "1.26"}),
        ("5.0470", (a - b) / log(a / b), {a: "5.0", b: "5.04"}),
        ("25", PEAK, {a: "1"}),
        ("49.99", PEAK, {a: "1"}),
        ("49.99", sp.lambdify(a, PEAK), {a: "1"}),
        ("1000", sp.tan(a), {a: "1.6"}),
        (".009", lambda t: 2 * stats.t.sf(t, 10), {"t": "3"}),
        ("<0.01", lambda t: 2 * stats.t.sf(t, 10), {"t": "3"}),
        ("1/3", a / b, {a: "1.0", b: "3.1"}),
        ("790.12", NPV, {a: "100", r: "0.05", n: "10"}),
        ("5", sp.Piecewise((5, a < R(96, 100)), (1, True)), {a: "1.0"}),
        ("0.99", exp(-((1000 * (a - R(103, 100))) ** 2)), {a: "1.0"}),
        ("0", 0.7, None),
        ("0", 1 - exp(-1000), None),
    ],
    "fails": [
        ("3.14159265358979399999", pi, None),
        ("4.03e2567", sp.factorial(1000), None),
        ("1", exp(exp(a)), {a: 50}),
        ("1", R(1, 2) - exp(-1000), None),
        ("<0.05", 0.05, None),
        ("≥5", 4.9, None),
        ("1/3", 0.34, None),
        ("10", 1 / (r - b), {r: "0.05", b: "0.048"}),
        ("10", lambda r, b: 1 / (r - b), {r: "0.05", b: "0.048"}),
        ("-5", 1 / (r - b) + 1 / (r - b) ** 2, {r: "0.05", b: "0.048"}),
        ("12.0", (1 - exp(-10 * (r - b))) / (r - b), {r: "0.05", b: "0.048"}),
        ("5.30", (a - b) / log(a / b), {a: "5.0", b: "5.04"}),
        ("2.0", sp.tan(a), {a: "1.6"}),
        ("1.0", log(a - b), {a: "1.3", b: "1.26"}),
        ("0.9990", 1 + sqrt(a - b), {a: "1.3", b: "1.26"}),
        ("50.02", PEAK, {a: "1"}),
        ("0.250002", a * (1 - a), {a: "0.5"}),
        ("1.00002", 4 * a * b / (a + b) ** 2, {a: "1.0", b: "1.02"}),
        ("3", sp.Piecewise((5, a < R(96, 100)), (1, True)), {a: "1.0"}),
        ("2.5", sp.floor(a), {a: "3.0"}),
        ("795.6", NPV, {a: "100", r: "0.05", n: "10"}),
        ("0.766", sp.Integral(exp(-(x**2)), (x, 0, a)), {a: "1.0"}),
        ("0.817", 1 + sp.LambertW(-a * exp(-a)) / a, {a: "2.00"}),
        ("-0.010", a, {a: "0.0"}),
    ],
}


@pytest.mark.parametrize(
    ("verdict", "printed", "derived", "inputs"),
    [pytest.param(v, *case, id=f"{v} {case[0]}") for v, cases in KNOWN.items() for case in cases],
)
def test_known_cases(verdict, printed, derived, inputs):
    found = check(printed, derived, inputs)
    assert found["verdict"] == verdict
    if verdict != "fails":
        assert all(caught for _, caught in found["stress"]())


@pytest.mark.parametrize(
    ("printed", "derived", "inputs", "named"),
    [
        ("3.14159265358979399999", math.pi, None, "more digits"),
        ("1", a * b, {a: 1}, "no value for b"),
        ("1", lambda a, b: a, {a: 1}, "no value for b"),
        ("1", a, {a: "<1"}, "only a bound"),
        ("1", a, {a: pint.Quantity(1, "km")}, "kilometer"),
        ("1", a, {a: np.ma.masked}, "masked"),
        ("1", a, {a: np.ones(3)}, "input a must be a number"),
        ("1", 1 / (a - 1), {a: "1"}, "undefined"),
        ("-4", sp.Integral((x - a) ** -2, (x, 0, 1)), {a: "0.5"}, "undefined"),
        ("1", lambda a: 1 / (a - 1), {a: "1"}, "ZeroDivisionError"),
        ("1", 2**2**2**a, {a: 100}, "too large"),
        ("1", sp.Function("f")(a), {a: 1}, "cannot evaluate f"),
    ],
)
def test_what_is_not_understood_is_refused(printed, derived, inputs, named):
    with pytest.raises((TypeError, ValueError), match=named):
        compare(printed, derived, inputs)


def test_a_failure_says_how_far_off_it_is_and_what_rounding_allows():
    assert check("6.90", a**2, {a: "2.5"})["counterexample"] == (
        "The printed number is too high by 0.65, or 10%. "
        "Rounded inputs allow only values from 6.0025 to 6.5025."
    )
    pole = check("11", 1 / (r - b), {r: "0.05", b: "0.048"})["counterexample"]
    assert pole.endswith("Rounded inputs allow nothing between −285.71 and 133.33.")
    assert "searched" in check("9", lambda a: a**2, {a: "2.5"})["evidence"]
    assert check("3.14159265358979399999", pi, None)["recomputed"] == "3.141592653589793238463"
    assert check("4.02e2567", sp.factorial(1000), None)["recomputed"] == "4.0239 × 10²⁵⁶⁷"


def test_a_finding_says_when_trailing_zeros_decide_it():
    found = check("400,000", 412_345, None)
    assert found["verdict"] == "fails" and "trailing zeros" in found["evidence"]
    assert found["counterexample"].endswith("Read to 1 significant figure, it would pass.")
    assert "zeros" not in check("400,000", 612_345, None)["evidence"]
    assert "zeros of a = 400,000" in check("824,691", 2 * a, {a: "400,000"})["evidence"]


def test_a_finding_says_when_a_coarse_input_decides_it():
    assert "because r = 0.01 is" in check("150", a / r, {a: "1.0", r: "0.01"})["evidence"]
    assert "coarse" not in check("103", a / r, {a: "1.0", r: "0.01"})["evidence"]


def test_a_finding_lists_the_inputs_that_it_used():
    inputs = {a: "2.0", b: 3, c: 4}
    assert check("6", a * b, inputs)["inputs"] == {"a": "2.0", "b": 3}
    assert check("3", lambda b: b, inputs)["inputs"] == {"b": 3}


def _formula(rng, depth):
    if not depth:
        return rng.choice([x, a, a, x - a, R(rng.randint(1, 30), 10)])
    u, v = _formula(rng, depth - 1), _formula(rng, depth - 1)
    joins = [u + v, u - v, u * v, u / v, u**2 - v, sqrt(u) + v, log(u) * v, sp.sin(3 * u) + v]
    return rng.choice([*joins, exp(-u) * v, sp.Abs(u) - v, sp.atan(u) / v])


@pytest.mark.parametrize("seed", range(40))
def test_no_point_of_the_box_is_accused_and_none_outside_is_excused(seed):
    rng, centre = random.Random(seed), {x: R(13, 10), a: R(126, 100)}
    expr = sp.nan
    while not (expr.free_symbols and expr.subs(centre).is_real):
        expr = _formula(rng, 2)
    inputs = {x: "1.3", a: "1.26"}
    for _ in range(4):
        point = {x: R(rng.randint(1250, 1350), 1000), a: R(rng.randint(12550, 12650), 10000)}
        if (value := expr.subs(point).evalf(20)).is_real:
            assert compare(f"{float(value):.5e}", expr, inputs).verdict != "fails", (expr, point)
    # A square is never negative, though a careless enclosure of one is.
    assert compare("-0.01", sp.Pow(expr, 2, evaluate=False), inputs).verdict == "fails", expr


@pytest.mark.parametrize("derived", [sp.sqrt(a - 1), lambda a: math.sqrt(a - 1)])
def test_a_failure_names_inputs_that_gave_no_value(derived):
    found = check("0.90", derived, {a: "1.0"})
    assert found["verdict"] == "fails"
    assert "no real value was found, such as a = 0.9" in found["evidence"]


def test_an_exact_input_is_put_in_before_a_limit_is_taken():
    limit = sp.Limit(a * x / (1 + a * x), x, sp.oo)
    assert [compare("1.00", limit, {a: value}).verdict for value in (2, 0)] == ["holds", "fails"]
