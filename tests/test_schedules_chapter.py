"""The chapter on schedules: its reference values and the data behind its figures."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.interpolate import CubicSpline

from fishlib import Allee, Depensation, Fishery, Logistic, best_schedule

KEY = "schedules"
LOGISTIC_FREE = 2 * np.log(2) + 7 / 4
MODELS = {
    "Logistic": Fishery(Logistic(r=1, k=1)),
    "Skewed": Fishery(Depensation(r=1, k=1, a=2)),
    "Allee": Fishery(Allee(r=0.1, k=1, threshold=0.1)),
}


def test_it_is_ours_and_judges_no_paper(executed, findings):
    opening = executed(KEY).cells[0].source
    assert "audits no paper" in opening and "references.md#spence1975" in opening
    assert findings(KEY) == {}


def test_the_best_rate_jumps_from_mining_to_rebuilding(curves):
    drawn = curves(KEY, "two-peaks")
    for start, best_rate in ((0.15, 1), (0.16, 0.03), (0.17, 0.036)):
        (_, yields), ((rate,), (best,)) = drawn[f"from {start}"], drawn[f"best from {start}"]
        rising = np.diff(yields) > 0
        assert np.count_nonzero(np.diff(rising)) == 2 and rising[-1]
        assert rate == approx(best_rate, abs=5e-4)
        assert best == approx(yields.max(), rel=1e-3)


def test_shares_of_the_ceiling_match_the_reference_yields(curves):
    low, high = (curves(KEY, "stages", axes) for axes in (0, 1))
    assert high["Logistic"][1][:2] == approx(np.array([294.753898, 296.095327]) / LOGISTIC_FREE)
    assert high["Allee"][1][0] == approx(163.535956 / 1.98062996)
    assert low["Logistic"][1][1] / low["Logistic"][1][0] == approx(2.20983698 / 2.04747523)
    for stages, share in (*low.values(), *high.values()):
        assert 2 ** stages[-1] == 16 and 99.8 < share[-1] < 100


def test_the_free_plan_holds_the_peak_and_then_strips_the_stock(curves):
    _, rates = curves(KEY, "free-effort", 0)["free"]
    assert rates[::2] == approx([1, 0.184370346840, 1])
    times, stocks = curves(KEY, "free-effort", 1)["free"]
    assert np.interp([1, 4, 7], times, stocks) == approx(0.684646400472)
    assert (times[-1], stocks[-1]) == approx((10, 0.126228494318))


@pytest.mark.parametrize("model", MODELS)
def test_a_floor_costs_nothing_until_it_binds_and_then_ever_more(curves, model):
    floors, lost = curves(KEY, "floor")[model]
    binds = floors > MODELS[model].msy().harvest + 1e-9
    assert lost[~binds] == approx(0, abs=1e-7) and (np.diff(lost[binds], prepend=0) > 0).all()
    yields = np.array(
        [best_schedule(MODELS[model], 1, 10, None, 1, x).total_yield for x in floors[::4]]
    )
    assert lost[::4] == approx(100 * (1 - yields / yields[0]), abs=1e-6)


def test_the_cost_of_leaving_the_logistic_msy_stock(curves):
    (floor,), (lost,) = curves(KEY, "floor")["Logistic at the MSY stock"]
    assert (floor, lost) == approx((0.5, 100 * (1 - (np.log(2) + 9 / 4) / LOGISTIC_FREE)))


def test_a_floor_reaches_its_full_cost_only_when_three_legs_fit_without_it():
    def cost(horizon):
        free, kept = (best_schedule(MODELS["Logistic"], 1, horizon, None, 1, x) for x in (0, 0.5))
        return free.total_yield - kept.total_yield

    assert cost(2) == approx(np.log(3 / 2) - 1 / 4)
    assert [cost(3), cost(5)] == approx([np.log(2) - 1 / 2] * 2)


def test_the_best_constant_rate_lies_on_either_side_of_the_steady_one(shown):
    assert all(rate in shown(KEY) for rate in ("= 0.184$", "higher, $0.275$", "lower, $0.152$"))


@pytest.mark.parametrize("name", MODELS)
def test_a_dynamic_programme_on_a_grid_finds_the_same_yields(curves, name):
    model, stocks, rates = MODELS[name], np.linspace(0, 1, 51), np.linspace(0, 1, 101)
    ceilings = np.array([best_schedule(model, x, 10, None, 1).total_yield for x in (0.2, 1)])
    shares = np.transpose([curves(KEY, "stages", axes)[name][1] for axes in (0, 1)])
    for stages, share in zip((1, 2, 4, 5, 8, 16), shares, strict=True):
        left = model.trajectory(stocks[:, None], rates, 10 / stages)
        catch, worth = model.total_yield(stocks[:, None], rates, 10 / stages), 0 * stocks
        for _ in range(stages):
            worth = (catch + CubicSpline(stocks, worth)(left)).max(axis=1)
        assert np.interp((0.2, 1), stocks, worth) == approx(share / 100 * ceilings, abs=2e-3)


def test_the_shadow_price_is_the_yield_of_one_more_fish(curves):
    times, stocks = curves(KEY, "free-effort", 1)["free"]
    _, prices = curves(KEY, "free-effort", 2)["free"]
    for i in (0, 10, 200, 340, 390):
        less, more = (
            best_schedule(MODELS["Allee"], stocks[i] + step, 10 - times[i], None, 1).total_yield
            for step in (-1e-4, 1e-4)
        )
        assert prices[i] == approx((more - less) / 2e-4, abs=1e-4)


@pytest.mark.parametrize("name", MODELS)
def test_three_legs_are_best_whenever_they_fit(name):
    model, peak = MODELS[name], MODELS[name].msy()
    draws = np.random.default_rng(0).uniform((0.15, 1.1, 0), (1.5, 15, 0.9), (6, 3))
    for start, fleet, floor in draws:
        most = fleet * peak.effort

        def leg(stock, target, most=most):
            rate = 0 if target > stock else most
            time = quad(lambda n: 1 / model.rate(n, rate), stock, target)[0]
            return time, quad(lambda n: rate * n / model.rate(n, rate), stock, target)[0]

        final = max(floor, peak.harvest / most)
        time, catch = np.add(leg(start, peak.stock), leg(peak.stock, final))
        plan = best_schedule(model, start, time + 0.1, None, most, floor)
        assert (plan.total_yield, plan.final_stock) == approx((catch + 0.1 * peak.harvest, final))
