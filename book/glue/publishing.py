"""Where the book is published, and the branch from which Colab and Binder open its notebooks.

`python -m book.glue.publishing [REMOTE [SITE]]` pushes a built site's notebooks to that branch.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from . import ROOT

# Colab opens only an .ipynb that is in a repository, and main holds none.
BRANCH = "built-notebooks"


@dataclass(frozen=True)
class Home:
    """The addresses of the site and of its repository. Each is empty until it is known."""

    site: str = ""
    repository: str = ""

    @classmethod
    def of(cls, config: Any) -> "Home":
        repository = config.html_theme_options.get("repository_url", "")
        return cls(config.html_baseurl.rstrip("/"), repository.rstrip("/").removesuffix(".git"))

    def launchers(self, notebook: str) -> dict[str, str]:
        """The address at which each service opens a notebook, given its path in the site."""
        on_github = re.fullmatch(r"https://github\.com/([\w.-]+/[\w.-]+)", self.repository)
        if not on_github:
            return {}
        project, path = on_github[1], quote(notebook)
        return {
            "Colab": f"https://colab.research.google.com/github/{project}/blob/{BRANCH}/{path}",
            "Binder": f"https://mybinder.org/v2/gh/{project}/{BRANCH}?urlpath=lab/tree/{path}",
        }


def take_addresses(app: Any, config: Any) -> None:
    """Fill the addresses that _config.yml leaves empty from the workflow's variables."""
    options = config.html_theme_options
    config.html_baseurl = config.html_baseurl or os.environ.get("BOOK_SITE_URL", "")
    if repository := options.get("repository_url") or os.environ.get("BOOK_REPOSITORY_URL"):
        options.update(
            repository_url=repository,
            use_repository_button=True,
            use_source_button=True,
            use_issues_button=True,
        )


def push_notebooks(site: Path, remote: str) -> None:
    """Replace the remote's branch by one commit of the built notebooks, and change no other."""
    wheels = list(site.glob("downloads/*.whl"))
    if not wheels:
        raise SystemExit(f"{site} holds no built book. Run `make book` first.")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "files")
        for path in [*site.glob("notebooks/**/*.ipynb"), *site.glob("teaching/*.ipynb"), *wheels]:
            copy = folder / path.relative_to(site)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy)
        # Binder builds its environment from these two files.
        (folder / "requirements.txt").write_text(f"./downloads/{wheels[0].name}\n", "utf-8")
        (folder / "runtime.txt").write_text("python-3.11\n", "utf-8")

        def git(*arguments: str) -> str:
            author = "-c", "user.name=The book's build", "-c", "user.email="
            done = subprocess.run(
                ["git", *author, *arguments],
                cwd=ROOT,  # The checkout knows the remote, and holds the right to push to it.
                env=os.environ | {"GIT_INDEX_FILE": os.path.join(scratch, "index")},
                capture_output=True,
                text=True,
            )
            if done.returncode:
                raise SystemExit(f"The notebooks were not published. git says:\n{done.stderr}")
            return done.stdout.strip()

        git("--work-tree", str(folder), "add", "--all", "--force")
        message = f"The notebooks as built from {git('rev-parse', '--short', 'HEAD')}"
        commit = git("commit-tree", "--no-gpg-sign", "-m", message, git("write-tree"))
        git("push", "--force", "--", remote, f"{commit}:refs/heads/{BRANCH}")


if __name__ == "__main__":
    built = Path(sys.argv[2]) if sys.argv[2:] else ROOT / "_build" / "html"
    push_notebooks(built, sys.argv[1] if sys.argv[1:] else "origin")
    print(f"pushed the notebooks to the branch {BRANCH}")
