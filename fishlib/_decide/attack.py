"""The order of attack on one problem: a glance for a counterexample, a proof, a thorough search."""

import contextlib
from dataclasses import replace
from typing import Any

import sympy as sp
from flint import acb, arb

from . import coverage
from .arithmetic import balls
from .certify import Reading
from .claim.domain import INFINITIES, RELATIONS
from .claim.problem import Problem
from .decision import Basis, Decision
from .prove import rewriting, smt
from .prove.translation import Translated, translated
from .search.hunt import Hunt, Refuted
from .search.points import near

_FEWEST_POINTS = 12


class TooFewPoints(ValueError):
    """The search could not judge the claim at enough points."""

    def __init__(self, message: str, has_unconfirmed_values: bool = False) -> None:
        super().__init__(message)
        #: Whether there were points, at which a limit, an integral or a sum may have no value.
        self.has_unconfirmed_values = has_unconfirmed_values


def glanced(problem: Problem) -> Hunt:
    """A search that has tried a few points. It raises `Refuted` if one is a counterexample."""
    hunt = Hunt(problem)
    hunt.glance()
    if problem.relation in ("==", "!=") and problem.left.has(sp.I) and not problem.complex:
        hunt.sample(1, 40)
        if all(reading.state != "true" for reading in hunt.ordinary):
            return glanced(replace(problem, complex=True))
    return hunt


def upheld(hunt: Hunt) -> Decision:
    """Prove the claim, or else search until it is refuted or has stood at enough points."""
    problem = hunt.problem
    translation = translated(problem)
    if translation and not hunt.found("true"):
        point = translation.solver.find(translation.defined, effort=3)
        if isinstance(point, dict):
            hunt.look(point, inside=translation.solver.exact_domain)
    proof = None if problem.rests_on else _proof(hunt, translation)
    if not proof or not hunt.found("true"):
        hunt.thoroughly(translation)
    unjudged, reaches_into_gaps = coverage.coverage(hunt, translation)
    if reaches_into_gaps and proof in ("solver", "rewriting"):
        proof = "rewriting" if _is_identity(problem) else None
        hunt.thoroughly(translation)
    coverage.refuse_contrary_complex_cases(hunt)
    unjudged += coverage.strays(hunt, proved=bool(proof))
    # A proof is empty if no point meets the conditions, so it needs one too.
    if proof and hunt.found("true", "tie"):
        return Decision(True, "proved", proof, unjudged=unjudged)
    true = hunt.found("true")
    for reading in _agreements(hunt)[:2]:
        hunt.offer(reading.point)
    if hunt.doubts:
        raise too_close(problem, hunt.doubts[0])
    if true and not problem.symbols:
        digits = 9 if problem.gap.has(sp.Integral) else 30
        if problem.floats:
            digits = min(digits, 12)
        return Decision(True, "computed", "digits", digits=digits, rests_on=problem.rests_on)
    if problem.complex and problem.relation == "!=":
        raise ValueError(
            "complex values can be equal at isolated points, which a search would miss, so there "
            "is no verdict; state the claim of a real or an imaginary part"
        )
    may_be_few = all(symbol.is_integer for symbol in problem.symbols) or any(
        isinstance(condition, sp.Eq) for condition in problem.case
    )
    if len(true) < (1 if may_be_few else _FEWEST_POINTS):
        raise _too_few(hunt)
    unjudged += coverage.long_sums(problem)
    return Decision(True, "sampled", "search", unjudged=unjudged, rests_on=problem.rests_on)


def refutation(refuted: Refuted) -> Decision:
    """The simplest form of a counterexample, in the terms of the claim as it was written."""
    problem, found = refuted.hunt.problem, refuted.hunt.simplest(refuted.found)
    point = problem.in_full(found.point)
    if found.approximate:
        fractions = {symbol: near(value) for symbol, value in point.items()}
        point = {s: value if value.q < 10**6 else value.n(9) for s, value in fractions.items()}
    left, right = (_number(side, problem.complex) for side in (found.left, found.right))
    return Decision(False, "counterexample", "point", point, left, right, found.approximate)


def too_close(problem: Problem, reading: Reading) -> ValueError:
    """The refusal for a point that is neither a counterexample nor shown not to be one."""
    return ValueError(
        f"the two sides cannot be told apart {problem.near(reading.point)}, so there is no "
        "verdict; use <= or >=, or leave that place out with over= or given="
    )


