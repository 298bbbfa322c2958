"""Running one job over many files, on several cores, so that no file can stop the rest."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

from steerbook.commands.memory import memory_limit, out_of_memory

Result = TypeVar("Result")
Progress = bool | Callable[[int, int], None]  # a bar in the terminal, or a call with the files done and their number
_FILES_PER_PROCESS = 6  # below this, starting a process costs more than it saves
_ROOM_FOR_WORKERS = 500  # MB. Their threads reserve much of that, and a pool that lacks one waits for ever.
_CRASHED = "Reading it ended the process. The file may be damaged; please report it."
_job: Any = None


def _guarded(job: Callable[[Path], Result], failed: Callable[[Path, str], Result], path: Path) -> Result:
    try:
        return job(path)
    except (KeyboardInterrupt, SystemExit):
        raise
    except MemoryError:
        return failed(path, out_of_memory())
    except BaseException as error:  # a panic in the engine is no Exception
        if memory_limit() and isinstance(error, ImportError | SystemError):  # a library could not be mapped
            return failed(path, out_of_memory())
        if os.environ.get("STEERBOOK_DEBUG"):
            raise
        return failed(path, f"steerbook could not handle it ({type(error).__name__}: {error}). Please report it.")


def collect_rarely() -> None:
    """Reading a workbook makes a great many small objects and hardly a cycle, so Python's collector only costs time."""
    gc.set_threshold(200_000, 20, 100)


def _start(*job: Any) -> None:
    global _job
    collect_rarely()
    _job = job
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed cannot stop its workers, which would wait for more files for ever."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _work(path: Path) -> Any:
    return _guarded(_job[0], _job[1], path)


def _in_processes(
    job: Callable[[Path], Result], failed: Callable[[Path, str], Result], paths: Sequence[Path], workers: int
) -> Iterator[Result]:
    from concurrent.futures import ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool
    from multiprocessing import get_context

    done, alone = 0, False
    while done < len(paths):
        # Spawned on every system, as Windows must. After a crash, the next file runs alone to see if it is the cause.
        pool = ProcessPoolExecutor(1 if alone else workers, get_context("spawn"), _start, (job, failed))
        try:
            for result in pool.map(_work, paths[done : done + 1 if alone else None]):
                done += 1
                yield result
            alone = False
        except BrokenProcessPool:
            if alone:
                done += 1
                yield failed(paths[done - 1], out_of_memory() if memory_limit() else _CRASHED)
            alone = not alone
        finally:
            pool.shutdown(cancel_futures=True)


def run(
    job: Callable[[Path], Result],
    failed: Callable[[Path, str], Result],
    paths: Sequence[Path],
    jobs: int | None,
    progress: Progress,
) -> list[Result]:
    """Results in the order of the paths. `jobs` of None means all cores."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(jobs or min(cores, len(paths) // _FILES_PER_PROCESS), len(paths), 61)  # 61 is the most on Windows
    if (memory_limit() or _ROOM_FOR_WORKERS) < _ROOM_FOR_WORKERS:
        workers = 1
    results = (
        _in_processes(job, failed, paths, workers) if workers > 1 else (_guarded(job, failed, path) for path in paths)
    )
    if callable(progress):
        finished = []
        for result in results:
            finished.append(result)
            progress(len(finished), len(paths))
        return finished
    if progress and len(paths) > 1 and sys.stderr.isatty():
        from tqdm import tqdm

        return list(tqdm(results, total=len(paths), unit=" files", leave=False, ascii=True))
    return list(results)
