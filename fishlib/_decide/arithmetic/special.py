"""SymPy's named functions on exact fractions and on balls, with SymPy's branches.

Every argument is finite. A result that is undefined, or too costly to find, is not finite.
"""

import functools
import math
from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import acb, arb, fmpq, fmpz

#: A fraction while that is exact and of modest size, and otherwise a ball.
Value = Any

NAN = acb(arb.nan(), arb.nan())
#: The most bits in a numerator or denominator that is kept exact.
EXACT_BITS = 12_000
# The most factors multiplied out exactly, and the greatest parameter of a costly function.
_FACTORS, _ORDER = 1000, 2000


def ball(value: Value) -> acb:
    """A value as a complex ball."""
    return acb(value) if type(value) is fmpq else value


def settle(value: Value) -> Value:
    """Turn a huge fraction into a ball, and an exact ball of modest size into a fraction."""
    if type(value) is fmpq:
        return value if value.height_bits() <= EXACT_BITS else acb(value)
    value = acb(value)
    if not value.is_finite():
        return NAN
    if value.is_exact() and value.imag.is_zero():
        mantissa, exponent = value.real.man_exp()
        if abs(exponent) + mantissa.bit_length() <= EXACT_BITS:
            return fmpq(mantissa) * fmpq(2) ** int(exponent)
    return value


def real(value: Value) -> Any:
    """A fraction or a real ball, or None unless the value is surely real."""
    if type(value) is fmpq:
        return value
    return value.real if value.imag.is_zero() and value.is_finite() else None


def whole(value: Value) -> int | None:
    """The value as an integer, if it surely is one."""
    return int(value.p) if type(value) is fmpq and value.q == 1 else None


def power(base: Value, exponent: Value) -> Value:
    """The principal power."""
    if type(exponent) is fmpq:
        top, bottom = exponent.p, exponent.q
        if top == 0:
            return fmpq(1)
        if type(base) is fmpq:
            if base == 0:
                return base if top > 0 else NAN
            if bottom == 1 and abs(base) == 1:
                return base ** int(top % 2)
            if (root := _root(base, bottom)) and root.height_bits() * abs(top) <= EXACT_BITS:
                return root ** int(top)
        if bottom <= 2 and top.bit_length() <= 64:
            return (ball(base) if bottom == 1 else ball(base).sqrt()) ** top
    base, exponent = ball(base), ball(exponent)
    if base.contains(acb(0)) and exponent.real > 0:
        if base.is_zero():
            return fmpq(0)
        if exponent.imag.is_zero():
            size = arb(0, (base.abs_upper() ** exponent.real).upper())
            return acb(size) if base.imag.is_zero() and base.real >= 0 else acb(size, size)
    return base**exponent


def _root(base: fmpq, degree: fmpz) -> fmpq | None:
    if degree == 1 or base == 1:
        return base
    if base < 0 or degree > base.height_bits():
        return None
    root = fmpq(base.p.root(int(degree)), base.q.root(int(degree)))
    return root if root ** int(degree) == base else None


def _method(name: str) -> Callable[[Value], Value]:
    """Arb's function of that name: the real one where it applies, so that reals stay real."""

    def apply(z: Value) -> Value:
        z = ball(z)
        if z.imag.is_zero() and (result := getattr(z.real, name)()).is_finite():
            return result
        return getattr(z, name)()

    return apply


def _of_reals(function: Callable[..., Value]) -> Callable[..., Value]:
    def apply(*values: Value) -> Value:
        reals = [real(value) for value in values]
        return NAN if any(x is None for x in reals) else function(*reals)

    return apply


def _costly(function: Callable[..., Value], orders: int) -> Callable[..., Value]:
    """A function of balls whose time grows with the size of its first arguments."""

    def apply(*values: Value) -> Value:
        balls = [ball(value) for value in values]
        return function(*balls) if all(abs(z) < _ORDER for z in balls[:orders]) else NAN

    return apply


def _of_inverse(name: str, at_zero: Callable[[], Value] = lambda: NAN) -> Callable[[Value], Value]:
    return lambda z: at_zero() if ball(z).is_zero() else _method(name)(1 / z)


def _extreme(pick: Callable[..., Any], join: Callable[[arb, arb], arb]) -> Callable[..., Value]:
    def apply(*reals: Any) -> Value:
        beaten = (lambda x, y: x < y) if pick is max else (lambda x, y: x > y)
        left = [x for x in reals if not any(beaten(x, y) for y in reals)]
        if all(type(x) is fmpq for x in left):
            return pick(left)
        return functools.reduce(join, map(arb, left))

    return _of_reals(apply)


def _floor(z: Value) -> Value:
    return fmpq(z.floor()) if type(z) is fmpq else acb(z.real.floor(), z.imag.floor())


def _mod(x: Any, y: Any) -> Value:
    return NAN if y == 0 else x - y * settle(_floor(settle(x / y)))


def _step(x: Any, at_zero: Any = fmpq(1, 2)) -> Value:  # noqa: B008
    if x > 0 or x < 0:
        return fmpq(int(x > 0))
    return at_zero if x == 0 else arb(0).union(arb(1)).union(arb(at_zero))


