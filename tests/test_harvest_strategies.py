"""The harvest strategies chapter: its verdicts, its reference values and its figures' data."""

import re

import numpy as np
import pytest
from places import covered
from pytest import approx
from scipy.integrate import solve_ivp

from book.glue import ROOT, ledger

KEY = "harvest_strategies"

FAILS = {
    "figure-references": ("slip", None),
    "allee-quadratic": ("result", None),
    "allee-quadratic/roots": ("result", "allee-quadratic"),
    "allee-optimum/rate": ("result", "allee-quadratic"),
    "allee-optimum/yield": ("result", "allee-quadratic"),
    "allee-optimum/lower-root": ("slip", "allee-quadratic"),
    "factorisation/left": ("slip", None),
    "eq-8/zero": ("slip", None),
    "extinction-bound-5": ("conclusion", None),
    "decline-means-extinction": ("result", None),
    "two-stage-above": ("conclusion", None),
}
PROVED = """eq-2 eq-4 eq-5 eq-6 eq-7 eq-8 eq-8/response logistic-msy/dimensional logistic-msy/scaled
    skewed-msy alpha-beta allee-stability/section-4.3 allee-stability/section-5 tipping-point
    factorisation/right partial-fractions extinction-bound-4 extinction-bound-5/above
    decline-means-extinction/low-start no-decline-means-survival wait-for-capacity
    corrected/equilibria corrected/optimum corrected/optimum-is-stable corrected/safe-rate
    corrected/optimum-is-greatest allee-stability/section-5-lower logistic-stability/light
    logistic-stability/light-zero logistic-stability/falling"""
COMPUTED = """eq-6/numerical eq-7/numerical algorithm models-differ sustainable-optimum/logistic
    two-stage-below two-stage-sustains yield-falls-with-a sustainable-optimum algorithm/optimum"""
GROWTH = {
    "Logistic": lambda n: n * (1 - n),
    "Skewed": lambda n: n**2 * (1 - n),
    "Allee": lambda n: n * (n - 0.1) * (1 - n),
}
HORIZONS = {f"T = {horizon}": (1, horizon) for horizon in (5, 10, 15, 20)}
STARTS = {f"n₀ = {start}": (start, 10) for start in (1, 2, 3)}


def simulate(growth, start, rate, horizon):
    """The final stock and the yield, without fishlib."""

    def both(t, state):
        return [growth(state[0]) - rate * state[0], rate * state[0]]

    return solve_ivp(both, (0, horizon), [start, 0], "DOP853", rtol=1e-11, atol=1e-13).y[:, -1]


@pytest.fixture(scope="module")
def text(shown):
    return shown(KEY)


def test_exactly_these_fail(findings):
    failed = {id: f for id, f in findings(KEY).items() if f["verdict"] == "fails"}
    assert {id: (f["impact"], f["carried_from"]) for id, f in failed.items()} == FAILS
    for finding in failed.values():
        assert finding["correction"] and finding["counterexample"] and finding["second_route"]
        assert finding["correction_method"]
        assert finding["title"] and finding["instead"] and finding["check"]


def test_no_exact_correction_is_loosened_by_a_tolerance(findings):
    proved = [f for f in findings(KEY).values() if f["correction_method"] == "proved"]
    assert len(proved) == 8
    assert [f["id"] for f in proved if "absolute" in f["correction_check"]] == []


def test_the_other_verdicts(findings):
    verdicts = {id: (f["verdict"], f["method"]) for id, f in findings(KEY).items()}
    assert {verdicts[id] for id in PROVED.split()} == {("holds", "proved")}
    assert {verdicts[id] for id in COMPUTED.split()} == {("holds", "computed")}
    assert {verdicts[f"fig-{number}"][0] for number in range(1, 12)} == {"redrawn"}
    assert verdicts["allee-optimum/radicand"][0] == "unreadable"


@pytest.mark.parametrize(("kind", "count"), [("Equation", 9), ("Figure", 11)])
def test_every_numbered_part_has_a_finding_or_a_reason(executed, kind, count):
    (paper,) = ledger.papers({ROOT / "notebooks" / f"{KEY}.py": executed(KEY)})
    assert covered(paper, kind) == set(range(1, count + 1))


def test_what_rests_on_the_lost_sign_says_so(findings):
    resting = {id: f["rests_on"] for id, f in findings(KEY).items() if f["rests_on"]}
    assert resting == dict.fromkeys(
        ["allee-stability/section-4.3", "allee-optimum/calculus"], "allee-quadratic"
    )


