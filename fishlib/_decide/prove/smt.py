"""Formulas for Z3, as SMT-LIB text, and the one place that calls it."""

import functools
import operator
from collections.abc import Iterable, Mapping
from typing import Any

import flint
import sympy as sp

from ..budget import clock

TRUE, FALSE = "true", "false"
#: Z3's own count of its work, for each order of the variables that is tried. Its steps grow
#: dearer with each variable, so only a problem in few gets the larger budget.
_BUDGET, _LARGER_BUDGET, _FEW = 300_000, 2_500_000, 5
_MOST_TERMS = 4000


class TooHard(Exception):
    """A formula is outside what the solver can be asked."""


def both(*parts: str) -> str:
    return _joined("and", parts, TRUE, FALSE)


def either(*parts: str) -> str:
    return _joined("or", parts, FALSE, TRUE)


def negated(part: str) -> str:
    return {TRUE: FALSE, FALSE: TRUE}.get(part, f"(not {part})")


def implies(premise: str, *parts: str) -> str:
    return either(negated(premise), both(*parts))


def _joined(word: str, parts: Iterable[str], neutral: str, decisive: str) -> str:
    kept = [part for part in dict.fromkeys(parts) if part != neutral]
    if decisive in kept:
        return decisive
    if len(kept) > 1:
        return f"({word} {' '.join(kept)})"
    return kept[0] if kept else neutral


def factors(fraction: sp.Expr) -> tuple[sp.Rational, list[tuple[Any, int]], list[sp.Symbol]]:
    """A ratio of polynomials as a constant and FLINT factors with their powers, in some symbols."""
    symbols = sorted(fraction.free_symbols, key=str)
    ring = flint.fmpq_mpoly_ctx.get(("x", len(symbols) or 1), "lex")
    one, generators = ring.constant(1), dict(zip(symbols, ring.gens(), strict=False))

    @functools.cache
    def convert(expr: sp.Expr) -> tuple[Any, Any]:
        if expr.is_Rational:
            return ring.constant(flint.fmpq(expr.p, expr.q)), one
        if expr.is_Symbol:
            return generators[expr], one
        if expr.is_Pow and expr.exp.is_Integer:
            above, below = convert(expr.base)
            if expr.exp < 0:
                above, below = below, above
            top, bottom = one, one
            for _ in range(abs(expr.exp)):
                top, bottom = checked(top * above, bottom * below)
            return top, bottom
        if not (expr.is_Add or expr.is_Mul):
            raise TooHard
        top, bottom = convert(expr.args[0])
        for above, below in map(convert, expr.args[1:]):
            top = top * below + above * bottom if expr.is_Add else top * above
            top, bottom = checked(top, bottom * below)
            common = top.gcd(bottom)
            top, bottom = top / common, bottom / common
        return top, bottom

    def checked(top: Any, bottom: Any) -> tuple[Any, Any]:
        if bottom == 0 or len(top) + len(bottom) > _MOST_TERMS:
            raise TooHard
        return top, bottom

    top, bottom = convert(fraction)
    if top == 0:
        return sp.S.Zero, [], symbols
    (above, ups), (below, downs) = top.factor(), bottom.factor()
    found = [*((f, int(n)) for f, n in ups), *((f, -int(n)) for f, n in downs)]
    return rational(above / below), sorted(found, key=str), symbols


def sign(fraction: sp.Expr, relation: str) -> str:
    """``fraction relation 0``, where it is defined. Factors of known sign are left out."""
    constant, found, symbols = factors(fraction)
    zero = TRUE if constant == 0 else FALSE
    negative = TRUE if constant < 0 else FALSE
    for factor, power in found:
        terms = [(dict(zip(symbols, map(int, m), strict=True)), c) for m, c in factor.terms()]
        used = [symbol for powers, _ in terms for symbol, n in powers.items() if n]
        if all(c > 0 for _, c in terms) and all(symbol.is_positive for symbol in used):
            continue
        text = f"(+ 0 {' '.join(_term(powers, c) for powers, c in terms)})"
        if power > 0:
            zero = either(zero, f"(= {text} 0)")
        if power % 2:
            negative = f"(xor {negative} (< {text} 0))"
    below, above = both(negated(zero), negative), both(negated(zero), negated(negative))
    return {
        "==": zero,
        "<": below,
        ">": above,
        "!=": negated(zero),
        ">=": negated(below),
        "<=": negated(above),
    }[relation]


def as_expression(factor: Any, symbols: list[sp.Symbol]) -> sp.Expr:
    """A FLINT polynomial as SymPy's."""
    return sp.Add(
        *(
            rational(c) * sp.Mul(*map(operator.pow, symbols, map(int, powers)))
            for powers, c in factor.terms()
        )
    )


def rational(value: Any) -> sp.Rational:
    """A FLINT fraction as SymPy's."""
    return sp.Rational(int(value.p), int(value.q))


def _term(powers: Mapping[sp.Symbol, int], coefficient: Any) -> str:
    size = f"(/ {abs(coefficient.p)} {coefficient.q})"
    number = size if coefficient > 0 else f"(- {size})"
    return f"(* 1 {number}{''.join(f' {symbol}' * n for symbol, n in powers.items())})"


def solve(
    formula: str, variables: list[sp.Symbol], effort: int
) -> dict[Any, sp.Expr] | bool | None:
    """Values that make ``formula`` true; False if there are none; None if Z3 cannot tell.

    ``effort``, from 1 to 4, is the number of tries. Whole numbers are first treated as real,
    which is decidable, and suffices for most proofs.
    """
    if formula == FALSE:
        return False
    found = None
    tries = [(seed, _BUDGET) for seed in range(3)]
    if len(variables) <= _FEW:
        tries.append((0, _LARGER_BUDGET))
    for seed, budget in tries[:effort]:
        if (found := _run(formula, variables, False, seed, budget)) is not None:
            break
    whole = [v for v in variables if v.is_integer]
    if not whole or found is False or (found and all(found[v].is_Integer for v in whole)):
        return found
    return _run(formula, variables, True, 0, _BUDGET)


def _run(formula: str, variables: list[sp.Symbol], whole: bool, seed: int, budget: int) -> Any:
    import z3  # Slow to load, and the models never need it.

    context = z3.Context()  # A fresh one, so that no answer depends on an earlier question.
    lines = [f"(declare-const {v} Real)" for v in variables]
    if whole:
        integers = [v for v in variables if v.is_integer]
        lines += [f"(declare-const i{v} Int)(assert (= {v} (to_real i{v})))" for v in integers]
        solver = z3.Then("simplify", "solve-eqs", "smt", ctx=context).solver()
    else:
        order = {"shuffle_vars": True, "seed": seed} if seed else {}
        nlsat = z3.With(z3.Tactic("qfnra-nlsat", context), ctx=context, **order)
        solver = nlsat.solver()
    solver.set("rlimit", budget)
    solver.set("ctrl_c", False)
    solver.from_string("".join(lines) + f"(assert {formula})")
    running = clock()
    running.interrupt = context.interrupt
    try:
        answer = solver.check()
    finally:
        running.interrupt = None
    if answer != z3.sat:
        return False if answer == z3.unsat else None
    model = solver.model()
    return {v: _number(model.eval(z3.Real(str(v), context), True)) for v in variables}


def _number(value: Any) -> sp.Expr:
    if not hasattr(value, "poly"):
        return sp.Rational(value.as_string())
    polynomial = sp.Poly(
        [sp.Rational(c.as_string()) for c in reversed(value.poly())], sp.Symbol("z")
    )
    return polynomial.sqf_part().root(value.index() - 1)
