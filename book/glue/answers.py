"""An exercise's boxes: live on the site, blank on paper, and as values in a student's notebook."""

from nbformat import NotebookNode

from fishlib._typed import names, parser, scanner
from fishlib.answers import _marking, _notebook, _reading
from fishlib.display import Tex, _html

from . import markup, maths
from .outputs import MIME, Record

TAG = "answer-key"
_LINE = 88  # Characters of an encoded box on one line of a cell.


def is_key(cell: NotebookNode) -> bool:
    """Whether a cell computes keys. Its source is as good as a solution."""
    return TAG in cell.metadata.get("tags", [])


def boxes(cell: NotebookNode) -> list[Record]:
    """The boxes that a cell set when it ran."""
    payloads = [output.get("data", {}).get(MIME, {}) for output in cell.get("outputs", [])]
    return [payload["box"] for payload in payloads if "box" in payload]


def make_live(cell: NotebookNode, page: str) -> None:
    """Leave a key's cell with no code, and with boxes that answers.js brings to life."""
    found = boxes(cell)
    if not (found or is_key(cell)):
        return
    if not is_key(cell) or not found or len(found) != len(cell.outputs):
        raise ValueError(
            f"In {page}, boxes belong in a cell tagged {TAG!r}, which shows nothing else:\n"
            + cell.source
        )
    cell.source = "# The keys."  # A cell with no source would lose its outputs too.
    cell.metadata = NotebookNode(tags=["remove-input"])
    for output, box in zip(cell.outputs, found, strict=True):
        data = _notebook.encoded(for_browser(box))
        output["data"] = {"text/html": _html_of(box, data)}


def on_paper(cell: NotebookNode) -> str:
    """A key's cell as its questions alone, with room for the answers."""
    return "".join(_html_of(box, None) for box in boxes(cell))


def student_source(cell: NotebookNode) -> str:
    """Code that sets the same boxes from their values, and holds no formula or working."""
    lines = ["from fishlib import answers", "", "# Run this cell to see the questions."]
    lines.append("answers.load(")
    for box in boxes(cell):
        data = _notebook.encoded(box)
        lines += [f'    "{data[at : at + _LINE]}"' for at in range(0, len(data), _LINE)]
        lines[-1] += ","
    lines.append(")")
    lines += [f"# answers.check({_notebook.example(box)})" for box in boxes(cell)]
    return "\n".join(lines)


def for_browser(box: Record) -> Record:
    """A box with the tables by which Python reads and marks, so that the page needs no copy."""
    hints = box.get("hints") or [slip["hint"] for slip in box["slips"]]
    return {
        "box": box,
        "hints": {hint: maths.in_outputs(_html.text(Tex(hint)), box["name"]) for hint in hints},
        "spellings": list(names.spellings(box.get("points", [[]])[0]).items()),
        "rules": scanner.RULES,
        "synonyms": scanner.SYNONYMS,
        "spaces": scanner.SPACES,
        "letter": scanner.LETTER,
        "upright": scanner.UPRIGHT,
        "greek": list(scanner.GREEK),
        "functions": names.FUNCTIONS,
        "reasons": parser.REASONS,
        "messages": _marking.MESSAGES,
        "tolerances": _marking.TOLERANCES,
        "unitWords": _reading.UNIT_WORDS,
        "limits": {"text": _reading.LONGEST, "run": names.LONGEST_RUN, "depth": parser.DEEPEST},
    }


def _html_of(box: Record, data: str | None) -> str:
    return markup.render(
        "answer",
        "",
        box=box,
        data=data,
        prompt=_html.text(Tex(box["prompt"])),
        guidance=_html.text(Tex(_notebook.guidance(box))),
        labels=[_html.text(Tex(label)) for label in box.get("labels", [])],
    )
