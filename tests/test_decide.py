"""The deciding core: claims that are true or false by construction, and its budget."""

import random
import sys
import threading
import time

import pytest
import sympy as sp

from fishlib._decide import Domain, budget, decide
from fishlib._decide.arithmetic import balls
from fishlib._decide.calculus import proposals
from fishlib._decide.prove import rewriting

a, b = sp.symbols("a b", positive=True)
x = sp.Symbol("x", real=True)
j = sp.Symbol("j", integer=True)
n = sp.Symbol("n", integer=True, positive=True)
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


def left_out(*claim, **domain):
    return {(part.reason, part.condition) for part in decide(*claim, Domain(**domain)).unjudged}


def test_what_is_left_out_is_named_by_a_condition():
    assert left_out(a + b, "==", (a**2 - b**2) / (a - b)) == {
        ("printed undefined", sp.Eq(a - b, 0))
    }
    assert left_out(sp.sqrt(1 - a), ">=", 0) == {("not real", 1 - a < 0)}
    assert left_out(sp.sqrt(1 - a), ">=", 0, over={a: (0, 1)}) == set()
    assert left_out(sp.tan(x) ** 2, ">=", 0) == {("no value", sp.Eq(sp.cos(x), 0))}
    assert left_out(sp.Derivative(sp.Abs(a - b), a) ** 2, "==", 1) == {("no value", sp.Eq(a, b))}
    (long,) = left_out(sp.Sum(sp.sin(j**2), (j, 1, n)), "<=", n)
    assert long == ("not evaluated", n > balls.TERMS)


def test_what_cannot_be_evaluated_is_named_by_a_point_and_not_called_unreal():
    (part,) = decide(2**2**2**n, ">", n, Domain()).unjudged
    assert part.reason == "not evaluated" and part.point[n] > 10
    (part,) = decide(sp.besselk(0, x), "!=", -1, Domain(given=[sp.Ne(x, 0)])).unjudged[:1]
    assert part.reason == "not real" and part.point[x] < 0


def test_a_proof_is_not_stretched_to_real_values_that_it_does_not_cover():
    assert decide(sp.sqrt(x) * sp.sqrt(x - 1), "<=", sp.Abs(x), Domain()).method == "sampled"
    assert decide(sp.sqrt(a) * sp.sqrt(a + 1), ">=", a, Domain()).method == "proved"


def test_each_case_of_a_limit_is_recorded_as_it_was_worked_out():
    share = sp.Limit(sp.exp(a * x) / (sp.exp(a * x) + sp.exp(b * x)), x, sp.oo)
    worked = decide(share, "<=", 1, Domain()).worked
    assert {(each.left, sp.And(*each.given).subs(b, 1).canonical) for each in worked} == {
        (1, a > 1),
        (R(1, 2), sp.Eq(a, 1)),
        (0, a < 1),
    }


@pytest.mark.parametrize(
    ("side", "cause"),
    [
        (sp.sin(x).series(x, 0, 4), r"O\(x\*\*4\) is an order term"),
        (sp.Limit(sp.Function("f")(x), x, 0) ** 2 + 1, "unknown function inside"),
        (sp.Symbol("P", commutative=False), "do not commute"),
        (sp.Integral(x**-2, (x, -1, 1)), "meets a pole"),
        (sp.Limit(sp.sign(x), x, 0, "+-"), "does not exist"),
        (sp.Integral(x, x), "indefinite integral"),
        (sp.sqrt(1 - a) + 2 - a, "derived side is complex"),
    ],
    ids=str,
)
def test_a_refusal_names_its_cause(side, cause):
    with pytest.raises(ValueError, match=cause):
        decide(side, ">", 0, Domain())


@pytest.mark.parametrize(
    ("proposal", "wrong", "operation", "value"),
    [
        ("antiderivative", lambda body, x, _: x**3, sp.Integral(x, (x, 0, a)), a**3),
        # This one has the right derivative, and a jump.
        (
            "antiderivative",
            lambda body, x, _: -sp.atan(1 / x),
            sp.Integral(1 / (1 + x**2), (x, -a, a)),
            -2 * sp.atan(1 / a),
        ),
        ("partial_total", lambda kind, term, j, low: j**2, sp.Sum(j, (j, 1, n)), n**2),
        ("partial_total", lambda kind, term, j, low: j + 1, sp.Sum(j**0, (j, 1, n)), n + 1),
        ("partial_total", lambda kind, term, j, low: 2**j, sp.Product(j, (j, 1, n)), 2**n),
        (
            "term_ratio",
            lambda term, n: (R(2), [], [R(1)]),
            sp.Sum(1 / sp.factorial(j), (j, 0, sp.oo)),
            sp.exp(2),
        ),
        ("closed_form", lambda _: R(7), sp.Limit(sp.besselj(0, x), x, 0), 7),
    ],
)
def test_a_wrong_proposal_upholds_nothing(monkeypatch, proposal, wrong, operation, value):
    monkeypatch.setattr(proposals, proposal, wrong)
    try:
        assert not decide(operation, "==", value, Domain()).true
    except ValueError as refusal:
        assert "no verdict" in str(refusal)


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


@pytest.mark.parametrize("can_read_a_threads_time", [True, False])
def test_a_thread_is_not_charged_for_the_work_of_another(monkeypatch, can_read_a_threads_time):
    if not can_read_a_threads_time:
        monkeypatch.delattr(time, "pthread_getcpuclockid", raising=False)
    monkeypatch.setattr(budget, "SECONDS", 0.3)
    together, spent = threading.Barrier(8), []

    def check():
        with budget.time_limit():
            together.wait()
            start = time.thread_time()
            while time.thread_time() < start + 0.08:
                pass
            together.wait()
            spent.append(budget.clock().charge())
            together.wait()

    threads = [threading.Thread(target=check) for _ in range(8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert spent == [False] * 8


def test_ctrl_c_inside_a_quadrature_is_a_keyboard_interrupt(monkeypatch):
    def interrupted(value):
        raise KeyboardInterrupt

    monkeypatch.setitem(balls.FUNCTIONS, sp.sin, interrupted)
    with pytest.raises(KeyboardInterrupt), budget.time_limit():
        balls.enclose(sp.Integral(sp.exp(sp.sin(a)), (a, 0, 30)), {}, 200)
