"""Running jobs: here, in a pool of processes, or on the caller's executor."""

import itertools
import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from typing import Self, TypeVar

from almanac.errors import AlmanacError
from almanac.publish.jobs import Job, Outcome, run_job
from almanac.publish.tuning import collect_garbage_seldom

Tag = TypeVar("Tag")
_JOBS_OUT_ON_OTHER_EXECUTORS = 64
_MOST_WORKERS_BY_DEFAULT = 8


def _start_worker(parent_pid: int) -> None:
    """A worker whose parent was killed would otherwise wait for work for ever."""

    def watch() -> None:
        while os.getppid() == parent_pid:
            time.sleep(0.5)
        os._exit(1)

    collect_garbage_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


def _lost(cause: object) -> Outcome:
    return Outcome(error=AlmanacError(f"its worker failed ({cause}). Run again; if memory is short, use --jobs 1."))


class Workers:
    def __init__(
        self, jobs: int | None, executor: Executor | None, should_stop: Callable[[], bool], *, isolated: bool = False
    ) -> None:
        """`isolated` keeps even a single job out of this process, which suits one that runs for years."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self._count = jobs or (_JOBS_OUT_ON_OTHER_EXECUTORS if executor else min(cores, _MOST_WORKERS_BY_DEFAULT))
        self._theirs, self._should_stop, self._isolated = executor, should_stop, isolated
        self._pool: Executor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self._close(at_once=bool(failure) or self._should_stop())

    def _close(self, *, at_once: bool = True) -> None:
        """Workers write nothing to the output, so stopping them at once loses nothing."""
        if self._pool:
            self._pool.shutdown(wait=True, kill_workers=at_once)  # type: ignore[call-arg]
            self._pool = None

    def _submit(self, job: Job, workers: int) -> "Future[Outcome]":
        if not (self._theirs or self._pool):
            # Unlike the standard pool, loky's neither forks our lock nor runs the caller's script again.
            from loky import ProcessPoolExecutor

            self._pool = ProcessPoolExecutor(
                workers, initializer=_start_worker, initargs=(os.getpid(),), env={"OPENBLAS_NUM_THREADS": "1"}
            )
        executor = self._theirs or self._pool
        assert executor is not None
        try:
            return executor.submit(run_job, job)
        except BrokenExecutor as error:
            failed: Future[Outcome] = Future()
            failed.set_exception(error)
            return failed

    def run(self, tags: Iterable[Tag], make_job: Callable[[Tag], Job]) -> Iterator[tuple[Tag, Outcome]]:
        """Outcomes as they come. Only a few jobs are out at once, so memory does not grow with their number."""
        tags = list(tags)
        workers = min(self._count, len(tags))
        if workers <= 1 and not (self._theirs or self._pool or self._isolated):
            yield from ((tag, run_job(make_job(tag))) for tag in tags if not self._should_stop())
            return
        waiting, interrupted = iter(tags), list[Tag]()
        running: dict[Future[Outcome], Tag] = {}
        while not self._should_stop():
            for tag in itertools.islice(waiting, 0 if interrupted else workers + 1 - len(running)):
                running[self._submit(make_job(tag), workers)] = tag
            if not running and not interrupted:
                return
            for future in wait(running, timeout=0.2, return_when=FIRST_COMPLETED).done:
                tag, error = running.pop(future), future.exception()
                if isinstance(error, BrokenExecutor) and not self._theirs:
                    interrupted.append(tag)
                else:
                    yield tag, _lost(error) if error else future.result()
            # One dead worker fails every job that was out. Alone, each shows whether it was the cause.
            while interrupted and not running and not self._should_stop():
                self._close()
                tag = interrupted.pop()
                retry = self._submit(make_job(tag), workers)
                yield tag, _lost("the process died") if retry.exception() else retry.result()
                if retry.exception():
                    self._close()
