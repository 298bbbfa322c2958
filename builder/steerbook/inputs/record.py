"""What was skipped, converted or assumed while reading, and what is still open."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from steerbook.inputs.reading import Options, added

_LINES_OF_A_KIND = 6


class Note(NamedTuple):
    kind: str  # read, skipped, converted, assumed or carried
    place: str
    message: str


class Answer(NamedTuple):
    """An option that settles a question: the keyword's name, the value or values to add to it, and what that means."""

    option: str
    values: tuple[str, ...]
    meaning: str

    def applied(self, options: Options) -> Options:
        return added(options, self.option, self.values)

    def __str__(self) -> str:
        shown = (value if value.isascii() and value.isalnum() else _quoted(value) for value in self.values)
        return " ".join(f"--{self.option} {value}" for value in shown) + f" {self.meaning}"


def answer(option: str, value: str, meaning: str) -> Answer:
    return Answer(option, (value,), meaning)


def _quoted(value: str) -> str:
    """As a shell takes it. Within double quotes, bash reads ! and $ as its own."""
    return f"'{value}'" if set(value) & set('!$"`') and "'" not in value else '"' + value.replace('"', '\\"') + '"'


class Question(NamedTuple):
    place: str
    cause: str
    answers: tuple[Answer, ...]

    def __str__(self) -> str:
        return f"{self.place}  {self.text}"

    @property
    def text(self) -> str:
        return f"{self.cause} Give {', or '.join(map(str, self.answers))}."


@dataclass
class Record:
    notes: list[Note] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    used: set[str] = field(default_factory=set)  # the --column options that found their column
    sheets: list[tuple[str, str]] = field(default_factory=list)  # every file with each of its sheets

    def note(self, kind: str, place: str, message: str) -> None:
        self.notes.append(Note(kind, place, message))

    def ask(self, place: str, cause: str, *answers: Answer) -> None:
        self.questions.append(Question(place, cause, answers))

    @property
    def refusals(self) -> list[str]:
        return list(dict.fromkeys([*map(str, self.questions), *self.problems]))

    @property
    def eventful(self) -> bool:
        """Whether there is more to tell than that rows were read as they stand."""
        return any(note.kind != "read" for note in self.notes)

    def lines(self) -> list[str]:
        """The record in short, for a terminal."""
        lines, seen = [], dict.fromkeys((note.kind for note in self.notes), 0)
        for note in self.notes:
            seen[note.kind] += 1
            if seen[note.kind] <= _LINES_OF_A_KIND or note.kind == "read":
                lines.append(f"{note.place}  {note.message}")
        if rest := len(self.notes) - len(lines):
            lines.append(f"... and {rest:,} more, which the workbook's record lists.")
        return lines


def spans(numbers: Iterable[int]) -> list[str]:
    """4, 5, 6 and 9 as "4-6" and "9"."""
    runs = ([n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]))
    return [str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs]


def some(texts: Sequence[str], most: int = 8) -> str:
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")
