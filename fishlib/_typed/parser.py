"""The grammar of a formula, by recursive descent.

    sum      = term, with + or - between terms
    term     = factor, with *, / or nothing between factors
    factor   = atom, perhaps raised to a power
    atom     = number, name, bracket, fraction, root, or function and argument

Writing factors side by side is what makes text ambiguous. It is refused after a slash, after a
function that has no brackets, and after a power whose end is not clear.
"""

from dataclasses import dataclass
from typing import NoReturn

from .scanner import Mark, Unreadable

CLOSERS = {"(": ")", "[": "]", "{": "}", "⦃": "⦄", "⟦": "⟧", "|": "|"}
OPENERS = ["(", "[", "{", "⦃", "⟦", r"\frac", r"\sqrt", "√", r"\log_", r"\diff"]
ENDERS = [")", "]", "}", "⦄", "⟧"]
DEEPEST = 30

REASONS = {
    "deep": "This is nested too deeply.",
    "missing": "Something is missing here.",
    "unexpected": "This was not expected here.",
    "command": "This TeX command is not one that can be read.",
    "unclosed": "This bracket is not closed.",
    "unopened": "This bracket closes nothing.",
    "signs": "Two signs stand together here. Put the second, with what follows it, in brackets.",
    "slash": "It is not clear how much stands under the line. Write a/(bc) or (a/b)c.",
    "number": "It is not clear what this number does. Put * or ^ before it, or + if it is added.",
    "power": "It is not clear where this power ends. Put all of the exponent in brackets.",
    "argument": "It is not clear where this function's argument ends. Put it in brackets.",
    "inverse": "This could be an inverse or a power. Write arcsin(x), say, or 1/sin(x).",
    "braces": "Put this in braces.",
    "bars": "These bars can be paired in two ways. Write abs(...).",
}


@dataclass(frozen=True)
class Node:
    """A part of a formula, with its place in the text.

    The kinds are number, name, constant, sum, minus, product, fraction, power, root, call and
    bracket. ``text`` has the digits, the name, or the sign or bracket that was typed.
    """

    kind: str
    text: str
    parts: tuple["Node", ...]
    start: int
    end: int

    def walk(self) -> list["Node"]:
        """This node and all within it."""
        return [self, *(node for part in self.parts for node in part.walk())]

    def bare(self) -> "Node":
        """The same without brackets round it."""
        return self.parts[0].bare() if self.kind == "bracket" else self


