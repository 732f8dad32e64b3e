"""Fit a surplus-production model, and what can be asked of the result."""

import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from fishlib import _inputs
from fishlib.fishery import Fishery
from fishlib.growth import Logistic

from . import _plan, _plots, _profile
from ._diagnosis import cautions, diagnose, weakness
from ._model import Model, depletion
from ._numbers import digits
from ._search import Search, search
from ._series import read_series

Plan: TypeAlias = Sequence[float] | Mapping[int, float] | pd.Series


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """The result of `fit`. Printing it gives its `summary`.

    Each ``plot_`` method draws on ``ax``, or on a new figure, and returns the axes.

    Attributes
    ----------
    r, k, q
        Growth rate (a year), capacity (units of catch) and catchability (index over biomass).
    first_biomass
        Biomass at the start of the first year.
    msy
        Maximum sustainable yield, ``r k / 4``.
    b_bmsy, f_fmsy
        In the last year with a catch: biomass over ``k / 2``, and catch over biomass over
        ``r / 2``.
    sigma, nll
        Standard deviation of the log residuals, and the negative log-likelihood of the log index.
    identified
        False when the data do not pin the parameters. The numbers above are then only where
        the search stopped, and are not estimates.
    """

    r: float
    k: float
    q: float
    first_biomass: float
    msy: float
    b_bmsy: float
    f_fmsy: float
    sigma: float
    nll: float
    identified: bool
    _reason: str
    _series: pd.DataFrame
    _model: Model
    _found: Search

    def _require_estimates(self) -> None:
        if not self.identified:
            raise ValueError(f"the fit is not identified. {self._reason}")

    @cached_property
    def _cautions(self) -> list[str]:
        model, found = self._model, self._found
        weak = weakness(model, found, self.intervals(progress=False)) if self.identified else []
        return [*weak, *cautions(model, found, self.history())]

    def _plot(self, ax: Axes | None) -> Axes:
        return _plots.axes(ax, self.identified)

    def summary(self) -> str:
        """Give the estimates, or the reason that there are none, and how the data were read.

        It warns when the data reject a start at capacity, when the residuals run in streaks, when
        a 95% interval reaches a bound of the search, and when a catch exceeds the fitted biomass.
        """
        first, last = self._series.dropna(subset="catch")["year"].iloc[[0, -1]]
        start = "a free first biomass" if self._model.free else "capacity"
        lines = [f"Surplus-production fit, {first} to {last}, starting from {start}."]
        if self.identified:
            lines += [
                f"r = {self.r:.3g}, k = {digits(self.k)}, q = {self.q:.3g}, "
                f"MSY = {digits(self.msy)}",
                f"In {last}, B/B_MSY = {self.b_bmsy:.3g} and F/F_MSY = {self.f_fmsy:.3g}.",
            ]
        else:
            lines += ["Not identified: these data give no estimate of r, k or MSY.", self._reason]
        return "\n".join(lines + self._cautions + self._series.attrs["notes"])

    def __repr__(self) -> str:
        return self.summary()

    def intervals(self, level: float = 0.95, *, progress: bool = True) -> pd.DataFrame:
        """Compute profile-likelihood intervals. Nothing in them is random.

        They allow for noise in the index alone, and are too narrow for a stock whose growth varies
        from year to year.

        Parameters
        ----------
        level
            The confidence level, between 0 and 1.
        progress
            Show a progress bar once the work has taken two seconds.

        Returns
        -------
        pandas.DataFrame
            A row for each attribute from ``r`` to ``f_fmsy``, with columns ``estimate``, ``low``,
            ``high`` and ``at_bound``. The last is "low", "high" or "both" where a bound of the
            search, and not the data, ended the interval: the true end may lie further out.
        """
        if not 0 < _inputs.number("level", level) < 1:
            raise ValueError(f"level must be between 0 and 1, such as 0.95, got {level!r}")
        if not self._found.converged:
            raise ValueError(f"this fit has no intervals. {self._reason}")
        return _profile.intervals(self._model, self._found, float(level), progress)

    def fishery(self, price: float | None = None, cost: float | None = None) -> Fishery:
        """Hand the estimates to `Fishery`, with catch over index as effort.

        That model runs in continuous time, and has the same steady states as this one. A fit that
        is not identified raises ``ValueError``.
        """
        self._require_estimates()
        return Fishery(Logistic(r=self.r, k=self.k), q=self.q, price=price, cost=cost)

    def history(self) -> pd.DataFrame:
        """Tabulate the data, the fitted biomass and index, the residuals and the status by year.

        A year with no index has no residual, and one with no catch has no ``f_fmsy``: both are NaN.
        """
        table = self._series
        biomass = self.k * self._model.path(self._found.points[0])
        return table.assign(
            biomass=biomass,
            fitted=self.q * biomass,
            residual=np.log(table["index"] / (self.q * biomass)),
            b_bmsy=biomass / (self.k / 2),
            f_fmsy=table["catch"] / biomass / (self.r / 2),
        )

    def project(
        self,
        catches: Sequence[float] | None = None,
        years: int | None = None,
        *,
        plan: Plan | None = None,
    ) -> pd.DataFrame:
        """Project the best fit's biomass under several constant catches, or under one plan.

        The new catches begin in the year after the last one. A stock that cannot supply its catch
        stays at zero. The paths leave out the uncertainty of the fit. A fit that is not identified
        raises ``ValueError``.

        Parameters
        ----------
        catches
            Each is taken in every year, and has a path of its own. By default they are 0, 0.5,
            0.75 and 1 times MSY. Catches that are labelled with coming years get a warning.
        years
            How many years to fish: by default 15, or the length of the plan.
        plan
            In place of ``catches``, a catch for each coming year: a list, or a Series or a dict
            by year.

        Returns
        -------
        pandas.DataFrame
            The biomass at the start of each year, up to the one after the last new catch. It has
            a column for each constant catch, or the one column ``"plan"``.
        """
        return self._project(catches, years, plan)

    def _project(
        self, catches: Sequence[float] | None, years: int | None, plan: Plan | None
    ) -> pd.DataFrame:
        """Both public callers are one call away, so that a warning names the user's own line."""
        self._require_estimates()
        first = int(self._series["year"].iloc[0]) + len(self._model.catch)
        if plan is None:
            if catches is None:
                catches = [share * self.msy for share in (0, 0.5, 0.75, 1)]
            if _plan.looks_like_a_plan(catches, first):
                warnings.warn(
                    "these catches are labelled by year, but each is read as a constant catch with "
                    "a path of its own. For one catch in each year, use plan= in place of catches=",
                    stacklevel=3,
                )
            taken = _plan.constant(catches, 15 if years is None else years)
        elif catches is not None:
            raise ValueError("give either catches, which are constant, or a plan, and not both")
        else:
            taken = _plan.planned(plan, first)
            if years not in (None, len(taken)):
                raise ValueError(f"years must be left out, or be the plan's length, {len(taken)}")
        now = depletion(self._found.points[0], self._model.catch)[-1]
        point = np.array([self.r, 1 / self.k, now])
        with np.errstate(over="ignore"):
            paths = [depletion(point, catch) for catch in taken.to_numpy().T]
            biomass = self.k * np.transpose(paths).clip(0)
        ahead = pd.Index(first + np.arange(len(biomass)), name="year")
        return pd.DataFrame(biomass, ahead, taken.columns)

    def plot_index(self, ax: Axes | None = None) -> Axes:
        """Plot the observed and the fitted index."""
        return _plots.index(self._plot(ax), self.history())

    def plot_residuals(self, ax: Axes | None = None) -> Axes:
        """Plot the log residuals. Long runs of one sign speak against the model."""
        return _plots.residuals(self._plot(ax), self.history())

    def plot_production(self, ax: Axes | None = None) -> Axes:
        """Plot the production curve, and the surplus production that the data imply."""
        return _plots.production(self._plot(ax), self.history(), self.r, self.k, self.q)

    def plot_kobe(self, ax: Axes | None = None, *, intervals: pd.DataFrame | None = None) -> Axes:
        """Plot ``f_fmsy`` against ``b_bmsy``, with bars on the last year if given its `intervals`.

        An end that a bound of the search set, or that lies far off the plot, is drawn as an arrow.
        """
        return _plots.kobe(self._plot(ax), self.history(), intervals)

    def plot_projections(
        self,
        ax: Axes | None = None,
        *,
        catches: Sequence[float] | None = None,
        years: int | None = None,
        plan: Plan | None = None,
    ) -> Axes:
        """Plot the fitted biomass and the paths of `project`, marked as the best fit's alone."""
        paths = self._project(catches, years, plan) / (self.k / 2)
        return _plots.projections(self._plot(ax), self.history(), paths)


