"""Read a series of catches and an index, and check that it can be fitted."""

import math
from typing import Literal

import pandas as pd

from . import _numbers, _table

# Up to four parameters and the noise are estimated.
_MIN_YEARS = 6
_EMPTY = "", math.nan


def read_series(
    source: _table.Source,
    *,
    decimal: Literal[".", ","] | None = None,
    year: str | None = None,
    catch: str | None = None,
    index: str | None = None,
    effort: str | None = None,
    stock: str | None = None,
    index_file: _table.Source | None = None,
) -> pd.DataFrame:
    """Read yearly catches and an abundance index, as a spreadsheet or a person saved them.

    Parameters
    ----------
    source
        A DataFrame, or the path of a text file of at most 200 MB. It needs the year, the catch,
        and an index or the effort, for 6 to 500 consecutive years. The years may run down a column
        or across the header.
    decimal
        The decimal mark. Needed only where the numbers leave it in doubt.
    year, catch, index, effort
        The name of that column, where it is not a usual one or there are several.
    stock
        The stock to take, where the rows hold several.
    index_file
        A second path or DataFrame that holds the index or the effort. It is joined by year.

    Returns
    -------
    pandas.DataFrame
        Columns ``year``, ``catch`` and ``index``, by rising year; a missing index is NaN. So is
        the last catch, if an index follows the last year with a catch. ``attrs["notes"]`` lists
        what was left out or inferred, and a fit's summary repeats it.

    Raises
    ------
    ValueError
        With the line and the cause, for anything that cannot be read with certainty.

    Examples
    --------
    >>> records = pd.DataFrame({"Year": range(2001, 2007), "Catch (t)": 60, "Days": range(1, 7)})
    >>> series = read_series(records, effort="Days")
    >>> series["index"].tolist()
    [60.0, 30.0, 20.0, 15.0, 12.0, 10.0]
    >>> series.attrs["notes"]
    ['The index is catch divided by effort.']
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', got {decimal!r}")
    for role, name in {"year": year, "catch": catch, "index": index, "effort": effort}.items():
        if not isinstance(name, str | None):
            raise TypeError(f"{role} must be the name of a column, got {type(name).__name__}")
    if index and effort:
        raise ValueError("give index or effort, not both")
    stock = None if stock is None else str(stock)
    measure: dict[str, str | None] = {"effort": effort} if effort else {"index": index}
    wanted = {"year": year, "catch": catch} | (measure if index_file is None else {})
    columns, notes = _table.read(source, wanted, stock, decimal)
    if index_file is not None:
        try:
            more, remarks = _table.read(index_file, {"year": year, **measure}, stock, decimal)
        except ValueError as error:
            raise ValueError(f"index_file, {error}") from None
        for role, cells in more.items():
            columns[role] = {y: (f"index_file, {at}", value) for y, (at, value) in cells.items()}
        notes += [f"In index_file: {remark}" for remark in remarks]
    if stock is not None and not any(note.endswith(f"stock is {stock!r}.") for note in notes):
        raise ValueError(f"stock={stock!r} was given, but no column holds that name.")
    try:
        return _assemble(columns, notes)
    except ValueError as error:
        # The remedy is often there: a fuller column that was not used.
        for note in notes:
            error.add_note(note)
        raise


def _assemble(columns: dict[str, _table.Column], notes: list[str]) -> pd.DataFrame:
    """Keep the years from the first catch to the last, and an index in the year after."""
    catches = columns.pop("catch")
    ((name, measures),) = columns.items()
    span = f"{catches[min(catches)][0]} to {catches[max(catches)][0]}"
    known = [year for year, (_, catch) in catches.items() if not math.isnan(catch)]
    rows, last = [], max(known, default=-1)
    for year in range(min(known, default=0), last + 1):
        catch = _catch(catches, year)
        rows.append((year, catch, _index(name, catch, *measures.get(year, _EMPTY))))
    if not any(catches[year][1] for year in known):
        raise ValueError(
            f"{span}: every catch is zero or missing, so nothing shows the size of the stock."
        )
    if name == "effort":
        notes.append("The index is catch divided by effort.")
    elif not math.isnan((after := measures.get(last + 1, _EMPTY))[1]):
        rows.append((last + 1, math.nan, _index(name, math.nan, *after)))
        notes.append(f"{last + 1} has an index but no catch: the index is used.")
    series = pd.DataFrame(rows, columns=["year", "catch", "index"])
    if (seen := series["index"].count()) < _MIN_YEARS:
        raise ValueError(
            f"{span}: too few years; {seen} have an index, and a fit needs at least {_MIN_YEARS}."
        )
    if outside := sorted({*catches, *measures} - {*series["year"]}):
        notes.append(f"Left out, for want of a catch: {_numbers.spans(outside)}.")
    if gaps := series["year"][series["index"].isna()].tolist():
        notes.append(f"No index in {_numbers.spans(gaps)}: those years give only their catch.")
    series.attrs["notes"] = list(dict.fromkeys(notes))
    return series


def _catch(catches: _table.Column, year: int) -> float:
    advice = (
        "Every year between the first catch and the last needs one, though it may lack an index."
    )
    if year not in catches:
        later = min(y for y in catches if y > year)
        absent = f"year {year} is" if later == year + 1 else f"years {year} to {later - 1} are"
        raise ValueError(f"{catches[later][0]}: {absent} missing before {later}. {advice}")
    place, catch = catches[year]
    if math.isnan(catch):
        raise ValueError(
            f"{place}: the catch is missing. {advice} Give an estimate: 0 would say that nothing "
            "was caught."
        )
    if catch < 0:
        raise ValueError(f"{place}: the catch is negative ({catch:g}).")
    return catch


def _index(name: str, catch: float, place: str, value: float) -> float:
    """Check one year's index or effort, and return the index."""
    if name == "effort" and catch == value == 0:
        return math.nan
    if value <= 0:
        fault = "zero" if value == 0 else f"negative ({value:g})"
        raise ValueError(
            f"{place}: the {name} is {fault}, but must be positive. Leave it empty if not known."
        )
    if name == "effort" and catch == 0 and value > 0:
        raise ValueError(
            f"{place}: no catch for an effort of {value:g} gives an index of zero, which has no "
            "logarithm. Leave the effort empty to fit without it."
        )
    index = catch / value if name == "effort" else value
    if index in (0, math.inf):
        raise ValueError(f"{place}: catch over effort is out of range. Use other units.")
    return index
