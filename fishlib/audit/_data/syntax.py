"""Formulas as plain text, in the closed part of SymPy's syntax that the ledger format defines."""

import keyword
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import sympy as sp
from sympy.core.relational import Relational
from sympy.printing.str import StrPrinter

_FUNCTIONS = (
    *(sp.exp, sp.log, sp.Abs, sp.sign, sp.floor, sp.ceiling, sp.Min, sp.Max, sp.Mod, sp.re, sp.im),
    *(sp.sin, sp.cos, sp.tan, sp.asin, sp.acos, sp.atan, sp.sinh, sp.cosh, sp.tanh),
)
_CALCULUS = (sp.Derivative, sp.Integral, sp.Sum, sp.Product, sp.Limit)
_NAMED = (*_FUNCTIONS, *_CALCULUS, sp.Piecewise, sp.And, sp.Or)
_UNNAMED = (sp.Add, sp.Mul, sp.Pow, sp.UnevaluatedExpr, Relational)
_CONSTANTS = (sp.pi, sp.E, sp.I, sp.true, sp.false)
_RESERVED = {kind.__name__ for kind in _NAMED} | {"sqrt", "pi", "oo", "Eq", "Ne"}
# SymPy's own parser puts these into the text that it reads.
_RESERVED |= {"Symbol", "Function", "Integer", "Rational", "Float"}
_LONGEST = 10**1000


class Writer(StrPrinter):
    """Writes the formulas of one claim, with one safe name for each symbol.

    What lies outside the grammar is written as SymPy would write it, and noted in ``beyond``.
    """

    printmethod = "_ledger_text"  # So that no class of SymPy's prints itself.

    def __init__(self, symbols: Iterable[sp.Symbol]) -> None:
        super().__init__()
        self.beyond: dict[str, None] = {}
        self.names: dict[sp.Symbol, str] = {}
        # Names that are safe as they stand are given out first, so that they stay.
        for symbol in sorted(
            symbols, key=lambda s: (s.is_Dummy, _spelled(s.name) != s.name, s.name)
        ):
            self.names[symbol] = self._unused(_spelled(symbol.name))

    def side(self, formula: sp.Expr) -> str:
        """A whole side or the end of a range, which alone may be infinite."""
        if formula in (sp.oo, -sp.oo):
            return str(formula)
        return _scaled(formula) or self.doprint(formula)

    def _unused(self, name: str) -> str:
        while name in _RESERVED or keyword.iskeyword(name) or name in self.names.values():
            name += "_"
        return name

    def _print(self, expr: Any, **options: Any) -> str:
        if isinstance(expr, sp.Basic) and not _is_in_grammar(expr):
            self.beyond[str(expr) if expr.is_Atom else type(expr).__name__] = None
        if isinstance(expr, sp.Rational) and max(abs(expr.p), expr.q) > _LONGEST:
            if scaled := _scaled(expr):
                return f"({scaled})"
            self.beyond["a number of over 1000 digits"] = None
            return str(expr.n(15))
        return str(super()._print(expr, **options))

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return self.names.get(symbol) or _spelled(symbol.name)

    _print_Dummy = _print_Symbol

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_ImaginaryUnit(self, _: Any) -> str:
        return "sqrt(-1)"

    def _print_Relational(self, relation: Any) -> str:
        left, right = self.side(relation.lhs), self.side(relation.rhs)
        if relation.rel_op in ("==", "!="):
            return f"{'Eq' if relation.rel_op == '==' else 'Ne'}({left}, {right})"
        return f"{left} {relation.rel_op} {right}"

    def _print_And(self, joined: Any) -> str:
        return f"{type(joined).__name__}({', '.join(sorted(map(self._print, joined.args)))})"

    _print_Or = _print_And

    def _print_Piecewise(self, pieces: Any) -> str:
        pairs = (
            f"({self._print(value)}, {self._print(without_not(when))})"
            for value, when in pieces.args
        )
        return f"Piecewise({', '.join(pairs)})"

    def _print_Derivative(self, derivative: Any) -> str:
        text = self._print(derivative.expr)
        for variable, order in derivative.variable_count:
            if not (variable.is_Symbol and order.is_Integer):
                self.beyond["a derivative by a function, or of no definite order"] = None
                return str(super()._print_Derivative(derivative))
            for _ in range(order):
                text = f"Derivative({text}, {self._print(variable)})"
        return text

    def _print_Integral(self, repeated: Any) -> str:
        if any(len(limit) != 3 for limit in repeated.limits):
            self.beyond["an indefinite integral"] = None
            return str(super()._print_Integral(repeated))
        return self._nested(type(repeated).__name__, repeated.function, repeated.limits)

    _print_Sum = _print_Product = _print_Integral

    def _nested(self, kind: str, body: sp.Expr, limits: Any) -> str:
        """One operator for each variable. SymPy lists the innermost first."""
        if not limits:
            return self._print(body)
        variable, low, high = limits[-1]
        ends = f"{self.side(low)}, {self.side(high)}"
        outer = self._bind(variable)
        inside = self._nested(kind, body, limits[:-1])
        text = f"{kind}({inside}, ({self.names[variable]}, {ends}))"
        self.names = outer
        return text

    def _print_Limit(self, limit: Any) -> str:
        body, variable, end, way = limit.args
        if variable.is_integer:
            self.beyond["the limit of a sequence"] = None
        place = self.side(end)
        outer = self._bind(variable)
        text = f"Limit({self._print(body)}, {self.names[variable]}, {place}, '{way}')"
        self.names = outer
        return text

    def _bind(self, variable: sp.Symbol) -> dict[sp.Symbol, str]:
        """Give a bound variable a name that nothing else has, and return the names outside it."""
        outer = self.names
        self.names = outer | {variable: self._unused(_spelled(variable.name) + "_")}
        return outer