def _too_few(hunt: Hunt) -> TooFewPoints:
    problem = hunt.problem
    unworked = problem.unworked or sorted(problem.gap.atoms(sp.Derivative), key=str)
    if unworked and hunt.found("unknown"):
        where = f" where {sp.And(*problem.case_as_written)}" if problem.case else ""
        return TooFewPoints(
            f"{unworked[0]} has no value that could be confirmed{where}, so there is no verdict; "
            "if it has one, give its closed form, or compute it in a statement with cases=",
            has_unconfirmed_values=bool(problem.unworked),
        )
    equations = [c for c in problem.conditions if isinstance(c, sp.Eq) and c.has(sp.Function)]
    if equations and not hunt.found("true"):
        return TooFewPoints(
            f"no exact solution of {problem.as_written(equations[0])} was found, so there is no "
            "verdict; solve it for one of its symbols, or give the solution as a float in cases="
        )
    if undefined := hunt.found("undefined"):
        return TooFewPoints(
            f"the printed side has no value {problem.near(undefined[0].point)}, so there is no "
            "verdict; narrow the range with over= or given="
        )
    return TooFewPoints(
        f"only {len(hunt.found('true'))} points meet the conditions and give both sides a value, "
        "so there is no verdict; check over= and given=, and the symbols' assumptions"
    )


def _agreements(hunt: Hunt) -> list[Reading]:
    """Where the digits of the two sides agree. More digits, or algebra, may tell them apart."""
    return [r for r in hunt.found("true", "tie") if r.gap is not None and r.gap.is_zero()]


def _proof(hunt: Hunt, translation: Translated | None) -> Basis | None:
    """How the claim was proved outside its gaps, if it was. The solver may refute it instead."""
    problem = hunt.problem
    sides = (problem.left, problem.right)
    if any(side in INFINITIES for side in sides):
        are_plain = all(side in INFINITIES or not side.has(*INFINITIES) for side in sides)
        true = RELATIONS[problem.relation](*(INFINITIES.get(side, 0) for side in sides))
        return "rewriting" if are_plain and true else None
    margins = (reading.gap for reading in hunt.found("true") if reading.gap is not None)
    if not problem.symbols and any(not margin.is_zero() for margin in margins):
        return "interval"
    allows_tie = RELATIONS[problem.relation](0, 0)
    difference = problem.left - problem.right
    if allows_tie and translation and translation.sides:
        with contextlib.suppress(smt.TooHard):
            left, right, _ = translation.sides
            if smt.sign(left.value - right.value, "==") == smt.TRUE:
                return "rewriting"
    if problem.relation == "==" and not problem.tolerance and _is_identity(problem):
        return "rewriting"
    with contextlib.suppress(smt.TooHard):
        if translation and _solver_proves(hunt, translation):
            return "solver"
    if not allows_tie or problem.floats or _sides_differ(hunt):
        return None
    is_zero = rewriting.rewrites_to_zero if problem.symbols else rewriting.is_zero
    return "rewriting" if is_zero(difference) else None


def _is_identity(problem: Problem) -> bool:
    allows_tie = RELATIONS[problem.relation](0, 0)
    return allows_tie and rewriting.expands_to_zero(problem.left - problem.right)


def _sides_differ(hunt: Hunt) -> bool:
    pairs = ((reading.left, reading.right) for reading in hunt.found("true"))
    return any(isinstance(x, acb) and isinstance(y, acb) and not x.overlaps(y) for x, y in pairs)


def _solver_proves(hunt: Hunt, translation: Translated) -> bool:
    solver, sides = translation
    if sides is None:
        return False
    false = smt.negated(smt.sign(sides[2].value, hunt.problem.sense))
    point = solver.find(translation.defined, false, effort=4 if solver.exact else 2)
    if isinstance(point, dict):
        reading = hunt.look(point, inside=solver.exact_domain)
        hunt.offer(point)
        if solver.exact:  # Then the claim is false, though that could not be certified.
            hunt.doubts.append(reading)
    return point is False


def _number(value: Any, may_be_complex: bool) -> sp.Expr | None:
    """A side's value for display. It is None if that had to be real, and is not."""
    if not isinstance(value, acb):
        return value
    if not (may_be_complex or value.imag.contains(0)):
        return None
    with balls.precision(256):
        return _digits(value.real) + _digits(value.imag) * sp.I


def _digits(part: arb) -> sp.Expr:
    """The middle of a ball. That of a wide one is rounded to about the digits that are known."""
    if part.contains(0):
        return sp.S.Zero
    bits = part.rel_accuracy_bits()
    return sp.Float(part.mid().str(60 if bits > 24 else max(2, bits * 3 // 10), radius=False), 60)
