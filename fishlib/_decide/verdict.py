"""Decide a claim case by case, and put the cases together."""

import contextlib
from dataclasses import replace
from typing import Any

import sympy as sp

from . import attack, functionals, unconfirmed
from .budget import time_limit
from .certify import read
from .claim import unknowns
from .claim.domain import INFINITIES, TOTALS, UNKNOWNS, Domain, Point, related
from .claim.problem import Problem
from .decision import Decision, Reason, Unjudged, Worked
from .pose import Claim, pose
from .search.hunt import Hunt, Refuted, Suspected
from .search.points import Points

#: From the weakest to the strongest.
_BASES = ("search", "digits", "solver", "rewriting", "interval")


def decide(
    left: Any,
    relation: str,
    right: Any,
    domain: Domain,
    tolerance: tuple[float, float] | None = None,
) -> Decision:
    """Decide ``left relation right`` wherever ``left``, the derived side, is real, or raise.

    With a relative and an absolute ``tolerance``, an equality is an approximation.
    """
    claim = Claim(left, relation, right, domain, tolerance)
    with time_limit():
        found = _decided(claim)
        if found.true or (free := unknowns.unreached(domain.conditions(), found.point)) is None:
            return found
        # The condition may be meant at every argument, and only a whole function can meet that.
        if refuted := functionals.by_example(claim)[0]:
            return refuted
    raise ValueError(
        f"a condition binds an unknown only as it is written, and so leaves {free} free; "
        "state that condition too, or use a definite function or plain symbols"
    )


def differ(
    left: Any, right: Any, domain: Domain, tolerance: tuple[float, float] | None = None
) -> bool:
    """Whether a glance certifies that two formulas differ. False says nothing."""
    with time_limit(), contextlib.suppress(ValueError):
        for problem in pose(Claim(left, "==", right, domain, tolerance)):
            if _commutes(problem) and not problem.gap.has(*UNKNOWNS) and not problem.diverges:
                try:
                    Hunt(problem).glance()
                except Refuted:
                    return True
    return False


def worked_out(formula: Any, domain: Domain) -> tuple[sp.Expr, tuple[sp.Expr, ...]]:
    """A formula with its calculus worked out, and the operations whose value is only SymPy's.

    It is NaN where it has no finite value. What Arb can evaluate may be left as it is.
    """
    pieces = []
    rests_on: list[sp.Expr] = []
    with time_limit():
        for problem in pose(Claim(formula, "==", 0, domain)):
            point = Points(problem).simple()
            if problem.unworked and read(problem, point, inside=True).state == "unknown":
                problem = unconfirmed.with_proposals(problem)
                unconfirmed.cross_check(problem, [point])
                rests_on += problem.rests_on
            value = sp.nan if problem.left.is_infinite else problem.as_written(problem.left)
            pieces.append((value, sp.And(*problem.case_as_written)))
    whole = pieces[0][0] if len(pieces) == 1 else sp.Piecewise(*pieces)
    return whole, tuple(dict.fromkeys(rests_on))


def _decided(claim: Claim) -> Decision:
    """A counterexample in any case refutes. Otherwise a refusal in any case is one of the whole."""
    problems = pose(claim)
    if len(problems) == 1:
        return _with_working(_case(claim, problems[0]), problems)
    upheld, unjudged, refusals = [], [], []
    for problem in sorted(problems, key=_misses_chosen_point):
        try:
            found = _one_of_several(claim, problem)
        except ValueError as refusal:
            refusals.append(refusal)
            continue
        if isinstance(found, Unjudged):
            unjudged.append(found)
        elif found.true:
            upheld.append((problem, found))
        else:
            return _with_working(found, [problem])
    if refusals or not upheld:
        raise refusals[0] if refusals else _no_value(problems[0])
    decisions = [found for _, found in upheld]
    basis = min((found.basis for found in decisions), key=_BASES.index)
    is_proved = all(found.method == "proved" for found in decisions)
    whole = Decision(
        True,
        "proved" if is_proved else "sampled",
        basis if is_proved else "search",
        unjudged=(*unjudged, *(_in_case(u, p) for p, found in upheld for u in found.unjudged)),
        rests_on=tuple(dict.fromkeys(each for found in decisions for each in found.rests_on)),
    )
    return _with_working(whole, [problem for problem, _ in upheld])


