"""The catches that a projection takes: several constant ones, or a plan with one for each year."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from fishlib import _inputs

MAX_YEARS = 1000


def constant(catches: Any, years: int) -> pd.DataFrame:
    """A row for each year, and a column for each catch."""
    amounts = [_inputs.number("catches", catch, ">= 0") for catch in np.ravel(catches)]
    if not amounts:
        raise ValueError("catches must hold at least one catch")
    if years not in range(1, MAX_YEARS + 1):
        raise ValueError(f"years must be a whole number from 1 to {MAX_YEARS}")
    return pd.DataFrame([amounts] * int(years), columns=pd.Index(amounts, name="catch"))


def planned(plan: Any, first_year: int) -> pd.DataFrame:
    """A row for each year of the plan, in one column. Labels, if it has any, must be its years."""
    if isinstance(plan, Mapping):
        plan = pd.Series(plan)
    if np.ndim(plan) != 1 or not 1 <= len(plan) <= MAX_YEARS:
        raise ValueError(
            f"plan must be a list, a Series or a dict with one catch for each of 1 to {MAX_YEARS} "
            "years"
        )
    if isinstance(plan, pd.Series) and not _only_counts_rows(plan.index):
        years = _as_years(plan.index)
        if not np.array_equal(np.sort(years), first_year + np.arange(len(plan))):
            raise ValueError(
                f"plan must be labelled by year, from {first_year} on and with none missing or "
                f"repeated, but its labels run from {plan.index[0]} to {plan.index[-1]}"
            )
        plan = plan.iloc[np.argsort(years)]
    amounts = [_inputs.number("each catch of plan", catch, ">= 0") for catch in plan]
    return pd.DataFrame(amounts, columns=pd.Index(["plan"], name="catch"))


def looks_like_a_plan(catches: Any, first_year: int) -> bool:
    """Whether the catches are labelled with coming years."""
    if isinstance(catches, pd.DataFrame) and "year" in map(str.lower, map(str, catches.columns)):
        return True
    if not isinstance(catches, pd.Series | pd.DataFrame) or _only_counts_rows(catches.index):
        return False
    return bool((_as_years(catches.index) >= first_year).any())


def _only_counts_rows(index: pd.Index) -> bool:
    return index.equals(pd.RangeIndex(len(index)))


def _as_years(index: pd.Index) -> np.ndarray:
    """The year of each label, or NaN where it names none."""
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return index.year.to_numpy(dtype=float)
    return pd.to_numeric(pd.Series(list(index)), errors="coerce").to_numpy(dtype=float)
