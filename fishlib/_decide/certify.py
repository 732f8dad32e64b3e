"""What a claim says at one point, and the only maker of counterexamples.

`read` is for the search, and accuses no one. `counterexample` takes nothing from the search but
a point: it establishes again that the point is in the domain, and that the claim is false there.
"""

import functools
from dataclasses import dataclass
from typing import Any, Literal

import sympy as sp
from flint import acb, arb, fmpq

from .arithmetic import balls, tails
from .arithmetic.special import JUMPS, NAN
from .claim.domain import INFINITIES, RELATIONS, Point, assumed, related
from .claim.problem import Problem
from .prove import rewriting
from .prove.gaps import gaps
from .prove.premises import Premises

#: "true" includes sides that agree to every digit computed, and "tie" is such an agreement where
#: the claim needs a difference. "no value" and "not real" are certain, and said of the derived
#: side; "undefined" is certain, and said of the printed one. Whatever is not certain is "unknown".
State = Literal["true", "false", "tie", "outside", "no value", "not real", "undefined", "unknown"]

_BITS, _MOST_BITS, _QUADRATURE_BITS = 384, 4096, 48


@dataclass(frozen=True)
class Reading:
    """The claim at a point. ``gap`` is exactly zero where the sides cannot be told apart."""

    state: State
    point: Point
    left: Any = None
    right: Any = None
    gap: arb | None = None


@dataclass(frozen=True)
class Counterexample:
    """A point of the domain where the claim is false, and the two sides there."""

    point: Point
    left: Any
    right: Any
    #: Whether the counterexample is only known to lie very near ``point``.
    approximate: bool = False


def counterexample(
    problem: Problem, point: Point, beyond: Point | None = None
) -> Counterexample | None:
    """Certify that the claim is false at ``point``, or between it and ``beyond``, if it can be."""
    if problem.rests_on or not _is_in_domain(problem, point):
        return None
    reading = read(problem, point, inside=True, sharply=True)
    if beyond is not None:
        if not (_is_in_domain(problem, beyond) and _sides_cross(problem, reading, beyond)):
            return None
        return Counterexample(point, reading.right, reading.right, approximate=True)
    if reading.state == "undefined":
        is_false = _printed_side_is_missing(problem, point)
    elif reading.state in ("true", "tie") and reading.gap is not None and reading.gap.is_zero():
        is_false = _is_exactly(problem, point, related(problem.gap, problem.sense, 0).negated)
    else:
        is_false = reading.state == "false"
    return Counterexample(point, reading.left, reading.right) if is_false else None


def read(problem: Problem, point: Point, inside: bool = False, sharply: bool = False) -> Reading:
    """Judge the claim at ``point``, with more digits if the first are not enough.

    With ``inside``, a condition that digits cannot settle is taken as met. With ``sharply``, even
    the two sides of an equality get the most digits, and improper integrals and infinite sums
    without parameters are enclosed.
    """
    if not all(_is_allowed(symbol, value) for symbol, value in point.items()):
        return Reading("outside", point)
    precisions = [_BITS, _MOST_BITS]
    if problem.gap.has(sp.Integral):
        # Quadrature across a kink reaches only a few digits, and is slow to fail at more.
        precisions = [_BITS, _QUADRATURE_BITS] if sharply else [_QUADRATURE_BITS, 128]
    enclosed: dict[sp.Expr, acb] = {}
    if sharply and problem.unworked and not problem.symbols:
        for side in (problem.left, problem.right):
            enclosed |= tails.enclosures(side, with_floats(problem, point, _BITS))
    reading = Reading("outside", point)
    for bits in precisions:
        values = with_floats(problem, point, bits) | enclosed
        met = [balls.condition(condition, values, bits) for condition in problem.conditions]
        if False in met:
            return Reading("outside", point)
        if None in met and not inside:
            continue
        try:
            with balls.precision(bits):
                reading = _compare(problem, point, balls.Walk(values), bits)
        except balls.Unsupported:
            if not problem.unworked and not problem.gap.has(sp.Derivative):
                raise
            return Reading("unknown", point)
        agrees = reading.gap is not None and reading.gap.is_zero()
        wants_more = bits < precisions[-1] and (sharply or problem.sense != "==")
        if reading.state == "true" and agrees and wants_more:
            continue
        if reading.state not in ("tie", "unknown"):
            break
    return reading


