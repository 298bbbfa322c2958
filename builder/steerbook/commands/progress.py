"""Telling how far a long piece of work has come."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = bool | Callable[[int, int], None]  # True for a bar on a terminal, or a function of (done, total)


@contextmanager
def reporting(progress: Progress, total: int, doing: str) -> Iterator[Callable[[int], None]]:
    """Gives the function to call with the number of cases that have just been done."""
    if progress is True and sys.stderr.isatty():
        from tqdm import tqdm

        columns, lines = shutil.get_terminal_size()  # tqdm shows nothing on a terminal that reports no size
        with tqdm(None, doing, total, leave=False, ncols=columns - 1, nrows=lines, ascii=True, unit=" cases") as bar:
            yield bar.update  # type: ignore[misc]
        return
    done = 0

    def advance(count: int) -> None:
        nonlocal done
        done += count
        if callable(progress):
            progress(done, total)

    advance(0)
    yield advance