class Parser:
    """Reads marks whose names are bound."""

    def __init__(self, marks: list[Mark], end: int) -> None:
        self.marks = [*marks, Mark("end", "", end, end)]
        self.place = 0
        self.depth = 0
        self.in_bars = False

    def whole(self) -> Node:
        tree = self.sum()
        if self.next.kind != "end":
            self.stray()
        return tree

    @property
    def next(self) -> Mark:
        return self.marks[self.place]

    def at(self, *signs: str) -> bool:
        return self.next.kind == "sign" and self.next.text in signs

    def take(self) -> Mark:
        self.place += 1
        return self.marks[self.place - 1]

    def node(self, kind: str, text: str, parts: list[Node], start: int) -> Node:
        """A node that ends with the last mark taken."""
        return Node(kind, text, tuple(parts), start, self.marks[self.place - 1].end)

    def refuse(self, reason: str, first: Mark | Node, last: Mark | Node | None = None) -> NoReturn:
        raise Unreadable(REASONS.get(reason, reason), first.start, (last or first).end)

    def stray(self) -> NoReturn:
        if self.next.kind == "end":
            self.refuse("missing", self.next)
        if self.at(*ENDERS):
            self.refuse("missing" if self.depth else "unopened", self.next)
        self.refuse("command" if self.next.text[0] == "\\" else "unexpected", self.next)

    def factor_follows(self) -> bool:
        if self.next.kind in ("number", "name", "constant", "function"):
            return True
        return self.at(*OPENERS) or (self.at("|") and not self.in_bars)

    def function_follows(self) -> bool:
        return self.next.kind == "function" or self.at(r"\log_")

    def sum(self) -> Node:
        start = self.next.start
        terms: list[Node] = []
        while not terms or self.at("+", "-"):
            sign = self.take() if self.at("+", "-") else None
            term = self.term()
            negative = sign is not None and sign.text == "-"
            terms.append(self.node("minus", "", [term], sign.start) if sign and negative else term)
        return terms[0] if len(terms) == 1 else self.node("sum", "", terms, start)

    def term(self) -> Node:
        start, factors = self.next.start, [self.signed()]
        slashes = 0
        while self.at("*", "·", "/") or self.factor_follows():
            if self.at("/"):
                slash, slashes = self.next, slashes + 1
                if slashes + self.depth > DEEPEST:
                    self.refuse("deep", slash)
                top = self.product(factors)
                self.take()
                factors = [self.node("fraction", "/", [top, self.signed()], start)]
                self.after_slash(slash)
            elif self.factor_follows():
                first = self.next
                factors.append(self.factor())
                self.beside(factors[-2], factors[-1], first)
            else:
                self.take()
                factors.append(self.signed())
        return self.product(factors)

    def product(self, factors: list[Node]) -> Node:
        return (
            factors[0] if len(factors) == 1 else self.node("product", "", factors, factors[0].start)
        )

    def after_slash(self, slash: Mark) -> None:
        if self.factor_follows():
            self.refuse("slash", slash, self.next)

    def beside(self, left: Node, right: Node, first: Mark) -> None:
        """Refuse two factors with no sign between them, if they may be no product."""
        after_number = left.kind == "number"
        if first.kind == "number" and (after_number or right.kind != "power"):
            self.refuse("number", first)
        mixed = right.kind == "fraction" and all(p.bare().kind == "number" for p in right.parts)
        if after_number and mixed:
            self.refuse("number", right)

    def signed(self) -> Node:
        if not self.at("-"):
            return self.factor()
        sign = self.take()
        if self.at("+", "-"):
            self.refuse("signs", sign, self.next)
        return self.node("minus", "", [self.factor()], sign.start)

    def factor(self) -> Node:
        base = self.atom()
        if not self.at("^", "**"):
            return base
        sign = self.take()
        exponent = self.exponent(base, sign)
        if self.at("^", "**"):
            self.refuse("power", sign, self.next)
        return self.node("power", sign.text, [base, exponent], base.start)

    def exponent(self, base: Node, sign: Mark) -> Node:
        if self.at("(", "{", "["):
            return self.atom()
        minus = self.take() if self.at("-") else None
        exponent = self.atom()
        numeric, natural = exponent.kind == "number", base.kind == "constant" and base.text == "e"
        if self.factor_follows():
            # x^2y and x^a(1 - x) are clear. e^2t, 2^rt, x^ab and e^-r t are not.
            touching = not self.next.spaced and not self.at("(")
            if natural or (minus and not numeric):
                self.refuse("power", sign, self.next)
            if touching and (minus or not numeric or base.kind == "number"):
                self.refuse("power", sign, self.next)
        if self.at("/", "*", "·") and minus and not numeric:
            self.refuse("power", sign, self.next)
        # Nobody writes x^1/2 for half of x.
        if self.at("/") and exponent.text == "1" and self.marks[self.place + 1].kind == "number":
            self.refuse("power", sign, self.marks[self.place + 1])
        return self.node("minus", "", [exponent], minus.start) if minus else exponent

    def atom(self) -> Node:
        self.depth += 1
        if self.depth > DEEPEST:
            self.refuse("deep", self.next)
        atom = self.simple()
        self.depth -= 1
        return atom

    def simple(self) -> Node:
        mark = self.next
        if mark.kind in ("number", "name", "constant"):
            return self.node(mark.kind, self.take().text, [], mark.start)
        if self.at(*CLOSERS):
            return self.bracket()
        if self.at(r"\frac"):
            self.take()
            return self.node("fraction", mark.text, [self.braced(), self.braced()], mark.start)
        if self.at(r"\sqrt"):
            self.take()
            index = [self.bracket()] if self.at("[") else []
            inside = self.bracket() if self.at("(") else self.braced()
            if index:
                return self.node("root", "", [inside, *index], mark.start)
            return self.node("call", "sqrt", [inside], mark.start)
        if self.function_follows() or self.at("√"):
            return self.call()
        return self.stray()

    def bracket(self) -> Node:
        opener, outer = self.take(), self.in_bars
        self.in_bars = opener.text == "|"
        inside = self.inside(opener)
        self.in_bars = outer
        if not self.at(CLOSERS[opener.text]):
            if self.next.kind == "end" or self.at(*ENDERS):
                self.refuse("unclosed", opener)
            self.stray()
        self.take()
        more_bars = opener.text == "|" and any(m.text == "|" for m in self.marks[self.place :])
        if more_bars and self.factor_follows() and not self.at("|"):
            self.refuse("bars", opener, self.next)
        if opener.text in ("|", "⟦"):
            return self.node("call", "Abs", [inside], opener.start)
        return self.node("bracket", opener.text, [inside], opener.start)

    def inside(self, opener: Mark) -> Node:
        return self.sum()

    def braced(self) -> Node:
        """An argument of a TeX command: a group, or else one character."""
        mark = self.next
        if self.at("{"):
            return self.bracket()
        one_letter = mark.kind in ("name", "constant") and not any(
            c in mark.text for c in "_0123456789"
        )
        if not (one_letter or (mark.kind == "number" and len(mark.text) == 1)):
            self.refuse("missing" if mark.kind == "end" else "braces", mark)
        return self.atom()

    def call(self) -> Node:
        mark = self.take()
        name, base, power = {"√": "sqrt", r"\log_": "log"}.get(mark.text, mark.text), [], None
        if mark.text == r"\log_":
            base = [self.atom() if self.next.text == "10" else self.braced()]
        if self.at("^"):  # As in sin^2 x.
            self.take()
            power = self.braced() if not self.at("-") else None
            if power is None or power.bare().kind != "number" or name == "sqrt":
                self.refuse("inverse", mark, power or self.next)
        call = self.node("call", name, [*self.arguments(mark), *base], mark.start)
        return self.node("power", "^", [call, power], mark.start) if power else call

    def arguments(self, function: Mark) -> list[Node]:
        if self.at("(", "[", "⦃"):
            return [self.bracket()]
        argument = self.factor()
        if self.at("/") and argument.kind != "number":  # But ln 2/r is clear.
            self.refuse("argument", function, self.next)
        if self.factor_follows() and not self.function_follows():
            self.refuse("argument", function, self.next)
        return [argument]
