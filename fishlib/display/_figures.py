"""A figure as a cell output: the picture, its caption, and the data that was drawn."""

from __future__ import annotations

import base64
import html
import io
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _html

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PIXELS_PER_INCH = 112


def figure(fig: Figure, name: str, caption: str, alt: str) -> None:
    """Show a figure of our own, marked as ours, and close it.

    Parameters
    ----------
    name
        A short key, unique in the notebook. The figure's anchor is ``figure-<name>``.
    caption, alt
        What the figure means, as text or `Tex`, and what it looks like to one who cannot see it.
    """
    picture = markup(fig, name, f"<strong>Our figure.</strong> {_html.text(caption)}", alt)
    drawn = {"figure": {"name": name, "curves": curves(fig)}}
    _html.show(picture, f"Figure: {_html.plain(caption)}", drawn)


def markup(fig: Figure, name: str, caption_html: str, alt: str) -> str:
    """Draw the figure into an HTML element, and close it."""
    import matplotlib.pyplot as plt  # Slow, and an audit with no figure does without it.

    if not alt.strip():
        raise ValueError(f"figure {name!r} needs alt text")
    png = io.BytesIO()
    fig.savefig(png, format="png", dpi=190, facecolor="white", metadata={"Software": None})
    plt.close(fig)
    width, height = (round(inches * _PIXELS_PER_INCH) for inches in fig.get_size_inches())
    source = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
    return (
        f'<figure class="fl-figure" id="figure-{html.escape(name)}">'
        f'<img src="{source}" alt="{html.escape(_html.plain(alt))}" '
        f'width="{width}" height="{height}">'
        f"<figcaption>{caption_html}</figcaption></figure>"
    )


def curves(fig: Figure) -> list[dict[str, Any]]:
    """The points of each line that has a ``label``, so that tests can read what was drawn."""
    return [
        {
            "axes": index,
            "label": str(line.get_label()),
            "x": _finite(np.asarray(line.get_xydata())[:, 0]),
            "y": _finite(np.asarray(line.get_xydata())[:, 1]),
        }
        for index, ax in enumerate(fig.axes)
        for line in ax.get_lines()
        if not str(line.get_label()).startswith("_")
    ]


def _finite(values: np.ndarray) -> list[float | None]:
    return [float(value) if np.isfinite(value) else None for value in values]
