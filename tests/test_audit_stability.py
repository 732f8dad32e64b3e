"""The check of stability, against known systems and against numerical eigenvalues."""

import itertools

import numpy as np
import pytest
import sympy as sp

from fishlib.audit import Audit, Fails, VerdictError
from fishlib.audit._stability import hurwitz

x, y, z, w, b = sp.symbols("x y z w b", real=True)
a, c, E, K, n, q, r = sp.symbols("a c E K n q r", positive=True)
KINDS = ("stable", "unstable", "saddle")
ABOUT = ("a", "Section 1", "A claim.")

LOGISTIC = {n: r * n * (1 - n / K) - q * E * n}
FISHED = {n: K * (1 - q * E / r)}
ENRICHMENT = {n: n * (1 - n / K) - n * c / (1 + n), c: c * (n / (1 + n) - sp.S.Half)}
BOTH_LIVE = {n: 1, c: 2 * (1 - 1 / K)}
LORENZ = {x: 10 * (y - x), y: x * (r - z) - y, z: x * y - 8 * z / 3}
ROLL = {x: sp.sqrt(8 * (r - 1) / 3), y: x, z: r - 1}
CHAIN = {x: -x - a * w, y: x - y, z: y - z, w: z - w}
ORIGIN = dict.fromkeys(CHAIN, 0)


def wrong(**options):
    return Fails("slip", correction="Mend it.", consequence="Nothing.", **options)


def check(system, point, claim, **options):
    audit = Audit("paper", title="A paper", citation="No real paper")
    finding = audit.stability(*ABOUT, system=system, point=point, claim=claim, **options)
    return audit, finding


def outcome(system, point, claim, **options):
    try:
        return check(system, point, claim, **options)[1].method
    except VerdictError:
        return "fails"
    except ValueError as refusal:
        assert "linearising cannot settle" in str(refusal)
        return "refused"


def expected(roots, claim):
    left, right = (sum(sign * root.real > 1e-3 for root in roots) for sign in (-1, 1))
    size = len(roots)
    true = {"stable": left == size, "unstable": right, "saddle": 0 < left == size - right < size}
    false = {"stable": right, "unstable": left == size, "saddle": size in (left, right)}
    false["saddle"] |= size == 2 and np.prod(roots).real > 1e-3  # A centre is no saddle.
    return "proved" if true[claim] else "fails" if false[claim] else "refused"


@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_random_systems_agree_with_their_numerical_eigenvalues(size):
    random, states, seen = np.random.default_rng(size), sp.Matrix([x, y, z, w][:size]), set()
    for trial in range(8):
        matrix = random.integers(-3, 4, (size, size)) + (trial % 3 - 1) * 3 * np.eye(
            size, dtype=int
        )
        centre = random.integers(-2, 3, size).tolist()
        away = states - sp.Matrix(centre)
        rates = sp.Matrix(matrix) * away + away * away[0]
        system, point = (
            dict(zip(states, rates, strict=True)),
            dict(zip(states, centre, strict=True)),
        )
        for claim in KINDS:
            seen.add(found := outcome(system, point, claim))
            assert found == expected(np.linalg.eigvals(matrix), claim), (matrix, claim)
    assert seen >= {"proved", "fails"}


def test_the_signs_decide_rightly_for_every_pattern_of_roots():
    """Roots on the axis, and pairs that mirror each other, make Hurwitz's determinants vanish."""
    factors = [(v,) for v in (-2, -1, 0, 1, 2)]
    factors += [(v + 1j * h, v - 1j * h) for v in (-1, 0, 1) for h in (1, 2)]
    for count in range(1, 5):
        for chosen in itertools.combinations_with_replacement(factors, count):
            if len(roots := np.concatenate(chosen)) > 4:
                continue
            coefficients = [sp.Integer(round(v.real)) for v in np.poly(roots)[1:]]

            def holds(sign):
                return bool(sp.Rel(sign[1].doit(), 0, sign[2]))

            for claim in KINDS:
                proved = all(
                    any(map(holds, signs)) for signs in hurwitz.proofs(claim, coefficients)
                )
                refuted = not all(map(holds, hurwitz.refutations(claim, coefficients)))
                want = expected(roots, claim)
                assert (proved, refuted) == (want == "proved", want == "fails"), (roots, claim)


