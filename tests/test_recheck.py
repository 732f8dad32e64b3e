"""The second checker: on the book, on spoilt copies of it, and at the edges of the format."""

import copy
import json
import operator
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import mpmath
import pytest

from tools import recheck
from tools.recheck import CONFIRMED, CONTRADICTED, NOT_SETTLED

ROOT = Path(__file__).parent.parent
SCRIPT = ROOT / "tools" / "recheck.py"
LEDGERS = sorted((ROOT / "book" / "ledger").glob("*.json"))
CLAIMS = [
    entry
    for path in LEDGERS
    for finding in json.loads(path.read_bytes())["findings"]
    for entry in finding["claims"]
]


def claim(text, *given, point=None):
    """An entry from `left relation right`. Its symbols are single letters, and n is whole."""
    left, relation, right = re.split(r"  (\S+)  ", text)
    names = set(re.findall(r"\b[a-im-z]\b", " ".join([text, *given])))
    entry = {"role": "claim", "left": left, "relation": relation, "right": right}
    entry["symbols"] = {name: "integer" if name == "n" else "real" for name in sorted(names)}
    entry |= {"given": list(given), "true": point is None}
    return entry if point is None else entry | {"point": point}


def paper(*entries, verdict="holds", **fields):
    finding = {"id": "one", "verdict": verdict, "claims": list(entries), **fields}
    return {"version": 1, "paper": {"key": "test"}, "findings": [finding]}


TRUE, FALSE = claim("1  <  2"), claim("2  <  1", point={})


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "ledger.json"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        status = recheck.main([*options, str(path)])
        return status, "".join(capsys.readouterr())

    return run


# The book


def test_a_lone_copy_confirms_the_whole_book_without_the_first_checkers_libraries(tmp_path):
    shutil.copy(SCRIPT, tmp_path)
    command = [sys.executable, "-I", "-X", "importtime", "recheck.py", "--report", "report.json"]
    done = subprocess.run([*command, *LEDGERS], cwd=tmp_path, capture_output=True, text=True)
    *lines, summary = done.stdout.splitlines()
    assert [line for line in lines if not line.startswith(CONFIRMED)] == []
    assert len(lines) == len(CLAIMS) > 400
    assert summary.startswith(f"Claims: {len(CLAIMS)} confirmed, 0 contradicted, 0 not settled")
    assert done.returncode == 0

    imported = set(re.findall(r"^import time:.*\| +(\w+)", done.stderr, re.MULTILINE))
    assert {"sympy", "mpmath", "cvc5"} <= imported
    assert not imported & {"fishlib", "z3", "flint"}

    report = json.loads((tmp_path / "report.json").read_bytes())
    assert set(report["claims"]) == set(map(recheck.digest, CLAIMS))
    committed = json.loads((ROOT / "book" / "rechecked.json").read_bytes())
    assert committed == report, "book/rechecked.json is out of date"


# Spoilt copies. That one is wrong is shown by Python's own reading of the text, in 60 digits.

MP = mpmath.mp.clone()
MP.dps = 60
FUNCTIONS = {name: getattr(MP, name) for name in ("sqrt", "exp", "log", "mpf")}
FUNCTIONS |= {"Abs": abs, "Min": min, "Max": max}
ORDER = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def formulas(entry):
    return " ".join([entry["left"], entry["right"], *entry["given"]])


def value(text, point):
    return eval(re.sub(r"\b\d+\b", r"mpf(\g<0>)", text), FUNCTIONS | point)


def clearly(left, relation, right, point):
    """Whether a relation is met, or None if it is too close to call or is not real."""
    a, b = value(left, point), value(right, point)
    if MP.im(a) or MP.im(b) or abs(a - b) < 1e-25 * (1 + abs(a) + abs(b)):
        return None
    return ORDER[relation](a, b) if relation in ORDER else relation == "!="


def inside(entry, point):
    """Whether a point is in the domain, or None if that is too close to call."""
    truths = []
    for text in entry["given"]:
        if match := re.fullmatch(r"(Eq|Ne)\((.+), (.+)\)", text):
            equal = value(match[2], point) == value(match[3], point)
            sides = match[2], "==" if match[1] == "Eq" else "!=", match[3]
            truths.append(match[1] == "Eq" if equal else clearly(*sides, point))
        else:
            truths.append(clearly(*re.split(r" ([<>]=?) ", text), point))
    return False if False in truths else None if None in truths else True


