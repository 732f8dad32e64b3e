"""One table of answers and their marks, which holds for Python and for the page alike."""

import sympy as sp

from fishlib import answers
from fishlib.answers import _notebook

b, c, k, p, q, r, t, x, E, delta, x0 = sp.symbols("b c k p q r t x E delta x_0", positive=True)
WIDE = (0.2, 3)


def boxes():
    """The boxes of the table, by name."""
    tax = p * (k - b) / (k + b)
    ranges = {p: (1, 9), k: (600, 2000), b: (50, 550), q: (0.005, 0.02)}
    slips = {"msy": p * (1 - 2 * b / k)}
    answers.formula("tax", "?", tax, over=ranges, where={c: p * q * b}, slips=slips)
    over = dict.fromkeys((r, k, q, E), WIDE)
    answers.formula("effort", "?", 2 * r * k / (9 * q), over=over, slips={"fold": r * k / (4 * q)})
    over, worth = dict.fromkeys((delta, t, x, x0), WIDE), sp.exp(-delta * t) * sp.sqrt(x)
    answers.formula("worth", "?", worth * sp.log(x / x0), over=over, slips={"no log": worth})
    answers.formula("half", "?", x / 2, over={x: (-2, 3)}, slips={"under": 1 / (2 * x)})
    answers.number("share", "?", 0.375, slips={"lost": 0.625})
    answers.number("root", "?", (1 - sp.sqrt(0.1)) / 2, slips={"other": (1 + sp.sqrt(0.1)) / 2})
    answers.number("boats", "?", 70.4, unit="boats", slips={"before": 60.8, "beside": 70.1})
    answers.number("yield", "?", 1253.7, unit="t a year", slips={"stock": 500})
    answers.number("gain", "?", 2.2907, unit="%", slips={"base": 2.239})
    answers.number("price", "?", -3.0645, unit="thousand dollars a tonne", slips={"kept": 1.9})
    answers.number("hundred", "?", 104, slips={"half": 52})
    answers.number("stock", "?", 2.57e13, unit="kg", figures=3, slips={"half": 1.285e13})
    answers.number("risk", "?", 0.213, within=0.02, slips={"uncapped": 0.4})
    answers.number("most", "?", 0.96, slips={"rest": 0.04})
    answers.number("some", "?", 0.8, slips={"rest": 0.2})
    answers.number("zero", "?", 0, slips={"one": 1})
    answers.step("step", "?", [True, False, False], hints={1: "defined", 3: "follows"})
    return {name: _notebook._boxes[name] for name in CASES}