@pytest.mark.parametrize(
    ("system", "point", "claim", "options", "want"),
    [
        (LOGISTIC, FISHED, "stable", dict(given=[q * E < r]), "proved"),
        (LOGISTIC, FISHED, "stable", dict(over={n: (0, K)}), "proved"),
        (LOGISTIC, FISHED, "stable", dict(given=[q * E <= r]), "refused"),
        (LOGISTIC, {n: 0}, "stable", {}, "fails"),
        (LOGISTIC, {n: 0}, "stable", dict(cases=[{"r": 0.5, "q": 0.1, "E": 6}]), "proved"),
        (LOGISTIC, {n: 0}, "stable", dict(cases=[{"r": 0.6, "q": 0.1, "E": 6}]), "refused"),
        (ENRICHMENT, BOTH_LIVE, "stable", dict(over={K: (1, 3)}), "proved"),
        (ENRICHMENT, BOTH_LIVE, "unstable", dict(over={K: (3, 10)}), "proved"),
        (ENRICHMENT, BOTH_LIVE, "unstable", dict(cases=[{"K": 3}]), "refused"),
        (ENRICHMENT, {n: K, c: 0}, "saddle", dict(given=[K > 1]), "proved"),
        (LORENZ, ROLL, "stable", dict(over={r: (1, sp.Rational(470, 19))}), "proved"),
        (LORENZ, ROLL, "stable", dict(over={r: (1, 24.74)}), "fails"),
        (LORENZ, ROLL, "saddle", dict(over={r: (25, 30)}), "proved"),
        (CHAIN, ORIGIN, "stable", dict(over={a: (0, 4)}), "proved"),
        (CHAIN, ORIGIN, "stable", dict(given=[a <= 4]), "refused"),
        (CHAIN, ORIGIN, "saddle", dict(given=[a > 4]), "proved"),
        # No one coefficient shows it throughout.
        ({x: b * x, y: (1 - 2 * b) * y}, {x: 0, y: 0}, "unstable", {}, "proved"),
        # A centre, a fold and a pitchfork.
        ({x: x * (1 - y), y: a * y * (x - 1)}, {x: 1, y: 1}, "stable", {}, "refused"),
        ({x: x**2}, {x: 0}, "unstable", {}, "refused"),
        ({x: -(x**3)}, {x: 0}, "stable", {}, "refused"),
        # Kinks, at the point and away from it.
        ({x: sp.Abs(x) - x / 2}, {x: 0}, "stable", {}, "refused"),
        ({x: sp.Max(x, 0) - x}, {x: 0}, "stable", {}, "refused"),
        ({x: sp.Piecewise((-x, x <= 0), (x, True))}, {x: 0}, "stable", {}, "refused"),
        ({x: sp.Min(x, a) - 2 * x + a}, {x: a}, "stable", {}, "refused"),
        ({n: sp.sqrt(n) - n}, {n: 0}, "unstable", {}, "refused"),
        ({n: sp.sqrt(n) - n}, {n: 1}, "stable", {}, "proved"),
        ({x: a - sp.Abs(x)}, {x: -a}, "unstable", {}, "proved"),
        ({x: sp.Min(x, a) - x / 2}, {x: 2 * a}, "stable", {}, "proved"),
        ({x: sp.Min(x, a) - x / 2}, {x: 0}, "stable", {}, "fails"),
        ({n: r * n**a * (1 - n) - E * n}, {n: 0}, "stable", dict(given=[a > 1]), "proved"),
        ({n: r * n**a * (1 - n) - E * n}, {n: 0}, "stable", {}, "refused"),
        ({n: r * n * sp.log(K / n)}, {n: K}, "stable", {}, "proved"),
        (
            {n: r * n * (1 - (n / K) ** a) - E * n},
            {n: K * (1 - E / r) ** (1 / a)},
            "stable",
            dict(given=[r > E]),
            "proved",
        ),
        # A point that only an equation gives.
        ({x: a - x - x**5}, {x: x}, "stable", dict(given=[sp.Eq(x**5 + x, a)]), "proved"),
    ],
)
def test_known_systems(system, point, claim, options, want):
    assert outcome(system, point, claim, **options) == want


