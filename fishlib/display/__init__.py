"""Equations, figures, tables and sentences that read the same in Jupyter and on the site."""

from ._equation import equation
from ._explorer import Frame, explorer
from ._figures import figure
from ._style import COLOURS, label, subplots
from ._tex import Tex
from ._text import say, table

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
