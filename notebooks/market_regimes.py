# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # When does a market empty the sea?
#
# [The paper on a threshold and a market](allee_market.py) ends by leaving a question for later:
# what becomes of a fishery that has boats in it, as the threshold varies? We take it up for the
# model as we rebuilt it, with parameter values of our own.
#
# The same market can give a large steady stock, a small one, endless boom and bust, or an empty
# sea. Which it gives depends on the threshold, on the cost of fishing, and on where it starts. We
# first find the states of rest by algebra, and then follow paths between them by computer.
#
# This chapter audits no paper. [Smith (1969)](../book/references.md#smith1969) treats stock and
# fleet as one system, and [Mansal and others (2014)](../book/references.md#mansal2014) find one to
# three equilibria when the price moves. [An abstract](../book/references.md#alleedynamics)
# describes this model's interior equilibria at three thresholds, so some of what follows may be
# known. What we add, as far as we know, is the cycles, the connections and the map of regimes.

# %% tags=["hide-input"]
from functools import cache

import numpy as np
import sympy as sp
from matplotlib.colors import ListedColormap, to_rgba
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from fishlib import Allee, Market, answers
from fishlib.audit import Audit
from fishlib.display import COLOURS, Tex, equation, figure, label, say, subplots, table

audit = Audit("market_regimes", title="When does a market empty the sea?", citation="This book")
BLUE, RED, GREEN, PURPLE, ORANGE, SKY, GREY = COLOURS
STOCK, EFFORT = "Stock n (kg per unit area)", "Effort E (effort units)"
THRESHOLD, COST = "Threshold T (kg per unit area)", "Cost c (per unit of effort)"


def dots(ax, points):
    """Mark equilibria: filled if stable, and hollow if not."""
    for point in points:
        style = {"markerfacecolor": "black" if point[2] else "white", "clip_on": False}
        ax.plot(*point[:2], "ko", markersize=5, zorder=6, **style)


# %% [markdown]
# ## The model
#
# Left alone, a stock $n$ grows at the rate $F(n) = n\,g(n)$, where the growth per head is
#
# $$ g(n) = r\left(\frac{n}{T} - 1\right)\left(1 - \frac{n}{K}\right). \tag{1} $$
#
# It is positive only between the *threshold* $T$ and the capacity $K > T$. Below the threshold,
# fish are too scarce to replace themselves. Notice that raising $T$ does two things: it moves that
# danger line up, and it slows the growth of every stock between there and $K$.
#
# An effort $E$, think of boats, catches $qnE$. The more is landed, the less it fetches: the price
# is $A - qnE$, where $A$ measures demand. So one boat earns $(A - qnE)\,qn$ and pays the cost $c$.
# Boats enter when that leaves a profit, and go when it leaves a loss ([Smith,
# 1968](../book/references.md#smith1968)). With a dot for $d/dt$,
#
# $$ \begin{aligned} \dot n &= n\,\bigl(g(n) - qE\bigr), \\
# \dot E &= E\,\bigl((A - qnE)\,qn - c\bigr). \end{aligned} \tag{2} $$
#
# Like the paper, we let the price settle at once, and set the speed of the fleet's response to 1.
# All our numbers are for $r = 1/2$ a year, $K = 10$, $q = 1$ and $A = 3$. The cost is $c = 4$
# unless we say otherwise.

# %%
n, E, r, K, T, q, A, c = sp.symbols("n E r K T q A c", positive=True)
fixed, usual_cost = {r: sp.Rational(1, 2), K: 10, q: 1, A: 3}, 4
capacity, demand = fixed[K], fixed[A]

g = sp.Function("g")(n)
rates = sp.Matrix([n * (g - q * E), E * ((A - q * n * E) * q * n - c)])
per_head = Allee(r, K, T)(n) / n


def with_law(expression):
    """Put equation 1 in place of g."""
    return expression.xreplace({g.diff(n): per_head.diff(n), g: per_head})


def numeric(arguments, expression):
    return sp.lambdify(arguments, with_law(expression).xreplace(fixed), modules=[])


def market(threshold, cost=usual_cost):
    return Market(Allee(float(fixed[r]), capacity, threshold), fixed[q], demand, cost)


# %% [markdown]
# ## How many equilibria?
#
# An *equilibrium* is a state at which both rates in [equation 2](#equation-2) are zero. Three have
# no boats: the empty sea $n = 0$, the threshold $n = T$ and the full sea $n = K$. We want the
# *interior* ones, with $E > 0$.
#
# The stock rests if $E = g(n)/q$, which is positive for $T < n < K$. The catch then equals the
# growth $F(n)$. Put that effort into a boat's earnings, and call the result the *steady earnings*:

# %%
holding = g / q
earnings = (rates[1] / E + c).subs(E, holding)

F, dG = sp.symbols("F g'")
short = {g.diff(n): dG, g: F / n}  # The names that the text uses.
equation("R(n)", earnings.xreplace(short), "q*n*(A - F)", tag="3")

# %% [markdown]
# The fleet rests if a boat just breaks even. So the interior equilibria are the solutions of
#
# $$ R(n) = c, \qquad T < n < K. \tag{4} $$
#
# A larger stock fills the nets faster, which raises $R$. But if it also grows faster, its steady
# catch floods the market and lowers the price. That can put a dip in $R$, and then one cost is met
# at several stocks.

# %% tags=["hide-input"]
earned = numeric((n, T), earnings)


@cache
def interior(threshold, cost=usual_cost):
    """The equilibria with boats, by rising stock."""
    return [point for point in market(threshold, cost).equilibria() if point.effort > 0]


fig, ax = subplots(xlabel=STOCK, ylabel="Steady earnings R (per unit of effort)")
for each, colour, at in [(1, BLUE, 3.4), (1.8, GREEN, 6.2), (3, RED, 6.2)]:
    between = np.linspace(each, capacity, 400)
    ax.plot(between, earned(between, each), color=colour, label=f"T = {each}")
    label(ax, at, earned(at, each), f"T = {each}", colour, offset=(-4, -6))
    dots(ax, [(x.stock, usual_cost, x.stable) for x in interior(each)])
