"""A claim, put into the one form that the provers and the search all read."""

import functools
import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy as sp
from sympy.core.relational import Relational

from ..budget import attempt
from . import calculus, unknowns
from .domain import Domain, Point, assumed, exact, expression, fraction, related

_CALCULUS_CALLS = 4_000_000
_SERIES = (sp.Sum, sp.Product)
_OPERATIONS = (sp.Integral, sp.Limit, *_SERIES)


@dataclass(frozen=True)
class Problem:
    """``left relation right``, for all values of ``symbols`` that meet ``conditions``."""

    left: sp.Expr
    relation: str
    right: sp.Expr
    conditions: tuple[Any, ...]
    symbols: tuple[sp.Symbol, ...]
    ranges: dict[sp.Symbol, tuple[sp.Expr, sp.Expr]]
    at: Point
    #: Symbols that an equality fixed, and the unknown that each stand-in symbol replaced.
    solved: Point
    stand_ins: Point
    #: A float such as ``math.pi`` is a symbol, known only to lie within (centre, radius).
    floats: dict[sp.Symbol, tuple[sp.Rational, sp.Rational]]
    #: The sides before their integrals and infinite sums were done.
    unworked: tuple[sp.Expr, sp.Expr]
    tolerance: tuple[sp.Expr, sp.Expr] | None = None
    complex: bool = False
    narrowed: bool = False

    @functools.cached_property
    def gap(self) -> sp.Expr:
        """The claim is ``gap sense 0``."""
        if self.tolerance is None:
            return self.left - self.right
        rtol, atol = self.tolerance
        size = functools.partial(sp.Abs, evaluate=False)
        return size(self.left - self.right) - atol - rtol * size(self.right)

    @property
    def sense(self) -> str:
        return self.relation if self.tolerance is None else "<="

    @property
    def centres(self) -> Point:
        """The value of each float."""
        return {symbol: centre for symbol, (centre, _) in self.floats.items()}

    def summed(self) -> "Problem":
        """The same with finite sums in closed form, which may be wrong at an end of the range."""
        left, right = (_worked(side, finite_sums=True) for side in (self.left, self.right))
        return replace(self, left=left, right=right)

    def in_full(self, point: Point) -> Point:
        """A point in the terms of the claim as it was given."""
        known = point | self.centres
        values = point | {symbol: value.xreplace(known) for symbol, value in self.solved.items()}
        return {self.stand_ins.get(symbol, symbol): value for symbol, value in values.items()}


def pose(left: Any, relation: str, right: Any, domain: Domain) -> Problem:
    """Carry out the calculus, name the unknowns, and use the equalities among the conditions."""
    conditions = [part for c in domain.conditions() for part in _certain(c) if part is not sp.true]
    whole, floats = _without_floats(sp.Tuple(expression(left), expression(right), *conditions))
    sides, conditions = whole[:2], list(whole[2:])
    _check_symbols(sp.Tuple(*sides, *conditions, *domain.at))
    sides = sp.Tuple(*map(_differentiated, sides))
    conditions = [_worked(_differentiated(c)) for c in conditions]
    if unknowns.are_bound(sides) and not unknowns.are_bound(done := _worked(sides)):
        sides = done
    names: Point = {}
    if not unknowns.are_bound(whole := sp.Tuple(*sides, *conditions)):
        names, ties = unknowns.as_symbols(whole)
        sides, conditions = sides.xreplace(names), [*(c.xreplace(names) for c in conditions), *ties]
    free = sp.Tuple(*sides, *conditions).free_symbols - set(floats)
    sides, conditions, solved = _eliminated(sides, conditions)
    ranges = {
        names.get(key, key): sp.Tuple(*map(exact, bounds)).xreplace(names).subs(solved).args
        for key, bounds in domain.over.items()
    }
    order = [*sorted(free - set(ranges), key=str), *(key for key in ranges if key in free)]
    at = {names.get(key, key): value for key, value in domain.at.items()}
    order.sort(key=lambda symbol: symbol not in at)  # These set the bounds of the rest.
    left, right = (_worked(side, conditions=conditions) for side in sides)
    if left is sp.nan or left.has(sp.zoo) and not left.has(sp.Piecewise):
        raise ValueError(f"the derived side is undefined, so there is no verdict: {left}")
    return Problem(
        left,
        relation,
        right,
        conditions=tuple(conditions),
        symbols=tuple(symbol for symbol in order if symbol not in solved),
        ranges={key: bounds for key, bounds in ranges.items() if key not in solved},
        at=at,
        solved=solved,
        stand_ins={symbol: unknown for unknown, symbol in reversed(names.items())},
        floats=floats,
        unworked=sides.args,
        narrowed=domain.narrowed,
    )


def _check_symbols(parts: sp.Tuple) -> None:
    seen: dict[str, sp.Basic] = {}
    for symbol in parts.free_symbols:
        if (
            symbol.is_Symbol
            and not symbol.is_Dummy
            and seen.setdefault(str(symbol), symbol) != symbol
        ):
            raise ValueError(
                f"two symbols share the name {symbol} but not their assumptions; use just one"
            )
        if symbol.is_commutative and symbol.is_real is False:
            raise ValueError(
                f"{symbol} is not real, and a check ranges over real values; write it as x + I*y"
            )


def _without_floats(parts: sp.Tuple) -> tuple[sp.Tuple, dict[Any, Any]]:
    """A fraction for each float that is exact, and a symbol for each other."""
    changes: dict[Any, Any] = {}
    floats: dict[Any, Any] = {}
    for value in sorted(parts.atoms(sp.Float)):
        centre, radius = fraction(value)
        changes[value] = centre
        if radius:
            symbol = sp.Dummy(f"float{len(floats)}", positive=True)
            floats[symbol] = abs(centre), radius
            changes[value] = sp.sign(centre) * symbol
    return parts.xreplace(changes), floats


