# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Von Bertalanffy growth and the optimal harvest
#
# How many fish should an owner leave in the sea, if money today is worth more than money next
# year? This paper asks that of a stock that grows very fast when it is small, and answers with
# Pontryagin's maximum principle. Nearly all of it is right: the five theorems, the open-access
# equilibrium, and the optimal stock of [equation 21](#equation-21). Cite them [with their
# conditions](#corrected-results). Three things need mending:
#
# - [An infinite discount rate is said to leave the fishery
#   unexploited](#check-unexploited-conclusion). It leads to the open-access stock and effort, as
#   the paper's section 4 finds.
# - [The formula for zero discount lacks a 3 under its root](#check-zero-discount-ratio). Use
#   equation 21 with $\delta = 0$.
# - [One inequality in the proof of Theorem 2 points the wrong way](#check-theorem-2-proof). Turn
#   it round; the theorem stands.
#
# > A paper on a single-species fishery with von Bertalanffy growth. Our copy lacks the title and
# > the authors' names, and we guess neither.
#
# We read one text-only copy, with no figures, so check the original before you cite a misprint.
# Equations with numbers are the paper's, and those with letters are ours, as are the names for the
# parts of long formulas. The [method page](../book/method.md) explains the verdicts, and [the
# primer](primer.py) the economics.

# %% tags=["hide-input"]
from dataclasses import replace

import numpy as np
import sympy as sp
from scipy.linalg import solve_banded
from scipy.optimize import minimize_scalar

from fishlib import Fishery, Logistic, VonBertalanffy, answers
from fishlib.audit import Audit, Fails, read_formula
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

audit = Audit(
    "von_bertalanffy",
    title="Von Bertalanffy growth and the optimal harvest",
    citation="A paper on a single-species fishery with von Bertalanffy growth; our copy lacks its "
    "title and authors",
    auditor="The fishlib contributors",
    basis="We read one text-only copy, with no figures, so please compare each entry with the "
    "published page. The numbers are computed. How a sentence is read, and how much an error "
    "matters, are model-labelled, which means that a language model judged them.",
)
BLUE, RED, GREEN, GREY, INK = *COLOURS[:3], COLOURS[-1], "#222222"

# %% [markdown]
# ## The model
#
# Von Bertalanffy thought of an animal's growth as building up, in proportion to its surface, less
# breaking down, in proportion to its mass. A body of mass $x$ has a surface in proportion to
# $x^{2/3}$. The paper applies that law to a whole stock.
#
# | Symbol | Meaning | Unit that the model needs |
# |---|---|---|
# | $x$, $k$ | stock, carrying capacity | mass |
# | $r$ | growth coefficient | cube root of mass, per year |
# | $E$ | effort | any unit of effort, such as boats |
# | $q$ | catchability | that of $r$, per unit of effort |
# | $p$ | price | money per unit of mass |
# | $c$ | cost | money per unit of effort per year |
# | $\delta$ | discount rate | per year |
#
# Effort, cost and the discount rate may be zero, and the rest are positive. The paper's numbers are
# illustrations, with no named units. *Our example* takes those of its Figure 5, $r = 2.5$,
# $k = 15$, $q = 0.1$, $p = 40$ and $c = 14$, and adds $\delta = 0.05$.
#
# The growth $F$ is the *generalised logistic* law $r x^\alpha (1 - (x/k)^\beta)^\gamma$, with
# $\alpha = 2/3$, $\beta = 1/3$ and $\gamma = 1$. A dot means a rate of change: $\dot x = dx/dt$.

# %%
x, x0, u, r, k, q, p = sp.symbols("x x_0 u r k q p", positive=True)
t, E, c, delta = sp.symbols("t E c delta", nonnegative=True)
lam, third = sp.Symbol("lambda", real=True), sp.Rational(1, 3)

model = Fishery(VonBertalanffy(r, k), q, saturation=2 * third)
growth, harvest, rate = model.growth(x), model.harvest(x, E), model.rate(x, E)

values = {r: 2.5, k: 15, q: 0.1, p: 40, c: 14, delta: 0.05}
example = Fishery(VonBertalanffy(values[r], values[k]), values[q], 2 / 3, values[p], values[c])

# %% tags=["hide-input"]
audit.formula(
    "eq-1",
    "Equation 1",
    "The stock changes by its growth, a generalised logistic law, less the harvest.",
    printed=["r*x**(2/3) - r*x/k**(1/3) - q*E*x**(2/3)", "r*x**(2/3)*(1 - (x/k)**(1/3))"],
    derived=[rate, growth],
    name=[r"\dot x", "F"],
    tag="1",
)

# %% [markdown]
# In the primer, twice the stock gives twice the catch. Here it gives less, as it does when nets
# fill up. The harvest is
#
# $$ h = qE\,\varphi(x), \qquad \varphi(x) = x^{2/3}. \tag{1a} $$

# %% tags=["hide-input"]
audit.formula(
    "eq-1/saturation",
    "Equation 1a",
    "The catch rises with the stock, but ever more slowly.",
    printed=["2/(3*x**(1/3))", "-2/(9*x**(4/3))"],
    derived=[harvest.diff(x) / (q * E), harvest.diff(x, 2) / (q * E)],
    name=[r"\varphi'(x)", r"\varphi''(x)"],
)

# %% [markdown]
# Growth is greatest where $F'(x) = 0$. That is at $8k/27$, well below the logistic law's $k/2$.

# %% summary="The peak of growth" tags=["working"]
peak = sp.solve(growth.diff(x).subs(x, u**3), u, simplify=False)[0] ** 3

# %% tags=["hide-input", "working"]
audit.formula(
    "theorem-3/peak",
    "Theorem 3",
    "Growth has one peak, since its second derivative is negative.",
    printed=["r*(2/(3*x**(1/3)) - 1/k**(1/3))", "-2*r/(9*x**(4/3))", "8*k/27"],
    derived=[growth.diff(x), growth.diff(x, 2), peak],
    name=["F'(x)", "F''(x)", r"x_\text{peak}"],
)

# %% [markdown]
# Why prefer this law? The paper says that a stock which follows it starts faster than a logistic
# one, grows at a nearly steady pace for longer, and nears capacity more slowly. That is so, in a
# fair race.

# %% [markdown] summary="A race against the logistic law" tags=["working"]
# The two laws give $r$ different units, so we take the logistic law $L$ with the same capacity and
# the same greatest growth, $4rk^{2/3}/27$. The paper is right if three ratios are below 1:
#
# - $L/F$ for a tiny stock, since the larger growth makes the faster start;
# - $F''/L''$ at the peaks, since a flatter top keeps the pace steadier;
# - $F'/L'$ at capacity, since the slope there sets how fast the last gap closes.

# %% tags=["working"]
rival = Logistic(4 * growth.subs(x, peak) / k, k)(x)
early = sp.cancel((rival / growth).subs(x, u**3)).subs(u, 0)
bend = growth.diff(x, 2).subs(x, peak) / rival.diff(x, 2)
late = (growth.diff(x) / rival.diff(x)).subs(x, k)
equation("L(x)", rival, "16*r/(27*k**(1/3))*x*(1 - x/k)")
equation([(r"\lim_{x \to 0} L/F", early), ("F''(8k/27)/L''(k/2)", bend), ("F'(k)/L'(k)", late)])

# %% tags=["hide-input", "working"]
audit.statement(
    "against-logistic",
    "Section 1",
    "Beside the logistic law, growth is faster at first, steadier near its peak and slower near "
    "capacity.",
    claim=[
        ("the logistic law's share of this growth at a vanishing stock", early, "<", 1),
        ("the ratio of the curvatures at the peaks", bend, "<", 1),
        ("the ratio of the slopes at capacity", late, "<", 1),
    ],
    scope=Tex("for all $r, k > 0$, beside a logistic law of the same capacity and greatest growth"),
    note="The paper does not say what is held equal, so that choice is ours.",
)
audit.statement(
    "medawar",
    "Section 1",
    "An unfished stock below capacity rises, and its growth per head falls as it does. These are "
    "two of the three general laws of growth, Medawar's, that the paper quotes.",
    claim=[("growth", growth, ">", 0), (Tex("the slope of $F/x$"), (growth / x).diff(x), "<", 0)],
    given=[x < k],
)

# %% [markdown]
# ## Steady states
#
# One trick serves the whole chapter: write $x = u^3$. If the stock were one big fish, $u$ would be
# its length. Then $\dot x = 3u^2 \dot u$, and dividing [equation 1](#equation-1) by $3u^2$ leaves
# an equation that is linear in $u$.

# %%
length_rate = sp.expand(rate.subs(x, u**3) / (3 * u**2))
equation(r"\dot u", length_rate, "(r - q*E)/3 - r*u/(3*k**(1/3))", tag="A")

# %% [markdown]
# The stock rests where $\dot x = 3u^2 \dot u$ is zero: in the empty sea, or where $\dot u = 0$.

# %%
z = sp.Symbol("z", nonnegative=True)  # Like u, but it may be zero.
u1, u2 = sp.solve(rate.subs(x, z**3), z)
x2, viable = u2**3, [(E, "<", r / q)]

# %% tags=["hide-input"]
audit.formula(
    "eq-2",
    "Equation 2",
    "The two steady states.",
    printed=["0", "k/r**3*(r - q*E)**3"],
    derived=[u1**3, x2],
    name=[r"\bar x_1", r"\bar x_2"],
    tag="2",
    given=viable,
)

# %% [markdown]
# The second is a positive stock only if
#
# $$ E < r/q. \tag{3} $$
#
# The paper calls $r/q$ the *biotechnical productivity*. It assumes equation 3 for its five
# theorems, and so do we until we come to open access.

# %% summary="That equation 3 is needed" tags=["hide-input", "working"]
audit.statement(
    "eq-3",
    "Equation 3",
    Tex("A positive steady state exists when effort is below $r/q$, and not otherwise."),
    claim=[
        ("the steady stock", x2, ">", 0, viable),
        (Tex(r"$\dot x$"), rate, "<", 0, [(E, ">=", r / q)]),
    ],
)

# %% [markdown]
# By Theorems 1 and 2, zero is unstable, and *every* positive stock tends to $\bar x_2$. Both are
# true, as [equation A](#equation-A) shows at a glance: $u$ rises below its steady value and falls
# above it. But one line of the paper's proof has $>$ where it needs $<$.

# %% [markdown] summary="The proofs of Theorems 1 and 2" tags=["working"]
# A steady state is stable if $\dot x$ slopes down through it. By [equation 1](#equation-1),
#
# $$ \frac{d\dot x}{dx} = \frac{2\,(r - qE)}{3x^{1/3}} - \frac{r}{k^{1/3}}. $$
#
# At $\bar x_2$ the effort cancels, so it has no effect on how fast a small shock dies away.

# %% tags=["hide-input", "working"]
slope = rate.diff(x).subs(x, u**3)
slope_at_x2 = sp.factor(slope.subs(u, u2))
audit.formula(
    "theorem-1/slope",
    "Theorem 1",
    Tex(r"The slope of $\dot x$ at $\bar x_2$."),
    printed="-r/(3*k**(1/3))",
    derived=slope_at_x2,
    name=r"\left.\frac{d\dot x}{dx}\right|_{\bar x_2}",
    given=viable,
)

# %% [markdown] tags=["working"]
# Near zero the first term of the slope is positive and grows without limit, so a tiny stock moves
# away from zero.

# %% tags=["hide-input", "working"]
steepness = sp.expand(u * slope).subs(u, 0)
audit.statement(
    "theorem-1/zero",
    "Theorem 1",
    "Zero is unstable.",
    claim=(Tex("the limit at zero of $x^{1/3}$ times the slope"), steepness, ">", 0),
    given=viable,
)
audit.stability(
    "theorem-1",
    "Theorem 1",
    Tex(r"The steady state $\bar x_2$ is stable."),
    system={x: rate},
    point={x: x2},
    claim="stable",
    given=viable,
)

