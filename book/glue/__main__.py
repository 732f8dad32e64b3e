"""`python -m book.glue [OPTIONS]` builds the site, and fails on any warning."""

import sys

# JupyterLab brings this package, which jsonschema would take seconds to import and not use.
sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]

from jupyter_book.cli.main import main  # noqa: E402

from . import ROOT  # noqa: E402

main(["build", str(ROOT), "--warningiserror", "--keep-going", *sys.argv[1:]])
