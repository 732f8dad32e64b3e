# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Harvest strategies
#
# Which fishing rate takes the most fish within a fixed time, and does it pay to change the rate
# halfway? This report asks that of three growth laws. Its logistic and skewed formulas are right,
# and so is its main finding, that [two stages beat one from a low start](#check-two-stage-below).
# Four things need mending:
#
# - [Section 5 allows rates that destroy the stock](#check-extinction-bound-5). Use
#   $f < ((1 - a)/2)^2$, the bound of section 4.3.
# - [Two stages are said to gain nothing from a high start](#check-two-stage-above). They do
#   gain: use [our table](#two-stages).
# - [A lost sign spoils the Allee equilibria and optimum](#check-allee-quadratic). Use [the
#   corrected ones](#corrected-results).
# - [A falling stock is said to be doomed](#check-decline-means-extinction). It may only be
#   settling: use [equation G](#equation-G).
#
# Its algorithm is right, but [finds only rates of zero slope](#check-algorithm--optimum). Try the
# top of the range of rates, too.
#
# > Corinne Wentworth, with Masami Fujiwara and Jay Walton, "Optimum Harvesting Models for Fishery
# > Populations", undergraduate research report, Texas A&M University, 2011.
#
# We read one text-only copy, with no figures. Numbered sections, figures and equations are the
# report's; equations with letters are ours. The [method page](../book/method.md) explains the
# verdicts, and [the primer](primer.py) the ideas.

# %% tags=["hide-input"]
from functools import cache, partial

import numpy as np
import sympy as sp
from scipy.optimize import brentq

from fishlib import Allee, Depensation, Fishery, Logistic, answers, best_schedule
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
    "harvest_strategies",
    title="Harvest strategies",
    citation='Corinne Wentworth, with Masami Fujiwara and Jay Walton, "Optimum Harvesting Models '
    'for Fishery Populations", undergraduate research report, Texas A&M University, 2011',
    paper_title="Optimum Harvesting Models for Fishery Populations",
    authors=["Corinne Wentworth", "Masami Fujiwara", "Jay Walton"],
    year=2011,
    auditor="The fishlib contributors",
    basis="We read one text-only copy, with no figures, so please compare each entry with the "
    "published page. The numbers are computed. How a sentence is read, and how much an error "
    "matters, are model-labelled, which means that a language model judged them.",
)
BLUE, RED, GREY = COLOURS[0], COLOURS[1], COLOURS[-1]
STOCK, RATE, TIME = "Stock n (share of capacity)", "Fishing rate f (per unit time)", "Time t"
START = "Starting stock n₀ (share of capacity)"
USUAL_A = Tex("with $a = 0.1$ in the Allee model")

# %% [markdown]
# ## The models
#
# A stock $n$ grows by a law $g$ and is fished at a rate $f$, the share of the stock that is caught
# in a unit of time. The *yield* $Y$ is all that is caught up to a last date $T$, the *horizon*:
#
# $$\frac{dn}{dt} = g(n) - fn, \qquad Y = \int_0^T f n \, dt. \tag{A}$$
#
# The report's three laws differ in how a scarce stock fares.
#
# | Model | Growth $g(n)$ | A scarce stock |
# |---|---|---|
# | Logistic | $n(1 - n)$ | recovers quickly |
# | Skewed | $n^2(1 - n)$ | recovers slowly |
# | Allee | $n(n - a)(1 - n)$ | dies out if $n < a$, as mates are hard to find |
#
# Like the report, we compute with $a = 0.1$ unless we name another value. The letters differ from
# the primer's: its stock $x$, capacity $k$, growth $F$ and threshold $T$ are $n$, $K$, $g$ and $a$.
#
# | Symbol | Meaning | Unit |
# |---|---|---|
# | $n$, $n_0$ | stock, and the stock at the start | share of capacity |
# | $a$ | Allee threshold, between 0 and 1 | share of capacity |
# | $t$, $T$ | time, horizon | scaled so that $g$ has no coefficient |
# | $f$ | fishing rate, from 0 to 1 | per unit time |
# | $Y$ | yield; in a steady state, $Y^* = f^* n^*$ per unit time | capacities |
# | $r$, $K$, $q$, $E$ | growth rate, capacity, catchability, effort | unscaled, in section 2 only |

# %%
n, n0, a, r, K, q, E = sp.symbols("n n0 a r K q E", positive=True)
f = sp.Symbol("f", nonnegative=True)


def allee_model(threshold):
    """The Allee fishery. With a threshold of zero it is the skewed one."""
    return Fishery(Allee(threshold, 1, threshold) if threshold != 0 else Depensation(1, 1, 2))


logistic, skewed, allee = Fishery(Logistic(1, 1)), allee_model(0), allee_model(0.1)
models = {"Logistic": logistic, "Skewed": skewed, "Allee": allee}
growth = sp.factor(allee_model(a).growth(n))

# %% [markdown]
# ## The textbook case
#
# Section 2 recalls the model of [Schaefer (1954)](../book/references.md#schaefer1954), with its
# units:
#
# $$\frac{dn}{dt} = rn\left(1 - \frac{n}{K}\right) - qEn. \tag{1}$$
#
# Its steady catch rises and then falls with effort ([Schaefer,
# 1957](../book/references.md#schaefer1957)). The top, $rK/4$, is the maximum sustainable yield
# (MSY). The report has all of this right.

# %% [markdown] summary="The equilibrium, its stability and the MSY" tags=["working"]
# The stock rests where growth equals catch. Besides $n = 0$, that needs $r(1 - n/K) = qE$.

# %% tags=["working"]
textbook = Fishery(Logistic(r, K), q).rate(n, E)
(resting,) = sp.solve(textbook / n, n)
audit.formula(
    "eq-2",
    "Equation 2",
    "The fished equilibrium.",
    printed="K*(1 - q*E/r)",
    derived=resting,
    name="n^*",
    tag="2",
)

# %% [markdown] tags=["working"]
# An equilibrium is stable if $dn/dt$ falls as $n$ passes through it, for then a stock that is a
# little too large shrinks, and one that is a little too small grows.

# %% tags=["hide-input", "working"]
for suffix, words, rest, kind in (
    ("light", "Under light fishing, the fished equilibrium is stable.", resting, "stable"),
    ("light-zero", "Under light fishing, extinction is unstable.", 0, "unstable"),
):
    audit.stability(
        f"logistic-stability/{suffix}",
        "Section 2",
        words,
        system={n: textbook},
        point={n: rest},
        claim=kind,
        given=[q * E < r],
    )
audit.statement(
    "logistic-stability/falling",
    "Section 2",
    "The fished equilibrium falls as effort rises.",
    claim=(Tex("$dn^*/dE$"), resting.diff(E), "<", 0),
    given=[q * E < r],
)

# %% tags=["hide-input", "working"]
audit.statement(
    "logistic-stability/heavy",
    "Section 2",
    "Under heavy fishing the catch exceeds growth at every stock, and extinction is stable.",
    claim=(Tex("$dn/dt$"), textbook, "<", 0),
    given=[q * E >= r],
)

# %% [markdown] tags=["working"]
# The steady catch is $Y^* = qEn^*$, a parabola in effort, with its top where $dY^*/dE = 0$.

# %% tags=["working"]
steady_catch = q * E * resting
(E_msy,) = sp.solve(steady_catch.diff(E), E)
audit.formula(
    "logistic-msy/dimensional",
    "Section 2",
    "The sustainable yield, its slope in effort, the MSY effort and the MSY.",
    printed=["q*E*K*(1 - q*E/r)", "q*K*(1 - 2*q*E/r)", "r/(2*q)", "r*K/4"],
    derived=[steady_catch, steady_catch.diff(E), E_msy, steady_catch.subs(E, E_msy)],
    name=["Y^*", r"\frac{dY^*}{dE}", r"E_\text{MSY}", r"\text{MSY}"],
)

# %% [markdown]
# ## The logistic and skewed models
#
# Now measure the stock in units of $K$ and time in units of $1/r$, and write $f = qE/r$. That
# clears [equation 1](#equation-1) of all its parameters but one.

# %%
audit.formula(
    "eq-4",
    "Equation 4",
    "The logistic model in scaled units.",
    printed="n*(1 - n) - f*n",
    derived=textbook.subs({n: K * n, E: r * f / q}, simultaneous=True) / (r * K),
    name=r"\frac{dn}{dt}",
    tag="4",
)

# %% tags=["hide-input"]
shares = np.linspace(0, 1, 201)
fig, ax = subplots(xlabel=STOCK, ylabel="Growth and catch (per unit time)")
ax.plot(shares, logistic.growth(shares), color=BLUE, label="growth")
label(ax, 0.93, logistic.growth(0.93), "growth", BLUE, offset=(-6, 0))
for rate in (0.25, 0.5, 0.75):
    ends, state = np.array([0, min(1, 0.32 / rate)]), logistic.equilibria(rate)[-1]
    ax.plot(ends, logistic.harvest(ends, rate), color=RED, linewidth=1, label=f"f = {rate}")
    ax.plot(state.stock, state.harvest, "o", color="#222222", label=f"equilibrium at {rate}")
    label(ax, ends[1], rate * ends[1], f"f = {rate}", RED, offset=(0, 3))
ax.set(xlim=(0, 1.08), ylim=(0, 0.36))
audit.figure(
    "fig-1",
    "Figure 1",
    Tex("Logistic growth and the catch $fn$. Each crossing is an equilibrium."),
    fig=fig,
    alt="Three lines from the origin cross an arch. The steeper the line, the smaller the stock.",
    assumed=["rates of 0.25, 0.5 and 0.75"],
)

# %% [markdown]
# In a steady state the catch equals the growth: $fn = g(n)$. So in all three models the best
# steady state is at the peak of growth, and the rate that holds it there is the growth per head:
#
# $$\begin{aligned} g'(n^*) &= 0, \\ f^* &= g(n^*)/n^*, \\ Y^* &= g(n^*). \end{aligned} \tag{B}$$
#
# As the report finds, the best logistic stock is $1/2$, at a rate of $1/2$, and the best skewed
# stock is $2/3$, at a rate of $2/9$.

# %% [markdown] summary="The best logistic and skewed steady states" tags=["working"]
# For the logistic law, a rate $f$ holds the stock where $1 - n = f$, and $g'(n) = 1 - 2n$.


# %% tags=["working"]
def best_steady(law):
    """The stock, rate and yield at the peak of growth."""
    peak = max(sp.solve(law.diff(n), n), key=lambda root: law.subs(n, root).subs(a, 0.1))
    return [peak, sp.expand(sp.cancel(law / n).subs(n, peak)), sp.expand(law.subs(n, peak))]


(scaled_rest,) = sp.solve(logistic.rate(n, f) / n, n)
audit.formula(
    "logistic-msy/scaled",
    "Section 4.1",
    "The logistic equilibrium and its catch at any rate, and the best stock, rate and yield.",
    printed=["1 - f", "f*(1 - f)", "1/2", "1/2", "1/4"],
    derived=[scaled_rest, f * scaled_rest, *best_steady(logistic.growth(n))],
    given=[f < 1],
    name=["n", "fn", "n^*", "f^*", "Y^*"],
)

# %% [markdown] tags=["working"]
# For the skewed law, the stock rests where $n(1 - n) = f$, and $g'(n) = n(2 - 3n)$.

# %% tags=["working"]
(skewed_rate,) = sp.solve(skewed.rate(n, f), f)
audit.formula(
    "skewed-msy",
    "Section 4.2",
    "The skewed model's rate and catch at any steady stock, and the best stock, rate and yield.",
    printed=["n - n**2", "n**2 - n**3", "2/3", "2/9", "4/27"],
    derived=[skewed_rate, n * skewed_rate, *best_steady(skewed.growth(n))],
    given=[n <= 1],
    name=["f", "fn", "n^*", "f^*", "Y^*"],
)

# %% tags=["hide-input", "working"]
audit.formula(
    "skewed-is-allee",
    "Section 3",
    Tex("The skewed model is the Allee model with $a = 0$."),
    printed="n**2*(1 - n)",
    derived=growth.subs(a, 0),
    name="g(n)",
)

# %% [markdown]
# The two laws part company at low stocks. Fished at its best steady rate, a logistic stock nears
# its equilibrium from any start above zero. A skewed stock has a second, unstable equilibrium: a
# *tipping point*, below which it dies out.


