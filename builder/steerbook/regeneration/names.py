"""How the names, tables and table columns of the old file are spelled in the new workbook."""

import re
from collections.abc import Iterator
from itertools import count

from steerbook.excel.address import Area, TableArea
from steerbook.regeneration.ranges import Ranges, rectangle
from steerbook.regeneration.record import Notes
from steerbook.regeneration.relocation import Relocation


class Names:
    def __init__(self, relocation: Relocation, ranges: Ranges, notes: Notes) -> None:
        self._relocation, self._book, self._notes = relocation, relocation.submission.book, notes
        self._spelling: dict[str, str | None] = {}  # by name in lower case; None if it is gone
        self._ours = self._template_names()
        self.own_tables = dict(self._own_tables(ranges))
        self._concerning = self._pattern()

    def is_ours(self, name: str) -> bool:
        return name.casefold() in self._ours

    def spelling(self, name: str) -> str | None:
        return self._spelling.get(name.casefold(), name)

    def forget(self, name: str) -> None:
        self._spelling[name.casefold()] = None
        self._concerning = self._pattern()

    def concern(self, text: str) -> bool:
        """A quick test for a formula on one of the author's sheets. If it fails, the formula stays as it is."""
        return bool(self._concerning.search(text))

    def columns(self, table: TableArea) -> dict[str, tuple[str, int]]:
        """Of one of our tables: each old heading in lower case -> today's heading, and its place from 1."""
        today = self._relocation.plan.tables.get(self.spelling(table.name) or "")
        move, found = self._relocation.moves.get(table.sheet), {}
        for number, heading in enumerate(table.columns, table.left):
            key = self._relocation.name(f"{table.name}[{heading}]").partition("[")[2][:-1]
            if move and number in move.added:
                found[heading.casefold()] = (move.added[number], move.columns[number])
            elif today and (column := today.column(key)):
                found[heading.casefold()] = (key, column)
        return found

    def _template_names(self) -> set[str]:
        """The names and tables in the file that are the template's. One of the author's may now be taken."""
        relocation, submission = self._relocation, self._relocation.submission
        today = {name.casefold(): name for name in (*relocation.plan.names, *relocation.plan.tables)}
        ours = {name: name for name in (*submission.plan.names, *submission.plan.tables)}
        ours |= {area.name: name for name, area in submission.placement.tables.items() if area.name}
        found = [*(entry.name for entry in self._book.names), *(table.name for table in self._book.tables.values())]
        for name in found if submission.unknown_version else ():
            target = self._book.target(name) or self._book.tables.get(name.casefold())
            if target and target.sheet not in relocation.sheet_names:
                ours.setdefault(name, name)
        for name, planned in ours.items():
            if (new := today.get(relocation.name(planned).casefold())) != name:
                self._spelling[name.casefold()] = new
        known, taken = {name.casefold() for name in ours}, {name.casefold() for name in found} | today.keys()
        for name in dict.fromkeys(name for name in found if name.casefold() in today.keys() - known):
            options = (f"{name}_yours{number or ''}" for number in count())
            self._spelling[name.casefold()] = new = next(o for o in options if o.casefold() not in taken)
            self._notes.add("check", name, f"Today's template uses that name, so yours is now {new}.")
        return known

    def _own_tables(self, ranges: Ranges) -> Iterator[tuple[str, Area]]:
        """The new place of the data of each of the author's tables on the template's sheets."""
        for table in self._book.tables.values():
            if table.sheet not in self._relocation.sheet_names and not self.is_ours(table.name):
                rows = range(table.header + 1, table.header + max(1, table.size) + 1)
                area = ranges.block(rectangle(table.sheet, rows, range(table.left, table.left + len(table.columns))))
                home = self._relocation.sheet_today(table.sheet) or self._relocation.heirs.get(table.sheet)
                if area and area.sheet == home:
                    yield table.name.casefold(), area
                else:
                    self._spelling[table.name.casefold()] = None
                    self._notes.lose(table.sheet, f"The table {table.name} is kept as plain cells.")

    def _pattern(self) -> re.Pattern[str]:
        sheets = [name for name in self._book.sheets if self._relocation.sheet_names.get(name) != name]
        words = [re.escape(name.replace("'", "''")) + "'?[!:]" for name in sheets]
        words += [re.escape(name) for name in {*self._spelling, *(self._ours & self._book.tables.keys())}]
        return re.compile("|".join([r"\[\d+\]", "INDIRECT", *words]), re.IGNORECASE)
