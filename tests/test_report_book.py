"""The book's errata, lookup and filter, as data and as a reader meets them."""

import io
import re

import pytest
from browsing import PATIENCE
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from pypdf import PdfReader

from book.glue import ROOT, errata, latex, lookup

expect.set_options(timeout=PATIENCE / 4)

PHONE = {"width": 375, "height": 800}


@pytest.fixture
def paper(papers):
    return {paper.key: paper for paper in papers}.__getitem__


def place(paper, where):
    return next(each for each in lookup.places(paper) if each.where == where and each.findings)


def test_every_entry_has_its_own_words_and_every_paper_its_opening(papers):
    for paper in papers:
        assert all(paper.overview.get(part) for part in ("holds", "model", "symbols")), paper.key
        assert {"auditor", "basis"} <= paper.facts.keys()
        parts = ("title", "instead", "check")
        assert [(f["id"], part) for f in paper.failures for part in parts if not f[part]] == []


def test_the_longest_errata_print_on_about_five_pages_without_the_machines_working(visit):
    sheets = PdfReader(io.BytesIO(visit("errata/depensation").pdf(format="A4"))).pages
    text = " ".join(" ".join(sheet.extract_text() for sheet in sheets).split())
    assert len(sheets) <= 6
    assert "How to reply" in text and not re.search("machine checked|Second route|Method:", text)


def test_no_link_has_a_raw_id_for_its_text(site, papers):
    ids = {finding["id"] for paper in papers for finding in paper.findings}
    ids = {id for id in ids if re.search("[-/]", id) and not re.fullmatch("[a-z]+-[a-z]+", id)}
    names = ["book/findings", "search"]
    names += [name for paper in papers for name in (paper.page, f"book/errata/{paper.key}")]
    for name in names:
        page = (site / f"{name}.html").read_text("utf-8")
        texts = re.findall(r'#check-[^"]*"[^>]*>(.*?)</a>', page)
        assert texts and [text for text in texts if ids & set(text.split())] == [], name


def test_no_page_says_how_many_papers_there_are():
    for path in [ROOT / "_toc.yml", *ROOT.glob("book/*.md"), *ROOT.glob("notebooks/*.py")]:
        words = " ".join(path.read_text("utf-8").replace("#", " ").split())
        assert not re.search(r"(?i)\bfour (\w+ )?(papers|audits)\b", words), path.name


def test_a_place_is_marked_by_whether_it_may_be_cited(paper):
    for key, where, mark in [
        ("von_bertalanffy", "Equation 21", "Safe to cite"),
        ("depensation", "Table 3", "Do not cite"),
        ("depensation", "Table 4", "Cite only in part"),
        ("von_bertalanffy", "Section 4", "Cite only in part"),  # Its case (i) has an error.
        ("von_bertalanffy", "Section 4, case (ii)", "Safe to cite"),
        ("allee_market", "Equations 18 and 21", "Check the original"),
    ]:
        assert place(paper(key), where).mark[0] == mark, where


def test_a_places_counts_are_the_ledgers(papers):
    for paper in papers:
        for each in filter(lambda each: each.findings, lookup.places(paper)):
            verdicts = [f["verdict"] for f in paper.claims if f["where"] == each.where]
            total, *numbers = re.findall(r"(?<!\()\b\d+", each.counts.partition(".")[0])
            assert total == str(len(verdicts))
            order = ("holds", "rounding", "fails", "redrawn", "unreadable")
            assert numbers == [str(verdicts.count(v)) for v in order if v in verdicts]
            if each.mark[0] == "Safe to cite":
                assert not any(f["rests_on"] or f["verdict"] == "fails" for f in each.findings)


@pytest.mark.parametrize(
    ("where", "other", "covered"),
    [
        ("Equation 10", "Equations 10 and 11", True),
        ("Equations 8 to 11", "Equation 9", True),
        ("Equation 1", "Equation 1a", True),
        ("Section 4", "Sections 4.3 and 6", True),
        ("Section IV", "Section IV d", True),
        ("Theorem 2", "Theorem 2, proof", True),
        ("Abstract and section 4", "Section 4", True),
        ("Equation 1", "Equation 12", False),
        ("Equation 1", "Table 1", False),
        ("Section 4.3", "Section 4", False),
        ("Section V", "Section VI", False),
        ("Section IV a", "Section IV b", False),
        ("Section 4, case (ii)", "Section 4, case (i)", False),
    ],
)
def test_one_place_covers_another(where, other, covered):
    assert lookup.covers(where, other) == covered


