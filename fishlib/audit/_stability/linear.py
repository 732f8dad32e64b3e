"""The Jacobian of a system at a point, once that is shown to be a smooth point of rest."""

import itertools
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from ..._decide import RELATIONS, Decision, exact
from ..._decide.budget import attempt
from ...display._tex import untyped
from .._claim.claims import Case, Judge, Judged
from .._claim.entries import cell
from .._data.relation import Relation, at_values, decided, is_exact
from .._wording import words
from .._wording.scope import said
from . import hurwitz

# Smooth wherever they are finite. An unknown function is taken to be smooth.
_SMOOTH = (sp.Add, sp.Mul, sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh, sp.atan, sp.erf)
_TIDYING_CALLS = 2_000_000
#: With floats that are not exact, the share of its terms that a rate at rest may keep.
RESIDUE = 1e-12
_IDENTITY = Decision(True, "proved", "rewriting")


class Linearised:
    """A system at its point, in one case. Making one raises unless linearising is sound there.

    ``judged`` holds each decision that this took, and ``judge`` the domain on which they hold.
    """

    def __init__(
        self, system: Mapping[Any, Any], point: Mapping[Any, Any], judge: Judge, case: Case
    ) -> None:
        parameters = sp.Tuple(*point.values()).free_symbols
        parameters |= sp.Tuple(*system.values()).free_symbols - set(system)
        values = {s: exact(case[str(s)]) for s in parameters if str(s) in case}
        self.judge, self.case = replace(judge, domain=judge.within(case, *parameters)), case
        self.judged: list[Judged] = []
        sources = (case[str(symbol)] for symbol in values)
        #: Whether some float is no short decimal, so that the point can only be nearly at rest.
        self.inexact = not is_exact(*system.values(), *point.values(), *sources)
        self.point = {state: exact(point[state]).xreplace(values) for state in system}
        # A state loses its declared sign here, since a stock that is positive may rest at zero.
        states = {state: sp.Dummy(state.name, real=True) for state in system}
        self._at = {states[state]: value for state, value in self.point.items()}
        self._given_names = {dummy: state for state, dummy in states.items()}
        rates = (exact(rate).xreplace(values | states) for rate in system.values())
        self._rates = [sp.powsimp(rate, combine="exp") for rate in rates]
        for state, value in self.point.items():
            self._require_real(value, f"the point's {state}")
        smooth = [self._smooth(rate) for rate in self._rates]
        for state, rate, near in zip(system, self._rates, smooth, strict=True):
            self._require_rest(state, rate, near)
        self._slopes = sp.Matrix(smooth).jacobian(list(self._at))
        there = self._slopes.subs(self._at).replace(_is_power_of_a_power, self._denested)
        self.jacobian = there.applyfunc(tidy)
        self.coefficients = [tidy(value) for value in hurwitz.coefficients(self.jacobian)]

    def identities(self) -> list[Relation | None]:
        """The steps from the rates to the coefficients, for another checker to repeat."""
        found = []
        pairs = itertools.product(enumerate(self._rates), enumerate(self._at))
        for (row, rate), (column, state) in pairs:
            claim = (sp.Derivative(rate, state), "==", self.jacobian[row, column])
            found.append(self._at_the_point(f"the Jacobian in {cell(row, column)}", claim))
        if (size := len(self._rates)) > 1:
            s = sp.Dummy("s", real=True)
            left = hurwitz.determinant(s * sp.eye(size) - self.jacobian)
            right = sum(a * s ** (size - k) for k, a in enumerate([1, *self.coefficients]))
            name = "the characteristic polynomial"
            found.append(decided(name, (left, "==", right), self.judge.domain, _IDENTITY))
        return found

    def pace(self) -> sp.Expr:
        """The size of the terms on the Jacobian's diagonal, before any of them cancel."""
        return sp.Add(*map(self._size, self._slopes.diagonal()))

    def _size(self, formula: sp.Expr) -> sp.Expr:
        terms = sp.Add.make_args(sp.expand_mul(formula))
        return sp.Add(*(abs(term.subs(self._at)) for term in terms))

    def _scale(self, rate: sp.Expr) -> sp.Expr:
        """What round-off is a share of: the rate's terms, and its change with each state."""
        changes = (state * rate.diff(state) for state in self._at)
        return sp.Add(*(self._size(sp.expand_multinomial(each)) for each in (rate, *changes)))

    def _denested(self, power: sp.Pow) -> sp.Expr:
        """A power of a power as one, where the conditions make its base positive."""
        base, inner = power.base.args
        return base ** (inner * power.exp) if self._always(base, ">") else power

    def _at_the_point(
        self, name: str, claim: tuple[Any, str, Any], decision: Decision = _IDENTITY
    ) -> Relation | None:
        return decided(name, claim, self.judge.domain.also(at_values(self._at)), decision)

    def _require_real(self, value: sp.Expr, name: str) -> None:
        """Places where it has no value, as where a divisor is zero, leave the domain."""
        if value.is_real:
            return
        if value.has(sp.I, sp.oo, -sp.oo, sp.zoo, sp.nan):
            raise ValueError(f"{name} is not real and finite, so there is no verdict: {value}")
        result = self.judge.verdict(name, value, "==", value, self.case)
        for part in result.decision.unjudged:
            if part.condition is None or part.reason not in ("no value", "printed undefined"):
                where = "on the whole domain"
                if part.condition is not None:
                    where = f"where {untyped(said([part.condition]))}"
                raise ValueError(
                    f"{name} is not known to be real {where}, so there is no verdict; "
                    "keep to where it is with over= or given="
                )
            self.judge = self.judge.narrowed([sp.Not(part.condition)])
        if result.decision.unjudged:
            self.judged.append(result)

    def _require_rest(self, state: sp.Symbol, rate: sp.Expr, smooth: sp.Expr) -> None:
        name, there = f"the rate of {state}", smooth.xreplace(self._at)
        there = there.replace(_is_power_of_a_power, self._denested)
        if self.inexact:
            name, limit = f"the size of {name}", exact(RESIDUE) * self._scale(smooth)
            result = self.judge.verdict(name, abs(there), "<=", limit, self.case)
        else:
            result = self.judge.verdict(name, there, "==", 0, self.case)
        if not result.decision.true:
            size, _ = words.apart(result.decision.left, sp.S.Zero)
            raise ValueError(
                f"the point is not at rest, so there is no verdict on its stability: {name} is "
                f"{untyped(size)}{place(result.point)}. Give the point exactly, and check a "
                "printed equilibrium as a formula"
            )
        relation = self._at_the_point(name, (rate, "==", 0), result.decision)
        self.judged.append(replace(result, relation=relation))

    def _smooth(self, part: Any) -> sp.Expr:
        """A formula with the same value and slopes at the point, and with no kink in the states."""
        if not part.has(*self._at):
            self._require_real(part, str(part))
            return part
        if part.is_Symbol:
            return part
        if isinstance(part, sp.Max | sp.Min):
            beats = sp.Ge if isinstance(part, sp.Max) else sp.Le
            pieces = [
                (one, sp.And(*(beats(one, later) for later in part.args[index + 1 :])))
                for index, one in enumerate(part.args)
            ]
            return self._chosen(part, pieces)
        if isinstance(part, sp.Piecewise):
            return self._chosen(part, part.args)
        if isinstance(part, sp.Abs | sp.sign | sp.Heaviside):
            inner = self._smooth(part.args[0])
            side = sp.sign(self._side(inner, part))
            return side * inner if isinstance(part, sp.Abs) else part.func(side)
        if isinstance(part, sp.Pow):
            return self._power(part)
        if isinstance(part, sp.log):
            inner = self._smooth(part.args[0])
            if not self._always(inner.xreplace(self._at), ">"):
                raise self._not_smooth(part)
        elif isinstance(part, sp.tan):
            self._side(sp.cos(self._smooth(part.args[0])), part)
        elif not isinstance(part, (*_SMOOTH, AppliedUndef)):
            raise ValueError(
                f"{type(part).__name__} is not known to be smooth, so there is no verdict; write "
                "the rate as it stands near the point, in elementary functions"
            )
        return part.func(*map(self._smooth, part.args))

    def _power(self, power: sp.Pow) -> sp.Expr:
        base, exponent = map(self._smooth, power.args)
        there = base.xreplace(self._at)
        if exponent.is_Integer:
            if exponent < 0:
                self._side(base, power)
            return base**exponent
        if self._always(there, ">") or (exponent.is_integer and self._always(there, "!=")):
            return base**exponent
        if self._always(there, "==") and self._always(exponent.xreplace(self._at) - 1, ">"):
            return sp.S.Zero  # It vanishes faster than its base, so it adds nothing to a slope.
        raise self._not_smooth(power)

    def _chosen(self, whole: sp.Expr, pieces: Any) -> sp.Expr:
        """The pieces that may apply near the point, under conditions that hold no state."""
        kept = []
        for value, when in pieces:
            sides = {
                test: test.func(self._side(self._smooth(test.lhs - test.rhs), whole), 0)
                for test in when.atoms(Relational)
                if test.has(*self._at)
            }
            if (when := when.xreplace(sides)) is not sp.false:
                kept.append((self._smooth(value), when))
            if when is sp.true:
                break
        return sp.Piecewise(*kept) if kept else sp.nan

    def _side(self, switch: sp.Expr, whole: sp.Expr) -> sp.Expr:
        """A formula with the sign of ``switch`` at the point, where it must not be zero."""
        there = switch.xreplace(self._at)
        for relation, side in ((">", sp.S.One), ("<", -sp.S.One), ("!=", there)):
            if self._always(there, relation):
                return side
        raise self._not_smooth(whole)

    def _always(self, value: sp.Expr, relation: str) -> bool:
        if value.is_Rational:
            return bool(RELATIONS[relation](value, 0))
        result = self.judge.verdict("a test of smoothness", value, relation, 0, self.case)
        if not result.decision.true or result.decision.unjudged:
            return False
        self.judged.append(result)
        return True

    def _not_smooth(self, part: sp.Expr) -> ValueError:
        return ValueError(
            f"linearising cannot settle the claim, because the point may lie on a kink, a pole or "
            f"an edge of {part.xreplace(self._given_names)}; keep away from it with over= or "
            "given=, or check the sign of the rate on each side in a statement"
        )


def _is_power_of_a_power(part: sp.Basic) -> bool:
    return isinstance(part, sp.Pow) and isinstance(part.base, sp.Pow)


def tidy(formula: sp.Expr) -> sp.Expr:
    """The formula in factors, which show its sign, unless finding them takes too long."""
    factored = attempt(lambda: sp.factor(formula), _TIDYING_CALLS)
    return formula if factored is None else factored


def place(point: Mapping[Any, Any]) -> str:
    """A place, to follow a clause in a refusal."""
    return " at " + untyped(words.point(point)) if point else ""
