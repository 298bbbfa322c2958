"""What a regeneration reports."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

from steerbook.excel.values import Plain, counted, quoted

Status = Literal["regenerated", "dry-run", "failed", "unreadable", "unwritable"]
NoteKind = Literal["not-carried", "restored", "override", "invalid-input", "template", "check"]
_MOST_NOTES = 200


@dataclass(frozen=True)
class Change:
    result: str
    label: str
    unit: str
    before: Plain
    after: Plain
    percent: float | None
    causes: tuple[str, ...]

    @property
    def why(self) -> str:
        """Its causes in a line. A correction's is a sentence."""
        return "".join(cause + (" " if cause.endswith(".") else "; ") for cause in self.causes).rstrip("; ")

    @property
    def size(self) -> float:
        """For ordering. A result that appears, vanishes or leaves zero has no per cent, and comes first."""
        return float("inf") if self.percent is None else round(abs(self.percent), 9)


@dataclass(frozen=True)
class DefaultChange:
    default: str
    before: Plain
    after: Plain
    unit: str
    source: str


@dataclass(frozen=True)
class Note:
    kind: NoteKind
    place: str
    message: str


class Notes:
    """Collects them, each once. Of a column of like formulas, the first few tell all."""

    def __init__(self) -> None:
        self._notes: dict[Note, None] = {}
        self._seen: Counter[tuple[NoteKind, str]] = Counter()

    def add(self, kind: NoteKind, place: object, message: str) -> None:
        note, sheet = Note(kind, str(place), message), str(place).partition("!")[0]
        if note not in self._notes:
            self._seen[kind, sheet] += 1
            if self._seen[kind, sheet] <= _MOST_NOTES:
                self._notes[note] = None

    def lose(self, place: object, message: str) -> None:
        self.add("not-carried", place, message)

    def stray(self, place: object, what: str, row: str) -> None:
        self.add("check", place, f"{what} stood on the row {quoted(row)}, which today's template lacks.")

    def __iter__(self) -> Iterator[Note]:
        yield from self._notes
        for (kind, sheet), number in self._seen.items():
            if number > _MOST_NOTES:
                yield Note(kind, sheet, f"The same goes for {number - _MOST_NOTES:,} more on this sheet.")


@dataclass(frozen=True)
class Regeneration:
    path: str
    status: Status
    template: str | None = None
    output: str | None = None
    changes: tuple[Change, ...] = ()
    defaults: tuple[DefaultChange, ...] = ()
    notes: tuple[Note, ...] = ()
    errors: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def tally(regenerations: Sequence[Regeneration]) -> str:
    changed, failed = (sum(bool(getattr(one, name)) for one in regenerations) for name in ("changes", "errors"))
    text = f"{counted(len(regenerations), 'workbook')}: results moved in {changed:,}" + (
        f", and {failed:,} could not be regenerated." if failed else "."
    )
    if lossy := sum(any(note.kind == "not-carried" for note in one.notes) for one in regenerations):
        text += f" Some of the author's work could not be carried in {lossy:,}."
    return text + " This was a dry run, and no workbook was written." * any(
        one.status == "dry-run" for one in regenerations
    )


def exit_status(regenerations: Iterable[Regeneration]) -> int:
    return max(({"failed": 1, "unreadable": 2, "unwritable": 2}.get(one.status, 0) for one in regenerations), default=0)


def largest_first(regenerations: Iterable[Regeneration]) -> list[tuple[Regeneration, Change]]:
    return sorted(((one, change) for one in regenerations for change in one.changes), key=lambda pair: -pair[1].size)
