"""Asymptotic expansions as t grows without bound, in powers, logarithms and exponentials of t.

The method is that of Hardy's logarithmico-exponential orders: write a function as a few leading
terms and a bound on the rest. Which term leads may depend on the parameters, so every comparison
is put to the premises, and splits the domain if they do not settle it.

Invariants of an `Expansion` of f:

- f is the sum of its terms and O(error), for any fixed values of the parameters.
- The terms are in strictly falling order of scale, and all are above the error.
- A coefficient may be zero. Only `leading` promises one that is not.
"""

import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import sympy as sp

from ..claim.domain import related
from ..facts import U, V, facts_of
from ..prove.gaps import gaps
from ..prove.premises import Premises, Unconfirmed

#: The function exp(c₁g₁ + c₂g₂ + ...), as pairs (g, c). Each g grows without bound. It is another
#: scale, or a number n for the n-th iterated logarithm of t. So t² is ((1, 2),).
Scale = tuple[tuple[Any, sp.Expr], ...]

ONE: Scale = ()
# One over a logarithm that is iterated more often than any in a formula. It tends to 0 more
# slowly than every other scale, so whatever is o(s) is O(s × _SLOWEST).
_SLOWEST: Scale = ((1000, sp.S.NegativeOne),)
_MOST_STEPS = 10


class Cancelled(Unconfirmed):
    """The terms that were kept do not settle the question. More terms might."""


class Expansion(NamedTuple):
    """Pairs of a scale and its coefficient, and the order of the rest. None is no rest."""

    terms: tuple[tuple[Scale, sp.Expr], ...]
    error: Scale | None = None

    @property
    def order(self) -> Scale | None:
        """A scale that bounds the whole, or None if that is exactly zero."""
        return self.terms[0][0] if self.terms else self.error


