"""The processes that read users' files, so that no file can take the server down."""

import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing import get_context
from threading import Event, Lock, Semaphore
from typing import Any, TypeVar

from steerbook.commands.batch import collect_rarely
from steerbook.errors import SteerbookError

Result = TypeVar("Result")
Progress = Callable[[int, int], None]
_MOST_AT_ONCE = 4


class Crashed(SteerbookError):
    """A worker ended without an answer."""


def _work(pipe: Any) -> None:
    if sys.platform != "win32":
        os.setsid()  # a group of its own, so that the processes of a batch can be ended with it
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_rarely()
    with suppress(EOFError, OSError):  # the server is gone
        while True:
            task, watched = pipe.recv()
            pipe.send(_answer(task, watched, lambda *counts: pipe.send(("progress", counts))))


def _answer(task: Callable[..., object], watched: bool, progress: Progress) -> tuple[str, object]:
    try:
        return "result", task(progress=progress) if watched else task()
    except SteerbookError as error:
        return "problems", error.problems
    except BaseException as error:  # a panic in the engine is no Exception
        return "problems", (f"steerbook could not handle it ({type(error).__name__}: {error}). Please report it.",)


class _Worker:
    def __init__(self) -> None:
        context = get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(theirs,))
        self.process.start()
        theirs.close()

    def ask(self, task: Callable[..., object], cancelled: Event, progress: Progress | None) -> tuple[str, Any]:
        with suppress(EOFError, OSError):
            self.pipe.send((task, progress is not None))
            while not cancelled.is_set() and self.process.is_alive():
                if self.pipe.poll(0.1):
                    kind, content = self.pipe.recv()
                    if kind != "progress" or progress is None:
                        return kind, content
                    progress(*content)
        return "ended", None

    def end(self) -> None:
        if sys.platform != "win32" and self.process.pid:
            with suppress(OSError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.join()


class Workers:
    """A worker is kept for the next task, which then finds the master and the templates loaded."""

    def __init__(self) -> None:
        self._lock, self._turns = Lock(), Semaphore(_MOST_AT_ONCE)
        self._all: list[_Worker] = []
        self._idle: list[_Worker] = []
        self._closed = False

    def run(self, task: "partial[Result]", cancelled: Event, progress: Progress | None = None) -> Result:
        """The task's result, or its SteerbookError. With `progress`, the task is given an argument of that name."""
        with self._turns:
            worker = self._take(cancelled)
            kind, content = worker.ask(task, cancelled, progress)
            self._put_back(worker, sound=kind != "ended")
        if kind == "ended":
            raise Crashed("Reading it ended the process. The file may be damaged, or too large for this computer.")
        if kind == "problems":
            raise SteerbookError(*content)
        result: Result = content
        return result

    def close(self) -> None:
        with self._lock:
            self._closed = True
            while self._all:
                self._all.pop().end()

    def _take(self, cancelled: Event) -> _Worker:
        with self._lock:
            if self._closed or cancelled.is_set():
                raise SteerbookError("It was stopped, and its files are deleted.")
            while self._idle:
                if (worker := self._idle.pop()).process.is_alive():
                    return worker
                self._all.remove(worker)
            self._all.append(_Worker())
            return self._all[-1]

    def _put_back(self, worker: _Worker, sound: bool) -> None:
        with self._lock:
            if sound:
                self._idle.append(worker)
            elif worker in self._all:
                self._all.remove(worker)
                worker.end()
