"""Run notebooks on every core, and cache their outputs.

A run is reused only while the notebook's code cells, the data files beside it, all of fishlib
and every installed package are unchanged. Prose is not part of the key.
"""

import hashlib
import json
import os
import re
import site
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from . import ROOT

CACHE = ROOT / "_build" / "runs"
CELL_TIMEOUT = 600


class NotebookError(Exception):
    """A notebook did not run to its end, or gave outputs that the book cannot use."""


def read(path: Path) -> NotebookNode:
    """Read a py:percent file as a notebook without outputs."""
    return jupytext.read(path, fmt="py:percent")


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def kernel_variables() -> dict[str, str]:
    """Environment variables that give a kernel this checkout's fishlib and one thread."""
    threads = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
    search_path = filter(None, [str(ROOT), os.environ.get("PYTHONPATH")])
    return dict.fromkeys(threads, "1") | {"PYTHONPATH": os.pathsep.join(search_path)}


@contextmanager
def kernel_settings() -> Iterator[tuple[dict[str, Any], dict[str, str]]]:
    """Options for a kernel's manager, and an environment without the user's settings."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        variables = os.environ | kernel_variables() | {"IPYTHONDIR": scratch}
        variables.pop("MPLBACKEND", None)
        # SymPy makes so many small objects that Python would search for garbage too often.
        (startup := Path(scratch, "profile_default", "startup")).mkdir(parents=True)
        (startup / "garbage.py").write_text("__import__('gc').set_threshold(100_000)")
        # Kernels that start together can race for a TCP port.
        ipc = {"transport": "ipc", "ip": os.path.join(scratch, "kernel")}
        yield ipc if os.name == "posix" else {}, variables


def run(paths: Iterable[Path], report: Callable[[str], object] = print) -> dict[Path, NotebookNode]:
    """Return the notebooks with their outputs, running the stale ones, longest first."""
    notebooks = {path: read(path) for path in paths}
    records = {path: _load(path) for path in notebooks}
    keys = {path: key(notebook) for path, notebook in notebooks.items()}
    stale = [path for path in notebooks if records[path].get("key") != keys[path]]
    stale.sort(key=lambda path: (records[path].get("seconds", 0), path.stat().st_size))

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        jobs = {pool.submit(execute, path, notebooks[path]): path for path in reversed(stale)}
        try:
            for job in as_completed(jobs):
                path = jobs[job]
                records[path] = store(path, notebooks[path], keys[path], job.result())
                report(f"ran {path.name} in {records[path]['seconds']:.1f} s")
        finally:
            pool.shutdown(cancel_futures=True)

    for path, notebook in notebooks.items():
        notebook.metadata["language_info"] = records[path]["language_info"]
        results = zip(code_cells(notebook), records[path]["cells"], strict=True)
        for cell, result in results:
            cell.update(nbformat.from_dict(result))
    return notebooks


def files_in(folder: Path) -> list[Path]:
    """The files at any depth, in order, but for hidden ones and Python's caches."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__pycache__"))]
        found += [Path(parent, name) for name in names if not name.startswith(".")]
    return sorted(path for path in found if path.is_file())


def surroundings() -> str:
    """A digest of all that can change a notebook's outputs, other than its own code."""
    data = (path for path in files_in(ROOT / "notebooks") if path.suffix not in (".py", ".ipynb"))
    digest = hashlib.sha256(Path(__file__).read_bytes())
    for path in [*files_in(ROOT / "fishlib"), *data]:
        name = path.relative_to(ROOT).as_posix()
        digest.update(name.encode() + hashlib.sha256(path.read_bytes()).digest())
    # Each installed package has a folder that is named for it and for its version.
    folders = map(Path, [*site.getsitepackages(), site.getusersitepackages()])
    versions = sorted(path.name for folder in folders for path in folder.glob("*-info"))
    digest.update(json.dumps([sys.version, versions]).encode())
    return digest.hexdigest()


def key(notebook: NotebookNode) -> str:
    """A digest of all that can change the notebook's outputs."""
    code = [cell.source for cell in code_cells(notebook)]
    return hashlib.sha256(json.dumps([surroundings(), code]).encode()).hexdigest()


def execute(path: Path, notebook: NotebookNode) -> float:
    """Give the notebook its outputs, with no use of the cache. Return the seconds that took."""
    began = time.perf_counter()
    with kernel_settings() as (options, variables):
        # With no folder to search, "python3" is this interpreter, whatever kernels the user has.
        kernels = KernelSpecManager(kernel_dirs=[])
        manager = AsyncKernelManager(kernel_spec_manager=kernels, **options)
        client = NotebookClient(
            notebook, manager, timeout=CELL_TIMEOUT, force_raise_errors=True, record_timing=False
        )
        try:
            client.execute(cwd=path.parent, env=variables, cleanup_kc=True)
        except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
            message = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
            raise NotebookError(f"{path.name} failed.\n{message}") from None
    return time.perf_counter() - began


def store(path: Path, notebook: NotebookNode, key_at_start: str, seconds: float) -> dict[str, Any]:
    """Cache the outputs of a notebook that has just run, and return them as the cache has them."""
    record = {
        "key": key_at_start,
        "seconds": seconds,
        "language_info": notebook.metadata.language_info,
        "cells": [
            {"outputs": cell.outputs, "execution_count": cell.execution_count}
            for cell in code_cells(notebook)
        ],
    }
    if key(notebook) == key_at_start:  # An edit during the run makes the key untrue.
        # Write by renaming, so that a build running beside this one never reads half a file.
        CACHE.mkdir(parents=True, exist_ok=True)
        draft = CACHE / f"{path.stem}.{os.getpid()}.tmp"
        draft.write_text(json.dumps(record), encoding="utf-8")
        draft.replace(CACHE / f"{path.stem}.json")
    return record


def _load(path: Path) -> dict[str, Any]:
    try:
        return json.loads((CACHE / f"{path.stem}.json").read_bytes())
    except (OSError, ValueError):
        return {}
