"""A reader's own law: what is computed is what its formula says, in any family and any units."""

import enum
import pickle
from dataclasses import dataclass, field
from itertools import pairwise

import mpmath
import numpy as np
import pytest
import sympy as sp
from own_laws import TEXTBOOK, Gompertz, Written
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import minimize_scalar

from fishlib import Fishery, GrowthLaw, Logistic, Market, Schedule, best_schedule


class Mode(enum.Enum):
    PLAIN, WEAK = range(2)


@dataclass(frozen=True)
class Switched(GrowthLaw):
    r: float
    k: float
    switch: object
    is_on: object = field(compare=False)

    def formula(self, x):
        growth = self.r * x * (1 - x / self.k)
        return growth * sp.Min(1, 4 * x / self.k) if self.is_on(self.switch) else growth


@pytest.mark.parametrize(
    ("off", "on", "is_on"),
    [
        (False, True, bool),
        (False, True, lambda value: value is True),
        (0.0, 0.5, lambda value: value != 0),
        (1, 2, lambda value: value % 2 == 0),
        (1.0, 1, lambda value: isinstance(value, int)),
        (None, 3.0, lambda value: value is not None),
        ("plain", "weak", lambda value: value == "weak"),
        (Mode.PLAIN, Mode.WEAK, lambda value: value is Mode.WEAK),
        ([], [1], len),
    ],
)
def test_a_formula_may_branch_on_any_field(off, on, is_on):
    for switch, growth, stocks in [
        (off, 23.75, [0, 800]),
        (on, 4.75, [0, 500 - 200_000**0.5, 800]),
    ]:
        law = Switched(0.5, 1000, switch, is_on)
        assert law(50) == approx(growth)
        assert [state.stock for state in Fishery(law).equilibria(0.1)] == approx(stocks)


def test_a_formula_is_read_afresh_for_each_result():
    theta = 1

    @dataclass(frozen=True)
    class Theta(Logistic):
        def formula(self, x):
            return self.r * x * (1 - (x / self.k) ** theta)

    fishery = Fishery(Theta(0.5, 1000))
    market, plans = Market(fishery.growth, 1, 300, 2e5), []
    for theta, msy in [(1, 125), (2, 192.4501), (3.0, 236.2352), (1, 125)]:
        assert fishery.msy().harvest == approx(msy)
        assert fishery.growth(500) == approx(250 * (1 - 0.5**theta))
        assert fishery.trajectory(1000, 0.25, 500) == approx(1000 * 0.5 ** (1 / theta))
        assert market.jacobian(1000, 0)[0, 0] == approx(-0.5 * theta)
        plans.append(best_schedule(fishery, 1000, 50, None, 1))
    # A schedule keeps the law that it was made for.
    peaks = [500, 1000 / 3**0.5, 1000 / 4 ** (1 / 3), 500]
    assert [pickle.loads(pickle.dumps(plan)).trajectory(25) for plan in plans] == approx(peaks)


def test_a_class_attribute_or_a_formula_may_change(monkeypatch):
    @dataclass(frozen=True)
    class Scaled(GrowthLaw):
        k: float
        r = 1

        def formula(self, x):
            return self.r * x * (1 - x / self.k)

    own, built_in = Fishery(Scaled(8)), Fishery(Logistic(1, 8))
    assert own.msy().harvest == built_in.msy().harvest == approx(2)
    Scaled.r = 3
    monkeypatch.setattr(Logistic, "formula", lambda law, x: 3 * x * (1 - x / law.k))
    assert own.msy().harvest == built_in.msy().harvest == approx(6)


def test_laws_that_differ_in_their_numbers_share_their_code(monkeypatch):
    Fishery(Gompertz(0.3, 7)).total_yield(2, 0.1, 1)
    monkeypatch.setattr(sp, "lambdify", lambda *_, **__: pytest.fail("compiled again"))
    assert Fishery(Gompertz(2, 1e9)).total_yield(7, 0.1, 1) > 0


def test_a_high_power_of_a_large_capacity_does_not_overflow():
    law = Written("Pella-Tomlinson", 1, 2.57e13, 40.0)
    assert Fishery(law).msy().stock == approx(2.57e13 / 41 ** (1 / 40), rel=1e-10)


