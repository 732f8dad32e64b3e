"""Paths of du/dt = g(u) - f u^s: one by SciPy's LSODA, or many at once, each with its own steps.

The equation separates, so a step chooses how far the stock moves and integrates the time and the
catch that the move takes: dt = dy / (dy/dt), with y = log u. The move follows the solution of the
equation linearised at the start of the step. That is an exact change of variable, which leaves a
nearly constant integrand for Gauss-Lobatto quadrature. The last steps close in on the horizon as
Newton's method would, from either side.

Unlike Runge-Kutta stages, the nodes of a step are evaluated together, and stiffness costs nothing:
a path stops once it has settled or died out, however long the horizon. SciPy's solvers share their
steps among all paths, so they cannot stop one path at its extinction and go on with the rest. That
is why this one is kept. It is also over twice as fast to 1e-12: see book/speed.md.
"""

import itertools
import re
import threading
import warnings
from math import exp
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from scipy.integrate import ODEintWarning, odeint
from scipy.special import inv_boxcox

from fishlib._inputs import Array
from fishlib._steady import EPS, SteadyCurve

_ORDER = 15
# The size allowed to an integrand's last two Legendre coefficients. The rule is exact to twice
# their degree, so its error is far smaller unless the growth law has a kink.
_TAIL = 1e-8
_EXTINCT = 1e-280
_BLOCK = 1024  # Paths advanced together: few enough to stay in the processor's cache.
_MAX_STEPS = 5000

_LOBATTO = np.concatenate([[-1], legendre.Legendre.basis(_ORDER).deriv().roots().real, [1]])
_NODES = (_LOBATTO[:, None] + 1) / 2
# From values at the nodes to their mean and their last two Legendre coefficients.
_RULE = np.linalg.inv(legendre.legvander(_LOBATTO, _ORDER))[[0, -2, -1]]


# Some releases of SciPy keep LSODA's state in globals, which two threads would share.
_LSODA = threading.Lock()
# `odeint` reports a failure by a warning too. `catch_warnings` is not safe among threads, so one
# standing filter hides that warning, and only where this module made the call.
warnings.filterwarnings("ignore", category=ODEintWarning, module=re.escape(__name__))


def lsoda(rates: Any, size: int, times: Array, calls: int, tol: float = 1e-12) -> Array | None:
    """The states at `times`, from zeros at time 0, as rows.

    None if LSODA fails, or would need more than this many calls of `rates`.
    """
    if not times.any():
        return np.zeros((size, *times.shape))
    places, states = times.argsort(axis=None), np.empty((times.size, size))
    moments = np.concatenate([[0], times.flat[places]])
    made = itertools.count()

    def counted(state: Array, time: float) -> Any:
        if next(made) > calls:
            raise ArithmeticError
        return rates(state, time)

    try:
        with _LSODA:
            found, report = odeint(
                counted, [0] * size, moments, rtol=tol, atol=tol, mxstep=calls, full_output=True
            )
    except (ODEintWarning, ArithmeticError):  # The first, if the caller makes warnings errors.
        return None
    states[places] = found[1:]
    if report["message"] != "Integration successful." or not np.isfinite(states).all():
        return None
    return states.T.reshape(size, *times.shape)


@np.errstate(all="ignore")
def follow(curve: SteadyCurve, start: Any, pressure: Any, times: Any, catch: bool = False) -> Any:
    """The scaled stock at `times`, or the scaled catch so far, broadcast together."""
    found = None
    if np.ndim(start) == np.ndim(pressure) == 0 and start > curve.floor:
        found = _one_path(curve, float(start), float(pressure), np.asarray(times), catch)
    return flow(curve, start, pressure, times)[catch] if found is None else found


def _one_path(curve: SteadyCurve, start: float, pressure: float, times: Array, catch: bool) -> Any:
    """None wherever LSODA's errors could matter: near rest, near extinction, or over ages."""
    per_head, s, first = curve.per_head, curve.saturation, np.float64(start)
    growth, loss = per_head(first), float(pressure * first ** (s - 1))
    pace = float(abs(growth) + loss + abs(curve.slope(first, 1.0)))
    span = (pace + curve.pace) * times.max(initial=0)
    if not (1e-3 < span < 1e3 and abs(growth - loss) > 1e-4 * pace and curve.noise(0) < 1e-13):
        return None

    # The state is the Box-Cox transform of u / start. Unlike a logarithm, it can pass extinction.
    bend, floor = 1 - s if s < 0.9 else 0, curve.floor

    def rates(state: Array, _: float) -> Any:
        v = state.item(0)
        if s == 1:  # The usual case, in a third of the time.
            rate = per_head(start * (share := exp(v))) - pressure
        else:
            share = max(1 + bend * v, 0) ** (1 / bend) if bend else exp(v)
            u = max(start * share, floor)
            rate = (per_head(u) - pressure * u ** (s - 1)) * (u / start) ** bend
        return (rate, pace * share**s) if catch else rate

    states = lsoda(rates, 1 + catch, times, calls=3000, tol=5e-14 if catch else 1e-12)
    if states is None:
        return None
    stocks = start * np.fmax(inv_boxcox(states[0], bend), 0)
    if (abs(1 + bend * states[0]) < 1e-2).any() if bend else stocks.min() < floor:
        return None
    return states[1] * (loss * start / pace) if catch else stocks


