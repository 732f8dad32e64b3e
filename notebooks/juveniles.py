# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Juveniles and adults
#
# The other chapters treat all fish alike. Yet a young fish weighs little and does not breed, and
# a net with a wider mesh would spare it. Is that wise?
#
# The report on [harvest strategies](harvest_strategies.py) ends by suggesting a model with young
# and grown fish, and with rates of birth, death and maturation in place of one growth rate. It does
# not write one down. Here is a simple one, and three questions to put to it.
#
# 1. What is its maximum sustainable yield (MSY)?
# 2. When is one stage enough?
# 3. What does it cost to catch fish before they have grown up?
#
# This chapter audits no paper, and builds on [the primer](primer.py). Models with two stages are
# standard, and the one-stage model beside which we set ours is that of [Schaefer
# (1954)](../book/references.md#schaefer1954). What we add is one such model worked through
# exactly, in answer to the report. We claim none of its results as new.

# %% tags=["hide-input"]
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
import sympy as sp
from scipy.integrate import odeint
from scipy.optimize import linprog, minimize_scalar

from fishlib import answers
from fishlib.audit import Audit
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

BLUE, RED, GREY, INK = *COLOURS[:2], COLOURS[-1], "#222222"
audit = Audit("juveniles", title="Juveniles and adults", citation="This book")

# %% [markdown]
# ## The model
#
# There are $J$ juveniles and $A$ adults, both counted in thousands. Adults bear juveniles. A
# juvenile matures, dies or is caught. Adults die faster when they are crowded, which is what keeps
# the stock finite. All rates are per year, and the example's values describe no real species. Here
# $b$ and $m$ do not mean what they did in the primer.
#
# | Symbol | Meaning | Example |
# |---|---|---|
# | $b$ | births to each adult | 2 |
# | $m$ | rate of maturing | 0.5 |
# | $\mu$ | death rate of juveniles | 0.5 |
# | $d$ | death rate of uncrowded adults | 0.2 |
# | $\gamma$ | what each thousand adults adds to that rate | 0.0008 |
# | $f$ | fishing rate on adults, the primer's $qE$ | varies |
# | $s$ | *selectivity*: a juvenile's risk of capture over an adult's | varies |
# | $w$ | a juvenile's weight over an adult's | 0.2 |
#
# An adult weighs a kilogram, so a thousand weigh a tonne. Each stage changes by what comes in less
# what goes out, and the yield $Y$ is the weight caught, in tonnes a year:


# %%
@dataclass(frozen=True)
class Stock:
    b: float = 2.0
    m: float = 0.5
    mu: float = 0.5
    d: float = 0.2
    gamma: float = 0.0008
    s: float = 0.0
    w: float = 0.2

    def rates(self, J, A, f):
        """dJ/dt and dA/dt, for numbers or symbols."""
        young = self.b * A - (self.m + self.mu + self.s * f) * J
        return young, self.m * J - (self.d + self.gamma * A + f) * A

    def catch(self, J, A, f):
        return f * (A + self.s * self.w * J)


b, m, mu, d, gamma, s, w, J, A, f = sp.symbols("b m mu d gamma s w J A f", positive=True)
general, example = Stock(b, m, mu, d, gamma, s, w), Stock()
rates = sp.Matrix(general.rates(J, A, f))
equation(
    [
        (r"\dot J", rates[0], "b*A - (m + mu + s*f)*J"),
        (r"\dot A", rates[1], "m*J - (d + gamma*A + f)*A"),
        ("Y", general.catch(J, A, f), "f*(A + s*w*J)"),
    ],
    tag="1",
)

# %% [markdown]
# Two combinations will keep appearing. Unfished, a juvenile leaves its stage at the rate $m + \mu$.
# So it stays for a time $\tau$ on average, and its chance of leaving as an adult is $\sigma$:
#
# $$ \tau = \frac{1}{m + \mu}, \qquad \sigma = \frac{m}{m + \mu}. \tag{2} $$
#
# In the example the wait is one year, and half of the juveniles grow up.

