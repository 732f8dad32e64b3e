"""Claims: a named quantity, its derived value, a relation, and the value claimed for it."""

import inspect
import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
import sympy as sp
from sympy.core.relational import Relational

from ..._decide import RELATIONS, Decision, Domain, decide, exact
from ..._decide.budget import off_the_clock
from ..._decide.claim.domain import expression
from ..._decide.claim.unknowns import unreached
from ...display._html import plain
from ...display._tex import join
from .._outcome import Outcome, weakest
from .._wording import scope as _scope
from .._wording import words as _words
from . import arrays as _computed
from . import corrupt as _corrupt
from .arrays import OPPOSITES, WORDS, Tolerance

Claim: TypeAlias = tuple[Any, ...] | Relational
Case = Mapping[str, Any]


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
        formulas: list[Any] = []
        decisions: list[Decision] = []
        for name, value, relation, claimed, conditions in listed:
            trials = [
                (case, _side(value, case), _side(claimed, case)) for case in self.cases or [{}]
            ]
            if any(self._is_symbolic(relation, *trial) for trial in trials):
                narrowed = replace(self, domain=self.domain.also(conditions))
                outcome, made, sides = narrowed._symbolically(
                    name, relation, trials, len(self.domain.given)
                )
                decisions, formulas = decisions + made, formulas + sides
            else:
                numbers = [(case, _put(x, case), _put(y, case)) for case, x, y in trials]
                outcome = _computed.judge(name, relation, numbers, self.tolerance)
                _require_inside(outcome.point, self.domain.also(conditions))
                scope = _scope.numerical(self.cases) if self.cases else outcome.scope
                outcome = replace(outcome, scope=scope or "for the values computed")
            if not outcome.true:
                return replace(outcome, scope=_scope.refuted(outcome.point, outcome.scope))
            outcomes.append(outcome)
        scopes = [o.scope for o in outcomes if o.method == "computed" and o.scope]
        scope = max(scopes, key=len, default="")
        if formulas:
            own = [self.domain.also(claim[4]).given[len(self.domain.given) :] for claim in listed]
            whole = _scope.symbolic([*formulas, *itertools.chain(*own)], self.domain, self.cases)
            pieces = dict.fromkeys(_scope.said(conditions) for conditions in own if conditions)
            whole += _scope.parts(list(pieces), all(own))
            whole += _scope.limits(decisions)
            scope = whole + ("; the numerical part " + scope if scope else "")
        method, evidence = weakest(outcomes)
        return Outcome(
            True,
            method,
            evidence,
            claimed=join((outcome.claimed for outcome in outcomes), "; "),
            found=join((outcome.found for outcome in outcomes), "; "),
            shown=join((outcome.shown for outcome in outcomes), "; "),
            scope=scope,
            formulas=sum((o.formulas for o in outcomes), ()) * all(o.formulas for o in outcomes),
            stress=lambda: itertools.chain.from_iterable(o.stress() for o in outcomes),
        )

    def decide(self, left: Any, relation: str, right: Any, case: Case) -> Decision:
        """Decide one relation between formulas, in one case."""
        return decide(left, relation, right, self.within(case, left, right), self.tolerance.named)

    def verdict(self, left: Any, relation: str, right: Any, case: Case) -> Decision:
        """Decide a relation that is claimed, and lay no fault on it that a reading would lift."""
        result = self.decide(left, relation, right, case)
        if not result.true and (wider := self._widened(relation, right)) is not right:
            within = self.decide(left, relation, wider, case)
            if within.true:
                return replace(within, evidence=within.evidence + self.approximately())
            result = within
        if (free := unreached(self.domain.conditions(), result.point)) is not None:
            raise ValueError(
                f"a condition binds an unknown only as it is written, and so leaves {free} free; "
                "state that condition too, or use a definite function or plain symbols"
            )
        return result

    def _widened(self, relation: str, bound: Any) -> Any:
        """A bound that may be reached, moved outwards by the tolerance."""
        if relation not in ("<=", ">=") or not self.tolerance.named:
            return bound
        rtol, atol = map(exact, self.tolerance.named)
        return bound + (atol + rtol * abs(expression(bound))) * (1 if relation == "<=" else -1)

    def within(self, case: Case, *sides: Any) -> Domain:
        """The domain, with each symbol that the case names held at its value."""
        symbols = sp.Tuple(*map(exact, sides), *self.domain.conditions()).free_symbols
        held = [(s, "==", case[str(s)]) for s in sorted(symbols, key=str) if str(s) in case]
        return self.domain.also(held)

    def _is_symbolic(self, relation: str, case: Case, left: Any, right: Any) -> bool:
        items = [[_put(item, case) for item in entries(side)] for side in (left, right)]
        if any(getattr(item, "free_symbols", None) for side in items for item in side):
            return True
        if not any(isinstance(item, sp.Expr) for side in items for item in side):
            return False
        if any(isinstance(v, float | sp.Expr) and abs(v) == np.inf for v in case.values()):
            return False
        whole = [all(_is_exact(item) for item in side) for side in items]
        return whole[0] and (whole[1] or (relation in ("<", ">") and type(right) is float))

    def _symbolically(
        self, name: str, relation: str, trials: list[_computed.Trial], shared: int
    ) -> tuple[Outcome, list[Decision], list[Any]]:
        triples = [(case, *pair) for case, left, right in trials for pair in _pairs(left, right)]
        sides = [exact(side) for _, *pair in triples for side in pair]
        values, targets = (
            _words.listed(dict.fromkeys(_words.value(sp.sympify(t[i])) for t in triples))
            for i in (1, 2)
        )
        own = self.domain.given[shared:]
        subject = "where " + _scope.said(own) + ", " + name if own else name
        claimed, found = subject + f" is {WORDS[relation]}" + targets, name + " is " + values
        derived = tuple(dict.fromkeys(left for _, left, _ in triples))
        decisions = []
        for case, left, right in triples:
            decisions.append(result := self.verdict(left, relation, right, case))
            if not result.true:
                point = merged(case, result.point)
                x, y = _words.apart(result.left, result.right)
                shown = _computed.counterexample(point, name, x, relation, y)
                scope = _scope.symbolic(sides, self.domain, self.cases)
                return (
                    Outcome(
                        False,
                        result.method,
                        result.evidence,
                        claimed,
                        found,
                        shown,
                        scope,
                        point,
                        formulas=derived,
                    ),
                    [],
                    [],
                )

        def stress() -> Iterator[tuple[str, bool]]:
            case, left, right = triples[0]
            copies = (
                [(OPPOSITES[relation], self._widened(relation, right))] if relation != "==" else []
            )
            copies += (
                [("==", _corrupt.moved(right, left, self.tolerance))] if relation == "==" else []
            )
            for sign, copy in copies:
                yield from _corrupt.tried(
                    f"{name} {sign} {plain(copy)}", self.decide, left, sign, copy, case
                )

        method, evidence = weakest(decisions)
        evidence += self.approximately() * (relation == "==")
        return (
            Outcome(
                True, method, evidence, claimed, found, claimed, stress=stress, formulas=derived
            ),
            decisions,
            sides,
        )

    def approximately(self) -> str:
        """The tolerance of an equality between formulas, for its evidence."""
        return f", to {Tolerance(*self.tolerance.named)}" if self.tolerance.named else ""