def flow(curve: SteadyCurve, start: Any, pressure: Any, time: Any) -> tuple[Array, Array]:
    """Return the scaled stock at `time` and the scaled catch so far, broadcast together."""
    start, pressure, time = np.broadcast_arrays(np.asarray(start, float), pressure, time)
    results = np.empty((2, start.size))
    for first in range(0, start.size, _BLOCK):
        block = slice(first, first + _BLOCK)
        results[:, block] = _march(curve, *(a.flat[block] for a in (start, pressure, time)))
    return results[0].reshape(start.shape), results[1].reshape(start.shape)


def _rates(curve: SteadyCurve, u: Array, pressure: Array) -> tuple[Array, Array]:
    """Return dy/dt, and the catch per head that is part of it."""
    loss = pressure if curve.saturation == 1 else pressure * u ** (curve.saturation - 1)
    return curve.per_head(np.maximum(u, curve.floor)) - loss, loss


def _attempt(
    curve: SteadyCurve, u: Array, pressure: Array, move: Array, bend: Array
) -> tuple[Array, Array, Array, Array]:
    """Move y by move * (exp(bend * node) - 1) / bend as the node runs from 0 to 1.

    Return the new stock, its dy/dt, and `_RULE` applied to the time and to the catch.
    """
    bend = np.where(np.abs(bend) < EPS, EPS, bend)
    stretch = np.expm1(_NODES * bend)
    stocks = np.exp(stretch * (move / bend))
    stocks *= u
    rates, loss = _rates(curve, stocks, pressure)
    stretch += 1
    stretch /= rates
    time = move * _RULE.dot(stretch)
    stretch *= loss
    stretch *= stocks
    return stocks[-1], rates[-1], time, move * _RULE.dot(stretch)


def _error(integral: Array, so_far: Array, noise: Array) -> Array:
    """The tail of an integrand over what is allowed, which is more for a small part of the sum."""
    size, tail = np.abs(integral[0]), np.abs(integral[1]) + np.abs(integral[2])
    return tail / (_TAIL * np.sqrt(size) * np.sqrt(size + np.abs(so_far)) + noise * size + 1e-320)


@np.errstate(all="ignore")
def _march(curve: SteadyCurve, start: Array, pressure: Array, time: Array) -> Array:
    results = np.array([start, np.zeros_like(start)])
    paths = np.flatnonzero((start > 0) & (time > 0))
    u, pressure, left = start[paths], pressure[paths], time[paths]
    elapsed, caught, reach = np.zeros_like(u), np.zeros_like(u), np.ones_like(u)
    _, heights, roundings = curve.knots
    at_folds = min(np.nanmax(roundings[1:-1] / np.abs(heights[1:-1]), initial=0), 1e-9)

    for _ in range(_MAX_STEPS):
        rate, loss = _rates(curve, u, pressure)
        feedback = curve.slope(np.maximum(u, curve.floor), 1.0) - (curve.saturation - 1) * loss
        speed, stiffness = np.abs(rate), np.abs(feedback)
        pace = speed + stiffness
        rounding = at_folds * loss + curve.noise(u) * (pace + 2 * loss)
        dead = (u < _EXTINCT) & (rate < 0) & (left > 0)
        if not (np.isfinite(pace) | dead).all():
            raise ValueError("start or effort is too extreme: the stock's rate of change overflows")

        settled = speed <= np.maximum(rounding, -1e-12 * feedback)
        done = settled | dead | (np.abs(left) * pace < 1e-5)
        if done.any():
            # Whatever time is left is spent at rest, or is short enough for a Taylor series.
            drift = np.where(settled, 0, rate * left)
            stock = np.where(dead, 0, u * np.exp(drift + drift * feedback * left / 2))
            rest = np.where(dead, 0, loss * u * left * (1 + curve.saturation * drift / 2))
            results[:, paths[done]] = stock[done], (caught + rest)[done]
            going = np.flatnonzero(~done)
            state: tuple[np.ndarray, ...] = (paths, u, pressure, left, elapsed, caught, reach)
            paths, u, pressure, left, elapsed, caught, reach = (a[going] for a in state)
            rate, feedback, pace, rounding = (a[going] for a in (rate, feedback, pace, rounding))
        if not paths.size:
            return results

        # Steps are measured in the stock's own time scale, 1/pace.
        longest = 10 / (np.abs(feedback) / pace + 0.2)
        reach = np.minimum(np.minimum(reach, longest), np.abs(left) * pace)
        step = np.copysign(reach / pace, left)
        moved, last_rate, took, catch = _attempt(curve, u, pressure, rate * step, feedback * step)

        noise = np.minimum(rounding / np.abs(last_rate), 0.3)
        error = np.maximum(_error(took, elapsed, noise), _error(catch, caught, noise))
        # A step may not cross an equilibrium, nor overshoot the horizon by much.
        error[~((last_rate / rate > 0) & (took[0] / left < 1.5))] = np.inf
        good = error <= 1
        u = np.where(good, moved, u)
        took, catch = np.where(good, took[0], 0), np.where(good, catch[0], 0)
        elapsed, left, caught = elapsed + took, left - took, caught + catch
        # A good step never shortens the next: an error that is only rounding would not fall.
        reach *= np.fmin(np.fmax(0.8 * error ** (-1 / _ORDER), np.where(good, 1.1, 0.3)), 4)

    raise RuntimeError(f"the stock's path was not resolved in {_MAX_STEPS:,} steps")
