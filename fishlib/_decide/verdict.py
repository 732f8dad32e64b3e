"""The order of attack: a glance for a counterexample, then a proof, then a thorough search."""

import contextlib
import functools
from dataclasses import replace
from typing import Any

import sympy as sp
from flint import acb

from .arithmetic import balls
from .budget import attempt, time_limit
from .certify import Reading, read, with_floats
from .claim import calculus, unknowns
from .claim.domain import RELATIONS, Domain, exact, related
from .claim.problem import Problem, pose
from .decision import Decision, Unjudged
from .prove import rewriting, smt
from .prove.translation import Algebra, translated
from .search import places
from .search.hunt import Hunt, Refuted
from .search.points import MOST_TERMS, near

_FEWEST_POINTS = 12
_SOLVER, _SYMPY = "solver", "rewriting"
_SOMEWHERE = (Unjudged("no value"),)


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
    with time_limit():
        if clear := places.clear_of_poles(left, right, domain):
            return replace(decide(left, relation, right, clear, tolerance), unjudged=_SOMEWHERE)
        problem = pose(left, relation, right, domain)
        allowed = _allowed(tolerance if relation == "==" else None)
        if not problem.gap.is_commutative or unknowns.are_bound(
            sp.Tuple(problem.left, problem.right, *problem.conditions)
        ):
            return _with_unknown_functions(problem, domain, allowed)
        if allowed and problem.gap != 0:
            problem = replace(problem, tolerance=allowed)
        hunt = Hunt(problem)
        try:
            hunt.glance()
            if relation in ("==", "!=") and problem.left.has(sp.I):
                hunt.sample(1, 40)
                if all(reading.state != "true" for reading in hunt.ordinary):
                    hunt = Hunt(replace(problem, complex=True))
                    hunt.glance()
            found = _upheld(hunt)
            # A search cannot land on a closed end such as t = log(3)/r. An equality puts it there.
            for end in places.closed_ends(domain) if found.method == "sampled" else []:
                try:
                    there = pose(left, relation, right, domain.also([end]))
                    hunt = Hunt(replace(there, tolerance=allowed, complex=hunt.problem.complex))
                    hunt.glance()
                except ValueError:
                    continue
                if not hunt.found("true") and (ties := hunt.found("tie")):
                    raise _too_close(there, ties[0])
            for place, needed in places.unworked(hunt, found.method == "sampled"):
                try:
                    there = pose(left, relation, right, domain.also(place))
                except ValueError:
                    continue
                if there.gap.has(sp.Limit) or calculus.diverges(there.left):
                    continue
                hunt = Hunt(replace(there, tolerance=allowed, complex=hunt.problem.complex))
                hunt.glance()
                if needed and hunt.found("unknown") and not hunt.found("true"):
                    raise ValueError(
                        f"{problem.unworked[0]} cannot be worked out "
                        f"{_near(there, hunt.found('unknown')[0])}, so there is no verdict; "
                        "keep to where it converges with over= or given="
                    )
            return found
        except Refuted as refuted:
            return _refuted(hunt, refuted)


def differ(
    left: Any, right: Any, domain: Domain, tolerance: tuple[float, float] | None = None
) -> bool:
    """Whether a glance certifies that two formulas differ. False says nothing."""
    with time_limit(), contextlib.suppress(ValueError):
        problem = replace(pose(left, "==", right, domain), tolerance=_allowed(tolerance))
        try:
            if problem.gap.is_commutative and not problem.gap.has(*unknowns.UNKNOWNS):
                Hunt(problem).glance()
        except Refuted:
            return True
    return False


def _allowed(tolerance: tuple[float, float] | None) -> tuple[sp.Expr, sp.Expr] | None:
    return (exact(tolerance[0]), exact(tolerance[1])) if tolerance else None


