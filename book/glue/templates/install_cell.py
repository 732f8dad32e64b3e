# Run this cell first. It installs fishlib from the book's site, unless you have it already.
import importlib.metadata
import importlib.util
import subprocess
import sys
from pathlib import Path

WHEEL = ""  # The build names the file.
SITES: list[str] = []  # The build and the download button add addresses.


def has_fishlib() -> bool:
    """Whether fishlib is here, and at least as new as this notebook."""
    importlib.invalidate_caches()
    if importlib.util.find_spec("fishlib") is None:
        return False
    try:
        found = importlib.metadata.version("fishlib")
    except importlib.metadata.PackageNotFoundError:
        return True  # A clone that was never installed.
    needed = WHEEL.split("-")[1]
    return [*map(int, found.split(".")[:2])] >= [*map(int, needed.split(".")[:2])]


def install_fishlib() -> None:
    """Install the wheel by its address. By its name, pip would fetch a stranger's package."""
    if sys.version_info < (3, 11):  # noqa: UP036
        raise SystemExit(f"fishlib needs Python 3.11 or later, not {sys.version.split()[0]}.")
    beside = [WHEEL] if Path(WHEEL).is_file() else []
    faults = []
    for source in beside + [f"{site}/downloads/{WHEEL}" for site in dict.fromkeys(SITES)]:
        print(f"Installing {source}. This can take a minute.")
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--retries", "1", source]
        done = subprocess.run(pip, capture_output=True, text=True)
        if done.returncode == 0:
            if "fishlib" in sys.modules or not has_fishlib():
                raise SystemExit("fishlib is installed. Restart the kernel, and run this again.")
            print("fishlib is installed.")
            return
        faults.append(f"pip said: {done.stderr.strip()[-400:]}")
    advice = (
        f"fishlib could not be installed. Download {WHEEL} by the link under this chapter's title "
        "on the book's site, put it in this notebook's folder (in Colab, upload it under Files), "
        "and run this cell again. Do not install fishlib by name: we publish it on no index."
    )
    raise SystemExit("\n\n".join([advice, *faults]))


if not has_fishlib():
    install_fishlib()
