"""Units as papers write them, such as ``kg m-2 yr-1``. Pint knows the names."""

import ast
import functools
import operator
import re
from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from ..._decide import exact

#: The power of each base dimension. Powers that are zero are left out.
Dimension = dict[str, sp.Expr]

_AMOUNTS = "ng µg μg ug mg g kg Mg Gg Tg Pg t kt Mt Gt tonne tonnes nmol µmol μmol umol mmol mol"
#: What else a name may mean in a paper, beside its usual meaning.
OTHER_MEANINGS = {
    # A mass of carbon or nitrogen is no product with coulombs or newtons.
    **{f"{unit} {element}": unit for unit in _AMOUNTS.split() for element in "CNPKSH"},
    **dict.fromkeys(["kt", "T", "kT", "MT", "GT"], "tonne"),
    **dict.fromkeys(
        ["ppt", "pH", "M", "k", "B", "pc", "pt", "point", "points", "bps"], "dimensionless"
    ),
    **{f"{unit}s": f"{unit} s" for unit in ("Pa", "mPa", "eV")},
    **dict.fromkeys(["C", "F"], "kelvin"),
    **{"a": "hectare", "pa": "1/year", "ms": "m s", "Nm": "N m", "mK": "m K"},
    **dict.fromkeys(["bp", "pp", "decade", "decades"], "dimensionless"),
    **{"Sv": "sverdrup", "mb": "millibar", "Gy": "gigayear", "cal yr": "year", "mils": "thou"},
    **{"lb": "lbf", "fl oz": "floz"},
}
_SYNONYMS = {"y": "year", "mo": "month", "wk": "week", "annum": "year", "Kg": "kg", "kgs": "kg"}
# To Pint a quarter is a mass, and a decade is a factor of ten.
_SYNONYMS |= dict.fromkeys(["quarter", "quarters", "decade", "decades"], "year")
_SYNONYMS |= dict.fromkeys(["hundred", "thousand", "million", "billion", "trillion"], "count")
_SYNONYMS |= dict.fromkeys(["thousands", "millions", "billions", "unitless"], "count")
# Pint puts any prefix on any unit, and so reads "units" as micronits. These do take prefixes.
_PREFIXED = """meter gram second ampere kelvin mole candela hertz newton pascal joule watt coulomb
volt farad ohm siemens weber tesla henry lumen lux becquerel gray sievert katal liter metric_ton
year calorie electron_volt bar watt_hour ampere_hour volt_ampere bit byte molar dalton parsec radian
curie poise stokes gauss barn torr galileo rem rad roentgen pound_force_per_square_inch
british_thermal_unit tonne_of_oil_equivalent ton_TNT baud meter_Hg meter_H2O hectare acre ton
barrel gallon foot pound degree oersted darcy debye enzyme_unit"""
_PREFIXES = "k M G T m kilo mega giga tera milli"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_NUMBER = r"(?:\d[\d,]*\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_ARITHMETIC = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


@functools.cache
def _registry() -> Any:
    import pint  # Slow to load, and most notebooks never need it.

    return pint.UnitRegistry()


def times(first: Dimension, second: Dimension, power: Any = 1) -> Dimension:
    """The dimension of ``first * second ** power``."""
    powers = {b: first.get(b, 0) + second.get(b, 0) * sp.sympify(power) for b in first | second}
    tidy = {base: p if p.is_Rational else sp.cancel(p) for base, p in powers.items()}
    return {base: p for base, p in tidy.items() if p != 0}


def of_pint(unit: Any) -> Dimension:
    """The dimension of one of Pint's units or quantities."""
    return {base.strip("[]"): exact(power) for base, power in unit.dimensionality.items()}


def meanings_in(text: str, new_units: Sequence[str]) -> list[str]:
    """The names in a unit that have another meaning, as "USD m" has in millions of dollars."""
    names = [*OTHER_MEANINGS, *(f"{unit} {scale}" for unit in new_units for scale in "mK")]
    return [name for name in names if name in text and re.search(_alone(name), text)]


def other_meaning(name: str) -> str:
    """The other meaning of a name from `meanings_in`."""
    return OTHER_MEANINGS.get(name) or name[:-2]


def read(text: str, new_units: Sequence[str], grouped: bool, meanings: Sequence[str]) -> Dimension:
    """The dimension of a unit.

    If ``grouped``, ``J/kg K`` is read as ``J/(kg K)``. Names in ``meanings`` take their other one.
    """
    typed = text
    for name in meanings:
        other = other_meaning(name)
        typed = re.sub(_alone(name), f"({other})" if "/" in other else other, typed)
    level = str.maketrans(_RAISED + "−–⋅∙•×{}[]", "0123456789-+--···*()()")
    typed = re.sub(f"\\^?([{_RAISED}]+)", r"^\1", typed).translate(level).replace("**", "^")
    typed = re.sub(r"\^(-?(?:[135]/2|[12]/3|[13]/4))(?![\d.,])", r"^(\1)", typed)
    typed = re.sub(r"\bper\s+cent\b", "%", typed).strip()
    if typed in ("", "-"):
        return {}
    reader = _Reader(text, typed, new_units, grouped)
    found = reader.quotient()
    if reader.rest.strip():
        raise reader.unreadable()
    return found


