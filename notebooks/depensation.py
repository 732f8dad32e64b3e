# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Depensation and Lake Tana
#
# How hard can a stock be fished if it grows poorly when it is scarce? This paper finds the maximum
# sustainable yield (MSY), open-access yield (OAY) and maximum economic yield (MEY) of such a stock,
# and applies them to Lake Tana, in Ethiopia. Most of its algebra is right, and so is the arithmetic
# of every table. Its main faults are three.
#
# - **Its tests of overfishing fail.** One [compares effort with a mass of
#   fish](#check-effort-vs-capacity), and the other [is misled by its
#   inputs](#check-profit-vs-stock-value). Use [the usual test](#check-overfishing--usual-test):
#   effort and stock against their MSY levels. Its worry may still be right, for [a
#   survey](../book/references.md#dejen2017) finds the lake's catch rates falling.
# - **It lists two OAYs and four MEYs**, but one of each is right. The threshold is the cost
#   $c = pqk/2$ (price times catchability times half the capacity). Below it use
#   [$\text{OAY}_2$](#check-open-access-branches) and
#   [$\text{MEY}_1$](#check-mey-four-values--mey1), and above it $\text{OAY}_1$ and $\text{MEY}_2$.
# - **Its [growth rate](#check-table-1--r-size) and [capacity](#check-table-1--k-size) cannot
#   describe a lake.** Cite [the corrected formulas](#corrected-results), and none of the tables'
#   results.
#
# > Getachew Abiye Salilew, "Fish Harvesting Experienced by Depensation Growth Function", *Global
# > Journal of Science Frontier Research (F)*, vol. XVII, 2017.
#
# We read two text-only copies, with no figures. Equations with numbers are the paper's, and those
# with letters are ours. The [method page](../book/method.md) explains the verdicts, and [the
# primer](primer.py) the economics.

# %% tags=["hide-input"]
from dataclasses import replace

import numpy as np
import sympy as sp
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

from fishlib import Depensation, Fishery, answers
from fishlib.audit import Audit, Fails, compare, read_formula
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
    "depensation",
    title="Depensation and Lake Tana",
    citation='Getachew Abiye Salilew, "Fish Harvesting Experienced by Depensation Growth '
    'Function", Global Journal of Science Frontier Research (F), vol. XVII, 2017',
    paper_title="Fish Harvesting Experienced by Depensation Growth Function",
    authors=["Getachew Abiye Salilew"],
    year=2017,
    auditor="The fishlib contributors",
    basis="We read two text-only copies, so please compare each entry with the published page. "
    "The numbers are computed. How a sentence is read, and how much an error matters, are "
    "model-labelled, which means that a language model judged them.",
)
UPPER, LOWER, GREY = COLOURS[0], COLOURS[1], COLOURS[-1]

# %% [markdown]
# ## The model
#
# Left alone, a stock $x$ grows at the rate
#
# $$ \frac{dx}{dt} = f(x) = r x^a \left(1 - \frac{x}{k}\right). \tag{1} $$
#
# With $a = 1$ this is the logistic law of the primer. With $a > 1$ each fish adds less as the stock
# nears zero. The paper allows any $a \ge 0$ other than 1, and takes $a = 2$ once fishing begins.
# Its Table 1 gives the values in the last column.
#
# | Name | Meaning, and the unit that the model needs | Table 1 |
# |---|---|---|
# | $k$ | carrying capacity, in kg | $2.57 \times 10^{13}$ |
# | $r$ | growth coefficient, per kg per day when $a = 2$ | $0.5$ |
# | $E$ | fishing effort, in any unit, such as boats | |
# | $q$ | catchability, per unit of effort per day | $2.197 \times 10^{-11}$ |
# | $p$ | price of fish, in birr (Ethiopia's currency) per kg | $11$ |
# | $c$ | cost of effort, in birr per unit per day | $182.5$ |

# %%
x, t, r, k, a, q, E, p, c = sp.symbols("x t r k a q E p c", positive=True)
growth = Depensation(r, k, a)(x)

inputs = {r: 0.5, k: "2.57e13", q: "2.197e-11", p: 11, c: 182.5}  # A string is a rounded value.
values = {symbol: float(value) for symbol, value in inputs.items()}
lake = Fishery(Depensation(values[r], values[k], a=2), values[q], price=values[p], cost=values[c])


# %% tags=["hide-input"]
def num(formula, at=values, digits=3):
    """The value of a formula in TeX, as a calculator would show it. By default, at Table 1's."""
    value = float(sp.sympify(formula).xreplace(at))
    is_short = float(f"{value:.{digits}g}") == float(f"{value:.12g}")
    text = f"{value:.{digits}g}" if is_short else f"{value:#.{digits}g}".removesuffix(".")
    mantissa, _, power = text.partition("e")
    return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa


ones = {r: 1, k: 1, q: 1, p: 1}
audit.remark(
    "Table 1",
    Tex("It calls $p$ the price of effort. Every sum uses it as the price of fish, and so do we."),
)

# %% [markdown]
# ## Growth without fishing
#
# Growth is fastest where its slope turns from positive to negative, at $x = ak/(a + 1)$.
# *Depensation* means that growth per head, $f(x)/x$, rises with the stock at first: scarce fish
# find it hard to meet mates or to shoal. For $a > 1$ it rises up to a stock that the paper calls
# $y_0$, which is $(a - 1)k/a$.

# %% [markdown] summary="The peaks of growth and of growth per head" tags=["working"]
# The slope of growth is

# %% tags=["working"]
growth_slope = sp.expand(growth.diff(x) / x ** (a - 1))
(peak,) = sp.roots(growth_slope, x)
equation("f'(x)", growth.diff(x), "r*x**(a - 1)*(a - (a + 1)*x/k)")

# %% [markdown] tags=["working"]
# For $a > 0$ the bracket falls through zero just once, so there is one peak.

# %% tags=["working", "hide-input"]
audit.formula(
    "growth-peak",
    "Section II",
    "The stock at which growth is fastest, and the growth there.",
    name=[r"x_\text{peak}", r"f_\text{peak}"],
    printed=["a k/(a + 1)", "r (a k/(a + 1))^a (1 - a/(a + 1))"],
    derived=[peak, growth.subs(x, peak)],
)

# %% [markdown] tags=["working"]
# The slope of $f(x)/x$ has the same kind of bracket, which is zero at $y_0$.

# %% tags=["working"]
per_head_slope = sp.expand((growth / x).diff(x) / x ** (a - 2))
(y0,) = sp.roots(per_head_slope, x)
equation(r"\frac{d}{dx}\frac{f(x)}{x}", (growth / x).diff(x), "r*x**(a - 2)*(a - 1 - a*x/k)")
equation("y_0", y0, "(a - 1)*k/a")

# %% tags=["working", "hide-input"]
per_head = (Tex("the slope of growth per head, over $x^{a-2}$,"), per_head_slope)
audit.statement(
    "depensation-range",
    "Equation 1",
    Tex("For $a > 1$, growth per head rises with the stock below $y_0$, and falls above it."),
    claim=[(*per_head, ">", 0, [x < y0]), (*per_head, "<", 0, [x > y0])],
    given=[a > 1],
)

# %% [markdown] summary="Two readings of the caption of Figure 1" tags=["working"]
# The caption of Figure 1 has $y_0 = 1$ and "$a = 2k = 3.2$". A comma may have dropped out, so we
# try both readings. The point of inflection, where the growth curve stops steepening, is another
# stock that $y_0$ might mean.

# %% tags=["working"]
(inflection,) = sp.roots(sp.expand(growth.diff(x, 2) / x ** (a - 2)), x)
readings = {"With a comma": {a: 2, k: 3.2}, "Literally": {a: 3.2, k: 1.6}}
table(
    [[n, *(float(f.subs(at)) for f in (a, k, y0, inflection))] for n, at in readings.items()],
    ["Reading", a, k, Tex("$y_0$"), "Inflection"],
    "Two readings of the caption of Figure 1.",
    digits=4,
)

# %% tags=["working", "hide-input"]
comma, literal = readings.values()
audit.unreadable(
    "depensation-limit",
    "Figure 1",
    Tex(
        "The caption's “$a = 2k = 3.2$” may have lost a comma, and we have not seen the figure. So "
        f"we do not judge its $y_0 = 1$. Depensation ends at ${num(y0, comma)}$ for $a = 2$ and "
        f"$k = 3.2$, and at ${num(y0, literal)}$ for $a = 3.2$ and $k = 1.6$."
    ),
    rebuilt=Tex(
        f"With a comma ($a = 2$, $k = 3.2$), depensation ends at ${num(y0, comma)}$ and the "
        f"inflection is at ${num(inflection, comma, 4)}$. Read literally ($a = 3.2$, $k = 1.6$), "
        f"it ends at ${num(y0, literal)}$."
    ),
    how="The printed 1 fits the literal reading if it is rounded, and the other if it marks the "
    "inflection. Only the figure can tell.",
)

# %% tags=["hide-input"]
fig, axes = subplots(2, xlabel="Stock x", ylabel="Growth dx/dt")
for ax, (name, at) in zip(axes, readings.items(), strict=True):
    law, end = Depensation(1.4, at[k], at[a]), float(y0.subs(at))
    stocks = np.linspace(0, at[k], 321)
    ax.plot(stocks, law(stocks), label="growth")
    ax.plot([0, end], [0, law(end)], ":o", color=GREY, markevery=[1], label="tangent")
    label(ax, end, law(end), "growth per head peaks", offset=(-8, 2))
    ax.set_title(f"{name}: a = {at[a]}, k = {at[k]}")
audit.figure(
    "fig-1",
    "Figure 1",
    Tex("The growth curve for $r = 1.4$. Growth per head is the slope of a line from the origin."),
    fig=fig,
    alt="Two humped curves that start flat at zero, rise to a peak and fall to zero at capacity.",
    assumed=["both readings of the caption"],
)

# %% [markdown]
# ## Solving the growth equation
#
# To follow the stock through time, write [equation 1](#equation-1) as
# $dx/(x^a(k - x)) = (r/k)\,dt$. For a whole number $a \ge 2$, the left side splits into *partial
# fractions*, simple terms that can be integrated one at a time. Multiplied by $k^a$, its integral
# is
#
# $$ G_a(x) = \ln\frac{x}{k - x} - \sum_{n=1}^{a-1} \frac{1}{n}\left(\frac{k}{x}\right)^n. $$
#
# This is a kind of clock, since it advances at a steady rate. From a start $x_0$,
#
# $$ G_a(x) = r k^{a-1} t + G_a(x_0). \tag{3} $$
#
# That is the paper's solution, and [it is right](#check-eq-3). On the way it misprints [one
# coefficient](#check-fractions-even--c) and drops [a factor $k^a$](#check-eq-2--integral), and
# neither slip reaches the result.

# %% [markdown] summary="The partial fractions, case by case" tags=["working"]
# Here are the partial fractions for $a = 2$.

# %% tags=["working"]
integrand = 1 / (x**a * sp.expand(k * growth / (r * x**a)))
fractions = {n: sp.apart(integrand.subs(a, n), x) for n in range(2, 8)}
equation(r"\frac{1}{x^2(k - x)}", fractions[2], "1/(k**2*x) + 1/(k*x**2) + 1/(k**2*(k - x))")

# %% [markdown] tags=["working"]
# The paper lists the coefficients separately for even and odd $a$. Both lists give $1/x^j$ the
# coefficient $1/k^{a+1-j}$. Those terms form a geometric series with the ratio $k/x$, and add up to
# $(x^{-a} - k^{-a})/(k - x)$. So for every $a$, just one more term completes the fraction:
#
# $$ \begin{aligned} \frac{1}{x^a(k - x)} = {} & \sum_{j=1}^{a} \frac{1}{k^{a+1-j}\,x^j} \\
# & + \frac{1}{k^a (k - x)}. \end{aligned} \tag{A} $$

# %% tags=["working"]
n = sp.Symbol("n", integer=True, positive=True)
whole_a = sp.Symbol("a", integer=True, positive=True)


def powers(last):
    """The sum of (k/x)^n from n = 1 to `last`, for a stock other than k."""
    ratio = sp.Dummy(positive=True)
    closed = sp.piecewise_fold(sp.summation(ratio**n, (n, 1, last))).args[-1].expr
    return closed.subs(ratio, k / x)


# %% tags=["working", "hide-input"]
whole_integrand = integrand.subs(a, whole_a)
left_over = (whole_integrand - powers(whole_a) / k ** (whole_a + 1)) * (k - x)
audit.statement(
    "fractions-general",
    "Section III",
    Tex("For every whole $a$, the coefficient of $1/x^j$ is $1/k^{a+1-j}$."),
    claim=(Tex("what those terms leave over, times $k - x$,"), left_over, "==", 1 / k**whole_a),
    over={x: (0, k)},
)

# %% [markdown] tags=["working"]
# The lists as printed agree with this, apart from one coefficient. For even $a = 2n$ the paper
# pairs the terms as $(A_j x + B_j)/x^{2j}$.

# %% tags=["working", "hide-input"]
for power, found in fractions.items():
    derived = [found.coeff(x, -j) for j in range(1, power + 1)]
    listed = [1 / k**j for j in range(power, 0, -1)]
    if power % 2:  # The even case's last coefficient has a check of its own.
        derived, listed = [*derived, -found.coeff(1 / (x - k))], [*listed, 1 / k**power]
    audit.statement(
        f"fractions-{'odd' if power % 2 else 'even'}/a{power}",
        "Section III",
        Tex(f"{'Every coefficient' if power % 2 else 'The $A_j$ and $B_j$'} for $a = {power}$."),
        claim=("the list, in order,", derived, "==", listed),
    )

# %% tags=["working", "hide-input"]
last_coefficient, quartic = sp.cancel(integrand * (k - x)).subs(x, k), {a: 4, k: 2, x: 1}
near_k = sp.lambdify(x, (integrand * (k - x)).subs({a: 4, k: 2}))
paired_terms = sum(1 / (k ** (5 - j) * x**j) for j in range(1, 5))
audit.formula(
    "fractions-even/c",
    "Section III",
    Tex("For even $a = 2n$, the coefficient $c$ of $1/(k - x)$ is $A_n$. (It is not the cost.)"),
    printed="1/k^2",
    derived=last_coefficient.subs(a, 2 * n),
    name="c",
    at={k: 2, n: 2},
    expect=Fails(
        "slip",
        title="The last partial fraction of the even case has the wrong power",
        instead=Tex("$c = A_1 = 1/k^{2n}$."),
        check=Tex(
            f"For $n = 2$, $k = 2$ and $x = 1$, the fraction $1/(x^4(k - x))$ is "
            f"${num(integrand, quartic)}$, and the terms in $A_j$ and $B_j$ add up to "
            f"${num(paired_terms, quartic, 4)}$. That leaves ${num(last_coefficient, quartic)}$ "
            f"for $c$, and not ${num(1 / k**2, quartic)}$."
        ),
        correction=Tex("It is $1/k^{2n}$, which is the paper's $A_1$ and not its $A_n$."),
        corrected="1/k^(2n)",
        consequence=Tex("Nothing. The paper's own solution for $a = 4$ has the right coefficient."),
        second_route=("that coefficient, as a numerical limit,", near_k(2 - 1e-9), "==", 1 / 16),
    ),
)

