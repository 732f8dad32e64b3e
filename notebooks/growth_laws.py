# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Four growth laws side by side
#
# A manager must assume some law of growth, and seldom knows which is true. We take four laws from
# the audited papers. How much does the choice matter?
#
# We give each law the same capacity and the same maximum sustainable yield (MSY), so that only its
# shape differs. The shape turns out to set both the right size of fleet and the room for error. A
# manager who assumes the logistic law can empty a sea whose MSY they know exactly. Aiming at the
# greatest profit is safer, but only if fishing is dear enough.
#
# This chapter audits no paper, and builds on [the primer](primer.py). That growth curves differ in
# shape is well known: [Pella and Tomlinson (1969)](../book/references.md#pella1969) gave the shape
# a parameter. What we add is the comparison at one capacity and one MSY, and what it costs a
# manager to choose wrongly.

# %% tags=["hide-input"]
import numpy as np
import sympy as sp
from scipy.integrate import odeint, quad
from scipy.optimize import brentq

from fishlib import Allee, Depensation, Fishery, Logistic, VonBertalanffy, answers
from fishlib.display import COLOURS, Tex, equation, figure, label, say, subplots, table

GREY = COLOURS[-1]

# %% [markdown]
# ## The same capacity and the same MSY
#
# A stock $x$ grows by $F(x)$ a year, and $E$ boats catch $qEx$ under every law. (The
# [von Bertalanffy paper](von_bertalanffy.py) uses another harvest, which we set aside to compare
# like with like.) The figures use these invented values, with money in thousands of dollars.
#
# | Symbol | Meaning | Value |
# |---|---|---|
# | $k$ | carrying capacity | 1000 t |
# | $M$ | the MSY | 100 t a year |
# | $q$ | the share of the stock that one boat takes | 0.01 a year |
# | $p$ | the price of a tonne | 1 |
# | $c$ | the cost of a boat for a year | 3 |
#
# Here are the von Bertalanffy, logistic, depensation and Allee laws. Under the last, a stock below
# a threshold $T$ shrinks even when unfished. We take $T = k/5$, unless we say otherwise.

# %%
capacity, msy, q, price, cost = 1000, 100, 0.01, 1, 3


def four_laws(r, k):
    return {
        "von Bertalanffy": VonBertalanffy(r, k),
        "logistic": Logistic(r, k),
        "depensation": Depensation(r, k, a=2),
        "Allee": Allee(r, k, threshold=k / 5),
    }


def show(symbol, results, *tidy, **options):
    """One result for each law. The law's short name takes the place of # in the symbol."""
    names = [symbol.replace("#", rf"\text{{{name}}}") for name in ("vB", "log", "dep", "Allee")]
    equation(list(zip(names, results.values(), tidy, strict=True)), **options)


x, u, r, k = sp.symbols("x u r k", positive=True)
growth = {name: law(x) for name, law in four_laws(r, k).items()}
show(
    "F_#",
    growth,
    "r*x**(2/3)*(1 - cbrt(x/k))",
    "r*x*(1 - x/k)",
    "r*x**2*(1 - x/k)",
    "r*x*(5*x/k - 1)*(1 - x/k)",
    tag="1",
)

# %% [markdown]
# It would be unfair to give them the same $r$, which does not even have the same unit in each. So
# we match their peaks. Write the stock as a share of capacity, $u = x/k$. Growth peaks where
# $F' = 0$, and since $r$ only multiplies $F$, the place of the peak does not depend on it. The
# **MSY stocks** are

# %%
outlines = {name: sp.expand(F.subs({r: 1, k: 1, x: u})) for name, F in growth.items()}
peaks = {name: max(sp.solve(F.diff(u), u, simplify=False)) for name, F in outlines.items()}
show("u_#", peaks, "8/27", "1/2", "2/3", "(6 + sqrt(21))/15", tag="2")

# %% [markdown]
# Now choose each $r$ so that the peak has the height $M$. Then $F(x) = M f(u)$, where the **shape**
# $f$ is the law divided by its own greatest value, which is $rkh$ for the Allee law:

# %%
heights = {name: sp.expand(F.subs(u, peaks[name])) for name, F in outlines.items()}
shapes = {name: F / heights[name] for name, F in outlines.items()}
allee_height = {"h": heights["Allee"].together()}
show(
    "f_#",
    shapes,
    "27/4*(u**(2/3) - u)",
    "4*u*(1 - u)",
    "27/4*u**2*(1 - u)",
    "u*(5*u - 1)*(1 - u)/h",
    parts=allee_height,
    tag="3",
)


