# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A primer on fishery economics
#
# For almost five centuries, fleets came to Newfoundland for its cod. In July 1992 Canada closed the
# fishery, because the cod were nearly gone, and about 30,000 people in the province lost their
# work. Better gear had made the fish ever easier to find and to catch. Officials had judged the
# stock larger than it was, and so had allowed more fishing than it could bear
# ([Cod Moratorium](https://www.heritage.nf.ca/articles/economy/moratorium.php), in our
# [references](../book/references.md#codmoratorium)).
#
# Nobody wanted that ending, least of all the fishers. This chapter asks three questions about it.
#
# 1. How many fish can be taken each year, for ever?
# 2. Why would a fleet take more, when that leaves it poorer?
# 3. Why can a stock collapse suddenly, and not just dwindle?
#
# One differential equation goes a long way with all three. You need calculus, and no knowledge of
# fisheries; the [glossary](../book/glossary.md) collects the terms. This chapter audits no paper.
# Its results are classical, and we credit the main ones as we reach them; only the bay and the
# telling are ours.

# %% tags=["hide-input"]
from dataclasses import dataclass, replace

import numpy as np
import sympy as sp
from scipy.optimize import minimize_scalar

from fishlib import Allee, Depensation, Fishery, GrowthLaw, Logistic, answers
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

# %% [markdown]
# ## The bay
#
# We follow one invented fishery, *the bay*. The formulas hold for any positive values, except where
# we give a condition. The figures use the values in this table, with mass in tonnes (t) and money
# in thousands of dollars.
#
# | Symbol | Meaning | In the bay |
# |---|---|---|
# | $x$ | the *stock*: the mass of all the fish | in t |
# | $E$ | *effort*: how much fishing is done | in boats |
# | $r$ | growth per head of a very small stock | 0.8 a year |
# | $k$ | *carrying capacity*: the stock that the sea supports unfished | 1000 t |
# | $q$ | *catchability*: the share of the stock that one boat takes | 0.01 a year |
# | $p$ | the price of a tonne of fish | 5 |
# | $c$ | the cost of one boat for a year | 12 |

# %%
x, r, k, E, q, p, c, delta = sp.symbols("x r k E q p c delta", positive=True)

values = {r: 0.8, k: 1000, q: 0.01, p: 5, c: 12}
bay = Fishery(Logistic(values[r], values[k]), values[q], price=values[p], cost=values[c])

# %% [markdown]
# ## Growth
#
# Write $F(x)$ for the tonnes that a stock $x$ adds in a year, by birth and growth less natural
# death. A small stock has food to spare, and grows like money at interest $r$, so $F(x)$ is close
# to $rx$. A large one is crowded, and at $k$ it stops growing. The simplest way to have both is to
# let the *growth per head*, $F(x)/x$, fall in a straight line from $r$ to zero. That is the
# *logistic law*:

# %%
growth = Logistic(r, k)(x)
equation("F(x)", growth, "r*x*(1 - x/k)", tag="1")

# %% tags=["hide-input"]
stocks, years = np.linspace(0, values[k], 201), np.linspace(0, 12, 121)
fig, (curve_ax, time_ax) = subplots(2)
curve_ax.plot(stocks, bay.growth(stocks), label="growth")
curve_ax.set(xlabel="Stock x (tonnes)", ylabel="Growth F(x) (t a year)", ylim=(0, None))
for start in (20, 300, 1300):
    time_ax.plot(years, bay.trajectory(start, 0, years), color=BLUE, label=f"from {start}")
label(time_ax, 12, values[k], "capacity k", offset=(-2, 4))
time_ax.set(xlabel="Time (years)", ylabel="Stock x (tonnes)", ylim=(0, None))
figure(
    fig,
    "growth",
    "Above: growth is greatest at half of capacity. Below: unfished, any stock that is not zero "
    "tends to capacity.",
    "An arch of growth against stock, and three paths in time that level off at 1000 tonnes.",
)

# %% [markdown]
# A full sea adds nothing. It is a thinned stock that grows, and that growth is what a fishery
# lives on.
#
# ## Harvest
#
# Suppose that the catch doubles if we double the boats, and also if we double the fish among them.
# Then the *harvest*, in tonnes a year, is $qEx$. The stock changes by growth less harvest. We write
# $\dot x$ for its rate of change, $dx/dt$:

