# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Is this stock overfished?
#
# *This chapter is ours, not a paper's. All of its data are simulated.*
#
# The papers take the growth rate $r$, the capacity $k$ and the catchability $q$ as given. A
# manager has only a record of catches, and an *index* that rises and falls with the stock, such as
# the catch per day at sea. How does one get from those to a verdict, and how far can it be trusted?
#
# We invent a stock, so that we know the truth, and try to recover it. Then we meet two ways to be
# misled. At the end you can fit your own records, and turn the fit into advice.
#
# The model and the ways of fitting it are known, from
# [Schaefer (1954)](../book/references.md#schaefer1954) onwards. We add no method, only a test of
# each step against a stock whose truth we know.

# %% tags=["hide-input"]
import re

import numpy as np
import pandas as pd
import sympy as sp
from scipy.optimize import least_squares, minimize, minimize_scalar
from scipy.stats import f as f_distribution

from fishlib import answers, fit, read_series
from fishlib.display import (
    COLOURS,
    Frame,
    Tex,
    equation,
    explorer,
    figure,
    label,
    say,
    subplots,
    table,
)

BLUE, RED, GREEN, GREY = *COLOURS[:3], COLOURS[-1]
NAMES = {
    "r": Tex("$r$"),
    "k": Tex("$k$"),
    "msy": "MSY",
    "b_bmsy": Tex(r"$B/B_\text{MSY}$"),
    "f_fmsy": Tex(r"$F/F_\text{MSY}$"),
}

# %% [markdown]
# ## The model
#
# Schaefer's *surplus-production* model is the logistic law of [the primer](primer.py), taken a year
# at a time. The *biomass* $B$ is the weight of the stock. We follow the custom of this field, and
# keep $F$ for fishing. Each year the stock gains its growth $G$, also called its surplus
# production, and loses the catch $C$:
#
# $$
# \begin{aligned}
# B_{t+1} &= B_t + G(B_t) - C_t, \\
# G(B) &= rB\left(1 - \frac{B}{k}\right).
# \end{aligned} \tag{1}
# $$
#
# The biomass is never seen. We see an index in proportion to it, with a random error:
#
# $$ I_t = q B_t e^{\epsilon_t}. \tag{2} $$
#
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $B_t$, $k$ | biomass at the start of year $t$, capacity | tonnes (t) |
# | $C_t$ | catch in that year | t |
# | $F_t$ | fishing rate, $C_t / B_t$ | per year |
# | $r$ | growth rate | per year |
# | $I_t$, $q$ | index, catchability | any unit, and that unit per t |
# | $\epsilon_t$ | normal error, with mean 0 and standard deviation $\sigma$ | none |
#
# A catch can go on for ever if it equals the growth. The largest such catch is the maximum
# sustainable yield (MSY), at the biomass where $G'(B) = 0$. Dividing that catch by that biomass
# gives the fishing rate that takes it.

# %%
r, k, q, B, C = sp.symbols("r k q B C", positive=True)
growth = r * B * (1 - B / k)
(b_msy,) = sp.solve(growth.diff(B), B)
msy = growth.subs(B, b_msy)
f_msy = msy / b_msy
equation([(r"B_\text{MSY}", b_msy), (r"\text{MSY}", msy), (r"F_\text{MSY}", f_msy)], tag="3")

# %% [markdown]
# That sets two separate tests. The stock is **overfished** if $B/B_\text{MSY} < 1$: there are too
# few fish. There is **overfishing** if $F/F_\text{MSY} > 1$: too large a share of them is being
# caught. (An agency may put the first line lower, to allow for natural ups and downs.)
#
# ## A simulated fishery
#
# Our stock has $r = 0.4$, $k = 1000$ t and $q = 0.01$, so its MSY is 100 t a year. Its index has
# $\sigma = 0.1$, an error of about 10%. It starts at capacity, and we watch it for 30 years.

# %%
true_r, true_k, true_q = 0.4, 1000, 0.01
true_msy = float(msy.subs({r: true_r, k: true_k}))


def simulate(pressure, sigma=0.1, seed=1):
    """The records of a stock that starts at capacity and is fished at `pressure` times r/2."""
    noise = np.exp(np.random.default_rng(seed).normal(0, sigma, len(pressure)))
    stock, rows = true_k, []
    for t, rate in enumerate(pressure * true_r / 2):
        rows.append((1991 + t, rate * stock, true_q * stock * noise[t]))
        stock += true_r * stock * (1 - stock / true_k) - rate * stock
    return pd.DataFrame(rows, columns=["year", "catch", "index"])


# %% [markdown]
# The fleet grows until it fishes at twice $F_\text{MSY}$. It is cut back, the stock recovers, and
# the fleet grows again.

# %%
pressure = np.interp(range(30), [0, 8, 12, 14, 20, 25, 29], [0.2, 2, 2, 0.4, 0.4, 1.7, 1.7])
records = simulate(pressure)
table(
    records.iloc[[0, 6, 12, 18, 24, 29]].itertuples(index=False),
    ["Year", "Catch (t)", "Index"],
    "Six of the 30 years. Such records are all that the manager has.",
    digits=3,
)

# %% [markdown]
# ## Fitting
#
# These records begin with the fishery, so we take the first biomass to be $k$. Any guess at $r$ and
# $k$ then turns the catches into a path of biomass, by [equation 1](#equation-1). Which guess is
# best? Take logarithms in [equation 2](#equation-2):
#
# $$ \epsilon_t = \ln\frac{I_t}{B_t} - \ln q. $$
#
# The errors that a guess implies are its *residuals*. The *likelihood* of the guess is the
# probability density of those errors. For normal errors it is proportional to
# $\exp(-\sum_t \epsilon_t^2/2\sigma^2)$, so it is greatest when their mean square is least. We call
# that mean square, over the $n$ years, the *misfit*:
#
# $$ S = \frac{1}{n}\sum_t \left(\ln\frac{I_t}{B_t} - \ln q\right)^2. \tag{4} $$
#
# A mean square is least about the mean, so the best $\ln q$ is the mean of $\ln(I_t/B_t)$, and $S$
# is then its variance. That leaves only $r$ and $k$ to search for.
# [Polacheck, Hilborn and Punt (1993)](../book/references.md#polacheck1993) compared three ways to
# fit such a model, and this one, with all the error in the index, did best.


