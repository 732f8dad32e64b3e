"""The certifier is offered points that a faulty search might propose."""

from dataclasses import replace

import pytest
import sympy as sp
from sympy import Rational as R

from fishlib._decide import Domain
from fishlib._decide.certify import counterexample, read
from fishlib._decide.pose import Claim, pose

x, y = sp.symbols("x y", real=True)
a = sp.Symbol("a", positive=True)
n = sp.Symbol("n", integer=True)


def problem(left, relation, right, *given):
    return pose(Claim(left, relation, right, Domain(given=given)))[0]


@pytest.mark.parametrize(
    ("assumption", "kept", "broken"),
    [
        ("real", 1, sp.I),
        ("positive", 1, 0),
        ("negative", -1, 0),
        ("nonnegative", 0, -1),
        ("nonpositive", 0, 1),
        ("nonzero", 1, 0),
        ("integer", 1, R(1, 2)),
        ("noninteger", R(1, 2), 1),
        ("even", 2, 1),
        ("odd", 1, 2),
        ("prime", 3, 4),
        ("composite", 4, 3),
        ("rational", R(1, 2), sp.sqrt(2)),
        ("irrational", sp.sqrt(2), R(1, 2)),
        ("algebraic", sp.sqrt(2), sp.pi),
        ("transcendental", sp.pi, sp.sqrt(2)),
    ],
)
def test_a_counterexample_keeps_every_assumption(assumption, kept, broken):
    v = sp.Symbol("v", **{"real": True, assumption: True})
    false = problem(v**2, ">", 100)
    assert counterexample(false, {v: sp.S(kept)})
    assert not counterexample(false, {v: sp.S(broken)})


def test_a_symbol_that_an_equality_fixed_keeps_its_assumptions_too():
    v = sp.Symbol("v", noninteger=True)
    false = replace(problem(x, ">", 100), solved={v: 2 * x})
    assert counterexample(false, {x: R(1, 4)}) and not counterexample(false, {x: R(1, 2)})
    false = problem(x, ">", 100, sp.Eq(a, x + 1))
    assert counterexample(false, {x: R(0)}) and not counterexample(false, {x: R(-1)})


def test_a_counterexample_meets_every_condition_and_has_every_symbol():
    false = problem(x + y, ">", 100, x > 1)
    assert counterexample(false, {x: R(2), y: R(0)})
    assert not counterexample(false, {x: R(1), y: R(0)})
    assert not counterexample(false, {x: R(2)})


def test_a_condition_that_digits_cannot_settle_needs_algebra():
    root = {x: sp.sqrt(2)}
    assert counterexample(problem(x, ">", 100, sp.Eq(x**2, 2)), root)
    assert not counterexample(problem(x, ">", 100, x**2 > 2), root)
    assert not counterexample(problem(x, ">", 100, sp.Eq(x**2, 2 + sp.exp(-(10**5)))), root)


def test_a_tie_in_the_digits_is_settled_by_algebra_or_not_at_all():
    far = {a: R(10**5)}
    assert read(problem(sp.tanh(a), "<", 1), far).state == "tie"
    assert not counterexample(problem(sp.tanh(a), "<", 1), far)
    assert counterexample(problem(sp.tanh(a), ">=", 1), far)
    assert counterexample(problem(x**2, ">", 2), {x: sp.sqrt(2)})
    assert not counterexample(problem(x**2, ">=", 2), {x: sp.sqrt(2)})
    assert not counterexample(problem(sp.LambertW(a) * sp.exp(sp.LambertW(a)), "==", a), {a: R(2)})


def test_a_float_accuses_only_beyond_its_error():
    assert not counterexample(problem(sp.pi * a, "==", 3.141592653589793 * a), {a: R(1)})
    assert counterexample(problem(sp.pi * a, "==", 3.141592663589793 * a), {a: R(1)})


def test_a_derived_side_with_no_real_value_accuses_no_one():
    assert not counterexample(problem(sp.sqrt(x), ">", 1), {x: R(-4)})
    assert not counterexample(problem(1 / x, "==", 1), {x: R(0)})
    assert counterexample(problem(sp.Abs(x), "==", sp.sqrt(x) + 4), {x: R(-4)})


def test_what_arb_cannot_evaluate_is_not_said_to_have_no_value():
    tower = sp.exp(sp.exp(sp.exp(a)))
    assert read(problem(tower, ">", 1), {a: R(10**9)}).state == "unknown"
    assert read(problem(a, "<", tower), {a: R(10**9)}).state == "unknown"
    assert read(problem(1 / x, ">", 1), {x: R(0)}).state == "no value"


def test_a_printed_side_may_be_undefined_at_a_point_but_not_along_a_stretch():
    assert not counterexample(problem(x + 1, "==", (x**2 - 1) / (x - 1)), {x: R(1)})
    stretch = problem(x, "==", (x * sp.Max(x, 0) + sp.Max(x, 0)) / sp.Max(x, 0) - 1)
    assert counterexample(stretch, {x: R(-1)})
    assert counterexample(problem(x, "==", sp.Piecewise((x, x < 1))), {x: R(1)})
    assert not counterexample(problem(n, "==", n + 1 / sp.floor(n / 2 + R(1, 4))), {n: R(0)})


def test_sides_that_change_order_meet_only_if_nothing_jumps_between():
    ends = {x: R(99, 100)}, {x: R(101, 100)}
    assert counterexample(problem(sp.log(x), "!=", 0), *ends).approximate
    assert not counterexample(problem(sp.log(x), "!=", 1), *ends)
    assert not counterexample(problem(1 / sp.log(x), "!=", 0), *ends)
    assert not counterexample(problem(sp.floor(x), "!=", R(1, 2)), *ends)
    assert not counterexample(problem(sp.log(x), "!=", 0, sp.Ne(x, 1)), *ends)
    assert not counterexample(problem(2 * n, "!=", 1), {n: R(0)}, {n: R(1)})


def test_nothing_is_certified_on_sympys_word():
    false = problem(a, "<", 0)
    assert counterexample(false, {a: R(1)})
    assert not counterexample(replace(false, rests_on=(sp.Limit(a, x, 0),)), {a: R(1)})
