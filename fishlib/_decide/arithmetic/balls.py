"""Rigorous values of SymPy expressions: exact where that is cheap, and otherwise in a ball."""

import contextlib
import functools
import operator
import threading
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import flint
import sympy as sp
from flint import acb, arb, fmpq, fmpz_poly
from sympy.core.relational import Relational

from .special import (
    CONSTANTS,
    FUNCTIONS,
    MEROMORPHIC,
    NAN,
    STEPS,
    Value,
    ball,
    hyper,
    real,
    settle,
    whole,
)

#: The most terms of sums and products, and values of integrands, in one evaluation.
TERMS = 12_000
_INTEGRAL_BITS = 200
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_OF_PI = {sp.sin: acb.sin_pi, sp.cos: acb.cos_pi, sp.tan: acb.tan_pi, sp.cot: acb.cot_pi}
_LOCK = threading.RLock()


class Unsupported(ValueError):
    """An expression holds something that cannot be evaluated rigorously."""


def enclose(expr: sp.Expr, values: Mapping[Any, Any], bits: int) -> acb:
    """A ball that holds the value of ``expr``, computed with ``bits`` of precision.

    ``values`` gives an exact SymPy number or a ball for each symbol, or for any subexpression.
    The imaginary part is exactly zero where real operations make it so. The ball is not finite
    where the value is undefined or not determined.

    >>> x = sp.Symbol("x")
    >>> enclose(sp.tanh(x), {x: sp.Integer(43)}, 256).real < 1
    True
    >>> enclose(1 / (3 * x - 1), {x: sp.Rational(1, 3)}, 64).is_finite()
    False
    """
    with precision(bits):
        return ball(Walk(values).value(expr))


def condition(boolean: Any, values: Mapping[Any, Any], bits: int) -> bool | None:
    """Whether a relation, or a logical combination of relations, is true; None if not known."""
    with precision(bits):
        return Walk(values).truth(boolean)


