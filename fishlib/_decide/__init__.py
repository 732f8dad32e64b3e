"""Decide a relation between formulas. There are three answers: true, false, and a refusal."""

from .budget import time_limit
from .claim.domain import RELATIONS, Domain, exact
from .verdict import Decision, decide, differ

__all__ = ["RELATIONS", "Decision", "Domain", "decide", "differ", "exact", "time_limit"]
