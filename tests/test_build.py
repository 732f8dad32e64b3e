"""What the build promises, tried on a small book in a copy of the project."""

import csv
import io
import json
import re
import shutil

import pytest
from bs4 import BeautifulSoup
from project import Project
from pypdf import PdfReader

from book.glue import chromium, pdf

TOC = """format: jb-book
root: book/index
parts:
  - caption: Chapters
    chapters:
      - file: book/findings
      - file: notebooks/fifth
  - caption: Errata
    chapters:
      - glob: book/errata/*
"""
FRONT = """# Front

There are {count}`findings` findings, and [an equation](../notebooks/fifth.py#equation-Z).
"""
TYPED = r"=1 < 2 & <b>3</b> | $x$ or \(y\)"
EXTRA = rf"""
# %% [markdown]
# ## An addition
#
# $$ \dot z = 2z \tag{{Z}} $$
#
# Compare [equation Z](#equation-Z) with [the check](#check-sign).

# %% [markdown] tags=["working"] summary="A step"
# Folded working.

# %% [markdown] tags=["solution"]
# A solution.

# %%
import fishlib

z = sp.Symbol("z", positive=True)
print("the edition is", getattr(fishlib, "EDITION", 1))

# %%
audit.formula("sign", "Equation 4", r"{TYPED}", printed=-z, derived=(-(z**2) / 2).diff(z))
"""
CHAPTER = "_build/html/notebooks/fifth.html"
PAGE_LINK = r"\[([^\[\]]+)\]\([\w./-]+\.(?:md|py)[^)]*\)"