# %%
def biomass(r, k, catches):
    path = [k]
    for catch in catches.to_numpy()[:-1]:
        path.append(np.maximum(path[-1] + r * path[-1] * (1 - path[-1] / k) - catch, 1e-9))
    return np.array(path)


def misfit(r, k, records):
    """The variance of the log residuals, for one r and k or for arrays of them."""
    ratios = records["index"].to_numpy() / biomass(r, k, records["catch"]).T
    return np.log(ratios).T.var(axis=0)


# %% [markdown]
# No formula gives the least misfit, so the computer searches. We search twice: with the book's own
# routine, which needs no first guess, and with a general optimiser from a fair guess.

# %%
result = fit(records, start="capacity")
second = minimize(lambda p: misfit(*p, records), [0.5, 1200], method="Nelder-Mead", tol=1e-9)
assert np.allclose(second.x, [result.r, result.k], rtol=1e-4)
say(
    f"Both find $r = {result.r:.3f}$ and $k = {result.k:.0f}$ t. By [equation 3](#equation-3), "
    f"the MSY is then {result.msy:.1f} t a year."
)

# %% [markdown]
# Look at a fit before believing it. The residuals should scatter about zero. Long streaks of one
# sign suggest that the model misses something.

# %% tags=["hide-input"]
fig, (above, below) = subplots(2, sharex=True)
result.plot_index(above).set(xlabel="")
result.plot_residuals(below)
figure(
    fig,
    "fit",
    "The simulated index and its fit, with the residuals below.",
    "The index falls, recovers and falls again, and the fitted line follows it. The residuals "
    "scatter about zero.",
)

# %% [markdown]
# We can also look at the growth itself. By [equation 1](#equation-1), a year's growth is the change
# in the stock plus what was caught. With $I/q$ in place of the unseen biomass,
#
# $$ G_t \approx \frac{I_{t+1} - I_t}{q} + C_t. $$
#
# These values are rough, because each is the difference of two noisy numbers. That is why we fit
# the whole path, and not a parabola through these points.

# %% tags=["hide-input"]
fig, ax = subplots()
result.plot_production(ax).set(xlabel="Biomass (t)", ylabel="Surplus production (t a year)")
figure(
    fig,
    "production",
    "The fitted production curve, whose peak is the MSY, and what the index implies.",
    "A low arch from zero to capacity, with points scattered widely above and below it.",
)

# %% [markdown]
# ## How sure are we?
#
# Other guesses fit nearly as well as the best, and the data cannot rule them out. We count a guess
# as *nearly best* if
#
# $$ \frac{S}{S_\text{least}} \le 1 + \frac{f}{n - 3}. \tag{5} $$
#
# The 3 counts the fitted parameters $r$, $k$ and $q$. The number $f$, here about 4, allows for the
# luck by which noise lets a wrong guess beat the truth. Statistical tables give it as the 95% point
# of Fisher's distribution with 1 and $n - 3$ degrees of freedom. The *profile-likelihood interval*
# of a quantity runs from the least value that a nearly best guess gives it to the greatest. It is
# meant to hold the truth in about 95% of records.


# %%
def compare(intervals, keys, caption):
    """A table of the truth beside each estimate and its interval."""
    rows = [
        [NAMES[key], truth[key], estimate, f"{low:.4g} to {high:.4g}"]
        for key, estimate, low, high, _ in intervals.loc[list(keys)].itertuples()
    ]
    table(rows, ["Quantity", "Truth", "Estimate", "95% interval"], caption, digits=4)


intervals = result.intervals(progress=False)
last_stock = records["catch"].iloc[-1] / (pressure[-1] * true_r / 2)
truth = dict(
    zip(NAMES, [true_r, true_k, true_msy, 2 * last_stock / true_k, pressure[-1]], strict=True)
)
compare(intervals, NAMES, "What the fit makes of our stock. The ratios are the last year's.")

# %% jupyter={"source_hidden": true} tags=["remove-input"]
width = (intervals["high"] - intervals["low"]) / intervals["estimate"]
assert width["msy"] < min(width["r"], width["k"])
say(
    f"The interval for $r$ spans {width['r']:.0%} of its estimate, but that for MSY only "
    f"{width['msy']:.0%}. A small, quick stock and a large, slow one can yield the same catch, "
    "so these records fix the product $rk$ better than either factor."
)


# %% [markdown]
# To check an interval, hold the MSY at one of its ends. Then $k = 4\,\text{MSY}/r$, and only $r$ is
# left to choose. The least misfit that it can reach should be just at the limit of
# [equation 5](#equation-5).


# %%
def misfit_at(end):
    def along(rate):
        return misfit(rate, 4 * end / rate, records)

    rough = min(np.linspace(0.1, 1, 91), key=along)
    return minimize_scalar(along, bounds=(rough - 0.01, rough + 0.01)).fun


allowed = 1 + f_distribution.ppf(0.95, 1, len(records) - 3) / (len(records) - 3)
at_ends = [misfit_at(intervals.loc["msy", end]) / second.fun for end in ("low", "high")]
assert np.allclose(at_ends, allowed, rtol=2e-3)
say(f"The limit is {allowed:.2f}, and the two ends give {at_ends[0]:.2f} and {at_ends[1]:.2f}.")

