"""The recomputed side of a number: a value, a formula or a function, with its inputs."""

import inspect
import numbers
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np
import sympy as sp
from flint import arb, fmpq
from sympy.core.function import AppliedUndef

from ..._decide import Domain, exact, fraction, worked_out
from ..._decide.arithmetic.balls import Unsupported, enclose
from ..._decide.arithmetic.tails import enclosures
from ..._decide.claim.domain import related
from .box import Box, Coordinates, Enclosed, Extents, Searched
from .printed import Printed, parse

#: What calculus may leave undone in a formula.
OPERATORS = (sp.Derivative, sp.Subs, sp.Limit, sp.Integral, sp.Sum, sp.Product)


class Recomputed:
    """A result and the inputs that it uses. Use it inside `precision`."""

    def __init__(self, source: Any, inputs: Mapping[Any, Any] | None) -> None:
        if not isinstance(inputs, Mapping | None) and not hasattr(inputs, "items"):
            raise TypeError(f"inputs must map each symbol or name to its value, not {inputs!r}")
        given = {str(name): value for name, value in ({} if inputs is None else inputs).items()}
        #: The share by which a float among the numbers may be off; zero if all are exact.
        self.error = fmpq(0)
        #: The operations whose value is SymPy's, and is not confirmed.
        self.rests_on: tuple[sp.Expr, ...] = ()
        self._is_short = True  # Whether every float is a short decimal or a simple fraction.
        self._function: Callable[[Coordinates], Any] | None = None
        #: The formula as it was given, and its exact inputs. None if a program gave any digits.
        self.formula: sp.Expr | None = None
        self.constants: dict[sp.Symbol, sp.Expr] = {}
        #: The symbols of the rounded inputs.
        self.axes: list[sp.Symbol] = []
        self._known: dict[sp.Expr, sp.Expr] = {}
        self._unworked: sp.Expr = sp.nan  # The formula before its calculus was worked out.
        if callable(source) and not isinstance(source, sp.Basic):
            self._use({name: given[name] for name in _parameters(source, given)})
            self._from_function(source)
        else:
            self._from_formula(source, given)
        self.box = self.over(self.rounded)
        self.value = self.box.at(self.box.centre)

    def over(self, rounded: Mapping[str, Printed]) -> Box:
        """The box on which the inputs are read as in ``rounded``, and any others are as printed."""
        printed = {name: p.value for name, p in self.rounded.items()}
        centre = tuple(p.value for p in rounded.values())
        ranges: Extents = tuple(
            (p.value - p.unit / 2, p.value + p.unit / 2) for p in rounded.values()
        )
        if function := self._function:

            def value(point: Coordinates) -> Any:
                return function(tuple((printed | dict(zip(rounded, point, strict=True))).values()))

            return Searched(value, ranges, centre, slow=function == self._digits)
        axes = [axis for axis in self.axes if str(axis) in rounded]
        fixed = dict(zip(self.axes, printed.values(), strict=True))
        ranges = tuple(_allowed(axis, *ends) for axis, ends in zip(axes, ranges, strict=True))
        return Enclosed(self._expr, {**self._known, **fixed}, axes, ranges, centre)

    def ranges(self) -> tuple[Any, ...]:
        """The box of a formula's rounded inputs, as conditions."""
        return tuple(
            related(axis, sign, rational(end))
            for axis, ends in zip(self.axes, self.over(self.rounded).ranges, strict=True)
            for sign, end in zip((">=", "<="), ends, strict=True)
        )

    def enclosure(self) -> arb | None:
        """A ball that holds the value all over the box, and takes nothing from SymPy's calculus."""
        ranges = zip(self.axes, self.box.ranges, strict=True)
        values = self._known | {axis: arb(low).union(arb(high)) for axis, (low, high) in ranges}
        try:
            found = enclose(self._unworked, values | enclosures(self._unworked, values), 64)
        except Unsupported:
            return None
        return found.real if found.is_finite() and found.imag.contains(0) else None

    def equals(self, value: fmpq) -> bool:
        """Whether SymPy proves that the value at the printed inputs is exactly this."""
        point = dict(zip(self.axes, map(rational, self.box.centre), strict=True))
        return bool(sp.simplify(self._expr.subs(self._known | point) - rational(value)) == 0)

    def _use(self, inputs: dict[str, Any]) -> None:
        #: The inputs that the result depends on, as given; and those that are rounded.
        self.inputs = inputs
        read = {name: parse(value) for name, value in inputs.items() if isinstance(value, str)}
        if bounds := [name for name, p in read.items() if p.form not in ("digits", "fraction")]:
            raise ValueError(f"the input {bounds[0]} is only a bound; give it a value")
        self.rounded = {name: p for name, p in read.items() if p.form == "digits"}
        self._fixed = {name: value for name, value in inputs.items() if name not in self.rounded}
        self._fixed |= {n: rational(p.value) for n, p in read.items() if n not in self.rounded}

    def _from_function(self, function: Callable[..., Any]) -> None:
        fixed = {
            name: float(value)
            if isinstance(self.inputs[name], str) or (self.rounded and isinstance(value, Decimal))
            else value
            for name, value in self._fixed.items()
        }
        centre = tuple(p.value for p in self.rounded.values())

        def call(point: Coordinates) -> sp.Expr:
            moved = {name: float(x) for name, x in zip(self.rounded, point, strict=True)}
            try:
                with np.errstate(all="ignore"):
                    result = function(**fixed, **moved)
            except Exception as error:
                if point != centre and isinstance(error, ArithmeticError | ValueError):
                    return sp.nan
                raise ValueError(
                    f"the function for the recomputed value raised {error!r} at {fixed | moved}"
                ) from error
            return self._number(result, "the recomputed value")

        if self.rounded:
            self._function = lambda point: _fraction(call(point))
            self.error = fmpq(1, 2**51)
        else:
            self._expr = call(())
            self._simplify()

    def _from_formula(self, source: Any, given: dict[str, Any]) -> None:
        if not isinstance(source, sp.Expr) or source.is_Matrix or not source.free_symbols:
            source = self._number(source, "the recomputed value")
        named = [part for part in source.atoms(AppliedUndef, sp.Indexed) if str(part) in given]
        if any(derivative.has(*named) for derivative in source.atoms(sp.Derivative)):
            raise ValueError(f"a value of {named[0]} does not give its derivative; use a symbol")
        source = source.xreplace({part: sp.Symbol(str(part)) for part in named})
        symbols = sorted(source.free_symbols, key=str)
        if missing := [str(symbol) for symbol in symbols if str(symbol) not in given]:
            raise ValueError(f"inputs gives no value for {', '.join(missing)}")
        self._use({str(symbol): given[str(symbol)] for symbol in symbols})
        # A count is not rounded, and namesakes are one input.
        counts = {s for s in symbols if s.is_integer}
        for repeated in source.atoms(sp.Sum, sp.Product):
            counts |= sp.Tuple(*repeated.limits).free_symbols
        for name in map(str, counts):
            if name in self.rounded and self.rounded[name].unit <= 1:
                self._fixed[name] = rational(self.rounded.pop(name).value)
        one = {str(symbol): symbol for symbol in symbols}
        self.axes = [one[name] for name in self.rounded]
        for name, value in self._fixed.items():
            self._known[one[name]] = self._number(value, f"the input {name}")
        self._expr = self._unfloated(source.xreplace({s: one[str(s)] for s in symbols}))
        if self._is_short:
            self.formula = exact(self._expr)
            self.constants = {one[name]: exact(self._known[one[name]]) for name in self._fixed}
        self._simplify()

    def _simplify(self) -> None:
        """Work out the operators that have no ball; failing that, fall back on SymPy's digits."""
        if self._has_ball(refuse=False):
            return
        if self._expr.has(*OPERATORS):
            self._unworked = self._with_constants()
            self._expr, self.rests_on = worked_out(self._unworked, Domain(given=self.ranges()))
        if self._has_ball(refuse=False):
            return
        digits = [self._digits(tuple(p.value for p in self.rounded.values()), n) for n in (17, 25)]
        if None in digits or abs(digits[0] - digits[1]) > abs(digits[1]) / 2**51:
            self._has_ball(refuse=True)
            return
        self._function, self.error = self._digits, fmpq(1, 2**51)
        self.rests_on += tuple(sorted(self._expr.atoms(*OPERATORS), key=str))

    def _with_constants(self) -> sp.Expr:
        """The formula with the exact inputs put into its calculus, where they may be special."""
        floats = {x: value for x, value in self._known.items() if x.is_Float}
        formula = self._expr.xreplace(floats)
        inside = sp.Tuple(*formula.atoms(*OPERATORS)).free_symbols
        return formula.subs({s: v.xreplace(floats) for s, v in self._known.items() if s in inside})

    def _has_ball(self, refuse: bool) -> bool:
        box = self.over(self.rounded)
        try:
            return box.at(box.centre) is not None or not self._expr.has(*OPERATORS)
        except Unsupported as error:
            if refuse:
                raise ValueError(f"the recomputed value is not understood: {error}") from None
            return False

    def _digits(self, point: Coordinates, digits: int = 17) -> Any:
        values = self._known | dict(zip(self.axes, map(rational, point), strict=True))
        if self._expr.has(sp.Sum, sp.Product):  # SymPy gives digits even for one that diverges.
            sums = self._expr.subs(values).atoms(sp.Sum, sp.Product)
            if not all(map(_converges, sums)):
                return None
        try:
            return _fraction(self._expr.subs(values).evalf(digits, strict=True))
        except (ArithmeticError, ValueError, TypeError):
            return None

    def _number(self, value: Any, what: str) -> sp.Expr:
        """One number of any of Python's kinds, exactly."""
        if hasattr(value, "dimensionality"):
            if not value.dimensionless:
                raise TypeError(
                    f"{what} has the unit {value.units}; give its size in the paper's unit, as in "
                    '.m_as("kg")'
                )
            value = value.m_as("")
        if np.ma.is_masked(value):
            raise ValueError(f"{what} is masked, and so is no number")
        if hasattr(value, "dtype") and np.size(value) == 1:
            value = np.asarray(value).reshape(-1)[0]
        if isinstance(value, complex | np.complexfloating):
            return self._number(value.real, what) + sp.I * self._number(value.imag, what)
        if isinstance(value, float | np.floating):
            if not np.isfinite(value):
                return sp.nan
            bits = min(int(np.finfo(type(value)).nmant), 52) + 1
            return self._read(sp.Float(float(value), precision=bits))
        if isinstance(value, Decimal):
            return sp.Rational(*value.as_integer_ratio()) if value.is_finite() else sp.nan
        if isinstance(value, numbers.Rational) and not isinstance(value, bool):
            return sp.Rational(int(value.numerator), int(value.denominator))
        value = sp.sympify(value) if hasattr(value, "_mpf_") or hasattr(value, "_mpc_") else value
        if not isinstance(value, sp.Expr) or value.is_Matrix or value.free_symbols:
            raise TypeError(f"{what} must be a number, not {value!r}")
        return self._unfloated(value)

    def _unfloated(self, expr: sp.Expr) -> sp.Expr:
        """Note the exact value of each float in a formula, and how far off it may be."""
        self._known |= {x: self._read(x) for x in expr.atoms(sp.Float)}
        return self._known[expr] if expr.is_Float else expr

    def _read(self, value: sp.Float) -> sp.Rational:
        """The fraction that a float stands for, if it is the float nearest to that; or its bits."""
        self.error = max(self.error, fmpq(4, 2**value._prec))
        meant, doubt = fraction(value)
        if not doubt and sp.Float(meant, precision=value._prec) == value:
            return meant
        self._is_short = False
        return sp.Rational(value)


