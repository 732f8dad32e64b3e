"""Trajectories and finite-horizon yield, against closed forms and SciPy."""

import math
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose
from own_laws import Gompertz, HockeyStick
from scipy.integrate import solve_ivp

from fishlib import Allee, Depensation, Fishery, Logistic, VonBertalanffy

ALLEE = Fishery(Allee(r=0.1, k=1, threshold=0.1))
LOGISTIC = Fishery(Logistic(r=1, k=1))
TANA = Fishery(Depensation(r=0.5, k=2.57e13), q=2.197e-11)


def test_reference_yield():
    assert ALLEE.total_yield(1, 0.275422, 10) == pytest.approx(1.63535956, abs=5e-9)


@pytest.mark.parametrize("start", [1e-12, 0.2, 1, 3, 1e6])
def test_logistic_closed_form(start):
    effort = np.array([1e-9, 0.3, 0.5, 0.999, 1.001, 4])[:, None]
    times, net = np.array([1e-9, 1e-5, 0.5, 10, 150]), 1 - effort
    spread = start * np.expm1(net * times) / net
    stock = start * np.exp(net * times) / (1 + spread)
    assert_allclose(LOGISTIC.trajectory(start, effort, times), stock, rtol=1e-10)
    assert_allclose(LOGISTIC.total_yield(start, effort, times), effort * np.log1p(spread), 1e-10)


def test_critical_effort_declines_algebraically():
    times = np.geomspace(1, 1e6, 7)
    assert_allclose(LOGISTIC.trajectory(1, 1, times), 1 / (1 + times), rtol=1e-9)


def test_gompertz_closed_form():
    times, effort = np.linspace(0, 40, 9), np.array([[0], [0.5], [100]])
    expected = np.exp(-effort + (math.log(0.01) + effort) * np.exp(-times))
    assert_allclose(Fishery(Gompertz(1, 1)).trajectory(0.01, effort, times), expected, rtol=1e-10)


def test_extinction_in_finite_time():
    # The cube root of the stock obeys 3 w' = -1 - w, and reaches zero at 3 log 2.
    fishery, end = Fishery(VonBertalanffy(1, 1), saturation=2 / 3), 3 * math.log(2)
    times = end * np.array([0.3, 0.9, 0.999, 1.000001, 2, 1e9])
    expected = np.maximum(2 * np.exp(-times / 3) - 1, 0) ** 3
    assert_allclose(fishery.trajectory(1, 2, times), expected, rtol=1e-9)
    assert_allclose(fishery.total_yield(1, 2, times[3:]), 2 * (end - 1.5), rtol=1e-10)


@pytest.mark.parametrize(
    "law",
    [
        Allee(0.1, 1, 0.1),
        Depensation(1, 2, 2.5),
        Depensation(1, 2, 0.4),
        VonBertalanffy(1, 2),
        HockeyStick(1, 2),
    ],
)
@pytest.mark.parametrize("saturation", [0.7, 1, 1.5])
def test_against_scipy(law, saturation):
    fishery = Fishery(law, q=0.5, saturation=saturation)
    x, e = sp.symbols("x e", positive=True)
    change = sp.lambdify((x, e), (fishery.rate(x, e), fishery.harvest(x, e)), "math")
    for start, share in [(0.2, 0.1), (1, 1), (2.5, 1.3)]:
        effort = share * fishery.msy().effort

        def rates(_, state, effort=effort):
            return change(state[0], effort)

        path = solve_ivp(rates, (0, 4), [start, 0], "DOP853", rtol=1e-12, atol=1e-14)
        assert_allclose(fishery.rate(start, effort), change(start, effort)[0], atol=1e-14)
        ours = fishery.trajectory(start, effort, 4), fishery.total_yield(start, effort, 4)
        assert_allclose(ours, path.y[:, -1], rtol=1e-8)


def test_a_stiff_stock_settles_or_dies():
    k, msy = TANA.growth.k, TANA.msy()
    assert TANA.trajectory(k, msy.effort, 10) == pytest.approx(msy.stock, rel=1e-10)
    assert TANA.total_yield(k, msy.effort, 10) == pytest.approx(10 * msy.harvest, rel=1e-10)
    # In the stock's own time, the same collapse is over well before 1,000.
    scaled = Fishery(Depensation(1, 1)).total_yield(1, 4 / 9, 1000)
    assert TANA.total_yield(k, 2 * msy.effort, 10) == pytest.approx(k * scaled, rel=1e-10)
    assert TANA.trajectory(k, 2 * msy.effort, 10) == 0