class Expander:
    """Expands formulas in ``t``, keeping at most ``length`` terms of each part."""

    def __init__(self, t: sp.Symbol, premises: Premises, length: int) -> None:
        self._t, self._premises, self._length = t, premises, length

    def limit(self, f: Expansion) -> sp.Expr:
        """What ``f`` tends to, which may be infinite."""
        for scale, coefficient in f.terms:
            growth = self._compare(scale, ONE)
            if growth <= 0:
                return coefficient if growth == 0 else sp.S.Zero
            if sign := self._premises.sign(coefficient):
                return sign * sp.oo
        if f.error is not None and self._compare(f.error, ONE) >= 0:
            raise Cancelled
        return sp.S.Zero

    def sign(self, f: Expansion) -> int:
        """The sign that ``f`` has from some t onwards."""
        terms = self._leading(f).terms
        return self._premises.sign(terms[0][1]) if terms else 0

    def expand(self, expr: sp.Expr) -> Expansion:
        """Expand a formula that has no pieces, and whose definitions are written out."""
        if not expr.has(self._t):
            if expr.has(sp.oo, -sp.oo, sp.I):
                raise Unconfirmed
            self._premises.require_value(expr)
            return _constant(sp.S.Zero if self._premises.prove(related(expr, "==", 0)) else expr)
        if expr == self._t:
            return Expansion(((((1, sp.S.One),), sp.S.One),))
        if expr.is_Add:
            return self._sum(*map(self.expand, expr.args))
        if expr.is_Mul:
            return self._product(*map(self.expand, expr.args))
        if expr.is_Pow:
            return self._power(*expr.args)
        if isinstance(expr, sp.exp):
            return self._exp(self.expand(expr.exp))
        if isinstance(expr, sp.log):
            return self._log(self.expand(expr.args[0]))
        return self._function(expr)

    def _compare(self, first: Scale, second: Scale) -> int:
        """1, 0 or -1, as first / second tends to infinity, is 1, or tends to 0."""
        exponent = _times(first, _raised(second, sp.S.NegativeOne))
        signs = (self._premises.sign(c) for _, c in _falling(exponent, self._compare_growth))
        return next((sign for sign in signs if sign), 0)

    def _compare_growth(self, first: Any, second: Any) -> int:
        if isinstance(first, int) and isinstance(second, int):
            return int(sp.sign(second - first))
        return self._compare(_as_scale(first), _as_scale(second))

    def _collected(self, terms: Iterable[Any], errors: Iterable[Scale | None]) -> Expansion:
        """Restore the invariants, and cut the terms down to the length."""
        error = None
        for each in errors:
            if each is not None and (error is None or self._compare(each, error) > 0):
                error = each
        pending, kept = list(terms), []
        for scale, coefficient in _falling(pending, self._compare):
            if error is not None and self._compare(scale, error) <= 0:
                break
            if (coefficient := sp.expand_mul(coefficient)) != 0:
                kept.append((scale, coefficient))
            if len(kept) == self._length:
                if len(pending) > len(kept):
                    error = _times(scale, _SLOWEST)
                break
        return Expansion(tuple(kept), error)

    def _sum(self, *parts: Expansion) -> Expansion:
        return self._collected((term for f in parts for term in f.terms), (f.error for f in parts))

    def _product(self, f: Expansion, *others: Expansion) -> Expansion:
        for g in others:
            if f.order is None or g.order is None:
                return _constant(sp.S.Zero)
            terms = (
                (_times(s, r), c * d) for (s, c), (r, d) in itertools.product(f.terms, g.terms)
            )
            pairs = ((f.order, g.error), (g.order, f.error))
            f = self._collected(terms, (_times(s, e) for s, e in pairs if e is not None))
        return f

    def _leading(self, f: Expansion) -> Expansion:
        """``f`` from its first term that is not zero. It has no terms only if it is exactly 0."""
        for n, (_, coefficient) in enumerate(f.terms):
            if self._premises.sign(coefficient):
                return Expansion(f.terms[n:], f.error)
        if f.error is not None:
            raise Cancelled
        return Expansion(())

    def _factored(self, f: Expansion) -> tuple[sp.Expr, Scale, Expansion]:
        """c, s and e such that f = c s (1 + e), where c is not zero and e tends to zero."""
        f = self._leading(f)
        if not f.terms:
            raise Unconfirmed
        scale, coefficient = f.terms[0]
        inverse = Expansion(((_raised(scale, sp.S.NegativeOne), 1 / coefficient),))
        return coefficient, scale, self._product(Expansion(f.terms[1:], f.error), inverse)

    def _taylor(self, function: sp.Expr, centre: sp.Expr, small: Expansion) -> Expansion:
        """A formula in U that is analytic at ``centre``, at U = centre + small."""
        parts, power = [], _constant(sp.S.One)
        for n in range(self._length):
            if power.order is None:
                break
            coefficient = function.subs(U, centre) / sp.factorial(n)
            parts.append(self._product(power, _constant(coefficient)))
            function, power = function.diff(U), self._product(power, small)
        return self._sum(*parts, Expansion((), power.order))

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> Expansion:
        f = self.expand(base)
        if exponent.is_Integer and 0 < exponent <= 8:
            return self._product(*itertools.repeat(f, int(exponent)))
        g, sign = self.expand(exponent), self.sign(f)
        if sign == 0 and self.sign(g) > 0:
            return _constant(sp.S.Zero)
        if sign == 0 or (sign < 0 and not exponent.is_integer):
            raise Unconfirmed
        if exponent.has(self._t):
            logarithm = self._log(self._product(f, _constant(sp.S(sign))))
            size = self._exp(self._product(g, logarithm))
            return size if sign > 0 else Expansion((), size.order)  # Its sign may alternate.
        coefficient, scale, small = self._factored(f)
        lead = Expansion(((_raised(scale, exponent), coefficient**exponent),))
        return self._product(lead, self._taylor(U**exponent, sp.S.One, small))

    def _exp(self, f: Expansion) -> Expansion:
        rest = -1 if f.error is None else self._compare(f.error, ONE)
        if rest > 0:
            raise Cancelled
        growths = [(self._compare(term[0], ONE), term) for term in f.terms]
        scale = tuple(term for growth, term in growths if growth > 0)
        if rest == 0:
            return Expansion((), scale)
        constant = sp.Add(*(term[1] for growth, term in growths if growth == 0))
        small = Expansion(tuple(term for growth, term in growths if growth < 0), f.error)
        return self._product(
            Expansion(((scale, sp.S.One),)), self._taylor(sp.exp(U), constant, small)
        )

    def _log(self, f: Expansion) -> Expansion:
        coefficient, scale, small = self._factored(f)
        if self._premises.sign(coefficient) < 0:
            raise Unconfirmed
        large = (Expansion(((_as_scale(growth), c),)) for growth, c in scale)
        rest = self._taylor(sp.log(U), sp.S.One, small)
        return self._sum(*large, _constant(sp.log(coefficient)), rest)

    def _function(self, expr: Any) -> Expansion:
        if not (facts := facts_of(expr)):
            raise Unconfirmed
        argument = expr.args[0]
        f = self.expand(argument)
        centre = self.limit(f)
        if centre in (sp.oo, -sp.oo):
            if (far := facts.above if centre is sp.oo else facts.below) is None:
                raise Unconfirmed
            value, error = (self.expand(sp.S(part).subs(U, argument)) for part in far)
            return self._sum(value, Expansion((), error.order))
        small = Expansion(tuple(t for t in f.terms if self._compare(t[0], ONE) < 0), f.error)
        if isinstance(expr, sp.floor):
            steps_down = not self._premises.sign(centre - sp.floor(centre)) and self.sign(small) < 0
            return _constant(centre - 1 if steps_down else sp.floor(centre))
        if facts.step is not None and centre.is_Integer and -_MOST_STEPS < centre <= 0:
            # A step is linear in the value. Taken backwards, it writes a pole out.
            before = (expr.func(U + 1) - facts.step.subs(V, 0)) / facts.step.diff(V)
            return self.expand(before.subs(U, argument))
        function = expr.func(U)
        for gap in gaps(function):
            side = self._premises.sign(gap.edge.subs(U, centre))
            # At an end of its real range it is continuous from within, but not analytic.
            at_end = side == 0 and gap.kind == "not real" and facts.poles is None
            if at_end and self.sign(self.expand(gap.edge.subs(U, argument))) >= 0:
                return Expansion(_constant(function.subs(U, centre)).terms, _SLOWEST)
            if side == 0 or (side < 0 and gap.kind == "not real"):
                raise Unconfirmed
        if not facts.smooth:
            raise Unconfirmed
        return self._taylor(function, centre, small)


