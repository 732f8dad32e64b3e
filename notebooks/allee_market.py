# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A threshold and a market
#
# Some fish cannot recover once they are too few. What becomes of such a stock when boats follow
# profit and the price follows the catch? The paper builds that model, reduces it from three
# equations to two, and finds which of its unfished states are stable. Its conclusions hold.
#
# - **The one error is a slip**: the capacity $K$ is printed for the threshold $T$ in a stability
#   condition. Use [$T > c/(Aq)$](#check-threshold-stability).
# - **Its "four equilibrium points" are [four kinds](#check-equilibrium-count).** The number of
#   points runs [from three to six](#check-equilibrium-count--varies).
# - **Its reduction to two equations** is sound [while the harvest is below
#   demand](#check-aggregation).
#
# > Makwata Harun, Lawi George, Akinyi Colleta and Adu Wasike, "Analysis of a fishery model with a
# > depensation term". We do not know the venue or the year.
#
# Our copy is extracted text, and has lost many of the displayed equations, through no fault of the
# authors. We rebuild them from the prose, mark them *unreadable*, and test them against what
# survives. Equations with numbers are the paper's (a lost number is inferred from its place), and
# those with letters are ours, as are all figures and examples. The [method page](../book/method.md)
# explains the verdicts, and [the primer](primer.py) the economics.

# %% tags=["hide-input"]
from dataclasses import replace

import numpy as np
import sympy as sp

from fishlib import Allee, Fishery, Logistic, Market, answers
from fishlib.audit import Audit, Fails
from fishlib.display import COLOURS, Frame, Tex, equation, explorer, figure, label, subplots, table

audit = Audit(
    "allee_market",
    title="A threshold and a market",
    citation="Makwata Harun, Lawi George, Akinyi Colleta and Adu Wasike, "
    "“Analysis of a fishery model with a depensation term” (venue and year not known)",
    paper_title="Analysis of a fishery model with a depensation term",
    authors=["Makwata Harun", "Lawi George", "Akinyi Colleta", "Adu Wasike"],
    auditor="The fishlib contributors",
    basis="We read a text-only copy that has lost many of the displayed equations, so please "
    "compare each entry with the published page. "
    "The numbers are computed. How a sentence is read, and how much an error matters, are "
    "model-labelled, which means that a language model judged them.",
)

# %% [markdown]
# ## The model
#
# Three things change with time: the stock $n$, the fishing effort $E$ and the price $p$. A dot
# marks a rate of change.
#
# $$\begin{aligned}
# \dot n &= F(n) - qnE, \\
# \dot E &= \beta E\,(pqn - c), \\
# \dot p &= \alpha p\,(A - p - qnE).
# \end{aligned} \tag{12}$$
#
# - **The stock** gains its natural growth $F(n)$ and loses the harvest $qnE$.
# - **Effort** follows profit. A unit of effort, say one boat, catches $qn$, sells it for $pqn$ and
#   costs $c$. Boats come while that pays, and leave when it does not, as in
#   [Smith (1968)](../book/references.md#smith1968).
# - **The price** rises while buyers want more than is landed. At the price $p$ they want $A - p$.
#   [Mansal and others (2014)](../book/references.md#mansal2014) also study a fishery with a moving
#   price, and find one to three equilibria.
#
# Growth is positive only between a threshold $T$ and the capacity $K$:
#
# $$F(n) = rn\left(\frac{n}{T} - 1\right)\left(1 - \frac{n}{K}\right). \tag{10}$$
#
# Below $T$ the fish are too few to find mates or to keep watch for predators, and they decline even
# if nobody fishes. That is called critical *depensation*, or a strong *Allee effect*. Our copy has
# lost both of these displays, and [we rebuild them below](#check-growth-form). Every parameter is
# positive.
#
# | Symbol | Meaning (and unit) | Our value |
# |---|---|---|
# | $n$ | stock (kg per unit area) | |
# | $E$ | effort, which the paper calls fishing mortality (effort units) | |
# | $p$ | price (price units) | |
# | $r$ | rate at which a tiny stock declines (per year) | 0.5 |
# | $T$ | threshold (as $n$) | 1 |
# | $K$ | capacity, with $K > T$ (as $n$) | 10 |
# | $q$ | catchability (per effort unit per year) | 1 |
# | $A$ | demand at a price of zero (as $n$, per year) | 3 |
# | $c$ | cost of a unit of effort (as $pqn$) | 4 |
# | $\alpha$ | speed of the price ($\alpha A$ is per year) | 1 |
# | $\beta$ | speed of effort ($\beta c$ is per year) | 1 |
#
# The form $A - p$ fixes the unit of price: one more unit of price costs one unit of sales. The year
# is our choice.

# %%
n, E = sp.symbols("n E", nonnegative=True)
p, r, K, T, q, A, c, alpha, beta = sp.symbols("p r K T q A c alpha beta", positive=True)

model = Market(Allee(r, K, T), q, demand=A, cost=c, effort_speed=beta, price_speed=alpha)
growth = model.growth(n)
stock_rate, effort_rate, price_rate = model.rates(n, E, p)
values = {r: 0.5, K: 10, T: 1, q: 1, A: 3, c: 4}


def example(threshold=values[T], cost=values[c]):
    return Market(Allee(values[r], values[K], threshold), values[q], values[A], cost)


# %% [markdown]
# ## Why a threshold? (section 1)
#
# The usual model of open access joins the stock of [Schaefer
# (1954)](../book/references.md#schaefer1954) to a fleet that follows profit at a fixed price. With
# a growth $f$ and a harvest $h$,
#
# $$\begin{aligned}
# \dot n &= f(n) - h(n, E), \\
# \dot E &= \beta\,\bigl(p\,h(n, E) - cE\bigr).
# \end{aligned} \tag{1}$$
#
# The paper's motive is that with logistic growth, $f = rn(1 - n/K)$, and $h = qnE$, this model
# [cannot lose its stock](#check-logistic-persists): boats leave in time. Real stocks do die out, so
# it turns to laws with a threshold.

# %% [markdown] summary="Why the logistic stock survives" tags=["working"]
# To prove that, we need a quantity that never rises along a path, and that would have to grow
# without bound if the stock neared zero: a *Lyapunov function*. Let $(n^*, E^*)$ be the state at
# which the fishery can rest. If fishing pays, $n^* = c/(pq)$ and $E^* = r(1 - n^*/K)/q$. Otherwise
# it is $(K, 0)$. Take
#
# $$V = \beta p\,(n - n^* \ln n) + (E - E^* \ln E).$$
#
# The second bracket has a floor, its value at $E^*$, or zero if $E^* = 0$. The first exceeds
# $-n^* \ln n$. So if $V$ never rises, $-\ln n$ has a ceiling, and the stock stays above some
# positive level for ever.

# %% tags=["working", "hide-input"]
usual_rates = replace(model, growth=Logistic(r, K)).rates(n, E, p)[:2]
paying_stock = c / (p * q)
paying_effort = r * (1 - paying_stock / K) / q


def lyapunov_rate(stock, effort):
    """The rate of change of V along a path, when the fishery can rest at this stock and effort."""
    V = beta * p * (n - stock * sp.log(n)) + E - effort * sp.log(E)
    return sp.cancel(V.diff(n) * usual_rates[0] + V.diff(E) * usual_rates[1])


audit.statement(
    "logistic-persists",
    "Section 1.1",
    "With logistic growth and a fixed price, open access cannot drive a stock to zero.",
    claim=[
        (Tex(r"$\dot V$"), lyapunov_rate(paying_stock, paying_effort), "<=", 0, [c < p * q * K]),
        (Tex("$E^*$"), paying_effort, ">", 0, [c < p * q * K]),
        (Tex(r"$\dot V$"), lyapunov_rate(K, 0), "<=", 0, [c >= p * q * K]),
    ],
    over={n: (0, sp.oo), E: (0, sp.oo)},
    note=Tex(
        r"What is decided is that $V = \beta p(n - n^* \ln n) + E - E^* \ln E$ never rises, where "
        "$(n^*, E^*)$ is the resting state. It would have to, for the stock to near zero."
    ),
)

