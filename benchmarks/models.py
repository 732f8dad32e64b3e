"""Paths, yields and schedules, each beside the quickest library route that is as accurate."""

import itertools
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.integrate import odeint

from benchmarks import rivals
from benchmarks.measure import Row, median_times, peak_memory, require, versus
from fishlib import Allee, Fishery, Market, Schedule, VonBertalanffy, best_schedule

HORIZON = 10.0
TOLERANCES = [10.0**-digits for digits in range(5, 14)]
STARTS = (0.1, 0.5, 0.9)  # Constant efforts from which a local search climbs.
_serial = itertools.count()


def allee() -> Fishery:
    """The model, new in its last digits at each call, so that fishlib's set-up is timed too."""
    return Fishery(Allee(r=0.1 * (1 + 1e-16 * (next(_serial) % 2000)), k=1, threshold=0.1))


def rates(n: Any, effort: Any) -> Any:
    harvest = effort * n
    return n * (n - 0.1) * (1 - n) - harvest, harvest


def error(found: Any, truth: Any) -> float:
    return float(np.abs(found / truth - 1).max())


def race(job: str, ours: Any, routes: dict[str, Any], truth: Any, goal: float) -> Row:
    """Give each route the loosest tolerance that meets `goal`, and face the quickest of them."""
    tuned = {}
    for name, route in routes.items():
        enough = (rtol for rtol in TOLERANCES if error(route(rtol), truth) <= goal)
        tuned[name] = partial(route, next(enough, TOLERANCES[-1]))
    our_time, *times = median_times(ours, *tuned.values())
    their_time, name = min(zip(times, tuned, strict=True))
    our_error, their_error = error(ours(), truth), error(tuned[name](), truth)
    accuracy = require(our_error <= goal, job, f"error {our_error:.0e} against {their_error:.0e}")
    return Row(job, name, versus(our_time, their_time), accuracy)


def vectorised(change: rivals.Rates, efforts: np.ndarray) -> dict[str, Any]:
    names = {"one `solve_ivp` call (DOP853)": "DOP853", "one `odeint` call": "odeint"}
    return {name: partial(rivals.yields, change, efforts, HORIZON, m) for name, m in names.items()}


def yields(count: int) -> np.ndarray:
    return allee().total_yield(1, np.linspace(0, 1, count + 1)[1:], HORIZON)


def constant_rates() -> list[Row]:
    efforts = np.linspace(0, 1, 1001)[1:]
    truth = rivals.yields(rates, efforts, HORIZON, "DOP853", 3e-14)
    contest = partial(yields, 1000), vectorised(rates, efforts), truth
    return [
        race("Yield at 1,000 rates, to 1e-12", *contest, goal=1e-12),
        race("The same, if 1e-8 will do", *contest, goal=1e-8),
    ]


def extinctions() -> Row:
    """The cube root w of this stock obeys 3 w' = 1 - f - w, so the yield has a closed form."""
    efforts = np.linspace(1.2, 3, 200)
    end, rest = 3 * np.log(efforts / (efforts - 1)), 1 - efforts
    truth = efforts * (rest**2 * end + 6 * rest + 1.5 * (2 * efforts - 1))

    def change(n: Any, effort: Any) -> Any:
        surface = np.cbrt(np.maximum(n, 0)) ** 2
        return (1 - effort) * surface - n, effort * surface

    fishery = Fishery(VonBertalanffy(1, 1), saturation=2 / 3)
    ours = partial(fishery.total_yield, 1, efforts, HORIZON)
    job = "Yield at 200 rates that empty the stock, to 1e-8"
    return race(job, ours, vectorised(change, efforts), truth, goal=1e-8)


