"""How long the heaviest pages keep a browser's main thread busy as they open.

`python -m benchmarks.pages OTHER_SITE` sets them beside the same pages of another build.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks.building import build
from benchmarks.measure import REPEATS, Row, duration, versus
from book.glue import ROOT, chromium

HEAVIEST = 3


def heaviest(site: Path) -> list[str]:
    """The pages with the most formulas."""
    pages = [*site.glob("book/*.html"), *site.glob("notebooks/*.html")]
    pages.sort(key=lambda path: -path.read_text(encoding="utf-8").count("<math"))
    return [path.relative_to(site).as_posix() for path in pages[:HEAVIEST]]


def main_thread_time(browser: Browser, path: Path) -> float:
    """The thread's CPU seconds in a first visit, until a second passes with next to no work."""
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        tab = context.new_page()
        session = context.new_cdp_session(tab)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})
        tab.goto(path.resolve().as_uri(), timeout=0)
        before, spent = -1.0, 0.0
        while spent - before > 0.005:
            tab.wait_for_timeout(1000)
            metrics = session.send("Performance.getMetrics")["metrics"]
            before, spent = spent, next(m["value"] for m in metrics if m["name"] == "TaskDuration")
        return spent


def medians(browser: Browser, *paths: Path) -> list[float]:
    turns = [[main_thread_time(browser, path) for path in paths] for _ in range(REPEATS)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def rows() -> list[Row]:
    with chromium.launched() as browser, tempfile.TemporaryDirectory() as output:
        build("--path-output", output)
        site = Path(output) / "_build" / "html"
        times = {name: medians(browser, site / name)[0] for name in heaviest(site)}
    return [
        Row(
            job=f"Opening `{name}`",
            beside="the clock",
            measured=f"{duration(seconds)} of the main thread",
            accuracy="every formula converts",
        )
        for name, seconds in times.items()
    ]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    ours, other = ROOT / "_build" / "html", Path(sys.argv[1])
    with chromium.launched() as opened:
        for page in heaviest(ours):
            print(page, versus(*medians(opened, ours / page, other / page)))