def merged(case: Case, point: Mapping[Any, Any]) -> dict[Any, Any]:
    """A counterexample, with the values of its case."""
    return {key: item for key, item in case.items() if key not in map(str, point)} | dict(point)


def is_claim(item: Any) -> bool:
    """Whether this is a claim or a list of claims, and no formula."""
    first = item[0] if isinstance(item, list) and item else item
    return (
        isinstance(first, tuple)
        and len(first) in (4, 5)
        and isinstance(first[0], str)
        or (isinstance(first, Relational) and not isinstance(first, sp.Eq))
    )


def entries(side: Any) -> list[Any]:
    """The items of a matrix or of nested lists, row by row."""
    if isinstance(side, sp.MatrixExpr) and not isinstance(side, sp.MatrixBase):
        if not all(sp.S(size).is_Integer for size in side.shape):
            raise ValueError(f"{side} has no definite size; give its rows and columns as numbers")
        side = side.doit().as_explicit()
    if isinstance(side, np.ndarray) and side.dtype.kind == "O":
        return side.ravel().tolist()
    if isinstance(side, list | tuple | sp.Tuple | sp.MatrixBase | sp.NDimArray):
        return [entry for item in side for entry in entries(item)]
    return [side]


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
        return _words.maths(claim.lhs), claim.lhs, claim.rel_op, claim.rhs, ()
    if not (isinstance(claim, tuple) and len(claim) in (4, 5) and isinstance(claim[0], str)):
        raise TypeError(f"a claim is (name, value, relation, claimed value), not {claim!r}")
    if claim[2] not in list(RELATIONS):
        raise ValueError(f"the relation must be one of {', '.join(RELATIONS)}: {claim[2]!r}")
    return claim[0], claim[1], claim[2], claim[3], claim[4] if claim[4:] else ()


def _is_exact(item: Any) -> bool:
    return type(item) in (int, Fraction) or (isinstance(item, sp.Expr) and not item.has(sp.Float))


def _side(side: Any, case: Case) -> Any:
    """Call a function with the values that it takes."""
    if not callable(side) or isinstance(side, sp.Basic):
        return side
    takes = inspect.signature(side).parameters
    if not any(p.kind is p.VAR_KEYWORD for p in takes.values()):
        needs = [
            n for n, p in takes.items() if p.default is p.empty and p.kind is not p.VAR_POSITIONAL
        ]
        if missing := [name for name in needs if name not in case]:
            raise TypeError(f"cases gives no value for {', '.join(missing)}")
        case = {name: value for name, value in case.items() if name in takes}
    with off_the_clock():
        return side(**case)


def _put(side: Any, case: Case) -> Any:
    if isinstance(side, list | tuple):
        return [_put(item, case) for item in side]
    if isinstance(side, sp.Expr | sp.MatrixBase) and case:
        return side.subs({s: case[str(s)] for s in side.free_symbols if str(s) in case})
    return side
