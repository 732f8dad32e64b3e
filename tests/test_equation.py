"""Formulas in a textbook's form, and their plain rendering."""

import pytest
import sympy as sp

from fishlib.display import Tex, equation
from fishlib.display._equation import typeset
from fishlib.display._printer import latex

c, k, p, q, r, x, E = sp.symbols("c k p q r x E", positive=True)
shadow = sp.Symbol("lambda")


def plain(*row, **options):
    return Tex(f"${typeset([row], **options)}$").plain


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        (p * q * x - c, "pqx − c"),
        (r * k / 4, "rk/4"),
        (-q * E * x, "−qEx"),
        (-r * x * (x - k) / k, "rx(k − x)/k"),
        (c / (p * q), "c/(pq)"),
        (1 / sp.sqrt(x + 1), "1/(√(x + 1))"),
        (c - (p + q) / r, "c − (p + q)/r"),
        (sp.Function("F")(x).diff(x), "F′(x)"),
    ],
)
def test_a_formula_is_in_a_textbooks_order(formula, shown):
    assert plain(None, formula) == shown


@pytest.mark.parametrize(
    ("derived", "tidy", "shown"),
    [
        (p * q * x * E - c * E, "(p*q*x - c)*E", "(pqx − c)E"),
        (r * x / k, "r/k*x", "(r/k)x"),
        (-(x + k) / r, "-(x + k)/r", "−(x + k)/r"),
        (c - p + q, "c - (p - q)", "c − (p − q)"),
        (x**2, "(-x)**2", "(−x)²"),
        (x**2 + k * x, "factor(x**2 + k*x)", "x(k + x)"),
        (shadow * sp.cbrt(x) ** 2, "lambda*x**(2/3)", "λx^(2/3)"),
    ],
)
def test_a_tidy_form_is_shown_as_written(derived, tidy, shown):
    assert plain("y", derived, tidy) == f"y = {shown}"


def test_parts_are_named_below():
    root = (k + sp.sqrt(k**2 + c)) / 2
    assert (
        plain("x", root, "(k + sqrt(D))/2", parts={"D": "k**2 + c"}) == "x = (k + √D)/2, D = k² + c"
    )


@pytest.mark.parametrize("tidy", ["x + k", "Abs(x - k)", "x - z", "x -", "x ^ k"])
def test_a_wrong_tidy_form_raises(tidy):
    with pytest.raises(ValueError):
        equation("y", x - k, tidy)


def test_a_function_of_a_fraction_keeps_its_argument_whole():
    assert Tex(r"$\ln\frac{x}{k - x} - 1$").plain == "ln(x/(k − x)) − 1"


def test_a_derivative_at_a_point_is_written_with_a_prime():
    u = sp.Symbol("u")
    assert latex(sp.Function("f")(u).diff(u).subs(u, 0)) == "f'(0)"
