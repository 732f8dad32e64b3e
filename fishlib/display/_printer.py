"""Formulas as a textbook writes them: ``pqx - c``, where SymPy would give ``-c + pqx``."""

from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

# Rates come first and variables last, as in rk, pqk and qEx. Other letters are alphabetical.
_PLACES = {"r": -1, "k": 1} | dict.fromkeys("nuvwxyz", 3) | {"t": 4}


def latex(formula: Any) -> str:
    """The TeX of a SymPy object."""
    settings = {"ln_notation": True, "full_prec": False, "fold_frac_powers": True}
    return _Textbook(settings).doprint(shortened(formula))


def shortened(formula: Any) -> Any:
    """A formula in which any number too long to read is rounded."""
    if not isinstance(formula, sp.Basic):
        return formula
    long = [n for n in formula.atoms(sp.Rational) if max(abs(n.p), n.q) > 10**100]
    return formula.xreplace({n: n.evalf(12) for n in long})


def _place(factor: sp.Expr) -> tuple[Any, ...]:
    base = factor.base if factor.is_Pow else factor
    if factor.is_number:
        return (0, not factor.is_Number)
    if base.is_Symbol:
        name = base.name.split("_")[0].rstrip("0123456789")
        return (1, _PLACES.get(name, -2 if len(name) > 1 else 2 * name.isupper()), base.name)
    return (
        2
        if base.is_Add and not (factor.is_Pow and factor.exp.is_Rational and factor.exp.q > 1)
        else 3,
    )


class _Textbook(LatexPrinter):
    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        terms = super()._as_ordered_terms(expr, order)
        plus = [term for term in terms if not term.could_extract_minus_sign()]
        return plus + [term for term in terms if term.could_extract_minus_sign()]

    def _print_Mul(self, expr: sp.Mul) -> str:
        scale, factors = expr.as_coeff_mul(rational=False)
        if not expr.is_commutative or any(f.is_Number or f.is_Mul for f in factors):
            return super()._print_Mul(expr)
        top, bottom = [], []
        for factor in sorted(factors, key=_place):
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                bottom.append(sp.Pow(factor.base, -factor.exp, evaluate=factor.exp == -1))
            else:
                top.append(factor)
        if scale < 0:  # Write -r(x - k) as r(k - x).
            for index, factor in enumerate(top):
                if factor.is_Add and any(term.could_extract_minus_sign() for term in factor.args):
                    top[index], scale = -factor, -scale
                    break
        above, below = abs(scale).as_numer_denom()
        top = [above] * (above != 1 or not top) + top
        bottom = [below] * (below != 1) + bottom
        sign = "- " if scale < 0 else ""
        if not bottom:
            return sign + self._product(top, alone=not sign)
        return rf"{sign}\frac{{{self._product(top)}}}{{{self._product(bottom)}}}"

    def _print_Add(self, expr: sp.Add, order: Any = None) -> str:
        parts = []
        for term in self._as_ordered_terms(expr, order):
            minus = term.could_extract_minus_sign()
            size = -term if minus else term
            parts += ["-" if minus else "+", self._bracketed(size, size.is_Add)]
        return " ".join(parts).removeprefix("+ ")

    def _print_Pow(self, expr: sp.Pow) -> str:
        self._settings["root_notation"] = abs(expr.exp) == sp.S.Half  # Others are powers.
        return super()._print_Pow(expr)

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        function = expr.expr
        plain = isinstance(function, AppliedUndef) and len(function.args) == 1
        if plain and expr.variables in (function.args, function.args * 2):
            name = self._print(sp.Symbol(function.name)) + "'" * len(expr.variables)
            return f"{name}({self._print(function.args[0])})"
        return super()._print_Derivative(expr)

    def _print_Subs(self, expr: sp.Subs) -> str:
        """A derivative at a point, as in f'(0)."""
        printed, ending = self._print(expr.expr), f"'({self._print(expr.variables[0])})"
        if isinstance(expr.expr, sp.Derivative) and printed.endswith(ending):
            return f"{printed.removesuffix(ending)}'({self._print(expr.point[0])})"
        return super()._print_Subs(expr)

    def _product(self, factors: list[sp.Expr], alone: bool = True) -> str:
        line = ""
        for factor in factors:
            loose = factor.is_Add or (factor is not factors[-1] and factor.has(sp.Integral, sp.Sum))
            part = self._bracketed(factor, loose and not (alone and len(factors) == 1))
            if line:
                line += r" \cdot " if part[0].isdigit() else " "
            line += part
        return line

    def _bracketed(self, expr: sp.Expr, needed: bool) -> str:
        return rf"\left({self._print(expr)}\right)" if needed else self._print(expr)
