"""A chapter in a real JupyterLab, started with the settings of `make lab`."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect

from book.glue import ROOT

pytestmark = pytest.mark.slow

PATIENCE = 300_000
COMMAND = "name => window.jupyterapp.commands.execute(name).then(() => null)"
KERNEL_IS_IDLE = """() =>
  window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"
"""


@pytest.fixture
def lab(browser, tmp_path):
    """Open a file of `tmp_path / "work"` in JupyterLab, with its kernel ready."""
    (tmp_path / "work").mkdir()
    shutil.copy(ROOT / "pyproject.toml", tmp_path / "work")  # It holds jupytext's settings.
    private = ("JUPYTER_RUNTIME_DIR", "JUPYTERLAB_SETTINGS_DIR", "JUPYTERLAB_WORKSPACES_DIR")
    variables = os.environ | {name: str(tmp_path / name) for name in private}
    variables |= {"JUPYTER_CONFIG_PATH": str(ROOT / ".jupyter")}
    variables |= {"JUPYTER_TOKEN": secrets.token_hex()}
    options = ["--allow-root", "--no-browser", "--port=0", "--expose-app-in-browser"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    options += ["--LabApp.extension_manager=readonly"]
    command = [sys.executable, "-m", "jupyterlab", *options]
    page = browser.new_page(viewport={"width": 1300, "height": 1000})
    page.set_default_timeout(PATIENCE)

    with subprocess.Popen(command, cwd=tmp_path / "work", env=variables) as server:

        def open_file(name):
            while not (started := list(tmp_path.glob("JUPYTER_RUNTIME_DIR/jpserver-*-open.html"))):
                assert server.poll() is None, "JupyterLab did not start"
                time.sleep(0.2)
            (record,) = started[0].parent.glob("jpserver-*.json")
            about = json.loads(record.read_bytes())
            page.goto(f"{about['url']}lab/tree/{name}?token={about['token']}")
            page.wait_for_function(KERNEL_IS_IDLE)
            return page

        yield open_file
        page.close()
        server.terminate()


def bring_into_view(page, words):
    """JupyterLab draws only the cells that are near the screen."""
    scroll = """async words => {
      const notebook = window.jupyterapp.shell.currentWidget.content;
      const cell = notebook.widgets.find((w) => w.model.sharedModel.source.includes(words));
      await notebook.scrollToCell(cell, "center");
      cell.node.id = "wanted";
    }"""
    page.evaluate("document.getElementById('wanted')?.removeAttribute('id')")
    page.evaluate(scroll, words)
    return page.locator("#wanted")


@pytest.mark.parametrize("name", ["primer.py", "allee_market.py"])
def test_running_and_saving_changes_no_byte_and_shows_no_solution(lab, tmp_path, name):
    source, copy = ROOT / "notebooks" / name, tmp_path / "work" / name
    shutil.copy(source, copy)
    os.utime(copy, (1e9, 1e9))
    page = lab(name)
    page.evaluate(COMMAND, "notebook:run-all-cells")
    page.evaluate(COMMAND, "docmanager:save")
    assert copy.stat().st_mtime > 1e9
    assert copy.read_bytes() == source.read_bytes()

    cell = bring_into_view(page, "solution()")
    fold, result = cell.locator(".fl-solution summary"), cell.locator(".jp-OutputArea-child").last
    expect(fold).to_be_visible(timeout=PATIENCE)
    expect(result).to_be_hidden()
    fold.click()
    expect(result).to_be_visible()


def test_arrow_keys_move_an_explorers_slider(lab, tmp_path):
    shutil.copy(ROOT / "notebooks" / "primer.py", tmp_path / "work")
    page = lab("primer.py")
    page.evaluate(COMMAND, "notebook:run-all-cells")
    slider = bring_into_view(page, "explorer(").locator("input[type=range]")
    slider.click()
    start = int(slider.input_value())
    for key, step in [("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1)]:
        page.keyboard.press(key)
        expect(slider).to_have_value(str(start + step))
