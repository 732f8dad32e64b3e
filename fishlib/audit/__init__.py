"""Checks that put what a paper printed beside what you derived, and compute the verdict."""

from ._audit import Audit
from ._claim.text import read_formula
from ._finding import Fails, Finding, VerdictError
from ._number.verdict import Comparison, compare

__all__ = ["Audit", "Comparison", "Fails", "Finding", "VerdictError", "compare", "read_formula"]
