"""Text as a list of marks, in which each way to write a letter or a sign has become the same."""

import re
import unicodedata
from dataclasses import dataclass

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega varepsilon vartheta varrho varphi ell "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδϵζηθικλμνξπρστυϕχψωεϑϱφℓΓΔΘΛΞΠΣΥΦΨΩ", strict=True))
ACCENTS = {"dot": "\u0307", "ddot": "\u0308", "hat": "\u0302", "bar": "\u0304", "tilde": "\u0303"}

#: Other ways to write a mark.
SYNONYMS = {
    **{f"\\{name}": letter for name, letter in GREEK.items()},
    **{f"\\{name}": accent for name, accent in ACCENTS.items()},
    **dict.fromkeys(["−", "–", "‐", "‑"], "-"),
    **dict.fromkeys(["×", "⋅", "∙", r"\cdot", r"\times"], "·"),
    **dict.fromkeys([r"\dfrac", r"\tfrac", r"\cfrac"], r"\frac"),
    "÷": "/", r"\div": "/", "⁄": "/", "∕": "/", "∗": "*", r"\ast": "*", "′": "'", "’": "'",
    r"\{": "⦃", r"\}": "⦄", r"\lbrace": "⦃", r"\rbrace": "⦄", r"\lbrack": "[", r"\rbrack": "]",
    r"\lvert": "⟦", r"\rvert": "⟧", r"\vert": "|", "µ": "μ", "∆": "Δ",
    r"\infty": "∞", r"\partial": "∂", r"\widehat": "\u0302", r"\widetilde": "\u0303",
    r"\overline": "\u0304",
}  # fmt: skip

SPACES = r"[\t-\r\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f-\u2062\u3000\ufeff]"
LETTER = "[A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0391-\u03f5\u1e00-\u1effµ∆ℓ∞∂]"
_SIZE = r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])"
UPRIGHT = r"\\(?:mathrm|mathit|text|textrm|textit|mbox|operatorname)"
_STAR = r"(?:[*∗⋆]|\\ast|\\star)"
_ACCENT = r"\\(?:d?dot|hat|bar|tilde|widehat|widetilde|overline)"

#: A kind of mark, its pattern, and the marks that it stands for, in which $1 is the first group.
#: The first rule that matches is used. The patterns mean the same in Python and in JavaScript.
RULES: list[tuple[str, str, list[str]]] = [
    ("space", r"[ ~]+|\\[,;:! ]|\\(?:display|text)style(?![A-Za-z])", []),
    ("sign", r"\\(?:left|[bB]igg?l)\s*(?:\||\\vert(?![A-Za-z]))", ["⟦"]),
    ("sign", r"\\(?:right|[bB]igg?r)\s*(?:\||\\vert(?![A-Za-z]))", ["⟧"]),
    ("space", _SIZE + r"(?=\s*[()[\]|/\\])", []),
    ("sign", r"\\[dt]?frac\s*(\d)\s*(\d)(?!\.?\d)", [r"\frac", "{", "$1", "}", "{", "$2", "}"]),
    ("sign", r"\\?log\s*_", [r"\log_"]),
    ("suffix", rf"\^\s*(?:{_STAR}|\{{\s*{_STAR}\s*\}})", ["^*"]),
    ("suffix", r"['′’]|\^\s*(?:\\prime|\{\s*(?:\\prime|')\s*\})", ["'"]),
    ("subscript", r"_\s*\{((?:[^{}]|\{[^{}]*\})*)\}", ["$1"]),
    ("subscript", rf"_\s*{UPRIGHT}\s*\{{([^{{}}]*)\}}", ["$1"]),
    ("subscript", r"_\s*(\\[A-Za-z]+)", ["$1"]),
    ("subscript", "([₀-₉]+)", ["$1"]),
    ("suffix", r"_\s*", ["_"]),
    ("superscript", "([⁺⁻]?[⁰¹²³⁴-⁹ⁿ]+)", ["$1"]),
    ("letter", "∛", ["cbrt"]),
    ("fraction", "([¼½¾⅓⅔⅛])", ["$1"]),
    ("letter", rf"{UPRIGHT}\s*\{{\s*([A-Za-z]+)\s*\}}", ["$1"]),
    ("letter", r"\{\s*\\(?:rm|it)\s+([A-Za-z]+)\s*\}", ["$1"]),
    ("letter", r"(\\math(?:cal|bf|bb|scr))\s*(?:\{\s*([A-Za-z])\s*\}|([A-Za-z]))", ["$1{$2$3}"]),
    ("accent", rf"({_ACCENT})\s*\{{\s*(\\[A-Za-z]+|{LETTER})\s*\}}", ["$2", "$1"]),
    ("accent", rf"({_ACCENT})(?![A-Za-z])\s*(\\[A-Za-z]+|{LETTER})", ["$2", "$1"]),
    ("accent", rf"({LETTER})([\u0300-\u036f])", ["$1", "$2"]),
    ("number", r"((?:\d+\.\d+|\d+\.(?=[*/])|\d+|\.\d+)(?:[eE][-+−]?\d+)?)", ["$1"]),
    ("sign", r"(\\[A-Za-z]+|\\[^A-Za-z]|\*\*|[\s\S])", ["$1"]),
]  # fmt: skip

