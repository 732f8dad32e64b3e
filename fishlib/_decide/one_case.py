"""Decide one case of a claim, and work its calculus out afresh at points where that can help."""

import contextlib
from dataclasses import replace

import sympy as sp

from . import attack, functionals, unconfirmed
from .certify import read
from .claim import unknowns
from .claim.domain import INFINITIES, TOTALS, Point, related
from .claim.problem import Problem
from .decision import Decision, Unjudged, Worked
from .pose import Claim, pose
from .search.hunt import Hunt, Refuted, Suspected
from .search.points import Points


def decided(claim: Claim, problem: Problem) -> Decision:
    """The verdict on one case of a claim, or a ValueError that says why there is none."""
    if lacks_value(problem.left):
        raise no_value(problem)
    if not commutes(problem):
        if problem.relation == "==" and sp.expand(problem.gap) == 0:
            return Decision(True, "proved", "rewriting")
        raise ValueError("no verdict on symbols that do not commute; use explicit matrices")
    if any(len(ends) < 3 for each in problem.gap.atoms(sp.Integral) for ends in each.limits):
        raise ValueError(
            "an indefinite integral is known only up to a constant, so there is no verdict; "
            "give its limits, or compare derivatives"
        )
    if unknowns.are_bound(sp.Tuple(problem.left, problem.right, *problem.conditions)):
        return functionals.decided(claim, problem)
    try:
        hunt = attack.glanced(problem)
        if problem.unworked and hunt.found("unknown"):
            if not problem.symbols:
                hunt.offer({})  # The certifier can bound a tail, which the search does not.
            return _on_sympys_word(claim, unconfirmed.with_proposals(hunt.problem))
        return _upheld(claim, hunt)
    except Refuted as refuted:
        return attack.refutation(refuted)


def _upheld(claim: Claim, hunt: Hunt) -> Decision:
    """Attack the problem, and then look afresh wherever a search cannot see."""
    problem = hunt.problem
    try:
        found = attack.upheld(hunt)
    except attack.TooFewPoints:
        if refuted := _refuted_afresh(claim, problem, [r.point for r in hunt.found("unknown")][:3]):
            return refuted
        raise
    if found.method != "sampled":
        return found
    # A search cannot land on a closed end such as t = log(3)/r. An equality puts it there.
    for end in sorted(sp.Tuple(*claim.domain.given).atoms(sp.Le, sp.Ge), key=str):
        _glance_at(
            claim.also([*problem.case_as_written, related(end.lhs, "==", end.rhs)]), problem.complex
        )
    # An ordinary point that cannot be evaluated stands for a whole region, so it must be settled.
    blind = [reading.point for reading in hunt.ordinary if reading.state == "unknown"]
    for point in blind[:3] if problem.unworked else []:
        if not (there := _afresh(claim, problem, point)).true:
            return there
    return found


def _glance_at(claim: Claim, is_complex: bool) -> None:
    """Raise `Refuted` if a glance refutes the claim, and refuse if it shows only ties."""
    try:
        problems = [p for p in pose(claim) if not p.diverges]
        hunts = [attack.glanced(replace(p, complex=is_complex)) for p in problems]
    except ValueError:
        return
    for hunt in hunts:
        if not hunt.found("true") and (ties := hunt.found("tie")):
            raise attack.too_close(hunt.problem, ties[0])


def _on_sympys_word(claim: Claim, problem: Problem) -> Decision:
    """Search with SymPy's values. A point that looks false is worked out again on its own."""
    try:
        hunt = attack.glanced(problem)
        found = _upheld(claim, hunt)
    except Suspected as suspected:
        points = Points(problem)
        simple = [dict.fromkeys(problem.symbols, sp.S.One), *(points.simple() for _ in range(12))]
        suspects = [point for point in simple if read(problem, point).state == "false"]
        if refuted := _refuted_afresh(claim, problem, [*suspects[:3], suspected.point]):
            return refuted
        raise unconfirmed.Contradicted(
            f"SymPy's value of {problem.rests_on[0]} is against the claim, but could not be "
            "confirmed, so there is no verdict; give the closed form yourself"
        ) from None
    if not found.true or not problem.rests_on:
        return found
    true = [r.point for r in hunt.ordinary if r.state == "true"] or [hunt.found("true")[0].point]
    unconfirmed.cross_check(problem, true[:12])
    for point in unconfirmed.ties(problem, true[0]):
        if read(problem, point).state == "outside":
            continue
        try:
            if not (there := _afresh(claim, problem, point)).true:
                return there
        except unconfirmed.Contradicted:
            raise
        except ValueError:
            unseen = Unjudged("not evaluated", point=problem.in_full(point))
            found = replace(found, unjudged=(*found.unjudged, unseen))
    return found


def _afresh(claim: Claim, problem: Problem, point: Point) -> Decision:
    """Decide the claim at one point. Calculus without parameters can more often be confirmed."""
    fixed = tuple(related(s, "==", value) for s, value in problem.in_full(point).items())
    there = replace(pose(claim.also(fixed))[0], case=fixed)
    if there.diverges:
        raise no_value(there)
    if there.symbols:
        raise ValueError(
            f"{problem.operations[0]} cannot be worked out {problem.near(point)}, so there is no "
            "verdict; give its closed form"
        )
    return with_working(decided(claim, there), [there])


def _refuted_afresh(claim: Claim, problem: Problem, points: list[Point]) -> Decision | None:
    if not problem.symbols or not problem.operations:
        return None
    for point in points:
        with contextlib.suppress(ValueError):
            if not (there := _afresh(claim, problem, point)).true:
                return there
    return None


def commutes(problem: Problem) -> bool:
    """Whether all its symbols stand for numbers."""
    symbols = sp.Tuple(problem.left, problem.right).atoms(sp.Symbol)
    return all(symbol.is_commutative for symbol in symbols)


def lacks_value(side: sp.Expr) -> bool:
    """Whether a side has no value anywhere."""
    return side is sp.nan or (side.has(sp.zoo) and not side.has(sp.Piecewise))


def no_value(problem: Problem) -> ValueError:
    """The refusal for a case in which a side has no value, or no finite one."""
    if not problem.operations:
        return ValueError(f"the derived side is undefined, so there is no verdict: {problem.left}")
    where = f" where {sp.And(*problem.case_as_written)}" if problem.case else ""
    return ValueError(
        f"{why_no_value(problem)}{where}, so there is no verdict; keep to where it has a value "
        "with over= or given="
    )


def why_no_value(problem: Problem) -> str:
    """Which operation leaves a side without a finite value, and how."""
    totals = [each for each in problem.operations if isinstance(each, TOTALS)]
    others = [each for each in problem.operations if each not in totals]
    if others and not problem.diverges:
        return f"{others[0]} does not exist"
    if isinstance(totals[0], sp.Integral) and not totals[0].has(*INFINITIES):
        return f"{totals[0]} meets a pole and has no finite value"
    return f"{totals[0]} has no finite value"


def with_working(found: Decision, problems: list[Problem]) -> Decision:
    """The decision, with the sides of each case as they stand after confirmed calculus."""
    if found.worked or not problems[0].operations:
        return found
    worked = (
        Worked(p.as_written(p.left), p.as_written(p.right), p.case_as_written) for p in problems
    )
    return replace(found, worked=tuple(worked))
