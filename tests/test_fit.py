"""`fit` on simulated stocks, beside the likelihood written plainly."""

import math
import re
from itertools import groupby, permutations
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.optimize import minimize

from benchmarks.fitting import DECLINE, RECOVERY, STARTS, coverage, evolve, plain_nll, simulate
from fishlib import fit
from fishlib.assessment._diagnosis import _as_few_runs

SERIES = simulate(0)
CATCH = Path(__file__).parent / "catch"
NAMES = ["r", "k", "q", "first_biomass", "msy", "b_bmsy", "f_fmsy"]


@pytest.fixture(scope="module")
def result():
    return fit(SERIES)


@pytest.fixture
def ax():
    figure, axes = plt.subplots()
    yield axes
    plt.close(figure)


def values(result):
    return np.array([getattr(result, name) for name in NAMES])


def drawn(ax):
    return {line.get_label(): line.get_xydata().T for line in ax.get_lines()}


@pytest.mark.parametrize(("start", "skipped"), [("capacity", 0), ("free", 0), ("free", 7)])
def test_recovers_a_stock_seen_without_noise(start, skipped):
    series = simulate(0, noise=0)[skipped:]
    first, last = series["index"].iloc[[0, -1]] / 0.01
    result = fit(series, start)
    assert result.identified
    assert_allclose(values(result), [0.4, 1000, 0.01, first, 100, last / 500, 0.7], rtol=1e-6)


def test_years_without_an_index_still_lose_their_catch():
    series = simulate(0, noise=0)
    series.loc[[0, 5, 6, 7, 29], "index"] = math.nan
    result = fit(series)
    assert_allclose([result.r, result.k, result.f_fmsy], [0.4, 1000, 0.7], rtol=1e-6)


@pytest.mark.parametrize("start", STARTS)
def test_an_index_after_the_last_catch_is_used(start, ax):
    exact = simulate(0, noise=0)
    series = exact.assign(catch=[*exact["catch"][:-1], math.nan])
    result = fit(series, start)
    status = [exact["index"][28] / 5, RECOVERY[28]]
    assert_allclose([result.r, result.b_bmsy, result.f_fmsy], [0.4, *status], rtol=1e-6)
    assert "In 2019, B/B_MSY" in result.summary()
    assert_allclose(result.project([0]).loc[2020], exact["index"][29] / 0.01, rtol=1e-6)
    assert_allclose(drawn(result.plot_kobe(ax))["path"][:, -1], status, rtol=1e-6)
    assert_allclose(result.intervals().loc["f_fmsy", ["low", "high"]].tolist(), status[1], 1e-4)
    series.loc[29, "index"] *= 2
    assert fit(series, start).sigma > 0.1


