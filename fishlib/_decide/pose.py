"""From a claim as it was written to problems: one for each case that its calculus tells apart."""

from dataclasses import dataclass, replace
from typing import Any

import sympy as sp

from . import calculus
from .claim import symbols, unknowns
from .claim.domain import BINDERS, INFINITIES, TOTALS, UNKNOWNS, Domain, Point, exact
from .claim.problem import Problem
from .prove.premises import Premises, by_cases, cases_in_terms_of


@dataclass(frozen=True)
class Claim:
    """``left relation right`` over a domain. With a tolerance, an equality is an approximation."""

    left: Any
    relation: str
    right: Any
    domain: Domain
    tolerance: tuple[float, float] | None = None

    def also(self, conditions: Any) -> "Claim":
        """The same claim, narrowed by more conditions."""
        return replace(self, domain=self.domain.also(conditions))


def pose(claim: Claim) -> list[Problem]:
    """Problems that together cover the claim's domain, with all confirmed calculus worked out."""
    sides, conditions, floats = symbols.stated(claim.left, claim.right, claim.domain)

    def work(premises: Premises) -> Problem | None:
        try:
            return _problem(claim, sides, premises)
        except symbols.Empty:
            return None

    cases = by_cases(work, Premises(conditions, floats))
    problems = [replace(problem, case=case) for case, problem in cases if problem]
    if not problems:
        raise ValueError("no point meets all the conditions, so there is no verdict")
    return [replace(p, narrowed=True) for p in problems] if len(problems) > 1 else problems


def _problem(claim: Claim, stated: sp.Tuple, premises: Premises) -> Problem:
    """The order matters: derivatives before any symbol is fixed, and other calculus after."""
    domain, floats = claim.domain, premises.floats
    sides, conditions, operations = stated, list(premises.conditions), _operations(stated)
    if sp.Tuple(*sides, *conditions).has(*calculus.OPERATIONS):
        conditions = [calculus.worked(c, premises) for c in conditions]
        sides = calculus.differentiated(sides, premises)
        if unknowns.are_bound(sides):
            sides = calculus.worked(sides, premises)
    names: Point = {}
    whole = sp.Tuple(*sides, *conditions)
    if whole.has(*UNKNOWNS) and not unknowns.are_bound(whole):
        names, ties = unknowns.as_symbols(whole)
        sides, conditions = sides.xreplace(names), [*(c.xreplace(names) for c in conditions), *ties]
    stand_ins = {symbol: unknown for unknown, symbol in reversed(names.items())}
    sides, conditions, parts = symbols.split_complex(sides, conditions)
    for symbol, (real, imaginary) in parts.items():
        whole_symbol = stand_ins.get(symbol, symbol)
        stand_ins |= {real: sp.re(whole_symbol), imaginary: sp.im(whole_symbol)}
    free = sp.Tuple(*sides, *conditions).free_symbols - set(floats)
    sides, conditions, solved = symbols.eliminated(sides, conditions, floats)
    with cases_in_terms_of(stand_ins):
        left, right = calculus.worked(sides, Premises(tuple(conditions), floats))
    ranged = [names.get(key, key) for key in domain.over]
    at = {names.get(key, key): value for key, value in domain.at.items()}
    order = [*sorted(free - set(ranged), key=str), *(key for key in ranged if key in free)]
    order.sort(key=lambda symbol: symbol not in at)  # These set the bounds of the rest.
    tolerance = claim.tolerance if claim.relation == "==" and left != right else None
    return Problem(
        left,
        claim.relation,
        right,
        conditions=tuple(conditions),
        symbols=tuple(symbol for symbol in order if symbol not in solved),
        at=at,
        solved=solved,
        stand_ins=stand_ins,
        complex_parts=parts,
        floats=floats,
        operations=operations,
        diverges=bool(operations) and any(map(_diverges, stated, (left, right))),
        tolerance=(exact(tolerance[0]), exact(tolerance[1])) if tolerance else None,
        complex=bool(parts) and claim.relation in ("==", "!="),
        narrowed=domain.narrowed,
    )


def _diverges(stated: sp.Expr, worked: sp.Expr) -> bool:
    outside = worked.xreplace({operation: sp.Dummy() for operation in worked.atoms(*BINDERS)})
    is_infinite = outside.has(sp.zoo, *INFINITIES) and not outside.has(sp.Piecewise)
    return is_infinite and stated.has(*TOTALS)


def _operations(sides: sp.Tuple) -> tuple[sp.Expr, ...]:
    found = sides.atoms(*BINDERS, sp.Derivative)
    return tuple(sorted((each for each in found if not unknowns.is_unknown(each)), key=str))