def is_wrong(entry, draw):
    sides = entry["left"], entry["relation"], entry["right"]
    if not entry["true"]:
        point = {name: value(text, {}) for name, text in entry["point"].items()}
        return inside(entry, point) is False or clearly(*sides, point) is True
    fixed = [match.groups() for g in entry["given"] if (match := re.match(r"Eq\((\w+), (.*)\)", g))]
    for _ in range(1 if len(fixed) == len(entry["symbols"]) else 20):
        point = {
            name: MP.mpf(draw.randint(1, 5) if kind == "integer" else draw.lognormvariate(0, 1.5))
            for name, kind in entry["symbols"].items()
        }
        for name, text in fixed:
            point[name] = value(text, point)
        if inside(entry, point) and clearly(*sides, point) is False:
            return True
    return False


def spoil_coefficient(entry, draw):
    side = draw.choice(["left", "right"])
    text = entry[side]
    if numbers := list(re.finditer(r"(?<![\w*])\d+|(?<=[\w)]\*)\d+", text)):
        old = draw.choice(numbers)
        entry[side] = f"{text[: old.start()]}{int(old[0]) + 1}{text[old.end() :]}"
    else:
        entry[side] = f"1001*({text})/1000"


def spoil_relation(entry, draw):
    entry["relation"] = draw.choice(sorted({*ORDER, "==", "!="} - {entry["relation"]}))


def spoil_condition(entry, draw):
    # The longer conditions say more than a sign, and so are likelier to matter.
    if entry["given"]:
        old = draw.choices(entry["given"], [len(text) ** 2 for text in entry["given"]])[0]
        entry["given"].remove(old)
        if old.startswith("Eq("):
            entry["given"].append(old[:-1] + " + 1)")
        elif draw.random() < 0.5:
            entry["given"].append(old.translate(str.maketrans("<>", "><")))


def spoil_counterexample(entry, draw):
    if entry["point"]:
        name = draw.choice(sorted(entry["point"]))
        entry["point"][name] = f"{draw.choice([-1, 2, 10, 1000])}*({entry['point'][name]})"


def spoilt(spoil, seed):
    """An endless run of copies of the book's claims that a change has made wrong."""
    draw = random.Random(seed)
    pool = [c for c in CLAIMS if not (c["true"] and spoil is spoil_counterexample)]
    pool = [c for c in pool if set(re.findall(r"(\w+)\(", formulas(c))) <= {*FUNCTIONS, "Eq", "Ne"}]
    while True:
        entry = copy.deepcopy(draw.choice(pool))
        spoil(entry, draw)
        try:
            if is_wrong(entry, draw):
                yield entry
        except (ZeroDivisionError, TypeError):  # no value, or Min of what is not real
            continue


SPOILERS = [spoil_coefficient, spoil_relation, spoil_condition, spoil_counterexample]


@pytest.mark.parametrize("spoil", SPOILERS)
def test_it_objects_to_each_change_that_makes_a_claim_wrong(spoil, run):
    for _, entry in zip(range(40), spoilt(spoil, seed=1), strict=False):
        verdict = "holds" if entry["true"] else "fails"
        status, said = run(paper(entry | {"role": "claim"}, verdict=verdict))
        assert status == 1 and "0 confirmed, 1 contradicted" in said, entry


# The edges of the format