# %% tags=["hide-input"]
def matched(name, size, peak):
    """The law of this name that has the capacity `size` and the MSY `peak`."""
    height = growth[name].subs({r: 1, k: size, x: float(peaks[name]) * size})
    return four_laws(peak / float(height), size)[name]


def name_curves(ax, places):
    for name, place in zip(laws, places, strict=True):
        label(ax, *place, name, colours[name], offset=(0, 0))


laws = {name: matched(name, capacity, msy) for name in shapes}
fisheries = {name: Fishery(law, q, price=price, cost=cost) for name, law in laws.items()}
colours = dict(zip(laws, (COLOURS[2], COLOURS[0], COLOURS[1], COLOURS[3]), strict=True))

# %% tags=["hide-input"]
stocks = np.linspace(0, capacity, 2001)[1:]
fig, (total, per_head) = subplots(2, xlabel="Stock (tonnes)")
for name, law in laws.items():
    total.plot(stocks, law(stocks), color=colours[name], label=name)
    per_head.plot(stocks, law(stocks) / stocks, color=colours[name], label=name)
for ax in (total, per_head):
    ax.axhline(0, color=GREY, linewidth=0.6)
name_curves(total, [(180, 107), (480, 107), (700, 107), (330, 10)])
name_curves(per_head, [(370, 0.47), (70, 0.31), (120, 0.16), (230, -0.07)])
total.set(ylabel="Growth (tonnes a year)", ylim=(-12, 114))
per_head.set(ylabel="Growth per head (per year)", ylim=(-0.18, 0.6))
figure(
    fig,
    "laws",
    "Four laws with one capacity and one MSY. Their growth per head differs most where the stock "
    "is small, which is where a healthy fishery has no data.",
    "Above, four humps of equal height that peak further and further to the right. Below, growth "
    "per head: at a small stock it is unbounded, moderate, zero and negative in turn.",
)

# %% [markdown]
# The lower panel is the one to watch. Under the first two laws, the fewer the fish, the better each
# one does. Under depensation a small stock barely grows, and under the Allee law it shrinks.
#
# ## Reference points
#
# The stock changes by $\dot x = F(x) - qEx$. Put in $x = ku$ and $F = Mf$, and this becomes
#
# $$ \dot u = \frac{M}{k}\,u\,[g(u) - z]. \tag{4} $$
#
# Here $g(u) = f(u)/u$ is the *scaled growth per head*, and $z = qkE/M$ is the *scaled effort*. With
# our values, one unit of $z$ is ten boats. The factor $M/k$ only sets the speed. So whatever we
# learn about where $u$ ends up is true for every capacity, MSY and catchability.
#
# A positive stock is steady where $z = g(u)$. At the peak $f = 1$, so the **MSY effort** is
#
# $$ z_\text{MSY} = \frac{1}{u_\text{MSY}}. \tag{5} $$
#
# The thinner the sea at the peak, the more boats it takes to land the same catch.
#
# Money enters through the [break-even stock](primer.py#equation-8), $b = c/(pq)$, at which a boat
# just pays its way. Under open access a working fleet can rest only there ([Gordon,
# 1954](../book/references.md#gordon1954)). The steady rent at any stock is
#
# $$ R(x) = p\left(1 - \frac{b}{x}\right)F(x). \tag{6} $$
#
# Its peak is the maximum economic yield (MEY). Between $b$ and the MSY stock, the bracket and any
# positive growth both rise. So under every law, MEY keeps more fish than MSY. It takes a smaller
# catch from a fuller sea, and so uses fewer boats.

# %% tags=["hide-input"]
unit, break_even = msy / (q * capacity), cost / (price * q)
efforts = {name: unit / float(peak) for name, peak in peaks.items()}
regimes = {name: (f.mey(), f.msy(), f.open_access()) for name, f in fisheries.items()}
for name, (best, most, free) in regimes.items():  # Equations 5 and 6 agree with Fishery.
    rents = (1 - break_even / stocks) * np.maximum(laws[name](stocks), 0)
    assert abs(best.stock - stocks[rents.argmax()]) < stocks[0]
    assert np.allclose([most.effort, most.harvest, free.stock], [efforts[name], msy, break_even])
assert [free.stable for *_, free in regimes.values()] == [True, True, False, False]
table(
    [[name, *(f"{s.effort:.1f}" for s in states)] for name, states in regimes.items()],
    ["Law", "MEY", "MSY", "Open access"],
    f"Boats in each steady state. Open access has a stock of {break_even:.0f} t under all four.",
)