# %% [markdown]
# These intervals flatter the method, for the model that we fit is the one that made the data. Real
# stocks have good and bad years, and real fleets get better at finding fish.
# [The page on data](../book/data-format.md) measures how much less often the interval holds the
# truth when growth varies, and how few real records this model can make sense of. It is a model to
# learn from. For advice on a real fishery, use one that allows for good and bad years, such as
# spict or JABBA.
#
# ## The verdict
#
# A *Kobe plot* shows both tests at once, year by year. An overfished stock lies to the left of the
# upright line, and a year of overfishing lies above the level one.

# %% tags=["hide-input"]
fig, ax = subplots(figsize=(5.4, 4))
result.plot_kobe(ax, intervals=intervals)
figure(
    fig,
    "kobe",
    "The fitted history of the simulated stock. The bars are the last year's 95% intervals.",
    "A path starts at lower right, climbs to upper left, loops back through the lower half and "
    "ends at upper left again, where the stock is overfished and there is overfishing.",
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
most_stock, least_fishing = intervals.loc["b_bmsy", "high"], intervals.loc["f_fmsy", "low"]
assert most_stock < 1 < least_fishing and truth["b_bmsy"] < 1 < truth["f_fmsy"]
say(
    rf"In the last year, the interval for $B/B_\text{{MSY}}$ ends at {most_stock:.2f} and that for "
    rf"$F/F_\text{{MSY}}$ begins at {least_fishing:.2f}. Neither reaches 1: the stock is "
    "overfished, and there is overfishing. The truth agrees."
)

# %% [markdown]
# What should be caught next? We run the fitted model forward under a few constant catches.

# %% tags=["hide-input"]
catches = [0, 50, 70, 90]
fig, ax = subplots()
result.plot_projections(ax, catches=catches, years=20)
figure(
    fig,
    "projections",
    "The best fit carried forward under constant catches, in tonnes a year. The uncertainty of the "
    "fit is not drawn.",
    "Four paths fan out from the last year. Three climb above the MSY biomass, and the one with "
    "the largest catch falls to zero.",
)

# %% [markdown]
# The largest catch is below the MSY, and yet it destroys the stock. By [equation 1](#equation-1), a
# stock rises only if $C < G(B)$. Below $k/2$, a smaller stock grows less, so one that starts to
# fall under a fixed catch falls ever faster.

# %%
paths = result.project(catches, years=20)
now = paths.iloc[0, 0]
growth_now = float(growth.subs({r: result.r, k: result.k, B: now}))
assert now < result.k / 2 and growth_now < max(catches) < result.msy
assert (paths.iloc[-1] > now).tolist() == [catch < growth_now for catch in catches]
say(
    f"The paths start the year after the records end, from {now:.0f} t, where the growth is "
    f"{growth_now:.0f} t a year. Those with a smaller catch rise, and the other falls."
)

# %% [markdown]
# The estimates can also go into the economics of [the primer](primer.py), with effort measured as
# catch over index. At a price $p$ for a tonne and a cost $c$ for a unit of effort, with $c < pqk$,
# the steady profit is greatest at the biomass of the maximum economic yield (MEY),
#
# $$ B_\text{MEY} = \frac{1}{2}\left(k + \frac{c}{pq}\right). $$

# %%
best = result.fishery(price=2, cost=4).mey()
assert np.isclose(best.stock, (result.k + 4 / (2 * result.q)) / 2)
say(f"With $p = 2$ and $c = 4$ that is {best.stock:.0f} t, against the {now:.0f} t that are left.")

# %% [markdown]
# ## Why a steady decline says little about growth
#
# Many records are a *one-way trip*: effort only rises, and the index only falls. Here is the same
# stock, watched as long and as accurately. Its fishing rate climbs steadily to twice
# $F_\text{MSY}$, and it is never allowed to recover.

# %%
rising = np.linspace(0.2, 2, 30)
decline = simulate(rising)
one_way = fit(decline, start="capacity")
one_way_intervals = one_way.intervals(progress=False)
compare(one_way_intervals, ["r", "k", "msy"], "What the fit makes of the steady decline.")

# %% [markdown]
# The intervals are far wider. To see why, leave out the error and write the model in what can be
# observed: the index $I = qB$ and the effort $E = C/I$. Put $B = I/q$ and $C = EI$ into
# [equation 1](#equation-1), and divide by $B$. The relative change of the index in a year is

# %%
index, effort = sp.symbols("I E", positive=True)
change = ((growth - C) / B).subs({B: index / q, C: effort * index})
equation(r"\frac{\Delta I}{I}", change, "r - r*I/(q*k) - q*E", tag="6")

# %% [markdown]
# The right side is linear in $I$ and $E$, and we need all three of its coefficients to get $r$, $k$
# and $q$. On our one-way trip, $I$ falls in step as $E$ rises. Noisy data can then hardly tell the
# effect of fewer fish from that of more fishing. The *correlation* of $I$ and $E$ measures this: at
# $-1$, each is an exact straight-line function of the other.

# %%
exact = {"recovery": simulate(pressure, sigma=0), "decline": simulate(rising, sigma=0)}
correlation = {name: d["index"].corr(d["catch"] / d["index"]) for name, d in exact.items()}
assert correlation["decline"] < -0.99 < correlation["recovery"]
say(
    f"Without noise, it is ${correlation['decline']:.3f}$ for the decline, and "
    f"${correlation['recovery']:.3f}$ for the history with a recovery."
)

# %% [markdown]
# What the decline lacks is years with few fish and little fishing, which show how fast the stock
# grows back. Without them, the nearly best guesses stretch out along a *ridge*. To trace it, we
# hold $r$ at each of many values and find the $k$ with the least misfit.


# %%
def best_capacity(rates, records):
    sizes = np.full(np.shape(rates), 1500.0)
    for reach in (5, 1.1, 1.005, 1.0002):
        factors = np.geomspace(1 / reach, reach, 101)
        tried = np.multiply.outer(factors, sizes)
        sizes = sizes * factors[misfit(rates, tried, records).argmin(axis=0)]
    return sizes


rates = np.geomspace(0.03, 1.3, 300)
ridge = {"decline": best_capacity(rates, decline), "recovery": best_capacity(rates, records)}

# %% tags=["hide-input"]
fig, (above, below) = subplots(2, sharex=True)
for name, data, fitted, ends, colour, weight in (
    ("decline", decline, one_way, one_way_intervals, RED, 1.5),
    ("recovery", records, result, intervals, BLUE, 4),
):
    ratio = misfit(rates, ridge[name], data) / fitted.sigma**2
    inside = ratio <= allowed
    assert np.allclose(rates[inside][[0, -1]], ends.loc["r", ["low", "high"]].tolist(), rtol=0.02)
    above.plot(rates, ratio, color=colour, label=name)
    below.plot(rates[inside], ridge[name][inside], color=colour, linewidth=weight, label=name)
above.axhline(allowed, color=GREY, linewidth=0.8, linestyle=":")
label(above, 0.8, allowed, "95% limit", GREY, offset=(0, 3))
label(above, 0.8, 1.05, "decline only", RED, offset=(8, -4))
label(above, 0.46, 1.4, "with a recovery", BLUE, offset=(4, 0))
label(below, 0.15, 1900, "decline only", RED)
label(below, true_r, true_k, "with a recovery", BLUE)
above.set(ylabel="Misfit ÷ least misfit", ylim=(0.98, 1.5))
below.set(xlabel="Growth rate $r$ (a year)", ylabel="Best capacity $k$ (t)", ylim=(0, None))
figure(
    fig,
    "ridge",
    "Two histories of one stock. Above: the least misfit at each growth rate. Below: the best "
    "capacity at each growth rate that is within the limit.",
    "Above, a narrow valley for the history with a recovery, and a wide, nearly flat one for the "
    "decline. Below, a long falling curve for the decline, and a short stretch for the recovery.",
)

# %% [markdown]
# Move along the ridge. The fitted index hardly changes, while the capacity behind it changes
# severalfold.


# %% tags=["hide-input"]
def best_at(rate):
    size = best_capacity(rate, decline)
    path = biomass(rate, size, decline["catch"])
    scale = np.exp(np.log(decline["index"] / path).mean())
    return Frame(
        {
            "observed": (decline["year"], decline["index"]),
            "fitted": (decline["year"], scale * path),
        },
        note=f"Best k = {size:,.0f} t, so MSY = {rate * size / 4:.0f} t a year.",
    )


explorer(
    best_at,
    np.linspace(0.05, 1.1, 22),
    slider="Growth rate r",
    xlabel="Year",
    ylabel="Index",
    caption="The best fit to the steady decline when r is held fixed.",
    start=true_r,
)

# %% [markdown]
# With less to go on, the ridge can run to the edge of what makes sense. Keep only the first 15
# years of the decline, and double the noise. The fit is then *not identified*: the data do not pin
# the parameters, and the honest report is a reason in place of a number.

# %%
short = fit(simulate(rising[:15], sigma=0.2), start="capacity")
assert not short.identified
say("> " + " ".join(short.summary().splitlines()[1:3]))

# %% [markdown]
# ## Why an equilibrium curve can overstate MSY
#
# The steady yield rises and then falls with effort, as in
# [Schaefer (1957)](../book/references.md#schaefer1957), and that suggests a short cut. In a steady
# state the change in [equation 6](#equation-6) is zero, so the index is a straight line in effort:
#
# $$ I = a - bE, \tag{7} $$
#
# with $a = qk$ and $b = q^2k/r$. The catch $EI$ is then a parabola in $E$. Its peak, where its
# slope is zero, is

# %%
a, b = sp.symbols("a b", positive=True)
line = a - b * effort
assert sp.simplify(change.subs(index, line.subs({a: q * k, b: q**2 * k / r}))) == 0
(peak_effort,) = sp.solve((effort * line).diff(effort), effort)
peak = (effort * line).subs(effort, peak_effort)
equation(r"\text{MSY}", peak, tag="8")


# %% [markdown]
# Why not fit [that line](#equation-7) to the records, and read off the MSY? We try it on the
# steady decline, with no noise at all, so that any error is the method's own.


# %%
def equilibrium_fit(records):
    """The values of a and b for the straight line nearest to the records."""
    slope, intercept = np.polyfit(records["catch"] / records["index"], records["index"], 1)
    return {a: intercept, b: -slope}


clean = exact["decline"]
fitted_line = equilibrium_fit(clean)
equilibrium_msy, dynamic_msy = float(peak.subs(fitted_line)), fit(clean, start="capacity").msy
assert np.isclose(dynamic_msy, true_msy) and equilibrium_msy > 1.1 * true_msy
say(
    f"The line gives an MSY of {equilibrium_msy:.0f} t a year. Fitting the whole path to the same "
    f"records gives {dynamic_msy:.0f} t, which is the truth."
)

# %% tags=["hide-input"]
efforts = np.linspace(0, fitted_line[a] / fitted_line[b], 201)
promised = efforts * (fitted_line[a] - fitted_line[b] * efforts)
steady = efforts * true_q * true_k * (1 - true_q * efforts / true_r)
fig, ax = subplots(xlabel="Effort (catch ÷ index)", ylabel="Catch (t a year)")
ax.plot(efforts, promised, color=RED, label="equilibrium fit")
ax.plot(efforts[steady >= 0], steady[steady >= 0], color=BLUE, label="sustainable")
ax.plot(clean["catch"] / clean["index"], clean["catch"], "o", color=GREY, ms=3, label="catches")
label(ax, efforts[165], promised[165], "equilibrium fit", RED)
label(ax, efforts[120], steady[120], "truly sustainable", BLUE, offset=(-6, -4))
ax.set(xlim=(0, 1.15 * efforts[-1]), ylim=(0, None))
figure(
    fig,
    "equilibrium",
    "The catches of a steady decline (dots), the curve fitted through them, and the catch that "
    "each effort could really sustain.",
    "Two arches. The dots follow the taller and wider one, above the arch of sustainable catches.",
)

# %% [markdown]
# The curve fits well and is wrong. By [equation 1](#equation-1), each catch is the year's growth
# plus the fall in the stock:
#
# $$ C_t = G(B_t) + (B_t - B_{t+1}). $$
#
# The short cut counts both parts as sustainable. It spends capital and calls it income. If that is
# the cause, the error should shrink when the same rise in effort is spread over more years, since
# the stock then falls less in each.

# %%
spans = [15, 30, 60, 120, 240, 480]
slower = [simulate(np.linspace(0.2, 2, n), sigma=0) for n in spans]
excess = [float(peak.subs(equilibrium_fit(history))) / true_msy - 1 for history in slower]
assert excess == sorted(excess, reverse=True) and excess[-1] > 0
table(
    [[n, f"{share:.0%}"] for n, share in zip(spans, excess, strict=True)],
    ["Years of rising effort", "MSY overstated by"],
    "The faster this fishery grows, the more the equilibrium curve promises.",
)

# %% [markdown]
# ## What the Lake Tana claim would have needed
#
# [The paper on depensation](depensation.py) concludes that there is overfishing, by
# [comparing an effort with a mass of fish](depensation.py#check-effort-vs-capacity). By this
# chapter's method, a test that could have come out either way needs:
#
# 1. the lake's catch in each of a run of years, with an index or the effort;
# 2. contrast in that record, such as a spell of lighter fishing;
# 3. a fit that is identified, with residuals that show no pattern;
# 4. an interval for $F/F_\text{MSY}$ that lies wholly on one side of 1.
#
# The paper reports no such record, and we have none, so this chapter says nothing of the lake's
# state. Note too that our fit assumes logistic growth. Under *depensation*, the growth per head
# falls when fish are scarce, so a logistic projection from a low stock could be too hopeful.
#
# ## Try your own values
#
# Give the path of a text file with columns for the year, the catch, and an index or the effort.
# [The page on data](../book/data-format.md) says what is accepted, how to choose among several
# indices or stocks, and what each warning means. Here the first biomass is estimated too. Start
# from capacity only if your record begins when the fishing did. The advice in the next section
# follows whichever records you fit here.

# %% tags=["inputs"]
path = None  # For example "catch.csv". With None, the simulated records stand in.
start = "free"  # Or "capacity".

mine = fit(read_series(path or records), start=start)
my_intervals = mine.intervals(progress=False) if mine.identified else None

# %% tags=["hide-input"]
report = []
for sentence in mine.summary().splitlines():
    typeset, found = re.subn(r"([BF])/\1_MSY", r"$\1/\1_\\text{MSY}$", sentence)
    report.append([Tex(typeset) if found else sentence])
table(report, ["Summary"], "What the fit says of your records, with any warnings.")
if my_intervals is not None:
    table(
        [
            [NAMES[key], estimate, f"{low:.4g} to {high:.4g}", end or "none"]
            for key, estimate, low, high, end in my_intervals.loc[list(NAMES)].itertuples()
        ],
        ["Quantity", "Estimate", "95% interval", "Open end"],
        "Your estimates. An open end was set by a bound of the search, and not by the data.",
        digits=4,
    )

# %% tags=["hide-input"]
fig, axes = subplots(2, 2, figsize=(7.4, 6))
mine.plot_index(axes[0, 0])
mine.plot_residuals(axes[0, 1])
mine.plot_production(axes[1, 0])
mine.plot_kobe(axes[1, 1], intervals=my_intervals)
figure(
    fig,
    "yours",
    "Your fit: the index, its residuals, the production curve and the Kobe plot.",
    "Four panels that show the fit to your records.",
)

# %% [markdown]
# ## From a fit to advice
#
# A verdict does not say what to do. We now draw up three *rebuilding plans* for the stock that was
# just fitted, and ask what each is worth and what it risks. This stays a teaching fit: it shows the
# steps, and is no ground for a real quota.
#
# The plans need the price $p$ of a unit of your catch, and what it cost to take in the last year of
# the records. That cost times the year's fitted index is $c$, the cost of a unit of effort. Our
# values are invented.

# %% tags=["inputs"]
price, last_cost = 2, 1.25  # For a unit of catch, in any one currency.
discount = 0.05  # A year.
share_of_msy = 0.75  # The constant catch to try.
horizon = 15  # The years after which a plan is judged, up to 100.

# %% [markdown]
# ### Three plans
#
# A catch $C$ takes an effort $E = C/(qB)$, or none if nothing is caught. A plan's *present value*
# is the sum of its profits, each discounted at the rate $\delta$, here over a hundred years:
#
# $$ V = \sum_{t=0}^{99} \frac{pC_t - cE_t}{(1 + \delta)^t}. \tag{9} $$
#
# The best steady stock $B^*$, with its effort $E^* = G(B^*)/(qB^*)$, follows from the
# [golden rule](primer.py#equation-12) of [Clark and Munro (1975)](../book/references.md#clark1975).
# The plans are three ways to set out, and none need be the best of all.
#
# 1. **Close, then fish.** Catch nothing for as many years as the best fit needs to reach $B^*$, and
#    then allow the effort $E^*$. For a stock below $B^*$, this copies the most rapid approach of
#    [Spence and Starrett (1975)](../book/references.md#spence1975), in whole years.
# 2. **Constant catch.** Take a fixed share of the MSY, whatever happens.
# 3. **Follow the stock.** Each year, set the catch from that year's index $I$. Allow $E^*I$, and
#    cut that in proportion when $I$ is below $qB^*$. This is a *harvest rule*.
#
# The function `best_schedule` of [the chapter on schedules](schedules.py) is no help here. It
# maximises the catch, and not the profit: it knows no prices and no discounting.


# %%
def draw_up(fitted, aim):
    """Each plan gives a catch from the year, the true catch per effort, and the index as seen."""
    unfished = fitted.project(plan=[0] * 100)["plan"]
    closed = (unfished < aim.stock).cumprod().sum()

    def close_then_fish(year, per_effort, seen):
        return aim.effort * per_effort if year >= closed else 0

    def constant_catch(year, per_effort, seen):
        return share_of_msy * fitted.msy

    def follow_the_stock(year, per_effort, seen):
        return aim.effort * seen * np.interp(seen, [0, fitted.q * aim.stock], [0, 1])

    return {
        "Close, then fish": close_then_fish,
        "Constant catch": constant_catch,
        "Follow the stock": follow_the_stock,
    }


# %% [markdown]
# To try a plan, we carry [equation 1](#equation-1) forward. A stock that cannot supply its catch
# gives all that it has, and stays at zero. The fleet takes what the plan allows, even at a loss.


# %%
def carry_out(plan, fits, errors, cost):
    """The biomass and the catch by year, and the present value, for each row of `fits`."""
    r, k, q, stock = fits[["r", "k", "q", "now"]].to_numpy().T
    stocks, catches, value = [stock], [], 0
    for year, error in enumerate(errors):
        grown = np.maximum(stock + r * stock * (1 - stock / k), 0)
        catch = np.minimum(plan(year, q * stock, q * stock * np.exp(error)), grown)
        effort = np.divide(catch, q * stock, out=np.zeros_like(catch), where=stock > 0)
        value += (price * catch - cost * effort) / (1 + discount) ** year
        stock = grown - catch
        stocks.append(stock)
        catches.append(catch)
    return np.array(stocks), np.array(catches), value


# %% tags=["hide-input"]
def rounded(number):
    """Three figures, in any unit."""
    return f"{float(f'{number:.3g}'):,.12g}"


if mine.identified:
    history = mine.history()
    cost = last_cost * history.dropna(subset="catch")["fitted"].iloc[-1]
    aim = mine.fishery(price, cost).optimum(discount)
    plans, ahead = draw_up(mine, aim), mine.project([0], years=horizon)
    best_fit = pd.DataFrame([{"r": mine.r, "k": mine.k, "q": mine.q, "now": ahead.iloc[0, 0]}])
    rows, expected = [], {}
    for name, plan in plans.items():
        stocks, taken, value = carry_out(plan, best_fit, np.zeros(100), cost)
        projected = mine.project(plan=taken[:horizon, 0])["plan"]
        assert np.allclose(projected / mine.k, stocks[: horizon + 1, 0] / mine.k, atol=1e-6)
        expected[name] = projected / (mine.k / 2)
        recovered = np.flatnonzero(stocks >= mine.k / 2)
        wait = int(recovered[0]) if len(recovered) else "over 100"
        rows.append([name, rounded(taken[0, 0]), int((taken == 0).sum()), wait, rounded(value[0])])
    say(
        rf"We take $p$ = {price:g}, a last cost of {last_cost:g} (so $c$ = {rounded(cost)}), "
        rf"$\delta$ = {100 * discount:g}% and a constant catch of {100 * share_of_msy:g}% of MSY. "
        rf"The stock starts {ahead.index[0]} at {rounded(ahead.iloc[0, 0])}, in the unit of the "
        rf"catch. The aim is $B^*$ = {rounded(aim.stock)}, and $B_\text{{MSY}}$ is "
        f"{rounded(mine.k / 2)}. We say that a stock has *recovered* when it is at or above "
        r"$B_\text{MSY}$."
    )
    if aim.stock < mine.k / 2:
        say("Here the aim itself is overfished, so a plan can meet it and not count as recovered.")
    table(
        rows,
        ["Plan", "First catch", "Years with no catch", "Years to recover", "Present value"],
        "The three plans over a hundred years, if the best fit is the truth.",
    )
else:
    say("Your fit is not identified, so it gives no advice. Its summary above says why.")

# %% [markdown]
# ### The risk of each plan
#
# That table trusts the best fit, and other fits are nearly as good. A *bootstrap* finds a spread of
# them. For each year, draw a residual $\epsilon$ at random, with replacement, and multiply the
# fitted index by $e^\epsilon$. That makes a record that we might as well have seen. Fit it, and
# repeat.
#
# Each refit starts from the best fit, which is much quicker than a search from nothing. It keeps to
# [the same bounds](../book/data-format.md#limits-of-the-fit) of $r$, $k$ and the first biomass.


# %%
def refit(fitted, catches, seen, log_index):
    """The r, k, q and coming year's biomass that best fit an index, in the years `seen`."""

    def unpack(logs):
        r, k, *share = np.exp(logs).tolist()  # A start at capacity has no share to estimate.
        path = [k * share[0] if share else k]
        for catch in catches:
            path.append(max(path[-1] + r * path[-1] * (1 - path[-1] / k) - catch, 1e-9 * k))
        return r, k, path[-1], log_index - np.log(path)[seen]

    def residuals(logs):
        ratios = unpack(logs)[-1]
        return ratios - ratios.mean()

    size = 3 if start == "free" else 2
    guess = np.log([fitted.r, fitted.k, fitted.first_biomass / fitted.k])[:size]
    bounds = np.log([[0.001, 0.1 * max(catches), 0.01], [2, 1e6 * max(catches), 3]])[:, :size]
    logs = least_squares(residuals, guess, bounds=bounds, ftol=1e-6).x
    r, k, now, ratios = unpack(logs)
    at_bound = np.abs(logs - bounds).min() < 0.05
    return {"r": r, "k": k, "q": np.exp(ratios.mean()), "now": now, "at_bound": at_bound}


def bootstrap(fitted, draws, rng):
    history = fitted.history()
    catches, seen = history["catch"].dropna().tolist(), np.flatnonzero(history["index"].notna())
    logs, residuals = np.log(history["fitted"].to_numpy()[seen]), history["residual"].dropna()
    indices = logs + rng.choice(residuals, (draws, len(seen)))
    return pd.DataFrame([refit(fitted, catches, seen, log_index) for log_index in indices])


# %% [markdown]
# The manager does not know which refit is the truth. So we keep each plan as it was drawn up, and
# carry it out on every refit. The index that the rule reads gets errors like those of the past. We
# say that a stock has *collapsed* if it is below a twentieth of its capacity.

# %%
if mine.identified:
    rng = np.random.default_rng(1)
    refits = bootstrap(mine, 500, rng)
    errors = rng.choice(history["residual"].dropna(), (100, len(refits)))
    outcomes = {name: carry_out(plan, refits, errors, cost) for name, plan in plans.items()}

# %% tags=["hide-input"]
if mine.identified:
    fig, axes = subplots(3, sharex=True, sharey=True, figsize=(5.4, 6.4))
    fans = {
        name: stocks[: horizon + 1] / (refits["k"].to_numpy() / 2)
        for name, (stocks, _, _) in outcomes.items()
    }
    for ax, name, colour in zip(axes, plans, (BLUE, RED, GREEN), strict=True):
        for low, high in ((5, 95), (25, 75)):
            edges = np.percentile(fans[name], [low, high], axis=1)
            ax.fill_between(ahead.index, *edges, color=colour, alpha=0.25, linewidth=0)
        ax.plot(expected[name], color=colour, label=name)
        ax.axhline(1, color=GREY, linewidth=0.8)
        ax.set_title(name, fontsize=10)
        ax.set(ylabel=r"$B/B_\mathrm{MSY}$")
        ax.locator_params(axis="x", integer=True)
    axes[-1].set(xlabel="Year", ylim=(0, None))
    figure(
        fig,
        "fan",
        "Each plan as a fan. The line is the best fit. In each year the dark band holds the middle "
        "half of the refits, and the pale band nine in ten.",
        "Three panels of biomass by year, one for each plan, with shaded bands round a line.",
    )

# %% tags=["hide-input"]
if mine.identified:
    rows = []
    for name, (stocks, _, value) in outcomes.items():
        left = stocks / refits["k"].to_numpy()
        chances = left[horizon] >= 0.5, left[horizon] < 0.05, left[-1] < 0.05
        spread = " to ".join(map(rounded, np.percentile(value, [5, 95])))
        rows.append([name, *(f"{np.mean(happened):.0%}" for happened in chances), spread])
    table(
        rows,
        [
            "Plan",
            f"Recovered after {horizon} years",
            f"Collapsed after {horizon}",
            "Collapsed after 100",
            "Present value, nine in ten",
        ],
        f"The chances are shares of {len(refits)} refits. Chance in the draws gives each a "
        f"standard error of at most {50 / len(refits) ** 0.5:.2f} points.",
    )
    if refits["at_bound"].any():
        say(
            f"In {refits['at_bound'].sum()} of the refits the search ran to a bound. Such records "
            "do not pin the parameters, so that part of the risk reflects our bounds."
        )

# %% [markdown]
# A constant catch has a danger that the other two lack. If the stock is smaller than we think, the
# same catch is a larger share of it, and more so in each year that it falls. A fixed effort takes a
# fixed share, though that too can be more than a slow grower can bear. The rule takes a smaller
# share as the stock falls below the aim.
#
# For a real stock, expect these fans to be too narrow. They hold only our doubt about $r$, $k$, $q$
# and the first biomass, and the errors of the coming index. Shocks to growth would widen them, as
# in [the chapter on risk](risk.py). So would errors that run in streaks, and doubt about the growth
# law. Every warning in the fit's summary applies to the advice too, and a chance of 0% means only
# that it was rare among these refits.
#
# ## What we learned
#
# - Catches and an index can give $r$ and $k$, and from them two separate verdicts: whether the
#   stock is overfished, and whether there is overfishing.
# - A catch below the MSY is not safe for a depleted stock unless it is also below that stock's
#   present growth.
# - The history matters as well as its length. Our 30 years with a recovery fixed $r$ closely, and
#   30 equally accurate years of steady decline did not.
# - A curve that treats every year as a steady state counts the fall of a declining stock as yield.
# - An interval allows only for the errors that the model knows of. Read it as the least uncertainty
#   that there is.
# - Plans that all rebuild the best fit can differ in their risk. Judge each over the fits that the
#   data allow, and not on the best alone.
#
# ## Exercises
#
# ### Exercise 1: the catches that nobody reported
#
# Suppose that only half of each year's catch was written down, while the index is sound. Which of
# $r$, $k$, MSY and the two ratios change?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
half = fit(records.assign(catch=records["catch"] / 2), start="capacity")
shrink = half.k / result.k
answers.number(
    "1a",
    "By what factor is the estimate of MSY multiplied?",
    round(half.msy / result.msy, 4),
    slips={
        "The index fixes only the shape of the path. What sets its size?": half.r / result.r,
        "That would need both r and k to change. Try equation 1 with the same r.": shrink**2,
    },
)
answers.number(
    "1b",
    Tex(r"By what factor is the estimate of $F/F_\text{MSY}$ multiplied?"),
    round(half.f_fmsy / result.f_fmsy, 4),
    slips={
        "The fitted biomass changes too, and F is catch over biomass.": shrink,
        "The recorded catch changes too, and F is catch over biomass.": 1 / shrink,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Halve every $C_t$, every $B_t$ and $k$ in [equation 1](#equation-1). The fraction $B/k$ stays the
# same, so every term is halved, and the equation still holds with the same $r$. Doubling $q$ then
# gives the same index, and so the same misfit.
#
# So $k$ halves, and $\text{MSY} = rk/4$ halves with it. Neither $B/k$ nor $C/B$ changes, so the two
# ratios and the verdict stand. It is only a change of units. The argument fails if the share that
# is reported changes over the years.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
factors = [getattr(half, key) / getattr(result, key) for key in NAMES]
assert np.allclose(factors, [1, 0.5, 0.5, 1, 1])
table(
    zip(NAMES.values(), factors, strict=True),
    ["Estimate", "Multiplied by"],
    "The effect of halving every catch.",
    digits=3,
)

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A manager reads the last year of our simulated records:
#
# 1. Overfishing means $F > F_\text{MSY}$.
# 2. Multiplying by the biomass, it means a catch above the MSY.
# 3. So a quota just below the MSY rules out overfishing.
#
# Which step goes wrong? Try a quota of 90 t for the next year.

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
answers.step(
    "2a",
    "Which is the first wrong step?",
    [True, sp.simplify(f_msy * B - msy) == 0, bool(90 / now <= result.r / 2)],
    hints={1: "That is the definition.", 3: "It does follow from step 2. Look earlier."},
)
answers.number(
    "2b",
    Tex(
        rf"With $r = {result.r:.3f}$, $k = {result.k:.0f}$ t and a biomass of {now:.0f} t, what is "
        r"$F/F_\text{MSY}$ under that quota?"
    ),
    90 / now / (result.r / 2),
    within=0.01,
    slips={
        "That is the quota's share of the MSY, as in the manager's step.": 90 / result.msy,
        "That is F itself. Compare it with the rate that takes the MSY.": 90 / now,
        "The rate that takes the MSY is half of r.": 90 / now / result.r,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 2 multiplies one side by $B$ and the other by $B_\text{MSY}$. Since $C = FB$ and
# $\text{MSY} = F_\text{MSY} B_\text{MSY}$, the truth is
#
# $$ \frac{F}{F_\text{MSY}} = \frac{C/\text{MSY}}{B/B_\text{MSY}}. $$
#
# There is overfishing whenever the catch's share of the MSY is above $B/B_\text{MSY}$. For an
# overfished stock, that can happen at a catch below the MSY.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert sp.simplify((C / B) / f_msy - (C / msy) / (B / b_msy)) == 0
of_msy, of_stock = 90 / result.msy, now / (result.k / 2)
assert of_stock < of_msy < 1
say(
    rf"The quota is {of_msy:.2f} of the MSY, but the stock is {of_stock:.2f} of $B_\text{{MSY}}$. "
    rf"So $F/F_\text{{MSY}} = {of_msy / of_stock:.2f}$, which is overfishing."
)

# %% [markdown]
# ### Exercise 3: a fleet that keeps improving
#
# Better gear raises the catchability by 2% a year, and nobody corrects the index. Multiply the
# index of our first records by that trend and fit again. Which way do the two ratios err?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
creep = 1.02 ** np.arange(len(records))
fooled = fit(records.assign(index=records["index"] * creep), start="capacity")
answers.number(
    "3a",
    "The first year's index is unchanged. By what factor is the 30th too high?",
    creep[-1],
    figures=3,
    slips={
        "The gains compound.": 1 + 0.02 * (len(records) - 1),
        "Count the steps between the first year and the last.": 1.02 * creep[-1],
    },
)
answers.step(
    "3b",
    "Which of these is false of the new fit's last year?",
    [
        fooled.b_bmsy > truth["b_bmsy"],
        fooled.f_fmsy > truth["f_fmsy"],
        fooled.b_bmsy < 1,
    ],
    labels=[
        "The stock looks fuller than it is",
        "The fishing looks heavier than it is",
        "The stock still looks overfished",
    ],
    hints={
        1: "It does: the fit credits the better gear to the stock.",
        3: "It does: the index has fallen too far for the trend to hide it.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The hopeful way. In place of [equation 2](#equation-2), the index follows
#
# $$ I_t = 1.02^t\, q B_t e^{\epsilon_t}. $$
#
# The fit holds $q$ constant, so it credits the better gear to the stock. The last biomass looks
# nearer to the first than it is, and the same catch looks like lighter fishing. The interval allows
# for noise and not for a trend, and here it misses the truth for both ratios. The verdict survives,
# but only just.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
status = fooled.intervals(progress=False)
assert status.loc["b_bmsy", "low"] > truth["b_bmsy"]
assert status.loc["f_fmsy", "high"] < truth["f_fmsy"]
assert status.loc["b_bmsy", "high"] < 1 < status.loc["f_fmsy", "low"] < 1.05
compare(status, ["b_bmsy", "f_fmsy"], "The last year, by an index that creeps upwards.")

# %% [markdown]
# ### Exercise 4: what a closure buys
#
# Go back to the first fit of our simulated stock, under which a constant catch of 90 t destroyed
# it. Close the fishery for one year first. What is then the largest constant catch under which the
# stock does not fall? Would you advise that catch?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
rested = now + growth_now
affordable = float(growth.subs({r: result.r, k: result.k, B: rested}))
answers.number(
    "4",
    Tex(
        rf"With $r = {result.r:.3f}$, $k = {result.k:.0f}$ t and {now:.0f} t before the closure, "
        "what is that catch?"
    ),
    affordable,
    unit="t",
    within=0.3,
    slips={
        "That is the growth before the closure. Let the stock grow for a year first.": growth_now,
        "That is the MSY, which only a stock of half the capacity can supply.": result.msy,
        "That is the stock after the closure. How much does it grow?": rested,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The closed year takes the stock from $B$ to $B + G(B)$. It then does not fall so long as the catch
# is at most its new growth, $G(B + G(B))$.
#
# That catch is bad advice. The stock is still below $k/2$, so it rests on a tipping point: a
# slightly larger catch destroys it, and so does a slightly smaller stock than the fit says.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
below, above = (
    result.project(plan=[0] + [share * affordable] * 80)["plan"].iloc[-1] for share in (0.99, 1.01)
)
assert rested < result.k / 2 < below and above == 0
say(
    f"The stock grows to {rested:.0f} t, and can then supply {affordable:.1f} t a year. With 1% "
    f"less it recovers to {below:.0f} t, and with 1% more it is lost."
)