def article(book, page=CHAPTER):
    return BeautifulSoup(book.read(page), "html.parser").article


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The project with one paper, made as book/new-paper.md says, and built."""
    book = Project.copy(tmp_path_factory.mktemp("built") / "project")
    paper = book.read("notebooks/template.py").replace('"template"', '"fifth"')
    book.write("notebooks/fifth.py", re.sub(PAGE_LINK, r"\1", paper) + EXTRA)
    book.write("_toc.yml", TOC)
    book.write("book/index.md", FRONT)
    book.write("book/findings.md", re.sub(PAGE_LINK, r"\1", book.read("book/findings.md")))
    assert "ran fifth.py" in book.build().check().log
    return book


@pytest.fixture
def book(built, tmp_path):
    """A copy of that, which a test may change."""
    return Project(shutil.copytree(built.root, tmp_path / "a book"))


def test_a_new_paper_gets_its_ledger_errata_and_download(book):
    book.module("book.glue.ledger").check()
    findings = json.loads(book.read("book/ledger/fifth.json"))["findings"]
    failures = [finding["anchor"] for finding in findings if finding["verdict"] == "fails"]
    errata = article(book, "_build/html/book/errata/fifth.html")
    assert failures and all(errata.select(f"a[href$='#{anchor}']") for anchor in failures)
    claims = [finding for finding in findings if finding["origin"] == "paper"]
    assert f"There are {len(claims)} findings" in book.read("_build/html/book/index.html")
    assert json.loads(book.read("_build/html/notebooks/fifth.ipynb"))["nbformat"] == 4


def test_what_a_user_typed_stays_text(built):
    for page in (CHAPTER, "_build/html/book/findings.html"):
        assert TYPED in article(built, page).get_text()
    assert "<b>3" not in built.read("_build/html/search.html")
    rows = csv.DictReader(io.StringIO(built.read("_build/html/ledger/findings.csv")))
    (row,) = [row for row in rows if row["id"] == "sign"]
    assert (row["statement"], row["printed"]) == (f"'{TYPED}", "'-z")


def test_a_tagged_equation_is_numbered_and_linked(built):
    assert article(built).select_one("#equation-Z .equation-tag").get_text() == "(Z)"
    assert article(built).find("a", string="equation Z")["href"] == "#equation-Z"
    link = article(built, "_build/html/book/index.html").find("a", string="an equation")
    assert link["href"] == "../notebooks/fifth.html#equation-Z"


def test_a_bad_formula_a_dangling_link_and_a_repeated_id_fail_the_build(book):
    faults = r"$\nonsense$ [a](#figure-none) [b](../notebooks/fifth.py#equation-99)"
    book.append("book/index.md", f"\n{faults}\n" + "\n$$ x \\tag{1} $$\n" * 2)
    run = book.build()
    assert run.status != 0
    for warning in (
        r"Cannot typeset \nonsense",
        "#figure-none, which book/index does not have",
        "#equation-99, which notebooks/fifth does not have",
        "2 elements have the id 'equation-1'",
    ):
        assert warning in run.log


def test_a_dangling_link_alone_fails_the_build(book):
    book.append("book/index.md", "\n[a](#check-none)\n")
    assert book.build().status != 0


def test_a_rebuild_runs_only_what_changed_and_never_shows_old_numbers(book):
    first = str(article(book))
    assert "the edition is 1" in first

    book.edit("notebooks/fifth.py", "# Compare [equation", "# Contrast [equation")
    assert "ran fifth.py" not in book.build().check().log
    assert str(article(book)) == first.replace("<p>Compare <a", "<p>Contrast <a") != first

    book.append("fishlib/__init__.py", "EDITION = 2\n")
    book.build().check()
    assert "the edition is 2" in book.read(CHAPTER)


def test_a_cell_that_raises_fails_the_build_and_the_tests(book):
    book.edit("notebooks/fifth.py", "printed=-z", "printed=z")
    # The tests go first: what they leave in the cache must not let the build pass.
    for run in (book.module("pytest", "notebooks/fifth.py"), book.build()):
        assert run.status != 0
        assert "VerdictError" in run.log


def test_nbval_feeds_the_build_and_notices_a_name_that_is_reused(book):
    first = str(article(book))
    book.append("notebooks/fifth.py", '\n# %% tags=["remove-cell"]\nz = sp.Symbol("other")\n')
    run = book.module("pytest", "notebooks/fifth.py")
    assert "1 failed" in run.log and "sign.printed: '-z' became '-other'" in run.log
    assert "ran fifth.py" not in book.build().check().log
    assert str(article(book)) == first


def test_buttons_appear_only_with_a_repository_which_the_workflow_can_name(book, monkeypatch):
    assert not re.search("mybinder|github.com", book.read(CHAPTER))
    monkeypatch.setenv("BOOK_REPOSITORY_URL", "https://github.com/example/book")
    monkeypatch.setenv("BOOK_SITE_URL", "https://example.org/book")
    book.build().check()
    assert "mybinder.org/v2/gh/example/book/built-notebooks" in book.read(CHAPTER)
    assert "/github/example/book/blob/built-notebooks/notebooks/fifth.ipynb" in book.read(CHAPTER)
    assert "SITES = ['https://example.org/book']" in book.read("_build/html/notebooks/fifth.ipynb")
    assert "github.com/example/book/blob/main/notebooks/fifth.py" in book.read(CHAPTER)


def test_the_pdfs_have_contents_and_bookmarks_and_are_then_offered(book, browser):
    site = book.root / "_build" / "html"

    def offered():
        page = BeautifulSoup(book.read("_build/html/book/errata/fifth.html"), "html.parser")
        links = page.select("a[href$='.pdf']")
        return {(site / "book" / "errata" / link["href"]).resolve() for link in links}

    assert offered() == set()
    whole, errata = pdf.write(site, browser.new_page(color_scheme="dark"))
    assert offered() == {whole, errata}
    assert PdfReader(errata).outline[0].title.startswith("Errata")

    reader = PdfReader(whole)
    texts = [" ".join(page.extract_text().split()) for page in reader.pages]
    number = int(re.search(r"An addition (\d+)", texts[1])[1])
    assert "Compare equation Z" in texts[number - 1]
    assert str(number) in texts[number - 1].split()  # The sheet's own number.
    sections = [mark for group in reader.outline if isinstance(group, list) for mark in group]
    (mark,) = [mark for mark in sections if getattr(mark, "title", "") == "An addition"]
    assert reader.get_destination_page_number(mark) + 1 == number
    assert b"/ObjStm" in whole.read_bytes()
    links = [
        str(note.get_object().get("/A", {}).get("/URI", ""))
        for path in (whole, errata)
        for sheet in PdfReader(path).pages
        for note in sheet.get("/Annots", [])
    ]
    assert links and not any(link.startswith("file:") for link in links)

    titles = [mark.title for mark in reader.outline if not isinstance(mark, list)]
    assert titles[-1] == "Findings"
    assert "Folded working." in texts[number - 1] + texts[number] and "A solution." in str(texts)


def test_printing_says_so_if_it_lacks_chromium(built, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    run = built.module("book.glue.pdf")
    assert (run.status, run.log.strip()) == (1, chromium.MISSING)