def _converges(repeated: Any) -> bool:
    try:
        return not repeated.has(sp.oo, -sp.oo) or bool(repeated.is_convergent())
    except (NotImplementedError, ValueError, TypeError):
        return False


def _parameters(function: Callable[..., Any], given: Mapping[str, Any]) -> list[str]:
    """The inputs that a function takes."""
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):
        return list(given)
    if any(p.kind is p.VAR_KEYWORD for p in parameters.values()):
        return list(given)
    needed = [
        n for n, p in parameters.items() if p.default is p.empty and p.kind != p.VAR_POSITIONAL
    ]
    if missing := [name for name in needed if name not in given]:
        raise ValueError(f"inputs gives no value for {', '.join(missing)}")
    return [name for name in given if name in parameters]


def _allowed(symbol: sp.Symbol, low: fmpq, high: fmpq) -> tuple[fmpq, fmpq]:
    """A range, cut to the sign that its symbol has: a positive "0.0" is not below zero."""
    if low < 0 < high:
        return (
            fmpq(0) if symbol.is_nonnegative else low,
            fmpq(0) if symbol.is_nonpositive else high,
        )
    return low, high


def rational(value: fmpq) -> sp.Rational:
    """Flint's fraction as SymPy's."""
    return sp.Rational(int(value.p), int(value.q))


def _fraction(value: sp.Expr) -> fmpq | None:
    value = value if value.is_Rational else value.evalf(30)
    if not (value.is_Rational or value.is_Float):
        return None
    value = sp.Rational(value)
    return fmpq(value.p, value.q)
