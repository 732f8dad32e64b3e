"""Each kind of check, from the two sides to the fields of a finding, under one time limit."""

import contextlib
import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import sympy as sp

from .._decide import time_limit
from ..display._html import superscripts
from ..display._tex import join
from ._claim import formulas as _formulas
from ._claim.claims import Claim, Judge
from ._dimensions import analysis as _units
from ._number import verdict as _numbers
from ._wording import words as _words

#: A finding's fields, and for the record: the ``judge``, the ``stress`` test, and ``again``,
#: which makes the same check of a corrected printed side.
Fields = dict[str, Any]


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """One time limit, and a refusal wherever SymPy breaks down on what it was given."""
    try:
        with time_limit():
            yield
    except Exception as error:
        trace = error.__traceback__
        while trace and trace.tb_next:
            trace = trace.tb_next
        package = trace.tb_frame.f_globals.get("__name__", "").split(".")[0] if trace else ""
        if package not in ("sympy", "mpmath", "z3", "flint"):
            raise
        raise ValueError(
            f"no verdict, because {package} cannot handle this claim ({error!r}); write it in "
            "standard functions of real symbols, or compute it in a statement with cases="
        ) from error


@guarded()
def formula(printed: Any, derived: Any, judge: Judge) -> Fields:
    """Compare two formulas."""
    outcome = _formulas.check(printed, derived, judge)
    fields = {
        "kind": "formula",
        "judge": judge,
        "again": lambda new, own: formula(new, derived, own),
    }
    return fields | _formulas.sides(printed=printed, recomputed=derived) | outcome.fields()


@guarded()
def statement(claim: Claim | list[Claim], judge: Judge) -> Fields:
    """Decide claims that must all be true."""
    outcome = judge.all(claim)
    sides = {"printed": outcome.claimed, "recomputed": outcome.found}
    if outcome.formulas:
        sides["recomputed_tex"] = _formulas.sides(recomputed=outcome.formulas)["recomputed_tex"]
    return {"kind": "statement", "judge": judge, **sides, **outcome.fields()}


def number(printed: str, derived: Any, inputs: Mapping[Any, Any] | None) -> Fields:
    """Compare a printed number with its recomputed value."""
    own_function = callable(derived) and not isinstance(derived, sp.Basic)
    with contextlib.nullcontext() if own_function else guarded():
        fields = _numbers.check(printed, derived, inputs)
    used = fields.pop("inputs")
    scope = "at " + _words.point(used) if used else "for the value computed"
    return fields | {"scope": scope, "again": lambda new, _: number(new, derived, inputs)}


@guarded()
def dimensions(left: Any, right: Any, units: Mapping[Any, str], new_units: Sequence[str]) -> Fields:
    """Compare the dimensions of two formulas or units."""
    again = functools.partial(dimensions, right=right, units=units, new_units=new_units)
    used = {
        str(s)
        for side in (left, right)
        if isinstance(side, sp.Basic)
        for s in sp.preorder_traversal(side)
    }
    stated = [
        _words.name(key) + f" in {superscripts(str(unit)) or 'pure numbers'}"
        for key, unit in units.items()
        if str(key) in used
    ]
    scope = "with " + join(stated, ", ") if stated else "for the units stated"
    fields = _units.check(left, right, units, new_units)
    return fields | {"scope": scope, "again": lambda new, _: again(new)}
