"""What every chapter of the book must have."""

import ast
import re
import sys
import tomllib

import jupytext
import nbformat
import pytest

from book.glue import ROOT, ledger, outputs, runner
from fishlib.audit import compare

PAPERS = ("depensation", "von_bertalanffy", "harvest_strategies", "allee_market")
OURS = (
    "primer",
    "growth_laws",
    "policy",
    "schedules",
    "market_regimes",
    "juveniles",
    "risk",
    "stock_assessment",
)
CHAPTERS = [path.stem for path in ledger.chapters()]


def prose(notebook):
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def source(key):
    return runner.read(ROOT / "notebooks" / f"{key}.py")


@pytest.mark.parametrize("key", PAPERS + OURS)
def test_three_exercises_have_solutions_that_check_themselves(key):
    notebook = source(key)
    titles = re.findall(r"^### Exercise \d+: (.*)", prose(notebook), re.MULTILINE)
    solutions = [c for c in runner.code_cells(notebook) if "solution" in c.metadata.get("tags", [])]
    assert sum("assert" in cell.source for cell in solutions) >= len(titles) >= 3
    assert any("find the slip" in title.lower() for title in titles)
    assert "## Try your own values" in prose(notebook)


@pytest.mark.parametrize("key", PAPERS)
def test_a_paper_has_an_explorer_and_corrected_results(explorers, key):
    assert "## Corrected results" in prose(source(key))
    assert explorers(key)


@pytest.mark.parametrize("key", CHAPTERS)
def test_a_chapter_reads_well_in_jupyter(executed, key):
    text = prose(source(key))
    assert re.findall(r"```\{|:::|\{\w+\}`|^\(\S+\)=$", text, re.MULTILINE) == []
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", text):
        assert (ROOT / "notebooks" / target).is_file()
    plain = [data["text/plain"] for data in outputs.bundles(executed(key)) if len(data) == 1]
    assert [shown for shown in plain if re.search(r"\w\*\w|\*\*|<\w+\.|np\.\w+\(", shown)] == []


@pytest.mark.parametrize("key", CHAPTERS)
def test_each_decimal_in_the_prose_is_an_input_or_a_result(executed, shown, key):
    notebook = executed(key)
    texts = [shown(key)]
    for cell in runner.code_cells(notebook):
        texts += [cell.source, *(output.get("text", "") for output in cell.outputs)]
    known = {float(number) for number in re.findall(r"\d+\.?\d*", "\n".join(texts))}
    text = re.sub(r"(?i)\(http\S+|sections? [\d.]+( (and|to) [\d.]+)?", "", prose(notebook))
    unknown = [
        number
        for number in set(re.findall(r"(?<![\d.])\d+\.\d+", text))
        if not any(
            compare(number, value).verdict == "holds"
            for value in known
            if abs(value - float(number)) < 0.1
        )
    ]
    assert unknown == []


def test_chapters_and_fishlib_import_only_what_fishlib_installs():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    allowed = {re.match(r"(?:python-)?(\w+)", name)[1] for name in project["dependencies"]}
    allowed |= {"fishlib", "math_core", *sys.stdlib_module_names}  # It is installed as math-core.
    allowed |= {"mpmath", "markupsafe"}  # SymPy and Jinja bring these.
    for path in [
        *(ROOT / "fishlib").rglob("*.py"),
        *(ROOT / "notebooks" / f"{key}.py" for key in PAPERS + OURS),
    ]:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                assert {a.name.split(".")[0].lower() for a in node.names} <= allowed, path
            elif isinstance(node, ast.ImportFrom) and not node.level:
                assert node.module.split(".")[0].lower() in allowed, path


@pytest.mark.parametrize("key", CHAPTERS)
def test_opening_and_saving_changes_no_line(key):
    path = ROOT / "notebooks" / f"{key}.py"
    config = jupytext.config.load_jupytext_config(str(path))
    # JupyterLab sends the notebook back as JSON, with the keys of each cell's metadata sorted.
    saved = nbformat.reads(nbformat.writes(jupytext.read(path, config=config)), as_version=4)
    assert jupytext.writes(saved, "py:percent", config=config) == path.read_text("utf-8")


@pytest.mark.parametrize("key", CHAPTERS)
def test_a_cell_is_short_and_shows_what_it_asserts(executed, key):
    cells = runner.code_cells(executed(key))
    assert [cell.source[:60] for cell in cells if cell.source.count("\n") >= 40] == []
    silent = [
        cell.source[:60]
        for cell in cells
        if not cell.outputs
        and not {"hide-input", "remove-input", "remove-cell"} & set(cell.metadata.get("tags", []))
        and isinstance(ast.parse(cell.source).body[-1], ast.Assert)
    ]
    assert silent == []


@pytest.mark.parametrize("key", PAPERS + OURS)
def test_every_displayed_formula_has_a_name_and_the_chapter_a_conclusion(executed, key):
    notebook = executed(key)
    assert [data["text/plain"] for data in outputs.bundles(notebook) if "text/latex" in data] == []
    assert "## What we learned" in prose(notebook)