# %% [markdown] tags=["working"]
# Theorem 2 says more: *every* positive stock tends to $\bar x_2$. That is so if the stock rises
# whenever it is below $\bar x_2$ and falls whenever it is above. To see the sign of $\dot x$, the
# paper takes out a factor $x$.

# %% tags=["hide-input", "working"]
audit.formula(
    "theorem-2-proof/factor",
    "Theorem 2, proof",
    "The rate of change is the stock times a bracket.",
    printed="x*((r - q*E)/x**(1/3) - r/k**(1/3))",
    derived=rate,
    name=r"\dot x",
)

# %% [markdown] tags=["working"]
# The bracket falls as $x$ rises, and is zero at $\bar x_2$. So it is positive below and negative
# above, and the theorem holds.

# %% tags=["hide-input", "working"]
pull = sp.cancel(rate.subs(x, u**3) / (u2 - u)).subs(u, x**third)
audit.statement(
    "theorem-2",
    "Theorem 2",
    Tex(r"The steady state $\bar x_2$ attracts every positive stock."),
    claim=(Tex(r"$\dot x$ over the gap $\bar x_2^{1/3} - x^{1/3}$"), pull, ">", 0),
    given=viable,
)
audit.statement(
    "theorem-2-proof/below",
    "Theorem 2, proof",
    Tex(r"Below $\bar x_2$, $\dot x > 0$."),
    claim=(Tex(r"$\dot x$"), rate, ">", 0),
    given=[*viable, x < x2],
)
audit.statement(
    "theorem-2-proof/bracket",
    "Theorem 2, proof",
    Tex(r"Above $\bar x_2$, the bracket $\dot x/x$ is negative."),
    claim=("the bracket", sp.expand(rate / x), "<", 0),
    given=[*viable, x > x2],
)

# %% tags=["hide-input"]
first_model = Fishery(VonBertalanffy(r=30, k=5), q=0.1, saturation=2 / 3)
above = {r: 30, k: 5, q: 0.1, E: 60, x: 4}
audit.statement(
    "theorem-2-proof",
    "Theorem 2, proof",
    Tex(r"A stock above the steady state $\bar x_2$ has $dx/dt > 0$."),
    claim=(Tex(r"$\dot x$"), rate, ">", 0),
    given=[*viable, x > x2],
    at=above,
    expect=Fails(
        "slip",
        title="One inequality in the proof of Theorem 2 points the wrong way",
        instead=Tex(r"$dx/dt < 0$ when $x > \bar x_2$."),
        check=Tex(
            "With Figure 1's values, $r = 30$, $k = 5$, $q = 0.1$ and $E = 60$, equation 2 gives "
            rf"$\bar x_2 = {float(x2.subs(above)):.2f}$. At $x = 4$, which is above it, equation 1 "
            f"gives $dx/dt = {float(rate.subs(above)):.2f}$."
        ),
        correction=Tex(r"Above $\bar x_2$, $\dot x < 0$."),
        corrected=(Tex(r"$\dot x$"), rate, "<", 0),
        consequence="Nothing depends on it. The line before and the sentence after both have the "
        "right sign, and the theorem is true.",
        second_route=(
            "With Figure 1's values, the stock simulated from 4 for one year",
            first_model.trajectory(start=4, effort=60, times=1),
            "<",
            4,
        ),
    ),
)

# %% [markdown]
# On which side of the peak of growth does the stock settle? Theorem 3 says, and the paper's first
# two figures show one case each.

# %% [markdown] summary="The proof of Theorem 3" tags=["working"]
# The gap between the two is a difference of two cubes, which factorises. The factor $P$ is
# positive, so the other decides.

# %% tags=["hide-input", "working"]
audit.formula(
    "theorem-3/factors",
    "Theorem 3",
    "The gap between the steady stock and the peak, as a share of capacity.",
    printed="(1/3 - q*E/r)*P",
    derived=(x2 - peak) / k,
    name=r"\frac{\bar x_2}{k} - \frac{8}{27}",
    parts={"w": "1 - q*E/r", "P": "w**2 + 2*w/3 + 4/9"},
)

# %% tags=["hide-input"]
audit.statement(
    "theorem-3",
    "Theorem 3",
    Tex("The steady stock is above $8k/27$ if $E < r/(3q)$, and below it if $E > r/(3q)$."),
    claim=[
        ("the steady stock", x2, ">", peak, [(E, "<", r / (3 * q))]),
        ("the steady stock", x2, "<", peak, [(E, ">", r / (3 * q))]),
    ],
    given=viable,
)


# %% tags=["hide-input"]
def growth_and_harvest(number, effort, side):
    stocks = np.linspace(0, 5 ** (1 / 3), 301) ** 3
    state, top = first_model.equilibria(effort)[-1], first_model.msy()
    fig, ax = subplots(xlabel="Stock x", ylabel="Growth and harvest (stock a year)")
    ax.plot(stocks, first_model.growth(stocks), color=BLUE, label="growth")
    ax.plot(stocks, first_model.harvest(stocks, effort), color=RED, label="harvest")
    ax.plot(state.stock, state.harvest, "o", color=INK, label="steady state")
    ax.plot([top.stock] * 2, [0, top.harvest], ":", color=GREY)
    label(ax, top.stock, 0, "$8k/27$", GREY)
    label(ax, 4.2, first_model.growth(4.2), "growth", BLUE)
    label(ax, 3.6, first_model.harvest(3.6, effort), "harvest", RED, offset=(-4, 4))
    label(ax, state.stock, state.harvest, r"$\bar x_2$", offset=(0, 7))
    ax.set(xlim=(0, 5), ylim=(0, 1.02 * first_model.harvest(5, effort)))
    audit.figure(
        f"fig-{number}",
        f"Figure {number}",
        Tex(
            f"The model at a constant effort of {effort}, with $r = 30$, $k = 5$ and $q = 0.1$. "
            f"The steady state lies to the {side} of the peak of growth."
        ),
        fig=fig,
        alt=f"A rising harvest curve crosses a lopsided hump of growth to the {side} of its top.",
        assumed=["that it shows growth and harvest against the stock"],
    )


growth_and_harvest(1, effort=60, side="right")
growth_and_harvest(2, effort=120, side="left")

# %% [markdown]
# ## The general solution
#
# At a constant effort, [equation A](#equation-A) says that the gap between $u$ and its steady
# value shrinks in proportion to itself. So it decays exponentially, as the paper finds by
# integrating.

# %% [markdown] summary="The paper's solution, proved and simulated" tags=["working"]
# Time can be found from the stock by integrating $dt/dx = 1/\dot x$.

# %% tags=["hide-input", "working"]
audit.formula(
    "general-solution/separated",
    "Section 2.2",
    "The equation with its variables separated.",
    printed="(k*x)**(1/3)/(x*G)",
    derived=1 / rate,
    name=r"\frac{dt}{dx}",
    parts={"G": "(r - q*E)*k**(1/3) - r*x**(1/3)"},
    given=[*viable, sp.Ne(x, x2)],
)

# %% [markdown] tags=["working"]
# Here $G$ is $r$ times that gap, and the paper's solution says that $|G|$ decays exponentially.

# %% tags=["hide-input", "working"]
gap = (r - q * E) * k**third - r * x**third
audit.formula(
    "general-solution",
    "Section 2.2",
    Tex(r"Along any path, $G = (r - qE)k^{1/3} - rx^{1/3}$ decays exponentially at this rate."),
    printed="-r/(3*k**(1/3))",
    derived=gap.diff(x) * rate / gap,
    name=r"\dot G/G",
    given=[*viable, sp.Ne(x, x2)],
)

# %% tags=["hide-input", "working"]
third_values, moments = {r: 25, k: 5, q: 0.1}, np.array([0.05, 0.2, 0.5])
third_model = Fishery(VonBertalanffy(r=25, k=5), q=0.1, saturation=2 / 3)
gap_at = sp.lambdify(x, abs(gap.subs(third_values).subs(E, 60)))
audit.statement(
    "general-solution/simulated",
    "Section 2.2",
    "The general solution agrees with a numerical one, on both sides of the steady state.",
    claim=(
        Tex("$|G|$ along a numerical solution"),
        lambda start: gap_at(third_model.trajectory(start, 60, moments)),
        "==",
        lambda start: gap_at(start) * np.exp(-25 * moments / (3 * 5 ** (1 / 3))),
    ),
    cases=[{"start": start} for start in (0.01, 1, 4, 9)],
    scope="with Figure 3's values",
)

# %% [markdown]
# Call that steady value $v$, and the rate of decay $g$. From any positive start $x_0$, the gap
# $u - v$ is its first value times $e^{-gt}$. Add $v$ and cube, to get the stock at any time.

# %%
length = u2 + (x0**third - u2) * sp.exp(length_rate.diff(u) * t)
assert sp.expand(length.diff(t) - length_rate.subs(u, length)) == 0
short = {"v": "k**(1/3)*(1 - q*E/r)", "g": "r/(3*k**(1/3))"}
equation("x(t)", length**3, "(v + (x_0**(1/3) - v)*exp(-g*t))**3", parts=short, tag="B")

# %% [markdown]
# By Theorem 4, a small stock rises ever faster until $8\bar x_2/27$, the *point of inflection*.

# %% [markdown] summary="The proof of Theorem 4" tags=["working"]
# By the chain rule a path's acceleration is $\dot x$ times its own slope,
# $\ddot x = \dot x \, d\dot x/dx$.

# %% tags=["hide-input", "working"]
acceleration, size = rate * rate.diff(x), {"s": "(x/k)**(1/3)"}
audit.formula(
    "theorem-4/acceleration",
    "Theorem 4",
    "The acceleration of the stock.",
    printed="r**2*x**(1/3)*(s - w)*(s - 2*w/3)",
    derived=acceleration,
    name=r"\ddot x",
    parts=size | {"w": "1 - q*E/r"},
)

# %% [markdown] tags=["working"]
# It changes sign twice: at $s = w$, which is $\bar x_2$, and at $s = 2w/3$, which is
# $8\bar x_2/27$.

# %% tags=["hide-input", "working"]
turn = 8 * x2 / 27
for suffix, words, span, speed, bending in (
    ("", r"Below $8\bar x_2/27$ the stock rises ever faster.", (0, turn), ">", ">"),
    ("/middle", r"From $8\bar x_2/27$ to $\bar x_2$ the stock's rise slows.", (turn, x2), ">", "<"),
    ("/above", r"Above $\bar x_2$ the stock falls ever more slowly.", (x2, sp.oo), "<", ">"),
):
    signs = [(Tex(r"$\dot x$"), rate, speed, 0), (Tex(r"$\ddot x$"), acceleration, bending, 0)]
    audit.statement(
        "theorem-4" + suffix, "Theorem 4", Tex(words), claim=signs, given=viable, over={x: span}
    )

# %% tags=["hide-input"]
months = np.linspace(0, 1.5, 601)
fig, ax = subplots(xlabel="Time t (years)", ylabel="Stock x")
for start in (0.01, 1.2, 3.5, 5):
    ax.plot(months, third_model.trajectory(start, 60, months), color=BLUE, label=f"from {start}")
for level, name in ((x2, r"steady state $\bar x_2$"), (turn, r"inflection, $8\bar x_2/27$")):
    height = float(level.subs(third_values | {E: 60}))
    ax.axhline(height, color=GREY, linewidth=0.8, linestyle=":")
    label(ax, 1.5, height, name, offset=(-2, 4))
