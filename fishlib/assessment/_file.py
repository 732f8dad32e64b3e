"""Split a file, however it was saved, into a header and numbered rows of text."""

import codecs
import contextlib
import csv
import io
import os
import re
from collections.abc import Callable, Iterator

from . import _columns, _margins, _numbers, _wide

_MAX_BYTES = 200_000_000
_HEADER_WITHIN = 100
_DELIMITERS = ",;\t| "  # The space stands for columns that are lined up.
_RULE = "-=_ \t\r\n\f\xa0"  # A line of these alone is no row.
_NEEDED = "year, catch, and index (or cpue) or effort"
# A quoted text, or a word with any bracketed unit that follows it.
_WORD = r'"[^"]*"|\S+(?: [(\[][^()\[\]]*[)\]])?'
# Where columns stand well apart, one space may lie inside a name, or group a number's digits.
_NAME = r'"[^"]*"|\S+(?: \S+)*'
_GROUPED = rf"\d{{1,3}}(?:[ \xa0\u202f]\d{{3}}(?!\d))+\S*|{_WORD}"

Row = tuple[int, list[str]]


def read(
    path: str | os.PathLike[str], wanted: dict[str, str | None]
) -> tuple[list[tuple[str, list[str]]], str, list[str]]:
    """The header and the rows below it, each with its line; the delimiter; and notes."""
    lines = io.StringIO(_text(path), newline="").readlines()
    skip, delimiter = _find_header(lines, wanted)
    rows = _aligned(lines, skip) if delimiter == " " else list(_delimited(lines, delimiter, skip))
    if delimiter == "\t" and _loosely_tabbed(rows):
        rows = _aligned(lines, skip)
    (first, header), *body = rows
    width = max(position for position, name in enumerate(header) if name) + 1
    lengths = {len(cells) for _, cells in body} or {0}
    # An unquoted 1,250 pushes the rest of its row along, even if only an empty cell falls off.
    for line, cells in body if lengths != {len(header)} else []:
        if any(cells[width:]) or (delimiter == "," and len(cells) > max(len(header), min(lengths))):
            raise ValueError(
                f"line {line}: the row has more cells than the header has names. Name every "
                f"column, and put quotation marks round a cell that contains {delimiter!r}."
            )
    titled = any(above.strip(_DELIMITERS + '"\r\n') for above in lines[:skip])
    notes = [f"Text above the header on line {first} was not read."] if titled else []
    if stray := [line for line, cells in body if any(cells[width:])]:
        notes.append(f"Cells beyond the last named column were not read, from line {stray[0]} on.")
    return [(f"line {line}", cells) for line, cells in rows], delimiter, notes


def _find_header(lines: list[str], wanted: dict[str, str | None]) -> tuple[int, str]:
    """The number of lines above the header, and the delimiter: where most names are known."""
    if not "".join(lines).strip():
        raise ValueError(f"line 1: the file is empty. It needs the columns {_NEEDED}.")
    given = {_columns.bare(name): role for role, name in wanted.items() if name}

    def roles(names: list[str]) -> int:
        return len({given.get(_columns.bare(n)) or _columns.role(n) for n in names} - {None})

    best, found = 0, (0, "")
    for skip in range(min(len(lines), _HEADER_WITHIN)):
        for delimiter in _DELIMITERS:
            names = _names(lines[skip : skip + 5], delimiter, roles)
            if best < 2 and _wide.years(names):
                return skip, delimiter
            if (known := roles(names)) > best:
                best, found = known, (skip, delimiter)
        if best >= 3:
            break
    if not best:
        raise ValueError(
            f"lines 1 to {min(len(lines), _HEADER_WITHIN)}: no header names the columns {_NEEDED}. "
            "Add one, or give your own names: read_series(..., year=, catch=, index=)."
        )
    return found


def _names(lines: list[str], delimiter: str, roles: Callable[[list[str]], int]) -> list[str]:
    """The cells of the first line, if it could be a header. A quoted name may span lines."""
    with contextlib.suppress(ValueError, StopIteration):
        if delimiter != " ":
            line, cells = next(_delimited(lines, delimiter))
            return cells if line == 1 else []
        # A title is words and spaces too, but a header follows it before any row of numbers.
        # Only a row of units may come between a header and its numbers.
        for words in [line.split() for line in lines[1:] if line.strip(_RULE)][:2]:
            if sum(bool(re.fullmatch(r"[\d.,]+|NA", word)) for word in words) > 1:
                return lines[0].split() + re.split(r"\t|  ", lines[0])
            if roles(words) > 1:
                break
    return []


