"""Telling how far a long piece of work has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = bool | Callable[[int, int], None]  # True for a bar on a terminal, or a function of (done, total)


@contextmanager
def reporting(progress: Progress, total: int, doing: str) -> Iterator[Callable[[int], None]]:
    """Gives the function to call with the number of cases that have just been done."""
    if progress is True and sys.stderr.isatty():
        from tqdm import tqdm

        with tqdm(desc=doing, total=total, unit=" cases", leave=False, ascii=True) as bar:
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
