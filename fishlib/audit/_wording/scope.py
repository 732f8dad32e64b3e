"""Where a verdict was shown, in words, from the check's own ranges, conditions and cases."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from ..._decide import Decision, Domain
from ..._decide.claim.domain import assumed
from ...display._printer import latex
from ...display._tex import Tex, join
from . import words as _words

_SIGNS = {">": ">", "<": "<", ">=": r"\ge", "<=": r"\le", "!=": r"\ne", "==": "="}
_MOST_LISTED = 12
_ONLY, _EACH, _SOME = (
    ", but only where ",
    ", in parts: where ",
    ", with some parts limited to where ",
)
_PARTS = re.compile(rf"({_ONLY}|{_EACH}|{_SOME}).*?(?=, wherever |, except where |; |$)")
_CLAIMED = " (claimed "


def symbolic(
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
        groups.setdefault((_kind(symbol) or "real " * (not sign), sign), []).append(latex(symbol))
    ranges = [_range(symbol, *ends) for symbol, ends in over.items() if str(symbol) not in fixed]
    ranges += [Tex(f"{kind}${', '.join(names)}{sign}$") for (kind, sign), names in groups.items()]
    ranges = ranges or [_words.maths(call) for call in calls]
    parts = [numerical(cases)] if cases else []
    parts += ["at " + _words.point(values)] if values else []
    if ranges:
        narrowed = " with " + said(conditions) if conditions else ""
        parts.append("for all " + _words.listed(ranges) + narrowed)
    return join(parts, "; ") or "for the exact values given"


def said(conditions: Iterable[Any]) -> str:
    """Conditions, as in "c < pq and q > 1"."""
    return _words.listed(
        "(" + _words.listed((said([part]) for part in c.args), "or") + ")"
        if isinstance(c, sp.Or)
        else said(c.args)
        if isinstance(c, sp.And)
        else _words.maths(c)
        for c in conditions
    )


def parts(conditions: Sequence[str], everywhere: bool) -> str:
    """The conditions that single claims have, if all of them or only some do."""
    if not conditions:
        return ""
    lead = (_ONLY if len(conditions) == 1 else _EACH) if everywhere else _SOME
    return lead + join(conditions, ", and where ")


def without_parts(scope: str) -> str:
    """A scope to stand beside its claims, which state their own conditions."""
    return type(scope)(_PARTS.sub("", scope))


def extended(scope: str, words: str) -> str:
    """A scope with the notebook's own words, which replace one that says nothing."""
    if _CLAIMED in scope:
        return join([type(scope)(scope[:-1]), "; ", words, ")"])
    vague = scope.endswith((" computed", " given")) and ";" not in scope
    return words if vague else join([scope, words], "; ")


def claimed(scope: str) -> str:
    """A failure's scope to stand beside its counterexample: the claim's range, if it has one."""
    return type(scope)(scope.partition(_CLAIMED)[2][:-1])


def limits(decisions: Sequence[Decision]) -> str:
    """What a verdict leaves out: where a side has no value."""
    words = ", wherever the derived side is real and finite" * any(d.partial for d in decisions)
    divisors = dict.fromkeys(divisor for d in decisions for divisor in d.exceptions)
    if divisors:
        zeros = _words.listed((Tex(f"${latex(divisor)} = 0$") for divisor in divisors), "or")
        words += ", except where " + zeros + ", since the printed form is then undefined"
    return words


def numerical(cases: Sequence[Mapping[str, Any]]) -> str:
    """As in "at T = 10", or "for 6 cases: a = 1, 2 by n = 1, 2, 3, at T = 10"."""
    keys = list(dict.fromkeys(key for case in cases for key in case))
    rows = list(
        dict.fromkeys(tuple(_words.value(case.get(key, "none")) for key in keys) for case in cases)
    )
    columns = {key: list(dict.fromkeys(row[i] for row in rows)) for i, key in enumerate(keys)}
    varied = [key for key in keys if len(columns[key]) > 1]
    common = {key: cases[0][key] for key in keys if key not in varied and key in cases[0]}
    fixed = "at " + _words.point(common) if common else ""
    if not varied:
        return fixed or "for the case computed"
    is_grid = math.prod(len(columns[key]) for key in varied) == len(rows)
    if is_grid or len(rows) > _MOST_LISTED:
        spans = (_span(key, columns[key], [case.get(key) for case in cases]) for key in varied)
        which = join(spans, " by ") if is_grid else "some combinations of " + join(spans, "; ")
    else:
        picked = (join((row[keys.index(key)] for key in varied), ", ") for row in rows)
        names = join(map(_words.name, varied), ", ")
        which = "(" + names + ") = " + join(("(" + row + ")" for row in picked), ", ")
    return f"for {len(rows)} cases: " + which + (", " + fixed if fixed else "")


def refuted(point: Mapping[Any, Any], claimed_for: str) -> str:
    """A failure is shown at its counterexample alone, whatever range the claim had."""
    place = "at " + _words.point(point)
    return (
        claimed_for if not point or place == claimed_for else place + _CLAIMED + claimed_for + ")"
    )


def _span(key: str, shown: list[str], values: list[Any]) -> str:
    if len(shown) > _MOST_LISTED and all(isinstance(v, numbers.Real | sp.Number) for v in values):
        ends = _words.value(min(values)) + " to " + _words.value(max(values))
        return f"{len(shown)} values of " + _words.name(key) + " from " + ends
    return _words.name(key) + " = " + join(shown, ", ")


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
        low = sp.S(int(bool(symbol.is_positive and symbol.is_integer)))
    if high is sp.oo and low is not -sp.oo:
        above = _SIGNS[">=" if symbol.is_integer else ">"]
        return Tex(f"{_kind(symbol)}${latex(symbol)} {above} {latex(low)}$")
    parts = [latex(part) for part in (low, symbol, high) if part not in (sp.oo, -sp.oo)]
    return Tex(f"{_kind(symbol) or 'real ' * (len(parts) == 1)}${below.join(parts)}$")