def _one_of_several(claim: Claim, problem: Problem) -> Decision | Unjudged:
    """Judge one case of several, or say why it is left out.

    An author may leave unsaid that an integral must converge. So a case in which it diverges
    accuses no one, and neither does the claim pass without it if it is false there.
    """

    def left_out(reason: Reason) -> Unjudged:
        return Unjudged(reason, sp.And(*problem.case_as_written))

    is_thin = any(isinstance(condition, sp.Eq) for condition in problem.case)
    if problem.right in (sp.nan, sp.zoo) and is_thin:
        return left_out("printed undefined")
    if _lacks_value(problem.left):
        if problem.relation == "==" and problem.diverges and not is_thin:
            raise _no_value(problem)
        return left_out("no value")
    try:
        found = _case(claim, problem)
    except attack.TooFewPoints:
        if not is_thin:
            raise
        return left_out("not evaluated")
    if not found.true and problem.diverges:
        raise _no_value(problem)
    return found


def _case(claim: Claim, problem: Problem) -> Decision:
    if _lacks_value(problem.left):
        raise _no_value(problem)
    if not _commutes(problem):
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
        raise _no_value(there)
    if there.symbols:
        raise ValueError(
            f"{problem.operations[0]} cannot be worked out {problem.near(point)}, so there is no "
            "verdict; give its closed form"
        )
    return _with_working(_case(claim, there), [there])


def _refuted_afresh(claim: Claim, problem: Problem, points: list[Point]) -> Decision | None:
    if not problem.symbols or not problem.operations:
        return None
    for point in points:
        with contextlib.suppress(ValueError):
            if not (there := _afresh(claim, problem, point)).true:
                return there
    return None


def _commutes(problem: Problem) -> bool:
    symbols = sp.Tuple(problem.left, problem.right).atoms(sp.Symbol)
    return all(symbol.is_commutative for symbol in symbols)


def _lacks_value(side: sp.Expr) -> bool:
    return side is sp.nan or (side.has(sp.zoo) and not side.has(sp.Piecewise))


def _no_value(problem: Problem) -> ValueError:
    if not problem.operations:
        return ValueError(f"the derived side is undefined, so there is no verdict: {problem.left}")
    where = f" where {sp.And(*problem.case_as_written)}" if problem.case else ""
    totals = [each for each in problem.operations if isinstance(each, TOTALS)]
    others = [each for each in problem.operations if each not in totals]
    if others and not problem.diverges:
        operation, cause = others[0], "does not exist"
    elif isinstance(totals[0], sp.Integral) and not totals[0].has(*INFINITIES):
        operation, cause = totals[0], "meets a pole and has no finite value"
    else:
        operation, cause = totals[0], "has no finite value"
    return ValueError(
        f"{operation} {cause}{where}, so there is no verdict; keep to where it has a value with "
        "over= or given="
    )


def _misses_chosen_point(problem: Problem) -> bool:
    return any(c.subs(problem.at) is sp.false for c in problem.case) if problem.at else False


def _in_case(part: Unjudged, problem: Problem) -> Unjudged:
    if part.condition is None:
        return part
    return replace(part, condition=sp.And(part.condition, sp.And(*problem.case_as_written)))


def _with_working(found: Decision, problems: list[Problem]) -> Decision:
    """The decision, with the sides of each case as they stand after confirmed calculus."""
    if found.worked or not problems[0].operations:
        return found
    worked = (
        Worked(p.as_written(p.left), p.as_written(p.right), p.case_as_written) for p in problems
    )
    return replace(found, worked=tuple(worked))
