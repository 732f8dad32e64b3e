"""Enclosures of improper integrals and infinite sums: Arb on a finite part, a bound on the rest.

The bound comes from an envelope, which is ball arithmetic on a whole ray t ≥ T. A finite bound
also shows that the tail converges. The enclosure may be wide, so it serves only to refute.
"""

import contextlib
import itertools
from collections.abc import Iterable, Mapping
from typing import Any

import sympy as sp
from flint import acb, arb, fmpq

from ..claim.domain import BINDERS, INFINITIES
from ..facts import U, by_definitions, facts_of
from .balls import Unsupported, Walk, precision
from .special import NAN, ball, power, real

#: (c, p) stands for exp(c(t - T)) (t/T)^p, which is 1 at t = T.
Scale = tuple[fmpq, fmpq]
#: At each t ≥ T the function is real, and is the sum of each scale times some number in its ball.
Envelope = dict[Scale, arb]

_ONE: Scale = (fmpq(0), fmpq(0))
_BITS, _STARTS, _NARROW = 64, (2, 4, 8, 16, 32, 64, 128), 1e-9
_T = sp.Dummy("t", positive=True)


def enclosures(expr: sp.Expr, values: Mapping[Any, Any]) -> dict[sp.Expr, acb]:
    """A ball for each single integral or sum in ``expr`` that Arb alone cannot evaluate."""
    if not isinstance(expr, sp.Integral | sp.Sum):
        parts = expr.args if isinstance(expr, sp.Add | sp.Mul | sp.Pow | sp.Function) else ()
        return {key: value for part in parts for key, value in enclosures(part, values).items()}
    # A change of variable would lose a delta, or capture the variable of an inner operation.
    is_plain = not expr.function.has(sp.DiracDelta, sp.Derivative, sp.Subs, *BINDERS)
    if not is_plain or [len(each) for each in expr.limits] != [3]:
        return {}
    with precision(_BITS), contextlib.suppress(Unsupported):
        if not expr.has(*INFINITIES) and Walk(values).value(expr) is not NAN:
            return {}
        enclose = _integral if isinstance(expr, sp.Integral) else _sum
        variable, low, high = expr.limits[0]
        if (found := enclose(expr.function, variable, low, high, values)).is_finite():
            return {expr: found}
    return {}


def _sum(body: sp.Expr, j: sp.Symbol, low: sp.Expr, high: sp.Expr, values: Any) -> acb:
    if high is not sp.oo or not low.is_Integer:
        return NAN
    # Each scale falls, so its sum beyond T is less than its integral from T.
    start, tail = _tail(body.xreplace({j: low + _T}), values)
    return ball(Walk(values).value(sp.Sum(body, (j, low, low + start)))) + tail


def _integral(body: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr, values: Any) -> acb:
    """From a point inside the range to each end, by changes of variable that put it at infinity."""
    finite = [end for end in (low, high) if end not in INFINITIES]
    middle = sp.Add(*finite) / 2 if len(finite) == 2 else sp.Add(*finite)
    if len(finite) == 1:
        middle += INFINITIES.get(low, 0) + INFINITIES.get(high, 0)
    _real(Walk(values).value(middle))

    def towards(end: sp.Expr) -> acb:
        paths = [end + (middle - end) * sp.exp(-_T)]
        if end in INFINITIES:
            paths = [middle + INFINITIES[end] * way for way in (_T, sp.exp(_T) - 1)]
        best = NAN
        for path in paths:
            moved = body.xreplace({x: path}) * path.diff(_T)
            start, tail = _tail(moved, values)
            if tail.is_finite() and not best.real.rad() < max(tail.rad(), arb(_NARROW)):
                found = ball(Walk(values).value(sp.Integral(moved, (_T, 0, start)))) + tail
                if found.is_finite() and not best.real.rad() < found.real.rad():
                    best = found
        return best

    return towards(high) - towards(low)


def _tail(body: sp.Expr, values: Any) -> tuple[int, arb]:
    """A start T, and a ball about 0 that holds the integral of |body| from there, or NaN."""
    best = 0, arb.nan()
    for start in _STARTS:
        with contextlib.suppress(Unsupported):
            best = start, _Ray(start, values).area(by_definitions(body))
        if best[1] < _NARROW:
            break
    return best