def with_floats(problem: Problem, point: Point, bits: int) -> dict[Any, Any]:
    """The point, and a ball for each float."""
    with balls.precision(bits):
        return point | {
            symbol: arb(fmpq(centre.p, centre.q), fmpq(radius.p, radius.q))
            for symbol, (centre, radius) in problem.floats.items()
        }


def is_tower(expr: sp.Basic) -> bool:
    """Whether exact values could be too large to write down, as those of 2^2^n are."""
    fast = (sp.Pow, sp.factorial, sp.gamma, sp.binomial)
    heights = (node.exp if node.is_Pow else node.args[0] for node in expr.atoms(*fast))
    return any(height.has(*fast) and height.free_symbols for height in heights)


def _is_in_domain(problem: Problem, point: Point) -> bool:
    """Whether every symbol has a value that keeps all its assumptions, and all conditions hold."""
    if set(point) != set(problem.symbols):
        return False
    for symbol, value in problem.all_values(point).items():
        # The sign of a solved symbol is among the conditions, where it is established rigorously.
        if not _is_allowed(symbol, value, signs=symbol in point):
            return False
    for condition in problem.conditions:
        met = None
        for bits in (_BITS, _MOST_BITS):
            if met is None:
                met = balls.condition(condition, with_floats(problem, point, bits), bits)
        if not (_is_exactly(problem, point, condition) if met is None else met):
            return False
    return True


@functools.lru_cache(maxsize=4096)
def _is_allowed(symbol: sp.Expr, value: sp.Expr, signs: bool = True) -> bool:
    """Whether a real value is known to keep every assumption of a symbol."""
    kinds = "integer even odd prime composite rational irrational algebraic transcendental"
    facts = [*kinds.split(), "noninteger"]
    if signs:
        facts += ["real", "positive", "negative", "zero"]
    wanted = {fact: getattr(symbol, f"is_{fact}") for fact in facts}
    return all(
        true is None or getattr(value, f"is_{fact}") is true for fact, true in wanted.items()
    )


def _is_exactly(problem: Problem, point: Point, claim: Any) -> bool:
    """Whether algebra shows a condition at a point, where digits cannot."""
    there = tuple(related(symbol, "==", value) for symbol, value in point.items())
    if Premises(there, problem.floats).prove(claim):
        return True
    if problem.floats or is_tower(claim) or problem.unworked:
        return False
    allows_tie = getattr(claim, "rel_op", None) in ("==", "<=", ">=")
    return allows_tie and rewriting.is_zero((claim.lhs - claim.rhs).subs(point))


def _printed_side_is_missing(problem: Problem, point: Point) -> bool:
    """A printed formula may be 0/0 at isolated places. It fails if it lacks a branch there, or
    has no value anywhere around."""
    if problem.right in (sp.nan, sp.zoo):
        return not (problem.solved or problem.case or problem.operations)
    with balls.precision(_BITS):
        here = with_floats(problem, point, _BITS)
        around = here | {
            s: balls.enclose(v, {}, _BITS).real * arb(1, 1e-30) + arb(0, 1e-60)
            for s, v in point.items()
        }
    may_move = all(not symbol.is_rational for symbol in point) and _is_inside(problem, around)
    for gap in gaps(problem.right):
        if gap.kind == "no branch" and balls.condition(gap.condition, here, _BITS):
            return True
        if (
            point
            and may_move
            and gap.kind == "no value"
            and balls.condition(gap.condition, around, _BITS)
        ):
            return True
    return False


