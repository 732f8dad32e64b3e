"""Decide a relation between formulas. There are three answers: true, false, and a refusal."""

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
