"""What a reader can take away: each chapter as a notebook, fishlib as a wheel, and the ledger."""

import copy
import json
import posixpath
import re
import shutil
from functools import cache
from pathlib import Path

import nbformat
from hatchling.builders.wheel import WheelBuilder
from nbformat import NotebookNode

from fishlib.audit._report.paper import VERSION, as_json

from . import ROOT, citing, ledger, outputs, spreadsheet
from .publishing import Home

_RELATIVE_LINK = re.compile(r"\[([^\[\]]+)\]\(([\w./-]+)\.(?:py|md)(#[\w.-]*)?\)")


@cache
def wheel_name() -> str:
    return f"{WheelBuilder(str(ROOT)).artifact_project_id}-py3-none-any.whl"


def write_wheel(site: Path) -> None:
    shutil.rmtree(site / "downloads", ignore_errors=True)
    list(WheelBuilder(str(ROOT)).build(directory=str(site / "downloads"), versions=["standard"]))


def write_ledger(site: Path, papers: list[ledger.Paper]) -> None:
    folder = site / "ledger"
    ledger.write(papers, folder)
    everything = {
        "version": VERSION,
        "edition": citing.edition(papers),
        "editions": {paper.key: paper.edition for paper in papers},
        "papers": [paper.document() for paper in papers],
    }
    (folder / "findings.json").write_text(as_json(everything), encoding="utf-8")
    (folder / "findings.csv").write_bytes(spreadsheet.as_csv(papers))
    for path in folder.glob("*.json"):
        _write_script(path, path.read_text(encoding="utf-8"))


def write_notebook(path: Path, page: str, notebook: NotebookNode, home: Home) -> None:
    """Write a notebook that stands alone. Its links are relative to the document `page`."""

    def absolute(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(page), link[2]))
        return f"[{link[1]}]({home.site}/{target}.html{link[3] or ''})" if home.site else link[1]

    alone = copy.deepcopy(notebook)
    alone.metadata.pop("jupytext", None)
    for number, cell in enumerate(alone.cells):
        cell.id, cell.source = f"cell-{number}", _RELATIVE_LINK.sub(absolute, cell.source)
        if cell.cell_type == "code" and "solution" in cell.metadata.get("tags", []):
            # Until a notebook is run or trusted, JupyterLab strips the style that folds these.
            cell.metadata.setdefault("jupyter", {})["outputs_hidden"] = True
    for data in outputs.bundles(alone):
        if "text/markdown" in data:
            data["text/markdown"] = _RELATIVE_LINK.sub(absolute, data["text/markdown"])
    alone.cells[:0] = _opening_cells(home)
    text = nbformat.writes(alone)
    path.write_text(text, encoding="utf-8")
    _write_script(path, text)


def _write_script(path: Path, text: str) -> None:
    """Write a file's text again as a script, for download.js."""
    script = f"document.currentScript.file = {json.dumps(text)};"
    Path(f"{path}.js").write_text(script, encoding="ascii")


def _opening_cells(home: Home) -> list[NotebookNode]:
    """A note, and the cell that installs fishlib. download.js finds that cell by its id."""
    wheel = f"{home.site}/downloads/{wheel_name()}" if home.site else wheel_name()
    note = (
        "> This chapter of *Fishery Economics, Checked* runs in JupyterLab or Colab, with Python "
        "3.11 or later. The next cell installs fishlib, which is not on PyPI, from the book's "
        f"site. To do that by hand: `pip install {wheel}`."
    )
    code = (Path(__file__).parent / "templates" / "install_cell.py").read_text("utf-8").strip()
    settings = {"WHEEL": wheel_name(), "SITES": [home.site] if home.site else []}
    code = re.sub(r"(?m)^(WHEEL|SITES)\b.*", lambda m: f"{m[1]} = {settings[m[1]]!r}", code)
    folded = {"jupyter": {"source_hidden": True}}
    return [
        nbformat.v4.new_markdown_cell(note, id="about-fishlib"),
        nbformat.v4.new_code_cell(code, id="install-fishlib", metadata=folded),
    ]