def _delta(x: Value, y: Value) -> Value:
    gap = ball(x - y)
    return arb(0.5, 0.5) if gap.contains(acb(0)) and not gap.is_zero() else fmpq(int(gap.is_zero()))


def _log(z: Value, base: Value = None) -> Value:
    return _method("log")(z) if base is None else acb(_log(z)) / _log(base)


def _atan2(y: Any, x: Any) -> Value:
    return arb.atan2(arb(y), arb(x)) if x != 0 or y != 0 else NAN


def _gamma(z: Value) -> Value:
    if (n := whole(z)) is not None and 0 < n <= _FACTORS:
        return fmpq(math.factorial(n - 1))
    return _method("gamma")(z)


def _rising(x: Value, k: Value) -> Value:
    if (n := whole(k)) is None or abs(n) > _FACTORS:
        return ball(x + k).gamma() * ball(x).rgamma()
    product = fmpq(1)
    for step in range(min(n, 0), max(n, 0)):
        product = settle(product * (x + step))
    return product if n >= 0 else power(product, fmpq(-1))


def _binomial(n: Value, k: Value) -> Value:
    top, low = whole(n), whole(k)
    if low is not None:
        if top is not None and top >= 0:
            low = min(low, top - low)
        if low < 0:
            return fmpq(0)
        if low <= _FACTORS:
            return _rising(n - low + 1, fmpq(low)) / math.factorial(low)
    return ball(n + 1).gamma() * ball(k + 1).rgamma() * ball(n - k + 1).rgamma()


def _beta(x: Value, y: Value = None) -> Value:
    y = x if y is None else y
    top, bottom = settle(_gamma(x)) * settle(_gamma(y)), settle(_gamma(x + y))
    return top / bottom if ball(bottom).is_finite() else ball(top) * ball(x + y).rgamma()


def _fibonacci(n: Value, x: Value = fmpq(1)) -> Value:  # noqa: B008
    """Binet's formula. With ``x``, it is the Fibonacci polynomial."""
    if whole(x) == 1 and (count := whole(n)) is not None and 0 <= count <= _FACTORS:
        return fmpq(fmpz.fib_ui(fmpz(count)))
    root = ball(x * x + 4).sqrt()
    grown = ball(power((x + root) / 2, n))
    return (grown - ball(n).cos_pi() / grown) / root