ax.axhline(usual_cost, color=GREY, linewidth=0.8)
label(ax, 0, usual_cost, "cost", GREY, offset=(3, 3))
ax.set(xlim=(0, capacity), ylim=(-3, 16))
figure(
    fig,
    "earnings",
    "Equilibria lie where steady earnings meet the cost: three, two and none for these "
    "thresholds. Filled points are stable. Where earnings are negative, growth exceeds all demand.",
    "Three curves that rise, dip and rise again. A level line cuts the first three times and the "
    "second twice, and passes under the third.",
)

# %% [markdown]
# Two facts settle much of the count, for any values of the parameters.
#
# First, there are at most three. $R(n) - c$ is a polynomial of degree four. It is negative at
# $n = 0$ and positive for very negative $n$, so one of its four roots is negative.
#
# Second, growth is zero at both ends, so $R$ runs from $AqT$ to $AqK$, and stays below $AqK$ on the
# way. A curve crosses a level an odd number of times if it ends on the other side of it, and an
# even number if not. Leaving aside the costs at which it only touches:
#
# | Cost | Fishing pays | Interior equilibria |
# |---|---|---|
# | $c > AqK$ | not even in the full sea | none |
# | $AqT < c < AqK$ | in the full sea, but not at the threshold | one or three |
# | $c < AqT$ | even at the threshold | none or two |
#
# ## Which are stable?
#
# An equilibrium is *stable* if the fishery returns to it after any small nudge. Close to it, the
# rates are nearly linear in the nudge. Their slopes in $n$ and $E$ make up the *Jacobian* matrix.
# At an interior equilibrium both brackets in [equation 2](#equation-2) are zero, and $qE = F/n$.
# With a prime for $d/dn$, that leaves

# %%
jacobian = rates.jacobian([n, E]).subs(c, earnings).subs(E, holding).applyfunc(sp.expand)
equation("J", jacobian.xreplace(short).applyfunc(sp.factor), tag="5")

# %% [markdown]
# A nudge is a sum of two parts, each of which changes like $e^{\lambda t}$, where $\lambda$ is an
# *eigenvalue* of $J$. The two eigenvalues multiply to the *determinant*,
# $J_{11}J_{22} - J_{12}J_{21}$, and add up to the *trace*, $J_{11} + J_{22}$. So both parts die
# away when the determinant is positive and the trace negative. Differentiating
# [equation 3](#equation-3), with $F = ng$, shows that the determinant is a multiple of $R'$:

# %%
slope, swing = earnings.diff(n), g.diff(n) - q * n * g
assert sp.expand(jacobian.det(method="berkowitz") - n * g * slope) == 0
equation(
    [
        ("R'", slope.xreplace(short), "q*(A - 2*F - n**2*g')"),
        (r"\det J", F * sp.Symbol("R'"), "F*R'"),
        (r"\operatorname{tr} J", jacobian.trace().xreplace(short), "n*(g' - q*F)"),
    ],
    tag="6",
)

# %% [markdown]
# Growth $F$ is positive, so two signs decide.
#
# - **Where $R$ falls**, the determinant is negative, and the eigenvalues have opposite signs. The
#   point is a *saddle*: exactly two paths run into it and two run out, and all others near it turn
#   away.
# - **Where $R$ rises**, the point is stable if $g' < qF$, and repels if $g' > qF$. It is a *focus*
#   if the eigenvalues are complex, so that paths spiral, and a *node* if they are real.
#
# The trace is a contest. Where growth per head rises with the stock, $g' > 0$, a small loss of fish
# leads to a greater one. Against that, $qF$ is the market's brake: more boats lower the price,
# which discourages more boats. (A fleet that responded faster would brake harder, so stability
# depends on our speed of 1, though the equilibria do not.) In the table, the type is found from the
# eigenvalues themselves, and agrees with the two signs.

# %% tags=["hide-input"]
slope_at, swing_at = numeric((n, T), slope), numeric((n, T), swing)


def signs(threshold, point):
    rising, swinging = slope_at(point.stock, threshold), swing_at(point.stock, threshold)
    assert (point.kind == "saddle") == (rising < 0) and point.stable == (rising > 0 > swinging)
    return [threshold, point.stock, rising, swinging, point.kind]


table(
    [signs(x, point) for x in (0.7, 0.92, 1, 1.8) for point in interior(x)],
    [T, n, Tex("$R'$"), Tex("$g' - qF$"), "Type"],
    "The interior equilibria at four thresholds.",
    digits=3,
)

# %% [markdown] summary="The two signs decide, for any law and any values" tags=["working"]
# The Jacobian sees only the value and the slope of $g$ at the point. So it is enough to prove the
# rule for a straight line, of height $g_0 > 0$ and slope $g_1$ at the equilibrium stock $n_0$.

# %% tags=["working", "hide-input"]
n0, g0, g1 = *sp.symbols("n_0 g_0", positive=True), sp.Symbol("g_1", real=True)
even, rising, swinging = (
    each.xreplace({g.diff(n): g1, g: g0}).subs(n, n0) for each in (earnings, slope, swing)
)
straight = rates.xreplace({g: g0 + g1 * (n - n0), c: even})
for kind, statement, conditions in (
    ("saddle", "Where $R' < 0$, the point is a saddle.", [rising < 0]),
    ("stable", "Where $R' > 0$ and $g' < qF$, it is stable.", [rising > 0, swinging < 0]),
    ("unstable", "Where $R' > 0$ and $g' > qF$, it is unstable.", [rising > 0, swinging > 0]),
):
    audit.stability(
        kind,
        "Equation 6",
        Tex(statement),
        system=dict(zip((n, E), straight, strict=True)),
        point={n: n0, E: g0 / q},
        claim=kind,
        given=conditions,
        origin="ours",
    )
audit.summary(strict=True)

