"""A paper's formula as text: what is read, what is refused, and that nothing is misread."""

import random

import pytest
import sympy as sp

from fishlib._typed.reader import Reader
from fishlib._typed.scanner import Unreadable
from fishlib.display._mathml import mathml
from fishlib.display._printer import latex

a, b, c, k, p, q, r, s, t, u, x, y, E = sp.symbols("a b c k p q r s t u x y E", positive=True)
alpha, delta, lam, tau, eps = sp.symbols("alpha delta lambda tau epsilon", positive=True)
x1, x_0, E_msy, star, x_inf, x_bar = sp.symbols("x1 x_0 E_MSY y^* x_∞ xbar", positive=True)
z = sp.Symbol("z", real=True)
f, N = sp.Function("f"), sp.Function("N")
NAMES = [a, b, c, k, p, q, r, s, t, u, x, y, z, E, alpha, delta, lam, tau, eps, f(x), N(t)]
NAMES += [x1, x_0, E_msy, star, x_inf, x_bar]
THIRD = sp.Rational(1, 3)

READ = {
    r * x * (1 - x / k): [
        "r x (1 - x/k)",
        "rx(1−x/k)",
        "r*x*(1 - x/k)",
        "r·x·[1 - x/k]",
        r"r\,x\!\left(1-\frac{x}{k}\right)",
        r"$$ rx \Bigl( 1 - \dfrac xk \Bigr). $$",
        r"\begin{equation}\label{eq:1} G(x) = rx\left\{1 - {x \over k}\right\}, \end{equation}",
        r"\frac{dx}{dt} &= rx \\ &\quad - \frac{r x^2}{k} \nonumber \\",
        r"\dot{x} := r x - r x² / k",
        r"r x \left(1 - \frac{x}{k}\right) \label{growth} \\[1ex] % logistic",
        r"\underbrace{rx}_{\text{births}} - \underbrace{\frac{rx^{2}}{k}}_{\text{crowding}}",
        "dx/dt = 𝑟𝑥(1 − 𝑥/𝑘)",
    ],
    2 * r * k / (9 * q): ["2rk/(9q)", r"\frac{2rk}{9q}", r"E_{\rm MSY} = \tfrac29 \frac{rk}q"],
    sp.exp(-delta * t) * (p * q * x ** (2 * THIRD) - c): [
        r"e^{-\delta t}(pqx^{2/3} - c)",
        r"\mathrm{e}^{-\delta t}\left(pq\sqrt[3]{x^2} - c\right)",
        "exp(-delta*t)*(p*q*x**Rational(2, 3) - c)",
        "exp(-δt)(p q x^(2/3) - c)",
    ],
    k * sp.exp(r * t): ["ke^{rt}", "k e^(r t)", r"k\exp(rt)"],
    a * c / b: ["a/b*c", "(a/b)c", r"\frac abc"],
    a / (b * c): ["a/(bc)", "a/b/c", r"\frac{a}{bc}"],
    x**2 * y: ["x^2y", "x²y", "x^{2} y", "x**2*y"],
    x**23: ["x^{23}", "x**23", "x²³", "x^(23)"],
    -(x**2): ["-x^2", "-x**2"],
    x ** (a**b): ["x**a**b", "x^{a^b}"],
    x**alpha * y: [r"x^\alpha y", "x^alpha y"],
    sp.sin(x) * y: [r"y\sin x", r"\sin(x) y", r"\sin{\left(x \right)} y"],
    sp.sin(x) ** 2: [r"\sin^2 x", "sin(x)^2", r"(\sin x)^2"],
    sp.log(x) * sp.log(y): [r"\ln x \ln y", r"\log x\log y"],
    sp.log(x, 2): [r"\log_2 x", r"\log_{2}(x)", "log2(x)", "log(x, 2)"],
    sp.log(k / x): [r"\ln\frac{k}{x}", r"\ln\left(k/x\right)"],
    x1**2: ["x1^2", "x_1^2", "x^2_1", "x^{2}_{1}", "x₁²", "{x}_{1}^{2}"],
    x_0 * x_inf * x_bar: [r"x_0 x_\infty \bar x", r"x_{0}x_{\infty}\overline{x}", "x0*x_∞*xbar"],
    q * E_msy: [r"qE_\text{MSY}", r"q E_{\mathrm{MSY}}", "q*E_MSY"],
    star**2: [r"{y^*}^2", r"(y^{\ast})^2"],
    lam * eps: [r"\lambda\varepsilon", "lambda*epsilon", "λϵ"],
    abs(z - 1) * y: [r"\left|z - 1\right| y", "|z - 1| y", r"\lvert z-1\rvert y", "Abs(z - 1)*y"],
    sp.sign(z) * abs(z) ** THIRD: [r"\sqrt[3]{z}"],
    sp.pi * sp.E: [r"\pi e", "pi*e", "π e"],
    f(x) + f(2 * x): ["f(x) + f(2x)", r"f{\left(x \right)} + f{(2x)}", r"f + f\left(2x\right)"],
    f(x).diff(x): ["f'(x)", r"f^{\prime}(x)", r"\frac{df}{dx}", "Derivative(f(x), x)"],
    N(t).diff(t) / N(t): [r"\dot N/N", r"\frac{1}{N}\frac{\mathrm{d}N}{\mathrm{d}t}"],
    N(t - tau): [r"N(t - \tau)"],
    sp.Integer(2500): ["2.5e3", r"2.5 \times 10^{3}", "2.5×10³"],
    sp.Max(x, 1): [r"\max\{x, 1\}", "Max(x, 1)"],
    2 * sp.asin(x): ["2*asin(x)", r"2\arcsin x"],
    sp.erf(x): ["erf(x)", r"\operatorname{erf}(x)"],
    sp.Integral(f(x), (x, 0, k)): ["Integral(f(x), (x, 0, k))"],
}