ax.set(xlim=(0, 1.5), ylim=(0, 5.1))
audit.figure(
    "fig-3",
    "Figure 3",
    Tex(
        "Solution curves for $r = 25$, $k = 5$, $E = 60$ and $q = 0.1$. Only a path that starts "
        "below the inflection is S-shaped."
    ),
    fig=fig,
    alt="Two curves rise and two fall to one level. The lowest bends upward before it flattens.",
    assumed=["starts of 0.01, 1.2, 3.5 and 5", "a span of 1.5 years"],
)

# %% [markdown]
# ## Maximum sustainable yield
#
# The sustainable yield of an effort is its harvest at the steady state, $Y = qE\,\bar x_2^{2/3}$.
# It is zero at $E = r/q$, where the stock is gone, and greatest at a third of that. That is the
# maximum sustainable yield (MSY).

# %% summary="The derivatives of the yield" tags=["working"]
sustained = harvest.subs(x, u**3).subs(u, u2)
(E_msy,) = sp.solve(sp.cancel(sustained.diff(E) / u2), E, simplify=False)
x_msy, msy = x2.subs(E, E_msy), sustained.subs(E, E_msy)

# %% tags=["hide-input", "working"]
bowing = sustained.diff(E, 2)
audit.formula(
    "theorem-5/steps",
    "Theorem 5",
    "The sustainable yield and its first two derivatives.",
    printed=[
        "q*E*k**(2/3)*w**2",
        "q*k**(2/3)*w*(1 - 3*q*E/r)",
        "-q**2*k**(2/3)/r**2*R",
        "-2*q**2*k**(2/3)/r",
    ],
    derived=[sustained, sustained.diff(E), bowing, bowing.subs(E, E_msy)],
    name=["Y", "Y'", "Y''", r"Y''\bigl(\tfrac{r}{3q}\bigr)"],
    parts={"w": "1 - q*E/r", "R": "r - 3*q*E + 3*(r - q*E)"},
    given=viable,
)

# %% [markdown] tags=["working"]
# The slope $Y'$ is zero at $E = r/q$ and at $E = r/(3q)$, where $Y''$ is negative.

# %% tags=["hide-input"]
audit.formula(
    "theorem-5",
    "Theorem 5",
    "The MSY, its effort and its stock.",
    printed=["4*r*k**(2/3)/27", "r/(3*q)", "8*k/27"],
    derived=[msy, E_msy, x_msy],
    name=[r"\text{MSY}", r"E_\text{MSY}", r"x_\text{MSY}"],
)
audit.statement(
    "overexploitation",
    "Section 2.3",
    Tex("Beyond the MSY effort, more effort gives less yield, down to nothing at $r/q$."),
    claim=[
        ("the slope of the yield", sustained.diff(E), "<", 0),
        (Tex("the yield at $r/q$"), sustained.subs(E, r / q), "==", 0),
    ],
    over={E: (r / (3 * q), r / q)},
)

# %% [markdown]
# So effort can triple from its MSY level before the stock is lost. In *Schaefer's model*, the
# primer's logistic growth with a harvest $qEx$ ([Schaefer,
# 1954](../book/references.md#schaefer1954)), it can only double.

# %% summary="The two MSY stocks" tags=["hide-input", "working"]
audit.statement(
    "against-schaefer",
    "Sections 2.3 and 5",
    Tex("The MSY stock is lower than in Schaefer's model, where it is $k/2$."),
    claim=[
        ("the logistic MSY stock", sp.solve(rival.diff(x), x, simplify=False)[0], "==", k / 2),
        ("the MSY stock here", x_msy, "<", k / 2),
    ],
    note="The paper concludes that a stock can be kept lower without being overfished. That is so "
    "for a stock that follows this law; the paper fits no data to show which stocks do.",
)

# %% tags=["hide-input"]
efforts, top = np.linspace(0, 250, 301), third_model.msy()
fig, ax = subplots(xlabel="Effort E", ylabel="Sustainable yield (stock a year)")
ax.plot(efforts, sp.lambdify(E, sustained.subs(third_values))(efforts), label="yield")
ax.plot(top.effort, top.harvest, "o", color=INK, label="MSY")
label(ax, top.effort, top.harvest, "MSY, at $r/(3q)$", offset=(0, 6))
pointer = {"arrowstyle": "-", "color": GREY}
label(ax, 250, 0, "stock lost at $r/q$", offset=(0, 22), arrowprops=pointer)
ax.set(xlim=(0, 285), ylim=(0, 12.5))
audit.figure(
    "fig-4",
    "Figure 4",
    Tex("The yield-effort curve for $r = 25$, $k = 5$ and $q = 0.1$."),
    fig=fig,
    alt="Yield climbs steeply to a peak a third of the way along, then tails off gently to zero.",
)

# %% [markdown]
# ## Open access: the bionomic equilibrium
#
# *Rent*, $\Pi$, is revenue less cost: $ph - cE$. If anyone may fish, boats enter until the rent is
# gone, as [Gordon (1954)](../book/references.md#gordon1954) showed. The *bionomic equilibrium* is
# the state in which neither the stock nor the fleet changes, so that both of these are zero.

# %% tags=["hide-input"]
rent = p * harvest - c * E
audit.formula(
    "eq-4-5",
    "Equations 4 and 5",
    "The rate of change of the stock, and the rent.",
    printed=["(r - q*E)*x**(2/3) - r*x/k**(1/3)", "p*q*E*x**(2/3) - c*E"],
    derived=[rate, rent],
    name=[r"\dot x", r"\Pi"],
    tag=["4", "5"],
)

# %% [markdown] summary="The effort that holds a stock still" tags=["working"]
# Solving $\dot x = 0$ for $E$ gives the effort that holds a stock $x$ still. We shall use it often.

# %% tags=["hide-input", "working"]
holding = sp.expand(sp.solve(rate, E, simplify=False)[0])
audit.formula(
    "holding-effort",
    "Section 3",
    "The effort that holds a stock still.",
    printed="r/q*(1 - (x/k)**(1/3))",
    derived=holding,
    name=r"E_\text{hold}(x)",
    given=[x <= k],
    tag="C",
    origin="ours",
)

# %% [markdown]
# With no effort there is no rent, and the stock rests at $0$ or $k$. With some effort, $\Pi = 0$
# means $pqx^{2/3} = c$. That fixes the break-even stock, which the paper calls $x_\infty$. The
# effort $E_\infty$ is [whatever holds it there](#equation-C).

# %%
(x_open,) = sp.solve(rent / E, x)
E_open = holding.subs(x, x_open)

(break_even,) = sp.solve(rent, c, simplify=False)
c_shut, c_msy = break_even.subs(x, k), break_even.subs(x, x_msy)
pays = [c < c_shut]

# %% tags=["hide-input"]
audit.formula(
    "eq-6-7",
    "Equations 6 and 7",
    "The stock and the effort of the bionomic equilibrium.",
    printed=["(c/(p*q))**(3/2)", "r/q*(1 - sqrt(c/(p*q))/k**(1/3))"],
    derived=[x_open, E_open],
    name=[r"x_\infty", r"E_\infty"],
    tag=["6", "7"],
    given=pays,
)

# %% [markdown]
# A higher cost means more fish and less effort. Two costs divide the cases: that at which fishing
# just breaks even on a full stock, $x_\infty = k$, and that at which it does on the MSY stock,
# $x_\infty = 8k/27$. Below the first, we say that *fishing pays*.

# %% tags=["hide-input"]
audit.formula(
    "bionomic-cases",
    "Section 3",
    "The two costs that divide the three cases.",
    printed=["p*q*k**(2/3)", "4*p*q*k**(2/3)/9"],
    derived=[c_shut, c_msy],
    name=[r"c_\text{full}", r"c_\text{MSY}"],
)

# %% summary="The three cases" tags=["hide-input", "working"]
audit.statement(
    "bionomic-cases/dear",
    "Section 3",
    "Case (i): at a high cost there is no equilibrium with positive effort.",
    claim=("the effort of equation 7", E_open, "<", 0),
    given=[c > c_shut],
)
audit.statement(
    "bionomic-cases/unique",
    "Section 3",
    "Case (ii): where fishing pays, there is just one equilibrium with positive effort.",
    claim=[
        ("the slope in the stock of each boat's rent", rent.diff(E, x), ">", 0),
        ("the effort of equation 7", E_open, ">", 0),
    ],
    over={c: (0, c_shut)},
)

# %% tags=["hide-input", "working"]
audit.statement(
    "bionomic-cases/middle",
    "Section 3",
    "Case (ii a): at a middling cost the stock is between its MSY level and capacity. Effort is "
    "below its MSY level, so less of it would bring less revenue.",
    claim=[
        ("the open-access stock", x_open, ">", x_msy),
        ("the open-access stock", x_open, "<", k),
        ("the open-access effort", E_open, "<", E_msy),
        ("the slope of the yield there", sp.expand(sustained.diff(E).subs(E, E_open)), ">", 0),
    ],
    over={c: (c_msy, c_shut)},
    note="The paper calls this fishery profitable. We read that as worth entering: it goes on to "
    "say that entry takes the rent to zero.",
)
audit.statement(
    "bionomic-cases/cheap",
    "Section 3",
    "Case (ii b): at a low cost effort is above its MSY level, which is biological overfishing.",
    claim=[("the open-access stock", x_open, "<", x_msy), ("its effort", E_open, ">", E_msy)],
    given=[c > 0, c < c_msy],
)

# %% [markdown]
# *Economic* overfishing is effort beyond the level that earns the most steady rent, $pY - cE$. Open
# access earns none. Any smaller fleet leaves a stock above $x_\infty$, on which each boat earns
# more than it costs. So open access is economic overfishing even where it is not biological.

# %% summary="Economic overfishing" tags=["hide-input", "working"]
share = sp.Symbol("theta", positive=True)
smaller = sp.factor((p * sustained - c * E).subs(E, share * E_open))
audit.statement(
    "economic-overfishing",
    "Sections 3 and 5",
    Tex(r"Open access is economic overfishing: a share $\theta$ of its fleet would earn rent."),
    claim=("the steady rent", smaller, ">", 0),
    given=[*pays, share < 1],
    note="Section 5 says this of a non-negative equilibrium effort, which we read as positive.",
)

# %% tags=["hide-input"]
entered = {cost: replace(example, cost=cost).open_access() for cost in (28, 14, 3)}
fleets = np.linspace(0, 25, 301)
revenue = sp.lambdify(E, (p * sustained).subs(values))
fig, ax = subplots(xlabel="Effort E", ylabel="Revenue and cost (money a year)")
ax.plot(fleets, revenue(fleets), color=BLUE, label="revenue")
label(ax, 13, revenue(13), "revenue", BLUE)
for cost, state in entered.items():
    end = min(25, 110 / cost)
    ax.plot([0, end], [0, cost * end], color=RED, label=f"cost {cost}")
    ax.plot(state.effort, cost * state.effort, "o", color=INK, label=f"equilibrium {cost}")
    label(ax, end, cost * end, f"cost, c = {cost}", RED, offset=(3 if cost == 14 else -1, 3))
ax.plot([example.msy().effort] * 2, [0, revenue(example.msy().effort)], ":", color=GREY)
label(ax, example.msy().effort, 0, "MSY effort", GREY)
ax.set(xlim=(-1.5, 25), ylim=(-3, 122))
audit.figure(
    "fig-5",
    "Figure 5",
    Tex(
        "Bionomic equilibria for $r = 2.5$, $k = 15$, $q = 0.1$ and $p = 40$, at costs of 28, 14 "
        "and 3. Each lies where its cost line meets the revenue."
    ),
    fig=fig,
    alt="Three cost lines and a hump of revenue. The steepest line misses the hump, the middle one "
    "crosses it before its peak, and the flattest crosses it well after.",
    assumed=["that it shows steady revenue and cost against effort"],
)

