"""What each column of a list is: one of our inputs in some unit, the user's own, or one to leave out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from steerbook.excel.address import column_letters
from steerbook.excel.values import quoted
from steerbook.inputs import headings, units
from steerbook.inputs.blocks import Block
from steerbook.inputs.cells import is_yes
from steerbook.inputs.grid import Content, is_figure, text_of
from steerbook.inputs.headings import BY_BLEND, BY_KEY, BY_UNIT, BY_WORDS, Match, Shape
from steerbook.inputs.reading import IGNORE, OWN, Reading
from steerbook.inputs.record import Answer, Question, Record, answer, some
from steerbook.inputs.words import NOT_GIVEN, spelling, words
from steerbook.template.choices import matching_choices
from steerbook.template.model import Item

INPUT, UNIT, OPEN, STRAY = "input", "unit", "open", "stray"
BASIS = "basis"
_SAMPLE = 200
_OWN_TAG = "your own column"  # what the writer of workbooks puts over such a column
_MOST_OWN = 200


@dataclass(eq=False)
class Column:
    number: int
    heading: str
    sample: list[Content]
    use: str = OWN  # input, own, ignore, unit (of its neighbour's figures), stray, or open while a question is
    item: Item | None = None
    unit: str = ""  # as the list spells it
    declared: bool = False  # by an option
    rank: int = BY_KEY
    units_in: int = 0  # the column that gives each row's unit

    @property
    def title(self) -> str:
        return self.heading or f"Column {column_letters(self.number)}"

    @property
    def texts(self) -> list[str]:
        return [text for text in map(text_of, self.sample) if not NOT_GIVEN.fullmatch(text)]


def read_columns(block: Block, reading: Reading, record: Record) -> list[Column]:
    return _Columns(block, reading, record).read()


def unit_answers(block: Block, column: Column, spelled: str = "") -> list[Answer]:
    """The options that say what unit a column is in: its input's own, or the one that the list hints at."""
    assert column.item
    start, unit = f"{block.called(column.number)}={column.item.name}", column.item.unit
    if (given := units.parse(spelled)) and given.doubtful:
        spelled = re.sub(r"(?i)^ktpy$", "1000 t/yr", spelled)
        both = {name: re.sub(r"(?i)\bt\b", name, spelled) for name in ("ton", "tonne")}
        return [answer("column", f"{start}:{text}", f"for {name}s") for name, text in both.items()]
    other = [answer("column", f"{start}:{spelled}", f"to convert from {spelled}")] if spelled else []
    return [*other, answer("column", f"{start}:{unit or '-'}", "to take the figures as they stand")]


def stray_question(block: Block, column: Column, row: int) -> Question:
    text = quoted(text_of(block.grid.rows[row][column.number]))
    cause = f"{text} has no heading above it, so a separator in this row may be one too many."
    own = answer("column", f"{block.called(column.number)}={OWN}", "to carry it as a column of your own")
    return Question(block.grid.at(row, column.number), cause, (own,))


