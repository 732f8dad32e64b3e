"""A formula's tree as TeX, in the order and with the brackets that were typed."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from .parser import Node

_CONSTANTS = {"e": "e", "pi": r"\pi", "oo": r"\infty", "I": "i"}
_FENCES = {"(": ("(", ")"), "[": ("[", "]"), "⦃": (r"\{", r"\}"), "{": ("(", ")")}
_FORMS = {"sqrt": r"\sqrt{%s}", "cbrt": r"\sqrt[3]{%s}", "Abs": r"\left|%s\right|"}
_OPERATORS = {"ln": r"\ln", "log": r"\ln", "log10": r"\log_{10}", "log2": r"\log_{2}"}


@dataclass(frozen=True)
class Typesetter:
    """Sets a tree. ``name`` sets a symbol, and ``other`` any node that only SymPy can set."""

    name: Callable[[str], str]
    other: Callable[[Node], str | None] = lambda node: None
    slashes: bool = False  # Whether a/b stays on the line.

    def tex(self, node: Node) -> str:
        """A formula that stands by itself, and so needs no brackets."""
        return self._set(node.bare())

    def _set(self, node: Node) -> str:
        if (special := self.other(node)) is not None:
            return special
        parts = node.parts
        match node.kind:
            case "number":
                digits, _, tens = node.text.partition("e")
                return digits + (rf" \cdot 10^{{{int(tens)}}}" if tens else "")
            case "name":
                return self.name(node.text)
            case "constant":
                return _CONSTANTS[node.text]
            case "bracket":
                if node.text == "{" and parts[0].kind not in ("sum", "minus", "product"):
                    return self._set(parts[0])
                return _fenced(self._set(parts[0]), node.text)
            case "minus":
                return "-" + self._signless(parts[0])
            case "sum":
                line = self._set(parts[0])
                for term in parts[1:]:
                    negative = term.kind == "minus"
                    line += " - " if negative else " + "
                    line += self._signless(term.parts[0] if negative else term)
                return line
            case "product":
                return self._product(parts)
            case "fraction" if node.text == "/" and self.slashes:
                top = self._set(parts[0])
                return f"{top}/{self._closed(parts[1])}"
            case "fraction":
                return rf"\frac{{{self.tex(parts[0])}}}{{{self.tex(parts[1])}}}"
            case "power":
                base = self._closed(parts[0], raised=True)
                return (f"{{{base}}}" if "^" in base else base) + self._raised(parts[1])
            case "root":
                return rf"\sqrt[{self.tex(parts[1])}]{{{self.tex(parts[0])}}}"
        return self._call(node)

    def _product(self, factors: tuple[Node, ...]) -> str:
        line, on_the_line, function = "", False, False
        for factor in factors:
            inner = factor.bare()
            stacked = inner.kind == "fraction" and not (inner.text == "/" and self.slashes)
            part = self._signless(factor)
            if stacked and factor.text == "(" and not self.slashes:
                part = self._set(inner)  # In (a/b)*c the brackets only group.
            numeric = part[0] in "0123456789." or (stacked and line[-1:].isdigit())
            called = function and part.startswith(r"\left")  # Or f*(a + b) would look like a call.
            if line:
                line += r" \cdot " if numeric or on_the_line or called else " "
            function = factor.kind == "applied" and not factor.parts
            line += part
            on_the_line = inner.kind == "fraction" and not stacked and not part.startswith(r"\left")
        return line

    def _signless(self, node: Node) -> str:
        """A term or factor that may follow a sign."""
        part = self._set(node)
        return _fenced(part) if part.startswith("-") else part

    def _closed(self, node: Node, raised: bool = False) -> str:
        """A divisor or a base, in brackets unless it is plainly one thing."""
        while node.text == "{" and node.kind == "bracket":
            node = node.parts[0]
        loose = node.kind in ("sum", "minus", "product", "fraction")
        loose |= node.kind == "number" and "e" in node.text
        if raised:
            loose |= node.kind in ("power", "derivative")
            loose |= node.kind == "call" and node.text not in _FORMS
        return _fenced(self._set(node)) if loose else self._set(node)

    def _raised(self, exponent: Node) -> str:
        stacked = any(node.text == r"\frac" for node in exponent.walk())
        return f"^{{{(self if stacked else replace(self, slashes=True)).tex(exponent)}}}"

    def _call(self, node: Node) -> str:
        name, parts = node.text, node.parts
        if name == "exp" and not self.slashes:
            return "e" + self._raised(parts[0])
        if name == "log" and len(parts) == 2:
            return rf"\log_{{{self.tex(parts[1])}}}" + _fenced(self.tex(parts[0]))
        inside = ", ".join(map(self.tex, parts))
        if name in _FORMS:
            return _FORMS[name] % inside
        return _OPERATORS.get(name, rf"\operatorname{{{name.lower()}}}") + _fenced(inside)


def _fenced(tex: str, opener: str = "(") -> str:
    left, right = _FENCES[opener]
    return rf"\left{left}{tex}\right{right}"