# %% tags=["hide-input"]
table(
    [[cost, s.stock, s.effort, s.effort > example.msy().effort] for cost, s in entered.items()],
    ["Cost", "Stock", "Effort", "Biological overfishing"],
    "Open access at the three costs of Figure 5: one for each of the paper's cases.",
)

# %% [markdown]
# Two pieces of the paper's advice deserve a caution, though neither is an error. At a middling
# cost it says that fishermen should operate at the bionomic equilibrium, rather than at the MSY.
# Of those two that is the better, but it earns nothing, as the paper goes on to say. And it
# concludes that with a low MSY stock there is no need to keep a higher one. That is so for
# biological overfishing, which is its subject there, but its own case (ii a) shows that it may not
# be so for money.

# %% tags=["hide-input"]
steady_rent = p * sustained - c * E
audit.statement(
    "bionomic-cases/no-rent",
    "Section 3",
    "At a middling cost the MSY effort loses money and the bionomic equilibrium earns nothing. "
    "Half its fleet would earn rent.",
    claim=[
        ("the steady rent at the MSY effort", steady_rent.subs(E, E_msy), "<", 0),
        ("that at the bionomic effort", sp.expand(steady_rent.subs(E, E_open)), "==", 0),
        ("that at half the bionomic effort", smaller.subs(share, sp.Rational(1, 2)), ">", 0),
    ],
    over={c: (c_msy, c_shut)},
    origin="ours",
)
audit.statement(
    "against-schaefer/break-even",
    "Section 5",
    Tex(
        r"If $c > 4pqk^{2/3}/9$, then $8k/27$ is below the break-even stock, and holding it loses "
        f"money: {-example.msy().profit:.1f} a year in our example. Where money matters, it is "
        "then no ground for less caution."
    ),
    claim=[
        ("the break-even stock", x_open, ">", x_msy),
        ("the rent from holding the MSY stock", rent.subs(E, holding).subs(x, x_msy), "<", 0),
    ],
    given=[c > c_msy],
    origin="ours",
)

# %% [markdown]
# ## The maximum principle, step by step
#
# Now give the fishery to a sole owner, for whom the stock is capital. That idea is due to [Scott
# (1955)](../book/references.md#scott1955), and its treatment by optimal control to [Clark and
# Munro (1975)](../book/references.md#clark1975); the paper applies it to this growth law. The
# owner may change the effort from moment to moment, anywhere between $0$ and a limit $E_{\max}$.
# Each unit of effort earns $M$ a year.

# %% tags=["hide-input"]
margin = {"M": "p*q*x**(2/3) - c"}
audit.formula(
    "eq-8",
    "Equation 8",
    "The rent at any moment.",
    printed="M*E",
    derived=rent,
    name=r"\Pi",
    tag="8",
    parts=margin,
)

# %% [markdown]
# Money due in $t$ years is worth $e^{-\delta t}$ as much today. The owner wants the greatest
# *present value* of all future rent,
#
# $$ J = \int_0^\infty e^{-\delta t} M E \, dt, \tag{9} $$
#
# while the stock obeys [equation 1](#equation-1). This is harder than finding the top of a curve,
# for the unknown is a whole function $E(t)$, and what is caught today changes what can be caught
# ever after. The *maximum principle* turns it into a separate, easy choice at each moment.
#
# ### Step 1: put a price on the stock
#
# Suppose that we knew how much one more unit of stock at time $t$ would add to $J$, if it were
# well managed from then on. Call that $\lambda(t)$. Mathematicians call it the *adjoint variable*.
# It is counted in today's money; in the money of time $t$ it is $\lambda e^{\delta t}$, the *shadow
# price* of a fish in the sea. No market quotes this price, and we have still to find it.
#
# In a short time $dt$ the owner gains in two ways: rent worth $e^{-\delta t}\Pi\,dt$, and a change
# in the stock worth $\lambda \dot x\,dt$. The rate of total gain is called the *Hamiltonian*:
#
# $$ H = e^{-\delta t}\,\Pi + \lambda \dot x. $$
#
# Put in equations [8](#equation-8) and [1](#equation-1), and collect the terms in $E$.

# %%
discounting = sp.exp(-delta * t)
hamiltonian = discounting * rent + lam * rate

# %% tags=["hide-input"]
audit.formula(
    "eq-10",
    "Equation 10",
    "The Hamiltonian, as a term in effort and a term without.",
    printed="sigma*E + lambda*r*(x**(2/3) - x/k**(1/3))",
    derived=hamiltonian,
    name="H",
    tag="10",
    parts=margin | {"sigma": "exp(-delta*t)*M - lambda*q*x**(2/3)"},
)

# %% [markdown]
# ### Step 2: choose the effort
#
# The price $\lambda$ already allows for the future. So the principle says: at every moment, choose
# the effort that makes $H$ greatest. Here $H$ is a straight line in $E$, with the slope $\sigma$.

# %%
switching = hamiltonian.diff(E)

# %% tags=["hide-input"]
audit.formula(
    "eq-11",
    "Equations 11 and 13",
    "The slope of the Hamiltonian in effort.",
    printed="exp(-delta*t)*M - lambda*q*x**(2/3)",
    derived=switching,
    name=r"\frac{\partial H}{\partial E} = \sigma",
    tag=["11", "13"],
    parts=margin,
)

# %% [markdown]
# A sloping line is highest at one of its ends. So the owner fishes flat out while $\sigma > 0$, and
# not at all while $\sigma < 0$. Such all-or-nothing control is called *bang-bang*, and $\sigma$ is
# the *switching function*.
#
# To see what its sign means, divide it by a positive factor. A unit of effort catches $qx^{2/3}$,
# so a unit of catch costs $c/(qx^{2/3})$, and earns the *net price* $m$.

# %% tags=["hide-input"]
scaled = switching / (discounting * harvest.diff(E))
audit.formula(
    "shadow-price",
    "Section 4",
    "The switching function has the sign of the net price less the shadow price.",
    printed="m - lambda*exp(delta*t)",
    derived=scaled,
    name=r"\frac{\sigma e^{\delta t}}{q x^{2/3}}",
    parts={"m": "p - c/(q*x**(2/3))"},
)

# %% [markdown]
# The rule is common sense: catch a fish if it is worth more on the deck than in the sea.
#
# ### Step 3: let the price move
#
# An extra unit of stock, kept for a short time $dt$, adds to the rent and to the stock's growth.
# Together those gains are worth $(\partial H/\partial x)\,dt$. Its worth now is that gain plus its
# worth afterwards:
#
# $$ \lambda(t) = \frac{\partial H}{\partial x}\,dt + \lambda(t + dt). $$
#
# So $\dot\lambda = -\partial H/\partial x$, which is the second half of the principle.

# %%
lam_rate = -hamiltonian.diff(x)

# %% tags=["hide-input"]
audit.formula(
    "eq-12",
    "Equation 12",
    "The rate of change of the adjoint variable.",
    printed="-N*E - lambda*F_x",
    derived=lam_rate,
    name=r"\dot\lambda",
    tag="12",
    parts={
        "N": "2*q*(p*exp(-delta*t) - lambda)/(3*x**(1/3))",
        "F_x": "r*(2/(3*x**(1/3)) - 1/k**(1/3))",
    },
    scope="unless effort is at a limit that varies with the stock",
)

# %% [markdown]
# Here $N$ is the slope of $\sigma$ in $x$, and $F_x$ is that of the growth.

# %% [markdown] summary="If the limit on effort varies with the stock" tags=["working"]
# The paper also lets $E_{\max}$ vary with the stock. An extra fish then moves the limit too, which
# adds $-\sigma\,\partial E_{\max}/\partial x$ to $\dot\lambda$ while the owner fishes flat out.
# The rest of the derivation has $\sigma = 0$, so it stands.

# %% [markdown]
# ### Step 4: the balance
#
# What if $\sigma = 0$, and stays so for a while? Then $H$ is flat in $E$, and step 2 does not say
# what effort to use. An effort between the limits that keeps this balance is called a *singular
# control*. It matters most, for a fishery that pays will settle there if $E_{\max}$ allows.
#
# We have three unknowns, $\lambda$, $x$ and $E$. A quantity that stays at zero has no rate of
# change either, which gives three equations:
#
# $$ \sigma = 0, \qquad \dot\sigma = 0, \qquad \ddot\sigma = 0. $$
#
# The first says that a fish in the sea is worth just what it would net if caught. Solve it for
# $\lambda$.

# %%
(lam_balanced,) = sp.solve(switching, lam, simplify=False)

# %% tags=["hide-input"]
audit.formula(
    "eq-14",
    "Equation 14",
    "The adjoint variable where the switching function is zero.",
    printed="exp(-delta*t)*(p*q*x**(2/3) - c)/(q*x**(2/3))",
    derived=lam_balanced,
    name=r"\lambda",
    tag="14",
)

# %% [markdown] summary="The balance in the words of economics" tags=["working"]
# Multiply by $qx^{2/3}$, the catch of one more boat, and this reads: what that boat earns equals
# the value of the fish that it takes from the future, which economists call its *user cost*.

# %% tags=["hide-input", "working"]
marginals = r"\frac{\partial(\lambda h)}{\partial E} = e^{-\delta t}\frac{\partial\Pi}{\partial E}"
audit.formula(
    "eq-22",
    "Equation 22",
    "At the balance, the marginal user cost of effort is the present value of its marginal rent.",
    printed="exp(-delta*t)*M",
    derived=(lam * harvest).diff(E).subs(lam, lam_balanced),
    name=marginals,
    tag="22",
    parts=margin,
    scope="where the switching function is zero",
    note="The paper's conclusions repeat this in words.",
)


# %% [markdown]
# ### Step 5: keep the balance
#
# Now differentiate $\sigma$ along the path. Effort drops out, so that $\dot\sigma = 0$ gives a
# second formula for the price.

# %% [markdown] summary="The rate of change of the switching function" tags=["working"]
# The switching function changes through $t$, $x$ and $\lambda$. By the chain rule,
#
# $$ \dot\sigma = \frac{\partial\sigma}{\partial t} + N \dot x - qx^{2/3}\dot\lambda. $$
#
# Put in $\dot x$ from [equation 1](#equation-1) and $\dot\lambda$ from [equation
# 12](#equation-12). The first brings $-qx^{2/3}NE$ and the second $+qx^{2/3}NE$, which cancel, and
# leave
#
# $$ \dot\sigma = NF + qx^{2/3}\lambda F_x - \delta e^{-\delta t}M. $$
#
# Now multiply out, and collect the terms with and without $\lambda$. (The paper writes $DH_E$ for
# $\dot\sigma$.)


# %% tags=["working"]
def along_path(quantity):
    change = quantity.diff(t) + quantity.diff(x) * rate + quantity.diff(lam) * lam_rate
    return sp.expand(change)


first_change = along_path(switching)
(lam_kept,) = sp.solve(first_change, lam, simplify=False)

# %% tags=["hide-input", "working"]
audit.formula(
    "eq-15",
    "Equation 15",
    "The rate of change of the switching function.",
    printed="exp(-delta*t)*(p*q*S + c*delta) - lambda*q*g*x**(2/3)",
    derived=first_change,
    name=r"\dot\sigma",
    tag="15",
    parts={"g": "r/(3*k**(1/3))", "S": "2/3*r*x**(1/3) - (2*g + delta)*x**(2/3)"},
)

# %% tags=["hide-input"]
audit.formula(
    "eq-16",
    "Equation 16",
    "The adjoint variable where the switching function is not changing.",
    printed="p*exp(-delta*t)*(2*(k/x)**(1/3) - T)",
    derived=lam_kept,
    name=r"\lambda",
    tag="16",
    parts={"T": "2 + 3*delta*k**(1/3)/r - 3*c*delta*k**(1/3)/(p*q*r*x**(2/3))"},
)

