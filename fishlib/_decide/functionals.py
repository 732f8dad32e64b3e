"""Claims about unknown functions that no finite list of their values can settle.

Inside an integral or a sum, only linearity proves one, and only a definite function refutes it.
"""

from dataclasses import replace
from typing import Any

import sympy as sp

from . import attack, calculus, coverage
from .budget import attempt
from .claim import unknowns
from .claim.domain import RELATIONS, UNKNOWNS, Domain, expression, related
from .claim.problem import Problem
from .decision import Decision
from .pose import Claim, pose
from .prove import rewriting
from .prove.premises import Premises, by_cases
from .search.hunt import Refuted


def decided(claim: Claim, problem: Problem) -> Decision:
    """Decide a problem that has an unknown inside an integral, a sum or a limit, or raise."""
    refuted, is_met = by_example(claim.also(problem.case_as_written))
    if refuted:
        return refuted
    if (is_met or not problem.conditions) and _follows_by_linearity(problem):
        return Decision(True, "proved", "rewriting", unjudged=coverage.possible_gaps(problem))
    raise ValueError(
        "no verdict on an unknown function inside an integral, a sum or a limit: no proof was "
        "found, and no example refutes it; put a definite function in its place"
    )


def by_example(claim: Claim) -> tuple[Decision | None, bool]:
    """A refutation by definite functions, if one is found, and whether any met the conditions.

    An example must meet each condition on the unknowns at every point of the rest of the domain.
    """
    conditions = claim.domain.conditions()
    binding = [c for c in conditions if c.has(*UNKNOWNS)]
    rest = [c for c in conditions if not c.has(*UNKNOWNS)]
    parts, is_met = sp.Tuple(expression(claim.left), expression(claim.right), *binding), False
    for (left, right, *needed), chosen in unknowns.examples(parts):
        try:
            if not _all_hold(needed, Premises(tuple(rest))):
                continue
            for problem in pose(replace(claim, left=left, right=right, domain=Domain(given=rest))):
                # An example for which an integral diverges is outside what the claim is about.
                if not problem.gap.has(sp.nan, sp.zoo, sp.oo, -sp.oo):
                    is_met = bool(attack.glanced(problem).found("true")) or is_met
        except Refuted as refuted:
            found = attack.refutation(refuted)
            return replace(found, point=chosen | found.point), True
        except ValueError:
            continue
    return None, is_met


def _all_hold(conditions: list[Any], premises: Premises) -> bool:
    def work(case: Premises) -> bool:
        return all(case.prove(calculus.worked(condition, case)) for condition in conditions)

    return all(holds for _, holds in by_cases(work, premises))


def _follows_by_linearity(problem: Problem) -> bool:
    spread = _spread(problem.left) - _spread(problem.right)
    forms = (spread, unknowns.between_ends(spread))
    if RELATIONS[problem.relation](0, 0) and any(map(rewriting.expands_to_zero, forms)):
        return True
    premises = Premises(problem.conditions, problem.floats)
    for form in (problem.left - problem.right, spread):
        signed = _signed(form, premises)
        if premises.prove(related(signed, problem.relation, 0)):
            return True
    return False


def _spread(side: sp.Expr) -> sp.Expr:
    """Integrals and sums term by term, with their constant factors outside."""
    return attempt(lambda: sp.factor_terms(sp.expand(side)).as_dummy(), 500_000) or side


def _signed(expr: sp.Expr, premises: Premises) -> sp.Expr:
    """``expr`` with a signed symbol for each finite sum or integral whose terms have one sign."""

    def symbol(node: Any) -> sp.Expr:
        ranges = [limit[1:] for limit in node.limits]
        if not all(len(r) == 2 and premises.prove(related(r[1] - r[0], ">=", 0)) for r in ranges):
            return node
        # The premises may speak of the bound variable's namesake, so the terms get none.
        term = node.function.xreplace({v: sp.Dummy(real=True) for v in node.variables})
        is_empty = isinstance(node, sp.Integral) and not all(
            premises.prove(related(high, ">", low)) for low, high in ranges
        )
        if not is_empty and Premises().prove(related(term, ">", 0)):
            return sp.Dummy(positive=True)
        return sp.Dummy(nonnegative=True) if Premises().prove(related(term, ">=", 0)) else node

    return expr.replace(lambda node: isinstance(node, sp.Integral | sp.Sum), symbol)
