"""What a finding says of itself: its scope, origin, basis and correction."""

import dataclasses

import pandas as pd
import pytest
import sympy as sp

from fishlib.audit import Audit, Fails, Finding, VerdictError, _render
from fishlib.display import Tex

a, c, k, p, q, x = sp.symbols("a c k p q x", positive=True)
n = sp.Symbol("n", integer=True, positive=True)
ABOUT = ("a", "Equation 1", "A claim.")


def wrong(**options):
    return Fails("slip", correction="Mend it.", consequence="Nothing.", **options)


@pytest.fixture
def audit():
    return Audit("paper", title="A paper", citation="No real paper")


@pytest.mark.parametrize(
    ("claim", "options", "scope"),
    [
        (("it", c, ">", 0), dict(over={c: (0, p * q * k)}), "for all 0 < c < pqk and k, p, q > 0"),
        (("it", n, ">", 0), dict(over={n: (0, 9)}), "for all whole 1 ≤ n ≤ 9"),
        (
            ("it", x, ">", 0),
            dict(over={x: (k - 1, k)}),
            "for all k − 1 < x < k and k > 0 with x > 0",
        ),
        (("it", x - 1, "<", 0), dict(given=[x < 1]), "for all 0 < x < 1"),
        (("it", x**a, ">", 0), dict(given=[(a, "==", 2)]), "at a = 2; for all x > 0"),
        (
            ("it", a * x, ">", 0),
            dict(cases=[{"a": 2}, {"a": 3}]),
            "for 2 cases: a = 2, 3; for all x > 0",
        ),
        (("it", lambda r: r, ">", 0), dict(cases=[{"r": 0.5, "T": 10}]), "at T = 10, r = 0.5"),
        (("it", [1.0, 2.0], ">", 0), {}, "for the 2 values computed"),
        (("it", 1.0, ">", 0), dict(scope="for our example"), "for our example"),
        (("it", x - 1, ">", 0, [x > 1]), {}, "for all x > 0, but only where x > 1"),
        (
            ("it", sp.sqrt(1 - x), ">=", 0),
            {},
            "for all x > 0, wherever the derived side is real and finite, "
            "which leaves out 1 − x < 0",
        ),
    ],
)
def test_the_scope_is_written_from_the_check(audit, claim, options, scope):
    assert audit.statement(*ABOUT, claim=claim, **options).scope == scope


def test_a_failure_is_shown_at_its_counterexample_alone(audit):
    finding = audit.statement(*ABOUT, claim=x**2 > x, at={x: 0.5}, expect=wrong())
    assert finding.scope == "at x = 0.5 (claimed for all x > 0)"
    more = Tex("and any $y$")
    finding = audit.statement(*ABOUT, claim=x**2 > x, at={x: 0.5}, scope=more, expect=wrong())
    assert finding.scope == "at x = 0.5 (claimed for all x > 0; and any y)"


def test_a_removable_singularity_is_noted(audit):
    finding = audit.formula(*ABOUT, printed=(x**2 - 1) / (x - 1), derived=x + 1)
    assert "except where x − 1 = 0" in finding.scope


def test_a_correction_is_checked_over_its_own_domain(audit):
    sides = dict(printed=x - 1, derived=sp.Abs(x - 1))
    finding = audit.formula(*ABOUT, **sides, expect=wrong(corrected=1 - x, over={x: (0, 1)}))
    assert finding.correction_method == "proved"
    assert "for all 0 < x < 1" in finding.correction_check
    for false in (wrong(corrected=1 - x), wrong(corrected=("it", x, "<", 1), given=[x < 2])):
        with pytest.raises(VerdictError, match="correction of a is false"):
            audit.formula(*ABOUT, **sides, expect=false)
    assert not audit.findings


def test_a_corrected_number_is_checked(audit):
    assert audit.number(
        *ABOUT, printed="1.0", derived=2, expect=wrong(corrected="2.0")
    ).correction_method
    with pytest.raises(VerdictError, match="is false"):
        audit.number(*ABOUT, printed="1.0", derived=2, expect=wrong(corrected="3.0"))


