"""The parts of a problem's domain that a verdict does not cover, by a condition or a point."""

import contextlib
from dataclasses import replace
from typing import NamedTuple

import sympy as sp

from .arithmetic import balls
from .certify import Reading, with_floats
from .claim.domain import Point, related
from .claim.problem import Problem
from .decision import Reason, Unjudged
from .prove import smt
from .prove.gaps import Gap, gaps, is_tabled
from .prove.premises import Premises
from .prove.translation import Translated
from .search.hunt import Hunt, Refuted, Suspected

_OF_STATE: dict[str, Reason] = {
    "no value": "no value",
    "not real": "not real",
    "undefined": "printed undefined",
    "unknown": "not evaluated",
    "tie": "not evaluated",
}


class Coverage(NamedTuple):
    """What is left out, and whether the claim is made at points of a gap too.

    A formula can have a real value in a gap, as √x √y has for negative x and y. A proof from the
    table of facts says nothing of such points.
    """

    unjudged: tuple[Unjudged, ...] = ()
    reaches_into_gaps: bool = False


def coverage(hunt: Hunt, translation: Translated | None) -> Coverage:
    """Name each gap that the domain may reach, and look inside it."""
    problem = hunt.problem
    if (
        translation
        and translation.sides
        and translation.solver.find(smt.negated(translation.defined)) is False
    ):
        return Coverage()
    premises = Premises(problem.conditions, problem.floats)
    ours = _reached(hunt, gaps(problem.left), premises)
    clear = (
        related(gap.edge, ">=" if gap.side else "!=", 0) for gap in ours if gap.guard is sp.true
    )
    theirs = _reached(hunt, gaps(problem.right), premises.also(*clear))
    # A plain divisor leaves out just its zeros. Anything else may hide more, and needs a search.
    is_named = problem.unworked or (is_tabled(problem.left) and is_tabled(problem.right))
    are_plain = all(gap.edge.is_rational_function() for gap in theirs) and not any(
        gap.side or gap.edge.has(sp.Function, sp.Min, sp.Max) for gap in ours + theirs
    )
    if not (is_named and are_plain):
        hunt.thoroughly(translation)
    true, others = hunt.found("true"), hunt.found(*_OF_STATE)
    # Where the derived side is real, the printed one must be. That was searched, and not proved.
    reaches = any(gap.kind == "not real" for gap in theirs)
    unjudged = []
    for gap in ours + [gap for gap in theirs if gap.kind != "not real"]:
        if any(_is_in(gap, problem, reading) for reading in true):
            reaches = True
            if not any(_is_in(gap, problem, reading) for reading in others):
                continue
        # With SymPy's value in it, the gap may be one of that formula alone.
        reason = "not evaluated" if problem.rests_on else _reason(gap, gap in ours)
        unjudged.append(Unjudged(reason, _as_written(problem, gap)))
    return Coverage(tuple(unjudged), reaches)


def possible_gaps(problem: Problem) -> tuple[Unjudged, ...]:
    """The gaps of a problem that cannot be searched."""
    premises = Premises(problem.conditions, problem.floats)
    ours = gaps(problem.left)
    return tuple(
        Unjudged(_reason(gap, gap in ours), _as_written(problem, gap))
        for gap in dict.fromkeys(ours + gaps(problem.right))
        if not premises.exclude(gap.condition)
    )


def strays(hunt: Hunt, proved: bool) -> tuple[Unjudged, ...]:
    """One point for each reason that a reading outside all the gaps was not judged.

    A proof covers the points that could not be evaluated.
    """
    problem = hunt.problem
    named = [*gaps(problem.left), *gaps(problem.right)]
    found: dict[Reason, Point] = {}
    for reading in sorted(hunt.found(*_OF_STATE), key=lambda r: len(str(r.point))):
        reason = _OF_STATE[reading.state]
        if reason in found or (proved and reason == "not evaluated" and is_tabled(problem.gap)):
            continue
        if not any(_is_in(gap, problem, reading) for gap in named):
            found[reason] = problem.in_full(reading.point)
    return tuple(Unjudged(reason, point=point) for reason, point in found.items() if point)


def long_sums(problem: Problem) -> tuple[Unjudged, ...]:
    """Where a sum that has no confirmed closed form has too many terms to add."""
    premises = Premises(problem.conditions, problem.floats)
    found = []
    for series in problem.unworked:
        if isinstance(series, sp.Sum | sp.Product):
            _, low, high = series.limits[-1]
            long = related(high - low + 1, ">", balls.TERMS)
            is_free = long.free_symbols and long.free_symbols <= set(problem.symbols)
            if is_free and not premises.exclude(long):
                found.append(Unjudged("not evaluated", problem.as_written(long)))
    return tuple(found)


def refuse_contrary_complex_cases(hunt: Hunt) -> None:
    """An inequality does not pass on its real cases while its real part fails on the others."""
    problem = hunt.problem
    if problem.relation in ("==", "!=") or not hunt.found("not real"):
        return
    left, right = (sp.re(side, evaluate=False) for side in (problem.left, problem.right))
    if problem.right.is_infinite:
        return
    parts = Hunt(replace(problem, left=left, right=right))
    try:
        for reading in hunt.found("not real"):
            parts.look(reading.point)
        parts.thoroughly(None)
    except (Refuted, Suspected) as contrary:
        point = (
            contrary.point
            if isinstance(contrary, Suspected)
            else parts.simplest(contrary.found).point
        )
        hunt.look(point)  # If the derived side is real there, this refutes the claim itself.
        raise ValueError(
            f"the derived side is complex {problem.near(point)}, and its real part contradicts the "
            "claim there, so there is no verdict; state the claim of sp.re(...), use "
            "audit.stability, or keep to the real cases with over= or given="
        ) from None


def _reached(hunt: Hunt, candidates: list[Gap], premises: Premises) -> list[Gap]:
    """The gaps that are not proved to lie outside the domain."""
    reached = []
    for gap in candidates:
        if gap.kind == "not real" and hunt.problem.complex:
            continue
        point = premises.also(gap.condition).example(hunt.problem.symbols)
        if isinstance(point, dict):
            hunt.look(point)
        if point is not False:
            reached.append(gap)
    return reached


def _reason(gap: Gap, is_derived: bool) -> Reason:
    if not is_derived:
        return "printed undefined"
    return "not real" if gap.kind == "not real" else "no value"


def _is_in(gap: Gap, problem: Problem, reading: Reading) -> bool:
    with contextlib.suppress(balls.Unsupported):
        return bool(balls.condition(gap.condition, with_floats(problem, reading.point, 256), 256))
    return False


def _as_written(problem: Problem, gap: Gap) -> sp.Basic:
    return gap._replace(
        edge=problem.as_written(gap.edge), guard=problem.as_written(gap.guard)
    ).condition