# %%
fishery = Fishery(Logistic(r, k), q=q)
rate = fishery.rate(x, E)
equation(r"\dot x", rate, "r*x*(1 - x/k) - q*E*x", tag="2")

# %% [markdown]
# That is the whole model, which is that of [Schaefer (1954)](../book/references.md#schaefer1954).
# Before solving anything, let us send three fleets into an unfished bay, and watch what each one
# lands.

# %% tags=["hide-input"]
seasons = np.linspace(0, 20, 201)
fig, ax = subplots(xlabel="Time (years)", ylabel="Harvest (t a year)")
for boats, colour, offset in ((15, GREEN, 3), (40, BLUE, 4), (75, RED, -4)):
    caught = bay.harvest(bay.trajectory(values[k], boats, seasons), boats)
    ax.plot(seasons, caught, color=colour, label=f"{boats} boats")
    label(ax, 20, caught[-1], f"{boats} boats", colour, offset=(-1, offset))
ax.set_ylim(0)
figure(
    fig,
    "harvest",
    "Three fleets start on an unfished stock. The largest catches the most at first, and the "
    "least in the end.",
    "Three falling curves of harvest. The one for 75 boats starts highest and ends lowest.",
)

# %% [markdown]
# The early catches mislead, because they come out of the stock and not out of its growth. To judge
# a fleet, we must ask where its curve levels off.
#
# ## Equilibrium
#
# A stock that does not change is an *equilibrium*, or *steady state*. By
# [equation 2](#equation-2), the stock rests where growth equals harvest:
#
# $$ rx\left(1 - \frac{x}{k}\right) = qEx. $$
#
# The empty sea, $x = 0$, is always one solution. To find the other, divide by $x$. That leaves
# $r(1 - x/k) = qE$, and so the **steady stock** is

# %%
(steady,) = sp.solve(rate, x, simplify=False)
equation("x^*", steady, "k*(1 - q*E/r)", tag="3")

# %% [markdown]
# Each boat lowers it by the same amount, and it is positive only while $qE < r$.
#
# Will the stock go there? An equilibrium is *stable* if a slightly disturbed stock comes back.
# Think of the graph of $\dot x$ against $x$, which crosses zero at each equilibrium. If it crosses
# with a negative slope, a little more stock shrinks and a little less grows: that is stability.
# With a positive slope the disturbance grows, and the equilibrium is *unstable*. The slope of
# [equation 2](#equation-2) is $r - 2rx/k - qE$, which at our two equilibria is

# %%
slope = rate.diff(x)
equation(
    [
        (r"\text{slope at } x^*", slope.subs(x, steady), "q*E - r"),
        (r"\text{slope at } 0", slope.subs(x, 0), "r - q*E"),
    ],
    tag="4",
)


# %% [markdown]
# So while $qE < r$, the stock moves away from zero and settles at $x^*$. With $qE \ge r$, the boats
# take fish at least as fast as even a tiny stock can grow, and it dwindles to nothing.
#
# Move the slider to see both cases. In the pictures of this book, stable states are filled or
# solid, and unstable ones hollow or dashed.


# %% tags=["hide-input"]
def draw(boats):
    states = bay.equilibria(boats)
    return Frame(
        curves={
            "growth": (stocks[::4], bay.growth(stocks[::4])),
            "harvest": (stocks[::4], bay.harvest(stocks[::4], boats)),
        },
        stable=[(state.stock, state.harvest) for state in states if state.stable],
        unstable=[(state.stock, state.harvest) for state in states if not state.stable],
        note=f"The stock settles at {states[-1].stock:.0f} t, "
        f"and yields {states[-1].harvest:.0f} t a year.",
    )


explorer(
    draw,
    range(0, 101, 5),
    slider="Boats",
    xlabel="Stock (tonnes)",
    ylabel="Growth and harvest (t a year)",
    caption="More boats tilt the harvest line, and the equilibrium slides down the growth curve.",
    start=25,
    ylim=(0, 260),
)

# %% [markdown]
# ## Maximum sustainable yield
#
# The harvest at an equilibrium can be taken for ever, so it is called the *sustainable yield* of
# that effort. It is $qEx^*$, and with [equation 3](#equation-3) that is

