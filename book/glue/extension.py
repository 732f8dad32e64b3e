"""The Sphinx extension: run the notebooks, then give the pages what they found."""

import gc
import json
import shutil
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import SphinxError
from sphinx.util import logging
from sphinx_external_toc.api import Document, FileItem, GlobItem

from . import (
    ROOT,
    anchors,
    assets,
    chapter,
    directives,
    downloads,
    errata,
    explorers,
    glossary,
    ledger,
    maths,
    pack,
    publishing,
    rebuilding,
    rechecking,
    references,
    runner,
    search,
)
from .directives import Book, book_of

ERRATA = "book/errata"

logger = logging.getLogger(__name__)


def run_notebooks(app: Any, config: Config) -> None:
    if Path(app.srcdir).resolve() != ROOT:
        raise SphinxError(
            f"This environment was installed from {ROOT}, and would build that copy's chapters. "
            "Run `pip install -e .` here, or use `make book`."
        )
    try:
        executed = runner.run(ledger.chapters(), logger.info)
        papers = ledger.papers(executed)
    except runner.NotebookError as error:
        raise SphinxError(str(error)) from None
    app.fishlib_book = Book({ledger.page_of(path): nb for path, nb in executed.items()}, papers)


def add_errata(app: Sphinx, config: Config) -> None:
    """Write a page for each paper, and put them where _toc.yml has `glob: book/errata/*`."""
    (ROOT / ERRATA).mkdir(exist_ok=True)
    site_map, pages = config.external_site_map, []
    for paper in book_of(app).papers:
        page = f"{ERRATA}/{paper.key}"
        text = f"# Errata: {paper.name}\n\n```{{errata}} {paper.key}\n```\n"
        path = ROOT / f"{page}.md"
        if not path.is_file() or path.read_text(encoding="utf-8") != text:  # Or it looks edited.
            path.write_text(text, encoding="utf-8")
        site_map[page] = Document(page, title=paper.name)
        pages.append(FileItem(page))
    for path in (ROOT / ERRATA).glob("*.md"):
        if ledger.page_of(path) not in pages:
            path.unlink()
    for part in site_map.root.subtrees:
        if part.items == [GlobItem(f"{ERRATA}/*")]:
            part.items = pages


def supply_outputs(app: Sphinx, page: str, source: list[str]) -> None:
    if notebook := book_of(app).notebooks.get(page):
        source[0] = json.dumps(chapter.for_site(notebook, page, publishing.Home.of(app.config)))


def finish_page(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    book, body = book_of(app), ""
    if page == "search":  # Written last.
        body = context["found"] = search.section(book.papers, book.bodies)
    elif "body" in context:
        body = context["body"] = book.bodies[page] = maths.in_outputs(context["body"], page)
    for script in assets.scripts_for(body):
        app.add_js_file(script, priority=900, loading_method="defer")  # After book.js.
    if page.startswith(ERRATA):  # These pages have no source in the repository.
        context["header_buttons"].clear()


def check_anchors(app: Sphinx, error: Exception | None) -> None:
    for page, fault in anchors.faults(book_of(app).bodies):
        logger.warning(fault, location=page)


def write_files(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site, book = Path(app.outdir), book_of(app)
    home = publishing.Home.of(app.config)
    for page, notebook in book.notebooks.items():
        if rebuilding.changed(app, page):
            downloads.write_notebook(site / f"{page}.ipynb", page, notebook, home)
            pack.write(site, page, book.bodies[page], notebook, home)
    downloads.write_wheel(site)
    if rebuilding.afresh(app):
        downloads.write_ledger(site, book.papers)
        errata.write(site, book.papers, home.site, home.repository)
        explorers.write_vega(site / "_static")
    shutil.copy(rechecking.SCRIPT, site / "ledger")  # A change to it starts no clean build.


def setup(app: Sphinx) -> None:
    gc.set_threshold(100_000)  # Pages are trees of many small objects, and little of it is garbage.
    directives.register(app)
    glossary.register(app)
    rebuilding.register(app)
    app.add_html_math_renderer("mathml", (maths.visit, None), (maths.visit, None))
    app.add_post_transform(references.AnchorEntries)
    app.add_post_transform(anchors.TrustLinks)
    app.add_post_transform(anchors.NameFormulaLinks)
    app.connect("config-inited", publishing.take_addresses)
    app.connect("config-inited", run_notebooks)
    app.connect("config-inited", add_errata, priority=950)  # After _toc.yml is read.
    app.connect("source-read", supply_outputs)
    app.connect("html-page-context", finish_page, priority=600)  # After the theme's buttons.
    app.connect("build-finished", check_anchors)
    app.connect("build-finished", write_files)
