"""fishlib away from the checkout: from the site's wheel, and from a git URL."""

import re
import subprocess

import nbformat
import pytest
from project import python

from book.glue import ROOT, downloads, ledger

PIP = ("-m", "pip", "install", "--no-deps", "--no-index", "--no-build-isolation", "--target")


@pytest.fixture
def empty(tmp_path):
    (tmp_path / "empty").mkdir()
    return tmp_path / "empty"


def install(source, folder):
    target = folder.parent / "installed"
    python(*PIP, target, source, cwd=folder, path="").check()
    assert sorted(path.name.split("-")[0] for path in target.iterdir()) == ["fishlib", "fishlib"]
    assert (target / "fishlib" / "py.typed").is_file()
    where = python("-c", "import fishlib; print(fishlib.__file__)", cwd=folder, path=target)
    assert str(target) in where.log
    return target


def run_the_readme_example(folder, target):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    printed = python("-c", example, cwd=folder, path=target).check().log.splitlines()
    assert printed == re.findall(r"^print\(.*\)  # (.*)", example, re.MULTILINE)


def test_the_wheel_runs_the_readme_and_a_downloaded_chapter(site, empty):
    (wheel,) = (site / "downloads").glob("*.whl")
    target = install(wheel, empty)
    run_the_readme_example(empty, target)
    (empty / "chapter.ipynb").write_bytes((site / "notebooks" / "depensation.ipynb").read_bytes())
    command = "from nbclient.cli import main; main()"
    python("-c", command, "chapter.ipynb", cwd=empty, path=target).check()
    assert [path.name for path in empty.iterdir()] == ["chapter.ipynb"]


def test_a_git_url_installs(scratch, empty):
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        subprocess.run([*git, *command], cwd=scratch.root, check=True, capture_output=True)
    run_the_readme_example(empty, install(f"git+{scratch.root.as_uri()}", empty))


@pytest.mark.parametrize("key", [path.stem for path in ledger.chapters()])
def test_each_download_is_a_notebook_that_stands_alone(site, key):
    notebook = nbformat.read(site / "notebooks" / f"{key}.ipynb", as_version=4)
    nbformat.validate(notebook)
    assert "pip install" in notebook.cells[0].source
    assert not any(re.search(r"\]\([\w./-]+\.(py|md)", cell.source) for cell in notebook.cells)


@pytest.fixture
def first_cell(site, empty):
    """Run a download's first cell where there is no fishlib, and a stand-in for pip."""
    (empty / "pip.py").write_text("import sys; sys.exit(f'refused {sys.argv[-1]}')")
    cell = nbformat.read(site / "notebooks" / "primer.ipynb", as_version=4).cells[1].source

    def run(*sites):
        code = cell.replace("SITES = []", f"SITES = {sites!r}")
        return python("-S", "-c", code, cwd=empty, path="")

    return run


def test_a_chapter_asks_for_the_wheel_by_address_and_says_what_to_do_if_that_fails(
    first_cell, empty
):
    wheel = downloads.wheel_name()
    nowhere = first_cell()
    assert nowhere.status and f"Download {wheel} by the link" in nowhere.log
    assert "refused" not in nowhere.log and "Traceback" not in nowhere.log
    (empty / wheel).touch()
    tried = re.findall(r"refused (.*)", first_cell("file:///a%20copy", "file:///b").log)
    assert tried == [wheel, f"file:///a%20copy/downloads/{wheel}", f"file:///b/downloads/{wheel}"]


def test_a_chapter_replaces_only_a_fishlib_that_is_older_than_itself(first_cell, empty):
    (empty / "fishlib.py").touch()
    (empty / "fishlib-0.dist-info").mkdir()
    for version, replaced in [("1.0.0", True), ("1.1.0", False), ("10.0", False)]:
        (empty / "fishlib-0.dist-info" / "METADATA").write_text(f"Version: {version}\n")
        assert ("refused" in first_cell("file:///site").log) == replaced
