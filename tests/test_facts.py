"""Every entry of the table of facts, held against Arb."""

import itertools

import pytest
import sympy as sp
from sympy import Rational as R

from fishlib._decide.arithmetic.balls import condition, enclose, precision
from fishlib._decide.arithmetic.special import FUNCTIONS, JUMPS
from fishlib._decide.facts import (
    CIRCLE,
    CONSTANTS,
    DEFINITIONS,
    FACTS,
    FAR,
    PIECES,
    U,
    V,
    pieces_of,
)

BITS, TINY = 1024, R(1, 10**20)
W = sp.Dummy("w")
SPECIAL = [-2, -1, -1 / sp.E, 0, 1, 2, *(n * sp.pi / 2 for n in (-3, -2, -1, 1, 2, 3, 4))]
FRACTIONS = [R(n, 4) for n in range(-30, 31)] + [R(n) for n in (-20, -11, 11, 20)]
NEARBY = [R(sp.S(at).n(40)) + step for at in SPECIAL for step in (-TINY, TINY)]
ARGUMENTS = sorted({*FRACTIONS, *NEARBY, *map(sp.S, SPECIAL)}, key=lambda u: u.n(50))
HUGE = [sign * R(10) ** n + R(1, 3) for sign in (1, -1) for n in (2, 4, 9)]
entries = pytest.mark.parametrize("kind", FACTS, ids=str)


def truth(claim):
    return condition(claim, {}, BITS)


def at(kind, u):
    """The function at u, for Arb to evaluate. At π/2 or -1/e only SymPy has the exact value."""
    return kind(u, evaluate=not u.is_Rational)


def is_real(expr):
    value = enclose(expr, {}, BITS)
    return value.is_finite() and value.imag.is_zero()


def where_real(kind, arguments=ARGUMENTS):
    return [u for u in arguments if is_real(at(kind, u))]


def compared(left, relation, right):
    return sp.Rel(left, right, relation, evaluate=False)


def holds(fact, u, v):
    """True, False, or None if Arb cannot tell."""
    if u.is_Rational:
        return condition(fact, {U: u, V: v}, BITS)
    return truth(fact.xreplace({U: u, V: v}))


@entries
def test_a_function_is_real_and_finite_just_where_the_table_says(kind):
    facts = FACTS[kind]
    for u in ARGUMENTS:
        is_pole = facts.poles is not None and facts.poles.subs(U, u) == 0
        is_inside = bool(facts.real[0] <= u) and bool(u <= facts.real[1])
        assert is_real(at(kind, u)) == (is_inside and not is_pole), u


@entries
def test_what_is_known_of_a_value_is_true(kind):
    facts = FACTS[kind]
    known = [*facts.known, compared(V, ">=", facts.bounds[0]), compared(V, "<=", facts.bounds[1])]
    for fact in known:
        for u in where_real(kind):
            # At the end of its range a function meets its bound, which digits cannot show.
            is_end = u in facts.real and fact not in facts.known
            true = holds(fact, u, at(kind, u))
            assert true or (true is None and is_end), (fact, u)
        for u in where_real(kind, HUGE):
            assert holds(fact, u, at(kind, u)) is not False, (fact, u)
    if facts.through:
        assert enclose(kind(U) - facts.through[1], {U: sp.S(facts.through[0])}, BITS).is_zero()
    if facts.whole:
        assert all(enclose(at(kind, u), {}, BITS).unique_fmpz() is not None for u in FRACTIONS)


@pytest.mark.parametrize("kind", [kind for kind in FACTS if FACTS[kind].direction], ids=str)
def test_a_monotone_function_keeps_its_direction(kind):
    facts = FACTS[kind]
    order = {1: "<", -1: ">"}[facts.direction] + ("" if facts.smooth else "=")
    for low, high in itertools.pairwise(where_real(kind)):
        assert truth(compared(at(kind, low), order, at(kind, high))), (low, high)