# %% [markdown] tags=["working"]
# Now integrate [equation A](#equation-A) term by term, and multiply both sides by $k^a$. That gives
# the clock $G_a$, and the rate $v_a$ at which it advances. The paper works out four cases.


# %% tags=["working"]
def clock(power):
    poles = [fractions[power].coeff(x, -j) * x ** (1 - j) / (1 - j) for j in range(2, power + 1)]
    first, last = fractions[power].coeff(x, -1), -fractions[power].coeff(1 / (x - k))
    logs = first * sp.log(x) - last * sp.log(k - x)
    return sp.logcombine(sp.expand(k**power * logs), force=True) + sp.expand(k**power * sum(poles))


# %% tags=["working", "hide-input"]
printed_cases = {
    2: ("ln(x/(k - x)) - k/x", "r k"),
    3: ("ln(x/(k - x)) - k/x - k^2/(2 x^2)", "r k^2"),
    4: ("ln(x/(k - x)) - k/x - k^2/(2 x^2) - k^3/(3 x^3)", "r k^3"),
    5: ("ln(x/(k - x)) - k/x - k^2/(2 x^2) - k^3/(3 x^3) - k^4/(4 x^4)", "r k^4"),
}
for power, (reading, speed) in printed_cases.items():
    audit.formula(
        f"solution-cases/a{power}",
        "Section III",
        Tex(f"The solution for $a = {power}$."),
        name=[f"G_{power}", f"v_{power}"],
        printed=[reading, speed],
        derived=[clock(power), sp.factor(k**power * fractions[power] * growth.subs(a, power))],
        over={x: (0, k)},
    )

# %% [markdown] summary="Equations 2 and 3, tested" tags=["working"]
# The paper states the general solution as a chain of two equalities, with a constant $\ell$:
#
# $$ \begin{aligned} \int \frac{dx}{x^a(k - x)} &= G_a(x) \\ &= r k^{a-1} t + \ell. \end{aligned}
# \tag{2} $$
#
# To test an integral, differentiate it. The sum becomes a geometric series again, and leaves

# %% tags=["working"]
printed_clock = sp.log(x / (k - x)) - sp.Sum((k / x) ** n / n, (n, 1, whole_a - 1))
clock_slope = sp.factor(sp.log(x / (k - x)).diff(x) + powers(whole_a - 1) / x)
equation("G'_a(x)", clock_slope, "k**a/(x**a*(k - x))")

# %% tags=["working", "hide-input"]
clocks = {n: sp.lambdify((x, k), printed_clock.subs(whole_a, n).doit()) for n in printed_cases}
rise = clocks[2](1.5, 2) - clocks[2](0.5, 2)
area = quad(sp.lambdify(x, integrand.subs({a: 2, k: 2})), 0.5, 1.5)[0]
slope_of_clock = (Tex("the slope of $G_a$"), clock_slope, "==")
midway = {whole_a: 2, k: 2, x: 1}

# %% tags=["working", "hide-input"]
audit.statement(
    "eq-2/integral",
    "Equation 2",
    Tex(
        r"The first equality: the integral of $1/(x^a(k - x))$ is "
        r"$G_a = \ln\frac{x}{k - x} - \sum_{n=1}^{a-1} \frac{1}{n}(k/x)^n$."
    ),
    claim=(*slope_of_clock, whole_integrand),
    over={x: (0, k)},
    given=[whole_a >= 2],
    at=midway,
    expect=Fails(
        "slip",
        title=Tex("The integral in equation 2 lacks a factor $k^a$"),
        instead=Tex(r"$k^a \int dx/(x^a(k - x))$ on the left."),
        check=Tex(
            "For $a = 2$, the slope of $G_a$ is $1/x + 1/(k - x) + k/x^2$. At $k = 2$ and $x = 1$ "
            f"that is ${num(clock_slope, midway)}$, while the integrand is "
            f"${num(whole_integrand, midway)}$."
        ),
        correction=Tex("Multiply the integral by $k^a$."),
        corrected=(*slope_of_clock, k**whole_a * whole_integrand),
        consequence="Nothing. The second equality and equation 3 have the factor.",
        second_route=(
            Tex("the rise in $G_2$ divided by the numerical integral, for $k = 2$,"),
            rise / area,
            "==",
            4.0,
        ),
    ),
)

# %% tags=["working", "hide-input"]
audit.formula(
    "eq-2/time",
    "Equation 2",
    Tex("The second equality: the clock advances at a steady rate, $G'_a(x) f(x)$."),
    printed="r k^(a - 1)",
    derived=sp.cancel(clock_slope * growth.subs(a, whole_a)),
    name="v_a",
    given=[whole_a >= 2],
)

# %% tags=["working", "hide-input"]
audit.statement(
    "eq-2/sum",
    "Equation 2",
    Tex("The general sum, written out for $a = 7$, agrees with integration term by term."),
    claim=(Tex("$G_7(x)$"), clock(7), "==", printed_clock.subs(whole_a, 7).doit()),
    over={x: (0, k)},
)


# %% tags=["working", "hide-input"]
def time_by_equation_3(a, x_0, r, k, t):
    """The time at which equation 3 reaches the stock that is simulated for a time t."""
    stock = Fishery(Depensation(r, k, a)).trajectory(x_0, effort=0, times=t)
    return (clocks[a](stock + 0j, k) - clocks[a](x_0 + 0j, k)).real / (r * k ** (a - 1))


audit.statement(
    "eq-3",
    "Equation 3",
    "The solution from a given start agrees with a numerical solution.",
    claim=("the time that equation 3 gives", time_by_equation_3, "==", t),
    cases=[dict(a=n, x_0=x_0, r=1.6, k=2, t=0.05) for n in clocks for x_0 in (0.5, 1.5, 2.5)],
    rtol=1e-6,
    note=Tex(
        r"The logarithms are real for $0 < x_0 < k$. Above $k$, read them as $\ln |x/(k - x)|$, "
        "as we do here. A start at $0$ or $k$ stays there."
    ),
)

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Time t", ylabel="Stock x")
unfished, times = Fishery(Depensation(r=1.6, k=2, a=3)), np.linspace(0, 5, 401)
for start in (0.3, 0.5, 1, 3):
    ax.plot(times, unfished.trajectory(start, 0, times), color=UPPER, label=f"from {start}")
ax.axhline(2, color=GREY, linewidth=0.8)
label(ax, 5, 2, "capacity k", offset=(-2, 4))
ax.set_ylim(0)
audit.figure(
    "fig-2",
    "Figure 2",
    Tex("Solutions for $r = 1.6$, $k = 2$ and $a = 3$. A small stock lingers before it grows."),
    fig=fig,
    alt="Three curves rise to capacity, the lowest after a long delay, and one falls to it.",
    assumed=["starts of 0.3, 0.5, 1 and 3", "a span of 5 time units"],
)

# %% [markdown]
# ### Steady states of the unfished stock
#
# A steady state, or equilibrium, has $f(x) = 0$. For $a > 0$ there are two, $0$ and $k$. The
# capacity is stable, and a small positive stock grows away from zero. The paper has two harmless
# slips here: it once [counts three states](#check-equilibrium-count), and it calls zero
# semi-stable, which [is so only for even $a$](#check-stability-unfished--odd).

# %% summary="The number of steady states, and their stability" tags=["working", "hide-input"]
crossings = np.count_nonzero(np.diff(np.sign(unfished.growth(np.linspace(-0.995, 2.995, 400)))))
any_stock = sp.Symbol("x", real=True)
cubed = growth.subs(a, 3).subs(x, any_stock)
audit.statement(
    "equilibrium-count",
    "Section III",
    "The sentence on Figure 2 speaks of three equilibria of the unfished model.",
    claim=("the number of equilibria", len(unfished.equilibria(0)), "==", 3),
    cases=[{"r": 1.6, "k": 2, "a": 3}],
    note=Tex("Counting repeated roots gives three for $a = 2$, but four for the figure's $a = 3$."),
    expect=Fails(
        "slip",
        title="Three equilibria are counted where there are two",
        instead="Two equilibria, as the next sentence says.",
        check=Tex("Figure 2's growth, $1.6x^3(1 - x/2)$, is zero only at $x = 0$ and $x = 2$."),
        correction=Tex("There are two, $0$ and $k$, as the paper's next sentence says."),
        corrected=[
            (
                Tex("growth for $a = 3$, at $0$ and $k$,"),
                [cubed.subs(any_stock, end) for end in (0, k)],
                "==",
                0,
            ),
            ("growth", cubed, "!=", 0, [sp.Ne(any_stock, 0), sp.Ne(any_stock, k)]),
        ],
        given=[],
        consequence="Nothing.",
        second_route=("the number of times that growth changes sign on a grid", crossings, "==", 2),
    ),
)

# %% [markdown] tags=["working"]
# A steady state is stable if the slope $f'$ is negative there. At capacity, $f'(k) = -rk^{a-1}$.

# %% tags=["working", "hide-input"]
audit.stability(
    "stability-unfished/capacity",
    "Section III",
    Tex("The capacity $k$ is stable for $r > 0$."),
    system={x: growth},
    point={x: k},
    claim="stable",
)

# %% tags=["working", "hide-input"]
any_r = sp.Symbol("r", real=True)
audit.stability(
    "stability-unfished/negative-rate",
    "Section III",
    Tex("The capacity $k$ is unstable for $r < 0$."),
    system={x: growth.subs(r, any_r)},
    point={x: k},
    claim="unstable",
    given=[any_r < 0],
)

# %% [markdown] tags=["working"]
# Near zero, $f(x)$ behaves like $rx^a$, so everything depends on $a$. What the paper says of zero
# needs $a > 1$. Its Section III does assume that, but the model as first stated does not.

# %% tags=["working", "hide-input"]
u = sp.Symbol("u", positive=True)
at_ends = ((growth, 0), (growth, k), (x ** (a - 1) * growth_slope, 0))
end_values = [f.subs(a, 1 + u).subs(x, end) for f, end in at_ends]
audit.statement(
    "equilibria-unfished",
    "Section III",
    Tex("For $a > 1$, both $0$ and $k$ are steady states, and the slope at $0$ is zero."),
    claim=(Tex("each of $f(0)$, $f(k)$ and $f'(0)$"), end_values, "==", 0),
    scope=Tex("for all $a > 1$"),
)

# %% tags=["working", "hide-input"]
inverse_at_zero = sp.powsimp(x / growth).subs(a, 1 - u).subs(x, 0)
audit.statement(
    "exponent-range",
    "Equations 1 and 4",
    Tex(
        "The rest of the paper's range behaves differently. For $a = 0$, zero is no steady state. "
        "For $0 < a < 1$ there is no depensation, and growth per head has no bound near zero, so "
        "no effort makes zero stable."
    ),
    claim=[
        (Tex("$f(0)$ for $a = 0$"), growth.subs(a, 0).subs(x, 0), ">", 0),
        (*per_head, "<", 0, [a < 1]),
        (Tex("the limit of $x/f(x)$ at zero for $a < 1$"), inverse_at_zero, "==", 0),
    ],
    origin="ours",
)

# %% [markdown] tags=["working"]
# A zero slope decides nothing, so we look at the sign of growth on each side. The paper calls zero
# *semi-stable*: it attracts from one side and repels on the other. That needs growth of the same
# sign on both sides, so $f(-x)/f(x)$ must be positive for small $x$.

# %% tags=["working"]
mirror = growth.subs(x, -x) / growth
even_mirror, odd_mirror = (sp.factor(mirror.subs(a, power)) for power in (2 * n, 2 * n + 1))
equation(r"\text{even } a: \quad \frac{f(-x)}{f(x)}", even_mirror, "(k + x)/(k - x)")
equation(r"\text{odd } a: \quad \frac{f(-x)}{f(x)}", odd_mirror, "(k + x)/(x - k)")

# %% tags=["working", "hide-input"]
audit.statement(
    "stability-unfished/even",
    "Section III",
    Tex(
        "For even $a$, zero is semi-stable, but it attracts only negative stocks. A positive "
        "stock grows away from it."
    ),
    claim=[
        (Tex("$f(-x)/f(x)$"), even_mirror, ">", 0),
        (Tex("$f(x)$"), growth.subs(a, 2 * n), ">", 0),
    ],
    over={x: (0, k)},
    scope=Tex(r"for every even $a \ge 2$"),
)

# %% tags=["working", "hide-input"]
leaving = quad(lambda stock: 1 / unfished.growth(stock), -0.1, -0.2)[0]
sides = (Tex("growth at $-x$ over growth at $x$"), odd_mirror)
audit.statement(
    "stability-unfished/odd",
    "Section III",
    Tex("Zero is semi-stable, since $f'(0) = 0$."),
    claim=(*sides, ">", 0),
    over={x: (0, k)},
    at={x: 0.1, k: 2},
    scope=Tex("for odd $a > 1$"),
    note=Tex(
        "Semi-stable means attracting from one side. The sentence covers every $a$. It is right "
        "for even $a$, but its figure has $a = 3$. If negative stocks are left out, zero only "
        "repels."
    ),
    expect=Fails(
        "slip",
        title=Tex("Zero is unstable for odd $a$, and not semi-stable"),
        instead=Tex("For $r > 0$, zero is semi-stable for even $a$, and unstable for odd $a$."),
        check=Tex(
            f"Figure 2's growth, $1.6x^3(1 - x/2)$, is ${num(unfished.growth(0.1))}$ at $x = 0.1$ "
            f"and ${num(unfished.growth(-0.1))}$ at $x = -0.1$. Both lead away from zero."
        ),
        correction=Tex("For $r > 0$ and odd $a$, zero repels on both sides and is unstable."),
        corrected=[(*sides, "<", 0), (Tex("growth at $x$"), growth.subs(a, 2 * n + 1), ">", 0)],
        consequence=Tex("Nothing. Stocks are never negative, and the fished model has $a = 2$."),
        second_route=(Tex("the time from $-0.1$ to $-0.2$ in Figure 2's model"), leaving, ">", 0),
    ),
)

