"""A check whose printed side is text."""

import pytest
import sympy as sp

from fishlib.audit import Audit, Fails, VerdictError, read_formula
from fishlib.display import Tex

c, k, p, q, r, t, x, E = sp.symbols("c k p q r t x E", positive=True)
GROWTH = r * x - r * x**2 / k


def check(printed, derived, **options):
    audit = Audit("paper", title="A paper", citation="No real paper")
    finding = audit.formula(
        "id", "Equation 1", "Words.", printed=printed, derived=derived, **options
    )
    audit.summary()
    return finding


def shown(finding):
    return Tex(f"${finding.equation_tex or finding.printed_tex}$").plain


def slip(corrected):
    return Fails("slip", correction="Words.", consequence="None.", corrected=corrected)


@pytest.mark.parametrize(
    ("printed", "options", "plain"),
    [
        ("r x (1 - x/k)", {}, "rx(1 − x/k)"),
        ("(1 - x/k)*x*r", {"name": "F"}, "F = (1 − x/k)xr"),
        (r"F(x) = xr\left(1 - \frac{x}{k}\right)", {}, "F(x) = xr(1 − x/k)"),
        ("r x B", {"parts": {"u": "x/k", "B": "1 - u"}}, "rxB, u = x/k, B = 1 − u"),
        ("r x B", {"parts": {"B": "1 - x/k"}, "tidy": "B*r*x"}, "Brx, B = 1 − x/k"),
    ],
)
def test_text_is_judged_and_shown_in_the_order_typed(printed, options, plain):
    finding = check(printed, GROWTH, **options)
    assert (finding.verdict, finding.method, shown(finding)) == ("holds", "proved", plain)


def test_a_wrong_text_fails_and_its_correction_may_be_text():
    finding = check(r"\frac{2rk}{9q}", r * k / (4 * q), expect=slip("rk/(4q)"))
    assert (finding.verdict, shown(finding)) == ("fails", "2rk/(9q)")
    assert finding.correction_check.startswith("rk/(4q)")
    with pytest.raises(VerdictError, match="correction"):
        check(2 * r * k / (9 * q), r * k / (4 * q), expect=slip("rk/(5q)"))


def test_a_symbol_that_only_the_paper_has_must_be_declared():
    with pytest.raises(ValueError, match="“c” is not known"):
        check("c r", r, expect=slip("r"))
    assert check("c r", r, symbols=[c], expect=slip("r")).verdict == "fails"
    assert check("c r/p", r, given=[sp.Eq(c, p)]).verdict == "holds"
    with pytest.raises(TypeError, match="SymPy symbols"):
        check("c r", r, symbols="c")


def test_a_doubtful_text_never_accuses():
    with pytest.raises(ValueError, match=r"r/2q\n +\^\^\^$") as refusal:
        check("r/2q", r / (2 * q), expect=slip("r/(2q)"))
    assert not isinstance(refusal.value, VerdictError)
    with pytest.raises(TypeError, match="audit.number"):
        check("0.333", sp.Rational(1, 3), expect=slip("1/3"))


def test_lists_matrices_sets_and_equations_may_hold_text():
    pair = check(["k/2", r * k / 4], [k / 2, k * r / 4], name=["x", "Y"])
    assert shown(pair) == "x = k/2, Y = rk/4"
    assert shown(check(["x = k/2", "Y = kr/4"], [k / 2, k * r / 4])) == "x = k/2, Y = kr/4"
    matrix = check(
        [["-rx/k", "-qx"], ["pqE", "0"]], sp.Matrix([[-r * x / k, -q * x], [p * q * E, 0]])
    )
    assert r"-q x \\ p q E" in matrix.printed_tex
    assert check({"k", "0"}, set(sp.solve(x * (k - x), x)) | {0}).verdict == "holds"
    assert shown(check("2x = k", sp.Eq(x, k / 2))) == "2x = k"
    stock = sp.Function("x")(t)
    motion = sp.Eq(stock.diff(t), r * stock)
    assert check(r"\frac{dx}{dt} = r x", motion).verdict == "holds"


def test_a_formula_can_be_read_outside_a_check():
    assert read_formula("sqrt(D)", [GROWTH], parts={"D": "k^2 - x"}) == sp.sqrt(k**2 - x)