# %% [markdown]
# ### Step 6: find the stock
#
# Equations [14](#equation-14) and [16](#equation-16) give one price, so they must agree. Subtract
# the second from the first, write $x = u^3$, and multiply by $r u^2 e^{\delta t}/p$. Time drops
# out, and what must be zero is a quadratic in $u$.

# %%
mismatch = (lam_balanced - lam_kept).subs(x, u**3)
quadratic = sp.expand(mismatch * r * u**2 / (p * discounting))
ab = {"a": "r + delta*k**(1/3)", "b": "r + 3*delta*k**(1/3)"}
abQ = ab | {"Q": "3*a*u**2 - 2*r*k**(1/3)*u - b*c/(p*q)"}
equation("Q(u)", quadratic, abQ["Q"], parts=ab, tag="D")

# %% [markdown]
# The first coefficient is positive and the other two are not, so just one root is positive. The
# quadratic formula gives it, and its cube is the *optimal stock* $x^*$. It does not depend on time:
# the balance can be kept at one stock only.

# %%
square, linear, constant = map(sp.factor, sp.Poly(quadratic, u).all_coeffs())
u_best = (-linear / 2 + sp.sqrt(linear**2 / 4 - square * constant)) / square
x_best, E_best = u_best**3, holding.subs(x, u**3).subs(u, u_best)

# %% tags=["hide-input"]
allowed = "if the limit on effort is enough to hold that stock"
audit.formula(
    "eq-21",
    "Equation 21",
    "The cube root of the optimal stock.",
    printed="(r*k**(1/3) + sqrt(Delta))/(3*a)",
    derived=u_best,
    name="(x^*)^{1/3}",
    tag="21",
    parts=ab | {"Delta": "r**2*k**(2/3) + 3*a*b*c/(p*q)"},
    given=pays,
    scope=allowed,
)

# %% [markdown]
# Where fishing pays, this stock lies between the open-access stock and capacity. Where it does
# not, the formula is no policy, and it is best not to fish.

# %% [markdown] summary="The costs for which equation 21 applies" tags=["working"]
# The formula gives a number at any cost, but that number is a policy only if some allowed effort
# holds the stock there. By [equation C](#equation-C) the effort is positive only below capacity.
# Now $Q$ is negative between zero and its root, and positive after it. At capacity and at the
# open-access stock, where $u_\infty^2 = c/(pq)$, it is
#
# $$ Q(k^{1/3}) = b\,(k^{2/3} - u_\infty^2), $$
#
# $$ Q(u_\infty) = 2ru_\infty(u_\infty - k^{1/3}). $$
#
# Fishing pays when $u_\infty < k^{1/3}$, and just then the root lies between the two.

# %% tags=["hide-input", "working"]
for root, written in (
    (k**third, "b*(k**(2/3) - c/(p*q))"),
    (x_open**third, "2*r*sqrt(c/(p*q))*(sqrt(c/(p*q)) - k**(1/3))"),
    (x_msy**third, "4*delta*k/3 - b*c/(p*q)"),
):  # The values of Q that the text quotes.
    assert sp.expand(quadratic.subs(u, root) - read_formula(written, [quadratic], parts=ab)) == 0
audit.statement(
    "eq-21/range",
    "Equation 21",
    "Where fishing pays, the optimal stock lies between the open-access stock and capacity, and "
    "its effort is positive.",
    claim=[
        ("the cube root of the optimal stock", u_best, ">", x_open**third),
        ("the cube root of the optimal stock", u_best, "<", k**third),
        ("the effort that holds it", E_best, ">", 0),
    ],
    given=pays,
    origin="ours",
)
audit.statement(
    "eq-21/dear",
    "Equation 21",
    "Where fishing does not pay, the formula gives capacity or more. No effort then earns rent on "
    "a stock at or below capacity, and it is best not to fish it.",
    claim=[("the root", u_best, ">=", k**third), ("the rent", rent, "<=", 0, [x <= k])],
    given=[c >= c_shut],
    origin="ours",
)

# %% [markdown]
# ### Step 7: find the effort
#
# If the stock stays at $x^*$, the singular effort $E^*$ must be [the one that holds it
# there](#equation-C). The paper takes a longer road, by $\ddot\sigma = 0$. Its long formula gives
# the same effort, which is a good test of the whole chain.

# %% [markdown] summary="Equations 17 and 20, and the effort that holds the stock" tags=["working"]
# Apply the chain rule of step 5 to [equation 15](#equation-15).

# %% tags=["working"]
second_change = along_path(first_change)
balanced = sp.expand(second_change.subs(lam, lam_balanced) / discounting)
E_singular = -balanced.subs(E, 0) / balanced.diff(E)

# %% tags=["hide-input", "working"]
audit.formula(
    "eq-17",
    "Equation 17",
    "The second time derivative of the switching function.",
    printed="exp(-delta*t)*(p*q*U - c*delta**2) - lambda*U_4",
    derived=second_change,
    name=r"\ddot\sigma",
    tag="17",
    parts={
        **size,
        "U_1": "2/3*delta*x**(1/3)*(q*E + 2*r*(s - 1))",
        "U_2": "2/9*r**2*(1 - 2*s)*(1 - s)",
        "U_3": "2/9*r*q*E*(3*s - 1)",
        "U_4": "q*r**2*s**2/9",
        "U": "U_1 + delta**2*x**(2/3) + U_2 + U_3",
    },
)

# %% [markdown] tags=["working"]
# This time effort stays, in $U_1$ and $U_3$, and $\ddot\sigma$ is a straight line in $E$. Put in
# the price of [equation 14](#equation-14), and solve $\ddot\sigma = 0$ for $E$.

# %% tags=["hide-input", "working"]
pieces = {
    "Z_1": "(9*delta**2 - r**2/k**(2/3))*M",
    "Z_2": "12*p*q*delta*r*x**(1/3)*(1 - s)",
    "Z_3": "2*r**2*p*q*(1 - 3*s + 2*s**2)",
    "Z_4": "r - 3*delta*x**(1/3) - 3*r*s",
}
audit.formula(
    "eq-20",
    "Equation 20",
    "The singular effort, in terms of the stock.",
    printed="(Z_1 - Z_2 + Z_3)/(2*p*q**2*Z_4)",
    derived=E_singular,
    name="E",
    tag="20",
    parts=size | margin | pieces,
    given=[sp.Ne(read_formula(pieces["Z_4"], [E_singular], parts=size), 0)],
)

# %% [markdown] tags=["working"]
# It looks nothing like [equation C](#equation-C). But subtract that, write $x = u^3$, and put all
# over one denominator. The quadratic of [equation D](#equation-D) appears as a factor, so the two
# efforts agree where $Q = 0$. (Step 8 shows that the denominator is not zero there.)

# %% tags=["hide-input", "working"]
excess = (E_singular - holding).subs(x, u**3)
audit.formula(
    "eq-20/steady",
    "Equation 20",
    Tex("At the optimal stock $u^3$, where $Q = 0$, the singular effort holds the stock still."),
    printed="(r - 3*delta*k**(1/3))*Q/(2*q*k**(1/3)*(3*a*u - r*k**(1/3)))",
    derived=excess,
    name=r"E - E_\text{hold}",
    parts=abQ,
    given=[sp.Ne(square * u, r * k**third)],
    origin="ours",
)

# %% [markdown]
# ### Step 8: test for a maximum
#
# A zero slope can mark a minimum as well as a maximum, and so can a balance. The usual test, by
# the second derivative of $H$ in $E$, says nothing of a straight line. Control theory has a
# substitute, the *generalised Legendre condition*, and the optimal stock passes it.

# %% [markdown] summary="The Legendre condition" tags=["working"]
# At a maximum, the coefficient of $E$ in $\ddot\sigma$, written $\ddot\sigma_E$, cannot be
# negative. The paper asks that it be positive.

# %% tags=["working"]
legendre = sp.factor(second_change.diff(E))
(u_floor,) = sp.solve(legendre.subs(x, u**3) / discounting, u, simplify=False)

# %% tags=["hide-input", "working"]
audit.formula(
    "eq-18",
    "Equation 18",
    "The coefficient of effort in equation 17, for the Legendre condition.",
    printed="2/3*exp(-delta*t)*p*q**2*x**(1/3)*Gamma",
    derived=legendre,
    name=r"\ddot\sigma_E",
    tag="18",
    parts={"Gamma": "delta + r*(1/k**(1/3) - 1/(3*x**(1/3)))"},
)

# %% [markdown] tags=["working"]
# The sign is that of $\Gamma$, which rises with the stock. So the condition is a floor under the
# stock, and $\Gamma = 0$ gives the floor. It is $rk^{1/3}/(3a)$, which is
# [equation 21](#equation-21) without its square root. So the optimal stock passes the test.

# %% tags=["hide-input", "working"]
audit.formula(
    "eq-19",
    "Equation 19",
    "The value that the cube root of the stock must exceed, by the Legendre condition.",
    printed="r*k**(1/3)/(3*(r + delta*k**(1/3)))",
    derived=u_floor,
    name=r"x^{1/3} > u_\text{floor}",
    tag="19",
    note=Tex("Our copy has a capital $K$ in the denominator, which we read as $k$."),
)
steepening = sp.factor(legendre.subs(x, u**3) / (discounting * (u - u_floor)))
audit.statement(
    "eq-19/direction",
    "Equation 19",
    "The Legendre condition is met above the floor of equation 19, and nowhere else.",
    claim=("the undiscounted coefficient over the height above the floor", steepening, ">", 0),
)
audit.statement(
    "eq-21/legendre",
    "Equation 21",
    "The optimal stock meets the Legendre condition.",
    claim=("the cube root of the optimal stock", u_best, ">", u_floor),
)

# %% [markdown]
# ### The policy
#
# Suppose that fishing pays, and that $E^* \le E_{\max}$. Away from $x^*$ the balance cannot last,
# so effort is all or nothing. The natural choice heads for $x^*$: above it, fish flat out; below
# it, do not fish. On reaching it, use the singular effort and stay. The paper gives its rule by the
# sign of $\sigma$ alone; the next section proves that no policy does better than this one.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
best_stock, best_effort = float(x_best.subs(values)), float(E_best.subs(values))
say(
    f"In our example the optimal stock is **{best_stock:.4f}**, held by an effort of "
    f"**{best_effort:.4f}**. Open access uses {entered[14].effort / best_effort:.1f} times that "
    "effort, and earns no rent."
)

# %% tags=["hide-input"]
years = np.linspace(0, 8, 801)
fig, (stock_ax, effort_ax) = subplots(2, sharex=True, height_ratios=(3, 2), figsize=(5.4, 4.4))
for start, effort, colour, name in ((15, 10, RED, "fish flat out"), (3, 0, BLUE, "do not fish")):
    free = example.trajectory(start, effort, years)
    arrived = (free - best_stock) * (start - best_stock) <= 0
    stock_ax.plot(years, np.where(arrived, best_stock, free), c=colour, label=f"from {start}")
    effort_ax.plot(years, np.where(arrived, best_effort, effort), c=colour, label=f"from {start}")
    label(stock_ax, years[30], free[30], name, colour, offset=(6, 3 if effort else -3))
label(stock_ax, 8, best_stock, "hold $x^*$", offset=(-2, 4))
label(effort_ax, 8, best_effort, "singular effort", offset=(-2, 4))
stock_ax.set(ylabel="Stock x", ylim=(0, 16))
effort_ax.set(xlabel="Time t (years)", ylabel="Effort E")
figure(
    fig,
    "approach",
    "The optimal policy in our example, from a full stock and from a depleted one, with effort "
    "limited to 10. Each goes to the optimal stock as fast as it can, and stays.",
    "One path falls and one rises to the same level. Below, their efforts start at the limit and "
    "at zero, and each jumps to the same middle value on arrival.",
)

