"""The grammar for a paper's formula. It refuses more than a student's, since nobody is at hand to
see a misreading, and it knows more: unknown functions, their derivatives, and SymPy's functions.
"""

import re
from collections.abc import Collection

from .names import FUNCTIONS, Binder, Meaning, Spellings
from .parser import DEEPEST, ENDERS, Node, Parser
from .scanner import Mark, Unreadable

_SIDE_BY_SIDE = r"[\w)']\s+[\w(]|\)[\w(]|(?<![\w.])[\d.]++(?![eE][-+]?\d)[^\W\d]|(?<!\w)\d+\("
_CALCULUS = (r"\sum", r"\prod", r"\int", r"\lim")
_DELAYS = ("tau", "T", "h", "Delta")


def is_tex(text: str) -> bool:
    """Whether a text has a command or a brace."""
    return bool(re.search(r"[\\{]", text))


def is_python(text: str) -> bool:
    """Whether every product has its ``*``. Each word is then one name, as SymPy would read it."""
    starred = re.search(r"(?<!\^)\*", text)
    return bool(starred) and not is_tex(text) and not re.search(_SIDE_BY_SIDE, text.strip())


class StrictBinder(Binder):
    """Takes no letter for another, and takes ``e`` in a word only if a power follows."""

    commands = FUNCTIONS | {"max": "Max", "min": "Min"}

    def __init__(self, known: Spellings, text: str, python: bool) -> None:
        super().__init__(known)
        self.text, self.python = text, python

    def bind(self, marks: list[Mark]) -> list[Mark]:
        for mark in marks:  # The indices of a sum are unknown names, but they are not the cause.
            if mark.text in _CALCULUS:
                reason = "Write this in SymPy's syntax, with Sum, Product, Integral or Limit."
                raise Unreadable(reason, mark.start, mark.end)
        return super().bind(marks)

    def symbols(self) -> list[str]:
        names = super().symbols()
        stems = {name: re.sub(r"(?:'+|d?dot)$", "", name) for name in names}
        return [name for name in names if stems[name] == name or f"{stems[name]}''" not in names]

    def meanings(self, word: str, after: str) -> list[Meaning]:
        found = self.known.get(word, [])
        if self.python and ("name", word) in found:  # x1 and x_1 may both be symbols.
            return [("name", word)]
        return found

    def preferred(self, readings: list[list[Mark]], following: str) -> list[list[Mark]]:
        def plausible(reading: list[Mark]) -> bool:
            euler = [at for at, m in enumerate(reading) if (m.kind, m.text) == ("constant", "e")]
            last = euler == [len(reading) - 1] and following in ("^", "**")
            return not euler or len(reading) == 1 or last

        readings = [each for each in readings if plausible(each)]
        whole = [each for each in readings if len(each) == 1]
        usual = [*self.commands.values(), "e", "pi"]
        if self.python and any(first.kind == "name" or first.text in usual for (first,) in whole):
            return whole
        rare = any(
            each[-1].kind == "function" and each[-1].text not in self.commands.values()
            for each in readings
        )
        if rare or (is_tex(self.text) and following != "("):
            return readings
        return super().preferred(readings, following)