# %% [markdown]
# Open access needs few boats under the last two laws, but that is no comfort. A steady
# stock is [unstable where growth per head is rising](primer.py#equation-17), and under those laws
# it is rising at our $b$. With the fleet unchanged, the least loss of fish grows into a collapse.
#
# ## The margin between MSY and collapse
#
# By [equation 4](#equation-4), a stock falls for ever if $z$ is above $g(u)$ at every $u$. So the
# **effort of collapse**, $\bar z$, is the highest growth per head. Under the first two laws $g$ is
# highest as $u \to 0$. Under the other two it is highest where $g'(u) = 0$: at $u = 1/2$ for
# depensation, and halfway between the threshold and capacity for the Allee law. That gives

# %%
per_heads = {name: sp.expand(F / u) / heights[name] for name, F in outlines.items()}
tops = {name: max(sp.solve(g.diff(u), u), default=0) for name, g in per_heads.items()}
limits = {name: g.limit(u, tops[name]) for name, g in per_heads.items()}
show(r"\bar z_#", limits, None, "4", "27/16", "4/(5*h)", parts=allee_height, tag="7")

# %% [markdown]
# The *margin* is this effort divided by the MSY effort of [equation 5](#equation-5). It says how
# far a fleet can overshoot before the stock is lost.

# %% tags=["hide-input"]
collapses = {name: unit * float(limit) for name, limit in limits.items()}
for name, boats in collapses.items():  # Fishery finds a stock just below each limit, none above.
    assert fisheries[name].equilibria(min(0.999 * boats, 1e6))[-1].stock > 0
    assert np.isinf(boats) or fisheries[name].equilibria(1.001 * boats)[-1].stock == 0
table(
    [[name, efforts[name], boats, boats / efforts[name]] for name, boats in collapses.items()],
    ["Law", "MSY", "Collapse", "Margin"],
    "Boats at MSY and at collapse, and their ratio. No fleet empties a von Bertalanffy sea.",
    digits=4,
)

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Effort (boats)", ylabel="Steady catch (tonnes a year)")
for name, law in laws.items():
    growing = stocks[law(stocks) >= 0]
    boats = law(growing) / (q * growing)
    top = boats.argmax()
    ax.plot(boats[top:], law(growing[top:]), color=colours[name], label=f"{name}, stable")
    if top:
        lower = boats[: top + 1], law(growing[: top + 1])
        ax.plot(*lower, "--", color=colours[name], label=f"{name}, unstable")
name_curves(ax, [(49, 101), (38, 50), (21, 38), (8.5, 99)])
ax.set(xlim=(0, 60), ylim=(0, 110))
figure(
    fig,
    "margins",
    "Steady catch against effort, stable solid and unstable dashed. Past its peak the logistic "
    "catch declines gradually. Under depensation and the Allee law the curve folds back, and the "
    "last steady catch before the collapse is still near the MSY.",
    "Four curves from the origin to the same height. One then declines very slowly and one returns "
    "to zero as an arch. Two turn back on themselves just past their peaks.",
)

# %% [markdown]
# ## A manager with the wrong law
#
# A manager knows $k$, $M$ and $q$ exactly, but assumes the logistic law. By
# [equation 5](#equation-5) they license the effort $z = 2$, and expect the stock to settle at half
# its capacity. Suppose that the truth is depensation. By [equation 7](#equation-7), their fleet
# stands to the effort of collapse as

# %%
equation(r"\frac{2}{\bar z_\text{dep}}", 1 / peaks["logistic"] / limits["depensation"], tag="8")

# %% [markdown]
# That is more than one, so the stock is lost. There is a short reason. Where $g$ peaks, $f = ug$ is
# still rising, so $f < 1$ and $\bar z < 1/u$. So $\bar z < 2$ for any law whose growth per head
# peaks at half of capacity or above. That takes in our depensation law, and the Allee law with any
# threshold. A milder depensation may escape: with $x^{3/2}$ in place of $x^2$, the stock just
# survives this fleet.
#
# Worse, the error hides. At first the stock falls towards half its capacity, just as planned. The
# right fleet, $z = 3/2$, has two steady stocks, where $g_\text{dep}(u) = 3/2$:

# %%
brink, target = sorted(sp.solve(per_heads["depensation"] - 1 / peaks["depensation"], u))
equation([(r"u_\text{unstable}", brink), (r"u_\text{stable}", target)], tag="9")

# %% [markdown]
# So cutting back to the right fleet works only while the stock is above the first of these. How
# long has the manager got? Since $dt = dx/\dot x$, the time to go from $x_0$ to $x_1$ is
#
# $$ t = \int_{x_0}^{x_1} \frac{dx}{F(x) - qEx}. \tag{10} $$


