"""What a formula can be over a cell of its inputs: intervals that may be unbounded, and slopes.

A ball says nothing near a pole, and little at the edge of a domain. A list of intervals does:
the reciprocal of [-1, 2] is two rays, with a gap between them. Use all this inside `precision`.
"""

import functools
import itertools
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp
from flint import acb, arb, fmpq

from ..facts import FACTS
from .balls import Unsupported, Walk
from .special import FUNCTIONS, JUMPS, MEROMORPHIC, NAN, STEPS, ball, power, real, whole

#: Disjoint closed intervals in order, with exact ends.
Spans = list[tuple[arb, arb]]

INF, _ZERO, _ONE = arb.pos_inf(), arb(0), arb(1)
EVERYTHING: Spans = [(-INF, INF)]


def merged(spans: Spans) -> Spans:
    """The same values as disjoint intervals in order."""
    joined: Spans = []
    for low, high in sorted(spans, key=lambda span: span[0]):
        if joined and low <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(joined[-1][1], high))
        else:
            joined.append((low, high))
    return joined


def common(first: Spans, second: Spans) -> Spans:
    """The values in both."""
    pairs = ((max(a, c), min(b, d)) for (a, b), (c, d) in itertools.product(first, second))
    return [(low, high) for low, high in pairs if low <= high]


def of_ball(value: Any) -> Spans:
    """The real values in a ball."""
    z = ball(value)
    if not z.is_finite():
        return EVERYTHING
    return [(z.real.lower(), z.real.upper())] if z.imag.contains(0) else []


