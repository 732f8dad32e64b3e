"""Links to equations, checks and figures, whose anchors are in HTML that MyST cannot see."""

import html
import posixpath
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import unquote

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from fishlib.display import Tex

from . import references

logger = logging.getLogger(__name__)

_KINDS = ("equation-", "check-", "figure-", "term-")
_ID = re.compile(r'<\w[^<>]*?\sid="([^"]*)"')
_LINK = re.compile(r'<a\s[^<>]*?href="(?:([^":#]*)\.html)?#([^"]+)"')


class TrustLinks(SphinxPostTransform):
    """Write such links as they stand. `faults` judges them once the pages exist."""

    default_priority = 8  # Before MyST's resolver.

    def run(self, **options: Any) -> None:
        here = self.env.docname
        for node in list(self.document.findall(pending_xref)):
            if node["reftype"] != "myst":
                continue
            page, anchor = here, node["reftarget"]
            if node["refdomain"] == "doc":
                page, anchor = node["reftarget"], node["reftargetid"] or ""
            headings = self.env.metadata.get(page, {}).get("myst_slugs", {})
            unseen = anchor.startswith(_KINDS) or (page == references.PAGE and anchor != "")
            if unseen and page in self.env.all_docs and anchor not in headings:
                url = f"{self.app.builder.get_relative_uri(here, page)}#{anchor}"
                if anchor.startswith("check-") and not node[0].children:
                    logger.warning("The link to #%s needs words.", anchor, location=node)
                words = node[0].children or [nodes.Text(anchor.replace("-", " ", 1))]
                node.replace_self(nodes.reference("", "", *words, internal=True, refuri=url))


class NameFormulaLinks(SphinxPostTransform):
    """A screen reader finds no name for a link that holds only a formula, so give it a title."""

    default_priority = 100  # After the links are made.

    def run(self, **options: Any) -> None:
        for link in self.document.findall(nodes.reference):
            formulas = [formula.astext() for formula in link.findall(nodes.math)]
            if formulas == [link.astext()]:
                link["reftitle"] = Tex(f"${link.astext()}$").plain


def faults(bodies: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Each page that repeats an id or links to a missing one, with what is wrong."""
    ids = {page: Counter(map(html.unescape, _ID.findall(body))) for page, body in bodies.items()}
    for page, body in bodies.items():
        for name, times in ids[page].items():
            if times > 1:
                yield page, f"{times} elements have the id {name!r}."
        for path, fragment in dict.fromkeys(_LINK.findall(body)):
            target = posixpath.normpath(f"{posixpath.dirname(page)}/{path}") if path else page
            anchor = unquote(html.unescape(fragment))
            if target in ids and anchor not in ids[target]:
                yield page, f"A link leads to #{anchor}, which {target} does not have."
