"""Which of the rows under a header count."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

from steerbook.excel.values import quoted
from steerbook.inputs import retired, units
from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import Column
from steerbook.inputs.grid import Cells, is_figure, is_numbering, text_of
from steerbook.inputs.reading import IGNORE, OWN, Reading
from steerbook.inputs.record import Record, answer, some
from steerbook.inputs.totals import FiguresOf, find_totals
from steerbook.inputs.words import FOOTNOTE, NOT_GIVEN

_NOTE = re.compile(rf"(?is)(?:{FOOTNOTE}|(?:foot)?notes?\b|(?:sources?|ref\w*) ?:|[a-f\d]\d?[.)] |#|//).*|.*:")
_A_TOTAL_OR_NOT = (("skip", "to leave it out"), ("count", "if it is a source"))
_SIGNED = re.compile(r"(?i)(?:prepared|checked|reviewed|approved|printed|updated) (?:by|on)\b|page \d+ of \d|date ?:")
_DATE = re.compile(r"\d+([-/])\w+\1\d+")
_RULE = re.compile(r"[-=_*.~ ]+")
_NOTES_BEGIN = re.compile(r"(?i)(?:foot)?notes?\b.*|(?:references?|assumptions?|legend|key|comments?) ?:?")


@dataclass
class Body:
    rows: list[int] = field(default_factory=list)
    labels: dict[int, str] = field(default_factory=dict)  # row -> the label of the section that it stands in
    remarks: dict[int, str] = field(default_factory=dict)  # the titles, labels and notes, by their rows


def read_body(block: Block, columns: Sequence[Column], reading: Reading, record: Record, figures_of: FiguresOf) -> Body:
    return _Rows(block, columns, reading, record).read(figures_of)


def line_of(cells: Cells) -> str:
    return " ".join(map(text_of, cells.values()))


class _Rows:
    def __init__(self, block: Block, columns: Sequence[Column], reading: Reading, record: Record) -> None:
        self._block, self._grid, self._shape = block, block.grid, block.shapes[0]
        self._columns, self._reading, self._record = columns, reading, record
        self._items = {column.number: column.item for column in columns if column.item}
        self._numeric = [number for number, item in self._items.items() if item.type == "number"]
        every = [*block.above, *block.body] if reading.rows else []
        self._told = {row: verdict for row in every if (verdict := reading.row(block.grid.name, row))}
        self._body = Body()

    def read(self, figures_of: FiguresOf) -> Body:
        grid, body = self._grid, self._body
        self._above()
        self._sort_out()
        self._totals(figures_of)
        hidden = [row for row in body.rows if row in grid.hidden_rows] if grid.hidden_rows else []
        self._doubt("hidden", dict.fromkeys(hidden, "hidden, and may be retired or only filtered"))
        struck = [row for row in grid.struck if self._items.keys() & set(grid.struck[row])]
        self._doubt("struck", dict.fromkeys(sorted(set(struck) & set(body.rows)), "struck through"))
        if self._shape.sources:
            marked = retired.out_of_use(self._block, self._columns, body.rows, body.labels, body.remarks.values())
            self._doubt("retired", {row: f"perhaps not in use: {why}" for row, why in sorted(marked.items())})
            self._several()
            self._strangers()
        for row in sorted(set(grid.overlong).intersection(body.rows) - self._told.keys()):
            cause = "It has more cells than the header, so a separator may have cut a number in two."
            self._record.ask(grid.at(row), cause, grid.row_answer([row], "count", "if it is right as it stands"))
        return body

    def _skip(self, rows: Sequence[int], why: str) -> None:
        if rows:
            self._record.note("skipped", self._grid.at_rows(rows), f"Skipped {why}")

    def _quoted(self, rows: Sequence[int]) -> str:
        return some([quoted(line_of(self._grid.rows[row]), 60) for row in rows], 4)

    def _above(self) -> None:
        grid, titles = self._grid, []
        needed = [n for n in self._numeric if self._items[n].required] or self._numeric
        for row in self._block.above:
            cells = grid.rows[row]
            figures = needed and all(is_figure(cells.get(number)) for number in needed)
            figures = figures and not any(units.parse(text_of(cells.get(number))) for number in self._numeric)
            labelled = any(text_of(cell).endswith(":") for cell in cells.values())
            ours = any(column.use == IGNORE and not column.declared for column in self._columns)
            if self._told.get(row) == "count":
                self._body.rows.append(row)
            elif figures and len(cells) > 2 and not (labelled or ours or row in self._told):
                answers = grid.row_answer([row], "count", "to count it"), grid.row_answer([row], "skip", "if a title")
                self._record.ask(grid.at(row), "It looks like data, but stands above the header.", *answers)
            elif (key := self._single_input(cells)) and row not in self._told:
                cause = (
                    f"It seems to give {key}, which is read only under the headings key and value, or in its own file."
                )
                self._record.ask(grid.at(row), cause, grid.row_answer([row], "skip", "to leave it out"))
            else:
                titles.append(row)
                self._body.remarks |= {} if ours else {row: line_of(cells)}
        self._skip(titles, f"as a title: {self._quoted(titles)}.")
        self._skip(self._block.repeats, "the header, which is repeated.")

    def _single_input(self, cells: Cells) -> str:
        key, *rest = (text_of(cell).rstrip(":") for cell in cells.values())
        item = self._shape.template.inputs.get(key)
        return key if item and item.type == "number" and any(map(is_figure, rest)) else ""

    def _sort_out(self) -> None:
        """Labels and notes have no figure where the list has figures."""
        grid, body, numeric = self._grid, self._body, self._numeric
        ignored = {column.number for column in self._columns if column.use == IGNORE}
        last = self._block.above[-1:]
        label, in_notes = line_of(grid.rows[last[0]]) if last else "", False
        remarks, unwanted, foot = [], [], self._foot()
        if self._block.body and is_numbering(grid.rows[self._block.body[0]]) and not grid.keyed and self._shape.sources:
            remarks.append(self._block.body[0])
        for row in self._block.body[len(remarks) :]:
            cells, told = grid.rows[row], self._told.get(row)
            if told == "skip":
                unwanted.append(row)
                continue
            signed = len(cells) < 5 and not told and self._is_signature(cells)
            for number in () if signed else numeric:
                if number in cells and is_figure(cells[number]):
                    break
            else:
                cells = {number: cell for number, cell in cells.items() if number not in ignored}
                if not cells:
                    continue
                if signed or (not told and self._is_remark(cells, in_notes, row > foot)):
                    remarks.append(row)
                    body.remarks[row] = line = line_of(cells)
                    in_notes = in_notes or bool(_NOTES_BEGIN.fullmatch(line))
                    label = label if in_notes or line[0] in "*(" else line
                    continue
            if (in_notes or len(cells) < 3) and not told and self._is_note_with_figure(row, in_notes):
                remarks.append(row)
                body.remarks[row] = line_of(cells)
                continue
            body.rows.append(row)
            if label:
                body.labels[row] = label
        self._skip(unwanted, "as asked.")
        self._skip(remarks, f"as a label or a note, with no figures: {self._quoted(remarks)}.")

    def _is_signature(self, cells: Cells) -> bool:
        """The foot of a page, whose date may stand where the list has figures."""
        first, last = (cells[end(cells)] for end in (min, max))
        if self._grid.keyed or not any(isinstance(cell, str) and _SIGNED.match(cell) for cell in (first, last)):
            return False
        needed = [cells.get(number) for number in self._numeric if self._items[number].required]
        return bool(needed) and not any(is_figure(cell) and not _DATE.fullmatch(text_of(cell)) for cell in needed)

    def _foot(self) -> int:
        """The first empty row after the last one with a figure."""
        rows = self._grid.rows
        figured = (r for r in reversed(self._block.body) if any(is_figure(rows[r].get(n)) for n in self._numeric))
        return next(row for row in count(next(figured, self._block.header[-1])) if row not in rows)

    def _is_remark(self, cells: Cells, in_notes: bool, at_foot: bool) -> bool:
        if not cells.keys() & self._items.keys():
            return True
        if self._grid.keyed:
            return False
        (number, first), *rest = cells.items()
        text = text_of(first)
        if in_notes or (_NOTE.fullmatch(text) and not any(self._is_choice(n) for n, _ in rest)):
            return True
        if rest:
            return self._shape.sources and self._holds_nothing(cells, at_foot)
        item = self._items[number]
        if not self._shape.sources:
            return item.type == "number" and len(self._items) > 1 and len(text.split()) > 1
        # A name alone is a row only in a list that needs nothing else.
        lacking = any(other.required and other is not item for other in self._shape.items)
        return lacking and (number == min(self._items) or item.type != "choice" or len(text.split()) > 3)

    def _holds_nothing(self, cells: Cells, at_foot: bool) -> bool:
        """A ruled line, a name with N/A for every figure, or a few words such as a signature below the list."""
        numeric = [text_of(cells[number]) for number in self._numeric if number in cells]
        blank = len(numeric) == len(self._numeric) and all(map(NOT_GIVEN.fullmatch, numeric))
        ruled = all(_RULE.fullmatch(text_of(cell)) for cell in cells.values())
        needed = any(self._items[number].required for number in self._numeric)
        return ruled or (needed and blank) or (at_foot and bool(numeric) and len(cells) < min(4, len(self._items)))

    def _is_choice(self, number: int) -> bool:
        return number in self._items and self._items[number].type == "choice"

    def _is_note_with_figure(self, row: int, in_notes: bool) -> bool:
        """A numbered note starts like a figure, and one with a comma in it spills over into the next column."""
        first, *rest = self._grid.rows[row].items()
        text, apart = text_of(first[1]), in_notes or row - 1 not in self._grid.rows
        spilt = apart and sum(is_figure(c) for _, c in rest) < 2 and self._grid.kind == "text"
        return not self._grid.keyed and (not rest or spilt) and len(text.split()) > 2 and bool(_NOTE.fullmatch(text))

    def _totals(self, figures_of: FiguresOf) -> None:
        grid = self._grid
        totals = find_totals(self._block, self._columns, self._body.rows, self._body.labels, figures_of)
        found = [t for t in totals if t.row not in self._told and (grid.kind != "program" or t.verdict == "skip")]
        for total in found:
            if total.verdict == "ask":
                answers = [grid.row_answer([total.row], *pair) for pair in _A_TOTAL_OR_NOT]
                subject = quoted(total.label) if total.label else "This row"
                self._record.ask(grid.at(total.row), f"{subject} may be a total of other rows.", *answers)
        sure = [total for total in found if total.verdict == "skip"]
        labels = some([quoted(total.label or line_of(grid.rows[total.row]), 40) for total in sure], 4)
        self._skip([total.row for total in sure], f"as a total of other rows: {labels}.")
        for total in (total for total in found if total.remark):
            self._record.note("assumed", grid.at(total.row), total.remark)
        self._drop([total.row for total in found if total.verdict != "count"])

    def _drop(self, rows: Sequence[int]) -> None:
        if gone := set(rows):
            self._body.rows = [row for row in self._body.rows if row not in gone]

    def _doubt(self, option: str, reasons: dict[int, str]) -> None:
        rows = [row for row in reasons if row not in self._told]
        if not rows:
            return
        verdict = self._reading.settled.get(option)
        place, why = self._grid.at_rows(rows), reasons[rows[0]]
        subject = "This row is" if len(rows) == 1 else f"These {len(rows):,} rows are"
        if verdict == "skip":
            self._skip(rows, f"as asked. {subject} {why}.")
            self._drop(rows)
        elif verdict or self._grid.kind == "program":
            self._record.note("assumed", place, f"Counted{' as asked' * bool(verdict)}. {subject} {why}.")
        else:
            answers = answer(option, "skip", "to leave such rows out"), answer(option, "count", "to count them")
            self._record.ask(place, f"{subject} {why}.", *answers)

    def _several(self) -> None:
        for column in self._columns:
            if several := retired.stands_for_several(column, self._shape):
                called = self._block.called(column.number)
                counts = [i for i in self._shape.items if i.range.whole and i not in self._items.values()]
                self._record.ask(
                    self._grid.at(self._block.header[-1], column.number),
                    f"{quoted(column.heading)} says {several} in a row, and no figure is multiplied by it.",
                    answer("column", f"{called}={OWN}", "if the figures are for them all"),
                    *(answer("column", f"{called}={item.name}", f"for {item.label}") for item in counts[:2]),
                )

        grid, rows = self._grid, [row for row in self._body.rows if row not in self._told]
        if not grid.keyed and (named := retired.named_as_several(self._block, self._columns, rows)):
            cause = f"{quoted(next(iter(named.values())))} seems to be several sources, and no figure is multiplied."
            way = grid.row_answer(list(named), "count", "if the figures are for them all")
            self._record.ask(grid.at_rows(list(named)), cause, way)

    def _strangers(self) -> None:
        grid, body = self._grid, self._body
        rows = [row for row in body.rows if row not in self._told and grid.kind != "program"]
        for text, found in retired.of_another_list(self._block, self._columns, rows, body.labels).items():
            cause = f"{quoted(text)} speaks of another list than {self._shape.name}, which these headings name."
            count = grid.row_answer(found, "count", f"for {self._shape.name}")
            self._record.ask(grid.at_rows(found), cause, grid.row_answer(found, "skip", "to leave them out"), count)
