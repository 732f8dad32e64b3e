"""What the second checker, tools/recheck.py, made of each finding's claims.

Its answers are read from book/rechecked.json, so that building the book does not need it.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable
from functools import cache

from fishlib.audit._report.templating import counted

from . import ROOT
from .ledger import Paper
from .outputs import Record

SCRIPT = ROOT / "tools" / "recheck.py"
REPORT = ROOT / "book" / "rechecked.json"

_UNRECORDED = "it rests on a simulation, a computed value or a judgement of units"
_SNIPPET = """import sympy as sp
point = {point}
names = {{name: sp.Symbol(name, real=True) for name in point}}
values = {{names[name]: sp.sympify(value) for name, value in point.items()}}

def at_point(formula):
    return sp.sympify(formula, names).doit().subs(values)

left = at_point({left})
right = at_point({right})
print("Conditions met:", all(at_point(each) for each in {given}))
print("The claim there:", left.n(), {relation}, right.n())"""


@cache
def _answers() -> dict[str, str]:
    return json.loads(REPORT.read_bytes())["claims"] if REPORT.is_file() else {}


def digest(claim: Record) -> str:
    """The name of a claim in the second checker's report. Any change to the claim changes it."""
    return hashlib.sha256(json.dumps(claim, sort_keys=True).encode()).hexdigest()[:16]


def answer(claim: Record) -> str:
    return _answers().get(digest(claim), "not rechecked")


def sentence(finding: Record) -> str:
    """Whether the verdict was confirmed twice, and the correction if there is one."""
    if finding["verdict"] == "redrawn":
        return ""
    if finding["verdict"] == "unreadable":
        tested = finding["claims"] or finding["unrecorded"]
        return _outcome("The test of what was rebuilt", [finding], "claim") if tested else ""
    words = _outcome("This verdict", [finding], "claim")
    if finding["correction_method"]:
        words += " " + _outcome("Its correction", [finding], "correction")
    return words


def of_table(cells: list[Record]) -> str:
    """The same for all the cells of a table together."""
    return _outcome("This table", cells, "claim")


def _outcome(subject: str, findings: list[Record], role: str) -> str:
    claims = [claim for finding in findings for claim in _claims(finding, role)]
    answers = Counter(map(answer, claims))
    if not claims:
        return f"{subject} is beyond the second checker: {_UNRECORDED}."
    if answers["contradicted"]:
        return f"{subject} is contradicted by the second checker. Do not rely on it."
    if answers["not rechecked"]:
        return f"{subject} has not been rechecked."
    if answers["not settled"]:
        share = f"{answers['confirmed']} of its {counted(len(claims), 'relation')}"
        return f"{subject} has a claim that is beyond the second checker, which confirms {share}."
    if any(role in finding["unrecorded"] for finding in findings):
        rest = f"The rest is beyond the second checker: {_UNRECORDED}."
        return f"{subject} is confirmed in part. {rest}"
    return f"{subject} was confirmed twice: by fishlib, and by the second checker."


def _claims(finding: Record, role: str) -> list[Record]:
    """A second route is recorded as a correction, but does not confirm the correction."""
    return [c for c in finding["claims"] if c["role"] == role and not c.get("second_route")]


def snippet(finding: Record) -> str | None:
    """Plain SymPy that reproduces a failure's counterexample, if the ledger has one as data."""
    for claim in _claims(finding, "claim"):
        if not claim["true"] and "beyond" not in claim:
            parts = ("point", "left", "right", "given", "relation")
            return _SNIPPET.format(**{part: json.dumps(claim[part]) for part in parts})
    return None


def counts(papers: Iterable[Paper]) -> dict[str, str]:
    """The figures that the pages give, over every claim in the ledger."""
    findings = [finding for paper in papers for finding in paper.findings]
    answers = Counter(answer(claim) for f in findings for claim in f["claims"])
    judged = [f for f in findings if f["verdict"] in ("holds", "rounding", "fails")]
    unread = [finding for finding in judged if "claim" in finding["unrecorded"]]
    return {
        "relations": f"{answers.total():,}",
        "confirmed": f"{answers['confirmed']:,}",
        "contradicted": str(answers["contradicted"] or "none"),
        # Rounded down, so that 100% means all.
        "share-confirmed": f"{100 * answers['confirmed'] // max(answers.total(), 1)}%",
        "verdicts": f"{len(judged):,}",
        "verdicts-unread": f"{len(unread):,}",
    }