# %% tags=["hide-input"]
def years(name, start, end, boats):
    """Equation 10, checked by simulation."""
    time = quad(lambda stock: 1 / fisheries[name].rate(stock, boats), start, end)[0]
    assert np.isclose(fisheries[name].trajectory(start, boats, time), end)
    return time


fleet, depleted, last_chance = efforts["logistic"], capacity / 20, float(brink) * capacity
mild = Fishery(Depensation(r=1, k=1, a=1.5))
assert mild.equilibria(2 * mild.msy().harvest)[-1].stock > 0  # That effort is z = 2.
on_target = years("depensation", capacity, capacity / 2, fleet)
too_late = years("depensation", capacity, last_chance, fleet)
rebuild = {name: years(name, depleted, capacity / 2, 0) for name in ("logistic", "depensation")}
say(
    f"With our values, an unfished stock reaches the manager's target after {on_target:.1f} years, "
    f"and keeps falling. After {too_late:.1f} years, even the right fleet cannot save it. Closing "
    f"the fishery still can, but slowly: from {depleted:.0f} tonnes back to the target takes "
    f"{rebuild['depensation']:.1f} years, where the manager expects {rebuild['logistic']:.1f}."
)

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Time (years)", ylabel="Stock (tonnes)")
times = np.linspace(0, 60, 241)
for name, fishery in fisheries.items():
    ax.plot(times, fishery.trajectory(capacity, fleet, times), color=colours[name], label=name)
ax.plot(too_late, last_chance, "o", color=colours["depensation"], label="too late")
label(ax, too_late, last_chance, "too late for the right fleet", offset=(8, 0))
name_curves(ax, [(52, 415), (55, 545), (44, 130), (17, 100)])
ax.set_ylim(0)
figure(
    fig,
    "wrong-law",
    "The logistic MSY fleet at work, if each law in turn is the truth. The manager expects the "
    "logistic curve. For the first years the stocks that will collapse look no worse.",
    "Four stocks fall from capacity. Two level off near half of it. The other two start a little "
    "above them, then cross under and fall to zero.",
)

# %% [markdown]
# ### Is it safer to aim at profit?
#
# The [table of fleets](#reference-points) holds a way out. The logistic MEY fleet is smaller than
# the fleet of collapse under all four laws. That depends on the cost. By [the
# primer](primer.py#equation-10), the manager who aims at the logistic MEY licenses
#
# $$ z = 2\left(1 - \frac{b}{k}\right). $$
#
# An unfished stock survives that fleet just when $z \le \bar z$, which is when
# $b/k \ge 1 - \bar z/2$. By [equation 7](#equation-7), the first two laws meet that at any cost.
# For the others, the least $b/k$ is

# %%
least_share = {name: 1 - limits[name] / 2 for name in ("depensation", "Allee")}
equation(
    [
        (r"(b/k)_\text{dep}", least_share["depensation"]),
        (r"(b/k)_\text{Allee}", least_share["Allee"], "1 - 2/(5*h)"),
    ],
    parts=allee_height,
)


# %% tags=["hide-input"]
def outcomes(boat_cost):
    """Under each law, the steady states of the fleet that the logistic MEY calls for."""
    boats = Fishery(laws["logistic"], q, price=price, cost=boat_cost).mey().effort
    return {name: fishery.equilibria(boats) for name, fishery in fisheries.items()}


least_cost = {name: float(share) * price * q * capacity for name, share in least_share.items()}
for name, edge in least_cost.items():  # Fishery finds a stock just above each cost, none below.
    assert outcomes(0.999 * edge)[name][-1].stock == 0 < outcomes(1.001 * edge)[name][-1].stock
table(
    [[each, *(states[-1].stock for states in outcomes(each).values())] for each in (1, 2, cost, 5)],
    ["Cost", *laws],
    "Where an unfished stock settles, in tonnes, under the logistic MEY fleet for each cost.",
    digits=3,
)
_, tipping, resting = outcomes(cost)["Allee"]
say(
    "So **that manager is safe under all four laws if $b$ is above "
    f"{float(least_share['Allee']):.1%} of capacity**, which for our values is a cost above "
    f"{least_cost['Allee']:.2f}. Below a cost of "
    f"{least_cost['depensation']:.2f}, the depensatory sea is lost too. Nor does safe mean "
    f"secure: at our cost of {cost}, the Allee stock rests at {resting.stock:.0f} tonnes, and dies "
    f"out if a bad year takes it below {tipping.stock:.0f}."
)

# %% [markdown]
# A higher threshold than ours needs a higher cost. But $b \ge k/2$ is enough for any law with this
# capacity and MSY. Then $z \le 1$, which is below the true MSY effort, $1/u_\text{MSY}$.

