"""A claim, put into the one form that the provers and the search all read."""

import functools
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from .domain import BINDERS, Floats, Point


@dataclass(frozen=True)
class Problem:
    """``left relation right``, for all real values of ``symbols`` that meet ``conditions``."""

    left: sp.Expr
    relation: str
    right: sp.Expr
    conditions: tuple[Any, ...]
    symbols: tuple[sp.Symbol, ...]
    floats: Floats = field(default_factory=dict)
    #: The caller's choice of a point to try first. Unless ``narrowed``, it must be in the domain.
    at: Point = field(default_factory=dict)
    narrowed: bool = False
    #: Symbols that an equality fixed, and what each stand-in symbol replaced.
    solved: Point = field(default_factory=dict)
    stand_ins: Point = field(default_factory=dict)
    #: The real and the imaginary part of each complex symbol.
    complex_parts: dict[sp.Symbol, tuple[sp.Symbol, sp.Symbol]] = field(default_factory=dict)
    #: The calculus in the claim as it was written, and the conditions of this case of it.
    operations: tuple[sp.Expr, ...] = ()
    case: tuple[Any, ...] = ()
    #: Whether an integral, a sum or a product in it was found to have no finite value.
    diverges: bool = False
    #: Operations that were replaced by SymPy's unconfirmed value. They bar proof and accusation.
    rests_on: tuple[sp.Expr, ...] = ()
    tolerance: tuple[sp.Expr, sp.Expr] | None = None
    #: Whether an equality is judged where its sides are complex too.
    complex: bool = False

    @functools.cached_property
    def gap(self) -> sp.Expr:
        """The claim is ``gap sense 0``."""
        if self.tolerance is None:
            return self.left - self.right
        rtol, atol = self.tolerance
        size = functools.partial(sp.Abs, evaluate=False)
        return size(self.left - self.right) - atol - rtol * size(self.right)

    @property
    def sense(self) -> str:
        return self.relation if self.tolerance is None else "<="

    @property
    def centres(self) -> Point:
        """The value of each float."""
        return {symbol: centre for symbol, (centre, _) in self.floats.items()}

    @property
    def unworked(self) -> list[sp.Expr]:
        """The limits, integrals, sums and products that are still in the sides."""
        return sorted(sp.Tuple(self.left, self.right).atoms(*BINDERS), key=str)

    @property
    def case_as_written(self) -> tuple[Any, ...]:
        return tuple(map(self.as_written, self.case))

    def all_values(self, point: Point) -> Point:
        """A point, with the value of each symbol that an equality fixed."""
        known = point | self.centres
        return point | {symbol: value.xreplace(known) for symbol, value in self.solved.items()}

    def in_full(self, point: Point) -> Point:
        """A point in the terms of the claim as it was written."""
        values = self.all_values(point)
        for symbol, (x, y) in self.complex_parts.items():
            values[symbol] = values.pop(x, sp.S.Zero) + sp.I * values.pop(y, sp.S.Zero)
        return {self.stand_ins.get(symbol, symbol): value for symbol, value in values.items()}

    def as_written(self, expr: Any) -> Any:
        """A formula or a condition in the terms of the claim as it was written."""
        return expr.xreplace(self.stand_ins | self.centres)

    def near(self, point: Point) -> str:
        """A place, for a refusal."""
        values = ", ".join(f"{s} = {value.n(6)}" for s, value in self.in_full(point).items())
        return f"near {values}" if values else "by their digits"
