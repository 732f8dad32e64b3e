# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Risk: quotas, shocks and the rule that survives them
#
# *This chapter audits no paper. Its stocks are invented, except for Clark's halibut.* Its main
# results are known: that a constant escapement is best is due to [Reed
# (1979)](../book/references.md#reed1979), and that great uncertainty overturns it to [Sethi and
# others (2005)](../book/references.md#sethi2005). What we add is a trial of the rules under the
# audited papers' growth laws, and of one paper's optimum.
#
# The papers assume a sea without chance. A real stock has good and bad years, and its manager
# needs a *rule*: what to catch at each size of the stock. This chapter asks four questions.
#
# 1. How can three rules with the same steady yield differ?
# 2. Which of them survive a century of good and bad years?
# 3. Which rule is the best of all?
# 4. How safe is a paper's optimum, and what if the stock is measured badly?
#
# You need [the primer](primer.py), and to know what a mean and a standard deviation are.

# %% tags=["hide-input"]
import numpy as np
import sympy as sp
from scipy.optimize import brentq

from fishlib import Allee, Depensation, Fishery, Logistic, VonBertalanffy, answers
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

BLUE, RED, GREEN, PURPLE, GREY = *COLOURS[:4], COLOURS[-1]
COLOUR_OF = {"quota": BLUE, "effort": RED, "escapement": GREEN}

# %% [markdown]
# ## A year at a time
#
# Each year opens with a stock $x$. The fleet takes a catch $H$ in a short season, and what it
# leaves, $s = x - H$, is called the *escapement*. Those fish add their growth $F(s)$. Then the
# weather multiplies the whole stock by a random *shock* $Z$:
#
# $$
# \begin{aligned}
# x_{t+1} &= Z_t\,G(s_t), \\
# G(s) &= s + F(s).
# \end{aligned} \tag{1}
# $$
#
# | Symbol | Meaning | In our examples |
# |---|---|---|
# | $x$, $s$ | the stock before and after the season | in tonnes (t) |
# | $k$ | capacity | 1000 t |
# | MSY | the greatest growth in a year | 100 t |
# | $h$ | the *target*: the catch that a rule aims at | up to the MSY |
# | $\sigma$ | the size of the shocks | 0.1, or about 10% of the stock |
# | $\delta$ | the discount rate | 0.05 a year |
#
# ## Three rules with one steady yield
#
# Leave out the shocks for now, so that $Z = 1$. The stock is steady when the catch equals the
# growth. So a target $h$ needs an escapement $s^*$ with $F(s^*) = h$, and each year then opens at
# $x^* = s^* + h$. Here are three ways to take $h$ from that stock.
#
# | Rule | The manager fixes | Catch $H(x)$ |
# |---|---|---|
# | *constant quota* | the catch | $h$ |
# | *constant effort* | the share caught | $hx/x^*$ |
# | *constant escapement* | the fish left | $x - s^*$ |
#
# No catch can exceed the stock or be negative, so the last rule closes the fishery when $x < s^*$.
# The rules agree at $x^*$, and differ in what they do after a bad year.
#
# ### Steady states
#
# Take the logistic law, with $r \le 1$. Under a **quota**, the stock is steady where
#
# $$ rs\left(1 - \frac{s}{k}\right) = h. $$
#
# This quadratic has two roots while $h$ is below the MSY, $rk/4$, and none above it:

# %%
s, r, k, h, q, E, delta = sp.symbols("s r k h q E delta", positive=True)
growth = Logistic(r, k)(s)
lower, upper = sp.solve(growth - h, s)
equation(
    [("s_+", upper, "k/2*(1 + D)"), ("s_-", lower, "k/2*(1 - D)")],
    parts={"D": "sqrt(1 - 4*h/(r*k))"},
    tag="2",
)

# %% [markdown]
# We aim all three rules at the larger root, so $s^* = s_+$.
#
# A fixed **effort** $E$ takes a fixed share of the stock. We measure it so that the catch is $qEs$,
# where $q$ is the catchability. Since $x = s + qEs$, the share is $qE/(1 + qE)$. The stock is then
# steady where $F(s) = qEs$, just as in the primer. Besides zero, that leaves

# %%
(held,) = sp.solve(growth - q * E * s, s)
equation("s_E", held, "k*(1 - q*E/r)", tag="3")

# %% [markdown]
# The effort with $qE = h/s^*$ puts this at $s^*$. A constant **escapement** is at $s^*$ by design.
#
# ### Stability
#
# Suppose that a steady year opens one tonne short. The catch falls by $H'$, so the escapement is
# short by $1 - H'$. Growth multiplies that by $G' = 1 + F'$. So next year's shortfall is the
# **multiplier**
#
# $$ \lambda = (1 - H')\,(1 + F'(s)). \tag{4} $$
#
# The state is stable if $|\lambda| < 1$, since the shortfall then shrinks year by year. The slope
# $H'$ is 0 for a quota, $qE/(1 + qE)$ for an effort, and 1 for an escapement. The slope
# $F' = r(1 - 2s/k)$ is $\mp rD$ at $s_\pm$, and $2qE - r$ at $s_E$. That gives


# %%
def multiplier(slope, state):
    return (1 - slope) * (1 + growth.diff(s).subs(s, state))


equation(
    [
        (r"\lambda_+", multiplier(0, upper), "1 - r*D"),
        (r"\lambda_-", multiplier(0, lower), "1 + r*D"),
        (
            r"\lambda_\text{effort}",
            multiplier(q * E / (1 + q * E), held),
            "1 - (r - q*E)/(1 + q*E)",
        ),
        (r"\lambda_\text{escapement}", multiplier(1, upper)),
    ],
    parts={"D": "sqrt(1 - 4*h/(r*k))"},
    tag="5",
)

# %% [markdown]
# An escapement makes good a small loss in one year. An effort with $qE < r$ makes it good by
# degrees. A quota is stable at $s_+$, but $s_-$ is a *tipping point*: a stock below it grows by
# less than the quota, and falls until it is gone.
#
# ### The knife edge
#
# As the quota rises to the MSY, $D$ falls to zero, and the tipping point climbs to meet the steady
# state at $k/2$. From one year to the next, the escapement then changes by

# %%
equation(r"F(s) - \text{MSY}", growth - r * k / 4, "-r/k*(s - k/2)**2", tag="6")

# %% [markdown]
# That is never positive. A gain is fished away, and a loss, however small, is never made good. The
# MSY *effort*, $qE = r/2$, takes the same catch from the same stock, and is stable. So the danger
# lies in the rule as well as in the size of the catch.