# %%
sustained = fishery.harvest(steady, E)
equation("Y(E)", sustained, "q*k*E*(1 - q*E/r)", tag="5")

# %% [markdown]
# More boats take a larger share of a smaller stock, so the yield first rises and then falls
# ([Schaefer, 1957](../book/references.md#schaefer1957)). Its peak is the *maximum sustainable
# yield*, MSY. There the slope is zero:
#
# $$ Y'(E) = qk\left(1 - \frac{2qE}{r}\right) = 0. $$
#
# Solve for the effort, and put it into equations [3](#equation-3) and [5](#equation-5). The
# **MSY effort, stock and yield** are

# %%
(E_msy,) = sp.solve(sustained.diff(E), E, simplify=False)
x_msy = steady.subs(E, E_msy)
equation(
    [
        (r"E_\text{MSY}", E_msy, "r/(2*q)"),
        (r"x_\text{MSY}", x_msy, "k/2"),
        (r"\text{MSY}", sustained.subs(E, E_msy), "r*k/4"),
    ],
    tag="6",
)

# %% tags=["hide-input"]
msy = bay.msy()
fleets = np.linspace(0, 80, 161)
yields = np.array([bay.equilibria(boats)[-1].harvest for boats in fleets])
fig, ax = subplots(xlabel="Effort E (boats)", ylabel="Sustainable yield (t a year)")
ax.plot(fleets, yields, label="yield")
ax.plot(msy.effort, msy.harvest, "o", color=BLUE, label="MSY")
ax.axvspan(msy.effort, 80, color=RED, alpha=0.1, linewidth=0)
label(ax, msy.effort, msy.harvest, "MSY", offset=(0, 6))
label(ax, 55, 60, "overfishing", RED, offset=(0, 0))
ax.set(ylim=(0, 235), xlim=(0, 80))
figure(
    fig,
    "msy",
    f"The bay's MSY is {msy.harvest:.0f} t a year, taken by {msy.effort:.0f} boats. Beyond that "
    "effort, more boats catch fewer fish in the long run.",
    "An arch of yield against effort, with its peak marked and its right half shaded.",
)

# %% [markdown]
# This answers the first question: keep the stock where it grows fastest, and take the growth. It
# also gives two words their meaning. *Overfishing* is an effort above $E_\text{MSY}$, and a stock
# below $x_\text{MSY}$ is *overfished*. The first word judges the fleet, and the second the fish.
#
# ## Rent
#
# Why would anyone overfish? Fishers count money, not tonnes. The fleet sells its harvest for $pqEx$
# a year, and its boats cost $cE$. That cost includes the wages that the crews could earn elsewhere.
# What is left over is the fleet's profit, which economists call the **rent** and write as $\pi$:

# %%
rent = p * fishery.harvest(x, E) - c * E
equation(r"\pi", rent, "(p*q*x - c)*E", tag="7")

# %% [markdown]
# The bracket is the profit of one boat. It falls as the stock falls, because in a thin sea a boat
# catches less and costs just as much.
#
# ## Open access
#
# Under *open access*, anyone may fish. Boats enter while they make a profit, and leave while they
# make a loss. So a working fleet is steady only when a boat just breaks even:
#
# $$ pqx - c = 0. $$
#
# That fixes the stock. We call it $b$, the *break-even stock*. The fleet that holds the stock
# there follows from setting $x^* = b$ in [equation 3](#equation-3). The **open-access stock and
# effort** are

# %%
b = sp.Symbol("b", positive=True)
(x_open,) = sp.solve(rent, x, simplify=False)
(E_open,) = sp.solve(steady - b, E, simplify=False)
equation([("b", x_open, "c/(p*q)"), (r"E_\text{OA}", E_open, "r/q*(1 - b/k)")], tag="8")

# %% [markdown]
# This state, with both stock and fleet at rest, is also called the *bionomic equilibrium*. That a
# fishery with no owner loses its rent in this way is the result of [Gordon
# (1954)](../book/references.md#gordon1954). It needs $b < k$, which we assume from here on.
# Otherwise not even a full sea gives a boat a profit, and nobody fishes.
#
# Notice that neither $r$ nor $k$ appears in $b$: the market sets the stock, and biology only sets
# the number of boats. A higher price, cheaper fuel or better gear (a larger $q$) each lower the
# stock, and the rent still ends at zero. Open access overfishes exactly when $b < k/2$, that is,
# when fish are valuable and cheap to catch.
#
# ## Maximum economic yield
#
# Now give the whole bay to a *sole owner*, who chooses the fleet and keeps the rent, as in [Scott
# (1955)](../book/references.md#scott1955). The owner knows that each boat thins the stock for all
# the others. Put the steady stock of [equation 3](#equation-3) into [equation 7](#equation-7), and
# write $c$ as $pqb$. The steady rent is