def test_a_failure_shows_its_eigenvalues_and_its_correction_is_checked():
    claim = dict(over={K: (1, 10)}, at={K: 5})
    fails = wrong(corrected="stable", over={K: (1, 3)})
    audit, finding = check(ENRICHMENT, BOTH_LIVE, "stable", **claim, expect=fails)
    assert finding.counterexample == (
        "At K = 5: the point n = 1, c = 1.6 has the eigenvalues 0.1 ± 0.4359i, so it is not stable."
    )
    assert finding.scope == "at K = 5 (claimed for all 1 < K < 10)"
    assert (finding.method, finding.correction_method) == ("counterexample", "proved")
    (false,) = (claim for claim in finding.claims if not claim["true"])
    assert (false["role"], false["point"]) == ("claim", {"K": "5"})
    audit.summary(strict=True)
    with pytest.raises(VerdictError, match="correction of a is false"):
        check(ENRICHMENT, BOTH_LIVE, "stable", **claim, expect=wrong(corrected="saddle"))


def test_a_counterexample_keeps_a_positive_stock_positive():
    system = {n: n * (b - n) * (2 - b)}
    _, finding = check(system, {n: b}, "stable", expect=wrong())
    assert sp.Rational(finding.claims[-1]["point"]["b"]) > 2
    with pytest.raises(ValueError, match="n is negative, against its assumptions"):
        check(LOGISTIC, FISHED, "stable")
    assert outcome({x: x * (1 - x) - E * x}, {x: 1 - E}, "stable") == "fails"


def test_the_claims_lead_from_the_rates_to_the_verdict():
    _, finding = check(LOGISTIC, FISHED, "stable", given=[q * E < r])
    slope, rest, sign = finding.claims
    assert slope["left"] == f"Derivative({rest['left']}, n)"
    assert "Eq(n, K*(-E*q/r + 1))" in slope["given"] and "n > 0" not in slope["given"]
    assert (slope["right"], sign["left"], sign["relation"]) == ("E*q - r", "-E*q + r", ">")
    assert finding.scope == "for all E, K, q, r > 0 with qE < r"


def test_round_off_decides_nothing():
    root, capacity = float(np.sqrt(2)), 2.57e13
    assert outcome({x: x**2 * (1 - x / capacity)}, {x: capacity}, "stable") == "computed"
    assert outcome({x: x**2 - 2}, {x: root}, "stable") == "fails"
    with pytest.raises(ValueError, match="not at rest"):
        check({x: x**2 - 2}, {x: root + 1e-9}, "stable")
    with pytest.raises(ValueError, match="round-off"):  # A fold, as a root finder gives it.
        check({x: -(x**2) + 2 * root * x - 2}, {x: root + 1e-8}, "stable")
    with pytest.raises(ValueError, match="round-off|cannot settle"):
        check({x: root * x - 3 * y, y: x - (root + 3e-14) * y}, {x: 0, y: 0}, "stable")


@pytest.mark.parametrize(
    ("system", "point", "claim", "cause"),
    [
        (LOGISTIC, {n: K}, "stable", "not at rest.*the rate of n is −"),
        ({x: x * (x**2 + b)}, {x: sp.sqrt(-b)}, "stable", "not known to be real"),
        ({x: sp.floor(x) - x}, {x: 0}, "stable", "floor is not known to be smooth"),
        ({x: -x, y: -y}, {x: 0}, "stable", "a value to each state"),
        ({x: -x}, {x: 2 * x}, "stable", "in terms of itself"),
        ({x: -sp.Symbol("x")}, {x: 0}, "stable", "share the name x"),
        ({x: -x}, {x: 0}, "a node", "claim must be"),
        (CHAIN | {b: -b}, ORIGIN | {b: 0}, "stable", "one to 4 states"),
    ],
)
def test_a_refusal_names_its_cause(system, point, claim, cause):
    with pytest.raises(ValueError, match=cause):
        check(system, point, claim)


def test_a_float_is_at_rest_where_the_rate_has_only_one_term():
    assert outcome({x: sp.sin(x)}, {x: np.pi}, "stable") == "computed"
    assert outcome({x: y, y: -sp.sin(x) - y}, {x: np.pi, y: 0}, "saddle") == "computed"
    with pytest.raises(ValueError, match="real part is within the round-off"):
        check({x: (2 - x**2) ** 2}, {x: np.sqrt(2)}, "stable")
    with pytest.raises(ValueError, match="not at rest"):
        check({x: sp.sin(x)}, {x: np.pi + 1e-9}, "stable")


def test_an_equation_with_no_exact_solution_is_named():
    with pytest.raises(ValueError, match=r"no exact solution of Eq\(cos\(x\), x\)"):
        check({x: sp.cos(x) - x}, {x: x}, "stable", given=[sp.Eq(sp.cos(x), x)])
