"""Columns of numbers in a temporary file, so that a million draws take little more memory than a few."""

from collections.abc import Hashable
from typing import IO

import numpy as np

from steerbook.calculate.arrays.values import Array

_WIDTH = np.dtype(float).itemsize


class Spool:
    def __init__(self, file: IO[bytes], length: int) -> None:
        self._file, self._length = file, length
        self._columns: dict[Hashable, int] = {}

    def __contains__(self, key: Hashable) -> bool:
        return key in self._columns

    def write(self, key: Hashable, start: int, numbers: Array) -> None:
        self._columns.setdefault(key, len(self._columns))
        self._seek(key, start)
        self._file.write(np.ascontiguousarray(numbers, float).data)

    def read(self, key: Hashable, part: slice = slice(None)) -> Array:
        start, stop, _ = part.indices(self._length)
        self._seek(key, start)
        return np.frombuffer(self._file.read((stop - start) * _WIDTH))

    def _seek(self, key: Hashable, start: int) -> None:
        self._file.seek((self._columns[key] * self._length + start) * _WIDTH)
