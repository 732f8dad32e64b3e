"""Finding the browser on systems that keep it off the PATH."""

import pytest

from book.glue import chromium


@pytest.mark.parametrize(
    "place",
    [
        "Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "Applications/Chromium.app/Contents/MacOS/Chromium",
        "Program Files/Google/Chrome/Application/chrome.exe",
        "Local/Google/Chrome/Application/chrome.exe",
    ],
)
def test_chrome_is_found_where_its_installer_puts_it(place, tmp_path, monkeypatch):
    monkeypatch.setattr(chromium.shutil, "which", lambda name: None)
    monkeypatch.setattr(chromium.Path, "home", lambda: tmp_path)
    monkeypatch.setattr(chromium.Path, "is_file", lambda path: path == tmp_path / place)
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path / "Program Files"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "Local"))
    assert chromium.find() == str(tmp_path / place)
