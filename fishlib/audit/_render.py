"""Findings as HTML. Each function takes findings as the ledger stores them.

``chapter`` is the address of the finding's chapter, for a page other than that chapter. ``cause``
is the failure from which a finding is carried, and ``known`` holds the audit's findings by id.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..display import _equation
from ..display._html import grid, maths, text
from ..display._tex import Tex
from ._finding import anchor

Row = Mapping[str, Any]

MARKS = {"holds": "✓", "rounding": "≈", "fails": "✗", "redrawn": "✎", "unreadable": "?"}
IMPACT_WORDS = {
    "slip": "a slip",
    "result": "changes a result",
    "conclusion": "changes a conclusion",
}
_REFERENCE = re.compile(r'<span class="math">.*?</span>|\[\[(?P<id>[\w.+/-]+)\]\]', re.A | re.S)
_SIDES = {
    "statement": ("The test", "Found"),
    "dimensions": ("One side", "The other"),
    "unreadable": ("Our copy", "Rebuilt"),
    "figure": ("Caption", "Assumed"),
}
_ROUNDINGS = {
    "truncated": "truncated",
    "inputs": "rounded inputs",
    "both": "truncated, rounded inputs",
}
_SHOWN = {
    "proved": "Proved",
    "sampled": "Not proved, but searched",
    "computed": "Computed",
    "dimensions": "Worked out",
    "counterexample": "Refuted",
}


def badge(verdict: str, impact: str | None = None) -> str:
    """The verdict as a mark and a word, so that nothing relies on colour."""
    words = verdict.capitalize() + (f": {IMPACT_WORDS[impact]}" if impact else "")
    mark = f'<span aria-hidden="true">{MARKS[verdict]}</span>'
    return f'<span class="fl-verdict fl-{verdict}">{mark} {words}</span>'


def prose(finding: Row, field: str) -> str:
    """A field of text, with its mathematics typeset."""
    marked = finding.get(f"{field}_rich")
    return text(Tex(marked) if marked else finding.get(field) or "")


def headline(finding: Row) -> str:
    """The one line that every check shows."""
    ours = ' <span class="fl-ours">Our claim</span>' if finding.get("origin") == "ours" else ""
    place = f"<strong>{text(finding['where'])}.</strong>"
    mark = badge(finding["verdict"], finding["impact"])
    label = '<span class="fl-key">Claimed:</span> ' if finding["verdict"] == "fails" else ""
    return f"{mark}{ours} {place} {label}{prose(finding, 'statement')}"


def scope(finding: Row, chapter: str | None = "") -> str:
    """How and where the verdict was shown, and what it rests on. It stands beside every verdict."""
    shown = _SHOWN.get(finding["method"]) if finding.get("scope") else None
    words = f'<span class="fl-scope">{shown} {prose(finding, "scope")}.</span>' if shown else ""
    return words + caveat(finding, chapter)


def caveat(finding: Row, chapter: str | None = "") -> str:
    """What a finding rests on. Inside a ``summary``, which is a control, it can have no link."""
    if not finding.get("rests_on"):
        return ""
    link = "" if chapter is None else f" See {_base(finding, chapter)}."
    return f' <span class="fl-caveat">{text(finding["caveat"])}{link}</span>'


def claimed(finding: Row) -> str:
    """The scope of a failure whose counterexample is shown too, so that nothing is said twice."""
    if finding["method"] != "counterexample" or "claimed_for" not in finding:
        return scope(finding)
    if not finding["claimed_for"]:
        return ""
    return f'<span class="fl-scope">Tested as a claim {prose(finding, "claimed_for")}.</span>'


def body(finding: Row, chapter: str = "", cause: Row | None = None) -> str:
    """All but the headline and the scope, unfolded."""
    evidence = f'<div class="fl-detail">{detail(finding)}</div>'
    return formula(finding) + _argument(finding, chapter, cause) + evidence


def card(finding: Row, anchored: bool = True, tag: Any = None, cause: Row | None = None) -> str:
    """A formula beside its mark, or a failure as a referee's paragraph. The detail is folded."""
    verdict = finding["verdict"]
    where = f' id="{finding["anchor"]}"' if anchored else ""
    top, equation = headline(finding), formula(finding, tag)
    if verdict in ("holds", "rounding"):
        note = f'<span class="fl-note">{prose(finding, "note")}</span>' if finding["note"] else ""
        lead, summary = equation, f"{top} {scope(finding, None)}{note}"
    else:
        top += f" {claimed(finding)}" if verdict == "fails" else ""
        lead = f"<p>{top}</p>{equation}{_argument(finding, '', cause)}"
        summary = "How this was checked" if verdict == "fails" else "How this was tested"
    evidence = detail(finding)
    if finding["rests_on"] and verdict != "unreadable":
        evidence += f"<p>See {_base(finding, '')}.</p>"
    return (
        f'<div class="fl-finding fl-{verdict}"{where}>{lead}'
        f"<details><summary>{summary}</summary>{evidence}</details></div>"
    )


