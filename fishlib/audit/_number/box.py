"""The rounding box: all inputs that round to the printed ones, and what a result can be on it.

A formula is enclosed, so that a miss is certain. A Python function can only be searched. Either
way a hit is a point of the box. Use all this inside `precision`.
"""

import collections
import functools
import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import flint
import numpy as np
import sympy as sp
from flint import arb, fmpq

from ..._decide.arithmetic.balls import TERMS, Walk, precision
from ..._decide.arithmetic.intervals import EVERYTHING, Cell, Spans, common, merged, of_ball
from ..._decide.arithmetic.special import NAN, ball, real
from .printed import Target

Coordinates = tuple[fmpq, ...]
Extents = tuple[tuple[fmpq, fmpq], ...]

#: The work allowed for one question, in parts of a formula enclosed over a cell.
WORK = 100_000
_DIVE, _HALVINGS, _CORNERS, _REFINEMENTS = 100, 160, 6, 40
_MOST_BITS = 16_384


class Unsettled(ValueError):
    """Neither a point that gives the printed number nor a proof that there is none was found."""


class Box:
    """The values found so far on a box, and the search for one inside a target."""

    def __init__(self, ranges: Extents, centre: Coordinates) -> None:
        self.ranges, self.centre = ranges, centre
        #: A fraction or a real ball at each point tried, or None where there is no real value.
        self.values: dict[Coordinates, Any] = {}

    def at(self, point: Coordinates) -> Any:
        """The value at a point."""
        if point not in self.values:
            self.values[point] = self._evaluate(point)
        return self.values[point]

    def side(self, point: Coordinates, target: Target) -> int | None:
        """Where the value at a point lies, as in `Target.side`."""
        return None if (value := self.at(point)) is None else target.side(value)

    def reach(self, target: Target, thorough: bool = True) -> Coordinates | None:
        """A point whose value is in ``target``, or None if there is none."""
        raise NotImplementedError

    def spans(self) -> Spans:
        """Intervals that cover the values on the box."""
        raise NotImplementedError

    def is_real_throughout(self) -> bool:
        """Whether every point of the box is known to have a real value."""
        return False

    def _evaluate(self, point: Coordinates) -> Any:
        raise NotImplementedError

    def _corners(self) -> list[Coordinates]:
        return list(itertools.product(*self.ranges)) if len(self.ranges) <= _CORNERS else []

    def _among(self, points: Sequence[Coordinates], target: Target) -> Coordinates | None:
        """One of the points that hits, or else a hit between the nearest misses on each side."""
        sides = {point: self.side(point, target) for point in points}
        below, inside, above = ([p for p in points if sides[p] == side] for side in (-1, 0, 1))
        if inside or not (below and above):
            return next(iter(inside), None)
        low, high = max(below, key=self._height), min(above, key=self._height)
        for _ in range(_HALVINGS):
            middle = _between(low, high)
            if (side := self.side(middle, target)) in (0, None):
                return middle if side == 0 else None
            low, high = (middle, high) if side == -1 else (low, middle)
        return None

    def _height(self, point: Coordinates) -> arb:
        return arb(self.at(point)).mid()


def _between(first: Coordinates, second: Coordinates) -> Coordinates:
    return tuple((x + y) / 2 for x, y in zip(first, second, strict=True))


@dataclass
class _Leaf:
    """A cell of the box: what the formula can be on it, where to look, and how to split it."""

    ranges: Extents
    spans: Spans
    probes: list[Coordinates]
    axis: int
    smooth: bool


