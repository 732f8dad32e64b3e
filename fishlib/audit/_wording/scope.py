"""Where a verdict was shown: the check's own ranges, conditions and cases, and their words."""

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from ..._decide import Domain, Unjudged
from ..._decide.claim.domain import assumed
from ...display._printer import latex
from ...display._tex import Tex, join
from . import words

_SIGNS = {">": ">", "<": "<", ">=": r"\ge", "<=": r"\le", "!=": r"\ne", "==": "="}
_MOST_LISTED = 12
# By the reason for leaving places out: the opening words, the link to the places, and the close.
_LEFT_OUT = {
    ("no value", "not real"): (
        "wherever the derived side is real and finite",
        ", which leaves out ",
        "",
    ),
    ("printed undefined",): ("except", " where ", ", since the printed form is then undefined"),
    ("not evaluated",): ("but not judged", " where ", ", since it could not be evaluated there"),
}


@dataclass(frozen=True, kw_only=True)
class Scope:
    """What a check covered. It has a symbolic part, a numerical one, both, or only ``stated``."""

    #: The formulas that were decided over ``domain``, and the places that were left out.
    formulas: tuple[Any, ...] = ()
    domain: Domain = field(default_factory=Domain)
    unjudged: tuple[Unjudged, ...] = ()
    #: For each claim, the conditions that it alone has.
    own: tuple[tuple[Any, ...], ...] = ()
    #: How many values were compared as they stand, and whether all of them are words.
    values: int = 0
    as_text: bool = False
    cases: Sequence[Mapping[str, Any]] | None = None
    #: The words of a check that ranges over nothing, such as one of units.
    stated: str = ""
    #: A counterexample.
    point: Mapping[Any, Any] = field(default_factory=dict)
    #: The notebook's words for a limit that the check cannot see.
    added: str | None = None

    def shown(self) -> str:
        """Where the verdict was shown. A failure is shown at its counterexample alone."""
        if not self.point:
            return self.covered()
        place, claimed = "at " + words.point(self.point), self.claimed()
        return place + " (claimed " + claimed + ")" if claimed else place

    def claimed(self) -> str | None:
        """Where a failure was claimed, or None if that is its counterexample and no more."""
        covered = self.covered()
        return None if self.point and covered == "at " + words.point(self.point) else covered

    def covered(self, with_own: bool = True) -> str:
        """The whole range. Beside claims that state their own conditions, leave those out."""
        ranges = ""
        if self.formulas:
            every = [*self.formulas, *(condition for own in self.own for condition in own)]
            ranges = _symbolic(every, self.domain, self.cases)
        parts = [self.stated] if self.stated else []
        if self.formulas:
            limits = _in_parts(self.own) if with_own else ""
            parts.append((ranges or "for the exact values given") + limits + _gaps(self.unjudged))
        if self.values:
            count = "value" if self.values == 1 else f"{self.values} values"
            where = "for the words quoted" if self.as_text else f"for the {count} computed"
            where = _numerical(self.cases) if self.cases else where
            parts.append("the numerical part " + where if self.formulas else where)
        # The notebook's words replace ours where ours name no range, case or limit.
        if self.added and not (ranges or self.cases or self.stated or self.unjudged):
            return self.added
        return join([*parts, self.added] if self.added else parts, "; ")


def _symbolic(
    formulas: Iterable[Any], domain: Domain, cases: Sequence[Mapping[str, Any]] | None
) -> str:
    """As in "for all 0 < x < k and k, r > 0", or "for 2 cases: a = 2, 3; for all x > 0"."""
    fixed = {key for case in cases or () for key in map(str, case)}
    conditions, values, over = [], {}, dict(domain.over)
    for condition in domain.given:
        if isinstance(condition, sp.Eq) and condition.lhs.is_Symbol and condition.rhs.is_number:
            values[condition.lhs] = condition.rhs
        elif condition is not sp.true and not _as_range(
            condition, over, fixed | set(map(str, values))
        ):
            conditions.append(condition)
    over = {symbol: ends for symbol, ends in over.items() if symbol not in values}
    calls = sorted(sp.Tuple(*formulas).atoms(AppliedUndef), key=str)
    conditions += [fact for call in calls for fact in assumed(call)]
    conditions += [
        fact
        for symbol, ends in over.items()
        for fact in assumed(symbol)
        if str(symbol) not in fixed and not _shows_sign(symbol, *ends)
    ]
    bounds = [bound for pair in over.values() for bound in pair]
    symbols = sp.Tuple(*formulas, *conditions, *bounds).free_symbols - set(over) - set(values)
    groups: dict[tuple[str, str], list[str]] = {}
    varied = (s for s in symbols if str(s) not in fixed and s.is_Atom and not s.is_Indexed)
    for symbol in sorted(varied, key=str):
        sign = "".join(f" {_SIGNS[fact.rel_op]} 0" for fact in assumed(symbol))
        kind = _kind(symbol) or ("" if sign else "real ")
        groups.setdefault((kind, sign), []).append(latex(symbol))
    ranges = [_range(symbol, *ends) for symbol, ends in over.items() if str(symbol) not in fixed]
    ranges += [Tex(f"{kind}${', '.join(names)}{sign}$") for (kind, sign), names in groups.items()]
    ranges = ranges or [words.maths(call) for call in calls]
    parts = [_numerical(cases)] if cases else []
    parts += ["at " + words.point(values)] if values else []
    if ranges:
        narrowed = " with " + said(conditions) if conditions else ""
        parts.append("for all " + words.listed(ranges) + narrowed)
    return join(parts, "; ")


def said(conditions: Iterable[Any]) -> str:
    """Conditions, as in "c < pq and q > 1"."""
    return words.listed(map(_condition, conditions))