def test_the_filter_counts_as_the_scoreboard_does_and_lives_in_the_address(visit, paper):
    page, counts = visit("book/findings"), paper("depensation").counts
    form, rows = page.locator("#findings-filter"), page.locator(".finding-row:not([hidden])")
    form.locator("[name=paper]").select_option("depensation")
    expect(form.locator("output")).to_have_text(
        "{findings} findings on the papers' claims, with {errors} distinct errors and {carried} "
        "carried from an error; and {ours} claims of our own.".format(**counts)
    )
    form.locator("[name=verdict]").select_option("fails")
    page.reload()
    expect(rows).to_have_count(counts["fails"])
    page.goto(page.url.partition("findings.html")[0] + "method.html")
    page.go_back()
    expect(rows).to_have_count(counts["fails"])
    expect(form.locator("[name=verdict]")).to_have_value("fails")


def test_the_filter_takes_an_id_an_author_or_a_paper_and_place(visit, paper):
    def at(key, where):
        return [f"{key}/{f['id']}" for f in paper(key).findings if f["where"] == where]

    page = visit("book/findings", query="?verdict=nonsense")
    shown = "rows => rows.map(({dataset}) => `${dataset.paper}/${dataset.id}`)"
    for typed, ids in {
        "depensation/eq-2/integral": ["depensation/eq-2/integral"],
        "harvest_strategies/eq-8/zero": ["harvest_strategies/eq-8/zero"],
        "table-3/msy1-r0.5": ["depensation/table-3/msy1-r0.5"],
        "Bertalanffy equation 21": at("von_bertalanffy", "Equation 21"),
        "Salilew's table 4": at("depensation", "Table 4"),
        "Wentworth et al": [
            f"harvest_strategies/{f['id']}" for f in paper("harvest_strategies").findings
        ],
    }.items():
        page.locator("#findings-filter [name=text]").fill(typed)
        assert page.locator(".finding-row:not([hidden])").evaluate_all(shown) == ids != [], typed


def test_cite_this_finding_lands_on_a_citation_whose_address_opens(visit, site):
    query = "#check-eq-21"
    page = visit("notebooks/von_bertalanffy", query=query, permissions=["clipboard-read"])
    page.locator("#check-eq-21 summary").first.click()
    page.locator("#check-eq-21").get_by_role("link", name="Cite this finding").click()
    text, bibtex = (page.locator(":target samp").nth(n) for n in (0, 1))
    expect(text).to_be_in_viewport()
    address = f"{site.as_uri()}/notebooks/von_bertalanffy.html#check-eq-21"
    expect(text).to_contain_text(f" {address}")
    assert f"url = {{{address}}}" in bibtex.text_content()
    assert latex.address(address) in bibtex.text_content()
    page.locator(":target").get_by_role("button", name="Copy the text").click()
    expect(page.locator(":target [role=status]").first).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()").endswith(address)


def test_on_a_phone_every_verdict_of_a_table_is_in_view(visit):
    page = visit("notebooks/depensation", viewport=PHONE)
    page.evaluate("delete document.documentElement.dataset.lazy")
    page.evaluate("document.querySelectorAll('main details').forEach((box) => (box.open = true))")
    edges = page.locator(".fl-table td .fl-verdict").evaluate_all(
        "marks => marks.map((mark) => mark.getBoundingClientRect().right)"
    )
    assert len(edges) > 50 and 0 < min(edges) <= max(edges) <= PHONE["width"]


def test_errata_to_send_link_to_the_book_only_if_it_has_an_address(papers):
    def links(*addresses):
        page = BeautifulSoup(errata.alone(papers[0], *addresses), "html.parser")
        return {link["href"].partition("#")[0] for link in page.select("a")}

    base, repository = "https://example.org/book", "https://example.org/source"
    assert links() == {""}
    assert links(base, repository) == {
        *("", repository, f"{base}/book/method.html", f"{base}/{papers[0].page}.html")
    }