# %%
steady_rent = rent.subs({x: steady, c: p * q * b})
equation(r"\pi(E)", steady_rent, "p*q*E*(k - b - q*k*E/r)", tag="9")

# %% [markdown]
# This is another arch. Its peak is the *maximum economic yield*, MEY, where one more boat would add
# just as much revenue as cost:
#
# $$ \pi'(E) = pq\left(k - b - \frac{2qkE}{r}\right) = 0. $$
#
# Solve for the effort, and put it into equations [3](#equation-3) and [9](#equation-9). The
# **MEY effort, stock and rent** are

# %%
(E_mey,) = sp.solve(steady_rent.diff(E), E, simplify=False)
x_mey = steady.subs(E, E_mey)
equation(
    [
        (r"E_\text{MEY}", E_mey, "r/(2*q)*(1 - b/k)"),
        (r"x_\text{MEY}", x_mey, "(k + b)/2"),
        (r"\pi_\text{MEY}", steady_rent.subs(E, E_mey), "p*r*(k - b)**2/(4*k)"),
    ],
    tag="10",
)

# %% [markdown]
# The owner uses exactly half the fleet of open access, and keeps the stock halfway between $b$ and
# capacity. That is more than the MSY stock, $k/2$. Here profit and conservation agree, because fish
# are cheaper to catch when they are plentiful. [Grafton, Kompas and Hilborn
# (2007)](../book/references.md#grafton2007) find the most profitable stock above the MSY stock in
# four real fisheries.

# %% tags=["hide-input"]
regimes = {"MEY": bay.mey(), "MSY": msy, "Open access": bay.open_access()}
fig, ax = subplots(xlabel="Effort E (boats)", ylabel="Thousand dollars a year")
ax.plot(fleets, bay.price * yields, label="revenue")
ax.plot(fleets, bay.cost * fleets, label="cost")
for (name, state), offset in zip(regimes.items(), ((-3, 6), (3, 6), (10, -3)), strict=True):
    ax.plot(state.effort, bay.price * state.harvest, "o", color="#222222", label=name)
    label(ax, state.effort, bay.price * state.harvest, name, offset=offset)
best = regimes["MEY"]
ax.vlines(best.effort, bay.cost * best.effort, bay.price * best.harvest, color=GREEN)
label(ax, best.effort, 680, "greatest rent", GREEN, offset=(4, 0))
label(ax, 10, bay.price * yields[20], "revenue", BLUE, offset=(-3, 3))
label(ax, 78, bay.cost * 78, "cost", RED, offset=(-3, 4))
ax.set_ylim(0, 1180)
figure(
    fig,
    "rent",
    "The rent is the gap between revenue and cost. An owner widens it; open access closes it.",
    "An arch of revenue crossed by a rising line of cost. MEY is left of the peak, and open access "
    "is at the crossing, right of it.",
)

# %% tags=["hide-input"]
in_the_bay = {b: x_open.subs(values), **values}
for state, effort in zip(regimes.values(), (E_mey, E_msy, E_open), strict=True):
    assert np.isclose(state.effort, float(effort.subs(in_the_bay)))  # Fishery agrees.
table(
    zip(
        ["Boats", "Stock (t)", "Harvest (t a year)", "Rent"],
        *([s.effort, s.stock, s.harvest, s.profit] for s in regimes.values()),
        strict=True,
    ),
    ["", *regimes],
    "In the bay, open access uses the most boats to catch the fewest fish. Rent is in thousands "
    "of dollars a year.",
    digits=4,
)

