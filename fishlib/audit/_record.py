"""The record of one paper: its findings, held to what the notebook expects of them."""

import dataclasses
from collections import Counter
from typing import Any

from .._decide import Domain
from ..display import _html
from ..display._tex import Tex, join, untyped
from . import _checks, _render
from ._checks import Check
from ._claim.arrays import Tolerance
from ._claim.claims import Judge, is_claim
from ._data.relation import entries
from ._finding import ORIGINS, VERDICTS, Fails, Finding, VerdictError, anchor
from ._outcome import Stress
from ._report.paper import Paper
from ._wording import evidence, words

Expect = str | tuple[str, ...] | Fails

_FIELDS = {field.name for field in dataclasses.fields(Finding)}
_EXPLANATION = ("impact", "correction", "consequence", "carried_from", "title", "instead", "check")
_ROLES: dict[str, dict[str, Any]] = {
    "claim": {"role": "claim"},
    "second route": {"role": "correction", "second_route": True},
    "correction": {"role": "correction"},
}
_WHOSE = {"paper": "The paper's claims", "ours": "Our own"}
_CAVEATS = {
    "fails": "It rests on an error ({where}), so do not cite it as a result.",
    "unreadable": "It rests on what we rebuilt ({where}).",
}


class Record:
    """Keeps findings by id, so that running a cell again replaces what it found before."""

    def __init__(self, paper: dict[str, Any]) -> None:
        self.paper = paper
        self.findings: dict[str, Finding] = {}
        self.unchecked: list[dict[str, str]] = []
        self.remarks: list[dict[str, str]] = []
        self.overview: dict[str, Any] = {}
        self._stresses: dict[str, Stress] = {}

    def rows(self) -> dict[str, dict[str, Any]]:
        """The findings by id, as the ledger stores them."""
        return {id: dataclasses.asdict(finding) for id, finding in self.findings.items()}

    def report(self) -> Paper:
        """All that has been recorded so far."""
        return Paper.of(
            self.paper,
            findings=list(self.rows().values()),
            unchecked=self.unchecked,
            overview=self.overview,
            remarks=self.remarks,
        )

    def add(self, expect: Expect, check: Check, also: str | None = None, **fields: Any) -> Finding:
        """Keep a finding, or raise if its verdict is not the expected one."""
        id = fields["id"]
        fields |= check.fields
        fields["anchor"] = anchor(id)
        self.findings.pop(id, None)
        self._stresses.pop(id, None)
        if not all(isinstance(fields[part], str) for part in ("where", "statement")):
            raise TypeError('where and statement are text, such as "Equation 3"')
        if fields.get("origin", "paper") not in ORIGINS:
            raise ValueError(f'origin must be "paper" or "ours", not {fields["origin"]!r}')
        scope = dataclasses.replace(check.scope, added=also)
        fields["scope"] = scope.shown()
        if fields["method"] == "counterexample":
            fields["claimed_for"] = scope.claimed()
        wanted = _wanted(expect)
        if fields["verdict"] not in wanted:
            raise VerdictError(
                f"the notebook expects {' or '.join(wanted)}, but the check gives\n"
                + _render.line(dataclasses.asdict(_finding(fields)))
            )
        if fields.get("rests_on") is not None:
            fields |= self._resting(fields["rests_on"], fields["verdict"])
        parts, stress = {"claim": check}, check.stress
        if isinstance(expect, Fails):
            fields |= self._explained(expect)
            stress = None
            if expect.second_route is not None:
                parts["second route"], fields["second_route"] = _second_route(id, expect, check)
            if expect.corrected is not None:
                corrected = parts["correction"] = _corrected(id, expect, check)
                fields["correction_method"] = corrected.fields["method"]
                fields["correction_check"] = _how_checked(corrected)
                stress = corrected.stress
        fields["claims"] = [
            entry for part in parts for entry in entries(parts[part].relations, **_ROLES[part])
        ]
        fields["unrecorded"] = [part for part in parts if None in parts[part].relations]
        if stress:
            self._stresses[id] = stress
        self.findings[id] = _finding(fields)
        return self.findings[id]

    def show(self, findings: list[Finding], markup: str, **data: Any) -> None:
        """Put findings in the cell's output, where the ledger reads them."""
        rows = [dataclasses.asdict(finding) for finding in findings]
        payload = {"paper": self.paper, "findings": rows, **data}
        _html.show(markup, "\n".join(map(_render.line, rows)), payload)
        for finding in findings:
            finding._shown()

    def summarise(self, strict: bool) -> None:
        """Show the count of each verdict, and what became of the corrupted copies."""
        trials = [(id, *trial) for id, stress in self._stresses.items() for trial in stress()]
        survivors = [
            (id, f"{id}: {_html.plain(copy)}") for id, copy, caught in trials if not caught
        ]
        printed = [
            f.id
            for f in self.findings.values()
            if f.kind in ("formula", "number") and f.verdict != "fails"
        ]
        if fatal := [line for id, line in survivors if strict or id in printed]:
            raise VerdictError("these corrupted copies still pass:\n" + "\n".join(fatal))
        counts = Counter((f.verdict, f.origin) for f in self.findings.values())
        origins = [o for o in ORIGINS if any(counts[v, o] for v in VERDICTS)] or ["paper"]
        present = [v for v in VERDICTS if any(counts[v, o] for o in origins)]
        sentence = f"To test the checks, {len(trials)} corrupted copies of what passes were tried. "
        sentence += (
            f"These still pass: {'; '.join(line for _, line in survivors)}."
            if survivors
            else "Each of them fails."
        )
        markup = _html.grid(
            ["Verdict", *(_WHOSE[o] for o in origins)],
            [[_render.badge(v), *(str(counts[v, o]) for o in origins)] for v in present],
            "The findings of this chapter." + _carried(self.report().counts),
        ) + (f"<p>{_html.text(sentence)}</p>" if trials else "")
        stress = {
            "tried": len(trials),
            "caught": len(trials) - len(survivors),
            "survivors": [line for _, line in survivors],
            "checks": list(dict.fromkeys(id for id, _, _ in trials)),
        }
        tallies = []
        for origin in origins:
            tally = ", ".join(f"{counts[v, origin]} {v}" for v in VERDICTS if counts[v, origin])
            tallies.append(tally if origin == "paper" else f"{_WHOSE[origin]}: {tally}")
        fallback = ". ".join(tallies)
        _html.show(markup, f"{fallback}. {sentence}", {"paper": self.paper, "stress": stress})

    def _resting(self, id: str, verdict: str) -> dict[str, Any]:
        if verdict == "fails":
            raise ValueError("rests_on is for a finding that passes; a failure takes carried_from")
        base = self.findings.get(id) if isinstance(id, str) else None
        if base and base.rests_on and base.verdict not in _CAVEATS:
            base = self.findings.get(base.rests_on)
        if base is None or base.verdict not in _CAVEATS:
            raise ValueError(
                f"rests_on must name an earlier finding that fails or is unreadable: {id!r}"
            )
        caveat = _CAVEATS[base.verdict].format(where=base.where)
        return {"rests_on": base.id, "rests_on_verdict": base.verdict, "caveat": caveat}

    def _explained(self, fails: Fails) -> dict[str, Any]:
        cause = self.findings.get(fails.carried_from or "")
        if fails.carried_from and (cause is None or cause.verdict != "fails"):
            raise ValueError(f"carried_from must name an earlier failure: {fails.carried_from!r}")
        return {part: getattr(fails, part) for part in _EXPLANATION}


