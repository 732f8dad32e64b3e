"""Decide a relation between formulas. There are three answers: true, false, and a refusal.

A wrong verdict needs a fault in something that is trusted:

- Z3 and Arb. SymPy's polynomial arithmetic, its derivatives of smooth formulas, and what it does
  to a formula as that is built, such as writing √(x²) as |x| for real x.
- `facts`, the one table of what is believed about named functions.
- `claim/` and `pose`, which put a claim into the form of a `Problem`.
- `arithmetic/`, which evaluates formulas rigorously.
- `prove/`, which translates for Z3 and multiplies out identities.
- `calculus/`, which confirms limits, integrals, sums, and derivatives at a kink.
- `certify`, the only maker of counterexamples.

Two things only propose, and a fault in them can cost a verdict or miss a counterexample, but never
prove or accuse: SymPy's calculus, in `calculus/proposals`, and the choice of points, in `search/`.

Start at `verdict`, which goes case by case. `one_case` hands each to `attack`, or to `functionals`
if it is about an unknown function. `coverage` names what a verdict leaves out.
"""

from .budget import time_limit
from .claim.domain import RELATIONS, Domain, exact, fraction
from .decision import Decision, Unjudged, Worked
from .verdict import decide, differ, worked_out

__all__ = [
    "RELATIONS",
    "Decision",
    "Domain",
    "Unjudged",
    "Worked",
    "decide",
    "differ",
    "exact",
    "fraction",
    "time_limit",
    "worked_out",
]
