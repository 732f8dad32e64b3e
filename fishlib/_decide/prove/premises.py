"""What may be assumed while calculus is worked out, and the split of a domain into cases.

Work that depends on a sign asks `Premises.sign`. If the premises do not settle it, `by_cases`
does the work again for each sign. The cases together cover the premises.
"""

import contextlib
import functools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import sympy as sp

from ..arithmetic import balls
from ..claim.domain import Floats, Point, related
from .gaps import gaps, is_tabled
from .smt import TRUE, TooHard, negated
from .translation import Translation

T = TypeVar("T")

_MOST_CASES = 100
_SIGNS = {">": 1, "<": -1, "==": 0}


class Unconfirmed(Exception):
    """A step of calculus could not be confirmed. That says nothing of whether it is right."""


class _Undecided(Exception):
    """The work depends on which of some conditions is met. Exactly one of them is."""


@dataclass(frozen=True)
class Premises:
    """Conditions on real symbols, and the range of each inexact float."""

    conditions: tuple[Any, ...] = ()
    floats: Floats = field(default_factory=dict)

    def also(self, *conditions: Any) -> "Premises":
        return replace(self, conditions=(*self.conditions, *conditions))

    def prove(self, claim: Any) -> bool:
        """Whether ``claim`` is proved, with its sides real and finite. False says nothing."""
        return _proves(self.conditions, tuple(self.floats.items()), claim)

    def exclude(self, *conditions: Any) -> bool:
        """Whether it is proved that no point meets the premises and ``conditions``."""
        return self.also(*conditions).prove(sp.false)

    def example(self, symbols: tuple[sp.Symbol, ...]) -> Point | bool | None:
        """A point that may meet the premises, False if it is proved that none does, or None."""
        translation = Translation(self.conditions, symbols, self.floats)
        return translation.find(*_translatable(translation, self.conditions), effort=2)

    def known_sign(self, expr: sp.Expr) -> int | None:
        """-1, 0 or 1, if the premises prove it."""
        if expr.is_Rational:
            return int(sp.sign(expr))
        return next((s for order, s in _SIGNS.items() if self.prove(related(expr, order, 0))), None)

    def sign(self, expr: sp.Expr) -> int:
        """-1, 0 or 1. Use it inside `by_cases`."""
        if (known := self.known_sign(expr)) is not None:
            return known
        if not expr.free_symbols - set(self.floats) or not is_tabled(expr):
            raise Unconfirmed
        self.require_value(expr)
        # The simplest comparison makes the plainest cases: a > 1 rather than 2 log(a) > 0.
        factors = sp.Mul.make_args(sp.factor(expr))
        if len(factors) > 1:
            return math.prod(map(self.sign, factors))
        if expr.is_Pow and expr.exp.is_Integer:
            return self.sign(expr.base) ** abs(int(expr.exp))
        if isinstance(expr, sp.log):
            return self.sign(expr.args[0] - 1)
        raise _Undecided(*(_comparison(expr, order) for order in _SIGNS))

    def require_value(self, expr: sp.Expr) -> None:
        """Go on only in the cases where ``expr`` is in none of its gaps."""
        for gap in gaps(expr):
            if self.exclude(gap.condition):
                continue
            if gap.edge == 0 or self.sign(gap.edge) == gap.side:
                raise Unconfirmed


def by_cases(work: Callable[[Premises], T], premises: Premises) -> list[tuple[tuple[Any, ...], T]]:
    """The conditions of each case that ``work`` tells apart, and its result there."""
    results: list[tuple[tuple[Any, ...], T]] = []
    pending: list[tuple[Any, ...]] = [()]
    for _ in range(2 * _MOST_CASES):
        if not pending:
            return results
        case = pending.pop(0)
        try:
            results.append((case, work(premises.also(*case))))
        except _Undecided as undecided:
            pending[:0] = [(*case, c) for c in undecided.args if not premises.exclude(*case, c)]
    raise ValueError(
        f"the calculus in this claim has more than {_MOST_CASES} cases, so there is no verdict; "
        "order its parameters with given=, or split the claim"
    )


@contextlib.contextmanager
def cases_in_terms_of(names: dict[sp.Expr, sp.Expr]) -> Iterator[None]:
    """State any split into cases with ``names`` in place of the symbols that stand for them."""
    try:
        yield
    except _Undecided as undecided:
        raise _Undecided(*(c.xreplace(names) for c in undecided.args)) from None


def _comparison(expr: sp.Expr, relation: str) -> Any:
    """``expr relation 0``, with its negative terms moved to the right."""
    right = -sp.Add(*(term for term in sp.Add.make_args(expr) if term.could_extract_minus_sign()))
    comparison = related(expr + right, relation, right)
    if comparison.lhs.is_number:
        return related(right, {"<": ">", ">": "<", "==": "=="}[relation], comparison.lhs)
    return comparison


@functools.lru_cache(maxsize=4096)
def _proves(conditions: tuple[Any, ...], floats: tuple[Any, ...], claim: Any) -> bool:
    if claim is not sp.false and not claim.free_symbols:
        with contextlib.suppress(balls.Unsupported):
            if (true := balls.condition(claim, {}, 256)) is not None:
                return true
    translation = Translation((claim, *conditions), (), dict(floats))
    try:
        wanted = translation.condition(claim)
    except TooHard:
        return False
    if wanted == TRUE:
        return True
    known = _translatable(translation, conditions)
    return translation.find(*known, negated(wanted), effort=2) is False


def _translatable(translation: Translation, conditions: tuple[Any, ...]) -> list[str]:
    """A proof without some premise is a proof with it, so one that is too hard is dropped."""
    known = []
    for condition in conditions:
        with contextlib.suppress(TooHard):
            known.append(translation.condition(condition))
    return known
