"""Typeset the book's mathematics when it is built. A formula that does not convert fails it."""

import html
import re

from docutils import nodes
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from fishlib.display import _mathml

logger = logging.getLogger(__name__)

_TAG = re.compile(r"\\tag\{([^{}]+)\}")


def _warn(page: str) -> _mathml.Warn:
    return lambda message: logger.warning("%s", message, location=page)


def inline(tex: str, page: str) -> str:
    return _mathml.inline(tex, _warn(page))


def displayed(tex: str, page: str) -> str:
    """A formula on its own line. `\\tag{3}` numbers it (3), with the anchor `equation-3`."""
    typeset = _mathml.mathml(_TAG.sub("", tex, count=1), _warn(page), display=True)
    formula = f'<div class="math">{typeset}</div>'
    if not (tag := _TAG.search(tex)):
        return formula
    name = html.escape(tag[1].strip())
    number = f'<a class="equation-tag" href="#equation-{name}">({name})</a>'
    return f'<div class="numbered" id="equation-{name}">{formula}{number}</div>'


def in_outputs(body: str, page: str) -> str:
    return _mathml.in_outputs(body, _warn(page))


def visit(writer: HTML5Translator, node: nodes.math | nodes.math_block) -> None:
    """Sphinx's renderer, for the mathematics in Markdown and in SymPy's own outputs."""
    typeset = inline if isinstance(node, nodes.math) else displayed
    writer.body += [f'<span id="{name}"></span>' for name in node["ids"]]
    writer.body.append(typeset(node.astext(), writer.builder.current_docname))
    raise nodes.SkipNode
