# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Taxes, quotas and reserves
#
# [The primer](primer.py) shows how a fishery wastes its wealth. Under open access, boats enter
# until the rent is gone, as [Gordon (1954)](../book/references.md#gordon1954) showed. A sole owner
# would do better, but a government can seldom hand a sea to one. What can it do instead?
#
# 1. Can a tax, or a market in quotas, make free boats act as an owner would?
# 2. Why is it not enough to limit the catch, or the number of boats?
# 3. Can closing part of the sea raise the catch?
# 4. Do the answers survive when a small stock grows badly?
#
# The first three answers are known. We add the fourth, by putting a standard test of stability to
# the audited papers' laws. No paper is judged here. "Our claim" marks what the book's
# [checker](../book/method.md) has proved over the range given, new or not.

# %% tags=["hide-input"]
from dataclasses import replace

import numpy as np
import sympy as sp
from scipy.integrate import solve_ivp

from fishlib import Allee, Depensation, Fishery, Logistic, VonBertalanffy, answers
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

BLUE, RED, GREEN, GREY = *COLOURS[:3], COLOURS[-1]
audit = Audit("policy", title="Taxes, quotas and reserves", citation="This book")


def prove(name, statement, claim, check=audit.statement, **domain):
    """Show a general statement. A search that merely finds no counterexample is not enough."""
    key = name.lower().replace(",", "").replace(" ", "-")
    finding = check(key, name, Tex(statement), claim=claim, origin="ours", **domain)
    assert finding.method == "proved"


# %% [markdown]
# ## The bay again
#
# We return to [the primer's bay](primer.py#the-bay), with mass in tonnes (t) and money in thousands
# of dollars. Growth is logistic until the fourth question. The manager knows the model and can
# enforce any rule for nothing, all boats are alike, the price of fish is fixed, and fishing a full
# sea pays: $b < k$.
#
# | Symbol | Meaning | In the bay |
# |---|---|---|
# | $x$, $E$ | the stock, and the effort | in t, and in boats |
# | $F(x)$ | growth, $rx(1 - x/k)$ | $r = 0.8$ a year, $k = 1000$ t |
# | $q$ | catchability | 0.01 a year |
# | $p$, $c$ | the price of a tonne, and the cost of a boat for a year | 5 and 12 |
# | $b$ | the break-even stock, $c/(pq)$ | 240 t |
# | $m(x)$ | the net price of a tonne, $p(1 - b/x)$ | |
# | $R(x)$ | the steady rent, $m(x)F(x)$ | |

# %%
x, r, k, E, q, p, c, b, delta, tau = sp.symbols("x r k E q p c b delta tau", positive=True)
growth = Logistic(r, k)(x)
net_price = p * (1 - b / x)
rent = net_price * growth
x_mey = (k + b) / 2

bay = Fishery(Logistic(r=0.8, k=1000), q=0.01, price=5, cost=12)
free, best = bay.open_access(), bay.mey()
values = {r: 0.8, k: 1000, q: bay.q, p: bay.price, c: bay.cost, b: free.stock}


def in_bay(formula, more=()):
    """The value of a formula in the bay."""
    return float(formula.subs(more).subs(values))


# %% [markdown]
# ## A landing tax
#
# Charge a *landing tax* $\tau < p$ on each tonne, and leave entry free. A boat now keeps $p - \tau$
# of the price, so the fleet rests where $(p - \tau)qx = c$. The tax raises the break-even stock to

# %%
(x_taxed,) = sp.solve((p - tau) * q * x - p * q * b, x)
equation(r"b_\tau", x_taxed, "p*b/(p - tau)", tag="1")

# %% [markdown]
# So the manager can pick any stock $x$ between $b$ and $k$. Setting $b_\tau = x$ gives
# $\tau = m(x)$: **the tax is the net price at the stock that is wanted**. A tax of $m(k)$ or more
# stops all fishing. Without discounting, the best stock is that of the
# [maximum economic yield](primer.py#equation-10) (MEY), $(k + b)/2$, and its tax is

# %%
(tax_for,) = sp.solve(x_taxed - x, tau)
assert sp.cancel(tax_for - net_price) == 0
tax_mey = tax_for.subs(x, x_mey)
equation(r"\tau_0", tax_mey, "p*(k - b)/(k + b)", tag="2")

# %% [markdown]
# With a discount rate $\delta$, the stock is capital, as in
# [Scott (1955)](../book/references.md#scott1955) and
# [Clark and Munro (1975)](../book/references.md#clark1975). The best stock $x_\delta$ then obeys
# the [golden rule](primer.py#equation-12), $R'(x) = \delta\,m(x)$, which the primer
# [solves](primer.py#equation-15). Its tax is
#
# $$ \tau_\delta = m(x_\delta) = \frac{R'(x_\delta)}{\delta}. \tag{3} $$
#
# The right side is the present value of the rent that one more tonne in the sea would bring. So the
# tax charges a boat just what its catch costs everyone else. Read backwards, the rule makes a stock
# between $b$ and the MEY stock the best one at the rate $R'(x)/m(x)$.

# %%
rate_for = sp.factor(rent.diff(x) / net_price)
prove(
    "Impatience lowers the tax",
    "A higher discount rate goes with a smaller stock, and a smaller stock with a lower tax.",
    [
        ("the rate", rate_for, ">", 0),
        ("its slope", sp.factor(rate_for.diff(x)), "<", 0),
        ("the slope of the tax", tax_for.diff(x), ">", 0),
    ],
    over={b: (0, k), x: (b, x_mey)},
)

