"""The record of a claim between formulas that were evaluated in floats, at each of its cases."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import sympy as sp

from ..._decide import RELATIONS, exact
from ..._decide.claim.domain import expression
from .._data.relation import Relation, allowance, at_values, is_exact
from .arrays import Tolerance
from .entries import entries
from .sides import evaluated


def relations(
    name: str, claim: tuple[Any, str, Any], case: Mapping[str, Any], tolerance: Tolerance
) -> list[Relation | None]:
    """Each comparison in exact numbers, or None where a program computed what is compared."""
    ours, theirs = entries(claim[0]), entries(claim[2])
    if len(theirs) == 1:
        theirs *= len(ours)
    is_formula = all(isinstance(item, sp.Expr) and not item.is_Float for item in ours)
    if not is_formula or len(ours) != len(theirs):
        return [None]
    pairs = zip(ours, theirs, strict=True)
    return [_relation(name, (left, claim[1], right), case, tolerance) for left, right in pairs]


def _relation(
    name: str, claim: tuple[Any, str, Any], case: Mapping[str, Any], tolerance: Tolerance
) -> Relation | None:
    left, relation, right = claim
    try:
        left, right = expression(left), expression(right)
        values = {s: expression(case[str(s)]) for s in sp.Tuple(left, right).free_symbols}
        x, y = (float(evaluated(side, case, [])) for side in (left, right))
    except (KeyError, TypeError):
        return None
    if not is_exact(left, right, *values.values()) or not np.isfinite([x, y]).all():
        return None
    left, right, centre = exact(left), exact(right), None
    values = {symbol: exact(value) for symbol, value in values.items()}
    close = bool(np.isclose(x, y, tolerance.rtol, tolerance.atol))
    true = bool(RELATIONS[relation](y if close else x, y))
    if close:  # Only then does the verdict need the tolerance.
        margin = allowance(right, tolerance.rtol, tolerance.atol)
        if relation in ("==", "!="):
            centre, relation, right = right, "<=" if relation == "==" else ">", margin
        elif relation in ("<=", ">"):
            right += margin
        else:
            right -= margin
    return Relation(
        name=name,
        left=left,
        relation=relation,
        right=right,
        given=at_values(values),
        true=true,
        method="computed" if true else "counterexample",
        point=values,
        centre=centre,
    )
