"""Tables and sentences whose numbers come from the computation."""

import numbers
from collections.abc import Iterable, Sequence
from typing import Any

from . import _html


def table(
    rows: Iterable[Sequence[Any]], header: Sequence[Any], caption: str, *, digits: int = 6
) -> None:
    """Show a table. SymPy cells are typeset, text stays text, and floats get ``digits`` digits."""
    body = [list(row) for row in rows]
    for index, row in enumerate(body, start=1):
        if len(row) != len(header):
            raise ValueError(f"row {index} has {len(row)} cells, but the header has {len(header)}")
    cells = [[_cell(value, digits) for value in row] for row in body]
    lines = [" | ".join(_html.plain(value, digits) for value in row) for row in [header, *body]]
    markup = _html.grid([_html.rich(name) for name in header], cells, _html.text(caption))
    _html.show(markup, "\n".join([_html.plain(caption), *lines]))


def say(markdown: str) -> None:
    """Show a paragraph of Markdown, usually an f-string that holds computed numbers."""
    if _html.in_ipython():
        _html.publish({"text/markdown": markdown, "text/plain": markdown})


def _cell(value: Any, digits: int) -> str:
    content = _html.rich(value, digits)
    is_number = isinstance(value, numbers.Real)
    return f'<span class="fl-number">{content}</span>' if is_number else content