# %% tags=["hide-input"]
sigma, tau, r, k = sp.symbols("sigma tau r k", positive=True)
short = {m: sigma / tau, mu: (1 - sigma) / tau}
meanings = {
    tau: 1 / (m + mu),
    sigma: m / (m + mu),
    r: b * m / (m + mu) - d,
    k: (b * m / (m + mu) - d) / gamma,
}


def numeric(formula):
    """The formula as a function of a stock, and of a fishing rate or an array of them."""
    function = sp.lambdify([*vars(general).values(), f], formula.xreplace(meanings), "numpy")
    return lambda stock, rate=0.0: function(*vars(stock).values(), rate)


def simulate(stock, rate, times, start=(100, 100)):
    """The juveniles and the adults at each of the times, from `start` at time zero."""
    path = odeint(lambda y, _: stock.rates(*y, rate), start, [0, *times], rtol=1e-9, mxstep=5000)
    return path[1:].T


# %% [markdown]
# ## The steady state
#
# In a steady state neither stage changes. Setting $\dot J = 0$ gives the juveniles that go with a
# given number of adults:

# %%
(juveniles,) = sp.solve(rates[0].subs(short), J)
equation("J^*", juveniles, "b*tau*A/(1 + s*tau*f)", tag="3")

# %% [markdown]
# Put that into $\dot A = 0$. One solution is the empty sea, $A = 0$. Divide it out, and what is
# left is linear in $A$. The **steady number of adults** is

# %%
per_adult = (rates[1].subs(short).subs(J, juveniles) / A).cancel()
A_steady = per_adult.subs(A, 0) / -per_adult.diff(A).cancel()
J_steady = juveniles.subs(A, A_steady)
equation("A^*", A_steady, "1/gamma*(b*sigma/(1 + s*tau*f) - d - f)", tag="4")

# %% [markdown]
# The first term in the bracket counts the births to one adult that escape both death and the net,
# and so grow up. There is a stock only if they outrun that adult's own risks, $d + f$.
#
# Is this state stable? With one equation we looked at one slope. With two there are four: the
# slopes of $\dot J$ and of $\dot A$ with respect to $J$ and $A$. They form the *Jacobian* matrix.
# Writing $L = m + \mu + sf$ for the rate at which juveniles leave their stage, it is

# %%
jacobian = rates.jacobian([J, A])
L = sp.Symbol("L", positive=True)
equation("D", jacobian.subs(mu, L - m - s * f), tag="5")

# %% [markdown]
# A small disturbance is a sum of terms in $e^{\lambda t}$, where each $\lambda$ is an *eigenvalue*
# of $D$. The two eigenvalues add up to the *trace*, the sum of the diagonal, and multiply to the
# determinant. If the trace is negative and the determinant positive, both eigenvalues are negative
# (or complex, with a negative real part), and the disturbance dies away.
#
# The trace is plainly negative. For the determinant, $L(d + f + 2\gamma A) - bm$, use the steady
# state: [equation 4](#equation-4) says that $bm = L(d + f + \gamma A^*)$. That leaves

# %%
A_star = sp.Symbol("A^*", positive=True)
(births,) = sp.solve(rates[1].subs(J, b * A / L) / A, b)
determinant = jacobian.subs(mu, L - m - s * f).det().subs(b, births).subs(A, A_star)
equation(r"\det D", determinant, "gamma*L*A^*", tag="6")

# %% [markdown]
# So **a positive steady state is always stable**. Unlike depensation, this model has no fold. The
# book's [checker](../book/method.md) confirms it for all rates at once.

