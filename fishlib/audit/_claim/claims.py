"""Claims: a named quantity, its derived value, a relation, and the value claimed for it."""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
import sympy as sp
from sympy.core.relational import Relational

from ..._decide import RELATIONS, Decision, Domain, decide, exact
from ..._decide.claim.domain import expression
from ...display._html import plain
from ...display._tex import join
from .._data.relation import Relation, allowance, decided
from .._outcome import Outcome
from .._wording import evidence, words
from .._wording.scope import Scope, said
from . import arrays, at_cases, corrupt
from .arrays import OPPOSITES, WORDS, Tolerance, Trial
from .entries import cells, entries
from .sides import Case, at_case, called, evaluated

Claim: TypeAlias = tuple[Any, ...] | Relational


@dataclass(frozen=True)
class Judged:
    """One relation between formulas in one case: its decision, and its record for the ledger."""

    decision: Decision
    evidence: evidence.Evidence
    relation: Relation | None
    #: A counterexample, with the values of its case.
    point: dict[Any, Any]


@dataclass(frozen=True)
class Judge:
    """Decides claims over a domain of symbols, in each of a list of cases."""

    domain: Domain = field(default_factory=Domain)
    cases: Sequence[Case] | None = None
    tolerance: Tolerance = field(default_factory=Tolerance)

    def __post_init__(self) -> None:
        if self.cases is not None:
            cases = list(self.cases)
            if not cases or not all(isinstance(case, Mapping) for case in cases):
                raise ValueError('cases must list at least one case, as in [{"a": 2}, {"a": 3}]')
            object.__setattr__(self, "cases", [{str(k): v for k, v in c.items()} for c in cases])

    def all(self, claims: Claim | list[Claim]) -> Outcome:
        """Decide claims that must all be true, and report the first that is not."""
        listed = [_unpacked(claim) for claim in (claims if isinstance(claims, list) else [claims])]
        if not listed:
            raise ValueError("a check needs at least one claim")
        outcomes: list[Outcome] = []
        for name, value, relation, claimed, conditions in listed:
            trials = [
                (case, called(value, case), called(claimed, case)) for case in self.cases or [{}]
            ]
            if any(self._is_symbolic(relation, *trial) for trial in trials):
                outcomes.append(self._symbolically(name, relation, trials, conditions))
            else:
                outcomes.append(self._numerically(name, relation, trials, conditions))
            if not outcomes[-1].true:
                return replace(outcomes[-1], relations=_together(o.relations for o in outcomes))
        scope = Scope(
            formulas=_together(o.scope.formulas for o in outcomes),
            domain=self.domain,
            unjudged=_together(o.scope.unjudged for o in outcomes),
            own=tuple(self._own(conditions) for *_, conditions in listed),
            values=sum(o.scope.values for o in outcomes),
            as_text=all(o.scope.as_text for o in outcomes if o.scope.values),
            cases=self.cases,
        )
        symbolic = all(outcome.formulas for outcome in outcomes)
        return Outcome(
            true=True,
            evidence=_together(o.evidence for o in outcomes),
            scope=scope,
            relations=_together(o.relations for o in outcomes),
            claimed=join((outcome.claimed for outcome in outcomes), "; "),
            found=join((outcome.found for outcome in outcomes), "; "),
            shown=join((outcome.shown for outcome in outcomes), "; "),
            formulas=_together(o.formulas for o in outcomes) if symbolic else (),
            stress=lambda: itertools.chain.from_iterable(o.stress() for o in outcomes),
        )

    def narrowed(self, conditions: Any) -> "Judge":
        """The same, with more conditions."""
        return replace(self, domain=self.domain.also(conditions))

    def decide(self, left: Any, relation: str, right: Any, case: Case) -> Decision:
        """Decide one relation between formulas, in one case."""
        return decide(left, relation, right, self.within(case, left, right), self.tolerance.named)

    def verdict(self, name: str, left: Any, relation: str, right: Any, case: Case) -> Judged:
        """Decide a relation that is claimed, and lay no fault on it that a reading would lift."""
        result = self.decide(left, relation, right, case)
        needed = self.tolerance.named if relation == "==" else None
        if not result.true and (wider := self._widened(relation, right)) is not right:
            result, right = self.decide(left, relation, wider, case), wider
            needed = self.tolerance.named
        domain = self.within(case, left, right)
        return Judged(
            result,
            evidence.of_decision(result, needed if result.true else None),
            decided(name, (left, relation, right), domain, result, self.tolerance.named),
            with_case(case, result.point),
        )

    def _own(self, conditions: Any) -> tuple[Any, ...]:
        """One claim's conditions, as SymPy relations."""
        return tuple(self.domain.also(conditions).given[len(self.domain.given) :])

    def _widened(self, relation: str, bound: Any) -> Any:
        """A bound that may be reached, moved outwards by the tolerance."""
        if relation not in ("<=", ">=") or not self.tolerance.named:
            return bound
        margin = allowance(expression(bound), *self.tolerance.named)
        return bound + margin if relation == "<=" else bound - margin

    def within(self, case: Case, *sides: Any) -> Domain:
        """The domain, with each symbol that the case names held at its value."""
        symbols = sp.Tuple(*map(exact, sides), *self.domain.conditions()).free_symbols
        held = [(s, "==", case[str(s)]) for s in sorted(symbols, key=str) if str(s) in case]
        return self.domain.also(held)

    def _is_symbolic(self, relation: str, case: Case, left: Any, right: Any) -> bool:
        items = [[at_case(item, case) for item in entries(side)] for side in (left, right)]
        if any(getattr(item, "free_symbols", None) for side in items for item in side):
            return True
        if not any(isinstance(item, sp.Expr) for side in items for item in side):
            return False
        if any(isinstance(v, float | sp.Expr) and abs(v) == np.inf for v in case.values()):
            return False
        whole = [all(_is_exact(item) for item in side) for side in items]
        return whole[0] and (whole[1] or (relation in ("<", ">") and type(right) is float))

    def _numerically(
        self, name: str, relation: str, trials: list[Trial], conditions: Any
    ) -> Outcome:
        unconfirmed: list[sp.Expr] = []
        numbers = [
            (case, evaluated(left, case, unconfirmed), evaluated(right, case, unconfirmed))
            for case, left, right in trials
        ]
        outcome = arrays.judge(name, relation, numbers, self.tolerance)
        if unconfirmed and not outcome.true:
            raise ValueError(
                f"SymPy's value of {unconfirmed[0]} cannot be confirmed, so there is no verdict; "
                "give its closed form, or a Python function that computes it"
            )
        how = tuple(replace(part, rests_on=tuple(unconfirmed)) for part in outcome.evidence)
        _require_inside(outcome.scope.point, self.domain.also(conditions))
        relations = [
            each
            for case, left, right in trials
            for each in at_cases.relations(name, (left, relation, right), case, self.tolerance)
        ]
        scope = replace(outcome.scope, cases=self.cases)
        return replace(outcome, evidence=how, scope=scope, relations=tuple(relations))

    def _symbolically(
        self, name: str, relation: str, trials: list[Trial], conditions: Any
    ) -> Outcome:
        judge, own = self.narrowed(conditions), self._own(conditions)
        triples = [(case, *pair) for case, left, right in trials for pair in _pairs(left, right)]
        values, targets = (
            words.listed(dict.fromkeys(words.value(sp.sympify(t[i])) for t in triples))
            for i in (1, 2)
        )
        subject = "where " + said(own) + ", " + name if own else name
        claimed = subject + f" is {WORDS[relation]}" + targets
        judged: list[Judged] = []
        faults: list[str] = []
        for case, left, right in trials:
            pairs, places = _pairs(left, right), cells(left, right)
            names = [name + f" in {place}" for place in places] or [name] * len(pairs)
            claims = [(each, x, relation, y) for each, (x, y) in zip(names, pairs, strict=True)]
            for each, result in judge.in_turn(claims, case, bool(places)):
                judged.append(result)
                if not result.decision.true:
                    x, y = words.apart(result.decision.left, result.decision.right)
                    faults.append(arrays.counterexample(result.point, each, x, relation, y))
            if faults:
                break

        def stress() -> Iterator[tuple[str, bool]]:
            case, left, right = triples[0]
            if relation == "==":
                sign, copy = "==", corrupt.moved(right, left, self.tolerance)
            else:
                sign, copy = OPPOSITES[relation], self._widened(relation, right)
            return corrupt.tried(
                f"{name} {sign} {plain(copy)}", judge.decide, left, sign, copy, case
            )

        return replace(
            judge.outcome(judged, [side for _, *pair in triples for side in pair]),
            claimed=claimed,
            found=name + " is " + values,
            shown=join(faults, " ") if faults else claimed,
            stress=stress,
            formulas=tuple(dict.fromkeys(left for _, left, _ in triples)),
        )

    def in_turn(
        self, claims: Sequence[tuple[str, Any, str, Any]], case: Case, every: bool
    ) -> Iterator[tuple[str, Judged]]:
        """Decide named relations up to the first that is false, or else ``every`` one.

        A false one settles the check, even if another gets no verdict.
        """
        refusal: Exception | None = None
        refuted = False
        for claim in claims:
            try:
                result = self.verdict(*claim, case)
            except ValueError as error:
                if not every:
                    raise
                refusal = refusal or error
                continue
            yield claim[0], result
            refuted = refuted or not result.decision.true
            if refuted and not every:
                return
        if refusal and not refuted:
            raise refusal

    def outcome(self, judged: Sequence[Judged], formulas: Sequence[Any]) -> Outcome:
        """What these decisions come to, with no words yet."""
        scope = Scope(formulas=tuple(map(exact, formulas)), domain=self.domain, cases=self.cases)
        relations = tuple(each.relation for each in judged)
        if false := next((each for each in judged if not each.decision.true), None):
            scope = replace(scope, point=false.point)
            return Outcome(true=False, evidence=(false.evidence,), scope=scope, relations=relations)
        scope = replace(scope, unjudged=_together(each.decision.unjudged for each in judged))
        how = tuple(each.evidence for each in judged)
        return Outcome(true=True, evidence=how, scope=scope, relations=relations)


