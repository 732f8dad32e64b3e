"""Decide what a build must do again. The result must equal a clean build, file for file.

Only prose is rebuilt page by page. A page is read again if its source has changed, or a file that
it has named with `env.note_dependency`. Every page is written again if the outline has changed,
which is all that one page can show of another. Any other change starts the build afresh.

Files are compared by content, since a restored file can be older than the page that was built.
"""

import hashlib
import json
import pickle
import re
import shutil
import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from docutils import nodes
from nbformat import NotebookNode
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment

from . import ROOT, outputs, runner
from .directives import book_of

_RECORD = "last-build.pickle"
_SETTINGS = ("_config.yml", "_toc.yml", "pyproject.toml")


@dataclass
class _Build:
    """Digests of what a build was made from, and what it made."""

    foundations: str
    outline: str = ""
    sources: dict[str, dict[Path, str]] = field(default_factory=dict)
    bodies: dict[str, str] = field(default_factory=dict)
    files: dict[str, tuple[int, int]] = field(default_factory=dict)


@dataclass
class _Progress:
    """The last build, if it can be built upon, and this one with the pages that it has written."""

    last: _Build | None
    this: _Build
    began: float
    written: set[str] = field(default_factory=set)


def afresh(app: Sphinx) -> bool:
    """Whether this build began with an empty site."""
    return _progress(app).last is None


def changed(app: Sphinx, page: str) -> bool:
    """Whether this build has written the page, as it does any that it has read."""
    return page in _progress(app).written


def _progress(app: Any) -> _Progress:
    return app.fishlib_progress


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, default=_as_text).encode()).hexdigest()


def _as_text(value: object) -> str:
    """The same text in every process, whatever a set's order or an object's address."""
    if isinstance(value, set | frozenset):
        return str(sorted(map(str, value)))
    return re.sub(r" at 0x\w+", "", str(value))


def _content(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


def machinery(pages: Iterable[str]) -> str:
    """A digest of the packages, and of every file that the build uses other than these pages."""
    prose = {ROOT / f"{page.removesuffix('.md')}.md" for page in pages}
    files = [*runner.files_in(ROOT / "book"), *map(ROOT.joinpath, _SETTINGS)]
    contents = [(path, _content(path)) for path in files if path not in prose]
    return _digest([runner.surroundings(), contents])


def _foundations(app: Sphinx, config: Config) -> str:
    """A digest of all that is not prose. Other pages show a chapter's title with its results."""
    settings = {option.name: option.value for option in config}
    results = {
        page: (outputs.heading(notebook), _results(notebook))
        for page, notebook in book_of(app).notebooks.items()
    }
    return _digest([app.outdir, settings, machinery(config.external_site_map), results])


def _results(notebook: NotebookNode) -> str:
    return _digest([cell.outputs for cell in runner.code_cells(notebook)])


def _sources(env: BuildEnvironment, page: str) -> dict[Path, str]:
    names = [env.doc2path(page), *env.dependencies.get(page, ())]
    return {ROOT / name: _content(ROOT / name) for name in names}


def _files(site: Path) -> dict[str, tuple[int, int]]:
    stats = {path.as_posix(): path.stat() for path in runner.files_in(site)}
    return {name: (stat.st_size, stat.st_mtime_ns) for name, stat in stats.items()}


def _begin(app: Any, config: Config, began: float) -> None:
    """Keep the last build only if it ended, had the same foundations, and is as it was left."""
    site, cache = Path(app.outdir), Path(app.doctreedir)
    this = _Build(_foundations(app, config))
    try:
        last = pickle.loads((cache / _RECORD).read_bytes())
        sound = last.foundations == this.foundations and last.files == _files(site)
    except (OSError, EOFError, AttributeError, pickle.UnpicklingError):
        sound = False
    (cache / _RECORD).unlink(missing_ok=True)
    if sound:
        book_of(app).bodies.update(last.bodies)
        # MyST-NB writes this after the pages, whose links to it would differ if it were there.
        for sheet in site.glob("_static/mystnb.*.css"):
            sheet.unlink()
    else:
        shutil.rmtree(cache, ignore_errors=True)
        for entry in site.glob("[!.]*"):
            if entry.is_dir():
                shutil.rmtree(entry)
            else:
                entry.unlink()
    app.fishlib_progress = _Progress(last if sound else None, this, began)


def _pages_to_read(app: Sphinx, env: BuildEnvironment, *changes: set[str]) -> list[str]:
    last = _progress(app).last
    known = last.sources if last else {}
    return [page for page in env.found_docs if known.get(page) != _sources(env, page)]


def _note_written(app: Sphinx, page: str, *context: Any) -> None:
    _progress(app).written.add(page)


def _pages_to_write(app: Sphinx, env: BuildEnvironment) -> Iterable[str]:
    """Every page, if a title, or anything else that can be linked to, has changed."""
    progress = _progress(app)
    titles = {page: title.pformat() for page, title in sorted(env.titles.items())}
    headings = {page: toc.pformat() for page, toc in sorted(env.tocs.items())}
    targets = sorted(str(each) for domain in env.domains.values() for each in domain.get_objects())
    marks = [[env.metadata[page].get(kind) for kind in ("myst_slugs", "terms")] for page in titles]
    progress.this.outline = _digest([titles, headings, targets, marks])
    same = progress.last and progress.last.outline == progress.this.outline
    return [] if same else env.found_docs


def _drop_index_entries(app: Sphinx, tree: nodes.document, page: str) -> None:
    """The book has no index, and Sphinx's search forgets those of a page that it does not write."""
    for entry in list(tree.findall(addnodes.index)):
        entry.parent.remove(entry)


def _drop_lost_words(index: Path) -> None:
    """Sphinx's search keeps a word that has left every page."""
    start, end = "Search.setIndex(", ")"
    data = json.loads(index.read_text(encoding="utf-8").removeprefix(start).removesuffix(end))
    for kind in ("terms", "titleterms"):
        data[kind] = {word: pages for word, pages in data[kind].items() if pages != []}
    text = json.dumps(data, separators=(",", ":"), sort_keys=True)
    index.write_text(start + text + end, encoding="utf-8")


def _end(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html":
        return
    progress, site = _progress(app), Path(app.outdir)
    _drop_lost_words(site / "searchindex.js")
    build = progress.this
    # Sphinx warns of a page only as it handles it, and must do so again.
    doubtful = progress.written if app._warncount else set()
    for page in app.env.found_docs - doubtful:
        sources = _sources(app.env, page)
        # A file that was saved during the build may have been read before that.
        if all(path.is_file() and path.stat().st_mtime < progress.began for path in sources):
            build.sources[page] = sources
    build.bodies, build.files = book_of(app).bodies, _files(site)
    Path(app.doctreedir, _RECORD).write_bytes(pickle.dumps(build))


def register(app: Sphinx) -> None:
    begin = partial(_begin, began=time.time())
    app.connect("config-inited", begin, priority=990)  # When the settings and pages are known.
    app.connect("env-get-outdated", _pages_to_read)
    app.connect("env-get-updated", _pages_to_write)
    app.connect("doctree-resolved", _drop_index_entries)
    app.connect("html-page-context", _note_written)
    app.connect("build-finished", _end, priority=990)  # When every file is written.