# %% [markdown]
# This answers the second question. A newcomer keeps the whole of their catch, while the harm of a
# thinner stock falls on everyone else. So each boat is right to enter, and together they use up
# the rent.
#
# ## Discounting
#
# MEY compares steady states, and ignores the one-off catch that is made on the way down to a lower
# stock. That catch matters, because money now is worth more than money later. At a *discount rate*
# $\delta$, a dollar due in $t$ years is worth $e^{-\delta t}$ today. A dollar every year for ever
# is then worth $\int_0^\infty e^{-\delta t}\,dt = 1/\delta$. We count money at today's prices. So
# if the price and the cost inflate together, $\delta$ is [the *real* rate of
# interest](von_bertalanffy.py#check-real-rate): the bank's rate less inflation.
#
# So the owner must weigh a tonne in the net against a tonne in the sea. In a year a boat catches
# $qx$ tonnes for a cost $c$, so a tonne costs $c/(qx)$ to catch. Its price less that cost is the
# **net price**, $m(x) = p - c/(qx)$. To hold the stock at $x$, the owner takes just its growth, and
# earns $R(x) = m(x)F(x)$ a year. This is the steady rent again, written in terms of the stock. With
# $c = pqb$, the two are

# %%
net_price = (p - c / (q * x)).subs(c, p * q * b)
income = net_price * growth
equation([("m(x)", net_price, "p*(1 - b/x)"), ("R(x)", income, "p*r*(x - b)*(1 - x/k)")], tag="11")

# %% [markdown]
# Suppose that the owner leaves one more tonne in the sea, for good. That gives up $m(x)$ today. In
# return the rent changes by $R'(x)$ in every later year, which is worth $R'(x)/\delta$ today. If
# the return is the larger, the owner should let the stock grow; if it is the smaller, fish it down.
# At the best stock the two are equal. This is the **golden rule** of [Clark and Munro
# (1975)](../book/references.md#clark1975), who treat the stock as capital:
#
# $$ R'(x) = \delta\, m(x). \tag{12} $$
#
# Expand $R' = mF' + m'F$ and divide by $m$, and it reads as a rule for any investment:
#
# $$ F'(x) + \frac{m'(x)\,F(x)}{m(x)} = \delta. \tag{13} $$
#
# A fish in the sea pays a return in two ways: it changes the growth, and it makes the other fish
# cheaper to catch. Together they must match what the bank pays, after inflation.
#
# For the logistic law, put [equation 11](#equation-11) into [equation 12](#equation-12) and divide
# by $p$:
#
# $$ \frac{r}{k}\,(k + b - 2x) = \delta\left(1 - \frac{b}{x}\right). \tag{14} $$
#
# Multiplied by $kx/r$, this is the quadratic $2x^2 - Bx - \delta kb/r = 0$, with $B$ as below. For
# $\delta > 0$ its constant term is negative, so just one root is positive. That is the **owner's
# best stock**:

# %%
golden_rule = income.diff(x) - delta * net_price
assert sp.cancel(golden_rule / p - r / k * (k + b - 2 * x) + delta * (1 - b / x)) == 0
roots = sp.roots(sp.expand(golden_rule * x / p), x)
(x_best,) = [root for root in roots if root.subs(in_the_bay).subs(delta, 1) > 0]
equation(
    r"x_\delta",
    x_best,
    "(B + sqrt(B**2 + 8*delta*k*b/r))/4",
    parts={"B": "k + b - delta*k/r"},
    tag="15",
)

# %% [markdown]
# Its two extremes are easiest to read from [equation 14](#equation-14). With $\delta = 0$ the left
# side must vanish, which gives the MEY stock, $(k + b)/2$. As $\delta$ grows without limit, the
# bracket on the right must shrink to nothing, so the stock falls towards $b$.

# %% tags=["hide-input"]
discounts = np.linspace(0, 3, 61)
optima = np.array([bay.optimum(discount).stock for discount in discounts])
assert np.allclose(sp.lambdify(delta, x_best.subs(in_the_bay))(discounts), optima)

fig, ax = subplots(xlabel="Discount rate δ (per year)", ylabel="Stock (tonnes)")
ax.plot(discounts, optima, label="optimum")
for name, state in regimes.items():
    ax.axhline(state.stock, color=GREY, linewidth=0.8)
    label(ax, 3, state.stock, name, GREY, offset=(-1, -3 if name == "Open access" else 2))
