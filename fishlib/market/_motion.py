"""Paths of a market, in logarithms, so that nothing turns negative and errors are relative."""

from math import exp

import numpy as np

from fishlib._flow import lsoda
from fishlib._inputs import Array
from fishlib._steady import solve
from fishlib.market._rest import Numbers

_MAX_CALLS = 400_000
_CAP = 200  # On a logarithm: it keeps a wild trial step finite, so that the solver can reject it.


@np.errstate(all="ignore")
def follow(market: Numbers, start: Array, times: Array, allow_negative_price: bool) -> Array:
    """Return stock, effort and price at `times`. A start without a price has the settled one."""
    curve, q, demand, cost, effort_speed, price_speed = market
    horizon, gluts = float(times.max(initial=0)) or 1.0, []
    n0, e0, p0 = [*start.tolist(), 0.0][:3]
    n_unit, e_unit, p_unit = (horizon * (value > 0) for value in (n0, e0, p0))
    growth, k, floor, full = curve.per_head, curve.k, curve.floor, start.size == 3

    def per_head(state: Array, time: float) -> tuple[float, ...]:
        logs = state.tolist()
        stock = n0 * exp(logs[0] if logs[0] < _CAP else _CAP)
        fishing = q * e0 * exp(logs[1] if logs[1] < _CAP else _CAP)
        settled, u = demand - stock * fishing, stock / k
        price = p0 * exp(min(logs[2], _CAP)) if full else settled
        if price < 0:
            gluts.append(time * horizon)
        net = n_unit * (growth(u if u > floor else floor) - fishing)
        entry = e_unit * effort_speed * (price * q * stock - cost)
        return (net, entry, p_unit * price_speed * (settled - price)) if full else (net, entry)

    def path(moments: Array) -> Array:
        logs = lsoda(per_head, start.size, moments / horizon, _MAX_CALLS)
        if logs is not None and (logs < _CAP).all():
            stock, effort, *given = (start * np.exp(logs.T)).T
            return np.array([stock, effort, *(given or [demand - q * stock * effort])])
        raise RuntimeError(
            f"the market moves too fast to follow to time {horizon:g}: effort_speed * cost is "
            f"{effort_speed * cost:.3g} and price_speed * demand is {price_speed * demand:.3g} "
            f"per unit time, beside {curve.pace:.3g} for the stock. The speeds have units, and "
            "1 suits only a scaled model: lower them, or shorten the time"
        )

    found = path(times)
    if not allow_negative_price and (gluts or (found[2] < 0).any()):
        suspects = np.minimum([0, *gluts], times.max(initial=0))  # Some were only trial steps.
        if (late := suspects[path(suspects)[2] < -1e-12 * demand]).size:
            time = late.min() and solve(lambda time: path(time)[2], 0, late.min(), rtol=1e-9)
            raise ValueError(
                f"the harvest exceeds demand at time {time:.6g}, so the settled price would be "
                "negative; start from (stock, effort, price) to follow the full system"
            )
    return found