# %% tags=["hide-input"]
any_f, any_s = sp.symbols("f s", nonnegative=True)  # Either may be zero.
leaving = m + mu + any_s * any_f
adults_at_rest = (b * m / leaving - d - any_f) / gamma
audit.stability(
    "steady-state",
    "The steady state",
    "Where it is positive, it is stable.",
    system=dict(zip((J, A), replace(general, s=any_s).rates(J, A, any_f), strict=True)),
    point={J: b * adults_at_rest / leaving, A: adults_at_rest},
    claim="stable",
    given=[adults_at_rest > 0],
    origin="ours",
)

# %% [markdown]
# ## MSY when only adults are caught
#
# With $s = 0$, [equation 4](#equation-4) becomes $A^* = (b\sigma - d - f)/\gamma$. This falls in a
# straight line with fishing, just as the [logistic stock](primer.py#equation-3) does. To make the
# two agree, define
#
# $$ r = b\sigma - d, \qquad k = \frac{r}{\gamma}. \tag{7} $$
#
# We assume $r > 0$ from here on, or the stock would die out unfished. The steady yield $fA^*$ is

# %%
as_logistic = {b: (r + d) / sigma, gamma: r / k}
steady_yield = general.catch(J_steady, A_steady, f)
adult_yield = steady_yield.subs(s, 0).subs(as_logistic)
equation("Y(f)", adult_yield, "f*k*(1 - f/r)", tag="8")

# %% [markdown]
# The five rates of birth, death, maturing and crowding have folded into the usual two numbers. The
# peak of this arch, where $Y'(f) = 0$, answers the first question:

# %%
(f_msy,) = sp.solve(adult_yield.cancel().diff(f), f)
equation(
    [(r"f_\text{MSY}", f_msy, "r/2"), (r"\text{MSY}", adult_yield.subs(f, f_msy), "r*k/4")],
    tag="9",
)

# %% tags=["hide-input"]
r_of, capacity, survival = numeric(r), numeric(k)(example), numeric(sigma)(example)
adult_rate, adult_msy = r_of(example) / 2, r_of(example) * capacity / 4
for start in ((10, 0), (0, 5000)):
    settled = simulate(example, adult_rate, [200], start)[:, -1]
    assert np.isclose(example.catch(*settled, adult_rate), adult_msy)
say(
    f"The example has $r = {r_of(example):.1f}$ and $k = {capacity:.0f}$, like the primer's bay. "
    f"Its MSY is {adult_msy:.0f} tonnes a year, at $f = {adult_rate:.1f}$. A simulation of "
    "the two stages settles at that yield, from a start with no adults or with far too many."
)

# %% [markdown]
# ## When is one stage enough?
#
# For steady states it always is, so long as only adults are caught. Paths are another matter. A
# small logistic stock grows at the rate $r$. Does ours?
#
# Take an unfished stock so small that crowding can be ignored, and look for a path on which both
# stages grow like $e^{\lambda t}$. Then $\dot J = \lambda J$, and [equation 1](#equation-1) gives
# $J = b\tau A/(1 + \lambda\tau)$. Put that into $\dot A = \lambda A$:
#
# $$ \lambda + d = \frac{b\sigma}{1 + \lambda\tau}. \tag{10} $$
#
# Multiplied out, this is a quadratic whose constant term is $-r$, so it has one positive root and
# one negative. The negative one's part of a path dies away, so the positive root is the **growth
# rate of a small stock**. To compare it with $r$, replace $b\sigma$ by $r + d$ and solve for $r$:

# %%
lam = sp.Symbol("lambda", positive=True)
characteristic = (jacobian.subs({A: 0, f: 0}) - lam * sp.eye(2)).det().subs(short)
(r_needed,) = sp.solve(characteristic.subs(as_logistic), r)
equation("r", r_needed, "lambda*(1 + tau*(lambda + d))", tag="11")

