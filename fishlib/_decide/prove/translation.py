"""Turn formulas into polynomial conditions, with a new variable for each root, maximum or function.

Two invariants make a proof of the translation a proof of the claim:

- At any real values of the symbols, the new variables have values that meet all the facts.
- With those values, a `Term` equals its formula wherever `Term.defined` is true.

For algebraic claims the translation is also exact: each solution is a point of the claim. Any
other function is known only by its entry in `facts`, so a solution is only a candidate. What has
no entry is `TooHard`.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.relational import Relational

from ..arithmetic import balls
from ..claim import unknowns
from ..claim.domain import INFINITIES, Floats, Point, assumed, is_declared_complex
from ..claim.problem import Problem
from ..facts import CIRCLE, CONSTANTS, FACTS, Facts, U, V, definition_of, facts_of, pieces_of
from . import smt
from .smt import FALSE, TRUE, TooHard, both, either, implies, negated, sign

_HIGHEST_POWER, _HIGHEST_ROOT = 128, 12
#: A monotone function is compared with at most this many of its other uses.
_MOST_COMPARED = 6


class Term(NamedTuple):
    """A ratio of polynomials, where all its parts are real, and where they are finite."""

    value: sp.Expr
    real: str = TRUE
    finite: str = TRUE

    @property
    def defined(self) -> str:
        return both(self.real, self.finite)


class Translation:
    """The solver's variables for some formulas, and what is known of them."""

    def __init__(
        self, formulas: Iterable[Any], symbols: Sequence[sp.Symbol], floats: Floats
    ) -> None:
        #: Whether each solution is a point at which the formulas have the solution's values.
        self.exact = not floats
        #: The conditions that `find` keeps to, and whether they were translated exactly.
        self.domain, self.exact_domain = TRUE, self.exact
        self._symbols = symbols
        self._powers = sp.Tuple(*formulas).atoms(sp.Pow)
        self._variables: list[sp.Symbol] = []
        self._facts: list[str] = []
        self._terms: dict[sp.Basic, Term] = {}
        self._named: dict[Any, sp.Symbol] = {}
        self._uses: dict[Any, list[tuple[sp.Expr, sp.Expr, str]]] = {}
        for symbol in symbols:
            self.term(symbol)
        for symbol, (centre, radius) in floats.items():
            self._facts.append(sign((self.term(symbol).value - centre) ** 2 - radius**2, "<="))

    def find(self, *wanted: str, effort: int = 1) -> Point | bool | None:
        """A point of the domain where all of ``wanted`` is true, False if none is, or None."""
        found = smt.solve(both(self.domain, *wanted, *self._facts), self._variables, effort)
        if not isinstance(found, dict):
            return found
        return {symbol: self._terms[symbol].value.xreplace(found) for symbol in self._symbols}

    def condition(self, claim: Any) -> str:
        """A condition, which is false wherever a side of it has no real value."""
        if claim in (sp.true, sp.false):
            return TRUE if claim else FALSE
        if isinstance(claim, sp.And):
            return both(*map(self.condition, claim.args))
        if isinstance(claim, sp.Or):
            return either(*map(self.condition, claim.args))
        if not isinstance(claim, Relational):
            if (plain := sp.to_nnf(claim, simplify=False)) == claim:
                raise TooHard
            return self.condition(plain)
        left, right = (self.term(sp.S.Zero if s in INFINITIES else s) for s in claim.args)
        gap = left.value - right.value
        if claim.lhs in INFINITIES or claim.rhs in INFINITIES:
            gap = sp.S(INFINITIES.get(claim.lhs, 0) - INFINITIES.get(claim.rhs, 0))
        return both(left.defined, right.defined, sign(gap, claim.rel_op))

    def term(self, expr: sp.Expr) -> Term:
        """A formula, translated once."""
        if expr not in self._terms:
            self._terms[expr] = self._translate(expr)
        return self._terms[expr]

    def _new(self, key: Any = None, whole: Any = False, positive: Any = False) -> sp.Symbol:
        """The variable for ``key``, or a fresh one."""
        if key in self._named:
            return self._named[key]
        name = f"v{len(self._variables)}"
        variable = sp.Symbol(name, integer=whole or None, positive=positive or None)
        self._variables.append(variable)
        if positive:
            self._facts.append(f"(> {variable} 0)")
        self._named[variable if key is None else key] = variable
        return variable

    def _translate(self, expr: Any) -> Term:
        if not isinstance(expr, sp.Expr) or expr.is_Matrix:
            raise TooHard
        if expr.is_Rational:
            return Term(expr)
        if expr.is_Symbol or unknowns.is_unknown(expr):
            return self._free(expr)
        if expr in CONSTANTS:
            self.exact = False
            return Term(self._between(expr, *CONSTANTS[expr]))
        if isinstance(expr, sp.CRootOf):
            return self._polynomial_root(expr)
        if expr.is_Pow or isinstance(expr, sp.exp):
            return self._power(*expr.as_base_exp())
        if isinstance(expr, sp.Piecewise):
            return self._piecewise(expr.args)
        if not isinstance(expr, sp.Add | sp.Mul | sp.Min | sp.Max | sp.Function):
            raise TooHard
        parts = [self.term(part) for part in expr.args]
        values = [part.value for part in parts]
        term = Term(sp.S.Zero, both(*(p.real for p in parts)), both(*(p.finite for p in parts)))
        if expr.is_Add or expr.is_Mul:
            return term._replace(value=expr.func(*values))
        if isinstance(expr, sp.Min | sp.Max):
            return self._extreme(type(expr), values, term)
        if facts := facts_of(expr):
            return self._function(type(expr), facts, term._replace(value=values[0]))
        if (definition := definition_of(expr)) is not None:
            inner = self.term(definition)
        elif pieces := pieces_of(expr):
            inner = self._piecewise(pieces)
        else:
            raise TooHard
        return Term(inner.value, both(term.real, inner.real), both(term.finite, inner.finite))

    def _free(self, symbol: sp.Expr) -> Term:
        """A symbol, or a value of an unknown function, with its assumptions.

        A symbol under a cube root becomes the cube of a variable, which spares a condition.
        """
        if symbol.is_commutative is False or is_declared_complex(symbol):
            raise TooHard
        has_parity = symbol.is_even or symbol.is_odd
        value = self._new(whole=symbol.is_integer, positive=symbol.is_positive and not has_parity)
        if has_parity:
            value = 2 * value + (1 if symbol.is_odd else 0)
        if symbol.is_positive and not symbol.is_integer:
            order = math.lcm(
                *(p.exp.q for p in self._powers if p.base == symbol and p.exp.is_Rational)
            )
            value **= order if order <= _HIGHEST_ROOT else 1
        self._facts += [sign(value, fact.rel_op) for fact in assumed(symbol)]
        if symbol.is_integer and (symbol.is_positive or symbol.is_negative):
            self._facts.append(sign(value - 1 if symbol.is_positive else -1 - value, ">="))
        is_fraction = symbol.is_rational and not symbol.is_integer
        if not symbol.is_Symbol or is_fraction or symbol.is_noninteger:
            self.exact = False
        if symbol.is_prime or symbol.is_composite:
            self.exact = False
        return Term(value)

    def _between(self, key: Any, low: sp.Expr, high: sp.Expr) -> sp.Symbol:
        variable = self._new(key, positive=low > 0)
        self._facts += [sign(variable - low, ">="), sign(variable - high, "<=")]
        return variable

    def _polynomial_root(self, root: Any) -> Term:
        """A real root, told from the others by the interval in which Arb isolates it."""
        with balls.precision(128):
            ball = balls.enclose(root, {}, 128)
            ends = ball.real.lower().fmpq(), ball.real.upper().fmpq()
        if not ball.imag.is_zero():
            raise TooHard
        variable = self._between(root, *map(smt.rational, ends))
        self._facts.append(sign(root.poly.as_expr(variable), "=="))
        return Term(variable)

    def _extreme(self, kind: Any, values: list[sp.Expr], term: Term) -> Term:
        v = self._new((kind, *map(sp.expand, values)))
        bounds = [sign(v - x, "<=" if kind is sp.Min else ">=") for x in values]
        reached = either(*(sign(v - x, "==") for x in values))
        self._facts.append(implies(term.defined, *bounds, reached))
        return term._replace(value=v)

    def _function(self, kind: Any, facts: Facts, argument: Term) -> Term:
        u = argument.value
        v = self._new((kind, sp.expand(u)), whole=facts.whole)
        finite = argument.finite
        if facts.poles is not None:
            stand_in = sp.Dummy()
            self._terms[stand_in] = argument
            finite = both(finite, sign(self.term(facts.poles.subs(U, stand_in)).value, "!="))
        term = Term(v, both(argument.real, self._within(u, facts.real)), finite)
        known = self._known(kind, u, v, term.defined)
        if kind in CIRCLE and all((each, sp.expand(u)) in self._named for each in CIRCLE):
            known.append(sign(sum(self._named[f, sp.expand(u)] ** 2 for f in CIRCLE) - 1, "=="))
        self._facts.append(implies(term.defined, *known))
        return term

    def _known(self, kind: Any, u: sp.Expr, v: sp.Expr, defined: str) -> list[str]:
        """What the table says of the value ``v`` of a function at ``u``."""
        facts = FACTS[kind]
        known = [self._fact(fact, {U: u, V: v}) for fact in facts.known]
        if not facts.smooth:
            return known
        self.exact = False
        known.append(self._within(v, facts.bounds))
        if facts.through and not facts.direction:
            x, y = facts.through
            known.append(implies(sign(u - x, "=="), sign(v - y, "==")))
        if facts.direction:
            # A strictly monotone function orders its values as it does its arguments.
            first = (
                [(sp.S(facts.through[0]), sp.S(facts.through[1]), TRUE)] if facts.through else []
            )
            uses = self._uses.setdefault(kind, first)
            known += [
                implies(both(there, sign(u - x, order)), sign(facts.direction * (v - y), order))
                for x, y, there in uses[:_MOST_COMPARED]
                for order in ("<", "==", ">")
            ]
            uses.append((u, v, defined))
        return known

    def _fact(self, fact: Any, values: Mapping[sp.Expr, sp.Expr]) -> str:
        if isinstance(fact, sp.And | sp.Or):
            join = both if isinstance(fact, sp.And) else either
            return join(*(self._fact(part, values) for part in fact.args))
        constants = {c: self.term(c).value for c in CONSTANTS if fact.has(c)}
        return sign((fact.lhs - fact.rhs).xreplace({**values, **constants}), fact.rel_op)

    def _within(self, value: sp.Expr, ends: tuple[Any, Any]) -> str:
        return both(
            *(
                sign(value - self.term(sp.S(end)).value, relation)
                for end, relation in zip(ends, (">=", "<="), strict=True)
                if end not in INFINITIES
            )
        )

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> Term:
        is_modest = exponent.is_Rational and abs(exponent) <= _HIGHEST_POWER
        if base is sp.E or not is_modest or exponent.q > _HIGHEST_ROOT:
            return self._exponential(base, exponent)
        b = self.term(base)
        finite = b.finite if exponent > 0 else both(b.finite, sign(b.value, "!="))
        if exponent.is_Integer:
            return Term(b.value**exponent, b.real, finite)
        real = both(b.real, either(negated(b.finite), sign(b.value, ">=")))
        return Term(
            self._root(b.value, exponent.q, both(real, b.finite)) ** exponent.p, real, finite
        )

    def _root(self, value: sp.Expr, order: int, defined: str) -> sp.Expr:
        """Positive factors come out of the root, so that equal roots share a variable."""
        constant, found, symbols = smt.factors(value)
        outside, inside = sp.S.One, sp.sign(constant)
        for factor, power in found:
            part = smt.as_expression(factor, symbols)
            out = power // order if part.is_positive else 0
            outside, inside = outside * part**out, inside * part ** (power - out * order)
        scale = sp.root(abs(constant), order).as_coeff_Mul()[0] or sp.S.One
        inside *= abs(constant) / scale**order
        if inside in (0, 1):
            return outside * scale * inside
        root = self._new((order, inside), positive=inside.is_positive)
        self._facts.append(implies(defined, sign(root, ">="), sign(root**order - inside, "==")))
        return outside * scale * root

    def _exponential(self, base: sp.Expr, exponent: sp.Expr) -> Term:
        """A power of any exponent: positive for a positive base, and above 1 as u (x - 1) > 0."""
        self.exact = False
        power, b = self.term(exponent), self.term(base)
        u, x = sp.expand(power.value), b.value
        real = both(b.real, power.real, TRUE if exponent.is_integer else sign(x, ">="))
        finite = both(b.finite, power.finite, either(sign(x, "!="), sign(u, ">=")))
        defined = both(real, finite)
        v = self._product_of_powers(x, u) if x.is_positive else self._new(("power", x, u))
        if base == -1 and exponent.is_integer:
            self._facts.append(sign(v**2 - 1, "=="))
        known = [sign(v, ">")]
        known += [implies(sign(u * (x - 1), r), sign(v - 1, r)) for r in ("==", "<", ">")]
        if base is sp.E:
            known += self._known(sp.exp, u, v, defined)
        self._facts.append(implies(both(defined, sign(x, ">")), *known))
        return Term(v, real, finite)

    def _product_of_powers(self, x: sp.Expr, u: sp.Expr) -> sp.Expr:
        """Write x^(2s - t + 1) as x (x^s)² / x^t, so that related powers share variables."""
        product = sp.S.One
        for part in sp.Add.make_args(u):
            times = part.as_coeff_Mul()[0]
            count = times.p if abs(times.p) <= 8 else sp.sign(times)
            if part == count:
                product *= x**count
            else:
                product *= self._new(("power", x, part / count), positive=True) ** count
        return product

    def _piecewise(self, pieces: Iterable[Any]) -> Term:
        v, unmet, real, finite = self._new(), TRUE, [], []
        for branch, when in pieces:
            condition = self.condition(when)
            chosen = both(unmet, condition)
            if branch in (sp.nan, sp.zoo, *INFINITIES):
                term = Term(sp.S.Zero, finite=FALSE)
            else:
                term = self.term(branch)
            self._facts.append(implies(both(chosen, term.defined), sign(v - term.value, "==")))
            real.append(implies(chosen, term.real))
            finite.append(implies(chosen, term.finite))
            unmet = both(unmet, negated(condition))
        return Term(v, both(*real), both(*finite, negated(unmet)))


class Translated(NamedTuple):
    """A problem as the solver takes it. ``sides`` is None if they are too hard."""

    solver: Translation
    #: The derived side, the printed side, and `Problem.gap`.
    sides: tuple[Term, Term, Term] | None

    @property
    def defined(self) -> str:
        """Where both sides are real and finite."""
        return both(self.sides[0].defined, self.sides[1].defined) if self.sides else TRUE


def translated(problem: Problem) -> Translated | None:
    """The problem as the solver takes it, unless even its conditions are too hard."""
    sides = (problem.left, problem.right, problem.gap)
    if problem.complex and not problem.tolerance and problem.gap.is_rational_function():
        size = sum(part**2 for part in problem.gap.as_real_imag())
        sides = (size, sp.S.Zero, size)
    try:
        solver = Translation((*sides, *problem.conditions), problem.symbols, problem.floats)
        solver.domain = both(*map(solver.condition, problem.conditions))
    except TooHard:
        return None
    solver.exact_domain = solver.exact
    try:
        return Translated(
            solver, (solver.term(sides[0]), solver.term(sides[1]), solver.term(sides[2]))
        )
    except TooHard:
        return Translated(solver, None)
