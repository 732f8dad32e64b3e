"""A paper's errata, which its authors can check with the paper and a calculator."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from markupsafe import Markup

from ...display._tex import Tex, pieces
from .. import _render
from .._wording.words import listed
from .paper import Paper, Record
from .templating import TEMPLATES, counted

# What is wrong, for a failure that was given no title.
_FAULTS = {
    "formula": "The formula differs from the derived one",
    "number": "The number differs from the recomputed one",
    "statement": "The statement does not hold as printed",
    "dimensions": "The units do not agree",
}
_MOST_NAMED = 2  # More results than this, such as a table's cells, are given by place alone.


@dataclass(frozen=True)
class Errata:
    """The errata of one paper, and what the page that shows them adds.

    ``chapter`` is the address of the page that has the other findings: empty for this page,
    and None if there is none. ``source`` is HTML that names what the errata are part of,
    ``dispute`` is HTML that follows the words on how to reply, and ``under`` gives HTML to put
    under a failure's entry.
    """

    paper: Paper
    chapter: str | None = ""
    source: str = ""
    dispute: str = ""
    under: Callable[[Record], str] = lambda finding: ""

    def html(self) -> str:
        """The errata, with their formulas marked and not yet typeset."""
        return TEMPLATES.get_template("errata.html").render(errata=self, paper=self.paper)

    def heading(self, failure: Record) -> Markup:
        return Markup(_render.prose(failure, "title") or _FAULTS[failure["kind"]])

    def words(self, entry: Record, field: str) -> Markup:
        """A field of text, in which each ``[[id]]`` has become a link."""
        return Markup(_render.referring(_render.prose(entry, field), self.link))

    def link(self, id: str, opens_sentence: bool = False) -> Markup:
        """A link to an entry by its number, or to any other finding by its place."""
        try:
            finding = self.paper.finding(id)
        except LookupError:
            raise ValueError(f"[[{id}]] names no finding of {self.paper.key}") from None
        if number := self.paper.entries.get(id):
            page, words = "", f"{'Entry' if opens_sentence else 'entry'}\u00a0{number}"
        elif self.chapter is None:
            return Markup.escape(finding["where"])
        else:
            page, words = self.chapter, finding["where"]
        return Markup('<a href="{}#{}">{}</a>').format(page, finding["anchor"], words)

    def places(self, findings: Iterable[Record]) -> Markup:
        """Links to these findings' places, each once, and in the order of their numbers."""
        first = {finding["where"]: finding["id"] for finding in reversed(list(findings))}
        ordered = sorted(first, key=in_order)
        links = [self.link(first[where]) for where in ordered]
        figures = [f"Figure {number}" for number in range(1, len(ordered) + 1)]
        if len(ordered) > 2 and ordered == figures:
            return Markup(" to ").join([links[0], links[-1]])
        return Markup("; ").join(links)

    def affected(self, failure: Record) -> Markup:
        """The right working that builds on a failure: a few results by name, or their places."""
        results = self.paper.resting_on(failure)
        if not results:
            return Markup()
        if len(results) > _MOST_NAMED:
            words = "Results in {}. Their own working is right."
            return Markup(words).format(self.places(results))
        named = (
            Markup("{}: {}").format(self.link(each["id"]), Markup(_render.prose(each, "statement")))
            for each in results
        )
        return Markup("{} The working there is right.").format(Markup(" ").join(named))

    def score(self) -> str:
        """How the paper's claims fared. Figures and lost passages are not judged or counted."""
        counts = self.paper.counts
        outcomes = {
            "holds": ("holds", "hold"),
            "rounding": ("differs only by rounding", "differ only by rounding"),
            "fails": ("fails", "fail"),
        }
        judged = sum(counts[name] for name in outcomes)
        if not judged:
            return "None of the paper's claims was checked."
        parts = [counted(counts[name], *forms) for name, forms in outcomes.items() if counts[name]]
        sentences = [f"Of {counted(judged, 'claim')} checked, {listed(parts)}."]
        if counts["carried"]:
            errors = counted(counts["errors"], "error")
            sentences.append(f"A failure that repeats or follows another counts with it: {errors}.")
        if counts["resting"]:
            sentences.append("Where right working builds on an error, that error's entry says so.")
        return " ".join(sentences)

    def paragraph(self, entry: Record) -> Markup:
        """A paragraph of the model. One formula, with at most a stop after it, is displayed."""
        marked = entry.get("text_rich", "")
        if [is_maths for part, is_maths in pieces(Tex(marked)) if part.strip(" .,;")] != [True]:
            return Markup("<p>{}</p>").format(self.words(entry, "text"))
        displayed = {"text_rich": marked.replace("$", r"$\displaystyle ", 1)}
        return Markup('<p class="displayed">{}</p>').format(self.words(displayed, "text"))


def in_order(place: str) -> list[str]:
    """Sorts "Equation 2" before "Equations 3-5", and both before "Equation 10"."""
    words = re.findall(r"\d+|[^\W\d]+", place.lower())
    return [word.zfill(6) if word.isdigit() else word.removesuffix("s") for word in words]