def _upheld(hunt: Hunt) -> Decision:
    """Prove the claim, or else search until it is refuted or has stood at enough points."""
    problem, summed = hunt.problem, hunt.problem.summed()
    algebra = translated(summed)
    if algebra and not hunt.found("true"):
        defined = algebra.term(summed.left).defined, algebra.term(summed.right).defined
        if isinstance(point := algebra.find(*defined, effort=3), dict):
            hunt.look(point, inside=algebra.exact_domain)
    proof = _proof(hunt, summed, algebra)
    # A closed form may be wrong at an end of its range, so its proof is searched as well.
    if not proof or not hunt.found("true") or problem.unworked != (summed.left, summed.right):
        hunt.thoroughly(algebra)
    if not proof and (far := _refuted_far_out(problem, summed)):
        return far
    true = hunt.found("true")
    exceptions = _exceptions(hunt, summed, algebra)
    for reading in true[:1]:
        _confirm_calculus(problem, reading)
    partial = bool(hunt.found("unreal", "unknown")) if problem.symbols else False
    if algebra and (algebra.exact or not partial):
        undefined = smt.negated(algebra.term(summed.left).defined)
        partial = algebra.find(undefined) is not False
    unjudged = tuple(Unjudged("printed undefined", related(d, "==", 0)) for d in exceptions)
    if partial:
        unjudged += _SOMEWHERE
    if proof and (true or hunt.found("tie")):
        return Decision(True, "proved", proof, unjudged=unjudged)
    if true and not problem.symbols:
        digits = 12 if problem.floats else 30
        return Decision(True, "computed", "digits", digits=digits)
    if hunt.doubts:
        raise _too_close(problem, hunt.doubts[0])
    whole = all(symbol.is_integer for symbol in problem.symbols)
    if len(true) < (1 if whole else _FEWEST_POINTS):
        unsolved = problem.gap.atoms(sp.Integral, sp.Sum, sp.Product)
        raise ValueError(
            f"{min(unsolved, key=str)} has no closed form that can be evaluated rigorously, so "
            "there is no verdict; give its closed form, or compute it in a statement with cases="
            if unsolved and hunt.found("unknown")
            else f"only {len(true)} points meet the conditions and give both sides a value, so "
            "there is no verdict; check over= and given=, and the symbols' assumptions"
        )
    return Decision(True, "sampled", "search", unjudged=unjudged)


def _too_close(problem: Problem, reading: Reading) -> ValueError:
    return ValueError(
        f"the two sides cannot be told apart {_near(problem, reading)}, so there is no "
        "verdict; use <= or >=, or leave that place out with over= or given="
    )


def _refuted_far_out(problem: Problem, summed: Problem) -> Decision | None:
    """A sum is added term by term only so far. Its closed form can be searched beyond that."""
    if summed == problem or summed.gap.has(sp.Sum, sp.Product):
        return None
    hunt = Hunt(summed)
    try:
        hunt.thoroughly(None)
    except Refuted as refuted:
        point = refuted.reading.point
        beyond = any(s.is_integer and abs(value) > MOST_TERMS for s, value in point.items())
        if (state := read(problem, point).state) == "false" or (beyond and state != "true"):
            return _refuted(hunt, refuted)
    except balls.Unsupported:
        pass
    return None


def _proof(hunt: Hunt, problem: Problem, algebra: Algebra | None) -> Any:
    """How the claim was proved, if it was. The solver may refute it instead."""
    if {problem.left, problem.right} & {sp.oo, -sp.oo}:
        signs = [
            sp.sign(s) if s.is_infinite else 0 if s.is_finite else None
            for s in (problem.left, problem.right)
        ]
        return _SYMPY if None not in signs and RELATIONS[problem.relation](*signs) else None
    if not problem.symbols and any(
        r.gap is not None and not r.gap.is_zero() for r in hunt.found("true")
    ):
        return "interval"
    equal = RELATIONS[problem.relation](0, 0)
    if equal and algebra:
        with contextlib.suppress(smt.TooHard):
            if smt.sign(algebra.term(problem.left - problem.right).value, "==") == smt.TRUE:
                return _SYMPY
    if problem.relation == "==" and not problem.tolerance and rewriting.expands_to_zero(problem):
        return _SYMPY
    with contextlib.suppress(smt.TooHard):
        if algebra and _solver_proves(hunt, problem, algebra):
            return _SOLVER
    if not problem.symbols and equal and rewriting.is_zero(problem.left - problem.right):
        return _SYMPY
    if problem.tolerance and any(_are_apart(r.left, r.right) for r in hunt.found("true")):
        return None  # Rewriting could only show that the sides are equal.
    return _SYMPY if not problem.floats and rewriting.simplifies(problem) else None


def _are_apart(left: Any, right: Any) -> bool:
    return isinstance(left, acb) and isinstance(right, acb) and not left.overlaps(right)


