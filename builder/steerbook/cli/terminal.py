"""Lines for a terminal."""

import json
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TextIO


def say(lines: Iterable[str], stream: TextIO | None = None) -> None:
    """A submitted file must not be able to steer the terminal, nor to forge a line of output."""
    for line in lines:
        print(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line), file=stream)


def aligned(rows: Sequence[Sequence[str]], indent: str = "", right: Sequence[int] = ()) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield (
            indent
            + "  ".join(
                cell.rjust(w) if i in right else cell.ljust(w)
                for i, (cell, w) in enumerate(zip(row, widths, strict=True))
            )
        ).rstrip()


def more(total: int, shown: int, where: str) -> list[str]:
    return [f"  ... and {total - shown:,} more: see {where}."] * (total > shown)


def show(options: Namespace, data: Callable[[], object], lines: Iterable[str]) -> None:
    if options.json:
        print(json.dumps(data(), indent=2))
    else:
        say(lines)


def wrote(options: Namespace, *paths: object) -> None:
    say((f"Wrote {path}" for path in paths), sys.stderr if getattr(options, "json", False) else None)