# %% tags=["hide-input"]
def draw_paths(model, starts, until):
    fig, ax = subplots(xlabel=TIME, ylabel=STOCK)
    rate, span = model.msy().effort, np.linspace(0, until, 201)
    for start in starts:
        ax.plot(span, model.trajectory(start, rate, span), color=BLUE, label=f"from {start}")
    for state in model.equilibria(rate)[1:]:
        name, style = ("stable", "-") if state.stable else ("unstable", "--")
        ax.plot([0, until], [state.stock] * 2, style, color=GREY, linewidth=0.8, label=name)
        label(ax, until, state.stock, f"{name} equilibrium", GREY, offset=(-2, 4))
    ax.set_ylim(0)
    return fig


audit.figure(
    "fig-2",
    "Figure 2",
    Tex("The logistic stock over time, with its equilibrium at $1/2$."),
    fig=draw_paths(logistic, (0.1, 0.3, 0.7, 1), until=15),
    alt="Four curves, two from above and two from below, close in on one half.",
    assumed=[Tex("$f = 1/2$, which gives that equilibrium"), "starts of 0.1, 0.3, 0.7 and 1"],
)

# %% tags=["hide-input"]
audit.figure(
    "fig-5",
    "Figure 5",
    Tex("The skewed stock over time at $f = 2/9$, with its equilibrium at $2/3$."),
    fig=draw_paths(skewed, (0.3, 0.4, 0.55, 1), until=40),
    alt="Three curves close in on two thirds. A fourth starts below one third and falls to zero.",
    assumed=["starts of 0.3, 0.4, 0.55 and 1"],
)

# %% [markdown]
# ### The best rate within a horizon
#
# A real stock seldom starts at its best steady state. So the report fixes a start and a horizon,
# solves [equation A](#equation-A) numerically for each constant rate, and plots the yield against
# the rate. It does so in six settings: four horizons from $n_0 = 1$, and two larger starts with
# $T = 10$. (Only the caption of Figure 10 names the start for the four horizons.) We redraw the
# curves and mark their tops.

# %%
by_horizon = [{"n0": 1, "T": horizon} for horizon in (5, 10, 15, 20)]
by_start = [{"n0": start, "T": 10} for start in (1, 2, 3)]
settings = by_horizon + by_start[1:]
optimise = cache(best_schedule)


def best(model, n0, T, stages=1, cap=1, floor=0):
    """The best schedule with no rate above the cap, and a final stock not below the floor."""
    return optimise(models[model], n0, T, stages, cap, floor)


def best_rate(model, n0, T):
    return best(model, n0, T).efforts[0]


# %% tags=["hide-input"]
figure_of = {}  # The number in the caption of each plot of yield.


def draw_yields(number, model, cases):
    fig, ax = subplots(xlabel=RATE, ylabel="Yield Y (capacities)")
    rates, timed = np.linspace(0, 1, 401), cases is by_horizon
    for case, colour in zip(cases, COLOURS, strict=False):
        text = f"T = {case['T']}" if timed else f"n₀ = {case['n0']}"
        yields, top = models[model].total_yield(case["n0"], rates, case["T"]), best(model, **case)
        ax.plot(rates, yields, color=colour, label=text)
        ax.plot(top.efforts, top.total_yield, "o", color=colour, label=f"best for {text}")
        spot = (top.efforts[0], top.total_yield) if timed else (1, yields[-1])
        offset = (0, {20: 5, 15: -14}.get(case["T"], -7)) if timed else (4, 0)
        label(ax, *spot, text, colour, offset=offset, fontsize=9)
    ax.margins(x=0, y=0.12)
    ax.set_ylim(0)
    varied = "four horizons" if timed else "three starts, with $T = 10$"
    trend = "longer horizon peaks at a lower" if timed else "larger start peaks at a higher"
    figure_of[model, "horizon" if timed else "start"] = f"Figure {number}"
    title = "Allee model, $a = 0.1$" if model == "Allee" else f"{model} model"
    audit.figure(
        f"fig-{number}",
        f"Figure {number}",
        Tex(f"{title}: yield against rate for {varied}. Dots mark the best rates."),
        fig=fig,
        alt=f"Humped curves rise from the origin. A {trend} rate, with a greater yield.",
        assumed=[Tex("$n_0 = 1$, as in Figure 10")] if number in (3, 6) else [],
    )


# %% tags=["hide-input"]
draw_yields(3, "Logistic", by_horizon)

# %% [markdown]
# [The skewed model](#check-fig-6) peaks at a much lower rate. Well to the right of its peak the
# stock collapses early, so that a longer horizon adds almost nothing. The text [cites two of these
# figures by the wrong numbers](#check-figure-references). We number them by their captions.

# %% summary="Figures 4, 6 and 7, and their numbers" tags=["hide-input", "working"]
draw_yields(4, "Logistic", by_start)

# %% tags=["hide-input", "working"]
captioned = [figure_of["Logistic", varied] for varied in ("horizon", "start")]
cited_for = {"4.1": ["Figure 2", "Figure 4", "Figure 5"], "4.2": ["Figure 5", "Figure 6"]}
twice = sorted(set(cited_for["4.1"]) & set(cited_for["4.2"]))
audit.statement(
    "figure-references",
    "Section 4.1",
    "Figure 4 shows the logistic yield by horizon, and Figure 5 shows it by starting stock.",
    claim=("the figure with that caption", captioned, "==", cited_for["4.1"][1:]),
    scope="by reading the text against the captions",
    expect=Fails(
        "slip",
        title="Two figures are cited by the wrong numbers",
        instead="Figure 3 for the horizons, and Figure 4 for the starts.",
        check=f"The captions with those subjects are on {' and '.join(captioned)}. That of Figure "
        "5 is about the skewed model, for which section 4.2 cites it.",
        correction="The figures meant are 3 and 4.",
        corrected=("the figure with each caption", captioned, "==", ["Figure 3", "Figure 4"]),
        consequence="Nothing depends on it.",
        second_route=(
            "Without the captions: the figure cited for two models",
            twice,
            "==",
            "Figure 5",
        ),
    ),
)

# %% tags=["hide-input", "working"]
draw_yields(6, "Skewed", by_horizon)

# %% tags=["hide-input", "working"]
draw_yields(7, "Skewed", by_start)

# %% [markdown]
# ## The Allee model
#
# ### Steady states
#
# Apart from zero, the stock rests where growth per head equals the rate. So it is a root of
#
# $$Q(n) = (n - a)(1 - n) - f,$$
#
# and $dn/dt = nQ(n)$. The report calls the two roots $\alpha$ and $\beta$.

# %% [markdown] summary="Completing the square" tags=["working"]
# Multiplied out, $-Q(n) = n^2 - (1 + a)n + a + f$. Complete the square, and the roots are $m + h$
# and $m - h$.

# %% tags=["working"]
change = growth - f * n
Q = sp.collect(sp.expand(change / n), n)
below_fold = [a < 1, f < (1 - a) ** 2 / 4]
halves = {"m": "(1 + a)/2", "h": "sqrt(((1 - a)/2)**2 - f)"}
audit.formula(
    "factorisation/right",
    "Section 4.3",
    "The completed square, and the product of the two factors.",
    printed=["(n - m)**2 - h**2", "(n - m - h)*(n - m + h)"],
    derived=[-Q, -Q],
    given=below_fold,
    name=["-Q(n)", "-Q(n)"],
    parts=halves,
)

# %%
beta, alpha = sorted(sp.solve(Q, n), key=lambda root: root.subs({a: 0.1, f: 0.1}))
audit.formula(
    "alpha-beta",
    "Section 4.3",
    "The upper and the lower equilibrium of the Allee model.",
    printed=[f"(1 + a)/2 {sign} sqrt(((1 - a)/2)**2 - f)" for sign in "+-"],
    derived=[alpha, beta],
    given=below_fold,
    name=[r"\alpha", r"\beta"],
)

# %% [markdown]
# As $f$ rises the roots draw together, and they meet when the square root vanishes. That rate is
# called the *fold*. Past it there is no equilibrium but zero, and every stock dies out.

# %%
(fold,) = sp.solve(sp.discriminant(Q, n), f)
audit.formula(
    "extinction-bound-4",
    "Section 4.3",
    "The bound that the rate must stay below if the stock is not to die out.",
    printed="((1 - a)/2)**2",
    derived=fold,
    given=[a < 1],
    name=r"f_\text{fold}",
    tag="C",
    note="The start must be high enough too. The report also bars the bound itself, which is "
    "cautious: a stock that starts high enough survives there.",
)

# %% [markdown]
# All that is right. But earlier in the same section, the report multiplies out $Q$ and loses the
# minus sign on $n^2$. It is no fault of our copy, since the printed roots solve the printed
# quadratic. The report calls those roots $n_1^*$ and $n_2^*$, and one is negative.

# %% tags=["hide-input"]
example = {a: 0.1, f: 0.1}
settled = allee.trajectory(1, 0.1, 500)
quadratics = ["n**2 + (1 + a)*n - (f + a)", "-n**2 + (1 + a)*n - (f + a)"]
printed_Q, true_Q = (read_formula(text, [n, a, f]) for text in quadratics)
unfished = {a: sp.Rational(1, 10), f: 0, n: 1}


def at_rest(printed, corrected):
    """Claims that only the corrected form finds the rate from a simulated resting stock."""
    wrong, right = (
        float(sp.solve(form, f)[0].subs({a: 0.1, n: settled})) for form in (printed, corrected)
    )
    words = Tex("For the resting stock of a simulation with $a = f = 0.1$, the printed form's rate")
    return [(words, wrong, "!=", 0.1), ("the corrected form's rate", right, "==", 0.1)]


# %% tags=["hide-input"]
audit.formula(
    "allee-quadratic",
    "Section 4.3",
    Tex("The nonzero equilibria of $dn/dt = n(n - a)(1 - n) - fn$ solve this quadratic."),
    printed=quadratics[0],
    derived=Q,
    given=[a < 1, f < 1],
    at={**example, n: 0.5},
    name="0",
    expect=Fails(
        "result",
        title="The quadratic for the Allee equilibria has lost a minus sign",
        instead=Tex("$0 = -n^2 + (1 + a)n - (f + a)$."),
        check=Tex(
            "An unfished stock rests at capacity, since growth has the factor $1 - n$. But with "
            f"$a = 0.1$, $f = 0$ and $n = 1$, the printed quadratic is {printed_Q.subs(unfished)}. "
            f"The corrected one is {true_Q.subs(unfished)}."
        ),
        correction=Tex("A minus sign is missing: $0 = -n^2 + (1 + a)n - (f + a)$."),
        corrected=quadratics[1],
        consequence="The printed equilibria, best rates and best yields of this model are wrong. "
        "The algorithm and the yield curves do not use this quadratic.",
        second_route=at_rest(printed_Q, true_Q),
    ),
)

# %% tags=["hide-input"]
radicand = {"P": "a**2 + 6*a + 4*f + 1"}
root_texts = [f"(-1 - a {sign} sqrt(P))/2" for sign in "+-"]
true_root_texts = [f"(1 + a {sign} sqrt((1 - a)**2 - 4*f))/2" for sign in "-+"]
printed_roots, true_roots = (
    [read_formula(text, [a, f], parts=radicand) for text in texts]
    for texts in (root_texts, true_root_texts)
)
assert all(sp.expand(printed_Q.subs(n, root)) == 0 for root in printed_roots)
wrong_stocks, right_stocks = (
    np.array([float(root.subs(example)) for root in roots]) for roots in (printed_roots, true_roots)
)
roots_check = Tex(
    "With $a = f = 0.1$, an equilibrium needs $(n - a)(1 - n) = 0.1$. The printed roots, "
    "${:.4f}$ and ${:.4f}$, give ${:.3f}$ and ${:.3f}$. The corrected ones, ${:.4f}$ and ${:.4f}$, "
    "give ${:.3f}$ and ${:.3f}$.".format(
        *(value for x in (wrong_stocks, right_stocks) for value in (*x, *(x - 0.1) * (1 - x)))
    )
)

