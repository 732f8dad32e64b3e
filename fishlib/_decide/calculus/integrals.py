"""Definite integrals, by the fundamental theorem of calculus.

The range is cut at each kink, jump and pole of the integrand. On each open piece SymPy proposes an
antiderivative, which counts once it is shown to be smooth there and to have the integrand as its
derivative. Its values at the ends are taken by continuity, or as limits.
"""

import contextlib

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..claim.domain import INFINITIES, related
from ..facts import definition_of
from ..prove import rewriting
from ..prove.gaps import gaps, is_smooth, is_tabled
from ..prove.premises import Premises, Unconfirmed
from . import proposals
from .limits import limit
from .pieces import branch

_MOST_CUTS = 12
_STEPPED = (sp.floor, sp.ceiling, sp.frac, sp.Mod)


class _Cut(Exception):
    """The range must be cut at a point inside it."""


def integral(
    body: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, premises: Premises
) -> sp.Expr:
    """The integral. It is complex infinity if it diverges at a point inside the range."""
    order = _order(low, high, premises)
    if order == 0:
        return sp.S.Zero
    if order < 0:
        return -integral(body, x, high, low, premises)
    constant, body = body.as_independent(x, as_Add=False)
    if body.has(sp.DiracDelta):
        return constant * _sifted(body, x, low, high, premises)
    pending = [(low, high)]
    values: list[sp.Expr] = []
    while pending:
        if len(pending) + len(values) / 2 > _MOST_CUTS:
            raise Unconfirmed
        start, stop = pending.pop()
        try:
            values += _Piece(body, x, start, stop, premises).ends()
        except _Cut as cut:
            pending += [(cut.args[0], stop), (start, cut.args[0])]
    infinite = {value for value in values if value in INFINITIES}
    if not infinite:
        return constant * sp.Add(*values)
    # Only the first and the last of the values belong to the ends of the whole range.
    if len(infinite) > 1 or any(value in INFINITIES for value in values[1:-1]):
        return sp.zoo
    return premises.sign(constant) * infinite.pop()


def _order(low: sp.Expr, high: sp.Expr, premises: Premises) -> int:
    """The sign of high - low, either of which may be infinite."""
    if low in INFINITIES or high in INFINITIES:
        return int(sp.sign(INFINITIES.get(high, 0) - INFINITIES.get(low, 0)))
    return premises.sign(high - low)


def _sifted(
    body: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, premises: Premises
) -> sp.Expr:
    """The integral of g(x) δ(x - c) is g(c) by definition, for smooth g and c inside the range."""
    weight, delta = body.as_independent(sp.DiracDelta, as_Add=False)
    if not isinstance(delta, sp.DiracDelta) or len(delta.args) > 1 or not is_smooth(weight, x):
        raise Unconfirmed
    slope = delta.args[0].diff(x)
    if slope.has(x) or not premises.sign(slope):
        raise Unconfirmed
    place = -delta.args[0].subs(x, 0) / slope
    sides = _order(low, place, premises), _order(place, high, premises)
    if 0 in sides:
        raise Unconfirmed
    return sp.S.Zero if -1 in sides else weight.subs(x, place) / abs(slope)