# %% [markdown]
# The boats still just break even. The government collects $m(x)F(x)$ a year, the whole rent.
#
# ## Tradable quotas
#
# Now fix the quantity and let the price find itself. The manager sets a *total allowable catch*
# $Q = F(x)$, the growth at the stock that is wanted, and divides it into *tradable quotas*. Say
# that the right to land one tonne this year is let for $\lambda$.
#
# A boat that hires its quota pays $\lambda$ a tonne. One that owns its quota gives up $\lambda$ by
# not letting it. Either way it earns $(p - \lambda)qx - c$ by fishing. Boats bid $\lambda$ up until
# that is zero, as in [equation 1](#equation-1). A right to a tonne in every year sells for the
# present value $V$ of its lettings. So the **prices of quota** are
#
# $$ \lambda = m(x), \qquad V = \frac{m(x)}{\delta}. \tag{4} $$
#
# So long as the stock is at $x$, the market finds the manager's tax, $\tau_0$ or $\tau_\delta$, and
# with it the same fleet.

# %% tags=["hide-input"]
rows = []
for discount in (0, 0.05, 0.2):
    aim = bay.optimum(discount)
    tax = in_bay(tax_for, {x: aim.stock})
    taxed = replace(bay, price=bay.price - tax).open_access()
    assert np.allclose([taxed.effort, tax * taxed.harvest], [aim.effort, aim.profit])
    lasting = tax / discount if discount else "no limit"
    rows.append([f"{discount:.0%}", aim.stock, aim.harvest, tax, lasting, aim.profit])
table(
    rows,
    ["Discount rate", "Stock (t)", "Catch (t)", Tex(r"$\tau = \lambda$"), Tex("$V$"), "Rent"],
    "The bay at its best stock. The catch and the rent are a year's.",
    digits=4,
)

# %% [markdown]
# The two differ in **who gets the rent**. A tax gives it to the government, and so does an auction
# of quotas. Quotas that are given away leave it with their first holders: a later buyer pays $V$,
# and earns only the interest on that.
#
# They also differ away from the steady state. A tax leaves a stock below $b_\tau$ unprofitable, so
# boats leave. A fixed total that is all taken gives $\dot x = F(x) - Q$, which is stable only where
# $F' < 0$, above $k/2$. The MEY stock always lies there, but an impatient owner's may not:

# %%
prove(
    "A fixed total",
    r"It holds $x_\delta$ stably if $\delta(k - 2b) < rb$, and not if $\delta(k - 2b) > rb$.",
    [
        ("the slope of growth", growth.diff(x), "<", 0, [delta * (k - 2 * b) < r * b]),
        ("the slope of growth", growth.diff(x), ">", 0, [delta * (k - 2 * b) > r * b]),
    ],
    over={b: (0, k)},
    given=[sp.Eq(rate_for, delta)],
)

# %% [markdown]
# A total aimed below $k/2$ takes a full sea only down to $k - x$, which grows by as much. Whatever
# the aim, a depleted stock that grows by less than $Q$ keeps falling while the total is taken. So a
# total should follow surveys of the stock. When recruitment is uncertain,
# [Weitzman (2002)](../book/references.md#weitzman2002) finds that a tax does better than a quota,
# though others find that an uncertain price can reverse this. As for practice,
# [Costello, Gaines and Lynham (2008)](../book/references.md#costello2008) studied 11,135 fisheries,
# and report that shares in the catch halted or reversed the trend to collapse.
#
# ## The race to fish
#
# Suppose that the manager sets the same total, gives nobody a share, and closes the season once it
# is caught. This is the *regulated open access* of
# [Homans and Wilen (1997)](../book/references.md#homans1997), in a simple form of our choosing.
#
# Split a boat's cost $c$ in two. A fixed cost $f$, with $0 < f \le c$, is paid however short the
# season, and the rest only for time at sea. We ignore the swing of the stock within a year. If the
# season is a share $s$ of the year, a boat earns $(pqx - c + f)s - f$. Boats enter until that is
# zero, and $N$ of them take the total when $qNsx = F(x)$. Write $E = F(x)/(qx)$ for the boats that
# could take it by fishing all year. The **season and the fleet** are

# %%
f, s, N = sp.symbols("f s N", positive=True)
(season,) = sp.solve((p * q * x - c + f) * s - f, s)
needed = growth / (q * x)
racers = needed / season
equation(
    [("s", season, "f/(p*q*x - c + f)"), ("N", E / season, "E*(1 + (p*q*x - c)/f)")],
    tag="5",
)

# %%
prove(
    "The race",
    "At a given stock, the season is less than a year, a higher price shortens it, and the spare "
    "boats' fixed costs use up the whole rent.",
    [
        ("the season", season, "<", 1),
        ("its slope in the price", season.diff(p), "<", 0),
        ("the spare boats' cost", f * (racers - needed), "==", rent.subs(b, c / (p * q))),
    ],
    over={x: (c / (p * q), k)},
    given=[f <= c],
)

# %% tags=["hide-input"]
race = {x: best.stock, f: 4}
assert in_bay(racers, race) > free.effort
say(
    f"Hold the bay at its MEY stock, with $f = {race[f]}$. Then {in_bay(racers, race):.0f} boats "
    f"fish for {365 * in_bay(season, race):.0f} days, to land what {best.effort:.0f} could land in "
    f"a year. Open access itself had only {free.effort:.0f}. The stock is saved, and the rent is "
    "lost."
)