def _carried(counts: dict[str, int]) -> str:
    if not counts["carried"]:
        return ""
    errors, carried = counts["errors"], counts["carried"]
    return f" Distinct errors among the paper's failures: {errors}. Carried from those: {carried}."


def _second_route(id: str, fails: Fails, check: Check) -> tuple[Check, str]:
    """Check that another method shows the error, and say what it found."""
    judge = Judge(check.judge.domain, None, Tolerance(fails.rtol, fails.atol))
    with _checks.guarded():
        outcome = judge.all(fails.second_route)
    if not outcome.true:
        raise VerdictError(f"the second route does not confirm {id}. {untyped(outcome.shown)}")
    sentence = words.capital(outcome.shown) + f" ({evidence.describe(outcome.evidence)})."
    return Check(fields={}, scope=outcome.scope, relations=outcome.relations), sentence


def _corrected(id: str, fails: Fails, check: Check) -> Check:
    """Check a correction, over its own domain if it has one."""
    judge, tolerance = check.judge, Tolerance(fails.rtol, fails.atol)
    if fails.over is None and fails.given is None and fails.cases is None:
        judge = dataclasses.replace(
            judge, tolerance=tolerance if tolerance.named else judge.tolerance
        )
    else:
        judge = Judge(
            Domain(fails.over or {}, () if fails.given is None else fails.given),
            fails.cases,
            tolerance,
        )
    if check.again is None or is_claim(fails.corrected):
        checked = _checks.statement(fails.corrected, judge)
    else:
        checked = check.again(fails.corrected, judge)
    if checked.fields["verdict"] == "fails":
        why = untyped(checked.fields["counterexample"])
        raise VerdictError(f"the correction of {id} is false. {why}")
    return checked


def _how_checked(correction: Check) -> str:
    """A correction, its evidence and its range. The range counts the cases, so no more need."""
    fields, parts = correction.fields, correction.evidence
    claim = Tex(f"${fields['printed_tex']}$") if "printed_tex" in fields else fields["printed"]
    if not parts:
        how = f": {fields['evidence']}, "
    elif evidence.is_bare(parts):
        how = ": checked "
    else:
        how = f": {evidence.describe(parts, counted=False)}, "
    return join([words.capital(claim), how, correction.scope.covered(with_own=False), "."])


def _finding(fields: dict[str, Any]) -> Finding:
    """Text that holds mathematics is kept twice: plain, and as it was marked."""
    marked: dict[str, Any] = {
        f"{name}_rich": str.__str__(text) for name, text in fields.items() if isinstance(text, Tex)
    }
    plain: dict[str, Any] = {
        name: untyped(text) if isinstance(text, str) else text for name, text in fields.items()
    }
    return Finding(**plain, **{name: text for name, text in marked.items() if name in _FIELDS})


def _wanted(expect: Expect) -> tuple[str, ...]:
    if isinstance(expect, Fails):
        return ("fails",)
    wanted = expect if isinstance(expect, tuple) else (expect,)
    if not wanted or any(verdict not in VERDICTS or verdict == "fails" for verdict in wanted):
        raise ValueError(
            'expect is "holds", "rounding", both in a tuple, or Fails(impact, correction=..., '
            f"consequence=...): not {expect!r}"
        )
    return wanted
