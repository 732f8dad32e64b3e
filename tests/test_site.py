"""The built pages as files: their links, their scripts and what they leave out."""

import csv
import json
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

import fishlib.audit
import fishlib.display
from book.glue import ROOT


@pytest.fixture(scope="module")
def pages(site):
    paths = [path for path in site.rglob("*.html") if "_static" not in path.parts]
    return {path: BeautifulSoup(path.read_text("utf-8"), "html.parser") for path in paths}


def test_every_link_and_anchor_leads_somewhere(pages):
    ids = {path: {tag["id"] for tag in page.select("[id]")} for path, page in pages.items()}
    broken = []
    for path, page in pages.items():
        for tag in page.select("a[href], link[href], [src]"):
            link = urlsplit(tag.get("href") or tag.get("src") or "")
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            anchor = unquote(link.fragment)
            if not link.scheme and not (target.is_file() and (not anchor or anchor in ids[target])):
                broken.append((path.name, link.geturl()))
    assert broken == []


def test_every_finding_is_listed_without_javascript_and_links_to_its_check(site, pages, papers):
    rows = pages[site / "book" / "findings.html"].select(".finding-row:not([hidden]) > a")
    assert [row["href"] for row in rows] == [
        f"../{paper.page}.html#{finding['anchor']}"
        for paper in papers
        for finding in paper.findings
    ]


def test_each_errata_page_lists_every_failure(site, pages, papers):
    for paper in papers:
        entries = pages[site / "book" / "errata" / f"{paper.key}.html"].select(".erratum")
        assert len(entries) == sum(finding["verdict"] == "fails" for finding in paper.findings)


def test_the_downloads_hold_the_whole_ledger(site, papers):
    documents = json.loads((site / "ledger" / "findings.json").read_bytes())["papers"]
    assert documents == [paper.document() for paper in papers]
    with open(site / "ledger" / "findings.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows] == [f["id"] for paper in papers for f in paper.findings]
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


@pytest.mark.parametrize(
    ("script", "user"), [("explorer.js", ".explorer input"), ("searchindex.js", "#search-results")]
)
def test_a_heavy_script_loads_only_where_it_is_used(pages, script, user):
    for path, page in pages.items():
        assert bool(page.select(f'script[src*="{script}"]')) == bool(page.select(user)), path


def test_every_formula_is_typeset_and_keeps_its_tex(site, pages):
    formulas = [formula for page in pages.values() for formula in page.select(".math")]
    assert formulas
    assert [str(formula) for formula in formulas if not formula.find("annotation")] == []
    assert {path.suffix for path in site.glob("_static/fonts/*")} == {".woff2", ".txt"}


def test_the_reference_names_all_that_is_public(site, pages):
    text = pages[site / "book" / "reference.html"].select("dt .sig-name, p > code")
    public = {*fishlib.__all__, *fishlib.audit.__all__, *fishlib.display.__all__}
    assert public - {tag.get_text() for tag in text} == set()


def test_each_term_has_an_anchor_and_a_chapter_links_its_first_use(site, pages):
    terms = pages[site / "book" / "glossary.html"].select("article dt")
    assert terms and all(term["id"].startswith("term-") for term in terms)
    chapters = {path.stem: page for path, page in pages.items() if path.parent.name == "notebooks"}
    for name, page in chapters.items():
        targets = [link["href"] for link in page.select("a.term")]
        assert len(targets) == len(set(targets)), name
        assert page.select(":is(a, h1, h2, h3, code, details) a.term") == [], name
    prose = chapters["primer"].select("article p")
    first = next(line for line in prose if "catchability" in line.get_text().lower())
    assert first.select("a[href='../book/glossary.html#term-catchability']")


def test_every_picture_has_a_caption_and_alt_text(pages):
    for path, page in pages.items():
        for picture in page.select("article img"):
            caption = picture.parent.figcaption or picture.find_parent(class_="explorer")
            assert picture["alt"].strip() and caption, path


def test_no_page_names_the_machine_that_built_it(site):
    texts = [path for path in site.rglob("*") if path.suffix in (".html", ".ipynb", ".json")]
    assert [path.name for path in texts if f"{ROOT}/" in path.read_text("utf-8")] == []