# %% [markdown]
# ## Fishing makes two branches
#
# As in the model of [Schaefer (1954)](../book/references.md#schaefer1954), fishing takes a harvest
# in proportion to the stock and to the effort $E$:
#
# $$ \frac{dx}{dt} = g(x) = f(x) - qEx. \tag{4} $$
#
# The stock rests at zero, and wherever growth per head equals $qE$. From here on $a = 2$, so that
# condition is the quadratic $rx^2 - rkx + qkE = 0$. Its roots are an *upper branch* $x_1$ and a
# *lower branch* $x_2$ of steady states.

# %% summary="Solving for the steady states" tags=["working", "hide-input"]
audit.formula(
    "equilibrium-general",
    "Section IV a",
    Tex("For $a > 1$, the steady states other than zero make this expression zero."),
    name="g(x)/x",
    printed="r x^(a - 1) (1 - x/k) - q E",
    derived=sp.expand(Fishery(Depensation(r, k, a), q=q).rate(x, E) / x),
    given=[a > 1],
)

# %% [markdown] tags=["working"]
# For $a = 2$, multiply by $-k$ and complete the square.


# %% tags=["working"]
def two_roots(quadratic, unknown):
    """The larger root and the smaller, by completing the square."""
    _, linear, constant = sp.Poly(quadratic, unknown).monic().all_coeffs()
    middle = sp.expand(-linear / 2)
    return [middle + sign * sp.sqrt(sp.expand(middle**2 - constant)) for sign in (1, -1)]


fishery = Fishery(Depensation(r, k, a=2), q=q)
rate = fishery.rate(x, E)
balance = sp.expand(-k * rate / x)
x1, x2 = two_roots(balance, x)
discriminant = sp.discriminant(balance, x)
(fold,) = sp.roots(discriminant, E)
below_fold = {E: (0, fold)}

# %% tags=["working", "hide-input"]
audit.formula(
    "eq-4",
    "Equation 4",
    Tex("With $a = 2$, the steady states other than zero are the roots of this quadratic."),
    name=r"-k\,g(x)/x",
    printed="r x^2 - r k x + q k E",
    derived=balance,
)

# %% tags=["working", "hide-input"]
audit.statement(
    "eq-5/positive",
    "Equation 5",
    Tex("For $a = 2$, both roots are real and positive when $rk > 4qE$."),
    claim=(Tex("each of the discriminant, $x_1$ and $x_2$"), [discriminant, x1, x2], ">", 0),
    given=[r * k > 4 * q * E],
)

# %% tags=["hide-input"]
DELTA = {"Delta": "(r k)^2 - 4 r q k E"}
printed_root = read_formula("sqrt(Delta)", [rate], parts=DELTA)
audit.formula(
    "eq-5",
    "Equation 5",
    Tex("The two steady states under fishing, for $a = 2$."),
    name=["x_1", "x_2"],
    printed=["(r k + sqrt(Delta))/(2 r)", "(r k - sqrt(Delta))/(2 r)"],
    parts=DELTA,
    derived=[x1, x2],
    tag="5",
    over=below_fold,
)

# %% [markdown]
# As effort grows, $\Delta$ shrinks and the branches draw together. They meet at $x = k/2$ when
# $\Delta = 0$, at an effort called the *fold*. Beyond it the only steady state is zero.

# %%
equation(r"E_\text{fold}", fold, "r*k/(4*q)")

# %% [markdown] summary="The slope at each steady state" tags=["working"]
# Where the slope of $g$ is negative, a disturbed stock returns. On either branch the quadratic
# gives $rx^2/k = rx - qE$, which shortens the slope to $2qE - rx$. Then put in each root:

# %% tags=["working", "hide-input"]
slope0, slope1, slope2 = (sp.expand(rate.diff(x).subs(x, root)) for root in (0, x1, x2))
audit.formula(
    "stability-fished/slopes",
    "Section IV a",
    Tex("For $a = 2$, the slope in general, and at each steady state."),
    name=["g'(x)", "g'(0)", "g'(x_1)", "g'(x_2)"],
    printed=[
        "2 r x - 3 r x^2/k - q E",
        "-q E",
        "2 q E - r k/2 - sqrt(Delta)/2",
        "2 q E - r k/2 + sqrt(Delta)/2",
    ],
    parts=DELTA,
    derived=[rate.diff(x), slope0, slope1, slope2],
    over=below_fold,
)

# %% tags=["working", "hide-input"]
for part, name, state in (("zero", "zero", 0), ("upper", "the upper state $x_1$", x1)):
    audit.stability(
        f"stability-fished/{part}",
        "Section IV a",
        Tex(f"For $a = 2$ and an effort below the fold, {name} is stable."),
        system={x: rate},
        point={x: state},
        claim="stable",
        over=below_fold,
    )

# %% [markdown] tags=["working"]
# In $\Delta = rk\,(rk - 4qE)$ the first factor is the larger, so $\sqrt\Delta > rk - 4qE$. That
# makes $g'(x_2)$ positive.

# %% tags=["working", "hide-input"]
audit.stability(
    "stability-fished/never",
    "Section IV a",
    Tex("For $a = 2$, the lower state is unstable at every effort below the fold."),
    system={x: rate},
    point={x: x2},
    claim="unstable",
    over=below_fold,
    origin="ours",
)

# %% tags=["hide-input"]
audit.statement(
    "stability-fished/lower",
    "Section IV a",
    Tex(
        "For $a = 2$, the lower state $x_2$ is always unstable. The paper's condition for it to be "
        r"stable, $\sqrt{(rk)^2 - 4rkqE} < rk - 4qE$, is rightly derived but can never be met."
    ),
    claim=[
        (Tex("$-2g'(x_2)$"), -2 * slope2, "==", r * k - 4 * q * E - printed_root),
        (Tex(r"$\sqrt{(rk)^2 - 4rkqE}$"), printed_root, ">", r * k - 4 * q * E),
    ],
    over=below_fold,
)

# %% [markdown]
# [Zero](#check-stability-fished--zero) and [$x_1$](#check-stability-fished--upper) are stable, so
# the lower branch is a tipping point. A stock above it moves to $x_1$, and a stock below it dies
# out. Move the effort to see the two meet and vanish.

# %% tags=["hide-input"]
unit = Fishery(Depensation(r=1, k=1, a=2))
shares = np.linspace(0, 1, 81)


def draw_steady_states(effort):
    states = unit.equilibria(effort)
    lower, upper = states[1:2], states[2:]
    if upper:
        note = f"The stock rests at {upper[0].stock:.3f}, with a harvest of {upper[0].harvest:.4f}."
        note += f" It dies out from below {lower[0].stock:.3f}."
    elif lower:
        note = f"At the fold the two states meet, at a stock of {lower[0].stock:.3f}."
    else:
        note = f"This is {effort / fold.subs(ones):.2f} times the fold, so every stock dies out."
    return Frame(
        {"growth": (shares, unit.growth(shares)), "harvest": (shares, effort * shares)},
        stable=[(state.stock, state.harvest) for state in states if state.stable],
        unstable=[(state.stock, state.harvest) for state in states if not state.stable],
        note=note,
    )


explorer(
    draw_steady_states,
    np.arange(1, 31) / 100,
    slider="Effort E",
    xlabel="Stock (share of k)",
    ylabel="Growth and harvest (units of rk²)",
    caption=Tex("Steady states lie where harvest meets growth. Here $r = k = q = 1$."),
    start=0.16,
    ylim=(0, 0.2),
)

# %% [markdown]
# ## Maximum sustainable yield
#
# The harvest is
#
# $$ H = qEx, \tag{6} $$
#
# so each branch of [equation 5](#equation-5) has its own steady harvest:
#
# $$ H_1(E) = \frac{qE}{2r}\left(rk + \sqrt\Delta\right), \tag{7} $$
#
# $$ H_2(E) = \frac{qE}{2r}\left(rk - \sqrt\Delta\right). \tag{8} $$

# %% summary="Equations 6 to 8" tags=["working", "hide-input"]
H1, H2 = fishery.harvest(x1, E), fishery.harvest(x2, E)
printed_harvests = [q * E / (2 * r) * (k * r + sign * printed_root) for sign in (1, -1)]
audit.statement(
    "eq-7-8",
    "Equations 6, 7 and 8",
    Tex("The harvest on each branch, for $a = 2$."),
    claim=("the pair of harvests", [H1, H2], "==", printed_harvests),
    over=below_fold,
)

# %% [markdown]
# The square root is awkward, and there is a way round it that we shall use three times: choose the
# *stock* first, and then ask which effort holds it there. Solving $g(x) = 0$ for the effort gives

# %%
(holding,) = sp.roots(balance, E)
equation("E(x)", holding, "r/q*x*(1 - x/k)", tag="B")

# %% [markdown]
# Each stock has one effort. Stocks above $k/2$ make up the upper branch, and those below it the
# lower. A steady harvest equals growth, so it is largest at the peak of $f$, which for $a = 2$ is
# at $x = 2k/3$. Put that into [equation B](#equation-B) and into $f$:

# %% tags=["hide-input"]
x_msy = peak.subs(a, 2)
E_msy = holding.subs(x, x_msy)
audit.formula(
    "msy-effort",
    "Section IV b",
    Tex("The effort at maximum sustainable yield, and that yield, for $a = 2$."),
    name=[r"E_\text{MSY}", r"\text{MSY}_1"],
    printed=["2 r k/(9 q)", "4 r k^2/27"],
    derived=[E_msy, fishery.growth(x_msy)],
)

# %% [markdown]
# The paper solves $dH/dE = 0$ instead. That is $\pm\sqrt\Delta = 6qE - rk$, with plus for the upper
# branch. Squaring loses the sign, and leaves $E = 0$ or $E_\text{MSY}$ on both. The paper [rightly
# discards zero](#check-msy-zero-root), but keeps $E_\text{MSY}$ for both branches.

# %% [markdown] summary="The two candidates, put back in" tags=["working"]
# Put the two candidates back in:

# %% tags=["working"]
slopes = [[H.diff(E).subs(E, effort) for effort in (0, E_msy)] for H in (H1, H2)]
table(
    [[Tex("Upper, $dH_1/dE$"), *slopes[0]], [Tex("Lower, $dH_2/dE$"), *slopes[1]]],
    ["Branch", Tex("At $E = 0$"), Tex(r"At $E_\text{MSY}$")],
    "The slope of the harvest. Each candidate is a root on one branch only.",
)

# %% tags=["working", "hide-input"]
root_of_squaring = (Tex("$dH_1/dE$"), H1.diff(E), "!=", 0, [sp.Ne(E, 2 * r * k / (9 * q))])
audit.statement(
    "msy-zero-root",
    "Section IV b",
    Tex(
        "For $a = 2$, if $dH_1/dE = 0$ then $E = 0$ or $E = 2rk/(9q)$. Only the second is a root, "
        "and the paper keeps it."
    ),
    claim=[
        root_of_squaring,
        (Tex("its value at $2rk/(9q)$"), H1.diff(E).subs(E, 2 * r * k / (9 * q)), "==", 0),
        (Tex("its value at $0$"), slopes[0][0], "==", q * k),
    ],
    over=below_fold,
    note="This takes the kinder reading, as a list of candidates. The paper says that the "
    "condition “gives” the two values, and discards zero.",
)

# %% tags=["hide-input"]
lower_slope = (Tex(r"the slope of $H_2$ at $E_\text{MSY}$"), slopes[1][1])
at_msy, beyond = (unit.equilibria(more * unit.msy().effort)[1].harvest for more in (1, 1.01))
audit.statement(
    "msy-lower-branch",
    "Section IV b",
    Tex(
        r"$dH_2/dE = 0$ gives $E_\text{MSY} = 2rk/(9q)$ too, so equation 8 has a maximum "
        r"sustainable yield of its own, $\text{MSY}_2$."
    ),
    claim=(*lower_slope, "==", 0),
    at={k: 1, q: 1},
    expect=Fails(
        "result",
        title=Tex(r"$\text{MSY}_2$ is no maximum"),
        instead=Tex("There is one MSY, $4rk^2/27$. $H_2$ rises until the two branches meet."),
        check=Tex(
            f"For $r = k = q = 1$, $H_2$ is ${num(H2.subs(E, E_msy), ones)}$ at "
            rf"$E_\text{{MSY}} = {E_msy.subs(ones)}$, and ${num(H2, ones | {E: 0.24})}$ at "
            "$E = 0.24$."
        ),
        correction=Tex("The slope there is $qk$, and $H_2$ rises until the two branches meet."),
        corrected=[(*lower_slope, "==", q * k), (Tex("$dH_2/dE$"), H2.diff(E), ">", 0)],
        over=below_fold,
        consequence=Tex(
            r"$\text{MSY}_2$ is rightly computed, but is only the harvest at an unstable state. "
            r"The paper's conclusions use $\text{MSY}_1$."
        ),
        second_route=(Tex("$H_2$ at 1% more effort, for $r = k = q = 1$,"), beyond, ">", at_msy),
    ),
)

# %% summary="The value of that harvest" tags=["working", "hide-input"]
audit.formula(
    "msy-lower-value",
    "Section IV b",
    Tex(r"The lower branch's harvest at $E_\text{MSY}$ is half of $\text{MSY}_1$."),
    name=r"\text{MSY}_2",
    printed="2 r k^2/27",
    derived=H2.subs(E, E_msy),
    rests_on="msy-lower-branch",
)

# %% [markdown]
# ## Open access
#
# The *rent*, or profit, is revenue less cost. The paper writes it $TER$, and we write
#
# $$ \pi = pH - cE = (pqx - c)E. \tag{9} $$
#
# If anyone may fish, boats enter until the rent is zero, as
# [Gordon (1954)](../book/references.md#gordon1954) showed. The paper writes that condition once for
# each branch:
#
# $$ \frac{pqE}{2r}\left(rk + \sqrt\Delta\right) = cE, \tag{10} $$
#
# $$ \frac{pqE}{2r}\left(rk - \sqrt\Delta\right) = cE. \tag{11} $$

# %% summary="The rent on each branch" tags=["working", "hide-input"]
rent = p * fishery.harvest(x, E) - c * E
printed_rents = [p * harvest - c * E for harvest in printed_harvests]
audit.statement(
    "eq-9",
    "Equation 9",
    "The revenue on each branch, as it stands in equations 10 to 13, less the cost.",
    claim=("the pair of rents", [rent.subs(x, x1), rent.subs(x, x2)], "==", printed_rents),
    over=below_fold,
)

# %% [markdown]
# Again it is easier to find the stock first. With any fishing at all, $\pi = 0$ means $pqx = c$.
# So the only steady state of open access with any boats in it is at the *break-even stock*