label(ax, discounts[14], optima[14], "the owner's best stock", BLUE)
ax.set_ylim(0, 720)
figure(
    fig,
    "discounting",
    "A patient owner keeps the MEY stock. One who ignores the future fishes like open access. The "
    "axis runs far beyond real interest rates, to show that limit.",
    "A curve that falls from the MEY stock towards the open-access stock as the discount rises.",
)

# %% [markdown]
# So ownership alone need not protect a stock, as [Clark (1973)](../book/references.md#clark1973)
# warned. What counts is $\delta/r$, the owner's impatience beside the stock's speed of growth. A
# slow grower is a poor investment.
#
# ## Depensation
#
# Nothing so far is sudden. By [equation 3](#equation-3), a logistic stock sinks smoothly as boats
# are added, and if any fish are left it recovers when they go. That is because its fish do best
# when they are fewest.
#
# Some fish do not: when scarce, they fail to find mates or to shoal. Growth per head,
# $g(x) = F(x)/x$, then *rises* with the stock at first, which is called *depensation*. If it is
# negative below a threshold $T < k$, that is *critical* depensation, or a strong *Allee effect*.
# Here is a simple law of each kind. In these laws $r$ only sets the scale of growth.

# %%
T = sp.Symbol("T", positive=True)
per_head = Depensation(r, k, a=2)(x) / x
equation(
    [
        (r"g_\text{dep}(x)", per_head, "r*x*(1 - x/k)"),
        (r"g_\text{crit}(x)", Allee(r, k, threshold=T)(x) / x, "r*(x/T - 1)*(1 - x/k)"),
    ],
    tag="16",
)

# %% [markdown]
# Under any law, $\dot x = x\,(g(x) - qE)$. So a positive stock is steady where
#
# $$ g(x) = qE, \tag{17} $$
#
# and by the product rule the slope of $\dot x$ there is $x\,g'(x)$. **A steady stock is stable
# where growth per head is falling, and unstable where it is rising.**
#
# Both laws of [equation 16](#equation-16) make $g$ an arch, so a moderate effort has two steady
# stocks. The upper one is stable. The lower one is a tipping point: a stock below it dies out. More
# effort brings the two together, until they meet at the top of the arch, where $g'(x) = 0$. That
# meeting is called a **fold**. For the first law it is at

# %%
(x_fold,) = sp.solve(per_head.diff(x), x, simplify=False)
equation(
    [
        (r"x_\text{fold}", x_fold, "k/2"),
        (r"E_\text{fold}", per_head.subs(x, x_fold) / q, "r*k/(4*q)"),
    ],
    tag="18",
)

# %% tags=["hide-input"]
laws = {
    "logistic": bay.growth,
    "depensation": Depensation(r=0.0014, k=1000, a=2),
    "critical depensation": Allee(r=0.2, k=1000, threshold=200),
}
fig, (head_ax, effort_ax) = subplots(2)
for (name, law), colour in zip(laws.items(), COLOURS, strict=False):
    heights = law(stocks[1:]) / stocks[1:]
    head_ax.plot(stocks[1:], heights, color=colour, label=name)
    sea = replace(bay, growth=law)
    held = [sea.steady_state(s) for s in stocks[1:][heights >= 0]]
    for stable, style in ((True, "-"), (False, "--")):
        branch = np.array([(s.effort, s.stock) for s in held if s.stable == stable]).reshape(-1, 2)
        effort_ax.plot(
            *branch.T, style, color=colour, label=name if stable else f"{name}, unstable"
        )
head_ax.axhline(0, color=GREY, linewidth=0.8)
label(head_ax, 200, 0.64, "logistic", BLUE)
label(head_ax, 10, 0.31, "depensation", RED)
label(head_ax, 150, -0.08, "critical depensation", GREEN, offset=(6, -2))
label(effort_ax, 60, 250, "logistic", BLUE)
label(effort_ax, 25, 230, "depensation", RED, offset=(5, -3))
label(effort_ax, 0, 600, "critical", GREEN, offset=(4, 0))
head_ax.set(xlabel="Stock x (tonnes)", ylabel="Growth per head (per year)")
effort_ax.set(xlabel="Effort E (boats)", ylabel="Steady stock (tonnes)")
figure(
    fig,
    "depensation",
    "Above: growth per head under three laws. Below: the stocks that each effort holds, stable "
    "solid and unstable dashed. With depensation the curve folds back.",
    "A falling line and two arches of growth per head. Below, a straight line of steady states "
    "and two curves that turn back on themselves.",
)

