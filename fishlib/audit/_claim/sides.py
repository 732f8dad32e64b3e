"""The value of a claim's side in one of its cases."""

import contextlib
import inspect
from collections.abc import Mapping
from typing import Any

import sympy as sp

from ..._decide import Domain, fraction, worked_out
from ..._decide.arithmetic.balls import Unsupported, enclose
from ..._decide.budget import off_the_clock
from .._number.recomputed import OPERATORS

Case = Mapping[str, Any]

_BITS = (128, 2048)
_NEGLIGIBLE = 1e-30


def called(side: Any, case: Case) -> Any:
    """Call a function with the values that it takes."""
    if not callable(side) or isinstance(side, sp.Basic):
        return side
    takes = inspect.signature(side).parameters
    if not any(p.kind is p.VAR_KEYWORD for p in takes.values()):
        needs = [
            n for n, p in takes.items() if p.default is p.empty and p.kind is not p.VAR_POSITIONAL
        ]
        if missing := [name for name in needs if name not in case]:
            raise TypeError(f"cases gives no value for {', '.join(missing)}")
        case = {name: value for name, value in case.items() if name in takes}
    with off_the_clock():
        return side(**case)


def at_case(side: Any, case: Case) -> Any:
    """Give each symbol that the case names its value."""
    if isinstance(side, list | tuple):
        return [at_case(item, case) for item in side]
    if isinstance(side, sp.Expr | sp.MatrixBase) and case:
        return side.subs({s: case[str(s)] for s in side.free_symbols if str(s) in case})
    return side


def evaluated(side: Any, case: Case, unconfirmed: list[sp.Expr]) -> Any:
    """A side's value in a case. Calculus that rests on SymPy's word joins ``unconfirmed``.

    A formula is evaluated at the exact values in ball arithmetic, and only then made a float.
    In floats, terms that cancel would leave noise, whose sign would decide an inequality.
    """
    if isinstance(side, list | tuple):
        return [evaluated(item, case, unconfirmed) for item in side]
    if isinstance(side, sp.MatrixBase):
        return side.applyfunc(lambda item: evaluated(item, case, unconfirmed))
    rough = at_case(side, case)
    if not isinstance(side, sp.Expr) or side.is_Number or rough.free_symbols:
        return rough
    values = {s: sp.sympify(case[str(s)]) for s in side.free_symbols if str(s) in case}
    if rough.is_Rational and not sp.Tuple(side, *values.values()).has(sp.Float, *OPERATORS):
        return rough
    values = {symbol: _unrounded(value) for symbol, value in values.items()}
    formula = _unrounded(side)
    if formula.has(*OPERATORS):
        formula, rests_on = worked_out(formula.subs(values), Domain())
        unconfirmed += rests_on
        rough = formula
    with contextlib.suppress(Unsupported):
        if (value := _float(formula, values)) is not None:
            return value
    unconfirmed += sorted(rough.atoms(*OPERATORS), key=str)
    return rough


def _unrounded(formula: Any) -> Any:
    """Each float as the short decimal or fraction that it stands for, or else as all its bits."""
    read = {x: fraction(x) for x in formula.atoms(sp.Float)}
    return formula.xreplace(
        {x: sp.Rational(x) if doubt else meant for x, (meant, doubt) in read.items()}
    )


def _float(formula: sp.Expr, values: Mapping[Any, Any]) -> float | None:
    """The nearest float, if the value is real. What the most bits cannot tell from 0 is 0."""
    for bits in _BITS:
        ball = enclose(formula, values, bits)
        if ball.is_finite() and ball.real.rel_accuracy_bits() > 53:
            break
    if not (ball.is_finite() and ball.imag.contains(0)):
        return None
    if ball.real.contains(0):
        return 0.0 if ball.real.rad() < _NEGLIGIBLE else None
    if (value := float(ball.real)) == 0:
        raise ValueError(
            f"{formula} is too small for a float, so there is no verdict; give its cases exactly"
        )
    return value