# %% tags=["hide-input"]
lefts = np.linspace(0, 1000, 101)
fig, ax = subplots(xlabel="Escapement s (tonnes)", ylabel="Growth and catch (t a year)")
ax.plot(lefts, Logistic(r=0.4, k=1000)(lefts), color="#222222", label="growth")
ax.plot([0, 1000], [100, 100], color=BLUE, label="quota")
ax.plot([0, 700], [0, 140], color=RED, label="effort")
ax.plot([0, 500, 500], [0, 0, 140], color=GREEN, label="escapement")
for kind, spot in zip(COLOUR_OF, [(20, 100), (680, 122), (500, 20)], strict=True):
    label(ax, *spot, kind, COLOUR_OF[kind], offset=(4, 3))
label(ax, 850, 51, "growth")
figure(
    fig,
    "knife-edge",
    "Three rules that take the MSY of a logistic stock. Left of the peak, the quota takes more "
    "than the growth. The other two take less, and so let the stock recover.",
    "An arch of growth. Three lines meet at its peak: a level one for the quota, one from the "
    "origin for the effort, and an upright one for the escapement.",
)

# %% [markdown]
# ## A century of shocks
#
# ### The four laws
#
# We use the [four growth laws](growth_laws.py) of the papers, with one capacity and one MSY, so
# that only their shapes differ. Each law is proportional to its $r$, so one division finds the $r$
# that gives that MSY. The Allee law has its threshold at 200 t: a smaller stock shrinks even if it
# is not fished.

# %%
capacity, msy = 1000, 100
shapes = {
    "von Bertalanffy": lambda rate: VonBertalanffy(rate, capacity),
    "logistic": lambda rate: Logistic(rate, capacity),
    "depensation": lambda rate: Depensation(rate, capacity, a=2),
    "Allee": lambda rate: Allee(rate, capacity, threshold=200),
}
laws = {name: shape(msy / Fishery(shape(1)).msy().harvest) for name, shape in shapes.items()}


def grow(law, left, step=1):
    """G: the stock that an escapement becomes in `step` years, before the shock."""
    left = np.minimum(left, law.k)
    return left + step * law(left)


# %% [markdown]
# A year is a long step, and it can play a trick. Far above capacity $F$ is so negative that
# $s + F(s)$ can be below zero: a very good year would wipe out the stock. So we let the sea carry
# at most $k$ through the year, and set $G(s) = k$ for $s > k$. Below capacity the step is sound if
# $G' > 0$, for then more fish left never means fewer next year.

# %% tags=["hide-input"]
fine = np.linspace(0, capacity, 10_001)
least_slopes = {name: np.diff(grow(law, fine)).min() / fine[1] for name, law in laws.items()}
for name, law in laws.items():
    assert np.allclose([law(capacity), law(fine).max()], [0, msy]) and least_slopes[name] > 0
table(
    [
        [name, f"{Fishery(law).msy().stock:.0f}", f"{law(fine).max():.0f}", least_slopes[name]]
        for name, law in laws.items()
    ],
    ["Law", "MSY stock (t)", "MSY (t)", Tex("Least $G'$")],
    "The four laws share their MSY, and a yearly step is sound for each.",
    digits=2,
)

# %% [markdown]
# ### The simulation
#
# Each year's shock is drawn afresh, as
#
# $$ Z = e^{\sigma\epsilon - \sigma^2/2}, \tag{7} $$
#
# where $\epsilon$ is normal with mean 0 and standard deviation 1. The term $-\sigma^2/2$ makes the
# mean of $Z$ exactly 1, so the shocks take nothing away on average. We start at the steady state,
# follow [equation 1](#equation-1) for 100 years, and do so 1000 times. This is a *Monte Carlo*
# simulation, and each century is a *run*. Every rule meets the same shocks.
#
# These shocks are large. They strike the whole stock, so with $\sigma = 0.1$ a stock of 600 t
# gains or loses about 60 t in a typical year, which is more than half of the MSY. We try [other
# kinds of shock](#other-kinds-of-shock) below.

# %%
seed, runs, years, sigma = 1, 1000, 100, 0.1


def simulate(law, rule, start, sigma=sigma, step=1, runs=runs):
    """Opening stocks and catches, by year and run. A column of starts adds an axis between."""
    normal = np.random.default_rng(seed).standard_normal((round(years / step), runs))
    shocks = np.exp(sigma * step**0.5 * normal - sigma**2 * step / 2)
    stock, stocks, catches = start * np.ones(runs), [], []
    for shock in shocks:
        catch = np.minimum(np.maximum(rule(stock), 0), stock)
        stocks.append(stock)
        catches.append(catch)
        stock = shock * grow(law, stock - catch, step)
    return np.array(stocks), np.array(catches)


def three_rules(law, target):
    """The steady opening stock, and the three rules that take the target from it."""
    falling = np.linspace(law.k, Fishery(law).msy().stock, 10_001)
    left = np.interp(target, law(falling), falling)  # The larger root of F(s) = target.
    return left + target, {
        "quota": lambda x: target,
        "effort": lambda x: x * (target / (left + target)),
        "escapement": lambda x: x - left,
    }


# %% [markdown]
# We judge a run in four ways.
#
# - The stock **collapses** if any year opens below a tenth of capacity, even if it recovers later.
# - The **catch** is the mean over the 100 years, and the **spread** is the standard deviation of
#   those yearly catches.
# - A year is **closed** if less than a tonne is landed, whether the rule forbids fishing or no fish
#   are left.
#
# The tables give the mean of each over the runs. After the ± stands its *standard error*: the
# standard deviation over the runs, divided by $\sqrt{1000}$, and shown as at least 0.1. A mean is
# seldom further than three such errors from the truth. If no run collapses, the true chance is
# likely to be below 3 in 1000.


# %%
def collapsed(stocks):
    return stocks.min(axis=0) < capacity / 10


def judge(stocks, catches):
    return {
        "Collapse (%)": 100 * collapsed(stocks),
        "Catch (t)": catches.mean(axis=0),
        "Spread (t)": catches.std(axis=0),
        "Years closed": (catches < 1).sum(axis=0),
    }


targets, trials, first_runs = [100, 90, 80, 70, 60, 50], {}, {}
for name, law in laws.items():
    start, rules = three_rules(law, np.c_[targets])  # As a column, to run all the targets at once.
    for kind, rule in rules.items():
        stocks, catches = simulate(law, rule, start)
        for row, target in enumerate(targets):
            trials[name, kind, target] = judge(stocks[:, row], catches[:, row])
            first_runs[name, kind, target] = stocks[:, row, 0].copy()


