"""Enclosures of improper integrals and infinite sums, and the verdicts that rest on them."""

import pytest
import sympy as sp
from known import FAILS, PROVED, REFUSED, ROUNDING, UNCONFIRMED, F, N, a, j, n, outcome, t, x
from sympy import E, Integral, Limit, Sum, cos, exp, gamma, log, oo, pi, sin, sqrt
from sympy import Rational as R

from fishlib._decide.arithmetic import balls, tails

quartic = Integral(exp(-(t**4)), (t, 0, oo))
stretched = Integral(exp(-a * t**4), (t, 0, oo))
frullani = Integral((exp(-t) - exp(-2 * t)) / t, (t, 0, oo))
season = sp.Piecewise((1, sp.Mod(t, 1) < R(1, 2)), (0, True))

VALUES = [
    (quartic, gamma(R(5, 4))),
    (frullani, log(2)),
    (Integral(cos(x) / (1 + x**2), (x, -oo, oo)), pi / E),
    (Integral(t ** R(-2, 3) * (1 - t) ** R(-1, 4), (t, 0, 1)), sp.beta(R(1, 3), R(3, 4))),
    (Integral(t ** sqrt(2) * exp(-t), (t, 0, oo)), gamma(1 + sqrt(2))),
    (Integral(exp(-(log(t) ** 2) / 2), (t, 0, oo)), sqrt(2 * pi * E)),
    (Integral(x**2 * exp(-x) / (1 + exp(-x)) ** 2, (x, -oo, oo)), pi**2 / 3),
    (Integral(x * exp(-x - exp(-x)), (x, -oo, oo)), sp.EulerGamma),
    (Integral(t**3 / (exp(t) - 1), (t, 0, oo)), pi**4 / 15),
    (Integral(log(t) * exp(-t), (t, oo, 0)), sp.EulerGamma),
    (Integral(exp(-5000 * (x - 1000) ** 2), (x, -oo, oo)), sqrt(pi / 5000)),
    (Sum(1 / (j**2 + 1), (j, 1, oo)), (pi * sp.coth(pi) - 1) / 2),
]


@pytest.mark.parametrize(("operation", "value"), VALUES, ids=str)
def test_an_enclosure_is_narrow_and_holds_the_known_value(operation, value):
    found = tails.enclosures(operation, {})[operation]
    assert found.overlaps(balls.enclose(value, {}, 128))
    assert found.real.rad() < 0.01


@pytest.mark.parametrize(
    ("body", "area"),
    [
        (t**-2, R(1, 2)),
        (t ** -sqrt(2), 2 ** (1 - sqrt(2)) / (sqrt(2) - 1)),
        (t * exp(-2 * t), R(5, 4) / E**4),
        (exp(-(t**2)), sqrt(pi) * sp.erfc(2) / 2),
        (exp(-sqrt(t) * 2), (sqrt(2) + R(1, 2)) * exp(-2 * sqrt(2))),
        (log(t) / t**2, (1 + log(2)) / 2),
        (log(1 + exp(t)) / t**3, R(1, 2)),
        (1 / (t**2 - 1), log(3) / 2),
        (exp(t**-2) - 1, R(1, 2)),
        (sp.atan(t) / t**2, sp.atan(2) / 2),
    ],
    ids=str,
)
def test_a_bound_on_a_tail_is_no_less_than_a_known_part_of_it(body, area):
    # A tail from 2 is large enough for a wrong bound to show.
    with balls.precision(64):
        bound = tails._Ray(2, {}).area(body.subs(t, tails._T))
    assert float(bound.upper()) >= float(area)


@pytest.mark.parametrize(
    "operation",
    [
        Integral(x / (1 + x**2), (x, -oo, oo)),
        Integral(1 / x, (x, -1, 1)),
        Integral(1 / t, (t, 0, 1)),
        Integral(sin(t), (t, 0, oo)),
        Integral(exp(-t) / (t - 500), (t, 0, oo)),
        Integral(exp(-t) * sqrt(500 - t), (t, 0, oo)),
        Integral(exp(-t + t**2 / 10**6), (t, 0, oo)),
        Integral(sp.DiracDelta(x) * cos(x), (x, -oo, oo)),
        Sum(1 / j, (j, 1, oo)),
        Integral(1 / sqrt(t), (t, 1, oo)),
        Sum(1 / sqrt(j), (j, 1, oo)),
    ],
    ids=str,
)
def test_what_diverges_or_is_no_real_function_has_no_enclosure(operation):
    assert tails.enclosures(operation, {}) == {}


@pytest.mark.parametrize(
    ("check", "right"),
    [
        (F(gamma(R(5, 4)), quartic), UNCONFIRMED),
        (F(gamma(R(5, 4)) / a, stretched), FAILS),
        (F(gamma(R(5, 4)) / a ** R(1, 4), stretched), UNCONFIRMED),
        (F(-log(2), frullani), FAILS),
        (N("0.950", quartic), FAILS),
        (N("0.906", quartic), UNCONFIRMED),
        (N("0.950", stretched, {a: "2.0"}), FAILS),
        (N("0.766", stretched, {a: "2.0"}), ROUNDING),
        (N("0.90640247705547707798267128897", quartic), UNCONFIRMED),
        (N("0.90640247705547707798267128000", quartic), REFUSED),
        (F(-1, Limit((x + 1) * gamma(x), x, -1)), PROVED),
        (F(1, Limit((x + 1) * gamma(x), x, -1)), FAILS),
        (F(n / 2, Integral(season, (t, 0, n)), over={n: (1, 3)}), "sampled"),
        (F(R(3, 2), Integral(season, (t, 0, 3))), PROVED),
        (F(1, Integral(season, (t, 0, 3))), FAILS),
    ],
)
def test_a_false_claim_fails_and_its_true_twin_does_not(check, right):
    found, words = outcome(*check)
    assert found == right, words
