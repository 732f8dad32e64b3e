"""Claims past algebra whose truth is known (model-labelled), each with the way its check ends."""

import pytest
import sympy as sp
from known import (
    COMPUTED,
    FAILS,
    PROVED,
    REFUSED,
    SAMPLED,
    UNCONFIRMED,
    D,
    F,
    K,
    N,
    S,
    a,
    b,
    c,
    d,
    f,
    j,
    m,
    n,
    outcome,
    p,
    q,
    r,
    s,
    t,
    x,
    y,
    z,
)
from sympy import (
    Abs,
    Derivative,
    Eq,
    Heaviside,
    I,
    Integral,
    Limit,
    Max,
    Min,
    Ne,
    Piecewise,
    Product,
    Sum,
    asin,
    atan,
    binomial,
    cos,
    erfc,
    exp,
    factorial,
    floor,
    gamma,
    log,
    oo,
    pi,
    re,
    sign,
    sin,
    sqrt,
    tan,
    tanh,
)
from sympy import Rational as R

w, k, whole = sp.Symbol("w", complex=True), sp.Symbol("k"), sp.Symbol("M", positive=True)


def roots(trace, determinant):
    """The greater eigenvalue of a 2 by 2 matrix."""
    return (trace + sqrt(trace**2 - 4 * determinant)) / 2


# Of a predator and its prey, at their equilibrium. It is 0.1 ± 0.44i at K = 5.
eigenvalue = roots((K - 3) / (2 * K), (K - 1) / (4 * K))

#: Claims on which SymPy's own answer, or a search of the real points alone, misleads.
EDGES = [
    ("lim/special-log", F(1, Limit(t * log(a) / (1 + t * log(a)), t, oo)), FAILS),
    (
        "lim/selection-true",
        F(1, Limit(a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo), given=[r > s]),
        PROVED,
    ),
    (
        "lim/selection-false",
        F(0, Limit(a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo), given=[r > s]),
        FAILS,
    ),
    ("lim/powers", F(oo, Limit(t**a - t**b, t, oo)), FAILS),
    ("num/limit-special", N("1.00", Limit(a * t / (1 + a * t), t, oo), {a: 0}), FAILS),
    ("lim/geometric", F(1 / (1 - a), Limit((1 - a**n) / (1 - a), n, oo), over={a: (0, 1)}), PROVED),
    (
        "bind/capture-false",
        F(1 / sp.E * t, Integral(exp(-r * t), (t, 0, t)), given=[Eq(r * t, 1)]),
        FAILS,
    ),
    (
        "bind/capture-true",
        F((1 - 1 / sp.E) * t, Integral(exp(-r * t), (t, 0, t)), given=[Eq(r * t, 1)]),
        PROVED,
    ),
    ("der/max-kink", F(Piecewise((1, a > b), (0, True)), Derivative(Max(a - b, 0), a)), PROVED),
    (
        "der/patched-false",
        F(0, Derivative(Piecewise(((exp(x) - 1) / x, Ne(x, 0)), (1, True)), x), cases=[{"x": 0}]),
        FAILS,
    ),
    ("der/marginal-tax", S(Derivative(Max(a - 1, 0), a), "==", R(1, 2), cases=[{"a": 1}]), REFUSED),
    (
        "der/huber",
        F(
            Max(-1, Min(1, x)),
            Derivative(Piecewise((x**2 / 2, Abs(x) <= 1), (Abs(x) - R(1, 2), True)), x),
        ),
        PROVED,
    ),
    (
        "int/equal-rates",
        F(
            Piecewise((0, Eq(a, b)), ((log(a) - log(b) - log(1 + a) + log(1 + b)) / (a - b), True)),
            Integral(1 / ((t + a) * (t + b)), (t, 0, 1)),
        ),
        FAILS,
    ),
    (
        "int/half-angle-window",
        F(2 * sqrt(2) * sin(a / 2), Integral(sqrt(1 + cos(x)), (x, 0, a)), over={a: (0, 6)}),
        FAILS,
    ),
    ("int/call-payoff-true", F(Max(1 - b, 0) ** 2 / 2, Integral(Max(x - b, 0), (x, 0, 1))), PROVED),
    (
        "sum/long-range",
        F(n * a, Sum(Piecewise((a, j <= 360), (0, True)), (j, 1, n)), over={n: (1, 480)}),
        FAILS,
    ),
    ("dom/asec-square", S(sp.asec(a + R(999, 1000)) ** 2, ">=", 0), FAILS),
    ("dom/saturated", S(K / (1 + exp(-t)), ">=", K, over={t: (300, 365)}), FAILS),
    ("dom/printed-stops", F(Piecewise((exp(-a), a < 5000)), exp(-a)), FAILS),
    ("unk/rising-from-zero", S(f(a), ">", 0, given=[f(a).diff(a) > 0, Eq(f(0), 0)]), REFUSED),
    ("eq/same-power-left", F(Eq(a**2, 4), Eq(a**2, 2 * a)), PROVED),
    ("unit/delay", D(r * f(t - K), "kg/yr", {r: "1/yr", f(t): "kg", t: "yr", K: "kg"}), FAILS),
    (
        "lim/threshold-rule",
        F(6, Limit(Piecewise((0, x <= 20), (3 * x / 10, True)), x, 20, "+")),
        PROVED,
    ),
    (
        "lim/threshold-rule-false",
        F(0, Limit(Piecewise((0, x <= 20), (3 * x / 10, True)), x, 20, "+")),
        FAILS,
    ),
    ("int/seasons-false", F(3, Integral(Abs(3 * sin(t) * cos(t)), (t, 0, n * pi))), FAILS),
    ("sum/across-pole", F(R(-1, 3), Sum(1 / ((j - 3) * (j - 2)), (j, 0, oo))), REFUSED),
    ("complex/enrichment", S(eigenvalue, "<", 0, over={K: (1, 10)}), REFUSED),
    ("complex/enrichment-real-part", S(sp.re(eigenvalue), "<", 0, over={K: (1, 10)}), FAILS),
    ("complex/cubic", S(sp.re(w), "<", 0, given=[Eq(w**3 + a * w**2 + b * w + c, 0)]), FAILS),
    (
        "eq/trigonometric",
        F(
            Eq(x**2 - cos(a + b) * x + sin(a) ** 2, 0),
            Eq(x**2 - (cos(a) * cos(b) - sin(a) * sin(b)) * x + 1 - cos(a) ** 2, 0),
        ),
        PROVED,
    ),
    ("unit/tonnes", D("T/yr", "kg/day"), REFUSED),
]

