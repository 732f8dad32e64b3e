"""Decide a claim case by case, and put the cases together."""

import contextlib
from dataclasses import replace
from typing import Any

import sympy as sp

from . import attack, functionals, one_case, unconfirmed
from .budget import time_limit
from .certify import read
from .claim import unknowns
from .claim.domain import UNKNOWNS, Domain
from .claim.problem import Problem
from .decision import Decision, Reason, Unjudged
from .pose import Claim, pose
from .search.hunt import Hunt, Refuted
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
            if (
                one_case.commutes(problem)
                and not problem.gap.has(*UNKNOWNS)
                and not problem.diverges
            ):
                try:
                    Hunt(problem).glance()
                except Refuted:
                    return True
    return False


def worked_out(formula: Any, domain: Domain) -> tuple[sp.Expr, tuple[sp.Expr, ...]]:
    """A formula with its calculus worked out, and the operations whose value is only SymPy's.

    It is NaN where it has no finite value, and raises if that is everywhere. What Arb can evaluate
    may be left as it is.
    """
    pieces = []
    rests_on: list[sp.Expr] = []
    with time_limit():
        problems = pose(Claim(formula, "==", 0, domain))
        if all(p.operations and (p.diverges or one_case.lacks_value(p.left)) for p in problems):
            cause = one_case.why_no_value(problems[0])
            raise ValueError(f"the recomputed value is undefined, so there is no verdict: {cause}")
        for problem in problems:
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
        return one_case.with_working(one_case.decided(claim, problems[0]), problems)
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
            return one_case.with_working(found, [problem])
    if refusals or not upheld:
        raise refusals[0] if refusals else one_case.no_value(problems[0])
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
    return one_case.with_working(whole, [problem for problem, _ in upheld])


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
    if one_case.lacks_value(problem.left):
        # A kink or a pole may go unsaid. An equation for a limit also claims that it exists.
        lacks_limit = problem.left is sp.nan and sp.Tuple(*problem.operations).has(sp.Limit)
        if problem.relation == "==" and (lacks_limit or (problem.diverges and not is_thin)):
            raise one_case.no_value(problem)
        return left_out("no value")
    try:
        found = one_case.decided(claim, problem)
    except attack.TooFewPoints as few:
        if not is_thin or few.has_unconfirmed_values:
            raise
        return left_out("not evaluated")
    if not found.true and problem.diverges:
        raise one_case.no_value(problem)
    return found


def _misses_chosen_point(problem: Problem) -> bool:
    return any(c.subs(problem.at) is sp.false for c in problem.case) if problem.at else False


def _in_case(part: Unjudged, problem: Problem) -> Unjudged:
    if part.condition is None:
        return part
    return replace(part, condition=sp.And(part.condition, sp.And(*problem.case_as_written)))