def test_a_finding_rests_on_the_failure_at_the_root(audit):
    audit.formula("root", "Equation 2", "Wrong.", printed=x, derived=k, expect=wrong())
    audit.number("first", "Table 1", "Right.", printed="2", derived=2, rests_on="root")
    finding = audit.number(*ABOUT, printed="4", derived=4, rests_on="first")
    assert finding.rests_on == "root"
    assert "do not cite" in _render.card(dataclasses.asdict(finding))
    audit.number("sound", "Table 1", "Right.", printed="2", derived=2)
    for base in ("sound", "missing"):
        with pytest.raises(ValueError, match="earlier finding that fails"):
            audit.number(*ABOUT, printed="4", derived=4, rests_on=base)


def test_a_loose_statement_survives_and_raises_only_when_strict(audit):
    audit.statement(*ABOUT, claim=("it", 1.0, "==", 2.0), atol=10)
    audit.summary()
    with pytest.raises(VerdictError, match="still pass"):
        audit.summary(strict=True)


def test_a_table_takes_blanks_numbers_and_signs_as_names(audit):
    audit.table(
        *ABOUT,
        columns=["-10%", "+10%", 2020],
        printed={"α": ["1.0", None, "3.0"], "β": ["—", "2.0", ""]},
        derived={"α": [1, None, 3], "β": [None, 2, None]},
        note="A note.",
    )
    assert list(audit.findings) == ["a/alpha-minus10pct", "a/alpha-2020", "a/beta-plus10pct"]


def test_tex_is_typeset_and_is_kept_as_plain_text_too(audit):
    finding = audit.number(
        "a", "Here", Tex(r"It costs \$2 at $\frac{rk}{4}$."), printed="2", derived=2
    )
    assert finding.statement == "It costs $2 at rk/4."
    shown = _render.prose(dataclasses.asdict(finding), "statement")
    assert shown.count('class="math"') == 1
    with pytest.raises(ValueError, match="no partner"):
        Tex("It costs $2.")


def test_a_checked_correction_states_each_condition_once(audit):
    parts = [("it", x**2, ">", x, [x > 1]), ("it", x**2, "<", x, [x < 1])]
    finding = audit.statement(*ABOUT, claim=x**2 > x, expect=wrong(corrected=parts))
    assert finding.correction_check == (
        "Where x > 1, it is above x; where x < 1, it is below x: decided exactly, for all x > 0."
    )
    whole = audit.statement(*ABOUT, claim=parts).scope
    assert whole == "for all x > 0, in parts: where x > 1, and where x < 1"


def test_a_table_matches_labelled_cells_and_tells_marks_apart(audit):
    printed = {"≤5": ["1", "2"], "≥5": [pd.NA, "4"]}
    derived = {"≤5": pd.Series({20: 2, 10: 1}), "≥5": {10: None, 20: 4}}
    audit.table(*ABOUT, printed=printed, derived=derived, columns=[10, 20])
    assert [finding.recomputed for finding in audit.findings.values()] == ["1", "2", "4"]


def test_a_failure_keeps_the_words_of_its_erratum(audit):
    words = dict(title="A factor is lost", instead=Tex("$2x$"), check="Try x = 1.")
    finding = audit.formula(*ABOUT, printed=x, derived=2 * x, expect=wrong(**words))
    assert (finding.title, finding.check) == ("A factor is lost", "Try x = 1.")
    assert (finding.instead, finding.instead_rich) == ("2x", "$2x$")
    assert audit.formula(*ABOUT, printed=x, derived=2 * x, expect=wrong()).title is None
    with pytest.raises(ValueError, match="instead is text"):
        wrong(instead=2 * x)


def test_a_finding_of_the_first_release_is_still_a_finding():
    required = [
        "id",
        "anchor",
        "kind",
        "where",
        "statement",
        "printed",
        "recomputed",
        "verdict",
        "method",
        "evidence",
    ]
    finding = Finding(**dict.fromkeys(required, "text"))
    assert (finding.title, finding.instead, finding.check) == (None, None, None)