def _loosely_tabbed(rows: list[Row]) -> bool:
    """Whether some row of numbers matches the header only if any run of blanks is one gap."""
    (_, header), *body = rows
    for _, cells in body:
        words = re.sub(r"(?<![\d.,])(\d{1,3}) (?=\d{3}\b)", r"\1", "\t".join(cells)).split()
        named = [bool(name) for name in header]
        filled = [bool(cell) for cell in cells]
        numbers = all(re.fullmatch(r"[\d.,]+|NA", word) for word in words)
        if numbers and len(words) == sum(named) and filled[: len(named)] != named:
            return True
    return False


def _text(path: str | os.PathLike[str]) -> str:
    with open(os.path.expanduser(path), "rb") as file:
        data = file.read(_MAX_BYTES + 1)
    if len(data) > _MAX_BYTES:
        line = data.count(b"\n") + 1
        raise ValueError(
            f"line {line}: the file is too large; it passes the size limit of {_MAX_BYTES:,} bytes "
            "here. Save the stock that you need in a file of its own."
        )
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError("this is a workbook or an archive, not text. Save the sheet as CSV.")
    encodings = []
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif data.count(0) > len(data) / 4:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    # The names and numbers that we need are ASCII, so a wrong code page cannot change them.
    for encoding in encodings or ["utf-8", "cp1252", "latin-1"]:
        with contextlib.suppress(UnicodeDecodeError):
            return data.decode(encoding).replace("\ufeff", "").rstrip("\x1a")
    raise ValueError(f"the file is not valid {encodings[0]} text. Save it again as CSV.")


def _delimited(lines: list[str], delimiter: str, skip: int = 0) -> Iterator[Row]:
    """Each row after the first `skip` lines that is not empty, with the line it starts on."""
    reader = csv.reader(lines[skip:], delimiter=delimiter, skipinitialspace=True)
    line, next_row = skip + 1, re.compile(rf"[\r\n]\d+ *{re.escape(delimiter)}")
    try:
        for cells in reader:
            # A quotation mark left open would swallow the years that follow it.
            if skip + reader.line_num > line and any(map(next_row.search, cells)):
                raise csv.Error("a quotation mark is not closed")
            if any(stripped := list(map(str.strip, cells))):
                yield line, stripped
            line = skip + reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"line {line}: not readable as CSV: {error}.") from None


def _aligned(lines: list[str], skip: int) -> list[Row]:
    """The header that follows the first `skip` lines, and each row below it, with their lines."""
    title, *texts = (text.replace("\t", " \t").expandtabs() for text in lines[skip:])
    pattern = _GROUPED if "  " in title.strip() else _WORD
    title = re.sub("^#", " ", title)
    filled = [(n, text) for n, text in enumerate(texts, skip + 2) if text.strip(_RULE)]
    body = {n: list(re.finditer(pattern, text)) for n, text in filled}
    names = list(re.finditer(_WORD, title))
    widths = set(map(len, body.values()))
    if len(names) not in widths and len(re.findall(_NAME, title)) in widths:
        names = list(re.finditer(_NAME, title))
    if widths == {len(names) + 1} and all(row[0][0].startswith('"') for row in body.values()):
        body = {n: row[1:] for n, row in body.items()}  # R writes a name before each row.
    columns = list(zip(names, *(r for r in body.values() if len(r) == len(names)), strict=True))
    spans = [(min(c.start() for c in cells), max(c.end() for c in cells)) for cells in columns]
    return [(n, _place(n, row, spans)) for n, row in {skip + 1: names, **body}.items()]


def _place(line: int, row: list[re.Match[str]], spans: list[tuple[int, int]]) -> list[str]:
    """A row's cells. In a short row of numbers, each must stand under exactly one column."""
    texts = [cell[0].strip('"') for cell in row]
    if len(row) >= len(spans):
        return texts
    if _margins.says_total(texts[0]) or not any(map(_numbers.possible, texts)):
        return [" ".join(texts)] + [""] * (len(spans) - 1)
    cells = [""] * len(spans)
    for cell, text in zip(row, texts, strict=True):
        under = [i for i, (a, b) in enumerate(spans) if a < cell.end() and cell.start() < b]
        if len(under) != 1 or cells[under[0]]:
            raise ValueError(
                f"line {line}: the row has too few cells, and the column of {text[:40]!r} is in "
                "doubt. Write NA in each empty cell."
            )
        cells[under[0]] = text
    return cells