def formula(finding: Row, tag: Any = None, marked: bool = True) -> str:
    """The formula as printed, or as rebuilt."""
    tex = finding.get("equation_tex") or finding["printed_tex"]
    if finding["kind"] == "unreadable":
        tex = tex or finding["recomputed_tex"]
        if not tex:
            return _said("Rebuilt", prose(finding, "recomputed"))
    if not tex:
        return ""
    mark = f'<span class="fl-mark" aria-hidden="true">{MARKS[finding["verdict"]]}</span>'
    return _equation.markup(tex, tag, mark if marked else "")


def _argument(finding: Row, chapter: str, cause: Row | None) -> str:
    """What is so, why it matters, and the reading that was taken."""
    lines = []
    if finding["verdict"] == "fails":
        lines.append(
            _said(
                "What is so", f"{prose(finding, 'counterexample')} {prose(finding, 'correction')}"
            )
        )
        matters = prose(finding, "consequence")
        if finding["carried_from"]:
            link = _link(finding["carried_from"], chapter, _error(cause))
            matters += f" This follows from {link}, and is counted once."
        lines.append(_said("Why it matters", matters))
    if finding["verdict"] == "unreadable":
        return f"<p>{prose(finding, 'note')}{caveat(finding, chapter)}</p>"
    return "".join(lines) + _said("Note", prose(finding, "note"))


def detail(finding: Row) -> str:
    """Printed beside recomputed, then the evidence. What stands above is not said again."""
    kind, failed = finding["kind"], finding["verdict"] == "fails"
    names = dict(
        zip(("printed", "recomputed"), _SIDES.get(kind, ("Printed", "Recomputed")), strict=True)
    )
    if kind == "formula":
        names = {"recomputed": "Derived"}
    elif kind == "unreadable" or (kind in ("statement", "dimensions") and failed):
        names = {}
    sides = "".join(
        f'<div><div class="fl-key">{name}</div>'
        f'<div class="fl-scroll" tabindex="0">{_side(finding, which)}</div></div>'
        for which, name in names.items()
    )
    lead = f'<div class="fl-sides">{sides}</div>' if sides else ""
    if kind == "statement" and failed:
        lead = _said("The test", prose(finding, "printed") + ".")
    return (
        lead
        + _said("Method", prose(finding, "evidence") + ".")
        + _said("Second route", prose(finding, "second_route"))
        + _said("The correction, checked", prose(finding, "correction_check"))
    )


def _side(finding: Row, which: str) -> str:
    tex = None if finding["kind"] == "statement" else finding[f"{which}_tex"]
    return maths(tex) if tex else prose(finding, which)


def _link(id: str, chapter: str, words: str) -> str:
    return f'<a href="{chapter}#{anchor(id)}">{words}</a>'


def _base(finding: Row, chapter: str) -> str:
    """A link to what a finding rests on, to follow the caveat that names its place."""
    return _link(finding["rests_on"], chapter, "what it rests on")


def _error(failure: Row | None) -> str:
    """Words that name a failure."""
    if failure is None:
        return "an earlier error"
    words = f"the error in {text(failure['where'])}"
    return f"{words} (“{prose(failure, 'title')}”)" if failure.get("title") else words


def _said(key: str, markup: str) -> str:
    return f'<p><span class="fl-key">{key}:</span> {markup}</p>' if markup.strip() else ""


