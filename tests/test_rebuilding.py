"""A rebuild does little, and gives the very files that a clean build gives."""

import json
import os
import re
import shutil

import pytest
from project import Project

TOC = """format: jb-book
root: book/index
chapters:
  - file: notebooks/small
  - file: book/glossary
  - file: book/other
"""
CHAPTER = """# %% [markdown]
# # A small chapter
#
# A zebra pays rent on a fixed
# quota.
#
# $$ x = 1 \\tag{1} $$

# %%
print("the answer is", 6 * 7)
"""
PAGES = {
    "_toc.yml": TOC,
    "notebooks/small.py": CHAPTER,
    "book/index.md": "# Front\n\n[One](../notebooks/small.py#equation-1), and [](other.md#part).\n",
    "book/glossary.md": "# Glossary\n\nRent\n: Revenue less cost.\n",
    "book/other.md": """# Other

## Part

[Two](../notebooks/small.py#equation-1).

```{py:function} catch(effort)
```

```{include} ../tests/words.txt
```
""",
    "tests/words.txt": "Included words.\n",
}
SITE = "_build/html"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """A small book. Each test leaves it built and sound, for the next to build upon."""
    book = Project.copy(tmp_path_factory.mktemp("rebuilt") / "project")
    for name, text in PAGES.items():
        book.write(name, text)
    book.build().check()
    return book


def pages_read(run):
    plain = re.sub(r"\x1b\[[\d;]*m", "", run.log)
    return set(re.findall(r"reading sources\.\.\. \[ *\d+%\] (\S+)", plain))


def files(site):
    paths = (path for path in site.rglob("*") if path.is_file() and path.name != ".buildinfo")
    return {path.relative_to(site).as_posix(): path.read_bytes() for path in paths}


def test_only_changed_prose_is_read_and_all_that_shows_it_is_written(book):
    assert pages_read(book.build().check()) == set()

    book.edit("notebooks/small.py", "zebra", "walrus")
    os.utime(book.root / "notebooks/small.py", (1e9, 1e9))  # As a backup would be restored.
    book.write("tests/words.txt", "Other words.\n")
    run = book.build().check()
    assert pages_read(run) == {"notebooks/small", "book/other"} and "ran small.py" not in run.log
    for name in ("notebooks/small.html", "notebooks/small.ipynb", "search.html", "searchindex.js"):
        assert "walru" in book.read(f"{SITE}/{name}") and "zebra" not in book.read(f"{SITE}/{name}")

    book.append("book/glossary.md", "\nFixed quota\n: A fixed catch.\n")
    assert pages_read(book.build().check()) == {"book/glossary"}
    assert "glossary.html#term-fixed-quota" in book.read(f"{SITE}/notebooks/small.html")


def test_a_fault_fails_every_build_and_once_mended_the_site_is_as_if_clean(book, tmp_path):
    book.edit("notebooks/small.py", r"x = 1 \tag{1}", r"\nonsense \tag{2}")
    for _ in range(2):
        run = book.build()
        assert run.status != 0 and r"Cannot typeset \nonsense" in run.log
        assert re.search(r"other.md: WARNING: A link leads to #equation-1", run.log)
    book.edit("notebooks/small.py", r"\nonsense \tag{2}", r"x = 2 \tag{1}")
    book.edit("book/glossary.md", "# Glossary", "# Terms")  # Every page's sidebar has this.
    book.build().check()

    book.build("--path-output", tmp_path).check()
    rebuilt, clean = files(book.root / SITE), files(tmp_path / SITE)
    assert [name for name in rebuilt | clean if rebuilt.get(name) != clean.get(name)] == []


def test_a_removed_page_a_new_result_and_a_damaged_site_leave_nothing_stale(book):
    book.edit("_toc.yml", "  - file: book/glossary\n", "")
    book.edit("notebooks/small.py", "6 * 7", "6 * 8")
    book.build().check()
    assert not (book.root / SITE / "book" / "glossary.html").exists()
    chapter = book.read(f"{SITE}/notebooks/small.html")
    assert "the answer is 48" in chapter and "glossary" not in chapter

    sound = files(book.root / SITE)
    book.write(f"{SITE}/downloads/stray.pdf", "")
    (book.root / SITE / "_static" / "vega.js").unlink()
    book.build().check()
    assert files(book.root / SITE) == sound


DIGESTS = """
import json, sys
from book.glue import ROOT, rebuilding
found = {}
for name in sys.argv[1:]:
    before = rebuilding.machinery(["book/index"])
    with open(ROOT / name, "a") as file:
        file.write(" ")
    found[name] = rebuilding.machinery(["book/index"]) != before
print(json.dumps(found))
"""


def test_any_file_but_a_page_starts_the_build_afresh(book, tmp_path):
    copy = Project(shutil.copytree(book.root, tmp_path / "copy"))
    names = """_config.yml _toc.yml pyproject.toml fishlib/growth.py fishlib/display/outputs.css
        notebooks/catches.csv book/ledger/depensation.json book/rechecked.json book/references.bib
        book/glue/search.py book/glue/templates/found.html book/theme/layout.html
        book/static/book.js book/static/book.css""".split()  # noqa: SIM905
    changed = json.loads(copy.run(DIGESTS, *names, "book/index.md").check().log)
    assert changed == dict.fromkeys(names, True) | {"book/index.md": False}