_COMPILED = [(kind, re.compile(pattern, re.ASCII), marks) for kind, pattern, marks in RULES]


class Unreadable(ValueError):
    """Text that has no one reading. ``text[start:end]`` is the place."""

    def __init__(self, reason: str, start: int, end: int, text: str = "") -> None:
        super().__init__(reason, start, end, text)
        self.reason, self.start, self.end, self.text = reason, start, end, text

    def __str__(self) -> str:
        first = max(0, self.start - 60)
        line = re.sub(r"\s", " ", self.text[first : min(self.end, self.start + 100) + 30])
        pointer = " " * (self.start - first) + "^" * min(100, max(1, self.end - self.start))
        return f"cannot read this formula. {self.reason}\n    {line}\n    {pointer}"


@dataclass(frozen=True)
class Mark:
    """A letter, a suffix, a number or a sign; or, once names are bound, a name or a function."""

    kind: str
    text: str
    start: int
    end: int
    spaced: bool = False  # Whether a space stands before it.


def scan(text: str) -> list[Mark]:
    """The marks of a text, each with its place in it."""
    text = ordinary(text)
    marks: list[Mark] = []
    place, spaced = 0, False
    while place < len(text):
        kind, match, templates = next(
            (kind, match, templates)
            for kind, pattern, templates in _COMPILED
            if (match := pattern.match(text, place))
        )
        parts = [_filled(template, match) for template in templates]
        for part in _parts(kind, parts):
            marks.append(Mark(_kind(kind, part), part, place, match.end(), spaced))
            spaced = False
        place, spaced = match.end(), kind == "space"
    return marks


def ordinary(text: str) -> str:
    """Text with ordinary spaces, and no italic or full-width characters. Its length is kept."""
    return "".join(map(_ordinary, re.sub(SPACES, " ", text)))


def _ordinary(character: str) -> str:
    if ord(character) < 0xFF00 and character != "ℎ":
        return character
    plain = unicodedata.normalize("NFKC", character)
    return plain if len(plain) == 1 and ord(plain) < 0xFF00 else "\ufffd"


def _filled(template: str, match: re.Match[str]) -> str:
    part = re.sub(r"\$(\d)", lambda group: match[int(group[1])] or "", template)
    return SYNONYMS.get(part, part)


def _parts(kind: str, parts: list[str]) -> list[str]:
    if kind == "accent":
        return [unicodedata.normalize("NFC", "".join(parts))]
    if kind == "subscript":
        inside = (
            unicodedata.normalize("NFKC", parts[0]) if re.match("[₀-₉]", parts[0]) else parts[0]
        )
        inside = re.sub(UPRIGHT + r"|\\rm|\\[,;! ]", "", inside)
        inside = re.sub(r"\\[A-Za-z]+", lambda name: SYNONYMS.get(name[0], name[0]), inside)
        return ["_{" + re.sub("[{} ]", "", inside).replace("\\", "") + "}"]
    if kind == "superscript":
        raised = unicodedata.normalize("NFKC", parts[0]).replace("−", "-")
        return ["^", "{", *re.findall("[0-9]+|.", raised), "}"]
    if kind == "fraction":
        top, bottom = unicodedata.normalize("NFKC", parts[0]).split("⁄")
        return [r"\frac", "{", top, "}", "{", bottom, "}"]
    if kind == "number":
        return [parts[0].replace("−", "-")]
    return parts


def _kind(rule: str, part: str) -> str:
    if rule in ("suffix", "subscript"):
        return "suffix"
    if rule in ("letter", "accent") or re.fullmatch(LETTER, part):
        return "letter"
    return "number" if re.match(r"\.?[0-9]", part) else "sign"
