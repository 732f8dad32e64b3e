# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Template for an audit
#
# Copy this notebook to audit a paper from any field. It checks an invented note on throwing a
# ball, with one check of each kind. Open your own chapter like this one: what the paper asks, what
# holds and what does not. Here the note finds the range of a throw rightly, and doubles its height.

# %%
import numpy as np
import sympy as sp

from fishlib.audit import Audit, Fails
from fishlib.display import Tex, equation, subplots

# The key is the name of this file, without ".py".
audit = Audit("template", title="Throwing a ball", citation="An invented note, by no real author")

# %% [markdown]
# ## Formulas
#
# Derive each result yourself, and never from what is printed. A ball leaves the ground at speed
# $u$ forwards and $w$ upwards, under gravity $g$. Its height is $h = wt - gt^2/2$, and it lands
# when that is zero again. `equation` shows a result under its name.

# %%
t, u, w, g = sp.symbols("t u w g", positive=True)
height = w * t - g * t**2 / 2
(flight,) = sp.solve(height, t)
equation("T", flight, tag="A")

# %% [markdown]
# A check shows the paper's formula with its verdict, and says for which values that was shown.
# The formula may be SymPy's, or text such as the paper's TeX. Other text shows as typed, unless
# you mark it as `Tex`.

# %%
audit.formula(
    "eq-1",
    "Equation 1",
    Tex("The range of the throw, $uT$."),
    printed=r"\frac{2uw}{g}",
    derived=u * flight,
    name="R",
    tag="1",
)

# %% [markdown]
# A check raises unless its verdict is the one you expect. To expect a failure, say what is right
# and what follows. Your correction is checked too, and so is a second route to the same outcome.

# %%
(top,) = sp.solve(height.diff(t), t)
times = np.linspace(0, 2, 201)
heights = sp.lambdify(t, height.subs({w: 10, g: 10}))(times)

audit.formula(
    "eq-2",
    "Equation 2",
    "The greatest height.",
    printed=w**2 / g,
    derived=height.subs(t, top),
    name="H",
    tag="2",
    at={w: 10, g: 10},
    expect=Fails(
        "result",
        correction=Tex("The greatest height is $w^2/(2g)$."),
        corrected=w**2 / (2 * g),
        consequence="Heights are half as great. The range is unaffected.",
        second_route=("the highest point of the tabulated path", heights.max(), "<", 10),
    ),
)

# %% [markdown]
# ## Numbers and tables
#
# Printed numbers are strings, and so are rounded inputs: their digits say how exact they are.
# Right arithmetic on a wrong formula passes, and `rests_on` warns against citing it.

# %%
audit.number(
    "flight-time",
    "Section 2",
    "The time of flight, in seconds.",
    printed="2.039",
    derived=flight,
    inputs={w: 10, g: "9.8"},
    expect="rounding",
)

# %%
audit.number(
    "height",
    "Section 2",
    "The greatest height in metres, by equation 2.",
    printed="10.2",
    derived=w**2 / g,
    inputs={w: 10, g: "9.8"},
    rests_on="eq-2",
)

# %%
audit.table(
    "table-1",
    "Table 1",
    "The range in metres, at two upward speeds.",
    columns=["w = 5", "w = 10"],
    printed={"Range": ["10.2", "20.4"]},
    derived={"Range": [(u * flight).subs(w, speed) for speed in (5, 10)]},
    inputs={u: 10, g: "9.8"},
)

# %% [markdown]
# ## Statements, stability and dimensions
#
# <span id="statements-and-dimensions"></span>
#
# A claim names a quantity, gives its derived value, and relates it to what the paper says. It is
# decided over the whole range that you give.

# %%
audit.statement(
    "airborne",
    "Section 1",
    "The ball is above the ground throughout its flight.",
    claim=("the height", height, ">", 0),
    over={t: (0, flight)},
)

# %% [markdown]
# To check an equilibrium, give each state's rate of change and the point. With a drag of $b$ times
# its speed, a falling ball gains speed $v$ at the rate $g - bv$.

# %%
v, b = sp.symbols("v b", positive=True)
audit.stability(
    "terminal-speed",
    "Section 3",
    Tex("With drag, a falling ball settles at the speed $g/b$."),
    system={v: g - b * v},
    point={v: g / b},
    claim="stable",
)

# %% [markdown]
# A check of dimensions takes the unit of each symbol.

# %%
audit.dimensions(
    "range-units",
    "Equation 1",
    "The range is a length.",
    left=u * flight,
    right="m",
    units={u: "m/s", w: "m/s", g: "m/s**2"},
)

# %% [markdown]
# ## Figures, and what your copy has lost

# %%
fig, ax = subplots(xlabel="Time (s)", ylabel="Height (m)")
ax.plot(times, heights, label="height")
audit.figure(
    "fig-1",
    "Figure 1",
    "Height against time for w = 10 m/s.",
    fig=fig,
    alt="An arch that rises to five metres after one second and lands after two.",
    assumed=["g = 10 m/s²"],
)

# %%
audit.unreadable(
    "eq-3",
    "Equation 3",
    "The upward speed.",
    rebuilt=height.diff(t),
    name="v",
    tag="3",
    how="The text calls it the rate of change of the height.",
    agrees=("the speed at the start", height.diff(t).subs(t, 0), "==", w),
)

# %% [markdown]
# ## What is left, and what you add
#
# Account for every part of the paper. One that makes no claim gets a reason in place of a check.

# %%
audit.unchecked("Equation 4", "It defines the angle of the throw.")

# %% [markdown]
# A result of your own is checked like the paper's, and is left out of the paper's score.

# %%
audit.statement(
    "longest",
    "Corrected results",
    Tex("At a given speed, no throw goes further than one with $u = w$."),
    claim=("the range", u * flight, "<=", (u**2 + w**2) / g),
    origin="ours",
)

# %% [markdown]
# ## Summary
#
# End with this call, which also checks that your checks can fail.

# %%
audit.summary(strict=True)
