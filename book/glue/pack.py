"""The teacher's pack: what a class needs from one chapter, cut from the chapter itself.

The sheets are cut from the chapter's finished page, and the student's notebook from its run.
"""

import base64
import copy
import itertools
import posixpath
import re
import zipfile
from pathlib import Path
from urllib.parse import urlsplit

from bs4 import BeautifulSoup, Tag
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from . import answers, downloads, markup, maths
from .outputs import MIME
from .publishing import Home

FOLDER = "teaching"  # As deep in the site as the chapters, so that their links upward still hold.

_BULKY = re.compile(r"<math\b.*?</math>|<pre>.*?</pre>", re.DOTALL)
_ROOM = "# Your working."
_ONLY_ON_SCREEN = (
    "script, .headerlink, .d-print-none, .cell_input, details.hide, section[id^=try-your-own]"
)


def files(page: str) -> dict[str, str]:
    """The path in the site of each part of a chapter's pack."""
    stem = f"{FOLDER}/{posixpath.basename(page)}"
    return {
        "Handout": f"{stem}-handout.html",
        "Problem sheet": f"{stem}-problems.html",
        "Solutions": f"{stem}-solutions.html",
        "Student's notebook": f"{stem}-student.ipynb",
        "Figures": f"{stem}-figures.zip",
    }


def write(site: Path, page: str, body: str, notebook: NotebookNode, home: Home) -> None:
    """Write the pack of a chapter that has exercises. `body` is the HTML of its page."""
    if 'id="exercises"' not in body:
        return
    paths = {part: site / name for part, name in files(page).items()}
    (site / FOLDER).mkdir(exist_ok=True)
    # Formulas and code hold most of a page's tags, and need no cutting, so they are not parsed.
    unparsed = _BULKY.findall(body)
    numbers = itertools.count()
    chapter = BeautifulSoup(_BULKY.sub(lambda _: f"<!--#{next(numbers)}-->", body), "html.parser")
    _write_figures(chapter, paths["Figures"])
    downloads.write_notebook(paths["Student's notebook"], page, for_students(notebook), home)

    _blank_boxes(chapter, notebook, page)
    _remove(chapter, _ONLY_ON_SCREEN)
    _remove(chapter, "details.working, div.cell:not(:has(.cell_output))")
    title = chapter.select("h1")[0].extract().get_text()
    problems = chapter.select("section#exercises")[0].extract()
    _remove(problems, "h2")
    solutions = copy.copy(problems)
    _remove(solutions, ".answer-blank")
    for solution in solutions.select("details.solution"):
        solution["open"] = ""
    _remove(problems, "details.solution")

    head = (site / f"{page}.html").read_text("utf-8").partition("</head>")[0]
    styles = BeautifulSoup(head, "html.parser").select("link[rel=stylesheet]")
    for part, sheet in {
        "Handout": chapter,
        "Problem sheet": problems,
        "Solutions": solutions,
    }.items():
        _link_to_chapter(sheet, page)
        html = markup.render(
            "sheet",
            f"{FOLDER}/sheet",
            part=part,
            title=title,
            chapter=page,
            styles=[style["href"] for style in styles],
            content=re.sub(r"<!--#(\d+)-->", lambda mark: unparsed[int(mark[1])], str(sheet)),
        )
        paths[part].write_text(html, encoding="utf-8")


def for_students(notebook: NotebookNode) -> NotebookNode:
    """A copy with an empty cell for each solution, which can still check an answer."""
    cells: list[NotebookNode] = []
    for cell in notebook.cells:
        if answers.is_key(cell):
            cells.append(_questions(cell))
        elif "solution" not in cell.metadata.get("tags", []):
            cells.append(cell)
        elif cells[-1].source != _ROOM:
            cells.append(new_code_cell(_ROOM))
    return NotebookNode(notebook | {"cells": cells})


def _questions(key: NotebookNode) -> NotebookNode:
    """A key's cell without its code or data. Its questions show before it is run."""
    cell = new_code_cell(answers.student_source(key), outputs=copy.deepcopy(key.outputs))
    for output in cell.outputs:
        del output.data[MIME]
    return cell


def _blank_boxes(chapter: Tag, notebook: NotebookNode, page: str) -> None:
    """A live box carries its key and hints. A sheet gets only the question."""
    live = chapter.select("div.cell_output:has(form.answer)")
    for place, cell in zip(live, filter(answers.is_key, notebook.cells), strict=True):
        place.clear()
        place.append(BeautifulSoup(maths.in_outputs(answers.on_paper(cell), page), "html.parser"))


def _remove(tree: Tag, selector: str) -> None:
    for unwanted in tree.select(selector):
        unwanted.extract()


def _link_to_chapter(sheet: Tag, page: str) -> None:
    """Send each link to where it led from the chapter, unless its target is on the sheet."""
    anchors = {f"#{tag['id']}" for tag in sheet.select("[id]")}
    for link in sheet.select("a[href]"):
        address = str(link["href"])
        if address.startswith("#") and address not in anchors:
            link["href"] = f"../{page}.html{address}"
        elif not (address.startswith(("#", "../")) or urlsplit(address).scheme):
            link["href"] = f"../{posixpath.dirname(page)}/{address}"


def _write_figures(chapter: Tag, path: Path) -> None:
    """Each picture outside the solutions, numbered in the chapter's order, and their captions."""
    pictures, captions = {}, []
    for number, image in enumerate(chapter.select("img[src^='data:']:not(.solution *)"), 1):
        kind, _, content = str(image["src"]).removeprefix("data:image/").partition(";base64,")
        frame = image.find_parent("figure")
        name = str(frame["id"]).removeprefix("figure-") if frame else "explorer"
        file = re.sub(r"[^\w.-]", "-", f"{number:02}-{name}.{kind.removesuffix('+xml')}")
        pictures[file] = base64.b64decode(content)
        captions.append(f"{file}: {image['alt']}\n")
    with zipfile.ZipFile(path, "w") as archive:
        for file, data in {**pictures, "descriptions.txt": "".join(captions).encode()}.items():
            archive.writestr(zipfile.ZipInfo(file), data)  # With no date, so that builds agree.
