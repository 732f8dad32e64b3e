"""The Makefile's environment, the pins, and the choice of fishlib's own tests."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import venv

import numpy as np
import pytest

from tools import environment, library
from tools.environment import ROOT, program


@pytest.fixture
def commands(monkeypatch):
    """What would have been run."""
    seen = []
    monkeypatch.setattr(environment, "run", lambda *command: seen.append(list(map(str, command))))
    return seen


@pytest.fixture
def folder(tmp_path):
    """An environment of this interpreter, with a stand-in for pip."""
    venv.create(tmp_path / "my env", symlinks=os.name != "nt")
    program(tmp_path / "my env", "pip").touch()
    return tmp_path / "my env"


def test_everything_that_is_asked_for_is_pinned():
    asked = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    for path in ROOT.glob("requirements*.in"):
        asked += re.findall(r"^\w.*", path.read_text("utf-8"), re.MULTILINE)

    def names(lines):
        return {re.match(r"[\w.-]+", line)[0].lower().replace("_", "-") for line in lines}

    assert names(asked) - names(environment.pins()) == set(), "run `make pins`"


def test_an_environment_is_replaced_only_when_another_python_is_named(
    folder, commands, monkeypatch
):
    environment.create(folder, switch=True)
    monkeypatch.setattr(environment, "identity", lambda python: os.fsencode(python))
    environment.create(folder)
    assert commands == []
    environment.create(folder, switch=True)
    assert commands == [[sys.executable, "-m", "venv", "--clear", str(folder)]]


def test_an_environment_whose_python_is_gone_is_replaced(folder, commands):
    program(folder, "python").unlink()
    environment.create(folder)
    assert "--clear" in commands[0]


def test_a_folder_of_other_files_is_never_cleared(tmp_path, commands):
    (tmp_path / "thesis.tex").touch()
    with pytest.raises(SystemExit, match="neither empty nor a virtual environment"):
        environment.create(tmp_path, switch=True)
    assert commands == []


def test_packages_are_installed_once_and_again_when_the_pins_change(folder, commands, monkeypatch):
    for name in [*environment.LISTS.values(), "pyproject.toml"]:
        shutil.copy(ROOT / name, folder.parent)
    monkeypatch.setattr(environment, "ROOT", folder.parent)
    for packages in ("book", "book", "all", "book", "all"):
        environment.install(program(folder, "python"), packages)
    (folder.parent / "requirements.txt").write_text("-e .\nnumpy==9\n")
    environment.install(program(folder, "python"), "book")
    lists = [command[-1] for command in commands]
    assert lists == ["requirements-book.in", "requirements.txt", "requirements-book.in"]
    assert (folder / "pins.txt").read_text() == "numpy==9"


def test_the_oldest_dependencies_are_the_bounds_themselves():
    assert library.oldest(["numpy>=2.0", "z3-solver>=5.5,<6"]) == ["numpy==2.0", "z3-solver==5.5"]
    with pytest.raises(SystemExit, match="Give pint a lower bound"):
        library.oldest(["pint"])


def test_without_the_book_its_tests_skip_and_the_librarys_still_fail(tmp_path):
    shutil.copy(ROOT / "tools" / "without_book.py", tmp_path / "conftest.py")
    (tmp_path / "test_site.py").write_text("import a_tool_of_the_book")
    (tmp_path / "test_moved.py").write_text("import fishlib.absent")
    (tmp_path / "test_mixed.py").write_text(
        "def test_chapter(executed): pass\ndef test_right(): pass\ndef test_wrong(): assert 0"
    )
    command = [sys.executable, "-m", "pytest", "-q", "--continue-on-collection-errors"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert re.search("1 failed, 1 passed, 2 skipped, .*1 error", done.stdout), done.stdout


def test_a_numerical_warning_fails_a_test():
    with pytest.raises(RuntimeWarning, match="overflow"):
        np.exp(1000.0)


def test_a_program_is_found_where_each_system_keeps_it():
    assert program(ROOT, "python", "nt") == ROOT / "Scripts" / "python.exe"
    assert program(ROOT, "python", "posix") == ROOT / "bin" / "python"


def test_nothing_imports_a_module_that_windows_lacks():
    lacking = re.compile(r"^\s*(import|from) (fcntl|grp|pty|pwd|resource|termios)\b", re.MULTILINE)
    folders = ("benchmarks", "book", "fishlib", "notebooks", "tests", "tools")
    files = [ROOT / "conftest.py", *(p for name in folders for p in (ROOT / name).rglob("*.py"))]
    assert [path for path in files if lacking.search(path.read_text("utf-8"))] == []
