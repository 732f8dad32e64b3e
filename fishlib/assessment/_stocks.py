"""Tell apart the stocks in a table that holds several."""

import difflib
import re
from typing import Any

import pandas as pd

from . import _columns

Rows = list[tuple[str, list[Any]]]  # Where each row stands, and its cells.


def labels(body: Rows, column: int) -> list[str]:
    """A column's cells as text. An empty one repeats the cell above, as merged cells do."""
    found = [""]
    for _, cells in body:
        words = [] if pd.isna(cells[column]) else str(cells[column]).split()
        found.append(" ".join(words) or found[-1])
    return found[1:]


def find_column(
    header: list[str], body: Rows, others: list[int], year: int, stock: str | None
) -> int | None:
    """The column that tells stocks apart, if there are several or one was asked for."""
    years = [str(cells[year]) for _, cells in body]
    stacked = len(set(years)) < 0.8 * len(years)
    for i in sorted(others, key=lambda i: not _columns.names_a_stock(header[i])):
        column = labels(body, i)
        names = set(column) - {""}
        # A column of numbers called "stock" may be a biomass.
        worded = any(re.search(r"[^\W\d]{3}|^[^\W\d]$", name) for name in names)
        if _columns.names_a_stock(header[i]) and (worded or stacked):
            # A label on one or two rows is a slip or a total, unless years repeat.
            several = sum(stacked or column.count(name) > 2 for name in names) > 1
            return i if several or stock is not None else None
        apart = len(set(zip(column, years, strict=True))) == len(years)
        if stock in names or (stacked and apart and len(names) <= len(years) / 3):
            return i
    return None


def select(body: Rows, column: int, stock: str | None, place: str) -> Rows:
    """The rows of one stock. Without a name that the column holds, the error offers some."""
    found = labels(body, column)
    names = [name for name in dict.fromkeys(found) if name]
    if stock is None:
        raise ValueError(
            f"{place} holds {len(names)} stocks: {_columns.listed(names)}. "
            f"Choose one, as in read_series(..., stock={names[0]!r})."
        )
    if stock not in names:
        near = difflib.get_close_matches(stock, names, 10, cutoff=0)
        raise ValueError(f"{place} has no stock {stock!r}. The nearest: {_columns.listed(near)}.")
    return [row for row, label in zip(body, found, strict=True) if label == stock]
