"""The deciding core: claims that are true or false by construction, and its budget."""

import random
import sys
import threading

import pytest
import sympy as sp

from fishlib._decide import Domain, Unjudged, budget, decide
from fishlib._decide.arithmetic import balls
from fishlib._decide.prove import rewriting

a, b = sp.symbols("a b", positive=True)
x = sp.Symbol("x", real=True)
R = sp.Rational


def formula(rng, depth=2):
    """A positive formula in a and b."""
    if depth == 0:
        return rng.choice([a, b, a + b, a * rng.randint(2, 9), R(rng.randint(1, 9), 4) + a])
    u, v = formula(rng, depth - 1), formula(rng, rng.randrange(depth))
    return rng.choice([u + v, u * v, u / v, sp.sqrt(u), u**2, sp.exp(-u) + v, sp.Max(u, v)])


def rewritten(rng, u):
    """The same function, in a form that SymPy does not undo by itself."""
    v = formula(rng, 1)
    return rng.choice(
        [
            sp.expand((u + v) ** 2 - v**2) / (u + 2 * v),
            sp.Max(u, v) + sp.Min(u, v) - v,
            sp.sqrt(sp.expand((u + 1) ** 2)) - 1,
            u * (sp.sin(v) ** 2 + sp.cos(v) ** 2),
            sp.log(sp.exp(u) * v) - sp.log(v),
        ]
    )


def planted(rng):
    """Zero, but for a millionth of a's size about one place, at any scale."""
    centre = R(rng.randint(101, 999), 100) * R(10) ** rng.randint(-6, 1)
    width = centre / 10**6
    return rng.choice(
        [
            sp.Piecewise((R(1, 10**9), sp.Abs(a - centre) < width), (0, True)),
            sp.Max(0, sp.expand(width**2 - (a - centre) ** 2)),
            width - sp.Min(width, sp.Abs(a - centre)),
        ]
    )


@pytest.mark.parametrize("seed", range(12))
def test_a_rewritten_identity_holds_and_a_planted_difference_is_found(seed):
    rng = random.Random(seed)
    u = formula(rng)
    same, bump = rewritten(rng, u), planted(rng)
    assert decide(u, "==", same, Domain()).true
    found = decide(u, "==", same + bump, Domain())
    assert not found.true
    assert bump.subs(found.point) > 0
    assert not decide(u, ">=", same + bump, Domain()).true


def test_an_algebraic_claim_is_proved_on_each_side_of_its_threshold():
    assert decide(a * (1 - a / 1000), ">", 0, Domain({a: (0, 1000)})).method == "proved"
    assert decide(a * (1 - a / 1000), "<", 0, Domain(given=[a > 1000])).method == "proved"
    assert decide(a * (1 - a / 1000), "!=", 0, Domain()).point == {a: 1000}


def test_a_removable_singularity_and_a_partial_range_are_reported():
    (removable,) = decide(a + b, "==", (a**2 - b**2) / (a - b), Domain()).unjudged
    assert removable == Unjudged("printed undefined", sp.Eq(a - b, 0))
    assert decide(sp.sqrt(1 - a), ">=", 0, Domain()).unjudged == (Unjudged("not real", 1 - a < 0),)
    assert not decide(sp.sqrt(1 - a), ">=", 0, Domain({a: (0, 1)})).unjudged


def test_a_search_is_not_called_a_proof():
    assert decide(sp.sin(a), "<", a, Domain()).method == "sampled"


def test_rewriting_gives_up_after_a_count_of_calls_and_restores_the_tracer():
    def forever():
        while True:
            (lambda: None)()

    before = sys.gettrace()
    assert budget.attempt(forever, 1000) is None
    assert sys.gettrace() is before


def test_running_out_of_time_is_a_refusal_even_in_a_thread(monkeypatch):
    def forever(problem):
        while True:
            pass

    monkeypatch.setattr(budget, "SECONDS", 0.1)
    monkeypatch.setattr(rewriting, "expands_to_zero", forever)
    errors = []

    def check():
        with pytest.raises(TimeoutError, match="no verdict") as caught:
            decide(sp.sin(2 * a), "==", 2 * sp.sin(a) * sp.cos(a), Domain())
        errors.append(caught.value)

    thread = threading.Thread(target=check)
    thread.start()
    thread.join()
    assert errors


def test_running_out_of_time_inside_a_quadrature_is_a_refusal(monkeypatch):
    monkeypatch.setattr(budget, "SECONDS", 0.1)
    integral = sp.Integral(sp.exp(sp.sin(a)), (a, 0, 30))
    with pytest.raises(TimeoutError, match="no verdict"), budget.time_limit():
        while True:
            balls.enclose(integral, {}, 200)
