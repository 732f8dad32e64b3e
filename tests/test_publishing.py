"""The branch of built notebooks, on a local remote, and the addresses that lead to it."""

import subprocess
from urllib.parse import urlsplit

import pytest

from book.glue import publishing
from book.glue.publishing import BRANCH, Home


def git(folder, *arguments):
    command = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", *arguments]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout.decode()


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A clone whose main is pushed, and which ignores notebooks as the project does."""
    git(tmp_path, "init", "--bare", "remote.git")
    git(tmp_path, "clone", "remote.git", "clone")
    (tmp_path / "clone" / ".gitignore").write_text("*.ipynb\n")
    git(tmp_path / "clone", "add", ".")
    git(tmp_path / "clone", "commit", "--no-gpg-sign", "-m", "Start")
    git(tmp_path / "clone", "push", "origin", "HEAD:refs/heads/main")
    monkeypatch.setattr(publishing, "ROOT", tmp_path / "clone")
    return tmp_path / "clone"


def test_the_branch_holds_what_the_buttons_open_and_main_is_left_alone(site, checkout):
    remote, main = checkout.parent / "remote.git", git(checkout, "rev-parse", "HEAD")
    for _ in range(2):
        publishing.push_notebooks(site, "origin")
    held = git(remote, "ls-tree", "-r", "--name-only", BRANCH).split()
    home = Home(repository="https://github.com/example/book")
    for path in site.rglob("*.ipynb"):
        name = path.relative_to(site).as_posix()
        colab, binder = map(urlsplit, home.launchers(name).values())
        assert colab.path.removeprefix(f"/github/example/book/blob/{BRANCH}/") in held
        assert binder.path == f"/v2/gh/example/book/{BRANCH}"
        assert binder.query.removeprefix("urlpath=lab/tree/") in held
    assert git(remote, "show", f"{BRANCH}:requirements.txt").strip().removeprefix("./") in held
    primer = git(remote, "show", f"{BRANCH}:notebooks/primer.ipynb")
    assert primer.splitlines() == (site / "notebooks/primer.ipynb").read_text("utf-8").splitlines()
    assert git(remote, "rev-list", "--count", BRANCH).strip() == "1"
    assert git(remote, "rev-parse", "main") == git(checkout, "rev-parse", "HEAD") == main
    assert git(checkout, "status", "--porcelain") == ""


def test_a_failure_to_publish_names_its_cause(site, checkout):
    with pytest.raises(SystemExit, match="holds no built book"):
        publishing.push_notebooks(checkout, "origin")
    with pytest.raises(SystemExit, match="(?s)not published.*nowhere"):
        publishing.push_notebooks(site, "nowhere")


def test_only_a_repository_on_github_has_buttons():
    assert Home().launchers("notebooks/primer.ipynb") == {}
    assert Home(repository="https://git.example.org/a/b").launchers("a.ipynb") == {}
