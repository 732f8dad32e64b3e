"""Directives and roles that put the ledger's facts on a prose page.

{scoreboard}                 each paper's counts and links
{conclusion-findings}        the failures that change a conclusion
{place-index}                each paper's equations, tables and sections, with verdicts
{all-findings}               every finding, with filters
{errata} KEY                 one paper's errors, for printing
{stress-table}               corrupted copies tried and caught
{build-versions}             the package versions of this build
{chapter-figure} KEY NAME    a notebook's figure, with its caption
{pack} KEY...                links to what a teacher needs from these chapters
{count}`[KEY] WHAT`          a number from ledger.count or rechecking.counts, or the edition
{finding}`text <KEY ID>`     a link to a check
"""

import platform
import re
from dataclasses import dataclass, field
from importlib.metadata import version
from typing import Any

from docutils import nodes
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.docutils import ReferenceRole, SphinxDirective, SphinxRole

from . import citing, errata, ledger, markup, outputs, pack, rechecking
from .publishing import Home

_PACKAGES = ("fishlib", "numpy", "scipy", "sympy", "mpmath", "pint", "pandas", "matplotlib")
_LISTS = ("scoreboard", "conclusion-findings", "all-findings", "stress-table")

RoleResult = tuple[list[nodes.Node], list[nodes.system_message]]


@dataclass
class Book:
    """The executed notebooks by document name, the papers among them, and each page's HTML."""

    notebooks: dict[str, NotebookNode]
    papers: list[ledger.Paper]
    bodies: dict[str, str] = field(default_factory=dict)

    def select(self, keys: list[str]) -> list[ledger.Paper]:
        """The papers with these keys, or all of them if there is no key."""
        known = {paper.key: paper for paper in self.papers}
        if unknown := [key for key in keys if key not in known]:
            raise SphinxError(f"No paper has the key {unknown[0]!r}. Keys: {', '.join(known)}.")
        return [known[key] for key in keys or known]


def book_of(app: Any) -> Book:
    return app.fishlib_book


class _Html(SphinxDirective):
    def html(self, template: str, **values: Any) -> nodes.Node:
        citer = citing.Citer(self.config.html_baseurl)
        html = markup.render(template, self.env.docname, citer=citer, **values)
        return nodes.raw("", html, format="html")


class PaperList(_Html):
    optional_arguments = 1

    def run(self) -> list[nodes.Node]:
        return [self.html(self.name, papers=book_of(self.env.app).select(self.arguments))]


class Errata(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        (paper,) = book_of(self.env.app).select(self.arguments)
        repository = self.config.html_theme_options.get("repository_url", "")
        html = errata.on_site(paper, self.env.docname, self.config.html_baseurl, repository)
        return [nodes.raw("", html, format="html")]


class PlaceIndex(_Html):
    def run(self) -> list[nodes.Node]:
        return [
            nodes.section(
                "",
                nodes.title("", paper.name),
                self.html("places", paper=paper),
                ids=[paper.anchor],
            )
            for paper in book_of(self.env.app).papers
        ]


class BuildVersions(_Html):
    def run(self) -> list[nodes.Node]:
        versions = {name: version(name) for name in (*_PACKAGES, "jupyter-book")}
        return [self.html("versions", versions={"Python": platform.python_version(), **versions})]


class ChapterFigure(SphinxDirective):
    required_arguments = 2

    def run(self) -> list[nodes.Node]:
        key, name = self.arguments
        notebook = book_of(self.env.app).notebooks.get(f"notebooks/{key}")
        if notebook is None:
            raise self.error(f"_toc.yml lists no notebooks/{key}.")
        html = markup.without_style(outputs.figure(notebook, name)["text/html"])
        return [nodes.raw("", re.sub(r' id="check-[^"]*"', "", html), format="html")]


class Pack(_Html):
    required_arguments, optional_arguments = 1, 9

    def run(self) -> list[nodes.Node]:
        notebooks, home, chapters = book_of(self.env.app).notebooks, Home.of(self.config), []
        for page in (f"notebooks/{key}" for key in self.arguments):
            if page not in notebooks:
                raise self.error(f"_toc.yml lists no {page}.")
            files = pack.files(page)
            launchers = home.launchers(files["Student's notebook"])
            chapters.append((outputs.heading(notebooks[page]), files, launchers))
        return [self.html("pack", chapters=chapters)]


class Count(SphinxRole):
    def run(self) -> RoleResult:
        *keys, what = self.text.split()
        papers = book_of(self.env.app).select(keys)
        if what == "edition":
            return [nodes.Text(citing.edition(papers))], []
        rechecked = rechecking.counts(papers)
        return [nodes.Text(rechecked.get(what) or f"{ledger.count(papers, what):,}")], []


class FindingLink(ReferenceRole):
    def run(self) -> RoleResult:
        key, name = self.target.split()
        (paper,) = book_of(self.env.app).select([key])
        finding = paper.finding(name)
        chapter = self.env.app.builder.get_relative_uri(self.env.docname, paper.page)
        text = self.title if self.has_explicit_title else finding["where"]
        link = nodes.reference("", text, internal=True, refuri=f"{chapter}#{finding['anchor']}")
        return [link], []


def register(app: Sphinx) -> None:
    for name in _LISTS:
        app.add_directive(name, PaperList)
    app.add_directive("errata", Errata)
    app.add_directive("place-index", PlaceIndex)
    app.add_directive("build-versions", BuildVersions)
    app.add_directive("chapter-figure", ChapterFigure)
    app.add_directive("pack", Pack)
    app.add_role("count", Count())
    app.add_role("finding", FindingLink())