def _constant(value: sp.Expr) -> Expansion:
    return Expansion(((ONE, value),) if value != 0 else ())


def _as_scale(growth: Any) -> Scale:
    return ((growth + 1, sp.S.One),) if isinstance(growth, int) else growth


def _times(first: Scale, second: Scale) -> Scale:
    exponents = dict(first)
    for growth, c in second:
        exponents[growth] = exponents.get(growth, 0) + c
    return tuple((growth, c) for growth, c in exponents.items() if c != 0)


def _raised(scale: Scale, exponent: sp.Expr) -> Scale:
    return tuple((growth, sp.expand_mul(c * exponent)) for growth, c in scale)


def _falling(pairs: Iterable[Any], compare: Callable[[Any, Any], int]) -> Iterator[Any]:
    """Each key with the sum of its coefficients, greatest first.

    It is a selection sort, and lazy, since a needless comparison could split the domain.
    """
    pending = list(pairs)
    while pending:
        greatest = [pending[0]]
        rest: list[Any] = []
        for pair in pending[1:]:
            order = 0 if pair[0] == greatest[0][0] else compare(pair[0], greatest[0][0])
            if order > 0:
                greatest, rest = [pair], rest + greatest
            elif order == 0:
                greatest.append(pair)
            else:
                rest.append(pair)
        yield greatest[0][0], sp.Add(*(c for _, c in greatest))
        pending = rest
