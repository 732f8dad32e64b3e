"""Plain text for a BibTeX field, written so that pdfLaTeX prints it with no package."""

import re
import unicodedata

_WORDS = {
    "\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum", "{": "textbraceleft",
    "}": "textbraceright", "<": "textless", ">": "textgreater", "|": "textbar", "…": "dots",
}  # fmt: skip
_SIGNS = {
    "−": "-", "×": r"\times", "·": r"\cdot", "±": r"\pm", "∓": r"\mp", "≤": r"\le", "≥": r"\ge",
    "≠": r"\ne", "≈": r"\approx", "→": r"\to", "∞": r"\infty", "√": r"\surd", "∂": r"\partial",
    "∫": r"\int", "∈": r"\in", "′": "'", "″": "''", "λ": r"\lambda", "Λ": r"\Lambda",
}  # fmt: skip
_PUNCTUATION = {"“": "``", "”": "''", "‘": "`", "’": "'", "–": "--", "—": "---", "\u00a0": "~"}
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
# TeX has no command for a Greek letter that looks like a Latin one.
_GREEK = "αβγδεζηθικμνξπρστυφχψωΓΔΘΞΠΣΥΦΨΩ"
_TOKEN = re.compile(
    r"(?P<raised>[⁻⁺⁰¹²³⁴-⁹]+)|(?P<lowered>[₋₊₀-₉]+)|(?P<hyphen>-(?=-))|.[\u0300-\u036f]?", re.S
)


def text(plain: str) -> str:
    """A letter of another script is left as it is, for an engine that has the font."""
    straightened = re.sub(r'"([^"]*)"', r"“\1”", unicodedata.normalize("NFC", plain))
    return _TOKEN.sub(_command, straightened)


def address(url: str) -> str:
    """An address that keeps every character, and may break after a slash. cite.js has this too."""
    kept = re.sub(r"[\\{}~^#$%&_]", lambda sign: rf"\symbol{{{ord(sign[0])}}}", url)
    unjoined = re.sub(r"-(?=-)", "-{}", kept)
    return r"\texttt{" + re.sub(r"/(?!/)|(?=\\symbol\{35)", r"\g<0>\\allowbreak{}", unjoined) + "}"


def _command(token: re.Match[str]) -> str:
    sign = token[0]
    if token["raised"] or token["lowered"]:
        digits = unicodedata.normalize("NFKC", sign).replace("−", "-")
        return f"${{}}{'^' if token['raised'] else '_'}{{{digits}}}$"
    if token["hyphen"]:
        return "-{}"
    if sign in "#$%&_":
        return "\\" + sign
    if sign in _WORDS:
        return f"\\{_WORDS[sign]}{{}}"
    if sign in _SIGNS:
        return f"${{{_SIGNS[sign]}}}$"
    if sign in _GREEK:
        name = unicodedata.name(sign).split()[-1]
        return f"${{\\{name.capitalize() if sign.isupper() else name.lower()}}}$"
    letter, *marks = list(unicodedata.normalize("NFD", sign))
    if len(marks) == 1 and marks[0] in _ACCENTS:
        return f"{{\\{_ACCENTS[marks[0]]}{{{text(letter)}}}}}"
    return _PUNCTUATION.get(sign, sign)