# %% [markdown]
# This is one answer to the third question. Just short of that fold, the sea still holds more than
# half its capacity. Just past it, no equilibrium is left but zero. Going back to the old fleet does
# not help a stock that has meanwhile slipped below the dashed branch. Under critical depensation,
# not even closing the fishery saves a stock below $T$.
#
# We have fitted none of this to the cod, and a real collapse has many causes. But the model shows
# two dangers in that story: better gear lowers the stock at which fishing stops paying, and a catch
# can look sustainable while it comes out of the stock.
#
# ## What we learned
#
# - A steady fleet with $qE < r$ leads a logistic stock to a [steady level](#equation-3). The
#   [most that it can yield](#equation-6) for ever is $rk/4$, at half its capacity.
# - Under [open access](#equation-8), a working fleet can rest only at the break-even stock
#   $b = c/(pq)$, which leaves no rent.
# - The sole owner of a logistic stock gets the [greatest steady rent](#equation-10) with half as
#   many boats. One who discounts the future follows the [golden rule](#equation-12), and keeps a
#   stock between the MEY stock and $b$.
# - With depensation, a little more effort can take a large stock past a [fold](#equation-18), and
#   on to collapse.
#
# ## Where next
#
# The model leaves out the ages of the fish, chance, and any effect of the catch on the price. Other
# chapters change its assumptions one at a time.
#
# | To learn about | Read |
# |---|---|
# | folds, and why effort cannot be compared with fish | [Depensation](depensation.py) |
# | what it costs to assume the wrong law | [Four growth laws](growth_laws.py) |
# | taxes, quotas and reserves | [Policy](policy.py) |
# | good and bad years, and quotas | [Risk](risk.py) |
# | the golden rule, derived in full | [Von Bertalanffy growth](von_bertalanffy.py) |
# | fishing for a limited time | [Harvest strategies](harvest_strategies.py) |
# | young and grown fish | [Juveniles and adults](juveniles.py) |
# | a price that responds to the catch | [The Allee market](allee_market.py) |
# | where $r$, $k$ and $q$ come from | [Stock assessment](stock_assessment.py) |
#
# ## Try your own values
#
# Write a growth law's formula once, and fishlib works out the rest. This one is the Gompertz law,
# as in [Fox (1970)](../book/references.md#fox1970), $F(x) = rx\ln(k/x)$, with $r = 0.5$ and the
# bay's capacity.


# %%
@dataclass(frozen=True)
class Gompertz(GrowthLaw):
    r: float
    k: float

    def formula(self, x):
        return self.r * x * sp.log(self.k / x)