# %% [markdown]
# ### Why a cap on boats leaks
#
# Then why not drop the total, and license only the MEY fleet, $E_\text{MEY} = r(k - b)/(2qk)$?
# Because a licence counts hulls, and each skipper still gains by catching more. Let a bigger engine
# and more gear give a boat $z$ times the usual fishing power, at a cost of $c(1 + z^2)/2$. In this
# form of ours the usual boat, $z = 1$, costs $c$ and is the cheapest way to supply effort.
#
# A skipper takes the stock as given, and makes $pqxz - c(1 + z^2)/2$ greatest at $z = x/b$. The
# effort of $N$ boats is $Nz$, so the stock rests where $r(1 - x/k) = qNx/b$. With
# $N = E_\text{MEY}$, the **stock and the rent $\pi$ under the cap** are

# %%
z = sp.Symbol("z", positive=True)
skipper = p * q * x * z - p * q * b * (1 + z**2) / 2
(power,) = sp.solve(skipper.diff(z), z)
(x_capped,) = sp.solve(needed - N * power, x)
rent_capped = (N * skipper.subs(z, power)).subs(x, x_capped)
cap, rent_mey = {N: needed.subs(x, x_mey)}, sp.factor(rent.subs(x, x_mey))
stock_left, rent_left = sp.factor(x_capped.subs(cap)), sp.factor(rent_capped.subs(cap))
equation(
    [
        (r"x_\text{cap}", stock_left, "2*k*b/(k + b)"),
        (r"\pi_\text{cap}/\pi_\text{MEY}", rent_left / rent_mey, "b*(3*k + b)/(k + b)**2"),
    ],
    tag="6",
)

# %%
prove(
    "The cap",
    "With this cost of power, its stock and its rent lie between those of open access and MEY.",
    [
        ("the stock", stock_left, ">", b),
        ("the stock", stock_left, "<", x_mey),
        ("the rent", rent_left, ">", 0),
        ("the rent", rent_left, "<", rent_mey),
    ],
    over={b: (0, k)},
)

# %% [markdown]
# The rent leaks twice: the stock is too thin, and the effort is bought in a dear way. The second is
# *capital stuffing*. Under a tax or tradable quotas, entry goes on until $z = 1$ is best.
#
# ## A reserve
#
# Close a share $w$ of the bay, with $0 < w < 1$, and leave the rest open. Both patches are equally
# good for fish. We measure the density in each by the stock that the whole bay would hold at that
# density: $y$ in the *reserve* and $x$ outside. A boat still catches $qx$ a year.
#
# Each fish moves at a rate $\mu$, to a random place in the bay. So the net flow out of the reserve,
# its *spillover*, is $M = \mu w(1 - w)(y - x)$ tonnes a year, and
#
# $$
# \begin{aligned}
# w\,\dot y &= wF(y) - M, \\
# (1 - w)\,\dot x &= (1 - w)F(x) + M - qEx.
# \end{aligned} \tag{7}
# $$
#
# In a steady state the reserve exports just what it grows, and the catch $H$ is the growth of both
# patches:
#
# $$
# \begin{aligned}
# F(y) &= \mu(1 - w)(y - x), \\
# H &= (1 - w)F(x) + wF(y).
# \end{aligned} \tag{8}
# $$
#
# Open access still drives the open water to $x = b$, and leaves no rent. Without the reserve the
# catch was $F(b)$, so the **gain in catch** is

# %%
y, w, mu = sp.symbols("y w mu", positive=True)
exports = growth.subs(x, y) - mu * (1 - w) * (y - x)
catch = (1 - w) * growth + w * growth.subs(x, y)
gain = (catch - growth).subs(x, b)
equation("H - F(b)", gain, "w*r*(y - b)*(k - b - y)/k", tag="9")

# %% [markdown]
# The reserve is fuller than the water outside, so the gain is positive when $y < k - b$. At that
# density the spillover in [equation 8](#equation-8) must exceed the growth, $F(k - b) = F(b)$. So
# **a reserve raises the open-access catch exactly when**
#
# $$ \mu(1 - w)(k - 2b) > F(b). \tag{10} $$

# %%
spill = mu * (1 - w) * (k - 2 * b) - growth.subs(x, b)
prove(
    "A reserve under open access",
    "It always raises the stock. It raises the catch if inequality 10 holds, and lowers the catch "
    "if the opposite does.",
    [
        ("the density inside", y, ">", b),
        ("the gain", gain, ">", 0, [spill > 0]),
        ("the gain", gain, "<", 0, [spill < 0]),
    ],
    over={b: (0, k), w: (0, 1)},
    given=[sp.Eq(exports.subs(x, b), 0)],
)

# %% [markdown]
# So it never raises the catch unless open access had overfished the stock, $b < k/2$. As the fish
# mix ever faster, $y$ falls towards $b$, and the gain or loss fades away.


# %% tags=["hide-input"]
def with_reserve(share, mixing):
    """The bay's stock and catch under open access. Equation 8 has one positive root."""
    inside = max(np.roots([float(term) for term in terms(share, mixing)]))
    stock = (1 - share) * free.stock + share * inside
    return stock, (1 - share) * free.harvest + share * bay.growth(inside)


