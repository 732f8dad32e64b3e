"""Fill the HTML templates. Every value is escaped, except what fishlib has already rendered."""

import posixpath
import re
from pathlib import Path
from typing import Any

from fishlib.audit._report import templating
from fishlib.display._html import CSS

from . import citing, ledger, lookup, rechecking
from .outputs import Record


def render(template: str, page: str, **values: Any) -> str:
    """A template's HTML, with links that are relative to the document `page`."""

    def url(path: str) -> str:
        return posixpath.relpath(path, posixpath.dirname(page) or ".")

    def check(paper: ledger.Paper, finding: Record) -> str:
        return url(f"{paper.page}.html") + f"#{finding['anchor']}"

    return _TEMPLATES.get_template(f"{template}.html").render(url=url, check=check, **values)


def without_style(html: str) -> str:
    """Each output brings a style sheet and a script for notebooks. The site has its own."""
    html = re.sub(r'(?s)<script class="fl-stand-ins">.*?</script>', "", html)
    return html.replace(f"<style>{CSS}</style>", "")


_TEMPLATES = templating.environment(Path(__file__).parent / "templates")
_TEMPLATES.globals.update(
    advice=citing.advice,
    places=lookup.places,
    second_checker=rechecking,
    count=lambda paper, what: ledger.count([paper], what),
)
