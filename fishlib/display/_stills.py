"""A few frames of an explorer as one picture, for a front end that cannot draw its chart."""

import io
import textwrap

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from ._style import subplots
from ._vega import INK, Key, Limits, Row, keys

_MARKERS = {"circle": "o", "diamond": "D", "square": "s", "triangle": "^", "triangle-down": "v"}


def stills(
    rows: list[Row], titles: dict[int, str], x: tuple[str, Limits], y: tuple[str, Limits]
) -> bytes:
    """A PNG file, with one panel for each frame that has a title."""
    legend = keys(rows, x[1], y[1])
    with plt.rc_context({"text.parse_math": False}):  # A dollar sign is money.
        size = 7, 2.7 * len(titles)
        fig, _ = subplots(len(titles), xlabel=x[0], ylabel=textwrap.fill(y[0], 28), figsize=size)
        for ax, (number, title) in zip(fig.axes, titles.items(), strict=True):
            ax.set_title(textwrap.fill(title, 64), loc="left", fontsize=10)
            ax.set(xlim=_padded(x[1]), ylim=_padded(y[1]))
            for kind, entries in legend.items():
                for key in (key for key in entries if number in key.frames):
                    named = [r for r in rows if r["frame"] == number and r.get(kind) == key.name]
                    _draw(ax, key, named)
            if ax.lines:
                ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=9)
        png = io.BytesIO()
        fig.savefig(png, format="png", dpi=90, facecolor="white", metadata={"Software": None})
    plt.close(fig)
    return png.getvalue()


def _padded(limits: Limits) -> Limits:
    margin = (limits[1] - limits[0]) / 40
    return limits[0] - margin, limits[1] + margin


def _draw(ax: Axes, key: Key, rows: list[Row]) -> None:
    xs, ys = (np.array([v for row in rows for v in row[axis]], dtype=float) for axis in "xy")
    if key.shape in _MARKERS:
        ax.plot(xs, ys, _MARKERS[key.shape], color=key.colour, markeredgecolor=INK, label=key.name)
    else:
        ax.plot(xs, ys, color=key.colour, linestyle=key.shape, label=key.name)