#: A true claim holds or is refused.
TRUE = [
    (
        "integral/normal-moments",
        F(
            exp(b * y + s**2 * y**2 / 2),
            Integral(exp(y * x - (x - b) ** 2 / (2 * s**2)) / (s * sqrt(2 * pi)), (x, -oo, oo)),
        ),
        PROVED,
    ),
    (
        "integral/normal-mean",
        F(y, Integral(x * exp(-((x - y) ** 2) / (2 * s**2)) / (s * sqrt(2 * pi)), (x, -oo, oo))),
        PROVED,
    ),
    (
        "limit/share-less",
        F(0, Limit(a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo), given=[r < s]),
        PROVED,
    ),
    (
        "limit/share-pieces",
        F(
            Piecewise((1, r > s), (a / (a + b), Eq(r, s)), (0, True)),
            Limit(a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo),
        ),
        PROVED,
    ),
    (
        "limit/three-rates",
        F(r, Limit(log(exp(r * t) + exp(s * t) + exp(q * t)) / t, t, oo), given=[r > s, s > q]),
        PROVED,
    ),
    ("limit/largest-rate", F(Max(r, s), Limit(log(exp(r * t) + exp(s * t)) / t, t, oo)), PROVED),
    ("limit/norm", F(Max(a, b), Limit((a**t + b**t) ** (1 / t), t, oo)), PROVED),
    ("limit/powers-ordered", F(oo, Limit(t**a - t**b, t, oo), given=[a > b]), PROVED),
    ("limit/powers-ratio", F(0, Limit(t**a / (1 + t**b), t, oo), given=[a < b]), PROVED),
    (
        "limit/logistic",
        F(K, Limit(K / (1 + (K / a - 1) * exp(-r * t)), t, oo), summary=True),
        PROVED,
    ),
    (
        "limit/logistic-fished",
        F(
            K * (1 - q / r),
            Limit(K * (1 - q / r) / (1 + b * exp(-(r - q) * t)), t, oo),
            given=[q < r],
        ),
        PROVED,
    ),
    ("limit/gompertz", F(r * a * log(K / a), Limit(r * a * (1 - (a / K) ** p) / p, p, 0)), PROVED),
    (
        "limit/ces",
        F(
            a**q * b ** (1 - q),
            Limit((q * a**p + (1 - q) * b**p) ** (1 / p), p, 0),
            over={q: (0, 1)},
        ),
        SAMPLED,
    ),
    ("limit/annuity", F(t, Limit((1 - exp(-r * t)) / r, r, 0)), PROVED),
    ("limit/conjugate", F(a / 2, Limit(sqrt(t**2 + a * t) - t, t, oo)), PROVED),
    ("limit/cosine", F(a**2 / 2, Limit((1 - cos(a * x)) / x**2, x, 0, "+-")), PROVED),
    ("limit/third-order", F(R(1, 3), Limit((tan(x) - x) / x**3, x, 0)), PROVED),
    ("limit/damped", F(0, Limit(exp(-r * t) * sin(a * t), t, oo)), PROVED),
    ("limit/alternating", F(0, Limit(x**n, n, oo), over={x: (-1, 1)}), PROVED),
    ("limit/from-the-left", F(-1, Limit(Abs(x) / x, x, 0, "-")), PROVED),
    ("limit/floor-below", F(1, Limit(floor(x), x, 2, "-")), PROVED),
    ("limit/tanh", F(sign(y), Limit(tanh(y * t), t, oo)), PROVED),
    ("limit/t-log-t", F(0, Limit(t**a * log(t), t, 0)), PROVED),
    ("limit/t-to-t", F(1, Limit(t**t, t, 0)), PROVED),
    ("limit/stirling", F(1 / sp.E, Limit(factorial(n) ** (1 / n) / n, n, oo)), PROVED),
    ("limit/gamma-ratio", F(1, Limit(gamma(t + a) / (gamma(t) * t**a), t, oo)), PROVED),
    ("limit/bessel", F(R(1, 2), Limit(sp.besselj(1, t) / t, t, 0)), UNCONFIRMED),
    ("limit/of-sum", F(1 / (1 - p), Limit(Sum(p**j, (j, 0, n)), n, oo), over={p: (0, 1)}), PROVED),
    ("limit/of-integral", F(1 / r, Limit(Integral(exp(-r * s), (s, 0, t)), t, oo)), PROVED),
    ("limit/iterated", F(1, Limit(Limit(a / (a + b), b, 0), a, 0)), PROVED),
    ("limit/captured", F(1, Limit(a * t / (1 + t), t, oo) / t, given=[Eq(a, t)]), PROVED),
    ("limit/number", N("0.500", Limit(a * t / (1 + t), t, oo), {a: "0.5"}), COMPUTED),
    ("limit/plain-derivative", F(2 * k, Limit(((k + z) ** 2 - k**2) / z, z, 0)), PROVED),
    (
        "limit/discount-to-infinity",
        F(
            c / (p * q),
            Limit(
                K
                / 4
                * (
                    c / (p * q * K)
                    + 1
                    - d / r
                    + sqrt((c / (p * q * K) + 1 - d / r) ** 2 + 8 * c * d / (p * q * K * r))
                ),
                d,
                oo,
            ),
        ),
        PROVED,
    ),
    (
        "limit/discount-to-zero",
        F(
            (K + c / (p * q)) / 2,
            Limit(
                K
                / 4
                * (
                    c / (p * q * K)
                    + 1
                    - d / r
                    + sqrt((c / (p * q * K) + 1 - d / r) ** 2 + 8 * c * d / (p * q * K * r))
                ),
                d,
                0,
            ),
        ),
        PROVED,
    ),
    ("limit/fox", F(K / sp.E, Limit(K * (1 + p) ** (-1 / p), p, 0)), PROVED),
    (
        "limit/hill",
        F(
            Piecewise((1, a > K), (R(1, 2), Eq(a, K)), (0, True)),
            Limit(a**t / (a**t + K**t), t, oo),
        ),
        PROVED,
    ),
    ("limit/baranov", F(q * t, Limit(q / (q + s) * (1 - exp(-(q + s) * t)), s, -q, "+-")), PROVED),
    (
        "limit/equal-rates",
        F(t * exp(-a * t), Limit((exp(-a * t) - exp(-b * t)) / (b - a), b, a)),
        PROVED,
    ),
    ("limit/gompertz-curve", F(K, Limit(K * exp(-b * exp(-r * t)), t, oo)), PROVED),
    ("limit/backwards", F(0, Limit(K / (1 + b * exp(-r * x)), x, -oo)), PROVED),
    ("limit/double-exponential", F(oo, Limit(exp(exp(t) - t**a) - exp(t), t, oo)), PROVED),
    ("limit/log-log", F(0, Limit(log(log(t)) / log(t) ** a, t, oo)), PROVED),
    (
        "limit/poisson",
        F(
            exp(-a) * a**2 / 2,
            Limit(n * (n - 1) / 2 * (a / n) ** 2 * (1 - a / n) ** (n - 2), n, oo),
        ),
        PROVED,
    ),
    (
        "limit/binomial",
        F(
            exp(-a) * a**m / factorial(m),
            Limit(binomial(n, m) * (a / n) ** m * (1 - a / n) ** (n - m), n, oo),
        ),
        PROVED,
    ),
    ("limit/mills", F(1 / sqrt(pi), Limit(t * exp(t**2) * erfc(t), t, oo)), PROVED),
    ("limit/arcsine-end", F(pi / 2, Limit(asin(x), x, 1, "-")), PROVED),
    ("limit/gamma-pole", F(1, Limit(t * gamma(t), t, 0)), PROVED),
    ("limit/absolute-wave", F(0, Limit(Abs(sin(t)) / t, t, oo)), UNCONFIRMED),
    ("limit/squeezed", F(1, Limit((t + sin(t)) / (t + cos(t)), t, oo)), PROVED),
    ("limit/fraction-part", F(1, Limit(floor(a * t) / (a * t), t, oo)), PROVED),
    (
        "limit/fibonacci",
        F(sp.GoldenRatio, Limit(sp.fibonacci(n + 1) / sp.fibonacci(n), n, oo)),
        UNCONFIRMED,
    ),
    ("limit/pole-squared", F(oo, Limit(a / (x - b) ** 2, x, b, "+-")), PROVED),
    ("limit/tan", F(-oo, Limit(tan(x), x, pi / 2, "+")), PROVED),
    ("limit/float-rate", F(K, Limit(K * (1 - exp(-0.123456789123 * t)), t, oo)), PROVED),
    ("limit/in-condition", S(a, ">", 1, given=[(Limit(a * t / (1 + t), t, oo), ">", 1)]), PROVED),
    (
        "limit/with-bessel-rate-true",
        F(
            1,
            Limit(sp.besselj(0, 1 / t) * a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo),
            given=[r > s],
        ),
        REFUSED,
    ),
    ("limit/riemann", F(R(1, 3), Limit(Sum(j**2, (j, 1, n)) / n**3, n, oo)), PROVED),
    ("limit/harmonic", F(sp.EulerGamma, Limit(Sum(1 / j, (j, 1, n)) - log(n), n, oo)), PROVED),
    ("limit/root-of-negative", F(0, Limit(sqrt(x), x, 0, "-")), UNCONFIRMED),
    (
        "integral/discounted",
        F((1 - exp(-r * b)) / r, Integral(exp(-r * t), (t, 0, b)), summary=True),
        PROVED,
    ),
    (
        "integral/discounted-any-rate",
        F((exp(x * b) - 1) / x, Integral(exp(x * t), (t, 0, b))),
        PROVED,
    ),
    (
        "integral/growing-pieces",
        F(Piecewise((1 / (r - b), r > b), (oo, True)), Integral(exp((b - r) * t), (t, 0, oo))),
        SAMPLED,
    ),
    ("integral/power-tail", F(1 / (a - 1), Integral(t**-a, (t, 1, oo)), given=[a > 1]), PROVED),
    ("integral/diverges", F(oo, Integral(1 / t, (t, 1, oo))), PROVED),
    (
        "integral/log-beside-pole",
        F(log((a - 1) / a), Integral(1 / (x - a), (x, 0, 1)), given=[a > 1]),
        PROVED,
    ),
    (
        "integral/logistic-time",
        F(
            log(b * (K - a) / (a * (K - b))) / r,
            Integral(1 / (r * x * (1 - x / K)), (x, a, b)),
            given=[a < b, b < K],
        ),
        SAMPLED,
    ),
    (
        "integral/weierstrass",
        F(2 * pi / sqrt(3), Integral(1 / (2 + cos(x)), (x, 0, 2 * pi))),
        COMPUTED,
    ),
    ("integral/atan-of-inverse", F(-pi / 2, Integral(-1 / (1 + x**2), (x, -1, 1))), PROVED),
    ("integral/absolute", F(y * Abs(y) / 2, Integral(Abs(x), (x, 0, y))), PROVED),
    (
        "integral/distance-inside",
        F(a**2 - a + R(1, 2), Integral(Abs(x - a), (x, 0, 1)), over={a: (0, 1)}),
        PROVED,
    ),
    ("integral/capped", F(b - b**2 / 2, Integral(Min(x, b), (x, 0, 1)), over={b: (0, 1)}), PROVED),
    (
        "integral/step",
        F(exp(-r * a) / r, Integral(Heaviside(t - a) * exp(-r * t), (t, 0, oo))),
        PROVED,
    ),
    ("integral/staircase", F(3, Integral(floor(x), (x, 0, 3))), PROVED),
    (
        "integral/seasons",
        F(2 * n, Integral(Abs(sin(t)), (t, 0, n * pi)), over={n: (1, 3)}),
        SAMPLED,
    ),
    ("integral/quarter-circle", F(pi * a**2 / 4, Integral(sqrt(a**2 - x**2), (x, 0, a))), PROVED),
    ("integral/arcsine", F(pi / 2, Integral(1 / sqrt(1 - x**2), (x, 0, 1))), PROVED),
    (
        "integral/past-branch-point",
        F(asin(a), Integral(1 / sqrt(1 - x**2), (x, 0, a)), over={a: (0, 1)}),
        PROVED,
    ),
    ("integral/log", F(-1, Integral(log(t), (t, 0, 1))), PROVED),
    ("integral/root-singularity", F(4, Integral(1 / sqrt(Abs(x)), (x, -1, 1))), PROVED),
    (
        "integral/laplace",
        F(r / (r**2 + a**2), Integral(exp(-r * t) * cos(a * t), (t, 0, oo))),
        PROVED,
    ),
    (
        "integral/lognormal-mean",
        F(
            exp(s**2 / 2),
            Integral(exp(x) * exp(-(x**2) / (2 * s**2)) / (s * sqrt(2 * pi)), (x, -oo, oo)),
        ),
        PROVED,
    ),
    ("integral/double", F(a**3 / 6, Integral(y, (y, 0, x), (x, 0, a))), PROVED),
    (
        "integral/no-closed-form",
        S(Integral(exp(sin(x)), (x, 0, a)), ">", a, over={a: (0, 3)}),
        SAMPLED,
    ),
    ("integral/complex", F(0, Integral(exp(I * t), (t, 0, 2 * pi))), COMPUTED),
    ("integral/number", N("20.0", Integral(exp(-r * t), (t, 0, oo)), {r: "0.05"}), COMPUTED),
    ("integral/weibull", F(gamma(1 + 1 / a), Integral(exp(-(t**a)), (t, 0, oo))), UNCONFIRMED),
    ("integral/lorentz", F(pi / a, Integral(1 / (x**2 + a**2), (x, -oo, oo))), PROVED),
    ("integral/quartic-rational", F(pi / sqrt(2), Integral(1 / (1 + x**4), (x, -oo, oo))), PROVED),
    (
        "integral/logistic-area",
        F(K / r * log((exp(r * b) + a) / (1 + a)), Integral(K / (1 + a * exp(-r * t)), (t, 0, b))),
        PROVED,
    ),
    ("integral/log-across-zero", F(a * log(a) - a - 1, Integral(log(Abs(x)), (x, -1, a))), PROVED),
    (
        "integral/power-any",
        F((b ** (x + 1) - a ** (x + 1)) / (x + 1), Integral(t**x, (t, a, b))),
        PROVED,
    ),
    ("integral/indefinite-differentiated", F(x, Derivative(Integral(x, x), x)), PROVED),
    ("integral/plain", F(k**3 / 3, Integral(z**2, (z, 0, k))), PROVED),
    ("integral/plain-rate", F((1 - exp(-k)) / k, Integral(exp(-k * z), (z, 0, 1))), PROVED),
    (
        "integral/triple",
        F(4 * pi * a**3 / 3, Integral(r**2 * sin(x), (r, 0, a), (x, 0, pi), (y, 0, 2 * pi))),
        PROVED,
    ),
    ("integral/nested-namesake", F(a**3 / 6, Integral(t, (t, 0, t), (t, 0, a))), PROVED),
    ("integral/leibniz", F(-1 / r**2, Derivative(Integral(exp(-r * t), (t, 0, oo)), r)), PROVED),
    ("integral/float", F(20 * (1 - exp(-0.05 * b)), Integral(exp(-0.05 * t), (t, 0, b))), PROVED),
    (
        "integral/cases",
        F(
            1 / (r - b),
            Integral(exp((b - r) * t), (t, 0, oo)),
            cases=[{"r": 0.1, "b": 0.05}, {"r": 2, "b": 1}],
        ),
        PROVED,
    ),
    (
        "integral/approximate",
        F(a, Integral(exp(-(x**2)), (x, 0, a)), over={a: (0, R(1, 10))}, rtol=0.01),
        SAMPLED,
    ),
    ("sum/telescoping", F(1, Sum(1 / (j * (j + 1)), (j, 1, oo))), PROVED),
    (
        "sum/shifted-pole",
        F(1 / x, Sum(1 / ((j + x) * (j + x + 1)), (j, 0, oo)), given=[x > 0]),
        PROVED,
    ),
    ("sum/signed-ratio", F(1 / (1 - x), Sum(x**j, (j, 0, oo)), over={x: (-1, 1)}), SAMPLED),
    ("sum/mean-age", F(p / (1 - p) ** 2, Sum(j * p**j, (j, 0, oo)), over={p: (0, 1)}), PROVED),
    ("sum/zeta", F(sp.zeta(a), Sum(j**-a, (j, 1, oo)), given=[a > 1]), PROVED),
    ("sum/alternating", F(log(2), Sum((-1) ** (j + 1) / j, (j, 1, oo))), PROVED),
    ("sum/harmonic", F(oo, Sum(1 / j, (j, 1, oo))), PROVED),
    ("sum/logarithm", F(-log(1 - p), Sum(p**j / j, (j, 1, oo)), over={p: (0, 1)}), SAMPLED),
    ("sum/poisson-mean", F(a, Sum(j * exp(-a) * a**j / factorial(j), (j, 0, oo))), PROVED),
    (
        "sum/binomial-mean",
        F(n * p, Sum(j * binomial(n, j) * p**j * (1 - p) ** (n - j), (j, 0, n)), over={p: (0, 1)}),
        SAMPLED,
    ),
    ("sum/plus-group", F(exp(-a * n) / (1 - exp(-a)), Sum(exp(-a * j), (j, n, oo))), PROVED),
    ("sum/real-end", F(whole * (whole + 1) / 2, Sum(j, (j, 1, whole))), PROVED),
    ("sum/double", F(n * (n + 1) * (n + 2) / 6, Sum(j, (j, 1, m), (m, 1, n))), PROVED),
    (
        "sum/both-ways",
        F((1 + p) / (1 - p), Sum(p ** Abs(j), (j, -oo, oo)), over={p: (0, 1)}),
        PROVED,
    ),
    ("sum/sines", F(0, Sum(sin(2 * pi * j / n), (j, 0, n - 1)), over={n: (1, 12)}), SAMPLED),
    ("sum/number", N("1.202", Sum(j**-3, (j, 1, oo))), COMPUTED),
    ("sum/exp-plain", F(exp(k), Sum(k**j / factorial(j), (j, 0, oo))), PROVED),
    (
        "sum/negative-binomial",
        F((1 - p) ** -n, Sum(binomial(n + j - 1, j) * p**j, (j, 0, oo)), over={p: (0, 1)}),
        SAMPLED,
    ),
    (
        "sum/spawners",
        F(
            exp(-a * m) / (1 - exp(-a)) - exp(-a * m - b * m) / (1 - exp(-a - b)),
            Sum(exp(-a * j) * (1 - exp(-b * j)), (j, m, oo)),
        ),
        PROVED,
    ),
    (
        "sum/threshold-symbolic",
        F(Min(n, m), Sum(Piecewise((1, j <= m), (0, True)), (j, 1, n))),
        PROVED,
    ),
    (
        "sum/dirichlet-kernel",
        F(
            sin((n + R(1, 2)) * x) / sin(x / 2),
            1 + 2 * Sum(cos(j * x), (j, 1, n)),
            over={x: (0, 6)},
        ),
        SAMPLED,
    ),
    ("sum/plain-index", F(n * (n + 1) / 2, Sum(z, (z, 1, n))), PROVED),
    ("sum/hundred", F(5050, Sum(j, (j, 1, 100))), PROVED),
    (
        "sum/derivative",
        F(1 / (1 - p) ** 2, Derivative(Sum(p**j, (j, 0, oo)), p), over={p: (0, 1)}),
        PROVED,
    ),
    ("product/factorial", F(factorial(n), Product(j, (j, 1, n))), PROVED),
    ("product/survival", F(p**n, Product(p, (j, 1, n))), PROVED),
    ("product/telescoping", F((n + 1) / (2 * n), Product(1 - 1 / j**2, (j, 2, n))), PROVED),
    ("product/infinite", F(R(1, 2), Product(1 - 1 / j**2, (j, 2, oo))), PROVED),
    ("product/growth", F(exp(r * n * (n + 1) / 2), Product(exp(r * j), (j, 1, n))), PROVED),
    ("product/wallis", F(pi / 2, Product(4 * j**2 / (4 * j**2 - 1), (j, 1, oo))), PROVED),
    ("product/rising", F(gamma(x + n) / gamma(x), Product(x + j, (j, 0, n - 1))), PROVED),
    ("kink/absolute", F(sign(x), Derivative(Abs(x), x)), PROVED),
    ("kink/smooth-enough", F(2 * Abs(x), Derivative(x * Abs(x), x)), PROVED),
    ("kink/smooth-enough-at-zero", S(Derivative(x * Abs(x), x), "==", 0, cases=[{"x": 0}]), PROVED),
    ("kink/second-cubed", F(6 * Abs(x), Derivative(Abs(x) ** 3, x, 2)), PROVED),
    ("kink/quota", F(Piecewise((q, q * a < K), (0, True)), Derivative(Min(q * a, K), a)), PROVED),
    ("kink/squared-shortfall", F(-2 * Max(b - a, 0), Derivative(Max(b - a, 0) ** 2, a)), PROVED),
    (
        "kink/patched",
        F(
            R(1, 2),
            Derivative(Piecewise(((exp(x) - 1) / x, Ne(x, 0)), (1, True)), x),
            cases=[{"x": 0}],
        ),
        PROVED,
    ),
    (
        "kink/oscillating",
        F(0, Derivative(Piecewise((x**2 * sin(1 / x), Ne(x, 0)), (0, True)), x), cases=[{"x": 0}]),
        PROVED,
    ),
    ("kink/step", F(0, Derivative(Heaviside(x), x)), PROVED),
    ("kink/floor", F(floor(a), Derivative(a * floor(a), a)), PROVED),
    ("kink/cancelling", F(1, Derivative(Max(x, 0) + Min(x, 0), x), cases=[{"x": 0}]), PROVED),
    ("kink/angle", F(x / (x**2 + y**2), Derivative(sp.atan2(y, x), y)), PROVED),
    ("kink/under-integral", F(Min(a, 1), Derivative(Integral(Min(t, 1), (t, 0, a)), a)), PROVED),
    (
        "kink/unknown",
        F(Piecewise((f(x).diff(x), f(x) > 0), (0, True)), Derivative(Max(f(x), 0), x)),
        PROVED,
    ),
    ("kink/hockey-stick", S(Derivative(Min(a * t, K), t), ">=", 0), PROVED),
    (
        "kink/control-rule",
        F(
            Piecewise((0, x < a), (q / (b - a), x < b), (0, True)),
            Derivative(q * Max(0, Min(1, (x - a) / (b - a))), x),
            given=[a < b],
        ),
        PROVED,
    ),
    ("kink/mixed", F(0, Derivative(Max(x, y), x, y)), PROVED),
    ("kink/plain-symbol", F(sign(z), Derivative(Abs(z), z)), PROVED),
    ("complex/stable-focus", S(roots(-a, b), "<", 0), PROVED),
    ("complex/real-part", S(re(roots(-a, b)), "<", 0), SAMPLED),
    ("complex/multiplier-unsigned", S(roots(1, a) ** 2, "<", 1, over={a: (0, 1)}), PROVED),
    ("complex/node", S(roots(-a, b), "<", 0, given=[a**2 > 4 * b]), PROVED),
    ("complex/modulus-conjugate", F(w * sp.conjugate(w), Abs(w) ** 2), PROVED),
    ("complex/binomial", F(w**2 + 2 * w + 1, (w + 1) ** 2), PROVED),
    ("complex/exp-positive", S(Abs(exp(w)), ">", 0), PROVED),
    ("complex/quadratic", S(re(w), "<", 0, given=[Eq(w**2 + a * w + b, 0)]), PROVED),
    (
        "complex/hurwitz",
        S(re(w), "<", 0, given=[Eq(w**3 + a * w**2 + b * w + c, 0), a * b > c]),
        PROVED,
    ),
    ("complex/holomorphic", F(2 * w, Derivative(w**2, w)), PROVED),
    ("complex/triangle", S(Abs(w + 1), "<=", Abs(w) + 1), PROVED),
    ("complex/inside-disc", S(re(w), "<", 1, given=[Abs(w) < 1]), PROVED),
    ("complex/at-a-case", F(-1, w**2, cases=[{"w": I}]), PROVED),
    ("named/erfinv", S(sp.erfinv(a) ** 2, ">=", 0, over={a: (0, 1)}), PROVED),
    ("named/lambert-branch", S(sp.LambertW(-a, -1), "<=", -1, over={a: (0, R(1, 3))}), SAMPLED),
    ("named/erfc-falls", S(sp.erfc(a + 1), "<", sp.erfc(a)), PROVED),
    ("unknown/falling", S(f(a), "<", f(0), given=[f(a).diff(a) < 0]), REFUSED),
    (
        "unknown/concave",
        S(f(a) / a, ">", f(a).diff(a), given=[f(a).diff(a, 2) < 0, Eq(f(0), 0)]),
        REFUSED,
    ),
    (
        "unknown/rising-twice",
        S(f(a + b), ">", f(a), given=[f(a).diff(a) > 0, f(a + b) > 0, f(a) > 0]),
        REFUSED,
    ),
    ("unknown/positive-area", S(Integral(f(t), (t, 0, 1)), ">", 0, given=[f(t) > 0]), REFUSED),
    ("unknown/total-derivative", F(f(x, x**2).diff(x), Derivative(f(x, x**2), x)), PROVED),
    ("unknown/telescoping", F(f(n + 1) - f(1), Sum(f(j + 1) - f(j), (j, 1, n))), PROVED),
]

