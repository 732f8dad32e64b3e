"""Run the project's own commands, here or in a copy."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

from book.glue import ROOT, runner

# JupyterLab brings this package, which jsonschema then takes two seconds to import. The
# environment of `make book` does not have it.
LEAN = 'import sys; sys.modules["rfc3987_syntax"] = None'


def locked(name):
    """Wait until no other worker holds the lock of this name."""
    runner.CACHE.mkdir(parents=True, exist_ok=True)
    return FileLock(runner.CACHE / f"{name}.lock")


@dataclass
class Run:
    status: int
    log: str

    def check(self):
        assert self.status == 0, self.log[-4000:]
        return self


def python(*arguments, cwd, path):
    """Run this interpreter with `path` first among its imports."""
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"PYTHONPATH": str(path), "NO_COLOR": "1", "PYTHONUTF8": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    return Run(done.returncode, done.stdout)


@dataclass
class Project:
    root: Path

    @classmethod
    def copy(cls, root):
        unwanted = shutil.ignore_patterns(".*", "_build", "__pycache__", "errata", "dist", "venv")
        return cls(shutil.copytree(ROOT, root, ignore=unwanted))

    def run(self, code, *arguments):
        return python("-c", f"{LEAN}; {code}", *arguments, cwd=self.root, path=self.root)

    def module(self, name, *arguments):
        """As `python -m name`."""
        code = f"import runpy; runpy.run_module({name!r}, None, '__main__', True)"
        return self.run(code, *arguments)

    def build(self, *options):
        return self.module("book.glue", *options)

    def read(self, name):
        return (self.root / name).read_text(encoding="utf-8")

    def write(self, name, text):
        (self.root / name).write_text(text, encoding="utf-8")

    def append(self, name, text):
        self.write(name, self.read(name) + text)

    def edit(self, name, old, new):
        assert old in self.read(name)
        self.write(name, self.read(name).replace(old, new))