@dataclass(frozen=True)
class Shaped(Logistic):
    """The logistic law times a factor, which is a function of x / k and of `a`."""

    factor: object
    a: float = 0

    def formula(self, x):
        return super().formula(x) * self.factor(x / self.k, self.a)


@pytest.mark.parametrize(
    "factor",
    [
        lambda u, a: (1 - u) ** 2 + a,  # Growth is flat at capacity.
        lambda u, a: sp.sqrt(abs(1 - u)),
        lambda u, a: sp.LambertW(u),
        lambda u, a: sp.Piecewise((5 * u, u < 0.2), (1, True)),
    ],
)
def test_an_unusual_shape_is_followed_from_above_capacity(factor):
    fishery = Fishery(Shaped(0.5, 1000, factor))
    path = solve_ivp(lambda _, x: fishery.rate(x[0], 0.1), (0, 9), [1400], "LSODA", rtol=1e-11)
    for effort in (0.1, [0.1]):
        assert fishery.trajectory(1400, effort, 9) == approx(path.y[0, -1], rel=1e-8)


@pytest.mark.parametrize(
    "factor",
    [lambda u, a: sp.Piecewise((0.2, u < 0.3), (1, True)), lambda u, a: 2 - sp.Heaviside(u - 0.3)],
)
def test_growth_that_jumps_is_refused(factor):
    with pytest.raises(ValueError, match="must not jump, as at a stock of 300:"):
        Fishery(Shaped(0.5, 1000, factor)).equilibria(0.2)


def by_scipy(law, start, efforts, times):
    """The stock at each time and the whole catch, from the formula worked to 30 digits."""
    x = sp.Symbol("x")
    numbers = (sp.Float(value, 30) for value in (law.r, law.k, law.p))
    growth = sp.lambdify(x, TEXTBOOK[law.name](x, *numbers), "mpmath")

    def rates(_, state, effort):
        stock = law.k * np.exp(state[0])
        with mpmath.workdps(30):
            return float(growth(mpmath.mpf(stock))) / stock - effort, effort * stock / law.k

    states = [(np.log(start / law.k), 0)]
    for effort, span in zip(efforts, pairwise(times), strict=True):
        path = solve_ivp(rates, span, states[-1], "LSODA", args=(effort,), rtol=1e-11, atol=1e-12)
        states.append(path.y[:, -1])
    return law.k * np.exp(np.array(states)[:, 0]), law.k * states[-1][1]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", TEXTBOOK)
def test_textbook_laws_in_any_units_agree_with_scipy(name, seed):
    random = np.random.default_rng([seed, *name.encode()])
    r, k, start, span = 10 ** random.uniform([-3, 1, -1.3, 0], [0.7, 13, 0.3, 2.5])
    law = Written(name, r, k, p=[1e-8, 0.01, 2.5][seed])
    # The formula itself keeps only eight digits when it divides by p = 1e-8.
    accuracy = 1e-6 if seed == 0 and name in ("Pella-Tomlinson", "expanded") else 1e-8
    fishery, start = Fishery(law), start * k
    msy = fishery.msy()
    peak = minimize_scalar(lambda u: -law(u * k), bounds=(0.1, 1), options={"xatol": 1e-9})
    assert msy.harvest == approx(-peak.fun, rel=accuracy)

    effort, horizon = msy.effort * random.uniform(0, 1), span / msy.effort
    stocks, caught = by_scipy(law, start, [effort], [0, horizon])
    for efforts in (effort, [effort]):
        assert fishery.trajectory(start, efforts, horizon) == approx(stocks[-1], rel=accuracy)
        assert fishery.total_yield(start, efforts, horizon) == approx(caught, rel=accuracy)

    plan = best_schedule(fishery, start, horizon, [4, None, 3][seed], 3 * msy.effort, 0.04 * k)
    stocks, total = by_scipy(law, start, plan.efforts, plan.times)
    assert plan.trajectory(plan.times) == approx(stocks, rel=10 * accuracy)
    assert plan.total_yield == approx(total, rel=accuracy)
    assert stocks[-1] >= 0.04 * k * (1 - 10 * accuracy)


