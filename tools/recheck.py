"""Decide the claims of a ledger again, with nothing of fishlib, Z3 or Arb.

    pip install sympy mpmath cvc5
    python recheck.py FILE...

A FILE is one paper's ledger, or findings.json. The book's page "The ledger format" says what a
claim means. Each is confirmed, contradicted or not settled. The exit status is 1 if anything is
contradicted, or else 2 if a file or a claim is not in the format, or else 0.

It knows real arithmetic, powers, exp, log, Abs, Min, Max, Piecewise, derivatives, and limits of
algebraic formulas at infinity. A claim that needs more is not settled. Nothing in a file is run as
code. Every bound counts work and not seconds, so a busy machine gives the same answers.
"""

import argparse
import ast
import hashlib
import json
import math
import operator
import os
import random
import re
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from pathlib import Path
from typing import Any

if __name__ == "__main__":
    os.environ["SYMPY_GROUND_TYPES"] = "python"  # or SymPy may use FLINT, the home of Arb
try:
    import cvc5
    import sympy
    from mpmath import iv
except ImportError as missing:
    print(f"recheck: {missing}. Run: pip install sympy mpmath cvc5", file=sys.stderr)
    raise SystemExit(2) from None

iv.dps = 100
MAX_BITS, MAX_DEGREE, MAX_TERMS = 10_000, 100, 2000  # of a number, and of a polynomial
MAX_CASES, SAMPLES, SOLVER_STEPS = 200, 300, 10_000
CONFIRMED, CONTRADICTED, NOT_SETTLED = "confirmed", "contradicted", "not settled"
RELATIONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt}
RELATIONS |= {"<=": operator.le, ">": operator.gt, ">=": operator.ge}
OPPOSITE = {"==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
NOT_REAL = object()  # the value of a root or a logarithm of a negative number


class NoValue(Exception):
    """The formula certainly has no value here."""


class Unknown(Exception):
    """This method cannot tell."""


class Malformed(Exception):
    """The text is not in the ledger's format."""


# 1. Text is read into trees, and nothing is simplified.


@dataclass(frozen=True, eq=False)
class Node:
    op: str
    args: tuple[Any, ...]  # other nodes, but a "number" holds an integer, and a "symbol" a name
    symbols: frozenset[str]


@cache  # Equal trees are one object, so that a repeated part is evaluated once.
def node(op: str, *args: Any) -> Node:
    inner = [name for arg in args if isinstance(arg, Node) for name in arg.symbols]
    return Node(op, args, frozenset(args if op == "symbol" else inner))


Names = dict[str, Node]
OPERATORS = {ast.Add: "+", ast.Mult: "*", ast.Pow: "**"}
ORDER = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
EXTREMES = {"Min": "(a + b - Abs(a - b))/2", "Max": "(a + b + Abs(a - b))/2"}
UNSUPPORTED = {"pi", "oo", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan"}
UNSUPPORTED |= {
    "re",
    "im",
    "sign",
    "floor",
    "ceiling",
    "Mod",
    "Integral",
    "Sum",
    "Product",
    "Limit",
}


def read(text: Any, names: Names, rule: Any = None) -> Node:
    """Parse by a rule of the grammar, `formula` unless told, with a tree for each name."""
    if isinstance(text, str) and re.fullmatch(r"[\w +\-*/(),<>=']+", text, re.ASCII):
        with suppress(SyntaxError, MemoryError):
            return (rule or formula)(ast.parse(text.strip(), mode="eval").body, names)
    raise Malformed(f"{text!r:.60} is no formula, or is too large")


def formula(tree: ast.expr, names: Names) -> Node:
    match tree:
        case ast.Call(ast.Name("Limit"), [a, ast.Name(x), ast.Name("oo"), ast.Constant()], []):
            d, c = leading_term(formula(a, names | {x: node("symbol", x)}), x)
            if d > 0:
                raise Unknown("a limit may be infinite")
            return node("Limit", c if d == 0 else read("0*c", {"c": c}))
        case ast.Constant(int(whole)) if not isinstance(whole, bool):
            return node("number", whole)
        case ast.Name(name) | ast.Call(ast.Name(name)) if name in UNSUPPORTED:
            raise Unknown(f"this script does not evaluate {name}")
        case ast.Name(name) if name in names:
            return names[name]
        case ast.UnaryOp(ast.USub(), a):
            return node("*", node("number", -1), formula(a, names))
        case ast.BinOp(a, ast.Sub() | ast.Div() as op, b):
            text = "a + -b" if isinstance(op, ast.Sub) else "a * b**-1"
            return read(text, {"a": formula(a, names), "b": formula(b, names)})
        case ast.BinOp(a, op, b) if type(op) in OPERATORS:
            return node(OPERATORS[type(op)], formula(a, names), formula(b, names))
        case ast.Call(ast.Name("exp" | "log" | "Abs" as name), [a], []):
            return node(name, formula(a, names))
        case ast.Call(ast.Name("sqrt"), [a], []):
            return read("a**(1/2)", {"a": formula(a, names)})
        case ast.Call(ast.Name("Min" | "Max" as name), [_, _, *_] as args, []):
            parts = [formula(arg, names) for arg in args]
            return reduce(lambda a, b: read(EXTREMES[name], {"a": a, "b": b}), parts)
        case ast.Call(ast.Name("Piecewise"), [ast.Tuple([a, test]), *rest], []):
            otherwise = formula(ast.Call(tree.func, rest, []), names) if rest else read("1/0", {})
            return node("if", condition(test, names), formula(a, names), otherwise)
        case ast.Call(ast.Name("Derivative"), [a, ast.Name(x)], []) if x in names:
            return node("Derivative", formula(a, names), x)
    raise Malformed(f"{ast.unparse(tree)!r:.60} is outside the grammar, or is not in `symbols`")


def condition(tree: ast.expr, names: Names) -> Node:
    match tree:
        case ast.Constant(bool(truth)):
            return node("And" if truth else "Or")  # of nothing
        case ast.Compare(a, [op], [b]) if type(op) in ORDER:
            return node(ORDER[type(op)], formula(a, names), formula(b, names))
        case ast.Call(ast.Name("Eq"), [ast.Call(ast.Name("im"), [a], []), ast.Constant(0)], []):
            return node("is real", formula(a, names))
        case ast.Call(ast.Name("Eq" | "Ne" as name), [a, b], []):
            return node("==" if name == "Eq" else "!=", formula(a, names), formula(b, names))
        case ast.Call(ast.Name("And" | "Or" as name), [_, *_] as parts, []):
            return node(name, *(condition(part, names) for part in parts))
    raise Malformed(f"{ast.unparse(tree)!r:.60} is no condition")


CALCULUS = {"+": "da + db", "*": "da*b + a*db", "**": "b*a**(b - 1)*da", "exp": "exp(a)*da"}
CALCULUS |= {"log": "da/a", "Abs": "a/Abs(a)*da", "variable power": "a**b*(db*log(a) + b*da/a)"}


@cache
def derivative(tree: Node, x: str) -> Node:
    """By the chain rule. The result has no value at a kink, and is right wherever it is real."""
    if x not in tree.symbols or tree.op == "symbol":
        return read("1" if x in tree.symbols else "0*a", {"a": tree})
    if tree.op == "Derivative":
        return derivative(derivative(*tree.args), x)
    op = "variable power" if tree.op == "**" and x in tree.args[1].symbols else tree.op
    if op not in CALCULUS:
        raise Unknown("this script does not differentiate Piecewise or Limit")
    names = dict(zip("ab", tree.args, strict=False))
    return read(CALCULUS[op], names | {"d" + n: derivative(a, x) for n, a in names.items()})


@cache
def leading_term(tree: Node, x: str) -> tuple[Fraction, Node]:
    """d and c such that tree/x**d tends to c as x tends to oo, wherever c is real, even if 0."""
    if x not in tree.symbols or tree.op == "symbol":
        return (Fraction(1), node("number", 1)) if x in tree.symbols else (Fraction(0), tree)
    if tree.op in ("+", "*"):
        (d, a), (e, b) = (leading_term(arg, x) for arg in tree.args)
        if tree.op == "*":
            return d + e, node("*", a, b)
        text = "a + b" if d == e else "a + 0*b" if d > e else "0*a + b"
        return max(d, e), read(text, {"a": a, "b": b})
    if tree.op == "**" and not tree.args[1].symbols:
        with suppress(NoValue):
            if (exponent := fraction(evaluate(tree.args[1], {}))) is not None:
                d, a = leading_term(tree.args[0], x)
                return d * exponent, node("**", a, tree.args[1])
    raise Unknown("this script takes limits only of sums, products and rational powers")


# 2. What a tree means.


class Evaluator:
    """A subclass gives the arithmetic. `power` and `log` are asked only for real values."""

    number: Any
    symbol: Any
    add: Any
    multiply: Any
    power: Any
    exp: Any
    log: Any
    holds: Any  # holds(a, ">") is whether a > 0

    def __init__(self, fixed: Names) -> None:
        self.fixed = fixed
        self.known: dict[Node, Any] = {}

    def value(self, tree: Node) -> Any:
        """The value of a formula, or whether a condition is met."""
        if tree not in self.known:
            try:
                self.known[tree] = self.evaluate(tree.op, *tree.args)
            except NoValue:
                self.known[tree] = False if tree.op in (*RELATIONS, "is real") else None
        if self.known[tree] is None:
            raise NoValue
        return self.known[tree]

    def evaluate(self, op: str, *args: Any) -> Any:
        match op:
            case "number":
                return self.number(*args)
            case "symbol":
                [name] = args
                return self.value(self.fixed[name]) if name in self.fixed else self.symbol(name)
            case "And" | "Or":
                return (all if op == "And" else any)(map(self.value, args))
            case "Not":
                return not self.value(args[0])
            case "is real":
                return self.value(args[0]) is not NOT_REAL
            case "if":
                return self.value(args[1] if self.value(args[0]) else args[2])
            case "Derivative" | "Limit":
                if op == "Derivative":
                    self.value(args[0])  # What has no value has no derivative.
                # Where the rule gives no real value, it shows nothing either way.
                with suppress(NoValue):
                    result = self.value(args[0] if op == "Limit" else derivative(*args))
                    if result is not NOT_REAL:
                        return result
                raise Unknown(f"a {op.lower()} may not exist")
        real = [a for a in map(self.value, args) if a is not NOT_REAL]
        if len(real) == len(args):
            return self.apply(op, *real)
        if op in ("<", "<=", ">", ">=") or (op in RELATIONS and real):
            return op == "!="
        if real and (op == "+" or (op == "*" and self.holds(real[0], "!="))):
            return NOT_REAL
        raise Unknown("a part of it may not be real")

    def apply(self, op: str, a: Any, b: Any = None) -> Any:
        match op:
            case "+" | "*":
                return self.add(a, b) if op == "+" else self.multiply(a, b)
            case "Abs":
                return a if self.holds(a, ">=") else -a
            case "exp":
                return self.exp(a)
            case _ if op in RELATIONS:
                return self.holds(self.add(a, -b), op)
        # What remains is log(a) and a**b, which depend on the sign of a.
        exponent = fraction(b)
        if exponent is not None and exponent.denominator == 1:
            if exponent >= 0 or self.holds(a, "!="):
                return self.power(a, exponent)
        elif self.holds(a, ">"):
            if op == "log":
                return self.log(a)
            return self.power(a, exponent) if exponent else self.exp(self.multiply(b, self.log(a)))
        elif self.holds(a, "<"):
            if op == "log" or exponent:
                return NOT_REAL
            raise Unknown("a negative base has a variable power")
        elif op == "**" and self.holds(b, ">="):
            return self.number(int(self.holds(b, "==")))
        raise NoValue


def fraction(a: Any) -> Fraction | None:
    """A value as a fraction, if it plainly is one."""
    if hasattr(a, "numer") and a.numer.is_ground and a.denom.is_ground:
        return Fraction(int(a.numer.LC), int(a.denom.LC))
    return a if isinstance(a, Fraction) else None


# 3. Arithmetic at one point, for numbers and counterexamples.


def interval(a: Any) -> Any:
    return iv.mpf(a.numerator) / a.denominator if isinstance(a, Fraction) else a


def is_short(a: Any, times: Any = 1) -> bool:
    size = math.prod(a.as_integer_ratio()).bit_length() if isinstance(a, Fraction) else math.inf
    return size * max(times, 1) < MAX_BITS


class Point(Evaluator):
    """Every symbol is fixed. A value is an exact fraction, or an interval that holds it."""

    number = Fraction

    def add(self, a: Any, b: Any) -> Any:
        return a + b if is_short(a) and is_short(b) else interval(a) + interval(b)

    def multiply(self, a: Any, b: Any) -> Any:
        return a * b if is_short(a) and is_short(b) else interval(a) * interval(b)

    def power(self, a: Any, b: Fraction) -> Any:
        if b.denominator > 1:
            return self.exp(self.multiply(b, self.log(a)))
        if abs(b) > MAX_BITS:
            raise Unknown("an exponent is too large")
        return a**b if is_short(a, abs(b)) else interval(a) ** int(b)

    def exp(self, a: Any) -> Any:
        if not abs(interval(a)).b < 10**9:
            raise Unknown("an exponent is too large")
        return iv.exp(interval(a))

    def log(self, a: Any) -> Any:
        return iv.log(interval(a))

    def holds(self, a: Any, relation: str) -> bool:
        if not isinstance(a, Fraction) and 0 in a and a.a != a.b:
            raise Unknown("two values are too close to tell apart")
        return RELATIONS[relation](a if isinstance(a, Fraction) else a.a, 0)


# 4. Algebra at all points, for proofs. Values are SymPy's ratios of polynomials in VARIABLES.

FIELD, *VARIABLES = sympy.field("v:32", sympy.ZZ)
Facts = tuple[tuple[Any, str], ...]  # polynomials, each with its relation to 0


def scaled_away(facts: Facts, positive: frozenset[int]) -> frozenset[int]:
    """Positive variables that a change of units makes 1, as in dimensional analysis.

    Multiplying each variable by t**w keeps every sign, if in each polynomial all terms gain the
    same power of t. That is a linear system for the w, in which these variables' w are free.
    """
    order = sorted(range(len(VARIABLES)), key=lambda i: i in positive)
    rows = {tuple(term[i] - p.LM[i] for i in order) for p, _ in facts for term in p}
    return positive - {order[column] for column in sympy.Matrix(list(rows)).rref()[1]}


@cache
def solve(facts: Facts, positive: frozenset[int], coverings: bool = False) -> Any:
    """Values of the variables that meet the facts, False if there are none, or None if unknown."""
    terms, kind, ones = cvc5.TermManager(), cvc5.Kind, scaled_away(facts, positive)
    solver = cvc5.Solver(terms)
    solver.setLogic("QF_NRA")
    options = {"produce-models": "true", "rlimit": str(SOLVER_STEPS), "nl-cov": "false"}
    if coverings:
        options |= {"nl-cov": "true", "nl-ext": "none", "rweight": "ArithNlCoveringStep=20"}
    for option in options.items():
        solver.setOption(*option)
    kinds = {"==": kind.EQUAL, "!=": kind.DISTINCT, "<": kind.LT}
    kinds |= {"<=": kind.LEQ, ">": kind.GT, ">=": kind.GEQ}
    zero, one = terms.mkReal(0), terms.mkReal(1)
    xs = [one if i in ones else terms.mkConst(one.getSort()) for i in range(len(VARIABLES))]
    for p, relation in (*((VARIABLES[i].numer, ">") for i in sorted(positive)), *facts):
        total = [zero]
        for powers, coefficient in p.terms():
            factors = [x for x, power in zip(xs, powers, strict=True) for _ in range(power)]
            total.append(terms.mkTerm(kind.MULT, terms.mkReal(str(coefficient)), one, *factors))
        solver.assertFormula(terms.mkTerm(kinds[relation], terms.mkTerm(kind.ADD, *total), zero))
    result = solver.checkSat()
    if result.isUnknown():
        # Cylindrical coverings are complete, but one step can take hours on a large problem.
        degrees = [max(p.degree(i) for p, _ in facts) for i in range(len(xs)) if i not in ones]
        is_small = math.prod(degree + 1 for degree in degrees) <= 1000
        return solve(facts, positive, True) if is_small and not coverings else None
    return result.isSat() and [  # An irrational value gives way to a fraction near it.
        (x if x.isRealValue() else x.getRealAlgebraicNumberLowerBound()).getRealValue()
        for x in map(solver.getValue, xs)
    ]


@cache
def factor(p: Any) -> list[tuple[Any, int]]:
    """The factors of `p` or `-p`, whole numbers too, with their multiplicities."""
    content, factors = sympy.factor_list(p.as_expr()) if len(p) < 60 else (1, [(p.as_expr(), 1)])
    primes = sympy.factorint(abs(content)) if abs(content) < 10**18 else {abs(content): 1}
    return [(FIELD(f), int(times)) for f, times in [*primes.items(), *factors]]


class Case(Evaluator):
    """The points that meet some facts. No denominator is 0 at any of them.

    Each symbol, root, exponential and logarithm is a variable. Where a sign may go either way,
    the case follows its `choices`, and past their end it leaves the other way in `waiting`.
    """

    number = FIELD

    def __init__(self, fixed: Names, choices: list[bool], waiting: list[list[bool]]) -> None:
        super().__init__(fixed)
        self.choices, self.waiting, self.splits = choices, waiting, 0
        self.meanings: list[tuple] = []  # of the variables, in order
        self.facts: list[tuple[Any, str]] = []
        self.positive: frozenset[int] = frozenset()
        self.doubt = ""  # why a solution of the facts may not be a point of the case

    def variable(self, *meaning: Any) -> Any:
        if meaning not in self.meanings:
            if len(self.meanings) == len(VARIABLES):
                raise Unknown("it needs too many variables")
            self.meanings.append(meaning)
        if meaning[0] in ("root", "exp"):
            self.positive |= {self.meanings.index(meaning)}
        return VARIABLES[self.meanings.index(meaning)]

    def roots(self) -> list[tuple[int, Any, int]]:
        """Each (i, f, n) for which variable i is the nth root of f, the outermost first."""
        return [(i, m[1], m[2]) for i, m in enumerate(self.meanings) if m[0] == "root"][::-1]

    def cleared(self, a: Any) -> Any:
        """A polynomial with the sign of a ratio, less the positive variables that divide it."""
        a = self.tidy(a)
        p = a.numer if a.denom == 1 or self.holds(FIELD(a.denom), ">") else -a.numer
        lowest = [low if i in self.positive else 0 for i, low in enumerate(p.tail_degrees())]
        return p.quo_term((tuple(lowest), 1)) if p else p

    def assume(self, a: Any, relation: str) -> None:
        self.facts.append(fact := (self.cleared(a), relation))
        for i, x in enumerate(FIELD.ring.gens[: len(self.meanings)]):
            if fact in ((x, ">"), (-x, "<")):
                self.positive |= {i}

    def model(self, *more: tuple[Any, str]) -> Any:
        facts = [*self.facts, *more]
        for i, f, n in self.roots():  # A root always exists, so it is defined only if it is used.
            if any(p.degree(i) > 0 for p, _ in facts):
                facts.append(((VARIABLES[i] ** n - f).numer, "=="))
        if any(p.is_ground and not RELATIONS[relation](p.LC, 0) for p, relation in facts):
            return False
        return solve(tuple(dict.fromkeys(f for f in facts if not f[0].is_ground)), self.positive)

    def holds(self, a: Any, relation: str) -> bool:
        p = self.cleared(a)
        if p.is_ground:
            return RELATIONS[relation](p.LC, 0)
        for i, f, n in self.roots():
            if p.degree(i) == 1 and n == 2 and len(f.numer) > 1:
                # The sign of u + v*sqrt(f) follows from those of u, v and u**2 - v**2*f.
                u, v = FIELD(p.coeff_wrt(i, 0)), FIELD(p.coeff_wrt(i, 1))
                s, t = self.sign(u), self.sign(v)
                sign = s * self.sign(u**2 - v**2 * f) if s * t < 0 else s or t
                return RELATIONS[relation](sign, 0)
        for truth, otherwise in ((True, OPPOSITE[relation]), (False, relation)):
            if self.model((p, otherwise)) is False:
                return truth
        if self.splits == len(self.choices):
            self.waiting.append([*self.choices, False])
            self.choices.append(True)
        truth = self.choices[self.splits]
        self.splits += 1
        self.assume(a, relation if truth else OPPOSITE[relation])
        return truth

    def sign(self, a: Any) -> int:
        return 1 if self.holds(a, ">") else -1 if self.holds(a, "<") else 0

    def restrict(self, test: Node) -> bool:
        """Keep to the points that meet a condition. False means that there is none."""
        try:
            if test.op in RELATIONS and all(side.op in ("symbol", "number") for side in test.args):
                a, b = map(self.value, test.args)
                if a is not NOT_REAL and b is not NOT_REAL:
                    self.assume(a - b, test.op)  # which saves a split for each symbol's sign
                    return True
            return self.value(test)
        except NoValue:
            return False
        except Unknown as doubt:  # To ignore a condition only adds points.
            self.doubt = str(doubt)
            return True

    def tidy(self, a: Any) -> Any:
        """Lower the powers of roots, so that most identities expand to 0 without the solver."""
        parts = [a.numer, a.denom]
        for i, f, n in self.roots():
            for side, p in enumerate(parts):
                if p.degree(i) >= n:
                    x, powers = VARIABLES[i].numer, range(p.degree(i) + 1)
                    terms = (p.coeff_wrt(i, k) * x ** (k % n) * f.numer ** (k // n) for k in powers)
                    parts[side] = sum(terms)
        for p in parts:
            degree = max(map(sum, p), default=0)
            if len(p) > MAX_TERMS or degree > MAX_DEGREE or p.max_norm() >> MAX_BITS:
                raise Unknown("a polynomial is too large")
        return a if parts == [a.numer, a.denom] else FIELD.new(*parts)

    def symbol(self, name: str) -> Any:
        return self.variable("symbol", name)

    def add(self, a: Any, b: Any) -> Any:
        return self.tidy(a + b)

    def multiply(self, a: Any, b: Any) -> Any:
        return self.tidy(a * b)

    def factors(self, a: Any) -> list[tuple[Any, int]]:
        """A positive value as powers of positive polynomials, so that roots and logs are shared."""
        found = factor(a.numer) + [(f, -times) for f, times in factor(a.denom)]
        return [(f if self.holds(f, ">") else -f, times) for f, times in found]

    def power(self, a: Any, b: Fraction) -> Any:
        if max(abs(b.numerator), b.denominator) > MAX_DEGREE:
            raise Unknown("an exponent is too large")
        if b.denominator == 1:
            return reduce(self.multiply, [a if b >= 0 else 1 / a] * abs(int(b)), FIELD(1))
        result = FIELD(1)
        for f, times in self.factors(a):
            whole, part = divmod(times * b, 1)
            result *= self.power(f, Fraction(whole))
            if part:  # f has one root. Any other is a power of that, or cvc5 may never return.
                n = next((n for _, g, n in self.roots() if g == f), part.denominator)
                result *= self.power(self.variable("root", f, n), part * n)
        return self.tidy(result)

    def log(self, a: Any) -> Any:
        total = sum((self.variable("log", f) * times for f, times in self.factors(a)), FIELD(0))
        self.relate(total, a)
        return total

    def exp(self, a: Any) -> Any:
        """A product over the terms of `a`, each a fraction times t, where exp(log(f)) is f."""
        bases = {VARIABLES[i]: m[1] for i, m in enumerate(self.meanings) if m[0] == "log"}
        result, (divisor, denominator) = FIELD(1), a.denom.primitive()
        for powers, coefficient in a.numer.terms():
            t = FIELD.new(FIELD.ring({powers: 1}), denominator)
            base = bases.get(t) or self.variable("exp", t)
            times = Fraction(int(coefficient), int(divisor))
            result = self.multiply(result, self.power(base, times))
        self.relate(a, result)
        return result

    def relate(self, t: Any, e: Any) -> None:
        """Of e = exp(t), the solver is told only on which side of 1 it lies."""
        self.doubt = "neither a proof nor a counterexample was found"
        self.assume(e - 1, {1: ">", 0: "==", -1: "<"}[self.sign(t)])


def cases(conditions: list[Node], fixed: Names) -> Iterator[tuple[Case, Any]]:
    """Cases, each with its model if known, that cover every point that meets the conditions."""
    waiting: list[list[bool]] = [[]]
    for _ in range(MAX_CASES):
        case = Case(fixed, waiting.pop(), waiting)
        if all(map(case.restrict, conditions)) and (model := case.model()) is not False:
            yield case, model
        if not waiting:
            return
    raise Unknown("it has too many cases")


# 5. Claims and findings.


def evaluate(tree: Node, point: Names) -> Any:
    return Point(point).value(tree)


def met(test: Node, point: Names) -> bool:
    """Decide a condition at a point. Intervals cannot show a tie, so algebra is asked next."""
    try:
        return evaluate(test, point)
    except Unknown:
        for truth, otherwise in ((True, node("Not", test)), (False, test)):
            if not any(cases([otherwise], point)):
                return truth
        raise


class Claim:
    def __init__(self, entry: dict) -> None:
        kinds, given, relation = (entry.get(key) for key in ("symbols", "given", "relation"))
        if not isinstance(kinds, dict) or any(k not in ("real", "integer") for k in kinds.values()):
            raise Malformed("`symbols` must call each symbol real or integer")
        if not isinstance(given, list) or relation not in list(RELATIONS):
            raise Malformed("it needs a `relation`, and a list `given`")
        names = {name: node("symbol", name) for name in sorted(kinds)}
        self.integers = [x for name, x in names.items() if kinds[name] == "integer"]
        self.left = read(entry.get("left"), names)
        self.relation = node(relation, self.left, read(entry.get("right"), names))
        # The short conditions give signs, so they go first. Last, each symbol has a real value.
        self.domain = [read(g, names, condition) for g in sorted(given, key=lambda g: len(str(g)))]
        self.domain += [node("is real", x) for x in names.values()]
        self.fixed: Names = {}
        for test in list(self.domain):
            x, a = test.args if test.op == "==" else (test, test)
            if x.op == "symbol" and x.args[0] not in {*self.fixed, *self.needs(a)}:
                self.fixed[x.args[0]] = a
                if entry["true"]:
                    self.domain.remove(test)
        self.free = [name for name in names if name not in self.fixed]
        if not entry["true"]:
            if not isinstance(entry.get("point"), dict) or set(entry["point"]) != set(kinds):
                raise Malformed("a false claim needs a `point`, with a value for each symbol")
            self.point = {name: read(text, {}) for name, text in entry["point"].items()}

    def needs(self, tree: Node) -> set[str]:
        """The symbols on which a formula depends, through fixed ones too."""
        found = set(tree.symbols)
        for _ in self.fixed:
            found |= {x for name in found & set(self.fixed) for x in self.fixed[name].symbols}
        return found

    def contains(self, point: Names, decide: Any = met) -> bool:
        if not all(decide(test, point) for test in self.domain):
            return False
        wholes = [fraction(evaluate(x, point)) for x in self.integers]
        if None in wholes:
            raise Unknown("a value may not be a whole number")
        return not any(whole and whole % 1 for whole in wholes)

    def check_counterexample(self) -> tuple[str, str]:
        if not self.contains(self.point):
            return CONTRADICTED, "its point is outside the domain"
        if not met(read("Or(Eq(im(a), 0), Ne(a, 0))", {"a": self.left}, condition), self.point):
            return CONTRADICTED, "the left side has no value at its point"
        if met(self.relation, self.point):
            return CONTRADICTED, "the relation is met at its point"
        return CONFIRMED, ""

    def check_truth(self) -> tuple[str, str]:
        if not self.free:
            if self.contains(self.fixed) and met(self.relation, self.fixed):
                return CONFIRMED, ""
            return CONTRADICTED, "it fails at its only point, or that is outside the domain"
        found = next(cases(self.domain, self.fixed), None)
        if found is None:
            return CONTRADICTED, "its domain is empty"
        start, inhabited = self.values(*found), self.is_certain(*found)
        places, doubt, fails = [start], "", False
        try:  # It is proved if there is no case in which it may fail.
            for case, model in cases([*self.domain, node("Not", self.relation)], self.fixed):
                doubt = case.doubt or "neither a proof nor a counterexample was found"
                places.insert(0, self.values(case, model))
                if fails := self.is_certain(case, model):
                    break
        except Unknown as error:
            doubt = str(error)
        # Even a proof is tried at a few points, as a guard against a fault in the algebra.
        for values in places + self.samples(start, 3 if inhabited and not doubt else SAMPLES):
            point = self.fixed | {x: read(str(value), {}) for x, value in values.items()}
            decide = met if doubt and values in places else evaluate
            with suppress(Unknown):
                if self.contains(point, decide):
                    inhabited = True
                    if not decide(self.relation, point):
                        return CONTRADICTED, f"it fails at {show(values)}"
        if fails:  # perhaps only at irrational points
            return CONTRADICTED, f"by algebra, it fails at or near {show(places[0])}"
        if doubt or not inhabited:
            return NOT_SETTLED, doubt or "no point of its domain was found"
        return CONFIRMED, ""

    def is_certain(self, case: Case, model: Any) -> bool:
        """Whether the solver's model is a point of a case. It knows nothing of whole numbers."""
        return bool(model and not case.doubt and not self.integers)

    def values(self, case: Case, model: Any) -> dict[str, Fraction]:
        found = dict(zip(case.meanings, model or [], strict=False))
        return {name: found.get(("symbol", name), Fraction(1)) for name in self.free}

    def samples(self, start: dict[str, Fraction], count: int) -> list[dict[str, Fraction]]:
        """Seeded points at many scales, some of them near a start."""
        draw = random.Random(0)

        def sample(near: Fraction) -> Fraction:
            step = draw.randint(-9, 29) * Fraction(10) ** draw.randint(-4, 2)
            return draw.choice([step, near, near + step, Fraction(draw.randint(-2, 6))])

        return [{name: sample(near) for name, near in start.items()} for _ in range(count)]


def show(values: dict[str, Fraction]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def recheck(entry: dict) -> tuple[str, str]:
    """The outcome for an entry of `claims`, and the reason unless it is confirmed."""
    if entry.get("beyond"):
        return NOT_SETTLED, "the ledger says that it is beyond the format"
    try:
        claim = Claim(entry)
        return claim.check_truth() if entry["true"] else claim.check_counterexample()
    except (Unknown, RuntimeError, ZeroDivisionError, sympy.BasePolynomialError) as doubt:
        return NOT_SETTLED, str(doubt)  # The rest are deep nesting, or cvc5 or SymPy giving up.


def agrees(finding: dict) -> bool:
    """No correction is false, and a finding has a false claim just if it fails."""
    false = {entry["role"] for entry in finding["claims"] if not entry["true"]}
    if finding["verdict"] != "fails":
        return not false
    return false == {"claim"} or (not false and "claim" in finding.get("unrecorded", []))


def load(data: Any) -> Iterator[tuple[str, dict]]:
    """The findings that have `claims`, each under its paper's key and its id."""
    match data:
        case {"version": 1, "papers": list(papers)}:
            yield from (found for paper in papers for found in load(paper))
        case {"version": 1, "paper": {"key": str(key)}, "findings": list(findings)}:
            for finding in findings:
                if not is_finding(finding):
                    raise Malformed(f"the fields of {finding!r:.60} are not those of a finding")
                if "claims" in finding:
                    yield f"{key} {finding['id']}", finding
        case _:
            raise Malformed("it needs `version` 1, and `paper` and `findings`, or `papers`")


def is_finding(data: Any) -> bool:
    match isinstance(data, dict) and {"claims": [], "unrecorded": []} | data:
        case {"id": str(), "verdict": str(), "claims": [*claims], "unrecorded": list()}:
            marks = [(c.get("role"), type(c.get("true"))) for c in claims if isinstance(c, dict)]
            return marks.count(("claim", bool)) + marks.count(("correction", bool)) == len(claims)
    return False


def digest(entry: dict) -> str:
    return hashlib.sha256(json.dumps(entry, sort_keys=True).encode()).hexdigest()[:16]


def say(outcome: str, label: str, reason: str) -> None:
    # Escaped, so that text from a file cannot pass for a line of ours.
    print(f"{outcome:13}{label}{': ' if reason else ''}{reason}".encode("unicode_escape").decode())


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Decide the claims of a ledger again.")
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--report", type=Path, metavar="PATH", help="write the outcomes as JSON")
    options = parser.parse_args(arguments)
    findings, report, faults, disagreements = [], {}, [], 0
    tally: Counter[str] = Counter()
    for path in options.files:
        try:
            findings += (found := list(load(json.loads(path.read_bytes()))))
            if not any(finding["claims"] for _, finding in found):
                say("no claims", str(path), "there is nothing to recheck")
        except (Malformed, OSError, ValueError, RecursionError) as error:
            faults.append(f"{path} cannot be read as a ledger: {error}")
    for label, finding in findings:
        for place, entry in enumerate(finding["claims"], 1):
            try:
                outcome, reason = recheck(entry)
            except Malformed as error:
                outcome, reason = NOT_SETTLED, str(error)
                faults.append(f"claim {place} of {label!r} is not in the format: {error}")
            say(outcome, f"{label}, claim {place}", reason)
            tally[outcome] += 1
            report[digest(entry)] = outcome
        if not agrees(finding):
            say(CONTRADICTED, label, "its verdict disagrees with its claims")
            disagreements += 1
    counts = ", ".join(f"{tally[each]} {each}" for each in (CONFIRMED, CONTRADICTED, NOT_SETTLED))
    print(f"Claims: {counts}. Verdicts that disagree with their claims: {disagreements}.")
    if options.report and not faults:
        text = json.dumps({"version": 1, "claims": dict(sorted(report.items()))}, indent=1)
        try:
            options.report.write_bytes(text.encode() + b"\n")
        except OSError as error:
            faults.append(f"the report cannot be written: {error}")
    for fault in faults:
        print(f"recheck: {fault}", file=sys.stderr)
    return 1 if tally[CONTRADICTED] or disagreements else 2 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
