"""Fixtures: executed notebooks, the built site, a browser and a scratch project."""

import json
import os
import threading
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import firefox
import numpy as np
import pytest
from browsing import Visitor
from project import Project, Run, locked

from book.glue import ROOT, chromium, ledger, outputs, runner
from fishlib.display._vega import MIME as VEGA


@pytest.fixture(scope="session")
def executed():
    """executed("depensation") is that notebook with its outputs."""

    @cache
    def get(key):
        path = ROOT / "notebooks" / f"{key}.py"
        with locked(key):  # Another worker may be running it.
            return runner.run([path])[path]

    return get


@pytest.fixture(scope="session")
def findings(executed):
    """findings("depensation") maps each id to its ledger entry."""
    return lambda key: {finding["id"]: finding for finding in outputs.findings(executed(key))}


@pytest.fixture(scope="session")
def shown(executed):
    """shown("depensation") is the text of that notebook's rich outputs."""
    return lambda key: "\n".join(
        data.get("text/markdown") or data["text/plain"] for data in outputs.bundles(executed(key))
    )


@pytest.fixture(scope="session")
def explorers(executed):
    """explorers("depensation") lists the Vega-Lite charts of that notebook."""
    return lambda key: [data[VEGA] for data in outputs.bundles(executed(key)) if VEGA in data]


@pytest.fixture(scope="session")
def curves(executed):
    """curves("depensation", "fig-1") maps each label to (x, y). `axes` picks one panel."""

    def get(key, name, axes=None):
        drawn = outputs.figure(executed(key), name)[outputs.MIME]["figure"]["curves"]
        found = {}
        for curve in drawn:
            if axes in (None, curve["axes"]):
                points = np.array(curve["x"], dtype=float), np.array(curve["y"], dtype=float)
                found.setdefault(curve["label"], points)
        return found

    return get


@pytest.fixture(scope="session")
def papers(executed):
    """Every audited paper, from its executed notebook."""
    return ledger.papers({path: executed(path.stem) for path in ledger.chapters()})


@pytest.fixture(scope="session")
def site(papers, tmp_path_factory, worker_id):
    """The folder of the built book. The first worker to need it builds it for them all."""
    own = tmp_path_factory.getbasetemp()
    output = (own if worker_id == "master" else own.parent) / "site"
    with locked("the site"):
        if not (output / "run.json").is_file():
            output.mkdir(exist_ok=True)
            run = Project(ROOT).build("--path-output", output)
            (output / "run.json").write_text(json.dumps([run.status, run.log]), "utf-8")
    Run(*json.loads((output / "run.json").read_bytes())).check()
    return output / "_build" / "html"


@pytest.fixture(scope="module")
def browser():
    if not chromium.find():
        stop = pytest.fail if os.environ.get("FISHLIB_REQUIRE_BROWSER") else pytest.skip
        stop(chromium.MISSING)
    with chromium.launched() as launched:
        yield launched


@pytest.fixture(scope="module")
def running_firefox():
    if not firefox.find():
        stop = pytest.fail if os.environ.get("FISHLIB_REQUIRE_BROWSER") else pytest.skip
        stop(firefox.MISSING)
    with firefox.launched() as session:
        yield session


@pytest.fixture
def firefox_tab(running_firefox):
    """A tab in Firefox, as a new reader's."""
    with running_firefox.new_tab() as tab:
        yield tab


@pytest.fixture
def visit(browser, site):
    """Open a page. A console error, a missing file or a request off the site fails the test."""
    visitor = Visitor(browser, site)
    yield visitor.open
    visitor.close()
    assert visitor.faults == []


@pytest.fixture
def sub_path(site):
    """The site's URL on a local server whose root is two folders above it."""
    handler = partial(SimpleHTTPRequestHandler, directory=site.parents[1])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/_build/html"
        server.shutdown()


@pytest.fixture
def scratch(tmp_path):
    """A copy of the project that a test may change."""
    return Project.copy(tmp_path / "project")