@pytest.mark.parametrize(
    ("law", "stock"),
    [
        (Written("Pella-Tomlinson", 1.1, 1000, 1e-8), 634.7364),
        (Written("Pella-Tomlinson", 1.1, 1000, 0.01), 1000 * (1 - 0.005 / 1.1) ** 100),
        (Written("Fox", 5, 80.5e6), 80.5e6**0.9),
        (Written("Ricker", 0.51, 1000), 1000 * (1 - np.log(1.5) / 0.51)),
    ],
)
def test_a_path_comes_to_rest_though_its_formula_is_noisy(law, stock):
    assert Fishery(law).trajectory(law.k, 0.5, [200, 1e9]) == approx([stock] * 2, rel=1e-7)


def test_a_formula_with_no_digits_at_tiny_stocks_gets_no_false_threshold():
    states = Fishery(Written("Skellam", 1, 1000)).equilibria(0)
    assert [(state.stock, state.stable) for state in states] == [(0, False), (1000, True)]


def test_schedules_for_slow_growth_and_for_a_huge_fleet():
    slow = Fishery(Written("Beverton-Holt", 0.04, 4e5))
    staged, free = (best_schedule(slow, 4e5, 200, n, 0.2).total_yield for n in (50, None))
    assert 0.99 * free < staged < free
    fishery = Fishery(Gompertz(1.5, 1000))
    plan = best_schedule(fishery, 20, 50, None, 300, 10)
    assert plan.efforts == approx([0, 1.5, 300])
    assert plan.trajectory([25, 50]) == approx([1000 / np.e, 10])


def test_a_schedule_gives_its_own_stock():
    plan = best_schedule(Fishery(Logistic(1, 50), q=0.1), 50, 10, None, 10)
    times = np.array([[9, 0.5], [0, 4]])
    assert plan.trajectory(times) == approx(50 / np.array([[3, 1.5], [1, 2]]), rel=1e-9)
    assert plan.trajectory(10) == approx(plan.final_stock) and type(plan.trajectory(1)) is float
    idle = best_schedule(Fishery(Logistic(1, 1)), 0.5, 2, 3, max_effort=0)
    assert idle.trajectory(np.log(3)) == approx(0.75)
    for time, message in [(10.1, "at most the horizon, 10,"), (-1, ">= 0")]:
        with pytest.raises(ValueError, match=message):
            plan.trajectory(time)
    with pytest.raises(ValueError, match="only a schedule from best_schedule"):
        Schedule(plan.efforts, plan.times, 1.0, 1.0).trajectory(1)


@dataclass(frozen=True)
class Steep(GrowthLaw):
    r: float
    k: float
    power: int

    def formula(self, x):
        return self.r * x * (1 - (x / self.k) ** self.power)


@pytest.mark.parametrize("k", [1e6, 10**6, 1e-8, 1e200])
@pytest.mark.parametrize("power", [60, 400])
def test_a_high_power_of_the_stock_does_not_overflow(k, power):
    law = Steep(0.5, k, power)
    assert law(np.array([0, 0.99, 1]) * k) / k == approx([0, 0.495 * (1 - 0.99**power), 0])
    fishery = Fishery(law, q=1, price=1, cost=0.1 * k)
    assert fishery.msy().stock / k == approx((power + 1) ** (-1 / power))
    assert fishery.open_access().harvest / k == approx(0.05)
    assert fishery.trajectory(k / 4, 0.1, 1) / k == approx(np.exp(0.4) / 4)
    with pytest.raises(ValueError, match="no finite growth"):
        law(1e6 * k)


@pytest.mark.parametrize(
    "share", [lambda x, k: x**60 / k**60, lambda x, k: 2 * x**60 / (x**60 + sp.Float(k) ** 60)]
)
def test_a_number_that_no_float_can_hold_is_named(share):
    class Unscaled(Steep):
        def formula(self, x):
            return self.r * x * (1 - share(x, self.k))

    with pytest.raises(ValueError, match="too large for a float"):
        Fishery(Unscaled(0.5, 1e6, 60)).msy()
