"""Runs of letters, read as the symbols, constants and functions that they spell.

A run such as ``pqx`` is cut into known names in every possible way, and is read only if there is
just one. Words that usually mean something else, such as ``tau`` and ``max``, take part in the
cutting, so that they are refused and not read as products.
"""

import functools
import itertools
import re
import unicodedata
from collections.abc import Iterable

from .scanner import ACCENTS, GREEK, Mark, Unreadable, scan

#: What a spelling can mean: a kind ("name", "constant", "function" or "reserved"), and which one.
Meaning = tuple[str, str]
Spellings = dict[str, list[Meaning]]

_CIRCULAR = ["sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth"]
_INVERTED = ["sin", "cos", "tan", "sinh", "cosh", "tanh"]
FUNCTIONS = {
    **{name: name for name in ["exp", "ln", "log", "log10", "log2", "sqrt", "cbrt", *_CIRCULAR]},
    **{prefix + name: "a" + name for name in _INVERTED for prefix in ("a", "arc")},
    "abs": "Abs",
    "Abs": "Abs",
}
_RESERVED = [*(name for name in GREEK if len(name) > 2), "max", "min", "lim", "sum", "int", "mod"]
_RESERVED += ["sgn", "arg", "inf", "sup"]
LONGEST_RUN = 60


def spellings(names: Iterable[str]) -> Spellings:
    """Every way to write these symbols, and the constants and functions that they do not hide."""
    own: Spellings = {}
    for name in names:
        for spelling in _ways(name):
            own.setdefault(spelling, []).append(("name", name))
    common: Spellings = {word: [("reserved", word)] for word in _RESERVED}
    common |= {word: [("function", name)] for word, name in FUNCTIONS.items()}
    common |= {"e": [("constant", "e")], "pi": [("constant", "pi")], "π": [("constant", "pi")]}
    return common | own


