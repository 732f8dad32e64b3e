"""The Vega-Lite chart behind an explorer. The slider only chooses among stored frames."""

import textwrap
from dataclasses import dataclass
from itertools import cycle
from typing import Any

from ._style import COLOURS

# The newest version that JupyterLab draws without an extension.
MIME = "application/vnd.vegalite.v5+json"

Row = dict[str, Any]
Limits = tuple[float, float]

INK = "#222222"
_CONFIG = {
    "view": {"stroke": None},
    "axis": {"grid": False, "labelFontSize": 12, "titleFontSize": 13, "titleFontWeight": "normal"},
    "axisX": {"labelFlush": 24},  # A label within this many pixels of an end keeps inside it.
    "legend": {"orient": "right", "title": None, "labelFontSize": 12, "labelLimit": 0},
    "title": {"anchor": "start", "fontSize": 14, "subtitleFontSize": 13},
}


@dataclass(frozen=True)
class Key:
    """How a curve or a kind of point is drawn, and the numbers of the frames that show it."""

    name: str
    colour: str
    shape: str  # "solid" or "dashed" for a curve, and one of Vega's shapes for a point.
    frames: list[int]


def keys(rows: list[Row], xlim: Limits, ylim: Limits) -> dict[str, list[Key]]:
    """The legend, under "curve" and "point". A name looks the same in every frame."""
    colours = cycle(COLOURS)
    # Five colours and four shapes keep twenty kinds of point apart.
    shapes = ("diamond", "square", "triangle", "triangle-down")
    marks = zip(cycle((INK, *COLOURS[2:5], COLOURS[1])), cycle(shapes), strict=False)
    legend: dict[str, list[Key]] = {"curve": [], "point": []}
    for kind, entries in legend.items():
        for name in dict.fromkeys(row[kind] for row in rows if kind in row):
            named = (row for row in rows if row.get(kind) == name)
            frames = sorted({row["frame"] for row in named if in_view(row, xlim, ylim)})
            if kind == "curve":
                look = next(colours), "dashed" if "unstable" in name.lower() else "solid"
            elif name in ("stable", "unstable"):
                look = INK if name == "stable" else "white", "circle"
            else:
                look = next(marks)
            entries.append(Key(name, *look, frames))
    return legend


def in_view(row: Row, xlim: Limits, ylim: Limits) -> bool:
    """Whether a point, or some length of a curve, lies within the axes."""
    places = list(zip(row["x"], row["y"], strict=True))
    if "point" in row:
        return _meets(places[0], places[0], (xlim, ylim))
    steps = zip(places, places[1:], strict=False)
    return any(start != end and _meets(start, end, (xlim, ylim)) for start, end in steps)


def _meets(start: tuple[Any, Any], end: tuple[Any, Any], box: tuple[Limits, Limits]) -> bool:
    """Whether a segment meets a box, by Liang and Barsky's clipping."""
    if None in (*start, *end):
        return False
    enters, leaves = 0.0, 1.0
    for a, b, (low, high) in zip(start, end, box, strict=True):
        if a != b:
            first, second = sorted(((low - a) / (b - a), (high - a) / (b - a)))
            enters, leaves = max(enters, first), min(leaves, second)
        elif not low <= a <= high:
            return False
    return enters <= leaves


def chart(
    rows: list[Row],
    *,
    slider: str,
    headings: list[str],
    notes: list[str],
    start: int,
    x: tuple[str, Limits],
    y: tuple[str, Limits],
    description: str,
) -> Row:
    """Each row has a frame number, lists x and y, and the name of a curve or a kind of point."""
    # Vega knows no input called "Range", so it passes every attribute on to the browser, which
    # ignores the capital. That omits the frame's number, and keeps the arrow keys from JupyterLab.
    control = {"input": "Range", "min": 0, "max": len(headings) - 1, "step": 1}
    control |= {"name": f"{slider} ", "data-lm-suppress-shortcuts": "true"}
    legend = keys(rows, x[1], y[1])
    drawn = [
        {kind: [key.name for key in legend[kind] if number in key.frames] for kind in legend}
        for number in range(len(headings))
    ]
    layers = [_curves(legend["curve"])]
    if legend["point"]:
        layers.append(_points(legend["point"], x[1], y[1]))
    return {
        "description": description,
        "width": 500,
        "height": 300,
        "background": "white",
        "config": _CONFIG,
        "params": [
            {"name": "fishlib_frame", "value": start, "bind": control},
            {"name": "headings", "value": headings},
            {"name": "notes", "value": _equal_paragraphs(notes)},
            {"name": "drawn", "value": drawn},
        ],
        "title": {
            "text": {"expr": "headings[fishlib_frame]"},
            "subtitle": {"expr": "notes[fishlib_frame]"},
        },
        "data": {"values": rows},
        "transform": [{"filter": "datum.frame == fishlib_frame"}, {"flatten": ["x", "y"]}],
        "encoding": {"x": _axis("x", *x), "y": _axis("y", *y)},
        "layer": layers,
    }


def _axis(name: str, title: str, limits: Limits) -> Row:
    lines = textwrap.wrap(title, 36)  # As much as a phone has room for.
    return {
        "field": name,
        "type": "quantitative",
        "scale": {"domain": list(limits), "nice": False, "zero": False, "padding": 8},
        "axis": {"title": lines, "tickCount": 5, "labelExpr": "format(datum.value, '.6~g')"},
    }


def _channel(kind: str, legend: list[Key], looks: list[Any]) -> Row:
    return {
        "field": kind,
        "type": "nominal",
        "scale": {"domain": [key.name for key in legend], "range": looks},
        "legend": {"values": {"expr": f"drawn[fishlib_frame].{kind}"}},
    }


def _curves(legend: list[Key]) -> Row:
    dashes = [[6, 4] if key.shape == "dashed" else [1, 0] for key in legend]
    return {
        "transform": [{"filter": "isValid(datum.curve)"}],
        "mark": {"type": "line", "clip": True, "order": False, "strokeWidth": 2.2, "aria": False},
        "encoding": {
            "color": _channel("curve", legend, [key.colour for key in legend]),
            "strokeDash": _channel("curve", legend, dashes),
        },
    }


def _points(legend: list[Key], xlim: Limits, ylim: Limits) -> Row:
    within = f"inrange(datum.x, {list(xlim)}) && inrange(datum.y, {list(ylim)})"
    return {
        "transform": [{"filter": f"isValid(datum.point) && {within}"}],
        "mark": {"type": "point", "size": 90, "stroke": INK, "opacity": 1, "aria": False},
        "encoding": {
            "fill": _channel("point", legend, [key.colour for key in legend]),
            "shape": _channel("point", legend, [key.shape for key in legend]),
        },
    }


def _equal_paragraphs(notes: list[str]) -> list[list[str]]:
    """Wrap the notes to the same number of lines, so that the chart does not jump."""
    wrapped = [textwrap.wrap(note, 90) for note in notes]
    height = max(1, *map(len, wrapped))
    return [lines + ["\u00a0"] * (height - len(lines)) for lines in wrapped]