RIGHT = [
    ("Limit(sqrt(c*j**2 + 1)/(2*j + 1), j, oo, '-')  ==  sqrt(c)/2", "c >= 0"),
    ("Limit(a/(j + 1), j, oo, '-')  ==  0",),
    ("x/x  ==  1", "Ne(x, 0)"),
    ("sqrt(x**2)  ==  Abs(x)",),
    ("sqrt(x)*sqrt(y)  ==  sqrt(x*y)", "x >= 0", "y >= 0"),
    ("x**(1/2)*x**(1/3)  ==  x**(5/6)", "x > 0"),
    ("sqrt(3 + 2*sqrt(2))  ==  1 + sqrt(2)",),
    ("sqrt(x)**2  <=  2", "Eq(x, 2)"),
    ("x  >=  0", "Eq(im(sqrt(x)), 0)"),
    ("x  >=  0", "sqrt(x) < 2"),
    ("x  !=  0", "Ne(1/x, 1)"),
    ("x  >  1", "Eq(x**2, 2)", "x > 0"),
    ("x  ==  2*y", "Eq(x, z + y)", "Eq(z, y)"),
    ("0**0  ==  1",),
    ("0**x  ==  0", "x > 0"),
    ("(-2)**3  ==  -8",),
    ("1/10 + 2/10  <=  3/10",),
    ("1 + 10**-500  >  1",),
    ("log(x*y)  ==  log(x) + log(y)", "x > 0", "y > 0"),
    ("exp(log(x)/2)  ==  sqrt(x)", "x > 0"),
    ("log(8)  ==  3*log(2)",),
    ("exp(-x)  <  1", "x > 0"),
    ("Max(x, y, 0)  >=  Min(x, y)",),
    ("Piecewise((1/x, x > 0), (0, True))  >=  0",),
    ("Derivative(r*x*(1 - x/c), x)  ==  -r", "c > 0", "Eq(x, c)"),
    ("Derivative(x*y, x)  ==  x", "Eq(y, x)"),
    ("Derivative(Derivative(x**3, x), x)  ==  6*x",),
    ("Derivative(2**x, x)  ==  2**x*log(2)",),
    ("x**(n + 1)  ==  x*x**n", "x > 0", "n > 0"),
    ("Derivative(x**a, x)  ==  a*x**(a - 1)", "x > 0"),
    ("Derivative(Abs(x) + Max(x, 0), x)  ==  -1", "x < 0"),
]
WRONG = [
    ("Limit((2*j + 1)/(j + 3), j, oo, '-')  ==  1/3",),
    ("Limit(sqrt(c*j**2 + 1)/j, j, oo, '-')  >  0", "c >= 0"),
    ("x/x  ==  1",),
    ("1/(1/x)  ==  x",),
    ("0*log(x)  ==  0",),
    ("1/0  !=  1",),
    ("1/(sqrt(2)**2 - 2)  !=  0",),
    ("(x**2 - 2)/(x**2 - 2)  ==  1",),
    ("0**x  >=  0",),
    ("sqrt(x)  >=  0",),
    ("sqrt(x**2)  ==  x",),
    ("log(x**2)  ==  2*log(x)", "Ne(x, 0)"),
    ("(-8)**(1/3)  ==  -2",),
    ("x  ==  x", "x > 1", "x < 1"),
    ("x  ==  x", "Eq(x, 1)", "Eq(x, 2)"),
    ("x  ==  x", "Eq(x, sqrt(-1))"),
    ("n  ==  n", "Eq(n, 1/2)"),
    ("1  ==  1", "False"),
    ("x**2  >  0",),
    ("(x - 1234567/1000)**2  >  10**-40",),
    ("sqrt(2)*sqrt(3)  <  sqrt(6)",),
    ("1 + 10**-500  ==  1",),
    ("exp(x)  >  1 + x",),
    ("exp(x + y)  <  exp(x)*exp(y)", "x > 0", "y > 0"),
    ("exp(x)  <  1 + x + x**2", "x > 0"),
    ("Piecewise((1, x > 0), (1, x < 0))  ==  1",),
    ("Derivative(x**2, x)  ==  0", "Eq(x, 1)"),
    ("Derivative(x/x, x)  ==  0",),
]
# Each is true, in a way that the script may be unable to show.
NEVER_CONTRADICTED = [
    ("Limit(1/(c*j + 1), j, oo, '-')  <=  1", "c >= 0"),
    ("Limit(sqrt(j**2 + j) - j, j, oo, '-')  ==  1/2",),
    ("sqrt(-1)**2  ==  -1",),
    ("re(3 + sqrt(-4))  ==  3",),
    ("im((-8)**(1/3))  >  17/10",),
    ("im(log(-1))  >  3",),
    ("exp(pi*sqrt(163))  <  262537412640768744",),
    ("9**9**9  >  1",),
    ("exp(x)  >=  1 + x",),
    ("log(x)  <  log(y)", "0 < x", "x < y"),
    ("pi*x  >  3*x", "x > 0"),
    ("cosh(x)**2 - sinh(x)**2  ==  1",),
    ("sin(x)**2 + cos(x)**2  ==  1",),
    ("Abs(acos(-1/2) - 2*pi/3)  <  10**-50",),
    ("n  >=  1", "n > 0"),
    ("floor(-sqrt(2)) + ceiling(1/2) + Mod(-1, 3) + sign(0)  ==  1",),
    ("x  <  oo",),
    ("-oo  <  oo",),
    ("Derivative(2**x + atan(x), x)  ==  2**x*log(2) + 1/(1 + x**2)",),
]
# Each is false, in a way that the script may be unable to show.
NEVER_CONFIRMED = [
    ("Limit(1/(c*j + 1), j, oo, '-')  ==  0", "c >= 0"),
    ("Limit((j + 1/c)/j, j, oo, '-')  ==  1",),
    ("Limit(sqrt(j**2 + j) - j, j, oo, '-')  ==  0",),
    ("sqrt(x)*sqrt(y)  ==  sqrt(x*y)",),
    ("sqrt(-1)  <  oo",),
    ("x  >=  0", "sqrt(x)**2 < 1"),
    ("n  ==  n", "0 < n", "n < 1"),
    ("sin(x)  >  0", "x > 0"),
    ("x  ==  oo",),
    ("Derivative(Abs(x), x)  ==  0", "Eq(x, 0)"),
    ("Derivative(Piecewise((1, x >= 0), (0, True)), x)  ==  0",),
    ("Derivative(floor(x), x)  ==  0",),
    ("Derivative(sqrt(x**2), x)  <=  1",),
    ("0*tan(x)  ==  0",),
    ("0*tan(pi/2)  ==  0",),
    ("asin(x)  <=  2",),
    ("x  ==  x", "sin(x) > x", "x > 0"),
    ("1 + exp(-1000)  ==  1",),
    ("0*Integral(1/j, (j, 0, 1))  ==  0",),
    ("0*Sum(j, (j, 1, oo))  ==  0",),
    ("Limit(1/j, j, 0, '+-')  ==  oo",),
]