# %% [markdown] summary="The earlier laws that the paper quotes" tags=["working"]
# The paper quotes two laws with a threshold from earlier work. One survives in our copy. It has a
# capacity of 1 and a threshold $a$, and here $f$ stands for a fishing rate:
#
# $$\dot n = n(n - a)(1 - n) - fn. \tag{3}$$

# %% tags=["working", "hide-input"]
audit.unchecked("Section 1, up to 1.1", "It gives background from earlier work, with no formula.")
audit.unchecked("Equation 1", "It is the usual model of open access, quoted from earlier work.")
audit.unchecked("Equation 2", "It is quoted from earlier work, and our copy has lost it.")
audit.unchecked("Equation 3", "It is quoted from earlier work. Our rebuilt law agrees with it.")

# %% [markdown]
# ## Building the growth law (section 2)
#
# The paper starts from the logistic law. It changes the sign of $r$ and puts the threshold $T$ in
# place of $K$, so that a small stock shrinks. It then brings back the crowding factor $1 - n/K$, so
# that a large one stops growing. Our copy has lost equations 8 to 11, so we follow the prose.

# %% [markdown] summary="From births and deaths to a threshold" tags=["working"]
# Births come at the rate $b$ a head and deaths at the rate $d$:
#
# $$\dot n = bn - dn. \tag{5}$$

# %% tags=["working", "hide-input"]
audit.unchecked("Equation 5", "It defines the rates of birth and death.")

# %% [markdown] tags=["working"]
# Their difference is the net rate, $r = b - d$.

# %% tags=["working", "hide-input"]
a, b, d = sp.symbols("a b d", positive=True)
net_rate = sp.Symbol("r", real=True)  # Deaths may outnumber births.
audit.formula(
    "eq-6",
    "Equation 6",
    "Growth with constant rates of birth and death.",
    printed="r n",
    derived=b * n - d * n,
    given=[(net_rate, "==", b - d)],
    name=r"\dot n",
    tag="6",
)

# %% [markdown] tags=["working"]
# Such growth cannot last. Crowding lowers the growth per head, by a fixed amount for each fish. The
# paper calls that amount $a$, though it has nothing to do with the threshold in equation 3:
#
# $$r(n) = r - an. \tag{7}$$

# %% tags=["working", "hide-input"]
audit.unchecked("Equation 7", "It is an assumption: growth per head falls in a straight line.")

# %% [markdown] tags=["working"]
# Growth stops at the capacity, so $r - aK = 0$ and $a = r/K$. That gives the logistic law.

# %% tags=["working"]
(crowding,) = sp.solve(r - a * K, a)
logistic = (r - crowding * n) * n
equation(r"\dot n", logistic, "r*n*(1 - n/K)", tag="8")

# %% [markdown] tags=["working"]
# Next the text changes the sign of $r$ and puts the threshold $T$ in place of $K$. A small stock
# then shrinks, and a large one grows without limit.

# %% tags=["working"]
runaway = logistic.subs({r: -r, K: T}, simultaneous=True)
equation(r"\dot n", runaway, "r*n*(n/T - 1)", tag="9")

# %% [markdown]
# The result is the $F(n)$ of [equation 10](#equation-10), and less the harvest it is equation 11.
# Is that what the authors printed? Their later results say that growth stops at $0$, $T$ and $K$,
# and that a tiny stock declines at the rate $r$. No other cubic does all that. And with $K = 1$ and
# $r = T = a$, ours becomes the growth in [equation 3](#equation-3).

# %% tags=["hide-input"]
WITH_F = {"F": "r*n*(n/T - 1)*(1 - n/K)"}
scaled = growth.subs({r: a, T: a, K: 1})
audit.unreadable(
    "growth-form",
    "Equations 8, 9, 10 and 11",
    "Growth with a threshold and a capacity, less the harvest.",
    rebuilt=stock_rate,
    how="Built in the steps that the prose describes: the logistic law, the same with a threshold, "
    "and the two combined.",
    agrees=[
        ("growth", growth, "==", runaway * (1 - n / K)),
        ("growth at the threshold", growth.subs(n, T), "==", 0),
        ("growth at the capacity", growth.subs(n, K), "==", 0),
        ("the slope of growth at zero", growth.diff(n).subs(n, 0), "==", -r),
        ("growth in the units of equation 3", scaled, "==", n * (n - a) * (1 - n)),
    ],
    name=r"\dot n",
    tidy="F - q*n*E",
    parts=WITH_F,
    tag="11",
)

# %% summary="The signs of growth, and the three equations together" tags=["working", "hide-input"]
audit.statement(
    "growth-signs",
    "Section 2",
    Tex("A logistic stock moves towards $K$, and one with only a threshold moves away from $T$."),
    claim=[
        ("logistic growth", logistic, ">", 0, [n < K]),
        ("logistic growth", logistic, "<", 0, [n > K]),
        ("growth with only a threshold", runaway, "<", 0, [n < T]),
        ("growth with only a threshold", runaway, ">", 0, [n > T]),
    ],
    over={n: (0, sp.oo)},
    rests_on="growth-form",
)

# %% [markdown] tags=["working"]
# The other two lines of the model survive elsewhere in the paper. The line for effort is that of
# [equation 1](#equation-1) with $h = qnE$, and the line for the price is printed again as
# [equation 13](#equation-13).

# %% tags=["working", "hide-input"]
audit.unreadable(
    "eq-12",
    "Equations 4 and 12",
    "The rates of change of stock, effort and price. Equation 4 is scrambled, and 12 is lost.",
    rebuilt=[stock_rate, effort_rate, price_rate],
    how=Tex(
        "Equation 4 is the same system with growth, harvest, demand and supply left general. What "
        r"is left of it has $\rho$ for $p$ and $a$ for $\alpha$. That may be the extraction's "
        "doing, and we draw nothing from it."
    ),
    agrees=[
        ("effort's rate of change", effort_rate, "==", beta * (p * q * n * E - c * E)),
        ("the price's rate of change", price_rate, "==", alpha * p * (A - p - q * n * E)),
    ],
    name=[r"\dot n", r"\dot E", r"\dot p"],
    tidy=["F - q*n*E", "beta*E*(p*q*n - c)", "alpha*p*(A - p - q*n*E)"],
    parts=WITH_F,
    rests_on="growth-form",
)

# %% [markdown]
# ## From three equations to two (section 3.1)
#
# Prices can change in days, while fleets and stocks take years. So the paper lets the price settle
# while $n$ and $E$ stand still, a step that it calls *aggregation*. The price rests where
#
# $$\dot p = \alpha p\,(A - p - qnE) = 0. \tag{13}$$
#
# One solution is $p = 0$. The paper takes the other, at which buyers want just what is landed.

# %%
(settled,) = sp.solve(price_rate / p, p)
audit.formula(
    "eq-14",
    "Equation 14",
    "The settled price.",
    printed="A - q n E",
    derived=settled,
    name="p^*",
    tag="14",
)

# %% [markdown]
# Put that price into $\dot E = \beta E\,(pqn - c)$, and the price has left the model.

# %%
settled_effort_rate = effort_rate.subs(p, settled)
audit.formula(
    "eq-15",
    "Equation 15",
    "The rate of change of effort at the settled price.",
    printed="beta E ((A - q n E) q n - c)",
    derived=settled_effort_rate,
    name=r"\dot E",
    tag="15",
)

# %% [markdown]
# The paper then sets $\beta = 1$, which [loses nothing](#check-beta-one). Equations 11 and 15 make
# up the *reduced system*, [equation 16](#equation-16), that it goes on to study.

