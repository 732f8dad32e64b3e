"""Seeded points of a claim's domain: simple ones, ordinary ones, and those where claims break."""

import contextlib
import functools
import itertools
import random
from collections.abc import Callable, Iterator
from typing import Any

import sympy as sp
from sympy.core.relational import Relational

from ..arithmetic import balls
from ..budget import attempt
from ..certify import is_tower
from ..claim.domain import Point, assumed
from ..claim.problem import Problem

R = sp.Rational
Span = tuple[sp.Expr, sp.Expr]

SIMPLE = (*map(R, (1, 2, 3, 0, -1, "1/2", 4, 5, 10, -2, "1/4", "1/10", 100, 1000)),)
_SCALES = tuple(R(10) ** n for n in (-30, -12, -8, -5, -3, -2, -1, 0, 1, 2, 3, 4, 6, 9, 13, 30))
_MOST_TERMS = 300
_FAR = tuple(R(10) ** n for n in (-300, -100, 100, 300))
_NUDGE = R(1, 10**9)
_LOWEST = -sp.oo


class Points:
    """Draws each symbol in turn, between the bounds that the earlier ones set."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._rng = random.Random(0)
        self._whole = sp.Tuple(problem.left, problem.right, *problem.conditions)
        self._bounds: dict[sp.Symbol, list[tuple[sp.Expr, sp.Expr]]] = {
            s: [] for s in problem.symbols
        }
        facts = [fact for symbol in problem.symbols for fact in assumed(symbol)]
        for condition in (*facts, *problem.conditions):
            if bound := _linear(condition.xreplace(problem.centres), problem.symbols):
                self._bounds[bound[0]].append(bound[1:])
        numbers = {abs(n) for n in self._whole.atoms(sp.Rational) if n}
        sizes = sorted(numbers | {1 / n for n in numbers})
        self._constants = [*sizes[:: len(sizes) // 16 + 1], *sizes[-1:]] or [sp.S.One]
        self._waves = self._whole.has(sp.sin, sp.cos, sp.tan)
        if self._waves:
            self._constants += [sp.pi / 2, sp.pi, 3 * sp.pi / 2, 2 * sp.pi]
        # A sum is added up term by term.
        self._largest = _MOST_TERMS if self._whole.has(sp.Sum, sp.Product) else sp.oo

    def simple(self, fixed: Point | None = None) -> Point:
        """A point of small round numbers, where the ranges allow them."""

        def choose(low: sp.Expr, high: sp.Expr, point: Point) -> sp.Expr:
            inside = [value for value in SIMPLE if _below(low, value) and _below(value, high)][:4]
            return self._rng.choice(inside) if inside else between(low, high)

        return self._draw(choose, fixed)

    def ordinary(self, fixed: Point | None = None) -> Point:
        """A point of moderate numbers with nothing special about them."""
        return self._draw(lambda low, high, point: self._spread(low, high, 1), fixed)

    def extreme(self) -> Point:
        """A point that mixes ends, ties, the formula's own constants and every scale."""

        def choose(low: sp.Expr, high: sp.Expr, point: Point) -> sp.Expr:
            kinds = [self._ends(low, high), [*point.values()], self._constants, SIMPLE, _SCALES]
            turn = self._rng.choice((1, 1, -1))
            values = [v * turn for v in self._rng.choice(kinds) if _within(low, v * turn, high)]
            wide = self._spread(low, high, self._rng.choice((1, 3, 12)))
            return self._rng.choice(values) if values and self._rng.random() < 0.7 else wide

        return self._draw(choose, None)

    def along(self, base: Point, symbol: sp.Symbol) -> list[sp.Expr]:
        """Values of one symbol, in order: on, beside and between those where something happens."""
        low, high = self._span(symbol, base)
        special = [*self._constants, *(-c for c in self._constants), *self._breaks(base, symbol)]
        special = sorted(
            {v for v in (*special, *base.values(), sp.S.Zero) if _within(low, v, high)}, key=near
        )
        marks = [near(v) for v in special]
        values = [*special, *self._ends(low, high), *_SCALES, *(-s for s in _SCALES), *SIMPLE]
        values += [v + side * _NUDGE * (abs(v) or 1) for v in marks for side in (-1, 1)]
        values += [(x + y) / 2 for x, y in itertools.pairwise(marks)]
        values += [self._spread(low, high, 2) for _ in range(12)]
        if self._problem.sense != "==":  # A slow function overtakes late, and waves peak together.
            values += [turn * size for size in _FAR for turn in (1, -1)]
            start = low if low.is_finite else min(high - 100, sp.S.Zero)
            if self._waves:
                values += [start + R(n, 3) for n in range(300)]
        if symbol.is_integer:
            first = sp.S.Zero if low is -sp.oo else sp.ceiling(low)
            values = [sp.floor(near(v)) + step for v in values for step in (0, 1)]
            values = [*values, *(first + n for n in range(-20, 101))]
            values = [v for v in values if abs(v) <= self._largest]
            # A few long sums are worth their time: at the ends, and just past each constant.
            long = [low, high, *(sp.floor(near(c)) + 1 for c in self._constants)]
            values += [v for v in long if abs(v) < balls.TERMS]
        return sorted({v for v in values if _within(low, v, high)}, key=near)

    def moved(self, base: Point, symbol: sp.Symbol, value: sp.Expr) -> Point:
        """``base`` with one value changed, and any other that this puts out of its range."""
        point: Point = {}
        for each in self._problem.symbols:
            kept = value if each == symbol else base[each]
            if each != symbol and symbol in point:
                low, high = self._span(each, point)
                if not (_below(low, kept) and _below(kept, high)):
                    kept = _whole(each, between(low, high))
            point[each] = kept
        return point

    def _draw(self, choose: Callable[..., sp.Expr], fixed: Point | None) -> Point:
        point: Point = {}
        for symbol in self._problem.symbols:
            if fixed and symbol in fixed:
                point[symbol] = fixed[symbol]
                continue
            low, high = self._span(symbol, point)
            value = _whole(symbol, choose(low, high, point) if _below(low, high) else low)
            if symbol.is_integer and abs(value) > self._largest and low < self._largest:
                value %= self._largest
            point[symbol] = value
        return point

    def _span(self, symbol: sp.Symbol, point: Point) -> Span:
        low, high = -sp.oo, sp.oo
        for parts in self._bounds[symbol]:
            slope, rest = (near(part, point) for part in parts)
            if slope.is_Rational and rest.is_Rational and slope:
                end = -rest / slope
                if slope.p > 0 and _below(low, end):
                    low = end
                elif slope.p < 0 and _below(end, high):
                    high = end
        return low, high

    def _spread(self, low: sp.Expr, high: sp.Expr, decades: int) -> sp.Expr:
        size = R(f"{10 ** self._rng.uniform(-decades, decades):.3g}")
        if low.is_finite and high.is_finite:
            return between(*(low + (high - low) * s / (1 + s) for s in (size, size * R(101, 100))))
        if low.is_finite or high.is_finite:
            return low + size if low.is_finite else high - size
        return size * self._rng.choice((1, -1))

    def _ends(self, low: sp.Expr, high: sp.Expr) -> list[sp.Expr]:
        width = high - low if (high - low).is_finite else 1
        steps = [0, *(width * scale for scale in _SCALES[:7])]
        return [
            end + turn * step
            for end, turn in ((low, 1), (high, -1))
            if end.is_finite
            for step in steps
        ]

    def _breaks(self, base: Point, symbol: sp.Symbol) -> Iterator[sp.Expr]:
        """Where some part of the claim is zero, turns, or changes branch."""
        parts = [
            *self._whole.atoms(sp.Add, sp.log),
            *(r.lhs - r.rhs for r in self._whole.atoms(Relational)),
        ]
        for node in self._whole.atoms(sp.Min, sp.Max):
            parts += [x - y for x, y in itertools.combinations(node.args, 2)]
        others = {s: v for s, v in base.items() if s != symbol}
        parts = [
            p for p in {*parts, self._problem.gap} if p.has(symbol) and p.free_symbols <= set(base)
        ]
        x = sp.Dummy(real=True)
        for part in sorted(parts, key=lambda p: (sp.count_ops(p), str(p)))[:24]:
            if not is_tower(part) and not part.has(sp.Integral, sp.Sum, sp.Product):
                line = part.xreplace({**others, symbol: x})
                found = attempt(lambda line=line: _zeros(line, x), 40_000)  # type: ignore[misc]
                yield from (
                    zero
                    for zero in found or ()
                    if getattr(zero, "is_real", False) and near(zero).is_Rational
                )