def _certain(condition: Any) -> list[Any]:
    """An inequality at both ends of each float's error, so that none falls in the error itself."""
    if condition.has(sp.Eq):
        return [condition]
    read = {value: fraction(value) for value in sorted(condition.atoms(sp.Float))}
    ends = itertools.product(*((c - radius, c + radius) for c, radius in read.values()))
    return [condition.xreplace(dict(zip(read, end, strict=True))) for end in ends]


def _differentiated(expr: Any) -> Any:
    if not expr.has(sp.Derivative, sp.Subs, sp.UnevaluatedExpr, sp.Determinant, sp.Trace):
        return expr
    for node in expr.atoms(sp.Determinant, sp.Trace):
        if sp.S(node.arg.rows).is_Integer:
            expr = expr.xreplace({node: node.func(node.arg.as_explicit())})
    return expr.doit(integrals=False, sums=False)


def _worked(expr: Any, finite_sums: bool = False, conditions: Sequence[Any] = ()) -> Any:
    """Integrals, limits and infinite sums in closed form, where SymPy finds one."""

    def wanted(node: Any) -> bool:
        return isinstance(node, _OPERATIONS) and (finite_sums or not _is_short_sum(node))

    def work(operation: sp.Expr) -> sp.Expr:
        found = _closed_form(operation)
        # SymPy cannot be told that r > b. It can be given r = b + u, with u positive.
        u, free = sp.Symbol("_margin", positive=True), operation.free_symbols
        for condition in conditions:
            if found.has(*_OPERATIONS) and getattr(condition, "rel_op", None) in ("<", ">"):
                margin = condition.gts - condition.lts
                shift = _solution(related(margin, "==", u), free)
                if shift and not (new := _closed_form(operation.subs(*shift[1:]))).has(
                    *_OPERATIONS
                ):
                    return new.subs(u, margin)
                # That loses the sign of the smaller side, which b = r/(1 + u) keeps.
                small, large = condition.lts, condition.gts
                if isinstance(operation, sp.Limit) and small.is_positive and small in free:
                    new = _closed_form(operation.subs(small, large / (1 + u)))
                    if not (large.has(small, operation.args[1]) or new.has(*_OPERATIONS)):
                        return new.subs(u, large / small - 1)
        return found

    return expr.replace(wanted, work) if expr.has(*_OPERATIONS) else expr


def _is_short_sum(node: Any) -> bool:
    """Whether ball arithmetic can add up, or multiply out, its terms one by one."""
    lengths = (high - low for _, low, high in node.limits) if isinstance(node, _SERIES) else [sp.oo]
    return all(not n.has(sp.oo, -sp.oo) and not (n.is_Integer and n > 10_000) for n in lengths)


@functools.lru_cache(maxsize=256)
def _closed_form(operation: sp.Expr) -> sp.Expr:
    general, ends = operation, {}
    if isinstance(operation, _SERIES):  # Given a number of terms, SymPy would add them all.
        limits = operation.limits
        ends = {
            h: sp.Dummy(integer=True, positive=True)
            for *_, h in limits
            if h.is_Integer and h > 1000
        }
        general = operation.func(
            operation.function, *((j, low, ends.get(h, h)) for j, low, h in limits)
        )
    found = attempt(lambda: calculus.done(general), _CALCULUS_CALLS)
    if found is None or found is sp.nan or any(e.has(sp.oo, -sp.oo) for e in found.atoms(sp.exp)):
        return operation
    with sp.evaluate(not ends):
        return found.xreplace({symbol: high for high, symbol in ends.items()})


def _eliminated(sides: sp.Tuple, conditions: list[Any]) -> tuple[sp.Tuple, list[Any], Point]:
    """Solve each equality that is linear in some symbol, and put that symbol's value in."""
    solved: Point = {}
    pending = [part for c in conditions for part in sp.And.make_args(c)]
    while found := next(filter(None, map(_solution, pending)), None):
        equality, symbol, value = found
        pending.remove(equality)
        pending += assumed(symbol) or [related(symbol, "<", sp.oo)]
        solved = {s: v.subs(symbol, value) for s, v in solved.items()} | {symbol: value}
        try:
            sides = sides.subs(symbol, value)
            pending = [c.subs(symbol, value) for c in pending]
        except TypeError:  # SymPy will not order a value that is not real.
            pending = [sp.false]
        pending = [c for c in pending if c is not sp.true]
    if any(c is sp.false for c in pending):
        raise ValueError("no point meets all the conditions, so there is no verdict")
    return sides, pending, solved


def _solution(
    condition: Any, among: set[Any] | None = None
) -> tuple[Any, sp.Symbol, sp.Expr] | None:
    if not (isinstance(condition, Relational) and condition.rel_op == "=="):
        return None
    gap = condition.lhs - condition.rhs
    if gap.has(*unknowns.UNKNOWNS):
        return None
    for symbol in sorted(
        gap.free_symbols & (among or gap.free_symbols), key=lambda s: (s != condition.lhs, str(s))
    ):
        rest, term = gap.as_independent(symbol, as_Add=True)
        slope, core = term.as_independent(symbol, as_Add=False)
        if core == symbol and slope.is_nonzero:
            value = -rest / slope
            kinds = ("integer", "even", "odd", "prime", "rational", "irrational")
            if all(getattr(value, f"is_{k}") for k in kinds if getattr(symbol, f"is_{k}")):
                return condition, symbol, value
    return None