# %% [markdown]
# ## The same optimum without the maximum principle
#
# The maximum principle gives conditions that an optimum must meet. It does not show that a policy
# which meets them is the best. Here are two routes that the paper does not take.
#
# ### By keeping accounts
#
# In a problem that is linear in effort, it is best to go to a target stock as fast as possible
# ([Spence and Starrett, 1975](../book/references.md#spence1975)). To see why, rewrite the present
# value so that it depends on the stock alone. It then adds up $W$: the steady rent at a stock,
# less the interest lost by keeping that stock in the sea. And $W$ peaks at $x^*$.

# %% [markdown] summary="The present value without the effort" tags=["working"]
# Each unit of catch earns the net price $m(x) = p - c/(qx^{2/3})$, which is zero at $x_\infty$.
# Selling off the stock at once, down to that level, would bring in its *cash value*
#
# $$ V(x) = \int_{x_\infty}^x m(y)\,dy. $$

# %% tags=["working"]
net_price = sp.expand(rent / harvest)
antiderivative = sp.integrate(net_price, x)
cash_value = antiderivative - antiderivative.subs(x, x_open)
surplus = net_price * growth - delta * cash_value

# %% [markdown] tags=["working"]
# The harvest is whatever growth does not stay in the sea, $h = F - \dot x$. Since $V' = m$, the
# rent is $\Pi = mh = mF - \dot V$. Put that into [equation 9](#equation-9), and integrate the last
# term by parts:
#
# $$ \int_0^\infty e^{-\delta t}\,\dot V dt = \delta\!\int_0^\infty e^{-\delta t}\,V dt - V(x_0). $$
#
# For any $\delta > 0$, then, effort disappears from the present value:
#
# $$ J = V(x_0) + \int_0^\infty e^{-\delta t}\, W(x)\, dt. $$
#
# Here $W = mF - \delta V$, and the owner wants to be where it is highest. Setting $W' = 0$
# gives $(mF)' = \delta m$, the primer's golden rule. And $W'$ turns out to be the quadratic of
# [equation D](#equation-D), times a negative factor.

# %% tags=["working"]
surplus_slope = sp.expand(surplus.diff(x).subs(x, u**3))
equation("W'(x)", surplus_slope, "-p*Q/(3*k**(1/3)*u**2)", parts=abQ)

# %% [markdown] tags=["working"]
# So $W$ rises up to $x^*$ and falls after it. No path can beat the one that is as near to $x^*$ as
# it can be at every moment, and that is the path of the policy above. This proves it the best,
# wherever the effort that holds $x^*$ is allowed.

# %% tags=["hide-input"]
audit.statement(
    "optimal-policy",
    "Section 4",
    "Steady rent less interest rises up to the stock of equation 21 and falls after it, so the "
    "fastest path to that stock is the best.",
    claim=[
        (Tex(r"$mF - \dot V$"), net_price * growth - cash_value.diff(x) * rate, "==", rent),
        (Tex("$W'$ times the gap $(x^*)^{1/3} - u$"), surplus_slope * (u_best - u), ">=", 0),
    ],
    given=[*pays, delta > 0],
    scope=allowed,
    origin="ours",
)


# %% [markdown]
# ### By brute force
#
# A computer can find the policy with no calculus at all, by the standard method of *policy
# iteration*. Nothing tells it to look for a target stock, yet it finds the same one, to within its
# grid.

# %% [markdown] summary="Policy iteration" tags=["working"]
# Take stocks a small step $\epsilon$ apart, and any policy, and let $J_i$ be the present value of
# starting from the $i$th stock. One more unit of stock is then worth
# $\mu_i = (J_i - J_{i-1})/\epsilon$, a shadow price. Like any asset, the fishery must earn its
# interest: as rent, plus the worth of its growth, less that of its harvest.
#
# $$ \delta J_i = \Pi_i + \mu_{i+1} F_i - \mu_i h_i. $$
#
# These are linear equations, one for each $J_i$. Solve them, improve the policy by fishing
# wherever the net price exceeds $\mu_i$, and repeat until nothing changes.


# %% tags=["working"]
def policy_value(fishery, discount, grid, effort):
    """The present value of each stock of the grid, if effort[i] is always used at grid[i]."""
    step, catch = grid[1] - grid[0], fishery.harvest(grid, effort)
    up, down = fishery.growth(grid) / step, catch / step
    up[-1] = 0
    bands = [-np.roll(up, 1), discount + up + down, -np.roll(down, -1)]
    return solve_banded((1, 1), bands, fishery.price * catch - fishery.cost * effort)


def brute_force(fishery, discount, most=10, steps=3000):
    """The lowest stock at which the best policy fishes."""
    grid, effort = np.linspace(0, fishery.growth.k, steps + 1), np.zeros(steps + 1)
    for _ in range(steps):
        value = policy_value(fishery, discount, grid, effort)
        worth = np.diff(value, prepend=0) / grid[1]  # Of a fish left in the sea.
        better = most * (fishery.harvest(grid, 1) * (fishery.price - worth) > fishery.cost)
        if np.array_equal(better, effort):
            return grid[np.argmax(effort > 0)]
        effort = better
    raise RuntimeError("the policy did not settle")


# %%
switch = brute_force(example, values[delta])
by_rule = example.optimum(values[delta]).stock
assert abs(switch - best_stock) < 0.01 and np.isclose(by_rule, best_stock, rtol=1e-9, atol=0)
table(
    [["Equation 21", best_stock], ["The golden rule", by_rule], ["Policy iteration", switch]],
    ["Route", "Optimal stock"],
    "Three routes to the optimal stock of our example.",
)

# %% [markdown]
# ## What the discount rate does
#
# An impatient owner charges more interest on the fish left in the sea, and so leaves fewer. Move
# the slider to see the best stock slide from the peak of rent towards the open-access level.

# %% tags=["hide-input"]
stocks = np.linspace(5, 15, 81)
surplus_at = sp.lambdify((x, delta), surplus.subs({s: values[s] for s in (r, k, q, p, c)}))


def draw(discount):
    state = example.optimum(discount)
    return Frame(
        curves={
            "steady rent": (stocks, surplus_at(stocks, 0)),
            "rent less interest, W": (stocks, surplus_at(stocks, discount)),
            "optimal stock": ([state.stock, state.stock], [-5, state.profit]),
        },
        note=f"At δ = {discount:g}: stock {state.stock:.2f}, effort {state.effort:.2f}, "
        f"rent {state.profit:.2f} a year.",
    )


explorer(
    draw,
    [0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 20],
    slider="Discount rate δ",
    xlabel="Stock x",
    ylabel="Money a year",
    caption="The optimal stock of our example is at the peak of W, and its line ends at the rent "
    "that it earns. Open access is where the curves cross zero on the left.",
    start=0.2,
    ylim=(-5, 20),
)

# %% [markdown]
# ### No discounting
#
# With $\delta = 0$ the integral $J$ is infinite, so read this case as the limit of ever more
# patient owners. They maximise steady rent. The paper compares their stock with the MSY stock,
# whose cube root is $2k^{1/3}/3$. In [equation 21](#equation-21), put $a = b = r$, and write
# $c/(pq) = x_\infty^{2/3}$ by [equation 6](#equation-6).

# %%
x_inf = sp.Symbol("x_∞", positive=True)
patient = u_best.subs(delta, 0).subs(c, break_even.subs(x, x_inf))
ratio = sp.simplify(patient / x_msy**third)
ratio_name = r"\left(\frac{x^*}{x_\text{MSY}}\right)^{1/3}"
equation(ratio_name, ratio, "(1 + sqrt(1 + 3*(x_∞/k)**(2/3)))/2")

# %% [markdown]
# The printed ratio lacks the 3 under the root. A quick test shows that it is needed. If fishing
# only just pays, then $x_\infty$ is all but $k$, and so is the best stock. The ratio must then be
# $(27/8)^{1/3} = 3/2$, and with the 3 it is.

# %% tags=["hide-input"]
ratios = ["(1 + sqrt(1 + (x_∞/k)**(2/3)))/2", "(1 + sqrt(1 + 3*(x_∞/k)**(2/3)))/2"]
printed_ratio, true_ratio = (read_formula(text, [x_inf, k]) for text in ratios)
printed_stock = float((x_msy * printed_ratio**3).subs(x_inf, x_open).subs(values))
searched = minimize_scalar(lambda stock: -example.steady_state(stock).profit, bounds=(1, 15)).x
true_stock = float((x_msy * true_ratio**3).subs(x_inf, x_open).subs(values))
simple = {k: 8, x_inf: 1}
ratio_check = Tex(
    r"Take $k = 8$ and $c = pq$, so that $x_\infty = 1$. At $\delta = 0$, and any $r$, equation 21 "
    rf"gives $(x^*)^{{1/3}} = {float(sp.simplify(patient.subs(simple))):.4f}$. Dividing by "
    rf"$x_\text{{MSY}}^{{1/3}} = {x_msy.subs(simple) ** third}$ gives "
    f"{float(ratio.subs(simple)):.3f}. "
    f"The printed ratio is {float(printed_ratio.subs(simple)):.3f}."
)
by_search = [
    (
        "In our example the stock of most rent, by search,",
        round(searched, 3),
        "==",
        round(true_stock, 3),
    ),
    ("the stock by the printed ratio", round(printed_stock, 3), "!=", round(searched, 3)),
]