# %% [markdown]
# The bracket is more than one, so $\lambda < r$. A growing stock is slowed by the wait, because
# today's new adults were born when there were fewer parents. In a steady stock there were just as
# many, and the wait costs nothing.
#
# How much slower is it? By [equation 10](#equation-10), $\lambda + d < b\sigma$. Put that into the
# bracket, and for every stock,
#
# $$ \frac{r}{1 + \varepsilon} < \lambda < r, \qquad \varepsilon = b\tau\sigma. \tag{12} $$
#
# By [equation 3](#equation-3), $b\tau$ is the unfished number of juveniles per adult, and a share
# $\sigma$ of them will grow up. So **one stage gives nearly the right growth rate when the
# adults-to-be are few beside the adults**.
#
# To see whole paths, shorten the wait by multiplying $m$ and $\mu$ by the same factor. That leaves
# $\sigma$, $r$, $k$ and the MSY as they were. Each stock below recovers unfished from a twentieth
# of its capacity, starting with the juveniles of [equation 3](#equation-3).

# %% tags=["hide-input"]
times, waits, paths = np.linspace(0, 20, 201), [], {}
logistic = capacity / (1 + 19 * np.exp(-r_of(example) * times))
for speed in (1, 4, 16, 64):
    hurried = replace(example, m=speed * example.m, mu=speed * example.mu)
    wait = 1 / (hurried.m + hurried.mu)
    paths[speed] = simulate(hurried, 0, times, np.array([hurried.b * wait, 1]) * capacity / 20)[1]
    uncrowded = np.transpose(replace(hurried, gamma=0).rates(*np.eye(2), 0))
    growth = np.linalg.eigvals(uncrowded).real.max()
    bound = r_of(hurried) / (1 + hurried.b * wait * survival)
    assert bound < growth < r_of(hurried)
    gap = np.abs(paths[speed] - logistic).max() / capacity
    waits.append([str(Fraction(wait)), bound, growth, f"{gap:.1%}"])
table(
    waits,
    [Tex(r"Wait $\tau$"), Tex(r"$r/(1 + \varepsilon)$"), Tex(r"$\lambda$"), "Gap"],
    Tex(
        rf"As the wait shrinks, $\lambda$ nears $r = {r_of(example):.1f}$. The gap is the greatest "
        "distance of the adults from the logistic path, as a share of capacity."
    ),
    digits=3,
)

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Time (years)", ylabel="Adults (thousands)")
ax.plot(times, logistic, color=INK, label="logistic")
label(ax, times[45], logistic[45], "one stage", offset=(-5, 3))
for speed, colour, name, at in ((4, BLUE, "τ = ¼", 80), (1, RED, "the example, τ = 1", 75)):
    ax.plot(times, paths[speed], color=colour, label=f"speed {speed}")
    label(ax, times[at], paths[speed][at], name, colour, offset=(2, -1))
ax.set(xlim=(0, 20), ylim=(0, 1050), xticks=range(0, 21, 5))
promised, needed = (np.interp(capacity / 2, path, times) for path in (logistic, paths[1]))
figure(
    fig,
    "recovery",
    "Three stocks with the same capacity and MSY recover unfished. One stage promises to bring the "
    f"example back to half of capacity in {promised:.1f} years, and it takes {needed:.1f}.",
    "Three S-shaped curves rise to the same level. The one-stage curve is first, the one with "
    "a short wait is close behind, and the example lags by years.",
)

# %% [markdown]
# ## What catching juveniles costs
#
# ### The price of one juvenile
#
# Leave the gear aside for a moment, and suppose that we can pick our fish. Hold the adults at $A$,
# and take $C$ juveniles and $H$ adults a year. Both stages are steady when
#
# $$
# \begin{aligned}
# bA - J/\tau &= C, \\
# \sigma J/\tau - (d + \gamma A)\,A &= H.
# \end{aligned}
# $$
#
# The first line gives $J/\tau = bA - C$. Put that into the second, and use
# [equation 7](#equation-7). The catch of adults, and the weight $Y = H + wC$ of the whole catch,
# are