def with_case(case: Case, point: Mapping[Any, Any]) -> dict[Any, Any]:
    """A counterexample, with the values of its case."""
    return {key: item for key, item in case.items() if key not in map(str, point)} | dict(point)


def _together(groups: Iterable[Iterable[Any]]) -> tuple[Any, ...]:
    return tuple(itertools.chain.from_iterable(groups))


def is_claim(item: Any) -> bool:
    """Whether this is a claim or a list of claims, and no formula."""
    first = item[0] if isinstance(item, list) and item else item
    return (
        isinstance(first, tuple)
        and len(first) in (4, 5)
        and isinstance(first[0], str)
        or (isinstance(first, Relational) and not isinstance(first, sp.Eq))
    )


def _require_inside(case: Case, domain: Domain) -> None:
    """A case refutes nothing unless it meets the claim's conditions."""
    known = {key: item for key, item in case.items() if isinstance(item, Real | sp.Expr)}
    for condition in domain.conditions():
        values = {s: known[str(s)] for s in condition.free_symbols if str(s) in known}
        if values and condition.subs(values) is sp.false:
            raise ValueError(
                f"the case {dict(case)} does not meet {condition}, so there is no verdict; "
                "leave it out of cases"
            )


def _pairs(left: Any, right: Any) -> list[tuple[Any, Any]]:
    ours, theirs = (entries(s.tolist() if type(s) is np.ndarray else s) for s in (left, right))
    if len(shapes := {s.shape for s in (left, right) if isinstance(s, sp.MatrixBase)}) > 1:
        raise ValueError(f"the two sides have shapes {sorted(shapes)}; give them one shape")
    size = max(len(ours), len(theirs))
    if not {len(ours), len(theirs)} <= {1, size}:
        raise ValueError(f"the two sides have {len(ours)} and {len(theirs)} entries")
    return list(zip(ours * (size // len(ours)), theirs * (size // len(theirs)), strict=True))


def _unpacked(claim: Any) -> tuple[str, Any, str, Any, Any]:
    if isinstance(claim, Relational):
        return words.maths(claim.lhs), claim.lhs, claim.rel_op, claim.rhs, ()
    if not (isinstance(claim, tuple) and len(claim) in (4, 5) and isinstance(claim[0], str)):
        raise TypeError(f"a claim is (name, value, relation, claimed value), not {claim!r}")
    if claim[2] not in list(RELATIONS):
        raise ValueError(f"the relation must be one of {', '.join(RELATIONS)}: {claim[2]!r}")
    return claim[0], claim[1], claim[2], claim[3], claim[4] if claim[4:] else ()


def _is_exact(item: Any) -> bool:
    return type(item) in (int, Fraction) or (isinstance(item, sp.Expr) and not item.has(sp.Float))