terms = sp.lambdify((w, mu), sp.Poly(exports.subs(x, b).subs(values), y).all_coeffs())
shares = np.linspace(0, 1, 201)
fig, ax = subplots(xlabel="Share of the bay that is closed, w", ylabel="Steady catch (t a year)")
for mixing, colour, place in ((0.2, RED, 90), (1, BLUE, 60), (5, GREEN, 135)):
    catches = [with_reserve(share, mixing)[1] for share in shares]
    ax.plot(shares, catches, color=colour, label=f"mixing {mixing}")
    offset = (-4, -4) if mixing < 1 else (-4, 4)
    label(ax, shares[place], catches[place], f"μ = {mixing}", colour, offset=offset)
for name, level in (("MSY", bay.msy().harvest), ("no reserve", free.harvest)):
    ax.axhline(level, color=GREY, linewidth=0.8)
    label(ax, 0.5, level, name, GREY, offset=(0, 3 if name == "MSY" else -3))
ax.set(xlim=(0, 1), ylim=(0, 225))
figure(
    fig,
    "reserve",
    "The bay under open access, with a reserve. It adds to the catch if the fish move enough and "
    "the reserve is not too large.",
    "Three curves start at the catch with no reserve and end at zero. That for slow fish only "
    "falls. The others first rise, and stay below the MSY.",
)

# %% [markdown]
# Can a reserve beat the best catch or the best rent of a well-run bay? Let a tax set the density
# $x$ outside. The catch is an average of two growths, and neither can exceed the maximum
# sustainable yield (MSY). The rent is $m(x)H$. In a steady state $x \le y \le k$, so
# $m(x) \le m(y)$, and the rent is at most an average of $R(x)$ and $R(y)$.

# %%
prove(
    "A reserve and a manager",
    "No steady state with a reserve yields more than the MSY, or earns more than the MEY rent.",
    [("the catch", catch, "<=", r * k / 4), ("the rent", net_price * catch, "<=", rent_mey)],
    over={b: (0, k), w: (0, 1)},
    given=[x <= y, y <= k],
)

# %% [markdown]
# So in this model a reserve under open access adds fish, may add catch, and restores no rent. We
# left out nursery grounds, damage to the sea bed and the manager's mistakes: each could be a reason
# for one.
#
# ## Open access under the papers' laws
#
# Does the fleet find its resting point? The chapter on [depensation](depensation.py#open-access)
# leaves that open. Let boats enter in proportion to their profit, at a speed $\beta > 0$, as in
# [Smith (1968)](../book/references.md#smith1968). Stock and fleet are then one system, as in
# [Smith (1969)](../book/references.md#smith1969). With growth per head $g(x) = F(x)/x$,
#
# $$
# \begin{aligned}
# \dot x &= x\,(g(x) - qE), \\
# \dot E &= \beta E\,((p - \tau)qx - c).
# \end{aligned} \tag{11}
# $$
#
# The only steady state with boats is the one of zero profit, $x = b_\tau$ and $qE = g(b_\tau)$. It
# needs $g(b_\tau) > 0$. Near it, the motion is set by the *Jacobian* $J$, the slopes of the two
# rates in $x$ and $E$. Small disturbances die away, and the state is *stable*, if the sum of its
# diagonal (the *trace*) is negative and its determinant is positive. If either has the opposite
# sign, it is unstable. For any law, at $x = b_\tau$,

# %%
beta, T, a = sp.symbols("beta T a", positive=True)


def free_entry(growth, per_boat=q * x, tax=tau, cost=c):
    """Equation 11, for any law and any catch per boat."""
    return {x: growth - E * per_boat, E: beta * E * ((p - tax) * per_boat - cost)}


def jacobian(growth):
    """Its Jacobian at the state of zero profit, under the tax that puts that at the stock x."""
    slopes = sp.Matrix(list(free_entry(growth).values())).jacobian([x, E])
    return slopes.subs({tau: p - c / (q * x), E: growth / (q * x)})


g = sp.Function("g")
J = jacobian(x * g(x)).expand()
equation([("J", J), (r"\text{trace}", J.trace()), (r"\det", J.det())], tag="12")

# %% [markdown]
# The determinant is positive. So, with a catch of $qx$ a boat, **the state is stable where growth
# per head falls with the stock, and unstable where it rises**, however fast or slowly boats move.
#
# It always falls for logistic fish, and for those of
# [the von Bertalanffy paper](von_bertalanffy.py), with $g = r(x^{-1/3} - k^{-1/3})$. That paper's
# catch, $qx^{2/3}$, adds $g/3$ to the trace. Its own fish stay stable, but logistic fish would not
# if the break-even stock, which is then $b = (c/(pq))^{3/2}$, were below $k/4$.

# %%
bertalanffy, saturating = VonBertalanffy(r, k)(x), q * x ** sp.Rational(2, 3)
for name, F, per_boat, kind, highest in [
    ("Logistic growth", growth, q * x, "stable", k),
    ("Von Bertalanffy growth", bertalanffy, q * x, "stable", k),
    ("The same, with a saturating catch", bertalanffy, saturating, "stable", k),
    ("Logistic growth, with that catch", growth, saturating, "unstable", k / 4),
]:
    prove(
        name,
        f"The state of zero profit is {kind} whenever $b < {highest}$.",
        kind,
        audit.stability,
        system=free_entry(F, per_boat, tax=0, cost=p * per_boat.subs(x, b)),
        point={x: b, E: (F / per_boat).subs(x, b)},
        over={b: (0, highest)},
    )