# %%
(x_open,) = sp.roots(rent, x)
E_open = sp.factor(holding.subs(x, x_open))
pays, cheap, dear = {c: (0, p * q * k)}, c <= p * q * k / 2, c >= p * q * k / 2
equation("b", x_open, "c/(p*q)")

# %% [markdown]
# Fishing can pay only if $b < k$, that is, $c < pqk$. Then [equation B](#equation-B) gives the
# effort, and it is the paper's.

# %% tags=["hide-input"]
audit.formula(
    "open-access-effort",
    "Section IV c",
    Tex("The effort under open access, for $a = 2$."),
    name=r"E_\text{OAY}",
    printed="c r/(p q^2) * (1 - c/(p q k))",
    derived=E_open,
    over=pays,
)

# %% [markdown]
# But one stock lies on one branch: the lower if $b < k/2$, and the upper if $b > k/2$. We shall
# call fishing *cheap* in the first case, $c < pqk/2$, and *dear* in the second. The paper takes
# this effort to solve both [equation 10](#equation-10) and [equation 11](#equation-11). At Table
# 1's values fishing is very cheap, and the two branches are far apart.

# %%
open_access = lake.open_access()
open_upper = lake.equilibria(open_access.effort)[-1]
table(
    [
        [name, state.stock / values[k], state.profit, state.harvest, state.stable]
        for name, state in (("Lower", open_access), ("Upper", open_upper))
    ],
    ["Branch", Tex("$x/k$"), "Rent", "Harvest", "Stable"],
    "The two steady states at the open-access effort, with Table 1's values: birr and kg a day.",
    digits=3,
)

# %% tags=["hide-input"]
settled = lake.steady_state(lake.trajectory(values[k], open_access.effort, 1e-10))
cover = lake.price * settled.harvest / (lake.cost * settled.effort)
upper_margin, lower_margin = (
    (f"the rent per unit of effort on the {name} branch", (p * q * root - c).subs(E, E_open))
    for name, root in (("upper", x1), ("lower", x2))
)
OAY1, OAY2 = H1.subs(E, E_open), H2.subs(E, E_open)
one_branch = Fails(
    "conclusion",
    title="Only one of equations 10 and 11 holds at the open-access effort",
    instead=Tex(
        r"Equation 10 and $\text{OAY}_1$ if $c \ge pqk/2$; equation 11 and $\text{OAY}_2$ if "
        r"$c \le pqk/2$, as in Table 1. The open-access profit is zero."
    ),
    check=Tex(
        rf"At Table 1's values, $E_\text{{OAY}} = {num(E_open, digits=4)}$ costs "
        rf"$cE = {num(c * E_open)}$. The revenue on the upper branch is $pH_1 = {num(p * OAY1)}$, "
        f"and on the lower $pH_2 = {num(p * OAY2)}$. Only the second equals the cost. In general, "
        "zero rent needs the stock $c/(pq)$, and the branches meet at $k/2$."
    ),
    correction=Tex(
        r"Equation 10 applies if $c \ge pqk/2$, and equation 11 if $c \le pqk/2$, as at Table "
        "1's values. There the open-access yield is the lower one, and its profit is zero."
    ),
    corrected=[(*upper_margin, "==", 0, [dear]), (*lower_margin, "==", 0, [cheap])],
    over=pays,
    consequence="The open-access profit of Section VI falls away, and the yield used is "
    f"{open_upper.harvest / open_access.harvest:.0f} times too large. The rent is zero only at "
    f"{open_access.stock / values[k]:.0%} of capacity, in a state that is unstable at a fixed "
    "effort. That supports the paper's concern.",
    second_route=("revenue over cost, where a simulated full stock settles,", cover, ">", 2),
)

# %% tags=["hide-input"]
audit.statement(
    "open-access-branches",
    "Equations 10 and 11",
    "The rent is zero at the same effort on both branches, and each harvest there is an "
    "open-access yield. The paper goes on to use the upper one, and reports a profit on it.",
    claim=[(*upper_margin, "==", 0), (*lower_margin, "==", 0)],
    over=pays,
    at=values,
    note="A full stock fished at that fixed effort does earn that profit. But the paper defines "
    "open access by zero rent.",
    expect=one_branch,
)

# %% [markdown]
# When fishing is cheap, the rent is positive all along the upper branch, so boats that enter for
# profit push the effort past the fold. Whether the stock then collapses or cycles depends on how
# boats come and go, which the paper does not model. [The chapter on
# policy](policy.py#open-access-under-the-papers-laws) does, and finds the least tax that steadies
# the stock.

# %% summary="The paper's formulas for the two yields" tags=["working", "hide-input"]
B = {"B": "1 - c/(p q k)"}
audit.formula(
    "open-access-yields",
    "Section IV c",
    "The harvests of the upper and the lower branch at the open-access effort.",
    name=[r"\text{OAY}_1", r"\text{OAY}_2"],
    printed=["c B/(2 p q) * (r k + sqrt(Delta))", "c B/(2 p q) * (r k - sqrt(Delta))"],
    parts={**B, "Delta": "(r k)^2 - 4 k r^2 c B/(p q)"},
    derived=[OAY1, OAY2],
    over=pays,
    rests_on="open-access-branches",
)

# %% [markdown]
# ## The four "MEY" values
#
# A sole owner, the remedy of [Scott (1955)](../book/references.md#scott1955), wants the largest
# rent. At a peak the slope of the rent is zero, so on each branch the paper sets the slope of
# revenue equal to that of cost:
#
# $$ \frac{d}{dE}\left[\frac{pqE}{2r}\left(rk + \sqrt\Delta\right)\right] = c, \tag{12} $$
#
# $$ \frac{d}{dE}\left[\frac{pqE}{2r}\left(rk - \sqrt\Delta\right)\right] = c. \tag{13} $$
#
# ### The paper's route
#
# Squaring removes the root, and turns both equations into the same quadratic in $E$. The paper gets
# [its coefficients](#check-mey-quadratic) and [its roots](#check-mey-efforts) right,
# $E_{\text{MEY}1}$ the larger and $E_{\text{MEY}2}$ the smaller. It then puts each effort into each
# branch, and calls all four harvests a maximum economic yield:
#
# | | $E_{\text{MEY}1}$ | $E_{\text{MEY}2}$ |
# |---|---|---|
# | Upper branch, $H_1$ | $\text{MEY}_1$ | $\text{MEY}_2$ |
# | Lower branch, $H_2$ | $\text{MEY}_3$ | $\text{MEY}_4$ |

# %% [markdown] summary="The quadratic in effort, and its roots" tags=["working"]
# Write $s = \sqrt\Delta$ on the upper branch and $s = -\sqrt\Delta$ on the lower, so that one
# calculation serves for both. Since $s^2 = (rk)^2 - 4rqkE$, we have $ds/dE = -2rqk/s$, and the
# product rule gives the slope of the rent:

# %% tags=["working"]
s = sp.Symbol("s", real=True, nonzero=True)
branch_rent = rent.subs(x, (r * k + s) / (2 * r))
rent_slope = branch_rent.diff(E) + branch_rent.diff(s) * discriminant.diff(E) / (2 * s)
equation(r"\frac{d\pi}{dE}", rent_slope, "p*q*(r*k + s)/(2*r) - p*q**2*k*E/s - c")

# %% [markdown] tags=["working"]
# Set this to zero, multiply by $2s$, and replace $s^2$ by $\Delta$. That leaves

# %% tags=["working"]
condition = sp.expand(sp.expand(2 * s * rent_slope).subs(s**2, discriminant))
with_s, without_s = condition.coeff(s), -condition.subs(s, 0)
equation(with_s * s, without_s, "p*q*k*(6*q*E - r*k)", tag="C")

# %% [markdown] tags=["working"]
# To be rid of the root, square both sides and replace $s^2$ again. This is the step that matters:
# $s$ and $-s$ have the same square, so the result no longer knows which branch it came from. The
# left side is now linear in $E$ and the right quadratic. Dividing by $36p^2q^4k^2$, the coefficient
# of $E^2$, leaves $E^2 - \alpha E + \beta = 0$, with

# %% tags=["working", "hide-input"]
quadratic = sp.Poly(without_s**2 - with_s**2 * discriminant, E).monic()
_, linear, constant = (sp.factor(term) for term in quadratic.all_coeffs())
AB = {"A": "k (k q + 2 c/p) - 2 c^2/(p^2 q)", **B}
audit.formula(
    "mey-quadratic",
    "Equations 12 and 13",
    Tex("For $a = 2$, the coefficients of the quadratic that follows from either equation."),
    name=[r"\alpha", r"\beta"],
    printed=["2 r A/(9 k q^2)", "r^2 c k B/(9 p q^3)"],
    parts=AB,
    derived=[-linear, constant],
)

# %% tags=["working", "hide-input"]
spread = sp.factor(linear**2 - 4 * constant)
E_mey1, E_mey2 = (sp.factor_terms(-linear + sign * sp.sqrt(spread)) / 2 for sign in (1, -1))
ABW = {**AB, "W": "(A/(3 k q))^2 - c k B/(p q)"}
audit.formula(
    "mey-efforts",
    "Section IV d",
    Tex(
        "For $a = 2$, the two roots of the quadratic in effort. Only one of them gives the "
        "maximum, and which it is depends on the cost."
    ),
    name=[r"E_{\text{MEY}1}", r"E_{\text{MEY}2}"],
    printed=["r/(3 q) * (A/(3 k q) + sqrt(W))", "r/(3 q) * (A/(3 k q) - sqrt(W))"],
    parts=ABW,
    derived=[E_mey1, E_mey2],
)

# %% tags=["working", "hide-input"]
printed_A, printed_W = (read_formula(part, inputs, parts=ABW) for part in "AW")
audit.statement(
    "mey-provisos",
    "Section IV d",
    Tex(r"Both roots are positive efforts, provided that $(A/3kq)^2 \ge ckB/(pq)$ and $A > 0$."),
    claim=[
        ("the quadratic's discriminant", spread, ">=", 0),
        ("the smaller root", E_mey2, ">", 0),
        ("the larger root", E_mey1, "<=", fold),
    ],
    over=pays,
    note=Tex(
        "We take $c < pqk$ to carry over from the paper's section on open access. Just above that "
        "cost the provisos are still met, but the smaller root is negative."
    ),
)

# %% tags=["working", "hide-input"]
audit.statement(
    "mey-provisos/idle",
    "Section IV d",
    "The provisos rule nothing out: both are met at every cost at which fishing pays.",
    claim=[(Tex("$(A/3kq)^2 - ckB/(pq)$"), printed_W, ">=", 0), (Tex("$A$"), printed_A, ">", 0)],
    over=pays,
    origin="ours",
)

# %% tags=["working", "hide-input"]
pairs = {1: (x1, E_mey1), 2: (x1, E_mey2), 3: (x2, E_mey1), 4: (x2, E_mey2)}
mey_stock = {i: root.xreplace({E: effort}) for i, (root, effort) in pairs.items()}
mey_yield = {i: fishery.harvest(mey_stock[i], effort) for i, (_, effort) in pairs.items()}
column = zip(mey_yield.values(), (48.97e24, 46.79e23, 23.94e24, 6.92e22), strict=True)
gap = max(abs(float(ours.xreplace(values)) / theirs - 1) for ours, theirs in column)
audit.unreadable(
    "mey-formulas",
    "Section IV d",
    "The long expressions for the four yields.",
    rebuilt=Tex(
        r"$\text{MEY}_1 = H_1(E_{\text{MEY}1})$ and $\text{MEY}_2 = H_1(E_{\text{MEY}2})$ on the "
        r"upper branch; $\text{MEY}_3 = H_2(E_{\text{MEY}1})$ and "
        r"$\text{MEY}_4 = H_2(E_{\text{MEY}2})$ on the lower."
    ),
    how="One copy scrambles them and the other loses them. The text says which harvest each comes "
    "from, and the order of the last two is the one that matches Table 3.",
    agrees=("the largest relative gap from Table 3's first column", gap, "<", 0.01),
)

# %% [markdown]
# Two things are missing. After squaring, each root has to be put back, to see which branch it
# belongs to. And a zero slope may mark a trough as well as a peak.
#
# ### Which of the four is the maximum?
#
# Choosing the stock first settles both. Put [equation B](#equation-B) into
# [equation 9](#equation-9), and write $c = pqb$. The rent becomes a cubic:

# %%
cubic = sp.factor(rent.subs(E, holding))
b = {"b": "c/(p*q)"}
equation(r"\pi(x)", cubic, "p*r*x*(x - b)*(1 - x/k)", parts=b, tag="D")

# %% [markdown]
# It is zero at $0$, $b$ and $k$. When $b < k$ it is negative up to $b$ and positive from there to
# $k$, so it has one trough $x_-$ and one peak $x_+$. They solve $\pi'(x) = 0$, which is
# $3x^2 - 2(k + b)x + kb = 0$:

# %%
x_plus, x_minus = two_roots(cubic.diff(x), x)
Rb = {**b, "R": "sqrt(k**2 - k*b + b**2)"}
equation([("x_+", x_plus, "(k + b + R)/3"), ("x_-", x_minus, "(k + b - R)/3")], parts=Rb, tag="E")

# %% [markdown]
# At $x = k/2$ that quadratic equals $-k^2/4$, which is negative, so $k/2$ lies between its roots.
# So wherever fishing pays, the peak is on the upper branch and the trough on the lower.

# %% summary="The peak and the trough, proved" tags=["working", "hide-input"]
cubic_slope = sp.expand(cubic.diff(x))
steps = [x_minus, k / 2 - x_minus, x_plus - k / 2, k - x_plus]
audit.statement(
    "mey-rule/peak",
    "Section IV d",
    Tex("The rent has one trough $x_-$, below $k/2$, and one peak $x_+$, between $k/2$ and $k$."),
    claim=[
        (Tex(r"$\pi'(x)$"), cubic_slope, "==", -3 * p * r / k * (x - x_plus) * (x - x_minus)),
        (Tex("each step in $0, x_-, k/2, x_+, k$"), steps, ">", 0),
    ],
    over=pays,
    origin="ours",
)

# %% [markdown]
# By the chain rule $d\pi/dE = \pi'(x)/E'(x)$, so the paper's two roots are the efforts that hold
# these two stocks. $E_{\text{MEY}1}$ is simply the larger root, so we need to know which stock
# takes more effort. By [equation B](#equation-B),

# %%
E_plus, E_minus = holding.subs(x, x_plus), holding.subs(x, x_minus)
equation("E(x_+) - E(x_-)", E_plus - E_minus, "2*r*R*(k - 2*b)/(9*q*k)", parts=Rb)