@pytest.mark.parametrize("kind", [kind for kind in FACTS if FACTS[kind].smooth], ids=str)
def test_a_smooth_function_has_sympys_derivative_from_both_sides(kind):
    slope = kind(U).diff(U)
    for u in where_real(kind, FRACTIONS):
        for step in (-TINY, TINY) if u not in FACTS[kind].real else ():
            quotient = (at(kind, u + step) - at(kind, u)) / step
            # Where SymPy's formula is 0/0, or Arb lacks its value, the other side stands in.
            other = (at(kind, u - step) - at(kind, u)) / -step
            wanted = slope if enclose(slope, {U: u}, BITS).is_finite() else other
            assert abs(enclose((quotient - wanted) / (1 + wanted**2), {U: u}, BITS)) < 1e-15, u


@entries
def test_estimates_far_out_and_steps_are_right(kind):
    facts = FACTS[kind]
    for sign, estimate in ((1, facts.above), (-1, facts.below)):
        for size in (R(FAR), R(7, 2), R(5), R(20), R(10001, 10), R(10**6)) if estimate else ():
            value, error = map(sp.S, estimate)
            within = compared(sp.Abs(kind(U) - value, evaluate=False), "<=", error)
            true = condition(within, {U: sign * size}, BITS)
            assert true or (true is None and size > 20), sign * size
    for u in where_real(kind, FRACTIONS) if facts.step is not None else ():
        error = enclose(facts.step - at(kind, u + 1), {U: u, V: at(kind, u)}, BITS)
        assert abs(error) < 1e-100, u


def pairs(count):
    values = [R(n, 2) for n in range(-5, 8)]
    return itertools.product(values, repeat=count)


@pytest.mark.parametrize(("kind", "count"), DEFINITIONS, ids=str)
def test_a_definition_equals_its_function(kind, count):
    symbols, compared_at = (U, W)[:count], 0
    definition = DEFINITIONS[kind, count](*symbols)
    for values in pairs(count):
        point = dict(zip(symbols, values, strict=True))
        parts = [definition, *definition.atoms(sp.Pow, sp.Function)]
        balls = [enclose(part, point, BITS) for part in parts]
        if all(ball.is_finite() and ball.imag.is_zero() for ball in balls):
            assert abs(enclose(kind(*symbols) - definition, point, BITS)) < 1e-100, values
            compared_at += 1
    assert compared_at >= 3


@pytest.mark.parametrize("kind", PIECES, ids=str)
def test_the_pieces_of_a_function_equal_it(kind):
    symbols = (U,) if kind in (sp.Abs, sp.sign, sp.sinc) else (U, W)
    whole = kind(*symbols)
    for values in pairs(len(symbols)):
        point = dict(zip(symbols, values, strict=True))
        met = [value for value, when in pieces_of(whole) if condition(when, point, BITS)]
        assert bool(met) == enclose(whole, point, BITS).is_finite(), values
        assert not met or abs(enclose(whole - met[0], point, BITS)) < 1e-100, values


def test_constants_lie_between_their_fractions_and_the_circle_closes():
    for constant, (low, high) in CONSTANTS.items():
        assert truth(compared(low, "<", constant)) and truth(compared(constant, "<", high))
    for u in FRACTIONS:
        assert abs(enclose(sum(kind(U) ** 2 for kind in CIRCLE) - 1, {U: u}, BITS)) < 1e-100


def test_the_functions_that_jump_are_all_listed():
    found = set()
    for kind in FUNCTIONS:
        if 1 in getattr(kind, "nargs", ()) and kind not in (sp.Min, sp.Max):
            for u in (R(-1), R(0), R(1, 2), R(1)):
                sides = [enclose(kind(U), {U: u + step}, 256) for step in (-TINY, TINY)]
                with precision(256):
                    are_modest = all(side.imag.is_zero() and abs(side) < 10 for side in sides)
                    if are_modest and abs(sides[0] - sides[1]) > 1e-6:
                        found.add(kind)
    assert {sp.floor, sp.sign, sp.acot} <= found <= set(JUMPS)