def _alone(name: str) -> str:
    # J/(kg K) holds no potassium.
    above = r"(?<![/(])(?<!/ )(?<!per )" if name.endswith(" K") else ""
    return above + rf"(?<![A-Za-z_°µμ]){re.escape(name)}(?![A-Za-z_])"


class _Reader:
    def __init__(self, text: str, typed: str, new_units: Sequence[str], grouped: bool) -> None:
        self._text, self.rest, self._grouped = text, typed, grouped
        self._new = sorted(new_units, key=len, reverse=True)

    def unreadable(self, name: str = "") -> ValueError:
        cause = f", since {name!r} is not known" if name else ""
        return ValueError(
            f"cannot read the unit {self._text!r}{cause}; "
            'write it like "kg m-2 yr-1" or "kg/(m**2*yr)", and list units that Pint lacks, such '
            "as a currency, in new_units"
        )

    def quotient(self) -> Dimension:
        """Factors with signs between them, up to a closing bracket."""
        sign = -1 if self._take(r"\s*(?:/|per\b)") else 1
        found = times({}, self._factor(), sign)
        while not re.match(r"\s*(?:\)|$)", self.rest):
            if self._take(r"\s*(?:/|per\b)"):
                sign = -1
            elif self._take(r"\s*\*"):
                sign = 1
            elif not self._take(r"-(?=[^\W\d])"):  # A hyphen binds, as in boat-day.
                self._take(r"\s*[·.]")
                sign = sign if self._grouped else 1
            found = times(found, self._factor(), sign)
        return found

    def _take(self, pattern: str) -> str | None:
        if not (match := re.match(pattern, self.rest)):
            return None
        self.rest = self.rest[match.end() :]
        return match[0].strip()

    def _factor(self) -> Dimension:
        if word := self._take(r"\s*(?:square|sq\.?|cubic)\s"):
            return times({}, self._factor(), 3 if word == "cubic" else 2)
        if self._take(rf"\s*'?{_NUMBER}"):
            self._exponent()
            # A number binds to the unit after it, as in "per 1000 hooks".
            return self._factor() if re.match(r"\s*(?!per\b)[^\W\d]", self.rest) else {}
        if self._take(r"\s*\("):
            base = self.quotient()
            if not self._take(r"\s*\)"):
                raise self.unreadable()
        else:
            base = self._name()
        return times({}, base, self._exponent())

    def _name(self) -> Dimension:
        prefix = "|".join(_PREFIXES.split())
        for affixes in ("{}s?", f"(?:{prefix}){{}}s?"):
            for name in self._new:
                whole = affixes.format(re.escape(name)) + r"(?![^\W\d])"
                shadows = affixes != "{}s?" and _known((re.match(r"\s*(\w*)", self.rest) or " ")[1])
                if not isinstance(shadows, dict) and self._take(rf"\s*{whole}"):
                    return {name: sp.S.One}
        word = self._take(r"\s*(?:[%‰]|(?:°|[^\W\d])\w*|\S)") or ""
        for name in (word, word.rstrip("0123456789")):
            if (found := _known(name)) is not None:
                self.rest = word[len(name) :] + self.rest
                return found
        raise self.unreadable(word)

    def _exponent(self) -> sp.Expr:
        if word := self._take(r"\s+(?:squared|cubed)\b"):
            return sp.Integer(2 if word == "squared" else 3)
        if self._take(r"\s*\^"):
            bracketed = r"\((?:[^()]|\([^()]*\))*\)"
            text = self._take(rf"\s*[-+]?\s*(?:{bracketed}|\d*\.?\d+|[^\W\d]\w*)")
        elif not (text := self._take(r"[-+]?\d+(?:\.\d+)?|\s+-\d+(?:\.\d+)?")):
            return sp.S.One
        try:
            power = _arithmetic(ast.parse(text or "", mode="eval").body)
        except (SyntaxError, KeyError, AttributeError, TypeError, OverflowError):
            raise self.unreadable() from None
        if power.has(sp.zoo, sp.nan):
            raise self.unreadable()
        return power


def _arithmetic(node: Any) -> sp.Expr:
    if isinstance(node, ast.Constant):
        return exact(node.value)
    if isinstance(node, ast.Name):
        return sp.Symbol(node.id)
    if isinstance(node, ast.UnaryOp):
        return _arithmetic(node.operand) * {ast.USub: -1, ast.UAdd: 1}[type(node.op)]
    operations: Mapping[Any, Any] = _ARITHMETIC
    return operations[type(node.op)](_arithmetic(node.left), _arithmetic(node.right))


def _known(name: str) -> Dimension | None:
    """The dimension of one name, unless Pint lacks it or finds it only by accident."""
    name = {"%": "percent", "‰": "percent", "°": "degree"}.get(name, _SYNONYMS.get(name, name))
    if name == "dimensionless":
        return {}
    registry = _registry()
    for prefix, unit, _ in registry.parse_unit_name(name) if name else ():
        if not prefix or name.startswith(prefix) or unit in _PREFIXED.split():
            return of_pint(registry.Unit(unit))
    return None