# %% summary="The reduced system, and the unit of effort" tags=["working", "hide-input"]
audit.unchecked("Equation 13", "It defines how the price moves. Equation 14 solves it.")
reduced = sp.Matrix([stock_rate, settled_effort_rate.subs(beta, 1)])
audit.unreadable(
    "eq-16",
    "Equation 16",
    "The reduced system in stock and effort.",
    rebuilt=reduced,
    how=Tex(r"The rebuilt equation 11, and equation 15 with $\beta = 1$, as the text directs."),
    name=[r"\dot n", r"\dot E"],
    tidy=["F - q*n*E", "E*((A - q*n*E)*q*n - c)"],
    parts=WITH_F,
    tag="16",
    rests_on="growth-form",
)

# %% [markdown] tags=["working"]
# Setting $\beta = 1$ loses nothing. Count effort in a unit $\beta$ times as large, so that $E$
# becomes $E/\beta$, while $q$ and $c$ become $\beta q$ and $\beta c$. The harvest $qnE$ is the
# same, and the factor $\beta$ in [equation 15](#equation-15) has gone into the new $q$ and $c$.

# %% tags=["working", "hide-input"]
harvest = growth - stock_rate
rescaled = sp.Matrix([harvest, reduced[1]]).subs(
    {E: E / beta, q: beta * q, c: beta * c}, simultaneous=True
)
audit.statement(
    "beta-one",
    "Section 3.1",
    Tex(r"A change in the unit of effort turns any positive $\beta$ into $\beta = 1$."),
    claim=[
        ("the harvest after the change of unit", rescaled[0], "==", harvest),
        ("effort's rate, back in the old unit", beta * rescaled[1], "==", settled_effort_rate),
    ],
    note=Tex(r"The paper picks $\beta = 1$ as the top of a range, and does not claim this."),
    origin="ours",
)

# %% [markdown]
# ### When does the price settle?
#
# Aggregation is sound only if the price is drawn to $p^*$. With [equation 14](#equation-14), the
# price's rate of change is
#
# $$\dot p = \alpha p\,(p^* - p). \tag{A}$$
#
# While the harvest is below $A$, the settled price is positive. A lower price then rises and a
# higher one falls, and the larger $\alpha$ is, the sooner it arrives. A standard result on fast and
# slow variables, Tikhonov's theorem, says that this is enough: over a fixed span of time in which
# the harvest stays below $A$, the stock and effort of the full system approach those of the reduced
# one as $\alpha$ grows.

# %% tags=["hide-input"]
audit.statement(
    "aggregation",
    "Section 3.1",
    Tex(
        "While the harvest is below the demand $A$, a fast price is drawn to its settled value, "
        "so the three equations reduce to two."
    ),
    claim=[
        ("the price's rate of change", price_rate, ">", 0, [p < settled]),
        ("the price's rate of change", price_rate, "<", 0, [p > settled]),
        ("its slope at the settled price", price_rate.diff(p).subs(p, settled), "<", 0),
    ],
    given=[q * n * E < A],
    note=Tex(
        "This takes the kinder reading: the settled price is a price, so the harvest $qnE$ stays "
        "below $A$. What is decided is that it attracts; Tikhonov's theorem gives the reduction."
    ),
)

# %% [markdown]
# That proviso matters, for a harvest that starts below $A$ can climb past it. In such a *glut*
# $p^*$ is negative, while the true price only sinks towards zero. The reduced system then makes
# boats pay to land their fish, so they leave too soon, however fast the price.

# %% [markdown] summary="The gap between the two systems, simulated" tags=["working"]
# When the harvest reaches $A$ the settled price is zero, and effort shrinks at the rate $\beta c$.
# If boats are cheap, the stock may grow faster than that. To see both cases we run the two systems
# of our example side by side for three years, with an ever faster price that starts at 1.

# %% tags=["working"]
starts, speeds = {"Ordinary start": (6, 0.1), "Glut": (8, 1.5)}, [10, 100, 1000]


def both_systems(start, speed, times):
    two = example().trajectory(start, times, allow_negative_price=True)
    three = replace(example(), price_speed=speed).trajectory((*start, 1), times)
    return two, three


def gap(start, speed):
    two, three = both_systems(start, speed, np.linspace(0, 3, 601))
    return np.abs(three[0] - two[0]).max()


gaps = {name: np.array([gap(start, speed) for speed in speeds]) for name, start in starts.items()}

# %% jupyter={"source_hidden": true} tags=["working", "remove-input"]
assert (gaps["Ordinary start"][:-1] > 10 * gaps["Ordinary start"][1:]).all()
assert gaps["Glut"][-1] > gaps["Glut"][-2] / 2 > gaps["Ordinary start"].max()
table(
    list(zip(speeds, *gaps.values(), strict=True)),
    [Tex(r"Speed $\alpha$"), *starts],
    Tex(
        "The largest gap in stock between the full and the reduced system. The ordinary start is "
        "$(n, E) = {}$, and the glut is ${}$.".format(*starts.values())
    ),
    digits=2,
)

# %% [markdown] tags=["working"]
# From the ordinary start, a price ten times as fast leaves a tenth of the gap or less. In the glut
# the gap stays, and the reduced system spares too much of the stock. The true price is also late to
# recover when the glut ends. A faster one climbs faster, but it has sunk further.

# %% tags=["hide-input"]
fig, axes = subplots(2, xlabel="Time (years)", ylabel="Price p (price units)")
early = np.linspace(0, 1, 401)
for ax, (title, state) in zip(axes, starts.items(), strict=True):
    two, three = (path[2] for path in both_systems(state, 100, early))
    ax.axhline(0, color=COLOURS[6], linewidth=0.6)
    ax.plot(early, two, color=COLOURS[1], linewidth=3.5, alpha=0.6, label="reduced")
    ax.plot(early, three, color=COLOURS[0], label="full")
    ax.set_title(title)
    label(ax, early[8], two[8], "reduced", COLOURS[1], offset=(10, 0))
    label(ax, early[220], three[220], "three equations", COLOURS[0], offset=(0, 8))
figure(
    fig,
    "aggregation",
    Tex(
        r"The price in the two systems, with $\alpha = 100$. From an ordinary start they soon "
        "agree. In a glut the reduced price is negative. The true one sinks to near zero, and "
        "stays there for some time after the glut ends."
    ),
    "Two plots of price against time. In the first the two curves merge almost at once. In the "
    "second the reduced price starts far below zero and rises; the other lies at zero, then jumps.",
)

# %% [markdown]
# ## Equilibria (section 3.2)
#
# An equilibrium is a state at which both rates in [equation 16](#equation-16) are zero. Each rate
# is a product, so it has two ways to vanish. The stock rests if $n = 0$ or if the harvest equals
# growth. Effort rests if $E = 0$ or if a boat just breaks even. The curves on which one of them
# rests are its *nullclines*.
#
# ### Without boats
#
# With $E = 0$ the only condition left is $F(n) = 0$. It gives an empty sea, a stock at the
# threshold and a full sea.

# %%
unfished = sorted(sp.solve(growth, n), key=lambda stock: stock.subs(values))
audit.formula(
    "boundary-equilibria",
    "Equations 18 and 21",
    "The stocks of the three equilibria without effort.",
    printed=[0, T, K],
    derived=unfished,
    name=["n_0", "n_1", "n_2"],
    tag="18",
    note="These three stocks are among the facts from which we rebuilt the growth law.",
    rests_on="growth-form",
)

# %% [markdown] summary="The state that depensation adds" tags=["working"]
# Logistic growth stops only at $0$ and $K$, so the middle one is new.

# %% tags=["working", "hide-input"]
audit.formula(
    "extra-equilibrium",
    "Section 4",
    "Depensation adds one equilibrium without effort, at the threshold.",
    printed=[T],
    derived=list(set(unfished) - set(sp.solve(logistic, n))),
    name=["n_1"],
    note="The paper compares with an earlier article that we have not seen. We compare with the "
    "same market under logistic growth.",
    rests_on="growth-form",
)