# %% tags=["hide-input"]
audit.formula(
    "allee-quadratic/roots",
    "Section 4.3",
    "These are the two equilibria.",
    printed=root_texts,
    derived=[beta, alpha],
    given=below_fold,
    at=example,
    name=["n_1^*", "n_2^*"],
    parts=radicand,
    note="Section 5 takes the first to be the lower, and so do we.",
    expect=Fails(
        "result",
        title="The two printed equilibria are not equilibria",
        instead=Tex(r"$n_1^* = \beta$ and $n_2^* = \alpha$, the roots found later in section 4.3."),
        check=roots_check,
        correction=Tex(
            r"The true equilibria are $\beta$ and $\alpha$: $n_1^* = (1 + a - \sqrt{D})/2$, "
            r"$n_2^* = (1 + a + \sqrt{D})/2$, with $D = (1 - a)^2 - 4f$."
        ),
        corrected=true_root_texts,
        consequence=Tex("The printed $n_2^*$ is a negative stock."),
        second_route=[
            ("Beside a simulated resting stock, each printed root", wrong_stocks, "!=", settled),
            ("the corrected upper root", right_stocks[1], "==", settled),
        ],
        carried_from="allee-quadratic",
    ),
)

# %% tags=["hide-input"]
fold_rate, crest = float(fold.subs(a, 0.1)), sp.together(sp.solve(Q.diff(n), n)[0])
fig, ax = subplots(xlabel=RATE, ylabel=STOCK)
bearable = fold_rate * (1 - np.linspace(1, 0, 101) ** 2)
for text, root, style in (("stable α", alpha, "-"), ("unstable β", beta, "--")):
    stocks = sp.lambdify(f, root.subs(a, 0.1))(bearable + 0j).real
    ax.plot(bearable, stocks, style, color=BLUE, label=text)
    label(ax, bearable[30], stocks[30], text, BLUE, offset=(5 if style == "-" else -5, 5))
for text, root in zip(("printed n₁*", "printed n₂*"), printed_roots, strict=True):
    stocks = sp.lambdify(f, root.subs(a, 0.1))(0.3 * shares)
    ax.plot(0.3 * shares, stocks, ":", color=RED, label=text)
    label(ax, 0.3, stocks[-1], text, RED, offset=(-2, 6))
ax.plot(fold_rate, float(crest.subs(a, 0.1)), "o", color=BLUE, label="fold")
label(ax, fold_rate, 0.55, "fold", BLUE, offset=(6, 2))
ax.axhline(0, color=GREY, linewidth=0.8)
audit.figure(
    "fig-9",
    "Figure 9",
    "The equilibria against the fishing rate: the true ones, and the printed formulas dotted.",
    fig=fig,
    alt="The true equilibria form a parabola on its side. Of two dotted curves, one stays near "
    "zero and the other lies below minus one.",
    assumed=[Tex("$a = 0.1$"), "both pairs, as we cannot tell which the original shows"],
)

# %% [markdown]
# Which root is stable? Written with its roots, the model is
#
# $$\frac{dn}{dt} = -n(n - \alpha)(n - \beta). \tag{D}$$
#
# The stock rises between the roots and falls outside them. So the upper root is stable, and the
# lower is a tipping point, as the report says.

# %% summary="The signs and stability of the two roots" tags=["hide-input", "working"]
audit.statement(
    "alpha-beta/positive",
    "Section 4.3",
    Tex(r"The equilibria $\alpha$ and $\beta$ are positive."),
    claim=[(Tex(r"$\alpha$"), alpha, ">", 0), (Tex(r"$\beta$"), beta, ">", 0)],
    given=below_fold,
)

# %% tags=["hide-input", "working"]
for suffix, which, rest, kind in (
    ("", "larger", alpha, "stable"),
    ("-lower", "smaller", beta, "unstable"),
):
    audit.stability(
        "allee-stability/section-5" + suffix,
        "Section 5",
        f"Of two equilibria, the {which} is {kind}.",
        system={n: change},
        point={n: rest},
        claim=kind,
        given=below_fold,
    )

# %% tags=["hide-input", "working"]
square, linear, last = sp.Poly(Q, n).all_coeffs()
plus, minus = ((s * sp.sqrt(linear**2 - 4 * square * last) - linear) / square / 2 for s in (1, -1))
audit.statement(
    "allee-stability/section-4.3",
    "Section 4.3",
    Tex(
        r"With the lost sign restored, $n_1^*$ is the unstable root $\beta$, and $n_2^*$ the "
        r"stable root $\alpha$."
    ),
    claim=[
        ("the plus case", plus.expand(), "==", beta),
        ("the minus case", minus.expand(), "==", alpha),
    ],
    given=below_fold,
    rests_on="allee-quadratic",
    note=Tex(
        "This is the kinder reading. The quadratic formula then divides by $-2$, so $n_1^*$, which "
        "adds the square root, is the lower root. The printed formulas are not equilibria at all."
    ),
)

# %% tags=["hide-input", "working"]
high, low = sp.symbols("alpha beta", positive=True)
cubic = n * (n - high) * (n - low)
audit.statement(
    "tipping-point",
    "Section 5",
    "A stock below the unstable equilibrium dies out, and one above it goes to the stable one.",
    claim=[
        (Tex("$dn/dt$"), change, "==", -cubic.subs({high: alpha, low: beta})),
        (Tex(r"$dn/dt$ below $\beta$"), -cubic, "<", 0, [n < low]),
        (Tex("$dn/dt$ between the roots"), -cubic, ">", 0, [low < n, n < high]),
        (Tex(r"$dn/dt$ above $\alpha$"), -cubic, "<", 0, [high < n]),
    ],
    given=[*below_fold, low < high],
    note="The report says that the stock rises to the stable equilibrium; from above, it falls to "
    "it. And the report allows rates up to its too lax bound of section 5, but past the fold "
    "neither equilibrium exists.",
)

# %% [markdown]
# By [equation C](#equation-C), a higher threshold lowers the fold. So at one and the same rate,
# some stocks settle and others collapse.

# %% tags=["hide-input"]
thresholds, times = (0.1, 0.3, 0.5, 0.7, 0.9), np.linspace(0, 40, 401)
fig, ax = subplots(xlabel=TIME, ylabel=STOCK)
for threshold, colour, when in zip(thresholds, COLOURS, (330, 330, 235, 125, 75), strict=False):
    path = allee_model(threshold).trajectory(1, 0.1, times)
    ax.plot(times, path, color=colour, label=f"a = {threshold}")
    offset = (-4, -2) if threshold == 0.9 else (4, -4) if threshold == 0.3 else (4, 3)
    label(ax, times[when], path[when], f"a = {threshold}", colour, offset=offset)
audit.figure(
    "fig-8",
    "Figure 8",
    Tex("The Allee stock over time at $f = 0.1$, for five thresholds."),
    fig=fig,
    alt="The curves for the two lowest thresholds level off high. The other three fall to zero.",
    assumed=[Tex("$n_0 = 1$"), "the book's colours in place of the caption's"],
)

# %% [markdown]
# ### The best steady state
#
# By [equation B](#equation-B) we need the peak of growth, so we solve
#
# $$g'(n) = -3n^2 + 2(1 + a)n - a = 0.$$
#
# The smaller root lies below the threshold, at the bottom of the dip where growth is negative.
# The larger is the peak $n^*$, and the rate that holds it is $f^* = (n^* - a)(1 - n^*)$.

# %%
n_best, f_best, Y_best = best_steady(growth)
surd = {"S": "sqrt(1 - a + a**2)"}
best_texts = ["(1 + a + S)/3", "(1 - 4*a + a**2 + (1 + a)*S)/9"]
equation([("n^*", n_best, best_texts[0]), ("f^*", f_best, best_texts[1])], parts=surd, tag="E")

# %% jupyter={"source_hidden": true} tags=["remove-input"]
usual_best = [float(value.subs(a, 0.1)) for value in (n_best, f_best, Y_best)]
say("With $a = 0.1$ we get $n^* = {:.6f}$, $f^* = {:.6f}$ and $Y^* = {:.6f}$.".format(*usual_best))

# %% [markdown]
# The report differentiates correctly, but from the wrong quadratic. So both of its best rates are
# negative, and [its best yield](#check-allee-optimum--yield) is a negative rate times a negative
# stock.

# %% [markdown] summary="The printed optimum, on each root" tags=["working"]
# It takes each of its roots in turn, and finds the rate at which the catch $fn$ has zero slope.
# Its two rates, $f_1^*$ and $f_2^*$, share a square root $R$, which our copy prints in two ways.

# %% tags=["hide-input", "working"]
expanded_surd = "sqrt(a**4 + 7*a**3 + 12*a**2 + 7*a + 1)"
printed_surds = {"R": "sqrt((1 + a)**2*(1 + 5*a + a**2))"}
printed_surd, printed_factored = (read_formula(x, [a]) for x in (expanded_surd, printed_surds["R"]))
rate_texts = [f"(-1 - 8*a - a**2 {sign} R)/9" for sign in "+-"]
printed_rates = [read_formula(text, [a], parts=printed_surds) for text in rate_texts]
audit.unreadable(
    "allee-optimum/radicand",
    "Section 4.3",
    Tex("The coefficient of $a^2$ under the square root in the rate $f_2^*$, which we read as 12."),
    rebuilt=printed_surd,
    name="R",
    tidy=expanded_surd,
    how=Tex(
        "Our copy has $1a^2$, which nobody would write on purpose, and has the same root whole in "
        "three other places. The damage is plain, we cannot tell whose it is, and we read 12."
    ),
    agrees=("the expression under the root", printed_surd**2, "==", printed_factored**2),
)

# %% tags=["hide-input", "working"]
(misled_rate,) = sp.solve(printed_Q, f)
stock = sp.Symbol("stock", real=True)
level = sp.solve((n * misled_rate).diff(n).subs(n, stock), stock)
level.sort(key=lambda root: -root.subs(a, 0.1))
audit.formula(
    "allee-optimum/calculus",
    "Section 4.3",
    Tex("The working from the printed quadratic to the rates $f_1^*$ and $f_2^*$."),
    printed=rate_texts,
    derived=[misled_rate.subs(n, root).expand() for root in level],
    given=[a < 1],
    name=["f_1^*", "f_2^*"],
    parts=printed_surds,
    rests_on="allee-quadratic",
)

# %% [markdown] tags=["working"]
# On the stable root, restore the lost sign and the same steps give [equation E](#equation-E).

# %% tags=["hide-input", "working"]
searched = allee.msy()
true_stock, true_rate = (read_formula(text, [a], parts=surd) for text in best_texts)
Y1 = read_formula(
    "-(1 + a*(8 + a) - R)*(-1 - a + sqrt(P))/18", [a, f], parts=printed_surds | radicand
)
Y1 = Y1.subs(f, printed_rates[0])
yield_text = "U*(1 + a + sqrt(P))/18"
yield_parts = printed_surds | {"U": "1 + 8*a + a**2 + R", "P": "1 + 6*a + a**2 - 4*U/9"}
Y2 = read_formula(yield_text, [a], parts=yield_parts)


def usual(formula):
    """Its value at the report's threshold."""
    return float(formula.subs(a, 0.1))


def against_search(printed, corrected, found):
    """Claims that a numerical optimum is the corrected value, and not the printed one."""
    words = Tex("For $a = 0.1$, and beside a numerical optimum, the printed value")
    return [
        (words, usual(printed), "!=", found),
        ("the corrected value", usual(corrected), "==", found),
    ]


# %% tags=["hide-input", "working"]
audit.formula(
    "allee-optimum/rate",
    "Section 4.3",
    "This is the best steady rate, on the root that the report calls stable.",
    printed=rate_texts[1],
    derived=sp.together(f_best),
    given=[a < 1],
    at={a: 0.1},
    name="f_2^*",
    parts=printed_surds,
    note=Tex(
        "Our copy has $a^4 + 7a^3 + 1a^2 + 7a + 1$ under the root. We read the $1a^2$ as $12a^2$, "
        "as in $f_1^*$, and then factorise. The rate is negative either way."
    ),
    expect=Fails(
        "result",
        title="The best steady rate of the Allee model comes out negative",
        instead=Tex(r"$f_2^* = (1 - 4a + a^2 + (1 + a)S)/9$, with $S = \sqrt{1 - a + a^2}$."),
        check=Tex(
            f"With $a = 0.1$ the printed rate is ${usual(printed_rates[1]):.4f}$. Growth peaks "
            f"where $3n^2 - 2(1 + a)n + a = 0$, at $n = {usual(n_best):.4f}$. The rate that holds "
            f"that stock is $(n - a)(1 - n) = {usual(f_best):.4f}$, as the correction gives."
        ),
        correction=Tex(r"The rate is $(1 - 4a + a^2 + (1 + a)\sqrt{1 - a + a^2})/9$."),
        corrected=true_rate,
        consequence="The printed rate is negative, and cannot be used.",
        second_route=against_search(printed_rates[1], true_rate, searched.effort),
        carried_from="allee-quadratic",
    ),
)