class _Columns:
    def __init__(self, block: Block, reading: Reading, record: Record) -> None:
        self._block, self._grid, self._reading, self._record = block, block.grid, reading, record
        self._shape: Shape = block.shapes[0]
        rows = [block.grid.rows[row] for row in block.body]
        self._all = [
            Column(number, block.heading(number), list(islice((r[number] for r in rows if number in r), _SAMPLE)))
            for number in sorted(set(block.heads).union(*rows))[: 5 * _MOST_OWN]
        ]

    def read(self) -> list[Column]:
        self._leave_out_working()
        free = [column for column in self._all if not self._declare(column) and column.use == OWN]
        self._match(free)
        for column in self._all:
            if column.use == INPUT:
                self._check_unit(column)
        for column in free:
            if column.use == OWN and not self._holds_units(column):
                self._doubt(column)
        self._ask_for_required()
        self._check_stand_ins()
        self._doubt_list_beside()
        own = [column for column in self._all if column.use == OWN]
        if len(own) > _MOST_OWN:
            self._record.problems.append(
                f"{self._at()}  It has over {_MOST_OWN} columns of your own, more than are carried. Remove some."
            )
        self._note()
        return self._all

    def _at(self, column: Column | None = None) -> str:
        return self._grid.at(self._block.header[-1], column.number if column else 0)

    def _ask(self, column: Column, cause: str, *answers: Answer) -> None:
        self._record.ask(self._at(column), cause, *answers)
        column.use = OPEN

    def _say(self, column: Column, meant: str, meaning: str) -> Answer:
        return answer("column", f"{self._block.called(column.number)}={meant}", meaning)

    def _unclaimed(self) -> list[Item]:
        taken = {column.item for column in self._all}
        return [item for item in self._shape.items if item not in taken]

    def _leave_out_working(self) -> None:
        """Our own sheet, or our own results, come back with the columns that a workbook computes."""
        heads = self._block.heads
        computed = [c for c in self._all if heads.get(c.number, ("",))[-1] in self._shape.computed]
        states = [text for c in computed if heads[c.number][-1] == "status" for text in c.texts]
        if states and all(text == "ok" or text.startswith("Fix: ") for text in states) and len(computed) > 1:
            inputs = {item.name for item in self._shape.items}
            for column in self._all:
                parts = heads.get(column.number, ("",))
                column.heading = parts[-1]
                if _OWN_TAG not in parts and parts[-1] not in inputs and (column in computed or len(parts) > 1):
                    column.use = IGNORE
        else:
            for column in (column for column in computed if "_" in column.heading):
                column.use = IGNORE

    def _declare(self, column: Column) -> bool:
        given = self._block.option(column.number, self._reading)
        if given is None:
            return False
        key, _, unit = (part.strip() for part in self._reading.columns[given].partition(":"))
        item = headings.by_spelling(self._shape.items).get(spelling(key))
        if not item and key not in (OWN, IGNORE):
            return False  # it may be meant for another list
        self._record.used.add(given)
        column.declared, column.use, column.item = True, INPUT if item else key, item
        if item:
            column.unit = unit or headings.unit_within(column.heading, item)
            column.declared = bool(unit)
            column.rank = BY_KEY - 1
            self._refuse_second(column)
        return True

    def _match(self, free: Sequence[Column]) -> None:
        offers = [
            (match, column)
            for column in free
            for match in self._by_values(column, self._shape.matches(self._block.heads.get(column.number, ())))
        ]
        for match, column in sorted(
            offers, key=lambda offer: (self._is_prose(*offer), offer[0].rank, not offer[1].sample)
        ):
            rival = next((other for other in self._all if other.item is match.item), None)
            if column.item or (rival and self._gives_way(match, column, rival)):
                continue
            column.use, column.item, column.unit, column.rank = INPUT, match.item, match.unit, match.rank
            self._refuse_second(column)

    def _gives_way(self, match: Match, column: Column, rival: Column) -> bool:
        if self._grid.keyed and not self._overlap(column, rival):
            return False
        harmless = match.item is self._shape.naming or not column.sample or match.rank == BY_BLEND > rival.rank
        harmless = harmless or (self._is_prose(match, column) and self._suits(rival, match.item))
        return rival.rank < BY_KEY or (match.rank >= BY_WORDS and (harmless or match.rank > rival.rank == BY_KEY))

    def _is_prose(self, match: Match, column: Column) -> bool:
        """Words under a heading that could name a figure or a choice, as "Watering" stands under "Control"."""
        if match.item.type == "choice":
            return match.rank >= BY_WORDS and bool(column.texts) and not self._suits(column, match.item)
        figures = any(character.isdigit() for text in column.texts for character in text)
        return match.rank >= BY_WORDS and match.item.type == "number" and bool(column.texts) and not figures

    def _overlap(self, one: Column, other: Column) -> bool:
        return any(one.number in (cells := self._grid.rows[row]) and other.number in cells for row in self._block.body)

    def _refuse_second(self, column: Column) -> None:
        first = next(other for other in self._all if other.item is column.item)
        rival = next((other for other in self._all if other.item is column.item and other is not column), None)
        if column.item and rival and (not self._grid.keyed or self._overlap(column, rival)):
            both = (first, column if first is rival else rival)
            cause = f"{column.item.name} heads two columns, {' and '.join(quoted(c.title) for c in both)}."
            answers = [self._say(one, OWN, f"to use {quoted(other.title)}") for other, one in (both, both[::-1])]
            self._ask(column, cause, *answers)

    def _by_values(self, column: Column, matches: list[Match]) -> list[Match]:
        """Where words alone leave a choice, what stands below them decides."""
        texts, naming = column.texts, self._shape.naming
        if matches and texts and matches[0].item.type == "choice" and not self._suits(column, matches[0].item):
            # A column of free words under the key of a choice: "Process" heads the names more often than not.
            renamed = naming and any(words(column.heading) | {"name"} == words(n) for n in headings.names_of(naming))
            named = any(m.item is naming for c in self._all for m in self._shape.matches((c.heading,)))
            if naming and renamed and not named:
                return [Match(naming, BY_WORDS)]
        suited = [
            m for m in matches if self._suits(column, m.item) and (not m.unit or headings.fitting(m.unit, m.item))
        ]
        matches = suited or [match for match in matches if match.rank != BY_BLEND]
        required = [match for match in matches if match.item.required and match.rank == matches[0].rank]
        matches = required if len(required) == 1 else matches
        if len(matches) > 1 and matches[0].rank == matches[1].rank:
            answers = [self._say(column, match.item.name, f"for {match.item.label}") for match in matches]
            self._ask(column, f"{quoted(column.heading)} may head more than one input.", *answers)
            return []
        return matches[:1]

    def _suits(self, column: Column, item: Item) -> bool:
        if item.type == "choice":
            return any(matching_choices(item, text, self._shape.template) for text in set(column.texts))
        return item.type != "number" or any(map(is_figure, column.sample))

    def _check_unit(self, column: Column) -> None:
        item, spelled = column.item, column.unit
        assert item
        if not spelled or spelled in (item.unit, "-") or item.type != "number":
            return
        given, wanted = headings.given_unit(spelled, item), headings.unit_of(item)
        own = self._say(column, OWN, "if it is a column of your own")
        if not (given and wanted and units.fits(given, wanted)):
            others = [i for i in self._unclaimed() if headings.fitting(spelled, i)][:2]
            cause = f"{item.name} is in {item.unit or 'no unit'}, and {quoted(spelled)} cannot be turned into that."
            answers = [self._say(column, i.name, f"for {i.label}") for i in others]
            metric = item.unit.replace("ton", "tonne") if re.search(r"[Mm]etric|Mt", spelled) else item.unit
            answers += unit_answers(self._block, column, "" if metric == item.unit else metric)
            self._ask(column, cause, *answers, own)
        elif given.doubtful:
            cause = f"The t in {quoted(spelled)} may be a short ton or a metric tonne."
            self._ask(column, cause, *unit_answers(self._block, column, spelled))
        elif column.rank == BY_UNIT and not ((line := units.conversion(given, wanted)) and 0.5 < line.factor < 2):
            cause = f"{quoted(column.heading)} names a unit, but not what is measured."
            self._ask(column, cause, self._say(column, f"{item.name}:{spelled}", f"for {item.label}"), own)

    def _check_stand_ins(self) -> None:
        """A factor per any unit and an activity in any unit must speak of the same one."""
        said = {c: headings.stand_in(c.unit, c.item)[1] for c in self._all if c.item and c.use == INPUT}
        named = {units.parse(text) or words(text): c for c, text in said.items() if words(text) - {"unit"}}
        if len(named) > 1:
            one, other, *_ = named.values()
            cause = (
                f"{quoted(one.heading)} and {quoted(other.heading)} go by different units, and neither is converted."
            )
            self._ask(other, cause, *unit_answers(self._block, other))

    def _doubt_list_beside(self) -> None:
        """Names and figures beyond an empty column may be another list, in words that are unknown."""
        for index, (before, first) in enumerate(pairwise(self._all), 1):
            rest = self._all[index:]
            apart = first.number > before.number + 1 and all(c.use == OWN and not c.declared for c in rest)
            figures = [any(map(is_figure, column.sample)) for column in rest] if apart else []
            if sum(figures) > 1 and first.sample and not figures[0] and self._shape.sources:
                cause = f"{quoted(first.title)} seems to start another list, whose headings are unknown."
                self._ask(first, cause, self._say(first, OWN, "to carry these columns as your own"))

    def _holds_units(self, column: Column) -> bool:
        """A column of units beside a column of figures gives each row's unit."""
        texts = column.texts
        titled = bool(words(column.heading) & {"unit", "uom"}) or not column.heading
        spelled = [text for text in texts if units.parse(text)]
        numeric = [c for c in self._all if c.item and c.item.type == "number" and not c.units_in]
        left = next((c for c in self._all if c.number == column.number - 1), None)
        named = [c for c in numeric if words(c.heading) & words(column.heading) - {"unit"}]
        if not spelled:
            return any(self._doubt_units(column, c) for c in numeric if c is left or c in named)
        if not (titled or (len(spelled) == len(texts) and min(map(len, texts)) > 2)):
            return False
        fit = [c for c in numeric if c.item and any(headings.fitting(text, c.item) for text in spelled)]
        beside = [c for c in numeric if c is left and (titled or c in fit)]
        if not beside and left and left.use == OWN and any(map(is_figure, left.sample)):
            return False  # they belong to the user's own figures
        for owner in (named if len(named) == 1 and titled else beside or fit)[:1]:
            owner.units_in, column.use = column.number, UNIT
        return column.use == UNIT

    def _doubt_units(self, column: Column, owner: Column) -> bool:
        """Unknown units beside our figures, such as loads or CY. A lone "Unit" may as well head the names of plant."""
        assert owner.item
        said, texts = words(column.heading), column.texts
        ours = words(" ".join((*headings.names_of(owner.item), "unit uom measure measurement")))
        alike = len(set(texts)) < len(texts) or spelling(column.heading) != "unit"
        unknown = [text for text in texts if text != owner.item.unit and not is_figure(text)]
        if not (said & {"unit", "uom"} and said <= ours and unknown and alike):
            return False
        cause = f"{quoted(unknown[0])} seems to be the unit of {owner.item.name}, and cannot be turned into ours."
        self._ask(column, cause, self._say(column, OWN, "to take the figures as they stand"))
        return True

    def _doubt(self, column: Column) -> None:
        """A column is the user's own only if it cannot be one of ours that the list lacks."""
        own = self._say(column, OWN, "to carry it as a column of your own")
        if not column.heading:
            if self._grid.kind == "text" and column.number > min(self._block.heads):
                stray = [r for r in self._block.body if column.number in self._grid.rows[r]]
                if row := next((r for r in stray if any(map(is_figure, self._grid.rows[r].values()))), 0):
                    column.use = STRAY
                    if self._shape.sources:
                        column.use = OPEN
                        self._record.questions.append(stray_question(self._block, column, row))
            return
        near = [item for item in self._unclaimed() if self._near(column, item)]
        if near:
            near = headings.nearest(column.heading, near)[:2]
            cause = f'{quoted(column.heading)} is not a column of {self._shape.name}. Did you mean "{near[0].name}"?'
            self._ask(column, cause, *(self._say(column, item.name, f"for {item.label}") for item in near), own)

    def _near(self, column: Column, item: Item) -> bool:
        if any(match.item is item for match in self._shape.matches((column.heading,))):
            return self._suits(column, item) and item is not self._shape.naming
        if headings.misspelt(column.heading, item):
            # "Control" is no slip for "Control by", where it is another input's name and holds none of the choices.
            return not self._shape.matches((column.heading,)) or self._suits(column, item)
        if (unit := headings.unit_within(column.heading, item)) and not headings.fitting(unit, item):
            return False
        if item is self._shape.naming or item.name == BASIS or not column.texts:
            return False
        if item.required and headings.measures(column.heading, item) and headings.shares_a_word(column.heading, item):
            return self._suits(column, item)
        # A share that is left out takes its default, and no result shows that it is missing.
        likely = item.unit == "%" or item.range.is_fraction or headings.shares_a_word(column.heading, item)
        if likely and self._shape.sources and self._could_be(column, item):
            return True
        if self._shape.sources and self._bears_on(column, item):
            return True
        if headings.mentions(column.heading, item):
            if item.type == "text":
                return self._shape.sources
            return self._suits(column, item) or (item.type == "choice" and bool(item.formula) and bool(item.table))
        if item.type == "choice" and len(options := self._shape.template.choices(item)) > 2:
            said = {text.casefold() for text in column.texts} - {"none", "other"}
            return any(option.casefold() in said for option in options if not option.isdigit())
        return False

    def _bears_on(self, column: Column, item: Item) -> bool:
        """Ticks under "Sprayed?", or a code under "Device", in a list that would be taken as uncontrolled."""
        if item.required or not self._shape.touches(column.heading, item):
            return False
        if any(map(is_yes, column.texts)):
            return item.type == "choice" or item.unit == "%"
        return bool(item.aliases) and self._suits(column, item)

    def _could_be(self, column: Column, item: Item) -> bool:
        return not item.required and headings.measures(column.heading, item) and self._suits(column, item)

    def _ask_for_required(self) -> None:
        if any(column.use == OPEN for column in self._all) or not self._shape.sources:
            return
        for item in (item for item in self._unclaimed() if item.required):
            offers = [c for c in self._all if c.use == OWN and not c.declared and c.sample and self._suits(c, item)]
            answers = [self._say(column, item.name, f"if {quoted(column.title)} holds it") for column in offers[:5]]
            if answers:
                none = Answer("column", tuple(self._say(c, OWN, "").values[0] for c in offers), "if none does")
                self._record.ask(self._at(), f"No heading names {item.name} ({item.label}).", *answers, none)

    def _note(self) -> None:
        def titles(use: str) -> list[str]:
            return [quoted(column.title, 40) for column in self._all if column.use == use and column.sample]

        worded = [c for c in self._all if c.item and c.use == INPUT and (c.rank >= BY_WORDS or c.rank < BY_KEY)]
        if worded:
            taken = [f"{quoted(column.title, 40)} as {column.item.name}" for column in worded if column.item]
            self._record.note("assumed", self._at(), f"Took {some(taken, 30)}.")
        if own := titles(OWN):
            self._record.note("carried", self._at(), f"Carried as your own, and used in no equation: {some(own, 30)}.")
        for column in (c for c in self._all if c.use == OWN and not c.declared):
            for item in [item for item in self._unclaimed() if self._could_be(column, item)][:1]:
                way = self._say(column, item.name, "if it is")
                self._record.note("assumed", self._at(), f"{quoted(column.title)} is not {item.name}. Give {way}.")
        if left_out := titles(IGNORE):
            why = "as asked" if all(c.declared for c in self._all if c.use == IGNORE) else "which the workbook computes"
            self._record.note("skipped", self._at(), f"Skipped the columns {some(left_out, 3)}, {why}.")
