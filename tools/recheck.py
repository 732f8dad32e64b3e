"""Decide the claims of a ledger again, with nothing of fishlib, Z3 or Arb.

    pip install sympy mpmath cvc5
    python recheck.py FILE...

A FILE is one paper's ledger, or findings.json. The book's page "The ledger format" defines what a
claim means. Each is confirmed, contradicted or not settled. The exit status is 1 if anything is
contradicted, or else 2 if a file or a claim is not in the format, or else 0.

1. `read` turns text into a tree of a few operations. Nothing in a file is run as code.
2. `Point` evaluates a tree at one point, in exact fractions or in intervals that hold the value.
3. `Case` evaluates it for all points at once, as a ratio of polynomials. Where the value depends
   on a sign, as at a divisor or a root, it splits into cases, and cvc5 discards the empty ones.
4. `recheck` confirms a true claim if its domain has a point, and it fails in no case.

The argument is in `Evaluator`, `Case.holds`, `cases` and `Claim`: read those first. The rest gives
each operation its value, and handles files.

Limits, integrals, sums and products are not evaluated, and few identities of complex or
trigonometric values are proved. Every bound counts work and not seconds, so a busy machine gives
the same answers.
"""

from __future__ import annotations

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
from typing import Any, TypeAlias

if __name__ == "__main__":
    # SymPy would otherwise calculate with FLINT, the home of Arb, where that is installed.
    os.environ["SYMPY_GROUND_TYPES"] = "python"
try:
    import cvc5
    import sympy
    from mpmath import iv
    from sympy.polys.matrices import DomainMatrix
except ImportError as missing:
    print(f"recheck: {missing}. Run: pip install sympy mpmath cvc5", file=sys.stderr)
    raise SystemExit(2) from None

iv.dps = 100
MAX_BITS = 10_000  # of a fraction
MAX_DEGREE, MAX_TERMS = 100, 2000  # of a polynomial
MAX_CASES, SAMPLES = 200, 300  # for one claim
SOLVER_STEPS = 10_000  # cvc5's resource limit, for one question
MAX_COVERING = 1000  # the product, over the variables of a question, of one more than the degree
CONFIRMED, CONTRADICTED, NOT_SETTLED = "confirmed", "contradicted", "not settled"
RELATIONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt}
RELATIONS |= {"<=": operator.le, ">": operator.gt, ">=": operator.ge}
OPPOSITE = {"==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


class NoValue(Exception):
    """The formula certainly has no value here."""


class Unknown(Exception):
    """This method cannot tell."""


class Malformed(Exception):
    """The text is not in the ledger's format."""


# 1. Reading formulas


@dataclass(frozen=True, eq=False)
class Node:
    """An operation on other nodes. A "number" holds a fraction, and a "symbol" a name."""

    op: str
    args: tuple[Any, ...]
    symbols: frozenset[str]


@cache  # Equal trees are one object, so that a repeated part is evaluated once.
def node(op: str, *args: Any) -> Node:
    inner = [name for arg in args if isinstance(arg, Node) for name in arg.symbols]
    return Node(op, args, frozenset(args if op == "symbol" else inner))


def number(value: Fraction | int) -> Node:
    return node("number", Fraction(value))


Names = dict[str, Node]
PRIMITIVES = ("exp", "log", "sin", "cos", "atan", "Abs", "im", "floor")
UNARY = {
    "sqrt": "a**(1/2)",
    "tan": "sin(a)/cos(a)",
    "sinh": "(exp(a) - exp(-a))/2",
    "cosh": "(exp(a) + exp(-a))/2",
    "tanh": "sinh(a)/cosh(a)",
    "asin": "2*atan(a/(1 + sqrt(1 - a**2)))",
    "acos": "pi/2 - asin(a)",
    "re": "Piecewise((a, Eq(im(a), 0)), (im(a*sqrt(-1)), True))",
    "sign": "Piecewise((1, a > 0), (-1, a < 0), (0, Eq(a, 0)))",
    "ceiling": "-floor(-a)",
}
BINARY = {
    "Min": "Piecewise((a, a <= b), (b, a > b))",
    "Max": "Piecewise((a, a >= b), (b, a < b))",
    "Mod": "a - b*floor(a/b)",
}


def read(text: str, names: Names, rule: Any = None) -> Node:
    """Parse by a rule of the grammar, `formula` unless told, with a tree for each name."""
    if not isinstance(text, str) or not re.fullmatch(r"[\w +\-*/(),<>=']+", text, re.ASCII):
        raise Malformed(f"{text!r:.60} is no formula")
    try:
        tree = ast.parse(text.strip(), mode="eval").body
    except (SyntaxError, MemoryError):
        raise Malformed(f"{text!r:.60} is no formula, or is too large") from None
    return (rule or formula)(tree, names)


def formula(tree: ast.expr, names: Names) -> Node:
    match tree:
        case ast.Constant(int(whole)) if not isinstance(whole, bool):
            return number(whole)
        case ast.Name("pi"):
            return node("pi")
        case ast.Name(name) if name in names:
            return names[name]
        case ast.UnaryOp(ast.USub(), operand):
            return node("*", number(-1), formula(operand, names))
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() | ast.Div() | ast.Pow(), right):
            a, b = formula(left, names), formula(right, names)
            if isinstance(tree.op, ast.Sub | ast.Div):
                minus = isinstance(tree.op, ast.Sub)
                b = node("*", number(-1), b) if minus else node("**", b, number(-1))
            ops = {ast.Add: "+", ast.Sub: "+", ast.Mult: "*", ast.Div: "*", ast.Pow: "**"}
            return node(ops[type(tree.op)], a, b)
        case ast.Call(ast.Name(name), args, []):
            return call(name, args, names)
    raise Malformed(f"{ast.unparse(tree)!r:.60} is outside the grammar, or is not in `symbols`")


