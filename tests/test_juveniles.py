"""The chapter on juveniles and adults: the data of its figures, against values worked by hand.

Its example has b = 2, m = mu = 0.5, d = 0.2, gamma = 0.0008 and w = 0.2, so r = 0.8 and k = 1000.
"""

import runpy
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from book.glue import ROOT

KEY = "juveniles"


def steady_yield(rate, selectivity):
    leaving = 1 + selectivity * rate
    adults = (1 / leaving - 0.2 - rate) / 0.0008
    return rate * adults * (1 + 0.2 * selectivity * 2 / leaving)


def test_catching_only_adults_gives_the_logistic_yield_curve(curves):
    drawn = curves(KEY, "selectivity")
    rates, caught = drawn["s = 0"]
    assert caught == approx(1000 * rates * (1 - rates / 0.8), abs=1e-9)
    assert np.ravel(drawn["MSY at s = 0"]) == approx([0.4, 200])


@pytest.mark.parametrize(
    "selectivity, collapse",
    [(0, 0.8), (0.5, 2.81**0.5 - 1.1), (1, 1.16**0.5 - 0.6), (2, (8.36**0.5 - 1.4) / 4)],
)
def test_each_yield_curve_peaks_at_its_mark_and_ends_at_collapse(curves, selectivity, collapse):
    drawn = curves(KEY, "selectivity")
    rates, caught = drawn[f"s = {selectivity}"]
    assert [rates[-1], caught[-1]] == approx([collapse, 0], abs=1e-9)
    assert caught == approx(steady_yield(rates, selectivity), abs=1e-9)

    fine = np.linspace(0, collapse, 200_001)
    yields = steady_yield(fine, selectivity)
    (best,), (most,) = drawn[f"MSY at s = {selectivity}"]
    assert best == approx(fine[yields.argmax()], abs=1e-5)
    assert most == approx(yields.max(), rel=1e-9)


def test_a_longer_juvenile_stage_slows_recovery_to_the_same_capacity(curves):
    drawn = curves(KEY, "recovery")
    times, logistic = drawn["logistic"]
    slow, fast = drawn["speed 1"][1], drawn["speed 4"][1]
    assert logistic == approx(1000 / (1 + 19 * np.exp(-0.8 * times)))
    assert (slow[1:] < fast[1:]).all() and (fast[1:] < logistic[1:]).all()
    assert [slow[0], fast[0]] == approx([50, 50])
    assert [slow[-1], fast[-1]] == approx([1000, 1000], rel=0.02)


def test_the_explorer_breaks_even_where_weight_equals_survival(explorers):
    (chart,) = explorers(KEY)
    assert {row["point"] for row in chart["data"]["values"] if "point" in row} == {"MSY"}
    mixed = [row for row in chart["data"]["values"] if row.get("curve") == "both alike"]
    peaks = np.array([max(row["y"]) for row in mixed])
    assert (np.diff(peaks) > 0).all()
    assert np.interp(200, peaks, np.arange(1, 21) / 20) == approx(0.5, abs=1e-3)
    assert {row["x"][-1] for row in mixed} == {round(1.16**0.5 - 0.6, 5)}


def test_stability_is_proved_for_all_rates(findings):
    finding = findings(KEY)["steady-state"]
    assert (finding["verdict"], finding["method"], finding["origin"]) == ("holds", "proved", "ours")


def test_the_exercises(shown):
    for answer in ("from 200 to 68 tonnes", "reports 119 tonnes", "from 500 to 510 tonnes"):
        assert answer in shown(KEY)


def test_the_conclusions_hold_for_other_stocks():
    chapter = runpy.run_path(str(ROOT / "notebooks" / f"{KEY}.py"))
    points, rng = chapter["reference_points"], np.random.default_rng(0)
    for _ in range(200):
        m, mu, d, gamma, s, w, surplus = 10 ** rng.uniform(-2, 1, 7)
        sigma, r = m / (m + mu), d * surplus
        stock = chapter["Stock"]((r + d) / sigma, m, mu, d, gamma, s, w)
        _, most, collapse = points(stock)

        rates = np.linspace(0, collapse, 20_001)
        leaving = m + mu + s * rates
        adults = (stock.b * m / leaving - d - rates) / gamma
        assert adults[-1] == approx(0, abs=1e-9 * adults[0])
        assert most == approx(stock.catch(stock.b * adults / leaving, adults, rates).max(), 1e-5)

        assert points(replace(stock, s=0)) == approx((r / 2, r**2 / (4 * gamma), r))
        assert (most < r**2 / (4 * gamma)) == (w < sigma)
        assert points(replace(stock, s=2 * s))[2] < collapse < r

        growth = np.linalg.eigvals([[-m - mu, stock.b], [m, -d]]).real.max()
        assert r / (1 + stock.b * sigma / (m + mu)) < growth < r
        assert points(replace(stock, s=1))[2] == approx(growth)
