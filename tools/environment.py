"""Make or update the virtual environment that the Makefile's commands run in.

Python 3.6 can run this, so that one too old for the book gets a clear message.
"""

import argparse
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LISTS = {"book": "requirements-book.in", "all": "requirements.txt"}
IDENTITY = "import os, sys; print(os.path.realpath(sys.base_prefix), sys.version)"


def run(*command: object, cwd: Path = ROOT) -> None:
    """Run a command, and stop with its status if it fails."""
    status = subprocess.call([str(part) for part in command], cwd=cwd)
    if status:
        sys.exit(status)


def identity(python: object) -> bytes:
    """Which installation of Python this is. Empty if it does not start."""
    try:
        return subprocess.check_output([str(python), "-c", IDENTITY])
    except (OSError, subprocess.CalledProcessError):
        return b""


def program(folder: Path, name: str, system: str = os.name) -> Path:
    """Where an environment keeps one of its programs."""
    return folder / "Scripts" / f"{name}.exe" if system == "nt" else folder / "bin" / name


def create(folder: Path, switch: bool = False) -> Path:
    """Return the Python of a working environment. With `switch`, it must be this interpreter."""
    python = program(folder, "python")
    exists = (folder / "pyvenv.cfg").is_file()
    if not exists and folder.exists() and (folder.is_file() or any(folder.iterdir())):
        sys.exit(f"{folder} is neither empty nor a virtual environment: name another with VENV=")
    found = identity(python)
    fits = found and (not switch or found == identity(sys.executable))
    if fits and program(folder, "pip").exists():
        return python
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Python 3.11 or later is needed: try make PYTHON=python3.11")
    if exists and not fits:
        print(f"Making {folder} afresh, with Python {sys.version.split()[0]}.", flush=True)
    run(sys.executable, "-m", "venv", *([] if fits else ["--clear"]), folder)
    return python


def pins() -> "list[str]":
    """The lines of requirements.txt that fix a version. pip takes no others as constraints."""
    lines = (ROOT / "requirements.txt").read_text("utf-8").splitlines()
    return [line for line in lines if "==" in line]


def pip_install(python: Path, *arguments: object) -> None:
    """Install, and compile all but the packages' own tests, which would take another 100 MB."""
    run(python, "-m", "pip", "install", "--quiet", "--no-compile", *arguments)
    library = python.parents[1] / "lib"  # Windows calls it Lib, and ignores the case.
    options = ["-qq", "-j", "0", "-x", r"site-packages[/\\].*[/\\]tests[/\\]", str(library)]
    # As with pip, a file that does not compile is no failure: some packages ship templates.
    subprocess.call([str(python), "-W", "ignore", "-m", "compileall", *options])


def install(python: Path, packages: str) -> None:
    """Install one of `LISTS` at the pinned versions, unless it or "all" is there and current."""
    folder = python.parents[1]
    inputs = [(ROOT / name).read_bytes() for name in [*LISTS.values(), "pyproject.toml"]]
    digest = hashlib.sha256(b"".join([bytes(ROOT), *inputs])).hexdigest()
    stamp, constraints = folder / "installed", folder / "pins.txt"
    if stamp.is_file() and stamp.read_text() in (f"{packages} {digest}", f"all {digest}"):
        return
    stamp.unlink(missing_ok=True)
    constraints.write_text("\n".join(pins()), "utf-8")
    print(f"Installing {LISTS[packages]} in {folder}.", flush=True)
    pip_install(python, "-c", constraints, "-r", LISTS[packages])
    stamp.write_text(f"{packages} {digest}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("packages", choices=LISTS)
    parser.add_argument("--switch", action="store_true", help="replace another Python's")
    options = parser.parse_args()
    install(create(options.folder.absolute(), options.switch), options.packages)
