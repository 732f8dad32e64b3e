"""Editions, citations and advice."""

import dataclasses
import re
import shutil
import subprocess

import pytest
from pybtex.database import parse_string

from book.glue import ROOT, citing, latex, ledger

BASE = "https://example.org/~a_b/my--book/"
CITER = citing.Citer(BASE)


def test_the_edition_changes_with_any_finding(papers):
    first = papers[0]
    changed = dataclasses.replace(
        first, findings=[first.findings[0] | {"note": "New."}, *first.findings[1:]]
    )
    assert citing.edition(papers) == citing.edition(reversed(papers))
    assert citing.edition([changed, *papers[1:]]) != citing.edition(papers)


def test_nothing_that_rests_on_another_finding_is_called_safe(papers):
    findings = [finding for paper in papers for finding in paper.findings]
    safe = [finding for finding in findings if "safe to cite" in citing.advice(finding).lower()]
    assert safe and any(finding["rests_on"] for finding in findings)
    assert {(f["rests_on"], f["verdict"]) for f in safe} <= {(None, "holds"), (None, "rounding")}


def test_a_change_to_one_paper_leaves_the_citations_of_another(papers):
    first, second = papers[:2]
    changed = dataclasses.replace(first, remarks=[{"where": "Section 1", "text": "New."}])
    assert changed.edition != first.edition == citing.edition([first])
    for cite in (CITER.text, CITER.bibtex):
        citation = cite(second, second.findings[0])
        assert re.findall(r"v1-\w+", citation) == [second.edition] != [citing.edition(papers)]


def test_every_citation_keeps_its_scope_caveat_year_and_address(papers):
    pairs = [(paper, finding) for paper in papers for finding in paper.findings]
    entries = parse_string("\n".join(CITER.bibtex(*pair) for pair in pairs), "bibtex").entries
    for entry, (paper, finding) in zip(entries.values(), pairs, strict=True):
        text, link = CITER.text(paper, finding), f"{BASE}{paper.page}.html#{finding['anchor']}"
        assert entry.fields["url"] == link and text.endswith(f" {link}")
        assert f"({entry.fields['year']})" in text
        for part in filter(None, (finding["scope"], finding["caveat"])):
            assert part in text and latex.text(part) in entry.fields["note"]
    assert f"(c) {citing.YEAR} " in (ROOT / "LICENSE").read_text("utf-8")


def test_a_citation_names_the_paper_and_not_our_chapter(papers):
    cited = {paper.key: CITER.text(paper, paper.findings[0]) for paper in papers}
    assert not any(f"“{paper.name}”" in cited[paper.key] for paper in papers)
    assert "Depensation Growth Function” (Getachew Abiye Salilew, 2017)" in cited["depensation"]
    assert "Adu Wasike, year not known)" in cited["allee_market"]
    assert re.search("lacks its title|title .*not known", cited["von_bertalanffy"])


def test_a_finding_that_was_only_searched_says_so_beside_its_caveat(papers):
    paper = papers[0]
    finding = next(f for f in paper.findings if f["rests_on"]) | {"method": "sampled"}
    for words in (citing.advice(finding), CITER.text(paper, finding)):
        assert finding["caveat"] in words and "not proved" in words


@pytest.mark.slow
@pytest.mark.parametrize(
    ("packages", "style"),
    [("", "plain"), (r"\usepackage[T1]{fontenc}\usepackage{natbib,url}", "plainnat")],
)
def test_every_citation_compiles_with_its_address_intact(papers, tmp_path, packages, style):
    if not all(map(shutil.which, ("pdflatex", "bibtex", "pdftotext"))):
        pytest.skip("This needs pdflatex, bibtex and pdftotext.")
    facts = {"paper_title": '100% of {a} & b_c } \\ "δ" <1', "authors": ["Åse Müller"]}
    odd = dataclasses.replace(papers[0], key="odd", facts=facts, findings=papers[0].findings[:1])
    pairs = [(paper, finding) for paper in [odd, *papers] for finding in paper.findings]
    if style == "plainnat":  # It letters an author's works of one year, from a to z.
        pairs = pairs[:: len(pairs) // 20]
    (tmp_path / "all.bib").write_text("\n".join(CITER.bibtex(*pair) for pair in pairs), "utf-8")
    (tmp_path / "all.tex").write_text(
        rf"\documentclass{{article}}{packages}\pagestyle{{empty}}\begin{{document}}\nocite{{*}}"
        rf"\bibliographystyle{{{style}}}\bibliography{{all}}\end{{document}}"
    )
    typeset = ["pdflatex", "-halt-on-error", "all"]
    for command in (typeset, ["bibtex", "all"], typeset, ["pdftotext", "-raw", "all.pdf"]):
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
        assert run.returncode == 0 and "Warning--" not in run.stdout, run.stdout[-2000:]
    printed = "".join((tmp_path / "all.txt").read_text("utf-8").split())
    assert [link for pair in pairs if (link := CITER.permalink(*pair)) not in printed] == []


def test_our_own_claims_count_in_no_score(papers):
    total = sum(len(paper.findings) for paper in papers)
    assert 0 < ledger.count(papers, "ours") == total - ledger.count(papers, "findings")