def fit(
    series: pd.DataFrame | str | os.PathLike[str], start: Literal["free", "capacity"] = "free"
) -> Fit:
    """Fit Schaefer's surplus-production model by maximum likelihood.

    The model is ``B[t+1] = B[t] + r B[t] (1 - B[t]/k) - C[t]`` and ``I[t] = q B[t] exp(e)``, with
    ``e`` normal. It needs no starting values: the search covers r from 0.001 to 2, k from 0.1 to a
    million times the largest catch, and a first biomass from 0.01 k to 3 k.

    Parameters
    ----------
    series
        What `read_series` returns, or anything that it takes.
    start
        "free" estimates the first year's biomass. "capacity" sets it to k, which suits a series
        that begins with the fishery.

    Examples
    --------
    >>> series = pd.DataFrame({
    ...     "year": range(2001, 2011),
    ...     "catch": [100, 180, 240, 260, 200, 100, 50, 40, 60, 80],
    ...     "index": [10.1, 8.9, 7.7, 6.1, 4.7, 4.0, 4.1, 4.9, 5.7, 6.4],
    ... })
    >>> result = fit(series, start="capacity")
    >>> result.identified, round(result.r, 1), round(result.msy)
    (True, 0.5, 125)
    >>> result.intervals().loc[["msy"], ["low", "high"]].round()
           low   high
    msy  123.0  128.0
    """
    if start not in ("free", "capacity"):
        raise ValueError(f"start must be 'free' or 'capacity', got {start!r}")
    data = read_series(series)
    model = Model.of(data["catch"].to_numpy(), data["index"].to_numpy(), free=start == "free")
    found = search(model)
    reason = diagnose(model, found)
    return Fit(
        **{name: float(value) for name, value in model.quantities(found.points[0]).items()},
        sigma=float(np.sqrt(found.squares[0] / len(model.seen))),
        nll=model.nll(found.squares[0]),
        identified=not reason,
        _reason=reason,
        _series=data,
        _model=model,
        _found=found,
    )
