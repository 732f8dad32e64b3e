"""Keep the outputs of a worked solution out of sight in a notebook."""

from fishlib.display._html import show

# JupyterLab unfolds a cell's outputs whenever it runs the cell, so the outputs fold themselves:
# while the first is closed, a rule hides those after it. The second class is Colab's.
FOLD = (
    "<style>:is(.jp-OutputArea-child, .display_data):has(.fl-solution:not([open])) ~ * "
    "{ display: none; } .fl-solution { cursor: pointer; }</style>"
    '<details class="fl-solution"><summary>Show the solution\'s results</summary></details>'
)


def solution() -> None:
    """Fold whatever the rest of this cell shows, until the reader asks for it.

    Call it first in a cell that works an exercise, so that "Run All" gives no answer away.
    """
    show(FOLD, "The solution's results:")
