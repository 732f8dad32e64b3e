"""The search for a counterexample."""

import itertools
from typing import Any

import sympy as sp
from flint import arb
from sympy.core.relational import Relational

from ..certify import Counterexample, Reading, counterexample, read
from ..claim.domain import Point, related
from ..claim.problem import Problem
from ..prove.smt import TRUE, TooHard
from ..prove.translation import Translated
from .points import SIMPLE, Points, between, near


class Refuted(Exception):
    """Ends the search, with a counterexample that the certifier made."""

    def __init__(self, hunt: "Hunt", found: Counterexample) -> None:
        self.hunt, self.found = hunt, found


class Suspected(Exception):
    """Ends the search at a point where the claim is false if SymPy's calculus is right."""

    def __init__(self, point: Point) -> None:
        self.point = point


class Hunt:
    """Reads the claim at one point after another, and offers the certifier any that looks false."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.readings: dict[tuple[Any, ...], Reading] = {}
        #: Readings at points with nothing special about them, and those that leave a doubt.
        self.ordinary: list[Reading] = []
        self.doubts: list[Reading] = []
        self.points = Points(problem)
        self.was_thorough = False
        # An integral or a sum is slow to evaluate, and gets a fifth of the points.
        self._share = 5 if problem.unworked else 1

    def found(self, *states: str) -> list[Reading]:
        return [reading for reading in self.readings.values() if reading.state in states]

    def look(self, point: Point, inside: bool = False) -> Reading:
        """Read the claim at a point. With ``inside``, the solver says that it is in the domain."""
        key = (*point.values(), inside)
        if key in self.readings:
            return self.readings[key]
        reading = self.readings[key] = read(self.problem, point, inside)
        if reading.state == "false" and self.problem.rests_on:
            raise Suspected(point)
        if reading.state in ("false", "undefined") or (reading.state == "tie" and _is_plain(point)):
            self.offer(point)
        if reading.state == "false":
            self.doubts.append(reading)
        return reading

    def offer(self, point: Point, beyond: Point | None = None) -> None:
        """Put a point to the certifier, and raise `Refuted` if it is a counterexample."""
        if found := counterexample(self.problem, point, beyond):
            raise Refuted(self, found)

    def glance(self) -> None:
        """Try the caller's point, then a few simple ones, and a few ordinary ones."""
        if at := {s: v for s, v in self.problem.at.items() if s in self.problem.symbols}:
            draws = (self.points.simple, self.points.ordinary) * 40
            outside = all(self.look(draw(at)).state == "outside" for draw in draws)
            if outside and not self.problem.narrowed:
                place = ", ".join(f"{symbol} = {value}" for symbol, value in at.items())
                raise ValueError(f"the point {place} is outside the claim's domain")
        for _ in range(3):
            self.look(self.points.simple())
        self.sample(2, 12)

    def sample(self, wanted: int, draws: int) -> None:
        """Look at ordinary points until the claim is true at ``wanted`` of them."""
        for _ in range(draws):
            if sum(reading.state == "true" for reading in self.ordinary) >= wanted:
                return
            self.ordinary.append(self.look(self.points.ordinary()))

    def thoroughly(self, translation: Translated | None) -> None:
        """Try ends, zeros, ties, breakpoints, the formula's own constants and every scale."""
        if self.was_thorough:
            return
        self.was_thorough = True
        self.sample(40 // self._share, 400 // self._share)
        for _ in range(150 // self._share):
            self.look(self.points.extreme())
        if translation:
            self._solved_for(translation)
        for symbol in self.problem.symbols:
            if true := [r for r in self.ordinary if r.state == "true"] or self.found("true"):
                self._line(true[0].point, symbol)
        if self.problem.sense != "==" and len(self.problem.symbols) > 1:
            # Go on from wherever the claim is closest to failing.
            for symbol in self.problem.symbols[: 4 // self._share + 1]:
                true = [r for r in self.found("true") if r.gap is not None]
                if moderate := [r for r in true if _is_moderate(r.point, 10**4)]:
                    self._line(min(moderate, key=_margin).point, symbol)
        self.doubts += [r for r in self.found("tie") if _is_moderate(r.point, 10)]

    def simplest(self, found: Counterexample) -> Counterexample:
        """Round one value of a counterexample after another, while it stays one."""
        for symbol in () if found.approximate else self.problem.symbols:
            value = found.point[symbol]
            if symbol in self.problem.at or value in SIMPLE:
                continue
            close = near(value)
            rounded = [
                between(close - abs(close) / 10**n, close + abs(close) / 10**n) for n in range(12)
            ]
            for simpler in dict.fromkeys([*SIMPLE, *rounded]):
                if simpler == value:
                    break
                point = found.point | {symbol: simpler}
                may_be_false = read(self.problem, point).state in ("false", "tie", "undefined")
                if may_be_false and (trial := counterexample(self.problem, point)):
                    found = trial
                    break
        return found

    def _solved_for(self, translation: Translated) -> None:
        """Ask the solver for a point on each branch, and for more points if they are scarce."""
        wishes: list[Any] = []
        sides = sp.Tuple(self.problem.left, self.problem.right)
        kinks = [node.args[0] for node in sides.atoms(sp.Abs, sp.sign, sp.Heaviside)]
        kinks += [r.lhs - r.rhs for r in sides.atoms(Relational)]
        kinks += [
            x - y
            for node in sides.atoms(sp.Min, sp.Max)
            for x, y in itertools.combinations(node.args, 2)
        ]
        wishes += [when for node in sides.atoms(sp.Piecewise) for _, when in node.args]
        wishes += [related(kink, relation, 0) for kink in kinks for relation in ("<", "==", ">")]
        wishes = sorted(
            (w for w in wishes if w.free_symbols <= set(self.problem.symbols)), key=str
        )[:30]
        if len(self.found("true")) < 40 // self._share:
            for turn, symbol in zip(range(60), itertools.cycle(self.problem.symbols)):
                known = [r.point[symbol] for r in self.found("true")]
                draw = self.points.ordinary()[symbol]
                if known and turn % 2:
                    wishes.append(
                        related(
                            symbol, "==", near(known[-1]) * (1 + draw / (1 + abs(draw)) / turn**2)
                        )
                    )
                else:
                    wishes.append(related(symbol, ("==", ">", "<")[turn // 2 % 3], draw))
        solver = translation.solver
        for wish in wishes:
            try:
                defined = translation.sides[0].defined if translation.sides else TRUE
                point = solver.find(solver.condition(wish), defined)
            except TooHard:
                continue
            if isinstance(point, dict):
                self.look(point, inside=solver.exact_domain)

    def _line(self, base: Point, symbol: sp.Symbol) -> None:
        values = self.points.along(base, symbol)
        step = 1 if symbol.is_integer or self._share == 1 else 3
        line = [self.look(self.points.moved(base, symbol, value)) for value in values[::step]]
        if self.problem.sense == "==":
            return
        line = [reading for reading in line if reading.state == "true" and reading.gap is not None]
        dips = [
            three
            for three in zip(line, line[1:], line[2:], strict=False)
            if _margin(three[0]) > _margin(three[1]) < _margin(three[2])
        ]
        dips.sort(key=lambda three: _margin(three[1]) / min(_margin(three[0]), _margin(three[2])))
        crossings = [(x, y) for x, y in itertools.pairwise(line) if x.gap * y.gap < 0]  # type: ignore[operator]
        if not symbol.is_rational:
            for x, y in crossings[:3]:
                self._cross(base, symbol, x, y)
        for dip in dips[: 4 // self._share + 1]:
            self._descend(base, symbol, *dip)

    def _descend(
        self, base: Point, symbol: sp.Symbol, left: Reading, best: Reading, right: Reading
    ) -> None:
        """Narrow a dip of the margin to its bottom, as a golden-section search does."""
        rim = min(_margin(left), _margin(right))
        low, middle, high = (near(reading.point[symbol]) for reading in (left, best, right))
        for turn in range(60):
            far = low if middle - low > high - middle else high
            trial = between(*sorted((middle, middle + (far - middle) * sp.Rational(3, 4))))
            if symbol.is_integer and (trial := sp.floor(trial)) in (low, middle, high):
                return
            reading = self.look(self.points.moved(base, symbol, trial))
            if (
                reading.state == "true"
                and reading.gap is not None
                and _margin(reading) < _margin(best)
            ):
                low, high = (low, middle) if trial < middle else (middle, high)
                middle, best = trial, reading
            else:
                low, high = (trial, high) if trial < middle else (low, trial)
            if turn == 25 and _margin(best) > rim / 100 and self._is_flat(base, symbol, low, best):
                return
        # The sides may touch there, which a strict inequality forbids. Digits cannot tell.
        # They may well meet at the edge of the domain, past which the other values cannot stay.
        if self.problem.sense in ("<", ">", "!=") and _margin(best) < rim / 10**10:
            sides = (read(self.problem, best.point | {symbol: end}) for end in (low, high))
            if all(side.state != "outside" for side in sides):
                self.doubts.append(best)

    def _is_flat(self, base: Point, symbol: sp.Symbol, value: sp.Expr, best: Reading) -> bool:
        beside = self.look(self.points.moved(base, symbol, value))
        return beside.gap is not None and bool(_margin(beside) < _margin(best) * 1.001)

    def _cross(self, base: Point, symbol: sp.Symbol, x: Reading, y: Reading) -> None:
        """Close in by bisection on a place where the two sides change order."""
        at_first = max(_margin(x), _margin(y))
        for _ in range(60):
            ends = near(x.point[symbol]), near(y.point[symbol])
            middle = self.look(self.points.moved(base, symbol, between(*ends)))
            if middle.state != "true" or middle.gap is None:
                break
            x, y = (middle, y) if middle.gap * x.gap > 0 else (x, middle)  # type: ignore[operator]
        self.offer(x.point, beyond=y.point)
        # Across a pole the margin grows as the two points close in. Otherwise they may well meet.
        if min(_margin(x), _margin(y)) <= at_first:
            self.doubts.append(x)


def _is_plain(point: Point) -> bool:
    """Whether its numbers are small enough for exact algebra to be quick."""
    return all(max(abs(r.p), r.q) <= 1000 for v in point.values() for r in v.atoms(sp.Rational))


def _margin(reading: Reading) -> arb:
    return abs(reading.gap).mid()  # type: ignore[arg-type]


def _is_moderate(point: Point, limit: int) -> bool:
    return all(
        value == 0 or sp.Rational(1, limit) <= abs(near(value)) <= limit for value in point.values()
    )
