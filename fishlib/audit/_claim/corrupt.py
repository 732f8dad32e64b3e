"""Wrong copies of what a paper printed, to show that a check that holds could have failed."""

import contextlib
import math
from collections.abc import Callable, Iterator
from typing import Any

import sympy as sp

from ..._decide import Decision, exact
from ..._decide.claim.domain import expression
from .arrays import Tolerance

_PER_FORMULA = 6


def tried(copy: Any, decide: Callable[..., Decision], *claim: Any) -> Iterator[tuple[Any, bool]]:
    """A copy and whether it was caught. One that gets no verdict is not counted either way."""
    with contextlib.suppress(ValueError, TimeoutError):
        yield copy, not decide(*claim).true


def moved(printed: Any, derived: Any, tolerance: Tolerance) -> sp.Expr:
    """A copy that differs everywhere, by more than the tolerance."""
    formula = expression(printed)
    if formula.is_infinite:
        return -formula
    rtol, atol = map(exact, tolerance.named or (0, 0))
    # The derived side may lie a whole tolerance towards the copy, whose own tolerance is wider.
    scale = 3 / (1 - min(rtol, sp.S.Half))
    share = scale * rtol
    if sp.Tuple(formula, derived).has(sp.Float):
        share += sp.Rational(1, 100)
    return formula + (share * sp.Abs(formula, evaluate=False) if share else 0) + scale * atol + 1


def edits(printed: sp.Expr) -> list[sp.Expr]:
    """Copies with one coefficient, power or sign changed, spread evenly through the formula."""
    changed = [copy for copy in dict.fromkeys(_edits(printed)) if copy != printed]
    chosen = changed[:: math.ceil(len(changed) / _PER_FORMULA) or 1]
    return list(dict.fromkeys([*chosen, -printed, printed * sp.Rational(101, 100)]))


def _edits(expr: sp.Expr) -> Iterator[sp.Expr]:
    if expr.is_Rational:
        yield expr + sp.sign(expr) if expr else sp.S.One
    if not isinstance(expr, sp.Add | sp.Mul | sp.Pow | sp.Function):
        return
    for index, part in enumerate(expr.args):
        if isinstance(part, sp.Expr):
            for edit in [-part, *_edits(part)] if expr.is_Add else _edits(part):
                with contextlib.suppress(ValueError, TypeError, ZeroDivisionError):
                    yield expr.func(*expr.args[:index], edit, *expr.args[index + 1 :])