class _Ray:
    """Envelopes on t ≥ ``start``. Each method raises `Unsupported` where it has no bound."""

    def __init__(self, start: int, values: Any) -> None:
        self._start, self._walk = start, Walk({**values, _T: fmpq(start)})

    def area(self, expr: sp.Expr) -> arb:
        total = arb(0)
        for scale, size in self._envelope(expr).items():
            if (degree := self._degree(scale)) >= -1:
                raise Unsupported
            total += abs(size) * self._start / (-1 - degree)
        return _real(acb(arb(0, total.abs_upper())))

    def _degree(self, scale: Scale) -> fmpq:
        """A power of t/T that is at least the scale, since t - T ≥ T log(t/T)."""
        c, p = scale
        if c > 0:
            raise Unsupported
        return p + c * self._start

    def _range(self, f: Envelope) -> arb:
        """A ball that holds all the values of ``f``."""
        if any(self._degree(scale) > 0 for scale in f):
            raise Unsupported
        return sum((size if s == _ONE else size.union(arb(0)) for s, size in f.items()), arb(0))

    def _leading(self, f: Envelope) -> tuple[fmpq, fmpq, arb]:
        """c, p and a ball, that make an envelope of one term."""
        c, p = max(f, default=_ONE)
        return c, p, self._range(_product(f, {(-c, -p): arb(1)}))

    def _envelope(self, expr: Any) -> Envelope:
        if not expr.has(_T):
            return _collected([(_ONE, _real(self._walk.value(expr)))])
        if expr == _T:
            return {(fmpq(0), fmpq(1)): arb(self._start)}
        if expr.is_Add:
            return _collected(term for part in expr.args for term in self._envelope(part).items())
        if expr.is_Mul:
            return _product(*map(self._envelope, expr.as_two_terms()))
        if expr.is_Pow:
            return self._power(*expr.args)
        is_plain_exp = isinstance(expr, sp.exp) and expr.exp.is_polynomial(_T)
        if is_plain_exp and (slope := expr.exp.diff(_T)).is_Rational:
            return {(fmpq(slope.p, slope.q), fmpq(0)): _real(self._walk.value(expr))}
        if not (facts := facts_of(expr)):
            raise Unsupported
        f = self._envelope(expr.args[0])
        if facts.smooth:
            with contextlib.suppress(Unsupported):
                return self._by_mean_value(expr.func(U), f)
        if isinstance(expr, sp.exp):
            return self._decay(f)
        if isinstance(expr, sp.log):
            return self._log(f)
        if facts.real != (-sp.oo, sp.oo) or facts.poles is not None:
            raise Unsupported
        low, high = (_real(self._walk.value(sp.S(end))) for end in facts.bounds)
        return {_ONE: low.union(high)}

    def _by_mean_value(self, function: sp.Expr, f: Envelope) -> Envelope:
        """g(a + h) = g(a) + g'(ξ) h, for bounded h. It keeps what cancels in exp(h) - 1."""
        centre, between = f.get(_ONE, arb(0)), Walk({U: self._range(f)})
        _real(between.value(function))  # No pole or end of its real range is in the way.
        slope = _real(between.value(function.diff(U)))
        rest = ((scale, slope * size) for scale, size in f.items() if scale != _ONE)
        return _collected([(_ONE, _real(Walk({U: centre}).value(function))), *rest])

    def _power(self, base: sp.Expr, exponent: Any) -> Envelope:
        f = self._envelope(base)
        if exponent.has(_T):
            return self._decay(_product(self._envelope(exponent), self._log(f)))
        (c, p, size), k = self._leading(f), self._walk.value(exponent)
        size = _real(power(acb(size), k))
        if isinstance(k, fmpq):
            return {(c * k, p * k): size}
        # A scale is exact, so this one is rounded up, and the ball must reach down to 0.
        c, p = ((rate * _real(k)).upper().fmpq() for rate in (c, p))
        return {(c, p): size.union(arb(0))}

    def _decay(self, f: Envelope) -> Envelope:
        """exp(f), where f ≤ -k s for a rising scale s, which is at least 1 + log s."""
        c, p, size = self._leading(f)
        if c < 0 or p < 0 or not size < 0:
            raise Unsupported
        k = min((-size).lower(), arb(2**20)).fmpq()
        if p >= 1:  # Then (t/T)^p ≥ 1 + p(t - T)/T, which gives a faster decay.
            c, p = c + p / self._start, fmpq(0)
        return {(-k * c, -k * p): arb(-k).exp().union(arb(0))}

    def _log(self, f: Envelope) -> Envelope:
        """log f, by 0 ≤ log(t/T) ≤ 3 (t/T)^(1/8)."""
        c, p, size = self._leading(f)
        return _collected(
            [
                (_ONE, _real(acb(size.log() - c * self._start))),
                ((fmpq(0), fmpq(1)), arb(c * self._start)),
                ((fmpq(0), fmpq(1, 8)), arb(3 * p).union(arb(0))),
            ]
        )


def _real(value: Any) -> arb:
    if (found := real(value)) is None:
        raise Unsupported
    return arb(found)


def _collected(terms: Iterable[tuple[Scale, arb]]) -> Envelope:
    sizes: Envelope = {}
    for scale, size in terms:
        sizes[scale] = sizes.get(scale, arb(0)) + size
    return {scale: size for scale, size in sizes.items() if not size.is_zero()}


def _product(f: Envelope, g: Envelope) -> Envelope:
    pairs = itertools.product(f.items(), g.items())
    return _collected(((c + d, p + q), x * y) for ((c, p), x), ((d, q), y) in pairs)