# %% [markdown]
# Where there are three, we call them the *small stock*, the *saddle* and the *large stock*. Where
# there are two, it is the small stock that is missing.
#
# ## Folds and Hopf points
#
# Now move the threshold slowly. Mostly the equilibria just shift. A value at which the picture
# changes in kind is a *bifurcation*, and each of our two signs gives one.
#
# At a *fold*, the top or the bottom of a bend in $R$ just touches the cost, so $R' = 0$. On one
# side of it there are two equilibria close together, and on the other side neither exists. Solving
# $R' = 0$ for the stock is hard, but [equation 1](#equation-1) is linear in $1/T$. So we turn the
# question round, and ask at which threshold a given stock is a fold:


# %%
def threshold_where(condition):
    """The T at which a condition that is linear in 1/T is zero."""
    linear = sp.expand(with_law(condition) * T)
    return sp.cancel(-linear.coeff(T, 0) / linear.coeff(T, 1))


fold_threshold = threshold_where(slope)
equation(r"T_\text{fold}", fold_threshold, "r*n**2*(3*K - 4*n)/(A*K + r*n*(2*K - 3*n))", tag="7")

# %% [markdown]
# At a *Hopf point*, the trace passes through zero while $R' > 0$. The eigenvalues are then purely
# imaginary, so a nudge makes the fishery swing round its equilibrium. On one side of the point the
# swings die away, and on the other they grow. Solving $g' = qF$ in the same way gives

# %%
hopf_threshold = threshold_where(swing)
equation(r"T_\text{Hopf}", hopf_threshold, "n - (K - n)/(1 + q*n*(K - n))", tag="8")

# %% [markdown]
# The stock must also be an equilibrium. Put either threshold into $R(n) = c$, and a polynomial in
# $n$ alone is left. Its real roots can be isolated exactly, so none is missed.


# %%
def special(formula):
    """Each (threshold, stock) at which an interior equilibrium has this threshold."""
    surplus = (with_law(earnings).subs(T, formula) - usual_cost).xreplace(fixed)
    roots = sp.Poly(sp.fraction(sp.cancel(surplus))[0], n).intervals(eps=1e-14)
    pairs = [(numeric(n, formula)(float(low)), float(low)) for (low, _), _ in roots]
    return sorted(pair for pair in pairs if 0 < pair[0] < pair[1] < capacity)


(first_fold, last_fold), (hopf,) = special(fold_threshold), special(hopf_threshold)
crossing = usual_cost / (demand * fixed[q])

# %% jupyter={"source_hidden": true} tags=["remove-input"]
hopf_stock = brentq(swing_at, 1, 2, args=(1,))
assert slope_at(hopf[1], hopf[0]) > 0 and slope_at(hopf_stock, 1) > 0
say(
    f"There are two folds, at $T = {first_fold[0]:.4f}$ and $T = {last_fold[0]:.4f}$, and one Hopf "
    f"point, at $T = {hopf[0]:.4f}$. One more change can be read from the table of costs: at "
    f"$T = c/(Aq) = {crossing:.4f}$, fishing starts to pay at the threshold itself. The small "
    "stock has sunk to the threshold by then, and its fleet has dwindled to nothing.\n\n"
    "A Hopf point can also be reached by moving the cost. For $T = 1$, [equation 8](#equation-8) "
    f"gives $n = {hopf_stock:.8f}$, and then $c = R(n) = {earned(hopf_stock, 1):.8f}$."
)

# %% [markdown]
# ## Are the cycles stable?
#
# Past the Hopf point small swings grow. Do they grow without end? The Jacobian cannot say, since it
# describes only tiny nudges. With the next term that matters, the size $\rho$ of a swing in the
# stock follows, on average over a lap,
#
# $$ \dot\rho = \mu\rho + \ell\rho^3. \tag{9} $$
#
# Here $\mu = \tfrac12 \operatorname{tr} J$ is the rate at which a tiny swing grows. There is no
# term in $\rho^2$, because what it adds on one half of a lap it takes away on the other. If
# $\ell < 0$, the cubic term is a brake, and the swing levels off where $\dot\rho = 0$:
#
# $$ \rho = \sqrt{-\mu/\ell}. \tag{10} $$
#
# The fishery then repeats one closed path for ever, a stable *cycle*. If $\ell > 0$, nothing nearby
# stops the swings. The number $\ell$ is, but for a positive factor, the *first Lyapunov
# coefficient*. A standard formula, which we use without deriving it, gives it from the first three
# derivatives of the two rates.

# %% tags=["hide-input"]
held = numeric((n, T), holding)
orders = [sp.Array(list(with_law(rates).xreplace(fixed).expand()))]
for _ in range(3):
    orders.append(sp.derive_by_array(orders[-1], (n, E)))
flow = sp.lambdify((n, E, T, c), orders[0].tolist(), modules=[])
derivatives = sp.lambdify((n, E, T, c), [each.tolist() for each in orders[1:]], modules=[])


def lyapunov(threshold, stock):
    """The l of equation 9 at a Hopf point, with the eigenvector scaled to a stock of 1."""
    point = stock, held(stock, threshold), threshold, earned(stock, threshold)
    d1, d2, d3 = map(np.array, derivatives(*point))
    values, vectors = np.linalg.eig(d1.T)
    vectors, i = vectors / vectors[0], values.imag.argmax()
    v, w = vectors[:, i], np.linalg.inv(vectors)[i]
    g20, g11, g21 = d2 @ w @ v @ v, d2 @ w @ v @ v.conj(), d3 @ w @ v @ v @ v.conj()
    return (1j * g20 * g11 / values[i].imag + g21).real / 8


ell = lyapunov(*hopf)
assert ell < 0
say(f"At our Hopf point $\\ell = {ell:.4f}$. It is negative, so **the cycles are born stable**.")

# %% [markdown]
# A simulation can test both the sign and the size. Draw the state as a point in the plane of stock
# and effort. Start it to the right of the small stock, follow one lap, and see how far to the right
# it comes back. A lap widens a small swing and narrows a large one. The cycle is the swing between
# them that comes back to where it began.


