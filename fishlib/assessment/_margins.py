"""Pass over the rows that frame a table: units under the header, totals and notes at the foot.

A row that may be a year's is never dropped. It stays, and is read or refused with the others.
"""

import math
import re
from typing import Any

from . import _numbers
from ._stocks import Rows

_TOTAL = re.compile(r"\b((sub)?totals?|sum|mean|average|all years)\b", re.IGNORECASE)


def says_total(cell: Any) -> bool:
    return bool(_TOTAL.search(str(cell)))


def trim(body: Rows, chosen: dict[str, int]) -> tuple[Rows, list[str]]:
    """The rows between the margins, and a note for each row that was passed over."""
    year = chosen["year"]
    measures = [position for role, position in chosen.items() if role != "year"]

    def dated(cells: list[Any]) -> bool:
        starts_as_a_year = re.match(r"\W*\d{4}", str(cells[year])) and not says_total(cells[year])
        return bool(starts_as_a_year or _numbers.possible(cells[year]))

    def only_words(cells: list[Any]) -> bool:
        return not any(_numbers.possible(cells[position]) for position in measures)

    years = [number for number, (_, cells) in enumerate(body) if dated(cells)]
    if not years:
        return body, []
    table = body[years[0] : years[-1] + 1]
    kept, notes = [], []
    for place, cells in body[: years[0]]:
        if only_words(cells):
            notes.append(f"Not read, as it holds units or other text: {place}.")
        else:
            kept.append((place, cells))
    kept += table
    for place, cells in body[years[-1] + 1 :]:
        # A label that every row has, such as "total landings", does not mark a total.
        labelled = any(says_total(cell) and cell not in table[-1][1] for cell in cells)
        if labelled or _is_sum(cells[measures[0]], [row[measures[0]] for _, row in table]):
            notes.append(f"Not read, as it holds totals: {place}.")
        elif only_words(cells):
            notes.append(f"Not read, as it holds no year and no number: {place}.")
        else:
            kept.append((place, cells))
    return kept, notes


def _is_sum(cell: Any, column: list[Any]) -> bool:
    """Whether a cell is the sum of a column, under either decimal mark."""
    return any(
        math.isclose(total, sum(_numbers.possible(above).get(mark, 0) for above in column))
        for mark, total in _numbers.possible(cell).items()
    )
