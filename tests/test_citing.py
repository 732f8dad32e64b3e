"""Editions, citations and advice."""

import dataclasses

from pybtex.database import parse_string

from book.glue import citing, ledger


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


def test_every_citation_is_valid_bibtex_with_its_own_key_and_a_permalink(papers):
    citer = citing.Citer("https://example.org/book/")
    odd = dataclasses.replace(papers[0], key="odd", title="100% of {a} & b_c } \\")
    pairs = [(paper, finding) for paper in [*papers, odd] for finding in paper.findings]
    entries = parse_string("\n".join(citer.bibtex(*pair) for pair in pairs), "bibtex").entries
    assert [entry.fields["url"] for entry in entries.values()] == [
        f"https://example.org/book/{paper.page}.html#{finding['anchor']}"
        for paper, finding in pairs
    ]
    assert all(f["scope"] in citer.text(paper, f) for paper, f in pairs)


def test_our_own_claims_count_in_no_score(papers):
    total = sum(len(paper.findings) for paper in papers)
    assert 0 < ledger.count(papers, "ours") == total - ledger.count(papers, "findings")
