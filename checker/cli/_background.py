"""Lets a second core work while the command imports its libraries."""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import TypeVar

from checker.studies.processes import end_with_parent
from checker.studies.workers import cores

Done = TypeVar("Done")


@contextmanager
def in_background(work: Callable[[], Done]) -> Iterator[Callable[[], Done]]:
    """Yields a function that gives the result. Where forking is unsafe or fails, that function does the work."""
    if sys.platform != "linux" or threading.active_count() > 1 or cores() == 1:
        yield work
        return
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_send, args=(work, sender, receiver), daemon=True)

    def result() -> Done:
        try:
            done: Done = receiver.recv()
        except (EOFError, OSError):
            return work()  # which raises here whatever it raised there
        return done

    with suppress(OSError):
        child.start()
    sender.close()
    try:
        yield result
    finally:
        receiver.close()
        if child.pid:
            child.kill()
            child.join()


def _send(work: Callable[[], Done], sender: Connection, receiver: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    receiver.close()
    end_with_parent()
    with suppress(Exception):
        sender.send(work())
