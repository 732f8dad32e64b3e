"""A finding, and the verdict that a notebook's prose relies on."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ..display._html import in_ipython
from ._claim.arrays import ROUND_OFF
from ._claim.claims import Case, Claim

VERDICTS = ("holds", "rounding", "fails", "redrawn", "unreadable")
IMPACTS = ("slip", "result", "conclusion")
ORIGINS = ("paper", "ours")


class VerdictError(AssertionError):
    """The computed verdict is not the one that the notebook expects."""


@dataclass(frozen=True)
class Fails:
    """Expect a check to fail, and say what a reader should make of that.

    Parameters
    ----------
    impact
        ``"slip"`` (nothing depends on it), ``"result"`` (a formula or number changes) or
        ``"conclusion"`` (what a reader takes away changes). An editorial judgement.
    correction
        What should stand in its place, in words.
    consequence
        What follows from the error, and what does not.
    title, instead, check
        For the errata: what is wrong, in a line; what to write in its place; and how to see the
        error with a calculator or, for a simulation, all its inputs.
    second_route
        A claim, or a list of claims, that shows the error by another method. It is computed, and
        the check raises unless it is true. Its name should say what the method is.
    rtol, atol
        How closely numbers in the second route and the correction must agree to count as equal.
    carried_from
        The id of an earlier failure that causes this one, so that the error is counted once.
    corrected
        The correction in a form that can be checked: a claim or a list of claims, or what should
        have been printed (a formula, a number as a string, a kind of equilibrium, or the left
        side of a check of dimensions). The check raises unless it is true.
    over, given, cases
        Where ``corrected`` is claimed. Any of them replaces all of the check's own, and its
        tolerance. If none is given, it is claimed wherever the paper's was.
    """

    impact: str
    _: KW_ONLY
    correction: str
    consequence: str
    title: str | None = None
    instead: str | None = None
    check: str | None = None
    second_route: Claim | list[Claim] | None = None
    rtol: float = ROUND_OFF
    atol: float = 0.0
    carried_from: str | None = None
    corrected: Any = None
    over: Mapping[Any, tuple[Any, Any]] | None = None
    given: Sequence[Any] | None = None
    cases: Sequence[Case] | None = None

    def __post_init__(self) -> None:
        if self.impact not in IMPACTS:
            raise ValueError(f"impact must be one of {', '.join(IMPACTS)}, not {self.impact!r}")
        for part in ("correction", "consequence"):
            if not isinstance(getattr(self, part), str) or not getattr(self, part).strip():
                raise ValueError(
                    f"a failure needs its {part}, as text; a formula or a claim goes in corrected="
                )
        for part in ("title", "instead", "check"):
            words = getattr(self, part)
            if words is not None and (not isinstance(words, str) or not words.strip()):
                raise ValueError(f"{part} is text, or is left out: not {words!r}")


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One row of the ledger. Its fields are those of the ledger format."""

    id: str
    anchor: str
    kind: str
    where: str
    statement: str
    printed: str
    recomputed: str
    printed_tex: str | None = None
    recomputed_tex: str | None = None
    verdict: str
    impact: str | None = None
    method: str
    evidence: str
    note: str | None = None
    correction: str | None = None
    consequence: str | None = None
    counterexample: str | None = None
    second_route: str | None = None
    carried_from: str | None = None
    scope: str | None = None
    origin: str = "paper"
    rests_on: str | None = None
    caveat: str | None = None
    correction_method: str | None = None
    correction_check: str | None = None
    equation_tex: str | None = None
    statement_rich: str | None = None
    printed_rich: str | None = None
    recomputed_rich: str | None = None
    evidence_rich: str | None = None
    note_rich: str | None = None
    correction_rich: str | None = None
    consequence_rich: str | None = None
    counterexample_rich: str | None = None
    second_route_rich: str | None = None
    scope_rich: str | None = None
    correction_check_rich: str | None = None
    title: str | None = None
    instead: str | None = None
    check: str | None = None
    title_rich: str | None = None
    instead_rich: str | None = None
    check_rich: str | None = None
    claimed_for: str | None = None
    claimed_for_rich: str | None = None
    rounding: str | None = None
    rests_on_verdict: str | None = None
    unrecorded: list[str] = field(default_factory=list, hash=False)
    claims: list[dict[str, Any]] = field(default_factory=list, hash=False)

    def __repr__(self) -> str:
        return f"<{self.id}: {self.verdict} ({self.method})>"

    def _ipython_display_(self) -> None:
        """A check shows its own finding, so the end of that cell must not show it again."""
        if self.__dict__.pop("_cell", None) != _running_cell():
            print(repr(self))

    def _shown(self) -> None:
        self.__dict__["_cell"] = _running_cell()


def _running_cell() -> int | None:
    """The number of the cell that IPython is running, if it is."""
    if not in_ipython():
        return None
    from IPython import get_ipython  # Slow to load, but a running shell has loaded it.

    return int(get_ipython().execution_count)


def anchor(id: Any) -> str:
    """The HTML id of a finding, which depends on its id alone."""
    if not isinstance(id, str) or not re.fullmatch(r"[\w.+-]+(/[\w.+-]+)*", id, re.ASCII):
        raise ValueError(f"an id is letters, digits and . + - _, with / before a part: not {id!r}")
    return "check-" + id.replace("/", "--")