# %% [markdown]
# The sign is that of $k - 2b$. When fishing is cheap, the peak takes the larger effort and is
# $\text{MEY}_1$. When it is dear, the owner keeps a large stock with little effort, and the peak is
# $\text{MEY}_2$. The trough takes the other effort, on the lower branch. The remaining two values
# pair an effort with the wrong branch, where the rent's slope is not zero. At $c = pqk/2$ the two
# efforts are equal, and the four values are only two.

# %% summary="That rule, proved for every cost" tags=["working", "hide-input"]
NAMES = {i: rf"\text{{MEY}}_{i}" for i in pairs}
PEAK, TROUGH = ("peak", x_plus), ("trough", x_minus)
strictly_cheap, strictly_dear = c < p * q * k / 2, c > p * q * k / 2


def lies_at(i, target, *conditions):
    """The claim that one of the four values has the stock of the rent's peak, or of its trough."""
    name = Tex(f"the stock at ${NAMES[i]}$ less that at the rent's {target[0]}")
    return (name, mey_stock[i] - target[1], "==", 0, list(conditions))


def slopes_at(i, condition):
    """The claim that the rent is not level at one of the four values."""
    name = Tex(f"the slope of the rent at ${NAMES[i]}$")
    return (name, cubic_slope.xreplace({x: mey_stock[i]}), "!=", 0, [condition])


# %% tags=["working", "hide-input"]
roles = {"cheap": (1, 4, 0, p * q * k / 2), "dear": (2, 3, p * q * k / 2, p * q * k)}
for name, (top, bottom, low, high) in roles.items():
    audit.statement(
        f"mey-rule/{name}",
        "Section IV d",
        Tex(f"If fishing is {name}, ${NAMES[top]}$ is the peak and ${NAMES[bottom]}$ the trough."),
        claim=[lies_at(top, PEAK), lies_at(bottom, TROUGH)],
        over={c: (low, high)},
        origin="ours",
    )

# %% tags=["working", "hide-input"]
audit.statement(
    "mey-rule/tie",
    "Section IV d",
    Tex("If $c = pqk/2$, both roots are $rk/(6q)$, which holds the peak and the trough alike."),
    claim=("each effort", [E_mey1, E_mey2, E_plus, E_minus], "==", r * k / (6 * q)),
    given=[sp.Eq(c, p * q * k / 2)],
    origin="ours",
)

# %% tags=["working", "hide-input"]
audit.statement(
    "mey-rule/no-profit",
    "Section IV d",
    Tex(r"If $c \ge pqk$, all steady fishing makes a loss, and the smaller root is not positive."),
    claim=[(Tex(r"$\pi(x)$"), cubic, "<", 0, [x < k]), ("the smaller root", E_mey2, "<=", 0)],
    given=[c >= p * q * k],
    origin="ours",
)

# %% [markdown]
# Here is the rent against effort at Table 1's values. The two branches join at the fold, so the
# curve is a loop.

# %% tags=["hide-input"]
loop = sp.lambdify((x, r, k, q, p, c), (holding, cubic))  # The effort and the rent at a stock.
four_stocks = sp.lambdify((r, k, q, p, c), list(mey_stock.values()), docstring_limit=0)
lake_values = tuple(values.values())
fig, (whole, close) = subplots(2, xlabel="Effort E (10²¹ units)", ylabel="Rent (10²⁴ birr a day)")
for ax, name, low, high, style, colour in (
    (whole, "upper", 0.5, 1, "-", UPPER),
    (whole, "lower", 0, 0.5, "--", LOWER),
    (close, "lower", 0, 0.04, "--", LOWER),
):
    effort, profit = loop(np.linspace(low, high, 501) * values[k], *lake_values)
    ax.plot(effort / 1e21, profit / 1e24, style, color=colour, label=name)
    ax.axhline(0, color=GREY, linewidth=0.8)
offsets = {"MEY₁": (-4, 6), "MEY₂": (-2, 8), "MEY₃": (-8, 2), "MEY₄": (14, -5)}
for (name, offset), stock in zip(offsets.items(), four_stocks(*lake_values), strict=True):
    point = np.array(loop(stock, *lake_values)) / (1e21, 1e24)
    whole.plot(*point, "o", color="#222222", label=name)
    label(whole, *point, name, offset=offset)
close.plot(*point, "o", color="#222222", label=name)
label(close, *point, "MEY₄: the greatest loss", offset=(0, -6))
close.plot(open_access.effort / 1e21, 0, "s", color=GREY, label="open access")
label(close, open_access.effort / 1e21, 0, "open access", offset=(-5, 5))
label(whole, 60, 310, "upper branch, stable", UPPER, offset=(-4, 4))
label(whole, 95, 90, "lower branch, unstable", LOWER, offset=(0, -4), ha="left")
whole.set(ylim=(-70, 600), xlim=(-8, 160), title="Both branches")
close.set(ylim=(-1.2, 1.6), title="The start of the lower branch, enlarged")
figure(
    fig,
    "four-values",
    Tex(
        r"Rent against effort at the depensation paper's values, where fishing is cheap. "
        r"$\text{MEY}_1$ is the top of the loop and $\text{MEY}_4$ its bottom. When fishing is "
        r"dear but can still pay, $\text{MEY}_2$ and $\text{MEY}_3$ take their places."
    ),
    "A loop of rent against effort with four marked points. MEY1 is at the top, MEY3 directly "
    "below it, and MEY2 directly above MEY4, which an enlargement shows in a dip below zero.",
)

# %% [markdown]
# Now move the cost. The two efforts slide together, meet at $c = pqk/2$, and part with their roles
# exchanged.


# %% tags=["hide-input"]
def draw_rent(cost):
    names, stocks = ("MEY₁", "MEY₂", "MEY₃", "MEY₄"), four_stocks(1, 1, 1, 1, cost)
    four = {name: loop(stock, 1, 1, 1, 1, cost) for name, stock in zip(names, stocks, strict=True)}
    gains = [profit for _, profit in four.values()]
    top, bottom = (
        " = ".join(names[i] for i in np.flatnonzero(np.isclose(gains, end)))
        for end in (max(gains), min(gains))
    )
    note = f"The peak is {top}, with a rent of {max(gains):.4f}."
    if cost >= 1:
        note = "No fishing pays, and the smaller effort is not positive."
    return Frame(
        {
            "upper branch": loop(shares[40:], 1, 1, 1, 1, cost),
            "lower branch, unstable": loop(shares[:41], 1, 1, 1, 1, cost),
        },
        points={name: [point] for name, point in four.items() if point[0] > 1e-9},
        note=f"{note} The trough is {bottom}, with {min(gains):.4f}.".replace("-", "−"),
    )


explorer(
    draw_rent,
    np.arange(4, 23) / 20,
    slider="Cost c",
    xlabel="Effort E",
    ylabel="Rent",
    caption=Tex("The four values as the cost changes. Here $r = k = q = p = 1$, so $pqk = 1$."),
    start=0.75,
)

# %% [markdown]
# So the author needed both roots. At Table 1's values the paper goes on with the right one. What it
# lacks is a comparison of the four rents, and the cost at which the answer changes.

# %% tags=["hide-input"]
best = lake.mey()
cheap_case, dear_case = ones | {c: 0.25}, ones | {c: 0.75}
greatest = cubic.xreplace({x: x_plus})


def is_greatest(i):
    """The paper's claim for one of the four values."""
    name = Tex(f"the rent at ${NAMES[i]}$, as a share of the greatest rent,")
    return (name, cubic.xreplace({x: mey_stock[i]}) / greatest, "==", 1)


def rent_on(branch, effort, at=values, digits=3):
    """The rent on a branch at an effort, in TeX."""
    return num(rent.xreplace({x: branch}).xreplace({E: effort}), at, digits)


def searched(i, model, relation=">", sign=1):
    """The greatest or the least rent by numerical search, against that at one of the four."""
    at = (model.growth.r, model.growth.k, model.q, model.price, model.cost)
    found = minimize_scalar(lambda z: -sign * model.steady_state(z * at[1]).profit, bounds=(0, 1))
    name = Tex(f"the {'greatest' if sign > 0 else 'least'} rent by a search, with $r = {at[0]}$,")
    return (name, -sign * found.fun, relation, loop(four_stocks(*at)[i - 1], *at)[1])


# %% tags=["hide-input"]
no_rule = Fails(
    "result",
    title="Only one of the four MEY values is the maximum, and the cost decides which",
    instead=Tex(
        r"The maximum is $\text{MEY}_1$ if $c \le pqk/2$, and $\text{MEY}_2$ if "
        r"$pqk/2 \le c < pqk$."
    ),
    check=Tex(
        rf"For $r = k = q = p = 1$ and $c = {dear_case[c]}$, the paper's formulas give "
        rf"$E_{{\text{{MEY}}1}} = {num(E_mey1, dear_case, 4)}$ and "
        rf"$E_{{\text{{MEY}}2}} = {num(E_mey2, dear_case, 4)}$. The rent $pH_1 - cE$ is "
        f"${rent_on(x1, E_mey1, dear_case, 2)}$ at the first, a loss, and "
        f"${rent_on(x1, E_mey2, dear_case, 2)}$ at the second. The two efforts meet at $c = 0.5$, "
        f"and at $c = {cheap_case[c]}$ the rents are ${rent_on(x1, E_mey1, cheap_case, 2)}$ and "
        f"${rent_on(x1, E_mey2, cheap_case, 2)}$. As a function of the stock, the rent is "
        "$rx(px - c/q)(1 - x/k)$. Its one peak lies above $k/2$, and so on the upper branch."
    ),
    correction=Tex(
        r"$\text{MEY}_1$ is the maximum if $c \le pqk/2$, and $\text{MEY}_2$ if "
        r"$pqk/2 \le c < pqk$."
    ),
    corrected=[lies_at(1, PEAK, cheap), slopes_at(1, strictly_dear), lies_at(2, PEAK, dear)],
    consequence=Tex(
        r"At Table 1's values $\text{MEY}_1$ is the right one, and it is the one that the "
        "paper carries into its conclusions. At a higher cost it can be a loss."
    ),
    second_route=searched(1, replace(unit, price=1, cost=0.75)),
)

# %% tags=["hide-input"]
audit.statement(
    "mey-four-values/mey1",
    "Section IV d",
    Tex(
        r"Both roots are efforts at maximum economic yield, and $\text{MEY}_1$ to $\text{MEY}_4$ "
        "are all maximum economic yields."
    ),
    claim=is_greatest(1),
    over=pays,
    at=dear_case,
    note="As a list of candidates the four would be right. But the text calls each a maximum, "
    "and does not compare their rents.",
    expect=no_rule,
)

# %% [markdown]
# At Table 1's values, [$\text{MEY}_2$](#check-mey-four-values--mey2) and
# [$\text{MEY}_3$](#check-mey-four-values--mey3) are not level points of the rent, and
# [$\text{MEY}_4$](#check-mey-four-values--mey4) makes the greatest loss.

# %% summary="The other three values" tags=["working", "hide-input"]
wrong_branch = {
    2: Fails(
        "result",
        title=Tex(r"$\text{MEY}_2$ is no maximum at Table 1's values"),
        instead=Tex(r"Keep it only for $pqk/2 \le c < pqk$."),
        check=Tex(
            rf"The rent $pH_1 - cE$ is ${rent_on(x1, E_mey2)}$ at $E_{{\text{{MEY}}2}} = "
            f"{num(E_mey2, digits=4)}$, and ${rent_on(x1, 1e22)}$ at $E = 10^{{22}}$."
        ),
        correction=Tex(r"It is the maximum if $pqk/2 \le c < pqk$, but fails equation 12 here."),
        corrected=[lies_at(2, PEAK, dear), slopes_at(2, strictly_cheap)],
        consequence="Only Table 3 uses it.",
        second_route=searched(2, lake),
        carried_from="mey-four-values/mey1",
    ),
    3: Fails(
        "result",
        title=Tex(r"$\text{MEY}_3$ is never a maximum"),
        instead="Leave it out.",
        check=Tex(
            rf"The rent $pH_2 - cE$ is ${rent_on(x2, E_mey1)}$ at $E_{{\text{{MEY}}1}} = "
            rf"{num(E_mey1, digits=4)}$, and ${rent_on(x2, 1.4e23)}$ at $E = {num(1.4e23)}$."
        ),
        correction=Tex(r"It fails equation 13 if $c < pqk/2$, and otherwise has the least rent."),
        corrected=[lies_at(3, TROUGH, dear), slopes_at(3, strictly_cheap)],
        consequence="Only Table 3 uses it.",
        second_route=searched(3, lake),
        carried_from="mey-four-values/mey1",
    ),
}

# %% tags=["working", "hide-input"]
untested = Fails(
    "result",
    title=Tex(r"$\text{MEY}_4$ is the harvest of least rent at Table 1's values"),
    instead="Leave it out: it is never a maximum.",
    check=Tex(
        rf"The rent $pH_2 - cE$ is ${rent_on(x2, E_mey2)}$ at $E_{{\text{{MEY}}2}} = "
        f"{num(E_mey2, digits=4)}$. It is higher on both sides: ${rent_on(x2, 5e21)}$ at "
        f"$E = {num(5e21)}$, and ${rent_on(x2, 1e22)}$ at $E = 10^{{22}}$."
    ),
    correction=Tex(
        r"If $c \le pqk/2$, as here, it does solve equation 13, but has the least rent: the "
        "paper does not test the second derivative. At a higher cost it fails that equation."
    ),
    corrected=[lies_at(4, TROUGH, cheap), slopes_at(4, strictly_dear)],
    consequence="It solves equation 13, but as a minimum. Only Table 3 uses it.",
    second_route=searched(4, lake, "==", sign=-1),
    carried_from="mey-four-values/mey1",
)
for i, fault in (wrong_branch | {4: untested}).items():
    audit.statement(
        f"mey-four-values/mey{i}",
        "Section IV d",
        Tex(f"${NAMES[i]}$ is a maximum economic yield, and Table 3 gives its value."),
        claim=is_greatest(i),
        over=pays,
        at=values,
        expect=fault,
    )

# %% [markdown]
# ## The tables
#
# <span id="table-2-s-formulas"></span>
#
# ### Table 1: the inputs cannot describe a lake
#
# The numbers that we have met are enormous, and two inputs make them so. In the logistic law,
# $r = 0.5$ a year would be an ordinary rate. With $a = 2$ it multiplies the *square* of the stock.
# Growth per head is then $rx(1 - x/k)$, and its peak, $rk/4$, is over $10^{12}$ a day.