class Cell:
    """A formula's parts over ranges of its symbols. ``walk`` holds the same ranges as balls."""

    def __init__(
        self, ranges: Mapping[sp.Symbol, tuple[fmpq, fmpq]], exact: Mapping[Any, Any]
    ) -> None:
        self._axes, self._ranges, self._exact = list(ranges), ranges, exact
        self._spans: dict[sp.Basic, Spans | None] = {
            axis: [(arb(low).lower(), arb(high).upper())] for axis, (low, high) in ranges.items()
        }
        self._slopes: dict[sp.Basic, list[acb] | None] = {
            axis: [acb(int(axis == other)) for other in ranges] for axis in ranges
        }
        balls = {axis: arb(low).union(arb(high)) for axis, (low, high) in ranges.items()}
        self.walk = Walk({**exact, **balls})

    def spans(self, expr: Any) -> Spans | None:
        """The values of ``expr`` wherever all its parts are real; None if it needs complex ones."""
        if expr not in self._spans:
            found = self._find_spans(expr)
            if found and (expr.is_Mul or expr.is_Add) and self.walk.value(expr) is NAN:
                found = common(found, self._across_a_hole(expr))
            self._spans[expr] = found
        return self._spans[expr]

    def slopes(self, expr: Any) -> list[acb] | None:
        """Bounds on the slope along each axis, or None unless ``expr`` is surely continuous."""
        if expr not in self._slopes:
            found = None if self.walk.value(expr) is NAN else self._find_slopes(expr)
            finite = found is not None and all(slope.is_finite() for slope in found)
            self._slopes[expr] = found if finite else None
        return self._slopes[expr]

    def _fixed(self, expr: sp.Basic) -> bool:
        return _symbols(expr).isdisjoint(self._axes)

    def _find_spans(self, expr: Any) -> Spans | None:
        kind = type(expr)
        if self._fixed(expr):
            value = self.walk.value(expr)
            return None if real(value) is None else of_ball(value)
        if kind is sp.Piecewise:
            return self._piecewise(expr)
        if kind in (sp.tan, sp.cot) and self.walk.value(expr) is NAN:
            return self.spans(_over_its_inverse(expr))
        is_monotone = kind in FACTS and FACTS[kind].direction and not expr.args[1:]
        if kind in _JOINS or kind in (sp.Pow, sp.Abs) or is_monotone:
            parts: list[Any] = [self.spans(part) for part in expr.args]
            if None in parts:
                return None
            if kind is sp.Pow:
                return self._power(expr, *parts)
            if kind is sp.Abs:
                return _size(parts[0])
            if kind in STEPS:
                return _whole_numbers(_monotone(kind, parts[0]))
            if is_monotone:
                return _monotone(kind, parts[0])
            return functools.reduce(functools.partial(_join, _JOINS[kind]), parts)
        if kind is sp.Heaviside and (sign := self.spans(expr.args[0])) is not None:
            steps = [(expr.args[1], _ZERO, _ZERO), (sp.S.Zero, -INF, _ZERO), (sp.S.One, _ZERO, INF)]
            reached = [step for step, low, high in steps if common(sign, [(low, high)])]
            return merged([span for step in reached for span in of_ball(self.walk.value(step))])
        value = self.walk.value(expr)
        if value is NAN:
            return [_bounds(kind)]
        return None if real(value) is None else of_ball(value)

    def _across_a_hole(self, expr: sp.Expr) -> Spans:
        """Where N and D both vanish at x₀, N / D is the ratio of their slopes on the way there."""
        if (hole := _hole(expr, tuple(self._axes))) is None:
            return EVERYTHING
        top, bottom, axis, root, rest = hole
        if (place := real(self.walk.value(root))) is None:
            return EVERYTHING
        low, high = self._ranges[axis]
        wide = min(low, arb(place).lower().fmpq()), max(high, arb(place).upper().fmpq())
        cell, index = Cell({**self._ranges, axis: wide}, self._exact), self._axes.index(axis)
        above, below = cell.slopes(top), cell.slopes(bottom)
        if above is None or below is None:
            return EVERYTHING
        if any(real(cell.walk.value(part)) is None for part in (top, bottom)):
            return EVERYTHING
        return of_ball(above[index] / below[index] / ball(self.walk.value(rest)))

    def _piecewise(self, expr: Any) -> Spans | None:
        found: Spans = []
        for branch, when in expr.args:
            if (true := self.walk.truth(when)) is not False:
                if (spans := self.spans(branch)) is None:
                    return None
                found += spans
            if true:
                break
        return merged(found)

    def _power(self, expr: Any, base: Spans, exponent: Spans) -> Spans | None:
        if not self._fixed(expr.exp):
            if not self._fixed(expr.base) or (base and base[0][0] > 0):
                return _monotone(sp.exp, _join(_times, exponent, _monotone(sp.log, base)))
            return None
        degree = self.walk.value(expr.exp)
        if not (real(degree) > 0 or real(degree) < 0):
            return of_ball(self.walk.value(expr))

        def raised(spans: Spans) -> Spans:
            rises = real(degree) > 0
            inside = common(spans, [(_ZERO, INF)])
            return _image(lambda x: power(acb(x), degree), inside, rises, (_ZERO, INF))

        if (n := whole(degree)) is None:
            return raised(base)
        mirrored = raised(_negated(base)) if base and base[0][0] < 0 else []
        return merged(raised(base) + (_negated(mirrored) if n % 2 else mirrored))

    def _find_slopes(self, expr: Any) -> list[acb] | None:
        kind, value = type(expr), self.walk.value
        if self._fixed(expr):
            return [acb(0)] * len(self._axes)
        if kind is sp.Piecewise:
            for branch, when in expr.args:
                if (true := self.walk.truth(when)) is not False:
                    return self.slopes(branch) if true else None
        try:
            if kind in (sp.Sum, sp.Product, sp.Integral):
                smooth = all(type(f) in (*MEROMORPHIC, sp.log) for f in expr.atoms(sp.Function))
                if not smooth or expr.has(sp.Min, sp.Max) or real(value(expr)) is None:
                    return None
                return [ball(value(_derivative(expr, axis))) for axis in self._axes]
            total = [acb(0)] * len(self._axes)
            for index, part in enumerate(expr.args):
                if not self._fixed(part):
                    outer = self._partial(expr, index)
                    if outer is NAN or (inner := self.slopes(part)) is None:
                        return None
                    total = [t + outer * slope for t, slope in zip(total, inner, strict=True)]
            return total
        except (Unsupported, sp.core.function.ArgumentIndexError):
            return None

    def _partial(self, expr: Any, index: int) -> acb:
        """The derivative by one argument, where no jump or branch cut is in the way."""
        kind = type(expr)
        if kind is sp.Add:
            return acb(1)
        if kind is not sp.Mul and (kind not in FUNCTIONS or kind in JUMPS):
            return NAN
        parts = [self.walk.value(part) for part in expr.args]
        if kind is sp.Mul:
            return functools.reduce(lambda x, y: x * y, parts[:index] + parts[index + 1 :], acb(1))
        if kind is sp.Pow:
            z, degree = ball(parts[0]), parts[1]
            one_side = z.real > 0 or not z.imag.contains(0) or (z.imag.is_zero() and z.real < 0)
            if not one_side and whole(degree) is None:
                return NAN
            return z**degree * z.log() if index else degree * ball(power(z, degree - 1))
        if kind not in MEROMORPHIC and any(
            real(x) is None for x in [*parts, self.walk.value(expr)]
        ):
            return NAN
        if kind is sp.Abs:
            return ball(parts[0]).sgn()
        return ball(self.walk.value(_by_argument(expr, index)))


@functools.lru_cache(maxsize=4096)
def _symbols(expr: sp.Basic) -> frozenset[sp.Basic]:
    return frozenset(expr.free_symbols)


