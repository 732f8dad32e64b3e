"""Equations, figures, tables and sentences that read the same in Jupyter and on the site."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ._equation import equation
from ._figures import figure
from ._tex import Tex
from ._text import say, table

if TYPE_CHECKING:
    from ._explorer import Frame, explorer
    from ._style import COLOURS, label, subplots

__all__ = [
    "COLOURS",
    "Frame",
    "Tex",
    "equation",
    "explorer",
    "figure",
    "label",
    "say",
    "subplots",
    "table",
]

# These need matplotlib, so they are loaded on first use.
_DRAWING = {
    "Frame": "_explorer",
    "explorer": "_explorer",
    "COLOURS": "_style",
    "label": "_style",
    "subplots": "_style",
}


def __getattr__(name: str) -> Any:
    if name in _DRAWING:
        return getattr(import_module(f"{__name__}.{_DRAWING[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