@pytest.mark.parametrize("texts", RIGHT, ids=str)
def test_a_true_claim_is_confirmed(texts):
    assert recheck.recheck(claim(*texts)) == (CONFIRMED, "")


@pytest.mark.parametrize("texts", WRONG, ids=str)
def test_a_false_claim_is_contradicted(texts):
    assert recheck.recheck(claim(*texts))[0] == CONTRADICTED


@pytest.mark.parametrize("texts", NEVER_CONTRADICTED, ids=str)
def test_a_true_claim_that_is_out_of_reach_is_not_contradicted(texts):
    assert recheck.recheck(claim(*texts))[0] != CONTRADICTED


@pytest.mark.parametrize("texts", NEVER_CONFIRMED, ids=str)
def test_a_false_claim_that_is_out_of_reach_is_not_confirmed(texts):
    assert recheck.recheck(claim(*texts))[0] != CONFIRMED


@pytest.mark.parametrize(
    ("entry", "outcome"),
    [
        (claim("x  >  1", "x >= 1", point={"x": "1"}), CONFIRMED),
        (claim("x**2  <  2", "x <= sqrt(2)", point={"x": "sqrt(2)"}), CONFIRMED),
        (claim("1  ==  x/x", point={"x": "0"}), CONFIRMED),
        (claim("sqrt(x)  >=  0", point={"x": "-1"}), CONFIRMED),
        (claim("x/x  ==  1", point={"x": "0"}), CONTRADICTED),
        (claim("x  >  1", "x > 1", point={"x": "1"}), CONTRADICTED),
        (claim("x**2  ==  2", point={"x": "sqrt(2)"}), CONTRADICTED),
        (claim("n  >  1", point={"n": "1/2"}), CONTRADICTED),
        (claim("x  >  1", point={"x": "sqrt(-1)"}), CONTRADICTED),
        (claim("x  >  1", point={"x": "1/0"}), CONTRADICTED),
        (claim("f(x)  >  1") | {"beyond": ["an unknown function"]}, NOT_SETTLED),
    ],
)
def test_counterexamples_and_what_is_beyond_the_format(entry, outcome):
    assert recheck.recheck(entry)[0] == outcome


@pytest.mark.parametrize(
    "left",
    [
        "9**9**9**9",
        "exp(exp(exp(exp(9))))",
        "x**(9**9**9)",
        "(x + y + z + a + b + c + 1)**100",
        "(((x + 1)**99 + 1)**99 + 1)**99",
        "sqrt(2 + " * 40 + "x" + ")" * 40,
        "Max(1, " * 60 + "x" + ")" * 60,
        "Derivative(" * 30 + "exp(x**2)" + ", x)" * 30,
        "(" * 5000 + "x" + ")" * 5000,
        "-" * 5000 + "x",
        "x" + " + x" * 5000,
        "9" * 5000,
    ],
    ids=lambda text: text[:30],
)
def test_an_absurd_size_ends_without_a_confirmation(left, run):
    _, said = run(paper(claim(f"{left}  ==  1/7")))
    assert "Claims: 0 confirmed" in said


# Files


