"""A formula's tree as SymPy, built by a closed set of constructors and with bounded numbers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

import sympy as sp

from .names import FUNCTIONS
from .parser import Node
from .scanner import Unreadable

#: SymPy works out powers and factorials at once, and would spend hours on 9^(9^9).
_GREATEST_POWER, _GREATEST_ARGUMENT, _MOST_DIGITS = 1000, 200, 1000

_CONSTANTS = {"e": sp.E, "pi": sp.pi, "oo": sp.oo, "I": sp.I}
_OWN = {
    "ln": sp.log,
    "log10": lambda x: sp.log(x, 10),
    "log2": lambda x: sp.log(x, 2),
    "S": lambda number: sp.Integer(number) if number.is_Integer else None,
    "Eq": lambda left, right: sp.Eq(left, right, evaluate=False),
    "diff": sp.Derivative,
}
_BUILDERS = (
    "sqrt cbrt root real_root Rational Integer Derivative Integral Sum Product Limit Max Min"
)
# A tidy form is the auditor's own, and is proved equal before it is shown, so it may rearrange.
_FOR_TIDY = (
    "Add Float Mul N Pow UnevaluatedExpr apart cancel collect combsimp expand expand_log "
    "expand_mul expand_power_base expand_trig factor factor_terms gammasimp horner integrate limit "
    "logcombine nsimplify powdenest powsimp product radsimp ratsimp simplify summation sympify "
    "together trigsimp"
)


def constructor(name: str, tidy: bool = False) -> Any:
    """The SymPy function of this name, or None."""
    if tidy and name in _FOR_TIDY.split():
        return getattr(sp, name)
    if name in _OWN:
        return _OWN[name]
    found = getattr(sp, name, None) if name in sp.__all__ else None
    usable = isinstance(found, sp.FunctionClass) and issubclass(found, sp.Expr)
    abstract = name in ("Function", "WildFunction", "Lambda")
    return found if (usable and not abstract) or name in _BUILDERS.split() else None


@dataclass(frozen=True)
class Unknown:
    """A function that has no formula, or a derivative of one, with the calls that the check has."""

    function: Any
    calls: tuple[sp.Expr, ...]
    order: int = 0


@dataclass(frozen=True)
class Builder:
    """Gives a tree its value. ``names`` has a formula or an `Unknown` for each name."""

    names: Mapping[str, Any]
    python: bool = False

    def value(self, node: Node) -> Any:
        try:
            value = self._built(node)
        except Unreadable:
            raise
        except (TypeError, ValueError, ArithmeticError, AttributeError, NotImplementedError):
            value = None
        if not isinstance(value, sp.Expr | sp.Eq):
            _refuse("These are not arguments that it takes.", node)
        if value.has(sp.nan, sp.zoo):
            _refuse("This has no value.", node)
        sizes = [max(abs(n.p), n.q) for n in value.atoms(sp.Rational)]
        powers = [power.exp for power in value.atoms(sp.Pow) if power.exp.is_Number]
        too_long = max(sizes, default=0) > 10**_MOST_DIGITS
        if too_long or any(_exceeds(power, _GREATEST_POWER) for power in powers):
            _refuse("This is too large to work with.", node)
        return value

    def _built(self, node: Node) -> Any:
        if node.kind == "call":
            return self._call(node)
        if node.kind == "tuple":
            _refuse("A comma was not expected here. Give several formulas as a list.", node)
        parts = [self.value(part) for part in node.parts]
        match node.kind:
            case "number":
                if abs(int(node.text.partition("e")[2] or 0)) > _MOST_DIGITS:
                    _refuse("This is too large to work with.", node)
                return sp.Rational(node.text.rstrip("."))
            case "name":
                return self._name(node)
            case "constant":
                return _CONSTANTS[node.text]
            case "bracket":
                return parts[0]
            case "minus":
                return -parts[0]
            case "sum":
                return sum(parts[1:], parts[0])
            case "product":
                return sp.prod(parts[1:], parts[0])
            case "fraction":
                return parts[0] / parts[1]
            case "power":
                return _power(parts[0], parts[1], node)
            case "root":
                return _root(parts[0], parts[1], node)
            case "derivative":
                return _derivative(parts[0], parts[1:], node)
        return self._applied(node, parts)

    def _name(self, node: Node) -> Any:
        if self.names[node.text] is None:
            _refuse("The check has two different things of this name.", node)
        return self.names[node.text]

    def _call(self, node: Node) -> Any:
        arguments = [
            sp.Tuple(*map(self.value, part.bare().parts))
            if part.bare().kind == "tuple"
            else self.value(part)
            for part in node.parts
        ]
        if node.text == "exp" and len(arguments) == 1:
            return _power(sp.E, arguments[0], node)
        if node.text == "root" and len(arguments) == 2:
            return _power(arguments[0], 1 / arguments[1], node)
        if node.text in ("diff", "Derivative"):
            return _derivative(arguments[0], arguments[1:], node)
        elementary = node.text in FUNCTIONS.values() and not node.text.endswith("h")
        cheap = elementary or node.text in ("Rational", "Integer", "S", "Max", "Min", "Eq")
        if not cheap and any(_exceeds(each, _GREATEST_ARGUMENT) for each in arguments):
            _refuse("This is too large to work with.", node)
        return constructor(node.text, tidy=True)(*arguments)  # The reader has admitted the name.

    def _applied(self, node: Node, arguments: list[Any]) -> Any:
        unknown = self._name(node)
        general = [call for call in unknown.calls if all(a.is_Symbol for a in call.args)]
        if not arguments:
            if len(general) != 1:
                _refuse("Give this function its argument.", node)
            arguments = list(general[0].args)
        if unknown.calls and len(arguments) not in {len(call.args) for call in unknown.calls}:
            _refuse("The check gives this function another number of arguments.", node)
        value = unknown.function(*arguments)
        if not self.python and value not in unknown.calls and _may_be_factor(value, general):
            _refuse("This could be a product, or the function's value. Write it with *.", node)
        if not unknown.order:
            return value
        (argument,) = arguments
        if argument.is_Symbol:
            return value.diff(argument, unknown.order)
        dummy = sp.Dummy()
        return unknown.function(dummy).diff(dummy, unknown.order).subs(dummy, argument)


def _may_be_factor(call: sp.Expr, general: list[sp.Expr]) -> bool:
    """For a stock x(t), x(0) and x(t - 1) are values, but x(p - c) may be a product."""
    if all(argument.is_Atom for argument in call.args):
        return False
    inside = sp.Tuple(*call.args)
    variables = {variable for each in general for variable in each.args}
    return inside.has(call.func) or not variables & inside.free_symbols


def _power(base: sp.Expr, exponent: sp.Expr, node: Node) -> sp.Expr:
    # SymPy turns exp(n log x) into a power of x, so each term of an exponent counts.
    scales = [term.as_coeff_Mul()[0] for term in sp.Add.make_args(exponent) if term.has(sp.log)]
    if any(_exceeds(each, _GREATEST_POWER) for each in (exponent, *scales)):
        _refuse("This power is too large to work with.", node)
    if base.is_number and exponent.is_number and _exceeds(base, 10**_MOST_DIGITS):
        _refuse("This power is too large to work with.", node)
    if exponent.is_Rational and exponent.q > _GREATEST_POWER and not base.is_Symbol:
        exponent = sp.Float(exponent, 30)  # SymPy would raise the base's factors to the numerator.
    return base**exponent


def _root(radicand: sp.Expr, index: sp.Expr, node: Node) -> sp.Expr:
    """A paper's cube root of a negative number is real, where SymPy's is complex."""
    if index.is_odd and not radicand.is_nonnegative:
        return sp.sign(radicand) * _power(abs(radicand), 1 / index, node)
    return _power(radicand, 1 / index, node)


def _derivative(formula: sp.Expr, variables: list[Any], node: Node) -> sp.Expr:
    if not all(each.is_Integer or formula.has(*each.free_symbols) for each in variables):
        _refuse(
            "As the check has it, this does not depend on the variable. Declare it with "
            "sp.Function, or give only the other side of the equation.",
            node,
        )
    if any(_exceeds(each, 20) for each in variables):
        _refuse("This is too large to work with.", node)
    return sp.Derivative(formula, *variables)


def _exceeds(value: sp.Basic, limit: int) -> bool:
    if not (isinstance(value, sp.Expr) and value.is_number and value.is_finite is not False):
        return False
    return bool(abs(value if value.is_Number else value.evalf(5)) > limit)


def _refuse(reason: str, node: Node) -> NoReturn:
    raise Unreadable(reason, node.start, node.end)
