"""The ledger: each paper's findings, taken from its executed notebook.

`python -m book.glue.ledger` rewrites book/ledger/.
"""

import difflib
import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode
from sphinx_external_toc.parsing import parse_toc_yaml

from fishlib.audit._report import paper as report

from . import ROOT, outputs, runner
from .outputs import Record

FOLDER = ROOT / "book" / "ledger"
TEMPLATE = "template"


@dataclass(frozen=True, kw_only=True)
class Paper(report.Paper):
    """A paper of the book. `page` and `name` are its chapter's document name and heading."""

    page: str
    name: str
    stress: Record

    @property
    def anchor(self) -> str:
        """The id of this paper's index on the findings page."""
        return self.key.replace("_", "-").lower()

    @property
    def names(self) -> str:
        """The words by which a reader may look for this paper."""
        facts = [*self.facts.get("authors", []), str(self.facts.get("year", ""))]
        return " ".join([self.key, self.name, *facts]).strip()


def chapters() -> list[Path]:
    """The notebooks that _toc.yml lists, in its order."""
    paths = (ROOT / f"{name.removesuffix('.py')}.py" for name in parse_toc_yaml(ROOT / "_toc.yml"))
    return [path for path in paths if path.is_file()]


def page_of(path: Path) -> str:
    return path.relative_to(ROOT).with_suffix("").as_posix()


def papers(notebooks: Mapping[Path, NotebookNode] | None = None) -> list[Paper]:
    """The papers among these executed notebooks: by default, among all the chapters."""
    found: dict[str, Paper] = {}
    for path, notebook in (runner.run(chapters()) if notebooks is None else notebooks).items():
        about = next(iter(outputs.payloads(notebook, "paper")), None)
        if about is None or about["key"] == path.stem == TEMPLATE:
            continue
        if outputs.only_own_claims(notebook):
            continue
        key = about["key"]
        if key in (*found, TEMPLATE, "findings"):
            raise runner.NotebookError(f"{path.name} needs a key of its own: {key!r} is taken.")
        found[key] = Paper.of(
            about,
            page=page_of(path),
            name=outputs.heading(notebook) or key,
            findings=outputs.findings(notebook),
            stress=next(reversed(outputs.payloads(notebook, "stress")), {}),
            unchecked=outputs.payloads(notebook, "unchecked"),
            overview=next(reversed(outputs.payloads(notebook, "overview")), {}),
            remarks=outputs.payloads(notebook, "remark"),
        )
    return list(found.values())


def count(among: Iterable[Paper], what: str) -> int:
    """Count papers, a figure of the stress test, or any of a paper's `counts`."""
    return sum(_count(paper, what) for paper in among)


def _count(paper: Paper, what: str) -> int:
    totals = {"papers": 1, **paper.counts, "checks": len(paper.stress.get("checks", []))}
    totals |= {name: paper.stress.get(name, 0) for name in ("tried", "caught")}
    if what not in totals:
        raise LookupError(f"Cannot count {what!r}. Choose from: {', '.join(totals)}.")
    return totals[what]


def files(among: Iterable[Paper]) -> dict[str, str]:
    """The ledger's file names and their text."""
    return {f"{paper.key}.json": report.as_json(paper.document()) for paper in among}


def write(among: Iterable[Paper], folder: Path = FOLDER) -> None:
    """Write one file a paper, and remove those of papers that have gone."""
    folder.mkdir(parents=True, exist_ok=True)
    for old in folder.glob("*.json"):
        old.unlink()
    for name, text in files(among).items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")


def difference(among: Iterable[Paper], folder: Path = FOLDER) -> str:
    """How the ledger on disk differs from the notebooks' findings: empty if it does not."""
    computed = files(among)
    stored = {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*.json")}
    lines: list[str] = []
    for name in sorted(stored.keys() | computed.keys()):
        if name not in stored:
            lines.append(f"{name} is missing.")
        elif name not in computed:
            lines.append(f"{name} belongs to no paper in _toc.yml.")
        else:
            old, new = _labelled(stored[name]), _labelled(computed[name])
            sides = f"{name}, committed", f"{name}, from the notebook"
            lines += difflib.unified_diff(old, new, *sides, n=0, lineterm="")
    return "\n".join(lines)


def _labelled(text: str) -> list[str]:
    """Each line behind the id of its finding, so that a line of a diff stands alone."""
    name, lines = "paper", []
    for line in text.splitlines():
        if match := re.match(r'\s*"id": "(.*)"', line):
            name = match[1]
        lines.append(f" [{name}] {line.strip()}")
    return lines


if __name__ == "__main__":
    try:
        audited = papers()
    except runner.NotebookError as error:
        sys.exit(str(error))
    write(audited)
    print(f"wrote {count(audited, 'findings')} findings on {len(audited)} papers to book/ledger/")
