"""Tell from a header which column holds what."""

import re
import unicodedata
from typing import Any

_UNIT = "(t|kt|mt|kg|lbs?|tons|tonnes)?"
# Each role's names, the surest first: a later entry is tried only if no column has an earlier one.
_NAMES = [
    ("year", "year"),
    ("year", "years|yrs?"),
    ("year", "time"),
    ("catch", "catch"),
    ("catch", f"ct|obsc|(total)?(catch|catches){_UNIT}"),
    ("catch", f"(total)?(landings?|harvest|yield){_UNIT}"),
    ("index", "index|cpue"),
    ("effort", "effort"),
    ("index", r"(bt|obsi|lpue|survey|(abundance|biomass|survey)?index|cpue(index)?)\d*"),
]
_STOCK = re.compile("(fish)?(stock|species)(id|name|code|keylabel)?")
_JOIN = "read_series(catch_path, index_file=index_path)"


def bare(name: Any) -> str:
    """A name without its case, spacing, punctuation or bracketed unit."""
    text = re.sub(r"[(\[][^()\[\]]*[)\]]", "", unicodedata.normalize("NFKC", str(name)))
    return re.sub(r"[\W_]", "", text).lower()


def role(name: Any) -> str | None:
    return next((role for role, names in _NAMES if re.fullmatch(names, bare(name))), None)


def names_a_stock(name: str) -> bool:
    return bool(_STOCK.fullmatch(bare(name)))


def listed(names: list[str], most: int = 40) -> str:
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(map(repr, names[:most])) + rest


def choose(
    header: list[str], wanted: dict[str, str | None], place: str, empty: set[int]
) -> dict[str, int]:
    """The position of each wanted role's column, by the caller's name for it or by a usual one.

    Effort stands in for an index that is not there. An empty column is the last resort.
    """
    chosen = {its: _named(header, its, name, place) for its, name in wanted.items() if name}
    for its in [its for its in wanted if its not in chosen]:
        spare = [i for i, name in enumerate(header) if name and i not in chosen.values()]
        roles = ("index", "effort") if its == "index" else (its,)
        matches = (
            (found, [i for i in pool if re.fullmatch(names, bare(header[i]))])
            for pool in ([i for i in spare if i not in empty], spare)
            for found, names in _NAMES
            if found in roles
        )
        found, positions = next((match for match in matches if match[1]), (its, []))
        if len(positions) > 1:
            names = [header[i] for i in positions]
            how = f"Choose one, as in read_series(..., {found}={names[0]!r})."
            raise ValueError(
                f"{place}: more than one {found} column: {listed(names)}. "
                + (how if len(set(names)) > 1 else "Rename all but one.")
            )
        if not positions:
            raise ValueError(f"{place}: {_absent(its, header, spare, len(wanted) == 3)}")
        chosen[found] = positions[0]
    if len(set(chosen.values())) < len(chosen):
        raise ValueError(f"{place}: one column cannot be two of {', '.join(chosen)}.")
    return chosen


def _named(header: list[str], its: str, name: str, place: str) -> int:
    for spelling in (str.strip, str.casefold, bare):
        positions = [i for i, cell in enumerate(header) if spelling(cell) == spelling(name)]
        if len(positions) == 1:
            return positions[0]
    names = listed([cell for cell in header if cell])
    raise ValueError(f"{place}: {its}={name!r} must name exactly one of the columns {names}.")


def _absent(its: str, header: list[str], spare: list[int], alone: bool) -> str:
    title = "index, cpue or effort" if its == "index" else its
    advice = [f"no {title} column among {listed([name for name in header if name])}."]
    if alone and its != "year":
        advice.append(f"If catch and index are in two files, join them: {_JOIN}.")
    if unknown := [header[i] for i in spare if not (role(header[i]) or names_a_stock(header[i]))]:
        example = unknown[0] if its == "index" else "its name"
        advice.append(f"If it is among those, name it, as in read_series(..., {its}={example!r}).")
    return " ".join(advice)
