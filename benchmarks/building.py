"""The build by the clock: from clean, again after an edit, and beside jupytext's own runner."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.measure import REPEATS, Row, duration, versus
from book.glue import ROOT, ledger, runner


def timed(*arguments: str | Path, root: Path = ROOT) -> float:
    """Run this Python in the project at `root`, and return the seconds that it took."""
    variables = os.environ | runner.kernel_variables() | {"PYTHONPATH": str(root)}
    command, began = [sys.executable, *map(str, arguments)], time.perf_counter()
    done = subprocess.run(command, cwd=root, env=variables, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return time.perf_counter() - began


def build(*options: str | Path, root: Path = ROOT) -> float:
    """What `make book` runs."""
    return timed("-m", "book.glue", *options, root=root)


def execute(path: Path) -> float:
    return timed("-m", "jupytext", "--execute", "--to", "ipynb", "--output", "-", path)


def rebuilding() -> list[Row]:
    """In a copy of the project, whose longest chapter gains a word at each turn."""
    longest = max(ledger.chapters(), key=lambda path: path.stat().st_size)
    with tempfile.TemporaryDirectory() as scratch:
        unwanted = shutil.ignore_patterns(".*", "_build", "__pycache__", "dist", "venv")
        root = Path(shutil.copytree(ROOT, Path(scratch, "project"), ignore=unwanted))
        chapter = root / longest.relative_to(ROOT)
        clean, same, edited = build(root=root), [], []
        for turn in range(3):
            same.append(build(root=root))
            with chapter.open("a", encoding="utf-8") as file:
                file.write(f"\n# %% [markdown]\n# Word{turn}.\n")
            edited.append(build(root=root))
    again = {"with nothing changed": same, f"after a word of prose in `{longest.name}`": edited}
    return [
        Row("`make book` from clean", "the clock", duration(clean), "every check passes"),
        *(
            Row(f"`make book` {when}", "a clean build", versus(statistics.median(times), clean))
            for when, times in again.items()
        ),
    ]


def running() -> list[Row]:
    shutil.rmtree(runner.CACHE, ignore_errors=True)
    paths, began = ledger.chapters(), time.perf_counter()
    runner.run(paths, report=lambda _: None)
    ours = time.perf_counter() - began

    paths, began = sorted(paths, key=lambda path: -path.stat().st_size), time.perf_counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        each = dict(zip((path.name for path in paths), pool.map(execute, paths), strict=True))
    theirs = time.perf_counter() - began
    passes = "every check passes"
    return [
        Row(
            job=f"Running all notebooks, on {os.cpu_count()} cores",
            beside="`jupytext --execute`, one process a core",
            measured=versus(ours, theirs),
            accuracy=passes,
        ),
        *(Row(f"`{name}`", "the clock", duration(each[name]), passes) for name in sorted(each)),
    ]


def importing() -> list[Row]:
    """Each in a new process, in turns. The libraries are the least that a check needs."""
    codes = "import fishlib.audit", "import sympy, z3, flint"
    turns = [[timed("-c", code) for code in codes] for _ in range(REPEATS)]
    ours, theirs = map(statistics.median, zip(*turns, strict=True))
    return [Row(f"`{codes[0]}`", "importing SymPy, Z3 and Arb", versus(ours, theirs))]


def rows() -> list[Row]:
    return [*rebuilding(), *running()]
