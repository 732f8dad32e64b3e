"""Reads a paper's formula in the symbols of a check, as a value and as the TeX that shows it."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef, UndefinedFunction

from . import pasted
from .names import Spellings, spellings
from .parser import Node
from .scanner import ACCENTS, GREEK, UPRIGHT, Mark, Unreadable, scan
from .strict import StrictBinder, StrictParser, is_python, is_tex
from .symbolic import Builder, Unknown, constructor
from .typeset import Typesetter

_TWINS = ["ϵε", "θϑ", "ρϱ", "ϕφ"]
_DERIVATIVES = {"'": 1, "''": 2, "dot": 1, "ddot": 2}
_NAME = r"(?:[^\W\d_][\u0300-\u036f]?|[A-Z]{2,})\d*(?:\^\*|'|_\{[\w,+\-*∞]+\}|_\w+|\^\{[A-Z]+\})*"


@dataclass(frozen=True)
class Typed:
    """A formula that was read. ``name`` is the TeX of a left side that only names it."""

    value: Any
    tex: str
    name: str | None = None


class Reader:
    """Knows the names in some formulas. Of two with one name, that of the earlier group counts."""

    def __init__(self, latex: Callable[[Any], str], *groups: Iterable[Any]) -> None:
        self.latex = latex
        self.names: dict[str, Any] = {}
        self.has_i = self.has_log10 = False
        for group in reversed(groups):
            formulas = list(group)
            self.names |= _names_in(formulas)
            atoms = [each for each in formulas if isinstance(each, sp.Basic)]
            self.has_i |= any(each.has(sp.I) for each in atoms)
            self.has_log10 |= any(each.has(sp.log(10)) for each in atoms)

    def read(self, text: str, *, equation: bool = False, whole_words: bool = False) -> Typed:
        """Read a text, or raise `Unreadable`.

        With ``equation``, both sides of an ``=`` are formulas. With ``whole_words``, the text is
        taken for SymPy's syntax even if it has no ``*``.
        """
        try:
            return self._read(text, equation, whole_words)
        except Unreadable as error:
            raise Unreadable(error.reason, error.start, error.end, text) from None

    def _read(self, text: str, equation: bool, whole_words: bool) -> Typed:
        python = is_python(text.replace("=", ",")) or (whole_words and is_python(f"1*{text}"))
        marks = self._with_odd_names(pasted.marks_of(text), text, whole_words)
        marks = pasted.with_derivatives(marks)
        binder = StrictBinder(self._spellings(marks, text, python, whole_words), text, python)
        signs = [at for at, mark in enumerate(marks) if mark.text == "="]
        if signs[1:]:
            second = marks[signs[1]]
            raise Unreadable("Give one equation at a time.", second.start, second.end)
        if not signs:
            return self._side(marks, binder)
        left, right = marks[: signs[0]], self._side(marks[signs[0] + 1 :], binder)
        if not left:
            return right
        if not equation:
            return replace(right, name=self._label(left, binder, right.value))
        first = self._side(left, binder)
        return Typed(sp.Eq(first.value, right.value, evaluate=False), f"{first.tex} = {right.tex}")

    def _side(self, marks: list[Mark], binder: StrictBinder) -> Typed:
        bound = binder.bind(marks)
        self._refuse_doubts(bound, binder)
        unknowns = [name for name, each in self.names.items() if isinstance(each, Unknown)]
        tree = StrictParser(bound, binder.text, binder.python, unknowns).whole()
        builder = Builder(self.names, binder.python)
        value = builder.value(tree)

        def other(node: Node) -> str | None:
            if node.kind == "applied":
                inside = ", ".join(map(setter.tex, node.parts))
                return setter.name(node.text) + (rf"{{\left({inside}\right)}}" if inside else "")
            if node.kind == "derivative":
                return self.latex(builder.value(node))
            if node.kind == "call" and node.text not in binder.commands.values():
                part = builder.value(node)
                tex = self.latex(part)
                closed = node is tree or part.is_Function or part.is_Derivative
                closed = closed or (part.is_Number and part > 0)
                return tex if closed else rf"\left({tex}\right)"
            return None

        setter = Typesetter(lambda name: self.latex(sp.Symbol(name)), other, is_tex(binder.text))
        return Typed(value, setter.tex(tree))

    def _refuse_doubts(self, bound: list[Mark], binder: StrictBinder) -> None:
        """Refuse what is doubtful only because of what else the check holds."""
        for mark, following in zip(bound, [*bound[1:], None], strict=False):
            baseless = (mark.kind, mark.text) == ("function", "log") and not binder.python
            if baseless and self.has_log10:
                reason = r"The base could be e or 10. Write \ln or \log_{10}."
                raise Unreadable(reason, mark.start, mark.end)
            typed = binder.text[mark.start : mark.end]
            if mark.kind == "name" and re.fullmatch(
                rf"{UPRIGHT}\s*\{{\s*\w\s*\}}|\{{\\rm \w\}}", typed
            ):
                reason = "An upright letter could be a unit or a constant, and not the symbol."
                raise Unreadable(reason, mark.start, mark.end)
            starred = typed + "^*" in binder.known
            if starred and following and following.text == "*" and not binder.python:
                reason = "This * could be part of the name. Write ^* for that."
                raise Unreadable(reason, mark.start, following.end)
            if mark.text == r"\diff" and "d" in self.names:
                reason = "Since d is a symbol, this could be a derivative or a quotient."
                raise Unreadable(reason, mark.start, mark.end)

    def _spellings(self, marks: list[Mark], text: str, python: bool, tidy: bool) -> Spellings:
        known = spellings(self.names)
        words = {"max": "Max", "min": "Min", "Max": "Max", "Min": "Min"}
        for word in re.findall(r"[A-Za-z]\w*(?=\}?\s*(?:\\left)?\()", text):
            # Outside SymPy's syntax, gamma(...) or Si(...) may be a symbol that the check lacks.
            if constructor(word, tidy) and (python or (len(word) > 2 and word not in GREEK)):
                words.setdefault(word, word)
        for word, function in words.items():
            if known.get(word, [("reserved", "")])[0][0] == "reserved":
                known[word] = [("function", function)]
        for word in ["oo", "∞", *(["I", "i"] if self.has_i else ["I"] if tidy else [])]:
            known.setdefault(word, [("constant", "I" if word in "Ii" else "oo")])
        letters = _spelt(marks)
        for twins in _TWINS:  # Either form of epsilon will do, unless the text has both.
            for own, typed in permutations(twins):
                if own not in letters and not any(typed in spelling for spelling in known):
                    known |= {key.replace(own, typed): each for key, each in known.items()}
        return known

    def _with_odd_names(self, marks: list[Mark], text: str, whole_words: bool) -> list[Mark]:
        """Join the marks of a name that looks like a formula, such as ``B^{MSY}``."""
        for name in sorted(self.names, key=len, reverse=True):
            own = scan(name)
            if all(mark.kind != "sign" for mark in own):
                continue
            wanted = re.sub("[{}]", "", _spelt(own))
            for first, last in reversed(list(_occurrences(marks, wanted))):
                start, end = marks[first].start, marks[last - 1].end
                if not whole_words and self._is_formula(name):
                    raise Unreadable(f"This could be a formula, or the symbol {name}.", start, end)
                spelling = _spelt(own)
                marks[first:last] = [Mark("letter", spelling, start, end, marks[first].spaced)]
        return marks

    def _is_formula(self, name: str) -> bool:
        try:
            StrictBinder(spellings(self.names), name, False).bind(scan(name))
        except Unreadable:
            return False
        return True

    def _label(self, marks: list[Mark], binder: StrictBinder, value: Any) -> str:
        """The TeX of a left side such as x^*, F(x) or dx/dt. Any other might not be solved for."""
        left = re.sub("[A-Za-z]{2,}", lambda w: GREEK.get(w[0], w[0]), _spelt(marks))
        if slope := re.fullmatch(
            rf"\\diff\{{({_NAME})\}}\{{({_NAME})\}}|d({_NAME})/d({_NAME})", left
        ):
            top, bottom = (self._symbol(name) for name in slope.groups() if name)
            d = r"\partial " if re.search("∂|partial", binder.text[: marks[-1].end]) else "d"
            return rf"\frac{{{d}{top}}}{{{d}{bottom}}}"
        named = re.fullmatch(rf"({_NAME})(?:\(((?:(?:{_NAME}|\d+),?)+)\))?", left)
        if named and not named[2]:
            try:
                first, *more = binder.bind(marks)
                own = self.names.get(first.text)
                if more or (isinstance(own, sp.Symbol) and value.has(own)):
                    named = None
            except Unreadable:
                pass  # The check need not know the name of its result.
        if not named:
            raise Unreadable(
                "This left side is more than a name for the right. Give the right side alone, "
                "or give derived as an sp.Eq.",
                marks[0].start,
                marks[-1].end,
            )
        inside = ", ".join(map(self._symbol, named[2].split(","))) if named[2] else ""
        return self._symbol(named[1]) + (f"({inside})" if inside else "")

    def _symbol(self, name: str) -> str:
        """The TeX of a name as the scanner spells it."""
        name = unicodedata.normalize("NFD", name)
        for word, sign in (GREEK | ACCENTS).items():
            name = name.replace(sign, word)
        return self.latex(sp.Symbol(re.sub(r"_\{(\w+)\}", r"_\1", name)))


def _spelt(marks: list[Mark]) -> str:
    return "".join(mark.text for mark in marks)


def _occurrences(marks: list[Mark], wanted: str) -> Iterator[tuple[int, int]]:
    """The runs of marks that spell ``wanted``, apart from braces that they open and close."""
    for first, mark in enumerate(marks):
        if mark.text in "{}" or not wanted.startswith(mark.text):
            continue
        for last in range(first + 1, min(len(marks), first + len(wanted) + 4) + 1):
            run = _spelt(marks[first:last])
            if re.sub("[{}]", "", run) == wanted and run.count("{") == run.count("}"):
                yield first, last
                break


def _names_in(formulas: list[Any]) -> dict[str, Any]:
    """Symbols and unknown functions by name. A name that two things share has None."""
    whole = sp.Tuple(*(each for each in formulas if isinstance(each, sp.Basic)))
    arrays = {base.label for base in whole.atoms(sp.IndexedBase)}
    found: list[tuple[str, Any]] = [
        (symbol.name, symbol) for symbol in whole.atoms(sp.Symbol) - arrays if not symbol.is_Dummy
    ]
    calls = sorted(whole.atoms(AppliedUndef), key=str)
    declared = {each for each in formulas if isinstance(each, UndefinedFunction)}
    functions = {
        function: Unknown(function, tuple(call for call in calls if call.func == function))
        for function in declared | {call.func for call in calls}
    }
    found += [(function.name, unknown) for function, unknown in functions.items()]
    names: dict[str, Any] = {}
    for name, thing in sorted(found, key=lambda pair: pair[0]):
        names[name] = None if name in names else thing
    for function, unknown in functions.items():
        if all(len(call.args) == 1 for call in unknown.calls):
            for suffix, order in _DERIVATIVES.items():
                names.setdefault(function.name + suffix, replace(unknown, order=order))
    return names
