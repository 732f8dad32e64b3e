"""What the checker answers. It is all data: `fishlib.audit` puts it into words."""

from dataclasses import dataclass, field
from typing import Any, Literal

import sympy as sp

from .claim.domain import Point

Method = Literal["proved", "sampled", "computed", "counterexample"]
#: How a verdict was reached. The first three prove. "digits" is an agreement of two numbers,
#: "search" a search that found no counterexample, and "point" a certified counterexample.
Basis = Literal["solver", "rewriting", "interval", "digits", "search", "point"]
#: Why a part of the domain was not judged. The first two are said of the derived side.
Reason = Literal["no value", "not real", "printed undefined", "not evaluated"]


@dataclass(frozen=True)
class Unjudged:
    """A part of the domain of which a verdict says nothing: a condition, or else a point."""

    reason: Reason
    condition: Any = None
    point: Point = field(default_factory=dict)


@dataclass(frozen=True)
class Worked:
    """The two sides after their confirmed calculus, where the domain meets ``given``."""

    left: sp.Expr
    right: sp.Expr
    given: tuple[Any, ...] = ()


@dataclass(frozen=True)
class Decision:
    """Whether a relation is true, and how that is known."""

    true: bool
    method: Method
    basis: Basis
    #: A counterexample, and the two sides there. A side with no real value is None.
    point: Point = field(default_factory=dict)
    left: Any = None
    right: Any = None
    #: Whether ``point`` is only very near the counterexample, where the two sides cross.
    approximate: bool = False
    #: With the basis "digits", how many of them agree.
    digits: int = 0
    unjudged: tuple[Unjudged, ...] = ()
    #: Limits, integrals, sums and products whose value is SymPy's, and was not confirmed.
    rests_on: tuple[sp.Expr, ...] = ()
    #: Empty unless the claim holds calculus.
    worked: tuple[Worked, ...] = ()
