"""A finding's claims as data: that they say what was decided, in the documented grammar."""

import ast
import json
import math
import random

import pytest
import sympy as sp

from fishlib.audit import Audit, Fails
from fishlib.audit._data.syntax import Writer
from fishlib.audit._report.paper import as_json

a, k, q, r, x = sp.symbols("a k q r x", positive=True)
y = sp.Symbol("y", real=True)
j, n = sp.symbols("j n", integer=True)
ABOUT = ("a", "Equation 1", "A claim.")


def wrong(**options):
    return Fails("slip", correction="Mend it.", consequence="Nothing.", **options)


@pytest.fixture
def audit():
    return Audit("paper", title="A paper", citation="No real paper")


def read(claim, text):
    return sp.sympify(text, locals={name: sp.Symbol(name) for name in claim["symbols"]})


def line(claim):
    return f"{claim['left']} {claim['relation']} {claim['right']}"


def is_met_at_its_one_point(claim):
    given = [read(claim, text) for text in claim["given"]]
    point = {c.lhs: c.rhs for c in given if isinstance(c, sp.Eq)}
    assert {str(symbol) for symbol in point} == set(claim["symbols"])
    assert all(condition.subs(point) for condition in given)
    left, right = (read(claim, claim[side]).subs(point) for side in ("left", "right"))
    return bool(sp.Rel(left, right, claim["relation"]))


def test_a_failure_records_its_counterexample_second_route_and_correction(audit):
    fails = wrong(corrected=2 * r * k / (9 * q), second_route=("it", r / 4, ">", 2 * r / 9))
    at = {k: 0.5, q: 0.5, r: 1}
    finding = audit.formula(
        *ABOUT, printed=r * k / (4 * q), derived=2 * r * k / (9 * q), at=at, expect=fails
    )
    claim, second, correction = finding.claims
    assert claim == {
        "role": "claim",
        "name": "the printed form",
        "left": "2*k*r/(9*q)",
        "relation": "==",
        "right": "k*r/(4*q)",
        "symbols": {"k": "real", "q": "real", "r": "real"},
        "given": ["k > 0", "q > 0", "r > 0"],
        "true": False,
        "method": "counterexample",
        "point": {"k": "1/2", "q": "1/2", "r": "1"},
    }
    assert (second["role"], second["second_route"]) == ("correction", True)
    assert line(second) == "r/4 > 2*r/9"
    assert (correction["role"], correction["method"]) == ("correction", "proved")
    assert finding.unrecorded == []
    assert isinstance(hash(finding), int)


def test_every_assumption_range_and_case_is_a_condition(audit):
    odd = sp.Symbol("m", odd=True)
    claim = ("it", a * x + odd**2, ">", 0, [(y < 1) | ~(y < 3)])
    finding = audit.statement(*ABOUT, claim=claim, over={x: (0, k)}, cases=[{"a": 2}, {"a": 0.5}])
    first, second = finding.claims
    assert first["symbols"] == {"a": "real", "k": "real", "m": "integer", "x": "real", "y": "real"}
    shared = {"a > 0", "k > 0", "x > 0", "0 < x", "x < k", "Eq(Mod(m, 2), 1)", "Or(y < 1, y >= 3)"}
    assert set(first["given"]) >= shared | {"Eq(a, 2)"}
    assert set(second["given"]) - set(first["given"]) == {"Eq(a, 1/2)"}


@pytest.mark.parametrize(
    ("printed", "derived", "outside", "inside"),
    [((x**2 - 1) / (x - 1), x + 1, 1, 2), (sp.sqrt(4 - 4 * x) / 2, sp.sqrt(1 - x), 2, 0.5)],
)
def test_what_a_verdict_leaves_out_is_outside_the_domain(audit, printed, derived, outside, inside):
    (claim,) = audit.formula(*ABOUT, printed=printed, derived=derived).claims
    given = sp.And(*(read(claim, text) for text in claim["given"]))
    assert [bool(given.subs("x", value)) for value in (outside, inside)] == [False, True]


def test_a_tolerance_is_part_of_the_relation(audit):
    near = audit.formula(*ABOUT, printed=x + 1, derived=1.001 * x + 1, rtol=0.01)
    assert line(near.claims[0]) == "Abs(1001*x/1000 + 1 - (x + 1)) <= x/100 + 1/100"
    bound = audit.statement(*ABOUT, claim=("it", x + 0.001, "<=", x), atol=0.01)
    assert line(bound.claims[0]) == "x + 1/1000 <= x + 1/100"