def _solver_proves(hunt: Hunt, problem: Problem, algebra: Algebra) -> bool:
    left, right, gap = map(algebra.term, (problem.left, problem.right, problem.gap))
    false = smt.negated(smt.sign(gap.value, problem.sense))
    point = algebra.find(left.defined, right.defined, false, effort=4 if algebra.exact else 2)
    if isinstance(point, dict):
        reading = hunt.look(point, inside=algebra.exact_domain)
        # At an irrational point, digits cannot show an exact tie. The solver's arithmetic has.
        tied = reading.gap is not None and reading.gap.is_zero()
        if tied and algebra.exact and problem == hunt.problem:
            raise Refuted(replace(reading, state="false"))
    if point is not False:
        return False
    if problem.relation != "!=":
        point = algebra.find(left.defined, right.finite, smt.negated(right.real), effort=3)
        if isinstance(point, dict):
            reading = hunt.look(point, inside=algebra.exact_domain)
            if algebra.exact and reading.state == "undefined":
                raise Refuted(replace(reading, state="false"))
        if point is not False:
            return False
    # The solver passes over negative radicands, where the derived side may be real all the same.
    point = algebra.find(smt.negated(left.real))
    if point is False:
        return True
    if isinstance(point, dict):
        hunt.look(point, inside=algebra.exact_domain)
    hunt.thoroughly(None)
    roots = [p.base for p in problem.left.atoms(sp.Pow) if not p.exp.is_integer]
    roots += [logarithm.args[0] for logarithm in problem.left.atoms(sp.log)]
    values = (near(root, r.point) for r in hunt.found("true") for root in roots)
    return not any(value.is_negative for value in values)


def _exceptions(hunt: Hunt, problem: Problem, algebra: Algebra | None) -> tuple[sp.Expr, ...]:
    """The printed side may be 0/0 at isolated places, but not along a whole stretch."""
    found = []
    for divisor in sorted(
        {p.base for p in problem.right.atoms(sp.Pow) if p.exp.is_negative}, key=str
    ):
        if divisor.is_nonzero or not divisor.free_symbols <= set(problem.symbols):
            continue
        if algebra is None:
            vanishes = any(near(divisor, r.point) == 0 for r in hunt.found("undefined"))
        else:
            left, right = algebra.term(problem.left), algebra.term(problem.right)
            zero = algebra.condition(related(divisor, "==", 0))
            point = algebra.find(left.defined, smt.negated(right.finite), zero)
            vanishes = point is not False
        if vanishes:
            found.append(divisor)
    if not all(divisor.is_rational_function() for divisor in found):
        hunt.thoroughly(algebra)
    for reading in hunt.found("undefined"):
        beside = {
            symbol: value + (1 if symbol.is_integer else (abs(value) or 1) / sp.S(977 + 31 * n))
            for n, (symbol, value) in enumerate(reading.point.items())
        }
        by_zero = any(near(d, reading.point) == 0 == near(d, beside) for d in found)
        certain = by_zero or (problem.right in (sp.nan, sp.zoo) and not problem.solved)
        if (certain or reading in hunt.ordinary) and read(
            hunt.problem, beside
        ).state == "undefined":
            if certain and not any(symbol.is_integer for symbol in problem.symbols):
                raise Refuted(replace(reading, state="false"))
            if not by_zero:
                raise ValueError(
                    f"the printed side has no value {_near(problem, reading)}, so there is no "
                    "verdict; narrow the range with over= or given="
                )
    return tuple(divisor.xreplace(problem.stand_ins) for divisor in found)


def _refuted(hunt: Hunt, refuted: Refuted) -> Decision:
    problem = hunt.problem
    reading = refuted.reading if refuted.roughly else hunt.simplest(refuted.reading)
    _confirm_calculus(problem, reading)
    if any(
        len(limit) < 3 for i in sp.Tuple(*problem.unworked).atoms(sp.Integral) for limit in i.limits
    ):
        raise ValueError(
            "an indefinite integral is known only up to a constant, so there is no verdict; "
            "give its limits, or compare derivatives"
        )
    point = problem.in_full(reading.point)
    if refuted.roughly:
        point = {
            symbol: value if value.q < 10**6 else value.n(9)
            for symbol, value in ((s, near(v)) for s, v in point.items())
        }
    left, right = (_number(side, problem.complex) for side in (reading.left, reading.right))
    return Decision(False, "counterexample", "point", point, left, right)