# %% [markdown]
# ### With boats
#
# An equilibrium with $E > 0$ is called *interior*. The stock rests if $E = F(n)/(qn)$, which is
# positive only between $T$ and $K$. The harvest is then $F(n)$, and effort rests if a boat's steady
# profit $P(n)$ is zero:
#
# $$P(n) = qn(A - F) - c = 0. \tag{B}$$
#
# This quartic has [at most three positive roots](#check-interior-equilibria), and [at least one
# between $T$ and $K$](#check-interior-equilibria--exist) if $AqT < c < AqK$.

# %% summary="Counting the roots of the quartic" tags=["working", "hide-input"]
per_head = [sp.cancel(reduced[0] / n), reduced[1] / E]
audit.unreadable(
    "interior-conditions",
    "Equations 17 and 19",
    "The two expressions that vanish at an interior equilibrium.",
    rebuilt=per_head,
    how="The text names them as the nullclines of equation 16.",
    name=[r"\frac{\dot n}{n}", r"\frac{\dot E}{E}"],
    tidy=["F/n - q*E", "(A - q*n*E)*q*n - c"],
    parts=WITH_F,
    over={n: (0, sp.oo)},
    tag="19",
    rests_on="growth-form",
)

# %% [markdown] tags=["working"]
# Put the effort from the first into the second to get [equation B](#equation-B). We write $P_i$ for
# its coefficient of $n^i$.

# %% tags=["working"]
(holding,) = sp.solve(per_head[0], E)
break_even = per_head[1].subs(E, holding)
terms = sp.Poly(break_even, n).all_coeffs()
forms = ["q*r/(T*K)", "-q*r*(1/T + 1/K)", "q*r", "q*A", "-c"]
equation(list(zip(["P_4", "P_3", "P_2", "P_1", "P_0"], terms, forms, strict=True)))

# %% [markdown] tags=["working"]
# Descartes' rule says that a polynomial has no more positive roots than its coefficients have
# changes of sign. Here the signs run $+, -, +, +, -$, which is three changes.

# %% tags=["working", "hide-input"]
audit.statement(
    "interior-equilibria",
    "Section 3.2",
    Tex(
        "There are at most three interior equilibria. Their stocks are the roots of "
        "$qn(A - F(n)) = c$ between $T$ and $K$, where $F$ is growth. Their effort is $F(n)/(qn)$."
    ),
    claim=[
        ("the steady harvest", q * n * holding, "==", growth),
        ("a boat's steady profit", break_even, "==", q * n * (A - growth) - c),
        ("the steady effort", holding, "==", r * (n - T) * (K - n) / (q * T * K)),
        (Tex("each of $P_4$, $P_2$ and $P_1$"), [terms[0], terms[2], terms[3]], ">", 0),
        (Tex("each of $P_3$ and $P_0$"), [terms[1], terms[4]], "<", 0),
    ],
    over={T: (0, K)},
    rests_on="growth-form",
    origin="ours",
)

# %% [markdown] tags=["working"]
# Must there be one? Growth is zero at both ends, so $P(T) = AqT - c$ and $P(K) = AqK - c$. If the
# first is negative and the second positive, a root lies between them.

# %% tags=["working", "hide-input"]
audit.statement(
    "interior-equilibria/exist",
    "Section 3.2",
    Tex("If $AqT < c < AqK$, there is at least one interior equilibrium."),
    claim=[
        (Tex("a boat's steady profit at $T$"), break_even.subs(n, T), "<", 0),
        (Tex("a boat's steady profit at $K$"), break_even.subs(n, K), ">", 0),
    ],
    over={c: (A * q * T, A * q * K)},
    rests_on="growth-form",
    origin="ours",
)

# %% [markdown]
# Every count from none to three occurs, as we see by moving the threshold in our example.


# %% tags=["hide-input"]
def interior_stocks(**case):
    """The quartic's roots between the threshold and the capacity, isolated exactly."""
    exact = {symbol: sp.nsimplify(case[symbol.name]) for symbol in values}
    roots = sp.Poly(break_even.subs(exact), n).real_roots()
    return [float(root) for root in roots if exact[T] < root < exact[K]]


settings = [{s.name: x for s, x in (values | {T: each}).items()} for each in (0.5, 1, 1.5, 3)]
stocks = {case["T"]: interior_stocks(**case) for case in settings}

# %% jupyter={"source_hidden": true} tags=["remove-input"]
for threshold, roots in stocks.items():
    found = [point.stock for point in example(threshold).equilibria() if point.effort > 0]
    np.testing.assert_allclose(found, roots, rtol=1e-9)
table(
    [
        [threshold, ", ".join(f"{x:.6f}" for x in roots) or "none", len(unfished) + len(roots)]
        for threshold, roots in stocks.items()
    ],
    [Tex("Threshold $T$"), "Interior stocks", "Equilibria in all"],
    Tex("The roots of the quartic between $T$ and $K$, with the other values of our example."),
)

# %% tags=["hide-input"]
audit.statement(
    "equilibrium-count/varies",
    "Section 3.2",
    "The reduced system can have three, four, five or six equilibria in all.",
    claim=(
        "the number of equilibria",
        lambda **case: len(unfished) + len(interior_stocks(**case)),
        "==",
        lambda T: {0.5: 4, 1: 6, 1.5: 5, 3: 3}[T],
    ),
    cases=settings,
    rests_on="growth-form",
    origin="ours",
)

# %% [markdown]
# The abstract and the discussion count four equilibria: the three without boats, and $(n^*, E^*)$.
# As a count of points, that is true only for some parameters. But the authors define $(n^*, E^*)$
# as the interior *points*, in the plural, that solve [equation 19](#equation-19), and leave their
# study for later. So we read the four as a list of kinds, and ask whether it misses any
# equilibrium.

# %% tags=["hide-input"]
audit.statement(
    "equilibrium-count",
    "Abstract and section 4",
    Tex(
        "The equilibria of the reduced system are of four kinds: $(0, 0)$, $(T, 0)$, $(K, 0)$, and "
        "interior points, where there are any."
    ),
    claim=[
        (Tex("$n(n - T)(n - K)$"), n * (n - T) * (n - K), "==", 0, [(E, "==", 0)]),
        (Tex("$(n - T)(K - n)$"), (n - T) * (K - n), ">", 0, [E > 0]),
    ],
    over={T: (0, K)},
    given=[(rate, "==", 0) for rate in reduced],
    scope="as a list of kinds, not as a count of points",
    note=Tex(
        "This takes the kinder reading, as the paper's plural “interior points” suggests. Do not "
        "cite it as a count: there may be 3, 4, 5 or 6 points. With $r = 0.5$, $K = 10$, $T = 3$, "
        "$q = 1$, $A = 3$ and $c = 4$ there is no interior point at all."
    ),
    rests_on="growth-form",
)

# %% [markdown]
# ## Stability without effort (section 3.3)
#
# An equilibrium is *stable* if the fishery returns to it after any small push. Close to it the
# system is nearly linear: a small displacement $z$ in stock and effort follows $\dot z = Jz$. The
# *Jacobian* matrix $J$ holds the slopes of the two rates,
#
# $$J = \begin{pmatrix}
# \partial\dot n/\partial n & \partial\dot n/\partial E \\
# \partial\dot E/\partial n & \partial\dot E/\partial E
# \end{pmatrix}.$$
#
# A displacement along an eigenvector of $J$ grows like $e^{\lambda t}$, where $\lambda$ is its
# eigenvalue. If both eigenvalues are negative, every displacement dies away, and the point is a
# *stable node*. If both are positive it is an *unstable node*. With one of each it is a *saddle*,
# which draws paths in along one direction and sends them away along another. Complex eigenvalues
# make a *focus*, round which paths spiral: inwards if the real part is negative, and outwards if it
# is positive. We differentiate [equation 16](#equation-16), and write $F'$ for the slope of growth.

