"""Fold a chapter's solutions and its routine working, and keep a reader's own inputs in view."""

import re
from collections.abc import Iterator
from itertools import groupby

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_markdown_cell
from sphinx.errors import SphinxError

from fishlib.answers._solution import FOLD
from fishlib.display import Tex, _html

from . import outputs

_FENCED = re.compile(r"(?ms)^(`{3,}|~{3,}).*?^\1")
_HEADING = re.compile(r"(?m)^#{1,6} +(.+)")
_HOW_TO_RUN = (
    '<p class="how-to-run d-print-none">To change these values, download or launch the chapter '
    'from <a href="#">the top of the page</a>, edit this cell and run it.</p>'
)


def _tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def _headings(cell: NotebookNode) -> list[str]:
    return _HEADING.findall(_FENCED.sub("", cell.source)) if cell.cell_type == "markdown" else []


def solutions(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    """In Jupyter a solution's prose and code each fold alone. Here they share one fold."""
    for is_solution, run in groupby(cells, lambda cell: "solution" in _tags(cell)):
        if not is_solution:
            yield from run
            continue
        yield new_markdown_cell('<details class="solution"><summary>Show the solution</summary>')
        for cell in run:
            if cell.cell_type == "markdown":
                cell.source = re.sub(r"(?m)^</?details>.*", "", cell.source)
            else:
                cell.source = re.sub(r"^answers\.solution\(\)\s*", "", cell.source)
                cell.outputs = [output for output in cell.outputs if not _is_own_fold(output)]
            yield cell
        yield new_markdown_cell("</details>")


def _is_own_fold(output: NotebookNode) -> bool:
    return output.get("data", {}).get("text/html", "").endswith(FOLD)


def working(cells: list[NotebookNode], page: str) -> Iterator[NotebookNode]:
    """Fold each run of cells tagged `working`. One that has a `summary` starts a new fold."""
    run: list[NotebookNode] = []
    for cell in cells:
        inside = "working" in _tags(cell)
        if run and (not inside or "summary" in cell.metadata):
            yield from _folded(run, page)
            run = []
        if inside:
            run.append(cell)
        else:
            yield cell
    if run:
        yield from _folded(run, page)


def _folded(run: list[NotebookNode], page: str) -> list[NotebookNode]:
    for cell in run:
        if headings := _headings(cell):  # Its section would end outside the fold.
            raise SphinxError(f"{page}: the heading {headings[0]!r} is in a cell tagged `working`.")
        if "solution" in _tags(cell):
            raise SphinxError(f"{page}: a cell is tagged both `working` and `solution`.")
    try:
        summary = _html.text(Tex(" ".join(str(run[0].metadata.get("summary", "")).split())))
    except ValueError as error:
        raise SphinxError(f"{page}: in the summary of some working, {error}") from None
    title = f"<b>Working:</b> {summary}" if summary else "<b>Working</b>"
    line = f"<summary>{title} <small>{_tally(run)}</small></summary>"
    start, end = map(new_markdown_cell, (f'<details class="working">{line}', "</details>"))
    return [start, *run, end]


def _tally(run: list[NotebookNode]) -> str:
    """What a fold holds, so that it hides no failure."""
    verdicts = [finding["verdict"] for finding in outputs.findings(from_dict({"cells": run}))]
    if not verdicts:
        return ""
    checks = "1 check" if len(verdicts) == 1 else f"{len(verdicts)} checks"
    if failures := verdicts.count("fails"):
        return f"{checks}, 1 fails" if failures == 1 else f"{checks}, {failures} fail"
    return checks


def inputs(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    """Tag the code under "Try your own ..." as `inputs`, and say how such a cell is run."""
    awaited = False
    for cell in cells:
        if headings := _headings(cell):
            awaited = headings[-1].startswith("Try your own")
        if awaited and cell.cell_type == "code" and not any(map(_hides, _tags(cell))):
            cell.metadata["tags"] = sorted({*_tags(cell), "inputs"})
            awaited = False
        if "inputs" in _tags(cell):
            yield new_markdown_cell(_HOW_TO_RUN)
        yield cell


def _hides(tag: str) -> bool:
    return tag.startswith(("hide-", "remove-"))
