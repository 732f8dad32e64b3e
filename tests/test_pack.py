"""The teacher's pack: all of the questions, and none of the solutions where students will look."""

import re
import zipfile
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup

from book.glue import ROOT, answers, pack, runner

TEACHERS = (ROOT / "book" / "teachers.md").read_text("utf-8")
TAUGHT = " ".join(re.findall(r"```\{pack\} (.+)", TEACHERS)).split()


def is_solution(cell):
    return "solution" in cell.metadata.get("tags", [])


def read(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def test_each_chapter_with_exercises_is_in_one_class_with_aims_and_a_full_clock():
    chapters = (ROOT / "notebooks").glob("*.py")
    assert sorted(TAUGHT) == sorted(
        p.stem for p in chapters if "# Exercises" in p.read_text("utf-8")
    )
    for plan in TEACHERS.split("### Class ")[1:]:
        starts, ends = zip(*re.findall(r"\| (\d+)–(\d+) \|", plan), strict=True)
        assert (*starts, "90") == ("0", *ends)
        assert "**Aims.**" in plan and "{pack}" in plan


@pytest.mark.parametrize("key", TAUGHT)
def test_a_solution_folds_its_own_outputs(key):
    """JupyterLab drops `outputs_hidden` from a cell that it runs, and so would change the file."""
    for cell in runner.code_cells(runner.read(ROOT / "notebooks" / f"{key}.py")):
        assert "outputs_hidden" not in cell.metadata.get("jupyter", {})
        assert cell.source.startswith("answers.solution()") == is_solution(cell)


@pytest.mark.parametrize("key", TAUGHT)
def test_the_sheets_part_the_questions_from_the_solutions(site, executed, key):
    files = {part: site / name for part, name in pack.files(f"notebooks/{key}").items()}
    parts = ("Handout", "Problem sheet", "Solutions")
    handout, problems, solutions = sheets = [read(files[part]) for part in parts]
    prose = "\n".join(cell.source for cell in executed(key).cells if cell.cell_type == "markdown")
    count = prose.count("### Exercise ")
    boxes = [box for cell in executed(key).cells for box in answers.boxes(cell)]
    assert len(problems.select("h3")) == len(solutions.select("details.solution[open]")) == count
    assert len(problems.select(".answer")) == len(boxes)
    assert "What we learned" in handout.get_text() and "Exercise 1:" not in handout.get_text()

    for_students = handout.get_text() + problems.get_text()
    worked = [p.get_text() for p in solutions.select(".solution p") if len(p.get_text()) > 60]
    assert worked and [text for text in worked if text in for_students] == []
    for sheet in (handout, problems):
        assert sheet.select(".solution, .tag_solution, [data-box], .cell_input") == []
    for sheet in sheets:
        for link in sheet.select("[href]"):
            url = urlsplit(link["href"])
            if not url.scheme:
                assert (site / pack.FOLDER / unquote(url.path)).exists(), link
                assert url.path or sheet.find(id=url.fragment), link

    with zipfile.ZipFile(files["Figures"]) as archive:
        pictures = [archive.read(name) for name in archive.namelist() if not name.endswith(".txt")]
    assert len(pictures) >= len(handout.select("img")) > 0
    assert all(picture.startswith((b"\x89PNG", b"<svg")) for picture in pictures)


@pytest.mark.parametrize("key", TAUGHT)
def test_a_students_notebook_has_all_but_the_solutions_and_keys(site, executed, key):
    student = nbformat.read(site / pack.files(f"notebooks/{key}")["Student's notebook"], 4)
    nbformat.validate(student)
    text = "\n".join(cell.source for cell in student.cells)
    for cell in runner.code_cells(executed(key)):
        assert (cell.source in text) != (is_solution(cell) or answers.is_key(cell))
    assert not re.search(r"Show the solution|answers\.(number|formula|step|solution)\(", text)
    assert not any(map(is_solution, student.cells))
    assert text.count("# Your working.") == text.count("### Exercise ") > 0