# %% [markdown]
# ### The least tax that steadies the stock
#
# The other three papers have laws whose growth per head is an arch, and we take the
# [primer's two](primer.py#equation-16). Under depensation, $g = rx(1 - x/k)$, and the top of the
# arch, the primer's [fold](primer.py#equation-18), is at $x_\text{fold} = k/2$. Under critical
# depensation, with a threshold $T < k$, $g = r(x/T - 1)(1 - x/k)$ and $x_\text{fold} = (k + T)/2$.
#
# If fishing is cheap, so that $b < x_\text{fold}$, **open access has no stable steady state with
# fish in it**. A full sea attracts boats, and the state of zero profit, if there is one, repels. A
# tax steadies the fishery if it lifts $b_\tau$ past the top of the arch, and not as far as $k$. So
# the *least tax* is $m(x_\text{fold})$, or

# %%
arches = {"depensation": Depensation(r, k, a=2)(x), "critical depensation": Allee(r, k, T)(x)}
folds = {name: sp.solve(sp.cancel(F / x).diff(x), x)[0] for name, F in arches.items()}
least = {name: net_price.subs(x, fold) for name, fold in folds.items()}
equation(
    [
        (r"\tau_\text{dep}", least["depensation"], "p*(1 - 2*b/k)"),
        (r"\tau_\text{crit}", least["critical depensation"], "p*(1 - 2*b/(k + T))"),
    ],
    tag="13",
)

# %%
for name, F in arches.items():
    has_boats = [tau < p, x_taxed < k] + ([x_taxed > T] if F.has(T) else [])
    for side, kind, taxed in (
        ("above", "stable", tau > least[name]),
        ("below", "unstable", tau < least[name]),
    ):
        prove(
            f"{name.capitalize()}, {side} that tax",
            f"The state of zero profit is {kind}.",
            kind,
            audit.stability,
            system=free_entry(F, cost=p * q * b),
            point={x: x_taxed, E: (F / (q * x)).subs(x, x_taxed)},
            given=[*has_boats, taxed],
        )

# %% [markdown]
# The depensation paper allows other powers, $F = rx^a(1 - x/k)$. For any $a > 1$ the top of the
# arch is at $k(a - 1)/a$, so stronger depensation needs a larger stock.

# %%
trace, top = sp.factor(jacobian(Depensation(r, k, a)(x)).trace()), k * (a - 1) / a
prove(
    "Any power",
    "The trace is negative above that stock, and positive below it.",
    [("the trace", trace, "<", 0, [x > top]), ("the trace", trace, ">", 0, [x < top])],
    over={x: (0, k)},
    given=[a > 1],
)

# %% [markdown]
# At the least tax itself the trace is zero, and our test is silent. That is a *Hopf point*, where
# cycles are born. To see them, we set $\beta = 0.02$ and let one boat into a full bay. Under
# depensation we take $r = 0.0014$ per tonne a year, and under critical depensation $r = 0.2$ a year
# and $T = 200$ t.

# %%
laws = {
    "logistic": bay.growth,
    "depensation": Depensation(r=0.0014, k=1000, a=2),
    "critical depensation": Allee(r=0.2, k=1000, threshold=200),
}
taxes, years = np.arange(81) / 20, np.arange(0, 1000, 0.25)


def simulate(law, taxes, speed=0.02):
    """The stock through the years, a row for each tax. Logarithms keep both variables positive."""
    per_head = sp.lambdify(x, sp.cancel(law(x) / x))

    def rates(_, logs):
        stock, boats = np.exp(logs.reshape(2, -1))
        profit = (bay.price - taxes) * bay.q * stock - bay.cost
        return np.concatenate([per_head(stock) - bay.q * boats, speed * profit])

    start = np.repeat(np.log([law.k, 1]), len(taxes))
    run = solve_ivp(rates, (0, years[-1]), start, "DOP853", years, rtol=1e-8, atol=1e-8)
    return np.exp(run.y[: len(taxes)])


paths = {name: simulate(law, taxes) for name, law in laws.items()}

# %% tags=["hide-input"]
late = {name: path[:, years >= 500] for name, path in paths.items()}
resting = np.minimum(sp.lambdify(tau, x_taxed.subs(values))(taxes), 1000)
threshold = {T: laws["critical depensation"].threshold}
least_tax = {name: in_bay(tax, threshold) for name, tax in least.items()}
fig, axes = subplots(2, sharex=True)
for ax, (name, edge), colour in zip(axes, least_tax.items(), (RED, GREEN), strict=True):
    low, high = late[name].min(axis=1), late[name].max(axis=1)
    stable, unstable = taxes >= edge - 1e-9, taxes <= edge + 1e-9
    ax.fill_between(taxes, low, high, high > 1, color=colour, alpha=0.2, linewidth=0)
    ax.plot(taxes, low, ".", color=colour, markersize=3, label="lowest")
    ax.plot(taxes, high, ".", color=colour, markersize=3, label="highest")
    ax.plot(taxes[stable], resting[stable], color="#222222", label="stable")
    ax.plot(taxes[unstable], resting[unstable], "--", color="#222222", label="unstable")
    label(ax, edge, resting[stable][0], f"least tax, {edge:g}", offset=(8, -6))
    ax.set(ylabel="Stock (tonnes)", ylim=(-40, 1060))
    ax.set_title(name.capitalize(), fontsize=10)
axes[1].set(xlabel="Tax (thousand dollars a tonne)")
figure(
    fig,
    "taxes",
    "The line is the steady state, dashed where unstable: zero profit up to a tax of "
    f"{in_bay(net_price, {x: k}):g}, and then a full sea with no boats. The dots are the lowest "
    "and highest stock in years 500 to 1000. At the least tax the swings are still shrinking.",
    "Under depensation, a band of cycles opens below the least tax and widens to nearly the whole "
    "range of stocks. Under critical depensation the band is narrow, and below it the stock is "
    "zero.",
)

