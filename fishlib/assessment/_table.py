"""Take one stock's numbers, year by year, from a file or a DataFrame."""

import math
import os
import re
from typing import Any, TypeAlias

import pandas as pd

from . import _columns, _file, _margins, _numbers, _stocks, _wide
from ._stocks import Rows

Source: TypeAlias = pd.DataFrame | str | os.PathLike[str]
Column = dict[int, tuple[str, float]]  # By rising year: where a number stands, and the number.

_MAX_YEARS = 500


def read(
    source: Source, wanted: dict[str, str | None], stock: str | None, decimal: str | None
) -> tuple[dict[str, Column], list[str]]:
    """Each role's column, and notes. `wanted` maps a role to the caller's name for it, or None."""
    if isinstance(source, pd.DataFrame):
        (place, header), *body = _from_frame(source)
        earlier = source.attrs.get("notes")
        # The years without an index are listed afresh, since rows may have been cut.
        kept = map(str, earlier if isinstance(earlier, list) else [])
        delimiter, notes = "", [note for note in kept if not note.startswith("No index")]
    elif isinstance(source, str | os.PathLike):
        ((place, header), *body), delimiter, notes = _file.read(source, wanted)
    else:
        raise TypeError(f"expected a CSV path or a DataFrame, got {type(source).__name__}")
    if not body:
        raise ValueError(f"{place}: too few years; no rows follow the header.")
    for _, cells in body:
        cells += [""] * (len(header) - len(cells))
    if _wide.years(header):
        header, body, turning = _wide.turn(place, header, body, wanted, stock)
        notes, stock = notes + turning, None
    chosen, body, choices = _select(place, header, body, wanted, stock)
    notes += choices
    if len(body) > _MAX_YEARS:
        raise ValueError(f"{body[_MAX_YEARS][0]}: too many rows; the limit is {_MAX_YEARS} years.")
    places: dict[int, str] = {}
    for place, cells in body:
        if (year := _year(place, cells[chosen["year"]])) in places:
            raise ValueError(f"{place}: year {year} is repeated from {places[year]}.")
        places[year] = place
    texts = {role: [cells[i] for _, cells in body] for role, i in chosen.items() if role != "year"}
    numbers, remarks = _numbers.parse([*places.values()], texts, decimal, delimiter)
    if list(places) != sorted(places):
        remarks.append("The rows were sorted by year.")
    return {
        role: {year: (at, x) for (year, at), x in sorted(zip(places.items(), column, strict=True))}
        for role, column in zip(texts, numbers, strict=True)
    }, notes + remarks


def _select(
    place: str, header: list[str], body: Rows, wanted: dict[str, str | None], stock: str | None
) -> tuple[dict[str, int], Rows, list[str]]:
    """The position of each role's column, the yearly rows of one stock, and notes."""
    chosen = _columns.choose(header, wanted, place, _empty(header, body))
    body, notes = _margins.trim(body, chosen)
    others = [i for i in range(len(header)) if i not in chosen.values()]
    column = _stocks.find_column(header, body, others, chosen["year"], stock)
    if column is not None:
        body = _stocks.select(body, column, stock, f"{place}: column {header[column]!r}")
        body, own_margins = _margins.trim(body, chosen)
        notes += [f"The stock is {stock!r}.", *own_margins]
    # A column that is full for one stock may be empty for another, so the choice is made again.
    empty = _empty(header, body)
    chosen = _columns.choose(header, wanted, place, empty)
    for role, position in chosen.items():
        rivals = {"index", "effort"} if role == "effort" else {role}
        passed = [header[i] for i in sorted(empty) if _columns.role(header[i]) in rivals]
        if passed and position not in empty and not wanted.get(role):
            notes.append(
                f"The {role} was taken from {header[position]!r}, because there is no number above "
                f"zero in {_columns.listed(passed)}."
            )
    used = {*chosen.values(), column}
    if unused := [repr(name) for i, name in enumerate(header) if name and i not in used]:
        notes.append(f"Columns not used: {', '.join(unused)}.")
    return chosen, body, notes


def _empty(header: list[str], body: Rows) -> set[int]:
    """The columns with a usual name that have no digit but zero."""
    return {
        position
        for position, name in enumerate(header)
        if _columns.role(name)
        and not any(re.search(r"(?!0)\d", str(cells[position])) for _, cells in body)
    }


def _year(place: str, cell: Any) -> int:
    advice = "Each row must be one year's, but for units at the top and totals at the foot."
    try:
        values = _numbers.readings(place, "year", cell).values()
    except ValueError as error:
        raise ValueError(f"{error} {advice}") from None
    if any(map(math.isnan, values)):
        raise ValueError(f"{place}: the year is missing. {advice}")
    year = max(values)
    if not (year.is_integer() and 0 <= year <= 9999):
        raise ValueError(f"{place}: year {cell!r} is not a whole number from 0 to 9999.")
    return int(year)


def _from_frame(frame: pd.DataFrame) -> Rows:
    # Named levels of the index are columns too, unless a column has the same name or role.
    taken = {_columns.role(name) or name for name in frame.columns}
    levels = [n for n in frame.index.names if n and (_columns.role(n) or n) not in taken]
    # Where the years run across, even an index without a name says what each row holds.
    labelled = bool(_wide.years(list(map(str, frame.columns)))) and frame.index.dtype.kind != "i"
    cells = frame.reset_index(levels or None, drop=not (levels or labelled))
    filled = frame.notna().any(axis=1)
    rows = zip(frame.index, cells.to_numpy(dtype=object).tolist(), filled, strict=True)
    header = [str(name) for name in cells.columns]
    return [("the DataFrame's header", header), *((f"row {n}", r) for n, r, any_ in rows if any_)]
