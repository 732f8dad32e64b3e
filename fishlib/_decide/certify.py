"""What a claim says at one point, established in ball arithmetic or exactly."""

import functools
from dataclasses import dataclass
from typing import Any, Literal

import sympy as sp
from flint import acb, arb, fmpq

from .arithmetic import balls
from .claim.domain import RELATIONS, Point
from .claim.problem import Problem
from .prove import rewriting

#: "false" is certified. "true" is too, but for sides that agree to every digit computed.
#: "tie" is such an agreement where the claim needs a difference, and so settles nothing.
State = Literal["true", "false", "tie", "outside", "unreal", "undefined", "unknown"]

_BITS = (384, 4096)
_INFINITE = (sp.oo, -sp.oo)


@dataclass(frozen=True)
class Reading:
    """ "unreal" is of the derived side, and "undefined" of the printed one."""

    state: State
    point: Point
    left: Any = None
    right: Any = None
    gap: arb | None = None


def read(problem: Problem, point: Point, inside: bool = False) -> Reading:
    """Judge the claim at ``point``. With ``inside``, the conditions are already known to hold."""
    if not all(_allowed(symbol, value) for symbol, value in point.items()):
        return Reading("outside", point)
    for bits in _BITS:
        values = with_floats(problem, point, bits)
        met = [balls.condition(c, values, bits) for c in problem.conditions]
        if False in met or (None in met and not inside and bits == _BITS[-1]):
            return Reading("outside", point)
        if None in met and not inside:
            continue
        try:
            with balls.precision(bits):
                reading = _compare(problem, point, values, bits)
        except balls.Unsupported:
            if not problem.gap.has(sp.Integral, sp.Sum, sp.Product):
                raise
            return Reading("unknown", point)  # It has no closed form here, and may diverge.
        if reading.state in ("true", "false") or problem.gap.has(sp.Integral):
            break
    if (
        reading.state == "tie"
        and _is_modest(problem, point)
        and rewriting.is_zero(problem.gap.subs(point))
    ):
        return Reading("false", point, reading.left, reading.left, arb(0))
    return reading


def with_floats(problem: Problem, point: Point, bits: int) -> dict[Any, Any]:
    """The point, and a ball for each float."""
    with balls.precision(bits):
        return point | {
            symbol: arb(fmpq(centre.p, centre.q), fmpq(radius.p, radius.q))
            for symbol, (centre, radius) in problem.floats.items()
        }


def towers(expr: sp.Basic) -> bool:
    """Whether exact values could be too large to write down, as those of 2^2^n are."""
    fast = (sp.Pow, sp.factorial, sp.gamma, sp.binomial)
    heights = (node.exp if node.is_Pow else node.args[0] for node in expr.atoms(*fast))
    return any(height.has(*fast) and height.free_symbols for height in heights)


@functools.lru_cache(maxsize=1024)
def _allowed(symbol: sp.Expr, value: sp.Expr) -> bool:
    facts = ("positive", "negative", "zero", "integer", "even", "odd", "prime", "rational")
    wanted = ((f"is_{fact}", getattr(symbol, f"is_{fact}")) for fact in facts)
    return all(true is None or getattr(value, fact) is not (not true) for fact, true in wanted)


def _is_modest(problem: Problem, point: Point) -> bool:
    small = all(max(abs(r.p), r.q) <= 1000 for v in point.values() for r in v.atoms(sp.Rational))
    return small and not problem.floats and not towers(problem.gap)


def _compare(problem: Problem, point: Point, values: dict[Any, Any], bits: int) -> Reading:
    walk = balls.Walk(values)

    def value(side: sp.Expr) -> Any:
        if side.is_Mul and set(side.args) & set(_INFINITE):
            side = side.subs(point)
        if side in (sp.nan, sp.zoo):
            return acb("nan")
        return side if side in _INFINITE else balls.ball(walk.value(side))

    left = value(problem.left)
    if isinstance(left, acb):
        if not left.is_finite() or not (problem.complex or left.imag.contains(0)):
            return Reading("unreal", point)
        if not (
            problem.complex or left.imag.rad() <= abs(left.real).upper() * arb(2) ** (-bits // 2)
        ):
            return Reading("unknown", point)
    right = value(problem.right)
    if isinstance(right, acb) and not right.is_finite():
        return Reading("undefined", point, left)
    if not (isinstance(left, acb) and isinstance(right, acb)):
        x, y = (0 if isinstance(side, acb) else int(sp.sign(side)) for side in (left, right))
        return Reading("true" if RELATIONS[problem.relation](x, y) else "false", point, left, right)
    if not problem.complex and not right.imag.contains(0):
        return Reading("true" if problem.relation == "!=" else "false", point, left, right)
    gap = balls.ball(walk.value(problem.gap))
    size = abs(gap) if problem.complex else gap.real
    if size.is_zero() or size > 0 or size < 0:
        true = RELATIONS[problem.sense](int(size > 0) - int(size < 0), 0)
        return Reading("true" if true else "false", point, left, right, size)
    scale = max(abs(left).lower(), abs(right).lower())
    sharpness = -20 if problem.floats else -100
    if not size.rad() <= (scale if scale > 0 else 1) * arb(2) ** sharpness:
        return Reading("unknown", point, left, right)
    return Reading("true" if RELATIONS[problem.sense](0, 0) else "tie", point, left, right, arb(0))
