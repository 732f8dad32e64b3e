"""The physical dimension of a formula, from the units of its symbols."""

import contextlib
import functools
import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from ..._decide import exact
from ...display._html import plain, superscripts
from ...display._tex import join, untyped
from .._wording import words
from .unit_text import Dimension, meanings_in, of_pint, other_meaning, read, times

# Functions whose arguments share one dimension: those that keep it, and those that lose it.
_KEEPING = (sp.Add, sp.Min, sp.Max, sp.Abs, sp.Mod, sp.re, sp.im, sp.conjugate, sp.UnevaluatedExpr)
_LOSING = (sp.sign, sp.arg, sp.atan2, sp.KroneckerDelta)


class Mismatch(ValueError):
    """A formula joins quantities of unlike dimension."""


class _NoUnit(ValueError):
    """A symbol has not been given a unit."""


def check(
    left: Any, right: Any, units: Mapping[Any, str], new_units: Sequence[str]
) -> dict[str, Any]:
    """Compare the dimensions of two formulas or units, and give the fields of a finding."""
    new = [new_units] if isinstance(new_units, str) else list(new_units)
    if not all(isinstance(unit, str) and unit.strip() for unit in new):
        raise TypeError(f'new_units must list names, such as ["birr"], not {new_units!r}')

    def reading(grouped: bool, meanings: Sequence[str] = ()) -> dict[str, Any]:
        return _compare(left, right, units, lambda text: read(text, new, grouped, meanings))

    def passes(grouped: bool, meanings: Sequence[str] = ()) -> bool:
        try:
            return bool(reading(grouped, meanings)["verdict"] == "holds")
        except ValueError:
            return False

    if (found := reading(False))["verdict"] == "holds":
        return found
    if passes(True):
        how = "dimensional analysis, with a product after “/” or “per” read as all below the line"
        return reading(True) | {"evidence": how}
    texts = " | ".join(text for text in (left, right, *units.values()) if isinstance(text, str))
    doubtful = [name for name in meanings_in(texts, new) if name not in new][:6]
    for size, grouped in itertools.product(range(1, len(doubtful) + 1), (False, True)):
        for names in itertools.combinations(doubtful, size):
            if passes(grouped, names):
                raise ValueError(
                    f"the verdict depends on whether {names[0]!r} has its usual meaning, or is "
                    f"{other_meaning(names[0])!r}; spell the unit out"
                )
    return found