# %% tags=["hide-input"]
def error(values):
    return values.std() / len(values) ** 0.5


def estimate(values):
    if not values.any():
        return "0"
    return f"{values.mean():.1f} ±\u00a0{max(error(values), 0.1):.1f}"


def means(measure, kind, target=msy):
    """One mean for each law, in the order of the tables."""
    return np.array([trials[name, kind, target][measure].mean() for name in laws])


def report(kind, caption):
    rows = [[name, *map(estimate, trials[name, kind, msy].values())] for name in laws]
    table(rows, ["Law", *MEASURES], caption)


MEASURES = COLLAPSE, CATCH, SPREAD, CLOSED = tuple(trials["logistic", "quota", msy])

# %% [markdown]
# ### Aiming at the MSY
#
# Without shocks, every line of the next three tables would show a catch of 100 t and three zeros.

# %% tags=["hide-input"]
assert (means(COLLAPSE, "quota") > 85).all() and (means(CATCH, "quota") < msy / 2).all()
report("quota", "A constant quota at the MSY.")

# %% [markdown]
# The quota falls off its knife edge under all four laws, and lands less than half of what it
# promised. Its catch is perfectly steady until the year that it stops.

# %% tags=["hide-input"]
assert (means(COLLAPSE, "effort")[:2] < 0.5).all() and (means(CATCH, "effort")[:2] > 95).all()
assert (means(COLLAPSE, "effort")[2:] > 20).all()
report("effort", "A constant effort at the MSY.")

# %% [markdown]
# An effort takes fewer fish when there are fewer. That is enough under the first two laws, where a
# thinned stock grows faster per head. Under the last two, a small stock grows too slowly to replace
# even a fixed share, so there is a tipping point again.

# %% tags=["hide-input"]
assert (means(COLLAPSE, "escapement") < 0.5).all() and (means(CATCH, "escapement") > 99).all()
assert (means(SPREAD, "escapement") > means(SPREAD, "effort")).all()
assert (means(CLOSED, "escapement")[2:] > 8).all()
report("escapement", "A constant escapement at the MSY.")

# %% [markdown]
# The escapement keeps the stock, and almost the whole MSY, under all four laws. The fishers pay for
# that. Each shock goes straight into their catch, which swings more than under a constant effort,
# and in some years they may not fish at all.
#
# ### Aiming lower
#
# A cautious manager aims below the MSY. Move the slider to see what that does in one run. The
# figure after it sums up all the runs.


# %% tags=["hide-input"]
def draw(target):
    chances = [f"{kind} {means(COLLAPSE, kind, target)[2]:.0f}%" for kind in COLOUR_OF]
    return Frame(
        {kind: (range(years), first_runs["depensation", kind, target]) for kind in COLOUR_OF},
        note=f"Aiming at {target} t a year. Collapses in {runs} runs: {', '.join(chances)}.",
    )


explorer(
    draw,
    sorted(targets),
    slider="Target (t a year)",
    xlabel="Year",
    ylabel="Opening stock (tonnes)",
    caption="One stock with depensation, under three rules and the same hundred shocks.",
    start=msy,
)

# %% tags=["hide-input"]
fig, axes = subplots(2, 2, sharex=True, sharey=True, figsize=(5.4, 4.8))
for place, (name, ax) in enumerate(zip(laws, axes.flat, strict=True)):
    for kind, colour in COLOUR_OF.items():
        trade = np.array([[means(m, kind, t)[place] for m in (CATCH, COLLAPSE)] for t in targets])
        ax.plot(*trade.T, ".-", color=colour, linewidth=1, label=kind)
        ax.plot(*trade[0], "s", color=colour, markersize=5)
    ax.set(title=name, xticks=[25, 50, 75, 100], yticks=[0, 50, 100])
for kind, spot in zip(COLOUR_OF, [(45, 92), (70, 45), (72, -11)], strict=True):
    label(axes[1, 1], *spot, kind, COLOUR_OF[kind], offset=(1, 0))
