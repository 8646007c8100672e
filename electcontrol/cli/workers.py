"""Worker processes for a command, which Ctrl+C asks to finish with what they have."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from threading import Thread
from typing import Any

_SPAWN = multiprocessing.get_context("spawn")
_stop_flag: Any = None  # a byte that the command shares with its workers


def must_stop() -> bool:
    """Whether the command was interrupted. It can be sent to a worker and asked there."""
    return bool(_stop_flag is not None and _stop_flag.value)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def workers(count: int) -> Iterator[Executor]:
    """A pool whose processes start only when they are needed."""
    global _stop_flag
    _stop_flag = flag = _SPAWN.RawValue("b", 0)

    def interrupt(*_: object) -> None:
        flag.value = 1
        signal.signal(signal.SIGINT, previous)  # a second Ctrl+C ends the command

    pool = _Pool(count)
    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield pool
    finally:
        flag.value = 1
        pool.shutdown(cancel_futures=True)
        signal.signal(signal.SIGINT, previous)
        _stop_flag = None


class _Pool(ProcessPoolExecutor):
    def __init__(self, count: int) -> None:
        most = 61 if os.name == "nt" else count  # what Windows allows
        super().__init__(min(count, most), _SPAWN, _start_worker, (_stop_flag,))

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        if not hasattr(signal, "pthread_sigmask"):
            return super().submit(function, *arguments, **keywords)
        # A worker started here inherits the block, so Ctrl+C cannot hit it while it is still importing.
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return super().submit(function, *arguments, **keywords)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(flag: Any) -> None:
    global _stop_flag
    _stop_flag = flag
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