# The place that must be marked stands between « and ».
REFUSED = r"""
a«/bc»
1«/2x»
a«/b (»c + 1)
a«/b \cdot» c
e^{-t«/2\tau»}
x«^23»
e«^-rt»
e«^2t»
e«^-r*»t
x«^ab»
x«^1/2»
x«^a^»b
x«^x_0»
x^«{(2)}»
«\sin x y»
«\ln x/»k
«\ln 2x»
«\sin^{-1}» x
«\ln(1 + x)^»2
«\log{\left(x \right)}^»{2}
«x(t)»
«x(t + 1)»
«x(t - \tau)»
«x^2(t)»
r «x (3)»
«N(1 - N/k)»
«N(p - c)»
«f^»{-1}(x)
«f^2(x)»
«f[x]»
«x{\left(t \right)}»
«x'»
«\dot x» + 1
1 + «\frac{dx}{dt}»
«\frac{d^2N}{dt^2}»
2.5 «x» 10^3
200 «\text{ t}»
«\cos(a + 1)t»
«\underbrace»{a + b}
1 + «\frac{dN}{dt}(t)»
«\frac{dN}{dt}^»2
«(f + N)(t)»
2«{3}»
«x2»
«x_2»
(1 - x)«2»
2«\frac{1}{2}»
1 «000»
2«·»5
«2e-1»
«2E-3»
«{a + b}» c
1/«{2x}»
«{ab}»^2
«\frac{a}{b}^»2
a «- -» b
y«* -» b
«|a|b»|c|
«tau»
«beta» x
«rate»
«gamma»(1 - x)
«\mathcal{R}» x
a «\pm» b
«\int»_0^1 x
a «\quad» b
x «\\» y
a«,» b
x = a «=» b
«2x» = k
«qE» = r
«x» = r x^2
«(»1 - x
1 - x«)»
\left«(»1 - x\right]
x + «»
«1/0»
«9**9**9»
«x^{10^{9}}»
«(x^{900})^{900}»
«1e99999»
«factorial(10**9)»*x
«exp(10**9*log(2))»
__«import__»("os")
x.«func»
«eval»(x)
""".strip().splitlines()


def read(text, names=NAMES, **options):
    return Reader(latex, names).read(text, **options)


@pytest.mark.parametrize(
    ("text", "value"), [(text, value) for value, texts in READ.items() for text in texts]
)
def test_a_formula_is_read_and_shown_as_what_it_is(text, value):
    typed = read(text)
    assert sp.expand(typed.value.doit(integrals=False) - value) == 0
    mathml(typed.tex, pytest.fail)
    mathml(typed.name or "x", pytest.fail)


@pytest.mark.parametrize("marked", REFUSED)
def test_a_doubtful_text_is_refused_at_its_place(marked):
    text = marked.replace("«", "").replace("»", "")
    with pytest.raises(Unreadable) as refusal:
        read(text)
    start, end = refusal.value.start, refusal.value.end
    assert f"{text[:start]}«{text[start:end]}»{text[end:]}".replace("«» ", " «»") == marked
    assert "^" in str(refusal.value).splitlines()[-1]


