"""Print the built site: the whole book as one PDF, and one for each paper's errata.

`python -m book.glue.pdf [SITE]` writes them to the site's downloads, and shows its links to them.
"""

import io
import posixpath
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pikepdf
from bs4 import BeautifulSoup, Tag
from playwright.sync_api import Page
from pypdf import PdfReader

from . import ROOT, chromium, markup

BOOK = "fishery-economics-checked.pdf"
FRONT = "book/index.html"
APPENDIX = "book/findings.html"  # On paper it is long, and is only looked up.

_NUMBER_CONTENTS = """numbers => document.querySelectorAll("[data-page-of]")
  .forEach((entry) => (entry.textContent = numbers[entry.dataset.pageOf]))"""


@dataclass
class Printed:
    """A page of the site within the whole book. Its headings are (level, anchor, HTML)."""

    part: str
    html: str
    headings: list[tuple[int, str, str]]


def write(site: Path, tab: Page) -> Iterator[Path]:
    """Print each PDF with this browser tab, and give its path."""
    tab.set_default_timeout(0)
    whole = site / "book" / "whole-book.html"  # Beside the front page, whose styles it borrows.
    whole.write_text(_whole_book(site), encoding="utf-8")
    try:
        _open(tab, whole)
    finally:
        whole.unlink()
    # Only printing tells where each heading falls, so the contents are numbered from a draft.
    draft = PdfReader(io.BytesIO(tab.pdf(format="A4")))
    numbers = {
        unquote(name.lstrip("/")): (draft.get_destination_page_number(place) or 0) + 1
        for name, place in draft.named_destinations.items()
    }
    tab.evaluate(_NUMBER_CONTENTS, numbers)
    yield _print(tab, site / "downloads" / BOOK)

    for errata in sorted(site.glob("errata/*.html")):
        yield print_file(tab, errata, site / "downloads" / f"errata-{errata.stem}.pdf")

    for page in site.rglob("*.html"):
        text = re.sub(r"<!--pdf (.*?) pdf-->", r"\1", page.read_text(encoding="utf-8"))
        page.write_text(text, encoding="utf-8")


def print_file(tab: Page, source: Path, path: Path) -> Path:
    """Print an HTML file as the PDF `path`."""
    _open(tab, source)
    return _print(tab, path)


def _open(tab: Page, path: Path) -> None:
    tab.goto(path.resolve().as_uri())
    tab.evaluate("document.body.offsetHeight, document.fonts.ready.then(() => null)")


def _print(tab: Page, path: Path) -> Path:
    printed = tab.pdf(format="A4", outline=True, tagged=True)
    # Most of Chromium's file is the tags for screen readers, which it leaves uncompressed.
    with pikepdf.open(io.BytesIO(printed)) as document:
        with document.open_outline() as outline:
            _undouble(outline.root)
        document.save(path, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return path


def _undouble(bookmarks: list[pikepdf.OutlineItem]) -> None:
    """Chromium repeats the first line of a heading that it has moved to the top of a sheet."""
    for bookmark in bookmarks:
        bookmark.title = re.sub(r"^(.+)(?=\1$)|^(.{15,} )(?=\2)", "", bookmark.title)
        _undouble(bookmark.children)


def _read(path: Path) -> BeautifulSoup:
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def _whole_book(site: Path) -> str:
    """The site's pages as one, in the order of the sidebar but for the appendix."""
    front = _read(site / FRONT)
    parts, part = {FRONT: ""}, ""
    for entry in front.select(".bd-docs-nav :is(.caption, a:not([href='#']))"):
        if entry.name == "a":
            parts[_target(FRONT, str(entry["href"]))] = part
        else:
            part = entry.get_text()
    if parts.pop(APPENDIX, None) is not None:
        parts[APPENDIX] = "Appendix"
    return markup.render(
        "whole-book",
        FRONT,
        title=front.select(".logo__title")[0].get_text(),
        sheets=[link["href"] for link in front.select("link[rel=stylesheet]")],
        pages=[_printed(site, name, parts) for name in parts],
    )


def _printed(site: Path, name: str, parts: dict[str, str]) -> Printed:
    """One page, with ids that are unique in the book, and links that stay inside it."""
    article = _read(site / name).select("article.bd-article")[0]
    for unwanted in article.select("script, .headerlink, .d-print-none, .toctree-wrapper"):
        unwanted.decompose()
    for fold in article.select("details.solution, details.working"):
        fold["open"] = ""
    for tag in article.select("[id]"):
        tag["id"] = _anchor(name, str(tag["id"]))
    for link in article.select("a[href]"):
        url = urlsplit(str(link["href"]))
        if (target := _target(name, url.path)) in parts and not url.scheme:
            link["href"] = f"#{_anchor(target, unquote(url.fragment))}"
        elif not url.scheme:
            del link["href"]
    headings = [(1, _anchor(name, ""), article.select("h1")[0].decode_contents())]
    if name.startswith("notebooks/"):
        headings += map(_heading, article.select("section:has(> h2)"))
    return Printed(parts[name], article.decode_contents(), headings)


def _heading(section: Tag) -> tuple[int, str, str]:
    return 2, str(section["id"]), section.select("h2")[0].decode_contents()


def _target(page: str, path: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), path)) if path else page


def _anchor(page: str, name: str) -> str:
    return f"{page.removesuffix('.html').replace('/', '.')}.{name}"


if __name__ == "__main__":
    built = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "_build" / "html"
    if not (built / FRONT).is_file():
        sys.exit(f"{built} holds no built book. Run `make book` first.")
    with chromium.launched() as browser:
        for written in write(built, browser.new_page()):
            print(f"wrote {written}")
