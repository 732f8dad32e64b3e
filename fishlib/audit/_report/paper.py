"""One audited paper, as the ledger holds it."""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

from .._finding import IMPACTS, VERDICTS

VERSION = 1

Record = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class Paper:
    """``facts`` holds whichever the auditor gave of the real title, the authors and so on."""

    key: str
    title: str
    citation: str
    findings: list[Record]
    facts: Record = field(default_factory=dict)
    unchecked: list[Record] = field(default_factory=list)
    overview: Record = field(default_factory=dict)
    remarks: list[Record] = field(default_factory=list)

    @classmethod
    def of(cls, about: Record, **parts: Any) -> Self:
        """A paper from the ledger's ``paper`` object. What a cell recorded twice is kept once."""
        facts = dict(about)
        names = {name: facts.pop(name) for name in ("key", "title", "citation")}
        for name in ("unchecked", "remarks"):
            entries = parts.get(name, [])
            parts[name] = [each for n, each in enumerate(entries) if each not in entries[:n]]
        return cls(**names, facts=facts, **parts)

    @property
    def claims(self) -> list[Record]:
        """The findings on what the paper itself claims. Only these count in its score."""
        return [finding for finding in self.findings if finding["origin"] == "paper"]

    @property
    def failures(self) -> list[Record]:
        return [finding for finding in self.claims if finding["verdict"] == "fails"]

    @property
    def errors(self) -> list[Record]:
        """The failures, less those that only carry another of them forward."""
        ids = {failure["id"] for failure in self.failures}
        return [failure for failure in self.failures if failure["carried_from"] not in ids]

    @property
    def entries(self) -> dict[str, str]:
        """The number of each failure's erratum, by id: gravest first, and 2.1 is carried from 2."""
        numbers = {}
        gravest_first = sorted(self.errors, key=lambda error: -IMPACTS.index(error["impact"]))
        for number, error in enumerate(gravest_first, start=1):
            numbers[error["id"]] = str(number)
            for part, later in enumerate(self.following(error), start=1):
                numbers[later["id"]] = f"{number}.{part}"
        return numbers

    @property
    def counts(self) -> dict[str, int]:
        """Every count but ``ours`` is of the paper's claims, and the impacts are of its errors."""
        claims, errors = self.claims, self.errors
        failures = [finding for finding in self.findings if finding["verdict"] == "fails"]
        return {
            "findings": len(claims),
            **{name: sum(claim["verdict"] == name for claim in claims) for name in VERDICTS},
            "errors": len(errors),
            "carried": len(self.failures) - len(errors),
            **{name: sum(error["impact"] == name for error in errors) for name in IMPACTS},
            "resting": sum(len(self.resting_on(failure)) for failure in failures),
            "ours": len(self.findings) - len(claims),
            "unchecked": len(self.unchecked),
        }

    @cached_property
    def edition(self) -> str:
        """It changes exactly when this paper's ledger file does."""
        return edition(as_json(self.document()))

    def following(self, error: Record) -> list[Record]:
        """The failures that carry this one forward, directly or not."""
        direct = [failure for failure in self.failures if failure["carried_from"] == error["id"]]
        return [later for finding in direct for later in (finding, *self.following(finding))]

    def resting_on(self, failure: Record) -> list[Record]:
        """The paper's claims that pass, but only by building on this failure."""
        passing = (f for f in self.claims if f["verdict"] in ("holds", "rounding"))
        return [finding for finding in passing if finding["rests_on"] == failure["id"]]

    def finding(self, name: str) -> Record:
        for finding in self.findings:
            if finding["id"] == name:
                return finding
        raise LookupError(f"{self.key} has no finding {name!r}.")

    def document(self) -> Record:
        """What the paper's ledger file holds."""
        return {
            "version": VERSION,
            "paper": {"key": self.key, "title": self.title, "citation": self.citation} | self.facts,
            "findings": self.findings,
            "unchecked": self.unchecked,
            "overview": self.overview,
            "remarks": self.remarks,
        }


def as_json(document: Record) -> str:
    """A field a line, so that a diff is easy to read. Each of a finding's claims is one line."""
    return _laid_out(document, "") + "\n"


def _laid_out(value: Any, margin: str, key: str = "") -> str:
    if not value or not isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False)
    inner = margin + "  "
    if isinstance(value, dict):
        lines = [f"{_laid_out(k, '')}: {_laid_out(item, inner, k)}" for k, item in value.items()]
    elif key == "claims":
        lines = [json.dumps(claim, ensure_ascii=False) for claim in value]
    else:
        lines = [_laid_out(item, inner) for item in value]
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(lines) + f"\n{margin}{closing}"


def edition(text: str) -> str:
    """The name of a state of the ledger, from the text of its files."""
    return f"v{VERSION}-{hashlib.sha256(text.encode()).hexdigest()[:8]}"
