"""Prepare an executed notebook to be a page of the site."""

import copy
import re

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from fishlib.display._vega import MIME as VEGA

from . import answers, downloads, explorers, folds, ledger, markup, outputs
from .publishing import Home


def for_site(notebook: NotebookNode, page: str, home: Home) -> NotebookNode:
    """A copy with a download link, its folds, and boxes and explorers that need no Jupyter."""
    shown = copy.deepcopy(notebook)
    for cell in shown.cells:
        answers.make_live(cell, page)
    ways = {"wheel": downloads.wheel_name(), "launchers": home.launchers(f"{page}.ipynb")}
    offer = new_markdown_cell(markup.render("download", page, chapter=page, **ways))
    cells = list(folds.inputs(_after_title(shown.cells, offer)))
    shown.cells = list(folds.solutions(list(folds.working(cells, page))))
    listed = not outputs.only_own_claims(notebook)
    for data in outputs.bundles(shown):
        payload = data.pop(outputs.MIME, {})
        if listed and payload.get("findings") and payload["paper"]["key"] != ledger.TEMPLATE:
            data["text/html"] = _with_citation(data["text/html"], payload, page)
        if VEGA in data:
            data.pop("image/png", None)  # Its stand-in, for a front end that cannot draw it.
            data["text/html"] = explorers.as_html(data.pop(VEGA), page)
        elif "text/html" in data:
            data["text/html"] = markup.without_style(data["text/html"])
    return shown


def _with_citation(html: str, payload: outputs.Record, page: str) -> str:
    """Add the second checker's answer and a way to cite: in a card's fold, or under a table."""
    key, findings = payload["paper"]["key"], payload["findings"]
    extra = markup.render("under-check", page, key=key, findings=findings)
    if len(findings) > 1:
        return html + extra
    return re.sub(r"(?=</details></div>$)", lambda _: extra, html)


def _after_title(cells: list[NotebookNode], extra: NotebookNode) -> list[NotebookNode]:
    for number, cell in enumerate(cells):
        if cell.cell_type == "markdown" and (title := re.search(r"(?m)^# .*", cell.source)):
            halves = cell.source[: title.end()], cell.source[title.end() :]
            top, rest = map(new_markdown_cell, halves)
            return [*cells[:number], top, extra, rest, *cells[number + 1 :]]
    return [extra, *cells]
