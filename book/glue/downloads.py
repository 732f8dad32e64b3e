"""What a reader can take away: each chapter as a notebook, fishlib as a wheel, and the ledger."""

import copy
import json
import posixpath
import re
import shutil
from pathlib import Path

import nbformat
from hatchling.builders.wheel import WheelBuilder
from nbformat import NotebookNode

from fishlib.audit._report.paper import VERSION, as_json

from . import ROOT, citing, ledger, outputs, spreadsheet

_RELATIVE_LINK = re.compile(r"\[([^\[\]]+)\]\(([\w./-]+)\.(?:py|md)(#[\w.-]*)?\)")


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


def write_notebook(site: Path, page: str, notebook: NotebookNode, base: str, source: str) -> None:
    """Write a chapter that stands alone. `base` and `source` are the site's and the git URL."""

    def absolute(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(page), link[2]))
        return f"[{link[1]}]({base.rstrip('/')}/{target}.html{link[3] or ''})" if base else link[1]

    alone = copy.deepcopy(notebook)
    alone.metadata.pop("jupytext", None)
    for cell in alone.cells:
        cell.source = _RELATIVE_LINK.sub(absolute, cell.source)
    for data in outputs.bundles(alone):
        if "text/markdown" in data:
            data["text/markdown"] = _RELATIVE_LINK.sub(absolute, data["text/markdown"])
    alone.cells.insert(0, nbformat.v4.new_markdown_cell(_how_to_install(base, source)))
    for number, cell in enumerate(alone.cells):
        cell.id = f"cell-{number}"
    nbformat.write(alone, site / f"{page}.ipynb")


def write_scripts(site: Path) -> None:
    """Write each notebook and ledger file again as a script, for download.js."""
    for old in site.glob("ledger/*.json.js"):
        old.unlink()
    for path in [*site.glob("notebooks/**/*.ipynb"), *site.glob("ledger/*.json")]:
        text = json.dumps(path.read_text(encoding="utf-8"))
        Path(f"{path}.js").write_text(f"document.currentScript.file = {text};", encoding="ascii")


def _how_to_install(base: str, source: str) -> str:
    wheel = f"`pip install {wheel_name()}`, with the wheel linked beside this download"
    ways = [f"`pip install {base.rstrip('/')}/downloads/{wheel_name()}`" if base else wheel]
    ways.append(f"`pip install git+{source}`" if source else "`pip install .` in a clone")
    return (
        "> This chapter of *Fishery Economics, Checked* needs Python 3.11 or later and fishlib, "
        f"which is not on PyPI. Install it by {', or by '.join(ways)}."
    )
