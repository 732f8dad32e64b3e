"""`fit` beside SciPy's solvers, and the coverage of its interval for MSY.

`python -m benchmarks.fitting` measures the coverage. `benchmarks.stocks` fits real stocks.
"""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
import pandas as pd
from scipy.optimize import differential_evolution, least_squares
from tqdm import tqdm

from benchmarks.measure import Row, median_times, require, versus
from fishlib import fit

Start = Literal["free", "capacity"]
STARTS: tuple[Start, ...] = ("capacity", "free")

STARTS_TRIED = 20

R, K, Q = 0.4, 1000.0, 0.01
MSY = R * K / 4
# F/F_MSY in each of 30 years.
RECOVERY = np.interp(range(30), [0, 12, 16, 20, 29], [0.2, 2, 2, 0.5, 0.7])
DECLINE = np.linspace(0.2, 2, 30)


def simulate(
    seed: int, pressure: np.ndarray = RECOVERY, noise: float = 0.1, shocks: float = 0.0
) -> pd.DataFrame:
    """A stock that starts at K. `noise` is lognormal error in the index, `shocks` in the stock."""
    errors = np.random.default_rng(seed).normal(size=(len(pressure), 2))
    stock, records = K, []
    for year, (share, (seen, shock)) in enumerate(zip(pressure, errors, strict=True), start=1991):
        catch = share * R / 2 * stock
        records.append((year, catch, Q * stock * math.exp(noise * seen)))
        stock += R * stock * (1 - stock / K) - catch
        stock *= math.exp(shocks * shock - shocks**2 / 2)
    return pd.DataFrame(records, columns=["year", "catch", "index"])


def plain_residuals(logs: Sequence[float], catch: list[float], index: list[float]) -> np.ndarray:
    """The log residuals as a textbook gives them, at the logarithms of r, k and perhaps B0/k.

    A stock that dies is kept at a trace, which gives a solver a finite and very poor fit.
    """
    r, k, *first = map(math.exp, logs)
    stock, errors = k * (first[0] if first else 1), []
    for taken, seen in zip(catch, index, strict=True):
        if not math.isnan(seen):
            errors.append(math.log(seen / stock))
        stock += r * stock * (1 - stock / k) - taken
        if stock <= 0:
            stock = 1e-9 * k
    return np.array(errors) - sum(errors) / len(errors)


def plain_nll(logs: Sequence[float], catch: list[float], index: list[float]) -> float:
    """The negative log-likelihood, or a million if the stock dies before the last year."""
    r, k, *first = map(math.exp, logs)
    stock = k * (first[0] if first else 1)
    for taken in list(catch)[:-1]:
        stock += r * stock * (1 - stock / k) - taken
        if stock <= 0:
            return 1e6
    errors = plain_residuals(logs, catch, index)
    return len(errors) / 2 * (math.log(2 * math.pi * (errors @ errors) / len(errors)) + 1)


def _problem(series: pd.DataFrame, start: Start) -> tuple[np.ndarray, tuple[list, list]]:
    """The box that `fit` searches, in logarithms, and the catches and index as lists."""
    most = series["catch"].max()
    box = np.log([(0.001, 2), (0.1 * most, 1e6 * most), (0.01, 3)][: 3 if start == "free" else 2])
    return box, (series["catch"].tolist(), series["index"].tolist())


def evolve(series: pd.DataFrame, start: Start) -> float:
    """The least NLL that SciPy's differential evolution finds."""
    box, data = _problem(series, start)
    return float(differential_evolution(plain_nll, box, data, seed=0, tol=1e-4).fun)


def multistart(series: pd.DataFrame, start: Start, starts: int = STARTS_TRIED) -> float:
    """The least NLL that SciPy's `least_squares` finds from plausible random starts."""
    box, data = _problem(series, start)
    low, high = np.log(
        [(0.05, 2 * series["catch"].max(), 0.2), (1.5, 50 * series["catch"].max(), 1.2)]
    )
    guesses = np.random.default_rng(0).uniform(low, high, (starts, 3))[:, : len(box)]
    ends = [least_squares(plain_residuals, guess, bounds=box.T, args=data).x for guess in guesses]
    return min(plain_nll(end, *data) for end in ends)


def rows() -> list[Row]:
    """One row for each way to start the stock."""
    return [_row(simulate(0), start) for start in STARTS]


def _row(series: pd.DataFrame, start: Start) -> Row:
    our_nll, their_nll = fit(series, start).nll, multistart(series, start)
    ours, theirs = median_times(lambda: fit(series, start), lambda: multistart(series, start))
    job = f'`fit`, {len(series)} simulated years, `start="{start}"`'
    accuracy = f"NLL {our_nll:.6f} against {their_nll:.6f}"
    return Row(
        job=job,
        beside=f"SciPy's `least_squares` from {STARTS_TRIED} starts",
        measured=versus(ours, theirs),
        accuracy=require(our_nll <= their_nll + 1e-9, job, accuracy),
    )


def coverage(
    runs: int, start: Start, pressure: np.ndarray = RECOVERY, shocks: float = 0.0
) -> pd.DataFrame:
    """For each seed: is the fit identified, and does its 95% interval hold the true MSY?"""
    outcomes = []
    for seed in tqdm(range(runs), "Fits", delay=2, leave=False, disable=None):
        result = fit(simulate(seed, pressure, shocks=shocks), start)
        try:
            low, high = result.intervals(progress=False).loc["msy", ["low", "high"]]
        except ValueError:  # A search that did not settle has no interval: count it as a miss.
            low = high = math.nan
        outcomes.append((result.identified, low <= MSY <= high))
    return pd.DataFrame(outcomes, columns=["identified", "covered"])


def print_coverage(runs: int = 200) -> None:
    """Print the table of the book's page on data."""
    print("| History | `start` | Covered, of all | Identified | Covered, of those |")
    print("|---" * 5 + "|")
    for name, pressure, shocks in (
        ("Decline and recovery", RECOVERY, 0.0),
        ("Decline only", DECLINE, 0.0),
        ("Decline and recovery, with shocks", RECOVERY, 0.05),
    ):
        for start in STARTS:
            found = coverage(runs, start, pressure, shocks)
            shares = found.covered, found.identified, found.covered[found.identified]
            cells = " | ".join(f"{share.mean():.1%}" for share in shares)
            print(f"| {name} | {start} | {cells} |", flush=True)


if __name__ == "__main__":
    print_coverage()