# %%
C = sp.Symbol("C", positive=True)
unfished = rates.subs(f, 0).subs(short)
(juveniles_left,) = sp.solve(unfished[0] - C, J)
adult_catch = unfished[1].subs(J, juveniles_left).subs(as_logistic)
equation(
    [
        ("H", adult_catch, "r*A*(1 - A/k) - sigma*C"),
        ("Y", adult_catch + w * C, "r*A*(1 - A/k) - (sigma - w)*C"),
    ],
    tag="13",
)

# %% [markdown]
# So the steady yield is the logistic one, less a charge on every juvenile. A juvenile in the net
# weighs $w$. Left in the sea, it has a chance $\sigma$ of weighing 1. This answers the third
# question: **with the adults held fixed, catching juveniles loses yield exactly when
# $w < \sigma$.**
#
# In that case the best steady policy takes none. If $w > \sigma$, it raises $C$ until $H = 0$, and
# so takes nothing else. The yield is then $w/\sigma$ times the logistic one. Either way it is
# greatest at $A = k/2$.


# %% tags=["hide-input"]
def best_mix(stock, adults):
    """The steady catches of juveniles and of adults that weigh most, and that weight."""
    base = np.array(stock.rates(0, adults, 0))
    per_juvenile = np.array(stock.rates(1, adults, 0)) - base
    balance = np.column_stack([per_juvenile, -np.eye(2)])  # Unknowns: J and the two catches.
    found = linprog([0, -stock.w, -1], A_eq=balance, b_eq=-base)
    return *found.x[1:], -found.fun


mixes = [
    [weight, *best_mix(replace(example, w=weight), capacity / 2)]
    for weight in (0.2, 0.45, 0.55, 0.8)
]
assert all(np.isclose(row[-1], adult_msy * max(1, row[0] / survival)) for row in mixes)
table(
    mixes,
    [Tex("$w$"), Tex("Juveniles $C$"), Tex("Adults $H$"), Tex("Yield $Y$")],
    Tex(
        "The example's best catches, found by a numerical solver that knows only the model. They "
        rf"switch at $w = \sigma = {survival}$."
    ),
    digits=4,
)

# %% [markdown]
# ### A net that catches both
#
# Real gear cannot pick: it takes juveniles at $s$ times the rate of adults. Put the juveniles of
# [equation 3](#equation-3) into the yield of [equation 1](#equation-1). With $A^*$ from
# [equation 4](#equation-4), the steady yield is

# %%
equation(
    "Y(f)",
    general.catch(juveniles, A, f).subs(A, A_star),
    "f*A^**(1 + s*w*b*tau/(1 + s*tau*f))",
    tag="14",
)

# %% [markdown]
# The stock is lost when fishing makes $A^*$ zero. By [equation 4](#equation-4), that is when
# $(d + f)(1 + s\tau f) = b\sigma$. Multiply out, and the **rate of collapse** $\bar f$ is the
# positive root of

# %%
collapse_condition = (-A_steady * gamma * (1 + s * tau * f)).cancel().subs(as_logistic)
f_bar = sp.Symbol("fbar", positive=True)
equation("r", (collapse_condition + r).subs(f, f_bar), "fbar*(1 + s*tau*(fbar + d))", tag="15")

# %% [markdown]
# The right side rises with both $\bar f$ and $s$, and $w$ does not appear. So **the more juveniles
# the gear takes, the less fishing the stock can bear, whatever they weigh.** With $s = 0$ the limit
# is $r$. With $s = 1$ this is [equation 11](#equation-11) again, and the limit is $\lambda$: a net
# that takes all fish alike empties the sea once it outruns the growth of a small stock.
#
# The MSY has no such short formula. Cleared of fractions, $Y'(f) = 0$ is a polynomial equation. We
# find its roots numerically, and keep the best one between zero and $\bar f$.

# %% tags=["hide-input"]
yield_at = numeric(steady_yield)
top, bottom = (sp.Poly(part, f) for part in sp.fraction(sp.factor(steady_yield)))
flat = (top.diff(f) * bottom - top * bottom.diff(f)).exquo(sp.Poly(1 + s * tau * f, f))
msy_terms = numeric(sp.Tuple(*flat.all_coeffs()))
collapse_terms = numeric(sp.Tuple(*sp.Poly(collapse_condition, f).all_coeffs()))