def test_the_text_of_a_formula_has_its_value():
    """Unevaluated sums, products and powers are where a printer loses brackets."""
    choose = random.Random(0).choice

    def formula(depth):
        if not depth:
            return choose([a, y, -y, sp.S(-2), sp.S(3), sp.Rational(-2, 3), sp.E, sp.pi, sp.I])
        kind, evaluate = choose([sp.Add, sp.Mul, sp.Mul, sp.Pow]), choose([True, False])
        powers = [sp.S(-1), sp.S(2), sp.S.Half, -sp.S.Half, sp.Rational(-2, 3), y]
        second = choose(powers) if kind is sp.Pow else formula(choose(range(depth)))
        return kind(formula(depth - 1), second, evaluate=evaluate)

    point = {a: sp.Rational(5, 7), y: sp.Rational(-4, 11)}
    for _ in range(100):
        given, writer = formula(3), Writer([a, y])
        again = sp.sympify(writer.side(given), locals={"a": a, "y": y})
        if (value := given.doit().subs(point).n()).is_finite:
            assert complex(again.subs(point).n()) == pytest.approx(complex(value)), given
            assert not writer.beyond


def test_names_are_safe_and_distinct(audit):
    names = ["lambda", "λ", "x_∞", r"\alpha_{1}", "pi", "E", "F'", "F", "2nd", "Symbol"]
    total = sum(i * sp.Symbol(name, positive=True) for i, name in enumerate(names, 1))
    (claim,) = audit.statement(*ABOUT, claim=("it", total + sp.E + sp.pi, ">", 0)).claims
    assert set(claim["symbols"]) == {
        *("lambda_", "lambda__", "x_infinity", "alpha_1", "pi_", "E", "F_", "F", "x2nd", "Symbol_")
    }
    left = read(claim, claim["left"])
    assert left.subs(dict.fromkeys(left.free_symbols, 1)) == 55 + sp.E + sp.pi
    assert "beyond" not in claim


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (sp.Derivative(x**3, x, 2), "Derivative(Derivative(x**3, x), x)"),
        (sp.Integral(x * a, (x, 0, x)), "Integral(a*x_, (x_, 0, x))"),
        (sp.Sum(2**-j, (j, 0, sp.oo)), "Sum(2**(-j_), (j_, 0, oo))"),
        (sp.Limit(a / x, x, sp.oo), "Limit(a/x_, x_, oo, '-')"),
        (sp.Piecewise((y, y > 0), (0, True)), "Piecewise((y, y > 0), (0, True))"),
    ],
)
def test_calculus_is_recorded_as_it_was_given(audit, formula, text):
    (claim,) = audit.formula(*ABOUT, printed=formula.doit(), derived=formula).claims
    assert claim["left"] == text
    assert "beyond" not in claim
    ast.parse(text, mode="eval")


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (sp.Function("f")(x) ** 2, "f"),
        (sp.erf(x), "erf"),
        (sp.Symbol("p", prime=True), "a symbol that is prime"),
    ],
)
def test_what_the_grammar_lacks_is_marked(audit, formula, cause):
    (claim,) = audit.statement(*ABOUT, claim=("it", formula, ">=", 0)).claims
    assert claim["beyond"] == [cause]


@pytest.mark.parametrize(
    "claim", [("it", 2.0, ">", 1), ("it", lambda: 3, "==", 3), ("it", x * math.pi, ">", 3 * x)]
)
def test_what_a_program_computed_has_no_entry(audit, claim):
    finding = audit.statement(*ABOUT, claim=[claim, ("it", x + 1, ">", x / 2)])
    assert [line(each) for each in finding.claims] == ["x + 1 > x/2"]
    assert finding.unrecorded == ["claim"]


def test_a_formula_at_cases_in_floats_is_recorded_exactly(audit):
    cases = [{"r": 0.5, "k": 2.5e13}, {"r": 0.1, "k": 0.1}]
    finding = audit.statement(*ABOUT, claim=("it", r * k, ">", 1), cases=cases, expect=wrong())
    assert [is_met_at_its_one_point(claim) for claim in finding.claims] == [True, False]
    assert [claim["true"] for claim in finding.claims] == [True, False]
    assert finding.claims[1]["point"] == {"k": "1/10", "r": "1/10"}