@pytest.mark.parametrize("threshold", [0.1, 0.9])
def test_a_fold_holds_a_stock_from_above_only(threshold):
    fishery = Fishery(Allee(threshold, 1, threshold))
    stock, effort = (1 + threshold) / 2, (1 - threshold) ** 2 / 4
    above, below = fishery.trajectory([1, stock * 0.999], effort, 1e15)
    assert (above, below) == (pytest.approx(stock, rel=2e-7), 0)


def test_a_start_at_an_equilibrium_stays_there():
    for effort in (0, 0.1, 0.2025):
        stocks = [state.stock for state in ALLEE.equilibria(effort)]
        assert_allclose(ALLEE.trajectory(stocks, effort, 1e6), stocks, rtol=1e-14)
        assert_allclose(ALLEE.total_yield(stocks, effort, 7), np.multiply(stocks, 7 * effort))
    assert Fishery(VonBertalanffy(1, 1)).trajectory(0, 0, 5) == 0


def test_leaving_an_unstable_equilibrium():
    def time_to(n):  # The integral of 1 / (n (n - 0.1) (1 - n)).
        return -10 * np.log(n) + np.log(abs(n - 0.1)) / 0.09 - np.log(1 - n) / 0.9

    for start, end in [(0.1 + 1e-7, 0.5), (0.1 - 1e-7, 0.01)]:
        time = time_to(end) - time_to(start)
        assert ALLEE.trajectory(start, 0, time) == pytest.approx(end, rel=1e-8)


def test_each_effort_gets_its_own_answer_whatever_its_company():
    efforts = np.linspace(0, 1, 2500).reshape(50, 50)
    together = ALLEE.total_yield(1, efforts, 10)
    assert together.shape == (50, 50)
    alone = [ALLEE.total_yield(1, [effort], 10)[0] for effort in efforts.diagonal()]
    assert_allclose(together.diagonal(), alone, rtol=1e-12)
    # Plain numbers go to SciPy's integrator.
    numbers = [ALLEE.total_yield(1, effort, 10) for effort in efforts.diagonal()]
    assert_allclose(numbers, alone, rtol=1e-12)
    assert type(numbers[1]) is float


def test_empty_and_unordered_times():
    assert LOGISTIC.total_yield(1, [], 10).shape == (0,)
    assert LOGISTIC.total_yield(1, 0.5, 0) == 0
    assert_allclose(LOGISTIC.trajectory(1, 1, [3, 0, 1, 3]), [0.25, 1, 0.5, 0.25])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((-1, 1, 1), "start must be >= 0"),
        ((1, [0.1, -0.1], 1), "effort must be >= 0"),
        ((1, [0.1, math.nan], 1), "effort must be finite"),
        ((1, "0.1", 1), "effort must be a real number"),
        ((1, 1, math.inf), "horizon must be finite"),
        (([1, 2], [1, 2, 3], 1), "do not broadcast"),
        ((1, range(10**12), 1), "limit is 1,000,000"),
        ((1, np.broadcast_to(0.1, 10**12), 1), "limit is 1,000,000"),
        ((np.ones((2000, 1)), np.ones(2000), 1), "limit is 1,000,000"),
        ((1e200, 1, 1), "too extreme"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        ALLEE.total_yield(*arguments)


def test_paths_on_several_threads_agree_and_never_touch_the_warning_filters():
    fishery = Fishery(Logistic(r=0.8, k=1000), q=0.01)
    times, efforts = np.linspace(0, 20, 50), np.linspace(1, 60, 200)
    alone = [fishery.trajectory(900, effort, times) for effort in efforts]
    before, interval = list(warnings.filters), sys.getswitchinterval()

    def path(effort):
        return fishery.trajectory(900, effort, times), list(warnings.filters)

    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as pool:
            together, filters = zip(*pool.map(path, efforts), strict=True)
    finally:
        sys.setswitchinterval(interval)
    assert np.array_equal(together, alone)
    assert all(seen == before for seen in [*filters, warnings.filters])
