"""A student's first run: Colab's packages, no fishlib, and a chapter fresh from the site."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
import pytest

from book.glue import outputs
from tools.environment import program

pytestmark = pytest.mark.slow

PINS = Path(__file__).with_name("colab.txt")
RUN = """
import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], as_version=4)
nbclient.execute(notebook, kernel_name="python3", timeout=900)
nbformat.write(notebook, sys.argv[1])
"""


@pytest.fixture
def colab(tmp_path):
    """Run Python in a new environment of Colab's packages. Its kernel is that environment's."""
    base = os.environ.get("FISHLIB_COLAB_PYTHON") or shutil.which("python3.13") or sys.executable
    subprocess.run([base, "-m", "venv", tmp_path / "colab"], check=True)
    python = program(tmp_path / "colab", "python")
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables["PATH"] = os.pathsep.join([str(python.parent), variables["PATH"]])

    def run(*arguments):
        done = subprocess.run(
            [python, *arguments], cwd=tmp_path, env=variables, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr[-4000:]
        return done.stdout

    run("-m", "pip", "install", "--quiet", "-r", PINS)
    return run


def test_a_download_installs_fishlib_replaces_nothing_and_every_chapter_runs(
    colab, visit, site, sub_path, tmp_path
):
    before = set(colab("-m", "pip", "freeze").split("\n"))
    page = visit("notebooks/primer", base=sub_path)
    with page.expect_download() as saved:
        page.get_by_role("link", name="Download this chapter").click()
    saved.value.save_as(tmp_path / "first.ipynb")
    colab("-c", RUN, "first.ipynb")
    after = set(colab("-m", "pip", "freeze").split("\n"))
    assert before < after
    assert any(line.startswith(f"fishlib @ {sub_path}/downloads/") for line in after)

    notebooks = [*site.glob("notebooks/*.ipynb"), *site.glob("teaching/*.ipynb")]
    copies = [Path(shutil.copy(path, tmp_path)) for path in notebooks]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda path: colab("-c", RUN, path), copies))
    for built, copy in zip(notebooks, copies, strict=True):
        ours, theirs = (nbformat.read(path, as_version=4) for path in (built, copy))
        assert verdicts(theirs) == verdicts(ours), copy.name
        for cell in theirs.cells:
            for output in cell.get("outputs", []):
                assert output.get("name") != "stderr", (copy.name, output.text)
        # A front end with no renderer of JupyterLab's still has one of these.
        for data in outputs.bundles(theirs):
            assert data.keys() & {"text/html", "text/markdown", "image/png", "image/svg+xml"}, data


def verdicts(notebook):
    return {finding["id"]: finding["verdict"] for finding in outputs.findings(notebook)}
