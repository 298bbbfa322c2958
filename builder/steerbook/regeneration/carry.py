"""Today's sheets grafted into the author's own file, whose other parts stay as they are."""

from itertools import count

from steerbook.audit.submission import LOST, UNCOMPUTED
from steerbook.excel.address import Address
from steerbook.excel.values import quoted, shortened
from steerbook.plan.model import Sheet
from steerbook.regeneration.accused import Accused
from steerbook.regeneration.additions import grid, objects, page, rules, tables
from steerbook.regeneration.additions.pair import Pair
from steerbook.regeneration.attachments import Attachments
from steerbook.regeneration.formulas import Formulas
from steerbook.regeneration.move import own_cells
from steerbook.regeneration.recalculation import Recalculation
from steerbook.regeneration.record import Notes
from steerbook.regeneration.references import References
from steerbook.regeneration.relocation import Relocation
from steerbook.regeneration.sheet import TITLE
from steerbook.write.parts import markup
from steerbook.write.parts.comments import read_comments, write_comments
from steerbook.write.parts.document import Document, Name, Tab
from steerbook.write.parts.worksheet import Worksheet
from steerbook.write.workbook import write_alone, write_workbook

_ITERATION = ("iterate", "iterateCount", "iterateDelta", "refMode")


class Carrier:
    def __init__(self, document: Document, relocation: Relocation) -> None:
        self._document, self._relocation, self._submission = document, relocation, relocation.submission
        self.notes = notes = Notes()
        self._accused = Accused(self._submission)
        self._leave_behind()
        self._old = {tab.name: tab for tab in document.tabs}
        links = len(markup.within(document.main.xml, "externalReference"))
        self._references = references = References(relocation, notes, links)
        self._formulas = Formulas(document, relocation, references, notes)
        self.recalculation = Recalculation(relocation, references, self._formulas, notes)
        self.model = self.recalculation.model

        fresh = Document(write_workbook(self.model))
        document.adopt(fresh)
        self._new = {tab.name: tab for tab in fresh.tabs}
        self._pairs = [
            Pair(self._old[name].sheet, self._new[move.sheet.name].sheet, move, relocation, references, notes)
            for name, move in relocation.moves.items()
        ]
        self._attachments = Attachments(relocation, references, notes)
        self._markings: list[tuple[Worksheet, Worksheet]] = []  # of lost sheets, for their heirs
        old_names, document.names = document.names, fresh.names
        self._order_tabs()
        self._cells()
        self._additions()
        self._names(old_names)
        self._own_sheets()
        self._name_losses()

    def finish(self, changes: Sheet | None) -> bytes:
        """The new file, with the sheet of `changes` after the summary."""
        document, summary = self._document, next(iter(self._new.values()))
        paired = {pair.new for pair in self._pairs}
        others = [tab.sheet for tab in self._new.values() if tab.sheet not in paired]
        if changes:
            appendix = Document(write_alone(changes))
            document.adopt(appendix)
            document.tabs.insert(document.tabs.index(summary) + 1, appendix.tabs[0])
            others.append(appendix.tabs[0].sheet)
        page.carry_markings(document, self._pairs, others, self._accused.headers)
        for old, heir in self._markings:
            page.mark(document, heir, old)
        for tab in (tab for tab in document.tabs if self._old.get(tab.name) is tab):
            tab.name = self._relocation.sheet_names[tab.name]
        self._number_tables()
        calculation = document.setting("calcPr")
        kept = {key: calculation.get(key) for key in _ITERATION if key in calculation.attrib}
        calculation.attrib.clear()
        calculation.attrib.update({"calcId": "124519", "fullCalcOnLoad": "1", **kept})
        return document.finish(summary)

    def _leave_behind(self) -> None:
        for name in self._document.drop_macros():
            self.notes.lose(name, "A macro or dialog sheet cannot be carried. The original keeps it.")
        if self._submission.book.macros:
            self.notes.lose("", "Macros cannot be carried. They remain in the original.")
        if self._document.drop_signatures():
            self.notes.lose("", "A digital signature holds for the original alone. Sign the new workbook again.")
        if self._document.main.related("revisionHeaders"):
            self.notes.lose("", "The history of tracked changes cannot be carried. It remains in the original.")

    def _order_tabs(self) -> None:
        """Each of the author's sheets follows the sheet that it followed. One that posed as ours goes last."""
        following: dict[str | None, list[Tab]] = {}
        last, twins = None, []
        for name, tab in self._old.items():
            if name in self._relocation.moves:
                last = self._relocation.moves[name].sheet.name
                self._new[last].number = tab.number
            elif name in self._accused.twins:
                twins.append(tab)
            elif name in self._relocation.sheet_names:
                following.setdefault(last, []).append(tab)
        ours = (tab for name, new in self._new.items() for tab in (new, *following.get(name, ())))
        self._document.tabs = [*following.get(None, ()), *ours, *twins]

    def _cells(self) -> None:
        relocation, values, typed = self._relocation, self.recalculation.values, self._submission.typed
        slots = {at: slot for slot, at in typed.places.items()}
        for pair in self._pairs:
            grid.carry_empty_cells(pair)
        for at, cell in self._formulas.cells.items():
            if (new := relocation.address(at)) is None:
                continue
            cells = self._new[new.sheet].sheet.cells
            if slot := slots.get(at):
                cell = cell.styled(cells.get(new.row, new.column).style)
                if slot in typed.formulas or self.model.inputs.get(slot) != self.recalculation.typed.get(slot):
                    unknown = typed.values.get(slot) is UNCOMPUTED and at not in self._formulas.frozen
                    cell = cell.with_value(None if unknown else self.model.inputs.get(slot))
            cells.put(new.row, new.column, cell.with_value(values[at]) if at in values else cell)
        for at in (at for at in values if at.sheet in relocation.sheet_names):
            cells = self._old[at.sheet].sheet.cells
            cells.put(at.row, at.column, cells.get(at.row, at.column).with_value(values[at]))
        grid.Highlights(relocation, self._document.styles).carry({name: tab.sheet for name, tab in self._new.items()})

    def _additions(self) -> None:
        relocation, accusation = self._relocation, self._accused
        planned = {name: tab.sheet for name, tab in self._old.items() if name not in relocation.sheet_names}
        comments = objects.moved_comments(relocation, planned, self.notes)
        shapes = rules.our_shapes([tab.sheet for tab in self._new.values()])
        for pair in self._pairs:
            used = [at for at in (*comments, *relocation.own.values()) if at.sheet == pair.move.sheet.name]
            grid.carry_rows(pair, {at.row for at in used})
            grid.carry_columns(pair, {at.column for at in used})
            grid.carry_merges(pair)
            before = set(pair.new.part.reach()) - {pair.new.part}
            tables.carry_tables(pair)
            tables.fill_new_rows(pair)
            rules.Rules(pair, shapes, [mask for mask in accusation.masks if mask.at.sheet == pair.name]).carry()
            page.carry_page(pair)
            if pair.name in accusation.headers:
                self.notes.add(
                    "restored", pair.name, "The page header or footer showed other figures. They are left out."
                )
            objects.carry_drawing(pair, accusation)
            self._attachments.spare(before)
            self._attachments.follow(pair.new.part, pair.name)
        for name in relocation.heirs:
            self._bequeath(name, planned[name])
        for name, tab in self._new.items():
            write_comments(self._document, tab.sheet, {at[1:]: one for at, one in comments.items() if at.sheet == name})
            grid.declare_extent(tab.sheet)

    def _bequeath(self, name: str, old: Worksheet) -> None:
        """What the author made of a sheet that today's template lacks. The cells and comments have their places."""
        relocation = self._relocation
        heir, own = relocation.heirs[name], [new for at, new in relocation.own.items() if at.sheet == name]
        for part in tables.carry_own_tables(old, self._new[heir].sheet, self._submission.book, self._references.names):
            self._attachments.follow(part, name)
        if kept := objects.authors_objects(name, old, self._accused, self.notes):
            self._attachments.follow(kept[0].part, name)
            taken = (at.column + 2 for at in relocation.own.values() if at.sheet == heir)
            objects.bequeath(kept, old, self._new[heir].sheet, max([relocation.margin(heir) + 1, *taken]))
        if old.part.related("pivotTable"):
            self.notes.lose(name, "Today's template lacks this sheet, so a pivot table on it is kept as plain cells.")
        if own or kept or read_comments(old):
            sheets = " and ".join(dict.fromkeys([*(at.sheet for at in own), heir]))
            message = (
                f"Today's template lacks this sheet. Your cells, comments and objects now stand on {sheets}. "
                "Any links, rules and merged cells remain in the original."
            )
            self.notes.lose(name, message)
        if words := page.words(old):
            theirs = [page.words(pair.old) for pair in self._pairs if pair.move.sheet.name == heir]
            theirs += [page.words(other) for other, sheet in self._markings if sheet is self._new[heir].sheet]
            if name in self._accused.headers or any(other and other != words for other in theirs):
                self.notes.lose(name, "Today's template lacks this sheet, and its page header and footer went with it.")
            else:
                self._markings.append((old, self._new[heir].sheet))

    def _names(self, old: list[Name]) -> None:
        document = self._document
        for pair in self._pairs:
            tab = self._new[pair.move.sheet.name]
            for name in page.page_names(pair, old, tab, pair.name in self._accused.print_areas):
                document.names = [*(one for one in document.names if (one.name, one.scope) != (name.name, tab)), name]
        for name in self._formulas.names:
            move = self._relocation.moves.get(name.scope.name) if name.scope else None
            document.names.append(Name(name.element, self._new[move.sheet.name]) if move else name)

    def _own_sheets(self) -> None:
        for name in self._relocation.sheet_names.keys() & self._old.keys():
            self._attachments.follow_formulas(self._old[name].sheet.root, name)
        for name in (name for name in self._relocation.sheet_names if name in self._old):
            self._attachments.follow(self._old[name].part, name)
        for cache in self._document.main.related("pivotCacheDefinition"):
            self._attachments.follow(cache, "")

    def _number_tables(self) -> None:
        """No two tables may share an id. The author's keep theirs, which slicers and queries refer to."""
        parts = [part for tab in self._document.tabs for part in tab.part.related("table")]
        taken, seen = {part.xml.get("id") for part in parts}, {"0"}
        free = (str(number) for number in count(1) if str(number) not in taken)
        for part in parts:
            if part.xml.get("id") in seen:
                part.xml.set("id", next(free))
            seen.add(part.xml.get("id"))

    def _name_losses(self) -> None:
        submission, relocation, lose = self._submission, self._relocation, self.notes.lose
        lost: dict[str, dict[str, None]] = {}
        for slot in (slot for slot, value in submission.typed.values.items() if value is LOST):
            lost.setdefault(slot.table or "Inputs", {})[slot.name] = None
        for place, keys in lost.items():
            lose(place, f"The cells for {shortened(', '.join(keys))} were deleted, so any entries in them are gone.")
        for slot, at in submission.typed.orphans.items():
            lose(at, f"{slot.name} was {_content(relocation, at)}, but today's template has no such input.")
        for at, there in relocation.own.items():
            if (row := relocation.lost_row(at)) and not submission.book.get(at).empty:
                self.notes.stray(there, _content(relocation, at), row)
        for name, new in relocation.sheet_names.items():
            if name != new and submission.book.sheets[name].top().get(1, 1).value != TITLE:
                self.notes.add("check", new, f'Your sheet "{name}" could be taken for one of ours, and is renamed.')
        for name in (name for name in self._old if relocation.sheet_today(name) is None):
            if name not in relocation.heirs:
                lose(name, "The sheet is taken for one of an earlier version of the template. The original keeps it.")
                for at in (Address(name, *place) for place in own_cells(submission, name)):
                    lose(at, f"{_content(relocation, at)} stood on a sheet that today's template lacks.")
        if submission.unknown_version:
            lose(
                "",
                "Without a copy of its version, "
                "added cells cannot be told from the template's, and only those to their right are carried.",
            )


def _content(relocation: Relocation, at: Address) -> str:
    cell = relocation.submission.book.get(at)
    return f"={shortened(cell.formula, 500)}" if cell.formula and cell.value is None else quoted(cell.value, 500)
