"""Each paper's errata, by fishlib's report: on the site, as one file, and on paper.

`python -m book.glue.errata KEY [FILE.pdf]` prints one paper's errata without building the site.
"""

import posixpath
import sys
import tempfile
from pathlib import Path

from markupsafe import Markup

from fishlib.audit._report import page as report_page
from fishlib.audit._report.errata import Errata

from . import ROOT, citing, ledger, markup, runner

_SOURCE = Markup("From the book <cite>{}</cite>, which derives and recomputes the paper.")


def on_site(paper: ledger.Paper, page: str, base: str, repository: str) -> str:
    """The errata for the document `page`. `base` is the site's address, if it has one."""
    up = posixpath.relpath(".", posixpath.dirname(page) or ".")
    citer = citing.Citer(base)
    errata = Errata(
        paper,
        chapter=f"{up}/{paper.page}.html",
        source=_SOURCE.format(citing.TITLE),
        dispute=_dispute(f"{up}/", repository),
        under=lambda finding: markup.render(
            "under-erratum", page, citer=citer, paper=paper, finding=finding
        ),
    )
    return markup.render("errata-downloads", page, paper=paper) + errata.html()


def alone(paper: ledger.Paper, base: str = "", repository: str = "") -> str:
    """The errata as a page to send. It links to the book only if that has an address."""
    site = f"{base.rstrip('/')}/" if base else None
    chapter = f"{site}{paper.page}.html" if site else None
    source = _SOURCE.format(citing.TITLE)
    if chapter:
        source += Markup(' The working is at <a href="{0}">{0}</a>.').format(chapter)
    errata = Errata(paper, chapter=chapter, source=source, dispute=_dispute(site, repository))
    return report_page.html(errata, findings=False)


def write(site: Path, papers: list[ledger.Paper], base: str, repository: str) -> None:
    """Put each paper's page in the site's folder errata/, from which `make pdf` prints it."""
    (site / "errata").mkdir(exist_ok=True)
    for paper in papers:
        path = site / "errata" / f"{paper.key}.html"
        path.write_text(alone(paper, base, repository), encoding="utf-8")


def _dispute(site: str | None, repository: str) -> str:
    sentences: list[str] = []
    if repository:
        sentences.append(Markup('Or write to <a href="{0}">{0}</a>.').format(repository))
    if site:
        link = Markup('<a href="{}book/method.html#disputing-a-finding">method</a>').format(site)
        sentences.append(f"The book's {link} says how to test another reading.")
    return " ".join(sentences)


def _print(key: str, path: Path) -> None:
    # `make book` does not install what printing needs.
    from pypdf import PdfReader

    from . import chromium, pdf

    notebook = ROOT / "notebooks" / f"{key}.py"
    papers = ledger.papers(runner.run([notebook])) if notebook.is_file() else []
    if not papers:
        sys.exit(f"notebooks/{key}.py is no audit of a paper.")
    with tempfile.TemporaryDirectory() as folder, chromium.launched() as browser:
        (page := Path(folder, "errata.html")).write_text(alone(papers[0]), encoding="utf-8")
        pdf.print_file(browser.new_page(), page, path)
    print(f"wrote {path}: {len(PdfReader(path).pages)} pages")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit("Usage: python -m book.glue.errata KEY [FILE.pdf]")
    key, *named = sys.argv[1:]
    try:
        _print(key, Path(named[0]) if named else ROOT / "_build" / f"errata-{key}.pdf")
    except runner.NotebookError as error:
        sys.exit(str(error))
