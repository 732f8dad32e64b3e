"""Turn a table whose years run across the columns, as FAO exports them, into one row a year."""

import re

from . import _columns, _margins, _numbers, _stocks
from ._stocks import Rows

# 2001, FAO's [2001], R's X2001, FAOSTAT's Y2001, or the World Bank's 2001 [YR2001].
_YEAR = re.compile(r"[\[(]?[XY]?(1[5-9]\d\d|2[01]\d\d)(?:\.0)?[\])]?(?: \[YR\d{4}\])?", re.I)


def years(header: list[str]) -> dict[int, int]:
    """The year at each position of a header of years. Empty for any other row."""
    matches = {position: _YEAR.fullmatch(name.strip()) for position, name in enumerate(header)}
    found = {position: int(match[1]) for position, match in matches.items() if match}
    distinct = set(found.values())
    # Catches can look like years, but do not lie as close together.
    close = len(distinct) >= 4 and max(distinct) - min(distinct) < 5 * len(distinct)
    return found if close else {}


def turn(
    place: str, header: list[str], body: Rows, wanted: dict[str, str | None], stock: str | None
) -> tuple[list[str], Rows, list[str]]:
    """A new header, with a column for each series of one stock; its rows; and notes."""
    dates = years(header)
    others = [position for position in range(len(header)) if position not in dates]
    series = _series_column(body, others, wanted)
    labels = [position for position in others if position != series]
    notes = ["The years run across the columns."]

    if series is None:
        body, passed = _without_margins(body, list(dates), labels, stock)
        notes += passed
    measure = next(name or role for role, name in wanted.items() if role != "year")

    def names(rows: Rows) -> list[str]:
        return [measure if series is None else str(cells[series]) for _, cells in rows]

    several = len(set(names(body))) < len(body)
    column = _stock_column(header, body, labels, stock, several)
    if column is not None:
        body = _stocks.select(body, column, stock, f"{place}: column {header[column]!r}")
        notes.append(f"The stock is {stock!r}.")
    first: dict[str, str] = {}
    for name, (at, _) in zip(names(body), body, strict=True):
        if name and first.setdefault(name, at) != at:
            raise ValueError(
                f"{at}: {name!r} is repeated from {first[name]}. Keep one such row, or say in a "
                "first column what each row holds."
            )
    if series is None:
        notes.append(f"The {measure} was taken from {body[0][0]}.")
    if unused := {header[i]: None for i in labels if header[i] and i != column}:
        notes.append(f"Columns not used: {_columns.listed(list(unused))}.")
    turned = [
        (f"column {header[position]!r}", [year, *(cells[position] for _, cells in body)])
        for position, year in dates.items()
    ]
    return [wanted["year"] or "year", *names(body)], turned, notes


def _series_column(body: Rows, others: list[int], wanted: dict[str, str | None]) -> int | None:
    """The column that says what each row holds. None if all hold the same, for different stocks."""
    given = {_columns.bare(name) for name in wanted.values() if name}
    for position in others:
        for name in {str(cells[position]) for _, cells in body}:
            if _columns.role(name) not in (None, "year") or _columns.bare(name) in given:
                return position
    return None


def _without_margins(
    body: Rows, dates: list[int], labels: list[int], stock: str | None
) -> tuple[Rows, list[str]]:
    """Drop the totals and the credits at the foot, unless they are all there is or are wanted."""
    end, notes = len(body), list[str]()
    while end > 1:
        place, cells = body[end - 1]
        if any(cells[position] == stock for position in labels):
            break
        if any(_margins.says_total(cells[position]) for position in labels):
            notes.insert(0, f"Not read, as it holds totals: {place}.")
        elif not any(_numbers.possible(cells[position]) for position in dates):
            notes.insert(0, f"Not read, as it holds no number: {place}.")
        else:
            break
        end -= 1
    return body[:end], notes


def _stock_column(
    header: list[str], body: Rows, labels: list[int], stock: str | None, several: bool
) -> int | None:
    """The column that names the wanted stock, or else the one that best tells the rows apart."""
    names = {position: set(_stocks.labels(body, position)) - {""} for position in labels}
    for position in labels:
        if stock in names[position]:
            return position
    varied = [position for position in labels if len(names[position]) > 1]
    if not (several and varied):
        return None
    return max(varied, key=lambda i: (_columns.names_a_stock(header[i]), len(names[i])))
