"""The standard pictures of an assessment. Each draws `data`, a fit's history, on `ax`."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from fishlib.display import COLOURS, label, subplots

from ._numbers import digits

_MODEL, _DATA, _GUIDE = COLOURS[0], COLOURS[1], COLOURS[-1]


def axes(ax: Axes | None, identified: bool) -> Axes:
    if ax is None:
        ax = subplots()[1]
    if not identified:
        ax.set_title("Not identified: not an estimate", fontsize=10)
    return ax


def _by_year(ax: Axes, ylabel: str) -> None:
    ax.set(xlabel="Year", ylabel=ylabel)
    ax.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))


def index(ax: Axes, data: pd.DataFrame) -> Axes:
    _by_year(ax, "Index (units of the data)")
    ax.plot(data["year"], data["index"], "o", color=_DATA, markersize=4, label="observed")
    ax.plot(data["year"], data["fitted"], color=_MODEL, label="fitted")
    ax.set_ylim(bottom=0)
    ax.legend(fontsize="small", handlelength=1, facecolor="none")
    return ax


def residuals(ax: Axes, data: pd.DataFrame) -> Axes:
    _by_year(ax, "log(observed / fitted)")
    data = data.dropna(subset="residual")
    ax.axhline(0, color=_GUIDE, linewidth=0.8)
    ax.vlines(data["year"], 0, data["residual"], color=_DATA, linewidth=1)
    ax.plot(data["year"], data["residual"], "o", color=_DATA, markersize=4, label="residual")
    return ax


def production(ax: Axes, data: pd.DataFrame, r: float, k: float, q: float) -> Axes:
    ax.set(xlabel="Biomass (units of catch)", ylabel="Surplus production (catch a year)")
    stock, seen = np.linspace(0, k, 101), data["index"] / q
    ax.axhline(0, color=_GUIDE, linewidth=0.8)
    surplus = seen.shift(-1) - seen + data["catch"]
    ax.plot(seen, surplus, "o", color=_DATA, markersize=4, label="implied by the data")
    ax.plot(stock, r * stock * (1 - stock / k), color=_MODEL, label="fitted")
    ax.legend(fontsize="small", handlelength=1, facecolor="none")
    return ax


def kobe(ax: Axes, data: pd.DataFrame, intervals: pd.DataFrame | None) -> Axes:
    ax.set(xlabel=r"Biomass, $B/B_\mathrm{MSY}$", ylabel=r"Fishing, $F/F_\mathrm{MSY}$")
    data = data.dropna(subset="catch")
    b, f, years = (data[name].to_numpy() for name in ("b_bmsy", "f_fmsy", "year"))
    ax.plot(b, f, ".-", color="#222222", linewidth=1, label="path")
    ax.plot(b[-1], f[-1], "o", color=_MODEL, markersize=8, zorder=3)
    for end in (0, -1):
        label(ax, b[end], f[end], str(years[end]), offset=(5, -5) if end else (5, 5))
    if intervals is not None:
        _bar(ax, [b[-1], f[-1]], 0, intervals.loc["b_bmsy"], 1.5 * max(2, b.max()))
        _bar(ax, [b[-1], f[-1]], 1, intervals.loc["f_fmsy"], 1.5 * max(2, f.max()))
    right, top = max(2, 1.2 * ax.dataLim.xmax), max(2, 1.25 * ax.dataLim.ymax)
    for x, y, colour, text in (
        (0, top, COLOURS[1], "overfished,\noverfishing"),
        (right, top, COLOURS[4], "overfishing"),
        (0, 0, COLOURS[4], "overfished"),
        (right, 0, COLOURS[2], "neither"),
    ):
        ax.fill_between([x, 1], y, 1, color=colour, alpha=0.25 if y and not x else 0.15, lw=0)
        # A path begins in the lower right corner, so that name stands clear of it.
        height = y or (1 if x else 0)
        label(ax, x, height, text, offset=(-4 if x else 4, -4 if height else 4), path_effects=[])
    ax.axhline(1, color=_GUIDE, linewidth=0.8)
    ax.axvline(1, color=_GUIDE, linewidth=0.8)
    ax.set(xlim=(0, right), ylim=(0, top))
    return ax


def _bar(ax: Axes, centre: list[float], axis: int, interval: pd.Series, most: float) -> None:
    """An interval along one axis, cut off at `most`. An end that lies further gets an arrow."""
    ends = np.array([centre, centre])
    ends[:, axis] = interval["low"], min(interval["high"], most)
    ax.plot(*ends.T, color=_MODEL, linewidth=2, label=f"{('biomass', 'fishing')[axis]} interval")
    for end, side, arrow in zip(ends, ("low", "high"), ("<>", "v^")[axis], strict=True):
        if interval.get("at_bound") in (side, "both") or interval[side] > most:
            ax.plot(*end, arrow, color=_MODEL, clip_on=False, label="open end")


def projections(ax: Axes, data: pd.DataFrame, paths: pd.DataFrame) -> Axes:
    _by_year(ax, r"Biomass, $B/B_\mathrm{MSY}$")
    ax.set_title("Best fit alone: its uncertainty is not shown", fontsize=10)
    data = data.dropna(subset="catch")
    ax.axhline(1, color=_GUIDE, linewidth=0.8)
    past = [*data["year"], paths.index[0]], [*data["b_bmsy"], paths.iloc[0, 0]]
    ax.plot(*past, color="#222222", label="fitted")
    top = 1.1 * max(2, data["b_bmsy"].max())
    height = -np.inf
    for i, (catch, path) in enumerate(paths.sort_index(axis=1, ascending=False).items()):
        name = "plan" if catch == "plan" else f"catch {digits(catch)}"
        colour = COLOURS[i % 6]
        ax.plot(path, color=colour, label=name)
        # Paths that end together get their labels one above another.
        height = max(path.iloc[-1], height + top / 14, top / 30)
        label(ax, paths.index[-1], height, name, colour, offset=(4, 0))
    ax.set(xlim=(data["year"].iloc[0], paths.index[-1]), ylim=(0, max(top, 1.05 * height)))
    return ax
