"""Print the tables of book/speed.md. Name a part, such as `models`, to measure it alone."""

import sys

from benchmarks import building, fitting, models, pages
from benchmarks.measure import markdown

PARTS = {
    "models": models.rows,
    "fitting": fitting.rows,
    "importing": building.importing,
    "building": building.rows,
    "pages": pages.rows,
}

if unknown := [name for name in sys.argv[1:] if name not in PARTS]:
    sys.exit(f"No part is named {unknown[0]!r}. There are: {', '.join(PARTS)}.")
for name in sys.argv[1:] or PARTS:
    print(f"Measuring {name}...", file=sys.stderr)
    print(markdown(PARTS[name]()), end="\n\n", flush=True)
