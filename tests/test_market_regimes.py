"""The chapter on the market's regimes, against the model written out plainly."""

import re

import numpy as np
import pytest
from matplotlib.path import Path
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

from fishlib import Allee, Market

KEY = "market_regimes"
INTERIOR = [1.485236, 2.490650, 9.339649]


def per_head(stock, threshold):
    return 0.5 * (stock / threshold - 1) * (1 - stock / 10)


def rates(stock, effort, threshold, cost=4):
    profit = (3 - stock * effort) * stock - cost
    return np.array([stock * (per_head(stock, threshold) - effort), effort * profit])


def jacobian(stock, threshold, cost=4):
    """At an interior equilibrium, by a complex step."""
    point = np.array([stock, per_head(stock, threshold)])
    assert_allclose(rates(*point, threshold, cost), 0, atol=1e-7)
    steps = 1e-20j * np.eye(2)
    return np.transpose([rates(*(point + step), threshold, cost).imag / 1e-20 for step in steps])


def late_stocks(start, threshold, years=200):
    times = np.linspace(years - 30, years, 3000)
    options = {"t_eval": times, "rtol": 1e-9, "atol": 1e-12, "method": "LSODA"}
    return solve_ivp(lambda t, y: rates(*y, threshold), (0, years), start, **options).y[0]


def interior(threshold, cost=4):
    roots = np.roots([0.05 / threshold, -0.5 / threshold - 0.05, 0.5, 3, -cost])
    return sorted(x.real for x in roots if x.imag == 0 and threshold < x.real < 10)


def event(text, name):
    (row,) = [line for line in text.splitlines() if line.startswith(f"{name} |")]
    return float(row.split(" | ")[1])


def finite(curve):
    points = np.transpose(curve)
    return points[np.isfinite(points).all(axis=1)]


@pytest.fixture(scope="module")
def text(shown):
    return shown(KEY)


def test_a_chapter_of_our_own_judges_no_paper(findings):
    shown = {name: (f["origin"], f["method"]) for name, f in findings(KEY).items()}
    assert shown == dict.fromkeys(("saddle", "stable", "unstable"), ("ours", "proved"))


def test_reference_hopf_point(text, curves):
    assert "$n = 1.58641668$, and then $c = R(n) = 4.13839265$" in text
    hopf = finite(curves(KEY, "regimes")["Hopf"])
    assert np.interp(1, *hopf.T) == pytest.approx(4.13839265, abs=1e-5)


def test_earnings_meet_the_cost_at_the_equilibria(curves):
    drawn = curves(KEY, "earnings")
    assert_allclose(np.interp(INTERIOR, *drawn["T = 1"]), 4, atol=2e-3)
    for threshold, count in [(1, 3), (1.8, 2), (3, 0)]:
        _, earnings = drawn[f"T = {threshold}"]
        assert np.count_nonzero(np.diff(earnings > 4)) == count
        assert_allclose(earnings[[0, -1]], [3 * threshold, 30])


def test_the_marked_events_are_two_folds_and_a_hopf_point(curves):
    events = finite(curves(KEY, "bifurcation", axes=0)["events"])
    first, hopf, last = (jacobian(stock, threshold) for threshold, stock in events)
    assert_allclose([np.linalg.det(first), np.trace(hopf), np.linalg.det(last)], 0, atol=1e-9)
    assert np.linalg.det(hopf) > 0
    assert (np.diff(events[:, 0]) > 0.05).all()


@pytest.mark.parametrize("name", ["stable", "unstable"])
def test_the_branches_are_equilibria_of_that_type(curves, name):
    points = finite(curves(KEY, "bifurcation", axes=0)[name])[3::20]
    assert len(points) > 10
    for threshold, stock in points:
        fastest = np.linalg.eigvals(jacobian(stock, threshold)).real.max()
        assert (fastest < 0) == (name == "stable")


def test_the_cycle_attracts_from_inside_and_outside(curves):
    stock, effort = curves(KEY, "cycle")["cycle"]
    assert_allclose([stock[0], effort[0]], [stock[-1], effort[-1]], atol=1e-5)
    for start in [(1.6, 0.25), (2.2, 0.6)]:
        late = late_stocks(start, 0.97)
        assert_allclose([late.min(), late.max()], [stock.min(), stock.max()], atol=1e-3)
    thresholds, extremes = curves(KEY, "bifurcation", axes=1)["cycle"]
    assert_allclose(extremes[thresholds == 0.97], [stock.min(), stock.max()])


def test_the_cycle_ends_at_the_homoclinic_loop(text):
    threshold = event(text, "Homoclinic loop")
    assert late_stocks((1.8, 0.2), threshold - 1e-5, years=500).max() < 2.5
    assert late_stocks((1.8, 0.2), threshold + 1e-5, years=500).min() > 9