# %% [markdown]
# ### Would data have helped?
#
# Under the logistic law, the [steady stock](primer.py#equation-3) falls in a straight line with
# effort, and the MSY effort is half of that at which the line reaches zero. So a manager may fit a
# line to past records, and read the fleet from it.
#
# Give our manager faultless records of a depensatory sea. Write $s = z/\bar z$ for effort as a
# share of the effort of collapse. The stable steady stock is the larger root of
# $g_\text{dep}(u) = s\bar z$:

# %%
s = sp.Symbol("s", positive=True)
both = sp.solve(per_heads["depensation"] - s * limits["depensation"], u, check=False)
steady = max(both, key=lambda root: root.subs(s, 0))
equation("u^*(s)", steady, "(1 + sqrt(1 - s))/2", tag="11")

# %% [markdown]
# Let the records be spread evenly from $s = 0$ to $s = 1$. The line $\alpha - \beta s$ that fits
# them best has the least squared error, $\int_0^1 (u^* - \alpha + \beta s)^2\,ds$. Setting the
# slopes of that in $\alpha$ and $\beta$ to zero gives two linear equations:
#
# $$
# \begin{aligned}
# \int_0^1 u^*\,ds &= \alpha - \frac{\beta}{2}, \\
# \int_0^1 s\,u^*\,ds &= \frac{\alpha}{2} - \frac{\beta}{3}.
# \end{aligned}
# $$
#
# Their solution, and the effort that the manager reads from it, are

# %%
alpha, beta, v = sp.symbols("alpha beta v", positive=True)
error = steady - alpha + beta * s
# With s = 1 - v², each integral is of a polynomial.
integrals = [sp.Poly((w * error).subs(s, 1 - v**2) * 2 * v, v).integrate()(1) for w in (1, s)]
line = sp.solve(integrals, [alpha, beta])
advice = line[alpha] / (2 * line[beta])
equation(
    [(alpha, line[alpha]), (beta, line[beta]), (r"\frac{\alpha}{2\beta}", advice)],
    tag="12",
)


# %% tags=["hide-input"]
def advised(low, high):
    """The effort that a fitted line advises, from records between these shares of collapse."""
    shares = low + (high - low) * (np.arange(100) + 0.5) / 100
    slope, intercept = np.polyfit(shares, sp.lambdify(s, steady)(shares), 1)
    return -intercept / (2 * slope)


assert np.isclose(advised(0, 1), float(advice), rtol=2e-3)
assert advised(0.9, 1) < 1 < advised(0, 1) < advised(0, 0.5)
say(
    "That too is past the collapse, at $s = 1$. Records of a cautious fishery mislead even more: "
    f"those up to $s = 1/2$ advise $s = {advised(0, 0.5):.2f}$. Records from the last tenth before "
    f"the collapse advise a safe $s = {advised(0.9, 1):.2f}$, but nobody would choose to collect "
    "them. Exercise 3 tries another remedy: a rule that cuts the fleet as the stock falls."
)

# %% [markdown]
# ## Halibut, fin whales and the discount rate
#
# Now give an unfished sea to a sole owner with a discount rate $\delta$. The owner fishes down at
# once from $k$ to some stock $x$, and holds it there, since the best plan goes to its stock as fast
# as it can ([Spence and Starrett, 1975](../book/references.md#spence1975)). A tonne caught from a
# stock $y$ earns the [net price](primer.py#equation-11) $m(y) = p(1 - b/y)$, and a rent $R$ for
# ever is worth $R/\delta$ today. So the plan is worth
#
# $$ V(x) = \int_x^k m(y)\,dy + \frac{R(x)}{\delta}. \tag{13} $$
#
# Its slope is $V' = R'/\delta - m$. So at its peak $R' = \delta m$, which is the golden rule of
# [Clark and Munro (1975)](../book/references.md#clark1975). For the logistic law it has [one
# positive root](primer.py#equation-15), which falls as $\delta$ rises.
#
# So cost makes the owner keep more than the MSY stock, and impatience less. To see where the two
# cancel, put $x = k/2$ into the golden rule and solve for the discount rate:

# %%
b, delta = sp.symbols("b delta", positive=True)
golden_rule = ((1 - b / x) * growth["logistic"]).diff(x) - delta * (1 - b / x)
(even,) = sp.solve(golden_rule.subs(x, k / 2), delta, simplify=False)
equation(r"\delta_\text{MSY}", even, "r*b/(k - 2*b)", tag="14")