# %% tags=["hide-input"]
def follow(start, threshold, level, rising=True, years=200):
    """A path, until its effort next rises (or falls) through `level`. Negative years go back."""
    direction = np.sign(years) * (1 if rising else -1)

    def reached(time, point):
        return point[1] - level if abs(time) > 1e-3 else direction

    def moves(_, point):
        return flow(*point.tolist(), threshold, usual_cost)

    reached.terminal, reached.direction = True, direction
    return solve_ivp(moves, (0, years), start, "DOP853", events=reached, rtol=1e-8, atol=1e-11)


def beside(stock, effort, threshold, way):
    """A start next to a saddle, on the path that "leaves" it to the left, or that enters it from
    "above" or "below"."""
    values, vectors = np.linalg.eig(
        np.transpose(derivatives(stock, effort, threshold, usual_cost)[0])
    )
    into, out = vectors.real.T[values.real.argsort()]  # A saddle's eigenvalues are real.
    step = -out / out[0] if way == "leaves" else into / into[1] * (1 if way == "above" else -1)
    return [stock, effort] + 1e-5 * step


def passes(threshold, way, rising=True):
    """The stock at which that path of the interior saddle draws level with the small stock."""
    small, saddle, _ = interior(threshold)
    start = beside(saddle.stock, saddle.effort, threshold, way)
    return follow(start, threshold, small.effort, rising, 200 if way == "leaves" else -200).y[0, -1]


# %% tags=["hide-input"]
def cycle(threshold):
    """The size that equation 10 predicts, and the period, stocks and efforts of one lap."""
    small = interior(threshold)[0]
    predicted = np.sqrt(-small.eigenvalues[0].real / ell)

    @cache
    def lap(offset):
        return follow((small.stock + offset, small.effort), threshold, small.effort)

    def gain(offset):
        return (lap(offset).y[0, -1] - small.stock) / offset - 1

    # Beyond the path that enters the saddle, nothing comes back.
    widest = min(2 * predicted, 0.999 * (passes(threshold, "below") - small.stock))
    assert gain(predicted / 2) > 0 > gain(widest)
    closed = lap(brentq(gain, predicted / 2, widest, xtol=1e-6))
    period = closed.t[-1]
    path = market(threshold).trajectory(closed.y[:, 0], np.linspace(0, period, 400))
    return predicted, period, *path[:2]


cycling = 0.97
cycles = {x: cycle(x) for x in (0.947, 0.953, cycling, 0.985, 0.998)}
table(
    [[x, size, np.ptp(lap) / 2, period] for x, (size, period, lap, _) in cycles.items()],
    [T, Tex(r"Predicted $\rho$"), Tex(r"Simulated $\rho$"), "Period (years)"],
    "Cycles past the Hopf point. The simulated size is half the range of the stock.",
    digits=4,
)

# %% tags=["hide-input"]
centre, century = interior(cycling)[0], np.linspace(0, 120, 1500)
spiral = market(cycling).trajectory((centre.stock + 0.05, centre.effort), century)

fig, (plane, series) = subplots(2)
plane.plot(*spiral[:2], color=SKY, linewidth=0.8, label="path")
plane.plot(*cycles[cycling][2:], color=BLUE, linewidth=2, label="cycle")
dots(plane, [(centre.stock, centre.effort, centre.stable)])
label(plane, 1.3, 0.4, "the cycle, run anticlockwise", BLUE)
plane.set(xlabel=STOCK, ylabel=EFFORT)
series.plot(century, spiral[0], color=BLUE, label="stock")
series.axhline(cycling, color=GREY, linestyle="--", linewidth=1)
label(series, 0, cycling, "threshold T", GREY, offset=(1, 3))
series.set(xlabel="Time (years)", ylabel=STOCK)
figure(
    fig,
    "cycle",
    Tex(
        f"Boom and bust at $T = {cycling}$. Fish attract boats, the boats thin the fish and leave, "
        "and the fish return. A small nudge grows until it reaches the cycle."
    ),
    "Above, a spiral winds out from a hollow point to a closed loop. Below, swings in the stock "
    "grow and then keep a steady size, staying above the threshold.",
)

# %% [markdown]
# ### How the cycle ends
#
# [Equation 10](#equation-10) is close while the cycle is small. As the threshold rises the cycle
# swells and slows, because it passes ever nearer to the saddle, where all motion stops. At last it
# touches. The path that leaves the saddle to the left then goes round the small stock and runs back
# into the same saddle. That is a *homoclinic loop*.
#
# No eigenvalue signals it, so we must follow paths. Follow the one that leaves the saddle forwards
# in time, and the one that enters it from below backwards. Let $n_\text{out}$ and $n_\text{in}$ be
# their stocks as they pass to the right of the small stock, at its effort. They are one path when
#
# $$ n_\text{out}(T) = n_\text{in}(T). \tag{11} $$

# %%
homoclinic = brentq(lambda x: passes(x, "leaves") - passes(x, "below"), 0.99, 1, xtol=1e-8)
say(f"That happens at $T = {homoclinic:.5f}$.")

# %% [markdown]
# Just past this threshold there is no cycle to catch the growing swings. That turns out well: at
# the top of a boom the stock slips past the saddle, and grows to the large equilibrium.
#
# ### When a bust goes too deep
#
# The bottom of the swing has a danger of its own. While $c > AqT$, the threshold $(T, 0)$ is a
# saddle too: boats leave it, and the stock moves away from it. One path comes down into it, on
# which the last boat leaves just as the stock reaches $T$. To the right of that path the boats
# leave in time, and the stock survives this bust. To the left they do not, and it dies.
#
# So it matters on which side the path from the interior saddle comes down. At the changeover it
# runs from one saddle exactly into the other, which is a *heteroclinic connection*. We find it as
# in [equation 11](#equation-11), but compare the two paths to the left of the small stock.


# %%
def clearance(threshold):
    """How far the path from the saddle comes down to the right of the path into (T, 0)."""
    start, level = beside(threshold, 0, threshold, "above"), interior(threshold)[0].effort
    brink = follow(start, threshold, level, rising=False, years=-200).y[0, -1]
    return passes(threshold, "leaves", rising=False) - brink