def _double_factorial(n: Value) -> Value:
    if (count := whole(n)) is None or count < -1:
        return NAN
    half = fmpq((count + 1) // 2)
    return power(fmpq(2), half) * _rising(fmpq(1, 1 + count % 2), half)


def _polynomial(name: str) -> Callable[..., Value]:
    """An orthogonal polynomial, of a whole degree."""
    apply = _costly(lambda n, z: getattr(z, name)(n), 1)
    return lambda n, z: apply(n, z) if whole(n) is not None and n >= 0 else NAN


def _harmonic(n: Value, order: Value = fmpq(1)) -> Value:  # noqa: B008
    count, exponent = whole(n), whole(order)
    if count is not None and exponent is not None and 0 <= count * (abs(exponent) + 1) <= _FACTORS:
        return sum((fmpq(j) ** -exponent for j in range(1, count + 1)), fmpq(0))
    if exponent == 1:
        return ball(n + 1).digamma() + arb.const_euler()
    return _zeta(order) - _zeta(order, n + 1)


@functools.partial(_costly, orders=1)
def _zeta(s: acb, shift: acb | None = None) -> Value:
    if shift is None:
        return s.zeta()
    return s.zeta(shift) if shift.real > 0 else NAN


def _polygamma(order: Value, z: Value) -> Value:
    n = whole(order)
    if n is None or not 0 <= n < _ORDER or not ball(z).real > -_ORDER:
        return NAN
    return ball(z).polygamma(acb(n)) if n else ball(z).digamma()


def _lambert(z: Value, branch: Value = fmpq(0)) -> Value:  # noqa: B008
    k, z = whole(branch), ball(z)
    if k in (0, -1) and z.imag.is_zero() and (result := z.real.lambertw(k)).is_finite():
        return result
    return NAN if k is None else z.lambertw(k)


def _polylog(s: acb, z: acb) -> Value:
    result = z.polylog(s)
    return result.real if s.imag.is_zero() and z.imag.is_zero() and z.real < 1 else result


def _by_order(name: str) -> Callable[..., Value]:
    """A function of an order and an argument, which is real for a positive argument."""

    def apply(order: acb, z: acb) -> Value:
        result = getattr(z, name)(order)
        surely = order.imag.is_zero() and z.imag.is_zero() and z.real > 0
        return result.real if surely and result.is_finite() else result

    return _costly(apply, 1)


def hyper(top: list[Value], bottom: list[Value], z: Value) -> Value:
    """The generalised hypergeometric function."""

    def apply(*balls: acb) -> Value:
        return balls[-1].hypgeom(list(balls[: len(top)]), list(balls[len(top) : -1]))

    return _costly(apply, len(top) + len(bottom) + 1)(*top, *bottom, z)


_SAME_NAME = "exp sin cos tan cot sec csc sinc sinh cosh tanh coth sech csch erf erfc erfi"

#: The functions that have no branch cut: each is analytic wherever it is finite.
MEROMORPHIC: dict[Any, Callable[..., Value]] = {
    **{getattr(sp, name): _method(name) for name in _SAME_NAME.split()},
    sp.gamma: _gamma,
    sp.factorial: lambda n: _gamma(n + 1),
    sp.beta: _beta,
    sp.Si: _method("si"),
    sp.Shi: _method("shi"),
    sp.airyai: _method("airy_ai"),
    sp.airybi: _method("airy_bi"),
    sp.fresnels: _method("fresnel_s"),
    sp.fresnelc: _method("fresnel_c"),
    sp.UnevaluatedExpr: lambda z: z,
}

#: The functions that are constant between their jumps.
STEPS: dict[Any, Callable[..., Value]] = {
    sp.sign: lambda z: fmpq((z > 0) - (z < 0)) if type(z) is fmpq else z.sgn(),
    sp.floor: _floor,
    sp.ceiling: lambda z: -_floor(-z),
    sp.Heaviside: _of_reals(_step),
    sp.KroneckerDelta: _delta,
}

#: The functions that can jump between finite real values as real arguments vary.
JUMPS = (*STEPS, sp.Mod, sp.frac, sp.arg, sp.atan2, sp.acot)

FUNCTIONS: dict[Any, Callable[..., Value]] = {
    **MEROMORPHIC,
    **STEPS,
    **{getattr(sp, n): _method(n) for n in ("asin", "acos", "atan", "asinh", "acosh", "atanh")},
    sp.Pow: power,
    sp.log: _log,
    sp.acot: _of_inverse("atan", lambda: arb.pi() / 2),
    sp.asec: _of_inverse("acos"),
    sp.acsc: _of_inverse("asin"),
    sp.acoth: _of_inverse("atanh", lambda: acb(0, arb.pi() / 2)),
    sp.asech: _of_inverse("acosh"),
    sp.acsch: _of_inverse("asinh"),
    sp.atan2: _of_reals(_atan2),
    sp.Abs: abs,
    sp.re: lambda z: z if type(z) is fmpq else z.real,
    sp.im: lambda z: ball(z).imag,
    sp.arg: lambda z: NAN if ball(z).contains(acb(0)) else ball(z).arg(),
    sp.conjugate: lambda z: z if type(z) is fmpq else z.conjugate(),
    sp.Max: _extreme(max, arb.max),
    sp.Min: _extreme(min, arb.min),
    sp.Mod: _of_reals(_mod),
    sp.frac: lambda z: z - _floor(z),
    sp.loggamma: lambda z: ball(z).lgamma(),
    sp.binomial: _binomial,
    sp.RisingFactorial: _rising,
    sp.FallingFactorial: lambda x, k: _rising(x - k + 1, k),
    sp.harmonic: _harmonic,
    sp.fibonacci: _fibonacci,
    sp.catalan: lambda n: _binomial(2 * n, n) * power(n + 1, fmpq(-1)),
    sp.factorial2: _double_factorial,
    sp.legendre: _polynomial("legendre_p"),
    sp.hermite: _polynomial("hermite_h"),
    sp.laguerre: _polynomial("laguerre_l"),
    sp.chebyshevt: _polynomial("chebyshev_t"),
    sp.chebyshevu: _polynomial("chebyshev_u"),
    sp.polygamma: _polygamma,
    sp.zeta: _zeta,
    sp.lowergamma: _by_order("gamma_lower"),
    sp.uppergamma: _by_order("gamma_upper"),
    sp.expint: lambda s, z: NAN if ball(z).is_zero() else _by_order("expint")(s, z),
    sp.besselj: _by_order("bessel_j"),
    sp.bessely: _by_order("bessel_y"),
    sp.besseli: _by_order("bessel_i"),
    sp.besselk: _by_order("bessel_k"),
    sp.erfinv: _of_reals(lambda x: arb(x).erfinv()),
    sp.erfcinv: _of_reals(lambda x: arb(x).erfcinv()),
    sp.LambertW: _lambert,
    sp.Ei: _method("ei"),
    sp.li: _method("li"),
    sp.Ci: _method("ci"),
    sp.Chi: _method("chi"),
    sp.elliptic_k: lambda m: ball(m).elliptic_k(),
    sp.elliptic_e: lambda z, m=None: (
        ball(z).elliptic_e() if m is None else acb.elliptic_e_inc(ball(z), ball(m))
    ),
    sp.polylog: _costly(_polylog, 1),
}

CONSTANTS: dict[Any, Callable[[], Value]] = {
    sp.pi: arb.pi,
    sp.E: arb.const_e,
    sp.I: lambda: acb(0, 1),
    sp.EulerGamma: arb.const_euler,
    sp.Catalan: arb.const_catalan,
    sp.GoldenRatio: lambda: (1 + arb(5).sqrt()) / 2,
    **dict.fromkeys([sp.oo, -sp.oo, sp.zoo, sp.nan], lambda: NAN),
}
