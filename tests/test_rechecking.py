"""What readers are shown of the second checker."""

import operator

import pytest
import sympy as sp
from bs4 import BeautifulSoup

from book.glue import rechecking

RELATIONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le}
RELATIONS |= {">": operator.gt, ">=": operator.ge}
FIRST, SECOND = {"role": "claim", "left": "1"}, {"role": "claim", "left": "2"}
CORRECTION = {"role": "correction", "left": "3"}


def test_every_snippet_runs_and_shows_its_claim_false(papers, capsys):
    failures = [f for paper in papers for f in paper.findings if rechecking.snippet(f)]
    assert len(failures) > 20
    for failure in failures:
        names = {}
        exec(rechecking.snippet(failure), names)
        conditions, claimed = capsys.readouterr().out.splitlines()
        left, relation, right = claimed.partition(": ")[2].split()
        assert conditions == "Conditions met: True", failure["id"]
        # A reader sees only the digits that are printed.
        assert not RELATIONS[relation](sp.Rational(left), sp.Rational(right)), failure["id"]


@pytest.mark.parametrize(
    ("claims", "answers", "unrecorded", "words"),
    [
        ([FIRST, SECOND], ["confirmed", "confirmed"], [], "This verdict was confirmed twice"),
        ([FIRST, SECOND], ["confirmed", "not settled"], [], "which confirms 1 of its 2 relations"),
        ([FIRST, SECOND], ["confirmed", "contradicted"], [], "is contradicted"),
        ([FIRST, SECOND], ["confirmed"], [], "has not been rechecked"),
        ([CORRECTION], ["confirmed"], ["claim"], "This verdict is beyond the second checker"),
        ([FIRST], ["confirmed"], ["claim"], "is confirmed in part"),
    ],
)
def test_only_a_verdict_with_every_claim_confirmed_is_called_confirmed(
    monkeypatch, claims, answers, unrecorded, words
):
    report = dict(zip(map(rechecking.digest, claims), answers, strict=False))
    monkeypatch.setattr(rechecking, "_answers", lambda: report)
    finding = {"verdict": "holds", "correction_method": None, "unrecorded": unrecorded}
    sentence = rechecking.sentence(finding | {"claims": claims})
    assert words in sentence
    assert ("twice" in sentence) == ("twice" in words)


def test_the_site_offers_the_script_and_gives_the_share(site, papers):
    def text(name, selector="article"):
        page = BeautifulSoup((site / f"{name}.html").read_text("utf-8"), "html.parser")
        return " ".join(page.select_one(selector).get_text().split())

    assert (site / "ledger" / "recheck.py").read_bytes() == rechecking.SCRIPT.read_bytes()
    claims = [claim for paper in papers for f in paper.findings for claim in f["claims"]]
    confirmed = [claim for claim in claims if rechecking.answer(claim) == "confirmed"]
    for name in ("book/index", "book/method"):
        assert f"confirms {len(confirmed):,} of the {len(claims):,} " in text(name)
    card = text("notebooks/von_bertalanffy", "#check-zero-discount-ratio")
    assert "This verdict was confirmed twice" in card and "import sympy as sp" in card
