"""A report as one HTML file that needs no other file, no network and no script."""

import base64
import warnings
from pathlib import Path

from ...display import _html, _mathml
from .errata import Errata
from .paper import Paper, as_json
from .templating import TEMPLATES

_FONT = "fonts/latinmodern-math.woff2"
_MATHS = Path(_mathml.__file__).parent / "static"
_HERE = Path(__file__).parent


def write(paper: Paper, folder: Path) -> Path:
    """Write the ledger file and the page, and return the page's path."""
    # Both are made before either is written, so that a fault leaves the old pair as it was.
    files = {"json": as_json(paper.document()), "html": html(Errata(paper), findings=True)}
    folder.mkdir(parents=True, exist_ok=True)
    for suffix, text in files.items():
        (folder / f"{paper.key}.{suffix}").write_text(text, encoding="utf-8", newline="\n")
    return folder / f"{paper.key}.html"


def html(errata: Errata, findings: bool) -> str:
    """The page of the errata, and after them of every finding if ``findings``."""
    page = TEMPLATES.get_template("page.html").render(
        errata=errata, paper=errata.paper, findings=findings, style=_style()
    )
    return _mathml.in_outputs(page, warnings.warn)


def _style() -> str:
    font = base64.b64encode((_MATHS / _FONT).read_bytes()).decode()
    sheets = [_MATHS / "mathml.css", _HERE / "static" / "errata.css", _HERE / "page.css"]
    text = "\n".join([_html.CSS, *(sheet.read_text(encoding="utf-8") for sheet in sheets)])
    return text.replace(_FONT, f"data:font/woff2;base64,{font}")
