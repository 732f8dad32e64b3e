"""The chapter on risk, with another seed and a finer grid, and against other methods."""

import numpy as np
import pytest
from matplotlib import pyplot
from scipy.stats import norm

from book.glue import ROOT
from fishlib import Fishery, Logistic

SETTINGS = {
    "seed, runs, years, sigma = 1,": "seed, runs, years, sigma = 2,",
    "points, nodes = 2001, 9": "points, nodes = 4001, 15",
}


@pytest.fixture(scope="module")
def again():
    """The chapter's names, after all its checks have passed under the other settings."""
    source = (ROOT / "notebooks" / "risk.py").read_text("utf-8")
    for old, new in SETTINGS.items():
        assert source.count(old) == 1
        source = source.replace(old, new)
    names = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("fishlib.display.figure", lambda fig, *_: pyplot.close(fig))
        exec(compile(source, "risk.py", "exec"), names)
    return type("Chapter", (), names)


def test_the_reference_values_are_shown(shown):
    for line in ("equation 9 gives 450 t", "0.05 | 450", "45,510,856 kg", "an hour | 45,510,562"):
        assert line in shown("risk")


def test_a_finer_grid_keeps_the_numbers_in_the_text(again, curves):
    for name, expected in (("depensation", [16, 58]), ("Allee", [200, 228])):
        drawn = np.interp([0.05, 0.1], *curves("risk", "give-up")[name])
        finer = [again.give_up[name][rate] for rate in (0.05, 0.1)]
        assert drawn == pytest.approx(expected, abs=1) and finer == pytest.approx(expected, abs=1)
    assert again.gamble == pytest.approx(160, abs=5)
    assert again.found[0.3][1][-1] == pytest.approx(468, abs=2)


def test_the_same_shocks_move_the_escapement_of_a_slower_stock(again):
    calm, rough = (again.best_rule(Logistic(0.1, 1000), 0.05, size)[1][-1] for size in (0.02, 0.1))
    assert calm == pytest.approx(250, abs=0.5) and rough == pytest.approx(256, abs=2)


@pytest.mark.parametrize(
    ("shock", "chance", "within"),
    [
        ({"size": 0.1}, 30, 3),
        ({"size": 0.1, "growth_only": True}, 0, 0),
        ({"size": 0.3, "growth_only": True}, 0, 0),
        ({"size": 0.1, "rho": 0.5}, 60, 3),
    ],
)
def test_the_risk_of_the_msy_effort_depends_on_the_kind_of_shock(again, shock, chance, within):
    lost = again.collapses_under("depensation", "effort", runs=4000, **shock)
    assert lost.mean() == pytest.approx(chance, abs=within)


def test_each_shock_is_given_in_tonnes(again):
    assert [row[2] for row in again.rows_by_weather] == ["77", "10", "31", "77"]


def test_an_error_of_about_15_per_cent_overturns_the_best_rule(again):
    assert again.overturned == pytest.approx({"logistic": 0.14, "depensation": 0.18}, abs=0.015)


def test_only_a_logistic_stock_is_never_emptied(curves):
    emptied = {name: x[s < 1e-6].max() for name, (x, s) in curves("risk", "rule").items()}
    assert emptied["logistic"] < 1e-6 and 40 < emptied["depensation"] < 200 < emptied["Allee"]


def test_without_shocks_every_rule_takes_its_target_for_ever(again):
    for law in again.laws.values():
        start, rules = again.three_rules(law, np.c_[[100, 70]])
        for rule in rules.values():
            _, catches = again.simulate(law, rule, start, sigma=0, runs=1)
            assert np.allclose(catches, np.c_[[100, 70]])


@pytest.mark.parametrize("name", ["von Bertalanffy", "logistic", "depensation", "Allee"])
def test_the_chance_of_collapse_agrees_with_a_markov_chain(again, name):
    law, edges = again.laws[name], np.geomspace(100, 3000, 401)
    start, rules = again.three_rules(law, 100)
    stocks = np.r_[start, np.sqrt(edges[1:] * edges[:-1])]
    for kind, rule in rules.items():
        left = np.clip(stocks - np.maximum(rule(stocks), 0), 1e-9, law.k)
        below = norm.cdf(np.log(edges / np.c_[left + law(left)]), -(0.1**2) / 2, 0.1)
        alive, moves = np.diff(below[0]), np.diff(below[1:])
        for _ in range(98):
            alive = alive @ moves
        chance = 1 - alive.sum()
        found = again.collapsed(again.simulate(law, rule, start)[0]).mean()
        assert abs(found - chance) < 4 * np.sqrt(abs(chance) * (1 - chance) / 1000) + 1e-3, kind


@pytest.mark.parametrize("name", ["logistic", "depensation"])
def test_no_other_escapement_beats_the_best_rule(again, name):
    """Bellman's equation by a plain search, with another rule for the mean over the shock."""
    grid, left, value = again.best[name]
    shocks = np.exp(0.1 * norm.ppf((np.arange(400) + 0.5) / 400))
    next_stocks = np.outer(shocks / shocks.mean(), again.grow(again.laws[name], grid))
    future = np.interp(next_stocks, grid, value).mean(axis=0) / 1.05
    for place in range(10, len(grid), 97):
        worth = grid[place] - grid[: place + 1] + future[: place + 1]
        assert worth.max() == pytest.approx(value[place], rel=2e-3)
        assert grid[worth.argmax()] == pytest.approx(left[place], abs=1)


@pytest.mark.parametrize("name", ["von Bertalanffy", "logistic", "depensation", "Allee"])
def test_a_year_of_smooth_growth_gives_the_same_risks(again, name):
    """The differential equation, with no ceiling at capacity, in place of the yearly step."""
    stocks = np.linspace(0, 3000, 601)
    later = Fishery(again.laws[name]).trajectory(stocks, 0, 1)
    target, left = (later - stocks).max(), stocks[(later - stocks).argmax()]
    shocks = np.exp(np.random.default_rng(3).normal(-(0.1**2) / 2, 0.1, (99, 1000)))
    for kind, slope in (("quota", 0), ("effort", target / (left + target)), ("escapement", 1)):
        stock = least = np.full(1000, left + target)
        for shock in shocks:
            catch = np.clip(target + slope * (stock - left - target), 0, stock)
            stock = shock * np.interp(stock - catch, stocks, later)
            least = np.minimum(least, stock)
        stepped = again.trials[name, kind, 100]["Collapse (%)"].mean()
        assert 100 * (least < 100).mean() == pytest.approx(stepped, abs=6), kind
