# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # From two stages to free effort
#
# *This chapter audits no paper.* The [harvest strategies report](harvest_strategies.py) lets the
# fishing rate change once, and ends by asking whether more stages would catch more. They can.
# Given time, boats and a stock that can recover, the best plan of all for its models is simple:
# get to the stock that grows fastest, stay there, and fish it down at the end. We derive that
# plan. Its last step can ruin the stock, so we also ask what it costs to forbid it.
#
# The plan is known: [Clark and Munro (1975)](../book/references.md#clark1975) treated a fishery by
# optimal control, and [Spence and Starrett (1975)](../book/references.md#spence1975) showed that
# it is best to go to the target stock as fast as possible. What we add is its yield under the
# report's three laws, and how near a few equal stages come to it.

# %% tags=["hide-input"]
import numpy as np
import sympy as sp
from scipy.integrate import quad

from fishlib import Allee, Depensation, Fishery, Logistic, answers, best_schedule
from fishlib.display import COLOURS, Tex, equation, figure, label, say, subplots, table

BLUE, RED, GREY = COLOURS[0], COLOURS[1], COLOURS[-1]

# %% [markdown]
# ## The problem
#
# As in the report, a stock $n$ is a share of capacity. It starts at $n_0$, grows at the rate
# $g(n)$, and is fished at a rate $f(t)$ that we may choose between 0 and $f_\text{max}$. (In the
# primer these are $F$ and $qE$.) We want the greatest *yield* $Y$, the whole catch up to a last day
# $T$, the *horizon*. With a dot for $d/dt$,
#
# $$ \dot n = g(n) - fn, \qquad Y = \int_0^T f n \, dt. \tag{1} $$
#
# Unless we say otherwise, $f_\text{max} = 1$ and $T = 10$. We take the report's three growth laws:
#
# $$ \begin{aligned} \text{logistic:} \quad g &= n(1 - n), \\
# \text{skewed:} \quad g &= n^2(1 - n), \\
# \text{Allee:} \quad g &= n(n - a)(1 - n). \end{aligned} $$
#
# The Allee stock dies out below its threshold, $a = 0.1$. Each law has one peak, at a stock $n^*$.
# The growth there, $g^* = g(n^*)$, is the most that can be caught for ever, the *maximum
# sustainable yield* (MSY). The rate that takes just that is $f^* = g^*/n^*$.

# %%
models = {
    "Logistic": Fishery(Logistic(r=1, k=1)),
    "Skewed": Fishery(Depensation(r=1, k=1, a=2)),
    "Allee": Fishery(Allee(r=0.1, k=1, threshold=0.1)),
}
allee, horizon = models["Allee"], 10
peaks = {name: model.msy() for name, model in models.items()}
table(
    [[name, peak.stock, peak.harvest, peak.effort] for name, peak in peaks.items()],
    ["Model", Tex("$n^*$"), Tex("$g^*$"), Tex("$f^*$")],
    "The best steady fishery under each law.",
    digits=4,
)

# %% [markdown]
# Why not just fish at $f^*$? Every fish that is caught was either there at the start or grew later.
# Put $fn = g(n) - \dot n$ into the yield, and that becomes
#
# $$ Y = n_0 - n(T) + \int_0^T g(n) \, dt. \tag{2} $$
#
# So there are two aims. One is to keep the stock where it grows fast, and the other is to leave
# little behind. The steady rate $f^*$ looks only to the first, and only in the long run.
#
# ## Mine it, or let it rebuild?
#
# A single constant rate must serve both aims, and the compromise can fall on either side of $f^*$.

# %%
constant = {start: best_schedule(allee, start, horizon, 1, 1).efforts[0] for start in (1, 0.4, 0.2)}
assert constant[0.4] < peaks["Allee"].effort < constant[1] < constant[0.2]
say(
    f"For the Allee stock, $f^* = {peaks['Allee'].effort:.3f}$. From capacity the best constant "
    f"rate is higher, ${constant[1]:.3f}$, to take some of the standing stock. From $n_0 = 0.4$ it "
    f"is lower, ${constant[0.4]:.3f}$, to let the stock rebuild. From $n_0 = 0.2$ rebuilding is "
    f"too slow to pay, and the best rate is ${constant[0.2]:.3f}$: the stock is *mined*."
)