@pytest.mark.parametrize(
    "text",
    [
        "__import__('pathlib').Path('ran').touch()",
        "open('ran', 'w')",
        "exec('1')",
        "x.real",
        "(lambda: 1)()",
        "[1][0]",
        "1 if x else 1",
        "1.0",
        "1e0",
        "1j",
        "True",
        "'1'",
        "x // 1",
        "x < 1",
        "sqrt(1, 2)",
        "sqrt(x=1)",
        "sqrt(*x)",
        "undeclared",
        "1 # comment",
        "1\n",
        "\N{MATHEMATICAL ITALIC SMALL X}",
        "",
        1,
        None,
    ],
)
def test_text_outside_the_grammar_is_refused_and_not_run(text, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    entry = claim("x  ==  1", point={"x": "2"})
    for change in ({"left": text}, {"given": [f"Eq({text}, 1.0)"]}, {"point": {"x": text}}):
        status, said = run(paper(entry | change, verdict="fails"))
        assert status == 2 and "claim 1 of 'test one' is not in the format" in said
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "change",
    [
        {"symbols": None},
        {"symbols": {"x": "complex"}},
        {"relation": ["<"]},
        {"given": "1 < 2"},
        {"given": [None]},
        {"given": ["1 < 2 < 3"]},
        {"true": False},
    ],
)
def test_a_malformed_claim_is_named(change, run):
    entry = TRUE | change
    status, said = run(paper(entry, verdict="holds" if entry["true"] else "fails"))
    assert status == 2 and "is not in the format" in said


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"paper,id\n",
        b"\x89PNG\xff\x00",
        b"[" * 100_000,
        [],
        {},
        {"version": 1, "papers": [1]},
        paper(TRUE) | {"version": 2},
        paper(TRUE) | {"findings": [None]},
        paper(TRUE, claims="none"),
        paper(TRUE, unrecorded="claim"),
        paper(TRUE | {"true": "yes"}),
        paper(TRUE | {"role": "aside"}),
    ],
    ids=lambda content: str(content)[-40:],
)
def test_a_file_that_is_no_ledger_is_named_and_leaves_no_report(content, run, tmp_path):
    status, said = run(content, "--report", str(tmp_path / "report.json"))
    assert status == 2 and "ledger.json cannot be read as a ledger" in said
    assert not (tmp_path / "report.json").exists()


def test_a_missing_file_or_folder_is_named(run, tmp_path):
    status, said = run(paper(TRUE), str(tmp_path / "absent.json"))
    assert status == 2 and "absent.json cannot be read" in said and "1 confirmed" in said
    status, said = run(paper(TRUE), "--report", str(tmp_path / "absent" / "report.json"))
    assert status == 2 and "the report cannot be written" in said


def test_a_missing_cvc5_says_what_to_install():
    code = f"import runpy, sys; sys.modules['cvc5'] = None; runpy.run_path({str(SCRIPT)!r})"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 2 and "pip install sympy mpmath cvc5" in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_sites_file_is_read_as_windows_saves_it(encoding, run):
    site = {"version": 1, "papers": [paper(TRUE), paper(FALSE, verdict="fails")]}
    status, said = run(json.dumps(site, indent=1).replace("\n", "\r\n").encode(encoding))
    assert status == 0 and "2 confirmed" in said


def test_an_older_ledger_has_nothing_to_recheck(run):
    status, said = run(paper() | {"findings": [{"id": "one", "verdict": "fails"}]})
    assert status == 0 and "nothing to recheck" in said


@pytest.mark.parametrize(
    ("ledger", "status"),
    [
        (paper(FALSE), 1),
        (paper(FALSE, verdict="rounding"), 1),
        (paper(TRUE, verdict="fails"), 1),
        (paper(verdict="fails", unrecorded=["correction"]), 1),
        (paper(FALSE, FALSE | {"role": "correction"}, verdict="fails"), 1),
        (paper(verdict="fails", unrecorded=["claim"]), 0),
        (paper(TRUE, FALSE, TRUE | {"role": "correction"}, verdict="fails"), 0),
    ],
)
def test_a_verdict_must_agree_with_its_claims(ledger, status, run):
    found, said = run(ledger)
    assert found == status and f"disagree with their claims: {status}" in said


def test_the_report_gives_each_outcome_under_its_digest(run, tmp_path):
    entries = [TRUE, claim("2  <  1"), TRUE | {"beyond": ["a complex symbol"]}]
    status, _ = run(paper(*entries), "--report", str(tmp_path / "report.json"))
    outcomes = zip(entries, [CONFIRMED, CONTRADICTED, NOT_SETTLED], strict=True)
    expected = {recheck.digest(entry): outcome for entry, outcome in outcomes}
    assert json.loads((tmp_path / "report.json").read_bytes()) == {"version": 1, "claims": expected}
    assert status == 1


def test_an_id_cannot_forge_a_line_of_the_output(run):
    _, said = run(paper(claim("2  <  1"), id="one\nconfirmed \x1b[2K"))
    assert "\nconfirmed" not in said and "\x1b" not in said