def real_roots(terms):
    roots = np.roots(terms)
    return roots[np.isreal(roots)].real


def reference_points(stock):
    """The fishing rate at MSY, the MSY, and the fishing rate at which the stock is lost."""
    if min(stock.b, stock.m, stock.gamma) <= 0 or min(vars(stock).values()) < 0:
        raise ValueError(f"b, m and gamma must be positive, and no value negative: {stock}")
    if r_of(stock) <= 0:
        raise ValueError("this stock dies out even when unfished: b m / (m + mu) must exceed d")
    collapse = real_roots(collapse_terms(stock)).max()
    level = np.array([root for root in real_roots(msy_terms(stock)) if 0 < root < collapse])
    yields = yield_at(stock, level)
    return level[yields.argmax()], yields.max(), collapse


def yield_curve(stock, steps):
    fishing = np.linspace(0, reference_points(stock)[2], steps + 1)
    return fishing, yield_at(stock, fishing)


# %% tags=["hide-input"]
points = {share: reference_points(replace(example, s=share)) for share in (0, 0.5, 1, 2)}
for share, (best, most, collapse) in points.items():  # A simulation agrees.
    geared = replace(example, s=share)
    assert np.isclose(geared.catch(*simulate(geared, best, [300])[:, -1], best), most)
    under, over = (simulate(geared, side * collapse, [5000])[1, -1] for side in (0.99, 1.01))
    assert under > 1 and over < 1e-3
table(
    [[share, *found] for share, found in points.items()],
    [Tex("$s$"), Tex(r"$f_\text{MSY}$"), "MSY (t a year)", Tex(r"$\bar f$")],
    "The example under four kinds of gear.",
    digits=3,
)

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Fishing rate on adults, f (per year)", ylabel="Yield (tonnes a year)")
for (share, (best, most, _)), colour in zip(points.items(), COLOURS, strict=False):
    fishing, caught = yield_curve(replace(example, s=share), 200)
    ax.plot(fishing, caught, color=colour, label=f"s = {share}")
    ax.plot(best, most, "o", color=colour, markersize=4, label=f"MSY at s = {share}")
    side = (-4, -2) if share == 2 else (3, 2)
    label(ax, fishing[185], caught[185], f"s = {share}", colour, offset=side)
ax.axvline(adult_rate, color=GREY, linewidth=0.8, linestyle=":")
label(ax, adult_rate, 208, "MSY rate for adults only", GREY, offset=(4, 0))
ax.set(xlim=(0, 0.9), ylim=(0, 220))
figure(
    fig,
    "selectivity",
    "The example's steady yield for four selectivities, with each MSY marked. Its juveniles are "
    "light, so the more of them the gear takes, the lower the peak.",
    "Four arches from the origin, each lower and narrower than the last. The narrowest ends before "
    "the peak of the widest.",
)

# %% tags=["hide-input"]
blind = replace(example, s=1)
assert points[2][2] < adult_rate
say(
    f"Gear that takes young and old alike ($s = 1$) lowers the example's MSY by "
    f"{1 - points[1][1] / adult_msy:.0%}. Overlooking it costs more. A manager who sets the "
    f"fishing rate as if only adults were caught expects {adult_msy:.0f} tonnes a year, and gets "
    f"{yield_at(blind, adult_rate):.0f}. At $s = 2$, that rate wipes out the stock."
)

# %% [markdown]
# Any gear can hold the adults at $k/2$ with some fishing rate. So by [equation 13](#equation-13),
# gear that takes juveniles lowers the MSY if $w < \sigma$, and raises it if $w > \sigma$. Move the
# slider through $w = \sigma$: there the two peaks are equal, yet the mixed gear still loses the
# stock sooner.


