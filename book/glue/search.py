"""What the search page holds: every finding, and each page's prose for excerpts.

It is in the page itself, because one opened from file:// may fetch nothing.
"""

import html
import re
from collections.abc import Mapping

from fishlib.audit import _render

from . import ledger, markup, maths

_NOT_PROSE = re.compile(
    r"(?s)<(h1|pre|samp|script|style|annotation|noscript)\b.*?</\1>"
    r'|<summary aria-label.*?</summary>|<a class="headerlink".*?</a>'
    r'|<div class="chapter-download.*?</div>'
)
_BLOCK_END = re.compile(r"</(?:p|h\d|li|t[dh]|d[td]|div|summary|figcaption)>")


def section(papers: list[ledger.Paper], bodies: Mapping[str, str]) -> str:
    texts = {f"{page}.html": _prose(body) for page, body in sorted(bodies.items())}
    found = markup.render("found", "search", papers=papers, texts=texts, shown=_render)
    return maths.in_outputs(found, "search")


def _prose(body: str) -> list[str]:
    """The page's paragraphs, as plain text."""
    blocks = _BLOCK_END.split(_NOT_PROSE.sub("", body))
    texts = (" ".join(html.unescape(re.sub(r"<[^>]*>", "", block)).split()) for block in blocks)
    return [text for text in texts if text]