def call(name: str, args: list[ast.expr], names: Names) -> Node:
    match name, args:
        case _, [a] if name in PRIMITIVES:
            return node(name, formula(a, names))
        case _, [a] if name in UNARY:
            return read(UNARY[name], {"a": formula(a, names)})
        case ("Min" | "Max", [_, _, *_]) | ("Mod", [_, _]):
            parts = [formula(arg, names) for arg in args]
            return reduce(lambda a, b: read(BINARY[name], {"a": a, "b": b}), parts)
        case "Piecewise", [ast.Tuple([a, test]), *rest]:
            otherwise = call(name, rest, names) if rest else node("none")
            return node("if", condition(test, names), formula(a, names), otherwise)
        case "Derivative", [a, ast.Name(x)] if x in names:
            return node(name, formula(a, names), x)
        case (("Integral" | "Sum" | "Product"), [a, ast.Tuple([ast.Name(x), *ends])]) | (
            "Limit",
            [a, ast.Name(x), *ends, ast.Constant("+" | "-" | "+-")],
        ) if len(ends) == (1 if name == "Limit" else 2):
            body = formula(a, names | {x: node("symbol", x)})
            return node("unevaluated", body, *(end(limit, names) for limit in ends))
    raise Malformed(f"this use of {name:.60} is outside the grammar")


def end(tree: ast.expr, names: Names) -> Node:
    match tree:
        case ast.Name("oo"):
            return node("oo", number(1))
        case ast.UnaryOp(ast.USub(), ast.Name("oo")):
            return node("oo", number(-1))
    return formula(tree, names)


def condition(tree: ast.expr, names: Names) -> Node:
    signs = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
    match tree:
        case ast.Constant(bool(truth)):
            return node("And" if truth else "Or")  # of nothing
        case ast.Compare(a, [op], [b]) if type(op) in signs:
            return comparison(signs[type(op)], end(a, names), end(b, names))
        case ast.Call(ast.Name("Eq" | "Ne" as name), [a, b], []):
            return comparison("==" if name == "Eq" else "!=", end(a, names), end(b, names))
        case ast.Call(ast.Name("And" | "Or" as name), [_, *_] as parts, []):
            return node(name, *(condition(part, names) for part in parts))
    raise Malformed(f"{ast.unparse(tree)!r:.60} is no condition")


def comparison(relation: str, *sides: Node) -> Node:
    if any(side.op == "oo" for side in sides):
        # A finite value stands to oo and -oo as 0 stands to 1 and -1.
        zero = "0*a" if relation in ("==", "!=") else "Piecewise((0, Eq(im(a), 0)))"
        sides = tuple(a.args[0] if a.op == "oo" else read(zero, {"a": a}) for a in sides)
    return node(relation, *sides)


# For each operation: its derivative, and a condition under which it is real and smooth nearby.
CALCULUS = {
    "+": ("da + db", "True"),
    "*": ("da*b + a*db", "True"),
    "**": ("a**b*(db*log(a) + b*da/a)", "a > 0"),
    "fixed power": ("b*a**(b - 1)*da", "Or(Eq(floor(b), b), a > 0)"),
    "exp": ("exp(a)*da", "True"),
    "log": ("da/a", "a > 0"),
    "sin": ("cos(a)*da", "True"),
    "cos": ("-sin(a)*da", "True"),
    "atan": ("da/(1 + a**2)", "True"),
    "Abs": ("sign(a)*da", "Ne(a, 0)"),
}


def rules(tree: Node, variables: frozenset[str]) -> tuple[str, str]:
    if tree.op == "**" and not tree.args[1].symbols & variables:
        return CALCULUS["fixed power"]
    if tree.op not in CALCULUS:
        raise Unknown(f"no rule differentiates {tree.op}")
    return CALCULUS[tree.op]


@cache
def derivative(tree: Node, x: str) -> Node:
    """The derivative by the rules of calculus, which is right wherever `smooth` is met."""
    if x not in tree.symbols or tree.op == "symbol":
        return number(int(x in tree.symbols))
    if tree.op == "Derivative":
        return derivative(derivative(*tree.args), x)
    if tree.op == "if":
        return node("if", tree.args[0], *(derivative(piece, x) for piece in tree.args[1:]))
    names = dict(zip("ab", tree.args, strict=False))
    slopes = {"d" + name: derivative(part, x) for name, part in names.items()}
    return read(rules(tree, frozenset([x]))[0], names | slopes)


@cache
def smooth(tree: Node, variables: frozenset[str]) -> Node:
    """A condition under which a formula is smooth, or a condition is constant, near a point."""
    is_condition = tree.op in (*RELATIONS, "And", "Or")
    if tree.op == "symbol" or not tree.symbols & variables:
        return node("And") if is_condition else read("Eq(im(a), 0)", {"a": tree}, condition)
    if tree.op == "Derivative":
        return smooth(tree.args[0], variables | {tree.args[1]})
    parts = [smooth(part, variables) for part in tree.args]
    if tree.op == "if":
        chosen = node("And", tree.args[0], parts[1])
        other = node("And", node("Not", tree.args[0]), parts[2])
        return node("And", parts[0], node("Or", chosen, other))
    if tree.op in RELATIONS:
        parts.append(node("!=", *tree.args))
    elif not is_condition:
        names = dict(zip("ab", tree.args, strict=False))
        parts.append(read(rules(tree, variables)[1], names, condition))
    return node("And", *parts)