heteroclinic = brentq(clearance, 1.02, 1.05, xtol=1e-8)
say(f"They join at $T = {heteroclinic:.5f}$.")


# %% tags=["hide-input"]
def branch(stock, effort, threshold, way, years):
    """A saddle's path, for so many years or until it leaves every picture."""

    def outside(_, point):
        return point[1] - 1.5

    def moves(_, point):
        return flow(*point.tolist(), threshold, usual_cost)

    outside.terminal = True
    start, span = beside(stock, effort, threshold, way), (0, years if way == "leaves" else -years)
    path = solve_ivp(moves, span, start, "DOP853", events=outside, rtol=1e-8, dense_output=True)
    return path.sol(np.interp(np.arange(0, path.t.size - 0.9, 0.125), range(path.t.size), path.t))


def draw_connection(ax, threshold):
    pivot = interior(threshold)[1]
    leaving = branch(pivot.stock, pivot.effort, threshold, "leaves", 40)
    ax.plot(*leaving, color=BLUE, label="from the saddle")
    ax.plot(*branch(threshold, 0, threshold, "above", 40), "--", color=RED, lw=1, label="brink")
    dots(ax, [(x.stock, x.effort, x.stable) for x in market(threshold).equilibria()[:4]])
    label(ax, pivot.stock, pivot.effort, "saddle", offset=(0, 6))
    ax.set(xlim=(0, 3.4), ylim=(0, 0.8), title=f"T = {threshold}")


# %% tags=["hide-input"]
fig, (before, after) = subplots(2, xlabel=STOCK, ylabel=EFFORT)
draw_connection(before, 1.01)
draw_connection(after, 1.07)
label(before, 3.4, 0.52, "to the\nlarge stock", BLUE, offset=(12, -6), ha="right")
label(after, 0.45, 0, "to extinction", BLUE, offset=(0, 6))
figure(
    fig,
    "connection",
    "Before and after the heteroclinic connection. The solid path leaves the saddle. The dashed "
    "one is the brink: it runs into the threshold, and all that comes down to its left dies. In "
    "the lower panel the brink itself spirals out of the small stock.",
    "Above, the solid path comes down to the right of the dashed one and turns off to the right. "
    "Below, it comes down to the left and ends at zero, and the dashed path is a spiral.",
)

# %% [markdown]
# Paths cannot cross. So before the connection, the path from the saddle fences in the swings of the
# small stock, and keeps them from the brink. After it the fence is on the wrong side, and a growing
# swing has two ways out: over the saddle in a boom, or under the threshold in a bust. Which comes
# first depends on the exact nudge. We try nudges of 1% in directions spread evenly round a circle.


# %% tags=["hide-input"]
def nudged(threshold, count=12):
    """How many nudges of the small stock end at the large one, and how many in extinction."""
    small, _, large = interior(threshold)
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    starts = [[small.stock], [small.effort]] * (1 + 0.01 * np.array([np.cos(turns), np.sin(turns)]))
    fishery = market(threshold)
    ends = np.array([fishery.trajectory(start, 200)[0] for start in starts.T])
    fates = int(np.isclose(ends, large.stock, rtol=1e-2).sum()), int((ends < threshold / 2).sum())
    assert sum(fates) == count
    return fates


table(
    [[x, *nudged(x)] for x in (1.03, 1.04, 1.1)],
    [T, "Grow large", "Die out"],
    "The fates of 12 nudges of the small stock.",
)

# %% [markdown]
# ## The bifurcation diagram
#
# We have found six changes. The folds, the Hopf point and the crossing at $c = AqT$ come from
# algebra, and at this cost they are the only changes in the number or the stability of equilibria.
# The two connections came from following paths. A search of that kind cannot prove that there are
# no others, such as a pair of cycles that appears away from any equilibrium.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
table(
    [
        ["Fold", first_fold[0], "The saddle and a stable small stock appear."],
        ["Hopf point", hopf[0], "The small stock starts to cycle."],
        ["Homoclinic loop", homoclinic, "The cycle ends. A nudged small stock grows large."],
        ["Heteroclinic connection", heteroclinic, "Some nudges now end in extinction."],
        [Tex("$c = AqT$"), crossing, "The small stock meets the threshold, and is gone."],
        ["Fold", last_fold[0], "The large stock meets the saddle. No fishery is left."],
    ],
    ["Event", T, "As the threshold rises"],
    "Six changes at a cost of 4.",
)

# %% [markdown]
# A *bifurcation diagram* draws every equilibrium against the threshold. Once more it is easier to
# go from the stock to the threshold. Solving $R(n) = c$ gives

# %%
resting = threshold_where(earnings - c)
equation(r"\frac{n}{T}", n / resting, "1 + K*(A*q*n - c)/(r*q*n**2*(K - n))", tag="12")

# %% tags=["hide-input"]
rests = np.union1d(np.linspace(crossing, 9.9, 900), [first_fold[1], hopf[1], last_fold[1]])
along = numeric((n, c), resting)(rests, usual_cost)
holds = (slope_at(rests, along) > 0) & (swing_at(rests, along) < 0)
tops, bottoms = ([hopf, *((x, end(lap[2])) for x, lap in cycles.items())] for end in (max, min))

fig, (whole, near) = subplots(2, xlabel=THRESHOLD, ylabel=STOCK)
for ax in (whole, near):
    ax.plot(along, np.where(holds, rests, np.nan), color=BLUE, label="stable")
    ax.plot(along, np.where(holds, np.nan, rests), "--", color=RED, label="unstable")
    ax.plot([0, 3], [0, 3], "--", color=GREY, linewidth=1)
    ax.plot(*np.transpose(bottoms[::-1] + tops), ".-", color=GREEN, markersize=4, label="cycle")
    ax.plot(*np.transpose([first_fold, hopf, last_fold]), "kD", markersize=3.5, label="events")
