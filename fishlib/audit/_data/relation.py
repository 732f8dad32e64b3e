"""One entry of a finding's ``claims``: a relation, where it is claimed, and what was decided."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from ..._decide import Decision, Domain, exact, fraction
from ..._decide.claim.domain import assumed, expression, related
from ...display._tex import untyped
from .syntax import Writer, without_not

# Assumptions that no condition in the ledger's grammar can state.
_UNSTATED = ("prime", "composite", "irrational")
_ANY_VALUES = (1, -1, 2, -2, 0, sp.S.Half, -sp.S.Half)


@dataclass(frozen=True, kw_only=True)
class Relation:
    """``left relation right`` at every point that meets ``given``, which holds every assumption."""

    name: str
    left: sp.Expr
    relation: str
    right: sp.Expr
    given: tuple[Any, ...]
    true: bool
    method: str
    point: Mapping[Any, Any] = field(default_factory=dict)
    #: If there is one, the relation is between ``right`` and the distance of ``left`` from this.
    centre: sp.Expr | None = None

    def as_data(self) -> dict[str, Any]:
        """The entry, but for its role."""
        sides = [self.left, self.right, *([] if self.centre is None else [self.centre])]
        parts = sp.Tuple(*sides, *self.given)
        writer = Writer(_symbols(parts))
        left = writer.side(self.left)
        if self.centre is not None:
            centre = writer.side(self.centre)
            if self.centre.is_Add or centre.startswith("-"):
                centre = f"({centre})"
            left = f"Abs({left} - {centre})"
        symbols = sorted(writer.names, key=writer.names.__getitem__)
        conditions = (writer.doprint(without_not(c)) for c in self.given if c is not sp.true)
        entry = {
            "name": untyped(self.name),
            "left": left,
            "relation": self.relation,
            "right": writer.side(self.right),
            "symbols": {writer.names[s]: "integer" if s.is_integer else "real" for s in symbols},
            "given": list(dict.fromkeys(conditions)),
            "true": self.true,
            "method": self.method,
        }
        if not self.true:
            entry["point"] = {writer.names[s]: writer.doprint(self._value(s)) for s in symbols}
        beyond = [*writer.beyond, *(kind for s in symbols for kind in _unstated(s))]
        if beyond:
            entry["beyond"] = list(dict.fromkeys(beyond))
        return entry

    def _value(self, symbol: sp.Symbol) -> sp.Expr:
        """A symbol that the counterexample does not name has cancelled, so any value will do."""
        return sp.sympify(self.point[symbol]) if symbol in self.point else some_value(symbol)


def decided(
    name: str,
    claim: tuple[Any, str, Any],
    domain: Domain,
    decision: Decision,
    tolerance: tuple[float, float] | None = None,
) -> Relation | None:
    """A relation as `decide` was given it, less the places that its verdict leaves out."""
    left, relation, right = expression(claim[0]), claim[1], expression(claim[2])
    conditions = domain.conditions()
    if not is_exact(left, right, *conditions):
        return None
    left, right = exact(left), exact(right)
    for left_out in decision.unjudged if decision.true else ():
        if left_out.condition is not None:
            conditions.append(sp.Not(left_out.condition))
        elif left_out.reason != "not evaluated":
            conditions.append(is_real(right if left_out.reason == "printed undefined" else left))
    symbols = sorted(_symbols(sp.Tuple(left, right, *conditions)), key=str)
    centre = None
    if tolerance and relation == "==" and not (left.is_infinite or right.is_infinite):
        centre, relation, right = right, "<=", allowance(right, *tolerance)
    return Relation(
        name=name,
        left=left,
        relation=relation,
        right=right,
        given=(*(fact for symbol in symbols for fact in _assumptions(symbol)), *conditions),
        true=decision.true,
        method=decision.method,
        point=decision.point,
        centre=centre,
    )


def some_value(symbol: sp.Symbol) -> sp.Expr:
    """A simple value that the symbol's assumptions allow."""
    facts = symbol.assumptions0.items()
    for value in map(sp.S, _ANY_VALUES):
        if all(getattr(value, f"is_{fact}") == true for fact, true in facts):
            return value
    return sp.nan


def at_values(values: Mapping[sp.Symbol, sp.Expr]) -> tuple[Any, ...]:
    """The conditions that hold each symbol at its value."""
    return tuple(related(symbol, "==", values[symbol]) for symbol in sorted(values, key=str))


def allowance(size: sp.Expr, rtol: float, atol: float) -> sp.Expr:
    """How far a value may lie from ``size`` and still count as equal to it."""
    return exact(atol) + exact(rtol) * abs(size)


def is_real(formula: sp.Expr) -> Any:
    """The condition that a formula has a real value."""
    return related(sp.im(formula, evaluate=False), "==", 0)


def is_exact(*formulas: Any) -> bool:
    """Whether each float is a short decimal or fraction. Any other's digits vary by platform."""
    return not any(fraction(atom)[1] for atom in sp.Tuple(*formulas).atoms(sp.Float))


def entries(relations: Iterable[Relation | None], role: str, **more: Any) -> list[dict[str, Any]]:
    """The ledger's entries, each once. None stands for a relation that has no exact form."""
    found: list[dict[str, Any]] = []
    for relation in relations:
        if relation and (entry := {"role": role, **more, **relation.as_data()}) not in found:
            found.append(entry)
    return found


def _symbols(parts: sp.Tuple) -> set[sp.Symbol]:
    """The free symbols, with those by which a formula is differentiated."""
    found = set(parts.free_symbols)
    for derivative in parts.atoms(sp.Derivative):
        found |= {variable for variable, _ in derivative.variable_count}
    return {symbol for symbol in found if isinstance(symbol, sp.Symbol)}


def _assumptions(symbol: sp.Symbol) -> list[Any]:
    facts = assumed(symbol)
    if symbol.is_even or symbol.is_odd:
        facts.append(related(sp.Mod(symbol, 2, evaluate=False), "==", 1 if symbol.is_odd else 0))
    if symbol.is_integer is False:
        facts.append(related(sp.floor(symbol, evaluate=False), "!=", symbol))
    return facts


def _unstated(symbol: sp.Symbol) -> list[str]:
    kinds = [kind for kind in _UNSTATED if getattr(symbol, f"is_{kind}")]
    if symbol.is_rational and not symbol.is_integer:
        kinds.append("rational")
    if symbol.is_complex and not symbol.is_real:
        kinds.append("complex")
    return [f"a symbol that is {kind}" for kind in kinds]