def test_our_claims_are_not_counted_as_the_reports(findings):
    ours = {id for id, f in findings(KEY).items() if f["origin"] == "ours"}
    assert {id for id in ours if not id.startswith(("corrected/", "horizon-rate/"))} == {
        "algorithm/optimum",
        "sustainable-optimum",
        "two-stage-below/exceptions",
        "wait-for-capacity/horizon",
    }


@pytest.mark.parametrize(
    ("id", "field", "words"),
    [
        ("two-stage-sustains", "note", "0.019, below the threshold"),
        ("yield-falls-with-a", "note", "from 1.871 at a = 0.7 to 1.880 at a = 0.9"),
        ("wait-for-capacity", "note", "can lose yield"),
        ("horizon-rate/low-start", "statement", "0.152 against 0.184"),
        ("algorithm/optimum", "statement", "1.8202, at f = 0.340, but f = 0.99 yields 1.9455"),
        ("algorithm/optimum", "statement", "In 11 of the 12"),
        ("algorithm", "scope", "need not be the best rate"),
        ("algorithm", "scope", "own bound, as 11 of these do"),
        ("eq-6", "scope", "need not be the best rate"),
        ("two-stage-above", "correction", "7.1% (logistic), 8.9% (skewed) and 10.9% (Allee)"),
        ("two-stage-above", "correction", "1.4% (logistic), 7.1% (skewed) and 8.3% (Allee)"),
        ("two-stage-above", "counterexample", "n₀ = 3"),
        ("two-stage-above", "note", "0.5% in the logistic model, and 0.0% in the other two"),
        ("two-stage-sustains", "statement", "from 2.4% to 139%"),
        ("two-stage-below/exceptions", "scope", "(Allee, 0.12, 5)"),
        ("algorithm", "note", "11 of these 12 rates lie past it"),
        ("eq-8/zero", "counterexample", "7.51596"),
        ("sustainable-optimum", "note", "no error of the report"),
        ("allee-quadratic/roots", "check", "0.2298 and 0.8702, give 0.100 and 0.100"),
        ("allee-optimum/rate", "check", "0.1844"),
        ("allee-optimum/yield", "check", "0.1262"),
        ("extinction-bound-5", "check", "−0.0475"),
    ],
)
def test_a_finding_names_its_limits(findings, id, field, words):
    assert words in findings(KEY)[id][field]


@pytest.mark.parametrize(
    "value",
    [
        *("0.684646", "0.184370", "0.126228"),
        "Logistic | 0.2 | 7.93% | 0.33 | 0.76 | 0.295 | 2.04748 | 2.20984",
        "Logistic | 1 | 0.46% | 0.58 | 0.70 | 0.322 | 2.94754 | 2.96095",
        "Allee | 1 | 10 | 0.27542 | 1.6354 | no",
        *("Logistic | 0.49 | 2.45%", "Skewed | 0.66 | 8.58%", "Allee | 0.68 | 11.37%"),
        "Logistic | 0.51 | 2.29% | 0.001%",
        "Skewed | 0.67 | 8.23% | 0.001%",
        "Allee | 0.69 | 10.91% | 0.002%",
        "Logistic, free end | 7.93 | 3.37 | 0.46 | 0.02",
        "Allee, free end | 93.93 | 52.12 | 3.89",
    ],
)
def test_reference_values_are_shown(text, value):
    assert value in text


@pytest.mark.parametrize(
    ("model", "peak", "free"),
    [
        ("Logistic", 1 / 2, (2.29, 2.46)),
        ("Skewed", 2 / 3, (8.23, 8.59)),
        ("Allee", 0.684646400472, (10.9, 11.38)),
    ],
)
def test_the_gain_at_the_equilibrium_with_and_without_a_floor(curves, model, peak, free):
    for axes, (low, high) in enumerate((free, (0, 0.03))):
        (start,), (gain,) = curves(KEY, "two-stage-gain", axes)[f"{model} equilibrium"]
        assert start == approx(peak)
        assert low < gain < high


@pytest.mark.parametrize(
    ("model", "gain"), [("Logistic", 7.08), ("Skewed", 8.94), ("Allee", 10.92)]
)
def test_a_high_start_gains_with_a_floor(curves, model, gain):
    starts, gains = curves(KEY, "two-stage-gain", 1)[model]
    assert (starts[-1], gains[-1]) == approx((3, gain), abs=0.005)