def test_a_free_start_finds_the_valley_of_the_fit_from_capacity():
    free, capacity = (fit(CATCH / "free_worse_than_capacity.csv", s) for s in ("free", "capacity"))
    assert [free.nll, capacity.nll] == pytest.approx([-3.6021, -3.5399], abs=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_a_free_start_never_fits_worse_than_capacity(seed):
    series = simulate(seed, noise=0.4, shocks=0.2)
    series.loc[: 2 * seed, "index"] = math.nan
    assert fit(series).nll <= fit(series, "capacity").nll + 1e-9


def test_a_stock_overfished_for_decades_is_recovered():
    result = fit(simulate(0, np.r_[DECLINE, np.full(40, 1.7)], noise=0))
    assert_allclose([result.r, result.k], [0.4, 1000], rtol=1e-6)


WARNINGS = {
    'reject start="capacity".* from -4.53 to -10.11': "capacity_rejected_silently.csv",
    "exceeds the fitted biomass in 2003, 2005": "catch_exceeds_biomass.csv",
    "weak.*ends the interval of r, k": "weak_not_flagged.csv",
}


@pytest.mark.parametrize("warning", WARNINGS)
def test_the_summary_warns(warning):
    assert re.search(warning, fit(CATCH / WARNINGS[warning], "capacity").summary())


def test_the_summary_warns_of_streaks():
    series = simulate(0, noise=0)
    series["index"] *= 1 + 0.1 * np.sin(np.arange(30) * 0.7)
    assert "run in streaks" in fit(series).summary()


@pytest.mark.parametrize("noise", [0, 0.1])
@pytest.mark.parametrize("start", STARTS)
def test_a_sound_fit_has_no_warning(start, noise):
    assert len(fit(simulate(0, noise=noise), start).summary().splitlines()) == 3


def test_the_chance_of_few_runs_is_that_of_all_shuffles():
    runs = np.array([len(list(groupby(order))) for order in set(permutations("+++++---"))])
    assert_allclose(
        [_as_few_runs(n, 5, 3) for n in range(2, 9)], [np.mean(runs <= n) for n in range(2, 9)]
    )


def test_nll_is_that_of_a_normal_log_index(result):
    residuals = result.history()["residual"]
    assert result.sigma == pytest.approx(residuals.std(ddof=0))
    assert result.nll == pytest.approx(-stats.norm.logpdf(residuals, 0, result.sigma).sum())


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("pressure", [RECOVERY, DECLINE, RECOVERY[:10]])
def test_a_global_optimiser_does_no_better(start, pressure):
    series = simulate(3, pressure, noise=0.2)
    assert fit(series, start).nll <= evolve(series, start) + 1e-6


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("factor", [1000, 1e-9, 1e13])
def test_units_change_nothing_but_units(start, factor):
    base = values(fit(SERIES, start))
    catches = fit(SERIES.assign(catch=SERIES["catch"] * factor), start)
    assert_allclose(values(catches) / base, [1, factor, 1 / factor, factor, factor, 1, 1], 1e-6)
    index = fit(SERIES.assign(index=SERIES["index"] * factor), start)
    assert_allclose(values(index) / base, [1, 1, factor, 1, 1, 1, 1], 1e-6)


@pytest.mark.parametrize(
    ("series", "start", "reason"),
    [
        (SERIES.assign(index=5.0), "free", "no clear mark"),
        (SERIES.assign(index=np.linspace(1, 3, 30)), "capacity", "on a bound"),
        (SERIES.assign(catch=[*SERIES.catch[:-1], 900]), "free", "supply"),
        (simulate(1, DECLINE[:15], noise=0.2), "capacity", "flat"),
    ],
)
def test_an_unidentified_fit_gives_a_reason_and_no_advice(series, start, reason, ax):
    result = fit(series, start)
    assert not result.identified
    assert reason in result.summary() and "MSY =" not in result.summary()
    assert "Not identified" in result.plot_kobe(ax).get_title()
    for advice in (result.fishery, result.project):
        with pytest.raises(ValueError, match=f"not identified.*{reason}"):
            advice()


def test_an_interval_ended_by_the_search_says_so():
    found = fit(simulate(1, DECLINE[:15], noise=0.2), "capacity").intervals()
    assert found.loc["r", "low"] == pytest.approx(0.001)
    assert found.loc["r", "at_bound"] in ("low", "both")


@pytest.mark.parametrize("level", [0.8, 0.95])
@pytest.mark.parametrize("name", ["r", "k", "msy"])
def test_an_interval_ends_where_the_plain_profile_reaches_its_limit(result, name, level):
    catch, index = SERIES["catch"].tolist(), SERIES["index"].tolist()
    rise = 30 / 2 * math.log(1 + stats.f.ppf(level, 1, 26) / 26)

    def held(logs, end):
        other, first = logs
        pairs = {"r": (end, other), "k": (other, end), "msy": (other, math.log(4) + end - other)}
        return plain_nll([*pairs[name], first], catch, index)

    for end in np.log(result.intervals(level).loc[name, ["low", "high"]].tolist()):
        guess = [math.log(1.2 * (result.k if name == "r" else result.r)), 0]
        if name == "msy":
            guess[0] = math.log(0.8 * result.r)
        profile = minimize(held, guess, (end,), method="Nelder-Mead", tol=1e-8).fun
        assert profile - result.nll == pytest.approx(rise, abs=0.02)


@pytest.mark.parametrize("start", STARTS)
def test_the_interval_for_msy_covers_the_truth_about_as_often_as_it_says(start):
    covered = coverage(50, start)["covered"].sum()
    assert stats.binomtest(covered, 50, 0.95).pvalue > 0.01


def test_a_closed_last_year_has_no_fishing():
    result = fit(simulate(0, np.r_[RECOVERY, 0]))
    assert result.f_fmsy == 0
    assert result.intervals().loc["f_fmsy", ["low", "high"]].tolist() == [0, 0]


def test_the_fishery_has_the_same_reference_points(result):
    state = result.fishery().msy()
    expected = [result.msy, result.k / 2, result.r / 2 / result.q]
    assert_allclose([state.harvest, state.stock, state.effort], expected)


def test_projections_carry_the_history_on(result):
    def step(stock, catch):
        return stock + result.r * stock * (1 - stock / result.k) - catch

    last = result.history().iloc[-1]
    now = step(last["biomass"], last["catch"])
    paths = result.project([0, 50, 150], years=200)
    assert_allclose(paths.loc[2021], now)
    assert_allclose(paths.loc[2022], step(now, paths.columns))
    settled = result.k / 2 * (1 + math.sqrt(1 - 50 / result.msy))
    assert_allclose(paths.iloc[-1], [result.k, settled, 0])


def test_a_plan_takes_its_own_catch_in_each_year(result):
    plan, expected = [0, 0, 40, 75.5], [result.project([0]).iloc[0, 0]]
    for catch in plan:
        stock = expected[-1]
        expected.append(stock + result.r * stock * (1 - stock / result.k) - catch)
    by_year = pd.Series(plan, range(2021, 2025))
    dated = pd.Series(plan, pd.period_range("2021", periods=4, freq="Y"))
    for given in (plan, np.array(plan), pd.Series(plan), by_year[::-1], dict(by_year), dated):
        path = result.project(plan=given)["plan"]
        assert path.index.tolist() == list(range(2021, 2026))
        assert_allclose(path, expected)
    assert result.project(plan=[5000] + [0] * 60)["plan"].iloc[1:].eq(0).all()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"plan": []}, "one catch for each of 1 to 1000 years"),
        ({"plan": 50}, "one catch for each"),
        ({"plan": [[1, 2], [3, 4]]}, "one catch for each"),
        ({"plan": [10, -1]}, "each catch of plan must be a finite number >= 0"),
        ({"plan": [10, math.nan]}, "each catch of plan must"),
        ({"plan": {2022: 1, 2023: 1}}, "from 2021 on.*from 2022 to 2023"),
        ({"plan": {2021: 1, 2023: 1}}, "none missing"),
        ({"plan": {"low": 1}}, "labelled by year"),
        ({"plan": [1], "catches": [1]}, "not both"),
        ({"plan": [1, 2], "years": 15}, "the plan's length, 2"),
    ],
)
def test_a_bad_plan_is_refused(result, arguments, reason):
    with pytest.raises(ValueError, match=reason):
        result.project(**arguments)