#: A false claim fails or is refused.
FALSE = [
    ("limit/closed-end", F(0, Limit(x**n, n, oo), given=[x >= -1, x < 1]), REFUSED),
    (
        "limit/undamped-at-one-value",
        F(0, Limit(sin(a * t) * exp(-((a - 3) ** 2) * t), t, oo)),
        REFUSED,
    ),
    ("limit/jump-at-one-value", F(sign(y), Limit(sign(x + y), x, 0, "+-")), REFUSED),
    ("sum/closed-end", F(1 / (1 - x), Sum(x**j, (j, 0, oo)), given=[x >= -1, x < 1]), REFUSED),
    (
        "limit/share-free",
        F(1, Limit(a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo)),
        FAILS,
    ),
    (
        "limit/share-tie",
        F(1, Limit(a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo), given=[r >= s]),
        FAILS,
    ),
    ("limit/norm-first", F(a, Limit((a**t + b**t) ** (1 / t), t, oo)), FAILS),
    ("limit/powers-ratio-free", F(0, Limit(t**a / (1 + t**b), t, oo)), FAILS),
    (
        "limit/logistic-overfished",
        F(K * (1 - q / r), Limit(K * (1 - q / r) / (1 + b * exp(-(r - q) * t)), t, oo)),
        FAILS,
    ),
    (
        "limit/gompertz-sign",
        F(r * a * log(a / K), Limit(r * a * (1 - (a / K) ** p) / p, p, 0)),
        FAILS,
    ),
    ("limit/undamped", F(0, Limit(sin(a * t), t, oo)), REFUSED),
    ("limit/damped-any-sign", F(0, Limit(exp(-x * t) * cos(t), t, oo)), REFUSED),
    ("limit/alternating-wide", F(0, Limit(x**n, n, oo), over={x: (-2, 1)}), REFUSED),
    ("limit/two-sided-jump", F(1, Limit(Abs(x) / x, x, 0, "+-")), REFUSED),
    ("limit/floor-below-wrong", F(2, Limit(floor(x), x, 2, "-")), FAILS),
    (
        "limit/rule-at-parameter",
        F(0, Limit(Piecewise((0, x <= a), (x, True)), x, b, "+"), given=[b <= a]),
        FAILS,
    ),
    ("limit/atan", F(pi / 2, Limit(atan(y * t), t, oo)), FAILS),
    ("limit/bessel-wrong", F(1, Limit(sp.besselj(1, t) / t, t, 0)), REFUSED),
    ("limit/inequality", S(Limit(K * (1 - exp(-(r - q) * t)), t, oo), ">", 0), FAILS),
    ("limit/plain-symbols", F(1, Limit((k * z + 1) / (k * z + 2), z, oo)), FAILS),
    (
        "limit/discount-to-infinity-wrong",
        F(
            0,
            Limit(
                K
                / 4
                * (
                    c / (p * q * K)
                    + 1
                    - d / r
                    + sqrt((c / (p * q * K) + 1 - d / r) ** 2 + 8 * c * d / (p * q * K * r))
                ),
                d,
                oo,
            ),
        ),
        FAILS,
    ),
    (
        "limit/hill-tie",
        F(Piecewise((1, a > K), (0, True)), Limit(a**t / (a**t + K**t), t, oo)),
        FAILS,
    ),
    (
        "limit/binomial-wrong",
        F(exp(-a) * a**m, Limit(binomial(n, m) * (a / n) ** m * (1 - a / n) ** (n - m), n, oo)),
        FAILS,
    ),
    ("limit/arcsine-end-wrong", F(pi, Limit(asin(x), x, 1, "-")), FAILS),
    ("limit/gamma-pole-wrong", F(0, Limit(t * gamma(t), t, 0)), FAILS),
    ("limit/absolute-wave-wrong", F(1, Limit(Abs(sin(t)) / t, t, oo)), REFUSED),
    ("limit/t-sin-t", F(oo, Limit(t * sin(t), t, oo)), REFUSED),
    ("limit/pole-both-sides", F(oo, Limit(1 / x, x, 0, "+-")), REFUSED),
    ("limit/pole-sign", F(oo, Limit((a - 1) / x, x, 0, "+")), FAILS),
    (
        "limit/with-bessel-rate",
        F(
            0,
            Limit(sp.besselj(0, 1 / t) * a * exp(r * t) / (a * exp(r * t) + b * exp(s * t)), t, oo),
            given=[r > s],
        ),
        REFUSED,
    ),
    (
        "limit/with-bessel-free",
        F(0, Limit(sp.besselj(0, 1 / t) * t**a / (1 + t ** (b + 20)), t, oo)),
        REFUSED,
    ),
    ("integral/growing", F(1 / (r - b), Integral(exp((b - r) * t), (t, 0, oo))), REFUSED),
    ("integral/power-tail-free", F(1 / (a - 1), Integral(t**-a, (t, 1, oo))), REFUSED),
    ("integral/diverges-finite", F(1, Integral(1 / t, (t, 1, oo))), FAILS),
    ("integral/principal-value", F(0, Integral(1 / x, (x, -1, 1))), REFUSED),
    (
        "integral/log-across-pole",
        F(log(Abs((1 - a) / a)), Integral(1 / (x - a), (x, 0, 1))),
        REFUSED,
    ),
    (
        "integral/logistic-time-across",
        F(
            log(Abs(b * (K - a) / (a * (K - b)))) / r,
            Integral(1 / (r * x * (1 - x / K)), (x, a, b)),
            given=[a < K, b > K],
        ),
        REFUSED,
    ),
    ("integral/weierstrass-zero", F(0, Integral(1 / (2 + cos(x)), (x, 0, 2 * pi))), FAILS),
    (
        "integral/weierstrass-window",
        F(
            2 * atan(tan(a / 2) / sqrt(3)) / sqrt(3),
            Integral(1 / (2 + cos(x)), (x, 0, a)),
            over={a: (0, 6)},
        ),
        FAILS,
    ),
    ("integral/root-of-square", F(y**2 / 2, Integral(sqrt(x**2), (x, 0, y))), FAILS),
    ("integral/distance", F(a**2 - a + R(1, 2), Integral(Abs(x - a), (x, 0, 1))), FAILS),
    ("integral/capped-free", F(b - b**2 / 2, Integral(Min(x, b), (x, 0, 1))), FAILS),
    ("integral/staircase-wrong", F(a * floor(a), Integral(floor(x), (x, 0, a))), FAILS),
    ("integral/gamma-shifted", F(gamma(a), Integral(t**a * exp(-t), (t, 0, oo))), FAILS),
    (
        "integral/laplace-wrong",
        F(a / (r**2 + a**2), Integral(exp(-r * t) * cos(a * t), (t, 0, oo))),
        FAILS,
    ),
    (
        "integral/lognormal-mean-wrong",
        F(
            exp(s**2),
            Integral(exp(x) * exp(-(x**2) / (2 * s**2)) / (s * sqrt(2 * pi)), (x, -oo, oo)),
        ),
        FAILS,
    ),
    ("integral/cauchy-mean", F(0, Integral(x / (1 + x**2), (x, -oo, oo))), REFUSED),
    ("integral/wave-to-infinity", F(1, Integral(sin(t), (t, 0, oo))), REFUSED),
    ("integral/orthogonal", F(0, Integral(sin(n * x) * sin(m * x), (x, 0, pi))), FAILS),
    ("integral/power", F(1 / (x + 1), Integral(t**x, (t, 0, 1))), REFUSED),
    ("integral/double-wrong", F(a**3 / 3, Integral(y, (y, 0, x), (x, 0, a))), FAILS),
    (
        "integral/sifted-wrong",
        F(cos(y), Integral(sin(x) * sp.DiracDelta(x - y), (x, -oo, oo))),
        FAILS,
    ),
    ("integral/number-across-pole", N("-2.0", Integral(x**-2, (x, -1, 1))), REFUSED),
    ("integral/number-wrong", N("30.0", Integral(exp(-r * t), (t, 0, oo)), {r: "0.050"}), FAILS),
    (
        "integral/moment-wrong",
        F(factorial(n) / r**n, Integral(t**n * exp(-r * t), (t, 0, oo))),
        FAILS,
    ),
    ("integral/weibull-wrong", F(gamma(1 / a), Integral(exp(-(t**a)), (t, 0, oo))), FAILS),
    ("integral/quartic-wrong", F(1, Integral(exp(-(t**4)), (t, 0, oo))), FAILS),
    ("integral/lorentz-signed", F(pi / y, Integral(1 / (x**2 + y**2), (x, -oo, oo))), FAILS),
    ("integral/quartic-rational-wrong", F(pi / 2, Integral(1 / (1 + x**4), (x, -oo, oo))), FAILS),
    (
        "integral/secant-sometimes",
        F(tan(a), Integral(1 / cos(x) ** 2, (x, 0, a)), over={a: (0, 3)}),
        REFUSED,
    ),
    (
        "integral/rare-pole",
        F(1 / (a - 1000) - 1 / (a - 999), Integral((x - a) ** -2, (x, 999, 1000))),
        REFUSED,
    ),
    ("integral/positive-wave", F(2, Integral(Max(sin(t), 0), (t, 0, a)), over={a: (pi, 7)}), FAILS),
    (
        "sum/telescoping-across",
        F(-R(1, 2) - 1 / (n - 1), Sum(1 / ((j - 2) * (j - 1)), (j, 0, n))),
        REFUSED,
    ),
    ("sum/outside-radius", F(1 / (1 - a), Sum(a**j, (j, 0, oo))), REFUSED),
    ("sum/grandi", F(R(1, 2), Sum((-1) ** j, (j, 0, oo))), REFUSED),
    ("sum/mean-age-wrong", F(1 / (1 - p) ** 2, Sum(j * p**j, (j, 0, oo)), over={p: (0, 1)}), FAILS),
    ("sum/basel-wrong", F(pi**2 / 8, Sum(1 / j**2, (j, 1, oo))), FAILS),
    ("sum/zeta-continued", F(sp.zeta(a), Sum(j**-a, (j, 1, oo)), over={a: (0, 1)}), REFUSED),
    ("sum/alternating-wrong", F(1, Sum((-1) ** (j + 1) / j, (j, 1, oo))), FAILS),
    ("sum/logarithm-wrong", F(log(1 + p), Sum(p**j / j, (j, 1, oo)), over={p: (0, 1)}), FAILS),
    ("sum/poisson-square", F(a**2, Sum(j**2 * exp(-a) * a**j / factorial(j), (j, 0, oo))), FAILS),
    (
        "sum/unit-ratio",
        F(Piecewise((0, Eq(a, 1)), ((a**n - 1) / (a - 1), True)), Sum(a**j, (j, 0, n - 1))),
        FAILS,
    ),
    ("sum/capped", F(n * (n + 1) / 2, Sum(Min(j, 500), (j, 1, n))), FAILS),
    ("sum/real-end-wrong", F(whole * (whole - 1) / 2, Sum(j, (j, 1, whole))), FAILS),
    ("sum/cosines", F(0, Sum(cos(2 * pi * j / n), (j, 0, n - 1))), FAILS),
    ("sum/number-wrong", N("1.302", Sum(j**-3, (j, 1, oo))), FAILS),
    (
        "sum/sine-wrong",
        F(cos(x), Sum((-1) ** j * x ** (2 * j + 1) / factorial(2 * j + 1), (j, 0, oo))),
        FAILS,
    ),
    ("sum/leibniz-wrong", F(pi / 2, Sum((-1) ** j / (2 * j + 1), (j, 0, oo))), FAILS),
    (
        "sum/negative-binomial-wrong",
        F((1 - p) ** (-n - 1), Sum(binomial(n + j - 1, j) * p**j, (j, 0, oo)), over={p: (0, 1)}),
        FAILS,
    ),
    ("sum/coth-wrong", F(2, Sum(1 / (j**2 + 1), (j, 1, oo))), FAILS),
    ("sum/eta-wrong", F(pi**2 / 6, Sum((-1) ** (j + 1) / j**2, (j, 1, oo))), FAILS),
    ("sum/dilogarithm-wrong", F(1, Sum(1 / (j**2 * 2**j), (j, 1, oo))), FAILS),
    (
        "sum/spawners-wrong",
        F(exp(-a * m) / (1 - exp(-a)), Sum(exp(-a * j) * (1 - exp(-b * j)), (j, m, oo))),
        FAILS,
    ),
    (
        "sum/threshold-infinite",
        F(1 / (1 - p), Sum(Piecewise((p**j, j < 400), (0, True)), (j, 0, oo)), over={p: (0, 1)}),
        FAILS,
    ),
    ("sum/threshold-far", F(n, Sum(Piecewise((1, j <= 50000), (0, True)), (j, 1, n))), FAILS),
    ("sum/kronecker", F(1, Sum(sp.KroneckerDelta(j, m), (j, 1, n))), FAILS),
    ("sum/zero-power", F(0, Sum(x**j, (j, 0, n)), cases=[{"x": 0}]), FAILS),
    ("product/through-zero", F((n + 1) / (2 * n), Product(1 - 1 / j**2, (j, 1, n))), FAILS),
    ("product/infinite-wrong", F(1, Product(1 - 1 / j**2, (j, 2, oo))), FAILS),
    ("product/across-pole", F(-2 / (n - 2), Product((j - 3) / (j - 2), (j, 1, n))), REFUSED),
    ("product/wallis-wrong", F(pi / 4, Product(4 * j**2 / (4 * j**2 - 1), (j, 1, oo))), FAILS),
    ("product/birthday", S(Product(1 - j / 365, (j, 0, n - 1)), ">", 0), FAILS),
    ("product/powers-of-zero", F(0, Product(p, (j, 1, oo)), over={p: (0, 2)}), FAILS),
    ("kink/absolute-at-zero", S(Derivative(Abs(x), x), "==", 0, cases=[{"x": 0}]), REFUSED),
    ("kink/second", S(Derivative(x * Abs(x), x, 2), "==", 0, cases=[{"x": 0}]), REFUSED),
    ("kink/quota-wrong", F(q, Derivative(Min(q * a, K), a)), FAILS),
    (
        "kink/patched-badly",
        F(0, Derivative(Piecewise((sin(x) / x, Ne(x, 0)), (0, True)), x), cases=[{"x": 0}]),
        REFUSED,
    ),
    (
        "kink/jump",
        S(Derivative(Piecewise((0, x < 1), (1, True)), x), "==", 0, cases=[{"x": 1}]),
        REFUSED,
    ),
    ("kink/floor-at-step", S(Derivative(floor(a), a), "==", 0, cases=[{"a": 2}]), REFUSED),
    (
        "kink/dirichlet",
        S(Derivative(Integral(sin(y * t) / t, (t, 0, oo)), y), "==", 0, cases=[{"y": 0}]),
        REFUSED,
    ),
    ("kink/cusp", S(Derivative(sqrt(Abs(x)), x), "==", 0, cases=[{"x": 0}]), REFUSED),
    ("kink/lost-pole", S(Derivative(atan(tan(x)), x), "==", 1, cases=[{"x": pi / 2}]), REFUSED),
    ("kink/hockey-stick-strict", S(Derivative(Min(a * t, K), t), ">", 0), FAILS),
    ("kink/subs", F(0, sp.Subs(Derivative(Abs(x), x), x, 0)), REFUSED),
    ("kink/number", N("0.5", Derivative(Max(a - 1, 0), a), {a: 1}), REFUSED),
    ("kink/wave", F(cos(x), Derivative(Abs(sin(x)), x), over={x: (0, 4)}), FAILS),
    ("complex/focus", S(roots(a - 2, 1), "<", 0, over={a: (0, 3)}), REFUSED),
    ("complex/narrow-hopf", S(roots(a - 3, 1), "<", 0, over={a: (0, R(3001, 1000))}), REFUSED),
    ("complex/centre", S(roots(a - 3, 1), "<", 0, given=[a <= 3]), REFUSED),
    ("complex/real-part-wrong", S(re(roots(a - 3, 1)), "<", 0, over={a: (0, 4)}), FAILS),
    ("complex/multiplier", S(Abs(roots(1, a)), "<", 1, over={a: (0, 2)}), FAILS),
    ("complex/square", S(w**2, ">=", 0), FAILS),
    ("complex/modulus", F(w**2, Abs(w) ** 2), FAILS),
    ("complex/conjugate", F(w, sp.conjugate(w)), FAILS),
    ("complex/log-exp", F(w, log(exp(w))), FAILS),
    ("complex/sine-bounded", S(Abs(sin(w)), "<=", 1), FAILS),
    ("complex/no-real-root", S(w**2 + 1, "!=", 0), FAILS),
    ("complex/unity", F(1, w, given=[Eq(w**3, 1)]), FAILS),
    ("complex/root-of-square", F(w, sqrt(w**2)), FAILS),
    ("complex/exp-never", S(exp(w), "!=", -1), REFUSED),
    (
        "complex/max-eigenvalue",
        S(
            Max(re(roots(a - 3, 2)), re(a - 3 - roots(a - 3, 2))),
            "<",
            0,
            over={a: (0, R(301, 100))},
        ),
        FAILS,
    ),
    ("named/acoth", S(sp.acoth(a) ** 2, ">", 0), FAILS),
    ("named/bessel-k", S(sp.besselk(0, x) ** 2, ">=", 0), FAILS),
    ("named/polylog", S(sp.polylog(2, a) ** 2, ">", 0), REFUSED),
    ("named/acosh-square", S(sp.acosh(a + R(999, 1000)) ** 2, ">=", 0), FAILS),
    ("named/log-square", S(log(x) ** 2, ">=", 0), FAILS),
    ("named/tanh-saturates", S(tanh(t), ">=", 1, over={t: (5000, 6000)}), FAILS),
    ("named/saturated-equal", F(K, K * (1 - exp(-t)), over={t: (5000, 6000)}), FAILS),
    ("unknown/rising-false", S(f(a), ">", 2 * a, given=[f(a).diff(a) > 0, Eq(f(0), 0)]), FAILS),
    ("unknown/one-place", S(f(a), ">", 0, given=[f(a).diff(a) > 0]), FAILS),
    ("unknown/kinked", F(Abs(f(1)) - Abs(f(0)), Integral(Abs(f(t).diff(t)), (t, 0, 1))), FAILS),
    ("unknown/complex-valued", S(sp.Function("u", complex=True)(t) ** 2, ">=", 0), FAILS),
]

#: A side has no one value.
NEITHER = [
    ("limit/unknown", F(f(0), Limit(f(t), t, 0)), REFUSED),
    ("integral/divergent-squared", S(Integral(tan(x), (x, 0, 2)) ** 2, ">=", 0), REFUSED),
    ("integral/indefinite", F(x**2 / 2, Integral(x, x)), REFUSED),
]


@pytest.mark.parametrize(
    ("check", "right"), [pytest.param(*c[1:], id=c[0]) for c in EDGES + TRUE + FALSE + NEITHER]
)
def test_a_known_claim_gets_its_verdict_by_its_method(check, right):
    found, words = outcome(*check)
    assert found == right, words
