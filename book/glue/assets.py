"""The scripts of the site. A page gets only those that it uses."""

import re

# What marks a need in a page's HTML, and the scripts that meet it, in order.
_SCRIPTS = {
    'class="cell_input': ("code.js",),
    r"<a [^>]* download\b": ("download.js",),
    'class="answer"': ("formula.js", "marking.js", "answers.js"),
    'class="explorer"': ("explorer.js",),
    'id="findings-filter"': ("places.js", "filter.js"),
    'id="page-texts"': ("places.js", "spelling.js", "search.js"),
    "</samp><button": ("cite.js",),
}


def scripts_for(body: str) -> list[str]:
    return [name for mark, names in _SCRIPTS.items() if re.search(mark, body) for name in names]