# %% summary="The unit of $r$" tags=["working", "hide-input"]
audit.dimensions(
    "table-1/r-units",
    "Table 1",
    Tex("With $a = 2$, growth is a mass per day if $r$ is per kg per day."),
    left=fishery.growth(x),
    right="kg/day",
    units={r: "1/(kg*day)", x: "kg", k: "kg"},
    note=Tex("The table gives $r$ no unit, and calls it the intrinsic growth rate."),
    origin="ours",
)

# %% tags=["hide-input"]
refilled = lake.trajectory(0.01 * values[k], effort=0, times=1 / 86400) / values[k]
turnover, rescaled = fishery.growth(x_msy) / k, (fishery.growth(x) / x).subs(r, 2 / k)
audit.statement(
    "table-1/r-size",
    "Table 1",
    Tex("$r = 0.5$ and $k$ are estimates from the data of a real fish stock."),
    claim=("the daily MSY, counted in whole stocks at capacity,", turnover, "<", 1),
    cases=[{"r": values[r], "k": values[k]}],
    note="The test is ours: no real stock yields its whole capacity every day. With time in years, "
    "the same figure applies to each year.",
    expect=Fails(
        "conclusion",
        title=Tex("With $a = 2$, $r = 0.5$ is far too large for a real stock"),
        instead=Tex(
            "Estimate $r$ for this growth law. Growth per head that peaks at $0.5$ needs $r = 2/k$."
        ),
        check=Tex(
            f"Table 2's MSY, $4rk^2/27 = {num(turnover * k)}$ kg a day, is ${num(turnover)}$ "
            "times the capacity $k$. Growth per head, $rx(1 - x/k)$, peaks at $rk/4$."
        ),
        correction=Tex(
            "Estimate $r$ for this growth law. Growth per head that peaks at $0.5$ needs $r = 2/k$."
        ),
        corrected=[
            (Tex("growth per head with $r = 2/k$"), rescaled, "<=", sp.S.Half),
            (Tex("its value at $k/2$"), rescaled.subs(x, k / 2), "==", sp.S.Half),
        ],
        given=[],
        consequence=Tex(
            "Every effort, harvest and profit in the tables is in proportion to $r$, so none "
            "describes a real fishery. The formulas are unaffected."
        ),
        second_route=("the share of capacity regained from 1% in a second", refilled, ">", 0.99),
    ),
)

# %% [markdown]
# The capacity comes from the data of [Salilew (2016)](../book/references.md#salilew2016). We can
# hold it against the lake, which has 28 km³ of water under 3,600 km² of surface
# ([World Lake Database](../book/references.md#worldlakes)). Fish should weigh under a tenth as
# much as the water.

# %% tags=["hide-input"]
volume, surface = 28 * 10**9, 3600 * 10**6  # In m³ and m².
depth = values[k] / 1000 / surface  # Metres of fish, as dense as water.
economics = {symbol: sp.Rational(str(inputs[symbol])) for symbol in (p, q, c)}
smaller_k = [x < k, k <= 25 * volume]
too_dense = Fails(
    "conclusion",
    title="The capacity would fill nine tenths of the lake with fish",
    instead=Tex("Estimate $k$ anew, and $q$ with it."),
    check=Tex(
        f"Fish as dense as water, with the mass $k$, fill ${num(k / 1e12)}$ km³. That is "
        f"${num(k / 8e12, digits=2)}$ tonnes for each of 8 billion people. The lake holds 28 km³, "
        "a fact from outside the paper (World Lake Database, "
        "wldb.ilec.or.jp/Lake/AFR-217). With Table 1's $p$, $q$ and $c$, fishing pays only if "
        f"$k > c/(pq)$, which is still ${num(x_open / volume, digits=2)}$ kg in each m³."
    ),
    correction=Tex(
        "Estimate $k$ anew, and $q$ with it: at Table 1's $p$, $q$ and $c$, no steady fishing pays "
        "in a lake that holds 25 kg of fish per m³ or less."
    ),
    corrected=(
        Tex("the steady rent, at Table 1's $p$, $q$ and $c$,"),
        cubic.xreplace(economics),
        "<",
        0,
    ),
    given=smaller_k,
    consequence="The tables illustrate the formulas, and are not facts about Lake Tana.",
    second_route=("the depth in metres of that mass, spread over the lake,", depth, ">", 1),
)

# %% tags=["hide-input"]
audit.statement(
    "table-1/k-size",
    "Table 1",
    Tex(r"The capacity $k = 2.57 \times 10^{13}$ kg is an estimate for Lake Tana."),
    claim=("the mass of fish, in kg per m³ of lake,", k / volume, "<", 100),
    cases=[{"k": values[k]}],
    note=Tex(
        "The test is ours. We have not seen the author's earlier study, from whose data $k$ is "
        "estimated. One copy garbles the power of ten; the other, and Table 4, have "
        "$10^{13}$."
    ),
    expect=too_dense,
)

# %% [markdown]
# ### Tables 2 to 4: the arithmetic is right
#
# We recompute every cell from our own formulas. A cell that differs in its last digits is marked
# *rounding* if the digits were cut off, or if some $k$ and $q$ that round to Table 1's would give
# it. Neither is an error. But right arithmetic is not yet a right answer, so each cell also names
# the failure that it *rests on*: the choice of branch or root, or Table 1's inputs.
#
# Table 2's plain "MEY" is $\text{MEY}_1$, the right choice there, since fishing is cheap. Its plain
# "OAY" is $\text{OAY}_1$, which [is right only when fishing is dear](#check-table-2-formulas--oay).

# %% summary="Table 2" tags=["working", "hide-input"]
short = {
    "A": f"({AB['A']})/(3 k q)",
    "B": "c k/(p q) * (1 - c/(p q k))",
    "phi": "A + sqrt(A^2 - B)",
}
short_forms = ("r phi/(3 q)", "phi (k r + sqrt((k r)^2 - 4 k r^2 phi/3))/6")
tabled = [read_formula(form, inputs, parts=short) for form in short_forms]
at_peak = [E_plus, fishery.growth(x_plus)]
audit.statement(
    "table-2-formulas",
    "Table 2",
    Tex(
        r"The formulas for the effort and the harvest at maximum economic yield, if $c \le pqk/2$."
    ),
    claim=("the pair at the peak", at_peak, "==", tabled),
    given=[cheap],
    note="The table uses them at Table 1's values, which meet that condition, but does not state "
    "it. At a higher cost they are wrong, and the smaller root is needed.",
)

# %% tags=["working", "hide-input"]
printed_oay = read_formula(
    "c (1 - c/(p q k)) (k r + sqrt((k r)^2 - 4 r^2 B))/(2 p q)", inputs, parts=short
)
oay_ratio = ("the table's OAY over the harvest at zero rent", printed_oay / fishery.growth(x_open))
lower_ratio = ("the lower branch's harvest over that", OAY2 / fishery.growth(x_open))
overstated = float(printed_oay.xreplace(values)) / open_access.harvest
audit.statement(
    "table-2-formulas/oay",
    "Table 2",
    "The formula for OAY, which is the upper branch's, gives the open-access yield.",
    claim=(*oay_ratio, "==", 1),
    over=pays,
    at=values,
    expect=Fails(
        "result",
        title="Table 2's OAY is the harvest of the wrong branch",
        instead=Tex(r"A minus sign before the root, since $c < pqk/2$."),
        check=Tex(
            rf"Zero rent needs a harvest of $cE_\text{{OAY}}/p = {num(c * E_open / p)}$. The "
            f"formula gives ${num(printed_oay)}$, and with a minus sign ${num(OAY2)}$."
        ),
        correction=Tex(r"It is right if $c \ge pqk/2$. Below that, the root takes a minus sign."),
        corrected=[(*oay_ratio, "==", 1, [dear]), (*lower_ratio, "==", 1, [cheap])],
        consequence="The OAY of Tables 2 and 4, and its profit, are not those of open access.",
        second_route=(
            "its value over the open-access yield, found numerically,",
            overstated,
            ">",
            2,
        ),
        carried_from="open-access-branches",
    ),
)

# %% tags=["working", "hide-input"]
quantities = {  # Each row's name in the paper, its formula, and the failure that it rests on.
    "EMSY": (r"E_\text{MSY}", E_msy, "table-1/r-size"),
    "MSY1": (r"\text{MSY}_1", H1.subs(E, E_msy), "table-1/r-size"),
    "MSY2": (r"\text{MSY}_2", H2.subs(E, E_msy), "msy-lower-branch"),
    "EOAY": (r"E_\text{OAY}", E_open, "table-1/r-size"),
    "OAY1": (r"\text{OAY}_1", OAY1, "open-access-branches"),
    "OAY2": (r"\text{OAY}_2", OAY2, "table-1/r-size"),
    "EMEY1": (r"E_{\text{MEY}1}", E_mey1, "table-1/r-size"),
    "EMEY2": (r"E_{\text{MEY}2}", E_mey2, "mey-four-values/mey2"),
    "MEY1": (NAMES[1], mey_yield[1], "table-1/r-size"),
    **{f"MEY{i}": (NAMES[i], mey_yield[i], f"mey-four-values/mey{i}") for i in (2, 3, 4)},
}
formulas = {row: formula for row, (_, formula, _) in quantities.items()}
resting = {row: failure for row, (_, _, failure) in quantities.items()}
main = {row: Tex(rf"$E_\text{{{row[1:4]}}}$") for row in ("EMSY", "EOAY", "EMEY1")}
main |= {row: row[:3] for row in ("MSY1", "OAY1", "MEY1")}
either = ("holds", "rounding")


def one_column(rows, cells):
    """A table's printed cells, from one line of them."""
    return {row: [cell] for row, cell in zip(rows, cells.split(", "), strict=True)}


# %% tags=["working", "hide-input"]
table_2 = "1.3 × 10²³, 1.7 × 10²², 1.29 × 10²³, 4.9 × 10²⁵, 91.4 × 10²³, 48.9 × 10²⁴"
audit.table(
    "table-2",
    "Table 2",
    "The three efforts and their harvests.",
    printed=one_column(main, table_2),
    derived={row: [formulas[row]] for row in main},
    labels=main,
    inputs=inputs,
    rests_on={row: resting[row] for row in main},
)

# %% tags=["hide-input"]
rates = (0.5, 1, 2)
printed_table_3 = {
    "EMSY": ["1.3 × 10²³", "2.6 × 10²³", "5.20 × 10²³"],
    "MSY1": ["4.89 × 10²⁵", "9.795 × 10²⁵", "19.59 × 10²⁵"],
    "MSY2": ["2.45 × 10²⁵", "4.898 × 10²⁵", "9.795 × 10²⁵"],
    "EOAY": ["1.67 × 10²²", "3.336 × 10²²", "6.67 × 10²²"],
    "OAY1": ["91.47 × 10²³", "182.94 × 10²³", "365.885 × 10²³"],
    "OAY2": ["2.77 × 10²³", "5.53 × 10²³", "11.07 × 10²³"],
    "EMEY1": ["1.29 × 10²³", "2.58 × 10²³", "5.162 × 10²³"],
    "EMEY2": ["8.4 × 10²¹", "16.81 × 10²¹", "33.62 × 10²¹"],
    "MEY1": ["48.97 × 10²⁴", "97.94 × 10²⁴", "195.885 × 10²⁴"],
    "MEY2": ["46.79 × 10²³", "93.58 × 10²³", "187.156 × 10²³"],
    "MEY3": ["23.94 × 10²⁴", "47.88 × 10²⁴", "95.75 × 10²⁴"],
    "MEY4": ["6.92 × 10²²", "13.84 × 10²²", "27.68 × 10²²"],
}
audit.table(
    "table-3",
    "Table 3",
    Tex("Efforts and harvests for three values of $r$."),
    columns=[f"r = {value}" for value in rates],
    printed=printed_table_3,
    derived={
        row: [formulas[row].xreplace({r: sp.Rational(at)}) for at in rates] for row in quantities
    },
    labels={row: Tex(f"${name}$") for row, (name, _, _) in quantities.items()},
    inputs={symbol: inputs[symbol] for symbol in (k, q, p, c)},
    expect=either,
    rests_on=resting,
)

# %% [markdown] summary="The inputs that the author used, and Table 4" tags=["working"]
# We can do better than "some $k$ and $q$". The paper prints the revenue at MSY, $4prk^2/27$, to
# eight digits, and the effort $2rk/(9q)$ to seven. Solving those two for $k$ and $q$ recovers the
# values that its author seems to have used.

# %% tags=["working"]
known = {r: values[r], p: values[p]}
k_used = max(sp.roots((p * fishery.growth(x_msy)).subs(known) - 53.877549e25, k))
q_used = (q * E_msy).subs(known).subs(k, k_used) / 1.300443e23
say(
    rf"They are $k = {k_used / 1e13:.7f} \times 10^{{13}}$ and "
    rf"$q = {q_used * 1e11:.6f} \times 10^{{-11}}$."
)


# %% tags=["working", "hide-input"]
def units_off(cell, row, value):
    """How far a printed cell is from its value under those inputs, in units of its last digit."""
    digits, power = cell.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")).split(" × 10")
    ours = float(formulas[row].xreplace(values | {r: value, k: k_used, q: q_used}))
    return abs(ours / 10 ** int(power) - float(digits)) * 10 ** len(digits.partition(".")[2])


distances = [
    units_off(cell, row, value)
    for row, cells in printed_table_3.items()
    for cell, value in zip(cells, rates, strict=True)
]
audit.statement(
    "unrounded-inputs",
    "Table 3",
    Tex("One $k$ and $q$ that round to Table 1's fit all 36 cells, to 1 in the last digit."),
    claim=[
        ("the largest distance, in those units,", max(distances), "<", 1),
        (Tex("the verdict on Table 1's $k$"), compare(inputs[k], k_used).verdict, "==", "holds"),
        (Tex("the verdict on Table 1's $q$"), compare(inputs[q], q_used).verdict, "==", "holds"),
    ],
    cases=[{"k": float(f"{k_used:.7e}"), "q": float(f"{q_used:.6e}"), "p": 11, "c": 182.5}],
    origin="ours",
)

# %% tags=["working", "hide-input"]
table_4 = one_column("rcpqk", "0.5, 182.5, 11, 2.1 × 10⁻¹¹, 2.5 × 10¹³") | one_column(
    main, "1.3 × 10²³, 1.6 × 10²², 1.2 × 10²³, 4.8 × 10²⁵, 91.4 × 10²³, 48.9 × 10²⁴"
)
harvest_labels = {f"{aim}1": Tex(rf"$H(E_\text{{{aim}}})$") for aim in ("MSY", "OAY", "MEY")}
audit.table(
    "table-4",
    "Table 4",
    "The inputs and main results again, mostly cut to two digits.",
    printed=table_4,
    derived={str(symbol): [symbol] for symbol in inputs} | {row: [formulas[row]] for row in main},
    labels={str(symbol): Tex(f"${symbol}$") for symbol in inputs} | main | harvest_labels,
    inputs=inputs,
    expect=either,
    rests_on={row: resting[row] for row in main} | {"r": "table-1/r-size", "k": "table-1/k-size"},
)