# %% tags=["hide-input", "working"]
audit.formula(
    "allee-optimum/yield",
    "Section 4.3",
    Tex("This is the best steady yield: the printed $f_2^*$ times the printed $n_2^*$."),
    printed=yield_text,
    derived=sp.together(Y_best),
    given=[a < 1],
    at={a: 0.1},
    name="Y_2^*",
    parts=yield_parts,
    note=Tex("We put the printed $f_2^*$ for the $f$ under the last square root."),
    expect=Fails(
        "result",
        title="The best steady yield is more than the stock can grow",
        instead=Tex(
            "$Y_2^* = f_2^* (1 + a + S)/3$, with $f_2^*$ and $S$ from [[allee-optimum/rate]]."
        ),
        check=Tex(
            f"With $a = 0.1$ the printed yield is {usual(Y2):.4f}. A steady yield equals the "
            f"growth $n(n - a)(1 - n)$, which is at most {usual(Y_best):.4f}, at "
            f"$n = {usual(n_best):.4f}$."
        ),
        correction=Tex(r"The yield is the corrected rate times $(1 + a + \sqrt{1 - a + a^2})/3$."),
        corrected=true_rate * true_stock,
        consequence="The printed yield is the product of a negative rate and a negative stock.",
        second_route=against_search(Y2, true_rate * true_stock, searched.harvest),
        carried_from="allee-quadratic",
    ),
)

# %% [markdown] tags=["working"]
# On the unstable root there is nothing to find. With the sign restored, its zero slope is the
# other root of $g'(n) = 0$, the bottom of the dip: a minimum, which only a negative rate could
# hold.

# %% tags=["hide-input", "working"]
trough = min(sp.solve(growth.diff(n), n), key=usual)
lower_catches = [allee.equilibria(rate)[1].harvest for rate in np.linspace(0, 0.2, 11)]
no_lower_optimum = [
    ("the rate at the zero slope", (growth / n).subs(n, trough).expand(), "<", 0),
    ("the second derivative of growth there", growth.diff(n, 2).subs(n, trough).expand(), ">", 0),
    (Tex(r"the slope of the catch $f\beta$"), (f * beta).diff(f), ">", 0, below_fold),
]
lower_check = Tex(
    rf"With $a = 0.1$, the printed $f_1^* = (-1 - 8a - a^2 + R)/9$ is "
    rf"${usual(printed_rates[0]):.4f}$, where $R$ is as in [[allee-optimum/rate]]. On the true "
    r"unstable root, the catch $f\beta$ at $f = 0.1$, 0.15 and 0.2 is "
    + "{:.3f}, {:.3f} and {:.3f}.".format(*(usual((f * beta).subs(f, x)) for x in (0.1, 0.15, 0.2)))
)

# %% tags=["hide-input", "working"]
audit.statement(
    "allee-optimum/lower-root",
    "Section 4.3",
    Tex("Optimising on the unstable root gives a fishing rate $f_1^*$ and a yield $Y_1^*$."),
    claim=[(Tex("the rate $f_1^*$"), printed_rates[0], ">=", 0), (Tex("$Y_1^*$"), Y1, ">=", 0)],
    given=[a < 1],
    at={a: 0.1},
    expect=Fails(
        "slip",
        title="The rate found on the unstable root is negative too",
        instead=Tex("Leave out $f_1^*$ and $Y_1^*$. On that root the catch only rises with $f$."),
        check=lower_check,
        correction="With the lost sign restored, the zero slope on this root is a minimum, at a "
        "negative rate. Over the rates that can be used, its catch rises with the rate.",
        corrected=no_lower_optimum,
        consequence="Nothing depends on it: the report sets this root aside as unstable.",
        second_route=(
            Tex("Each step in that catch, found numerically at 11 rates for $a = 0.1$,"),
            np.diff(lower_catches),
            ">",
            0,
        ),
        carried_from="allee-quadratic",
    ),
)

# %% [markdown]
# ### Solving for the stock
#
# To find the best rate within a horizon, we need the stock away from equilibrium. The report
# separates the variables and integrates, correctly but for [one
# misprint](#check-factorisation--left). It finds a sum of three logarithms, $F$, that falls by one
# in each unit of time:
#
# $$F(n) = F(n_0) - T. \tag{7}$$
#
# This fixes $n$, though in general it cannot be rearranged into a formula for $n$.

# %% [markdown] summary="Partial fractions, and the integration" tags=["working"]
# First put all that depends on $n$ on one side.

# %% tags=["working"]
audit.formula(
    "eq-5",
    "Equation 5",
    "The Allee model, with its variables separated.",
    printed=sp.Integer(-1),
    derived=change / (n * ((n - a) * (n - 1) + f)),
    given=[a < 1, sp.Ne((n - a) * (n - 1) + f, 0)],
    name=r"\frac{dn/dt}{n[(n - a)(n - 1) + f]}",
    tag="5",
)

# %% [markdown] tags=["working"]
# The bracket is $-Q(n)$. The report misprints it once, where it completes the square.

# %% tags=["hide-input", "working"]
brackets = ["(n - a)*(n - a) + f", "(n - a)*(n - 1) + f"]
misprinted, bracket = (read_formula(text, [n, a, f]) for text in brackets)
squared = read_formula("(n - m)**2 - h**2", [n, a, f], parts=halves)
at_half = [float(form.subs({**example, n: 0.5})) for form in (misprinted, squared)]
audit.formula(
    "factorisation/left",
    "Section 4.3",
    "The completed square equals the bracket of equation 5, written thus.",
    printed=brackets[0],
    derived=-Q,
    given=below_fold,
    at={**example, n: 0.5},
    name=r"\left(n - \tfrac{1 + a}{2}\right)^2 - \left(\left(\tfrac{1 - a}{2}\right)^2 - f\right)",
    expect=Fails(
        "slip",
        title=Tex("A factor $n - 1$ is misprinted as $n - a$"),
        instead=Tex("$(n - a)(n - 1) + f$, as in equation 5."),
        check=Tex(
            "With $a = f = 0.1$ and $n = 0.5$, the printed bracket is ${:.2f}$. The completed "
            "square, like the corrected bracket, is ${:.2f}$.".format(*at_half)
        ),
        correction=Tex("It should be $(n - a)(n - 1) + f$, as in equation 5."),
        corrected=brackets[1],
        consequence="Nothing depends on it. The rest of the line is right.",
        second_route=at_rest(misprinted, bracket),
    ),
)

# %% [markdown] tags=["working"]
# In factors, the bracket is $(n - \alpha)(n - \beta)$. To integrate, split into partial fractions:
#
# $$\begin{aligned} & \frac{1}{n(n - \alpha)(n - \beta)} \\
# & \quad = \frac{A}{n} + \frac{B}{n - \alpha} + \frac{C}{n - \beta}. \end{aligned}$$
#
# To find a coefficient, cover its own factor in the product, and put that factor's root into the
# rest. For $B$, cover $n - \alpha$ and set $n = \alpha$.

# %% tags=["working"]
A, B, C = (((n - root) / cubic).subs(n, root) for root in (0, high, low))
printed_ABC = ["1/(alpha*beta)", "-1/(alpha*(beta - alpha))", "1/(beta*(beta - alpha))"]
audit.formula(
    "partial-fractions",
    "Section 4.3",
    "The coefficients of the partial fractions.",
    printed=printed_ABC,
    derived=[A, B, C],
    given=[low < high],
    name=["A", "B", "C"],
)

# %% [markdown] tags=["working"]
# Each fraction integrates to a logarithm:
#
# $$\begin{aligned} F(n) = {} & A \ln|n| + B \ln|n - \alpha| \\
# & {} + C \ln|n - \beta|. \end{aligned}$$
#
# The left side of [equation 5](#equation-5) is then $F'(n)\,dn/dt$, which is $dF/dt$, and that
# gives [equation 7](#equation-7). We check the integration, with $dn/dt$ from [equation
# D](#equation-D).

# %% tags=["working"]
logs = [sp.log(n), sp.log(n - high), sp.log(n - low)]
coefficients = [read_formula(text, [high, low]) for text in printed_ABC]
printed_F = sum(weight * term for weight, term in zip(coefficients, logs, strict=True))
audit.formula(
    "eq-7",
    "Equation 7",
    Tex("The implicit solution: $F$ falls by one in each unit of time."),
    printed=sp.Integer(-1),
    derived=printed_F.diff(n) * -cubic,
    given=[low < high, sp.Ne(n, high), sp.Ne(n, low)],
    name=r"F'(n)\,\frac{dn}{dt}",
    note=Tex(r"The absolute values are ours. They keep $F$ real for a stock below $\alpha$."),
)

# %% [markdown]
# ### The report's algorithm
#
# At the top of a hump, the yield has zero slope in $f$. Both factors of the catch $fn$ depend on
# $f$, so the product rule gives
#
# $$\frac{dY}{df} = \int_0^T \left(n + f \frac{\partial n}{\partial f}\right) dt = 0. \tag{6}$$

# %% tags=["hide-input"]
n_f, F_n, F_f, F_f0 = sp.symbols("n_f F_n F_f F_f0", real=True)
moving = sp.Function("n")(f)
audit.formula(
    "eq-6",
    "Equation 6",
    Tex(r"The slope of the catch, under the integral. We write $n_f$ for $\partial n/\partial f$."),
    printed="n + f*n_f",
    derived=(f * moving).diff(f).subs(moving.diff(f), n_f).subs(moving, n),
    name=r"\frac{\partial (fn)}{\partial f}",
    scope="as a slope only, whose zero need not be the best rate nor lie below the report's bound",
)

# %% [markdown]
# The missing piece is $n_f$: how the stock at a given time responds to the rate. We get it by
# differentiating [equation 7](#equation-7) in $f$. Now $F$ depends on $f$ in two ways: through the
# stock, and directly, through $\alpha$ and $\beta$. Write $F_n$ and $F_f$ for those two partial
# derivatives.

# %%
any_F = sp.Function("F")(moving, f)
chain = any_F.diff(f).subs(moving.diff(f), n_f).subs(any_F.diff(moving), F_n)
total = chain.replace(lambda part: isinstance(part, sp.Subs), lambda _: F_f)
audit.formula(
    "eq-8",
    "Equation 8",
    "The chain rule.",
    printed="F_n*n_f + F_f",
    derived=total,
    name=r"\frac{dF}{df}",
    tag="8",
    note=Tex("The left side is printed with $t$ as the second argument of $F$. We read $f$."),
)

# %% [markdown]
# On the right of [equation 7](#equation-7), the start and the time do not depend on $f$, but
# $F(n_0)$ still does. Call its derivative $F_{f0}$, which is $F_f$ at $n_0$. Then
# $F_n n_f + F_f = F_{f0}$.

# %%
audit.formula(
    "eq-8/response",
    "Section 4.3",
    "The response of the stock to the rate, which follows equation 8.",
    printed="(F_f0 - F_f)/F_n",
    derived=sp.solve(total - F_f0, n_f)[0],
    given=[sp.Ne(F_n, 0)],
    name="n_f",
    tag="F",
)

# %% [markdown]
# That formula is right, despite [a slip on the way](#check-eq-8--zero), and it completes the
# algorithm: adjust the rate until the slope in [equation 6](#equation-6) is zero. The report then
# computes its optima another way, by *simulation*, which follows [equation A](#equation-A) in
# small steps of time. We run both.

# %% [markdown] summary="The algorithm as code, tested by simulation" tags=["working"]
# For a trial rate, solve [equation 7](#equation-7) for the stock at each time, find $n_f$ from
# [equation F](#equation-F), and integrate to get the slope in [equation 6](#equation-6).
#
# Past the fold $\alpha$ and $\beta$ are complex, but the same algebra works with complex
# logarithms, if we keep the real part of $F$. The formulas break down at the fold, where
# $\alpha = \beta$, and from a start at an equilibrium, where a logarithm is infinite. We first
# test the pieces by simulation.

# %% tags=["working"]
F = printed_F.subs({high: alpha, low: beta})
complex_F = sp.lambdify((n, f, a), F, cse=True)
complex_slopes = sp.lambdify((n, f, a), [F.diff(n), F.diff(f)], cse=True)


def stock_by_equation_7(t, f, n0, a):
    """Bisect between the start and the equilibrium that the stock is heading for."""
    middle, gap = (1 + a) / 2, np.sqrt(((1 - a) / 2) ** 2 - f + 0j)
    near, far = n0, np.where((gap.imag == 0) & (n0 > middle - gap.real), middle + gap.real, 0)
    goal = complex_F(n0 + 0j, f + 0j, a).real - t
    for _ in range(40):
        trial = (near + far) / 2
        early = complex_F(trial + 0j, f + 0j, a).real > goal
        near, far = np.where(early, trial, near), np.where(early, far, trial)
    return near


