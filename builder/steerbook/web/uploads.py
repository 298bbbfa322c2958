"""Uploaded files. Each lies under a random name, and what the user called it is only ever shown."""

import re
import secrets
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, is_dataclass, replace
from itertools import count
from pathlib import Path, PurePosixPath
from typing import IO, Any, TypeVar

from flask import Request
from werkzeug.exceptions import RequestEntityTooLarge

Record = TypeVar("Record")
MAX_UPLOAD = 1 << 30
MAX_FILES = 5_000
_MAX_NAME = 200
# Some readers go by a file's ending, so a known one is kept.
_ENDINGS = ".xlsx .xlsm .xls .xlsb .ods .csv .tsv .txt .json .toml .yaml .yml".split()
_INVISIBLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


@dataclass(frozen=True)
class Upload:
    path: Path
    name: str  # with the folders that it was dropped in


class UploadRequest(Request):
    """Writes each file straight to the folder, and has one open at a time: a batch may hold thousands."""

    folder: Path | None = None
    _last: IO[bytes] | None = None

    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        if self.folder is None:
            return super()._get_file_stream(None, None)
        self.close_last()
        self._last = (self.folder / secrets.token_hex(8)).open("xb+")
        return self._last

    def close_last(self) -> None:
        if self._last:
            self._last.close()

    def receive(self, folder: Path) -> dict[str, list[Upload]]:
        """The files of each field of the form."""
        self.folder = folder
        try:
            sent = self.files
        finally:
            self.close_last()
        if sum(bool(file.filename) for _, file in sent.items(multi=True)) > MAX_FILES:
            raise RequestEntityTooLarge
        received = {}
        for field, files in sent.lists():
            chosen = [file for file in files if file.filename]  # an empty picker sends one without a name
            names = distinct(_shown(file.filename or "") for file in chosen)
            received[field] = [_kept(Path(file.stream.name), name) for file, name in zip(chosen, names, strict=True)]
        return received


def _kept(path: Path, name: str) -> Upload:
    ending = next((ending for ending in _ENDINGS if name.lower().endswith(ending)), "")
    return Upload(path.rename(path.with_suffix(ending)), name)


def _shown(name: str) -> str:
    parts = [part for part in re.split(r"[/\\]", _INVISIBLE.sub(" ", name)) if part.strip(". ")]
    return "/".join(parts)[-_MAX_NAME:].lstrip("/") or "unnamed"


def distinct(names: Iterable[str]) -> list[str]:
    """A name that comes again gets a number."""
    taken: dict[str, str] = {}
    numbers: defaultdict[str, Iterator[int]] = defaultdict(lambda: count(1))
    for name in names:
        path = PurePosixPath(name)
        numbered = (str(path.with_stem(f"{path.stem} ({n})")) if n > 1 else name for n in numbers[name.casefold()])
        free = next(one for one in numbered if one.casefold() not in taken)
        taken[free.casefold()] = free
    return list(taken.values())


class Names:
    """Puts users' own names where a message or a record has the path of an upload."""

    def __init__(self, folder: Path, uploads: Iterable[Upload]) -> None:
        self._names = {upload.path.stem: upload.name for upload in uploads}
        endings = "|".join(map(re.escape, sorted(_ENDINGS, key=len, reverse=True)))
        self._path = re.compile(rf"(?:{re.escape(str(folder))}[/\\])?([0-9a-f]{{16}})(?:{endings})?")

    def within(self, record: Record) -> Record:
        """Reaches into dataclasses, lists and tuples."""
        found: Any = record
        if isinstance(record, str):
            found = self._path.sub(lambda match: self._names.get(match[1], match[0]), record)
        elif type(record) in (list, tuple):
            found = type(found)(map(self.within, found))
        elif isinstance(record, tuple):  # a named one
            found = found._make(map(self.within, found))
        elif is_dataclass(record):
            found = replace(found, **{f.name: self.within(getattr(record, f.name)) for f in fields(record) if f.init})
        named: Record = found
        return named
