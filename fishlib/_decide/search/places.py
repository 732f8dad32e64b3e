"""Parts of a domain that must be left out, or looked at on their own."""

from typing import Any

import sympy as sp

from ..claim import calculus
from ..claim.domain import Domain, exact, related
from ..claim.problem import pose
from ..prove.translation import translated
from .hunt import Hunt


def clear_of_poles(left: Any, right: Any, domain: Domain) -> Domain | None:
    """The part of the domain where no integral crosses a pole, if that is not all of it."""
    for side in map(exact, (right, left)):
        for integral in sorted(side.atoms(sp.Integral), key=str):
            for clear in calculus.poles(integral):
                if (
                    clear in domain.given
                    or not clear.free_symbols <= side.free_symbols
                    or side.has(sp.Piecewise)
                    or (clear is not sp.false and _is_empty(domain, sp.Not(clear)))
                ):
                    continue
                if clear is sp.false or _is_empty(domain, clear) or not exact(left).has(integral):
                    raise ValueError(
                        f"{integral} runs across a pole and has no finite value, so there is no "
                        "verdict; keep the pole outside its limits with over= or given="
                    )
                return domain.also([clear])
    return None


def _is_empty(domain: Domain, condition: Any) -> bool:
    """Whether the solver shows that no point of the domain meets a condition."""
    try:
        algebra = translated(pose(0, "==", 0, domain.also([condition])))
    except ValueError:
        return True
    return algebra is not None and algebra.find() is False


def unworked(hunt: Hunt, sampled: bool) -> list[tuple[list[Any], bool]]:
    """Equalities under which the calculus is to be done afresh, and whether it must succeed.

    SymPy's limit is that for general values, and may be another where a coefficient is zero. Its
    integral may come with a condition, outside which the integral can converge all the same.
    """
    problem = hunt.problem
    zeros = {
        part
        for limit in sp.Tuple(*problem.unworked).atoms(sp.Limit)
        for part in limit.args[0].atoms(sp.Symbol, sp.Add)
        if part.free_symbols <= limit.free_symbols & set(problem.symbols)
        if part.free_symbols and not part.is_nonzero
    }
    found = [([related(part, "==", 0)], False) for part in sorted(zeros, key=str)]
    if sampled and problem.gap.has(sp.Piecewise) and not problem.stand_ins:
        points = [r.point for r in hunt.found("unknown") if r.left is None]
        points.sort(key=lambda point: len(str(point)))
        found += [([related(s, "==", v) for s, v in p.items()], True) for p in points[:4]]
    return found


def closed_ends(domain: Domain) -> list[Any]:
    """Each inequality that allows a tie, as that tie."""
    ends = sp.Tuple(*domain.given).atoms(sp.Le, sp.Ge)
    return [related(end.lhs, "==", end.rhs) for end in sorted(ends, key=str)]