# %% [markdown]
# With more time, both choices can be peaks of the same curve, and at some start they tie. [Skiba
# (1978)](../book/references.md#skiba1978) found such a start for long-run plans. A search that
# only climbs could stop on the lower peak, so ours surveys the whole range first.

# %% tags=["hide-input"]
rates = np.linspace(0, 1, 1001)
hills = {start: allee.total_yield(start, rates, horizon=20) for start in (0.15, 0.16, 0.17)}
tops = {start: best_schedule(allee, start, 20, stages=1, max_effort=1) for start in hills}

fig, ax = subplots(xlabel="Fishing rate f (per unit time)", ylabel="Yield Y (capacities)")
for (low, hill), colour in zip(hills.items(), COLOURS, strict=False):
    ax.plot(rates, hill, color=colour, label=f"from {low}")
    ax.plot(tops[low].efforts, tops[low].total_yield, "o", c=colour, label=f"best from {low}")
    label(ax, 1, hill[-1], f"from {low}", colour, offset=(7, 0), fontsize=9)
label(ax, tops[0.17].efforts[0], tops[0.17].total_yield, "rebuild", offset=(7, 0))
label(ax, 1, hills[0.17][-1], "mine", offset=(-2, 6))
ax.set_ylim(0.08)
figure(
    fig,
    "two-peaks",
    Tex(
        "The yield of the Allee stock over $T = 20$, from three starts. A small change in the "
        "start moves the best rate (dots) from one end of the range to the other."
    ),
    "Each curve has a narrow peak at a low rate, then a dip, then a slow rise to the highest rate. "
    "The narrow peak is the higher, except from the smallest start.",
)

# %% [markdown]
# ## More stages
#
# Now cut the horizon into $N$ equal stages, each with its own rate, and search for the best $N$
# rates. No such plan can beat *free effort*, where the rate may change at any moment. That sets a
# ceiling, which the next section derives. We try each law from a low start and from capacity.

# %%
starts, counts = (0.2, 1), (1, 2, 4, 5, 8, 16)
cases = [(name, start) for name in models for start in starts]
free = {case: best_schedule(models[case[0]], case[1], horizon, None, 1) for case in cases}
staged = {
    (name, start): {N: best_schedule(models[name], start, horizon, N, 1) for N in counts}
    for name, start in cases
}

# %% tags=["hide-input"]
shares = {
    case: {N: plan.total_yield / free[case].total_yield for N, plan in staged[case].items()}
    for case in cases
}
fig, axes = subplots(2, xlabel="Number of stages N", ylabel="Share of the ceiling (%)")
for ax, first in zip(axes, starts, strict=True):
    for law, colour, shift in zip(models, COLOURS, (0, 5, -5), strict=False):
        per_cent = [100 * share for share in shares[law, first].values()]
        ax.plot(np.log2(counts), per_cent, "o-", color=colour, markersize=4, label=law)
        label(ax, 0, per_cent[0], law, colour, offset=(-6, shift if first < 1 else 0), va="center")
    ax.axhline(100, color=GREY, linewidth=0.8)
    ax.set_xticks(np.log2(counts), labels=counts)
    ax.margins(y=0.14)
    ax.set(xlim=(-0.85, 4.2), title=f"From a start of {first}")