def single_paths() -> list[Row]:
    times = np.linspace(0, HORIZON, 200)

    def stock(rtol: float) -> Any:
        return odeint(lambda y, _: rates(y.item(0), 0.3)[0], 1, times, rtol=rtol, atol=0)[:, 0]

    def change(state: np.ndarray, _: float) -> Any:
        n, effort = state.tolist()
        return n * (0.5 * (n - 1) * (1 - n / 10) - effort), effort * ((3 - n * effort) * n - 4)

    def market(rtol: float) -> Any:
        return odeint(change, [2, 0.3], times, rtol=rtol, atol=0).T

    fishery, example = allee(), Market(Allee(0.5, 10, 1), q=1, demand=3, cost=4)
    jobs = [
        ("One path of a stock", lambda: fishery.trajectory(1, 0.3, times), stock, 1e-11),
        ("One path of a market", lambda: example.trajectory((2, 0.3), times)[:2], market, 1e-10),
    ]
    return [
        race(job, ours, {"`odeint`": route}, route(3e-14), goal) for job, ours, route, goal in jobs
    ]


def schedule(stages: int | None) -> Schedule:
    return best_schedule(allee(), 1, HORIZON, stages, max_effort=1)


def by_slsqp(stages: int, starts: Any = STARTS) -> tuple[Any, Any]:
    times, guesses = np.linspace(0, HORIZON, stages + 1), np.outer(starts, [1] * stages)

    def loss(efforts: Any) -> float:
        return -rivals.staged_yield(rates, efforts, times, 1e-10)

    return rivals.slsqp(loss, guesses, [(0, 1)]), times


def by_casadi(stages: int, starts: Any = STARTS) -> tuple[Any, Any]:
    efforts = rivals.casadi_schedule(rates, HORIZON, stages, starts)
    return efforts, np.linspace(0, HORIZON, stages + 1)


def by_switches() -> tuple[Any, Any]:
    """Told that the plan is full effort, a steady effort and full effort, find the rest."""

    def plan(moved: Any) -> tuple[Any, Any]:
        return [1, moved[0], 1], [0, *moved[1:], HORIZON]

    def loss(moved: Any) -> float:
        return -rivals.staged_yield(rates, *plan(moved), 1e-10)

    return plan(rivals.slsqp(loss, [[0.25, 1, 9]], [(0, 1), (0, 5), (5, HORIZON)]))


def planned(job: str, stages: int | None, name: str, rival: Callable[[], Any]) -> Row:
    plan = schedule(stages)
    reached, other = (rivals.staged_yield(rates, *p) for p in ((plan.efforts, plan.times), rival()))
    ours, theirs = median_times(lambda: schedule(stages), rival, repeats=3)
    right = reached >= other - 1e-9 and abs(reached - plan.total_yield) < 1e-8
    accuracy = require(right, job, f"yield {reached:.8f} against {other:.8f}")
    return Row(job, name, versus(ours, theirs), accuracy)


def tenfold(what: str, job: Callable[[int], object], size: int) -> Row:
    small, large = median_times(lambda: job(size), lambda: job(10 * size), repeats=3)
    memory = peak_memory(lambda: job(10 * size)) / peak_memory(lambda: job(size))
    measured = f"{large / small:.1f} times the time, {memory:.1f} times the memory"
    return Row(f"{10 * size:,} {what}", f"{size:,} {what}", measured)


def rows() -> list[Row]:
    return [
        *constant_rates(),
        extinctions(),
        *single_paths(),
        planned("Best 2 stages", 2, "SLSQP from 3 starts", partial(by_slsqp, 2)),
        planned("The same", 2, "IPOPT from 3 starts", partial(by_casadi, 2)),
        planned("Best 16 stages", 16, "SLSQP from 1 start", partial(by_slsqp, 16, [0.25])),
        planned("Best 64 stages", 64, "IPOPT from 3 starts", partial(by_casadi, 64)),
        planned("The same", 64, "IPOPT from 1 start", partial(by_casadi, 64, [0.25])),
        planned("Free effort", None, "SLSQP, told the plan's shape", by_switches),
        tenfold("rates", yields, 1000),
        tenfold("stages", schedule, 64),
    ]