# %% tags=["hide-input"]
def draw(weight):
    stock = replace(blind, w=weight)
    best, most, _ = reference_points(stock)
    return Frame(
        curves={"adults only": yield_curve(example, 60), "both alike": yield_curve(stock, 60)},
        points={"MSY": [(adult_rate, adult_msy), (best, most)]},
        note=f"At w = {weight:g}, taking both gives an MSY of {most:.0f} t a year at "
        f"f = {best:.2f}. Adults alone give {adult_msy:.0f} t at f = {adult_rate:.2f}.",
    )


assert np.isclose(reference_points(replace(blind, w=survival))[1], adult_msy)
explorer(
    draw,
    np.arange(1, 21) / 20,
    slider="Juvenile weight w",
    xlabel="Fishing rate on adults, f (per year)",
    ylabel="Yield (tonnes a year)",
    caption=f"Steady yield with selectivity 0 and 1. A share {survival} of juveniles grow up.",
    start=example.w,
)

# %% tags=["remove-cell"]
audit.summary(strict=True)  # The proved statement must fail once it is corrupted.

# %% [markdown]
# ## What we learned
#
# - If only adults are caught, the steady states are [those of a logistic law](#equation-7), and the
#   MSY is $rk/4$.
# - A small stock [grows more slowly](#equation-12) than that law says. The difference is slight if
#   the adults-to-be are few beside the adults.
# - With the adults held fixed, each juvenile caught [costs](#equation-13) $\sigma - w$ of an
#   adult's weight in steady yield. So a mesh that spares them raises the MSY when $w < \sigma$.
# - Whatever juveniles weigh, catching them [lowers the fishing rate](#equation-15) that the stock
#   can bear.
#
# These results are exact for this model, and lean on its simplicity. It has no prices, no
# discounting and no chance. All juveniles weigh the same and mature at one rate, whatever their
# age. And crowding falls on the adults alone; exercise 3 moves it.
#
# ## Try your own values
#
# This stock matures later than the example. Change its rates, or the gear.