# %% tags=["working"]
def response(stock, f, n0, a):
    """The slope of the stock in the rate, by equation F."""
    in_n, in_f = complex_slopes(stock + 0j, f + 0j, a)
    return ((complex_slopes(n0 + 0j, f + 0j, a)[1] - in_f) / in_n).real


nodes, weights = np.polynomial.legendre.leggauss(64)


def yield_and_slope(f, n0, T, a):
    """Y and dY/df at one rate or at several, by equation 6 and Gauss's quadrature."""
    f = np.asarray(f)[..., None]
    stock = stock_by_equation_7(T * (nodes + 1) / 2, f, n0, a)
    return np.array([f * stock, stock + f * response(stock, f, n0, a)]) @ weights * T / 2


# %% tags=["hide-input", "working"]
def by_difference(function, rate):
    """The slope of a function of the rate, from two nearby values."""
    below, above = function(rate + np.array([-1e-5, 1e-5]))
    return (above - below) / 2e-5


trials = [{"a": 0.1, "T": 10, "f": rate, "n0": s} for rate in (0.1, 0.3) for s in (1, 0.15, 0.5, 3)]
audit.statement(
    "eq-7/numerical",
    "Equation 7",
    "The implicit solution agrees with a numerical one, at a rate below the fold and one above it.",
    claim=(
        "the stock by equation 7",
        lambda f, n0, T, a: stock_by_equation_7(T, f, n0, a),
        "==",
        lambda f, n0, T, a: allee_model(a).trajectory(n0, f, T),
    ),
    cases=trials,
)

# %% tags=["hide-input", "working"]
audit.statement(
    "eq-6/numerical",
    "Equation 6",
    "The slope of the yield agrees with that between simulations at two nearby rates.",
    claim=(
        Tex("$dY/df$ by equations 6, 7 and 8"),
        lambda f, n0, T, a: yield_and_slope(f, n0, T, a)[1],
        "==",
        lambda f, n0, T, a: by_difference(lambda x: allee_model(a).total_yield(n0, x, T), f),
    ),
    cases=trials,
    rtol=1e-6,
)


# %% tags=["hide-input", "working"]
def dF_df(f, n0, T, a):
    """The left side of equation 8, from two simulations."""
    return by_difference(lambda x: complex_F(allee_model(a).trajectory(n0, x, T), x, a), f)


start_F = complex_F(1.0, np.array([0.099, 0.101]), 0.1)
zero_check = Tex(
    r"By equation 7, $dF/df$ is the slope of $F(n_0)$ in $f$. Take $a = 0.1$ and $n_0 = 1$, and "
    r"the report's $\alpha$, $\beta$, $A$, $B$ and $C$, with natural logarithms. Then $F(n_0)$ is "
    f"${start_F[0]:.4f}$ at $f = 0.099$ and ${start_F[1]:.4f}$ at $f = 0.101$: a slope of "
    f"{np.diff(start_F)[0] / 0.002:.1f}."
)

# %% tags=["hide-input", "working"]
audit.statement(
    "eq-8/zero",
    "Section 4.3",
    Tex(r"To find $\partial n/\partial f$, set $dF/df$ of equation 8 to zero."),
    claim=(Tex("$dF/df$, by equation 7,"), F.subs(n, n0).diff(f), "==", 0),
    given=[*below_fold, n0 >= 1, f > 0],
    at={**example, n0: 1},
    expect=Fails(
        "slip",
        title="Equation 8 is set equal to zero, which it is not",
        instead=Tex("$dF/df = F_{,f}(n_0, f)$, the derivative of the right side of equation 7."),
        check=zero_check,
        correction=Tex(r"Equation 8 must be set equal to $\partial F/\partial f$ at $n_0$."),
        corrected=(
            Tex(r"$dF/df$ by simulation, over $\partial F/\partial f$ at $n_0$,"),
            lambda f, n0, T, a: dF_df(f, n0, T, a) / complex_slopes(n0, f, a)[1],
            "==",
            1,
        ),
        cases=trials[:1],
        consequence="Nothing depends on it: the formula that the report then prints has that term.",
        second_route=(Tex("$dF/df$ from two simulations"), dF_df(**trials[0]), "!=", 0),
        atol=1e-5,
    ),
)

# %% [markdown] tags=["working"]
# The report does not say what to do if the slope has several zeros, or none.
# Our rule is to try 20 rates up to 1, and to close in on a zero wherever the slope turns from
# positive to negative. The candidates are those *peaks* and the end of the range, $f = 1$.


# %% tags=["working"]
@cache
def peaks(n0, T, a):
    rates = np.linspace(np.pi / 100, 1, 20)  # No round numbers, which might be singular.
    turns = np.flatnonzero(np.diff(np.sign(yield_and_slope(rates, n0, T, a)[1])) < 0)
    return [brentq(lambda x: yield_and_slope(x, n0, T, a)[1], *rates[i : i + 2]) for i in turns]


def best_peak(n0, T, a, others=()):
    return max([*peaks(n0, T, a), *others], key=lambda x: allee_model(a).total_yield(n0, x, T))


# %% tags=["hide-input", "working"]
def direct(n0, T, a):
    return optimise(allee_model(a), n0, T, 1, 1, 0).efforts[0]


def missed_by(n0, T, a, others=()):
    return best_peak(n0, T, a, others) - direct(n0, T, a)


plotted = [{"a": threshold, **case} for threshold in (0, 0.1) for case in settings]
folds = {threshold: float(fold.subs(a, threshold)) for threshold in (0, 0.1)}
past_fold = [c for c in plotted if min(peaks(c["n0"], c["T"], c["a"])) > folds[c["a"]]]
audit.statement(
    "algorithm",
    "Equations 6, 7 and 8",
    "If their roots may be complex, these equations give a slope that is zero at the best "
    "constant rate, in each skewed and Allee case that the report plots.",
    claim=("the highest peak's rate, less that of a direct search,", missed_by, "==", 0),
    cases=plotted,
    atol=1e-6,
    scope=f"only if rates may pass the report's own bound, as {len(past_fold)} of these do; in "
    "other cases a zero of the slope need not be the best rate",
    note="The search for zeros is ours. So is the use of complex roots: the report works below "
    f"the fold, and {len(past_fold)} of these {len(plotted)} rates lie past it.",
)

# %% tags=["hide-input"]
draw_yields(10, "Allee", by_horizon)

# %% tags=["hide-input"]
draw_yields(11, "Allee", by_start)

# %% [markdown]
# Two cautions go with the algorithm. The report derives it for rates below the fold, but nearly
# all these peaks lie past the fold, and below it the slope is then never zero. And a zero need not
# be the best rate. From the largest start the curve dips and rises again, for very hard fishing
# takes a surplus that would have died anyway. With a slightly higher threshold, that second rise
# overtakes the hump.


# %% tags=["hide-input"]
def simulated(rates, n0, T, a):
    return allee_model(a).total_yield(n0, rates, T)


overtaken, humpless = {"a": 0.2, "n0": 3, "T": 10}, {"a": 0.1, "n0": 2, "T": 5}
lesser = best_peak(**overtaken)
at_lesser, at_end = simulated([lesser, 0.99], **overtaken)
up_to_fold = [simulated(folds[case["a"]] * shares[::10], **case) for case in past_fold]
with_the_end = [missed_by(**case, others=[1]) for case in (overtaken, humpless, *plotted)]
algorithm_caution = Tex(
    f"Equation 6 finds only rates of zero slope. In {len(past_fold)} of the {len(plotted)} skewed "
    "and Allee cases that the report plots (from a start of 1, where it names none), the yield "
    r"rises right up to its bound, $((1 - a)/2)^2$, and the zero lies past it. Without that bound "
    "a zero can be a lesser peak, though in none of the report's cases. In one of ours, with "
    "$a = 0.2$, $n_0 = 3$ and $T = 10$, the one peak yields "
    f"{at_lesser:.4f}, at $f = {lesser:.3f}$, but $f = 0.99$ yields {at_end:.4f}. So compare the "
    "zeros with the top of the range of rates."
)

# %% tags=["hide-input"]
audit.statement(
    "algorithm/optimum",
    "Sections 4.3 and 6",
    algorithm_caution,
    claim=[
        ("each simulated rise in yield up to the bound", np.diff(up_to_fold), ">", 0),
        (Tex("the yield at $f = 0.99$, less that at the one peak,"), at_end - at_lesser, ">", 0),
        (
            "the best of the zeros and a rate of 1, less a direct search's rate,",
            with_the_end,
            "==",
            0,
        ),
    ],
    atol=1e-6,
    scope="in the plotted cases and two of ours, as a caution that a zero of the slope need not "
    "be the best rate",
    origin="ours",
    note="This is no error of the report. Its ranges of rates leave out their top ends, and a best "
    "rate inside them is a zero of equation 6.",
)

# %% [markdown]
# ## The optima, and whether they last
#
# The report's text gives none of the optima of its yield curves, so we compute them. Its stocks
# start with fish to spare, and fish left at the horizon count for nothing, so it pays to fish
# hard: often harder than any stock could bear for ever.

# %% [markdown]
# A rate can be kept up only if it leaves an equilibrium above zero. That needs $f < 1$ in the
# logistic model, and a rate no higher than the [fold](#equation-C) in the others. The skewed
# model's fold is $1/4$, as $a = 0$ there.

# %% tags=["hide-input"]
limits = {"Logistic": 1, "Skewed": float(fold.subs(a, 0)), "Allee": fold_rate}
all_cases = [{"model": model, **case} for model in models for case in settings]
table(
    [
        [*case.values(), best_rate(**case), best(**case).total_yield]
        + ["yes" if best_rate(**case) < limits[case["model"]] else "no"]
        for case in all_cases
    ],
    ["Model", Tex("$n_0$"), Tex("$T$"), "Best rate", "Yield", "Can last"],
    "The best constant rate on each curve of Figures 3, 4, 6, 7, 10 and 11.",
    digits=5,
)


# %% tags=["hide-input"]
def model_steps(n0, T):
    return np.diff([best_rate(model, n0, T) for model in models])


audit.statement(
    "models-differ",
    "Section 5",
    "In the six settings that the report plots, the three models have different best rates.",
    claim=("each step in the best rate, from one model to the next,", model_steps, "<", 0),
    cases=settings,
    scope=USUAL_A,
)

# %% [markdown]
# From a high start the best rate is above the best steady rate. From a low start it can pay to
# fish lightly instead, and let the stock grow.


# %% tags=["hide-input"]
def above_steady(model, n0, T):
    return best_rate(model, n0, T) - steady_rates[model]


steady_rates = {name: model.msy().effort for name, model in models.items()}
audit.statement(
    "horizon-rate/high-start",
    "Section 4",
    "In the report's six settings, each model's best constant rate is above its best steady rate.",
    claim=("the excess", lambda n0, T: [above_steady(model, n0, T) for model in models], ">", 0),
    cases=settings,
    scope=USUAL_A,
    origin="ours",
)

# %% tags=["hide-input"]
audit.statement(
    "horizon-rate/low-start",
    "Section 4",
    "From a low start the best constant rate can be below the best steady rate: "
    f"{best_rate('Allee', 0.4, 10):.3f} against {steady_rates['Allee']:.3f} in the Allee model.",
    claim=("the best constant rate, less the best steady rate,", above_steady, "<", 0),
    cases=[{"model": model, "n0": 0.4, "T": 10} for model in ("Allee", "Skewed")],
    scope=USUAL_A,
    origin="ours",
)

# %% tags=["hide-input"]
audit.statement(
    "sustainable-optimum/logistic",
    "Section 4.1",
    "In the six settings plotted, the best logistic rate leaves an equilibrium above zero.",
    claim=("the best rate", partial(best_rate, "Logistic"), "<", limits["Logistic"]),
    cases=settings,
)

# %% tags=["hide-input"]
audit.statement(
    "sustainable-optimum",
    "Sections 4.2 and 4.3",
    Tex(
        "If any rate up to 1 is allowed, the best one lies past the fold in all six Allee "
        "settings, and in every skewed setting but $T = 20$. Kept up, it would empty the sea."
    ),
    claim=(
        "the best rate, less the fold,",
        lambda model, n0, T: best_rate(model, n0, T) - limits[model],
        ">",
        0,
    ),
    cases=[{"model": "Allee", **case} for case in settings]
    + [{"model": "Skewed", **case} for case in settings if case["T"] != 20],
    scope=USUAL_A,
    origin="ours",
    note="This is no error of the report, whose text gives none of these optima. It ties "
    "“sustainable” to a rate below the fold, and treats the skewed model as a case of the Allee "
    "model.",
)