def glyph(name: str) -> str:
    """A name as plain text shows it: δ for delta."""
    return re.sub("[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), name)


@functools.cache
def _ways(name: str) -> list[str]:
    """The spellings of one name. Those of ``x1`` include ``x_1`` and ``x_{1}``."""
    written = "".join(mark.text for mark in scan(name))
    tidy = re.sub(r"(?<=.)_?star$", "^*", re.sub(r"(?<=.)_?prime$", "'", written))
    raised = "".join(re.findall(r"\^\*|'", tidy))
    tidy = re.sub(r"\^\*|'", "", tidy)
    parts = re.fullmatch(rf"(.+?)(?:_?({'|'.join(ACCENTS)}))?(?:_\{{?(.+?)\}}?|(\d+))?", tidy)
    if parts is None:
        return [written]
    bases, lowered = _letters(parts[1]), [""]
    if parts[2]:
        bases = [unicodedata.normalize("NFC", base + ACCENTS[parts[2]]) for base in bases]
    if index := parts[3] or parts[4]:
        lowered = [form % each for each in _letters(index) for form in ("_%s", "_{%s}")]
        if index.isdigit():
            lowered.append(index)
    ways = [written]
    for base, low in itertools.product(bases, lowered):
        ways += [base + low + raised, base + raised + low]
    return list(dict.fromkeys(ways))


def _letters(word: str) -> list[str]:
    """A Greek letter and its name, given either."""
    if word in ("∞", "inf", "infty", "oo"):
        return ["∞", "inf", "infty", "oo"]
    word = "lambda" if word == "lamda" else word  # SymPy's spelling.
    return next(([*pair] for pair in GREEK.items() if word in pair), [word])


class Binder:
    """Replaces the letters among some marks by the names that they spell."""

    commands = FUNCTIONS  # The functions that TeX writes with a backslash.

    def __init__(self, known: Spellings) -> None:
        self.known = known

    def bind(self, marks: list[Mark]) -> list[Mark]:
        bound, first = [], 0
        while first < len(marks):
            mark, last = marks[first], first + 1
            if mark.kind == "letter":
                while last < len(marks) and _continues(marks[last]):
                    last += 1
                bound += self.run(marks[first:last], marks[last].text if last < len(marks) else "")
            elif mark.text[:1] == "\\" and mark.text[1:] in self.commands and mark.text != r"\sqrt":
                bound.append(joined([mark], ("function", self.commands[mark.text[1:]])))
            else:
                bound.append(self.number(mark) if mark.kind == "number" else mark)
            first = last
        return bound

    def number(self, mark: Mark) -> Mark:
        """A numeral. Where E is a symbol, 2E-1 may be no power of ten."""
        letter = re.sub("[^eE]", "", mark.text)
        if any(kind == "name" for kind, _ in self.known.get(letter, [])):
            reason = f"This {letter} could be the symbol, or a power of ten. Use * or 10^."
            raise Unreadable(reason, mark.start, mark.end)
        return joined([mark], ("number", mark.text.lower()))

    def run(self, run: list[Mark], following: str) -> list[Mark]:
        """The one reading of a run of letters."""
        word, start, end = "".join(mark.text for mark in run), run[0].start, run[-1].end
        if len(run) > LONGEST_RUN:
            raise Unreadable("This name is too long.", start, end)
        readings = self.preferred(self.cuts(run, following), following)
        if len(readings) > 1:
            first, second = (" ".join(mark.text for mark in each) for each in readings[:2])
            reason = f"This could be read in two ways, as “{first}” or as “{second}”."
            raise Unreadable(reason, start, end)
        if not readings or any(mark.kind == "reserved" for mark in readings[0]):
            own = self.symbols()
            choice = f"The symbols are {', '.join(own)}." if own else "A number is needed."
            raise Unreadable(f"“{word}” is not known here. {choice}", start, end)
        return readings[0]

    def symbols(self) -> list[str]:
        """The names that a message may offer."""
        return sorted(
            {name for each in self.known.values() for kind, name in each if kind == "name"}
        )

    def cuts(self, run: list[Mark], following: str) -> list[list[Mark]]:
        """Ways to cut a run into names, longest names first. A few are enough to show a doubt."""
        tails: dict[int, list[list[Mark]]] = {len(run): [[]]}
        for first in reversed(range(len(run))):
            found = []
            for last in range(len(run), first, -1):
                piece = run[first:last]
                word = "".join(mark.text for mark in piece)
                after = run[last].text if last < len(run) else following
                for meaning in self.meanings(word, after):
                    rests = tails[last]
                    takes_number = meaning[0] == "function" and meaning[1] != "log"
                    if takes_number and last < len(run) and run[last].kind == "number":
                        rests = [[run[last], *rest] for rest in tails[last + 1]]  # As in ln2.
                    found += [[joined(piece, meaning), *rest] for rest in rests]
            tails[first] = found[:8]
        return tails[0]

    def meanings(self, word: str, after: str) -> list[Meaning]:
        """What a piece of a run can mean. A student may use the wrong case."""
        found = self.known.get(word)
        if found == [("constant", "e")] and after != "^" and "E" in self.known:
            return self.known["E"]
        if found is None or found[0][0] == "reserved":
            alike = [each for key, each in self.known.items() if key.lower() == word.lower()]
            usable = [each for each in itertools.chain(*alike) if each[0] != "reserved"]
            found = list(dict.fromkeys(usable)) or found or []
        if found == [("constant", "e")] and re.match("[A-Za-z]", after):
            return []  # Or many a word would be a product.
        return found

    def preferred(self, readings: list[list[Mark]], following: str) -> list[list[Mark]]:
        """Drop the readings that nobody means, such as s·q·r·t before a bracket."""
        if following == "(":
            calls = [each for each in readings if each[-1].kind == "function"]
            readings = calls or readings
        for each in readings:
            greek = len(each) == 1 and each[0].kind == "name" and each[0].text in GREEK
            if greek and len(each[0].text) > 3:
                return [other for other in readings if len(other) == 1]
        return readings


def joined(piece: list[Mark], meaning: Meaning) -> Mark:
    """One mark for the letters of a name."""
    return Mark(*meaning, piece[0].start, piece[-1].end, piece[0].spaced)


def _continues(mark: Mark) -> bool:
    return mark.kind == "suffix" or (mark.kind in ("letter", "number") and not mark.spaced)
