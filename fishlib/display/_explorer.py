"""A picture with a slider, which needs no running kernel."""

import base64
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from IPython import get_ipython
from IPython.display import display
from numpy.typing import ArrayLike

from . import _html
from ._stills import stills
from ._vega import MIME, Limits, Row, chart

_MAX_FRAMES = 500


@dataclass(frozen=True)
class Frame:
    """What an explorer shows at one position of its slider.

    Parameters
    ----------
    curves
        Each curve's name and its ``(xs, ys)``. A NaN breaks a curve. One whose name contains
        "unstable" is dashed.
    stable, unstable
        Equilibria ``(x, y)``, drawn filled and hollow.
    note
        A sentence that gives this frame's values, in plain text. By default it says where the
        points are, or else where each curve ends.
    points
        Other points, under the names that the legend gives them: ``{"MSY": [(x, y)]}``.
    """

    curves: Mapping[str, tuple[ArrayLike, ArrayLike]] = field(default_factory=dict)
    stable: Sequence[tuple[float, float]] = ()
    unstable: Sequence[tuple[float, float]] = ()
    note: str = ""
    points: Mapping[str, Sequence[tuple[float, float]]] = field(default_factory=dict)


def explorer(
    draw: Callable[[float], Frame],
    values: Iterable[float],
    *,
    slider: str,
    xlabel: str,
    ylabel: str,
    caption: str,
    start: float | None = None,
    xlim: Limits | None = None,
    ylim: Limits | None = None,
) -> None:
    """Show a picture that follows a slider, in JupyterLab and on a static page.

    Every frame is computed now and stored in a Vega-Lite chart. A front end that cannot draw
    one, such as Colab, shows the first, the opening and the last frame as a still picture.

    Parameters
    ----------
    draw
        Gives the `Frame` for one value.
    values
        The slider's positions: from 2 to 500 rising numbers, evenly spaced or not.
    slider, xlabel, ylabel, caption
        Plain text. The caption may be a `Tex`.
    start
        The slider opens at the nearest value. By default, the middle one.
    xlim, ylim
        The axes do not move. By default they hold every frame.

    Examples
    --------
    >>> def draw(slope):
    ...     return Frame({"line": ([0, 1], [0, slope])}, stable=[(1, slope)])
    >>> explorer(draw, [1, 2, 3], slider="Slope", xlabel="x", ylabel="y", caption="A line.")
    """
    positions = np.fromiter(values, dtype=float)
    if not 2 <= len(positions) <= _MAX_FRAMES:
        raise ValueError(f"values must hold 2 to {_MAX_FRAMES} numbers, not {len(positions)}.")
    if not (np.isfinite(positions).all() and (np.diff(positions) > 0).all()):
        raise ValueError("values must be finite and rising.")
    if start is not None and not positions[0] <= start <= positions[-1]:
        raise ValueError(f"start must be from {positions[0]:g} to {positions[-1]:g}, not {start}.")

    frames = [draw(float(value)) for value in positions]
    rows = [row for number, frame in enumerate(frames) for row in _rows(number, frame)]
    headings = [f"{slider} = {text}" for text in _distinct_texts(positions)]
    notes = [frame.note or _values(number, rows) for number, frame in enumerate(frames)]
    opening = len(frames) // 2 if start is None else int(np.abs(positions - start).argmin())
    x, y = (xlabel, _limits(rows, "x", xlim)), (ylabel, _limits(rows, "y", ylim))
    spec = chart(
        rows,
        slider=slider,
        headings=headings,
        notes=notes,
        start=opening,
        x=x,
        y=y,
        description=_html.plain(caption),
    )
    if get_ipython() is not None:
        titles = {n: f"{headings[n]}. {notes[n]}" for n in sorted({0, opening, len(frames) - 1})}
        # The stand-in is a picture, because JupyterLab would prefer HTML to the chart.
        picture = base64.b64encode(stills(rows, titles, x, y)).decode()
        bundle = {MIME: spec, "image/png": picture, "text/plain": "\n".join(titles.values())}
        display(bundle, raw=True)
    legend = f'<p class="fl-caption"><strong>Our explorer.</strong> {_html.text(caption)}</p>'
    _html.show(legend, _html.plain(caption))


def _rows(number: int, frame: Frame) -> Iterable[Row]:
    if not isinstance(frame, Frame):
        raise TypeError(f"draw must return a Frame, not {type(frame).__name__}.")
    for name, (xs, ys) in frame.curves.items():
        x, y = _numbers(xs), _numbers(ys)
        if len(x) != len(y):
            raise ValueError(f"Curve {name!r} has {len(x)} x values and {len(y)} y values.")
        yield {"frame": number, "curve": name, "x": x, "y": y}
    equilibria = ("stable", frame.stable), ("unstable", frame.unstable)
    for kind, points in (*equilibria, *frame.points.items()):
        for across, up in points:
            yield {"frame": number, "point": kind, "x": _numbers(across), "y": _numbers(up)}


def _values(number: int, rows: list[Row]) -> str:
    """A note for a frame that has none."""
    points: dict[str, list[str]] = {}
    ends = []
    for row in (row for row in rows if row["frame"] == number):
        pairs = [pair for pair in zip(row["x"], row["y"], strict=True) if None not in pair]
        if pairs and "point" in row:
            points.setdefault(row["point"], []).append(_html.plain(pairs[0], 4))
        elif pairs:
            ends.append(f"{row['curve']} ends at {_html.plain(pairs[-1], 4)}")
    places = [f"{name} at {' and '.join(pairs)}" for name, pairs in points.items()]
    return f"Here: {'; '.join(places or ends)}." if places or ends else "Nothing is drawn here."


def _numbers(values: ArrayLike) -> list[float | None]:
    """Short enough to keep the page light. JSON has no NaN, so that becomes null."""
    flat = np.asarray(values, dtype=float).ravel()
    return [float(f"{value:.5g}") if np.isfinite(value) else None for value in flat]


def _distinct_texts(values: Iterable[float]) -> list[str]:
    """The values to four digits, or as many more as it takes to tell them apart."""
    for digits in range(4, 18):
        texts = [f"{float(f'{value:.{digits}g}'):.{max(digits, 6)}g}" for value in values]
        if len(set(texts)) == len(texts):
            break
    return texts


def _limits(rows: list[Row], axis: str, given: Limits | None) -> Limits:
    if given is not None:
        if not (np.isfinite(given).all() and given[0] < given[1]):
            raise ValueError(f"{axis}lim must be finite and rising, not {given}.")
        return float(given[0]), float(given[1])
    seen = [value for row in rows for value in row[axis] if value is not None]
    if not seen:
        raise ValueError("No frame has anything to draw.")
    low, high = min(seen), max(seen)
    return (low, high) if low < high else (low - 1, high + 1)