whole.plot([0, 2.6], [capacity, capacity], "--", color=GREY, linewidth=1)
whole.plot([0.2, 2.6], [0, 0], color=GREY, clip_on=False, zorder=3)
label(whole, 2.6, capacity, "full sea", GREY, offset=(-2, -3))
label(whole, 2.6, 0, "empty sea", GREY, offset=(-2, 3))
label(whole, 2.5, 2.5, "threshold", GREY, offset=(-2, 4))
label(whole, 1, 9.2, "large stock", BLUE, offset=(0, -4))
label(whole, 1.6, 4.3, "saddle", RED, offset=(-4, 4))
label(whole, *last_fold, "fold", offset=(6, 0))
label(whole, 0.85, 1.9, "enlarged below", offset=(-4, 0))
whole.set(xlim=(0.2, 2.6), ylim=(0, 10.3))
for where, word in ((homoclinic, "homoclinic"), (heteroclinic, "heteroclinic")):
    near.axvline(where, color=GREY, linewidth=0.8)
    label(near, where, 2, word, GREY, offset=(3, 0), rotation=90)
label(near, *first_fold, "fold", offset=(-6, 0))
label(near, *hopf, "Hopf", offset=(-3, -4))
label(near, 0.93, 2.25, "saddle", RED, offset=(-3, 3))
label(near, 0.978, 1.78, "range of\nthe cycle", GREEN, offset=(0, 0))
near.set(xlim=(0.855, 1.05), ylim=(1.1, 2.7))
figure(
    fig,
    "bifurcation",
    "The equilibria at a cost of 4, stable solid and unstable dashed. Grey ones have no boats. "
    f"The large stock is still {last_fold[1] / capacity:.0%} of capacity when it vanishes.",
    "Above, an S-shaped curve whose upper branch is stable and ends at a fold. Below, its lower "
    "bend enlarged: a short stable stretch, then a widening cycle that ends near the saddle.",
)

# %% [markdown]
# ## A map of regimes
#
# Now let the cost vary too. Each stock below $3K/4$ has a fold threshold from
# [equation 7](#equation-7), and its cost $R(n)$ there. So the folds trace a curve in the plane of
# $T$ and $c$. So do the Hopf points, from [equation 8](#equation-8), and $c = AqT$ is a line. To
# check that these are the borders, we colour the map without them, by counting how often $R$
# crosses each cost.


# %% tags=["hide-input"]
def census(threshold, costs):
    """For each cost, the numbers of interior equilibria and of stable ones."""
    stocks = np.linspace(threshold, capacity, 1500)
    levels = earned(stocks, threshold)
    low, high = np.minimum(levels[:-1], levels[1:]), np.maximum(levels[:-1], levels[1:])
    stable = (np.diff(levels) > 0) & (swing_at(stocks[1:], threshold) < 0)
    return [
        np.sort(low[pieces]).searchsorted(costs) - np.sort(high[pieces]).searchsorted(costs)
        for pieces in (slice(None), stable)
    ]


regimes = {  # The count, and the count of stable ones: name, colour, and where the name goes.
    (1, 1): ("one, stable", SKY, (1.2, 10.5), None),
    (3, 2): ("three, of which\ntwo are stable", GREEN, (0.75, 7.6), (1.9, 6.8)),
    (3, 1): ("three, of which\none is stable", PURPLE, (0.5, 5.2), (1.05, 3.7)),
    (2, 1): ("a saddle and\na stable one", ORANGE, (1.35, 1.5), None),
    (1, 0): ("one, unstable", "#000000", (3.4, 7.2), (3.0, 9.3)),
    (0, 0): ("none: extinction", RED, (3.1, 3), None),
}
columns, rows = np.linspace(0.005, 3.995, 400), np.linspace(0.02, 13.98, 350)
counts, stables = np.transpose([census(x, rows) for x in columns], (1, 2, 0))
pixels = np.select([(counts == i) & (stables == j) for i, j in regimes], range(len(regimes)), -1)
assert set(np.unique(pixels)) == set(range(len(regimes)))


def traced(formula, stocks):
    """The thresholds and costs along a curve of folds or Hopf points; NaN where there is none."""
    thresholds = numeric(n, formula)(stocks)
    real = (thresholds > 0) & (thresholds < stocks) & (slope_at(stocks, thresholds) > -1e-9)
    return np.where(real, [thresholds, earned(stocks, thresholds)], np.nan)


# %% tags=["hide-input"]
fig, ax = subplots(xlabel=THRESHOLD, ylabel=COST, figsize=(5.4, 5))
tints = ListedColormap([to_rgba(tint, 0.3) for _, tint, _, _ in regimes.values()])
ax.imshow(
    pixels,
    tints,
    aspect="auto",
    interpolation="nearest",
    origin="lower",
    extent=(0, 4, 0, 14),
    interpolation_stage="data",
)
fine = np.linspace(0.01, 9.99, 4000)
ax.plot(*traced(fold_threshold, fine), color=BLUE, linewidth=1.2, label="fold")
ax.plot(*traced(hopf_threshold, fine), color=RED, linewidth=1.2, label="Hopf")
ax.plot([0, 4], [0, 4 * demand * fixed[q]], color="black", linewidth=1)
ax.axhline(usual_cost, color=GREY, linestyle=":", linewidth=1)
for words, _, place, target in regimes.values():
    arrow = target and {"arrowstyle": "-|>", "color": "#222222", "linewidth": 0.8, "shrinkB": 0}
    ax.annotate(words, target or place, place, ha="center", va="center", arrowprops=arrow)
label(ax, 2.22, 5, "fold", BLUE, offset=(6, 0))
label(ax, 2.5, 9.2, "fold", BLUE, offset=(-4, 4))
label(ax, 3.75, 11.7, "Hopf", RED, offset=(-4, 4))
label(ax, 3.5, 10.5, "c = AqT", offset=(0, -6), ha="left")
ax.set(xlim=(0, 4), ylim=(0, 14))
figure(
    fig,
    "regimes",
    "The interior equilibria over threshold and cost. The dotted line is the cost of the "
    "bifurcation diagram. The map does not show cycles or connections.",
    "A map in six regions. High cost and a low threshold give one stable equilibrium, and low cost "
    "and a high threshold give none. A wedge between two fold curves holds two or three.",
)