@pytest.mark.parametrize(
    ("text", "names", "meant"),
    [
        ("rk", "r k rk", None),
        (r"\frac{rk}{4}", "r k rk", None),
        ("2*rk", "r k rk", "2*rk"),
        ("r k", "r k rk", "r*k"),
        (r"\mathrm{rk}", "r k rk", "rk"),
        ("x_1", "x1 x_1", None),
        ("x_1*x1", "x1 x_1", "x_1*x1"),
        ("x_ab", "x_a b x_ab", None),
        ("pi", "p i", None),
        ("mu", "m u mu", None),
        ("exp(x)", "e x p", "exp(x)"),
        ("e^{x}", "e x", "e**x"),
        (r"\pi x", "pi x", "pi*x"),
        (r"\frac{dx}{dt}+1", "d x t", None),
        (r"\frac{dx}{d + x}", "d x", "d*x/(d + x)"),
        (r"\epsilon + \varepsilon", "epsilon", None),
        ("E^c", "E c E^c", None),
        ("E x", "x", None),
        ("I x", "x", None),
    ],
)
def test_names_bind_to_the_symbols_of_the_check(text, names, meant):
    symbols = {name: sp.Symbol(name) for name in names.split()}
    if meant is None:
        with pytest.raises(Unreadable):
            read(text, symbols.values())
    else:
        assert read(text, symbols.values()).value == sp.parse_expr(meant, symbols)


def test_a_product_is_never_shown_as_a_call():
    assert read("N*(k - x)").tex == r"N \cdot \left(k - x\right)"


def test_a_name_may_look_like_a_formula():
    stock = sp.Symbol("B^{MSY}")
    assert read(r"2B^{\mathrm{MSY}}", [stock]).value == 2 * stock


def test_two_symbols_of_one_name_are_not_taken_for_each_other():
    with pytest.raises(Unreadable, match="two different things"):
        read("2x", [x + sp.Symbol("x")])


def test_a_logarithm_needs_its_base_where_the_check_has_one_to_base_ten():
    with pytest.raises(Unreadable, match="e or 10"):
        read(r"\log x", [sp.log(x, 10)])


@pytest.mark.parametrize("text", ["r \tau", "\frac{a}{b}", "r \nu", "\alpha", "a \times b"])
def test_tex_that_python_has_mangled_is_refused(text):
    with pytest.raises(Unreadable, match="raw string"):
        read(text)


@pytest.mark.parametrize(
    "text",
    ["(" * 900 + "x" + ")" * 900, "x" + "/x" * 900, "x" + "**x" * 900, r"\ln" * 900 + " x"]
    + ["x^{" * 900 + "x" + "}" * 900, "x+" * 9000 + "x", "x" * 900, "x" + "**-x" * 900],
    ids=range(8),
)
def test_a_monstrous_text_is_refused(text):
    with pytest.raises(Unreadable, match="too"):
        read(text)


def random_formula(rng, depth):
    if depth == 0:
        return rng.choice([a, k, r, x, E, delta, x_0, E_msy, *map(sp.Integer, (2, 3, 12))])
    left, right = random_formula(rng, depth - 1), random_formula(rng, rng.randrange(depth))
    forms = [
        lambda: left + right,
        lambda: left - right / 7,
        lambda: left * right,
        lambda: left / (right + 1),
        lambda: left ** rng.choice([2, -1, THIRD, -a, a / 2, 12]),
        lambda: rng.choice([sp.sqrt, sp.log, sp.sin, sp.tanh])(left + 1),
        lambda: sp.exp(-a * t) * left,
    ]
    return rng.choice(forms)()


def agree(first, second, rng):
    point = {symbol: sp.Float(rng.uniform(0.5, 1.5), 40) for symbol in NAMES if symbol.is_Symbol}
    one, other = (sp.N(each.xreplace(point), 40) for each in (first, second))
    return abs(one - other) <= 1e-20 * (1 + abs(one))


def test_what_a_printer_writes_is_read_back_and_so_is_what_is_shown():
    rng, counts = random.Random(1), {"read": 0, "refused": 0}
    for _ in range(60):
        formula = random_formula(rng, 3)
        assert agree(read(str(formula)).value, formula, rng), formula
        for text in (sp.latex(formula), latex(formula), read(str(formula)).tex):
            try:
                typed = read(text)
            except Unreadable:
                counts["refused"] += 1
                continue
            counts["read"] += 1
            assert agree(typed.value, formula, rng), text
    assert counts["refused"] < counts["read"] / 10


def test_scrambled_text_is_refused_or_shown_as_it_was_judged():
    pieces = r"x a 2 10 0.5 e - + / * ^ ^ ( ) ( ) { } { } | \frac \sqrt \ln \cdot \delta x_0 ' ,"
    rng, count = random.Random(2), 0
    for _ in range(4000):
        parts = rng.choices(pieces.split(), k=rng.randint(2, 7))
        text = "".join(part + " " * (part[0] == "\\" or rng.random() < 0.3) for part in parts)
        try:
            typed = read(text, [x, a, delta, x_0])
            again = read(typed.tex, [x, a, delta, x_0])
        except Unreadable:
            continue
        count += 1
        assert agree(again.value, typed.value, rng), (text, typed.tex)
    assert count > 100
