"""Each kind of check: its verdicts, its refusals and how it shows."""

import dataclasses
import math
import re
import subprocess
import sys
from html.parser import HTMLParser

import numpy as np
import pytest
import sympy as sp

from fishlib._decide import Decision
from fishlib.audit import Audit, Fails, VerdictError, _render
from fishlib.audit._claim import claims as _claims
from fishlib.display import subplots
from fishlib.display._html import number

x, k = sp.symbols("x k", positive=True)
y = sp.Symbol("y", real=True)
WRONG = Fails("slip", correction="Mend it.", consequence="Nothing.")
ABOUT = ("a", "Equation 1", "A claim.")


@pytest.fixture
def audit():
    return Audit("paper", title="A paper", citation="No real paper")


@pytest.mark.parametrize(
    ("printed", "derived"),
    [
        ((x + k) ** 2, x**2 + 2 * x * k + k**2),
        (sp.cbrt(x * k) ** 2, (x * k) ** sp.Rational(2, 3)),
        (sp.sqrt(y**2), sp.Abs(y)),
        (0.5 * x, x / 2),
        (sp.Matrix([[x, 1]]), sp.Matrix([[sp.exp(sp.log(x)), 1]])),
    ],
)
def test_equal_formulas_are_proved(audit, printed, derived):
    assert audit.formula(*ABOUT, printed=printed, derived=derived).method == "proved"


@pytest.mark.parametrize(
    ("printed", "derived"),
    [
        (x + k, x - k),
        (y, sp.Abs(y)),
        (x * (1 + sp.Rational(1, 10**20)), x),
        (x / 10**60, 2 * x / 10**60),
        (sp.sqrt(-x), sp.sqrt(x)),
        ([x, k], [x, x]),
    ],
)
def test_unequal_formulas_fail_with_a_counterexample(audit, printed, derived):
    with pytest.raises(VerdictError, match="expects holds"):
        audit.formula(*ABOUT, printed=printed, derived=derived)
    finding = audit.formula(*ABOUT, printed=printed, derived=derived, expect=WRONG)
    assert finding.counterexample.startswith("At ")
    assert finding.method == "counterexample"


def test_an_accusation_that_is_untrue_raises(audit):
    with pytest.raises(VerdictError, match="expects fails"):
        audit.formula(*ABOUT, printed=2 * x, derived=sp.diff(x**2), expect=WRONG)
    assert not audit.findings


def test_a_second_route_must_confirm_the_failure(audit):
    doubtful = dataclasses.replace(WRONG, second_route=("a simulation", 1.0, ">", 2))
    with pytest.raises(VerdictError, match="second route"):
        audit.formula(*ABOUT, printed=x, derived=k, expect=doubtful)


def test_an_error_is_carried_only_from_a_failure(audit):
    audit.formula("first", "Equation 1", "True.", printed=x, derived=x)
    with pytest.raises(ValueError, match="earlier failure"):
        carried = dataclasses.replace(WRONG, carried_from="first")
        audit.formula(*ABOUT, printed=x, derived=k, expect=carried)


def test_a_statement_depends_on_its_range(audit):
    claim = ("growth", x * (k - x), ">", 0)
    assert audit.statement(*ABOUT, claim=claim, over={x: (0, k)}).method == "proved"
    finding = audit.statement(*ABOUT, claim=claim, at={x: 3, k: 1}, expect=WRONG)
    assert finding.counterexample == "At k = 1, x = 3: growth is −6, not above 0."