# %% [markdown]
# This needs $b < k/2$; otherwise the owner keeps more than the MSY stock at every discount rate.
# The rate is proportional to $r$, so the slower the stock grows, the less impatience it takes to
# overfish it.
#
# Colin Clark's *Mathematical Bioeconomics* (1976) gives logistic parameters for two real stocks. We
# have them [at second hand](../book/references.md#clark1976), and the optima below are our
# computation.

# %% tags=["hide-input"]
clark = {
    "Pacific halibut": {r: 0.71, k: 80.5e6, b: 17.5e6},  # Per year, kg, kg.
    "Antarctic fin whale": {r: 0.08, k: 400_000, b: 40_000},  # Per year, whales, whales.
}
discounts, optima = np.linspace(0, 0.3, 61), {}
for name, at in clark.items():
    owner = Fishery(Logistic(at[r], at[k]), price=1, cost=at[b])
    optima[name] = np.array([owner.optimum(rate).stock for rate in discounts])
    assert np.allclose(sp.lambdify((x, delta), golden_rule.subs(at))(optima[name], discounts), 0)
    assert np.isclose(owner.optimum(float(even.subs(at))).stock, at[k] / 2)
table(
    [
        [Tex("$r$, a year"), *(f"{at[r]}" for at in clark.values())],
        [Tex("$k$"), *(f"{at[k]:,.0f}" for at in clark.values())],
        [Tex("$b$"), *(f"{at[b]:,.0f}" for at in clark.values())],
        *(
            [f"Kept at {discounts[i]:.0%}", *(f"{found[i]:,.0f}" for found in optima.values())]
            for i in (0, 2, 10, 20, 40)
        ),
    ],
    ["", "Halibut (kg)", "Fin whales"],
    "Two stocks, and how much of each a sole owner keeps at five discount rates.",
)

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Discount rate (% a year)", ylabel="Owner's stock ÷ capacity")
for (name, at), colour in zip(clark.items(), COLOURS, strict=False):
    ax.plot(100 * discounts, optima[name] / at[k], color=colour, label=name)
    label(ax, 100 * discounts[14], optima[name][14] / at[k], name, colour)
ax.axhline(0.5, color=GREY, linewidth=0.8)
label(ax, 15, 0.5, "MSY stock", GREY, offset=(0, -3))
ax.set(xlim=(0, 30), ylim=(0, 0.7))
halibut_rate, whale_rate = (float(even.subs(at)) for at in clark.values())
figure(
    fig,
    "clark",
    f"The owner's stock falls below the MSY stock at a discount rate of {halibut_rate:.1%} for "
    f"halibut, and of {whale_rate:.1%} for the whale.",
    "Two falling curves. The halibut's sinks gently and crosses the MSY stock at the far right. "
    "The whale's crosses it at once and drops to about an eighth of capacity.",
)

# %% [markdown]
# ### If the whale followed another law
#
# [Clark (1973)](../book/references.md#clark1973) showed that a private owner too can find it best
# to exhaust a stock. Would ours take the last whale that pays? At the break-even stock, $m = 0$ and
# $m' = p/b$. Since $R = mF$, the slope of [equation 13](#equation-13) there, for any law, is

# %%
p, any_law = sp.Symbol("p", positive=True), sp.Function("F")
net_price = p * (1 - b / x)
worth_slope = -net_price + (net_price * any_law(x)).diff(x) / delta
equation("V'(b)", worth_slope.subs(x, b), tag="15")

# %% [markdown]
# If the stock can grow at $b$, this is positive: at any discount rate the owner stops above $b$,
# and some whales remain. But if an Allee threshold lies above $b$, the owner has a new choice. It
# is to take every whale that pays, and let the rest die out. That earns the integral in
# [equation 13](#equation-13) from $b$ to $k$, and no rent. It beats holding a stock $x$ when
#
# $$ \int_b^x m(y)\,dy > \frac{R(x)}{\delta}. \tag{16} $$
#
# With a large enough $\delta$, this is true of every stock that could be held. As a thought
# experiment, keep the whale's capacity, MSY and $b$, and change its law. Our threshold, $k/5$, is
# twice its $b$.

# %% tags=["hide-input"]
whale = clark["Antarctic fin whale"]
whale_laws = {name: matched(name, whale[k], whale[r] * whale[k] / 4) for name in shapes}
herds = np.linspace(whale[b], whale[k], 3601)
taken = whale[k] - herds - whale[b] * np.log(whale[k] / herds)