def without_not(condition: Any) -> Any:
    """A condition in terms of comparisons, And and Or alone."""
    if isinstance(condition, sp.Not | sp.Xor | sp.Implies | sp.Equivalent | sp.ITE):
        condition = condition.to_nnf(simplify=False)
    if isinstance(condition, sp.And | sp.Or):
        return condition.func(*map(without_not, condition.args))
    return condition


def _is_in_grammar(expr: Any) -> bool:
    if type(expr) is sp.log:
        return len(expr.args) == 1
    if isinstance(expr, sp.Symbol):
        return bool(expr.is_commutative)
    return (
        type(expr) in _NAMED or isinstance(expr, (*_UNNAMED, sp.Rational)) or expr in _CONSTANTS
    ) and not getattr(expr, "is_Matrix", False)


def _spelled(name: str) -> str:
    """A name in ASCII letters, digits and underscores that begins with a letter."""

    def letter(match: re.Match[str]) -> str:
        word = unicodedata.name(match[0], "").split(" ")[-1].lower().replace("lamda", "lambda")
        return "_" if match[0].isascii() else re.sub(r"\W", "", word)

    spelled = re.sub(r"[^A-Za-z0-9_]", letter, unicodedata.normalize("NFKC", name))
    spelled = re.sub(r"_+", "_", spelled).strip("_")
    return spelled if spelled[:1].isalpha() else "x" + spelled


def _scaled(number: sp.Expr) -> str | None:
    """A decimal with many zeros, as in ``257*10**11`` or ``2197/10**14``. Otherwise None."""
    if not number.is_Rational or number == 0:
        return None
    places = max(sp.multiplicity(2, number.q), sp.multiplicity(5, number.q))
    digits = number * 10**places
    if not digits.is_Integer:
        return None
    zeros = sp.multiplicity(10, abs(digits))
    digits //= 10**zeros
    if abs(digits) > _LONGEST or max(zeros, places) < 6:
        return None
    return f"{digits}/10**{places}" if places else f"{digits}*10**{zeros}"
