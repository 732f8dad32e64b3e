"""SymPy's calculus. Each answer is either confirmed elsewhere, or said to be SymPy's."""

import functools
from collections.abc import Callable
from typing import Any

import mpmath
import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..arithmetic import balls
from ..budget import attempt
from ..claim.domain import BINDERS, INFINITIES
from ..prove.premises import Unconfirmed

_CALLS, _MOST_CALLS = 2_000_000, 4_000_000


def _asked(question: Callable[..., Any]) -> Callable[..., Any]:
    """Ask SymPy once, within a budget, and raise `Unconfirmed` if it has no answer."""

    @functools.lru_cache(maxsize=256)
    def answer(*arguments: Any) -> Any:
        return attempt(lambda: question(*arguments), _CALLS)

    @functools.wraps(question)
    def ask(*arguments: Any) -> Any:
        if (found := answer(*arguments)) is None:
            raise Unconfirmed
        return found

    return ask


@_asked
def antiderivative(body: sp.Expr, x: sp.Symbol, by_rules: bool) -> sp.Expr:
    """By SymPy's algorithms, or by its textbook rules, which complete squares and stay real."""
    if not by_rules:
        return sp.integrate(body, x)
    body = sp.powsimp(body)
    for power in body.atoms(sp.exp):
        slope = power.exp.diff(x)
        if (curve := sp.factor(slope.diff(x))) != 0 and not curve.has(x):
            # Centred on its peak, and without its constant factors, a Gaussian is quick.
            y, peak = sp.Dummy(real=True), sp.factor(-slope.subs(x, 0) / curve)
            height = sp.exp(sp.factor(power.exp.subs(x, peak)))
            centred = sp.expand_mul(
                body.xreplace({power: sp.exp(curve * (x - peak) ** 2 / 2)}).subs(x, y + peak)
            )
            parts = (term.as_independent(y, as_Add=False) for term in sp.Add.make_args(centred))
            found = sp.Add(*(weight * sp.integrate(rest, y) for weight, rest in parts))
            return height * found.subs(y, x - peak)
    return sp.integrate(body, x, manual=True)


