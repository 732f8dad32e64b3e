"""The places of a paper, each with a mark that answers "may I cite this?"."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from fishlib.audit._finding import VERDICTS
from fishlib.audit._report.errata import in_order
from fishlib.audit._report.templating import counted

from .ledger import Paper
from .outputs import Record

# What stands against citing a finding, gravest first, and the mark of a place where it is gravest.
# A mark is its words, its sign, and the verdict whose colour it takes.
_DO_NOT = ("Do not cite", "✗", "fails")
_IN_PART = ("Cite only in part", "!", "fails")
_MARKS = {
    "error": _DO_NOT,
    "rests on an error": _DO_NOT,
    "not seen": ("Check the original", "?", "unreadable"),
    "not proved": ("Not proved", "?", "unreadable"),
    "nothing": ("Safe to cite", "✓", "holds"),
}
_COUNTED = {
    "holds": ("holds", "hold"),
    "rounding": ("differs by rounding", "differ by rounding"),
    "fails": ("fails", "fail"),
    "redrawn": ("is redrawn", "are redrawn"),
    "unreadable": ("is rebuilt", "are rebuilt"),
}
_LABEL = r"(?:\d+(?:\.\d+)*|[ivx]+\b)(?: ?[a-z]\b)?"
_LISTING = re.compile(rf"\b([a-z]+?)s? ({_LABEL}(?:(?:, and |, | and | to |[-–]){_LABEL})*)")

# "Section 4, case (ii)" is less than section 4, and has none of its other parts in it.
_NARROWED = re.compile(rf"^[a-z]+ {_LABEL}, [a-z]\D*$")


@dataclass(frozen=True)
class Place:
    """`findings` has the gravest first. `errata` are the ids of the entries that bear on it."""

    where: str
    findings: list[Record] = field(default_factory=list)
    mark: tuple[str, str, str] | None = None
    counts: str = ""
    errata: list[str] = field(default_factory=list)
    reason: str = ""


def places(paper: Paper) -> list[Place]:
    """Each place that has a finding, or a reason why it has none."""
    groups = defaultdict(list)
    for finding in paper.claims:
        groups[finding["where"]].append(finding)
    wrong = [f for f in paper.claims if _MARKS[_against(f)] == _DO_NOT]
    found = [Place(part["where"], reason=part["reason"]) for part in paper.unchecked]
    for where, group in groups.items():
        group.sort(key=lambda finding: list(_MARKS).index(_against(finding)))
        marks = [_MARKS[_against(finding)] for finding in group]
        within = [f for f in wrong if f["where"] == where or covers(where, f["where"])]
        mark = _IN_PART if within and set(marks) != {_DO_NOT} else marks[0]
        causes = {f["id"] if f["verdict"] == "fails" else f["rests_on"] for f in within}
        errata = [id for id in paper.entries if id in causes]
        found.append(Place(where, group, mark, _counts(paper, group), errata))
    return sorted(found, key=lambda place: in_order(place.where))


def covers(place: str, other: str) -> bool:
    """Whether to cite `place` is to cite some of `other`, as Section 4 has Section 4.3 in it."""
    if other.startswith(f"{place},"):
        return True
    if _NARROWED.search(place.lower()):
        return False
    return any(
        kind == its_kind and re.match(rf"{re.escape(label)}($|[. ]|(?<=\d)[a-z])", its_label)
        for kind, label in _labels(place)
        for its_kind, its_label in _labels(other)
    )


def _labels(where: str) -> list[tuple[str, str]]:
    """What a place lists: ("equation", "3") to ("equation", "5") for "Equations 3-5"."""

    def spelled_out(span: re.Match[str]) -> str:
        return ", ".join(f"{span[1]}{n}" for n in range(int(span[2]), int(span[3]) + 1))

    text = re.sub(r"((?:\d+\.)*)(\d+)(?: to |[-–])\1(\d{1,3})\b", spelled_out, where.lower())
    listings = _LISTING.findall(text)
    return [(kind, label) for kind, listed in listings for label in re.findall(_LABEL, listed)]


def _against(finding: Record) -> str:
    if finding["verdict"] == "fails":
        return "error"
    if finding["rests_on_verdict"] == "fails":
        return "rests on an error"
    if finding["rests_on"] or finding["verdict"] in ("unreadable", "redrawn"):
        return "not seen"
    return "not proved" if finding["method"] == "sampled" else "nothing"


def _counts(paper: Paper, group: list[Record]) -> str:
    """The ledger's verdicts at one place, with carried errors and what rests on one apart."""
    verdicts = [finding["verdict"] for finding in group]
    parts = {v: counted(verdicts.count(v), *_COUNTED[v]) for v in VERDICTS if v in verdicts}
    errors = paper.errors
    if carried := sum(f["verdict"] == "fails" and f not in errors for f in group):
        parts["fails"] += f" ({carried} carried from another error)"
    sentence = f"{counted(len(group), 'finding')}: {', '.join(parts.values())}."
    if resting := sum(_against(finding) == "rests on an error" for finding in group):
        sentence += f" Of those that pass, {counted(resting, 'rests', 'rest')} on an error."
    return sentence
