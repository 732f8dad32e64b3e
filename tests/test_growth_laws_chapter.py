"""The chapter that compares the growth laws: its results, and the data behind its figures."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq, minimize_scalar

from fishlib import Allee, Depensation, Fishery, Logistic, VonBertalanffy

KEY = "growth_laws"
PEAKS = {
    "von Bertalanffy": 8 / 27,
    "logistic": 1 / 2,
    "depensation": 2 / 3,
    "Allee": (6 + np.sqrt(21)) / 15,
}


def allee(u):
    """Growth as a share of the MSY, at a stock u as a share of capacity."""
    peak = PEAKS["Allee"]
    return u * (u - 0.2) * (1 - u) / (peak * (peak - 0.2) * (1 - peak))


@pytest.fixture(scope="module")
def text(shown):
    return shown(KEY)


def test_a_chapter_of_our_own_judges_no_paper(findings):
    assert not findings(KEY)


@pytest.mark.parametrize("name", PEAKS)
def test_the_laws_share_a_capacity_and_an_msy(curves, name):
    stock, growth = curves(KEY, "laws", axes=0)[name]
    assert growth.max() == pytest.approx(100, rel=1e-5)
    assert stock[growth.argmax()] == pytest.approx(1000 * PEAKS[name], abs=0.25)
    assert (stock[-1], growth[-1]) == pytest.approx((1000, 0), abs=1e-9)
    assert_allclose(curves(KEY, "laws", axes=1)[name][1] * stock, growth)


@pytest.mark.parametrize(
    ("name", "boats", "catch"),
    [("depensation", 15 * 9 / 8, 84.375), ("Allee", 10 * allee(0.6) / 0.6, 100 * allee(0.6))],
)
def test_the_branches_meet_at_the_effort_of_collapse(curves, name, boats, catch):
    drawn = curves(KEY, "margins")
    assert_allclose(np.array(drawn[f"{name}, stable"])[:, 0], [boats, catch])
    assert_allclose(np.array(drawn[f"{name}, unstable"])[:, -1], [boats, catch])


def test_margins(curves, text):
    drawn = curves(KEY, "margins")
    assert drawn["logistic, stable"][0].max() == pytest.approx(40, rel=1e-3)
    assert not {"logistic, unstable", "von Bertalanffy, unstable"} & set(drawn)
    for row in ["von Bertalanffy | 33.75 | ∞ | ∞", "logistic | 20 | 40 | 2", "| 1.125", "| 1.075"]:
        assert f"{row}\n" in text


def test_the_logistic_fleet_empties_a_depensatory_sea(curves, text):
    drawn = curves(KEY, "wrong-law")
    ends = [drawn[name][1][-1] for name in PEAKS]
    assert_allclose(ends, [1000 * (27 / 35) ** 3, 500, 0, 0], atol=2)
    (time,), (stock,) = drawn["too late"]
    assert stock == pytest.approx(1000 / 3)
    assert np.interp(time, *drawn["depensation"]) == pytest.approx(stock, rel=1e-4)
    assert "= 32/27  (8)" in text and "= 31/24  (12)" in text


@pytest.mark.parametrize("threshold", [0.001, 0.2, 0.6, 0.99])
def test_the_logistic_fleet_empties_an_allee_sea_whatever_its_threshold(threshold):
    fishery = Fishery(Allee(r=3, k=70, threshold=70 * threshold), q=0.2)
    fleet = 2 * fishery.msy().harvest / (0.2 * 70)
    assert [state.stock for state in fishery.equilibria(fleet)] == [0]


def test_the_costs_at_which_the_logistic_mey_fleet_is_safe(text):
    share = 1 - allee(0.6) / 0.6 / 2
    assert f"above {share:.1%} of capacity**, which for our values is a cost above 2.38." in text
    assert f"Below a cost of {10 * 5 / 32:.2f}, the depensatory sea is lost too." in text
    lost = {row[0]: row[1:].count("0") for row in (line.split(" | ") for line in text.splitlines())}
    assert [lost[cost] for cost in "1235"] == [2, 1, 0, 0]


@pytest.mark.parametrize("threshold", [0.001, 0.2, 0.6, 0.99])
def test_a_break_even_stock_of_half_the_capacity_is_safe_whatever_the_threshold(threshold):
    truth = Fishery(Allee(r=3, k=70, threshold=70 * threshold), q=0.2)
    believed = Fishery(Logistic(r=4 * truth.msy().harvest / 70, k=70), q=0.2, price=1, cost=7)
    assert truth.equilibria(believed.mey().effort)[-1].stock > truth.msy().stock


@pytest.mark.parametrize("break_even", [0.01, 0.19, 0.21, 0.5, 0.9])
def test_the_owner_at_other_costs(break_even):
    for law in (VonBertalanffy(1, 1), Logistic(1, 1), Depensation(1, 1, a=2), Allee(1, 1, 0.2)):
        fishery = Fishery(law, price=1, cost=break_even)
        mey, msy, kept = fishery.mey(), fishery.msy(), fishery.optimum(discount=1000).stock
        assert mey.stock > msy.stock and mey.effort < msy.effort
        assert kept > break_even if law(break_even) > 0 else kept == 0


def test_a_rule_that_never_closes_the_fishery_saves_the_allee_stock(text):
    least = 2 / -minimize_scalar(lambda u: -allee(u) / u**2, bounds=(0.2, 1)).fun
    settled = brentq(lambda u: allee(u) - 2 * u**2 / 0.75, 0.45, 0.75)
    assert f"That bound is {least:.3f}." in text
    assert f"0.5 | {11 / 27:.3f} | 0\n0.75 | {49 / 81:.3f} | {settled:.3f}" in text


def test_rebuilding_times(text):
    logistic, depensation = np.log(19) / 0.4, (np.log(19) + 20 - 2) / 0.675
    assert f"takes {depensation:.1f} years, where the manager expects {logistic:.1f}." in text


@pytest.mark.parametrize(
    ("name", "capacity", "undiscounted", "at_ten"),
    [("Pacific halibut", 80.5e6, 49.0e6, 45_510_856), ("Antarctic fin whale", 4e5, 2.2e5, 86_119)],
)
def test_clarks_stocks(curves, text, name, capacity, undiscounted, at_ten):
    rates, share = curves(KEY, "clark")[name]
    found = np.interp([0, 10], rates, share) * capacity
    assert_allclose(found, [undiscounted, at_ten], atol=0.5, rtol=0)
    assert (np.diff(share) < 0).all()
    assert f"| {at_ten:,}" in text


def test_an_impatient_owner_loses_only_the_allee_whale(curves, text):
    def holding_over_mining(rate):
        def loss(u):
            forgone = u - 0.1 - 0.1 * np.log(u / 0.1)
            return forgone - 0.02 * allee(u) * (1 - 0.1 / u) / rate

        return -minimize_scalar(loss, bounds=(0.45, 1)).fun

    ruin = brentq(holding_over_mining, 0.01, 0.1)
    assert f"above a discount rate of {ruin:.1%}" in text
    drawn = curves(KEY, "whale-laws")
    rates, stock = drawn.pop("Allee")
    assert (stock[rates < 100 * ruin] > 200).all() and (stock[rates > 100 * ruin] == 0).all()
    assert drawn["logistic"][1][-1] == pytest.approx(86.119, abs=5e-4)
    assert min(stock.min() for _, stock in drawn.values()) > 40


@pytest.mark.parametrize(("power", "survives"), [(1.5, True), (2, False), (3, False)])
def test_the_logistic_fleet_empties_a_sea_whose_growth_per_head_peaks_at_half_or_above(
    power, survives
):
    fishery = Fishery(Depensation(r=1, k=1, a=power))  # The peak is at 1 - 1/power.
    assert (fishery.equilibria(2 * fishery.msy().harvest)[-1].stock > 0) == survives