# %% summary="The four entries of the Jacobian" tags=["working", "hide-input"]
jacobian = reduced.jacobian([n, E])
audit.unreadable(
    "jacobian",
    "Section 3.3",
    "The Jacobian of the reduced system.",
    rebuilt=jacobian,
    how="Differentiated from the rebuilt equation 16.",
    agrees=("its trace at the origin", jacobian.trace().subs({n: 0, E: 0}), "==", -r - c),
    name=["J_{11}", "J_{12}", "J_{21}", "J_{22}"],
    tidy=["F' - q*E", "-q*n", "q*E*(A - 2*q*n*E)", "q*n*(A - 2*q*n*E) - c"],
    parts={"F'": "r*(2*n/T + 2*n/K - 3*n**2/(T*K) - 1)"},
    rests_on="growth-form",
)

# %% tags=["working", "hide-input"]
audit.unchecked(
    "Equation 20",
    "No equation has this number in our copy, so we cannot tell what it is.",
)

# %% [markdown]
# At $E = 0$ the entry $J_{21}$ vanishes. The matrix is then triangular, and its eigenvalues are the
# two entries on its diagonal:
#
# $$\lambda_1 = F'(n), \qquad \lambda_2 = Aqn - c. \tag{C}$$
#
# Each has a plain meaning. The first is the slope of growth: does the stock return? The second is
# the profit of the first boat, which sells at the top price $A$: does a fleet build up?
#
# ### The empty sea
#
# At $n = 0$ both are negative. Unlike the logistic model, this one can lose its stock for good.

# %%
assert jacobian[1, 0].subs(E, 0) == 0
at_zero, at_threshold, at_capacity = (
    list(jacobian.subs({n: stock, E: 0}).diagonal()) for stock in unfished
)
LAMBDAS = [r"\lambda_1", r"\lambda_2"]
audit.formula(
    "origin",
    "Section 3.3",
    Tex("The eigenvalues at $(0, 0)$."),
    printed=[-r, -c],
    derived=at_zero,
    name=LAMBDAS,
    note=Tex("The printed $-r$ is one of the facts from which we rebuilt the growth law."),
    rests_on="growth-form",
)

# %% tags=["hide-input"]
system = {n: reduced[0], E: reduced[1]}
audit.stability(
    "origin/stable",
    "Section 3.3",
    Tex("$(0, 0)$ is stable."),
    system=system,
    point={n: 0, E: 0},
    claim="stable",
    rests_on="growth-form",
)

# %% [markdown]
# ### The full sea
#
# At $n = K$ the slope of growth, $r(1 - K/T)$, is negative. So all depends on the first boat, which
# pays if the stock exceeds $c/(Aq)$.

# %% tags=["hide-input"]
audit.stability(
    "capacity-stability",
    "Section 3.3",
    Tex("If $K > c/(Aq)$, then $(K, 0)$ is a saddle."),
    system=system,
    point={n: K, E: 0},
    claim="saddle",
    over={K: (c / (A * q), sp.oo), T: (0, K)},
    rests_on="growth-form",
)

# %% summary="The eigenvalues, and the case that our copy has lost" tags=["working", "hide-input"]
audit.formula(
    "capacity-eigenvalues",
    "Section 3.3",
    Tex("The eigenvalues at $(K, 0)$."),
    printed=["r (1 - K/T)", "A q K - c"],
    derived=at_capacity,
    name=LAMBDAS,
    rests_on="growth-form",
    origin="ours",
)

# %% tags=["working", "hide-input"]
FIRST, SECOND = "the first eigenvalue", "the second eigenvalue"
audit.unreadable(
    "capacity-stability/first-half",
    "Section 3.3",
    Tex("The other case at $(K, 0)$, of which only the last word survives."),
    rebuilt=Tex("If $K < c/(Aq)$, then $(K, 0)$ is stable, as both eigenvalues are negative."),
    how="It is the complement of the case that survives. Section 4 says saddle or stable.",
    agrees=[(FIRST, at_capacity[0], "<", 0), (SECOND, at_capacity[1], "<", 0)],
    over={K: (0, c / (A * q)), T: (0, K)},
    rests_on="growth-form",
)

# %% [markdown]
# ### The threshold: K printed for T
#
# At $n = T$ the slope of growth, $r(1 - T/K)$, is positive, so the point is never stable. The
# second eigenvalue is positive if the first boat pays *at that stock*, which needs $T > c/(Aq)$.
# The paper repeats the condition of the full sea, $K > c/(Aq)$. That is not enough: fishing may pay
# at the capacity and lose money at the threshold, as it does in our example.

# %% tags=["hide-input"]
few_boats = 1e-6
share_left = example().trajectory((values[T], few_boats), times=1)[1] / few_boats
wrong_stock = Fails(
    "slip",
    title=Tex("The condition at $(T, 0)$ has $K$ for $T$"),
    instead=Tex("If $T > c/(Aq)$, then both eigenvalues are positive."),
    check=Tex(
        r"By equation 15, $\partial\dot E/\partial n = 0$ where $E = 0$. So one eigenvalue at "
        r"$(T, 0)$ is $\partial\dot E/\partial E = AqT - c$. Take "
        f"$T = {values[T]}$, $K = {values[K]}$, $A = {values[A]}$, $q = {values[q]}$ and "
        f"$c = {values[c]}$. Then $K > c/(Aq) = {(c / (A * q)).subs(values)}$, but that eigenvalue "
        f"is ${at_threshold[1].subs(values)}$. The other is $F'(T) = r(1 - T/K)$ for the rebuilt "
        "law, which is positive."
    ),
    correction=Tex(
        "Both are positive if $T > c/(Aq)$. If $T < c/(Aq)$, then $(T, 0)$ is a saddle."
    ),
    consequence=Tex(
        "Nothing depends on it. The point is unstable in both cases, as the paper says, and "
        "its discussion rightly names $T$ among the parameters that decide between them."
    ),
    second_route=("the simulated share of effort left after a year", share_left, "<", 1),
    corrected=[
        (FIRST, at_threshold[0], ">", 0),
        (SECOND, at_threshold[1], ">", 0, [c / (A * q) < T]),
        (SECOND, at_threshold[1], "<", 0, [c / (A * q) > T]),
    ],
    over={T: (0, K)},
)

# %% tags=["hide-input"]
audit.statement(
    "threshold-stability",
    "Section 3.3",
    Tex(
        "The section's last sentence says that if $K > c/(Aq)$, then $(T, 0)$ “is unstable since "
        "both eigenvalues are positive”."
    ),
    claim=[(FIRST, at_threshold[0], ">", 0), (SECOND, at_threshold[1], ">", 0)],
    over={K: (c / (A * q), sp.oo), T: (0, K)},
    at=values,
    expect=wrong_stock,
    note=Tex(
        "The eigenvalue at fault follows from the printed equation 15, and needs nothing that we "
        "rebuilt. We read the $K$ in extracted text, where this half of the sentence is whole. If "
        "the typeset page shows $T$, this finding falls."
    ),
)

# %% summary="The eigenvalues, and whether our copy is to blame" tags=["working", "hide-input"]
audit.formula(
    "threshold-eigenvalues",
    "Section 3.3",
    Tex("The eigenvalues at $(T, 0)$."),
    printed=["r (1 - T/K)", "A q T - c"],
    derived=at_threshold,
    name=LAMBDAS,
    rests_on="growth-form",
    origin="ours",
)

# %% [markdown] tags=["working"]
# Could our copy be to blame? It is unlikely. The sentence survives from this condition to its end,
# and the letter $T$ comes through on both sides of the $K$. The condition is, symbol for symbol,
# that of the full sea a few lines above.
#
# Could the sentence be about the full sea? It comes under the label $E_2$, and
# [equation 18](#equation-18) gives the number 2 to $(K, 0)$. But the sentence names $(T, 0)$ twice,
# and it would fail at $(K, 0)$ too, where the first eigenvalue is negative. The text that brings in
# the labels is partly lost, so we draw nothing from them.
#
# The first half of the sentence has lost its condition. We rebuild it with $T$, but it would be
# true with $K$ too, since $K < c/(Aq)$ implies $T < c/(Aq)$.