def _condition(condition: Any) -> str:
    if isinstance(condition, sp.Or):
        return "(" + words.listed(map(_condition, condition.args), "or") + ")"
    return said(condition.args) if isinstance(condition, sp.And) else words.maths(condition)


def _in_parts(own: Sequence[Sequence[Any]]) -> str:
    """The conditions that single claims have, if all of them or only some do."""
    pieces = dict.fromkeys(said(conditions) for conditions in own if conditions)
    if not pieces:
        return ""
    if not all(own):
        lead = ", with some parts limited to where "
    elif len(pieces) == 1:
        lead = ", but only where "
    else:
        lead = ", in parts: where "
    return lead + join(pieces, ", and where ")


def _gaps(unjudged: Sequence[Unjudged]) -> str:
    """What a verdict leaves out: for each reason, the conditions and then one of the points."""
    text = ""
    for reasons, (lead, link, because) in _LEFT_OUT.items():
        if not (parts := [part for part in unjudged if part.reason in reasons]):
            continue
        conditions = dict.fromkeys(p.condition for p in parts if p.condition is not None)
        places = [_condition(condition) for condition in conditions]
        if points := [part.point for part in parts if part.point]:
            places.append("for example " + words.point(points[0]))
        text += ", " + lead + (link + words.listed(places, "or") if places else "") + because
    return text


def _numerical(cases: Sequence[Mapping[str, Any]]) -> str:
    """As in "at T = 10", or "for 6 cases: a = 1, 2 by n = 1, 2, 3, at T = 10"."""
    keys = list(dict.fromkeys(key for case in cases for key in case))
    rows = list(
        dict.fromkeys(tuple(words.value(case.get(key, "none")) for key in keys) for case in cases)
    )
    columns = {key: list(dict.fromkeys(row[i] for row in rows)) for i, key in enumerate(keys)}
    varied = [key for key in keys if len(columns[key]) > 1]
    common = {key: cases[0][key] for key in keys if key not in varied and key in cases[0]}
    fixed = "at " + words.point(common) if common else ""
    if not varied:
        return fixed or "for the case computed"
    is_grid = math.prod(len(columns[key]) for key in varied) == len(rows)
    if is_grid or len(rows) > _MOST_LISTED:
        spans = (_span(key, columns[key], [case.get(key) for case in cases]) for key in varied)
        which = join(spans, " by ") if is_grid else "some combinations of " + join(spans, "; ")
    else:
        picked = (join((row[keys.index(key)] for key in varied), ", ") for row in rows)
        names = join(map(words.name, varied), ", ")
        which = "(" + names + ") = " + join(("(" + row + ")" for row in picked), ", ")
    return f"for {len(rows)} cases: " + which + (", " + fixed if fixed else "")


def _span(key: str, shown: list[str], values: list[Any]) -> str:
    if len(shown) > _MOST_LISTED and all(isinstance(v, numbers.Real | sp.Number) for v in values):
        ends = words.value(min(values)) + " to " + words.value(max(values))
        return f"{len(shown)} values of " + words.name(key) + " from " + ends
    return words.name(key) + " = " + join(shown, ", ")


def _as_range(condition: Any, over: dict[Any, Any], fixed: set[str]) -> bool:
    """Put a bound on one symbol into ``over``, if that end is free. It reads better there."""
    if getattr(condition, "rel_op", None) not in ("<", ">"):
        return False
    symbol, bound = condition.args
    if not symbol.is_Symbol or symbol.is_integer or bound.has(symbol) or str(symbol) in fixed:
        return False
    low, high = over.get(symbol, (-sp.oo, sp.oo))
    if (
        condition.rel_op == "<"
        and high is sp.oo
        and (low is not -sp.oo or symbol.is_positive or not assumed(symbol))
    ):
        over[symbol] = low, bound
    elif (
        condition.rel_op == ">"
        and low is -sp.oo
        and (not assumed(symbol) or (symbol.is_nonnegative and bound.is_nonnegative))
    ):
        over[symbol] = bound, high
    else:
        return False
    return True


def _kind(symbol: sp.Expr) -> str:
    if symbol.is_complex and symbol.is_real is None:
        return "complex "
    kinds = {"prime": "prime ", "even": "even ", "odd": "odd ", "integer": "whole "}
    kinds |= {fact: fact + " " for fact in ("rational", "irrational", "noninteger")}
    return next((word for fact, word in kinds.items() if getattr(symbol, f"is_{fact}")), "")


def _shows_sign(symbol: sp.Expr, low: sp.Expr, high: sp.Expr) -> bool:
    """Whether a range, as `_range` writes it, says all that the symbol's assumed sign does."""
    if symbol.is_nonnegative:
        return bool(low.is_nonnegative or low.is_extended_nonpositive)
    return bool(high.is_negative or (high.is_nonpositive and not symbol.is_integer))


def _range(symbol: sp.Expr, low: sp.Expr, high: sp.Expr) -> str:
    below = r" \le " if symbol.is_integer else " < "
    if low.is_extended_nonpositive and symbol.is_nonnegative:
        low = sp.S.One if symbol.is_positive and symbol.is_integer else sp.S.Zero
    if high is sp.oo and low is not -sp.oo:
        above = _SIGNS[">=" if symbol.is_integer else ">"]
        return Tex(f"{_kind(symbol)}${latex(symbol)} {above} {latex(low)}$")
    parts = [latex(part) for part in (low, symbol, high) if part not in (sp.oo, -sp.oo)]
    kind = _kind(symbol) or ("real " if len(parts) == 1 else "")
    return Tex(f"{kind}${below.join(parts)}$")