# %% tags=["hide-input"]
lost = taxes[late["critical depensation"].max(axis=1) < 1]
survived = taxes[len(lost)]
slower = simulate(laws["critical depensation"], np.array([survived]), speed=0.01)
assert (lost == taxes[: len(lost)]).all() and survived < least_tax["critical depensation"]
assert slower[0, -1] < 1
for name, edge in least_tax.items():
    first, last = np.split(late[name][np.abs(taxes - edge).argmin()], 2)
    assert np.ptp(last) < np.ptp(first)
say(
    "Below the least tax, the bay booms and busts under depensation. With no tax, each bust "
    f"leaves {late['depensation'][0].min():.1f} t. In the model that grows back, but a "
    "real stock might not.\n\nUnder critical depensation there is a narrow band of cycles, and "
    f"then a bust goes below $T$. The stock survives a tax of {survived:g}, and is lost at every "
    f"tax that we tried up to {lost[-1]:g}. That edge, unlike the least tax, depends on the fleet: "
    f"if boats come and go half as fast, the stock is lost at {survived:g} too.\n\n"
    "Stability is also only local. No tax saves a stock that is already below $T$, and too large "
    "a fleet can drive a full sea there even when the steady state is stable."
)


# %% tags=["hide-input"]
def draw(tax):
    row = np.abs(taxes - tax).argmin()
    ends = []
    for name, stocks in late.items():
        low, high = stocks[row].min(), stocks[row].max()
        ends.append(f"{name} {low:.0f}" + (f" to {high:.0f} t" if high - low > 1 else " t"))
    return Frame(
        {name: (years[:481:4], path[row, :481:4]) for name, path in paths.items()},
        note=f"A boat would break even at {in_bay(x_taxed, {tau: tax}):.0f} t. "
        f"The stock in years 500 to 1000: {', '.join(ends)}.",
    )


explorer(
    draw,
    taxes[::2],
    slider="Tax (thousand dollars a tonne)",
    xlabel="Time (years)",
    ylabel="Stock (tonnes)",
    caption="One boat enters a full bay, and others follow the profit. Raise the tax until all "
    "three stocks settle.",
    start=2,
    ylim=(0, 1050),
)

# %% [markdown]
# ### Can a tax hold an impatient owner's stock?
#
# Take an owner who starts with a full sea, and say that a tax *holds* a stock if it makes it
# locally stable. If $b \ge x_\text{fold}$, it holds the best stock, which lies above $b$. Otherwise
# write the rent as $R = p(x - b)g$. The golden rule points to $x$ at the rate
# $R'/m = xg' + xg/(x - b)$, which at the top of the arch is
#
# $$ \delta_\text{fold} = \frac{g(x_\text{fold})}{1 - b/x_\text{fold}}. \tag{14} $$
#
# Above the top both terms fall, and their sum is negative at $k$. So the golden rule has a root up
# there just when $\delta < \delta_\text{fold}$. Such an owner will not go on to a lower root. The
# best plan moves as fast as it can ([Spence and Starrett, 1975](../book/references.md#spence1975)).
# Fishing on below $x_\text{fold}$ earns at most $m(x_\text{fold})$ a tonne, once. As $g$ is lower
# there, it loses a yearly rent of at least $p\,g(x_\text{fold})$ a tonne, which at such a $\delta$
# is worth more.

# %%
limits = {}
for name, F in arches.items():
    R, fold = net_price * F, folds[name]
    rate = sp.cancel(R.diff(x) / net_price)
    limits[name] = (F / x / (1 - b / x)).subs(x, fold)
    loss = (R.subs(x, fold) - sp.Max(R, 0)) / limits[name]  # A stock below T earns nothing.
    prove(
        f"The owner under {name}",
        r"The best stock is above the top of the arch just when $\delta < \delta_\text{fold}$.",
        [
            ("the rate at the top", rate.subs(x, fold), "==", limits[name]),
            ("the rate at capacity", rate.subs(x, k), "<", 0),
            ("the slope of the rate", rate.diff(x), "<", 0, [x > fold]),
            ("the rent lost", loss, ">", least[name] * (fold - x), [x < fold]),
        ],
        over={b: (0, fold), x: (b, k)} | ({T: (0, k)} if F.has(T) else {}),
    )

# %% tags=["hide-input"]
rows = []
for name in arches:
    sea = replace(bay, growth=laws[name])
    limit = in_bay(limits[name], {r: sea.growth.r, **threshold})
    patient, impatient = sea.optimum(0.99 * limit), sea.optimum(1.01 * limit)
    assert impatient.stock < in_bay(folds[name], threshold) < patient.stock  # Fishery agrees.
    wanted = [in_bay(tax_for, {x: sea.optimum(discount).stock}) for discount in (0, 0.05)]
    rows.append([name.capitalize(), least_tax[name], *wanted, f"{limit:.0%}"])
table(
    rows,
    ["Law", "Least tax", "Tax for MEY", "Tax at 5%", Tex(r"$\delta_\text{fold}$")],
    "In the bay, the best tax at 0% and at 5% is above the least tax.",
    digits=3,
)