def _compare(
    left: Any, right: Any, units: Mapping[Any, str], of_text: Callable[[str], Dimension]
) -> dict[str, Any]:
    analysis, example = _Analysis(units, of_text), None
    sides = [_entries(left), _entries(right)]
    if not all(sides) or len({len(side) for side in sides} - {1}) > 1:
        raise ValueError("left and right must have as many entries, or one of them a single entry")
    size, found = max(map(len, sides)), []
    shown = [_shown(left), _shown(right)]
    try:
        for one, other in zip(*(side * (size // len(side)) for side in sides), strict=True):
            first, second = analysis.side(one), analysis.side(other)
            first, second = (
                second if first is None else first,
                first if second is None else second,
            )
            found.append((name(first or {}), name(second or {})))
            place = untyped(_shown(one) + " against " + _shown(other))
            if not _same(first or {}, second or {}, place):
                example = example or (
                    _shown(one)
                    + f" is {found[-1][0]}, but "
                    + _shown(other)
                    + f" is {found[-1][1]}."
                )
            elif example is None:
                analysis.require_ratios_in_logs(one, other)
    except Mismatch as mismatch:
        example = mismatch.args[0] + "."
    else:
        names = ("; ".join(dict.fromkeys(side)) for side in zip(*found, strict=True))
        shown = [side + f": {kinds}" for side, kinds in zip(shown, names, strict=True)]
    return {
        "kind": "dimensions",
        "printed": shown[0],
        "recomputed": shown[1],
        "verdict": "fails" if example else "holds",
        "method": "dimensions",
        "evidence": "dimensional analysis",
        "counterexample": example,
    }


def _entries(side: Any) -> list[Any]:
    if isinstance(side, list | tuple | sp.MatrixBase):
        return [entry for part in side for entry in _entries(part)]
    return [side]


def _shown(side: Any) -> str:
    if isinstance(side, list | tuple):
        return "(" + join(map(_shown, side), ", ") + ")"
    if isinstance(side, sp.Basic | sp.MatrixBase):
        return words.maths(side)
    return superscripts(plain(side)) or "1"


class _Analysis:
    """Finds dimensions. That of zero or infinity is None, since it suits any."""

    def __init__(self, units: Mapping[Any, str], of_text: Callable[[str], Dimension]) -> None:
        self._of_text = of_text
        self._units: dict[str, Any] = {str(key): unit for key, unit in units.items()}
        for key, unit in units.items():  # The unit of f(t) is that of f(0), and so with U[j].
            if isinstance(key, AppliedUndef | sp.Indexed):
                self._units.setdefault(_head(key), unit)
        self._bound: dict[sp.Basic, Dimension] = {}
        self._logs: dict[sp.Expr, Dimension] = {}

    def side(self, side: Any) -> Dimension | None:
        """The dimension of a unit or a formula."""
        if isinstance(side, str) or hasattr(side, "dimensionality"):
            return self._unit(side)
        if isinstance(side, bool) or not isinstance(side, sp.Expr | Relational | int | float):
            raise TypeError(f"each side must be a unit or a SymPy expression, not {side!r}")
        return self.of(_with_powers(sp.sympify(side)))

    def of(self, expr: Any) -> Dimension | None:
        """The dimension of a formula. Logarithms count as pure numbers here."""
        if expr in self._bound:
            return self._bound[expr]
        if expr.is_number and not expr.has(sp.Integral):
            return None if expr.is_zero or expr.is_infinite else {}
        if isinstance(expr, AppliedUndef):
            self._arguments(expr)
        named = isinstance(expr, sp.Symbol | AppliedUndef | sp.Indexed | sp.Idx)
        for key in (str(expr), *([_head(expr)] if named else [])):
            if key in self._units:
                return self._unit(self._units[key])
        if named:
            raise _NoUnit(f"units gives no unit for {expr}")
        if isinstance(expr, (*_KEEPING, Relational)):
            return self._shared(expr, expr.args)
        if isinstance(expr, sp.Mul):
            parts: list[Any] = [self.of(part) for part in expr.args]
            return None if None in parts else functools.reduce(times, parts)
        if isinstance(expr, sp.Pow):
            self._pure(expr, [expr.exp])
            base = self.of(expr.base)
            return base and times({}, base, _exponent(expr.exp))
        if isinstance(expr, sp.Piecewise):
            for _, when in expr.args:
                for relation in when.atoms(Relational):
                    self._condition(relation)
            return self._shared(expr, [branch for branch, _ in expr.args])
        if isinstance(expr, sp.Function) and type(expr).__module__.startswith("sympy."):
            return self._function(expr)
        return self._operator(expr)

    def require_ratios_in_logs(self, *sides: Any) -> None:
        """A change of unit adds a constant to a logarithm. Require that those constants cancel."""
        formulas = [_with_powers(side) for side in sides if isinstance(side, sp.Basic)]
        formulas = [f.lhs - f.rhs if isinstance(f, Relational) else f for f in formulas]
        logs = [log for log in self._logs if any(formula.has(log) for formula in formulas)]
        for base in sorted({base for log in logs for base in self._logs[log]}):
            shift = sp.Dummy(real=True)
            moved = {log: log + self._logs[log].get(base, 0) * shift for log in logs}
            changes = [_exponent((f.xreplace(moved) - f).doit(integrals=False)) for f in formulas]
            changes += [changes[0] - changes[1]] if changes[1:] else []
            changes = [sp.expand(change) for change in changes]
            if changes[-1] == 0 or sp.simplify(changes[-1]) == 0:
                continue
            log = next(log for log in logs if base in self._logs[log])
            if not _is_not_zero(changes[-1]):
                raise ValueError(f"cannot tell if the unit in {log} cancels; write it of a ratio")
            raise Mismatch(_shown(log) + f" joins a pure number and {name(self._logs[log])}")

    def _arguments(self, call: AppliedUndef) -> None:
        """An argument must not join unlike quantities. In N(t + 1), the 1 is a step of t."""
        for argument in call.args:
            terms = [term for term in sp.Add.make_args(argument) if not term.is_number]
            with contextlib.suppress(_NoUnit):  # The unit of f(t) needs none for t.
                self._shared(argument, terms)

    def _unit(self, unit: Any) -> Dimension:
        if hasattr(unit, "dimensionality"):
            return of_pint(unit)
        if not isinstance(unit, str) and unit != 1:
            raise TypeError(f'a unit must be text, such as "kg/day" or "", not {unit!r}')
        return self._of_text(str(unit))

    def _shared(self, expr: Any, parts: Iterable[sp.Expr]) -> Dimension | None:
        found = [dimension for part in parts if (dimension := self.of(part)) is not None]
        for other in found[1:]:
            if not _same(found[0], other, str(expr)):
                raise Mismatch(_shown(expr) + f" joins {name(found[0])} and {name(other)}")
        return found[0] if found else None

    def _pure(self, expr: sp.Expr, parts: Iterable[sp.Expr]) -> Dimension:
        return self._shared(expr, [sp.S.One, *parts]) or {}

    def _condition(self, relation: Any) -> None:
        try:
            self.of(relation)
        except Mismatch:
            if any(side.is_number for side in relation.args):
                raise ValueError(
                    f"the number in {relation} has no unit; use a symbol, and give it one"
                ) from None
            raise

    def _function(self, expr: Any) -> Dimension | None:
        if isinstance(expr, _LOSING):
            self._shared(expr, expr.args[:2])
            return {}
        if isinstance(expr, sp.Heaviside):
            self.of(expr.args[0])
            return {}
        if isinstance(expr, sp.DiracDelta):
            return times({}, self.of(expr.args[0]) or {}, -1 - sum(expr.args[1:]))
        if isinstance(expr, sp.log) and not expr.args[1:]:
            if inside := self.of(expr.args[0]):
                self._logs[expr] = inside
            return {}
        if isinstance(expr, sp.floor | sp.ceiling | sp.frac) and self.of(expr.args[0]):
            raise ValueError(f"{expr} depends on the unit chosen; divide its argument by one step")
        if isinstance(expr, sp.SingularityFunction):
            return times({}, self._shared(expr, expr.args[:2]) or {}, _exponent(expr.args[2]))
        return self._pure(expr, sp.flatten(expr.args, cls=sp.Tuple))

    def _operator(self, expr: Any) -> Dimension | None:
        if isinstance(expr, sp.Derivative):
            found = self.of(expr.expr)
            for variable, count in expr.variable_count if found is not None else ():
                found = times(found or {}, self.of(variable) or {}, -_exponent(count))
            return found
        if isinstance(expr, sp.Subs):
            body, limits = expr.expr, list(zip(expr.variables, expr.point, strict=True))
        elif isinstance(expr, sp.Limit):
            body, limits = expr.args[0], [expr.args[1:3]]
        elif isinstance(expr, sp.Integral | sp.Sum | sp.Product):
            body, limits = expr.function, expr.limits
        else:
            raise ValueError(
                f"cannot find the dimension of {type(expr).__name__}, in {expr}; write it out, or "
                "give the whole of it a unit in units"
            )
        outer = self._bound
        try:
            for variable, *ends in reversed(limits):
                self._bound = self._bound | {variable: self._variable(expr, variable, ends)}
            if (found := self.of(body)) is None:
                return None
            for variable, *ends in limits:
                if any(p.has(sp.Symbol(str(variable))) for p in found.values()):
                    raise ValueError(f"the dimension in {expr} depends on {variable}; write it out")
                if isinstance(expr, sp.Integral):
                    found = times(found, self._bound[variable])
                elif isinstance(expr, sp.Product):
                    found = times({}, found, _exponent(ends[1] - ends[0] + 1))
            return found
        finally:
            self._bound = outer

    def _variable(self, expr: Any, variable: sp.Symbol, ends: list[sp.Expr]) -> Dimension:
        """The dimension of a bound variable: its own, or its limits'. A bare number suits any."""
        parts = [end for end in ends if not end.is_number]
        if str(variable) in self._units:
            return self._shared(expr, [variable, *parts]) or {}
        if isinstance(expr, sp.Sum | sp.Product):
            return {}
        return self._shared(expr, parts or [variable]) or {}


def _head(expr: Any) -> str:
    return str(expr.base if expr.is_Indexed else expr.func if expr.is_Function else expr)


def _exponent(power: Any) -> sp.Expr:
    """A power as a unit writes it: exact, and in symbols that have only their names."""
    power = sp.sympify(power)
    plainly = {symbol: sp.Symbol(str(symbol)) for symbol in power.free_symbols if symbol.is_Symbol}
    return power.xreplace(plainly | {x: exact(x) for x in power.atoms(sp.Float)})


def _with_powers(expr: Any) -> Any:
    """The same formula with exp(p log x) as x**p, which has a dimension."""

    def factor(term: sp.Expr) -> sp.Expr:
        logs = [part for part in sp.Mul.make_args(term) if isinstance(part, sp.log)]
        return logs[0].args[0] ** (term / logs[0]) if len(logs) == 1 else sp.exp(term)

    return expr.replace(
        lambda part: isinstance(part, sp.exp) and part.has(sp.log),
        lambda part: sp.Mul(*map(factor, sp.Add.make_args(sp.expand_mul(part.exp)))),
    )


def _is_not_zero(expr: sp.Expr) -> bool:
    unknown = sorted(expr.atoms(sp.Symbol, AppliedUndef, sp.Derivative), key=str)
    point = {part: sp.Rational(index + 13, 7) for index, part in enumerate(unknown)}
    return not expr.has(sp.Integral, sp.Sum, sp.Product) and expr.xreplace(point).is_zero is False


def _same(first: Dimension, second: Dimension, place: str) -> bool:
    """Whether two dimensions agree. Refuses where that turns on a power that is not known."""
    gaps = [p if p.is_Rational else sp.simplify(p) for p in times(first, second, -1).values()]
    if any(gap.is_number and abs(gap) > 0.005 for gap in gaps):
        return False
    if unknown := sorted({str(symbol) for gap in gaps for symbol in gap.free_symbols}):
        raise ValueError(
            f"give the exponent {', '.join(unknown)} a value: the dimension of {place} turns on it"
        )
    if any(abs(gap) > 1e-9 for gap in gaps):
        raise ValueError(f"the powers in {place} differ as if rounded; give them as fractions")
    return True


def name(dimension: Dimension) -> str:
    """Write a dimension as ``mass / time``."""
    top: list[str] = []
    bottom: list[str] = []
    for base, power in sorted(dimension.items()):
        side, size = (bottom, -power) if power.is_negative else (top, power)
        raised = superscripts(f"**{size}") if size.is_Integer else f"^({size})"
        side.append(base if size == 1 else base + raised)
    return " / ".join([" × ".join(top) or "1", *bottom]) if dimension else "a pure number"