# %% [markdown]
# Just past the fold the stock is still there at the horizon, but it is on its way out. Move the
# rate across the fold and watch.


# %% tags=["hide-input"]
def draw(rate):
    states, span = allee.equilibria(rate), np.linspace(0, 80, 81)
    levels = " and ".join(f"{state.stock:.2f}" for state in states[1:])
    return Frame(
        curves={f"from {s}": (span, allee.trajectory(s, rate, span)) for s in (1, 0.3)},
        stable=[(80, state.stock) for state in states if state.stable],
        unstable=[(80, state.stock) for state in states if not state.stable],
        note=f"At f = {rate:g} a full stock yields {allee.total_yield(1, rate, 10):.3f} by T = 10. "
        + (f"Equilibria: 0, {levels}." if levels else "Past the fold, only 0 is an equilibrium."),
    )


explorer(
    draw,
    np.arange(0, 29) / 100,
    slider="Fishing rate f",
    xlabel=TIME,
    ylabel=STOCK,
    caption="The Allee stock (a = 0.1) from two starts. The dots at the right are its equilibria.",
    start=0.18,
    xlim=(0, 82),
    ylim=(0, 1.05),
)

# %% [markdown]
# ## Which rates lead to extinction?
#
# Section 5 returns to this question for the Allee model, with two rules. The first repeats the
# bound of [equation C](#equation-C), but with $1 + a$ in place of $1 - a$.

# %% tags=["hide-input"]
bound_text = "((1 + a)/2)**2"
printed_bound = read_formula(bound_text, [a])
lost = allee.trajectory(1, 0.25, 200)
bound_check = Tex(
    f"With $a = 0.1$ the printed bound is {usual(printed_bound):.4f}, which allows $f = 0.25$. But "
    f"growth per head, $(n - a)(1 - n)$, is at most {usual(fold):.4f}, at "
    rf"$n = {usual(crest):.2f}$. So $dn/dt \le {usual(fold) - 0.25:.4f}\,n$ at every stock, and "
    "the stock dies out."
)

# %% tags=["hide-input"]
audit.formula(
    "extinction-bound-5",
    "Section 5",
    Tex("Any rate below this bound lets a large enough stock, of Allee threshold $a$, survive."),
    printed=bound_text,
    derived=sp.factor(fold),
    given=[a < 1],
    at={a: 0.1},
    name=r"f_\text{bound}",
    note=Tex(
        "Higher rates do end in extinction, as the report says. But it goes on to assume a stable "
        "equilibrium at every lower one. Our copy flattens the fraction; read as $(1 + a/2)^2$ or "
        "$(1 + a^2)^2$, it is higher yet."
    ),
    expect=Fails(
        "conclusion",
        title=Tex("The bound on a safe rate has $1 + a$ in place of $1 - a$"),
        instead=Tex("$f < ((1 - a)/2)^2$, as in section 4.3."),
        check=bound_check,
        correction=Tex("The bound is $((1 - a)/2)^2$, as in section 4.3."),
        corrected="((1 - a)/2)**2",
        consequence="A rate between the two bounds, if kept up, drives any stock to extinction.",
        second_route=(Tex("A full stock at $t = 200$, if $a = 0.1$, $f = 0.25$,"), lost, "<", 1e-9),
    ),
)

# %% tags=["hide-input"]
audit.statement(
    "extinction-bound-5/above",
    "Section 5",
    Tex("A rate at or above $((1 + a)/2)^2$ leads to extinction."),
    claim=(Tex("$dn/dt$"), change, "<", 0),
    given=[a < 1, f >= printed_bound],
)

# %% [markdown]
# The second rule looks only at how the stock starts. It falls at first if the rate exceeds its
# growth per head, $f > (n_0 - a)(1 - n_0)$, and the report says that it then dies out.
#
# But a falling stock may only be falling to its equilibrium. It dies out only if it falls at
# *every* stock between its start and zero. So the greatest safe rate is the most growth per head at
# any stock up to $n_0$. Growth per head is an arch, whose top is at $m = (1 + a)/2$ and whose
# height is the fold. For a start above the threshold, then,
#
# $$f_\text{safe} = \begin{cases} (n_0 - a)(1 - n_0) & n_0 \le m \\
# ((1 - a)/2)^2 & n_0 > m \end{cases} \tag{G}$$

# %% tags=["hide-input"]
per_head = sp.factor(growth / n)
holding = (n0 - a) * (1 - n0)
safe_rate = sp.Piecewise((holding, n0 <= crest), (fold, True))

starts = np.linspace(0.1, 1, 181)
limit = sp.lambdify(n0, safe_rate.subs(a, 0.1))(starts)
fig, ax = subplots(xlabel=START, ylabel=RATE)
ax.fill_between(starts, limit, color=BLUE, alpha=0.12, linewidth=0)
ax.plot(starts, limit, color=BLUE, linewidth=2.5, label="greatest safe rate")
ax.plot(starts, sp.lambdify(n, per_head.subs(a, 0.1))(starts), ":", c=RED, label="falls at first")
ax.plot([0, 1], [float(printed_bound.subs(a, 0.1))] * 2, "-.", c=RED, label="bound of section 5")
label(ax, 1, fold_rate, "greatest safe rate", BLUE, offset=(-2, 4))
label(ax, 0, float(printed_bound.subs(a, 0.1)), "bound of section 5", RED, offset=(4, 4))
label(ax, 0.5, 0.07, "rises, and survives", offset=(1, 0), ha="center")
label(ax, 1, 0.165, "falls, and\nsurvives", offset=(-4, 0))
label(ax, 0.15, 0.2, "dies out", offset=(0, 0))
ax.set(xlim=(0, 1), ylim=(0, 0.35))
figure(
    fig,
    "extinction",
    Tex(
        "The fate of an Allee stock with $a = 0.1$ at a constant rate. It survives in the shaded "
        "region. The report's second rule would allow only the part beneath the dotted arch."
    ),
    "A shaded region rises along an arch and then stays level while the arch falls away. A "
    "horizontal line, the bound of section 5, lies well above both.",
)

# %% tags=["hide-input"]
on_the_way = Tex("$dn/dt$ on the way down"), change, "<", 0
at_start = Tex("$dn/dt$ at $n_0$"), change.subs(n, n0), ">=", 0
equation_G = [
    (*on_the_way, [n0 <= crest, f > holding, n <= n0]),
    (*at_start, [f <= holding]),
    (Tex("$dn/dt$ at every stock"), change, "<", 0, [f > sp.factor(fold)]),
    (Tex("$dn/dt$ at $(1 + a)/2$"), change.subs(n, crest), ">=", 0, [f <= sp.factor(fold)]),
]
decline_check = Tex(
    "With $a = f = 0.1$ and $n_0 = 1$, the rule says that the stock dies out. But at $n = 0.5$, "
    f"$dn/dt = {float(change.subs({**example, n: 0.5})):.2f}$, which is positive, so it cannot "
    rf"fall that far. It settles at the report's own $\alpha = {right_stocks[1]:.3f}$."
)

# %% tags=["hide-input"]
audit.statement(
    "decline-means-extinction",
    "Section 5",
    Tex("An Allee stock that starts at $n_0$ dies out if $f > (n_0 - a)(1 - n_0)$."),
    claim=on_the_way,
    given=[a < 1, f < 1, f > holding, n <= n0],
    at={**example, n0: 1, n: 0.5},
    note="The rule is right for a stock below the stable equilibrium of the rate in use. But the "
    "report offers it for any current stock, and the starts in its text are at capacity or above.",
    expect=Fails(
        "result",
        title="A stock that falls at first need not die out",
        instead=Tex(
            r"The rule is for $n_0 \le (1 + a)/2$. A larger stock dies out only if "
            "$f > ((1 - a)/2)^2$."
        ),
        check=decline_check,
        correction=Tex(
            r"That stock falls only to its equilibrium. The rule is for $n_0 \le (1 + a)/2$. "
            "A larger stock survives any rate up to $((1 - a)/2)^2$, and no higher one."
        ),
        corrected=equation_G,
        given=[a < 1],
        consequence="The rule errs on the safe side, but would forbid all fishing of a full stock.",
        second_route=(Tex("That stock, simulated to $t = 500$,"), settled, "==", right_stocks[1]),
    ),
)

# %% summary="The parts of the second rule that hold" tags=["hide-input", "working"]
audit.statement(
    "decline-means-extinction/low-start",
    "Section 5",
    Tex("From a start up to $(1 + a)/2$, a stock that falls at first does die out."),
    claim=on_the_way,
    given=[a < 1, n0 <= crest, f > holding, n <= n0],
)

# %% tags=["hide-input", "working"]
audit.statement(
    "no-decline-means-survival",
    "Section 5",
    Tex(r"If $f \le (n_0 - a)(1 - n_0)$, the stock is sustained: it cannot fall below its start."),
    claim=at_start,
    given=[a < 1, f <= holding],
    note=Tex(
        "With equality and $n_0 \\le (1 + a)/2$ it rests at its tipping point, with no margin."
    ),
)

# %% [markdown]
# ## Two stages
#
# Now let the rate change once, halfway. (The report repeats this definition as equation 9.)
#
# $$f(t) = \begin{cases} f_1, & 0 \le t \le T/2, \\ f_2, & T/2 < t \le T. \end{cases} \tag{3}$$
#
# The *gain* is how much more the best two rates yield than the best single one. The report finds a
# gain from a start below the stable equilibrium, and none from above. It gives no numbers, so we
# judge both findings by one standard: in its own settings, with rates up to 1, and counting only a
# gain above 1%. Its equilibrium we take to be the best steady stock, as in Figures 2 and 5.
#
# A second stage can gain merely by emptying the sea at the end. So we find each gain twice: with a
# free end, and with a *floor*, where both plans must end no lower than their start or the best
# steady stock, whichever is less.


# %%
def gain(model, n0, T=10, cap=1, floor=0):
    """What the second stage adds to the yield, in per cent."""
    one, two = (best(model, n0, T, stages, cap, floor) for stages in (1, 2))
    return 100 * (two.total_yield / one.total_yield - 1)


def floored_gain(model, n0, T=10):
    return gain(model, n0, T, floor=min(n0, models[model].msy().stock))


# %% tags=["hide-input"]
def cases_from(*starts):
    return [{"model": model, "n0": start, "T": 10} for model in models for start in starts]


low_and_high, ends_by_name = (0.2, 0.4, 1, 2, 3), {"free end": gain, "floor": floored_gain}
table(
    [
        [f"{model}, {end}", *(f"{how(model, start):.2f}" for start in low_and_high)]
        for end, how in ends_by_name.items()
        for model in models
    ],
    ["Start", *map(str, low_and_high)],
    Tex("The gain in per cent with $T = 10$, from two low starts of ours and the report's three."),
)

# %% [markdown]
# The lowest start gains most: fish lightly while the stock rebuilds, and hard afterwards. That is
# a rough copy of the best policy when the rate is free, which goes to a target stock as fast as it
# can ([Spence and Starrett, 1975](../book/references.md#spence1975)).

# %% tags=["hide-input"]
audit.statement(
    "two-stage-below",
    "Sections 4.4 and 5",
    "In all three models, two stages raise the yield from our starts below the stable equilibrium.",
    claim=[("the gain in per cent", gain, ">", 1), ("that with a floor", floored_gain, ">", 1)],
    cases=cases_from(0.2, 0.4),
    scope=USUAL_A + ", and rates up to 1",
    note="It is a numerical finding, and no law: the gain can be zero over a short horizon, or "
    "near or below the Allee threshold.",
)

# %% [markdown]
# The same policy fishes a high stock down quickly and then eases off, so high starts gain too.


# %% tags=["hide-input"]
def by_hand(start, rates, T):
    """The logistic yield and final stock after equal stages, by the exact solution."""
    stock, total, span = start, 0, T / len(rates)
    for rate in rates:
        grown = np.exp((1 - rate) * span)
        ratio = 1 + stock * (grown - 1) / (1 - rate)
        stock, total = stock * grown / ratio, total + rate * np.log(ratio)
    return total, stock


