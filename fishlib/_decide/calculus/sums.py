"""Sums and products, by their step.

SymPy proposes the total up to any index k. That counts once it is shown to start from nothing, and
to gain just the k-th term from k - 1 to k. An infinite series is the limit of such a total, or
one of the series that define the functions of Arb: hypergeometric, polygamma and zeta.
"""

import contextlib
from typing import Any

import sympy as sp
from sympy.core.relational import Relational

from ..claim.domain import INFINITIES, related
from ..facts import pieces_of
from ..prove import rewriting
from ..prove.gaps import gaps, is_tabled
from ..prove.premises import Premises, Unconfirmed
from . import proposals
from .limits import limit
from .pieces import branch

#: A sum of at most this many terms is written out.
_WRITTEN_OUT = 60
#: The most terms that are taken off the front of a series, to make the rest a standard one.
_MOST_PEELED = 4


def total(
    kind: Any, term: sp.Expr, j: sp.Symbol, low: sp.Expr, high: sp.Expr, premises: Premises
) -> sp.Expr:
    """The sum or the product, as ``kind`` says. It is NaN where an end is not a whole number."""
    for end in (low, high):
        if end not in INFINITIES and not end.is_integer and premises.sign(end - sp.floor(end)):
            return sp.nan
    join = sp.Add if kind is sp.Sum else sp.Mul
    if low is -sp.oo:
        middle = sp.S.Zero if high is sp.oo else high
        below = total(kind, term.xreplace({j: -j}), j, -middle, sp.oo, premises)
        return join(below, total(kind, term, j, middle + 1, high, premises))
    if low in INFINITIES or high is -sp.oo:
        raise Unconfirmed
    if (count := high - low + 1).is_Integer and 0 <= count <= _WRITTEN_OUT:
        return join(*(term.xreplace({j: low + n}) for n in range(count)))
    if (cut := _breakpoint(term, j, low, high, premises)) is not None:
        before, after = ((low, cut - 1), (cut + 1, high))
        parts = (total(kind, term, j, *ends, premises) for ends in (before, after))
        return join(term.xreplace({j: cut}), *parts)
    with contextlib.suppress(Unconfirmed):
        return _by_step(kind, term, j, low, high, premises)
    if kind is sp.Product or high is not sp.oo:
        raise Unconfirmed
    n = sp.Symbol(j.name, integer=True, nonnegative=True)
    return _standard_series(
        _defined(term.xreplace({j: low + n}), n, premises, premises), n, premises
    )


def _breakpoint(
    term: sp.Expr, j: sp.Symbol, low: sp.Expr, high: sp.Expr, premises: Premises
) -> sp.Expr | None:
    """An index in the range next to which the term changes branch. Any index would be safe."""
    pieces = (piece for node in sp.preorder_traversal(term) for piece in pieces_of(node) or ())
    for relation in sorted(sp.Tuple(*(when for _, when in pieces)).atoms(Relational), key=str):
        edge = relation.lhs - relation.rhs
        if edge.has(j) and (slope := edge.diff(j)).is_Rational and slope != 0:
            cut = sp.floor(-edge.subs(j, 0) / slope)
            if premises.sign(cut - low) >= 0 and (high is sp.oo or premises.sign(high - cut) >= 0):
                return cut
    return None


def _by_step(
    kind: Any, term: sp.Expr, j: sp.Symbol, low: sp.Expr, high: sp.Expr, premises: Premises
) -> sp.Expr:
    if premises.prove(related(high, ">=", low - 1)):
        between = related(low, "<=", j) & related(j, "<=", high)
    elif kind is sp.Sum:
        # Karr's convention: reversed limits give minus the terms between them.
        forwards = related(low, "<=", j) & related(j, "<=", high)
        between = forwards | (related(high, "<", j) & related(j, "<", low))
    else:
        raise Unconfirmed
    inside = premises.also(between)
    term = _defined(term, j, inside, premises)
    so_far = _defined(proposals.partial_total(kind, term, j, low), j, inside, premises)
    before = _defined(so_far.xreplace({j: j - 1}), j, inside, premises)
    start = so_far.xreplace({j: low - 1})
    premises.require_value(start)
    if kind is sp.Sum:
        residues = (start, so_far - before - term)
    else:
        residues = (start - 1, so_far - before * term)
    if not (_is_zero(residues[0], premises) and _is_zero(residues[1], inside)):
        raise Unconfirmed
    return limit(so_far, j, high, "-", premises) if high is sp.oo else so_far.xreplace({j: high})


