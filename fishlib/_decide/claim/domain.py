"""Where a claim is made: the ranges of its symbols, and the conditions on them."""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanFunction
from sympy.matrices.expressions.matexpr import MatrixElement

Point = dict[sp.Expr, sp.Expr]
#: A float such as ``math.pi`` becomes a symbol, known only to lie within (centre, radius).
Floats = Mapping[sp.Symbol, tuple[sp.Rational, sp.Rational]]

RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
INFINITIES = {sp.oo: 1, -sp.oo: -1}
#: The operations that bind a variable.
TOTALS = (sp.Integral, sp.Sum, sp.Product)
BINDERS = (*TOTALS, sp.Limit)
#: What may take any value, besides a symbol.
UNKNOWNS = (AppliedUndef, sp.Indexed, MatrixElement)
_SIGNS = {
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}


def expression(value: Any) -> sp.Expr:
    """``value`` as a SymPy expression, or a TypeError that says what it should have been."""
    try:
        expr = (
            None
            if isinstance(value, bool | str) or hasattr(value, "units")
            else sp.sympify(value, strict=True)
        )
    except sp.SympifyError:
        expr = None
    if not isinstance(expr, sp.Expr) or expr.is_Matrix:
        raise TypeError(f"expected a number or a SymPy expression, without units, not {value!r}")
    return expr


def exact(value: Any) -> sp.Expr:
    """Make a SymPy expression in which floats are the fractions that they stand for."""
    expr = expression(value)
    return expr.xreplace({atom: fraction(atom)[0] for atom in expr.atoms(sp.Float)})


def fraction(value: sp.Float) -> tuple[sp.Rational, sp.Rational]:
    """The fraction that was probably meant, and by how much it may be off.

    A short decimal such as 0.1 is exact, and so is ``1 / 3``. Any other float is trusted to four
    fifths of its digits: 12, for one of Python's.
    """
    digits = max(1, round(value._prec * 0.30103) - 1)
    decimal, short = (sp.Rational(str(sp.Float(value, n))) for n in (digits, digits * 2 // 3 or 1))
    if decimal == short:
        return decimal, sp.S.Zero
    simple = sp.Rational(value).limit_denominator(1000)
    is_near = abs(simple - sp.Rational(value)) * 10**digits <= abs(decimal)
    if is_near and abs(simple.p) * simple.q < 10 ** (digits * 2 // 3):  # So not by chance.
        return simple, sp.S.Zero
    return decimal, abs(decimal) / 10 ** (digits * 4 // 5)


def related(left: Any, relation: str, right: Any) -> Relational:
    """A relation that SymPy does not try to decide."""
    return Relational(left, right, relation, evaluate=False)


def assumed(symbol: sp.Expr) -> list[Relational]:
    """What a symbol's assumptions say of its sign."""
    if symbol.is_zero:
        return [related(symbol, "==", 0)]
    signs = [sign for fact, sign in _SIGNS.items() if getattr(symbol, f"is_{fact}")]
    return [related(symbol, sign, 0) for sign in signs[:1]]


def is_declared_complex(symbol: sp.Expr) -> bool:
    """Whether it was made with ``complex=True``. One made with no assumptions is taken as real."""
    return bool(symbol.is_complex) and symbol.is_real is None


@dataclass(frozen=True)
class Domain:
    """Symbols keep their SymPy assumptions, lie within ``over`` and satisfy ``given``."""

    over: Mapping[Any, tuple[Any, Any]] = field(default_factory=dict)
    given: Sequence[Any] = ()
    at: Mapping[Any, Any] = field(default_factory=dict)
    #: A narrowed domain may well leave ``at`` out. In any other, that is a mistake.
    narrowed: bool = False

    def __post_init__(self) -> None:
        for key in [*self.over, *self.at]:
            if not isinstance(key, (sp.Symbol, sp.Derivative, *UNKNOWNS)):
                raise TypeError(f"the keys of over and at must be SymPy symbols, not {key!r}")
        # Copies, because a check is judged again in the summary.
        object.__setattr__(self, "over", {key: _range(key, self.over[key]) for key in self.over})
        object.__setattr__(self, "at", {key: exact(value) for key, value in self.at.items()})
        object.__setattr__(self, "given", tuple(map(_condition, _listed(self.given))))

    def conditions(self) -> list[Any]:
        """The ranges and the given conditions. A range is open, or closed for an integer."""
        found = []
        for symbol, (low, high) in self.over.items():
            below = "<=" if symbol.is_integer else "<"
            if low != -sp.oo:
                found.append(related(low, below, symbol))
            if high != sp.oo:
                found.append(related(symbol, below, high))
        return [*found, *self.given]

    def also(self, conditions: Any) -> "Domain":
        """This domain, narrowed by more conditions."""
        more = list(_listed(conditions))
        return replace(self, given=[*self.given, *more], narrowed=True) if more else self


def _fractions(expr: Any) -> Any:
    """The same with its short floats as fractions. The long ones stay, since they are inexact."""
    read = {atom: fraction(atom) for atom in expr.atoms(sp.Float)}
    return expr.xreplace({atom: centre for atom, (centre, radius) in read.items() if not radius})


def _range(symbol: sp.Expr, bounds: Any) -> tuple[sp.Expr, sp.Expr]:
    if not isinstance(bounds, tuple | list | sp.Tuple) or len(bounds) != 2:
        raise TypeError(f"the range of {symbol} must be a pair (low, high), not {bounds!r}")
    low, high = (_fractions(expression(bound)) for bound in bounds)
    if low is sp.oo or high is -sp.oo or (high - low).is_negative:
        raise ValueError(f"the range of {symbol} is empty, so there is no verdict: {low} to {high}")
    return low, high


def _listed(given: Any) -> Iterable[Any]:
    triple = isinstance(given, tuple) and len(given) == 3 and isinstance(given[1], str)
    return [given] if triple or not isinstance(given, Iterable) else given


def _condition(given: Any) -> Any:
    if isinstance(given, tuple | list) and len(given) == 3 and given[1] in list(RELATIONS):
        left, right = (_fractions(expression(side)) for side in given[::2])
        return related(left, given[1], right)
    if isinstance(given, Relational | BooleanFunction) or given is sp.true:
        return _fractions(given)
    if given is sp.false:
        raise ValueError("a condition contradicts its symbols' assumptions, so there is no verdict")
    raise TypeError(
        f'a condition is (left, relation, right), such as (g, "<", r), or a SymPy relation, not '
        f"{given!r}; Python's == makes no equation, so write sp.Eq(left, right)"
    )