class Evaluator:
    """What formulas and conditions mean. A subclass supplies `apply` and `compare`."""

    def __init__(self, fixed: Names) -> None:
        self.fixed = fixed
        self.known: dict[Node, Any] = {}

    def apply(self, op: str, *args: Any) -> Any:
        raise NotImplementedError

    def compare(self, relation: str, a: Any, b: Any) -> bool:
        raise NotImplementedError

    def value(self, tree: Node) -> Any:
        """The value of a formula, or whether a condition is met."""
        if tree not in self.known:
            try:
                self.known[tree] = self.evaluate(tree.op, *tree.args)
            except NoValue:
                self.known[tree] = False if tree.op in RELATIONS else None
        if self.known[tree] is None:
            raise NoValue
        return self.known[tree]

    def evaluate(self, op: str, *args: Any) -> Any:
        match op:
            case "none":
                raise NoValue
            case "unevaluated":
                raise Unknown("it holds a limit, an integral, a sum or a product")
            case "symbol" if args[0] in self.fixed:
                return self.value(self.fixed[args[0]])
            case "symbol" | "number":
                return self.apply(op, *args)
            case "And" | "Or":
                return (all if op == "And" else any)(map(self.value, args))
            case "Not":
                return not self.value(args[0])
            case "if":
                return self.value(args[1] if self.value(args[0]) else args[2])
            case "Derivative":
                self.value(args[0])  # What has no value has no derivative.
                if self.value(smooth(args[0], frozenset([args[1]]))):
                    with suppress(NoValue):
                        return self.value(derivative(*args))
                raise Unknown("a derivative may not exist")
        values = [self.value(arg) for arg in args]
        return self.compare(op, *values) if op in RELATIONS else self.apply(op, *values)


# 2. Arithmetic at one point


def interval(a: Any) -> Any:
    return iv.mpf(a.numerator) / a.denominator if isinstance(a, Fraction) else a


def bits(a: Fraction) -> int:
    return max(a.numerator.bit_length(), a.denominator.bit_length())


def sign(a: Any) -> int:
    """The sign of a real value, if it is certain."""
    if isinstance(a, Fraction):
        return (a > 0) - (a < 0)
    if 0 in a:
        raise Unknown("two values are too close to tell apart")
    return 1 if a.a > 0 else -1


class Point(Evaluator):
    """Every symbol is fixed. A value is a fraction, or a real or complex interval that holds it."""

    def compare(self, relation: str, a: Any, b: Any) -> bool:
        if relation not in ("==", "!=") and any(sign(self.apply("im", x)) for x in (a, b)):
            return False
        gap = self.apply("+", a, -b)
        size = abs(gap) if isinstance(gap, iv.mpc) else gap
        return RELATIONS[relation](sign(size), 0)

    def apply(self, op: str, *args: Any) -> Any:
        result = self.power(*args) if op == "**" else self.calculate(op, *args)
        if isinstance(result, Fraction):
            return result if bits(result) <= MAX_BITS else interval(result)
        if not abs(result).b < iv.mpf(2) ** 2**40:
            raise Unknown("a value is too large")
        if isinstance(result, iv.mpc) and result.imag == 0:
            result = result.real
        return next((Fraction(whole) for whole in (0, 1) if result == whole), result)

    def calculate(self, op: str, a: Any = None, b: Any = None) -> Any:
        match op:
            case "number":
                return a
            case "pi":
                return +iv.pi
            case "+" | "*":
                if not (isinstance(a, Fraction) and isinstance(b, Fraction)):
                    a, b = interval(a), interval(b)
                return a + b if op == "+" else a * b
            case "Abs":
                return abs(a)
            case "im":
                return a.imag if isinstance(a, iv.mpc) else Fraction(0)
            case "floor" if isinstance(a, Fraction):
                return Fraction(math.floor(a))
            case "log" if not sign(abs(a)):
                raise NoValue
            case "log" if isinstance(a, iv.mpc):
                if not a.real.a > 0:
                    sign(a.imag)  # The interval must lie on one side of the branch cut.
                return iv.log(a)
            case "log":
                return iv.mpc(iv.log(interval(abs(a))), iv.pi if sign(a) < 0 else 0)
            case "atan" if not isinstance(a, iv.mpc):
                return iv.atan2(interval(a), 1)
        a = interval(a)
        if abs(a).b < 2**36:
            if op == "exp" or op in ("sin", "cos") and isinstance(a, iv.mpf):
                return getattr(iv, op)(a)
            if op == "floor" and isinstance(a, iv.mpf):
                for whole in (int(a.a), int(a.a) - 1):
                    if whole <= a.a and a.b < whole + 1:
                        return Fraction(whole)
        raise Unknown(f"cannot evaluate {op} here")

    def power(self, a: Any, b: Any) -> Any:
        exact = isinstance(a, Fraction)
        if exact and a == 0:
            if self.compare(">=", b, Fraction(0)):
                return Fraction(self.compare("==", b, Fraction(0)))
            raise NoValue
        if isinstance(b, Fraction) and bits(b) < 36:
            if b.denominator == 1:
                if exact and bits(a) * abs(b) <= MAX_BITS:
                    return a**b
                if b < 0:
                    sign(abs(a))  # The divisor must not be zero.
                whole = interval(a) ** abs(b.numerator)
                return 1 / whole if b < 0 else whole
            if exact and a > 0 and b.denominator <= MAX_DEGREE:
                roots = (sympy.integer_nthroot(n, b.denominator) for n in a.as_integer_ratio())
                root = Fraction(*(int(whole) for whole, _ in roots))
                if root**b.denominator == a:
                    return self.power(root, Fraction(b.numerator))
            if b.denominator == 2 and not isinstance(a, iv.mpc) and sign(a) < 0:
                return interval(self.power(-a, b)) * iv.mpc(0, 1 if b.numerator % 4 == 1 else -1)
        return self.apply("exp", self.apply("*", b, self.apply("log", a)))


