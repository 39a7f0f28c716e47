"""Worker processes that stop quietly at Ctrl-C, and do not outlive their command."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from functools import partial
from typing import Any, TypeVar

Done = TypeVar("Done")

# The state of one worker.
_busy = _interrupted = False


class Processes(ProcessPoolExecutor):
    """Ctrl-C reaches every process. A worker then gives up its tasks, and the parent alone reports it."""

    def __init__(self, count: int) -> None:
        # Spawned, since forking a process that already draws a progress bar from a thread can hang.
        super().__init__(count, multiprocessing.get_context("spawn"), _start_worker)

    def submit(self, fn: Callable[..., Done], /, *args: Any, **kwargs: Any) -> Future[Done]:
        _hold_interrupts(True)  # a worker that starts now inherits this, until it is ready for them
        try:
            return super().submit(_unless_interrupted, partial(fn, *args, **kwargs))
        finally:
            _hold_interrupts(False)


def end_with_parent() -> None:
    """Ends this child process as soon as its parent is gone, even if that was killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _hold_interrupts(held: bool) -> None:
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK if held else signal.SIG_UNBLOCK, {signal.SIGINT})


def _start_worker() -> None:
    end_with_parent()
    signal.signal(signal.SIGINT, _interrupt)
    _hold_interrupts(False)


def _interrupt(*_: object) -> None:
    global _interrupted
    _interrupted = True
    if _busy:
        raise KeyboardInterrupt


def _unless_interrupted(task: Callable[[], Done]) -> Done:
    global _busy
    try:
        _busy = True
        if _interrupted:
            raise KeyboardInterrupt
        return task()
    finally:
        _busy = False
