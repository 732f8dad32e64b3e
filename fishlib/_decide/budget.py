"""Limits on work. None reads the wall clock, so a busy machine gives the same verdicts."""

import contextlib
import ctypes
import sys
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from sympy.polys.densebasic import dmp_from_dict

T = TypeVar("T")

#: Processor time for a whole check. Running out is a refusal, and never a weaker verdict.
SECONDS = 30.0

_local = threading.local()
# SymPy takes exp(0.123456789x) for a polynomial of degree 123456789, and writes out every term.
_WRITES_OUT, _HIGHEST_DEGREE = dmp_from_dict.__code__, 5000


class _Stop(BaseException):
    """Not an Exception, so that SymPy's own handlers let it through."""


class _Expired(_Stop):
    pass


@dataclass
class Clock:
    """The running check's allowance, and how to interrupt a solver that is outside Python."""

    ends: float
    interrupt: Callable[[], object] | None = None


def clock() -> Clock:
    """The clock of the check that this thread is running."""
    return getattr(_local, "clock", None) or Clock(float("inf"))


@contextlib.contextmanager
def time_limit() -> Iterator[None]:
    """Raise TimeoutError once the block has used ``SECONDS``. An inner limit shares the outer.

    A watcher interrupts the calling thread. Unlike a signal, that works on Windows and outside
    the main thread; unlike a subprocess, it costs nothing when the work is quick.
    """
    if getattr(_local, "clock", None):
        yield
        return
    running = _local.clock = Clock(time.process_time() + SECONDS)
    caller = ctypes.c_ulong(threading.get_ident())
    done, lock = threading.Event(), threading.Lock()

    def watch() -> None:
        while not done.wait(0.5):  # Again and again, in case a bare ``except`` swallowed it.
            with lock:
                if not done.is_set() and time.process_time() > running.ends:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(caller, ctypes.py_object(_Expired))
                    if interrupt := running.interrupt:
                        interrupt()

    threading.Thread(target=watch, daemon=True).start()
    try:
        try:
            yield
        finally:
            with lock:
                done.set()
    except (_Expired, SystemError) as error:
        # Flint's quadrature turns whatever interrupts its integrand into a SystemError.
        if isinstance(error, SystemError) and time.process_time() <= running.ends:
            raise
        raise TimeoutError(
            f"no verdict in {SECONDS:g} seconds of computing; split the claim, narrow its range "
            "with over=, or give cases="
        ) from None
    finally:
        done.set()
        _local.clock = None


@contextlib.contextmanager
def off_the_clock() -> Iterator[None]:
    """The caller's own functions, such as a simulation, may take as long as they need."""
    running = clock()
    left, running.ends = running.ends - time.process_time(), float("inf")
    try:
        yield
    finally:
        running.ends = time.process_time() + left


def attempt(work: Callable[[], T], calls: int) -> T | None:
    """``work()``, or None if SymPy breaks down or makes more than ``calls`` function calls."""

    def count(frame: Any, event: str, argument: Any) -> None:
        nonlocal calls
        calls -= 1
        if frame.f_code is _WRITES_OUT and any(
            max(powers) > _HIGHEST_DEGREE for powers in frame.f_locals["f"]
        ):
            raise _Stop
        if calls < 0 and not frame.f_code.co_flags & 0x20:  # A closing generator would swallow it.
            raise _Stop

    before = sys.gettrace()
    try:
        sys.settrace(count)
        return work()
    except _Expired:
        raise
    except (_Stop, Exception):
        return None
    finally:
        sys.settrace(before)
