"""Derivatives: SymPy's where the formula is smooth, and a difference quotient at a kink."""

import sympy as sp

from ..arithmetic.special import JUMPS
from ..claim.domain import BINDERS
from ..facts import PIECES, by_definitions
from ..prove.gaps import gaps, is_smooth
from ..prove.premises import Premises, Unconfirmed
from .limits import limit
from .pieces import branch

_ROUGH = (sp.Piecewise, sp.DiracDelta, sp.re, sp.im, sp.conjugate, *PIECES, *JUMPS)


class _AtKink(Exception):
    """The formula changes branch at the very point."""


def is_plain(body: sp.Expr, x: sp.Expr) -> bool:
    """Whether SymPy's rules give the derivative of ``body`` wherever they give a finite value."""
    if any(node.has(x) for node in body.atoms(*_ROUGH)):
        return False
    return all(_passes_inside(node, x) for node in body.atoms(*BINDERS) if x in node.free_symbols)


def smooth_derivative(body: sp.Expr, x: sp.Expr, premises: Premises) -> sp.Expr:
    """SymPy's derivative, or NaN at a pole that it loses, as that of atan(tan x) does."""
    slope = body.diff(x)
    kept = {gap.edge for gap in gaps(slope) if gap.kind == "no value"}
    for gap in gaps(body):
        is_lost = gap.kind == "no value" and gap.edge.has(x) and gap.edge not in kept
        if is_lost and not premises.exclude(gap.condition) and premises.sign(gap.edge) == 0:
            return sp.nan
    return slope


def derivative(body: sp.Expr, x: sp.Symbol, premises: Premises) -> sp.Expr:
    """The first derivative. It is NaN where the slopes on the two sides differ."""

    def sign(edge: sp.Expr) -> int:
        side = premises.sign(edge)
        if side == 0 and edge.has(x):
            raise _AtKink
        return side

    def constant(step: sp.floor) -> sp.Dummy:
        sign(step.args[0] - step)
        return steps.setdefault(step, sp.Dummy(integer=True))

    steps: dict[sp.Expr, sp.Dummy] = {}
    try:
        smooth = branch(body, x, sign)
        if not is_plain(smooth, x):
            smooth = by_definitions(smooth)
            premises.require_value(body)
            smooth = smooth.xreplace({s: constant(s) for s in smooth.atoms(sp.floor) if s.has(x)})
    except _AtKink:
        return _difference_quotient(body, x, premises)
    if smooth is sp.nan:
        return smooth
    if not is_plain(smooth, x):
        raise Unconfirmed
    return smooth_derivative(smooth, x, premises).xreplace(
        {name: step for step, name in steps.items()}
    )


def _difference_quotient(body: sp.Expr, x: sp.Symbol, premises: Premises) -> sp.Expr:
    h = sp.Dummy("h", real=True)
    here = branch(body, x, premises.sign)
    if here is sp.nan:
        return here
    slope = limit((body.xreplace({x: x + h}) - here) / h, h, sp.S.Zero, "+-", premises)
    return sp.nan if slope.is_infinite else slope


def _passes_inside(operation: sp.Expr, x: sp.Expr) -> bool:
    """Whether a derivative may be taken term by term, or by Leibniz's rule."""
    if isinstance(operation, sp.Limit) or operation.has(sp.oo, -sp.oo):
        return False
    if not isinstance(operation, sp.Integral):
        return not sp.Tuple(*operation.limits).has(x)
    body, variables = operation.function, (x, *operation.variables)
    no_gaps = not any(gap.edge.has(*variables) for gap in gaps(body))
    return no_gaps and all(is_smooth(body, variable) for variable in variables)