# %% tags=["working", "hide-input"]
audit.unreadable(
    "threshold-stability/first-half",
    "Section 3.3",
    Tex("The condition under which $(T, 0)$ is a saddle."),
    rebuilt=Tex("If $T < c/(Aq)$, then $(T, 0)$ is a saddle."),
    how="It follows from the eigenvalues. Our copy has kept only the word saddle.",
    agrees=[(FIRST, at_threshold[0], ">", 0), (SECOND, at_threshold[1], "<", 0)],
    over={T: (0, c / (A * q)), K: (T, sp.oo)},
    rests_on="growth-form",
)

# %% [markdown]
# ## The discussion (section 4)
#
# The closing section sums up the three points, and has the threshold right. It then describes the
# fate of an unfished stock, which follows the sign of $F$ in [equation 10](#equation-10).

# %% summary="Each sentence of the discussion, checked" tags=["working", "hide-input"]
audit.stability(
    "threshold-unstable",
    "Section 4",
    Tex("$(T, 0)$ is always unstable."),
    system=system,
    point={n: T, E: 0},
    claim="unstable",
    over={T: (0, K)},
    rests_on="growth-form",
)

# %% tags=["working", "hide-input"]
audit.statement(
    "threshold-unstable/kind",
    "Section 4",
    Tex("$c$, $A$, $q$ and $T$ decide whether $(T, 0)$ is a saddle."),
    claim=[(FIRST, at_threshold[0], ">", 0), (SECOND, at_threshold[1], "==", A * q * T - c)],
    over={T: (0, K)},
    rests_on="growth-form",
)

# %% [markdown] tags=["working"]
# It calls $(K, 0)$ either a saddle or stable. We have seen both, but not the tie $c = AqK$, at
# which $\lambda_2 = 0$ and eigenvalues do not decide. There the first boat just breaks even. A few
# more thin the stock until its growth, about $\lambda_1(n - K)$, matches their harvest, about
# $qKE$. They lower the price too. Both effects make them lose money, so they leave, and the point
# is stable.

# %% tags=["working", "hide-input"]
thinning = -jacobian[0, 1] / jacobian[0, 0]  # The slope of the resting stock in effort.
profit_slope = (per_head[1].diff(E) + per_head[1].diff(n) * thinning).subs({n: K, E: 0})
audit.statement(
    "capacity-cases",
    "Section 4",
    Tex("$(K, 0)$ is either a saddle or stable."),
    claim=[
        (FIRST, at_capacity[0], "<", 0),
        ("the slope of a boat's profit in effort, once the stock rests", profit_slope, "<", 0),
    ],
    over={T: (0, K)},
    note=Tex(
        "The sign of the second eigenvalue, $AqK - c$, decides which. Where it is zero, the fall "
        "in profit as boats arrive makes the point stable."
    ),
    rests_on="growth-form",
)

# %% [markdown] tags=["working"]
# Growth is negative below $T$, positive from $T$ to $K$, and negative above $K$. An unfished stock
# keeps moving in one direction until it nears a zero of $F$. Below the threshold, fishing only
# hastens the end.

# %% tags=["working", "hide-input"]
audit.statement(
    "near-zero",
    "Section 4",
    "A stock close to zero dies out, even unfished.",
    claim=("the stock's rate of change", stock_rate, "<", 0),
    over={T: (0, K), n: (0, T)},
    rests_on="growth-form",
)

# %% tags=["working", "hide-input"]
audit.statement(
    "near-threshold",
    "Section 4",
    Tex("An unfished stock just off $T$ either decays to zero or grows to the capacity."),
    claim=[("growth", growth, "<", 0, [n < T]), ("growth", growth, ">", 0, [n > T])],
    over={T: (0, K), n: (0, K)},
    rests_on="growth-form",
)

# %% tags=["hide-input"]
sea = Fishery(example().growth)
fig, ax = subplots(xlabel="Time (years)", ylabel="Stock n (kg per unit area)")
years = np.linspace(0, 20, 201)
for side, first, colour in [("above K", 12, 2), ("above T", 1.01, 0), ("below T", 0.99, 1)]:
    ax.plot(years, sea.trajectory(first, 0, years), color=COLOURS[colour], label=side)
ax.axhline(values[T], color=COLOURS[6], linestyle="--", linewidth=1)
label(ax, 20, values[T], "threshold T", COLOURS[6], offset=(-1, 3))
label(ax, 0.2, 11, "from above K", COLOURS[2])
label(ax, 10, 5, "from just above T", COLOURS[0], offset=(12, 0))
label(ax, 0, 0.9, "from just below T", COLOURS[1], offset=(1, -3))
ax.set_ylim(-0.5, 12.3)
figure(
    fig,
    "unfished",
    "Three unfished stocks in our example. Two that start almost together part at the threshold.",
    "Stock against time. Two curves linger at the threshold; then one climbs to the capacity and "
    "the other sinks to zero. A third falls to the capacity from above.",
)

# %% [markdown]
# The paper also expects $(K, 0)$ to be stable in most habitats, and its reason is what a stock does
# when nobody fishes. That reason is right. It does not carry over to a fishery open to boats, where
# the full sea [is a saddle](#check-capacity-stability) if fishing pays there.

# %% summary="That claim, and remarks for the authors" tags=["working", "hide-input"]
audit.statement(
    "capacity-unfished",
    "Section 4",
    Tex("Where nobody fishes, $(K, 0)$ is stable: a stock above $T$ tends to $K$."),
    claim=[("growth", growth, ">", 0, [n < K]), ("growth", growth, "<", 0, [n > K])],
    over={T: (0, K), n: (T, sp.oo)},
    note=Tex(
        "The paper says “in most” habitats. This takes the kinder reading, with harvesting absent, "
        "as the sentence's own reason has it. Where boats may enter, $(K, 0)$ is a saddle if "
        "$K > c/(Aq)$."
    ),
    rests_on="growth-form",
)

# %% tags=["working", "hide-input"]
audit.unchecked("Section 4, on reference 18", "We have not seen the article that it compares with.")
audit.unchecked(
    "Section 4, last paragraph",
    "It remarks on sport fishing and on work still to be done, and makes no mathematical claim.",
)

# %% tags=["working", "hide-input"]
audit.remark(
    "Abstract and section 4",
    Tex(
        "The four equilibrium points are four kinds, as section 3.2's plural “interior points” "
        "suggests. Interior stocks solve $qn(A - F(n)) = c$ with $T < n < K$. Under the rebuilt "
        "law there may be none, one, two or three. With $r = 0.5$, $K = 10$, $q = 1$, $A = 3$ and "
        f"$c = 4$, they are {', '.join(f'{root:.4f}' for root in stocks[1])} for $T = 1$, and "
        "there is none for $T = 3$."
    ),
)
audit.remark(
    "Section 3.1",
    Tex("The reduction needs $qnE < A$. At a larger harvest, equation 14 gives a negative price."),
)
audit.overview(
    holds=Tex(
        "The settled price, the reduced equation for effort, the three equilibria without effort, "
        "the stability of $(0, 0)$, the saddle condition at $(K, 0)$, and section 4's account of "
        "these three points are right."
    ),
    model=[
        Tex(r"Once the price has settled, and with $\beta = 1$ in equation 15, the model is"),
        Tex(r"$\dot n = F(n) - qnE, \quad \dot E = E((A - qnE)qn - c).$"),
        "Our copy has lost the growth law, which we rebuilt from the text as",
        Tex("$F(n) = rn(n/T - 1)(1 - n/K).$"),
    ],
    symbols={
        n: "stock",
        E: "fishing effort",
        T: "threshold",
        K: Tex("capacity, with $K > T$"),
        r: "rate at which a tiny stock declines",
        q: "catchability",
        A: "demand at a price of zero",
        c: "cost of a unit of effort",
    },
)

# %% [markdown]
# ## The whole picture
#
# The paper stops here, and leaves the interior equilibria for later work. Our example has three.