# 3. Algebra at all points

FIELD, *VARIABLES = sympy.field("v:32", sympy.ZZ)
NOT_REAL = object()  # a complex value that is certainly not real
Polynomial: TypeAlias = Any  # SymPy's, in VARIABLES
Ratio: TypeAlias = Any  # of two such polynomials
Fact = tuple[tuple[Polynomial, str], ...]  # One at least of these is in its relation to 0.


def degree(p: Polynomial) -> int:
    return max(map(sum, p), default=0)


def constant(a: Ratio) -> Fraction | None:
    if a is NOT_REAL or not (a.numer.is_ground and a.denom.is_ground):
        return None
    return Fraction(int(a.numer.LC), int(a.denom.LC))


@cache
def factor(p: Polynomial) -> list[tuple[Ratio, int]]:
    """The factors of `p` or `-p`, whole numbers too, with their multiplicities."""
    content, factors = sympy.factor_list(p.as_expr()) if len(p) < 60 else (1, [(p.as_expr(), 1)])
    primes = sympy.factorint(abs(content)) if abs(content) < 10**18 else {abs(content): 1}
    return [(FIELD(f), int(times)) for f, times in [*primes.items(), *factors]]


def scaled_away(facts: tuple[Fact, ...], positive: frozenset[int], whole: frozenset[int]) -> set:
    """Positive variables that a change of units makes 1, as in dimensional analysis.

    Multiplying each variable by t**w keeps every sign, if in each polynomial all terms gain the
    same power of t. That is a linear system for the w, in which these variables' w are free.
    """
    order = sorted(range(len(VARIABLES)), key=lambda i: i in positive)
    rows = {tuple(int(i == j) for i in order) for j in whole} | {(0,) * len(order)}
    for p in {p for fact in facts for p, _ in fact}:
        first = next(iter(p), ())
        rows |= {tuple(term[i] - first[i] for i in order) for term in p}
    _, pivots = DomainMatrix.from_list(list(rows), sympy.QQ).to_sparse().rref()
    return set(positive) - {order[column] for column in pivots}


@cache
def solve(facts: tuple[Fact, ...], positive: frozenset[int], whole: frozenset[int]) -> Any:
    """Values of the variables that meet the facts, False if there are none, or None if unknown."""
    ones = scaled_away(facts, positive, whole)
    answer = ask_cvc5(facts, positive, whole, ones, {"nl-cov": "false"})
    # Cylindrical coverings are complete, but one step can take hours, so they get small problems.
    degrees = zip(*(p.degrees() for fact in facts for p, _ in fact if p), strict=True)
    size = math.prod(max(each) + 1 for i, each in enumerate(degrees) if i not in ones)
    if answer is None and size <= MAX_COVERING:
        options = {"nl-cov": "true", "nl-ext": "none", "rweight": "ArithNlCoveringStep=20"}
        answer = ask_cvc5(facts, positive, whole, ones, options)
    return answer


def ask_cvc5(
    facts: tuple[Fact, ...], positive: frozenset, whole: frozenset, ones: set, options: dict
) -> Any:
    terms, kind = cvc5.TermManager(), cvc5.Kind
    solver = cvc5.Solver(terms)
    solver.setLogic("QF_NIRA" if whole else "QF_NRA")
    for option in (options | {"produce-models": "true", "rlimit": str(SOLVER_STEPS)}).items():
        solver.setOption(*option)
    kinds = {"==": kind.EQUAL, "!=": kind.DISTINCT, "<": kind.LT}
    kinds |= {"<=": kind.LEQ, ">": kind.GT, ">=": kind.GEQ}
    zero, one = terms.mkReal(0), terms.mkReal(1)
    xs = [one if i in ones else terms.mkConst(terms.getRealSort()) for i in range(len(VARIABLES))]
    for i in sorted(whole):
        solver.assertFormula(terms.mkTerm(kind.IS_INTEGER, xs[i]))
    for i in sorted(positive):
        solver.assertFormula(terms.mkTerm(kind.GT, xs[i], zero))
    for fact in facts:
        choices = []
        for p, relation in fact:
            total = [zero, zero]
            for powers, coefficient in p.terms():
                factors = [x for x, power in zip(xs, powers, strict=True) for _ in range(power)]
                total.append(terms.mkTerm(kind.MULT, terms.mkReal(str(coefficient)), one, *factors))
            choices.append(terms.mkTerm(kinds[relation], terms.mkTerm(kind.ADD, *total), zero))
        solver.assertFormula(terms.mkTerm(kind.OR, terms.mkFalse(), *choices))
    result = solver.checkSat()
    if not result.isSat():
        return False if result.isUnsat() else None
    model = [solver.getValue(x) for x in xs]
    # An irrational value gives way to a fraction near it, for a model is only a place to look.
    near = [x if x.isRealValue() else x.getRealAlgebraicNumberLowerBound() for x in model]
    return [x.getRealValue() for x in near]


