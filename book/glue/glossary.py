"""Give each term of the glossary an anchor, and link a chapter's first use of it there."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

PAGE = "book/glossary"

# Raw HTML that opens or closes a fold, where a link would be missed, or what cannot hold a link.
_ENCLOSURE = re.compile(r"<(/?)(?:details|a|button|label)[\s>]")
_ALSO_VERBS = ("Cycle", "Focus", "Fold", "Index", "Shock", "Trace")
_UNLINKED = (nodes.block_quote, nodes.reference, nodes.literal, nodes.math, nodes.raw)


def names(term: str) -> list[str]:
    """What a chapter may call a term. "Maximum economic yield (MEY)" has two names."""
    words = re.sub(r", first$", "", term)
    return [name for name in re.split(r",? or | and | ?[()]", words) if name]


def anchor_terms(app: Sphinx, tree: nodes.document) -> None:
    if app.env.docname != PAGE:
        return
    anchors = app.env.metadata[PAGE]["terms"] = {}
    for term in tree.findall(nodes.term):
        called = names(term.astext())
        anchor = "term-" + nodes.make_id(called[0].replace("'", "").replace("’", ""))
        term["ids"].append(anchor)
        anchors.update(dict.fromkeys(called, anchor))


def _pattern(name: str) -> str:
    """An abbreviation is matched as it is written. Other words may be hyphenated, or plural."""
    if name.isupper():
        return re.escape(name)
    words = r"(?:\s+|-)".join(map(re.escape, re.split(r"[ -]", name)))
    words = re.sub("['’]", "['’]", re.sub("um$", "(?:um|a)", words))
    not_a_verb = r"(?<!\bto\s)" if name in _ALSO_VERBS else ""
    return f"(?i:{not_a_verb}{words}s?)"


class LinkTerms(SphinxPostTransform):
    """In the glossary itself, link the terms that a definition refers to with "See"."""

    default_priority = 100  # After the page's own links are made.

    def run(self, **options: Any) -> None:
        here = self.env.docname
        anchors = self.env.metadata.get(PAGE, {}).get("terms")
        if not anchors or not (here == PAGE or here.startswith("notebooks/")):
            return
        # Longest first, so that "break-even stock" is not taken for "stock".
        called = sorted(anchors, key=len, reverse=True)
        choices = "|".join(f"({_pattern(name)})" for name in called)
        before = r"(?<=See )" if here == PAGE else r"(?<![\w-])"
        uses = re.compile(rf"{before}(?:{choices})(?![\w-])")
        address = self.app.builder.get_relative_uri(here, PAGE)
        linked = set()
        _join_lines(self.document)
        for text in list(_open_prose(self.document)):
            words, pieces, done = str(text), [], 0
            for use in uses.finditer(words):
                anchor = anchors[called[(use.lastindex or 0) - 1]]
                if here == PAGE or anchor not in linked:
                    linked.add(anchor)
                    link = nodes.reference("", use[0], internal=True, classes=["term"])
                    link["refuri"] = f"{address}#{anchor}"
                    pieces += [nodes.Text(words[done : use.start()]), link]
                    done = use.end()
            if pieces:
                _replace(text, [*pieces, nodes.Text(words[done:])])


def _join_lines(tree: nodes.document) -> None:
    """MyST gives each line of the source a text of its own, and a term may span two."""
    for element in list(tree.findall(nodes.TextElement)):
        joined: list[nodes.Node] = []
        for is_text, run in groupby(element.children, lambda child: isinstance(child, nodes.Text)):
            children = list(run)
            joined += [nodes.Text("".join(map(str, children)))] if is_text else children
        element[:] = joined


def _replace(text: nodes.Text, pieces: list[nodes.Node]) -> None:
    # A text equals any other with the same words, so `Element.replace` may find the wrong one.
    place = next(number for number, child in enumerate(text.parent) if child is text)
    text.parent[place : place + 1] = pieces


def _open_prose(tree: nodes.document) -> Iterator[nodes.Text]:
    """The text of each paragraph that is in plain view, but for links, code and mathematics."""
    depth = 0
    for node in tree.findall(lambda node: isinstance(node, nodes.raw | nodes.Text)):
        if isinstance(node, nodes.raw):
            depth += sum(-1 if closes else 1 for closes in _ENCLOSURE.findall(node.astext()))
        elif isinstance(node, nodes.Text) and depth == 0:
            around = list(_ancestors(node))
            in_paragraph = any(isinstance(parent, nodes.paragraph) for parent in around)
            if in_paragraph and not any(isinstance(parent, _UNLINKED) for parent in around):
                yield node


def _ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    while (node := node.parent) is not None:
        yield node


def register(app: Sphinx) -> None:
    app.connect("doctree-read", anchor_terms, priority=600)  # After the page's metadata is read.
    app.add_post_transform(LinkTerms)
