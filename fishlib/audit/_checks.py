"""Each kind of check, from the two sides to the fields of a finding, under one time limit."""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from .._decide import Domain, time_limit
from ..display._html import superscripts
from ..display._tex import join
from ._claim import formulas, text
from ._claim.claims import Claim, Judge
from ._data.relation import Relation
from ._dimensions import analysis
from ._number import verdict as numbers
from ._outcome import Outcome, Stress
from ._stability import verdict as equilibria
from ._wording import evidence, words
from ._wording.evidence import Evidence
from ._wording.scope import Scope


@dataclass(frozen=True, kw_only=True)
class Check:
    """A check that has been made, before the notebook's words are added."""

    #: Its part of a finding: the kind, the two sides, the verdict and so on.
    fields: dict[str, Any]
    scope: Scope
    #: The parts of its evidence, if it decided claims.
    evidence: tuple[Evidence, ...] = ()
    relations: tuple[Relation | None, ...] = ()
    stress: Stress | None = None
    #: What decides its correction and its second route.
    judge: Judge = field(default_factory=Judge)
    #: Makes the same check of a corrected printed side.
    again: Callable[[Any, Judge], "Check"] | None = None


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """One time limit, and a refusal wherever SymPy breaks down on what it was given."""
    try:
        with time_limit():
            yield
    except Exception as error:
        trace = error.__traceback__
        while trace and trace.tb_next:
            trace = trace.tb_next
        package = trace.tb_frame.f_globals.get("__name__", "").split(".")[0] if trace else ""
        if package not in ("sympy", "mpmath", "z3", "flint"):
            raise
        raise ValueError(
            f"no verdict, because {package} cannot handle this claim ({error!r}); write it in "
            "standard functions of real symbols, or compute it in a statement with cases="
        ) from error


@guarded()
def formula(
    printed: Any,
    derived: Any,
    judge: Judge,
    read: Callable[[Any, Domain], text.Printed],
    name: Any = None,
    tidy: Any = None,
    parts: Mapping[str, Any] | None = None,
) -> Check:
    """Compare two formulas. A printed side that is text is given to ``read``."""
    typed = read(printed, judge.domain) if text.has_text(printed) else None
    value = typed.value if typed else printed
    outcome = formulas.check(value, derived, judge)
    if not outcome.true and text.is_numerals(printed) and not judge.tolerance.named:
        raise TypeError(f"{printed!r} may be rounded; check a printed number with audit.number")
    fields = {"kind": "formula", **formulas.sides(printed=value, recomputed=derived)}
    if typed:
        fields["printed_tex"] = typed.tex(with_parts=bool(parts))
    if typed and tidy is None:
        fields["equation_tex"] = None if name is None else typed.tex(name)
    else:
        parts = typed.parts if typed else parts
        fields["equation_tex"] = formulas.named(value, name, tidy, parts, judge)
    return _of_outcome(outcome, fields, judge, lambda new, own: formula(new, derived, own, read))


@guarded()
def statement(claim: Claim | list[Claim], judge: Judge) -> Check:
    """Decide claims that must all be true."""
    outcome = judge.all(claim)
    fields = {"kind": "statement", "printed": outcome.claimed, "recomputed": outcome.found}
    if outcome.formulas:
        fields["recomputed_tex"] = formulas.sides(recomputed=outcome.formulas)["recomputed_tex"]
    return _of_outcome(outcome, fields, judge)


@guarded()
def stability(
    system: Mapping[Any, Any], point: Mapping[Any, Any], claim: str, judge: Judge
) -> Check:
    """Decide what kind of equilibrium a point is."""
    outcome = equilibria.check(system, point, claim, judge)
    fields = {"kind": "statement", "printed": outcome.claimed, "recomputed": outcome.found}
    return _of_outcome(outcome, fields, judge, lambda new, own: stability(system, point, new, own))


def number(printed: str, derived: Any, inputs: Mapping[Any, Any] | None) -> Check:
    """Compare a printed number with its recomputed value."""
    own_function = callable(derived) and not isinstance(derived, sp.Basic)
    with contextlib.nullcontext() if own_function else guarded():
        fields = numbers.check(printed, derived, inputs)
    used, relations, stress = (fields.pop(key) for key in ("inputs", "relations", "stress"))
    return Check(
        fields=fields,
        scope=Scope(values=1, cases=[used] if used else None),
        relations=relations,
        stress=stress,
        again=lambda new, _: number(new, derived, inputs),
    )


@guarded()
def dimensions(left: Any, right: Any, units: Mapping[Any, str], new_units: Sequence[str]) -> Check:
    """Compare the dimensions of two formulas or units."""
    used = {
        str(s)
        for side in (left, right)
        if isinstance(side, sp.Basic)
        for s in sp.preorder_traversal(side)
    }
    stated = [
        words.name(key) + f" in {superscripts(str(unit)) or 'pure numbers'}"
        for key, unit in units.items()
        if str(key) in used
    ]
    return Check(
        fields=analysis.check(left, right, units, new_units),
        scope=Scope(stated="with " + join(stated, ", ") if stated else "for the units stated"),
        relations=(None,),
        again=lambda new, _: dimensions(new, right, units, new_units),
    )


def _of_outcome(
    outcome: Outcome,
    fields: dict[str, Any],
    judge: Judge,
    again: Callable[[Any, Judge], Check] | None = None,
) -> Check:
    verdict = {
        "verdict": "holds" if outcome.true else "fails",
        "method": evidence.weakest(outcome.evidence),
        "evidence": evidence.describe(outcome.evidence),
        "counterexample": None if outcome.true else outcome.shown,
    }
    return Check(
        fields=fields | verdict,
        scope=outcome.scope,
        evidence=outcome.evidence,
        relations=outcome.relations,
        stress=outcome.stress,
        judge=judge,
        again=again,
    )
