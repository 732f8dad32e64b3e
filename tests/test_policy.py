"""The chapter on policy, against simulations and searches that use none of its algebra."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from book.glue import ROOT, ledger
from fishlib import Allee, Depensation, Fishery, Logistic, Market

KEY = "policy"
DEPENSATION, CRITICAL = Depensation(r=0.0014, k=1000, a=2), Allee(r=0.2, k=1000, threshold=200)


def growth(stock):
    return 0.8 * stock * (1 - stock / 1000)


def row(text, name):
    (line,) = [line for line in text.splitlines() if line.startswith(f"{name} | ")]
    return line.split(" | ")[1:]


def settled_reserve(share, mixing):
    """The stock and the catch after boats and fish have moved for a long time, in tonnes."""

    def rates(_, state):
        inside, outside, boats = state
        flow = mixing * ((1 - share) * inside - share * outside)
        per_boat = 0.01 * outside / (1 - share)
        return [
            share * growth(inside / share) - flow,
            (1 - share) * growth(outside / (1 - share)) + flow - per_boat * boats,
            0.02 * boats * (5 * per_boat - 12),
        ]

    start = [1000 * share, 1000 * (1 - share), 10]
    inside, outside, boats = solve_ivp(rates, (0, 1500), start, "LSODA", rtol=1e-8).y[:, -1]
    return inside + outside, 0.01 * boats * outside / (1 - share)


def late_stocks(
    law, start, tax=0, charge=lambda boats: 12, per_boat=lambda x: 0.01 * x, speed=0.02
):
    """The lowest and highest stock in years 200 to 400 of free entry, from a stock and a fleet."""

    def rates(_, state):
        stock, boats = max(state[0], 0), state[1]
        profit = (5 - tax) * per_boat(stock) - charge(boats)
        return [law(stock) - boats * per_boat(stock), speed * boats * profit]

    stocks = solve_ivp(rates, (0, 400), start, "LSODA", np.arange(200, 400), rtol=1e-7).y[0]
    return stocks.min(), stocks.max()


def test_every_general_statement_is_proved_and_none_enters_the_ledger(executed, findings):
    found = findings(KEY).values()
    assert len(found) >= 12
    assert {(finding["verdict"], finding["method"]) for finding in found} == {("holds", "proved")}
    assert ledger.papers({ROOT / "notebooks" / "policy.py": executed(KEY)}) == []


def test_the_tax_and_the_price_of_quota(shown):
    assert row(shown(KEY), "0%") == ["620", "188.5", "3.065", "no limit", "577.6"]
    assert row(shown(KEY), "5%") == ["601.2", "191.8", "3.004", "60.08", "576.2"]


def test_the_racing_fleet_just_breaks_even(shown):
    def season(boats):
        return growth(620) / (0.01 * 620 * boats)

    boats = brentq(lambda n: 5 * growth(620) / n - 8 * season(n) - 4, 31, 1000)
    assert f"{boats:.0f} boats fish for {365 * season(boats):.0f} days" in shown(KEY)


def test_the_capped_fleet_is_where_each_skipper_does_best(shown):
    def skipper(stock):
        return minimize_scalar(lambda power: 6 * (1 + power**2) - 0.05 * stock * power)

    stock = brentq(lambda x: growth(x) - 0.01 * 30.4 * skipper(x).x * x, 100, 999)
    expected = [stock, growth(stock), -30.4 * skipper(stock).fun]
    assert row(shown(KEY), "Cap on boats")[:3] == [f"{value:.0f}" for value in expected]


def test_the_reserve_is_where_a_simulation_settles(curves, shown):
    drawn = curves(KEY, "reserve")
    for share, mixing in [(0.3, 0.2), (0.5, 1), (0.8, 1), (0.85, 5)]:
        catch = np.interp(share, *drawn[f"mixing {mixing}"])
        assert catch == pytest.approx(settled_reserve(share, mixing)[1], rel=1e-4)
    assert row(shown(KEY), "Reserve")[:2] == [f"{value:.0f}" for value in settled_reserve(0.5, 1)]


@pytest.mark.parametrize(("axes", "least"), [(0, 2.6), (1, 3.0)])
def test_the_simulated_swings_die_away_only_above_the_least_tax(curves, axes, least):
    drawn = curves(KEY, "taxes", axes)
    (taxes, low), (_, high) = drawn["lowest"], drawn["highest"]
    assert drawn["stable"][0][0] == pytest.approx(least)
    above, below = taxes > least + 0.09, taxes < least - 0.01
    resting = np.minimum(1200 / (5 - taxes), 1000)
    # Near the tax of 3.8 that stops all fishing, the last boats lose little and are slow to leave.
    allowed = np.where(abs(taxes - 3.8) < 0.06, 6, 1)
    assert (np.maximum(abs(high - resting), abs(low - resting)) < allowed)[above].all()
    assert ((high - low > 200) | (high < 1))[below].all()
    assert (high[0] < 1) == (axes == 1)


@pytest.mark.parametrize("cost", [0.01, 0.1, 0.3, 0.45])
@pytest.mark.parametrize(
    ("law", "fold"),
    [(Depensation(r=0.3, k=1, a=2), 0.5), (Allee(r=0.1, k=1, threshold=0.25), 0.625)],
)
def test_an_owner_leaves_the_stable_side_at_the_limit_of_equation_14(law, fold, cost):
    fishery, limit = Fishery(law, price=1, cost=cost), law(fold) / (fold - cost)
    assert fishery.optimum(1.01 * limit).stock < fold < fishery.optimum(0.99 * limit).stock


def test_the_limits_in_the_bay(shown):
    assert row(shown(KEY), "Depensation")[::3] == ["2.6", f"{0.35 * 500 / 260:.0%}"]
    assert row(shown(KEY), "Critical depensation")[::3] == ["3", f"{0.16 * 600 / 360:.0%}"]


def test_a_market_can_hold_a_stock_on_the_rising_side():
    market = Market(Allee(r=0.5, k=10, threshold=1), q=1, demand=3, cost=4.2)
    assert any(1 < point.stock < 5.5 and point.stable for point in market.equilibria())


def test_a_fixed_total_aimed_below_half_the_capacity_stops_at_the_other_root():
    aim = Fishery(Logistic(r=0.8, k=1000), q=0.01, price=5, cost=12).optimum(0.5)
    end = solve_ivp(lambda _, x: growth(x) - aim.harvest, (0, 500), [1000], rtol=1e-8).y[0, -1]
    assert [aim.stock, end] == pytest.approx([467.8, 532.2], abs=0.1)


@pytest.mark.parametrize(("cut", "held"), [(0, False), (0.4, False), (0.5, True)])
def test_a_total_holds_the_rising_side_if_it_is_cut_faster_than_growth_falls(cut, held):
    def rate(_, x):  # The slope of growth at 400 t is 0.448.
        return DEPENSATION(x) - DEPENSATION(400) - cut * (x - 400)

    assert (abs(solve_ivp(rate, (0, 200), [402], rtol=1e-8).y[0, -1] - 400) < 1) == held


@pytest.mark.parametrize(
    ("slope", "speed", "held"),
    [(0.02, 0.02, False), (0.5, 0.02, True), (2, 0.02, False), (0.5, 0.002, False)],
)
def test_a_charge_that_rises_with_the_fleet_can_damp_the_swings(slope, speed, held):
    swing = late_stocks(
        DEPENSATION, [402, 33.6], 2, lambda boats: 12 + slope * (boats - 33.6), speed=speed
    )
    assert (swing == pytest.approx((400, 400), abs=1)) == held


@pytest.mark.parametrize(("break_even", "grows"), [(240, True), (260, False)])
def test_a_saturating_catch_unsettles_logistic_fish_below_a_quarter_of_capacity(break_even, grows):
    def per_boat(stock):
        return 2.4 * (stock / break_even) ** (2 / 3)

    start = [break_even + 5, growth(break_even) / 2.4]
    assert (np.ptp(late_stocks(growth, start, per_boat=per_boat)) > 10) == grows


@pytest.mark.parametrize(("boats", "end"), [(1, 1200 / (5 - 3.38)), (30, 0)])
def test_a_large_fleet_destroys_a_full_sea_even_under_the_mey_tax(boats, end):
    assert late_stocks(CRITICAL, [1000, boats], tax=3.38) == pytest.approx((end, end), abs=1)


def test_a_reserve_for_slow_fish_adds_stock_and_loses_catch():
    stock, catch = settled_reserve(0.5, 0.2)
    assert stock > 240 and catch == pytest.approx(106, abs=0.5) and catch < growth(240)


def test_the_figure_says_where_fishing_stops(shown):
    assert "zero profit up to a tax of 3.8, and then a full sea" in shown(KEY)


def test_the_tally_counts_the_chapters_own_claims(shown, findings):
    assert f"\nOur own: {len(findings(KEY))} holds. To test" in shown(KEY)