# %% tags=["hide-input"]
audit.formula(
    "zero-discount-ratio",
    "Section 4, case (i)",
    "With no discounting, this is the ratio of the cube roots of the optimal and MSY stocks.",
    printed=ratios[0],
    derived=ratio,
    given=[x_inf < k],
    at=simple,
    name=ratio_name,
    note="The ratio appears once, and nothing in our copy marks it as damaged. If the published "
    "page has the 3, this finding falls.",
    expect=Fails(
        "result",
        title="A 3 is missing under the square root in the undiscounted optimum",
        instead=Tex(r"The ratio is $\frac{1}{2}\bigl(1 + \sqrt{1 + 3(x_\infty/k)^{2/3}}\bigr)$."),
        check=ratio_check,
        correction=Tex(
            r"The ratio is $\frac{1}{2}(1 + \sqrt{1 + 3(x_\infty/k)^{2/3}})$, with a factor 3."
        ),
        corrected=ratios[1],
        consequence="The printed ratio understates the optimal stock. Equation 21 is unaffected, "
        "and so is the conclusion that this stock exceeds the MSY stock.",
        second_route=by_search,
    ),
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
assert printed_stock < entered[14].stock
say(
    f"In our example the right ratio gives a stock of {searched:.2f}. The printed one gives "
    f"{printed_stock:.2f}, which is below even the open-access stock, and would lose money. But "
    "either ratio is above 1, so what the paper concludes is true."
)

# %% [markdown]
# Why is this lost digit an error, when [one in the harvest
# report](harvest_strategies.py#check-allee-optimum--radicand) is only unreadable? There the copy
# shows the damage: it leaves $1a^2$, and has the same root whole elsewhere. Here it leaves a
# well-formed formula, and a reader would use it.

# %% summary="When the optimal stock exceeds the MSY stock" tags=["hide-input", "working"]
audit.statement(
    "zero-discount-order",
    "Section 4, case (i)",
    "With no discounting and a positive cost, the optimal stock exceeds the MSY stock.",
    claim=("the cube root of the optimal stock", u_best, ">", x_msy**third),
    given=[sp.Eq(delta, 0), c > 0, *pays],
    note="The paper treats zero cost as a separate case. With neither cost nor discounting, the "
    "two stocks are equal.",
)

# %% [markdown] tags=["working"]
# The paper adds that $x^* > x_\text{MSY}$ is assured only with no discounting. At the MSY stock,
# $Q = 4\delta k/3 - bc/(pq)$. With any $\delta > 0$, a small enough cost makes that positive, and
# the root then lies lower. A high cost, as in our example, keeps it higher at every discount rate.

# %% tags=["hide-input", "working"]
c_tipping = sp.factor(sp.solve(quadratic.subs(u, x_msy**third), c, simplify=False)[0])
audit.statement(
    "zero-discount-order/only",
    "Section 4, case (i)",
    "Only with no discounting does the optimal stock exceed the MSY stock at every positive cost.",
    claim=[
        ("the cost at which the two are equal", c_tipping, ">", 0),
        ("the cube root of the optimal stock", u_best, "<", x_msy**third, [c < c_tipping]),
    ],
    given=[delta > 0],
    scope=allowed,
    note="We read the paper's “always” as “at every cost”. At a high cost the optimal stock "
    "exceeds the MSY stock whatever the discount rate.",
)

# %% [markdown]
# ### Infinite discounting
#
# As $\delta$ rises, the optimal stock falls towards the open-access level: an owner who cares
# nothing for the future acts like a crowd.

# %% [markdown] summary="The fall of the optimal stock, and its limit" tags=["working"]
# Raising $\delta$ adds to $Q$ in proportion to $u^2 - c/(pq)$, which is positive at the optimal
# stock, where each boat earns rent. A higher $Q$ reaches zero sooner, so the optimal stock falls.

# %% tags=["hide-input", "working"]
audit.statement(
    "infinite-discount/falling",
    "Section 4, case (ii)",
    "Where fishing pays, the optimal stock falls steadily as the discount rate rises.",
    claim=("the slope of its cube root in the discount rate", u_best.diff(delta), "<", 0),
    given=pays,
    scope=allowed,
)

# %% [markdown] tags=["working"]
# In the end that term rules the quadratic, and the root tends to $u^2 = c/(pq)$.

# %% tags=["working"]
x_impatient, E_impatient = (sp.Limit(part, delta, sp.oo) for part in (x_best, E_best))
rent_impatient = sp.Limit(rent.subs(x, u**3).subs({u: u_best, E: E_best}), delta, sp.oo)

# %% tags=["hide-input"]
audit.formula(
    "infinite-discount",
    "Section 4, case (ii)",
    "The optimal stock tends to the open-access stock, and its rent to zero.",
    printed=["(c/(p*q))**(3/2)", "0"],
    derived=[x_impatient, rent_impatient],
    name=[r"\lim_{\delta \to \infty} x^*", r"\lim_{\delta \to \infty} \Pi"],
    given=pays,
    scope=f"in the limit of an infinite discount rate, {allowed}",
)

# %% [markdown]
# Section 4 of the paper says exactly that, and has the owner fishing on at no profit and no loss.
# But the last sentence of section 5 takes zero rent to mean that the fishery should be left
# unexploited. Rent is zero in two ways, with no boats or with too many, and this is the second.

# %% tags=["hide-input"]
impatient_stock = brute_force(example, discount=1000)
hasty = values | {delta: 1000}
hasty_check = Tex(
    "Take Figure 5's values, $r = 2.5$, $k = 15$, $q = 0.1$ and $p = 40$, with its middle cost, "
    "$c = 14$, and "
    rf"$\delta = 1000$. Equation 21 gives $x^* = {float(x_best.subs(hasty)):.3f}$. By equation 1, "
    "the effort that holds it is $E = (r/q)(1 - (x^*/k)^{1/3}) = "
    f"{float(E_best.subs(hasty)):.3f}$. Equations 6 and 7 give "
    rf"$x_\infty = {entered[14].stock:.3f}$ and $E_\infty = {entered[14].effort:.3f}$. An "
    "unexploited fishery would have $x = 15$ and $E = 0$."
)
by_iteration = (
    "With Figure 5's values, a cost of 14 and a discount rate of 1000, the effort found by policy "
    "iteration, to one decimal,",
    round(example.steady_state(impatient_stock).effort, 1),
    "==",
    round(entered[14].effort, 1),
)

# %% tags=["hide-input"]
audit.statement(
    "unexploited-conclusion",
    "Section 5",
    "An infinite discount rate gives zero rent, that is, the fishery “should remain unexploited”.",
    claim=("the limit of the optimal effort", E_impatient, "==", 0),
    given=pays,
    at={symbol: values[symbol] for symbol in (r, k, q, p, c)},
    note="We read “unexploited” as section 3 uses it: no effort. The rent does tend to zero, but "
    "only because the stock has been fished down.",
    expect=Fails(
        "conclusion",
        title="One clause of the conclusions contradicts section 4, case (ii)",
        instead=Tex(
            r"As section 4 finds, the owner fishes on at the open-access stock $x_\infty$, with no "
            r"profit and no loss (if $c < pqk^{2/3}$ and $E_{\max}$ allows)."
        ),
        check=hasty_check,
        correction=Tex(
            "Where fishing pays, $c < pqk^{2/3}$, the optimal stock and effort tend to those of "
            "open access, if the limit on effort allows."
        ),
        corrected=[
            ("the limit of the optimal stock", x_impatient, "==", x_open),
            ("the limit of the optimal effort", E_impatient, "==", E_open),
            ("the limit of the optimal effort", E_impatient, ">", 0),
        ],
        consequence="The paper's analysis is right, and no formula is affected. Only this summary "
        "of it is reversed: impatience calls for more effort, not for none.",
        second_route=by_iteration,
    ),
)

# %% [markdown]
# The paper links a high interest rate to high inflation. But if the price and the cost both
# inflate at a rate $i$, so does the rent, and that offsets as much of the bank's rate $\rho$.

# %% tags=["hide-input"]
bank, inflation = sp.symbols("rho i", nonnegative=True)
inflated = rent.subs({money: money * sp.exp(inflation * t) for money in (p, c)})
audit.statement(
    "real-rate",
    "Section 4, case (ii)",
    Tex(
        r"If prices and costs inflate together, $\delta$ is the real rate, $\rho - i$. Inflation "
        "that raises the bank's rate by as much leaves the optimal stock where it was."
    ),
    claim=(
        "the present value of inflated rent",
        sp.exp(-bank * t) * inflated,
        "==",
        (discounting * rent).subs(delta, bank - inflation),
    ),
    given=[bank > inflation],
    origin="ours",
)

# %% [markdown]
# ### Free fishing
#
# Cost is what protects a thin stock, since the last fish are dear to catch. Without it, the only
# reason to leave fish is that they grow. With $c = 0$, [equation D](#equation-D) gives
# $u = 2rk^{1/3}/(3a)$.

# %% tags=["hide-input"]
x_free = sp.factor(u_best.subs(c, 0)) ** 3
audit.formula(
    "zero-cost",
    "Section 4, case (iii)",
    "The optimal stock when fishing costs nothing.",
    printed="8*k/(27*(1 + delta*k**(1/3)/r)**3)",
    derived=x_free,
    name="x^*",
    scope=f"at zero cost, {allowed}",
    note=Tex(
        r"Our copy loses the layout. Only the reading $\delta k^{1/3}/r$ has the right units."
    ),
)

# %% [markdown]
# This is below the MSY stock, and tends to zero as $\delta/r$ grows. But it never gets there. With
# free fishing the golden rule is $F'(x) = \delta$: keep fish while the last one grows as fast as
# money in the bank. A logistic stock has $F' < r$, so extinction is optimal as soon as $\delta$
# reaches $r$. That a private owner can find it best to exhaust a stock was shown by [Clark
# (1973)](../book/references.md#clark1973). Here $F'$ grows without limit as the stock shrinks, so
# some fish are worth keeping at any finite rate. The paper's extinction is a limit, and no more.

# %% summary="Extinction as a limit" tags=["hide-input", "working"]
audit.statement(
    "zero-cost/order",
    "Section 4, case (iii)",
    "At zero cost and any positive, finite discount rate, the optimal stock is below the MSY stock "
    "but is not zero.",
    claim=[("the optimal stock", x_free, "<", x_msy), ("the optimal stock", x_free, ">", 0)],
    given=[delta > 0],
    scope=f"at zero cost, {allowed}",
)
impatience = sp.Symbol("impatience", positive=True)  # The ratio of delta to r.
last_stock = sp.Limit(x_free.subs(delta, impatience * r), impatience, sp.oo)
audit.statement(
    "zero-cost/extinction",
    "Sections 4 and 5",
    Tex(r"At zero cost, the optimal stock tends to extinction as $\delta/r$ grows without limit."),
    claim=("the limit of the optimal stock", last_stock, "==", 0),
    scope=Tex(r"only in the limit $\delta/r \to \infty$, at zero cost, if effort may reach $r/q$"),
    note="Section 5 says that the stock is extinct at a negligible cost and a very high discount "
    "rate. We read that as the limit which section 4 states. At any finite rate the optimal stock "
    "is positive, as section 4 also says, and any positive cost keeps it so even in the limit.",
)

# %% tags=["hide-input"]
rates = np.logspace(-2.5, 2, 181)
stock_at = sp.lambdify((delta, c), x_best.subs({s: values[s] for s in (r, k, q, p)}))
fig, ax = subplots(xlabel="Discount rate δ (per year)", ylabel="Optimal stock $x^*$")
for cost, colour in ((14, BLUE), (3, RED), (0, GREEN)):
    ax.semilogx(rates, stock_at(rates, cost), color=colour, label=f"cost {cost}")
    ax.plot([10, 100], [replace(example, cost=cost).open_access().stock] * 2, ":", color=INK)
    label(
        ax, rates[0], stock_at(rates[0], cost), f"c = {cost}", colour, offset=(2, 3 if cost else -5)
    )
ax.axhline(example.msy().stock, color=GREY, linewidth=0.8)
label(ax, 100, example.msy().stock, "MSY stock", GREY, offset=(-2, 3))
label(ax, 100, entered[14].stock, "open access", offset=(-2, 5))
ax.set(xlim=(rates[0], rates[-1]), ylim=(-0.3, 12))
ax.xaxis.set_major_formatter("{x:g}")
ax.minorticks_off()
figure(
    fig,
    "discount",
    "The optimal stock against the discount rate, with Figure 5's values. Each curve falls towards "
    "its open-access stock (dotted), and none returns to the unfished stock of 15.",
    "Three falling S-shaped curves. The one for the highest cost stays above the MSY stock, the "
    "middle one crosses it, and the one for zero cost starts at it and falls towards zero.",
)

# %% [markdown]
# ## Corrected results
#
# The numbered equations and the five theorems hold. Cite them with their conditions:
#
# - [Equation 2](#check-eq-2) and Theorems [1](#check-theorem-1), [2](#check-theorem-2),
#   [3](#check-theorem-3), [4](#check-theorem-4) and [5](#check-theorem-5) are for $E < r/q$.
# - [Equations 6 and 7](#check-eq-6-7) and [equation 21](#check-eq-21) are for $c < pqk^{2/3}$. At a
#   higher cost, [do not fish](#check-eq-21--dear) a stock that is at or below capacity.
# - [Equation 12](#check-eq-12) is for a limit $E_{\max}$ that does not vary with the stock.
# - The stock of equation 21 is [the best one](#check-optimal-policy) if $E_{\max}$ allows
#   [the effort that holds it](#check-holding-effort).
# - At zero cost, the optimal stock is [zero only in the limit](#check-zero-cost--extinction) of an
#   infinite discount rate.
#
# Three changes are needed elsewhere:
#
# 1. In [the proof of Theorem 2](#check-theorem-2-proof), $\dot x < 0$ when $x > \bar x_2$.
# 2. [With no discounting](#check-zero-discount-ratio), the ratio of cube roots is
#    $\frac{1}{2}\bigl(1 + \sqrt{1 + 3 (x_\infty/k)^{2/3}}\bigr)$.
# 3. Where fishing pays, [an infinite discount rate](#check-unexploited-conclusion) leads to the
#    open-access stock and effort (if $E_{\max}$ allows), not to an unfished stock.

# %% summary="What was not checked, and the count of verdicts" tags=["hide-input", "working"]
audit.overview(
    holds="Nearly all of the paper is right: every numbered equation that makes a claim, the "
    "general solution, the five theorems, the three bionomic cases, and the long derivation of the "
    "singular control.",
    model=[
        "The stock obeys equation 1, and the owner maximises the present value of equation 9:",
        Tex(r"$\frac{dx}{dt} = r x^{2/3} - \frac{r x}{k^{1/3}} - qEx^{2/3}$"),
        Tex(r"$J = \int_0^\infty e^{-\delta t} \bigl(pqx^{2/3} - c\bigr) E \, dt$"),
        Tex(
            r"The steady stock is $\bar x_2 = k(1 - qE/r)^3$ (equation 2), the stock of maximum "
            r"sustainable yield (MSY) is $x_\text{MSY} = 8k/27$, and the bionomic stock is "
            r"$x_\infty = (c/(pq))^{3/2}$ (equation 6). By equation 21 the optimal stock has"
        ),
        Tex(
            r"$(x^*)^{1/3} = \frac{r k^{1/3} + \sqrt{r^2 k^{2/3} + \frac{3c}{pq} "
            r"(r + \delta k^{1/3})(r + 3\delta k^{1/3})}}{3(r + \delta k^{1/3})}$"
        ),
    ],
    symbols={
        x: "stock",
        k: "carrying capacity",
        r: "growth coefficient",
        E: Tex(r"effort, at most $E_{\max}$"),
        q: "catchability",
        p: "price",
        c: "cost of a unit of effort",
        delta: "discount rate",
        Tex(r"$E_\infty$"): "bionomic effort, by equation 7",
        Tex("$x^*$"): "optimal stock",
    },
)

# %% tags=["hide-input", "working"]
for place, caution in {
    "Equation 12": r"If $E_{\max}$ varies with the stock, as the paper allows, the equation gains "
    "a term while effort is at that limit. The singular control is unaffected.",
    "Equation 21": r"It is a policy only for $c < pqk^{2/3}$. At a higher cost it gives a stock "
    "of $k$ or more, and it is best not to fish, as section 3, case (i), says of open access.",
    "Section 4, case (ii)": "The paper links a high interest rate to high inflation. If prices and "
    r"costs inflate together, $\delta$ is the real rate of interest, and inflation that leaves "
    "that rate unchanged does not move the optimal stock.",
}.items():
    audit.remark(place, Tex(caution))

# %% tags=["hide-input", "working"]
for where, reason in {
    "Equation 9": "It defines the present value that the owner maximises.",
    "Section 1, the history and biology": "They are in words. So is Medawar's second law of "
    "growth; we check the other two.",
    "Section 3, the advice to fishermen": "It is a judgement. We check only what it would earn.",
    "Section 4, the maximum principle itself": "It is quoted, as is the Legendre condition.",
    "Section 5, the advice to managers": "To keep smaller stocks, close the fishery or shorten its "
    "seasons is a judgement of policy.",
}.items():
    audit.unchecked(where, reason)

# %% tags=["hide-input", "working"]
audit.summary(strict=True)

# %% [markdown]
# ## What we learned
#
# - The model is linear in the cube root of the stock. At a constant effort below $r/q$, the stock
#   settles at one level from any positive start. It yields most at $8k/27$.
# - The maximum principle puts a price on fish in the sea, and then decides moment by moment: catch
#   a fish if it is worth more on the deck.
# - The two worths can stay equal at one stock only. Where fishing pays and the fleet is large
#   enough, the best policy goes to that stock as fast as it can, and stays.
# - Impatience lowers that stock from the level of greatest rent towards the open-access level. It
#   calls for more effort, but at no finite discount rate for extinction.

# %% [markdown]
# ## Try your own values
#
# This is our example with a cost of 3 and a discount rate of 0.3. Raise the cost until the owner
# keeps more than the MSY stock, and then until nobody fishes.

# %% tags=["inputs"]
mine = Fishery(VonBertalanffy(r=2.5, k=15), q=0.1, saturation=2 / 3, price=40, cost=3)
states = {"MSY": mine.msy(), "Optimum": mine.optimum(0.3), "Open access": mine.open_access()}
rows = [[name, s.stock, s.effort, s.profit] for name, s in states.items()]
table(rows, ["State", "Stock", "Effort", "Rent"], "Your fishery.", digits=4)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a moratorium
#
# These exercises use the paper's model, $\dot x = rx^{2/3}(1 - (x/k)^{1/3}) - qEx^{2/3}$. *Our
# example* has $r = 2.5$, $k = 15$, $q = 0.1$, $p = 40$, $c = 14$ and $\delta = 0.05$.
#
# Suppose that the cost is only 3, and that open access has run the stock down. All fishing stops.
# How long does the stock take to reach its MSY level?


# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
def recovery(start, target):
    """The years that an unfished stock takes to grow from one level to another, by equation B."""
    gaps = (k**third - start**third) / (k**third - target**third)
    return float((sp.log(gaps) / -length_rate.diff(u)).subs(values))


depleted = entered[3].stock
wait = recovery(depleted, x_msy)
answers.number(
    "1",
    "How long does the recovery take?",
    wait,
    unit="years",
    slips={
        "The MSY stock is half of capacity only under the logistic law.": recovery(depleted, k / 2),
        "Open access does not empty the sea. Start at the break-even stock.": recovery(0, x_msy),
        "Look again at the rate of decay in equation B: it has a 3 in it.": wait / 3,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# By [equation 6](#equation-6) the stock starts at $x_0 = (3/4)^{3/2}$. With no effort,
# [equation B](#equation-B) says that the gap $k^{1/3} - x^{1/3}$ shrinks as $e^{-gt}$, with
# $g = r/(3k^{1/3})$. At the MSY stock the gap is $k^{1/3}/3$. So the wait is
#
# $$ t = \frac{1}{g}\ln\frac{k^{1/3} - x_0^{1/3}}{k^{1/3}/3}, $$
#
# which comes to 1.97 years.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert np.isclose(example.trajectory(depleted, effort=0, times=wait), example.msy().stock)
say(f"A simulation reaches the MSY stock after {wait:.2f} years.")

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A student looks for a short cut to the optimal stock of our example:
#
# 1. A fish left in the sea adds $F'(x)$ fish a year.
# 2. That is its only return, so at the optimum it must match the bank's: $F'(x) = \delta$.
# 3. So $x^* = \frac{8k}{27}\left(1 + \delta k^{1/3}/r\right)^{-3}$, whatever the price and cost.
#
# Which line goes wrong? What rent would that stock earn?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
short_cut = example.steady_state(float(x_free.subs(values)))
return_at = sp.lambdify(x, growth.diff(x).subs(values))
answers.step(
    "2a",
    "Which is the first wrong step?",
    [
        True,
        np.isclose(return_at(best_stock), values[delta]),
        np.isclose(short_cut.stock, best_stock),
    ],
    hints={
        1: "That is what the slope of the growth means.",
        3: "That stock does solve the equation of step 2. Look earlier.",
    },
)
answers.number(
    "2b",
    "What steady rent a year would the student's stock earn? A loss is negative.",
    short_cut.profit,
    slips={
        "That is the revenue. Take off the cost of the effort.": example.price * short_cut.harvest,
        "That is the rent at the true optimum.": example.steady_state(best_stock).profit,
        "That is the rent at the MSY stock. Discounting lowers the stock.": example.msy().profit,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The second. A larger stock also makes every other fish cheaper to catch. Divide the golden rule
# $(mF)' = \delta m$ by $m$, and that other return appears:
#
# $$ F' + \frac{m'F}{m} = \delta. $$
#
# It vanishes only if $c = 0$, so the student has found the optimum for free fishing. In our example
# that stock is 3.85, below the open-access stock, and its rent $mF$ is $-38.11$ a year.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
full_return = growth.diff(x) + growth * net_price.diff(x) / net_price
assert np.isclose(float(full_return.subs(x, best_stock).subs(values)), values[delta])
assert short_cut.stock < entered[14].stock
say(f"A stock of {short_cut.stock:.2f} loses {-short_cut.profit:.2f} a year.")

# %% [markdown]
# ### Exercise 3: when does an owner overfish?
#
# Cost pushes the optimal stock up, and discounting pushes it down. Find the discount rate at which
# they cancel, so that $x^* = x_\text{MSY}$. For which costs is there no such rate? What does that
# say about a policy of selling a fishery to one owner in order to conserve it?


# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
def rate_for(stock, condition):
    return sp.solve(condition.subs(u, stock**third), delta, simplify=False)[0]


tipping = sp.factor(rate_for(x_msy, quadratic))
without_the_3 = quadratic + 2 * delta * k**third * c / (p * q)
answers.formula(
    "3",
    Tex(r"Give the discount rate $\delta$ at which $x^* = x_\text{MSY}$."),
    tipping,
    over={r: (1, 5), k: (8, 30), p: (20, 60), q: (0.1, 0.3), c: (0.5, 3)},
    slips={
        "The MSY stock is half of capacity only under the logistic law.": rate_for(
            k / 2, quadratic
        ),
        Tex("In equation D, $a$ and $b$ differ by a factor 3 in one term."): rate_for(
            x_msy, without_the_3
        ),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Put $u = 2k^{1/3}/3$ into [equation D](#equation-D). Then $Q = 0$ is linear in $\delta$, and gives
#
# $$ \delta = \frac{3cr}{k^{1/3}\,(4pqk^{2/3} - 9c)}. $$
#
# This is positive only for $0 < c < \frac{4}{9}pqk^{2/3}$, the costs at which open access takes the
# stock below its MSY level. At a higher cost no owner goes below that level. At a lower one, an
# owner with a higher discount rate than this does. So ownership alone need not conserve a stock
# that is cheap to catch, though it keeps more of it than open access does.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
cheap_rate = float(tipping.subs(c, 3).subs(values))
assert np.isclose(replace(example, cost=3).optimum(cheap_rate).stock, example.msy().stock)
assert sp.cancel(tipping - read_formula("3*c*r/(k**(1/3)*(4*p*q*k**(2/3) - 9*c))", [tipping])) == 0
say(f"At a cost of 3, our example's owner holds the MSY stock at a rate of {cheap_rate:.3f}.")

# %% [markdown]
# ### Exercise 4: a tax that does the owner's job
#
# Leave access open, but tax each unit of catch. Which tax leads the crowd to the optimal stock?
# Where have you met that number in this chapter? What would a government need to know to set it?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
price_at = sp.lambdify(x, lam_balanced.subs(t, 0).subs(values))
tax = price_at(best_stock)
answers.number(
    "4",
    f"In our example the optimal stock is {best_stock:.4f}. What is the tax on a unit of catch?",
    tax,
    figures=3,
    slips={
        "That tax leads to the optimum with no discounting.": price_at(true_stock),
        "That is what a unit of catch costs. The tax takes the rest.": example.price - tax,
        "That is a tax on a unit of effort, not of catch.": tax * example.harvest(best_stock, 1),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# With a tax $\tau$, boats enter until $(p - \tau)qx^{2/3} = c$. For that to happen at $x^*$, the
# tax must take the whole net price there:
#
# $$ \tau = p - \frac{c}{q\,(x^*)^{2/3}}. $$
#
# In our example that is 9.94. By [equation 14](#equation-14) it is the shadow price
# $\lambda e^{\delta t}$, so the tax charges each boat its user cost. Setting it takes the growth
# law, the catchability, the cost, the price and the discount rate, none of which is known exactly.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert np.isclose(replace(example, price=example.price - tax).open_access().stock, best_stock)
say(f"A tax of {tax:.2f} brings open access to the optimal stock.")