class StrictParser(Parser):
    """Adds the kinds applied (an unknown function), derivative and tuple."""

    def __init__(
        self, marks: list[Mark], text: str, python: bool, unknowns: Collection[str]
    ) -> None:
        super().__init__(marks, marks[-1].end if marks else len(text.rstrip()))
        self.text, self.tex, self.python, self.unknowns = text, is_tex(text), python, unknowns

    def after_slash(self, slash: Mark) -> None:
        super().after_slash(slash)
        if self.at("·") or (self.tex and self.at("/")):
            self.refuse("slash", slash, self.next)

    def beside(self, left: Node, right: Node, first: Mark) -> None:
        super().beside(left, right, first)
        bracket = right.parts[0] if right.kind == "power" else right
        if (left.text, bracket.text) == ("x", "10"):
            self.refuse("This x could be the symbol, or a sign for times. Write *.", left)
        inside = bracket.bare()
        if left.bare().kind == inside.kind == "number":  # TeX prints 2{3} as 23.
            self.refuse("number", right)
        if not re.search(r"[(\[]|\\\{", self.text[bracket.start : inside.start]):
            return
        named = left.bare() if left.text == "{" else left
        named = named.parts[0] if named.kind == "power" else named
        after_function = named.kind == "applied" and not named.parts  # As in f^2(x) and f[x].
        # As in x(t), and in (f + g)(t).
        functions = any(node.kind == "applied" and not node.parts for node in named.walk())
        after_name = (named.kind == "name" or functions) and _like_an_argument(inside)
        if inside.kind == "number" or after_function or after_name:
            self.refuse(
                "This could be a product, or the value of a function. For a product, put * before "
                "the bracket. For a function, drop the bracket, or declare it with sp.Function.",
                left,
                bracket,
            )

    def signed(self) -> Node:
        # A sum that is broken over two lines may repeat its sign, and x* - b may hold a starred x.
        before = self.marks[self.place - 1]
        if self.at("-") and self.place and before.kind == "sign":
            apart = self.marks[self.place + 1].spaced
            if (before.text in "+-" and not self.python) or (before.text == "*" and apart):
                self.refuse("signs", before, self.next)
        return super().signed()

    def term(self) -> Node:
        term = super().term()
        for dot in re.finditer(r"\d[·⋅]\d", self.text[term.start : term.end]):
            place = term.start + dot.start() + 1
            reason = "This could be a decimal point or a product. Write . or *."
            self.refuse(reason, Mark("sign", "·", place, place + 1))
        return term

    def exponent(self, base: Node, sign: Mark) -> Node:
        if base.kind in ("fraction", "derivative") or (
            base.kind == "applied" and not base.parts and self.inverse()
        ):
            self.refuse("It is not clear what is raised. Put it in brackets.", base, sign)
        if self.python and sign.text == "**":
            self.depth += 1
            if self.depth > DEEPEST:
                self.refuse("deep", sign)
            exponent = self.signed()
            self.depth -= 1
            return exponent
        grouped = self.at("(", "{", "[")
        exponent = super().exponent(base, sign)
        typed = self.text[exponent.start : exponent.end]
        if grouped:
            if re.fullmatch(r"\{\s*(\\left)?\(\s*\\?\w+\s*(\\right)?\)\s*\}", typed):
                self.refuse("This could be a power, a derivative or an index.", exponent)
        elif self.loose_exponent(base, exponent, typed):
            self.refuse("power", sign, exponent)
        return exponent

    def inverse(self) -> bool:
        """Whether f^{-1}(x), or the like, may follow."""
        ahead = "".join(mark.text for mark in self.marks[self.place : self.place + 4])
        return bool(re.match(r"[{(]?-1", ahead))

    def loose_exponent(self, base: Node, exponent: Node, typed: str) -> bool:
        """Whether TeX, which raises one character, and plain text could differ on an exponent."""
        if self.python:
            return False
        if self.tex:
            return not re.fullmatch(r"\w|\\[A-Za-z]+|\\[dt]?frac.*", typed)
        if exponent.kind == "number":
            return len(typed) > 1 and typed.isdigit() and base.text != "10"
        natural = base.kind == "constant" and self.at("/")
        return natural or exponent.kind == "call" or "_" in typed

    def simple(self) -> Node:
        mark, before = self.next, self.marks[self.place - 1]
        if mark.kind == "number" and re.fullmatch(r"0\d.*|[2-9]e[-+]1", mark.text):
            self.refuse("number", mark)
        if mark.kind == "number" and "e" in mark.text and self.tex:
            self.refuse(r"In TeX, write a power of ten as \times 10^{...}.", mark)
        if mark.kind == "name" and mark.text in self.unknowns:
            self.take()
            called = self.at("(") or (self.at("{") and self.marks[self.place + 1].text == "(")
            arguments = _listed(self.bracket()) if called else []
            return self.node("applied", mark.text, arguments, mark.start)
        if self.at(r"\diff"):
            self.take()
            return self.node("derivative", "", [self.braced(), self.braced()], mark.start)
        atom = super().simple()
        if mark.text == "{" and before.text not in ("^", "**"):
            self.check_group(atom, before)
        return atom

    def check_group(self, group: Node, before: Mark) -> None:
        """Braces are not printed, so they must not be all that holds a part together."""
        inside = group.parts[0]
        raised, more = self.at("^", "**"), self.factor_follows() or self.at("*", "·", "/")
        divisor = before.text == "/"
        if inside.kind in ("sum", "minus"):
            alone = before.kind == "end" or before.text in ("(", "[", "{", "⦃", "+", ",", "exp")
            doubtful = raised or more or not alone
        elif inside.kind == "product" or inside.text == "/":
            doubtful = raised or divisor or (more and self.ends_in_slash(inside))
        else:
            doubtful = raised and inside.kind in ("power", "call") and inside.text != "sqrt"
        if doubtful:
            self.refuse("TeX prints no braces, so this has two readings. Use brackets.", group)

    @staticmethod
    def ends_in_slash(node: Node) -> bool:
        return node.text == "/" or any(part.text == "/" for part in node.parts)

    def inside(self, opener: Mark) -> Node:
        first = self.sum()
        if self.at(r"\over") and opener.text == "{":
            self.take()
            return self.node("fraction", r"\frac", [first, self.sum()], first.start)
        items = [first]
        while self.at(",") and opener.text in ("(", "⦃", "["):
            self.take()
            items.append(self.sum())
        return self.node("tuple", "", items, first.start) if items[1:] else first

    def arguments(self, function: Mark) -> list[Node]:
        braced = self.at("{")
        hidden = braced and self.marks[self.place + 1].text in ("(", "[")  # As SymPy writes TeX.
        if self.at("(", "[", "⦃") or hidden:
            bracket = self.bracket()
            if hidden and bracket.parts[0].kind != "bracket" and not self.ended():
                self.refuse("argument", function, self.next)
            product = self.at("(") and function.text in ("ln", "log")
            if (self.tex and self.at("^")) or (product and not self.next.spaced):
                self.refuse("argument", function, self.next)
            # Papers write cos(n + 1)t and exp(r - d)t for functions of the whole product.
            touching = self.next.kind in ("name", "constant") and not self.next.spaced
            if touching and bracket.bare().kind == "sum" and function.text in ("exp", "sin", "cos"):
                self.refuse("argument", function, self.next)
            return _listed(bracket)
        (argument,) = super().arguments(function)
        if self.at("*", "·", "/") or (braced and argument.kind == "power"):
            self.refuse("argument", function, self.next)
        return [argument]

    def ended(self) -> bool:
        return self.next.kind == "end" or self.at("+", "-", *ENDERS)


def _listed(bracket: Node) -> list[Node]:
    inside = bracket.bare()
    return list(inside.parts) if inside.kind == "tuple" else [bracket]


def _like_an_argument(inside: Node) -> bool:
    """Whether a bracket after a name looks like that of x(t), x(t + 1) or x(t - τ)."""
    if inside.kind != "sum":
        return inside.kind in ("name", "constant")
    time, shift, *more = inside.parts
    later = any(node.kind == "number" or node.text in _DELAYS for node in shift.walk())
    return time.text == "t" and later and not more