def _is_inside(problem: Problem, box: dict[Any, Any]) -> bool:
    """Whether the signs and the conditions hold on a whole box."""
    signs = [fact for symbol in problem.symbols for fact in assumed(symbol)]
    return all(balls.condition(c, box, _BITS) for c in (*signs, *problem.conditions))


def _sides_cross(problem: Problem, first: Reading, beyond: Point) -> bool:
    """The intermediate value theorem: a gap that is continuous on a box, and has both signs."""
    second = read(problem, beyond, inside=True)
    if first.gap is None or second.gap is None or not first.gap * second.gap < 0:
        return False
    box = with_floats(problem, first.point, _BITS)
    for symbol, value in first.point.items():
        if value != beyond[symbol]:
            if symbol.is_rational is not None or symbol.is_integer is not None:
                return False
            with balls.precision(_BITS):
                low, high = (balls.enclose(end, {}, _BITS).real for end in (value, beyond[symbol]))
                box[symbol] = low.union(high)
    if problem.gap.has(sp.Piecewise, *JUMPS) or not _is_inside(problem, box):
        return False
    gap = balls.enclose(problem.gap, box, _BITS)
    return gap.is_finite() and gap.imag.is_zero()


def _compare(problem: Problem, point: Point, walk: balls.Walk, bits: int) -> Reading:
    left = _value(problem.left, point, walk)
    if isinstance(left, acb):
        if not left.is_finite():
            return Reading("no value" if _lacks_value(problem.left, walk) else "unknown", point)
        if not problem.complex and not left.imag.contains(0):
            return Reading("not real", point)
        # A real root of a cubic passes through complex numbers, which leaves a tiny imaginary part.
        is_real = left.imag.rad() <= abs(left.real).upper() * arb(2) ** (-bits // 2)
        if not problem.complex and not is_real:
            return Reading("unknown", point)
    right = _value(problem.right, point, walk)
    if isinstance(right, acb) and not right.is_finite():
        return Reading("undefined" if _lacks_value(problem.right, walk) else "unknown", point, left)
    if not (isinstance(left, acb) and isinstance(right, acb)):
        x, y = (0 if isinstance(side, acb) else INFINITIES[side] for side in (left, right))
        return Reading("true" if RELATIONS[problem.relation](x, y) else "false", point, left, right)
    if not problem.complex and not right.imag.contains(0):
        return Reading("true" if problem.relation == "!=" else "false", point, left, right)
    gap = balls.ball(walk.value(problem.gap))
    size = abs(gap) if problem.complex and not problem.tolerance else gap.real
    if size.is_zero() or size > 0 or size < 0:
        sign = 0 if size.is_zero() else 1 if size > 0 else -1
        true = RELATIONS[problem.sense](sign, 0)
        return Reading("true" if true else "false", point, left, right, size)
    scale = max(abs(left).lower(), abs(right).lower())
    sharpness = 32 if problem.gap.has(sp.Integral) else 100
    if problem.floats:
        sharpness = 20
    if not size.rad() <= (scale if scale > 0 else 1) * arb(2) ** -sharpness:
        return Reading("unknown", point, left, right)
    return Reading("true" if RELATIONS[problem.sense](0, 0) else "tie", point, left, right, arb(0))


def _value(side: sp.Expr, point: Point, walk: balls.Walk) -> Any:
    """A ball, or one of the two infinities."""
    if isinstance(side, sp.Piecewise) and side.has(*INFINITIES):
        for value, when in side.args:
            if (met := walk.truth(when)) is not False:
                return _value(value, point, walk) if met else NAN
    if side.is_Mul and set(side.args) & set(INFINITIES):
        side = side.subs(point)
    return side if side in INFINITIES else balls.ball(walk.value(side))


def _lacks_value(side: sp.Expr, walk: balls.Walk) -> bool:
    """Whether the point is certainly in a gap. A ball is also not finite when Arb gives up."""
    return any(gap.kind != "not real" and walk.truth(gap.condition) for gap in gaps(side))
