"""The check of a formula: one expression, a list, a matrix, a set or an equation."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import sympy as sp

from ..._decide import Decision, differ, exact
from ..._decide.claim.domain import expression
from ...display._equation import typeset
from ...display._html import plain
from .._outcome import Outcome, weakest
from .._wording import scope as _scope
from .._wording import words as _words
from . import corrupt as _corrupt
from .arrays import ROUND_OFF
from .claims import Judge, entries, merged

_SETS = (set, frozenset, sp.FiniteSet)

#: The printed and the derived side of one comparison, and conditions that it alone has.
Pair = tuple[Any, Any, list[Any]]


def check(printed: Any, derived: Any, judge: Judge) -> Outcome:
    """Compare two formulas entry by entry, in each case."""
    pairs, kind = _pairs(printed, derived, judge)
    formulas = [exact(side) for pair in pairs for side in pair[:2]]
    scope = _scope.symbolic(formulas, judge.domain, judge.cases)
    judges = [replace(judge, domain=judge.domain.also(pair[2])) for pair in pairs]
    decisions = []
    for case in judge.cases or [{}]:
        for index, ((theirs, ours, _), each) in enumerate(zip(pairs, judges, strict=True)):
            decisions.append(result := each.verdict(ours, "==", theirs, case))
            if not result.true:
                point = merged(case, result.point)
                what = _difference(result, kind, f" {index + 1} of {len(pairs)}" * (len(pairs) > 1))
                shown = "At " + _words.point(point) + ", " + what if point else _words.capital(what)
                return Outcome(
                    False,
                    result.method,
                    result.evidence,
                    shown=shown,
                    scope=_scope.refuted(point, scope),
                )

    def stress() -> Iterator[tuple[Any, bool]]:
        case = (judge.cases or [{}])[0]
        for (theirs, ours, _), each, result in zip(pairs, judges, decisions, strict=False):
            copies = [_corrupt.moved(theirs, ours, judge.tolerance)]
            if not (result.partial or judge.tolerance.named):
                # An edit may change nothing, as 2j + 1 to 2j + 3 does not in a power of -1.
                domain = each.within(case, theirs, ours)
                least = (ROUND_OFF, 0.0) if sp.Tuple(theirs, ours).has(sp.Float) else None
                edits = _corrupt.edits(expression(theirs))
                copies += [copy for copy in edits if differ(theirs, copy, domain, least)]
            for copy in copies:
                yield from _corrupt.tried(copy, each.decide, ours, "==", copy, case)

    method, evidence = weakest(decisions)
    scope += _scope.limits(decisions)
    return Outcome(True, method, evidence + judge.approximately(), scope=scope, stress=stress)


def sides(**values: Any) -> dict[str, Any]:
    """Each side as plain text and, if it is a formula, as TeX."""
    fields: dict[str, Any] = {}
    for name, value in values.items():
        shown = _shown(value)
        fields[name] = value if isinstance(value, str) else plain(shown)
        if not isinstance(value, str):
            items = shown if isinstance(shown, list | tuple) else [shown]
            fields[f"{name}_tex"] = typeset([(None, item) for item in items])
    return fields


def named(formula: Any, name: Any, tidy: Any, parts: Any, judge: Judge) -> str | None:
    """The formula as an equation, with a name and perhaps a tidy form for each entry."""
    if name is None and tidy is None:
        return None
    if not isinstance(name, list | tuple) and not isinstance(tidy, list | tuple):
        shown = _shown(formula)
        rows = [(name, sp.Tuple(*shown) if isinstance(shown, list | tuple) else shown, tidy)]
    else:
        items = entries(formula)
        names, tidies = ([None] * len(items) if each is None else each for each in (name, tidy))
        if any(
            not isinstance(each, list | tuple) or len(each) != len(items)
            for each in (names, tidies)
        ):
            raise ValueError(f"name and tidy need {len(items)} items each, one for each formula")
        rows = list(zip(names, items, tidies, strict=True))
    return typeset(rows, "=", parts, judge.domain)


def _shown(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple) and len(_shape(value)) == 2:
        return sp.Matrix(value)
    return sp.FiniteSet(*value) if isinstance(value, set | frozenset) else value


def _difference(result: Decision, kind: str, entry: str) -> str:
    if kind == "set":
        return "one of the two sets has a member that the other lacks."
    if kind == "equation":
        return "one of the two equations is true and the other is not."
    ours, theirs = _words.apart(result.left, result.right)
    subject = f"printed formula{entry}" if entry else "the printed form"
    return f"{subject} gives " + theirs + ", not " + ours + "."


def _pairs(printed: Any, derived: Any, judge: Judge) -> tuple[list[Pair], str]:
    printed, derived = (s.tolist() if type(s) is np.ndarray else s for s in (printed, derived))
    if isinstance(printed, _SETS) or isinstance(derived, _SETS):
        theirs, ours = (
            sorted(map(expression, s if isinstance(s, _SETS) else entries(s)), key=str)
            for s in (printed, derived)
        )
        return _matched(theirs, ours, judge)
    theirs, ours = entries(printed), entries(derived)
    shapes = {shape for side in (printed, derived) if len(shape := _shape(side)) > 1}
    if len(theirs) != len(ours) or len(shapes) > 1 or not ours:
        raise ValueError("printed and derived must have the same shape, with at least one entry")
    by_left = {item.lhs: item for item in ours if isinstance(item, sp.Eq)}
    lefts = [item.lhs for item in theirs if isinstance(item, sp.Eq)]
    if len(by_left) == len(ours) and set(lefts) == set(by_left):  # A system has no order.
        ours = [by_left[left] for left in lefts]
    groups = [_solved(*pair) for pair in zip(theirs, ours, strict=True)]
    pairs = [pair for group in groups for pair in group]
    if judge.tolerance.named and len(pairs) > len(groups):
        raise ValueError("a tolerance compares two values; solve both equations for one symbol")
    return pairs, "equation" if len(pairs) > len(groups) else "formula"


def _shape(side: Any) -> tuple[int, ...]:
    if isinstance(side, list | tuple):
        inner = {_shape(item) for item in side}
        return (len(side), *(inner.pop() if len(inner) == 1 else ()))
    return tuple(side.shape) if isinstance(side, sp.MatrixBase | sp.MatrixExpr) else ()


def _solved(theirs: Any, ours: Any) -> list[Pair]:
    """Two equations agree if they have the same solutions."""
    equations = [side for side in (theirs, ours) if isinstance(side, sp.Eq)]
    if len(equations) == 1 and (equations[0].lhs.is_Add or equations[0].lhs.is_Mul):
        raise TypeError(
            "only one side is an equation; make both sp.Eq, or give both as expressions"
        )
    if len(equations) < 2 or (
        theirs.lhs == ours.lhs
        and not (
            ours.lhs.is_Add
            or ours.lhs.is_Mul
            or ours.lhs.is_Number
            or ours.rhs.has(ours.lhs)
            or theirs.rhs.has(ours.lhs)
        )
    ):
        return [(*(side.rhs if isinstance(side, sp.Eq) else side for side in (theirs, ours)), [])]  # type: ignore[list-item]
    first, second = (side.lhs - side.rhs for side in equations)
    if (ratio := sp.cancel(first / second)).is_nonzero:
        return [(first, ratio * second, [])]
    return [(first, 0, [(second, "==", 0)]), (0, second, [(first, "==", 0)])]


def _matched(theirs: list[sp.Expr], ours: list[sp.Expr], judge: Judge) -> tuple[list[Pair], str]:
    """Pair the members of two sets. If no pairing fits, each must equal one of the other's."""
    if not (theirs and ours):
        raise ValueError(
            "a set with no member gives nothing to compare; check its size in a statement"
        )
    domain = judge.within((judge.cases or [{}])[0], *theirs, *ours)
    alike = [
        (x, y) for x in theirs for y in ours if not differ(y, x, domain, judge.tolerance.named)
    ]
    complete = {x for x, _ in alike} == set(theirs) and {y for _, y in alike} == set(ours)
    cases = judge.cases or [{}]
    if complete and all(judge.decide(y, "==", x, case).true for x, y in alike for case in cases):
        return [(x, y, []) for x, y in alike], "set"
    strays = [
        (member, others) for own, others in ((theirs, ours), (ours, theirs)) for member in own
    ]
    return [
        (0, sp.Mul(*(sp.Abs(member - other, evaluate=False) for other in others)), [])
        for member, others in strays
    ], "set"