# %%
def show_equilibria(market, caption):
    rows = [[point.stock, point.effort, point.price, point.kind] for point in market.equilibria()]
    table(rows, ["Stock", "Effort", "Price", "Type"], caption, digits=4)


show_equilibria(example(), "The six equilibria of our example.")

# %% [markdown]
# A *phase portrait* shows why they matter. Each point of the plane is a state of the fishery, and
# the arrows show where it goes next. The interior equilibria lie where the two nullclines of
# [equation 19](#equation-19) cross: the arch of steady stock, and the curve of steady effort.

# %% tags=["hide-input"]
steady_effort = sp.lambdify(n, sp.solve(per_head[1], E)[0].subs(values))
grid = np.geomspace(0.4, 11, 150)


def steady_stock(market):
    return market.growth(grid) / (market.q * grid)


def portrait(market):
    fig, ax = subplots(
        xlabel="Stock n (kg per unit area)", ylabel="Effort E (effort units)", figsize=(5.4, 4)
    )
    x, y = np.meshgrid(np.linspace(0.3, 10.7, 18), np.linspace(0.05, 1.15, 14))
    x, y = np.array([x, y])[:, market.q * x * y < market.demand]
    across, up = market.rates(x, y)
    length = 30 * np.hypot(across / 11, up / 1.2)  # Every arrow is a thirtieth of the axes.
    arrows = {"angles": "xy", "scale_units": "xy", "scale": 1, "pivot": "middle", "width": 0.003}
    ax.quiver(x, y, across / length, up / length, color="#aaaaaa", headwidth=5, **arrows)
    ax.fill_between(grid, market.demand / (market.q * grid), 10, color="#eeeeee", linewidth=0)
    ax.plot(grid, steady_stock(market), color=COLOURS[0], label="steady stock")
    ax.plot(grid, steady_effort(grid), color=COLOURS[1], label="steady effort")
    path = market.trajectory((values[K], 0.01), np.linspace(0, 10, 600) ** 2)
    ax.plot(*path[:2], color=COLOURS[2], linewidth=2.2, label="path")
    rests = market.equilibria()
    for name, stable, face in [("stable", True, "black"), ("unstable", False, "white")]:
        points = [(each.stock, each.effort) for each in rests if each.stable == stable]
        style = {"color": "black", "markerfacecolor": face, "clip_on": False, "zorder": 5}
        ax.plot(*np.transpose(points), "o", label=name, **style)
    label(ax, 11, 1.2, "glut: harvest above A", COLOURS[6], offset=(-4, -4))
    ax.set(xlim=(0, 11), ylim=(0, 1.2))
    return fig, ax, path[0, -1]


# %% tags=["hide-input"]
fig, ax, lasting = portrait(example())
assert np.isclose(lasting, stocks[1][-1])
label(ax, 7.6, 0.8, "steady stock", COLOURS[0])
label(ax, 5.2, 0.36, "steady effort", COLOURS[1], offset=(0, -6))
label(ax, 9.9, 0.12, "path", COLOURS[2], offset=(-10, 0))
figure(
    fig,
    "portrait-low-threshold",
    Tex(
        "The reduced system with $T = 1$. Filled points are stable and hollow ones are not. A few "
        "boats that find the full sea grow into a lasting fishery. In the shaded glut the "
        "reduction fails."
    ),
    "A phase plane in which an arch of steady stock crosses the curve of steady effort three "
    "times. A short path leads from the capacity to the crossing with the largest stock.",
)

# %% [markdown]
# Raise our threshold and the arch of steady stock sinks until the curves no longer meet. Fishing
# still pays in the full sea, so boats come, but now there is nowhere for the fishery to rest.

# %% tags=["hide-input"]
fig, ax, remnant = portrait(example(threshold=3))
assert remnant < 1e-9
label(ax, 6.5, 0.19, "steady stock", COLOURS[0], offset=(0, -14))
label(ax, 1.75, 0.38, "steady effort", COLOURS[1], offset=(6, 0))
label(ax, 1.2, 0.5, "path", COLOURS[2], offset=(-4, 4))
figure(
    fig,
    "portrait-high-threshold",
    Tex(
        "The same with $T = 3$. There is no interior equilibrium, and the same few boats end by "
        "emptying the sea."
    ),
    "A phase plane in which a low arch of steady stock lies wholly under the curve of steady "
    "effort. A path runs from the capacity along the upper curve and down to the origin.",
)

# %% [markdown]
# Move the threshold yourself, and watch the equilibria appear, merge and vanish.
# [A later chapter](market_regimes.py) finds where each change happens, and
# [the chapter on policy](policy.py#open-access-under-the-papers-laws) finds the tax that steadies
# such a stock at a fixed price.


# %% tags=["hide-input"]
def frame(threshold):
    market = example(threshold)
    points = market.equilibria()
    inside = [f"{point.kind} at {point.stock:.2f}" for point in points if point.effort > 0]
    return Frame(
        {
            "Steady stock": (grid, steady_stock(market)),
            "Steady effort": (grid, steady_effort(grid)),
        },
        stable=[(point.stock, point.effort) for point in points if point.stable],
        unstable=[(point.stock, point.effort) for point in points if not point.stable],
        note=f"Interior equilibria, by rising stock: {', '.join(inside) or 'none'}.",
    )


explorer(
    frame,
    np.linspace(0.7, 2.5, 19),
    slider="Threshold T",
    xlabel="Stock n (kg per unit area)",
    ylabel="Effort E (effort units)",
    caption="The equilibria of our example as the threshold moves.",
    start=1,
    xlim=(0, 11),
    ylim=(0, 1.2),
)

# %% [markdown]
# ## Corrected results
#
# Each line links to its check. All but the first are about the reduced system,
# [equation 16](#equation-16), with $\beta = 1$ and $0 < T < K$, and rest on our rebuilt growth law.
#
# - While the harvest is below $A$, a fast price [settles](#check-aggregation) at
#   [the level](#check-eq-14) $p^* = A - qnE$.
# - There are [three equilibria without effort](#check-boundary-equilibria).
# - $(0, 0)$ has the [eigenvalues](#check-origin) $-r$ and $-c$, and is
#   [a stable node](#check-origin--stable).
# - $(T, 0)$ has the [eigenvalues](#check-threshold-eigenvalues) $r(1 - T/K)$ and $AqT - c$. It is
#   [a saddle or an unstable node](#check-threshold-stability) as $T$ is below or above $c/(Aq)$.
#   The paper prints $K$ in this condition.
# - $(K, 0)$ has the [eigenvalues](#check-capacity-eigenvalues) $r(1 - K/T)$ and $AqK - c$. It is
#   [a stable node](#check-capacity-stability--first-half) if $K < c/(Aq)$, and
#   [a saddle](#check-capacity-stability) if $K > c/(Aq)$.
# - There are [at most three interior equilibria](#check-interior-equilibria), at the roots of
#   $qn\,(A - F(n)) = c$ between $T$ and $K$, with the effort $F(n)/(qn)$.
#   There is [at least one](#check-interior-equilibria--exist) if $AqT < c < AqK$.
#   [Each count from none to three occurs](#check-equilibrium-count--varies).

# %% jupyter={"source_hidden": true} tags=["remove-input"]
audit.summary(strict=True)

# %% [markdown]
# ## What we learned
#
# - A threshold makes the empty sea stable. With logistic growth, boats leave in time for the stock
#   to recover. With a threshold they may leave too late.
# - A fast price can be replaced by its settled value, as long as the harvest stays below demand.
# - An equilibrium without boats is stable if two things are negative: the slope of growth, and the
#   profit of the first boat *at that stock*. If either is positive, it is not. The paper's one slip
#   is to use the wrong stock.
# - A working fishery may have up to three resting points, or none.
#
# ## Try your own values
#
# This market has a threshold of 2 and a cost of 7. In Jupyter, lower the cost until the interior
# equilibrium with the smallest stock is lost, or raise the threshold until no fishery can rest.