rates, kept = np.linspace(0.001, 0.1, 100), {}
for name, law in whale_laws.items():  # Fishery agrees with a search for the peak of equation 13.
    owner = Fishery(law, price=1, cost=whale[b])
    kept[name] = np.array([owner.optimum(rate).stock for rate in rates])
    income = np.maximum(law(herds), 0) * (1 - whale[b] / herds)
    held = herds[(taken + income / rates[:, None]).argmax(axis=1)]
    assert np.allclose(kept[name], np.where(law(held) > 0, held, 0), atol=herds[1] - herds[0])

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Discount rate (% a year)", ylabel="Owner's stock (thousand whales)")
for name, found in kept.items():
    jumps = np.flatnonzero(np.diff(found > 0)) + 1
    broken = np.insert(100 * rates, jumps, np.nan), np.insert(found / 1000, jumps, np.nan)
    ax.plot(*broken, color=colours[name], label=name, clip_on=False, zorder=3)
name_curves(ax, [(1.6, 112), (8.8, 108), (8.5, 34), (3.5, 262)])
label(ax, 5, 0, "Allee: extinct", colours["Allee"], offset=(0, 3), ha="left")
ax.set(xlim=(0, 10), ylim=(0, 310))

allee = Fishery(whale_laws["Allee"], price=1, cost=whale[b])
ruin = brentq(lambda rate: allee.optimum(rate).stock - whale[b], 0.001, 0.1, xtol=1e-6)
figure(
    fig,
    "whale-laws",
    "One whale stock under four laws. A patient owner keeps most under the Allee law. But "
    f"above a discount rate of {ruin:.1%}, the owner of that stock earns "
    "most by driving the whale extinct.",
    "Four falling curves of stock against the discount rate. The Allee curve starts highest and "
    "then jumps to zero. The depensation curve falls steeply, and the other two gently.",
)

# %% [markdown]
# That is a statement about profit, not advice: $V$ gives no value to a living whale.
#
# ## What we learned
#
# - Capacity and MSY do not fix the right fleet. It is [inversely proportional](#equation-5) to the
#   stock at which growth peaks, and that depends on the law.
# - The stock is lost when the fishing rate $qE$ passes the [highest growth per head](#equation-7).
#   That takes twice the MSY effort under the logistic law, and only $9/8$ of it under our
#   depensation law.
# - The logistic MSY fleet [empties the sea](#equation-8) under our depensation law, and under the
#   Allee law with any threshold. A line fitted to faultless records can [advise](#equation-12) a
#   fleet that does the same.
# - The logistic MEY fleet [is safe under all four laws](#is-it-safer-to-aim-at-profit) if the
#   break-even stock is a quarter of capacity or more. With much cheaper fishing it is not.
# - A sole owner who starts from an unfished sea keeps some fish, if the stock
#   [can grow at the break-even level](#equation-15). If it shrinks there, an impatient owner
#   [gains by its extinction](#equation-16).
#
# ## Try your own values
#
# Here the manager believes the logistic law, the truth is the Allee law, and only seven tenths of
# the advised fleet is licensed. Change any of the three. How cautious must the manager be?

# %%
believed = Fishery(Logistic(r=0.4, k=1000), q=0.01)
actual = Fishery(matched("Allee", size=1000, peak=100), q=0.01)
licensed = 0.7 * believed.msy().effort