def near(expr: sp.Expr, point: Point | None = None) -> sp.Expr:
    """A fraction that is equal or very close to a real value, or NaN if there is none."""
    if expr.is_Rational:
        return expr
    with contextlib.suppress(balls.Unsupported), balls.precision(128):
        value: Any = balls.Walk(point or {}).value(expr)
        if hasattr(value, "q"):
            return R(int(value.p), int(value.q))
        value = balls.ball(value)
        if value.is_finite() and value.imag.contains(0):
            mantissa, exponent = value.real.mid().man_exp()
            if abs(exponent) < 4000:
                return int(mantissa) * R(2) ** int(exponent)
    return sp.nan


def between(low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """A short decimal well inside a range."""
    if not _below(low, high):
        return low
    if not high.is_finite:
        return 2 * abs(sp.ceiling(low)) + 1 if low.is_finite else sp.S.One
    if not low.is_finite:
        return -2 * abs(sp.floor(high)) - 1
    width = high - low
    unit = R(10) ** int((width.p.bit_length() - width.q.bit_length() + 2) * 0.30103 + 1)
    while (
        not low + width / 5
        < (value := sp.floor((low + high) / (2 * unit) + sp.S.Half) * unit)
        < high - width / 5
    ):
        unit /= 10
    return value


def _below(x: sp.Expr, y: sp.Expr) -> bool:
    """``x < y``. SymPy is slow to compare a number with infinity."""
    if x.is_Rational and y.is_Rational:
        return x.p * y.q < y.p * x.q
    if x is _LOWEST or y is sp.oo:
        return x is not y
    return x is not sp.oo and y is not _LOWEST and bool(x < y)


def _within(low: sp.Expr, value: sp.Expr, high: sp.Expr) -> bool:
    return not (_below(value, low) or _below(high, value))


@functools.lru_cache(maxsize=1024)
def _linear(
    condition: Any, symbols: tuple[sp.Symbol, ...]
) -> tuple[sp.Symbol, sp.Expr, sp.Expr] | None:
    """An inequality as ``symbol * slope + rest > 0``, if it is linear in its last symbol."""
    if not isinstance(condition, Relational) or condition.rel_op in ("==", "!="):
        return None
    positive = condition.gts - condition.lts
    symbol = next((s for s in reversed(symbols) if positive.has(s)), None)
    if symbol is None or positive.has(sp.oo, -sp.oo) or not positive.is_polynomial(symbol):
        return None
    slope = positive.diff(symbol)
    return None if slope.has(symbol) else (symbol, slope, positive.subs(symbol, 0))


def _whole(symbol: sp.Symbol, value: sp.Expr) -> sp.Expr:
    if not symbol.is_integer:
        return value
    value = sp.ceiling(value) if value > 0 else sp.floor(value)
    return (
        value + 1
        if (symbol.is_even and value.is_odd) or (symbol.is_odd and value.is_even)
        else value
    )


def _zeros(line: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    top = sp.numer(sp.together(line))
    if top.is_polynomial(x) and (polynomial := sp.Poly(top, x)).domain in (sp.ZZ, sp.QQ):
        return (
            [*polynomial.real_roots(), *polynomial.diff().real_roots()]
            if 0 < polynomial.degree() <= 6
            else []
        )
    return sp.solve(line, x, simplify=False, check=False) if sp.count_ops(line) <= 6 else []