@pytest.mark.parametrize(
    ("printed", "derived", "rounding", "last"),
    [
        ("6.3", x**2, None, "Abs(x**2 - 63/10) <= 1/20"),
        ("-15.6", -(x**3), None, "Abs(-x**3 - (-78/5)) <= 1/20"),
        ("1.5", sp.sqrt(x), "truncated", "Abs(sqrt(x) - 31/20) < 1/20"),
        ("-1.5", -sp.sqrt(x), "truncated", "Abs(-sqrt(x) - (-31/20)) < 1/20"),
        ("6.3456", x**2, "inputs", "Abs(x**2 - 3966/625) <= 1/20000"),
        ("6.6", x**2 + 0.1 * r, "inputs", "Abs(r/10 + x**2 - 33/5) <= 1/20"),
        ("25/4", x**2, None, "x**2 == 25/4"),
        ("<6.2", x**2, "inputs", "x**2 < 31/5"),
        ("2.5e21", x * 10**21, None, "Abs(1000000000000000000000*x - 25*10**20) <= 5*10**19"),
    ],
)
def test_a_number_that_passes_is_met_at_its_inputs(audit, printed, derived, rounding, last):
    inputs, either = {x: "2.5", r: 0.5}, ("holds", "rounding")
    finding = audit.number(*ABOUT, printed=printed, derived=derived, inputs=inputs, expect=either)
    assert (finding.rounding, line(finding.claims[-1])) == (rounding, last)
    assert len(finding.claims) == (2 if rounding else 1)
    assert all(claim["true"] and is_met_at_its_one_point(claim) for claim in finding.claims)
    if rounding == "inputs":
        assert finding.claims[-1]["given"][:2] == ["x >= 49/20", "x <= 51/20"]


def test_a_number_that_fails_does_so_on_the_whole_range_of_its_inputs(audit):
    fails = wrong(corrected="6.3")
    finding = audit.number(*ABOUT, printed="7.0", derived=x**2, inputs={x: "2.5"}, expect=fails)
    assert [(c["role"], line(c), c["given"], c["true"]) for c in finding.claims] == [
        ("claim", "Abs(x**2 - 7) <= 1/20", ["Eq(x, 5/2)"], False),
        ("claim", "Abs(x**2 - 7) > 1/20", ["x >= 49/20", "x <= 51/20"], True),
        ("claim", "Abs(x**2 - 141/20) >= 1/20", ["x >= 49/20", "x <= 51/20"], True),
        ("correction", "Abs(x**2 - 63/10) <= 1/20", ["Eq(x, 5/2)"], True),
    ]


def test_a_function_or_a_judgement_of_units_leaves_no_claims(audit):
    number = audit.number(*ABOUT, printed="6.3", derived=lambda x: x * x, inputs={"x": "2.5"})
    units = audit.dimensions(*ABOUT, left="m", right="km")
    assert [(each.claims, each.unrecorded) for each in (number, units)] == [([], ["claim"])] * 2


def test_the_ledger_gives_each_claim_one_line(audit):
    audit.formula(*ABOUT, printed=[x, 2 * x], derived=[x, x + x])
    document = audit._record.report().document()
    text = as_json(document)
    assert json.loads(text) == document
    assert [json.loads(row.rstrip(",")) for row in text.splitlines() if '"role"' in row] == (
        audit.findings["a"].claims
    )
    document["findings"][0]["claims"] = []
    assert as_json(document) == json.dumps(document, indent=2, ensure_ascii=False) + "\n"


@pytest.mark.parametrize("relation", ["<", ">", "!="])
def test_round_off_gives_no_sign_to_a_formula_that_is_zero(audit, relation):
    stock = k / 2 + sp.sqrt(k**2 / 4 - a * k / r)
    excess = a * stock - r * stock**2 * (1 - stock / k)
    cases = [{"k": 2.57e13, "r": 0.7, "a": 1.1e12}]
    finding = audit.statement(
        *ABOUT, claim=("it", excess, relation, 0), cases=cases, expect=wrong()
    )
    assert (finding.recomputed, finding.claims[0]["true"]) == ("it is 0", False)
    assert audit.statement(*ABOUT, claim=("it", excess, "==", 0), cases=cases).method == "computed"