class _Piece:
    """An integral over low < x < high."""

    def __init__(
        self, body: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, premises: Premises
    ) -> None:
        self._low, self._high, self._premises = low, high, premises
        # SymPy finds plainer antiderivatives if it knows the variable to be positive.
        is_positive = premises.prove(related(low, ">=", 0))
        self._x = sp.Symbol(x.name, real=True, positive=is_positive or None)
        self._inside = premises.also(related(low, "<", self._x), related(self._x, "<", high))
        self._body = body.xreplace({x: self._x})

    def ends(self) -> list[sp.Expr]:
        """-F(low) and F(high), whose sum is the integral."""
        body = self._smooth(self._without_roots_of_waves(self._without_steps(self._body)))
        antiderivative = self._antiderivative(body)
        low, high = (
            self._end(antiderivative, self._low, "+"),
            self._end(antiderivative, self._high, "-"),
        )
        return [-low, high]

    def _without_steps(self, body: sp.Expr) -> sp.Expr:
        """Put for each floor the whole number that it is on this piece, or cut where it steps."""
        if not body.has(*_STEPPED) or self._low in INFINITIES or self._high in INFINITIES:
            return body

        def level(u: sp.Expr) -> sp.Expr:
            k = sp.floor(u.subs(self._x, (self._low + self._high) / 2))
            if k.is_Integer and self._sign(u - k) >= 0 and self._sign(k + 1 - u) > 0:
                return k
            return sp.floor(u)

        floors = body.replace(lambda node: isinstance(node, _STEPPED[1:]), definition_of)
        return floors.replace(sp.floor, level)

    def _without_roots_of_waves(self, body: sp.Expr) -> sp.Expr:
        """Write √(1 - cos² x) as |sin x|, whose kinks can be found."""
        for root in body.atoms(sp.Pow):
            if root.exp is sp.S.Half and root.has(TrigonometricFunction):
                plain = sp.trigsimp(root)
                if self._inside.prove(related(root, "==", plain)):
                    body = body.xreplace({root: plain})
        return body

    def _smooth(self, expr: sp.Expr) -> sp.Expr:
        """The branch of ``expr`` on this piece, once it is shown to be real and analytic there."""
        expr = branch(expr, self._x, self._sign)
        if not is_smooth(expr, self._x):
            raise Unconfirmed
        for gap in gaps(expr):
            if self._inside.exclude(gap.condition) and not gap.edge.has(self._x):
                continue
            if gap.kind == "no value" and self._inside.prove(related(gap.edge, "!=", 0)):
                continue
            side = self._sign(gap.edge)
            if gap.kind == "not real" and side < 0:
                raise Unconfirmed
            if side == 0 and (gap.kind != "not real" or gap.edge.has(self._x)):
                raise Unconfirmed
        return expr

    def _sign(self, edge: sp.Expr) -> int:
        """The one sign that ``edge`` has on this piece."""
        if not edge.has(self._x):
            return self._premises.sign(edge)
        if (known := self._inside.known_sign(edge)) is not None:
            return known
        constant, varying = sp.factor(edge).as_independent(self._x, as_Add=False)
        if constant != 1:
            sign = self._premises.sign(constant)
            return sign * self._sign(varying) if sign else 0
        for zero in proposals.zeros(edge, self._x):
            if self._is_inside(zero, may_split=not edge.has(TrigonometricFunction)):
                raise _Cut(zero)
        raise Unconfirmed

    def _is_inside(self, point: sp.Expr, may_split: bool) -> bool:
        # Waves have infinitely many zeros, so splitting the domain at each would never end.
        if not may_split:
            return self._premises.prove(
                related(self._low, "<", point) & related(point, "<", self._high)
            )
        with contextlib.suppress(Unconfirmed):  # The point is not real.
            self._premises.require_value(point)
            ends = ((self._low, point), (point, self._high))
            return not point.has(sp.I) and all(_order(*pair, self._premises) > 0 for pair in ends)
        return False

    def _antiderivative(self, body: sp.Expr) -> sp.Expr:
        # SymPy's algorithms are slow to give up on a Gaussian, which its rules do at once.
        is_gaussian = any(power.exp.diff(self._x).has(self._x) for power in body.atoms(sp.exp))
        for by_rules in (is_gaussian, not is_gaussian):
            with contextlib.suppress(Unconfirmed):
                return self._confirmed(proposals.antiderivative(body, self._x, by_rules), body)
        raise Unconfirmed

    def _confirmed(self, proposed: sp.Expr, body: sp.Expr) -> sp.Expr:
        if not is_tabled(proposed):
            raise Unconfirmed
        # SymPy writes log(x - 2) where x < 2. Any change to a proposal is safe.
        proposed = branch(proposed, self._x, self._sign)
        antiderivative = self._smooth(proposed.replace(sp.log, lambda u: sp.log(self._sign(u) * u)))
        residue = antiderivative.diff(self._x) - body
        if rewriting.rewrites_to_zero(residue) or self._inside.prove(related(residue, "==", 0)):
            return antiderivative
        raise Unconfirmed

    def _end(self, antiderivative: sp.Expr, end: sp.Expr, side: str) -> sp.Expr:
        """A smooth formula is continuous up to an end that is in none of its gaps."""
        if end not in INFINITIES:
            edges = [g.edge for g in gaps(antiderivative) if g.kind != "not real"]
            there = (related(edge.xreplace({self._x: end}), "!=", 0) for edge in edges)
            if all(map(self._premises.prove, there)):
                return antiderivative.subs(self._x, end)
        return limit(antiderivative, self._x, end, side, self._premises)