@contextlib.contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at ``bits`` of precision. Flint keeps one precision for all threads, hence the lock."""
    with _LOCK:
        before = flint.ctx.prec
        try:
            flint.ctx.prec = bits
            yield
        finally:
            flint.ctx.prec = before


class Walk:
    """Evaluates expressions at one point, each shared part once. Use it inside `precision`."""

    def __init__(self, values: Mapping[Any, Any]) -> None:
        self._given = values
        self._known: dict[sp.Basic, Value] = {}
        self._terms = [TERMS]
        # Inside a sum or an integral: its variable, and the walk for what does not depend on it.
        self._bound: sp.Symbol | None = None
        self._outer = self
        # Off the real axis, where an integrand must be analytic: the walk along the axis.
        self._axis: Walk | None = None

    @property
    def terms_left(self) -> int:
        """How many more terms, of `TERMS`, it may work out."""
        return self._terms[0]

    def value(self, expr: sp.Basic) -> Value:
        """The value of ``expr``, as a fraction or a ball."""
        found = self._known.get(expr)
        if found is None:
            if self._bound is not None and self._bound not in _symbols(expr):
                found = self._outer.value(expr)
            elif (given := self._given.get(expr)) is None:
                found = settle(self._compute(expr))
            elif isinstance(given, arb | acb | fmpq):
                found = settle(given)
            else:
                found = Walk({}).value(sp.sympify(given, strict=True))
            self._known[expr] = found
        return found

    def truth(self, claim: Any) -> bool | None:
        """Whether ``claim`` is true, or None if that is not known."""
        if isinstance(claim, bool | sp.logic.boolalg.BooleanAtom):
            return bool(claim)
        if isinstance(claim, Relational):
            return self._relation(claim)
        if isinstance(claim, sp.Not):
            return None if (inner := self.truth(claim.args[0])) is None else not inner
        if isinstance(claim, sp.And | sp.Or):
            parts, decisive = [self.truth(part) for part in claim.args], isinstance(claim, sp.Or)
            return decisive if decisive in parts else None if None in parts else not decisive
        if isinstance(claim, sp.ITE | sp.Xor | sp.Implies | sp.Equivalent):
            return self.truth(claim.to_nnf(simplify=False))
        raise Unsupported(f"cannot evaluate the condition {claim}; write it with inequalities")

    def _relation(self, claim: Any) -> bool | None:
        ends = {sp.oo: arb.pos_inf(), -sp.oo: arb.neg_inf()}
        sides = [acb(ends[side]) if side in ends else self.value(side) for side in claim.args]
        if any(side is NAN for side in sides):
            return None
        if any(side in ends for side in claim.args):
            left, right = map(ball, sides)
            if not (left.imag.is_zero() and right.imag.is_zero()):
                return None
            compare = {**_ORDERS, "==": operator.eq, "!=": operator.ne}[claim.rel_op]
            return bool(compare(left.real, right.real))
        gap = fmpq(0) if claim.lhs == claim.rhs else sides[0] - sides[1]
        if claim.rel_op in ("==", "!="):
            if ball(gap).contains(acb(0)) and not ball(gap).is_zero():
                return None
            return ball(gap).is_zero() == (claim.rel_op == "==")
        if any(real(side) is None for side in sides):
            return None
        if _ORDERS[claim.rel_op](real(gap), 0):
            return True
        opposite = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}[claim.rel_op]
        return False if _ORDERS[opposite](real(gap), 0) else None

    def _compute(self, expr: Any) -> Value:
        kind = type(expr)
        if expr.is_Rational:
            return fmpq(expr.p, expr.q)
        if kind is sp.Add or kind is sp.Mul:
            parts = [self.value(part) for part in expr.args]
            if any(part is NAN for part in parts):
                return NAN
            # The fractions go first, so that they cancel exactly.
            parts.sort(key=lambda part: type(part) is not fmpq)
            return functools.reduce(operator.add if kind is sp.Add else operator.mul, parts)
        if kind in FUNCTIONS:
            return self._function(expr)
        if kind is sp.Piecewise:
            return self._piecewise(expr)
        if kind in (sp.Sum, sp.Product, sp.Integral):
            return self._repeated(expr)
        if kind is sp.hyper:
            top, bottom = ([self.value(part) for part in side] for side in (expr.ap, expr.bq))
            z = self.value(expr.argument)
            unknown = self._axis or any(part is NAN for part in (*top, *bottom, z))
            return NAN if unknown else hyper(top, bottom, z)
        if expr.is_Float:
            sign, mantissa, exponent, _ = expr._mpf_
            return arb(((-1) ** sign * int(mantissa), int(exponent)))
        if expr in CONSTANTS:
            return CONSTANTS[expr]()
        if isinstance(expr, sp.CRootOf):
            return _root_of(expr, flint.ctx.prec)
        if isinstance(expr, sp.AlgebraicNumber):
            return self.value(expr.as_expr())
        if expr.is_Symbol:
            raise Unsupported(f"{expr} has no value; give it one")
        raise Unsupported(
            f"cannot evaluate {expr.func.__name__} rigorously, in {expr}; "
            "rewrite it in standard functions, for example with .doit() or .rewrite()"
        )

    def _function(self, expr: Any) -> Value:
        kind, args = type(expr), expr.args
        if kind in _OF_PI and (turns := _over_pi(args[0])) is not None:
            turns = self.value(turns)
            return NAN if turns is NAN else _OF_PI[kind](ball(turns))
        if kind in (sp.Min, sp.Max):
            args = [arg for arg in args if arg != kind.identity]
        if kind is sp.KroneckerDelta:
            args = args[:2]
        parts = [self.value(arg) for arg in args]
        if any(part is NAN for part in parts):
            return NAN
        if self._axis is None or kind in MEROMORPHIC:
            return FUNCTIONS[kind](*parts)
        return self._continued(expr, parts, self._axis)

    def _continued(self, expr: Any, parts: list[Value], axis: "Walk") -> Value:
        """The analytic continuation of a function from the real axis, where it is known."""
        kind, z = type(expr), ball(parts[0])
        if kind in STEPS:
            return step if type(step := axis.value(expr)) is fmpq else NAN
        if kind is sp.Abs and (x := real(axis.value(expr.args[0]))) is not None:
            return z if x > 0 else -z if x < 0 else NAN
        if kind in (sp.Min, sp.Max):
            order = sp.Lt if kind is sp.Min else sp.Gt
            for arg in expr.args:
                others = (order(arg, other, evaluate=False) for other in expr.args if other != arg)
                if all(axis.truth(beats) for beats in others):
                    return self.value(arg)
        off_cut = z.real > 0 or not z.imag.contains(0)
        analytic = {
            sp.Pow: off_cut or whole(parts[-1]) is not None,
            sp.log: off_cut and len(parts) == 1,
            **dict.fromkeys([sp.atan, sp.asinh], abs(z.imag) < 1 or not z.real.contains(0)),
            **dict.fromkeys([sp.asin, sp.acos, sp.atanh], abs(z.real) < 1),
        }
        return FUNCTIONS[kind](*parts) if analytic.get(kind) else NAN

    def _piecewise(self, expr: Any) -> Value:
        judge, branches = self._axis or self, []
        for branch, when in expr.args:
            true = judge.truth(when)
            if true is None and (self._axis or not all(map(self._defined, when.atoms(Relational)))):
                return NAN
            if true is not False:
                branches.append(self.value(branch))
            if true:
                if any(value is NAN for value in branches):
                    return NAN
                return functools.reduce(lambda x, y: ball(x).union(ball(y)), branches)
        return NAN

    def _defined(self, relation: Any) -> bool:
        sides = [self.value(side) for side in relation.args if side not in (sp.oo, -sp.oo)]
        ordered = relation.rel_op in _ORDERS
        return all(real(side) is not None if ordered else side is not NAN for side in sides)

    def _repeated(self, expr: Any) -> Value:
        """A sum, a product or an integral, outermost variable first."""
        variable, *ends = expr.limits[-1]
        if len(ends) != 2 or any(end.has(sp.oo, -sp.oo, sp.zoo) for end in ends):
            raise Unsupported(
                f"cannot evaluate {expr} rigorously without two finite limits; "
                "give its closed form, for example with .doit()"
            )
        body, (start, stop) = _body(expr), (self.value(end) for end in ends)
        if isinstance(expr, sp.Integral):
            return self._integral(body, variable, start, stop)
        first, last = whole(start), whole(stop)
        if first is None or last is None:
            return NAN
        # Karr's convention: reversed limits give the inverse of the terms between them.
        backwards = last < first
        first, last = (last + 1, first - 1) if backwards else (first, last)
        if last - first >= self._terms[0]:
            return NAN
        adding = isinstance(expr, sp.Sum)
        total = fmpq(0 if adding else 1)
        for index in range(first, last + 1):
            if (term := self._inside(variable, fmpq(index)).value(body)) is NAN:
                return NAN
            total = settle(total + term if adding else total * term)
        if not backwards:
            return total
        return -total if adding else FUNCTIONS[sp.Pow](total, fmpq(-1))

    def _integral(self, body: sp.Expr, variable: sp.Symbol, start: Value, stop: Value) -> Value:
        if self._axis or real(start) is None or real(stop) is None:
            return NAN

        def integrand(x: acb, analytic: bool) -> acb:
            if self._terms[0] <= 0:
                return NAN
            walk = self._inside(variable, x)
            if analytic:
                walk._axis = self._inside(variable, acb(x.real))
            return ball(walk.value(body))

        # Quadrature needs sharp limits. What a wide limit adds is its width times the integrand.
        ends = [ball(start).real, ball(stop).real]
        low, high = (acb(end.mid()) for end in ends)
        slack = [arb(0, end.rad()) * integrand(acb(end), False) for end in ends if end.rad() > 0]
        goal = arb(2) ** -min(flint.ctx.prec, _INTEGRAL_BITS)
        limit = max(self._terms[0] // 3, 1)
        middle = _quadrature(
            integrand, low, high, rel_tol=goal, abs_tol=goal, eval_limit=limit, use_heap=True
        )
        return sum(slack, middle)

    def _inside(self, variable: sp.Symbol, value: Value) -> "Walk":
        walk = Walk({variable: value})
        walk._bound, walk._outer, walk._terms = variable, self, self._terms
        walk._axis = self._axis and self._axis._inside(variable, value)
        self._terms[0] -= 1
        return walk


def _quadrature(integrand: Callable[[acb, bool], acb], low: acb, high: acb, **options: Any) -> acb:
    """Arb's integral. Whatever interrupts the integrand, such as Ctrl-C, is raised as it is."""
    interruptions: list[BaseException] = []

    def guarded(x: acb, analytic: bool) -> acb:
        try:
            return acb(0) if interruptions else integrand(x, analytic)
        except BaseException as error:  # It cannot pass through Arb's C code.
            interruptions.append(error)
            return acb(0)

    try:
        value = acb.integral(guarded, low, high, **options)
    except SystemError as error:
        interruptions.append(error)
    if not interruptions:
        return value
    # One that came outside the guard stays pending, and a later call wraps it in a SystemError.
    cause = interruptions[0]
    while isinstance(cause, SystemError) and cause.__cause__:
        cause = cause.__cause__
    raise cause from None


@functools.lru_cache(maxsize=4096)
def _symbols(expr: sp.Basic) -> frozenset[sp.Basic]:
    return frozenset(expr.free_symbols)


@functools.lru_cache(maxsize=256)
def _body(expr: Any) -> sp.Expr:
    return expr.func(expr.function, *expr.limits[:-1]) if expr.limits[1:] else expr.function


@functools.lru_cache(maxsize=256)
def _over_pi(angle: sp.Expr) -> sp.Expr | None:
    return angle.as_coefficient(sp.pi) if angle.is_Mul else None


@functools.lru_cache(maxsize=256)
def _root_of(root: Any, bits: int) -> acb:
    """Flint and SymPy both list real roots first, in order, but differ on the rest."""
    polynomial: Any = fmpz_poly(
        [int(c) for c in reversed(root.poly.clear_denoms()[1].all_coeffs())]
    )
    roots = [z for z, times in polynomial.complex_roots() for _ in range(times)]
    if roots[root.index].imag.is_zero():
        return roots[root.index]
    x, y = root.eval_rational(n=20).as_real_imag()
    near = acb(fmpq(x.p, x.q), fmpq(y.p, y.q))
    return min(roots, key=lambda z: abs(z - near).mid())
