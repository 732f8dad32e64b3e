"""Limits on work. None reads the wall clock, so a busy machine gives the same verdicts."""

import contextlib
import ctypes
import inspect
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from sympy.polys.densebasic import dmp_from_dict

T = TypeVar("T")

#: Processor time for a whole check. Running out is a refusal, and never a weaker verdict.
SECONDS = 30.0

# SymPy takes exp(0.123456789x) for a polynomial of degree 123456789, and writes out every term.
_WRITES_OUT, _HIGHEST_DEGREE = dmp_from_dict.__code__, 5000


class _Stop(BaseException):
    """Not an Exception, so that SymPy's own handlers let it through."""


class _Expired(_Stop):
    pass


class Clock:
    """One check's allowance of processor time. Make it in the thread that runs the check."""

    def __init__(self, seconds: float) -> None:
        #: Stops a solver that is running outside Python.
        self.interrupt: Callable[[], object] | None = None
        self.paused = False
        self._left = seconds
        self._is_shared = not hasattr(time, "pthread_getcpuclockid")
        if self._is_shared:
            self._read = time.process_time
        else:
            own = time.pthread_getcpuclockid(threading.get_ident())
            self._read = lambda: time.clock_gettime(own)
        self._last = self._read()

    def charge(self) -> bool:
        """Count the time since the last charge, and say whether the allowance is spent.

        Only Linux lets a watcher read another thread's time. Elsewhere the running checks share
        the time of the process equally.
        """
        before, self._last = self._last, self._read()
        if not self.paused:
            self._left -= (self._last - before) / (max(len(_running), 1) if self._is_shared else 1)
        return self._left < 0 and not self.paused


_running: dict[int, Clock] = {}


def clock() -> Clock:
    """The clock of the check that this thread is running."""
    return _running.get(threading.get_ident()) or Clock(float("inf"))


@contextlib.contextmanager
def time_limit() -> Iterator[None]:
    """Raise TimeoutError once the block has used ``SECONDS``. An inner limit shares the outer.

    A watcher interrupts the calling thread. Unlike a signal, that works on Windows and outside
    the main thread; unlike a subprocess, it costs nothing when the work is quick.
    """
    caller = threading.get_ident()
    if caller in _running:
        yield
        return
    running, done, lock = Clock(SECONDS), threading.Event(), threading.Lock()

    def watch() -> None:
        while not done.wait(0.5):  # Again and again, in case a bare ``except`` swallowed it.
            with lock:
                if not done.is_set() and running.charge():
                    expired = ctypes.py_object(_Expired)
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(caller), expired)
                    if interrupt := running.interrupt:
                        interrupt()

    try:
        try:
            _running[caller] = running
            threading.Thread(target=watch, daemon=True).start()
            yield
        finally:
            with lock:
                done.set()
    except _Expired:
        raise TimeoutError(
            f"no verdict in {SECONDS:g} seconds of computing; split the claim, narrow its range "
            "with over=, or give cases="
        ) from None
    finally:
        done.set()
        _running.pop(caller, None)


@contextlib.contextmanager
def off_the_clock() -> Iterator[None]:
    """The caller's own functions, such as a simulation, may take as long as they need."""
    running = clock()
    running.charge()
    before, running.paused = running.paused, True
    try:
        yield
    finally:
        running.charge()
        running.paused = before


def attempt(work: Callable[[], T], calls: int) -> T | None:
    """``work()``, or None if SymPy breaks down or makes more than ``calls`` function calls."""

    def count(frame: Any, event: str, argument: Any) -> None:
        nonlocal calls
        calls -= 1
        if frame.f_code is _WRITES_OUT and any(
            max(powers) > _HIGHEST_DEGREE for powers in frame.f_locals["f"]
        ):
            raise _Stop
        # A generator that is being closed would swallow the exception.
        if calls < 0 and not frame.f_code.co_flags & inspect.CO_GENERATOR:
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