mine = Fishery(Gompertz(r=0.5, k=1000), q=0.01, price=5, cost=12)
say(f"MSY is {mine.msy().harvest:.0f} t a year, at a stock of {mine.msy().stock:.0f} t.")

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a subsidy
#
# The government pays half of each boat's cost. What happens to the bay's fleet, stock and harvest
# under open access? Does the harvest move the same way in every logistic fishery?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
subsidised = replace(bay, cost=bay.cost / 2)
answers.number(
    "1a",
    "How many boats fish the bay once the subsidy is paid?",
    subsidised.open_access().effort,
    unit="boats",
    slips={
        "That is the fleet without the subsidy.": bay.open_access().effort,
        "That is a sole owner's fleet. Here boats enter until no rent is left.": (
            subsidised.mey().effort
        ),
        "Half the cost halves the break-even stock, which does not double the fleet.": (
            2 * bay.open_access().effort
        ),
    },
)
change = growth.subs(x, b / 2) - growth.subs(x, b)
answers.formula(
    "1b",
    Tex("By how much does the steady harvest rise, if $b$ is the break-even stock beforehand?"),
    change,
    over={r: (0.1, 2), k: (600, 2000), b: (50, 550)},
    slips={
        "That is the new harvest. Take the old one from it.": growth.subs(x, b / 2),
        "That is the fall. Take the old harvest from the new.": -change,
        "A lower cost lowers the break-even stock.": growth.subs(x, 2 * b) - growth.subs(x, b),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Halving $c$ halves the break-even stock $b = c/(pq)$, so by [equation 8](#equation-8) the fleet
# grows. The steady harvest is the growth at that stock, so it changes by
#
# $$ F(b/2) - F(b) = \frac{rb}{4k}\,(3b - 2k). $$
#
# That is a loss whenever $b < 2k/3$, as in the bay. More boats catch fewer fish, and the rent is
# still zero. Only in a lightly fished sea, with $b > 2k/3$, does the subsidy raise the harvest.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert sp.cancel(change - r * b * (3 * b - 2 * k) / (4 * k)) == 0
subsidy = {"None": bay.open_access(), "Half": subsidised.open_access()}
table(
    [[name, s.effort, s.stock, s.harvest] for name, s in subsidy.items()],
    ["Subsidy", "Boats", "Stock (t)", "Harvest (t a year)"],
    "The bay under open access.",
    digits=4,
)

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A student looks for the most profitable fleet:
#
# 1. The rent is $pqEx - cE$.
# 2. Its slope in $E$ is $pqx - c$.
# 3. That is zero at $x = c/(pq)$, so the open-access stock gives the greatest rent.

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
true_slope = rent.subs(x, steady).diff(E)
answers.step(
    "2",
    "Which is the first wrong step?",
    [
        sp.expand(rent - (p * q * E * x - c * E)) == 0,
        sp.expand(true_slope - (p * q * steady - c)) == 0,
        sp.expand(x_open - x_mey.subs(b, x_open)) == 0,
    ],
    hints={
        1: "That is revenue less cost, as in equation 7.",
        3: "Its conclusion is false, but it follows from the step before it.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 2 treats $x$ as fixed, but the steady stock falls as effort rises. By the product rule,
#
# $$ \frac{d\pi}{dE} = (pqx^* - c) + pqE\,\frac{dx^*}{dE}. $$
#
# The missing term is the harm that one more boat does to all the others. Each entrant ignores it,
# just as the student does, which is why open access ends where it does. By
# [equation 3](#equation-3), $dx^*/dE = -qk/r$, so the term is negative for any working fleet:
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
missing = sp.cancel(true_slope - rent.diff(E).subs(x, steady))
assert sp.cancel(missing - p * q * E * steady.diff(E)) == 0 and missing.is_negative
equation(r"pqE\,\frac{dx^*}{dE}", missing, "-p*q**2*k*E/r")

# %% [markdown]
# ### Exercise 3: a tax that helps
#
# Which tax on each tonne landed makes open access settle at the MEY stock? Who then gets the rent?
# Why might fishers prefer *tradable quotas*, which are rights to a share of a fixed total catch?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
best_tax = net_price.subs(x, x_mey)
answers.formula(
    "3",
    Tex(r"Find that tax, $\tau$, for any logistic fishery."),
    best_tax,
    over={p: (1, 9), k: (600, 2000), b: (50, 550), q: (0.005, 0.02)},
    where={c: p * q * b},
    slips={
        "That tax leads to the MSY stock, and not the MEY stock.": net_price.subs(x, x_msy),
        "That is the price that fishers keep after the tax.": p - best_tax,
        "That is a fee for each boat. The tax is on each tonne.": best_tax * q * x_mey,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# With a tax $\tau$, fishers receive $p - \tau$ for a tonne, and boats enter until
# $(p - \tau)\,qx = c$. That says $\tau = m(x)$, the net price of [equation 11](#equation-11). So
# the tax must be the net price at the MEY stock, $(k + b)/2$.
#
# The state then collects $m(x)F(x)$ a year, which is the whole rent. The rent is greatest at MEY,
# so no other tax raises more in a steady state. Quotas that are given out free can hold the same
# stock, but leave the rent with those who hold them. [The chapter on
# policy](policy.py#a-landing-tax) compares the two. The tax is
#
# </details>


# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.


def takings(tax):
    return tax * replace(bay, price=bay.price - tax).open_access().harvest


tax = float(best_tax.subs(in_the_bay))
assert np.isclose(takings(tax), best.profit)
assert np.isclose(minimize_scalar(lambda t: -takings(t), bounds=(0, 3.7)).x, tax, rtol=1e-4)
equation(r"\tau", best_tax, "p*(k - b)/(k + b)")
say(f"In the bay that is {tax:.2f} thousand dollars a tonne, out of a price of {bay.price}.")
