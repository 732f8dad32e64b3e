"""The browser that prints the book, and that the tests and benchmarks open it in."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
MISSING = (
    f"Chromium is not installed: none of {', '.join(NAMES)} is on the PATH, "
    "and Chrome is not where macOS or Windows puts it."
)
# Features to switch off. The list replaces Playwright's own, so it repeats those that matter here.
UNUSED = (
    # Chromium starts these for every new window, and they cost more than a small page does.
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
    # These reach for the network.
    "AimEnabled,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch",
    # These disturb automation.
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,PaintHolding",
)


def find() -> str | None:
    on_path = filter(None, map(shutil.which, NAMES))
    installed = (str(path) for path in _usual_places() if path.is_file())
    return next(on_path, None) or next(installed, None)


def _usual_places() -> Iterator[Path]:
    """The installers for macOS and Windows leave the PATH alone."""
    for name in ("Chromium", "Google Chrome"):
        for folder in (Path("/Applications"), Path.home() / "Applications"):
            yield folder / f"{name}.app" / "Contents" / "MacOS" / name
    for name in ("Chromium", "Google/Chrome"):
        for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
            if variable in os.environ:
                yield Path(os.environ[variable], name, "Application", "chrome.exe")


@contextmanager
def launched() -> Iterator[Browser]:
    if not (path := find()):
        raise SystemExit(MISSING)
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", f"--disable-features={','.join(UNUSED)}"]
        yield playwright.chromium.launch(executable_path=path, args=flags)