# %% [markdown] summary="The profits, the efforts and the value of the stock" tags=["working"]
# The paper turns these into three profits by [equation 9](#equation-9), repeats the efforts with
# more digits, and values the whole stock at $pk$.

# %% tags=["working", "hide-input"]
accounts = {
    aim: [revenue, cost, revenue - cost]
    for aim, effort in (("MSY", "EMSY"), ("OAY", "EOAY"), ("MEY", "EMEY1"))
    for revenue, cost in [(p * formulas[f"{aim}1"], c * formulas[effort])]
}
audit.table(
    "profits",
    "Section V c",
    "Revenue, cost and profit in birr, on the upper branch. The middle row is rightly summed, but "
    "it is not open access, where revenue equals cost and the profit is zero.",
    columns=["Revenue", "Cost", "Profit"],
    printed={
        "MSY": ["53.877549 × 10²⁵", "237.330848 × 10²³", "51.50424 × 10²⁵"],
        "OAY": ["1006.1903 × 10²³", "30.44 × 10²³", "975.7503 × 10²³"],
        "MEY": ["538.684 × 10²⁴", "235.5227436 × 10²³", "515.13173 × 10²⁴"],
    },
    derived=accounts,
    inputs=inputs,
    expect=either,
    rests_on=dict.fromkeys(("MSY", "MEY", "oay-cost"), "table-1/r-size")
    | dict.fromkeys(("oay-revenue", "oay-profit"), "open-access-branches"),
)

# %% tags=["working", "hide-input"]
printed_efforts = one_column(
    ("EMSY", "EOAY", "EMEY1"), "1.300443 × 10²³, 0.1668069 × 10²³, 1.2905355813 × 10²³"
)
audit.table(
    "efforts",
    "Section VI",
    "The three efforts.",
    printed=printed_efforts,
    derived={row: [formulas[row]] for row in printed_efforts},
    labels={row: main[row] for row in printed_efforts},
    inputs=inputs,
    expect=either,
    rests_on="table-1/r-size",
)

# %% tags=["working", "hide-input"]
audit.number(
    "stock-value",
    "Section VI",
    Tex("The price of the whole stock, $pk$, in birr."),
    printed="28.2 × 10¹³",
    derived=p * k,
    inputs=inputs,
    expect="rounding",
    rests_on="table-1/k-size",
)

# %% [markdown]
# ## Is there overfishing?
#
# The paper's last section says that there is, and gives two arguments.

# %% [markdown] summary="What is right in that section" tags=["working"]
# Two of its remarks on the way are right.

# %% tags=["working", "hide-input"]
audit.statement(
    "diminishing-returns",
    "Section VI",
    "Each added unit of effort brings less catch than the last, on the upper branch.",
    claim=(Tex("$d^2H_1/dE^2$"), H1.diff(E, 2), "<", 0),
    over=below_fold,
)

# %% tags=["working", "hide-input"]
per_r = [effort.xreplace({r: u * r}) / effort for effort in (E_msy, E_open, E_mey1, E_mey2)]
together = [root.xreplace({r: u * r, E: u * E}) - root for root in (x1, x2)]
audit.statement(
    "rates-alike",
    "Section VI",
    Tex("One column of Table 3 can stand for all three: its entries are in proportion to $r$."),
    claim=[
        (Tex("the factor on each effort, if $r$ is multiplied by $u$,"), per_r, "==", u),
        (Tex("the change in each steady stock, if $r$ and $E$ grow together,"), together, "==", 0),
    ],
    over=pays | below_fold,
)

# %% tags=["working", "hide-input"]
three_rates = [{str(symbol): at for symbol, at in values.items()} | {"r": at} for at in rates]
audit.statement(
    "efforts-exceed-k",
    "Section VI",
    Tex("As bare numbers, the three efforts are greater than $k$."),
    claim=[(main[row], formulas[row], ">", k) for row in printed_efforts],
    cases=three_rates,
    rests_on="table-1/r-size",
)

# %% [markdown]
# ### Effort against capacity
#
# Its main argument is that all three efforts are greater than $k$, and that there is therefore
# overfishing. But effort is not an amount of fish, and its size depends on the unit that one counts
# it in. The stock feels only the product $qE$. Count effort in fleets of $u$ units each: then $E$
# is $u$ times smaller, $q$ and $c$ are $u$ times larger, and nothing in the water changes.

# %%
fleets = replace(lake, q=lake.q * 1e12, cost=lake.cost * 1e12).mey()
table(
    [
        [name, state.effort, state.effort > values[k], state.harvest]
        for name, state in (("The paper's", best), ("Fleets", fleets))
    ],
    ["Unit", "Effort", Tex("$E > k$"), "Harvest"],
    Tex("The same fishery at its maximum economic yield, in two units of effort: $u = 10^{12}$."),
    digits=3,
)

# %% [markdown]
# The paper defines overfishing as catching fish faster than they reproduce, $qEx > f(x)$. Even if
# we grant it the units, an effort above $k$ does not imply that.

# %% tags=["hide-input"]
growing = values | {E: 1e22, x: 1e13}
test_ratios = [E / E_msy, x1 / x_msy]
in_fleets = [ratio.xreplace({q: u * q, E: E / u}) for ratio in test_ratios]
unlike_units = Fails(
    "conclusion",
    title="An effort greater than the capacity does not show overfishing",
    instead=Tex(
        r"The usual test: is the observed effort above $E_\text{MSY}$, or the stock below the MSY "
        "stock, $2k/3$?"
    ),
    check=Tex(
        f"At $E = 10^{{22}} > k$ and $x = 10^{{13}}$, the catch $qEx = {num(q * E * x, growing)}$ "
        f"is below the growth $f(x) = {num(fishery.growth(x), growing)}$. If instead "
        "effort has a unit of its own, the comparison depends on that unit. In one $10^{12}$ times "
        f"as large, the same fishery has $q = {num(1e12 * q, digits=4)}$ and "
        rf"$E_\text{{MSY}} = {num(E_msy / 1e12)} < k$."
    ),
    correction="Effort is above capacity there, and yet the stock grows. Compare effort with "
    "the MSY effort, and stock with the MSY stock: the unit of effort moves neither ratio.",
    corrected=(
        Tex("that pair of ratios, with effort in a unit $u$ times as large,"),
        in_fleets,
        "==",
        test_ratios,
    ),
    over=below_fold,
    consequence="The comparison says nothing about overfishing, either way.",
    second_route=[
        (
            Tex("$E/k$ at MEY, in a unit $10^{12}$ times as large,"),
            fleets.effort / values[k],
            "<",
            1,
        ),
        ("the ratio of the two units' harvests", fleets.harvest / best.harvest, "==", 1),
    ],
)

# %% tags=["hide-input"]
excess = ("catch less growth", -rate)
audit.statement(
    "effort-vs-capacity",
    "Section VI",
    "Effort is greater than the carrying capacity, and therefore there is overfishing, which the "
    "paper defines as catching fish faster than they reproduce.",
    claim=(*excess, ">", 0),
    given=[k < E],
    at={symbol: growing[symbol] for symbol in (E, x, r, k, q)},
    note="We take the kinder reading, of one day's effort, so that both sides are in kg.",
    expect=unlike_units,
)

# %% summary="The unit of effort" tags=["working", "hide-input"]
H = sp.Symbol("H", positive=True)
audit.dimensions(
    "effort-vs-capacity/label",
    "Section VI",
    Tex(
        "With Table 1's $p$ and $c$ per kg, one day's effort is in kg. That does not make it a "
        "stock, to be set against $k$."
    ),
    left=t * p * H / c,
    right="kg",
    units={t: "day", H: "kg/day", p: "birr/kg", c: "birr/kg"},
    new_units=["birr"],
    note=Tex(
        "This takes the kinder reading of “kg of fish”, as one day's amount of Table 2's kg per "
        "day. Effort has the unit of $pH/c$, since its cost is set against revenue."
    ),
)

# %% [markdown]
# ### Profit against the value of the stock
#
# The second argument is that each profit exceeds the price of the whole stock. That sets a flow, in
# birr a day, against an amount, in birr, so we take one day's profit. It then says that a day's
# catch outweighs the whole stock, and for any real stock that would be overfishing. It is not so
# here, because of [Table 1's impossible growth rate](#check-table-1--r-size).

# %% tags=["hide-input"]
light = lake.equilibria(growing[E])[-1]
flow_against_stock = Fails(
    "conclusion",
    title="At Table 1's values, a profit above the stock's price does not show overfishing",
    instead=Tex(
        r"The test is sound if $4rk/27 \le 1$, which Table 1 is far from. Use that of "
        "[[effort-vs-capacity]]."
    ),
    check=Tex(
        "On the upper branch at $E = 10^{22}$, a day's profit is "
        f"${rent_on(x1, growing[E])}$, "
        f"far above $pk = {num(p * k)}$. Yet the catch equals the growth, the effort is below "
        rf"$E_\text{{MEY}} = {num(E_mey1)}$, and the stock, ${num(x1, growing)}$, is above the MEY "
        f"stock, ${num(x_plus)}$."
    ),
    correction=Tex(
        "A day's profit is above the stock's price there, and yet the stock grows. The test is "
        r"sound if a day's MSY is at most the capacity, $4rk/27 \le 1$."
    ),
    corrected=(*excess, ">", 0),
    given=[rent > p * k, 4 * r * k <= 27],
    consequence="A day's catch does outweigh the whole stock. But the model's growth replaces "
    "it, so that points to Table 1's inputs, and not to overfishing.",
    second_route=[
        (
            Tex("the upper state's profit at $E = 10^{22}$"),
            light.profit,
            ">",
            values[p] * values[k],
        ),
        ("that effort over the MEY effort", light.effort / best.effort, "<", 1),
        ("its stock over the MEY stock", light.stock / best.stock, ">", 1),
    ],
    carried_from="table-1/r-size",
)

# %% tags=["hide-input"]
audit.statement(
    "profit-vs-stock-value",
    "Section VI",
    "Each profit is greater than the price of the whole stock, and therefore there is overfishing.",
    claim=(*excess, ">", 0),
    given=[rent > p * k],
    at=growing,
    note="We take one day's profit, so that both sides are in birr. The paragraph may mean "
    "economic overfishing: more effort or less stock than at MEY. It fails on that reading too.",
    expect=flow_against_stock,
)

# %% [markdown]
# ### By the paper's own definition
#
# Both arguments fail, but could the conclusion still be true? Whether catch exceeds growth depends
# on the stock as well as the effort. With the roots of [equation 5](#equation-5),
#
# $$ qEx - f(x) = \frac{r}{k}\,x\,(x - x_1)(x - x_2). $$
#
# So at an effort below the fold, catch exceeds growth in two cases. A stock above $x_1$ falls until
# it settles there, as a full stock does under even the lightest fishing. A stock below $x_2$ falls
# for good. But every harvest in the paper's tables is that of a steady state, where catch and
# growth are equal.

# %% tags=["hide-input"]
regimes = {"MSY": lake.msy(), "MEY": best, "Open access": open_access}
efforts = np.array([state.effort for state in regimes.values()])
ends_at = np.array([lake.trajectory(values[k], effort, times=1e-9) for effort in efforts])
catch_over_growth = lake.harvest(ends_at, efforts) / lake.growth(ends_at)
steady_excess = [-rate.xreplace({x: x1}).xreplace({E: formulas[row]}) for row in printed_efforts]
at_msy_state = values | {E: E_msy.subs(values), x: x_msy.subs(values)}

# %% tags=["hide-input"]
audit.statement(
    "overfishing",
    "Section VI",
    "On the earlier study's data, Table 3 shows overfishing at each of its three growth rates. The "
    "paper defines that as catching fish faster than they reproduce.",
    claim=("catch less growth, at the three efforts and their harvests,", steady_excess, ">", 0),
    cases=three_rates,
    note="Catch does exceed growth while a full stock falls to its steady state, but that is so "
    "of any fishing at all.",
    expect=Fails(
        "conclusion",
        title="The tables hold only steady states, in which catch does not exceed growth",
        instead="The tables give reference points, against which to set an observed effort and "
        "stock.",
        check=Tex(
            rf"At $E_\text{{MSY}} = {num(E_msy, digits=4)}$ the stock is $x_1 = "
            f"{num(x_msy, digits=4)}$. The catch $qEx_1$ is ${num(q * E * x, at_msy_state)}$, and "
            f"the growth $f(x_1)$ is ${num(fishery.growth(x), at_msy_state)}$. Equation 5 makes "
            "them equal for every harvest in Table 3."
        ),
        correction=Tex("Catch equals growth at both steady states, $x_1$ and $x_2$ of equation 5."),
        corrected=(*excess, "==", r / k * x * (x - x1) * (x - x2)),
        over=below_fold,
        consequence="The paper does not establish whether or not Lake Tana is overfished. Its "
        "worry may still be right: its model does predict a depleted stock under open access.",
        second_route=(
            "catch over growth, where each simulated stock ends,",
            catch_over_growth,
            "==",
            1,
        ),
        carried_from="effort-vs-capacity",
    ),
)

# %% [markdown]
# ### The usual test
#
# Managers use two ratios, which no change of units can move. There is *overfishing* when effort is
# above the MSY effort. A stock is *overfished* when it is below the MSY stock. The paper does not
# use this test, so what follows is ours.

# %% tags=["hide-input"]
msy = regimes["MSY"]
ratios = {name: (at.stock / msy.stock, at.effort / msy.effort) for name, at in regimes.items()}
table(
    [[name, *pair, pair[0] < 1, pair[1] > 1] for name, pair in ratios.items()],
    ["State", Tex(r"$x/x_\text{MSY}$"), Tex(r"$E/E_\text{MSY}$"), "Overfished", "Overfishing"],
    "The usual test of three steady states, at Table 1's values.",
    digits=4,
)

# %% tags=["hide-input"]
middle = (c - p * q * k / 3) * (2 * p * q * k / 3 - c)  # Positive between the two costs.
audit.statement(
    "overfishing/usual-test",
    "Section VI",
    Tex(
        "For $a = 2$, MEY has more stock and less effort than MSY. The steady "
        "state of open access, at the stock $b = c/(pq)$, is overfished if $b < 2k/3$. Its effort "
        "is above the MSY effort only if $k/3 < b < 2k/3$."
    ),
    claim=[
        ("the MEY stock", x_plus, ">", x_msy),
        ("the MEY effort", E_plus, "<", E_msy),
        ("the open-access stock", x_open, "<", x_msy, [c < 2 * p * q * k / 3]),
        ("its effort less MSY's", E_open - E_msy, "==", middle * r / (p**2 * q**3 * k)),
    ],
    over=pays,
    origin="ours",
)

