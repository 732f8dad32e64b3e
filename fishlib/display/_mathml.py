"""Typeset TeX as MathML, so that a page needs no script to show it.

``warn`` is told of each formula that does not convert, which is then shown as it was typed.
"""

import html
import json
import re
from collections.abc import Callable
from itertools import pairwise
from xml.etree import ElementTree

from math_core import LatexError, LatexToMathML

Warn = Callable[[str], object]

# What fishlib's outputs hold. Text that a user typed is escaped, and so never matches.
_MARKED = re.compile(r'<span class="math">\\\((.*?)\\\)</span>', re.DOTALL)
_PUNCTUATED = re.compile(
    r'(\(?)<span class="math"><math(?:[^<]++|<(?!/math>))*+</math></span>([,.;:?)]*)'
)
# math-core would print the "[2pt]" of a row's `\\[2pt]`.
_ROW_GAP = re.compile(r"(?<=\\\\)\[-?[\d.]+ *[a-z]{2}\]")
# A formula with more characters than this may be wider than a phone's line.
_LONG = 18
_STACKED = {"mfrac", "mtable", "munder", "munderover"}
_TALL = {*_STACKED, "msqrt", "mroot"}
_SIDES = {"(": "opening", ")": "closing"}

# Colab runs an output's scripts, but typesets no TeX in its HTML. Jupyter does that by itself.
_STAND_INS = """<script class="fl-stand-ins">{
const formulas = new Map(%s);
const typeset = () => document.querySelectorAll("span.math").forEach((span) => {
  const inJupyter = span.closest(".jp-RenderedHTMLCommon");
  if (!inJupyter && formulas.has(span.textContent)) span.innerHTML = formulas.get(span.textContent);
});
setTimeout(typeset);
addEventListener("DOMContentLoaded", typeset);
}</script>"""

_CONVERTER = LatexToMathML(
    allow_unreliable_rendering=True,
    annotation=True,
    fancy_error=False,
    macros={"substack": r"\begin{subarray}{c}#1\end{subarray}"},
)


def mathml(tex: str, warn: Warn, display: bool = False) -> str:
    """The formula, with its TeX attached."""
    source = _ROW_GAP.sub("", tex.strip())
    if r"\\" in source and not re.search(r"\\begin|\\substack", source):
        source = rf"\begin{{aligned}}{source}\end{{aligned}}"
    try:
        return _polished(_CONVERTER.convert_with_local_state(source, displaystyle=display))
    except LatexError as error:
        warn(f"Cannot typeset {' '.join(tex.split())} ({error})")
        return f"<code>{html.escape(tex)}</code>"


def _polished(markup: str) -> str:
    """Mend what Chromium draws worse than TeX does."""
    # XML knows none of HTML's named entities but these three.
    xml = re.sub(r"&(?!lt;|gt;|amp;)[a-zA-Z]+;", lambda name: html.unescape(name[0]), markup)
    formula = ElementTree.fromstring(xml)
    for part in list(formula.iter()):
        # A bracket that may stretch gets the room of its widest form, even where it does not.
        if part.tag == "mrow" and not any(inner.tag in _TALL for inner in part.iter()):
            for bracket in part.findall("mo"):
                if bracket.text in tuple("()[]{}|") and "minsize" not in bracket.attrib:
                    bracket.set("stretchy", "false")
        # So mathml.css takes back the spare room round a parenthesis that does.
        for bracket in part.findall("mo"):
            if bracket.text and bracket.text in _SIDES and bracket.get("stretchy") != "false":
                stacked = any(inner.tag in _STACKED for inner in part.iter())
                tall = stacked and "maxsize" not in bracket.attrib
                bracket.set("class", _SIDES[bracket.text] + (" tall" if tall else ""))
        # These letters lean into a bracket that follows.
        for letter, after in pairwise(part if part.tag in ("mrow", "mtd") else ()):
            if letter.text in tuple("fFHNPTVWY") and "".join(after.itertext()).startswith("("):
                letter.set("class", "leaning")
        # The font's prime is already raised and small.
        if part.tag in ("msup", "msubsup") and part[-1].text in ("′", "″", "‴"):
            base, *below, prime = part
            prime.attrib.update(lspace="0.1em", rspace="0")
            primed = ElementTree.Element("mrow")
            primed[:] = base, prime
            part.tag, part[:] = "msub" if below else "mrow", [primed, *below]
    return ElementTree.tostring(formula, encoding="unicode", short_empty_elements=False)


def inline(tex: str, warn: Warn) -> str:
    formula = mathml(tex, warn)
    characters = re.sub(r"(?s)<annotation.*</annotation>|<[^>]*>", "", formula)
    classes = "math long" if len(html.unescape(characters)) > _LONG else "math"
    return f'<span class="{classes}">{formula}</span>'


def in_outputs(body: str, warn: Warn) -> str:
    """Typeset what fishlib marked for Jupyter's MathJax, and keep punctuation with its formula."""
    body = _MARKED.sub(lambda marked: inline(html.unescape(marked[1]), warn), body)
    return _PUNCTUATED.sub(
        lambda m: f'<span class="unbroken">{m[0]}</span>' if m[1] or m[2] else m[0], body
    )


def stand_ins(markup: str) -> str:
    """A script that typesets the formulas of an output, in a front end that leaves them as TeX."""
    sources = dict.fromkeys(html.unescape(tex) for tex in _MARKED.findall(markup))
    pairs = [(rf"\({tex}\)", mathml(tex, lambda _: None)) for tex in sources]
    # No text of the user's may close the script.
    return (
        _STAND_INS % json.dumps(pairs).replace("</", r"<\/").replace("<!", r"\u003c!")
        if pairs
        else ""
    )