# %% [markdown]
# So under both laws a tax makes the MEY stock locally stable, and this owner's too while
# $\delta < \delta_\text{fold}$. That limit is in proportion to $r$: for fish a tenth as fast as the
# bay's, it is an ordinary rate of interest.
#
# A more impatient owner wants a stock on the rising side of the arch, or gives the stock up
# altogether, as [Clark (1973)](../book/references.md#clark1973) warned. No constant tax holds a
# stock there. Nor does a fixed total catch, since $F' = g + xg'$ is positive. A total that is cut
# steeply enough as the stock falls does hold it.
#
# A market can help too. In [the market paper](allee_market.py) the price falls as the catch rises,
# so a growing fleet spoils its own profit. That adds a negative term to the trace, and
# [can make a state stable](market_regimes.py#which-are-stable) on the rising side.
#
# ## What we learned
#
# - A landing tax and tradable quotas can support the same steady state, at
#   [the same price for a tonne](#equation-4). They differ in who can keep the rent, and a fixed
#   total does not hold a logistic stock below $k/2$.
# - A total catch without shares can guard the stock, but spends the rent on [a race](#equation-5).
#   A cap on boats [can leak](#equation-6), as boats are made stronger.
# - Between two like patches, a reserve [raises the open-access catch](#equation-10) only if the
#   stock is overfished and the fish move enough. It does not beat the MSY, or the MEY rent.
# - At a fixed price and a catch of $qx$, the state of zero profit is unstable where growth per head
#   rises with the stock. A tax then has a second job, and [a least size](#equation-13).

# %% tags=["hide-input"]
capped = in_bay(stock_left)
with_rent = [best.stock, best.harvest, best.profit]
outcomes = {
    "Open access": [free.stock, free.harvest, 0, "Nobody", "Nothing"],
    "Landing tax": [*with_rent, "The government", "Growth, price, cost and catchability"],
    "Tradable quotas": [
        *with_rent,
        "The first holders, or the government by auction",
        "The same, and each year's stock",
    ],
    "Total catch alone": [best.stock, best.harvest, 0, "Nobody", "The same as for quotas"],
    "Cap on boats": [
        capped,
        bay.growth(capped),
        in_bay(rent_left),
        "The licence holders",
        "The same as for a tax, and how boats can grow",
    ],
    "Reserve": [*with_reserve(0.5, 1), 0, "Nobody", "Growth, migration and the break-even stock"],
}
table(
    [[name, *map(round, row[:3]), *row[3:]] for name, row in outcomes.items()],
    ["Instrument", "Stock (t)", "Catch (t)", "Rent", "Who gets it", "What the manager must know"],
    Tex(
        "The logistic bay in a steady year, without discounting. The tax and the totals aim at "
        "MEY, and the cap is the MEY fleet. The reserve is half of the bay, with "
        r"$\mu = 1$ and open access outside."
    ),
)

# %% tags=["remove-cell"]
audit.summary(strict=True)  # Each proved statement must fail once it is corrupted.

# %% [markdown]
# ## Try your own values
#
# Here is the bay under depensation, with a tenth of its $r$ and $\delta = 10\%$. Change these, and
# see whether a tax can do an owner's work.

# %% tags=["inputs"]
mine = Fishery(Depensation(r=0.00014, k=1000, a=2), q=0.01, price=5, cost=12)
my_aim = mine.optimum(discount=0.1)

# %% tags=["hide-input"]
if my_aim.stock == 0:
    say("The owner would give this stock up, so there is no steady catch for a tax to hold.")
elif my_aim.harvest == 0:
    say("Fishing does not pay, so no tax is needed.")
else:
    say(
        f"The best stock is {my_aim.stock:.0f} t, and a tax of "
        f"{my_aim.profit / my_aim.harvest:.2f} makes a boat break even there. With free entry that "
        f"state is {'locally stable' if my_aim.stable else 'not stable'}."
    )