def compared(start, T, floor):
    """The best logistic plans of one stage and of two, to three decimals, for a calculator."""
    sentences = []
    for stages in (1, 2):
        rates = best("Logistic", start, T, stages, 1, floor).efforts
        rates = np.minimum(np.floor(1000 * rates) / 1000, 0.99)  # Inside the floor, and below 1.
        caught, left = by_hand(start, rates, T)
        written = " then ".join(f"{rate:g}" for rate in rates)
        sentences.append(f"{written}, with yield {caught:.3f} and final stock {left:.3f}")
    return "the best single rate is {}; two stages can use {}.".format(*sentences)


stages_check = Tex(
    r"In the logistic model, a stage of length $s$ at rate $f$ from a stock $n$ catches $f \ln D$ "
    "and leaves $nG/D$, where $G = e^{(1 - f)s}$ and $D = 1 + n(G - 1)/(1 - f)$. Each of two "
    f"stages lasts $T/2$, and rates are rounded down. From $n_0 = 1$ with $T = 5$, "
    f"{compared(1, 5, 0)} The gain is larger under a floor of ours. From $n_0 = 3$ with $T = 10$, "
    "if the stock must end at $1/2$ or more, "
    f"{compared(3, 10, logistic.msy().stock)}"
)


# %% tags=["hide-input"]
def each_model(how, n0, T):
    gains = (how(model, n0, T) for model in models)
    return "{:.1f}% (logistic), {:.1f}% (skewed) and {:.1f}% (Allee)".format(*gains)


grid = np.linspace(0.3, 0.9, 601)
single, single_left = by_hand(3, [grid], 10)
paired, paired_left = by_hand(3, np.meshgrid(grid, grid), 10)
gain_on_grid = 100 * (paired[paired_left >= 0.5].max() / single[single_left >= 0.5].max() - 1)
most_if_capped = max(
    gain(model, start, cap=limits[model]) for model in ("Skewed", "Allee") for start in (1, 2, 3)
)
most_if_logistic = max(gain("Logistic", start) for start in (1, 2, 3))
stages_correction = Tex(
    f"From $n_0 = 3$ with $T = 10$, and the stock left at its best steady level or above, "
    f"the gain is {each_model(floored_gain, 3, 10)}. From $n_0 = 1$ with $T = 5$ and a "
    f"free end, it is {each_model(gain, 1, 5)}, the last two at rates past the fold."
)
stages_reading = Tex(
    "We take the equilibrium to be the best steady stock. The report names no start or horizon for "
    "its two-stage runs, so we pair those of its other plots. The floor on the final stock is ours "
    "too. Without it the gain "
    f"is easy to miss: at $T = 10$ it is at most {most_if_logistic:.1f}% in the logistic model, "
    f"and {abs(most_if_capped):.1f}% in the other two if rates above $((1 - a)/2)^2$ are barred."
)

# %% tags=["hide-input"]
audit.statement(
    "two-stage-above",
    "Section 5",
    "From a start above the equilibrium, a rate that changes yields no more than a constant one.",
    claim=("the gain in per cent, with a floor,", floored_gain, "<=", 1),
    cases=cases_from(3, 2, 1),
    note=stages_reading,
    expect=Fails(
        "conclusion",
        title="Two stages can gain from a high start too",
        instead=Tex(
            "From a high start two stages can gain too, though it may be little: about "
            f"{gain('Logistic', 1, 5):.0f}% in the logistic model from $n_0 = 1$ with $T = 5$."
        ),
        check=stages_check,
        correction=stages_correction,
        corrected=[
            ("the gain in per cent, with a floor,", floored_gain, ">", 1),
            (
                Tex("that from $n_0 = 1$ with $T = 5$ and a free end"),
                lambda model: gain(model, 1, 5),
                ">",
                1,
            ),
        ],
        cases=cases_from(3, 2, 1),
        consequence="The equilibrium does not divide the stocks that gain from those that do not. "
        "The finding for low starts is unaffected.",
        second_route=(
            "That logistic gain in per cent, by the exact solution on a grid of rates,",
            gain_on_grid,
            ">",
            1,
        ),
    ),
)

# %% [markdown]
# What happens at the equilibrium itself? With a free end the gain passes smoothly through it, but
# there it comes from emptying the sea. With a floor it all but vanishes at the equilibrium, where
# there is nothing to put right, and grows on either side.

# %% tags=["hide-input"]
sides = {"Logistic": (0.49, 0.51), "Skewed": (0.66, 0.67), "Allee": (0.68, 0.69)}
fig, panels = subplots(2, xlabel=START, ylabel="Gain (per cent)", sharex=True)
for (name, model), colour in zip(models.items(), COLOURS, strict=False):
    peak, along = model.msy().stock, sorted({*low_and_high, *sides[name]})
    for ax, how in zip(panels, (gain, floored_gain), strict=True):
        gains = [how(name, start) for start in along]
        ax.plot(along, gains, ".-", markersize=4, color=colour, label=name)
        ax.plot(peak, np.interp(peak, along, gains), "o", c=colour, label=f"{name} equilibrium")
        i, offset = {"Logistic": (0, (3, 4)), "Skewed": (0, (3, 4)), "Allee": (1, (5, 3))}[name]
        label(ax, along[i], gains[i], name, colour, offset=offset)
for ax, title in zip(panels, ("With a free end", "With a floor"), strict=True):
    ax.set_yscale("symlog", linthresh=1, linscale=0.6)
    ax.set_title(title, fontsize=10)
    ax.set(xscale="log", ylim=(-0.15, 400))
    ax.set_yticks([0, 1, 10, 100], ["0", "1", "10", "100"])
    ax.set_xticks([0.2, 0.5, 1, 2, 3], ["0.2", "0.5", "1", "2", "3"])
    ax.minorticks_off()
    ax.label_outer()
figure(
    fig,
    "two-stage-gain",
    "The gain over a horizon of 10, computed at the small dots. Large dots mark the best steady "
    "stocks. The scales are logarithmic, except for gains below 1%.",
    "In the upper panel three curves fall smoothly through their large dots. In the lower, each "
    "falls to zero at its large dot and then rises again.",
)

# %% summary="The schedules, and low starts that gain nothing" tags=["hide-input", "working"]
table(
    [
        [case["model"], case["n0"], f"{gain(**case):.2f}%", *(f"{x:.2f}" for x in two.efforts)]
        + [f"{two.final_stock:.3f}", one.total_yield, two.total_yield]
        for case in cases_from(*low_and_high)
        for one, two in [(best(**case), best(**case, stages=2))]
    ],
    ["Model", Tex("$n_0$"), "Gain", Tex("$f_1$"), Tex("$f_2$"), "Left", "One stage", "Two stages"],
    "The best two rates with a free end, the stock that they leave, and the greatest yields.",
)
table(
    [
        [model, start, f"{gain(model, start):.2f}%", f"{floored_gain(model, start):.3f}%"]
        for model, pair in sides.items()
        for start in pair
    ],
    ["Model", Tex("$n_0$"), "Free end", "Floor"],
    "The gain just below and just above each model's best steady stock.",
)

# %% tags=["hide-input", "working"]
audit.statement(
    "two-stage-below/exceptions",
    "Sections 4.4 and 5",
    "With rates up to 1, some starts below the stable equilibrium gain nothing from two stages: "
    "if the stock cannot rebuild in time, the best plan is to fish flat out.",
    claim=[("the gain in per cent", gain, "==", 0), ("the best rate", best_rate, "==", 1)],
    cases=[{"model": "Allee", "n0": start, "T": T} for start, T in ((0.05, 10), (0.12, 5))]
    + [{"model": model, "n0": 0.4, "T": 1} for model in ("Logistic", "Skewed")],
    scope=USUAL_A,
    atol=1e-6,
    origin="ours",
)

# %% [markdown]
# ### Is the stock sustained?
#
# The report concludes that a depleted stock can be fished for more and still be sustained. It can,
# with a floor, and the same schedule can then be repeated for ever. With a free end, the best
# Allee schedule from $n_0 = 0.2$ loses the stock.

# %% tags=["hide-input"]
sustained = [floored_gain(**case) for case in cases_from(0.2, 0.4)]
audit.statement(
    "two-stage-sustains",
    "Section 5",
    "A depleted stock can be fished in a way that both sustains it and raises the yield. In our "
    f"cases the gain is then from {min(sustained):.1f}% to {max(sustained):.0f}%.",
    claim=("the gain in per cent, with the stock ending no lower,", floored_gain, ">", 1),
    cases=cases_from(0.2, 0.4),
    scope=USUAL_A + ", and rates up to 1",
    note=Tex(
        "This is the kinder reading, that such a schedule exists. The schedule of greatest yield "
        "need not be one: from $n_0 = 0.2$ it leaves the Allee stock at "
        f"{best('Allee', 0.2, 10, 2).final_stock:.3f}, below the threshold of 0.1."
    ),
)

# %% [markdown]
# ## Two closing remarks
#
# Section 5 says that yield falls as the Allee threshold rises. That [is so from any start up to
# capacity](#check-yield-falls-with-a--below-capacity), and in the report's plots. It also says
# that a logistic stock would, in theory, yield most if left to reach capacity first. That [is so
# if the wait costs nothing](#check-wait-for-capacity).

# %% [markdown] summary="Yield and the threshold" tags=["working"]
# To see when yield falls with the threshold, ask how the threshold changes growth.

# %% tags=["working"]
equation(r"\frac{\partial g}{\partial a}", growth.diff(a), "-n*(1 - n)")

# %% [markdown] tags=["working"]
# Below capacity this is negative. A stock that starts at or below capacity never passes it, so
# under the same fishing a higher threshold leaves less stock at every time, and less to catch.
# Above capacity the sign turns: a higher threshold slows the crash of an overfull stock.

# %% tags=["hide-input", "working"]
audit.statement(
    "yield-falls-with-a/below-capacity",
    "Section 5",
    "Below capacity a higher Allee threshold means less growth, so from a start up to capacity "
    "the same fishing yields less.",
    claim=(Tex(r"$\partial g/\partial a$"), sp.factor(growth.diff(a)), "<", 0),
    given=[a < 1, n < 1],
)

# %% tags=["hide-input", "working"]
overfull = [best_schedule(allee_model(t), 3, 10, 1, 1).total_yield for t in (0.7, 0.9)]
audit.statement(
    "yield-falls-with-a",
    "Section 5",
    Tex("In the six settings plotted, the best yield is lower at $a = 0.1$ than at $a = 0$."),
    claim=(
        Tex("the best yield for $a = 0.1$, less that for $a = 0$,"),
        lambda n0, T: best("Allee", n0, T).total_yield - best("Skewed", n0, T).total_yield,
        "<",
        0,
    ),
    cases=settings,
    note=Tex(
        "This is the kinder reading of the remark that yield falls as $a$ rises. Above capacity it "
        "is no general law: from $n_0 = 3$ with $T = 10$, the best yield rises from "
        f"{overfull[0]:.3f} at $a = 0.7$ to {overfull[1]:.3f} at $a = 0.9$."
    ),
)

# %% [markdown] summary="Waiting for capacity" tags=["working"]
# To judge the wait, we need the yield as a function of the start. Put $u = 1/n$, and [equation
# 4](#equation-4) becomes linear: $du/dt + (1 - f)u = 1$. Multiply by $e^{(1 - f)t}$, and the left
# side is the derivative of $u e^{(1 - f)t}$. Write $W$ for the integral of the right side, so that
# $u e^{(1 - f)t} = 1/n_0 + W$. That is,
#
# $$n = \frac{n_0 \, dW/dt}{1 + n_0 W}, \quad W = \int_0^t e^{(1 - f)s} \, ds.$$
#
# The numerator is the derivative of the denominator, so $n$ integrates to a logarithm. The yield
# is $Y = f \ln(1 + n_0 W)$, with $W$ taken at the horizon. That rises with $n_0$, and an unfished
# stock rises towards capacity. So if the wait costs nothing, the longer it is the better.

# %% tags=["working"]
W = sp.Symbol("W", positive=True)
dW_dt = 1 + (1 - f) * W
solution, caught = n0 * dW_dt / (1 + n0 * W), f * sp.log(1 + n0 * W)
audit.statement(
    "wait-for-capacity",
    "Section 5",
    "If the wait is not counted in the horizon, a logistic stock below capacity yields more, at "
    "any constant rate, the nearer to capacity it is left to grow.",
    claim=[
        ("the solution's slope", solution.diff(W) * dW_dt, "==", logistic.rate(solution, f)),
        (Tex("$dY/dt$"), caught.diff(W) * dW_dt, "==", f * solution),
        (Tex(r"$\partial Y/\partial n_0$"), caught.diff(n0), ">", 0),
        ("the growth during the wait", logistic.growth(n0), ">", 0),
    ],
    given=[n0 < 1, f > 0, f < 1],
    note="This is the kinder reading of words that are about low stocks and begin “in theory”. If "
    "the wait is counted, or the stock starts above capacity, waiting can lose yield.",
)