def test_the_path_from_the_saddle_changes_its_fate_at_the_heteroclinic_connection(text):
    threshold = event(text, "Heteroclinic connection")
    assert threshold == pytest.approx(1.03497, abs=1e-5)
    for step, survives in [(-2e-5, True), (2e-5, False)]:
        saddle = interior(threshold + step)[1]
        end = late_stocks((saddle - 1e-4, per_head(saddle, threshold + step)), threshold + step)[-1]
        assert end > 9 if survives else end < 1e-6


@pytest.mark.parametrize(("threshold", "mixed"), [(1.03, False), (1.04, True), (1.1, True)])
def test_only_some_nudges_die_and_only_past_the_connection(text, threshold, mixed):
    small = interior(threshold)[0]
    turns = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    nudges = 1 + 0.01 * np.transpose([np.cos(turns), np.sin(turns)])
    starts = nudges * [small, per_head(small, threshold)]
    dead = sum(late_stocks(start, threshold)[-1] < 1e-6 for start in starts)
    assert f"{threshold} | {12 - dead} | {dead}" in text.splitlines()
    assert dead < 12 and (dead > 0) == mixed


def test_the_first_cycle_has_the_predicted_size(text):
    (row,) = [line for line in text.splitlines() if line.startswith("0.947 |")]
    _, predicted, simulated, _ = map(float, row.split(" | "))
    assert predicted == pytest.approx(simulated, rel=0.01)


def test_cycles_are_born_unstable_past_the_stated_threshold(text):
    turn = float(re.search(r"beyond the edge, at \$T = ([\d.]+)", text)[1])
    for threshold in (1, 4, turn - 0.01, turn + 0.01, 8):
        # Where the slope of growth per head equals growth: (10 - 2n + T) = n (n - T)(10 - n).
        roots = np.roots([1, -10 - threshold, 10 * threshold - 2, 10 + threshold])
        stock = min(x for x in roots if x > threshold)
        cost = stock * (3 - stock * per_head(stock, threshold))
        point = Market(Allee(0.5, 10, threshold), 1, 3, cost).equilibria()[2]
        assert point.kind == "weak focus" and point.stable == (threshold < turn)


def test_every_fishery_without_an_interior_equilibrium_dies():
    for threshold in (2.12, 3, 8):
        assert not interior(threshold)
        for start in [(10, 1e-4), (7, 0.3), (threshold, 0.01)]:
            assert late_stocks(start, threshold, years=600)[-1] < 1e-6


def test_the_fold_curve_has_double_roots_and_a_cusp(curves, text):
    folds = finite(curves(KEY, "regimes")["fold"])
    for threshold, cost in folds[100::200]:
        roots = np.roots([0.05 / threshold, -0.5 / threshold - 0.05, 0.5, 3, -cost])
        assert np.abs(np.diff(np.sort_complex(roots))).min() < 1e-4
    assert f"The cusp is at $T = {folds[:, 0].max():.4f}$" in text


@pytest.mark.parametrize(
    ("axes", "threshold", "name", "fates"),
    [
        (0, 0.97, "extinction", {"extinction", "large"}),
        (0, 0.97, "cycle", {"cycle", "large"}),
        (1, 1.8, "extinction", {"extinction", "large"}),
    ],
)
def test_each_border_parts_two_fates(curves, axes, threshold, name, fates):
    border = finite(curves(KEY, "basins", axes=axes)[name])
    for level in (0.2, 0.5):
        stock, effort = border[np.abs(border[:, 1] - level).argmin()]
        ends = [late_stocks((stock + step, effort), threshold)[-1] for step in (-1e-3, 1e-3)]
        found = {"extinction" if end < 1e-6 else "large" if end > 8 else "cycle" for end in ends}
        assert found == fates


def test_a_path_into_a_saddle_need_not_part_two_fates():
    saddle = interior(1.01)[1]
    for step in (-1e-3, 1e-3):
        assert late_stocks((saddle + step, per_head(saddle, 1.01)), 1.01).min() > 9


@pytest.mark.parametrize(("axes", "threshold"), [(0, 0.97), (1, 1.8)])
def test_random_starts_die_just_where_the_basin_says(curves, axes, threshold):
    border = finite(curves(KEY, "basins", axes=axes)["extinction"])
    starts = np.random.default_rng(1).uniform((0.1, 0.01), (6, 1.2), (300, 2))
    starts = starts[starts.prod(axis=1) < 3]
    ends = solve_ivp(
        lambda _, y: rates(*y.reshape(2, -1), threshold).ravel(),
        (0, 60),
        starts.T.ravel(),
        rtol=1e-6,
    ).y[: len(starts), -1]
    doomed = Path([*border, (0, 1.5), (0, 0)]).contains_points(starts)
    assert 0 < doomed.sum() < len(starts) and (doomed == (ends < 1e-3)).all()