@pytest.mark.filterwarnings("error")
def test_catches_by_coming_year_get_a_warning_and_other_catches_none(result, ax):
    by_year = pd.Series([0.0, 30, 60], [2021, 2022, 2023])
    for catches in (by_year, by_year.rename(str), by_year.to_frame()):
        with pytest.warns(UserWarning, match="constant catch.*use plan=") as seen:
            paths = result.project(catches)
        assert paths.equals(result.project([0, 30, 60])) and seen[0].filename == __file__
    with pytest.warns(UserWarning, match="use plan=") as seen:
        result.plot_projections(ax, catches=by_year)
    assert seen[0].filename == __file__
    for labels in (None, ["low", "middle", "high"], [2018, 2019, 2020]):
        assert result.project(pd.Series([0, 30, 60], labels)).shape == (16, 3)


def test_the_plot_of_a_plan_says_that_it_shows_the_best_fit_alone(result, ax):
    result.plot_projections(ax, plan=[0, 0, 50])
    assert "Best fit alone" in ax.get_title()
    assert_allclose(drawn(ax)["plan"][1], result.project(plan=[0, 0, 50])["plan"] / (result.k / 2))


def test_index_and_residual_plots(result, ax):
    assert result.plot_index(ax) is result.plot_residuals(ax) is ax
    lines = drawn(ax)
    assert_allclose(lines["observed"], SERIES[["year", "index"]].T)
    assert_allclose(lines["residual"][1], np.log(lines["observed"][1] / lines["fitted"][1]))


def test_without_noise_the_implied_production_lies_on_the_curve(ax):
    lines = drawn(fit(simulate(0, noise=0)).plot_production(ax))
    for stock, growth in (lines["implied by the data"][:, :-1], lines["fitted"]):
        assert_allclose(growth, 0.4 * stock * (1 - stock / 1000), atol=1e-4)


def test_the_kobe_plot_ends_at_the_status(result, ax):
    found = result.intervals()
    lines = drawn(result.plot_kobe(ax, intervals=found))
    assert_allclose(lines["path"][:, -1], [result.b_bmsy, result.f_fmsy])
    assert lines["fishing interval"][1].tolist() == found.loc["f_fmsy", ["low", "high"]].tolist()


@pytest.mark.parametrize("start", STARTS)
def test_an_open_interval_does_not_flatten_the_kobe_plot(start, ax):
    result = fit(CATCH / "kobe_flattened.csv", start)
    found = result.intervals()
    result.plot_kobe(ax, intervals=found)
    assert found.loc["f_fmsy", "high"] > 100 and ax.get_ylim()[1] < 4
    assert "^" in [line.get_marker() for line in ax.get_lines()]


def test_a_plot_makes_its_own_axes(result):
    ax = result.plot_projections(catches=[0], years=100)
    plt.close(ax.figure)
    assert_allclose(drawn(ax)["catch 0"][:, -1], [2121, 2])


def test_bad_arguments(result):
    for name, call in [
        ("start", lambda: fit(SERIES, "virgin")),
        ("level", lambda: result.intervals(95)),
        ("catches", lambda: result.project([-1])),
        ("catches", lambda: result.project([])),
        ("years", lambda: result.project(years=2.5)),
    ]:
        with pytest.raises(ValueError, match=f"{name} must"):
            call()