# %% tags=["hide-input"]
fig, ax = subplots(xlabel="Stock ÷ MSY stock", ylabel="Effort ÷ MSY effort")
for name, low, style, colour in (("stable", 0.5, "-", UPPER), ("unstable", 0, "--", LOWER)):
    stocks = np.linspace(low, low + 0.5, 151) * values[k]
    effort = loop(stocks, *lake_values)[0]
    ax.plot(stocks / msy.stock, effort / msy.effort, style, c=colour, label=name)
ax.axhline(1, color=GREY, linewidth=0.8)
ax.axvline(1, color=GREY, linewidth=0.8)
for name, point in ratios.items():
    ax.plot(*point, "o", color="#222222", markersize=5, label=name)
label(ax, *ratios["MEY"], "MSY and MEY", offset=(6, 3))
label(ax, *ratios["Open access"], "open access", offset=(8, 0))
label(ax, 1, 0.5, "← overfished", GREY, offset=(-4, 0))
label(ax, 0, 1, "↑ overfishing", GREY, offset=(2, 3))
ax.set_ylim(0, 1.3)
figure(
    fig,
    "overfishing",
    "The steady states of Table 1's fishery, stable solid and unstable dashed. None of the three "
    "has effort above the MSY level, though open access leaves the stock far below it.",
    "MSY and MEY sit together on an arch of steady states, and open access lies near the origin.",
)

# %% [markdown]
# The low effort of open access is no comfort. That state is unstable, and boats that enter a full
# lake pass the MSY effort while they still make a profit. So at these values open access leads to
# overfishing, though not for the reason that the paper gives.
#
# To judge the lake itself, one needs its catches and an index of its stock, as in [the chapter on
# stock assessment](stock_assessment.py). An independent survey, [Dejen, Anteneh and Vijverberg
# (2017)](../book/references.md#dejen2017), reports that the catch per trip fell from 177 kg in 1993
# to 56 kg in 2010, and thinks that overfishing and the loss of habitat both contributed. The
# paper's argument fails, and its worry may still be right.

# %% summary="What has no check, and remarks for the author" tags=["working", "hide-input"]
for where, reason in {
    "Section I": "An introduction, with no mathematical claim.",
    "Section II's opening": "Its three kinds of growth model are definitions in words.",
    "The rest of Table 1": "Catchability, price and cost rest on data that we have not seen.",
    "Section VI's advice": "It is to reduce effort, but the paper reports no observed effort.",
}.items():
    audit.unchecked(where, reason)

# %% tags=["working", "hide-input"]
audit.remark(
    "Section IV a",
    Tex("The condition for $x_2$ to be stable is never met, so $x_2$ is always unstable."),
)
audit.remark(
    "Section IV b",
    Tex("$E = 0$ solves $dH_1/dE = 0$ only after squaring. The paper rightly discards it."),
)
audit.remark(
    "Section VI",
    "An independent survey finds that Lake Tana's catch per trip fell from 177 kg in 1993 to 56 kg "
    "in 2010 (Dejen, Anteneh and Vijverberg, 2017, doi:10.1002/ldr.2730; we read its abstract).",
)

# %% tags=["working", "hide-input"]
audit.overview(
    holds=Tex(
        "The solution of the growth equation, the steady states and their slopes, the MSY, the "
        "open-access effort, and the quadratic for the MEY with its roots are right. So is the "
        "arithmetic of every table. Some last digits differ because values are rounded or cut "
        "short: "
        f"$k = {num(k_used, digits=8)}$ and $q = {num(q_used, digits=7)}$ fit all of Table 3."
    ),
    model=[
        Tex("The stock follows equations 1 and 4:"),
        Tex(r"$dx/dt = f(x) - qEx, \quad f(x) = rx^a(1 - x/k).$"),
        Tex(
            "With $a = 2$ it rests on an upper branch (+) or a lower (−), by equations 5, 7 and 8:"
        ),
        Tex(r"$x_{1,2} = \dfrac{rk \pm \sqrt{(rk)^2 - 4rqkE}}{2r}, \quad H_{1,2} = qEx_{1,2}.$"),
        Tex("The rent is $pH - cE$. A check uses Table 1's values, below, unless it gives others."),
    ],
    symbols={
        x: "stock, kg",
        E: "fishing effort",
        k: Tex(f"capacity, ${num(k)}$ kg"),
        r: Tex(f"growth coefficient, ${num(r)}$"),
        q: Tex(f"catchability, ${num(q, digits=4)}$"),
        p: Tex(f"price of fish, ${num(p)}$ birr per kg"),
        c: Tex(f"cost of effort, ${num(c, digits=4)}$"),
        a: "strength of depensation",
    },
)

# %% [markdown]
# ## Corrected results
#
# - The even case's last partial fraction has [the coefficient
#   $1/k^{2n}$](#check-fractions-even--c), and equation 2 needs [a factor $k^a$ on its
#   integral](#check-eq-2--integral).
# - Of the two steady states under fishing, [the upper is stable](#check-stability-fished--upper)
#   and [the lower is not](#check-stability-fished--never).
# - [Equation 10 applies if $c \ge pqk/2$, and equation 11 if
#   $c \le pqk/2$](#check-open-access-branches).
# - [The maximum is $\text{MEY}_1$ if $c \le pqk/2$, and $\text{MEY}_2$ if
#   $pqk/2 \le c < pqk$](#check-mey-four-values--mey1).
#   At a higher cost, [no fishing pays](#check-mey-rule--no-profit).
#
# For $a = 2$, each reference point can be written with no choice of branch. Its effort is
# [equation B](#equation-B) at its stock, and its harvest is the growth there.

# %% tags=["hide-input"]
audit.statement(
    "corrected/msy",
    "Corrected results",
    Tex("For $a = 2$ there is one MSY: the greatest steady harvest is $4rk^2/27$, at $x = 2k/3$."),
    claim=[
        ("growth", fishery.growth(x), "<", 4 * r * k**2 / 27, [sp.Ne(x, 2 * k / 3)]),
        (Tex("growth at $2k/3$"), fishery.growth(2 * k / 3), "==", 4 * r * k**2 / 27),
    ],
    origin="ours",
)

# %% tags=["hide-input"]
audit.formula(
    "corrected/open-access",
    "Corrected results",
    Tex("For $a = 2$, the stock and the yield at which the rent is zero, as under open access."),
    name=[r"x_\text{OAY}", r"\text{OAY}"],
    printed=["b", "r b^2 (1 - b/k)"],
    parts=b,
    derived=[x_open, fishery.harvest(x_open, E_open)],
    over=pays,
    origin="ours",
)

# %% tags=["hide-input"]
audit.formula(
    "corrected/mey",
    "Corrected results",
    Tex("For $a = 2$, the stock at maximum economic yield, at every cost at which fishing pays."),
    name=r"x_\text{MEY}",
    printed="(k + b + sqrt(k^2 - k b + b^2))/3",
    parts=b,
    derived=x_plus,
    over=pays,
    origin="ours",
)

# %% tags=["hide-input"]
audit.statement(
    "corrected/fold",
    "Corrected results",
    Tex("For $a = 2$ the fold is one eighth above the MSY effort. Beyond it every stock shrinks."),
    claim=[
        ("the fold over the MSY effort", fold / E_msy, "==", sp.Rational(9, 8)),
        (Tex("$dx/dt$"), rate, "<", 0, [fold < E]),
    ],
    origin="ours",
)

# %% tags=["hide-input"]
audit.summary(strict=True)

# %% [markdown]
# ## What we learned
#
# - Depensation gives a fished stock a tipping point, and a fold beyond which it collapses. With
#   $a = 2$ the fold is only one eighth above the MSY effort, which leaves little room for error.
# - Where one effort has two steady states, choose the stock first. Each stock has one effort, and
#   no square root appears until the last step.
# - Squaring an equation joins its branches. Put each root back in, and test whether it is a peak.
#   Here the answer turns on the cost, so one table of values could not have shown it.
# - Compare like with like. A test that changes with the unit of effort says nothing about the fish.
#
# ## Try your own values
#
# Raise the cost until open access becomes stable, or change the strength of depensation.

# %%
mine = Fishery(Depensation(r=2e-3, k=1000, a=2), q=0.01, price=5, cost=10)
table(
    [
        [name, state.stock, state.effort, state.harvest, state.profit, state.stable]
        for name, state in zip(regimes, (mine.msy(), mine.mey(), mine.open_access()), strict=True)
    ],
    ["State", "Stock", "Effort", "Harvest", "Rent", "Stable"],
    "Your fishery.",
    digits=4,
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: the tipping point
#
# Take $a = 2$ and $r = k = q = 1$, and fish at the MSY effort. A bad year cuts the stock. How low
# may it fall and still recover, if the effort stays the same?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
at_msy_effort = [root.subs(E, E_msy).subs(ones) for root in (x1, x2)]
answers.number(
    "1",
    "Give the stock below which it cannot recover.",
    at_msy_effort[1],
    slips={
        "That is where the stock comes to rest. Take the other root.": at_msy_effort[0],
        "The branches meet there only at the fold, a greater effort.": x2.subs(E, fold).subs(ones),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The MSY effort is $2/9$, so in [equation 5](#equation-5) we have $\Delta = 1 - 8/9 = 1/9$, and
#
# $$ x_1 = \frac{1 + 1/3}{2} = \frac{2}{3}, \quad x_2 = \frac{1 - 1/3}{2} = \frac{1}{3}. $$
#
# The stock recovers from anywhere above $1/3$, which is half of the MSY stock, and dies out from
# anywhere below.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert at_msy_effort[1] == sp.Rational(1, 3)
ends = unit.trajectory([0.33, 0.34], unit.msy().effort, times=500)
assert np.allclose(ends, [0, 2 / 3], atol=1e-6)
say(f"Simulated stocks that start at 0.33 and 0.34 end at {ends[0]:.3f} and {ends[1]:.3f}.")

# %% [markdown]
# ### Exercise 2: Find the slip
#
# With $a = 2$ and $r = k = q = 1$, a student looks for the effort at which the *stable* stock is
# $1/5$:
#
# 1. $\frac{1}{2}\left(1 + \sqrt{1 - 4E}\right) = \frac{1}{5}$, so $\sqrt{1 - 4E} = -\frac{3}{5}$.
# 2. Squaring, $1 - 4E = \frac{9}{25}$.
# 3. So $E = \frac{4}{25}$ holds the stock stable at $1/5$.
#
# Where does this go wrong, and what does that effort really do?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
wanted, tried = sp.Rational(1, 5), ones | {E: sp.Rational(4, 25)}
needed_root = 2 * wanted - 1
answers.step(
    "2a",
    "Which is the first step that does not follow from the one before?",
    [
        needed_root == -sp.Rational(3, 5),
        needed_root**2 == discriminant.subs(tried),
        x1.subs(tried) == wanted,
    ],
    hints={
        1: "That algebra is right, though what it asks of a square root should worry you.",
        2: "Equal things have equal squares. But squaring can add a root, so look at what follows.",
    },
)
answers.number(
    "2b",
    Tex("At which positive stock does the effort $4/25$ hold the fishery stable?"),
    x1.subs(tried),
    slips={"That steady state is the unstable one.": x2.subs(tried)},
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 3 does not follow. A square root is never negative, so the equation of step 1 has no
# solution. Squaring brings in a root of the other branch, and step 3 does not put it back to test
# it. With $E = 4/25$ the square root is $+3/5$, so
#
# $$ x_1 = \frac{1 + 3/5}{2} = \frac{4}{5}, \quad x_2 = \frac{1 - 3/5}{2} = \frac{1}{5}. $$
#
# The stock $1/5$ is the unstable state. No effort holds a positive stock below $1/2$ stable.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
tipping, resting_state = unit.equilibria(4 / 25)[1:]
assert np.allclose([tipping.stock, resting_state.stock], [1 / 5, 4 / 5])
assert resting_state.stable and not tipping.stable
say(f"A numerical search finds {tipping.stock:.1f} unstable and {resting_state.stock:.1f} stable.")

# %% [markdown]
# ### Exercise 3: how narrow can the margin be?
#
# For any $a > 1$, find the ratio of the effort at the fold to the MSY effort. What happens to it as
# depensation gets stronger? What would you advise a manager who is unsure of $a$?


# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
def fold_over_msy(quantity):
    """A function of the stock at the fold, over its value at the MSY stock."""
    return (quantity.subs(x, y0) / quantity.subs(x, peak)).subs({r: 1, k: 1})


margin = fold_over_msy(growth / x)
answers.formula(
    "3",
    Tex(r"Give $E_\text{fold}/E_\text{MSY}$ in terms of $a$."),
    margin,
    over={a: (1.1, 6)},
    slips={
        "That is the ratio of the harvests. Effort follows growth per head.": fold_over_msy(growth),
        "That is the ratio of the stocks. Which effort holds each?": fold_over_msy(x),
        Tex("That is so only for $a = 2$."): margin.subs(a, 2),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The effort that holds a stock is its growth per head over $q$:
#
# $$ E(x) = \frac{r}{q}\,x^{a-1}\left(1 - \frac{x}{k}\right). $$
#
# The fold is the largest such effort, at $y_0 = (a - 1)k/a$. The MSY stock is $ak/(a + 1)$.
# Dividing the two efforts,
#
# $$ \frac{E_\text{fold}}{E_\text{MSY}} = \frac{a+1}{a}\left(1 - \frac{1}{a^2}\right)^{a-1}. $$
#
# Its logarithm has the slope $\ln(1 - 1/a^2) + 1/(a^2 + a)$, which is negative because
# $\ln(1 - z) < -z$. So the ratio falls, from 2 near $a = 1$ towards 1. The stronger the
# depensation, the less room there is for error: a manager in doubt should aim well below the MSY
# effort and watch the stock.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
answer = (a + 1) / a * (1 - 1 / a**2) ** (a - 1)
margins = {n: float(margin.xreplace({a: n})) for n in (1.1, 2, 3, 5, 10)}
assert np.allclose(list(margins.values()), [float(answer.subs(a, n)) for n in margins])
log_slope = sp.expand_log(sp.log(answer), force=True).diff(a)
assert sp.cancel(log_slope - sp.log(1 - 1 / a**2) - 1 / (a**2 + a)) == 0
table(margins.items(), [a, Tex(r"$E_\text{fold}/E_\text{MSY}$")], "The margin narrows.", digits=4)