# A key is a verdict, or else the hint of a wrong answer. In what is unreadable, the place that
# must be marked stands between « and ».
CASES = {
    "tax": {
        "right": [
            "p(k-b)/(k+b)",
            "p*(k - b)/(k + b)",
            "τ = p(k−b)/(k+b)",
            "tau=p - 2pb/(k+b).",
            "P(K-B)/(K+B)",
            "p × [k – b] ÷ [k + b]",
            "p - 2c/(q(k + b))",
            "p(pqk-c)/(pqk+c)",
            "p(k²-b²)/(k+b)²",
            "p(k-b)(k+b)^-1",
            r"$\tau = p\,\frac{k-b}{k+b}$",
            "𝑝(𝑘−𝑏)/(𝑘+𝑏)",
            "p(0,5k - 0,5b)/(0,5k + 0,5b)",
        ],
        "wrong": [
            "p(k-b)/k+b",
            "p(b-k)/(k+b)",
            "1.0001p(k-b)/(k+b) + 1",
            "p(k-b)/(k+b+1)",
            "p(k-b)/(k+b) + 1/1000000",
            "sqrt(b-k)",
            "p/0",
            "9^(9^9)",
            "3",
        ],
        "msy": ["p(1-2b/k)", "p - 2c/(qk)"],
        "unreadable": [
            "«»",
            "p(k-b)/«(»k+b",
            "p(k-b)«)»",
            "p(k-«z»)",
            "p(k-b)/«»",
            "p «/(k+b) (»k-b)",
            "p(k-b)«2»",
            "tau «<» p",
            "«alert»(1)",
            "«constructor»",
            r"«\mathrm{constructor}»",
            "«<»img src=x onerror=alert(1)>",
            "«🐟» + p",
            "🐟 = p + «z»",
        ],
    },
    "effort": {
        "right": [
            "2rk/(9q)",
            "E = (2/9)rk/q",
            "2/9*r*k/q",
            "rk/(4.5q)",
            "2 r k / 9 / q",
            "2kr/(q*9)",
        ],
        "close": ["0.222rk/q", "0.22rk/q"],
        "wrong": ["2rk/9*q", "0.224rk/q", "rk/q", "9q/(2rk)", "2rk/(9q) + qe"],
        "fold": ["rk/(4q)", "0.25rk/q", "¼rk/q"],
        "unreadable": ["2rk«/9q»", "2«/9r»k/q", "«2E-1»", "2«½»r"],
    },
    "worth": {
        "right": [
            "e^(-delta t) sqrt(x) ln(x/x0)",
            "exp(-δt)√x·ln(x/x₀)",
            "x^0.5 (ln x - ln x_0)/e^(deltat)",
            "EXP(-Delta*t)*Sqrt(x)*LOG(x/x0)",
            "x**(1/2)*log(x/x_0)*E**(-delta*t)",
            r"e^{-\delta t}\sqrt{x}\ln\frac{x}{x_0}",
        ],
        "wrong": ["e^(-delta) t sqrt(x) ln(x/x0)", "e^(-δt) sqrt(x) log10(x/x0)", "e^x", "sin^2 x"],
        "no log": ["√(x)/e^(δt)"],
        "unreadable": ["e«^-delta t»", "«ln x/»x0", "x«^1/2»", "«sqrt 2x»", "«x1»"],
    },
    "half": {
        "right": ["x/2", "0.5x", ".5X", "0,5x", "½x", "(1/2)x", "1/2*x"],
        "wrong": ["|x|/2", "sqrt(x^2)/2", "sqrt(x)^2/2", "-x/2", "0.5x + 1e-6"],
        "under": ["1/(2x)"],
        "unreadable": ["1«/2x»", "1«/2 x»"],
    },
    "share": {
        "right": [
            "0.375",
            ".375",
            "0,375",
            "3/8",
            "37.5%",
            "37,5 %",
            "38 per cent",
            "0.38",
            "0.37",
        ],
        "close": ["0.4"],
        "wrong": ["0.376", "0.374", "0.36", "0.380", "37.5", "-0.375", "3/7", "0", "1/0", "0.375%"],
        "lost": ["5/8", "62.5%", "0.63"],
        "unreadable": ["«three»", "0.375«.1»", "3 «1»/8", "0.3 «or» 0.4"],
    },
    "root": {
        "right": [
            "(1-sqrt(0.1))/2",
            "1/2 - 1/(2√10)",
            "0.34",
            "0.342",
            "0.341",
            "x ≈ 0.3419",
            "3.4e-1",
        ],
        "close": ["0.3"],
        "wrong": ["0.35", "0.343", "0.340", "1/3", "0.3421", "13/38"],
        "other": ["0.66", "(1+√0.1)/2"],
    },
    "boats": {
        "right": ["70.4", "70.4 boats", "E = 70,4 Boats.", "about 70.4", "80(1-0.12)", "352/5"],
        "close": ["70"],
        "wrong": ["71", "70.5", "70.3", "704", "7.04"],
        "before": ["61", "60.8 boats"],
        "beside": ["70.1"],
        "unreadable": ["70.4 «tonnes»"],
    },
    "yield": {
        "right": [
            *["1253.7", "1,253.7", "1 253,7", "1.253,7", "1,254", "1250", "1,250 t", "1300"],
            *["1254 t/yr", "1254 tonnes per year", "1.25e3", "1.25 x 10^3", "1.3×10³ t a year"],
        ],
        "wrong": ["1200", "1255", "1.254", "1252.0", "1000"],
        "unreadable": ["1254 «kg»", "1254 «t» a day"],
    },
    "gain": {
        "right": ["2.29", "2.3%", "2.291 percent", "0.0229"],
        "close": ["2"],
        "wrong": ["0.0229%", "229", "2.4"],
        "base": ["2.24%", "2.2"],
    },
    "price": {
        "right": ["-3.06", "−3.1 thousand dollars", "-3.065 thousand dollars per tonne"],
        "wrong": ["3.06", "-3060"],
        "unreadable": ["-3060 «dollars»", "-3.06 «dollars»"],
    },
    "hundred": {"right": ["104", "104.0", "1.0e2"], "wrong": ["100", "105", "103.9"]},
    "stock": {
        "right": ["2.57e13", "2.57E+13 kg", "2.57*10^13", "25,700,000,000,000"],
        "close": ["2.6e13"],
        "wrong": ["2.57e12", "2.58e13", "1e999"],
    },
    "risk": {"right": ["0.2", "23%", "1/5"], "wrong": ["0.24", "0.18"], "uncapped": ["0.41"]},
    "most": {"right": ["0.96", "96%"], "close": ["1"], "wrong": ["1.0", "100%"]},
    "some": {"right": ["0.8", "4/5", "∛0.512"], "wrong": ["1", "0.79"]},
    "zero": {"right": ["0", "0.0", "-0", "1 - 1"], "wrong": ["0.1", "0.001"], "one": ["1"]},
    "step": {
        "right": ["2", "Step 2"],
        "defined": ["1"],
        "follows": ["3"],
        "unreadable": ["4", "0", "two"],
    },
}


def table():
    """Each box's name, an answer, its verdict and hint, and the place marked in it."""
    for name, groups in CASES.items():
        for outcome, texts in groups.items():
            plain = outcome in ("right", "close", "wrong", "unreadable")
            for marked in texts:
                text = marked.replace("«", "").replace("»", "")
                place = (
                    (marked.index("«"), marked.index("»") - 1) if "«" in marked and text else None
                )
                yield name, text, outcome if plain else "wrong", "" if plain else outcome, place
