"""The folds of a chapter, and the names by which it uses the glossary's terms."""

import re

import jupytext
import pytest
from nbformat import from_dict
from sphinx.errors import SphinxError

from book.glue import folds, glossary, outputs


def cells(text):
    return jupytext.reads(text, fmt="py:percent").cells


def test_each_run_of_working_is_one_fold_that_counts_its_checks():
    chapter = cells("""# %% [markdown] tags=["working"] summary="If <b> is $b$"
# One

# %% tags=["working"]
two

# %% tags=["working"] summary="Next"
# three
3

# %% [markdown]
# Four

# %% tags=["working"]
five
""")
    found = [{"id": "a", "verdict": "holds"}, {"id": "b", "verdict": "fails"}]
    chapter[1].outputs = from_dict([{"data": {outputs.MIME: {"findings": found}}}])
    sources = [cell.source for cell in folds.working(chapter, "page")]
    assert "If &lt;b&gt; is" in sources[0] and r"\(b\)" in sources[0]
    assert "2 checks, 1 fails" in sources[0] and "check" not in sources[4]
    shape = [re.sub(r"<details.*", "[", text).replace("</details>", "]") for text in sources]
    assert shape == ["[", "One", "two", "]", "[", "# three\n3", "]", "Four", "[", "five", "]"]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ('tags=["working"]\n# ### A step', "the heading 'A step'"),
        ('tags=["working", "solution"]\n# Words', "both `working` and `solution`"),
        ('tags=["working"] summary="It costs $5"\n# Words', r"a \$ has no partner"),
    ],
)
def test_working_that_cannot_be_folded_is_refused(cell, message):
    with pytest.raises(SphinxError, match=f"page: .*{message}"):
        list(folds.working(cells(f"# %% [markdown] {cell}\n"), "page"))


@pytest.mark.parametrize(
    ("term", "text", "found"),
    [
        ("Maximum economic yield (MEY)", "the MEY, or maximum economic\nyield", 2),
        ("Equilibrium, or steady state", "Equilibria and steady states", 2),
        ("Open access", "an open-access fleet", 1),
        ("Bellman's equation", "Bellman’s equation", 1),
        ("Lyapunov coefficient, first", "the first Lyapunov coefficient", 1),
        ("Trace", "To trace it, take the trace", 1),
    ],
)
def test_a_term_is_known_in_each_of_its_forms(term, text, found):
    assert len(re.findall("|".join(map(glossary._pattern, glossary.names(term))), text)) == found
