"""The check of a formula: one expression, a list, a matrix, a set or an equation."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import sympy as sp

from ..._decide import differ
from ..._decide.budget import attempt
from ..._decide.claim.domain import UNKNOWNS, expression
from ...display._equation import typeset
from ...display._html import plain
from ...display._tex import join
from .._outcome import Outcome
from .._wording import words
from . import corrupt
from .arrays import ROUND_OFF
from .claims import Judge, Judged
from .entries import cells, entries, shape

_SETS = (set, frozenset, sp.FiniteSet)
_SIMPLIFYING_CALLS = 1_000_000

#: The printed and the derived side of one comparison, and conditions that it alone has.
Pair = tuple[Any, Any, list[Any]]


def check(printed: Any, derived: Any, judge: Judge) -> Outcome:
    """Compare two formulas entry by entry, in each case."""
    pairs, kind = _pairs(printed, derived, judge)
    judges = [judge.narrowed(pair[2]) for pair in pairs]
    places = cells(printed, derived) if kind == "formula" else []
    if places:
        names = [f"the printed entry in {place}" for place in places]
    elif len(pairs) > 1:
        names = [f"printed formula {index + 1} of {len(pairs)}" for index in range(len(pairs))]
    else:
        names = ["the printed form"]
    claims = [(name, pair[1], "==", pair[0]) for name, pair in zip(names, pairs, strict=True)]
    # A matrix is decided whole, so that each wrong entry is named.
    groups = (
        [(judge, claims)] if places else [(j, [c]) for j, c in zip(judges, claims, strict=True)]
    )
    formulas = [side for pair in pairs for side in pair[:2]]
    judged: list[Judged] = []
    for case in judge.cases or [{}]:
        for each, group in groups:
            results = list(each.in_turn(group, case, every=bool(places)))
            judged += [result for _, result in results]
            if faults := [_fault(*named, kind) for named in results if not named[1].decision.true]:
                return replace(judge.outcome(judged, formulas), shown=join(faults, " "))

    def stress() -> Iterator[tuple[Any, bool]]:
        case = (judge.cases or [{}])[0]
        for (theirs, ours, _), each, result in zip(pairs, judges, judged, strict=False):
            copies = [corrupt.moved(theirs, ours, judge.tolerance)]
            whole = all(part.reason == "printed undefined" for part in result.decision.unjudged)
            if whole and not judge.tolerance.named:
                # An edit may change nothing, as 2j + 1 to 2j + 3 does not in a power of -1.
                domain = each.within(case, theirs, ours)
                least = (ROUND_OFF, 0.0) if sp.Tuple(theirs, ours).has(sp.Float) else None
                edits = corrupt.edits(expression(theirs))
                copies += [copy for copy in edits if differ(theirs, copy, domain, least)]
            for copy in copies:
                yield from corrupt.tried(copy, each.decide, ours, "==", copy, case)

    return replace(judge.outcome(judged, formulas), stress=stress)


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
    if isinstance(value, list | tuple) and len(shape(value)) == 2:
        return sp.Matrix(value)
    return sp.FiniteSet(*value) if isinstance(value, set | frozenset) else value


def _fault(name: str, result: Judged, kind: str) -> str:
    """The sentence that shows a printed formula to be wrong."""
    if kind == "set":
        what = "one of the two sets has a member that the other lacks."
    elif kind == "equation":
        what = "one of the two equations is true and the other is not."
    else:
        ours, theirs = words.apart(result.decision.left, result.decision.right)
        what = f"{name} gives " + theirs + ", not " + ours + "."
    return "At " + words.point(result.point) + ", " + what if result.point else words.capital(what)


def _pairs(printed: Any, derived: Any, judge: Judge) -> tuple[list[Pair], str]:
    printed, derived = (s.tolist() if type(s) is np.ndarray else s for s in (printed, derived))
    if isinstance(printed, _SETS) or isinstance(derived, _SETS):
        theirs, ours = (
            sorted(map(expression, s if isinstance(s, _SETS) else entries(s)), key=str)
            for s in (printed, derived)
        )
        return _matched(theirs, ours, judge)
    theirs, ours = entries(printed), entries(derived)
    shapes = {sizes for sizes in map(shape, (printed, derived)) if len(sizes) > 1}
    if len(theirs) != len(ours) or len(shapes) > 1 or not ours:
        raise ValueError("printed and derived must have the same shape, with at least one entry")
    by_left = {item.lhs: item for item in ours if isinstance(item, sp.Eq)}
    lefts = [item.lhs for item in theirs if isinstance(item, sp.Eq)]
    if len(by_left) == len(ours) and set(lefts) == set(by_left):  # A system has no order.
        ours = [by_left[left] for left in lefts]
    groups = [_solved(*pair, judge) for pair in zip(theirs, ours, strict=True)]
    pairs = [pair for group in groups for pair in group]
    if judge.tolerance.named and len(pairs) > len(groups):
        raise ValueError("a tolerance compares two values; solve both equations for one symbol")
    return pairs, "equation" if len(pairs) > len(groups) else "formula"


def _solved(theirs: Any, ours: Any, judge: Judge) -> list[Pair]:
    """Two equations agree if they have the same solutions."""
    equations = [side for side in (theirs, ours) if isinstance(side, sp.Eq)]
    if len(equations) == 1 and (equations[0].lhs.is_Add or equations[0].lhs.is_Mul):
        raise TypeError(
            "only one side is an equation; make both sp.Eq, or give both as expressions"
        )
    if len(equations) < 2 or _define_one_quantity(theirs, ours):
        theirs, ours = (side.rhs if isinstance(side, sp.Eq) else side for side in (theirs, ours))
        return [(theirs, ours, [])]
    first, second = (side.lhs - side.rhs for side in equations)
    if (factor := _factor_between(first, second, judge)) is not None:
        return [(first, factor * second, [])]
    return [(first, 0, [(second, "==", 0)]), (0, second, [(first, "==", 0)])]


def _define_one_quantity(theirs: sp.Eq, ours: sp.Eq) -> bool:
    """Whether two equations share a left side that can vary while their right sides stay put."""
    left = ours.lhs
    if theirs.lhs != left or left.is_Add or left.is_Mul:
        return False
    unknowns = left.atoms(sp.Derivative, *UNKNOWNS) or left.free_symbols
    return any(not sp.Tuple(theirs.rhs, ours.rhs).has(unknown) for unknown in unknowns)


def _factor_between(first: sp.Expr, second: sp.Expr, judge: Judge) -> sp.Expr | None:
    """A factor that is never zero, and turns the second formula into the first."""
    if (ratio := sp.cancel(first / second)).is_nonzero:
        return ratio
    # An identity, such as one of trigonometry, may hide the factor. SymPy only proposes it.
    ratio = attempt(lambda: sp.simplify(first / second), _SIMPLIFYING_CALLS)
    for factor in dict.fromkeys([sp.S.One, -sp.S.One, ratio]):
        if factor is not None and factor.is_nonzero:
            with contextlib.suppress(ValueError):
                cases = judge.cases or [{}]
                if all(judge.decide(factor * second, "==", first, case).true for case in cases):
                    return factor
    return None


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