def test_the_plans_given_for_a_calculator_yield_what_the_erratum_says(findings):
    plans = re.findall(
        r"([\d.]+)(?: then ([\d.]+))?, with yield ([\d.]+) and final stock (\d\.\d+)",
        findings(KEY)["two-stage-above"]["check"],
    )
    settings = [(1, 5), (1, 5), (3, 10), (3, 10)]
    for (first, second, caught, left), (start, horizon) in zip(plans, settings, strict=True):
        halfway, early = simulate(GROWTH["Logistic"], start, float(first), horizon / 2)
        end, late = simulate(GROWTH["Logistic"], halfway, float(second or first), horizon / 2)
        assert (early + late, end) == approx((float(caught), float(left)), abs=5e-4)


def test_figure_1_marks_the_crossings(curves):
    drawn = curves(KEY, "fig-1")
    for rate in (0.25, 0.5, 0.75):
        (stock,), (catch,) = drawn[f"equilibrium at {rate}"]
        assert stock == approx(1 - rate)
        assert np.interp(stock, *drawn["growth"]) == approx(catch)
        assert np.interp(stock, *drawn[f"f = {rate}"]) == approx(catch)


@pytest.mark.parametrize(
    ("name", "model", "rate", "levels"),
    [
        ("fig-2", "Logistic", 1 / 2, {"stable": 1 / 2}),
        ("fig-5", "Skewed", 2 / 9, {"stable": 2 / 3, "unstable": 1 / 3}),
    ],
)
def test_paths_and_their_equilibria(curves, name, model, rate, levels):
    drawn = curves(KEY, name)
    assert {key: drawn.pop(key)[1][0] for key in levels} == approx(levels)
    assert len(drawn) == 4
    for times, stocks in drawn.values():
        assert stocks[-1] == approx(simulate(GROWTH[model], stocks[0], rate, times[-1])[0])


@pytest.mark.parametrize(
    ("name", "model", "cases"),
    [
        ("fig-3", "Logistic", HORIZONS),
        ("fig-4", "Logistic", STARTS),
        ("fig-6", "Skewed", HORIZONS),
        ("fig-7", "Skewed", STARTS),
        ("fig-10", "Allee", HORIZONS),
        ("fig-11", "Allee", STARTS),
    ],
)
def test_yield_curves_peak_at_their_dots(curves, name, model, cases):
    drawn = curves(KEY, name)
    for text, (start, horizon) in cases.items():
        (rates, yields), ((rate,), (best,)) = drawn[text], drawn[f"best for {text}"]
        assert best == approx(simulate(GROWTH[model], start, rate, horizon)[1], rel=1e-8)
        assert yields[-1] == approx(simulate(GROWTH[model], start, 1, horizon)[1], rel=1e-8)
        assert best * (1 - 1e-3) < yields.max() <= best
        assert rates[yields.argmax()] == approx(rate, abs=0.0025)
    best_rates, best_yields = np.hstack([drawn[f"best for {text}"] for text in cases])
    assert (np.diff(best_yields) > 0).all()
    assert set(np.sign(np.diff(best_rates))) == {-1 if cases is HORIZONS else 1}


def test_the_allee_optimum_over_ten_units(curves):
    (rate,), (best,) = curves(KEY, "fig-10")["best for T = 10"]
    assert (rate, best) == (approx(0.275422, abs=5e-7), approx(1.63535956, abs=5e-9))


def test_figure_8_two_thresholds_survive(curves):
    ends = [stocks[-1] for _, stocks in curves(KEY, "fig-8").values()]
    assert ends == approx([0.55 + np.sqrt(0.1025), 0.8, 0, 0, 0], abs=1e-3)


def test_figure_9_has_the_true_and_the_printed_equilibria(curves):
    drawn = curves(KEY, "fig-9")
    for name, unfished in (("stable α", 1), ("unstable β", 0.1)):
        rates, stocks = drawn[name]
        assert (stocks - 0.1) * (1 - stocks) == approx(rates, abs=1e-12)
        assert (stocks[0], rates[-1], stocks[-1]) == approx((unfished, 0.2025, 0.55))
    assert drawn["printed n₁*"][1][0] == approx((-1.1 + np.sqrt(1.61)) / 2)
    assert drawn["printed n₂*"][1][0] == approx((-1.1 - np.sqrt(1.61)) / 2)


def test_the_safe_rate_stays_level_past_the_crest(curves):
    drawn = curves(KEY, "extinction")
    starts, safe = drawn["greatest safe rate"]
    assert safe == approx(np.maximum.accumulate((starts - 0.1) * (1 - starts)), abs=1e-12)
    assert safe[-1] == approx(0.2025)
    assert drawn["falls at first"][1][-1] == approx(0)
    assert drawn["bound of section 5"][1] == approx(0.3025)
