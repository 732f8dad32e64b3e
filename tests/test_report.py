"""`Audit.write`: the ledger and the page of anyone's own audit, from fishlib alone."""

import json
import re
from html.parser import HTMLParser
from pathlib import Path

import pytest
import sympy as sp

from fishlib.audit import Audit, Fails
from fishlib.display import Tex

x, k = sp.symbols("x k", positive=True)
TYPED = r"<script>alert(1)</script> & {{ 7 * 7 }} $x$ \(y\)"


class Page(HTMLParser):
    """A page's tags and links, and its text as it prints: without styles, folds or TeX."""

    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.ids, self.pieces, self.open = set(), [], [], [], []
        self.source = path.read_text(encoding="utf-8")
        self.feed(self.source)
        self.text = " ".join("".join(self.pieces).split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name in ("href", "src")]
        if tag in ("style", "details", "annotation", "title"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        if self.open[-1:] == [tag]:
            self.open.pop()
        if tag in ("td", "th", "dt", "dd"):
            self.pieces.append(" ")

    def handle_data(self, data):
        if not self.open:
            self.pieces.append(data)

    def has_in_order(self, *phrases):
        return re.search(".*".join(map(re.escape, phrases)), self.text)


def new(**facts):
    return Audit("note", title="A note", citation="An invented note", **facts)


def fail(audit, id, impact="slip", **words):
    words = {"correction": "It is twice that.", "consequence": "Little."} | words
    expect = Fails(impact, **words)
    audit.formula(id, f"Line {id}", "A slope.", printed=x, derived=2 * x, expect=expect)


def test_the_errata_open_list_and_close_as_an_author_needs(tmp_path):
    audit = new(paper_title="On slopes", auditor="A. Student", basis="From print.", reply="Ring.")
    audit.overview(holds="Most of it.", model=["A curve.", Tex("$y = x^2$")], symbols={x: "length"})
    fail(audit, "a", title="A slip in a slope", instead="Twice it, as in [[b]].", check="Try 3.")
    fail(audit, "b", "conclusion", title="The slope is halved", check="[[a]] and [[d]] show how.")
    fail(audit, "c", "result", carried_from="b")
    audit.number("d", "Table 1", "A value.", printed="2", derived=2, rests_on="b")
    audit.remark("Section 2", "One case never occurs.")
    audit.unchecked("Section 1", "It is history.")
    page = Page(audit.write(tmp_path))
    assert page.has_in_order(
        *("On slopes", "Checked by: A. Student.", "From print.", "What holds", "Most of it."),
        "Of 4 claims checked, 1 holds and 3 fail. A failure that repeats or follows another",
        "counts with it: 2 errors. Where right working builds on an error",
        *("The model and its symbols", "A curve.", "x length", "What to write instead"),
        "2 Line a A slip in a slope Twice it, as in entry 1.",
        "1. The slope is halved (Line b; changes a conclusion)",
        *("To check: Entry 2 and Table 1 show how.", "Also affected: Table 1: A value."),
        "1.1. The formula differs from the derived one (Line c; changes a result; counted with",
        *("2. A slip in a slope", "It should read: Twice it", "To check: Try 3."),
        *("Remarks that are no errors", "never occurs", "What was not checked", "It is history."),
        "How to reply Ring.",
    )
    assert "Method:" in page.source and "Method:" not in page.text
    assert len(page.ids) == len(set(page.ids))
    assert {link[1:] for link in page.links} <= set(page.ids)


def test_an_audit_that_says_nothing_of_itself_has_nothing_said_for_it(tmp_path):
    audit = new()
    fail(audit, "a")
    page = Page(audit.write(tmp_path))
    assert page.has_in_order("It should read: It is twice that.", "Derived: 2x", "To check: At x")
    ours = "contributors|language model|model-labelled|text-only|Fishery|Checked by|book|None"
    assert re.findall(ours, page.text) == []
    assert json.loads((tmp_path / "note.json").read_bytes())["paper"].keys() == {
        *("key", "title", "citation")
    }


def test_many_affected_results_are_given_by_place_and_a_lost_passage_is_not_counted(tmp_path):
    audit = new()
    fail(audit, "a")
    for cell in "bcd":
        audit.number(cell, "Table 1", "A value.", printed="2", derived=2, rests_on="a")
    audit.unreadable("e", "Line 2", "An area.", rebuilt=x**2, how="It is a square.")
    page = Page(audit.write(tmp_path))
    assert page.has_in_order("Of 4 claims checked", "Also affected: Results in Table 1. Their own")


def test_an_audit_with_no_finding_claims_nothing(tmp_path):
    assert "None of the paper's claims was checked." in Page(new().write(tmp_path)).text


def test_the_page_needs_nothing_else_and_its_formulas_are_typeset(tmp_path):
    audit = new()
    audit.formula("a", "Line 1", Tex(r"A share $\frac{x}{k}$."), printed=x / k, derived=x / k)
    page = Page(audit.write(tmp_path / "a new" / "folder"))
    assert "mfrac" in page.tags and not page.tags & {"script", "link", "img"}
    assert "\\" not in page.text
    assert re.findall(r"url\(\"?(\w+:)?", page.source) == ["data:"]
    assert sorted(path.name for path in tmp_path.rglob("*.*")) == ["note.html", "note.json"]


def test_what_the_auditor_typed_stays_text(tmp_path):
    facts = dict.fromkeys(("title", "citation", "auditor", "basis", "reply"), TYPED)
    audit = Audit("note", **facts)
    audit.overview(holds=TYPED, model=TYPED, symbols={TYPED: TYPED})
    words = dict.fromkeys(("title", "instead", "check", "correction", "consequence"), TYPED)
    audit.formula("a", TYPED, TYPED, printed=x, derived=k, expect=Fails("slip", **words))
    audit.formula("b", TYPED, Tex(r"$\text{<img src=x>}$"), printed=x, derived=x, rests_on="a")
    audit.remark(TYPED, TYPED)
    audit.unchecked(TYPED, TYPED)
    page = Page(audit.write(tmp_path))
    assert not page.tags & {"script", "img"}
    assert page.text.count(TYPED) == page.text.count("alert") > 20


def test_what_was_lost_is_named_with_how_it_was_rebuilt(tmp_path):
    audit = new()
    agrees = ("its value at 1", (x**2).subs(x, 1), "==", 1)
    audit.unreadable("a", "Line 1", "An area.", rebuilt=x**2, how="It is a square.", agrees=agrees)
    page = Page(audit.write(tmp_path))
    assert page.has_in_order("Lost or unclear", "Line 1: An area.", "It is a square.")


def test_a_cell_that_is_run_again_adds_nothing(tmp_path):
    audit = new()
    for _ in range(2):
        fail(audit, "a")
        audit.remark("Section 2", "A remark.")
        audit.unchecked("Section 1", "It is history.")
    audit.write(str(tmp_path))
    ledger = json.loads((tmp_path / "note.json").read_bytes())
    assert [len(ledger[part]) for part in ("findings", "remarks", "unchecked")] == [1, 1, 1]


def test_a_failure_carried_from_a_claim_of_the_auditors_has_an_entry(tmp_path):
    audit = new()
    expect = Fails("slip", correction="No.", consequence="None.")
    audit.formula("own", "Notes", "Mine.", printed=x, derived=k, expect=expect, origin="ours")
    fail(audit, "a", carried_from="own")
    assert "1. The formula differs" in Page(audit.write(tmp_path)).text


def test_a_reference_to_no_finding_is_refused_and_nothing_is_written(tmp_path):
    audit = new()
    fail(audit, "a", check=Tex("As in [[b]], but not $[[c]]$."))
    with pytest.raises(ValueError, match=r"\[\[b\]\] names no finding"):
        audit.write(tmp_path)
    assert list(tmp_path.iterdir()) == []
    fail(audit, "b")
    assert "As in entry 2, but not [[c]]." in Page(audit.write(tmp_path)).text


def test_tex_that_does_not_convert_is_shown_as_typed_with_a_warning(tmp_path):
    audit = new()
    audit.overview(model=Tex(r"$\nonsense$"))
    with pytest.warns(UserWarning, match="Cannot typeset"):
        assert r"\nonsense" in Page(audit.write(tmp_path)).text


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: new(authors="A. Name"), "authors is a list"),
        (lambda: new(year="2017"), "year is a whole number"),
        (lambda: new(auditor=" "), "auditor is empty"),
        (lambda: new().overview(model=x**2), "model is text"),
        (lambda: new().overview(symbols=[x]), "symbols maps"),
        (lambda: new().remark("Section 1", None), "text must be text"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_the_guides_example_runs_as_printed(tmp_path, monkeypatch):
    guide = (Path(__file__).parents[1] / "book" / "new-paper.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"(?s)```python\n(.*?)```", guide)[1], {})
    assert "1. The greatest height lacks" in Page(tmp_path / "report" / "throw.html").text