class Enclosed(Box):
    """A formula on a box, which is cut into cells until each hits or surely misses."""

    def __init__(
        self,
        expr: sp.Expr,
        constants: Mapping[Any, Any],
        axes: Sequence[sp.Symbol],
        ranges: Extents,
        centre: Coordinates,
    ) -> None:
        super().__init__(ranges, centre)
        self._expr, self._constants, self._axes = expr, constants, axes
        self._size = len(set(sp.preorder_traversal(expr)))
        self._work = 0

    def reach(self, target: Target, thorough: bool = True) -> Coordinates | None:
        if all(_misses(leaf.spans, target) for leaf in self._leaves):
            return None
        for points in ([], self._corners()):
            if (found := self._among([*self.values, *points], target)) is not None:
                return found
        self._work, budget = 0, WORK if thorough else WORK // 10
        queue, done, dive = collections.deque(self._leaves), [], 0
        while queue and self._work < budget:
            leaf = queue.popleft()
            if _misses(leaf.spans, target) or self._misses_poles(leaf, target):
                done.append(leaf)
                continue
            # A cell with no jump in it has a hit between any two points that miss on either side.
            for points in [leaf.probes] if leaf.smooth else [[probe] for probe in leaf.probes]:
                if (found := self._among(points, target)) is not None:
                    self._leaves = [*done, leaf, *queue]
                    return found
            # Widest cells first finds most hits. One beside a pole or an edge takes a dive.
            halves = self._split(leaf)
            halves.sort(key=lambda half: (_misses(half.spans, target), half.smooth))
            dive = (dive + 1) % (3 * _DIVE)
            if _DIVE // 2 < dive < 2 * _DIVE:
                queue.extendleft(reversed(halves))
            else:
                queue.extend(halves)
        self._leaves = [*done, *queue]
        if queue and (found := self._among(list(self.values), target)) is None:
            raise Unsettled(
                "cannot settle whether the rounding of the inputs explains the difference: the "
                "formula is singular or too steep among them. Simplify it, give an input that is "
                "exact as a number, or give a Python function, which is searched and not enclosed"
            )
        return found

    def spans(self) -> Spans:
        """Intervals that cover every value, after some work on those that stick out most."""
        leaves, self._work = self._leaves, 0
        for _ in range(_REFINEMENTS - len(leaves)):
            heights = [self._height(p) for p, value in self.values.items() if value is not None]
            low, high = min(heights), max(heights)
            margin = (high - low) / 1000
            loose = [
                leaf
                for leaf in leaves
                if leaf.spans
                and (leaf.spans[0][0] < low - margin or leaf.spans[-1][1] > high + margin)
            ]
            if not loose or self._work > WORK // 10:
                break
            leaves.extend(self._split(loose[0]))
            leaves[:] = [leaf for leaf in leaves if leaf is not loose[0]]
        return merged([span for leaf in leaves for span in leaf.spans])

    def is_real_throughout(self) -> bool:
        cells = (self._cell(leaf.ranges) for leaf in self._leaves)
        values = (cell.walk.value(self._expr) for cell in cells)
        return all(value is not NAN and real(value) is not None for value in values)

    def _evaluate(self, point: Coordinates) -> Any:
        return self.enclose(point, flint.ctx.prec)

    def enclose(self, point: Coordinates, bits: int) -> Any:
        """The value at a point, with more ``bits`` where cancellation has eaten them."""
        goal, most = bits // 2, min(bits * 16, _MOST_BITS)
        while True:
            with precision(bits):
                walk = Walk({**self._constants, **dict(zip(self._axes, point, strict=True))})
                value = walk.value(self._expr)
            self._work += 1 + self._size * (1 + TERMS - walk.terms_left) // 8
            z = ball(value)
            if type(value) is fmpq or z.rel_accuracy_bits() >= min(goal, 150) or bits >= most:
                break
            bits *= 4
        if type(value) is fmpq:
            return value
        # Complex parts that cancel, as in the root of a cubic, leave a trace in the ball.
        return z.real if value is not NAN and z.imag.contains(0) else None

    @functools.cached_property
    def _leaves(self) -> list[_Leaf]:
        return [self._leaf(self.ranges)]

    @functools.cached_property
    def _stays_real(self) -> bool:
        """Whether the formula is real only where its parts are, as far as the corners show."""
        return not any(
            not self._cell(tuple((x, x) for x in point)).spans(self._expr)
            and self.at(point) is not None
            for point in [self.centre, *self._corners()]
        )

    @functools.cached_property
    def _fraction(self) -> tuple[sp.Expr, sp.Expr]:
        return sp.fraction(sp.together(self._expr))

    def _cell(self, ranges: Extents) -> Cell:
        return Cell(dict(zip(self._axes, ranges, strict=True)), self._constants)

    def _leaf(self, ranges: Extents) -> _Leaf:
        cell = self._cell(ranges)
        value, slopes = cell.walk.value(self._expr), cell.slopes(self._expr)
        self._work += 20 + self._size * (1 + (TERMS - cell.walk.terms_left) // 4)
        spans, middle = of_ball(value), tuple((low + high) / 2 for low, high in ranges)
        halves = [(high - low) / 2 for low, high in ranges]
        shares = [h / (high - low) for h, (low, high) in zip(halves, self.ranges, strict=True)]
        axis, probes, steady = shares.index(max(shares)), [middle], False
        if slopes is not None:
            # Along an axis whose slope keeps its sign the extremes are at the ends. Along the
            # others, the mean value theorem bounds the change from the middle.
            signs = [(slope.real > 0) - (slope.real < 0) for slope in slopes]
            steps = list(zip(middle, signs, halves, strict=True))
            probes = [tuple(x + way * sign * h for x, sign, h in steps) for way in (-1, 1)]
            turning = [
                abs(s.real) * h for s, (_, sign, h) in zip(slopes, steps, strict=True) if not sign
            ]
            least, most = (self.at(probe) for probe in probes)
            if least is not None and most is not None:
                change, steady = sum(turning, arb(0)).upper(), all(signs)
                spans = common(spans, [((least - change).lower(), (most + change).upper())])
            bends = [(s.real.rad() * h).mid() for s, h in zip(slopes, halves, strict=True)]
            axis = bends.index(max(bends)) if max(bends) > 0 else axis
        if not steady and (real(value) is not None or self._stays_real):
            tighter = cell.spans(self._expr)
            spans = common(spans, EVERYTHING if tighter is None else tighter)
        for probe in probes:
            self.at(probe)
        return _Leaf(ranges, spans, probes, axis, slopes is not None)

    def _split(self, leaf: _Leaf) -> list[_Leaf]:
        before, (low, high) = leaf.ranges[: leaf.axis], leaf.ranges[leaf.axis]
        parts = ((low, (low + high) / 2), ((low + high) / 2, high))
        halves = [self._leaf((*before, part, *leaf.ranges[leaf.axis + 1 :])) for part in parts]
        for half in halves:
            half.spans = common(half.spans, leaf.spans)
        return halves

    def _misses_poles(self, leaf: _Leaf, target: Target) -> bool:
        """Where poles of opposite sign meet, N/D = t is still ruled out if N - tD is not zero."""
        if leaf.smooth or target.low is None or target.high is None or self._size > 200:
            return False
        top, bottom = map(self._cell(leaf.ranges).walk.value, self._fraction)
        gap = ball(top - arb(target.low).union(arb(target.high)) * ball(bottom))
        return gap.is_finite() and not gap.contains(0)


def _misses(spans: Spans, target: Target) -> bool:
    return all(target.side(high) == -1 or target.side(low) == 1 for low, high in spans)


class Searched(Box):
    """A Python function on a box. It gives a fraction, or None where it has no real value."""

    def __init__(
        self,
        function: Callable[[Coordinates], Any],
        ranges: Extents,
        centre: Coordinates,
        slow: bool,
    ) -> None:
        super().__init__(ranges, centre)
        self._function, self._slow = function, slow
        self._stages = self._explore()
        self._stage = 0

    def reach(self, target: Target, thorough: bool = True) -> Coordinates | None:
        thorough = thorough and not self._slow
        while (found := self._among(list(self.values), target)) is None:
            if self._stage >= (4 if thorough else 2):
                return self._approach(target) if thorough else None
            self._stage = next(self._stages)
        return found

    def spans(self) -> Spans:
        while self._stage < 2:
            self._stage = next(self._stages)
        heights = [arb(value) for value in self.values.values() if value is not None]
        return [(min(x.lower() for x in heights), max(x.upper() for x in heights))]

    def _evaluate(self, point: Coordinates) -> Any:
        return self._function(point)

    def _point(self, shares: Any) -> Coordinates:
        """The point at given shares, from 0 to 1, of each range."""
        steps = zip(self.ranges, np.clip(np.nan_to_num(shares), 0, 1), strict=True)
        return tuple(low + (high - low) * fmpq(*s.as_integer_ratio()) for (low, high), s in steps)

    def _shares(self, point: Coordinates) -> np.ndarray:
        steps = zip(point, self.ranges, strict=True)
        return np.array([float((x - low) / (high - low)) for x, (low, high) in steps])

    def _ranked(self) -> list[Coordinates]:
        defined = (point for point, value in self.values.items() if value is not None)
        return sorted(defined, key=self.values.__getitem__)

    def _explore(self) -> Iterator[int]:
        """Try ever more points, pausing after each stage."""
        size = len(self.ranges)
        ends = [[self.at(self._point(0.5 + way * e)) for way in (-1, 1)] for e in np.eye(size) / 2]
        uphill = np.array([None in pair or pair[1] > pair[0] for pair in ends], float)
        for point in [self._point(uphill), self._point(1 - uphill), *self._corners()]:
            self.at(point)
        yield 1
        self._climb("L-BFGS-B", 20 * (size + 1))
        yield 2
        spread = np.random.default_rng(0).permuted(np.tile(np.arange(128), (size, 1)), axis=1)
        for shares in (spread.T + 0.5) / 128:
            self.at(self._point(shares))
        outside = [point for point, value in self.values.items() if value is None]
        for inner in (self._ranked()[0], self._ranked()[-1]) if outside else ():
            outer = min(outside, key=lambda p: abs(self._shares(p) - self._shares(inner)).sum())
            for _ in range(60):  # To the edge of the domain, where extremes often lie.
                middle = _between(inner, outer)
                inner, outer = (inner, middle) if self.at(middle) is None else (middle, outer)
        yield 3
        self._climb("Nelder-Mead", 60 * (size + 1))
        yield 4

    def _climb(self, method: str, steps: int) -> None:
        ranked = self._ranked()
        least, most = self.at(ranked[0]), self.at(ranked[-1])
        scale = most - least or fmpq(1)
        self._descend(lambda value: (value - least) / scale, ranked[0], method, steps)
        self._descend(lambda value: (most - value) / scale, ranked[-1], method, steps)

    def _approach(self, target: Target) -> Coordinates | None:
        """Descend towards the target from the nearest values, which may lie beside a gap."""
        goal: Any = target.low if target.low is not None else target.high
        nearest = min(self._ranked(), key=lambda point: abs(self.at(point) - goal))
        scale = abs(self.at(nearest) - goal) or fmpq(1)
        self._descend(lambda value: abs(value - goal) / scale, nearest, "Nelder-Mead", 100)
        return self._among(list(self.values), target)

    def _descend(
        self, cost: Callable[[fmpq], fmpq], start: Coordinates, method: str, steps: int
    ) -> None:
        from scipy.optimize import minimize  # Slow to load, and only a function's box needs it.

        def height(shares: np.ndarray) -> float:
            value = self.at(self._point(shares))
            return 2.0 if value is None else float(arb(cost(value)).asinh())

        options: dict[str, Any] = {"maxfun": steps}
        first = self._shares(start)
        if method == "Nelder-Mead":
            simplex = [first, *(first + np.diag(np.where(first < 0.5, 0.02, -0.02)))]
            options = {"maxfev": steps, "initial_simplex": simplex, "xatol": 1e-12, "fatol": 1e-14}
        minimize(height, first, method=method, bounds=[(0, 1)] * len(first), options=options)
