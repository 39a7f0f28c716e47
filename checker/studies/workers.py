"""Spreads work over any `concurrent.futures.Executor`: threads, processes or a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from typing import TypeVar

from checker.errors import SetupError
from checker.wording import say

Item = TypeVar("Item")
Done = TypeVar("Done")

_AHEAD = 64  # tasks handed out before the first of them is collected
_THREADS = 4  # more would take memory and wait for the interpreter
_CONNECT_S = 10


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_order(executor: Executor | None, work: Callable[[Item], Done], items: Iterable[Item]) -> Iterator[Done]:
    """The results in the items' order, whichever finishes first, so that sums never depend on the workers."""
    if executor is None:
        yield from map(work, items)
        return
    pending: deque[Future[Done]] = deque()
    try:
        for item in items:
            pending.append(executor.submit(work, item))
            if len(pending) >= max(_AHEAD, 2 * cores()):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


@contextmanager
def local_workers(count: int | None, *, processes: bool) -> Iterator[Executor | None]:
    """Threads suit work that stays in numpy; the rest needs processes. One worker needs neither."""
    from concurrent.futures import ThreadPoolExecutor

    from checker.studies.processes import Processes

    count = count or (cores() if processes else min(cores(), _THREADS))
    if count == 1:
        yield None
        return
    executor = Processes(count) if processes else ThreadPoolExecutor(count)
    try:
        yield executor
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def cluster_workers(address: str) -> Iterator[Executor]:
    """The workers of a Dask scheduler. Each must run this release, or results could differ."""
    try:
        from distributed import Client
    except ImportError:
        raise SetupError(say("workers.no_dask")) from None
    try:
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise SetupError(say("workers.unreachable", address=address, reason=str(error)[:200])) from None
    with client:
        try:
            theirs = set(client.run(_release).values())
        except Exception as error:  # whatever a worker raises on importing us
            raise SetupError(say("workers.not_installed", address=address, reason=str(error)[:200])) from None
        if theirs != {_release()}:
            found = tuple(sorted(theirs)) or say("common.none")
            raise SetupError(say("workers.other_release", address=address, theirs=found, ours=_release()))
        yield client.get_executor(pure=False)


def _release() -> str:
    from checker.version import __version__

    return __version__