outcome = actual.equilibria(licensed)[-1]
say(
    f"With {licensed:.1f} boats the stock settles at {outcome.stock:.0f} tonnes, and the catch at "
    f"{outcome.harvest:.1f} tonnes a year."
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a safe fleet
#
# You know the capacity and the MSY, but not which of the four laws is true. Up to what size is a
# fleet safe in an unfished sea under all of them? What does one a tenth smaller catch under each?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
safe = min(collapses.values())
answers.number(
    "1",
    "Up to how many boats is a fleet safe under all four laws?",
    safe,
    unit="boats",
    slips={
        "That is safe under three of the laws, but not the fourth.": collapses["depensation"],
        "That is the least MSY fleet. A somewhat larger one still leaves a steady stock.": min(
            efforts.values()
        ),
        "That is the logistic MSY fleet, which empties two of the seas.": efforts["logistic"],
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The limit is the least of the four efforts of collapse in [equation 7](#equation-7), which is the
# Allee law's. For a tenth less, solve $g(u) = z$ under each law and take the largest root. The
# catch is then $Mf(u)$. Caution costs most under the von Bertalanffy law. Even there, well under
# half of the MSY fleet lands more than three quarters of the MSY.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
catches = {name: f.equilibria(0.9 * safe)[-1].harvest for name, f in fisheries.items()}
assert safe == collapses["Allee"] and min(catches.values()) > 0.75 * msy
table(
    catches.items(),
    ["Law", "Catch (t a year)"],
    f"The limit is {safe:.1f} boats. These are the steady catches of {0.9 * safe:.1f}.",
    digits=3,
)

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A student argues that a *quota*, a fixed catch each year, makes the law irrelevant:
#
# 1. Under all four laws the MSY is 100 tonnes a year.
# 2. So a quota of 100 tonnes a year leaves a steady state under each, at its MSY stock.
# 3. Growth per head is falling there under each law, so that state is stable.
# 4. So the quota is safe under all four.
#
# Which step goes wrong?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
at_peak = [(law, capacity * float(peaks[name])) for name, law in laws.items()]
recovers = all(law(0.99 * stock) > msy for law, stock in at_peak)
answers.step(
    "2",
    "Which is the first wrong step?",
    [
        all(np.isclose(fishery.msy().harvest, msy) for fishery in fisheries.values()),
        all(np.isclose(law(stock), msy) for law, stock in at_peak),
        recovers,
        recovers,
    ],
    hints={
        1: "We chose each law to have that MSY.",
        2: "Growth there is just the quota, so the stock can rest.",
        4: "That is false, but the fault begins earlier.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 3. That test is for a fixed *effort*, whose catch falls when the stock does. Under the quota,
# $\dot x = F(x) - M$, which is negative on both sides of the peak. A stock that slips below the
# peak therefore never comes back. From $x_0$ it is gone in a time
#
# $$ t = \int_0^{x_0} \frac{dx}{M - F(x)}, $$
#
# which is finite under every law, even von Bertalanffy's. [The chapter on risk](risk.py) follows
# quotas through good and bad years.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
lifetimes = {}
for name, law in laws.items():
    start = 0.95 * capacity * float(peaks[name])
    assert law(stocks[stocks <= start]).max() < msy
    lifetimes[name] = quad(lambda stock, law=law: 1 / (msy - law(stock)), 0, start)[0]
table(lifetimes.items(), ["Law", "Years left"], "From 5% below the MSY stock.", digits=3)

# %% [markdown]
# ### Exercise 3: a rule that forgives
#
# The logistic manager adopts a rule. Above a *trigger* stock $u_1 = 1/2$, the effort is $z = 2$ as
# before. Below it, effort is cut in proportion to the stock: $z = 2u/u_1$. Starting from an
# unfished sea, what happens if the truth is depensation? Does the rule save an Allee stock? Can a
# rule save that stock without ever closing the fishery?


# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
def rests_under(slope):
    """The depensatory stock at which growth per head equals the effort z = slope * u."""
    return sp.solve(per_heads["depensation"] / u - slope, u)[0]


answers.number(
    "3",
    "At what share of capacity does the depensatory stock settle?",
    rests_under(4),
    slips={
        Tex("That is for $z = 2u$. Divide by the trigger too."): rests_under(2),
        Tex("At the trigger $z = 2$ is still above growth per head."): peaks["logistic"],
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# By [equation 4](#equation-4), the stock falls until it first meets a level where $g(u) = z$. Under
# both laws there is none above the trigger, since $\bar z < 2$. Below it, the condition is
#
# $$ \frac{g(u)}{u} = \frac{2}{u_1}. $$
#
# For depensation this reads $\tfrac{27}{4}(1 - u) = 4$, so the stock settles at $u = 11/27$.
#
# For the Allee law the left side is $(6 - 5u - 1/u)/h$, with $h$ from [equation 3](#equation-3). It
# is greatest at $u = 1/\sqrt{5}$, and even there it is less than 4. So this rule loses the stock.
#
# But the fishery need not close. It is enough that effort drops below growth per head somewhere on
# the way down. An earlier trigger does that, as soon as $2/u_1$ is below the greatest value of the
# left side. So would a small enough fixed fleet, as in exercise 1. The trigger must satisfy
#
# </details>


# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.


def settles(name, trigger):
    """The stock, as a share of capacity, after a long time under the rule."""
    g = sp.lambdify(u, per_heads[name], "math")
    path = odeint(lambda y, _: y[0] * (g(y[0]) - 2 * min(1, y[0] / trigger)), 1, [0, 200])
    return round(path[-1, 0], 6)


least = 2 / (per_heads["Allee"] / u).subs(u, 1 / sp.sqrt(5))
assert np.isclose(settles("depensation", 0.5), 11 / 27)
assert settles("Allee", 0.99 * float(least)) == 0 < settles("Allee", 1.01 * float(least))
equation("u_1", least, "h/(3 - sqrt(5))", relation=">", parts=allee_height)
table(
    [[u1, settles("depensation", u1), settles("Allee", u1)] for u1 in (0.5, 0.75)],
    ["Trigger", "Depensation", "Allee"],
    f"That bound is {float(least):.3f}. Here is where a simulated stock ends, as a share of "
    "capacity, with a trigger on each side of it.",
    digits=3,
)