@_asked
def zeros(edge: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    """Some zeros of a formula. For a periodic one, those of a few periods about the origin."""
    found = [zero for zero in sp.solve(edge, x) if isinstance(zero, sp.Expr)]
    period = sp.periodicity(edge, x) if edge.has(TrigonometricFunction) else None
    if period:
        return [zero + turn * period for turn in (0, -1, 1) for zero in found]
    return found


@_asked
def partial_total(kind: Any, term: sp.Expr, j: sp.Symbol, low: sp.Expr) -> sp.Expr:
    """The sum or product of the terms from ``low`` to ``j``."""
    k = sp.Dummy(integer=True, positive=True)
    parts = [term]
    if kind is sp.Sum and term.has(sp.exp):
        parts = [sp.powsimp(part) for part in sp.Add.make_args(sp.expand(term))]
    found = sp.Add(*(_total(kind(part, (j, low, k))) for part in parts))
    return sp.gammasimp(found.replace(sp.rf, _as_gammas)).xreplace({k: j})


@_asked
def partial_fractions(term: sp.Expr, n: sp.Symbol) -> sp.Expr:
    return sp.apart(term, n) if term.is_rational_function(n) else term


@_asked
def term_ratio(term: sp.Expr, n: sp.Symbol) -> tuple[sp.Expr, list[sp.Expr], list[sp.Expr]]:
    """z, and the a and the b, such that successive terms have the ratio z Π(n + a) / Π(n + b)."""
    top, bottom = (sp.Poly(part, n) for part in sp.fraction(sp.cancel(sp.hypersimp(term, n))))
    above, below = ([-root for root in sp.roots(p, multiple=True)] for p in (top, bottom))
    return top.LC() / bottom.LC(), above, below


@functools.lru_cache(maxsize=256)
def closed_form(operation: sp.Expr) -> sp.Expr | None:
    """SymPy's value of a whole operation, if it has one that is a formula."""
    found = attempt(lambda: _done(operation), _MOST_CALLS)
    if found is None or found.has(sp.nan, sp.zoo, sp.AccumBounds, sp.DiracDelta):
        return None
    # A piecewise value holds the operation itself, for wherever SymPy's conditions are not met.
    is_formula = not found.has(*BINDERS, *INFINITIES)
    return found if is_formula or found in INFINITIES or found.has(sp.Piecewise) else None


def contradicts(operation: sp.Expr, value: sp.Expr) -> bool:
    """Whether a rough numerical value of an operation without symbols is clearly not ``value``."""

    def differs() -> bool:
        rough, error = _estimate(operation)
        if value in INFINITIES:
            return error <= 1e-9 * abs(rough)
        claimed = complex(value.evalf())
        return abs(rough - claimed) > 100 * error + 1e-6 * (abs(rough) + abs(claimed)) + 1e-12

    return bool(attempt(differs, _MOST_CALLS))


def _as_gammas(x: sp.Expr, k: sp.Expr) -> sp.Expr:
    return sp.gamma(x + k) / sp.gamma(x)


def _done(operation: sp.Expr) -> sp.Expr:
    if isinstance(operation, sp.Sum):
        return _total(operation)
    if isinstance(operation, sp.Integral):
        # Meijer's G-functions are quick. SymPy's other ways can take minutes to give up.
        found = operation.doit(meijerg=True)
        if isinstance(found, sp.Piecewise) or not found.has(sp.Integral):
            return sp.hyperexpand(found)
    return operation.doit()


def _total(series: Any) -> sp.Expr:
    """SymPy adds up q^j, but not exp(-bj)."""
    index, q = series.variables[0], sp.Dummy(positive=True)
    rate, rest = sp.S.Zero, sp.S.One
    for factor in sp.Mul.make_args(series.function):
        slope = factor.exp.diff(index) if isinstance(factor, sp.exp) else sp.S.Zero
        if slope.is_real and slope != 0 and not slope.has(*series.variables):
            rate, factor = rate + slope, factor.subs(index, 0)
        rest *= factor
    if rate == 0:
        return series.doit()
    return series.func(rest * q**index, *series.limits).doit().subs(q, sp.exp(rate))


def _estimate(operation: sp.Expr) -> tuple[complex, float]:
    """A value and a guess at its error: by quadrature, or by stopping short at two places."""
    if isinstance(operation, sp.Integral):
        ((x, *ends),) = operation.limits
        with balls.precision(53):  # Its lock also guards mpmath's precision, which is shared.
            body = sp.lambdify(x, operation.function, "mpmath")
            low, high = sorted(map(float, ends))
            value, error = mpmath.quad(body, [low, high], error=True)
            # mpmath's own guess is too small for a wave that never dies, so try other nodes too.
            other = mpmath.quad(
                body, [low, *(cut for cut in (-7, 0.3, 11) if low < cut < high), high]
            )
        turn = 1 if ends[0] <= ends[1] else -1
        return turn * complex(other), float(error + abs(other - value))
    if isinstance(operation, sp.Limit):
        body, x, target, side = operation.args
        sizes = [sp.S(10) ** 8 + 1, sp.S(10) ** 16]
        if target in INFINITIES:
            places = [INFINITIES[target] * size for size in sizes]
        else:
            places = [target + (-1 if str(side) == "-" else 1) / size for size in sizes]
        near, nearer = (balls.enclose(body, {x: place}, 512) for place in places)
    else:
        short = (operation.xreplace({sp.oo: sp.S(n), -sp.oo: -sp.S(n)}) for n in (101, 400))
        near, nearer = (balls.enclose(series, {}, 128) for series in short)
    return complex(nearer), abs(complex(nearer) - complex(near))