label(axes[0, 0], 45, 92, "aiming at the MSY", GREY, offset=(2, 0))
axes[0, 0].set(ylim=(-20, 105), xlim=(20, 108))
fig.supxlabel("Mean catch (t a year)", size="medium")
fig.supylabel("Chance of collapse in 100 years (%)", size="medium")
figure(
    fig,
    "trade",
    "Yield against risk. Each curve starts at a square, where the target is the MSY, and each dot "
    "lowers the target by 10 t. The best place to be is the lower right corner.",
    "Four panels. In each, the quota's curve starts at the upper left, runs down to the right and "
    "then turns back. The effort's does so too under depensation and the Allee law. The "
    "escapement's lies along the bottom.",
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
for kind, which in (("quota", slice(4)), ("effort", slice(2, 4))):
    assert (means(CATCH, kind, 90) > means(CATCH, kind) + 3)[which].all()
    assert (means(COLLAPSE, kind, 90) < means(COLLAPSE, kind) - 3)[which].all()
assert all((means(CATCH, kind, 50) < means(CATCH, kind, 70)).all() for kind in COLOUR_OF)
say(
    "Where the MSY is dangerous, the first step down costs nothing: it lowers the risk and *raises*"
    " the mean catch. For the logistic stock, a quota of 80 t lands "
    f"{means(CATCH, 'quota', 80)[1]:.0f} t a year, and one of 100 t only "
    f"{means(CATCH, 'quota')[1]:.0f} t. Further down, safety has to be bought with fish."
)

# %% [markdown]
# ### Other kinds of shock
#
# How much of this is due to our kind of shock? Here are two others. The weather may strike only
# the year's growth, so that $x_{t+1} = s_t + Z_t F(s_t)$. Or bad years may come in spells: each
# year's $\epsilon$ keeps a share $\rho$ of the last one, its *autocorrelation*, with its standard
# deviation still 1.


# %%
def collapses_under(name, kind, size, growth_only=False, rho=0, runs=runs):
    """Which runs collapse when a rule aims at the MSY, under a kind of shock."""
    law, normal = laws[name], np.random.default_rng(seed).standard_normal((years - 1, runs))
    start, rules = three_rules(law, msy)
    stock, weather = start * np.ones(runs), normal[0]
    stocks = [stock]
    for year, news in enumerate(normal):
        if year > 0:
            weather = rho * weather + (1 - rho**2) ** 0.5 * news
        shock = np.exp(size * weather - size**2 / 2)
        left = np.clip(stock - np.maximum(rules[kind](stock), 0), 0, law.k)
        stock = left + shock * law(left) if growth_only else shock * grow(law, left)
        stocks.append(stock)
    return 100 * collapsed(np.array(stocks))


# %% tags=["hide-input"]
weathers = {
    "the stock, as above": {"size": 0.1},
    "growth alone": {"size": 0.1, "growth_only": True},
    "growth alone, harder": {"size": 0.3, "growth_only": True},
    Tex(r"the stock, with $\rho = 0.5$"): {"size": 0.1, "rho": 0.5},
}
opening, rows_by_weather, chances_by_weather = three_rules(laws["depensation"], msy)[0], [], []
for struck, weather in weathers.items():
    lost_runs = [collapses_under("depensation", kind, **weather) for kind in COLOUR_OF]
    tonnes = np.expm1(weather["size"] ** 2) ** 0.5 * (msy if "growth_only" in weather else opening)
    rows_by_weather.append([struck, weather["size"], f"{tonnes:.0f}", *map(estimate, lost_runs)])
    chances_by_weather.append([each.mean() for each in lost_runs])
by_quota, by_effort, by_escapement = np.transpose(chances_by_weather)
assert np.isclose(by_effort[0], means(COLLAPSE, "effort")[2])  # The same model as before.
assert (by_effort[1:3] == 0).all() and by_effort[3] > 1.7 * by_effort[0]
assert (by_quota > by_effort).all() and (by_effort >= by_escapement).all()
table(
    rows_by_weather,
    ["The shock strikes", Tex(r"$\sigma$"), "In tonnes", "Quota", "Effort", "Escapement"],
    "The chance of collapse in per cent, for the stock with depensation and each rule at the MSY. "
    "The tonnes are the standard deviation of one year's shock at the MSY state.",
)

# %% [markdown]
# No rule overtakes another, but the numbers change greatly. The MSY effort loses no run when the
# shocks strike growth alone, where they are far smaller in tonnes. When bad years come in spells,
# it loses about twice as many as before. So a chance of collapse means little without the kind of
# shock that gave it.

# %% [markdown]
# ## The best rule
#
# So far we have compared three rules that we thought of. Now let an owner choose *any* escapement
# at each stock, to get the greatest mean of discounted profit. The owner sees the stock exactly,
# and does not mind an uneven income.
#
# Take the price of a tonne as the unit of money. As in the primer, a tonne caught at a stock $x$
# earns the net price $m(x) = 1 - b/x$, where $b$ is the break-even stock. Fishing down from $x$ to
# $s$ earns the integral of that, which is $P(x) - P(s)$ with $P(x) = x - b\ln x$. If fishing costs
# nothing, then $b = 0$ and the profit is just the catch.
#
# Let $V(x)$ be the *value* of a stock: all that it will earn under the best rule, discounted to
# today. It is this year's profit, plus the mean value of next year's stock, discounted by one year.
# That is **Bellman's equation**, in which $\mathbb{E}$ is the mean over the shock:
#
# $$
# \begin{aligned}
# V(x) &= P(x) + \max_{0 \le s \le x} W(s), \\
# W(s) &= \frac{\mathbb{E}\,V(Z\,G(s))}{1 + \delta} - P(s).
# \end{aligned} \tag{8}
# $$
#
# Here $W(s)$ is the gain from leaving $s$ in the sea, and not selling it. The unknown $V$ stands on
# both sides, so we use *value iteration*. Guess $V = 0$, work out the right side, take that as the
# next guess, and repeat. After $n$ rounds we have the value of a fishery with $n$ years to run, and
# discounting makes that settle down.
#
# We do this on a grid of stocks, and take the mean over nine shocks, weighted to stand for
# [equation 7](#equation-7). Every escapement on the grid from 0 to $x$ competes, so nothing tells
# the rule what shape to have.

# %%
points, nodes = 2001, 9


def best_rule(law, discount, sigma=0, break_even=0, step=1):
    """A grid of stocks, the best escapement from each, and the value of each."""
    grid = np.linspace(1e-12, 2, points) * law.k
    sale = grid - break_even * np.log(grid)  # P
    normal, weights = np.polynomial.hermite_e.hermegauss(nodes if sigma else 1)
    shocks = np.exp(sigma * step**0.5 * normal - sigma**2 * step / 2)
    next_stocks = np.outer(shocks, grow(law, grid, step))
    value, change = np.zeros(points), np.inf
    while change > 1e-6 * law.k:
        future = weights @ np.interp(next_stocks, grid, value) / weights.sum()
        gain = future / (1 + discount * step) - sale  # W
        most = np.maximum.accumulate(gain)  # The greatest W at or below each stock.
        value, change = sale + most, np.abs(sale + most - value).max()
    return grid, np.maximum.accumulate(np.where(gain == most, grid, 0)), value


# %% tags=["hide-input"]
discount, spacing = 0.05, 2 * capacity / (points - 1)
fig, ax = subplots(xlabel="Opening stock x (tonnes)", ylabel="Best escapement s (tonnes)")
for name, colour, width in (("Allee", PURPLE, 6), ("depensation", RED, 3), ("logistic", BLUE, 1.2)):
    grid, left, _ = best_rule(laws[name], 0.1, sigma)
    ax.plot(grid[grid <= capacity], left[grid <= capacity], color=colour, lw=width, label=name)
    label(ax, capacity, left[-1], name, colour, offset=(-1, 5 if name == "Allee" else -4))
label(ax, 300, 300, "no fishing", GREY, offset=(-5, 5))
label(ax, 230, 0, "take everything", GREY, offset=(5, 1))
ax.set_ylim(-20, 740)
figure(
    fig,
    "rule",
    Tex(
        r"The best rule for three of our laws, with $\sigma = 0.1$, no cost, and an impatient "
        r"owner, $\delta = 0.1$. On the diagonal, every fish is left."
    ),
    "Three lines climb the diagonal and then turn level. The lines for depensation and the Allee "
    "law first run along zero, and then jump up to the diagonal.",
)

# %% [markdown]
# ### Logistic growth: a constant escapement
#
# For the logistic law, the computer has found one of our three rules: do not fish below a certain
# stock, and take everything above it. This is the result of [Reed
# (1979)](../book/references.md#reed1979), and [equation 8](#equation-8) shows why. The gain $W$
# does not depend on $x$. If it has a single peak, the owner goes as near to that peak as the stock
# allows.
#
# Where is the peak? With no cost, a tonne sold today earns 1. Left in the sea, it becomes
# $Z\,(1 + F'(s))$ tonnes, which are sold next year if the fishery is open. The mean of $Z$ is 1, so
# the owner is content when
#
# $$ \frac{1 + F'(s)}{1 + \delta} = 1. $$
#
# That says $F'(s) = \delta$: the last fish must grow as fast as money. For $\delta < r$, the **best
# escapement** is

# %%
(s_best,) = sp.solve(growth.diff(s) - delta, s)
equation(r"s_\delta", s_best, "k*(r - delta)/(2*r)", tag="9")

# %% tags=["hide-input"]
by_formula = float(s_best.subs({r: 0.5, k: capacity, delta: discount}))
found = {size: best_rule(Logistic(0.5, capacity), discount, size) for size in (0, 0.05, 0.1, 0.3)}
for size, (grid, left, _) in found.items():
    assert np.allclose(left, np.minimum(grid, left[-1]))  # A constant escapement.
    assert abs(left[-1] - by_formula) < 1 if size <= 0.1 else left[-1] > by_formula + 10
table(
    [[size, f"{left[-1]:.0f}"] for size, (_, left, _) in found.items()],
    [Tex(r"Shocks $\sigma$"), "Escapement by value iteration (t)"],
    Tex(
        rf"With $r = 0.5$, $k = 1000$ and $\delta = 0.05$, equation 9 gives {by_formula:.0f} t. In "
        "each of these cases the best rule is a constant escapement."
    ),
)

# %% [markdown]
# Shocks that are small beside a year's growth leave the best escapement where it was. Larger ones
# often close the fishery, which our argument left out. A fish is worth more than its price in a
# closed year, or the owner would sell it. So it pays to leave a few more. A finer grid moves the
# table's last row by a tonne or two.
#
# ### A cost, and shorter steps
#
# Does this agree with the primer, where time runs smoothly? Let a step last $\Delta$ years, so that
# $G(s) = s + \Delta F(s)$ and the interest is $\delta\Delta$. With a cost, a tonne earns $m(s)$ if
# it is sold now. If it is left, it becomes $G'$ tonnes that each earn $m(G)$. The two balance when
#
# $$ \frac{G'(s)\,m(G(s))}{1 + \delta\Delta} = m(s). \tag{10} $$
#
# Here $G' = 1 + \Delta F'$, and for a short step $m(G) \approx m + \Delta m'F$. Multiply out, drop
# the term in $\Delta^2$, and what is left is $F'm + m'F = \delta m$. That is the primer's [golden
# rule](primer.py#equation-13), which treats the stock as capital ([Clark and Munro,
# 1975](../book/references.md#clark1975)). We try it on [Clark's Pacific
# halibut](growth_laws.py#figure-clark), with $r = 0.71$, a capacity of 80.5 million kg, a
# break-even stock of 17.5 million kg, $\delta = 0.1$ and no shocks.

# %%
b, Delta = sp.symbols("b Delta", positive=True)
net_price = 1 - b / s
tomorrow = (1 + Delta * growth.diff(s)) * net_price.subs(s, s + Delta * growth)
balance = tomorrow / (1 + delta * Delta) - net_price
golden_rule = (net_price * growth).diff(s) - delta * net_price
assert sp.cancel(balance.diff(Delta).subs(Delta, 0) - golden_rule) == 0

halibut = Fishery(Logistic(r=0.71, k=80.5e6), price=1, cost=17.5e6)
clark = {r: halibut.growth.r, k: halibut.growth.k, b: halibut.cost, delta: 0.1}
imbalance = sp.lambdify((s, Delta), balance.subs(clark))
steps = {"a year": 1, "a quarter": 1 / 4, "a month": 1 / 12, "a day": 1 / 365, "an hour": 1 / 8760}
roots = {name: brentq(imbalance, clark[b], clark[k], step) for name, step in steps.items()}
iterated = {
    name: best_rule(halibut.growth, clark[delta], break_even=clark[b], step=steps[name])
    for name in ("a year", "a quarter", "a month")
}
smooth = halibut.optimum(clark[delta]).stock
say(f"In smooth time, the golden rule keeps {smooth:,.0f} kg.")

# %% tags=["hide-input"]
halibut_spacing = spacing * clark[k] / capacity
levels = {}
for name, (grid, left, _) in iterated.items():
    assert np.allclose(left, np.minimum(grid, roots[name]), rtol=0, atol=halibut_spacing)
    levels[name] = f"{round(left[-1], -4):,.0f}"
assert all(0 < 1 - roots[name] / smooth < 0.06 * step for name, step in steps.items())
table(
    [[name, f"{root:,.0f}", levels.get(name, "not run")] for name, root in roots.items()],
    ["Step", "Equation 10 (kg)", "Value iteration (kg)"],
    "The best escapement of halibut tends to that stock as the step shrinks. Value iteration "
    f"finds that rule to within its grid, whose points are {halibut_spacing:,.0f} kg apart.",
)

# %% [markdown]
# ### When the owner gives up
#
# Look again at [the best rules](#figure-rule). Under depensation and the Allee law they have a
# third part: below some stock, the owner takes every fish. A small stock of this kind grows slowly
# or not at all, and the wait for it to recover is not worth the interest. We call that level the
# *give-up stock*. The golden rule cannot show it: that says where to hold a stock, and not whether
# a small one is worth bringing there.
#
# [Clark (1973)](../book/references.md#clark1973) showed that an owner can find it best to exhaust
# a stock. A start at which two long-run plans tie, as they do here, goes back to [Skiba
# (1978)](../book/references.md#skiba1978).
#
# We keep to free fishing, for with a cost the last fish would never pay. Without shocks there is
# then a second way to the answer. Emptying the sea earns $x$. Rebuilding means waiting $n$ years,
# until the stock has grown to some $x_n \ge s_\delta$, and then holding the escapement at
# $s_\delta$, the larger stock at which $F' = \delta$. That earns $x_n - s_\delta$ at once and
# $F(s_\delta)$ in each later year, which adds up to $F(s_\delta)/\delta$ when discounted. So the
# owner gives up if
#
# $$ x > \frac{x_n - s_\delta + F(s_\delta)/\delta}{(1 + \delta)^n}. \tag{11} $$


# %%
def give_up_stock(law, discount):
    """The largest stock on a grid that is better sold than rebuilt, by equation 11."""
    starts = np.linspace(0, law.k, points)
    surplus = law(starts) / discount - starts  # Greatest where F' equals the discount rate.
    hold = starts[surplus.argmax()]
    stock, rebuilt = starts, np.zeros(points)
    for wait in range(round(8 / discount)):  # Any later profit is discounted to almost nothing.
        worth = (stock + surplus.max()) / (1 + discount) ** wait
        rebuilt = np.maximum(rebuilt, np.where(stock >= hold, worth, 0))
        stock = grow(law, stock)
    return starts[starts >= rebuilt].max()


# %% tags=["hide-input"]
def emptied(rule):
    """The give-up stock of a rule from value iteration, which must have the three parts."""
    grid, left, _ = rule
    edge = grid[left < spacing / 2].max()
    assert np.allclose(left, np.where(grid <= edge, 0, np.minimum(grid, left[-1])))
    return edge


limits, give_up = {}, {}
fig, ax = subplots(xlabel="Discount rate δ (per year)", ylabel="Give-up stock (tonnes)")
for name, colour in (("depensation", RED), ("Allee", PURPLE)):
    limits[name] = (laws[name](fine[1:]) / fine[1:]).max()
    rates = np.r_[0.05, 0.08, 0.1, 0.12, limits[name] * np.r_[0.85, 0.9, 0.95, 0.98, 0.999]]
    give_up[name] = {rate: give_up_stock(laws[name], rate) for rate in rates}
    dots = {rate: emptied(best_rule(laws[name], rate)) for rate in rates[[0, 2, 5, 8]]}
    assert all(abs(edge - give_up[name][rate]) <= 2 * spacing for rate, edge in dots.items())
    assert (np.diff(list(give_up[name].values())) >= 0).all()
    assert emptied(best_rule(laws[name], 1.001 * limits[name])) > capacity
    ax.plot(rates, list(give_up[name].values()), color=colour, label=name)
    ax.plot(list(dots), list(dots.values()), "o", color=colour, label=f"{name}, iterated")
    ax.axvline(limits[name], color=colour, linewidth=0.8, linestyle=":")
    label(ax, 0.05, give_up[name][0.05], name, colour, offset=(3, 9))
ax.set(xlim=(0.04, 0.18), ylim=(0, 650))
figure(
    fig,
    "give-up",
    "Below its curve, a stock is worth more sold than rebuilt. Right of its dotted line, every "
    "stock is. The curves are from equation 11 and the dots from value iteration, without shocks.",
    "Two curves that rise ever more steeply, each to an upright dotted line. The Allee curve "
    "starts from 200 tonnes, and the depensation curve from near zero.",
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
gamble = emptied(best_rule(laws["Allee"], discount, sigma))
assert give_up["depensation"][0.05] > 0 and give_up["Allee"][0.1] > laws["Allee"].threshold + 20
assert gamble < laws["Allee"].threshold - 20
say(
    rf"Under depensation the owner gives up below about {give_up['depensation'][0.05]:.0f} t at "
    rf"$\delta = 0.05$, and below about {give_up['depensation'][0.1]:.0f} t at $\delta = 0.1$. "
    rf"Under the Allee law the two stocks are {give_up['Allee'][0.05]:.0f} t and "
    f"{give_up['Allee'][0.1]:.0f} t: an impatient owner empties a sea that could have recovered. "
    r"Once $\delta$ passes the greatest growth per head, $F(s)/s$, no stock grows as fast as "
    f"money, and all are sold. That happens at {limits['depensation']:.3f} and "
    f"{limits['Allee']:.3f}.\n\n"
    r"Shocks can give hope. With $\sigma = 0.1$ and $\delta = 0.05$, the Allee owner holds on down "
    f"to about {round(gamble, -1):.0f} t, below the threshold, since a few good years may lift the "
    "stock over it."
)

# %% [markdown]
# ## What it means for the papers
#
# ### The MSY effort under depensation
#
# [The depensation paper](depensation.py) works with $F(s) = rs^2(1 - s/k)$. The effort that holds a
# stock steady is $F(s)/(qs)$, an arch. Its top is the *fold*, the effort beyond which every stock
# dies out. Any smaller effort holds two stocks, and the lower is a tipping point. The MSY is where
# $F' = 0$. Its stock, its effort (as the paper rightly finds) and that effort's tipping point are

# %%
depensatory = Depensation(r, k, a=2)(s)
holding = depensatory / (q * s)
(s_msy,), (s_fold,) = sp.solve(depensatory.diff(s), s), sp.solve(holding.diff(s), s)
E_msy, E_fold = holding.subs(s, s_msy), holding.subs(s, s_fold)
tipping, _ = sp.solve(holding - E_msy, s)
equation(
    [
        (r"s_\text{MSY}", s_msy, "2*k/3"),
        (r"E_\text{MSY}", E_msy, "2*r*k/(9*q)"),
        (r"s_\text{tipping}", tipping, "k/3"),
    ],
    tag="12",
)

# %% [markdown]
# The fold is at $s = k/2$, and its effort is not much greater:

# %%
equation(r"E_\text{fold}/E_\text{MSY}", E_fold / E_msy, "9/8")
say(
    f"So there are two margins. The effort can rise by only {float(E_fold / E_msy) - 1:.1%}, but "
    "the stock must halve before it tips, which sounds safe."
)


# %% [markdown]
# Is it? We start our stock with depensation at its MSY state, and fish it with a constant effort.


# %%
def risk_of_effort(share, sigma, step=1):
    """Which runs collapse at this share of the MSY effort. In a step, the catch is q E s step."""
    peak = Fishery(laws["depensation"]).msy()
    pressure = share * peak.effort * step
    start = np.full(np.shape(share), peak.stock + peak.harvest * step)
    stocks, _ = simulate(
        laws["depensation"], lambda x: x * pressure / (1 + pressure), start, sigma, step
    )
    return 100 * collapsed(stocks)


shares, sizes = [0.7, 0.8, 0.9, 1, 1.125], [0.05, 0.1, 0.15]
risks = {
    (share, size): lost
    for size in sizes
    for share, lost in zip(shares, risk_of_effort(np.c_[shares], size), strict=True)
}
table(
    [[f"{100 * share:g}%", *(estimate(risks[share, size]) for size in sizes)] for share in shares],
    ["Effort", *(Tex(rf"$\sigma = {size}$") for size in sizes)],
    "The chance of collapse within 100 years, in per cent, at each share of the MSY effort. The "
    "last row is the fold.",
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
monthly = risk_of_effort(1, sigma, step=1 / 12)
depensatory_fishery = Fishery(laws["depensation"])
kept_yield = (
    depensatory_fishery.equilibria(0.8 * depensatory_fishery.msy().effort)[-1].harvest / msy
)
assert risks[1, 0.05].mean() < 2
assert risks[1, 0.1].mean() > 20 and monthly.mean() > 20 and risks[1, 0.15].mean() > 50
assert risks[0.8, 0.1].mean() < 1 and risks[0.8, 0.15].mean() > 5
say(
    r"With $\sigma = 0.05$ the MSY effort is fairly safe. With $\sigma = 0.1$ it loses the stock "
    f"in {risks[1, 0.1].mean():.0f}% of centuries. The yearly step is not to blame: monthly steps, "
    f"which are nearer to the paper's smooth time, give {monthly.mean():.0f}%. A fifth less effort "
    f"removes nearly all of that risk, and gives up only {1 - kept_yield:.0%} of the steady yield. "
    r"With $\sigma = 0.15$, even that is not enough."
)

# %% [markdown]
# This is no error in the paper, whose model has no shocks. Nor is it a forecast for the paper's
# fishery, Lake Tana, since the speed of growth and the size and [kind of the
# shocks](#other-kinds-of-shock) are ours. It shows that a stable optimum need not be a safe one.
#
# ### An error in the measured stock
#
# The best rule needs to know the stock, and nobody can count fish. [Clark and Kirkwood
# (1986)](../book/references.md#clark1986) found the best rule when the quota is set before the
# stock is known, and [Sethi and others (2005)](../book/references.md#sethi2005) that an error in
# the survey acts unlike other noise. We only ask how our rule fares.
#
# Suppose that a survey reports $Mx$ in place of $x$. The error $M$ is drawn afresh each year like
# $Z$, but has a size of its own. The manager believes the survey, and the fleet lands whatever is
# allowed, if the fish are there. While the fishery is open, the catch is $Mx - s_\delta$, and so
# the true escapement is
#
# $$ s = s_\delta - (M - 1)\,x. \tag{13} $$
#
# The whole error of the survey comes out of the fish that were meant to be left. We compare this
# with a constant effort, which needs no survey: the most profitable of those that take 10%, 12%,
# and so on to 20% of the stock. Both start from the best rule's steady state, with $\sigma = 0.1$,
# $\delta = 0.05$ and no cost.

# %%
best = {name: best_rule(laws[name], discount, sigma) for name in ("logistic", "depensation")}


def surveyed(rule, tau):
    """The same rule, applied to a stock that is measured with errors of size tau."""
    rng = np.random.default_rng([seed, 1])
    return lambda x: rule(x * rng.lognormal(-(tau**2) / 2, tau, x.shape))


def best_catch(name):
    grid, left, _ = best[name]
    return lambda x: x - np.interp(x, grid, left)


def outcome(name, rule):
    """Each run's discounted catch, and whether it collapses."""
    stocks, catches = simulate(laws[name], rule, grow(laws[name], best[name][1][-1]))
    return (1 + discount) ** -np.arange(years) @ catches, 100 * collapsed(stocks)


survey_errors, outcomes = (0, 0.1, 0.15, 0.2, 0.3), {}
for name in best:
    for tau in survey_errors:
        outcomes[name, tau] = outcome(name, surveyed(best_catch(name), tau))
    efforts = [outcome(name, lambda x, u=u: u * x) for u in np.linspace(0.1, 0.2, 6)]
    outcomes[name, "effort"] = max(efforts, key=lambda result: result[0].mean())

# %% tags=["hide-input"]
cases = {tau: f"best rule, error {tau:.0%}" for tau in survey_errors}
cases["effort"], overturned = "constant effort", {}
for name in best:
    worth, risk = ({c: outcomes[name, c][i].mean() for c in cases} for i in (0, 1))
    grid, left, value = best[name]
    promised = np.interp(grow(laws[name], left[-1]), grid, value) * (1 - (1 + discount) ** -years)
    assert abs(worth[0] - promised) < 4 * error(outcomes[name, 0][0])  # As value iteration says.
    assert worth[0] > worth[0.1] > 0.97 * worth[0] and risk[0.1] < 1
    assert worth[0.1] > worth["effort"] > worth[0.2] and risk[0.2] > risk["effort"] + 5
    assert risk[0.3] > 50
    falling = [-worth[tau] for tau in survey_errors]
    overturned[name] = np.interp(-worth["effort"], falling, survey_errors)
    table(
        [
            [
                text,
                f"{worth[c]:.0f} ± {error(outcomes[name, c][0]):.0f}",
                estimate(outcomes[name, c][1]),
            ]
            for c, text in cases.items()
        ],
        ["Rule", "Discounted catch (t)", COLLAPSE],
        f"The {name} stock, with errors in the survey.",
    )

# %% jupyter={"source_hidden": true} tags=["remove-input"]
say(
    "For these two stocks, an error of 10% costs little. But the best rule earns less than a plain "
    f"constant effort once the error passes about {overturned['logistic']:.0%} for the logistic "
    f"stock, and {overturned['depensation']:.0%} under depensation, reading between the rows."
)

# %% [markdown]
# At 20% it is the more dangerous too, since one hopeful survey can give away most of the sea. That
# comparison is kind to the effort, for we let it take an exact share, and a real fleet's
# catchability varies too. Exercise 3 looks for a remedy.
#
# ## What we learned
#
# - Rules with the same steady yield differ in [what they do after a bad year](#equation-4). A quota
#   at the MSY stands on a [knife edge](#equation-6).
# - With our shocks, that quota collapsed most runs under all four laws. The MSY effort was safe
#   only under the two without depensation. A constant escapement was safe under all four, at the
#   price of an uneven catch.
# - Those risks depend on [the kind of shock](#other-kinds-of-shock). Under depensation the MSY
#   effort was safe when shocks struck only growth, and less safe when bad years came in spells.
# - Where collapse is likely, [a lower target](#figure-trade) can catch more.
# - For our logistic stocks, the best of all rules is a [constant escapement](#equation-9). With
#   depensation and free fishing, the owner [empties a small stock](#figure-give-up), and the more
#   impatient the owner, the larger that stock.
# - The best rule is only as good as the [survey](#equation-13) behind it.
#
# We gave the manager the true growth law, and a wrong one would give other numbers. [QuantEcon's
# lecture](../book/references.md#quantecon) on quotas and MSY lets the shocks strike only the
# growth of a logistic stock. There too the MSY quota often collapses it, and the MSY effort does
# not.
#
# ## Try your own values
#
# Write any rule as a function of the opening stock. This one takes half of whatever is above 600 t.
# If you try a faster law, check first that $G' > 0$ below capacity.

# %% tags=["inputs"]
mine = judge(*simulate(laws["Allee"], lambda x: (x - 600) / 2, start=800, sigma=0.1))
table([map(estimate, mine.values())], list(mine), "Your rule.")

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a margin of safety
#
# Our logistic stock, with $k = 1000$ t and an MSY of 100 t a year, is steady under a quota of 90%
# of the MSY. How many tonnes of escapement can it lose, once, and still recover? What quota would
# double that margin?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
ours = {r: laws["logistic"].r, k: capacity}
margin = (upper - lower).subs(ours)
now = float(margin.subs(h, 90))
answers.number(
    "1a",
    "How many tonnes can it lose?",
    now,
    unit="t",
    slips={
        "That only reaches the MSY stock. The tipping point is lower.": now / 2,
        "That is the tipping point itself. How far above it is the stock?": lower.subs(
            ours | {h: 90}
        ),
        "That is the steady escapement. It cannot lose all of it.": upper.subs(ours | {h: 90}),
    },
)
answers.number(
    "1b",
    "What quota, in tonnes a year, doubles that margin?",
    sp.solve(margin**2 - (2 * now) ** 2, h)[0],
    slips={
        "The margin goes as a square root, so twice the cut is too little.": msy - 2 * (msy - 90)
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# It recovers if it stays above the tipping point. By [equation 2](#equation-2), the margin is
#
# $$ s_+ - s_- = kD = k\sqrt{1 - h/\text{MSY}}. $$
#
# Because of the square root, twice the margin needs four times the cut: a quota of 60%. The first
# tonnes of caution buy the most room.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
margins = {t: float(margin.subs(h, t)) for t in (90, 60)}
assert np.allclose(list(margins.values()), capacity * 0.1**0.5 * np.array([1, 2]))
steady, _ = three_rules(laws["logistic"], 90)
for loss, dies in ((margins[90] - 5, False), (margins[90] + 5, True)):
    path, _ = simulate(laws["logistic"], lambda x: 90, steady - loss, sigma=0, runs=1)
    assert collapsed(path).item() == dies
say(f"The margin is {margins[90]:.0f} t for a quota of 90 t, and {margins[60]:.0f} t for 60 t.")

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A manager defends a quota at the MSY of a logistic stock:
#
# 1. The shocks have mean 1, so they add as many fish as they take.
# 2. If the mean escapement is $k/2$, the mean growth is $F(k/2)$, which is the MSY.
# 3. So on average the growth pays for the quota, and the mean stock stays where it is.
#
# Which step is wrong?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
varied = np.array([350, 550, 600])
shortfall = msy - laws["logistic"](varied).mean()
draws, masses = np.polynomial.hermite_e.hermegauss(nodes)
mean_shock = np.average(np.exp(sigma * draws - sigma**2 / 2), weights=masses)
answers.step(
    "2",
    "Which is the first wrong step?",
    [np.isclose(mean_shock, 1), np.isclose(shortfall, 0), shortfall <= 0],
    hints={
        1: "Equation 7 is built so that the mean of the shock is exactly 1.",
        3: "That would follow, if the mean growth were the MSY. Look earlier.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 2 takes the growth at the mean for the mean of the growth. But $k/2$ is the top of the arch,
# so a good year lowers the growth just as a bad one does. Take the mean of
# [equation 6](#equation-6). If the escapement has mean $k/2$ and variance $v$, then
#
# $$ \mathbb{E}\,F(s) = \text{MSY} - \frac{r}{k}\,v. $$
#
# The growth falls short of the quota whenever the escapement varies at all. A constant escapement
# nearly gets the MSY because it keeps $v$ near zero.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert varied.mean() == capacity / 2 and np.isclose(shortfall, 0.4 / capacity * varied.var())
say(
    f"Escapements of 350, 550 and 600 t average 500 t, but their growth is {shortfall:.1f} t short."
)

# %% [markdown]
# ### Exercise 3: a rule for a bad survey
#
# The survey's error is 30%. Keep the best rule, but never allow more than a quarter of the
# measured stock to be caught. What does that do to the discounted catch and to the risk, and why?
# Does it beat a constant effort?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
x, M = sp.symbols("x M", positive=True)
measured, cap = M * x, sp.Rational(1, 4)
answers.formula(
    "3",
    Tex("The stock is $x$ and the survey reports $Mx$. What is the least escapement with the cap?"),
    x - cap * measured,
    over={x: (100, 1000), M: (0.3, 3)},
    slips={
        "The cap is a share of the measured stock, and not of the true one.": x - cap * x,
        "That is what the manager believes is left. The catch comes from the true stock.": (
            measured - cap * measured
        ),
        "That is the greatest catch. What does it leave?": cap * measured,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The catch is now at most $Mx/4$, so the escapement is at least $(1 - M/4)\,x$. A survey that
# doubles the stock costs half of the fish. By [equation 13](#equation-13), it would have emptied a
# stock above $s_\delta$ before. The rule still closes the fishery when the stock looks small. For
# both stocks it earns more than without the cap, and risks far less. But it does not out-earn a
# constant effort: it loses for the logistic stock, and at best ties under depensation. What it
# buys there is safety.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
rows = []
for name in best:
    capped = outcome(name, surveyed(lambda x, n=name: np.minimum(best_catch(n)(x), x / 4), 0.3))
    before = outcomes[name, 0.3]
    assert capped[0].mean() > before[0].mean() and capped[1].mean() < before[1].mean() / 10
    steady_effort = outcomes[name, "effort"]
    lead, doubt = (capped[0] - steady_effort[0]).mean(), 3 * error(capped[0] - steady_effort[0])
    if name == "logistic":
        assert lead < -doubt
    else:
        assert lead < doubt and capped[1].mean() < steady_effort[1].mean() - 3
    for text, (earned, fell) in (("capped", capped), ("constant effort", steady_effort)):
        rows.append([name, text, f"{earned.mean():.0f} ± {error(earned):.0f}", estimate(fell)])
table(
    rows,
    ["Law", "Rule", "Discounted catch (t)", COLLAPSE],
    "The capped rule with an error of 30%, beside the best constant effort.",
)