figure(
    fig,
    "stages",
    Tex(
        "The best yield with $N$ stages, as a share of that with free effort. The two panels have "
        "different scales: under each law, the low start has more to gain."
    ),
    "In both panels three curves climb to nearly 100 per cent by five stages. From the low start, "
    "two of them begin near 30 per cent and dip a little at eight stages.",
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
worst = {N: min(shares[case][N] for case in cases) for N in counts}
long_five, long_free = (best_schedule(allee, 0.2, 40, N, 1).total_yield for N in (5, None))
assert all(np.diff([shares[name, 1][N] for N in (1, 2, 4)], 2) > 0 for name in models)
say(
    f"In the worst of these six cases, one stage takes {worst[1]:.0%} of the ceiling, two take "
    f"{worst[2]:.0%}, five {worst[5]:.1%} and sixteen {worst[16]:.1%}. Five is no magic number, "
    "for a longer horizon can make the stages clumsy: over $T = 40$, five take only "
    f"{long_five / long_free:.0%} from the low Allee stock.\n\n"
    "From capacity, the second stage adds less than the step from two to four. We shall see that "
    "the best plan fishes hard at *both* ends and gently between, and two stages cannot do that."
)

# %% [markdown]
# ## Free effort
#
# We must now choose a rate for every instant, and each choice changes all the later ones. The way
# through is to put a price on the future, so that each instant can be decided by itself.
#
# ### What a fish in the sea is worth
#
# Let $\lambda(t)$ be the extra yield, from time $t$ to the horizon, that one more unit of stock
# would bring. This is the stock's *shadow price*. A fish in the boat is worth 1, and a fish in the
# sea is worth $\lambda$. We do not know $\lambda$ yet, but suppose that we did.
#
# At any instant we gain in two ways. We land fish at the rate $fn$, and the stock changes at the
# rate $g - fn$, with each unit worth $\lambda$. The sum of the two is called the *Hamiltonian*:

# %%
n, f, m, T = sp.symbols("n f m T", positive=True)
shadow, g = sp.Symbol("lambda", real=True), sp.Function("g")(n)
hamiltonian = f * n + shadow * (g - f * n)
equation("H", hamiltonian, "f*n + lambda*(g(n) - f*n)", tag="3")

# %% [markdown]
# Since $H$ counts the future as well as the present, the best plan makes it as large as it can be
# at every instant. That is Pontryagin's *maximum principle*. Now $H$ is a straight line in $f$,
# with the slope

# %%
equation(r"\frac{\partial H}{\partial f}", hamiltonian.diff(f), "(1 - lambda)*n", tag="4")

# %% [markdown]
# and a sloping line is highest at one end. So there are three cases.
#
# | Shadow price | A fish is worth | Best rate |
# |---|---|---|
# | $\lambda < 1$ | more in the boat | $f_\text{max}$ |
# | $\lambda > 1$ | more in the sea | $0$ |
# | $\lambda = 1$ | the same in both | not yet decided |
#
# Jumping between none and all is called *bang-bang* control. To settle the third case we need to
# know how $\lambda$ moves. Follow one extra unit of stock for a short time $dt$. It adds $f\,dt$ to
# the catch. It also changes the growth, by the slope $g' = dg/dn$. So $1 + (g' - f)\,dt$ units are
# left, at the new price. Its worth now is the sum:
#
# $$ \begin{aligned} \lambda(t) = {} & f\,dt \\
# & + \bigl(1 + (g' - f)\,dt\bigr)\,\lambda(t + dt). \end{aligned} $$
#
# Subtract $\lambda(t + dt)$, divide by $dt$ and let it shrink. What is left is
# $\dot\lambda = -\partial H/\partial n$, that is,

# %%
growth_slope = sp.Symbol("g'")
drift = -hamiltonian.diff(n).subs(g.diff(n), growth_slope)
equation(r"\dot\lambda", drift, "(lambda - 1)*f - lambda*g'", tag="5")

# %% [markdown]
# At the horizon there is no time left to catch anything, so $\lambda(T) = 0$. The plan therefore
# ends at full effort.
#
# ### The singular control
#
# If $\lambda$ only passes through 1, the rate just switches. But $\lambda$ may *stay* at 1 for a
# while. Then every rate gives the same $H$, and maximising it tells us nothing. Such a stretch is
# called *singular*. What fixes the rate there is the need to stay: $\lambda = 1$ and
# $\dot\lambda = 0$ in [equation 5](#equation-5) leave

# %%
equation(r"0 = \dot\lambda", drift.subs(shadow, 1), tag="6")

# %% [markdown]
# So the stock must sit where the growth curve is flat, at its peak $n^*$. (The Allee curve is also
# flat in a trough, but growth is negative there, and no rate can hold it.) To keep the stock at the
# peak we must catch just what grows, so the *singular control* is $f = f^*$. The steady optimum has
# come back, as the middle of the plan.
#
# [Equation 2](#equation-2) says the same without prices. For a given final stock, only the
# integral of growth can be changed, so spend as long as possible at the peak. This is the *most
# rapid approach* of [Spence and Starrett (1975)](../book/references.md#spence1975). The plan has
# three legs.
#
# 1. **Arrive** as fast as possible: with no fishing from below $n^*$, or full effort from above.
# 2. **Hold** the stock at $n^*$, with the rate $f^*$.
# 3. **Leave** at full effort, and end at some stock $m$.
#
# ### When to leave
#
# One more fact finds $m$: along the best plan, $H$ does not change. By [equation 3](#equation-3),
# $\partial H/\partial\lambda = \dot n$. So while $f$ is constant, the chain rule gives
#
# $$ \dot H = \frac{\partial H}{\partial n}\,\dot n + \frac{\partial H}{\partial \lambda}\,
# \dot\lambda = -\dot\lambda\,\dot n + \dot n\,\dot\lambda = 0, $$
#
# and $f$ jumps only when $\lambda = 1$, where it has no effect on $H$. On the middle leg
# $\lambda = 1$ and $n = n^*$, so $H = g^*$. At the horizon $\lambda = 0$, so $H$ is the catch,
# $f_\text{max}\,m$. These are equal, so
#
# $$ m = \frac{g^*}{f_\text{max}}. \tag{7} $$
#
# In words: the last leg ends at the stock where even full effort catches no faster than the MSY. To
# go lower, we would have to leave the peak sooner, and swap time at the MSY for time at less.
#
# Solving $H = g^*$ also gives the shadow price on the first and last legs:

# %%
top = sp.Symbol("g^*")
_, price = sp.solve_linear(hamiltonian, top, [shadow])
equation(r"\lambda", price, "1 + (g^* - g(n))/(g(n) - f*n)", tag="8")

# %% [markdown]
# The top of the fraction is positive away from the peak, and the bottom is $\dot n$. So
# $\lambda > 1$ while we wait and the stock rises, and $\lambda < 1$ while we fish it down. That is
# just what the three cases ask for.

# %% tags=["hide-input"]
shown, moments = free["Allee", 1], np.linspace(0, horizon, 401)
fig, (rate_ax, stock_ax, price_ax) = subplots(3, sharex=True, figsize=(5.4, 5.8))
for legend, drawn, colour, width in [
    ("free", shown, BLUE, 2.5),
    ("8 stages", staged["Allee", 1][8], RED, 1.2),
]:
    style = {"color": colour, "linewidth": width, "label": legend}
    rate_ax.plot(np.repeat(drawn.times, 2)[1:-1], np.repeat(drawn.efforts, 2), **style)
    stock_ax.plot(moments, drawn.trajectory(moments), **style)
path, holding = shown.trajectory(moments), (shown.times[1] < moments) & (moments < shown.times[2])
price_at = sp.lambdify((n, f, top), price.subs(g, allee.growth(n)), modules=[])
prices = np.where(holding, 1, price_at(path, 1, peaks["Allee"].harvest))
price_ax.plot(moments, prices, color=BLUE, linewidth=2.5, label="free")
stock_ax.axhline(allee.growth.threshold, color=GREY, linestyle="--", linewidth=0.8)
rate_ax.set(ylabel="Rate f", ylim=(0, 1.1))
stock_ax.set(ylabel="Stock n", ylim=(0, 1.05))
price_ax.set(xlabel="Time t", ylabel="Shadow price λ", ylim=(0, 1.25))
label(rate_ax, shown.times[2], 0.9, "free", BLUE, offset=(-5, 0))
label(rate_ax, 1.25, staged["Allee", 1][8].efforts[0], "8 stages", RED, offset=(4, 0))
label(stock_ax, 0, allee.growth.threshold, "Allee threshold", GREY, offset=(2, 3))
label(stock_ax, 4, peaks["Allee"].stock, "held at the peak of growth", BLUE, offset=(0, 6))
label(price_ax, 4, 1, "singular stretch", BLUE, offset=(0, 5))
figure(
    fig,
    "free-effort",
    "The best plan for the Allee stock from capacity. Effort is full just when a fish in the sea "
    "is worth less than 1. Eight stages imitate the plan as well as they can.",
    "The rate is full, then low and level, then full again. The stock drops to a plateau and at "
    "the end plunges almost to the threshold. The shadow price rises to 1, stays, and falls to 0.",
)

# %% [markdown]
# ### The logistic plan, worked out
#
# We can test all this by plain calculus. Take the logistic law from capacity, with $n^* = 1/2$ and
# $g^* = 1/4$. At full effort $\dot n = -n^2$, so a small fall $dn$ takes the time $dn/n^2$ and
# lands the catch $dn/n$. Adding these up, the first leg, from 1 to $1/2$, and the last, from $1/2$
# to $m$, take

# %%
logistic, half = models["Logistic"].growth(n), sp.Rational(1, 2)
fall = sp.expand(n - logistic)
clock, landed = sp.integrate(1 / fall, n), sp.integrate(n / fall, n)
arrive, leave = clock.subs(n, 1) - clock.subs(n, half), clock.subs(n, half) - clock.subs(n, m)
equation([(r"t_\text{arrive}", arrive), (r"t_\text{leave}", leave, "1/m - 2")])

# %% [markdown]
# Together those legs land $-\ln m$. The rest of the time is spent at the peak, catching $1/4$ in
# each unit of time. So the yield and its slope are

# %%
total = landed.subs(n, 1) - landed.subs(n, m) + logistic.subs(n, half) * (T - arrive - leave)
equation(
    [
        ("Y", total, "(T - 1 - (1/m - 2))/4 - log(m)"),
        (r"\frac{dY}{dm}", total.diff(m), "(1 - 4*m)/(4*m**2)"),
    ],
    tag="9",
)

# %% [markdown]
# The slope turns from positive to negative at $m = 1/4$, as [equation 7](#equation-7) said. The two
# legs then take 1 and 2 units of time, so for any $T \ge 3$ the plan yields

# %%
(last,) = sp.roots(sp.together(total.diff(m)).as_numer_denom()[0], m)
most = sp.expand(total.subs(m, last))
assert np.isclose(float(most.subs(T, horizon)), free["Logistic", 1].total_yield, rtol=1e-9)
equation("Y", most, "2*log(2) + (T - 3)/4", tag="10")

# %% [markdown]
# ### When the plan does not fit
#
# The three legs need a stock that can reach the peak, a fleet that can hold it there
# ($f_\text{max} \ge f^*$), and time to arrive and leave. If any is lacking, there is no singular
# stretch, and the plan is all bang-bang. The Allee stock from 0.2 lacks the time. Its best plan is
# to wait, and to open the fishery before the peak is reached.


# %% tags=["hide-input"]
def listed(numbers):
    return ", ".join(f"{round(number, 2):g}" for number in numbers)


table(
    [
        [f"{name}, {start}", listed(plan.efforts), listed(plan.times[1:-1]), plan.total_yield]
        for (name, start), plan in free.items()
    ],
    ["Model, start", "Rates in turn", "Switches at", "Yield"],
    "The best plans with free effort.",
    digits=5,
)

# %% [markdown]
# ## Leaving something behind
#
# The final plunge is no advice for a real fishery. It comes from $\lambda(T) = 0$: we told the plan
# that fish are worth nothing after the horizon. One remedy is a floor, a least stock that must be
# left. Suppose that there is time for three legs, both with the floor and without. A floor below
# the $m$ of [equation 7](#equation-7) changes nothing. A higher one becomes the new $m$. The last
# leg is then shorter if the floor is below $n^*$, and is a closed season if it is above.
#
# On a leg at the rate $f$, a step $dn$ takes the time $dn/\dot n$. In that time we catch $fn$ in
# place of $g^*$. So the yield is that of holding the peak throughout, corrected for the two legs,
# from $n_0$ to $n^*$ and from $n^*$ to $m$:
#
# $$ Y = g^* T + \int_\text{legs} \frac{fn - g^*}{g(n) - fn} \, dn. \tag{11} $$
#
# Compare [equation 8](#equation-8): the fraction is just $-\lambda$. Once the floor sets $m$,
# each unit by which it is raised costs the shadow price at that stock.


# %%
def by_the_peak(name, start, floor=0):
    """The yield of the three legs, by equation 11."""
    growth, peak = models[name].growth, peaks[name]

    def leg(stock, target):
        rate = 0 if target > stock else 1
        return quad(lambda n: (rate * n - peak.harvest) / (growth(n) - rate * n), stock, target)[0]

    final = max(floor, peak.harvest)
    return peak.harvest * horizon + leg(start, peak.stock) + leg(peak.stock, final)


# %% tags=["hide-input"]
def lost(name, floor):
    return 100 * (1 - by_the_peak(name, 1, floor) / free[name, 1].total_yield)


floors = np.linspace(0.1, 0.9, 17)
fig, ax = subplots(xlabel="Floor on the final stock (share of capacity)", ylabel="Yield lost (%)")
for (law, summit), colour in zip(peaks.items(), COLOURS, strict=False):
    losses = [lost(law, floor) for floor in floors]
    ax.plot(floors, losses, color=colour, label=law)
    ax.plot(summit.stock, lost(law, summit.stock), "o", c=colour, label=f"{law} at the MSY stock")
    label(ax, floors[-1], losses[-1], law, colour, offset=(4, 0))
figure(
    fig,
    "floor",
    Tex("What a floor costs over $T = 10$, from capacity. Dots mark a floor at $n^*$."),
    "Three curves start at zero and bend upwards as the floor rises. The Allee curve is the "
    "highest and the logistic the lowest.",
)

# %% [markdown]
# A natural floor is $n^*$ itself, which hands the fishery on in its most productive state. For the
# logistic law, put $m = 1/2$ in [equation 9](#equation-9) and subtract from
# [equation 10](#equation-10):

# %%
equation(r"\text{yield lost}", most - total.subs(m, half), "log(2) - 1/2", tag="12")

# %% jupyter={"source_hidden": true} tags=["remove-input"]
say(
    f"That is {float(most - total.subs(m, half)):.3f}, or {lost('Logistic', 1 / 2):.1f}% of the "
    f"yield over $T = 10$. The skewed stock gives up {lost('Skewed', peaks['Skewed'].stock):.1f}%, "
    f"and the Allee stock {lost('Allee', peaks['Allee'].stock):.1f}%."
)

# %% [markdown]
# [Equation 12](#equation-12) is the same for every $T \ge 3$. The price is paid once, so its share
# shrinks as the plan lengthens. And since $\lambda < 1$ on the way down, a floor at $n^*$ adds more
# fish to the sea than it takes from the catch: here $1/4$ against $0.193$.
#
# ## What we learned
#
# - The best constant rate can lie above or below the steady optimum $f^*$, and can jump when the
#   start changes a little.
# - The Hamiltonian adds the catch to the worth of the change in the stock. It is linear in the
#   rate, so the best rate is none, all, or the singular one that holds the peak of growth.
# - With time and boats enough, the best plan goes to the peak, holds it, and leaves so as to end at
#   $g^*/f_\text{max}$. In our six cases, five equal stages take nearly as much.
# - The plunge at the end comes from valuing later fish at nothing. A floor limits it. Once three
#   legs fit both with the floor and without, a longer horizon adds nothing to its cost.
#
# ## Try your own values
#
# Here an Allee stock with $a = 0.2$ starts at $0.4$, with $T = 25$, $f_\text{max} = 0.5$ and a
# floor of $0.3$. Change any of these, or give `stages` a number.

# %% tags=["inputs"]
mine = Fishery(Allee(r=0.2, k=1, threshold=0.2))
mine_best = best_schedule(mine, 0.4, horizon=25, stages=None, max_effort=0.5, min_final_stock=0.3)
ends = mine_best.times[1:]
table(
    zip(ends, mine_best.efforts, mine_best.trajectory(ends), strict=True),
    ["Until", "Rate", "Stock then"],
    f"Your plan yields {mine_best.total_yield:.4f}.",
    digits=4,
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: more time
#
# The Allee stock has $g = n(n - a)(1 - n)$, with $a = 0.1$. With free effort, how much more does
# it yield from capacity if the horizon is 20 in place of 10? Answer without solving for a plan.
# Does the same answer hold from a start of 0.2?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
at_peak, added = peaks["Allee"], 20 - horizon
answers.number(
    "1",
    "How much more does it yield from capacity?",
    added * at_peak.harvest,
    figures=3,
    slips={
        "The catch is the rate times the stock, and not the rate alone.": added * at_peak.effort,
        "Twice the time is not twice the yield. Which legs get longer?": free[
            "Allee", 1
        ].total_yield,
        "That is the gain from one unit of time.": at_peak.harvest,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The first and last legs do not depend on the horizon, so all the added time is spent at the peak.
# By [equation 11](#equation-11) the gain is $10 g^*$.
#
# From 0.2 that argument fails, since at $T = 10$ the plan has no middle leg. The gain is close only
# because the three legs very nearly fit.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
gains = {
    start: best_schedule(allee, start, 20, None, 1).total_yield - free["Allee", start].total_yield
    for start in starts
}
assert np.isclose(gains[1], 10 * peaks["Allee"].harvest, rtol=1e-8) and gains[0.2] < gains[1] - 1e-6
say(f"The gains are {gains[1]:.6f} from capacity and {gains[0.2]:.6f} from the low start.")

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A student proves that more stages never yield less:
#
# 1. The best of a larger set of plans is at least as good as the best of a smaller set within it.
# 2. A plan with eight equal stages can copy any plan with five, by repeating rates.
# 3. So eight stages yield at least as much as five.
#
# The [figure of stages](#figure-stages) disagrees: from the low Allee stock, five stages beat
# eight. Which step goes wrong?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
five, eight = (staged["Allee", 0.2][N].total_yield for N in (5, 8))
switches = {N: set(staged["Allee", 0.2][N].times.round(9)) for N in (5, 8)}
answers.step(
    "2",
    "Which is the first wrong step?",
    [True, switches[5] <= switches[8], eight >= five],
    hints={
        1: "The larger set holds the best plan of the smaller, so this is sound.",
        3: "It is false, but it does follow from steps 1 and 2. Look earlier.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 2. Five stages can switch at $t = 8$, very near the best moment to begin the last leg. Eight
# stages can switch only at multiples of $10/8$, and 8 is not one. The proof holds when one count
# divides the other.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert five > eight
assert all((np.diff([shares[case][N] for N in (1, 2, 4, 8, 16)]) > 0).all() for case in cases)
say(f"From the low Allee stock, five stages yield {five:.4f} and eight {eight:.4f}.")

# %% [markdown]
# ### Exercise 3: a bigger fleet
#
# The Allee stock starts at capacity, and there is no floor. How great must $f_\text{max}$ be for
# the best plan to doom it? What does that suggest about limits on effort as a safeguard?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
fatal = peaks["Allee"].harvest / allee.growth.threshold
answers.number(
    "3",
    Tex(r"With $a = 0.1$, above what $f_\text{max}$ does the best plan doom the stock?"),
    fatal,
    figures=3,
    slips={
        "Equation 7 has the greatest growth on top, and not the rate that takes it.": (
            peaks["Allee"].effort / allee.growth.threshold
        ),
        "That is the highest rate that could be kept up for ever. Where does the last leg end?": (
            ((1 - allee.growth.threshold) / 2) ** 2
        ),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# By [equation 7](#equation-7) the plan leaves $g^*/f_\text{max}$. That is below the threshold $a$
# once $f_\text{max} > g^*/a$. So our limit of 1 spared the stock only by accident, and gear
# that is a third better would undo it. A floor says what is wanted.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
left = best_schedule(allee, 1, horizon, None, fatal).final_stock
assert np.isclose(left, allee.growth.threshold)
say(f"With a greatest rate of {fatal:.4f}, the plan leaves {left:.4f}.")
