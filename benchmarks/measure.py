"""Timing, memory and the rows of the printed table."""

import statistics
import time
import tracemalloc
from collections.abc import Callable, Iterable
from dataclasses import dataclass

REPEATS = 5


@dataclass(frozen=True)
class Row:
    """One line of the table."""

    job: str
    beside: str
    measured: str
    accuracy: str = ""


def require(accurate: bool, job: str, accuracy: str) -> str:
    """The words for a row's accuracy. The speed of a wrong answer is no figure to print."""
    if not accurate:
        raise ArithmeticError(f"{job}: not accurate enough ({accuracy}).")
    return accuracy


def median_times(*jobs: Callable[[], object], repeats: int = REPEATS) -> list[float]:
    """Median CPU seconds of each job. They take turns, and a short job is repeated for 50 ms."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats):
        for job, record in zip(jobs, times, strict=True):
            began, calls = time.process_time(), 0
            while (spent := time.process_time() - began) < 0.05:
                job()
                calls += 1
            record.append(spent / calls)
    return [statistics.median(record) for record in times]


def peak_memory(job: Callable[[], object]) -> int:
    """The most bytes that Python and NumPy hold at once during the job."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def duration(seconds: float) -> str:
    """Three significant figures and a unit."""
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def versus(ours: float, theirs: float) -> str:
    """The ratio of two times, in words, and then the times."""
    ratio = max(ours, theirs) / min(ours, theirs)
    size = f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.1f}"
    word = "faster" if ours <= theirs else "slower"
    return f"**{size} times {word}**: {duration(ours)} against {duration(theirs)}"


def markdown(rows: Iterable[Row]) -> str:
    """The rows as a pipe table."""
    lines = ["| Job | Measured | Beside | Accuracy |", "|---" * 4 + "|"]
    for row in rows:
        cells = (row.job, row.measured, row.beside, row.accuracy)
        lines.append("| " + " | ".join(cells) + " |")
    return "\n".join(lines)