class Case(Evaluator):
    """The points that meet some facts. A value is a ratio whose denominator is nowhere 0 on them.

    A symbol, a root, a logarithm and so on each get a variable, with facts that are true of it.
    While `exact`, the facts say all there is to say, so that any solution is a point of the case.
    """

    def __init__(self, fixed: Names, choices: list[bool], others: list[list[bool]]) -> None:
        super().__init__(fixed)
        # A case is the way that it takes at each split. The other ways wait in `others`.
        self.choices, self.others, self.splits = choices, others, 0
        self.facts: list[Fact] = []
        self.variables: dict[tuple, int] = {}
        self.positive: frozenset[int] = frozenset()
        self.whole: frozenset[int] = frozenset()
        self.powers: dict[int, tuple[int, Polynomial]] = {}  # i: (n, p) if variable i**n is p
        self.exponentials: list[tuple[Ratio, Ratio]] = []  # pairs of t and exp(t)
        self.exact, self.doubt = True, "neither a proof nor a counterexample was found"

    def variable(self, *meaning: Any, positive: bool = False) -> Ratio:
        if meaning not in self.variables and len(self.variables) == len(VARIABLES):
            raise Unknown("it needs too many variables")
        index = self.variables.setdefault(meaning, len(self.variables))
        self.exact &= meaning[0] in ("symbol", "root", "floor")
        if positive:
            self.positive |= {index}
        return VARIABLES[index]

    def plain_sign(self, p: Polynomial) -> int | None:
        """The sign of a polynomial whose terms plainly all have that sign."""
        signs = {1 if coefficient > 0 else -1 for coefficient in p.values()}
        used = {i for term in p for i, power in enumerate(term) if power}
        return sum(signs) if len(signs) <= 1 and used <= self.positive else None

    def cleared(self, a: Ratio) -> Polynomial:
        """A polynomial with the sign of a ratio."""
        return a.numer * (self.plain_sign(a.denom) or a.denom)

    def assume(self, *choices: tuple[Ratio, str]) -> None:
        """Record that one at least of some values is in its relation to 0."""
        fact = tuple((self.cleared(a), relation) for a, relation in choices)
        for i, x in enumerate(FIELD.ring.gens[: len(self.variables)]):
            if fact in (((x, ">"),), ((-x, "<"),)):
                self.positive |= {i}
        if fact not in self.facts:
            self.facts.append(fact)

    def model(self, *more: tuple[Ratio, str]) -> Any:
        """As `solve`, for the facts of the case and any more relations to 0."""
        facts = []
        for fact in self.facts + [((self.cleared(a), relation),) for a, relation in more]:
            signs = [(self.plain_sign(p), relation) for p, relation in fact]
            truths = [None if s is None else RELATIONS[relation](s, 0) for s, relation in signs]
            if all(truth is False for truth in truths):
                return False
            if not any(truths):
                facts.append(tuple((self.cancel(p), relation) for p, relation in fact))
        # A root is defined only if a fact uses it. Its radicand is positive, so it always exists.
        for i, (n, radicand) in reversed(self.powers.items()):
            if any(p.degree(i) > 0 for fact in facts for p, _ in fact):
                facts.append(((FIELD.ring.gens[i] ** n - radicand, "=="),))
        # The facts about exponentials and whole numbers cost the most, and are seldom needed.
        simple = tuple(fact for fact in facts if len(fact) == 1)
        if solve(simple, self.positive, frozenset()) is False:
            return False
        return solve(tuple(facts), self.positive, self.whole)

    def cancel(self, p: Polynomial) -> Polynomial:
        """Divide by the positive variables that every term holds."""
        lowest = [low if i in self.positive else 0 for i, low in enumerate(p.tail_degrees())]
        return p.quo_term((tuple(lowest), 1)) if p else p

    def holds(self, a: Ratio, relation: str) -> bool:
        """Whether `a relation 0`. If it may go either way, take one, and leave the other to do."""
        if (plain := self.plain_sign(self.cleared(a))) is not None:
            return RELATIONS[relation](plain, 0)
        if root := self.square_root_in(a):
            # The sign of u + v*sqrt(f) follows from those of u, v and u**2 - v**2*f.
            i, f = root
            p = self.tidy(FIELD(self.cleared(a))).numer
            u, v = FIELD(p.coeff_wrt(i, 0)), FIELD(p.coeff_wrt(i, 1))
            first, second = self.sign(u), self.sign(v)
            if first * second < 0:
                first *= self.sign(self.tidy(u**2 - v**2 * f))
                return RELATIONS[relation](first, 0)
            return RELATIONS[relation](first or second, 0)
        if self.model((a, OPPOSITE[relation])) is False:
            return True
        if self.model((a, relation)) is False:
            return False
        if self.splits == len(self.choices):
            self.others.append([*self.choices, False])
            self.choices.append(True)
        truth = self.choices[self.splits]
        self.splits += 1
        self.assume((a, relation if truth else OPPOSITE[relation]))
        return truth

    def sign(self, a: Ratio) -> int:
        return 1 if self.holds(a, ">") else -1 if self.holds(a, "<") else 0

    def square_root_in(self, a: Ratio) -> tuple[int, Ratio] | None:
        """The outermost square root of a sum in `a`: its variable, and the sum."""
        for (_, f, n), i in reversed(self.meanings("root")):
            if max(a.numer.degree(i), a.denom.degree(i)) > 0 and len(f.numer) > 1:
                return (i, f) if n == 2 else None
        return None

    def restrict(self, test: Node, wanted: bool = True) -> bool:
        """Keep only the points where a condition is as wanted. False means that none is left."""
        if test.op == "Not":
            return self.restrict(test.args[0], not wanted)
        try:
            if test.op in RELATIONS:
                a, b = map(self.value, test.args)
                real = a is not NOT_REAL and b is not NOT_REAL
                if real and not self.square_root_in(gap := self.tidy(a - b)):
                    self.assume((gap, test.op if wanted else OPPOSITE[test.op]))
                    return True
            return self.value(test) == wanted
        except NoValue:
            return not wanted
        except Unknown as doubt:
            # To ignore a condition only adds points, so a case that is still empty was empty.
            self.exact, self.doubt = False, str(doubt)
            return True

    def compare(self, relation: str, a: Ratio, b: Ratio) -> bool:
        if a is NOT_REAL and b is NOT_REAL and relation in ("==", "!="):
            raise Unknown("it compares complex values")
        if a is NOT_REAL or b is NOT_REAL:
            return relation == "!="
        return self.holds(self.tidy(a - b), relation)

    def tidy(self, a: Ratio) -> Ratio:
        """Lower the powers of roots, so that most identities expand to 0 without the solver."""
        parts = [a.numer, a.denom]
        for i, (n, p) in reversed(self.powers.items()):
            for side, part in enumerate(parts):
                if part.degree(i) >= n:
                    x = FIELD.ring.gens[i]
                    powers = range(part.degree(i) + 1)
                    terms = (part.coeff_wrt(i, k) * x ** (k % n) * p ** (k // n) for k in powers)
                    parts[side] = sum(terms)
        for p in parts:
            if len(p) > MAX_TERMS or degree(p) > MAX_DEGREE or p.max_norm() >> MAX_BITS:
                raise Unknown("a polynomial is too large")
        if not parts[1]:
            raise Unknown("a denominator vanishes")
        return a if parts == [a.numer, a.denom] else FIELD.new(*parts)

    def apply(self, op: str, *args: Any) -> Ratio:
        if op == "symbol":
            return self.variable(op, *args)
        # Where arithmetic gives a fraction, no algebra is needed.
        numbers = args if op == "number" else [constant(arg) for arg in args]
        value = None if None in numbers else Point({}).apply(op, *numbers)
        if isinstance(value, Fraction):
            return FIELD(value.numerator) / value.denominator
        if any(arg is NOT_REAL for arg in args):
            return self.calculate_complex(op, *args)
        if op == "number":
            raise Unknown("a number is too large")
        result = self.calculate(op, *args)
        if isinstance(value, iv.mpf) and not self.exact and abs(value).b < 10**30:
            nearest = int((value * 10**30).a)  # A transcendental constant is known by its digits.
            if value.delta < iv.mpf(10) ** -30:
                self.assume((result * 10**30 - nearest + 2, ">"))
                self.assume((result * 10**30 - nearest - 2, "<"))
        return result

    def calculate_complex(self, op: str, *args: Ratio) -> Ratio:
        real = [arg for arg in args if arg is not NOT_REAL]
        if op == "im":
            self.assume((part := self.variable(op, len(self.variables)), "!="))
            return part
        if op in ("+", "*") and real:
            return FIELD(0) if op == "*" and self.holds(real[0], "==") else NOT_REAL
        raise Unknown("a part of it may not be real")

    def calculate(self, op: str, a: Ratio = None, b: Ratio = None) -> Ratio:
        match op:
            case "+" | "*":
                return self.tidy(a + b if op == "+" else a * b)
            case "im":
                return FIELD(0)
            case "Abs":
                return a if self.holds(a, ">=") else -a
            case "floor":
                whole = self.variable(op, a)
                self.whole |= {self.variables[op, a]}
                self.assume((a - whole, ">="))
                self.assume((a - whole - 1, "<"))
                return whole
            case "sin" | "cos":
                sine, cosine = self.variable("sin", a), self.variable("cos", a)
                self.powers[self.variables["cos", a]] = 2, (1 - sine**2).numer
                self.assume((sine**2 + cosine**2 - 1, "=="))
                return sine if op == "sin" else cosine
            case "exp":
                return self.exp(a)
            case "log" if self.holds(a, ">"):
                return self.log(a)
            case "log" if self.holds(a, "=="):
                raise NoValue
            case "log":
                return NOT_REAL
            case "**":
                return self.power(a, b)
        return self.variable(op, a)  # pi, or an arctangent

    def power(self, a: Ratio, b: Ratio) -> Ratio:
        exponent = constant(b)
        if exponent is not None and exponent.denominator == 1:
            if exponent < 0 and not self.holds(a, "!="):
                raise NoValue
            return self.rational_power(a, exponent)
        if self.holds(a, ">"):
            return self.rational_power(a, exponent) if exponent else self.exp(b * self.log(a))
        if self.holds(a, "=="):
            if self.holds(b, "<"):
                raise NoValue
            return FIELD(int(self.holds(b, "==")))
        if exponent is None:
            raise Unknown("a negative base has a variable power")
        return NOT_REAL

    def rational_power(self, a: Ratio, exponent: Fraction) -> Ratio:
        """A whole power of anything that has it, or any power of a positive value."""
        if bits(exponent) > MAX_DEGREE.bit_length():
            raise Unknown("an exponent is too large")
        result = FIELD(1)
        if exponent.denominator == 1:
            for _ in range(abs(exponent.numerator)):
                result = self.tidy(result * a if exponent > 0 else result / a)
            return result
        for f, times in self.factors(a):
            whole, part = divmod(times * exponent, 1)
            result *= self.rational_power(f, Fraction(whole))
            if part:
                n = part.denominator
                root = self.variable("root", f, n, positive=True)
                self.powers[self.variables["root", f, n]] = n, f.numer
                result *= root**part.numerator
        return self.tidy(result)

    def factors(self, a: Ratio) -> list[tuple[Ratio, int]]:
        """A positive value as powers of positive polynomials, so that roots and logs are shared."""
        found = factor(a.numer) + [(f, -times) for f, times in factor(a.denom)]
        return [(f if self.holds(f, ">") else -f, times) for f, times in found]

    def log(self, a: Ratio) -> Ratio:
        """The logarithm of a positive value, as a sum over its factors."""
        logs = {VARIABLES[i]: key[1] for key, i in self.meanings("exp")}
        parts = [(logs.get(f) or self.variable("log", f)) * times for f, times in self.factors(a)]
        self.relate(total := self.tidy(sum(parts, FIELD(0))), a)
        return total

    def exp(self, a: Ratio) -> Ratio:
        """The exponential, as a product over the terms of `a`."""
        bases = {VARIABLES[i]: key[1] for key, i in self.meanings("log")}
        result, (divisor, denominator) = FIELD(1), a.denom.primitive()
        for powers, coefficient in a.numer.terms():
            t = FIELD.new(FIELD.ring({powers: 1}), denominator)
            times = Fraction(int(coefficient), int(divisor))
            if bits(times) > 4:  # exp(t)**times would have too high a degree
                t, times = t * abs(coefficient) / divisor, Fraction(sign(times))
            base = bases.get(t) or self.variable("exp", t, positive=True)
            result = self.tidy(result * self.rational_power(base, times))
        self.relate(a, result)
        return result

    def meanings(self, op: str) -> list[tuple[tuple, int]]:
        return [(key, i) for key, i in self.variables.items() if key[0] == op]

    def relate(self, t: Ratio, e: Ratio) -> None:
        """Record of e = exp(t) that it rises with t, and lies above its tangent at 0."""
        self.assume((t, "=="), (e - 1 - t, ">"))
        self.assume((t, "=="), (1 / e - 1 + t, ">"))
        for s, d in [(FIELD(0), FIELD(1)), *self.exponentials]:
            self.assume((t - s, ">"), (e - d, "<="))
            self.assume((t - s, "<"), (e - d, ">="))
        self.exponentials.append((t, e))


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


# 4. Claims and findings

Values = dict[str, Fraction]


def met(test: Node, point: Names) -> bool:
    """Decide a condition at a point. Intervals cannot show a tie, so algebra is asked next."""
    try:
        return Point(point).value(test)
    except Unknown:
        for truth, opposite in ((True, node("Not", test)), (False, test)):
            if not any(cases([opposite], point)):
                return truth
        raise


class Claim:
    """An entry of `claims`, read. Its domain includes that each symbol is of its kind."""

    def __init__(self, entry: dict) -> None:
        kinds, given = entry.get("symbols"), entry.get("given")
        if not isinstance(kinds, dict) or any(k not in ("real", "integer") for k in kinds.values()):
            raise Malformed("`symbols` must call each symbol real or integer")
        if not isinstance(given, list) or entry.get("relation") not in list(RELATIONS):
            raise Malformed("it needs a `relation`, and a list `given`")
        if not all(re.fullmatch(r"(?!(pi|oo)$)[A-Za-z]\w*", name, re.ASCII) for name in kinds):
            raise Malformed("`symbols` holds something that is no name")
        self.kinds, names = kinds, {name: node("symbol", name) for name in kinds}
        self.left, right = (read(entry.get(side, ""), names, end) for side in ("left", "right"))
        self.relation = comparison(entry["relation"], self.left, right)
        tests = {"real": "Eq(im(a), 0)", "integer": "Eq(floor(a), a)"}
        given = sorted(given, key=lambda text: len(str(text)))  # Signs of symbols come first.
        self.domain = [read(text, names, condition) for text in given]
        self.domain += [read(tests[kinds[x]], {"a": names[x]}, condition) for x in sorted(kinds)]
        # Eq(x, a) fixes x, unless x is fixed already or `a` depends on it.
        self.fixed: Names = {}
        for test in self.domain:
            for x, a in (test.args, test.args[::-1]) if test.op == "==" else ():
                if x.op == "symbol" and x.args[0] not in {*self.fixed, *self.needs(a)}:
                    self.fixed[x.args[0]] = a
                    break
        self.free = sorted(set(kinds) - set(self.fixed))
        # What is said of free symbols comes first, since it tells the signs within the rest.
        self.domain.sort(key=lambda test: bool(test.symbols & set(self.fixed)))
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

    def check_counterexample(self) -> tuple[str, str]:
        if not all(met(test, self.point) for test in self.domain):
            return CONTRADICTED, "its point is outside the domain"
        has_value = read("Eq(0*a, 0)", {"a": self.left}, condition)
        if self.left.op != "oo" and not met(has_value, self.point):
            return CONTRADICTED, "the left side has no value at its point"
        if met(self.relation, self.point):
            return CONTRADICTED, "the relation is met at its point"
        return CONFIRMED, ""

    def check_truth(self) -> tuple[str, str]:
        """Find a point of the domain, and then go through the cases in which the claim may fail."""
        if not self.free:
            if not all(met(test, self.fixed) for test in self.domain):
                return CONTRADICTED, "its domain is empty"
            if not met(self.relation, self.fixed):
                return CONTRADICTED, "it fails at the only point of its domain"
            return CONFIRMED, ""
        inside, doubt = None, ""
        for case, model in cases(self.domain, self.fixed):
            doubt = "no point of its domain was found"
            if model and (case.exact or self.try_point(self.values(case, model)) is not None):
                inside = self.values(case, model)
                break
        if not doubt:
            return CONTRADICTED, "its domain is empty"
        proved = True
        try:
            for case, model in cases([*self.domain, node("Not", self.relation)], self.fixed):
                proved, doubt = False, case.doubt
                if model and self.try_point(values := self.values(case, model)) is False:
                    return CONTRADICTED, f"it fails at {show(values)}"
                if model and case.exact:  # as at a tie, which intervals cannot show
                    return CONTRADICTED, f"by algebra, it fails at or near {show(values)}"
        except Unknown as error:
            proved, doubt = False, str(error)
        # Even a proof is tried at a few points, as a guard against a fault in the algebra.
        for values in self.samples(inside or {}, 3 if proved and inside else SAMPLES):
            if (truth := self.try_point(values)) is False:
                return CONTRADICTED, f"it fails at {show(values)}"
            if truth:
                inside = values
        return (CONFIRMED, "") if proved and inside else (NOT_SETTLED, doubt)

    def values(self, case: Case, model: list[Fraction]) -> Values:
        found = {key[1]: model[i] for key, i in case.meanings("symbol")}
        return {name: found.get(name, Fraction(1)) for name in self.free}

    def try_point(self, values: Values) -> bool | None:
        """Whether the relation is met at a point that is surely in the domain, or else None."""
        point = Point(self.fixed | {name: number(value) for name, value in values.items()})
        with suppress(Unknown):
            if all(point.value(t) for t in self.domain if not self.is_definition(t)):
                return point.value(self.relation)
        return None

    def is_definition(self, test: Node) -> bool:
        """Whether a condition is one that fixes a symbol, and so is met wherever it has a value."""
        pairs = [{node("symbol", name), a} for name, a in self.fixed.items()]
        return test.op == "==" and set(test.args) in pairs

    def samples(self, inside: Values, count: int) -> Iterator[Values]:
        """Seeded points at many scales, some of them near a point of the domain."""
        yield {name: inside.get(name, Fraction(1)) for name in self.free}
        draw = random.Random(0)
        for _ in range(count):
            values = {}
            for name in self.free:
                step = Fraction(draw.randint(-9, 29), 10) * Fraction(10) ** draw.randint(-3, 3)
                near = inside.get(name, Fraction(1))
                value = draw.choice([step, near, near + step, Fraction(draw.randint(-4, 12), 2)])
                values[name] = Fraction(round(value)) if self.kinds[name] == "integer" else value
            yield values


def show(values: Values) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def recheck(entry: dict) -> tuple[str, str]:
    """The outcome for an entry of `claims`, and the reason unless it is confirmed."""
    if entry.get("beyond"):
        return NOT_SETTLED, "the ledger says that it is beyond the format"
    try:
        claim = Claim(entry)
        return claim.check_truth() if entry["true"] else claim.check_counterexample()
    except Unknown as doubt:
        return NOT_SETTLED, str(doubt)
    except RecursionError:
        return NOT_SETTLED, "it is nested too deeply"
    except (RuntimeError, sympy.BasePolynomialError) as error:
        return NOT_SETTLED, f"cvc5 or SymPy gave up, with {error!r}"


def disagreement(finding: dict) -> str:
    """How a finding's verdict disagrees with its claims, if it does."""
    false = {entry["role"] for entry in finding["claims"] if not entry["true"]}
    if "correction" in false:
        return "one of its corrections is false"
    if finding["verdict"] != "fails":
        return "it does not fail, but one of its claims is false" if false else ""
    excused = "claim" in (finding.get("unrecorded") or [])
    return "" if false or excused else "it fails, but none of its claims is false"


def load(path: Path) -> list[tuple[str, dict]]:
    """The findings that have `claims`, each under its paper's key and its id."""
    data, found = json.loads(path.read_bytes()), []
    match data:
        case {"version": 1, "papers": list(papers)}:
            pass
        case _:
            papers = [data]
    for paper in papers:
        match paper:
            case {"version": 1, "paper": {"key": str(key)}, "findings": list(findings)}:
                found += [(key, finding) for finding in findings]
            case _:
                raise Malformed("it needs `version` 1, and `paper` and `findings`, or `papers`")
    for _, finding in found:
        match finding:
            case {"id": str(), "verdict": str()} if is_claims(finding.get("claims", [])):
                if not isinstance(finding.get("unrecorded") or [], list):
                    raise Malformed(f"`unrecorded` of {finding['id']!r} is no list")
            case _:
                raise Malformed(
                    f"{finding!r:.60} is no finding, with an `id`, a `verdict`, and `claims` "
                    "that each have a `role` and `true`"
                )
    return [(f"{key} {finding['id']}", finding) for key, finding in found if "claims" in finding]


def is_claims(entries: Any) -> bool:
    return isinstance(entries, list) and all(
        isinstance(entry, dict)
        and entry.get("role") in ("claim", "correction")
        and isinstance(entry.get("true"), bool)
        for entry in entries
    )


def digest(entry: dict) -> str:
    return hashlib.sha256(json.dumps(entry, sort_keys=True).encode()).hexdigest()[:16]


def say(outcome: str, label: str, reason: str) -> None:
    # Escaped, so that text from a file cannot pass for a line of ours, or upset a terminal.
    line = f"{outcome:13}{label}" + (f": {reason}" if reason else "")
    print(line.encode("unicode_escape").decode(), flush=True)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--report", type=Path, metavar="PATH", help="write the outcomes as JSON")
    options = parser.parse_args(arguments)
    findings, report, faults, disagreements = [], {}, [], 0
    tally: Counter[str] = Counter()
    for path in options.files:
        try:
            findings += (found := load(path))
        except (Malformed, OSError, ValueError, RecursionError) as error:
            faults.append(f"{path} cannot be read as a ledger: {error}")
            continue
        if not any(finding["claims"] for _, finding in found):
            say("no claims", str(path), "there is nothing to recheck")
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
        if reason := disagreement(finding):
            say(CONTRADICTED, f"{label}, its verdict", reason)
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
