"""The value of a claim's side in one of its cases."""

import contextlib
import inspect
from collections.abc import Mapping
from typing import Any

import sympy as sp

from ..._decide import Domain, exact, worked_out
from ..._decide.arithmetic.balls import Unsupported, enclose
from ..._decide.budget import off_the_clock
from .._number.recomputed import OPERATORS

Case = Mapping[str, Any]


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


def worked(side: Any, unconfirmed: list[sp.Expr]) -> Any:
    """A side with its calculus worked out. What rests on SymPy's word joins ``unconfirmed``."""
    if isinstance(side, list | tuple):
        return [worked(item, unconfirmed) for item in side]
    if isinstance(side, sp.MatrixBase):
        return side.applyfunc(lambda item: worked(item, unconfirmed))
    if not isinstance(side, sp.Expr) or not side.has(*OPERATORS):
        return side
    value, rests_on = worked_out(exact(side), Domain())
    unconfirmed += rests_on
    # Arb bounds the error of an integral or a sum that is left; SymPy's quadrature does not.
    with contextlib.suppress(Unsupported):
        if (found := enclose(value, {}, 128)).is_finite() and found.imag.contains(0):
            return float(found.real)
    unconfirmed += sorted(value.atoms(*OPERATORS), key=str)
    return value