def _with_unknown_functions(problem: Problem, domain: Domain, tolerance: Any) -> Decision:
    """Inside an integral or a sum, only rewriting can prove, and only an example can refute."""
    sides, met = sp.Tuple(*problem.unworked), not problem.conditions
    rest = sp.Tuple(problem.gap, *problem.conditions)
    cancels = problem.gap.is_commutative and not unknowns.are_bound(rest) and not problem.floats
    if cancels and not tolerance:  # The same integral stands on both sides.
        found = decide(problem.gap, problem.relation, 0, domain)
        if found.true:
            return found
    if (
        problem.gap.is_commutative
        and not problem.floats
        and not sp.Tuple(*problem.conditions).has(*unknowns.UNKNOWNS)
    ):
        for (left, right), chosen in unknowns.examples(sides):
            with contextlib.suppress(ValueError):
                hunt = Hunt(
                    replace(pose(left, problem.relation, right, domain), tolerance=tolerance)
                )
                try:
                    hunt.glance()
                except Refuted as refuted:
                    found = _refuted(hunt, refuted)
                    return replace(
                        found,
                        point=chosen | found.point,
                    )
                met = met or bool(hunt.found("true"))
    linear = replace(problem, left=_spread(problem.left), right=_spread(problem.right))
    joined = replace(
        linear, left=unknowns.between_ends(linear.left - linear.right), right=sp.S.Zero
    )
    equal = RELATIONS[problem.relation](0, 0) and any(
        map(rewriting.expands_to_zero, (linear, joined))
    )
    signed = replace(problem, left=unknowns.signed(problem.left - problem.right), right=sp.S.Zero)
    if met and (equal or rewriting.simplifies(linear) or rewriting.simplifies(signed)):
        return Decision(True, "proved", "rewriting")
    if limits := [x for x in problem.gap.atoms(sp.Limit) if not x.has(*unknowns.UNKNOWNS)]:
        raise ValueError(
            f"SymPy finds no one value for {min(limits, key=str)}, so there is no verdict; give "
            "its symbols signs that settle it, or write it out for each case"
        )
    raise ValueError(
        "no verdict on symbols that do not commute; use explicit matrices"
        if not problem.gap.is_commutative
        else "no verdict on an unknown function inside an integral, a sum or a limit: no proof was "
        "found, and no example refutes it; put a definite function in its place"
    )


def _spread(side: sp.Expr) -> sp.Expr:
    """Integrals and sums term by term, with their constant factors outside."""
    return attempt(lambda: sp.factor_terms(sp.expand(side)).as_dummy(), 500_000) or side


def _confirm_calculus(problem: Problem, reading: Reading) -> None:
    """SymPy's integrals and infinite sums are sometimes wrong, so hold them to their digits."""
    for side, value in zip(problem.unworked, (reading.left, reading.right), strict=True):
        if (
            side in (problem.left, problem.right)
            or side.has(sp.Limit, sp.DiracDelta)
            or not isinstance(value, acb)
        ):
            continue
        try:
            direct = balls.enclose(side, with_floats(problem, reading.point, 64), 64)
            wrong = direct.is_finite() and not direct.overlaps(value)
        except balls.Unsupported:
            number = side.subs(reading.point)
            rough = attempt(functools.partial(_roughly, number), 500_000)
            wrong = rough is not None and abs(rough - complex(value)) > 1e-3 * (abs(rough) + 1e-9)
        if wrong:
            raise ValueError(
                f"SymPy's closed form of {side} disagrees with its numerical value "
                f"{_near(problem, reading)}, so there is no verdict; give the closed form yourself"
            )


def _roughly(number: sp.Expr) -> complex:
    return complex(number.evalf(6, strict=True))


def _near(problem: Problem, reading: Reading) -> str:
    place = ", ".join(f"{s} = {v.n(6)}" for s, v in problem.in_full(reading.point).items())
    return f"near {place}" if place else "by their digits"


def _number(value: Any, may_be_complex: bool) -> sp.Expr | None:
    if not isinstance(value, acb):
        return value
    if not (may_be_complex or value.imag.contains(0)):
        return None
    with balls.precision(256):
        parts = [
            0 if part.contains(0) else sp.Float(part.mid().str(60, radius=False), 60)
            for part in (value.real, value.imag)
        ]
    return sp.S(parts[0]) + parts[1] * sp.I


def worked_out(formula: Any, domain: Domain) -> tuple[sp.Expr, tuple[sp.Expr, ...]]:
    """A formula with its calculus worked out, and the operations that are not confirmed."""
    return pose(formula, "==", 0, domain).left, ()
