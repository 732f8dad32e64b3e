"""Read the data that fishlib attaches to a notebook's outputs."""

import re
from collections.abc import Iterator
from typing import Any

from nbformat import NotebookNode

from fishlib.display._html import MIME

Record = dict[str, Any]


def heading(notebook: NotebookNode) -> str | None:
    """The notebook's title, as Markdown."""
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    match = re.search(r"^# +(.+)", prose, re.MULTILINE)
    return match[1].strip() if match else None


def bundles(notebook: NotebookNode) -> Iterator[Record]:
    """Each rich output, as a mapping from MIME type to content."""
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "data" in output:
                yield output["data"]


def payloads(notebook: NotebookNode, key: str) -> list[Any]:
    """What the outputs carry under `key`: "paper", "findings", "figure" or "stress"."""
    return [data[MIME][key] for data in bundles(notebook) if key in data.get(MIME, {})]


def findings(notebook: NotebookNode) -> list[Record]:
    """The findings in order. One that is shown twice is listed once."""
    found: dict[str, Record] = {}
    for group in payloads(notebook, "findings"):
        for finding in group:
            if found.setdefault(finding["id"], finding) != finding:
                raise ValueError(f"Two different findings have the id {finding['id']!r}.")
    return list(found.values())


def only_own_claims(notebook: NotebookNode) -> bool:
    """Whether the notebook uses the checks for its own results alone, and so audits no paper."""
    return {finding["origin"] for finding in findings(notebook)} == {"ours"}


def figure(notebook: NotebookNode, name: str) -> Record:
    """The output that holds the figure of this name."""
    figures = {
        data[MIME]["figure"]["name"]: data
        for data in bundles(notebook)
        if "figure" in data.get(MIME, {})
    }
    if name not in figures:
        raise LookupError(f"No figure is named {name!r}. There are: {', '.join(figures)}.")
    return figures[name]