@functools.lru_cache(maxsize=256)
def _hole(expr: sp.Expr, axes: tuple[sp.Symbol, ...]) -> tuple[Any, ...] | None:
    """N, D, x, x₀ and R, if ``expr`` is N / (D R), and N and D are both zero at x = x₀."""
    if sp.count_ops(expr) > 60:
        return None
    top, bottom = sp.fraction(sp.together(expr))
    for factor, axis in itertools.product(sp.Mul.make_args(bottom), axes):
        ones = [f.args[0] - 1 for f in factor.atoms(sp.log, sp.Pow)]
        for zero in sorted([factor, *ones, *(f.exp for f in factor.atoms(sp.exp))], key=str):
            line = sp.numer(sp.together(zero))
            slope = line.diff(axis)
            if slope == 0 or slope.has(axis) or (root := sp.cancel(axis - line / slope)).has(axis):
                continue
            if all(sp.expand_mul(part.subs(axis, root)) == 0 for part in (top, factor)):
                return top, factor, axis, root, bottom / factor
    return None


@functools.lru_cache(maxsize=256)
def _derivative(expr: sp.Expr, axis: sp.Symbol) -> sp.Expr:
    return expr.diff(axis)


@functools.lru_cache(maxsize=256)
def _by_argument(expr: Any, index: int) -> sp.Expr:
    return sp.S.One if isinstance(expr, sp.UnevaluatedExpr) else expr.fdiff(index + 1)


@functools.lru_cache(maxsize=256)
def _over_its_inverse(expr: Any) -> sp.Expr:
    inverse = sp.cot if isinstance(expr, sp.tan) else sp.tan
    with sp.evaluate(False):
        return sp.Pow(sp.UnevaluatedExpr(inverse(*expr.args)), -1)


def _whole_numbers(spans: Spans) -> Spans:
    """The integers in intervals with whole ends, one by one where they are few."""
    if not all(high - low < 10 for low, high in spans):
        return spans
    steps = [low + step for low, high in spans for step in range(10) if not low + step > high]
    return merged([(step.lower(), step.upper()) for step in steps])


def _bounds(kind: Any) -> tuple[arb, arb]:
    """The least and the greatest value of a function."""
    return _enclosing(FACTS[kind].bounds) if kind in FACTS else (-INF, INF)


def _enclosing(ends: tuple[Any, Any]) -> tuple[arb, arb]:
    low, high = (ball(Walk({}).value(sp.S(end))).real for end in ends)
    return low.lower() if low.is_finite() else -INF, high.upper() if high.is_finite() else INF


def _image(
    function: Callable[[arb], Any], spans: Spans, rises: bool, bounds: tuple[arb, arb]
) -> Spans:
    """The image under a monotone function. Where it has no value, its bound stands in."""
    found = []
    for span in spans:
        least, most = (
            real(ball(acb(function(x)))) if x.is_finite() else None
            for x in (span if rises else span[::-1])
        )
        low = bounds[0] if least is None else max(bounds[0], least.lower())
        found.append((low, bounds[1] if most is None else min(bounds[1], most.upper())))
    return merged(found)


def _monotone(kind: Any, spans: Spans) -> Spans:
    inside, rises = common(spans, [_enclosing(FACTS[kind].real)]), FACTS[kind].direction > 0
    return _image(lambda x: FUNCTIONS[kind](acb(x)), inside, rises, _bounds(kind))


def _negated(spans: Spans) -> Spans:
    return [(high.neg(exact=True), low.neg(exact=True)) for low, high in reversed(spans)]


def _size(spans: Spans) -> Spans:
    return common(merged(spans + _negated(spans)), [(_ZERO, INF)])


def _join(operation: Callable[..., tuple[arb, arb]], first: Spans, second: Spans) -> Spans:
    return merged([operation(*x, *y) for x, y in itertools.product(first, second)])


def _plus(a: arb, b: arb, c: arb, d: arb) -> tuple[arb, arb]:
    low, high = a + c, b + d
    return low.lower() if low.is_finite() else -INF, high.upper() if high.is_finite() else INF


def _times(a: arb, b: arb, c: arb, d: arb) -> tuple[arb, arb]:
    ends = []
    for x, y in ((a, c), (a, d), (b, c), (b, d)):
        if x.is_finite() and y.is_finite():
            ends += [(x * y).lower(), (x * y).upper()]
        else:
            ends.append(
                _ZERO if x.is_zero() or y.is_zero() else INF if (x > 0) == (y > 0) else -INF
            )
    return min(ends), max(ends)


_JOINS: dict[Any, Callable[..., tuple[arb, arb]]] = {
    sp.Add: _plus,
    sp.Mul: _times,
    sp.Min: lambda a, b, c, d: (min(a, c), min(b, d)),
    sp.Max: lambda a, b, c, d: (max(a, c), max(b, d)),
}
