"""Exercises that mark a student's answer, in a notebook and on the site.

`number`, `formula` and `step` each set one part of an exercise, from a key and likely slips that
the notebook computes. `check` marks an answer to it, and `solution` folds a worked one.
"""

from ._asking import formula, number, step
from ._marking import Mark
from ._notebook import check, load
from ._solution import solution

__all__ = ["Mark", "check", "formula", "load", "number", "solution", "step"]