# %% tags=["inputs"]
mine = Stock(b=3, m=0.2, mu=0.4, d=0.15, gamma=0.001, s=0.3, w=0.1)
table(
    [
        ["Your gear", *reference_points(mine)],
        ["Adults only", *reference_points(replace(mine, s=0))],
    ],
    ["Gear", Tex(r"$f_\text{MSY}$"), "MSY (t a year)", Tex(r"$\bar f$")],
    Tex(
        rf"A stock with $b = {mine.b}$, $m = {mine.m}$, $\mu = {mine.mu}$, $d = {mine.d}$, "
        rf"$\gamma = {mine.gamma}$ and $w = {mine.w}$. Your gear has $s = {mine.s}$."
    ),
    digits=4,
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a damaged nursery
#
# The example has $b = 2$, $m = \mu = 0.5$, $d = 0.2$, $\gamma = 0.0008$ and $w = 0.2$. Pollution
# doubles $\mu$, the death rate of its juveniles. Only adults are caught. What share of the MSY is
# left?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
damaged = replace(example, mu=2 * example.mu)
polluted = reference_points(damaged)[1]
answers.number(
    "1",
    "What share of the MSY is left?",
    polluted / adult_msy,
    slips={
        "That is the share of r that is left. The capacity falls too.": r_of(damaged)
        / r_of(example),
        "That is the change in the chance of growing up. What does it do to r and k?": (
            numeric(sigma)(damaged) / survival
        ),
        "That is the share that is lost.": 1 - polluted / adult_msy,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# By [equation 2](#equation-2), the chance of growing up falls from $1/2$ to $1/3$. So
# $r = b\sigma - d$ falls from $4/5$ to $7/15$. The capacity $r/\gamma$ falls with it, and the MSY
# is $r^2/(4\gamma)$. The share left is therefore $(7/12)^2 = 49/144$.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert np.isclose(polluted / adult_msy, 49 / 144)
say(f"The MSY falls from {adult_msy:.0f} to {polluted:.0f} tonnes a year.")

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A student watches the example stock recover from near nothing, and reasons:
#
# 1. While it is small, it grows at a steady rate $\lambda$, which I can measure.
# 2. Its steady states are logistic, and a small logistic stock grows at the rate $r$. So
#    $r = \lambda$.
# 3. It levels off at $k$, so its adults-only MSY is $\lambda k/4$.
#
# Which step goes wrong? Is the answer too high or too low?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
first_rate, measured = np.diff(np.log(simulate(example, 0, [9, 10, 11], start=(0, 1e-3))[1]))
answers.step(
    "2",
    "Which is the first wrong step?",
    [
        np.isclose(first_rate, measured, rtol=1e-3),
        np.isclose(measured, r_of(example), rtol=1e-3),
        np.isclose(measured * capacity / 4, adult_msy, rtol=1e-3),
    ],
    hints={
        1: "Once its two stages are in step, a small stock does grow at a steady rate.",
        3: "The MSY is rk/4, so this would follow from step 2. Look earlier.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 2. The steady states are logistic, but the paths are not. By [equation 11](#equation-11),
# $\lambda < r$, so the answer is too low by the factor $1 + \tau(\lambda + d)$.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert np.isclose(numeric(r_needed.subs(lam, measured))(example), r_of(example), rtol=1e-3)
say(
    rf"In a simulation the student measures $\lambda = {measured:.3f}$, and so reports "
    f"{measured * capacity / 4:.0f} tonnes a year in place of {adult_msy:.0f}."
)

# %% [markdown]
# ### Exercise 3: crowding in the nursery
#
# Suppose that it is the young that compete. Move the crowding: take $\gamma A^2$ out of the adults'
# deaths, and add $\gamma J^2$ to the juveniles'. Starting from the adults-only MSY, above what
# weight does it pay to catch a few juveniles? What would you need to know about a real stock before
# you advised on its mesh size?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
crowded = sp.expand(unfished + sp.Matrix([-gamma * J**2, gamma * A**2]))
(parents,) = sp.solve(crowded[0] - C, A, simplify=False)
crowded_yield = crowded[1].subs(A, parents) + w * C
answers.formula(
    "3",
    Tex("Above what weight $w$ does it pay to catch a few juveniles?"),
    w - crowded_yield.diff(C),
    over={b: (1, 5), d: (0.05, 0.3), sigma: (0.4, 0.9)},
    slips={
        "That is the bar when the adults are crowded. Hold the juveniles fixed this time.": (
            -adult_catch.diff(C)
        ),
        "That counts the extra adults that are needed. What do they cost each year?": parents.diff(
            C
        ),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# This time hold the juveniles at $J$, so that the crowding stays fixed. Both stages are steady when
#
# $$
# \begin{aligned}
# bA - J/\tau - \gamma J^2 &= C, \\
# \sigma J/\tau - dA &= H.
# \end{aligned}
# $$
#
# To take one more juvenile each year needs $1/b$ more adults to bear it, and those lose $d/b$ a
# year to natural death. So it pays if $w > d/b$.
#
# Since $r > 0$, that bar is always below the old one, $\sigma$. In the example it falls from $1/2$
# to $1/10$, with $w = 1/5$ between them: the advice is reversed. One must know at which stage
# crowding acts. The gain from each juvenile caught is now
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
equation(r"\frac{\partial Y}{\partial C}", crowded_yield.diff(C), "w - d/b")

numbers = dict(zip(vars(general).values(), vars(example).values(), strict=True))
loss = sp.lambdify((J, C), -crowded_yield.xreplace(meanings).xreplace(numbers), "math")
without, with_some = (-minimize_scalar(loss, args=(taken,)).fun for taken in (0, 100))
assert np.isclose(with_some - without, 100 * (example.w - example.d / example.b))
say(
    f"Taking 100 thousand juveniles a year raises the best yield from {without:.0f} to "
    f"{with_some:.0f} tonnes."
)
