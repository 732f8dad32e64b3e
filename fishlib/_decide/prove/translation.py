"""Turn a claim into polynomial conditions, with a new variable for each root, maximum or function.

For algebraic claims the translation is exact. Any other function becomes a variable of which only
a few true facts are known, so that a proof is still a proof, but a solution is only a candidate.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.relational import Relational

from ..claim.domain import Point, assumed
from ..claim.problem import Problem
from . import smt
from .smt import FALSE, TRUE, TooHard, both, either, implies, negated

_HIGHEST_POWER, _HIGHEST_ROOT = 128, 12
_RISING = (sp.log, sp.tanh, sp.erf, sp.atan, sp.sinh, sp.asinh)
_REAL_BETWEEN = {
    sp.asin: (-1, 1),
    sp.acos: (-1, 1),
    sp.atanh: (-1, 1),
    sp.acosh: (1, None),
    sp.LambertW: (-1 / sp.E, None),
}
_REWRITTEN = (sp.Heaviside, sp.KroneckerDelta)


class Term(NamedTuple):
    """A ratio of polynomials, where its roots are real, and where its divisors are not zero."""

    value: sp.Expr
    real: str = TRUE
    finite: str = TRUE

    @property
    def defined(self) -> str:
        return both(self.real, self.finite)


class Algebra:
    """One problem's variables and what is known of them."""

    def __init__(self, problem: Problem) -> None:
        self.exact = not problem.floats
        self._variables: list[sp.Symbol] = []
        self._facts: list[str] = []
        self._terms: dict[sp.Basic, Term] = {}
        self._named: dict[Any, sp.Symbol] = {}
        self._rising: dict[Any, list[tuple[sp.Expr, sp.Expr, str]]] = {}
        powers = sp.Tuple(problem.left, problem.right, *problem.conditions).atoms(sp.Pow)
        for symbol in (*problem.symbols, *problem.floats):
            self._declare(symbol, powers)
        for symbol, (centre, radius) in problem.floats.items():
            self._facts.append(smt.sign((self.term(symbol).value - centre) ** 2 - radius**2, "<="))
        self._symbols = problem.symbols
        self.domain = both(*map(self.condition, problem.conditions))
        self.exact_domain = self.exact

    def find(self, *wanted: str, effort: int = 1) -> Point | bool | None:
        """A point of the domain where all of ``wanted`` is true; False if there is none."""
        found = smt.solve(both(self.domain, *wanted, *self._facts), self._variables, effort)
        if not isinstance(found, dict):
            return found
        return {symbol: self._terms[symbol].value.xreplace(found) for symbol in self._symbols}

    def condition(self, claim: Any) -> str:
        """A condition, which is false wherever a side of it has no real value."""
        if claim in (sp.true, sp.false):
            return TRUE if claim else FALSE
        if isinstance(claim, sp.And | sp.Or):
            return (both if isinstance(claim, sp.And) else either)(*map(self.condition, claim.args))
        if not isinstance(claim, Relational):
            if (plain := sp.to_nnf(claim, simplify=False)) == claim:
                raise TooHard
            return self.condition(plain)
        infinite = [int(sp.sign(s)) if s in (sp.oo, -sp.oo) else 0 for s in claim.args]
        left, right = (
            self.term(sp.S.Zero if i else s) for s, i in zip(claim.args, infinite, strict=True)
        )
        gap = sp.S(infinite[0] - infinite[1]) if any(infinite) else left.value - right.value
        return both(left.defined, right.defined, smt.sign(gap, claim.rel_op))

    def term(self, expr: sp.Expr) -> Term:
        if expr not in self._terms:
            self._terms[expr] = self._translate(expr)
        return self._terms[expr]

    def _declare(self, symbol: sp.Symbol, powers: Iterable[sp.Pow]) -> None:
        """A symbol under a cube root becomes the cube of a variable, which spares a condition."""
        if not symbol.is_Symbol or not symbol.is_commutative:
            raise TooHard
        orders = [p.exp.q for p in powers if p.base == symbol and p.exp.is_Rational]
        order = math.lcm(*orders) if symbol.is_positive and not symbol.is_integer else 1
        value = self._new(
            integer=symbol.is_integer,
            positive=symbol.is_positive and not symbol.is_even and not symbol.is_odd or None,
        )
        if symbol.is_even or symbol.is_odd:
            value = 2 * value + int(symbol.is_odd)
        value **= order if order <= _HIGHEST_ROOT else 1
        self._terms[symbol] = Term(value)
        self._facts += map(self.condition, assumed(symbol))
        if symbol.is_integer and (symbol.is_positive or symbol.is_negative):
            self._facts.append(smt.sign(value - 1 if symbol.is_positive else -1 - value, ">="))
        self.exact &= not (symbol.is_prime or symbol.is_composite or symbol.is_noninteger)
        self.exact &= bool(symbol.is_integer or not symbol.is_rational)

    def _new(self, key: Any = None, **facts: bool | None) -> sp.Symbol:
        if key in self._named:
            return self._named[key]
        variable = sp.Symbol(f"v{len(self._variables)}", **{f: True for f in facts if facts[f]})
        self._variables.append(variable)
        self._facts += [f"(> {variable} 0)"] * bool(variable.is_positive)
        self._named[key or variable] = variable
        return variable

    def _translate(self, expr: Any) -> Term:
        if expr.is_Rational:
            return Term(expr)
        if expr in (sp.I, sp.oo, -sp.oo, sp.zoo, sp.nan) or not isinstance(expr, sp.Expr):
            raise TooHard
        if expr.is_Pow or isinstance(expr, sp.exp):
            return self._power(*expr.as_base_exp())
        if expr is sp.E:
            return self._power(sp.E, sp.S.One)
        if isinstance(expr, sp.Piecewise):
            return self._piecewise(expr)
        if isinstance(expr, _REWRITTEN):
            return self.term(expr.rewrite(sp.Piecewise))
        if expr.is_Add or expr.is_Mul or isinstance(expr, sp.Function | sp.Min | sp.Max):
            parts = [self.term(part) for part in expr.args]
            values = [part.value for part in parts]
            term = Term(sp.S.Zero, both(*(p.real for p in parts)), both(*(p.finite for p in parts)))
            if expr.is_Add or expr.is_Mul:
                return term._replace(value=expr.func(*values))
            return self._function(expr, values, term)
        self.exact = False
        variable = self._new(expr.as_dummy() if expr.free_symbols else expr)
        if expr is sp.pi:
            low = sp.Rational(314159265358979, 10**14)
            self._facts.append(smt.sign((variable - low) * (variable - low - sp.S(10) ** -14), "<"))
        elif expr.is_number and not expr.has(sp.Integral, sp.Sum, sp.Product) and not expr.is_real:
            raise TooHard
        return Term(variable)

    def _function(self, expr: Any, values: list[sp.Expr], term: Term) -> Term:
        kind, u, sign = type(expr), values[0], smt.sign
        v = self._new((kind, *map(sp.expand, values)), integer=kind in (sp.floor, sp.ceiling))
        if kind in (sp.Min, sp.Max):
            facts = [sign(v - x, "<=" if kind is sp.Min else ">=") for x in values]
            facts.append(either(*(sign(v - x, "==") for x in values)))
        elif kind is sp.Abs:
            facts = [sign(v, ">="), either(sign(v - u, "=="), sign(v + u, "=="))]
        elif kind is sp.sign:
            facts = [
                implies(sign(u, r), sign(v - s, "==")) for r, s in (("<", -1), ("==", 0), (">", 1))
            ]
        elif kind in (sp.floor, sp.ceiling):
            part = u - v if kind is sp.floor else v - u
            facts = [sign(part, ">="), sign(part - 1, "<")]
        else:
            self.exact = False
            if kind is sp.log:
                term = term._replace(
                    real=both(term.real, sign(u, ">=")), finite=both(term.finite, sign(u, "!="))
                )
            elif kind in _REAL_BETWEEN and len(values) == 1:
                ends = zip(_REAL_BETWEEN[kind], (">=", "<="), strict=True)
                inside = [
                    sign(u - self.term(sp.S(end)).value, r) for end, r in ends if end is not None
                ]
                term = term._replace(real=both(term.real, *inside))
            facts = self._known_of(expr, u, v, term.defined)
        self._facts.append(implies(term.defined, *facts))
        return term._replace(value=v)

    def _known_of(self, expr: Any, u: sp.Expr, v: sp.Symbol, defined: str) -> list[str]:
        kind, sign = type(expr), smt.sign
        facts = [sign(v, c.rel_op) for c in assumed(expr)]
        if kind in _RISING:
            facts += self._rises(kind, u, v, defined, origin=(int(kind is sp.log), 0))
        if kind is sp.log and u != 0:
            facts.append(
                either(sign(u - 1, "=="), both(sign(v - u + 1, "<"), sign(v - 1 + 1 / u, ">")))
            )
        if kind in (sp.tanh, sp.erf):
            facts.append(sign(v**2 - 1, "<"))
        if kind in (sp.sin, sp.cos):
            facts.append(sign(v**2 - 1, "<="))
            other = self._named.get((sp.cos if kind is sp.sin else sp.sin, sp.expand(u)))
            facts += [sign(v**2 + other**2 - 1, "==")] if other else []
        return facts

    def _rises(
        self, kind: Any, u: sp.Expr, v: sp.Expr, defined: str, origin: tuple[int, int]
    ) -> list[str]:
        """A rising function orders its values as it does its arguments."""
        earlier = self._rising.setdefault(kind, [(sp.S(origin[0]), sp.S(origin[1]), TRUE)])
        facts = [
            implies(both(there, smt.sign(u - x, relation)), smt.sign(v - y, relation))
            for x, y, there in earlier[:6]
            for relation in ("<", "==", ">")
        ]
        earlier.append((u, v, defined))
        return facts

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> Term:
        if base is not sp.E and exponent.is_Rational:
            b = self.term(base)
            if abs(exponent) <= _HIGHEST_POWER and exponent.q <= _HIGHEST_ROOT:
                real = (
                    b.real
                    if exponent.is_Integer
                    else both(b.real, either(negated(b.finite), smt.sign(b.value, ">=")))
                )
                finite = b.finite if exponent > 0 else both(b.finite, smt.sign(b.value, "!="))
                root = (
                    b.value
                    if exponent.is_Integer
                    else self._root(b.value, exponent.q, both(real, b.finite))
                )
                return Term(root**exponent.p, real, finite)
        self.exact = False
        return self._exponential(base, exponent)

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
        self._facts.append(
            implies(defined, smt.sign(root, ">="), smt.sign(root**order - inside, "=="))
        )
        return outside * scale * root

    def _exponential(self, base: sp.Expr, exponent: sp.Expr) -> Term:
        sign, power = smt.sign, self.term(exponent)
        b = Term(self._new(("e",), positive=True)) if base is sp.E else self.term(base)
        u, x = sp.expand(power.value), b.value
        real = both(b.real, power.real, TRUE if exponent.is_integer else sign(x, ">="))
        finite = both(b.finite, power.finite, either(sign(x, "!="), sign(u, ">=")))
        if base is sp.E:
            low = sp.Rational(271828182845904, 10**14)
            self._facts.append(sign((x - low) * (x - low - sp.S(10) ** -14), "<"))
        if not base.is_positive:
            v: sp.Expr = self._new(("power", x, u))
            self._facts += [sign(v**2 - 1, "==")] * bool(base == -1 and exponent.is_integer)
        else:  # Write b^(2s - t + 1) as b (b^s)² / b^t.
            v = sp.S.One
            for part in sp.Add.make_args(u):
                times, rest = part.as_coeff_Mul()
                whole = times.p if abs(times.p) <= 8 else sp.sign(times)
                if whole:
                    v *= (
                        x
                        if part / whole == 1
                        else self._new(("power", x, part / whole), positive=True)
                    ) ** whole
        facts = [sign(v, ">"), implies(sign(u * (x - 1), "=="), sign(v - 1, "=="))]
        facts += [implies(sign(u * (x - 1), r), sign(v - 1, r)) for r in "<>"]
        if base is sp.E:
            facts += self._rises(sp.exp, u, v, both(real, finite), origin=(0, 1))
            facts.append(
                either(sign(u, "=="), both(sign(v - 1 - u, ">"), sign(v * (1 - u) - 1, "<")))
            )
        self._facts.append(implies(both(real, finite, sign(x, ">")), *facts))
        return Term(v, real, finite)

    def _piecewise(self, expr: sp.Piecewise) -> Term:
        v, unmet, real, finite = self._new(), TRUE, [], []
        for branch, when in expr.args:
            condition = self.condition(when)
            chosen = both(unmet, condition)
            term = (
                Term(sp.S.Zero, finite=FALSE)
                if branch in (sp.nan, sp.zoo, sp.oo, -sp.oo)
                else self.term(branch)
            )
            self._facts.append(implies(both(chosen, term.defined), smt.sign(v - term.value, "==")))
            real.append(implies(chosen, term.real))
            finite.append(implies(chosen, term.finite))
            unmet = both(unmet, negated(condition))
        return Term(v, both(*real, negated(unmet)), both(*finite))


def translated(problem: Problem) -> Algebra | None:
    """The problem as the solver takes it, unless it is too hard."""
    try:
        algebra = Algebra(problem)
        for part in (problem.left, problem.right, problem.gap):
            algebra.term(part)
    except TooHard:
        return None
    return algebra