def test_a_computed_statement_names_the_case_that_fails(audit):
    claim, cases = ("the square", lambda n: n**2, "<", 5), [{"n": 1}, {"n": 3}]
    finding = audit.statement(*ABOUT, claim=claim, cases=cases, expect=WRONG)
    assert finding.counterexample == "At n = 3: the square is 9, not below 5."


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        (True, "a claim is"),
        (("it", True, "==", True), "never takes True or False"),
        (("it", np.array([1.0]) > 0, "==", 1), "never takes True or False"),
        (("it", sp.true, "==", 1), "never takes True or False"),
        (("it", [], "<", 1), "no values cannot fail"),
        (("it", np.nan, "!=", 1), "needs real numbers"),
        ([], "at least one claim"),
    ],
)
def test_a_claim_that_could_not_fail_is_refused(audit, claim, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        audit.statement(*ABOUT, claim=claim)


def test_an_empty_range_proves_nothing(audit):
    with pytest.raises(ValueError, match="no verdict"):
        audit.statement(*ABOUT, claim=("x", x, ">", 0), given=[(x, "<", 0)])


def test_a_table_fails_only_in_the_cell_that_is_wrong(audit):
    table = dict(
        columns=["r = 0.5", "r = 1"],
        printed={"MSY₁": ["1.6", "3.9"]},
        derived={"MSY₁": [1.66, 3.3]},
    )
    with pytest.raises(VerdictError, match="msy1-r1"):
        audit.table(*ABOUT, **table, expect="rounding")
    audit.table(*ABOUT, **table, expect="rounding", fails={"msy1-r1": WRONG})
    verdicts = {name: finding.verdict for name, finding in audit.findings.items()}
    assert verdicts == {"a/msy1-r0.5": "rounding", "a/msy1-r1": "fails"}


def test_dimensions(audit):
    units = {x: "kg", k: "birr / tonne"}
    both = dict(units=units, new_units=["birr"])
    assert audit.dimensions(*ABOUT, left=x * k, right="birr", **both).verdict == "holds"
    flow = audit.dimensions(*ABOUT, left=x, right="kg / day", **both, expect=WRONG)
    assert flow.counterexample == "x is mass, but kg / day is mass / time."
    assert (
        "joins"
        in audit.dimensions(*ABOUT, left=x + k, right=x, **both, expect=WRONG).counterexample
    )
    with pytest.raises(ValueError, match="new_units"):
        audit.dimensions(*ABOUT, left=k, right=x, units=units)


def test_a_figure_needs_data(audit):
    fig, ax = subplots()
    ax.plot([0, 1], [np.nan, np.nan], label="nothing")
    with pytest.raises(VerdictError, match="finite data"):
        audit.figure(*ABOUT, fig=fig, alt="Nothing.")


def test_a_rebuilt_formula_must_agree_with_what_survives(audit):
    with pytest.raises(VerdictError, match="disagrees"):
        audit.unreadable(
            *ABOUT, rebuilt=x, how="Guessed.", agrees=("its slope", x.diff(x), "==", 2)
        )


def test_the_summary_exposes_a_check_that_cannot_fail(audit, monkeypatch):
    audit.formula(*ABOUT, printed=2 * x, derived=sp.diff(x**2))
    audit.summary()
    monkeypatch.setattr(_claims, "decide", lambda *_: Decision(True, "proved", "solver"))
    with pytest.raises(VerdictError, match="still pass"):
        audit.summary()


def test_text_shows_as_typed(audit):
    typed = r"<script>a & b</script> | $1 or $2 \(x\) *y*"
    fails = Fails("slip", correction=typed, consequence=typed)
    finding = audit.number("a", typed, typed, printed="1.0", derived=2, note=typed, expect=fails)
    pieces, tags, parser = [], [], HTMLParser()
    parser.handle_data, parser.handle_starttag = pieces.append, lambda tag, _: tags.append(tag)
    parser.feed(_render.card(dataclasses.asdict(finding)))
    assert "".join(pieces).count(typed) == 5
    assert "script" not in tags


def test_a_wrong_matrix_names_each_wrong_entry(audit):
    derived, printed = sp.Matrix([[x, k], [1, 0]]), sp.Matrix([[x, -k], [2, 0]])
    finding = audit.formula(*ABOUT, printed=printed, derived=derived, at={k: 3}, expect=WRONG)
    assert finding.counterexample == (
        "At k = 3, the printed entry in row 1, column 2 gives −3, not 3. "
        "The printed entry in row 2, column 1 gives 2, not 1."
    )
    assert [claim["true"] for claim in finding.claims] == [True, False, False, True]
    for sides in ((derived, printed), ([[1.0, 3], [1, 0]], np.array([[1.0, -3], [2, 0]]))):
        claim = ("the Jacobian", sides[0], "==", sides[1])
        said = audit.statement(*ABOUT, claim=claim, expect=WRONG).counterexample
        assert re.findall(r"row (\d), column (\d)", said) == [("1", "2"), ("2", "1")]


def outcome(audit, **check):
    try:
        return audit.statement(*ABOUT, **check).evidence
    except (VerdictError, ValueError) as error:
        return str(error)


@pytest.mark.parametrize(
    ("claim", "said"),
    [
        (("it", x * (1 + sp.Rational(1, 10**10)), "==", x), "certified counterexample"),
        (("it", 10**10 + 1, "==", 10**10), "refuted by a computed case"),
        (("it", 1 + 1e-10, ">", 1), "may be round-off"),
        (("it", math.sin(math.pi), "==", 0), "may be round-off"),
        (("it", 1 + 1e-10, "==", 1), "computed, to 1 × 10⁻⁸ relative"),
    ],
)
def test_typing_the_default_tolerance_changes_nothing(audit, claim, said):
    assert said in outcome(audit, claim=claim)
    assert outcome(audit, claim=claim, rtol=1e-8) == outcome(audit, claim=claim)


def test_a_formula_takes_any_tolerance_that_it_is_given(audit):
    sides = dict(printed=x * (1 + sp.Rational(1, 10**10)), derived=x)
    assert audit.formula(*ABOUT, **sides, expect=WRONG).method == "counterexample"
    assert audit.formula(*ABOUT, **sides, rtol=1e-8).evidence.endswith("to 1 × 10⁻⁸ relative")


def test_equations_agree_if_their_solutions_do(audit):
    same_left = audit.formula(*ABOUT, printed=sp.Eq(x**2, 4), derived=sp.Eq(x**2, 2 * x))
    hidden = dict(
        printed=sp.Eq(2 * y**2, sp.sin(2 * k)), derived=sp.Eq(y**2, sp.sin(k) * sp.cos(k))
    )
    assert (same_left.method, audit.formula(*ABOUT, **hidden).method) == ("proved", "proved")
    other = dict(printed=sp.Eq(y**2, 4), derived=sp.Eq(y**2, 2 * y))
    assert audit.formula(*ABOUT, **other, expect=WRONG).method == "counterexample"


def test_evidence_counts_every_part_and_names_each_kind_once(audit):
    parts = [("it", [1.0, 2.0], ">", 0), ("it", 3.0, ">", 0), ("it", x**2 + 1, ">", x)]
    finding = audit.statement(*ABOUT, claim=parts)
    assert finding.evidence == "in part decided exactly; in part computed for 3 values"
    assert finding.scope == "for all x > 0; the numerical part for the 3 values computed"
    words = audit.statement(*ABOUT, claim=("it", "Figure 3", "==", "Figure 3"))
    assert (words.evidence, words.scope) == ("compared as text", "for the words quoted")


def test_many_reference_values_are_summed_up(audit):
    finding = audit.statement(*ABOUT, claim=("the rate", np.arange(6.0), "==", range(6)))
    assert finding.printed == "the rate matches each of 6 reference values, which run from 0 to 5"


def test_calculus_at_a_case_in_floats_is_worked_out_for_that_case(audit):
    limit = sp.Limit(y * x / (1 + x), x, sp.oo)
    assert (
        audit.statement(*ABOUT, claim=("it", limit, "==", 0.5), cases=[{"y": 0.5}]).method
        == "computed"
    )
    area = ("it", sp.Integral(sp.Abs(sp.sin(x)), (x, 0, y)), "==", 3 - math.cos(4.5 - math.pi))
    assert audit.statement(*ABOUT, claim=area, cases=[{"y": 4.5}]).method == "computed"


@pytest.mark.parametrize(
    ("value", "options", "text"),
    [
        (-4.89251e25, dict(digits=5), "−4.8925 × 10²⁵"),
        (9.14e24, dict(power=23), "91.4 × 10²³"),
        (9.14e24, dict(power=3), "9.14 × 10²⁴"),
        (999999.9, {}, "1 × 10⁶"),
        (0.00012, {}, "0.00012"),
        (-0.0, {}, "0"),
        (123456789, {}, "123456789"),
        (sp.Rational(2, 3), dict(digits=20), "0.66666666666666666667"),
        (sp.Rational(1, 10**400), {}, "1 × 10⁻⁴⁰⁰"),
        (10**400, {}, "1 × 10⁴⁰⁰"),
        (-sp.oo, {}, "−∞"),
    ],
    ids=lambda item: str(item)[:20],
)
def test_a_number_of_any_kind_and_size_is_written_in_one_way(value, options, text):
    assert number(value, **options) == text


def test_the_checks_load_neither_the_models_nor_their_libraries():
    slow = ["scipy", "matplotlib", "pandas", "IPython", "pint", "fishlib.fishery"]
    code = f"import sys, fishlib.audit; print([name for name in {slow} if name in sys.modules])"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert loaded.stdout.strip() == "[]"