def table(
    title: str,
    rows: Sequence[str],
    columns: Sequence[str],
    cells: Sequence[Sequence[Row | None]],
    note: str | None,
    known: Mapping[str, Row],
) -> str:
    """A checked table, from its findings row by row, and then a card for each that fails."""
    findings = [finding for row in cells for finding in row if finding]
    caveats = dict.fromkeys(caveat(finding) for finding in findings if finding["rests_on"])
    daggers = {each: "†‡§¶"[n % 4] * (n // 4 + 1) for n, each in enumerate(caveats)}
    parts = [[_cell(f, daggers) if f else ["", "", ""] for f in row] for row in cells]
    if len(columns) == 1:
        header, lines = (
            [f"Printed {columns[0]}", "Recomputed", "Verdict"],
            [row[0] for row in parts],
        )
    else:
        header, lines = list(columns), [["".join(part) for part in row] for row in parts]
        title += " The printed value is in bold, above the recomputed one."
    # A narrow screen hides the header and wraps each row, so each cell has its column's name.
    heads = [f'<div class="fl-column">{head}</div>' for head in header]
    named = [
        [name, *(head + cell if cell else "" for head, cell in zip(heads, line, strict=True))]
        for name, line in zip(rows, lines, strict=True)
    ]
    laid_out = f'<div class="fl-checked">{grid(["Quantity", *header], named, title)}</div>'
    scopes = dict.fromkeys(prose(finding, "scope") for finding in findings)
    below = (
        [f'<span class="fl-scope">Computed {"; ".join(scopes)}.</span>'] if len(scopes) == 1 else []
    )
    below += [daggers[each] + each for each in caveats] + ([text(note)] if note else [])
    listed = "".join(
        f"<li>{prose(f, 'statement')} Computed {prose(f, 'scope')}.</li>" for f in findings
    )
    listed = f"<summary>The inputs of each cell</summary><ul>{listed}</ul>"
    folded = f'<details class="fl-scope">{listed}</details>'
    failures = "".join(
        card(finding, False, cause=known.get(finding["carried_from"]))
        for finding in findings
        if finding["verdict"] == "fails"
    )
    notes = "".join(f'<p class="fl-caption">{each}</p>' for each in below)
    return laid_out + notes + (folded if len(scopes) > 1 else "") + failures


def _cell(finding: Row, daggers: Mapping[str, str]) -> list[str]:
    """One cell of a checked table: printed, recomputed and the verdict."""
    why = _ROUNDINGS.get(finding.get("rounding") or "", "")
    verdict = f"{badge(finding['verdict'])} <small>{why}</small>"
    if finding["rests_on"]:
        dagger = daggers[caveat(finding)]
        advice = "do not cite" if finding["rests_on_verdict"] == "fails" else "rebuilt"
        link = f'<a href="#{anchor(finding["rests_on"])}">{dagger} {advice}</a>'
        verdict += f'<div class="fl-number"><small>{link}</small></div>'
    printed = f"<strong>{text(finding['printed'])}</strong>"
    return [
        f'<div class="fl-number" id="{finding["anchor"]}">{printed}</div>',
        f'<div class="fl-number">{text(finding["recomputed"])}</div>',
        f"<div>{verdict}</div>",
    ]


def unchecked(where: str, reason: str) -> str:
    """One quiet line for a part of the paper that has no finding."""
    return (
        f'<p class="fl-unchecked"><strong>{text(where)}</strong> has no check. {text(reason)}</p>'
    )


def remark(entry: Row, known: Mapping[str, Row]) -> str:
    """One quiet line for something that is no error. Only the errata number their entries."""

    def place(id: str, opens_sentence: bool) -> str:
        if id not in known:
            return f'<a href="#{anchor(id)}">{"The" if opens_sentence else "the"} finding below</a>'
        return f'<a href="#{anchor(id)}">{text(known[id]["where"])}</a>'

    words = referring(prose(entry, "text"), place)
    return f'<p class="fl-unchecked"><strong>Remark on {text(entry["where"])}.</strong> {words}</p>'


def referring(markup: str, link: Callable[[str, bool], str]) -> str:
    """Replace each ``[[id]]`` outside a formula by ``link(id, whether it opens a sentence)``."""

    def replace(match: re.Match[str]) -> str:
        if match["id"] is None:
            return match[0]
        before = markup[: match.start()].rstrip()
        return link(match["id"], not before or before.endswith((".", "?", "!")))

    return _REFERENCE.sub(replace, markup)


def line(finding: Row) -> str:
    """A finding as plain text, for a terminal or an error message."""
    parts = [f"printed: {finding['printed']}", f"recomputed: {finding['recomputed']}"]
    parts += [
        finding[key]
        for key in ("counterexample", "second_route", "scope", "caveat")
        if finding[key]
    ]
    head = f"{finding['id']}: {finding['verdict']} ({finding['evidence']})"
    return "\n  ".join([head, *parts])