# %% [markdown]
# At the lower right every fishery with boats in it ends in extinction. Here is why. The stock
# cannot grow past $K$, and the falling price limits the fleet. A bounded path in a plane must tend
# to an equilibrium or to a closed loop (the Poincaré–Bendixson theorem), and a loop must have an
# equilibrium inside it. There is no interior one. Nor can the path end at the threshold or the full
# sea, for with $c < AqT$ the fleet grows near both. Only the empty sea is left.
#
# Cheap fishing alone does not bring that about. At the lower left there is a stable fishery:
# the stock grows so fast that its catch floods the market, and the low price keeps boats away. At
# the upper left it is the cost that keeps them away.

# %% tags=["hide-input"]
places = {"Lower right": (3, 2), "Lower left": (1.5, 2), "Upper left": (1.5, 12)}
table(
    [
        [name, *at, *market(*at).trajectory((capacity, 0.01), 300)[::2].round(3)]
        for name, at in places.items()
    ],
    ["Place", T, c, "Stock", "Price"],
    Tex("A few boats, $E = 0.01$, find the full sea. This is the state 300 years later."),
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
hopf_at, tried = numeric(n, hopf_threshold), np.linspace(0.5, 9.9, 95)
on_curve = tried[np.isfinite(traced(hopf_threshold, tried)[0])]
ells = np.array([lyapunov(hopf_at(x), x) for x in on_curve])
(last,) = np.flatnonzero(np.diff(np.sign(ells)))
turn = brentq(lambda x: lyapunov(hopf_at(x), x), *on_curve[last : last + 2])
assert ells[last] < 0 and hopf_at(turn) > columns.max()
say(
    f"Cycles are not always born stable. We computed $\\ell$ at {ells.size} points along the Hopf "
    "curve. It is negative at all those on the map, but it changes sign beyond the edge, at "
    f"$T = {hopf_at(turn):.3f}$ and $c = {earned(turn, hopf_at(turn)):.3f}$. Past that, a fishery "
    "that loses its stability has no small cycle to settle on."
)

# %% [markdown]
# ## Basins: where it starts decides where it ends
#
# A stable fishery on the map is no promise, for the empty sea [is always
# stable](allee_market.py#check-origin--stable) too: its eigenvalues are $-r$ and $-c$. The starts
# that lead to one fate are its *basin*. Beside a path that runs into a saddle, neighbours on the
# two sides turn opposite ways. If those ways lead to different fates, as they do here, the path is
# a border. We draw it by running time backwards from the saddle.
#
# We leave out a *glut*, a catch above $A$, where the model's price would be negative.


# %% tags=["hide-input"]
def draw_basins(ax, threshold, width):
    pivot = interior(threshold)[-2]
    below, above = (branch(pivot.stock, pivot.effort, threshold, x, 60) for x in ("below", "above"))
    borders = {"extinction": np.hstack([below[:, ::-1], above])}
    if threshold < crossing:  # The threshold is a saddle too.
        borders = {"extinction": branch(threshold, 0, threshold, "above", 60)} | {
            "cycle": borders["extinction"]
        }
        ax.fill(*borders["cycle"], color="#bfe7dc", linewidth=0)
    ax.fill(*np.hstack([borders["extinction"], [[0, 0], [1.5, 0]]]), color="#f5d5bf", linewidth=0)
    for fate, border in borders.items():
        ax.plot(*border, "--", color="#222222", linewidth=1, label=fate)
    stocks = np.linspace(1, capacity, 200)
    ax.fill_between(stocks, demand / (fixed[q] * stocks), 4, color="#eeeeee", lw=0, zorder=2.2)
    points = market(threshold).equilibria()
    dots(ax, [(x.stock, x.effort, x.stable) for x in points if x.stock <= width])
    label(ax, width, 1.2, "glut", GREY, offset=(-6, -6))
    ax.set(xlim=(0, width), ylim=(0, 1.2), title=f"T = {threshold}", facecolor="#d9ecf8")
    return borders


# %% tags=["hide-input"]
fig, (upper, lower) = subplots(2, xlabel=STOCK, ylabel=EFFORT, figsize=(5.4, 6.4))
draw_basins(upper, cycling, 4)
watershed = draw_basins(lower, 1.8, capacity)["extinction"]
upper.plot(*cycles[cycling][2:], color=GREEN, linewidth=2)
label(upper, 0.6, 0.6, "extinction", offset=(0, 0))
label(upper, 2.2, 0.72, "cycle", offset=(0, 0))
label(upper, 3.1, 0.25, "large stock", offset=(0, 0))
label(lower, 1.8, 0.6, "extinction", offset=(0, 0))
label(lower, 7, 0.14, "large stock", offset=(0, 0))
figure(
    fig,
    "basins",
    "The fate of each start at a cost of 4. Dashed paths run into saddles and part the basins. "
    "Filled points are stable. The upper panel shows small stocks only; from its narrow blue strip "
    "the boats leave in time for the stock to grow large.",
    "Above, three basins side by side: extinction at the left, a tongue that holds the cycle, and "
    "the large stock at the right. Below, extinction takes the left half of the plane.",
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
tipping = interior(1.8)[0]
say(
    "In the lower panel an unfished stock is safe above $1.8$. With boats, the danger line is the "
    "dashed border, and depends on how many there are. With as few as $E = 0.01$ the stock must "
    f"start above ${np.interp(0.01, *watershed[::-1]):.2f}$. With the saddle's effort, "
    f"$E = {tipping.effort:.2f}$, it must start above ${tipping.stock:.2f}$. Here $c < AqT$, so "
    "a few boats make a profit even at the threshold, and the fleet leaves too late."
)

# %% [markdown]
# ## What we learned
#
# - A fishery rests where steady earnings equal the cost, $R(n) = c$. A large catch lowers the
#   price, so that can happen at up to three stocks.
# - Such a point is a saddle where $R$ falls. Where $R$ rises it is stable if $g' < qF$.
# - In our example, a rising threshold takes the small stock from rest to cycles, then to escape,
#   and then to a gamble with extinction. The large stock lasts longer, but vanishes at a fold while
#   it still looks healthy.
# - Equilibria and eigenvalues do not tell all. Two of our six changes show only in whole paths.
# - A stock above its biological threshold can still be doomed by the fleet that it attracts.
#
# ## Try your own values
#
# Pick a place on the map and a start, and see where the fishery is after a century. Here $T = 2$
# and $c = 5$, and the start is $n = 4$ with $E = 0.3$.

# %%
mine = Market(Allee(r=0.5, k=10, threshold=2), q=1, demand=3, cost=5)
my_stock, my_effort, _ = mine.trajectory((4, 0.3), times=100, allow_negative_price=True)
table(
    [[x.stock, x.effort, x.price, x.kind] for x in mine.equilibria()],
    ["Stock", "Effort", "Price", "Type"],
    f"Your equilibria. After 100 years the stock is {my_stock:.3f} and the effort {my_effort:.3f}.",
    digits=4,
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a fee that saves the stock
#
# With $T = 3$ and a cost of 4, every fishery ends in extinction. A licence fee adds to the cost.
# How large must it be for an interior equilibrium to exist, and how large for a stable one?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
steady_stock = brentq(swing_at, 3, 4, args=(3,))
exists, steadies = earned(3, 3), earned(steady_stock, 3)
answers.number(
    "1a",
    "Above which fee is there an interior equilibrium?",
    exists - usual_cost,
    slips={
        "That is the whole cost. Take off what a boat pays already.": exists,
        "That fee stops all fishing, even in the full sea.": earned(capacity, 3) - usual_cost,
    },
)
answers.number(
    "1b",
    "Above which fee is it stable?",
    steadies - usual_cost,
    figures=3,
    slips={
        "That is the whole cost. Take off what a boat pays already.": steadies,
        "The equilibrium appears there, but it is born unstable.": exists - usual_cost,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Move up the map at $T = 3$. An equilibrium appears at the line $c = AqT = 9$, which is a fee of 5.
# It is born at the threshold, where $F = 0$ and $g' > 0$, so it is unstable. With a fee just above
# 5, boats that find the full sea still empty it.
#
# Stability needs the Hopf curve. Solve [equation 8](#equation-8) with $T = 3$ for the stock, and
# put that into [equation 3](#equation-3) for the cost.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert not interior(3, exists - 0.01) and not interior(3, exists + 0.01)[0].stable
assert not interior(3, steadies - 0.01)[0].stable and interior(3, steadies + 0.01)[0].stable
assert market(3, exists + 0.01).trajectory((capacity, 0.01), 300)[0] < 1e-6
say(
    f"That gives $n = {steady_stock:.3f}$ and $c = {steadies:.3f}$, so the fee must exceed "
    f"${steadies - usual_cost:.3f}$."
)

# %% [markdown]
# ### Exercise 2: Find the slip
#
# A student takes $T = 3/10$ and argues:
#
# 1. The trace is zero where $g' = qF$, which has a root $n$ between 1 and 2.
# 2. The cost $c = R(n)$ is positive, so at that cost this stock is an interior equilibrium.
# 3. The eigenvalues add up to zero, so they are purely imaginary, and cycles are born there.
#
# Which step goes wrong?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
no_trace = brentq(swing_at, 1, 2, args=(0.3,))
(impostor,) = [x for x in interior(0.3, earned(no_trace, 0.3)) if np.isclose(x.stock, no_trace)]
answers.step(
    "2",
    "Which is the first wrong step?",
    [
        np.isclose(sum(impostor.eigenvalues), 0),
        earned(no_trace, 0.3) > 0 and impostor.effort > 0,
        np.allclose(np.real(impostor.eigenvalues), 0),
    ],
    hints={
        1: "That is the trace of equation 6, and it does have such a root.",
        2: "That is equation 4, and the stock lies between the threshold and the capacity.",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 3. Two real eigenvalues can add up to zero too. Here $R' < 0$, so by
# [equation 6](#equation-6) their product is negative, and the point is a saddle. A Hopf point needs
# $R' > 0$ as well. That is why the Hopf curve on the map stops where it meets the fold curve.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert impostor.kind == "saddle" and np.isclose(sum(impostor.eigenvalues), 0)
say(f"The eigenvalues are $\\pm {abs(impostor.eigenvalues[0]):.4f}$.")

# %% [markdown]
# ### Exercise 3: the tip of the wedge
#
# The two fold curves meet in a point, a *cusp*. Beyond its threshold $R$ has no dip, and no cost
# gives more than one interior equilibrium. Find it. Which way does it move as demand grows, and
# why?


# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The keys to the boxes.
def cusp(buyers):
    curve = fold_threshold.xreplace({A: buyers})
    stock = brentq(numeric(n, curve.diff(n)), 4, 7)
    return numeric(n, curve)(stock), stock


tip, tip_stock = cusp(demand)
answers.number(
    "3",
    Tex("Give the threshold $T$ at the cusp."),
    tip,
    slips={
        "That is the stock at the cusp. Put it into equation 7.": tip_stock,
        "That is the last fold at a cost of 4. Other costs have folds beyond it.": last_fold[0],
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The cusp is the highest threshold that has a fold, so maximise [equation 7](#equation-7) over the
# stocks below $3K/4$, and read the cost from [equation 3](#equation-3). (At larger stocks it gives
# no threshold between 0 and $n$.)
#
# Demand appears only in the denominator, which is positive for these stocks. So raising $A$ above 3
# lowers the whole curve, and the cusp moves to a lower threshold. A catch is then a smaller share
# of demand, and it takes a more productive stock to flood the market.
#
# </details>


# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
below, beyond = (
    slope_at(np.linspace(x, capacity, 2000), x).min() for x in (0.999 * tip, 1.001 * tip)
)
assert below < 0 < beyond  # R has a dip just short of that threshold, and none just past it.
assert cusp(2 * demand)[0] < tip
say(f"The cusp is at $T = {tip:.4f}$ and $c = {earned(tip_stock, tip):.4f}$.")