# %%
my_market = Market(Allee(r=0.5, k=10, threshold=2), q=1, demand=3, cost=7)
show_equilibria(my_market, "The equilibria of your market.")

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a licence fee
#
# A fee adds to the cost of each unit of effort. In our example, what is the least fee that leaves
# no profit for the first boat in the full sea? What does a larger fee do to that equilibrium?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
fee = at_capacity[1].subs(values)
answers.number(
    "1",
    "Give the least fee on a unit of effort.",
    fee,
    slips={
        "That is the boat's whole revenue. It already has a cost to pay.": fee + values[c],
        "That is the first boat's profit at the threshold.": at_threshold[1].subs(values),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# With a fee $\phi$ the cost is $c + \phi$, so by [equation C](#equation-C) the first boat makes
# $AqK - c - \phi$. That is zero at $\phi = 3 \times 1 \times 10 - 4 = 26$. With a larger fee both
# eigenvalues are negative, and the full sea turns from a saddle into a stable node.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()
assert example(cost=values[c] + fee + 0.01).equilibria()[-1].kind == "stable node"
assert example(cost=values[c] + fee - 0.01).equilibria()[-1].kind == "saddle"
equation(r"\phi", fee, "26")

# %% [markdown]
# ### Exercise 2: Find the slip
#
# The *trace* $J_{11} + J_{22}$ is the sum of the eigenvalues, and the *determinant*
# $J_{11}J_{22} - J_{12}J_{21}$ is their product. So a point is unstable if its trace is positive,
# and stable if its trace is negative and its determinant positive.
#
# We made up the argument that follows.
#
# 1. At an interior equilibrium a boat breaks even, so $pqn = c$.
# 2. So $J_{22}$, the derivative of $\dot E = E(pqn - c)$ with respect to $E$, is zero.
# 3. The trace is then $F'(n) - F(n)/n$, which is positive wherever growth per head is rising.
# 4. So no equilibrium on the rising side of the arch is stable.
#
# Test it on our example with a cost of 4.2, and find the faulty step.

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
dearer = example(cost=4.2)
low = next(point for point in dearer.equilibria() if point.effort > 0)
slopes = dearer.jacobian(low.stock, low.effort)
rising, damping = slopes.diagonal()
answers.step(
    "2a",
    "Which is the first wrong step?",
    [
        np.isclose(low.price * dearer.q * low.stock, dearer.cost),
        np.isclose(damping, 0),
        np.isclose(slopes.trace(), rising),
        not low.stable,
    ],
    hints={
        1: "Effort rests only if a boat breaks even, so that is right.",
        3: "It does follow from step 2. Look earlier.",
        4: "A positive trace does rule out stability. Look earlier.",
    },
)
own_slope = {price: jacobian[1, 1].subs(c, price * q * n).expand() for price in (settled, A)}
answers.formula(
    "2b",
    Tex("Give the true $J_{22}$ at an interior equilibrium, in terms of $q$, $n$ and $E$."),
    own_slope[settled],
    over={q: (0.2, 3), n: (1, 10), E: (0.1, 2)},
    slips={Tex("A boat breaks even at the settled price, and not at $A$."): own_slope[A]},
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The second step holds the price fixed, but the settled price $A - qnE$ falls as effort rises. By
# the product rule, at a point where $pqn = c$,
#
# $$J_{22} = Eqn\,\frac{\partial p^*}{\partial E} = -q^2n^2E.$$
#
# That can outweigh $J_{11}$: the market itself damps the swings. At a cost of 4.2 the smallest
# interior stock is on the rising side, yet its trace is negative. Its determinant is positive, so
# it is stable.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()
determinant = np.linalg.det(slopes)
assert 0 < rising < -damping and determinant > 0 and low.stable
assert np.isclose(damping, -((dearer.q * low.stock) ** 2) * low.effort)
at_low = {"n": low.stock, "J_{11}": rising, "J_{22}": damping, r"\det J": determinant}
equation([(symbol, sp.N(number, 4)) for symbol, number in at_low.items()])

# %% [markdown]
# ### Exercise 3: a slow price
#
# Each interior equilibrium of the reduced system is also one of the full system,
# [equation 12](#equation-12). Is it as stable there? Take the stable point of exercise 2, and slow
# the price down. Can a slow price also unsettle a stable point on the falling side of the arch?
# (The roots of $\lambda^3 + b_2\lambda^2 + b_1\lambda + b_0$ all have negative real parts just when
# $b_2$, $b_0$ and $H = b_2b_1 - b_0$ are positive.)

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
u = sp.Symbol("u")
resting = {beta: 1, c: p * q * n, A: p + q * n * E}
full, planar = model.jacobian(n, E, p).xreplace(resting), jacobian.xreplace(resting)
assert sp.expand(full[0, 0] - planar[0, 0]) == 0
full[0, 0] = planar[0, 0] = u
b2, b1, b0 = full.charpoly(simplify=sp.expand).all_coeffs()[1:]
answers.formula(
    "3a",
    Tex(r"Give $b_2$ for the full system, with $\beta = 1$. Write $u$ for the entry $J_{11}$."),
    b2,
    over={u: (-2, 2), alpha: (0.1, 5), p: (0.5, 3), q: (0.2, 3), n: (1, 10), E: (0.1, 2)},
    slips={
        "That is for the reduced system. The price is a third state.": -planar.trace().expand(),
        "The price has an entry on the diagonal too.": -full[:2, :2].trace(),
    },
)
there = values | {n: low.stock, E: low.effort, p: low.price, u: rising}
least_speed = max(sp.Poly((b2 * b1 - b0).subs(there), alpha).nroots())
answers.number(
    "3b",
    Tex(
        f"The point of exercise 2 has $n = {low.stock:.4f}$, $E = {low.effort:.4f}$, "
        rf"$p = {low.price:.4f}$ and $u = {rising:.4f}$. Above which $\alpha$ is it stable?"
    ),
    least_speed,
    slips={Tex("That makes $b_2$ positive, but not yet $H$."): sp.solve(b2, alpha)[0].subs(there)},
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Write $u = F' - qE$ for the entry $J_{11}$, $D = q^2n^2E$ for the market's damping, and
# $s = \alpha p$ for the speed of the price. With $\beta = 1$, the Jacobian of the full system at an
# interior equilibrium is
#
# $$\begin{pmatrix} u & -qn & 0 \\ pqE & 0 & qnE \\ -sqE & -sqn & -s \end{pmatrix}.$$
#
# Its characteristic polynomial has $b_2 = s - u$, and $b_0$ is $s$ times the determinant of the
# reduced system, which is positive at a stable node or focus. The third quantity is
#
# $$\begin{aligned} H = {} & (D - u)s^2 + (u^2 + qED)s \\ & {} - upq^2nE. \end{aligned}$$
#
# On the falling side $u < 0$, so $b_2$ and every term of $H$ are positive: no speed of the price
# unsettles the point. In exercise 2, $0 < u < D$. Then $H$ is negative for a slow price and rises
# with $s$, so it has one positive root. Where $b_2 = 0$, $H = -b_0$ is still negative, so beyond
# the root $b_2$ is positive too. A price that lags damps the swings too late. The point is stable
# when $\alpha$ is above the following value, and unstable below it.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()
s, D = alpha * p, q**2 * n**2 * E
hurwitz = (D - u) * s**2 + (u**2 + q * E * D) * s - u * p * q**2 * n * E
for difference in (b2 - (s - u), b0 - s * planar.det(method="laplace"), b2 * b1 - b0 - hurwitz):
    assert sp.expand(difference) == 0

for factor in (0.99, 1.01):
    lagging = replace(dearer, price_speed=factor * float(least_speed))
    fastest = np.linalg.eigvals(lagging.jacobian(low.stock, low.effort, low.price)).real.max()
    assert (fastest < 0) == (factor > 1)
equation(r"\alpha", sp.N(least_speed, 4))