# %% [markdown]
# ## Exercises
#
# The logistic bay has $r = 0.8$, $k = 1000$, $q = 0.01$, $p = 5$, $c = 12$ and $b = c/(pq)$.
#
# ### Exercise 1: dearer fuel
#
# The cost of a boat in the logistic bay rises from 12 to 20. Which tax now leads to the MEY stock?
# If the manager uses quotas instead, and everyone discounts at 5%, what does a lasting right to one
# tonne a year sell for? The primer gives [the best stock](primer.py#equation-15).

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
dearer = replace(bay, cost=20)
dear = {b: dearer.open_access().stock}
dear_tax = in_bay(tax_mey, dear)
dear_lease = in_bay(tax_for, {x: dearer.optimum(0.05).stock, **dear})
answers.number(
    "1a",
    "Which tax leads to the MEY stock?",
    dear_tax,
    unit="thousand dollars a tonne",
    slips={
        "That is the tax at the old cost. Find the new break-even stock.": in_bay(tax_mey),
        "That tax leads to the MSY stock.": in_bay(tax_for.subs(x, k / 2), dear),
        "That is what a boat keeps of the price.": bay.price - dear_tax,
    },
)
answers.number(
    "1b",
    "What does the lasting right sell for?",
    dear_lease / 0.05,
    unit="thousand dollars",
    figures=3,
    slips={
        "That is the price for one year.": dear_lease,
        "With discounting, the best stock is below the MEY stock.": dear_tax / 0.05,
        "Catching the fish has a cost: use the net price.": bay.price / 0.05,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# The break-even stock rises to $b = 400$ t. The tax is then [equation 2](#equation-2), and it is
# lower than before: dear fuel does part of its work. For the quota, take the net price at
# $x_\delta$, and divide by $\delta$ as in [equation 4](#equation-4).
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert np.isclose(replace(dearer, price=5 - dear_tax).open_access().stock, dearer.mey().stock)
assert dear_lease < dear_tax < in_bay(tax_mey)
say(
    f"The tax is {dear_tax:.2f}. At 5% the best stock is {dearer.optimum(0.05).stock:.0f} t, so a "
    f"tonne is let for {dear_lease:.3f} a year and sells for {dear_lease / 0.05:.1f}."
)

# %% [markdown]
# ### Exercise 2: a tighter cap
#
# A boat of power $z$ catches $qxz$ from a logistic stock, and costs $c(1 + z^2)/2$. The manager
# foresees that skippers will choose $z = x/b$, and issues so few licences that the stock settles at
# $(k + b)/2$ after all. How many is that, and what share of the MEY rent do they earn?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
(licences,) = sp.solve(x_capped - x_mey, N)
kept = sp.cancel(rent_capped.subs(N, licences) / rent_mey)
ranges = {k: (600, 2000), b: (50, 500)}
answers.formula(
    "2a",
    Tex("Give the number of licences $N$."),
    licences,
    over={r: (0.1, 2), q: (0.005, 0.02), **ranges},
    slips={
        "That is the effort that is needed. Each boat supplies more than one unit.": cap[N],
        "Stronger boats call for fewer licences: divide by z.": cap[N] * power.subs(x, x_mey),
    },
)
answers.formula(
    "2b",
    "Give their rent as a share of the MEY rent.",
    kept,
    over=ranges,
    slips={
        "That is the share under the looser cap.": rent_left / rent_mey,
        "That is the share that is lost.": 1 - kept,
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# At that stock $z = (k + b)/(2b)$, and the effort $Nz$ must be $E_\text{MEY}$. Each boat earns
# $c(z^2 - 1)/2$, where the $z$ usual boats that it replaces would earn $cz(z - 1)$. The share is
# therefore $(z + 1)/(2z)$, which is below 1 because $z > 1$. The cap restores the stock, and still
# pays too much for its effort.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert sp.cancel(kept - ((z + 1) / (2 * z)).subs(z, power.subs(x, x_mey))) == 0
equation(
    [
        ("N", licences, "r*b*(k - b)/(q*k*(k + b))"),
        (r"\pi/\pi_\text{MEY}", kept, "(k + 3*b)/(2*(k + b))"),
    ]
)

# %% [markdown]
# ### Exercise 3: Find the slip
#
# Boats enter in proportion to profit, as in [equation 11](#equation-11). A manager wants to hold a
# stock at which growth per head is rising, with a tax $\tau(x)$ that goes up as the stock goes
# down:
#
# 1. The fleet still rests where $\tau(x) = m(x)$.
# 2. The steeper the tax, the larger the determinant of the Jacobian there.
# 3. So a steep enough tax makes the state stable.

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
steepness, target, height, rise = sp.symbols("steepness target height rise", positive=True)
sliding = net_price.subs(x, target) - steepness * (x - target)
entry = beta * E * ((p - sliding) * q * x - p * q * b)
stock_rate = x * (height + rise * (x - target) - q * E)  # Only g and its slope matter.
steered = sp.Matrix([stock_rate, entry]).jacobian([x, E]).subs({x: target, E: height / q})
answers.step(
    "3",
    "Which is the first wrong step?",
    [
        sp.cancel(entry.subs(x, target)) == 0,
        bool(sp.expand(steered.det()).diff(steepness).is_positive),
        bool(sp.limit(steered.trace(), steepness, sp.oo).is_negative),
    ],
    hints={
        1: "A boat breaks even where the tax takes the whole net price, whatever sets the tax.",
        2: "It does: the fleet answers more sharply to the stock. What else does stability need?",
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Step 3. Stability needs a negative trace too. The tax changes how $\dot E$ depends on $x$, which
# is off the diagonal, so the trace is still $xg'(x) > 0$. Small swings get quicker, and still grow.
# A charge that rises with the number of boats does reach the diagonal. It damps them if boats move
# fast enough and it is neither too gentle nor too steep.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert sp.cancel(steered.trace() - target * rise) == 0
equation(r"\text{trace}", J.trace())

# %% [markdown]
# ### Exercise 4: how large a reserve?
#
# The fish of the logistic bay move at $\mu = 2$ a year, as in [equation 7](#equation-7). How much
# of the bay can be closed before the open-access catch is less than with no reserve?

# %% jupyter={"source_hidden": true} tags=["answer-key"]
# The key to the box.
(largest,) = sp.solve(spill, w)
most = in_bay(largest, {mu: 2})
answers.number(
    "4",
    "What share of the bay can be closed?",
    most,
    slips={
        "That is the share that must stay open.": 1 - most,
        "At the limit the reserve holds k - b, and the flow depends on its excess over b.": in_bay(
            1 - growth.subs(x, b) / (2 * (k - b))
        ),
        "That is the limit for fish that move half as fast.": in_bay(largest, {mu: 1}),
    },
)

# %% [markdown] tags=["solution"]
# <details><summary>Show the solution</summary>
#
# Make [inequality 10](#equation-10) an equality, and solve for $w$. A larger reserve has too little
# open water to spill into, and fills past $k - b$.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["solution"]
answers.solution()  # The solution, checked.
assert np.isclose(with_reserve(most, 2)[1], free.harvest)
equation("w", largest, "1 - r*b*(1 - b/k)/(mu*(k - 2*b))")
say(f"In the bay that is {most:.0%}.")
