"""Large parts are read only when something asks for them: most pasted sheets feed no input."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from steerbook.excel.read.book import TOP_ROWS, FoundSheet
from steerbook.excel.read.package import Package, damage_reported
from steerbook.excel.read.rows import read_sheet
from steerbook.excel.read.sheet import SheetReader, rich_text


class SharedStrings:
    """Read as far as the highest index that is asked for."""

    def __init__(self, package: Package, parts: Sequence[str]) -> None:
        self._read: list[str] = []
        self._rest = (text for part in parts for text in _strings(package, part))

    def __getitem__(self, index: int) -> str:
        if index >= len(self._read):
            for text in self._rest:
                self._read.append(text)
                if len(self._read) > index + 1_000:
                    break
        return self._read[index]


def _strings(package: Package, part: str) -> Iterator[str]:
    if package.is_small(part):
        yield from (rich_text(element) for element in package.root(part) if element.tag.endswith("si"))
        return
    for element in package.elements(part):
        if element.tag.endswith("si"):
            yield rich_text(element)
            element.clear()


class DeferredSheet(FoundSheet):
    """It has what other parts say of it at once. The rest is read on first use, which may raise Unreadable."""

    def __init__(self, known: FoundSheet, package: Package, string: Callable[[int], str]) -> None:
        self.name, self.hidden, self.part = known.name, known.hidden, known.part
        self.comments, self.drawn = known.comments, known.drawn
        self._known, self._package, self._string = known, package, string
        self._top: FoundSheet | None = None

    def __getattr__(self, name: str) -> Any:
        if name not in FoundSheet.__dataclass_fields__:
            raise AttributeError(name)
        with damage_reported():
            whole = read_sheet(self._package, self._known, self._string)
        vars(self).update(vars(whole) | vars(self))
        self._top = self
        return getattr(self, name)

    def top(self) -> FoundSheet:
        if self._top is None:
            self._top = FoundSheet(self.name)
            with damage_reported():
                SheetReader(self._top, self._string).read(self._package.elements(self.part), TOP_ROWS)
        return self._top