def _defined(expr: sp.Expr, j: sp.Symbol, inside: Premises, premises: Premises) -> sp.Expr:
    """The branch of ``expr`` for all ``j`` in the range, once it is shown to have a value there."""

    def sign(edge: sp.Expr) -> int:
        known = inside.known_sign(edge) if edge.has(j) else premises.sign(edge)
        if known is None:
            raise Unconfirmed
        return known

    if not is_tabled(expr):
        raise Unconfirmed
    expr = branch(expr, j, sign)
    for gap in gaps(expr):
        if not inside.exclude(gap.condition) and sign(gap.edge) == gap.side:
            raise Unconfirmed
    return expr


def _is_zero(expr: sp.Expr, premises: Premises) -> bool:
    return rewriting.rewrites_to_zero(expr) or premises.prove(related(expr, "==", 0))


def _standard_series(term: sp.Expr, n: sp.Symbol, premises: Premises) -> sp.Expr:
    """The sum from n = 0 of terms that all have a value."""
    constant, term = term.as_independent(n, as_Add=False)
    pair = sp.Add(*(sp.powsimp(term.xreplace({n: 2 * n + parity})) for parity in (0, 1)))
    if term.is_rational_function(n) or (term.is_Pow and not term.exp.has(n)):
        return constant * _by_zeta(term, n, premises)
    # Terms that tend to zero may be added in pairs, which takes the sign out of (-1)^n / (n + 1).
    if pair.is_rational_function(n) and limit(term, n, sp.oo, "-", premises) == 0:
        return constant * _by_zeta(pair, n, premises)
    for peeled in range(_MOST_PEELED):
        with contextlib.suppress(Unconfirmed):
            rest = _hypergeometric(term.xreplace({n: n + peeled}), n, premises)
            return constant * (sum(term.xreplace({n: m}) for m in range(peeled)) + rest)
    raise Unconfirmed


def _by_zeta(term: sp.Expr, n: sp.Symbol, premises: Premises) -> sp.Expr:
    """Σ (n + b)^-s is Hurwitz's ζ(s, b) for s > 1. Terms c / (n + b) give -c ψ(b) if Σ c = 0."""
    value, harmonic_weight = sp.S.Zero, sp.S.Zero
    for part in sp.Add.make_args(proposals.partial_fractions(term, n)):
        weight, power = part.as_independent(n, as_Add=False)
        base, exponent = power.as_base_exp()
        slope = base.diff(n)
        if slope.has(n) or exponent.has(n) or premises.sign(slope) <= 0:
            raise Unconfirmed
        shift, weight = base.subs(n, 0) / slope, weight * slope**exponent
        premises.require_value(weight)
        convergence = premises.sign(-exponent - 1)
        if convergence < 0 or not premises.prove(related(shift, ">", 0)):
            raise Unconfirmed
        if convergence == 0:
            value -= weight * sp.polygamma(0, shift)
            harmonic_weight += weight
        else:
            value += weight * sp.zeta(-exponent, shift)
    sign = premises.sign(harmonic_weight)
    return sign * sp.oo if sign else value


def _hypergeometric(term: sp.Expr, n: sp.Symbol, premises: Premises) -> sp.Expr:
    """A series in which the ratio of successive terms is z Π(n + a) / Π(n + b), with all b > 0."""
    z, above, below = proposals.term_ratio(term, n)
    top, bottom = (sp.Mul(*(n + shift for shift in shifts)) for shifts in (above, below))
    premises.require_value(z)
    if len(above) > len(below) or not all(premises.prove(related(b, ">", 0)) for b in below):
        raise Unconfirmed
    if not _is_zero(term.xreplace({n: n + 1}) * bottom - z * top * term, premises):
        raise Unconfirmed
    if len(above) == len(below) and not premises.sign(1 - z) == premises.sign(1 + z) == 1:
        raise Unconfirmed
    series = sp.hyper([*above, 1], below, z)
    return term.xreplace({n: 0}) * (series if series.ap or series.bq else sp.exp(z))
