"""Limits, read off an asymptotic expansion under the premises."""

import sympy as sp

from ..claim.domain import INFINITIES
from ..facts import by_definitions
from ..prove.premises import Premises, Unconfirmed
from .expansions import Cancelled, Expander
from .pieces import branch

_LENGTHS = (1, 3, 6)


def limit(body: sp.Expr, x: sp.Symbol, target: sp.Expr, side: str, premises: Premises) -> sp.Expr:
    """The limit from the ``side`` "+", "-" or "+-". It is NaN if the two sides differ."""
    if target in INFINITIES:
        t = sp.Dummy("t", positive=True, integer=x.is_integer or None)
        return _at_infinity(body.xreplace({x: INFINITIES[target] * t}), t, premises)
    if target.has(*INFINITIES, sp.zoo, sp.I):
        raise Unconfirmed
    t = sp.Dummy("t", positive=True)
    steps = [{"+": 1 / t, "-": -1 / t}[each] for each in side]
    values = [_at_infinity(body.xreplace({x: target + step}), t, premises) for step in steps]
    first, last = values[0], values[-1]
    if first == last:
        return first
    if not (first.is_infinite or last.is_infinite or sp.nan in values):
        return first if premises.sign(first - last) == 0 else sp.nan
    return sp.nan


def _at_infinity(body: sp.Expr, t: sp.Symbol, premises: Premises) -> sp.Expr:
    for length in _LENGTHS:
        try:
            return _by_expansion(body, t, Expander(t, premises, length))
        except Cancelled:
            continue
    raise Unconfirmed


def _by_expansion(body: sp.Expr, t: sp.Symbol, expander: Expander) -> sp.Expr:
    body = branch(body, t, lambda edge: expander.sign(expander.expand(by_definitions(edge))))
    if body is sp.nan:
        return body
    return expander.limit(expander.expand(by_definitions(body)))
