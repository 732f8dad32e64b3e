"""What a reader needs to cite a finding: an edition, a permalink, advice and a citation."""

from collections.abc import Iterable
from dataclasses import dataclass

from fishlib.audit._render import IMPACT_WORDS
from fishlib.audit._report import paper as report
from fishlib.audit._wording.words import listed

from . import latex, ledger
from .ledger import Paper
from .outputs import Record

TITLE = "Fishery Economics, Checked"
YEAR = 2026
# Stands for the address of a site that has none configured. cite.js puts in the one that it is at.
HERE = "SITE/"

_VERDICT_WORDS = {
    "holds": "holds",
    "rounding": "differs only by rounding",
    "fails": "fails",
    "redrawn": "redrawn",
    "unreadable": "lost from the copy that was read",
}
_NOT_PROVED = "No counterexample was found, but it is not proved."


def edition(papers: Iterable[Paper]) -> str:
    """A digest of these papers' ledger files, so that it changes exactly when they do."""
    return report.edition("".join(text for _, text in sorted(ledger.files(papers).items())))


def advice(finding: Record) -> str:
    """Whether the claim itself may be cited."""
    if warnings := _warnings(finding):
        return " ".join(warnings)
    if finding["verdict"] == "fails":
        return "Cite the correction."
    if finding["note"]:
        return "Safe to cite, within its scope and its note."
    return "Safe to cite, within its scope."


def _warnings(finding: Record) -> list[str]:
    """All that stands against citing a finding that does not fail."""
    warnings = [finding["caveat"]] if finding["rests_on"] else []
    if finding["method"] == "sampled":
        warnings.append(_NOT_PROVED)
    if finding["verdict"] == "redrawn":
        warnings.append("We have not seen the original.")
    if finding["verdict"] == "unreadable":
        warnings.append("Check the published paper.")
    return warnings


@dataclass(frozen=True)
class Citer:
    """Writes citations. `base` is the site's address, if it has one."""

    base: str = ""

    def permalink(self, paper: Paper, finding: Record) -> str:
        site = f"{self.base.rstrip('/')}/" if self.base else HERE
        return f"{site}{paper.page}.html#{finding['anchor']}"

    def text(self, paper: Paper, finding: Record) -> str:
        source = f"{TITLE}, finding {paper.key}/{finding['id']}, edition {paper.edition}"
        auditor = paper.facts.get("auditor")
        head = f"{auditor} ({YEAR}). {source}" if auditor else f"{source} ({YEAR})"
        return f"{head}. {_summary(paper, finding)} {self.permalink(paper, finding)}"

    def bibtex(self, paper: Paper, finding: Record) -> str:
        name, link = f"{paper.key}/{finding['id']}", self.permalink(paper, finding)
        auditor = paper.facts.get("auditor")
        # Inner braces keep a style from changing the case, or from looking for a surname.
        fields = {"author": f"{{{latex.text(auditor)}}}"} if auditor else {"key": TITLE}
        fields |= {
            "title": f"{{{TITLE}: finding {latex.text(name)}, edition {paper.edition}}}",
            "year": str(YEAR),
            # LaTeX's own styles ignore `url`, and \url needs a package.
            "howpublished": latex.address(link),
            "url": link,
            "note": latex.text(_summary(paper, finding)),
        }
        lines = "".join(f",\n  {field} = {{{value}}}" for field, value in fields.items())
        return f"@misc{{checked:{name.replace('/', ':')}{lines}\n}}"


def _summary(paper: Paper, finding: Record) -> str:
    """Which paper and place, the verdict with its scope, and every caveat."""
    whose = " (the book's own claim)" if finding["origin"] == "ours" else ""
    verdict = _VERDICT_WORDS[finding["verdict"]]
    if finding["impact"]:
        verdict += f" ({IMPACT_WORDS[finding['impact']]})"
    sentences = [f"Paper audited: {_reference(paper)}."]
    sentences.append(f"{finding['where']}{whose}: {verdict}, {finding['scope']}.")
    if finding["note"] and finding["verdict"] in ("holds", "rounding"):
        sentences.append("The finding has a note on how the paper was read.")
    return " ".join(sentences + _warnings(finding))


def _reference(paper: Paper) -> str:
    """The audited paper. Without its title, the auditor's citation says what is known of it."""
    facts = paper.facts
    if "paper_title" not in facts:
        return paper.citation.rstrip(".")
    authors = listed(facts["authors"]) if "authors" in facts else "authors not known"
    return f"“{facts['paper_title']}” ({authors}, {facts.get('year', 'year not known')})"
