"""The ledger as a CSV file that a spreadsheet opens as text."""

import csv
import io
import json
import re
from collections.abc import Iterable

from . import citing
from .ledger import Paper

# A spreadsheet would read these as a formula, or as a number or date whose digits it may change.
_NOT_READ_AS_TEXT = re.compile(r"\s*[=+\-@]|[\t\r]|[\d\s.,:/%eE+\-()]+$")


def as_csv(papers: Iterable[Paper]) -> bytes:
    """One row a finding. The byte-order mark tells Excel that the file is UTF-8."""
    papers = list(papers)
    editions = {paper.key: paper.edition for paper in papers}
    rows = [
        {"paper": paper.key, **finding, "advice": citing.advice(finding)}
        | {"edition": editions[paper.key]}
        for paper in papers
        for finding in paper.findings
    ]
    columns = list(dict.fromkeys(column for row in rows for column in row))
    text = io.StringIO()
    writer = csv.DictWriter(text, columns, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows({column: _text(value) for column, value in row.items()} for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _text(value: object) -> str:
    if isinstance(value, list):
        value = json.dumps(value, ensure_ascii=False)
    text = "" if value is None else str(value)
    return f"'{text}" if _NOT_READ_AS_TEXT.match(text) else text
