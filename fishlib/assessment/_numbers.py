"""Read numbers written with either decimal mark, and refuse those that could be read both ways."""

import math
import numbers
import re
import unicodedata
from decimal import Decimal
from itertools import groupby
from typing import Any

import pandas as pd

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "..", "...", "…"}
_NAMES = {".": "point", ",": "comma"}
_PLAIN = str.maketrans("−．，", "-.,", "\u200b")
_ADVICE = "Pass decimal='.' or decimal=',' to read_series to say which is the decimal mark."


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<gap>[{group} '’])\d{{3}}((?P=gap)\d{{3}})*"
    lakhs = rf"[1-9]\d?([{group}]\d\d)+[{group}]\d{{3}}"
    digits = rf"({thousands}|{lakhs}|\d+)([{mark}]\d*)?|[{mark}]\d+"
    return re.compile(rf"[+-]?({digits})(e[+-]?\d+)?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def readings(place: str, name: str, cell: Any) -> dict[str, float]:
    """A cell's value under each decimal mark that makes sense of it. NaN if it is missing."""
    if isinstance(cell, numbers.Real | Decimal) and not isinstance(cell, bool):
        found = dict.fromkeys(_NAMES, float(cell))
    else:
        text = "" if cell is None or cell is pd.NA else str(cell)
        text = "".join(" " if unicodedata.category(c) == "Zs" else c for c in text)
        text = text.translate(_PLAIN).strip().lower()
        if text in _MISSING:
            return dict.fromkeys(_NAMES, math.nan)
        found = {
            mark: float(re.sub(rf"[^\de+\-{mark}]", "", text).replace(",", "."))
            for mark, pattern in _PATTERNS.items()
            if pattern.fullmatch(text)
        }
    if not found or any(map(math.isinf, found.values())):
        raise ValueError(f"{place}: {name} {str(cell)[:40]!r} is not a number.")
    return found


def possible(cell: Any) -> dict[str, float]:
    """As `readings`, but empty for a cell that is missing or is no number."""
    try:
        return {mark: x for mark, x in readings("", "", cell).items() if not math.isnan(x)}
    except ValueError:
        return {}


def parse(
    places: list[str], columns: dict[str, list[Any]], decimal: str | None, delimiter: str
) -> tuple[list[list[float]], list[str]]:
    """The columns as floats, under one decimal mark for all, and notes on how it was chosen."""
    read = {
        name: [readings(place, name, cell) for place, cell in zip(places, cells, strict=True)]
        for name, cells in columns.items()
    }

    def quote(name: str, row: int) -> str:
        return f"{places[row]}: {name} {columns[name][row]!r}"

    cells = [(name, row, ways) for name in read for row, ways in enumerate(read[name])]
    # The first cell that can be read only with a point, and the first only with a comma.
    proofs: dict[str, str] = {}
    for name, row, ways in cells:
        if len(ways) == 1:
            proofs.setdefault(next(iter(ways)), quote(name, row))
    doubts = [(name, row) for name, row, ways in cells if _ambiguous(ways)]
    mark = decimal or next(iter(proofs), ".")
    for other in proofs.keys() - {mark}:
        clash = f"decimal={mark!r} was given" if decimal else f"{proofs[mark]} does not"
        raise ValueError(
            f"{proofs[other]} needs a decimal {_NAMES[other]}, but {clash}. "
            "That is ambiguous: use one decimal mark throughout."
        )

    notes = []
    if doubts and not decimal:
        for name, row in doubts:
            # With no proof, only a comma-separated file or a column of points sets the mark.
            points = all("." in str(c) for c in columns[name] if re.search(r"\d", str(c)))
            usual = delimiter == "," or (delimiter != ";" and points)
            if not (proofs or usual) or _out_of_line(read[name], row, mark):
                low, high = sorted(read[name][row].values())
                raise ValueError(
                    f"{quote(name, row)} is ambiguous: it could be {low:g} or {high:g}. {_ADVICE}"
                )
        # Only a decimal point that is proved, or in a comma-separated file, goes without saying.
        plain = mark == "." and (proofs or delimiter == ",")
        if unusual := [(n, row) for n, row in doubts if not plain or "," in columns[n][row]]:
            name, row = unusual[0]
            value = read[name][row][mark]
            notes = [
                f"The decimal mark was taken to be a {_NAMES[mark]} "
                f"({quote(name, row)} was read as {value:g})."
            ]
    return [[ways[mark] for ways in column] for column in read.values()], notes


def digits(value: float) -> str:
    """Four significant figures, in full where that is short."""
    return f"{float(f'{value:.4g}'):,.10g}"


def spans(years: list[int]) -> str:
    """Rising years, with each run of three or more written by its ends."""
    runs = [[y for _, y in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])]
    return ", ".join(f"{r[0]} to {r[-1]}" if r[2:] else ", ".join(map(str, r)) for r in runs)


def _ambiguous(ways: dict[str, float]) -> bool:
    return len(ways) == 2 and abs(ways["."] - ways[","]) > 0


def _out_of_line(column: list[dict[str, float]], row: int, mark: str) -> bool:
    """Whether only the other reading of a cell is like the nearest sure number in its column."""
    value, other = column[row][mark], column[row]["." if mark == "," else ","]
    sure = [i for i, ways in enumerate(column) if not _ambiguous(ways) and ways[mark] > 0]
    if not sure or (abs(value) < abs(other) and any(len(ways) == 1 for ways in column)):
        return False
    near = column[min(sure, key=lambda i: abs(i - row))][mark]
    return 0.1 < other / near < 10
