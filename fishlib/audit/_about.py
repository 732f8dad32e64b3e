"""What an auditor says of a paper apart from its findings, checked and put as the ledger has it."""

import numbers
from collections.abc import Mapping, Sequence
from typing import Any

from ..display._tex import Tex, untyped
from ._wording import words

Entry = dict[str, Any]


def paper(authors: Sequence[str], year: int | None, **texts: str | None) -> Entry:
    """The facts that were given. One that was not is left out, and a report is silent on it."""
    facts: Entry = {name: _text(name, text) for name, text in texts.items() if text is not None}
    if isinstance(authors, str) or not isinstance(authors, Sequence):
        raise TypeError(f'authors is a list of names, such as ["A. Name"], not {authors!r}')
    if authors:
        facts["authors"] = [_text("an author's name", name) for name in authors]
    if year is not None:
        if isinstance(year, bool) or not isinstance(year, numbers.Integral):
            raise TypeError(f"year is a whole number, such as 2017, not {year!r}")
        facts["year"] = int(year)
    return facts


def overview(holds: str | None, model: str | Sequence[str], symbols: Mapping[Any, str]) -> Entry:
    """What holds, the paragraphs that state the model, and its symbols."""
    if not isinstance(symbols, Mapping):
        raise TypeError('symbols maps each symbol to its meaning, as in {x: "the stock"}')
    if not isinstance(model, Sequence):
        raise TypeError('model is text or a list of paragraphs; write a formula as Tex("$...$")')
    paragraphs = [model] if isinstance(model, str) else model
    return {
        **({} if holds is None else _marked(holds=holds)),
        "model": [_marked(text=paragraph) for paragraph in paragraphs],
        "symbols": [
            _marked(symbol=key if isinstance(key, Tex) else words.name(key), meaning=meaning)
            for key, meaning in symbols.items()
        ],
    }


def remark(where: str, text: str) -> Entry:
    """Something that is worth telling the authors, and is no error."""
    return {"where": _text("where", where), **_marked(text=text)}


def _marked(**texts: str) -> Entry:
    """Text that holds mathematics is kept twice, as in a finding: plain, and as it was marked."""
    entry = {name: _text(name, text) for name, text in texts.items()}
    return entry | {f"{name}_rich": str(t) for name, t in texts.items() if isinstance(t, Tex)}


def _text(name: str, text: Any) -> str:
    if not isinstance(text, str):
        raise TypeError(f"{name} must be text, not {text!r}")
    if not text.strip():
        raise ValueError(f"{name} is empty")
    return untyped(text)
