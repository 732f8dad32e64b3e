"""Prepare the symbols of a claim: its floats, its bound variables, and its equalities."""

import itertools
from typing import Any

import sympy as sp
from sympy.core.relational import Relational

from .domain import (
    BINDERS,
    UNKNOWNS,
    Domain,
    Floats,
    Point,
    assumed,
    expression,
    fraction,
    is_declared_complex,
    related,
)


class Empty(Exception):
    """No point meets the conditions."""


def stated(left: Any, right: Any, domain: Domain) -> tuple[sp.Tuple, tuple[Any, ...], Floats]:
    """The two sides and the conditions, free of floats and with no variable both free and bound."""
    conditions = [part for c in domain.conditions() for part in _certain(c) if part is not sp.true]
    whole, floats = _without_floats(sp.Tuple(expression(left), expression(right), *conditions))
    _check_symbols(sp.Tuple(*whole, *domain.at))
    kinds = {type(node) for node in sp.preorder_traversal(whole)}  # One pass, as this is run often.
    if sp.Order in kinds:
        raise ValueError(
            f"{min(whole.atoms(sp.Order), key=str)} is an order term and has no one value, so "
            "there is no verdict; drop it with .removeO(), or state a limit"
        )
    if kinds & {sp.Determinant, sp.Trace, sp.UnevaluatedExpr}:
        whole = _written_out(whole)
    if kinds & set(BINDERS):
        whole = _without_capture(whole)
    return sp.Tuple(*whole[:2]), tuple(whole[2:]), floats


def split_complex(
    sides: sp.Tuple, conditions: list[Any]
) -> tuple[sp.Tuple, list[Any], dict[sp.Symbol, tuple[sp.Symbol, sp.Symbol]]]:
    """Write each complex symbol as x + iy, and each complex equation as two real ones."""
    symbols = sorted(sp.Tuple(*sides, *conditions).free_symbols, key=str)
    parts = {
        symbol: (sp.Symbol(f"re({symbol})", real=True), sp.Symbol(f"im({symbol})", real=True))
        for symbol in symbols
        if is_declared_complex(symbol)
    }
    if not parts:
        return sides, conditions, parts
    values = {symbol: x + sp.I * y for symbol, (x, y) in parts.items()}
    split = []
    for condition in (part for c in conditions for part in sp.And.make_args(c)):
        if isinstance(condition, sp.Eq) and condition.has(*parts):
            gap = (condition.lhs - condition.rhs).xreplace(values)
            split += [related(half, "==", 0) for half in gap.as_real_imag()]
        else:
            split.append(condition.xreplace(values))
    return sides.xreplace(values), split, parts


def eliminated(
    sides: sp.Tuple, conditions: list[Any], floats: Floats
) -> tuple[sp.Tuple, list[Any], Point]:
    """Solve each equality that is linear in some symbol, and put that symbol's value in."""
    solved: Point = {}
    pending = [part for c in conditions for part in sp.And.make_args(c)]
    while found := next(filter(None, (_solution(c, floats) for c in pending)), None):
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
        raise Empty
    return sides, pending, solved


def _solution(condition: Any, floats: Floats) -> tuple[Any, sp.Symbol, sp.Expr] | None:
    """The condition, a symbol that it fixes, and its value, which keeps the symbol's kind."""
    if not (isinstance(condition, Relational) and condition.rel_op == "=="):
        return None
    gap = condition.lhs - condition.rhs
    if gap.has(*UNKNOWNS):
        return None
    for symbol in sorted(
        gap.free_symbols - set(floats), key=lambda s: (s != condition.lhs, str(s))
    ):
        rest, term = gap.as_independent(symbol, as_Add=True)
        slope, core = term.as_independent(symbol, as_Add=False)
        if core == symbol and slope.is_nonzero:
            value = -rest / slope
            kinds = ("integer", "even", "odd", "prime", "rational", "irrational")
            if all(getattr(value, f"is_{k}") for k in kinds if getattr(symbol, f"is_{k}")):
                return condition, symbol, value
    return None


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


def _written_out(parts: sp.Tuple) -> sp.Tuple:
    """Determinants and traces entry by entry, and what was kept unevaluated for display."""
    for node in parts.atoms(sp.Determinant, sp.Trace):
        if sp.S(node.arg.rows).is_Integer:
            parts = parts.xreplace({node: node.func(node.arg.as_explicit()).doit(deep=False)})
    return parts.replace(sp.UnevaluatedExpr, lambda inner: inner)


def _without_capture(parts: sp.Tuple) -> sp.Tuple:
    """Rename each bound variable that is also free, as t is in the integral dt from 0 to t.

    Otherwise a value that holds t, put in for a parameter, would be integrated over.
    """
    free = parts.free_symbols

    def renamed(node: Any) -> sp.Expr:
        if isinstance(node, sp.Limit):
            body, variable, *rest = node.args
            new = sp.Dummy(variable.name, **variable.assumptions0) if variable in free else variable
            return sp.Limit(body.xreplace({variable: new}), new, *rest)
        body, limits = node.function, sp.Tuple()
        for variable, *ends in node.limits:
            new = variable
            if len(ends) == 2 and (variable in free or sp.Tuple(*ends).has(variable)):
                new = sp.Dummy(variable.name, **variable.assumptions0)
            body, limits = body.xreplace({variable: new}), limits.xreplace({variable: new})
            limits += ((new, *ends),)
        return node.func(body, *limits)

    return parts.replace(lambda node: isinstance(node, BINDERS), renamed)