# %% [markdown] tags=["working"]
# If the clock runs during the wait, it can be poor advice, for a stock near capacity hardly grows.


# %% tags=["hide-input", "working"]
def cost_of_waiting(n0, T):
    """The best constant rate's yield, less that in the time left once within 1% of capacity."""
    target = 1 + np.sign(n0 - 1) / 100
    wait = np.log((1 / n0 - 1) / (1 / target - 1))  # Unfished, 1/n - 1 decays as exp(-t).
    return best("Logistic", n0, T).total_yield - best("Logistic", target, T - wait).total_yield


audit.statement(
    "wait-for-capacity/horizon",
    "Section 5",
    "If the wait is counted, waiting until the stock is within 1% of capacity can lose yield.",
    claim=("the yield lost, at the best constant rate,", cost_of_waiting, ">", 0),
    cases=[{"n0": start, "T": 10} for start in (0.2, 2, 3)],
    origin="ours",
)

# %% [markdown]
# ## Corrected results
#
# For the Allee model, use these in place of the printed equilibria, optimum and rules for
# extinction.

# %% tags=["hide-input"]
audit.formula(
    "corrected/equilibria",
    "Section 4.3",
    "The unstable and the stable equilibrium of the Allee model.",
    printed=[f"(1 + a {sign} sqrt(D))/2" for sign in "-+"],
    derived=[beta, alpha],
    given=below_fold,
    name=["n_1^*", "n_2^*"],
    parts={"D": "(1 - a)**2 - 4*f"},
    origin="ours",
)

# %% tags=["hide-input"]
audit.formula(
    "corrected/optimum",
    "Section 4.3",
    "The best steady stock and rate of the Allee model. The yield is their product.",
    printed=best_texts,
    derived=[n_best, f_best],
    given=[a < 1],
    name=["n^*", "f^*"],
    parts=surd,
    origin="ours",
)

# %% tags=["hide-input"]
audit.stability(
    "corrected/optimum-is-stable",
    "Section 4.3",
    "The corrected Allee optimum is stable.",
    system={n: change.subs(f, true_rate)},
    point={n: true_stock},
    claim="stable",
    given=[a < 1],
    origin="ours",
)
audit.statement(
    "corrected/optimum-is-greatest",
    "Section 4.3",
    "No steady state yields more than the corrected Allee optimum.",
    claim=("the growth at any stock", growth, "<=", true_rate * true_stock),
    given=[a < 1],
    origin="ours",
)

# %% tags=["hide-input"]
audit.statement(
    "corrected/safe-rate",
    "Section 5",
    Tex(
        r"From a start $n_0 \le (1 + a)/2$, an Allee stock survives a constant rate just when "
        r"$f \le (n_0 - a)(1 - n_0)$. From a higher start, just when $f \le ((1 - a)/2)^2$."
    ),
    claim=equation_G,
    given=[a < 1],
    origin="ours",
)

# %% summary="What was not checked, and the count of verdicts" tags=["hide-input", "working"]
audit.overview(
    holds=Tex(
        "The formulas of section 2 and of the logistic and skewed models are right. So are the "
        r"Allee roots $\alpha$ and $\beta$, the bound of section 4.3, the partial fractions and "
        "equations 5 to 8. We also reproduce the main finding, that two stages can raise the yield "
        "of a depleted stock and leave it no lower than it began: in the logistic model, by "
        f"{floored_gain('Logistic', 0.2):.1f}% from $n_0 = 0.2$ with $T = 10$."
    ),
    model=[
        "A stock is fished from its start until a horizon, and the yield is all that is caught:",
        Tex(r"$\frac{dn}{dt} = g(n) - fn, \qquad Y = \int_0^T f n \, dt$"),
        Tex(
            "The growth $g$ is $n(1 - n)$ in the logistic model, $n^2(1 - n)$ in the skewed model "
            "and $n(n - a)(1 - n)$ in the Allee model. Besides zero, an Allee stock rests at the "
            "roots of $(n - a)(1 - n) = f$, which section 4.3 rightly gives as"
        ),
        Tex(r"$\alpha, \beta = \frac{1 + a}{2} \pm \sqrt{\left(\frac{1 - a}{2}\right)^2 - f}$"),
    ],
    symbols={
        n: "stock, as a share of capacity",
        n0: "stock at the start",
        f: "fishing rate, from 0 to 1",
        a: "Allee threshold, from 0 to 1",
        Tex("$T$"): "horizon",
        Tex("$Y$"): "yield",
        Tex("$n_1^*$, $n_2^*$"): "unstable and stable equilibria",
        Tex("$F$"): "the sum of logarithms in equation 7",
    },
)

# %% tags=["hide-input", "working"]
audit.remark("Section 4.3, the algorithm", algorithm_caution)
audit.remark(
    "Sections 4.2 and 4.3",
    Tex(
        "The top of a yield curve need not be a rate that can be kept up. With $a = 0.1$, "
        f"$n_0 = 1$ and $T = 10$ it is at $f = {best_rate('Allee', 1, 10):.3f}$, past the report's "
        f"bound of {fold_rate:.4f}. The text gives no optimum for a finite horizon, so this is "
        "only a caution."
    ),
)
audit.remark(
    "Equation 8", Tex("On the left, the second argument of $F$ is $t$. We read it as $f$.")
)
audit.unchecked("Equation 1", "It is the textbook model, which the report quotes from Kot.")
audit.unchecked("Equation 3", "It defines a two-stage rate.")
audit.unchecked("Equation 9", "It repeats the definition in equation 3.")
audit.unchecked("Section 1", "It motivates the study, and makes no mathematical claim.")
audit.unchecked("The rest of Section 6", "After its claim to a method, it proposes further work.")

# %% tags=["hide-input", "working"]
audit.summary(strict=True)

# %% [markdown]
# ## What we learned
#
# - The best steady state is at the peak of growth. In the skewed and Allee models a tipping point
#   lies beneath it, and a rate past the fold leaves no equilibrium but zero.
# - Whether a stock survives depends on its start as well as on the rate. A falling stock may only
#   be settling: [equation G](#equation-G) gives the rule.
# - The best rate within a horizon need not be the best steady rate. It can be higher or
#   lower, and it can be one that no stock could bear for ever.
# - A zero slope marks only a candidate. Check that it is a maximum, that it lies in the range
#   allowed, and that the end of the range does no better. A negative rate is a warning.
# - In our cases a second stage gains most for a depleted stock that has time to rebuild, but a
#   high stock gains too. To leave the stock in good order, one has to ask for that.
#
# The report ends by asking what more stages would bring, and what changes when young and old fish
# are told apart. We take those up in [From two stages to free effort](schedules.py) and in
# [the chapter on juveniles](juveniles.py).
#
# ## Try your own values
#
# Change the threshold, the start or the horizon. When does the second stage stop paying?

# %% tags=["inputs"]
my_a, my_start, my_horizon = 0.2, 0.5, 15
plans = [best_schedule(allee_model(my_a), my_start, my_horizon, count, 1) for count in (1, 2)]
table(
    [[", ".join(f"{x:.3f}" for x in p.efforts), p.total_yield, p.final_stock] for p in plans],
    ["Rates", "Yield", "Final stock"],
    Tex(f"One stage and two, for $a = {my_a}$, $n_0 = {my_start}$ and $T = {my_horizon}$."),
    digits=4,
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: who survives Figure 8?
#
# The Allee model is $dn/dt = n(n - a)(1 - n) - fn$. At $f = 1/10$, what is the highest threshold
# $a$ at which a stock that starts at capacity survives?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
tenth = sp.Rational(1, 10)
highest, other_root = sorted(map(float, sp.solve(fold - tenth, a)))
answers.number(
    "1",
    Tex("What is the highest such threshold $a$?"),
    highest,
    slips={
        "That is the other root. A threshold lies between 0 and 1.": other_root,
        "The bound is the square of half of 1 − a. Did you lose the half?": min(
            sp.solve(4 * fold - tenth, a)
        ),
        "The bound is a square. Did you take the square root?": sp.solve(1 - crest - tenth, a)[0],
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Capacity lies above $(1 + a)/2$, so by [equation G](#equation-G) the stock survives just when
# $f \le ((1 - a)/2)^2$. Take square roots: $2\sqrt{f} \le 1 - a$. So
#
# $$a \le 1 - 2\sqrt{f} \approx 0.368.$$
#
# That lies between the second and third thresholds of the figure, which is why two curves level
# off and three fall.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert np.isclose(highest, 1 - 2 * np.sqrt(0.1))
assert allee_model(highest - 0.01).trajectory(1, 0.1, 2000) > 0.5
assert allee_model(highest + 0.01).trajectory(1, 0.1, 2000) < 1e-9
say(f"Simulations on either side confirm that the highest threshold is {highest:.3f}.")

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A student argues that the best constant rate is always the highest one allowed:
#
# 1. The yield is $Y = f \int_0^T n \, dt$.
# 2. So $dY/df = \int_0^T n \, dt$.
# 3. That is positive, so $Y$ rises with $f$.
#
# Which step goes wrong? Test it on the Allee model with $a = 0.1$, $n_0 = 1$, $T = 10$ and
# $f = 1/2$.

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
whole_catch, true_slope = yield_and_slope(0.5, 1, 10, 0.1)
answers.step(
    "2",
    "Which is the first wrong step?",
    [
        np.isclose(whole_catch, allee.total_yield(1, 0.5, 10)),
        np.isclose(true_slope, whole_catch / 0.5),
        true_slope > 0,
    ],
    hints={
        1: "A constant rate can be taken outside the integral.",
        3: "The integral is positive, so this does follow from step 2. Look earlier.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 2. The stock depends on $f$ too, so the product rule adds a term, as in
# [equation 6](#equation-6):
#
# $$\frac{dY}{df} = \int_0^T n \, dt + f \int_0^T \frac{\partial n}{\partial f} \, dt.$$
#
# The new term is negative, since harder fishing leaves fewer fish. Here it outweighs the first: in
# Figure 10, the curve for $T = 10$ is falling at $f = 1/2$.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert whole_catch / 0.5 > 0 > true_slope
say(f"The student's slope is ${whole_catch / 0.5:.2f}$, and the true one is ${true_slope:.2f}$.")

# %% [markdown]
# ### Exercise 3: how far ahead must one look?
#
# From capacity, how long must the horizon be before the best constant Allee rate can be kept up for
# ever? What happens as the horizon grows further? Would you trust a long horizon alone to protect
# a stock?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
enough = brentq(lambda T: by_difference(lambda x: allee.total_yield(1, x, T), fold_rate), 10, 50)
answers.number(
    "3a",
    Tex("With $a = 0.1$, what is the shortest such horizon? This needs a computer."),
    enough,
    slips={
        "At the report's longest horizon the best rate is still past the fold.": by_horizon[-1]["T"]
    },
)
answers.number(
    "3b",
    "What does the best constant rate tend to as the horizon grows without limit?",
    steady_rates["Allee"],
    figures=3,
    slips={
        "That is the highest rate that can be kept up, not the one that yields most.": fold_rate,
        "That is the best steady yield. Which rate takes it?": usual(Y_best),
        "That is the best steady stock. Which rate holds it?": usual(n_best),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# In Figure 10 the peak moves left as the horizon grows, and at $T = 20$ it is still just past the
# fold. So solve $dY/df = 0$ for $T$, with $f$ held at the fold.
#
# Over a very long horizon the stock spends nearly all its time at equilibrium, so the best rate
# nears the best steady rate. But that protection rests on the rate being constant. A planner who
# may change it at any time will still fish the stock down at the end, however far off that is. A
# floor on the final stock is the surer guard.
#
# </details>


# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
distant = best_rate("Allee", 1, 500)
assert np.isclose(best_rate("Allee", 1, enough), fold_rate)
assert steady_rates["Allee"] < distant < 1.01 * steady_rates["Allee"]
say(
    f"The horizon must be at least {enough:.1f}. At $T = 500$ the best rate is {distant:.4f}, "
    f"against a best steady rate of {steady_rates['Allee']:.4f}."
)
