"""Where each planned cell is in a file. Names, labels and formulas all vote, so no single edit can mislead it."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cached_property, lru_cache

from steerbook.audit import lists
from steerbook.audit.alignment import align
from steerbook.excel import formula
from steerbook.excel.address import Address, Area, TableArea
from steerbook.excel.read.book import Book, Found, FoundSheet
from steerbook.excel.read.package import MAX_CELLS, too_large
from steerbook.excel.values import Value, exact
from steerbook.plan.model import Cell, Plan, Row, Sheet
from steerbook.plan.workbook import plan_workbook
from steerbook.template.model import Template


def wording(value: Value) -> str:
    return " ".join(exact(value).split())


class _Marks:
    """What identifies the rows and columns of a planned sheet, outside the data of its tables."""

    def __init__(self, plan: Plan, name: str) -> None:
        self.cells: list[tuple[int, int, Hashable]] = []
        for number, row in enumerate(plan.sheet[name].rows, 1):
            for column, cell in () if row.within else row.cells.items():
                if cell.formula or (cell.role == "label" and cell.value is not None):
                    self.cells.append((number, column, "=" + cell.formula if cell.formula else wording(cell.value)))
                if cell.name:
                    self.cells.append((number, column, (cell.name,)))
        self.all = frozenset(self.cells)
        self.known = {mark for _, _, mark in self.cells}
        self.names = [mark[0] for mark in self.known if isinstance(mark, tuple)]
        self.rows, self.columns = _lines(self.cells)

    @cached_property
    def respelled(self) -> dict[tuple[str, ...], str]:
        return {
            formula.canonical(mark[1:]): mark for mark in self.known if isinstance(mark, str) and mark.startswith("=")
        }

    def of(self, cell: Found) -> str | None:
        if cell.formula is not None:
            mark = "=" + cell.formula
            return mark if mark in self.known else self.respelled.get(formula.canonical(cell.formula))
        if not isinstance(cell.value, str):
            return None
        mark = cell.value if cell.value in self.known else wording(cell.value)
        return mark if mark in self.known else None


_marks = lru_cache(maxsize=256)(_Marks)


def _lines(
    cells: list[tuple[int, int, Hashable]],
) -> tuple[dict[int, frozenset[Hashable]], dict[int, frozenset[Hashable]]]:
    rows: dict[int, set[Hashable]] = {}
    columns: dict[int, set[Hashable]] = {}
    for row, column, mark in cells:
        rows.setdefault(row, set()).add(mark)
        columns.setdefault(column, set()).add(mark)
    return {n: frozenset(marks) for n, marks in rows.items()}, {n: frozenset(marks) for n, marks in columns.items()}


def _candidates(book: Book, name: str) -> Iterable[FoundSheet]:
    """The sheet of that name if it has kept its title, and else all of them."""
    same = book.sheets.get(name)
    return [same] if same and wording(same.top().get(1, 1).value).startswith(name) else book.sheets.values()


class Placement:
    def __init__(self, book: Book, template: Template) -> None:
        self.book = book
        bare = plan_workbook(template)
        others = {name.casefold() for name in bare.tables}
        self.tables = {
            name: found for name, area in bare.tables.items() if (found := lists.find_table(book, area, others))
        }
        self.outside: dict[str, list[int]] = {}
        self._data_rows: dict[str, list[int | None]] = {}
        for name, spec in template.lists.items():
            if name in self.tables:
                inside, self.outside[name] = lists.list_rows(book, self.tables[name], spec)
                if (len(inside) + len(self.outside[name])) * len(bare.tables[name].columns) > MAX_CELLS:
                    raise too_large(
                        f"a table ({name}) of {len(inside) + len(self.outside[name]):,} rows", f"{MAX_CELLS:,} cells"
                    )
                self._data_rows[name] = [*inside, *self.outside[name]]
        for name in template.mirrors.keys() & self.tables.keys():  # as long as its reader has made it
            self._data_rows[name] = list(self.tables[name].rows[: MAX_CELLS // len(bare.tables[name].columns)])
        self.plan = plan_workbook(template, {name: len(rows) for name, rows in self._data_rows.items()})
        self.targets = {name: book.target(name) for name in bare.names}
        self.surplus: dict[str, list[int]] = {}  # rows that a look-up or a fixed table should not have
        self.reordered: set[str] = set()
        for name in self.tables.keys() - self._data_rows.keys():
            self._data_rows[name] = self._keyed_rows(name)

        self.sheets = self._pair_sheets(bare)
        self._rows: dict[str, dict[int, int]] = {}
        self._columns: dict[str, Mapping[int, int]] = {}
        self._table_columns = {
            name: {n: c for n, key in enumerate(self.plan.tables[name].columns, 1) if (c := found.column(key))}
            for name, found in self.tables.items()
        }
        for name, found_name in self.sheets.items():
            self._align(_marks(bare, name), name, book.sheets[found_name])
        self._planned_rows: dict[str, dict[int, int]] = {}
        self.moved = dict(self._cut_and_pasted(bare))  # entry cells, by their planned address

    def row(self, sheet: str, number: int) -> int | None:
        return self._rows[sheet].get(number) if sheet in self._rows else None

    def columns(self, sheet: str, row: Row) -> Mapping[int, int]:
        """A table's cells move with the table's columns, and all others with the sheet's."""
        table = row.within or (row.table.name if row.table else "")
        return self._table_columns.get(table, {}) if table else self._columns[sheet]

    def find(self, address: Address) -> Address | None:
        return self.moved.get(address) or self.in_layout(address)

    def in_layout(self, address: Address) -> Address | None:
        """Where the labels around it say that a cell is."""
        row = self.row(address.sheet, address.row)
        column = row and self.columns(address.sheet, self.plan.sheet[address.sheet].rows[address.row - 1]).get(
            address.column
        )
        return Address(self.sheets[address.sheet], row, column) if row and column else None

    def nearest(self, address: Address) -> Address | str:
        """Where to point at a planned cell, even if it is gone."""
        if address.sheet not in self.sheets:
            return address.sheet
        above = max((found for planned, found in self._rows[address.sheet].items() if planned < address.row), default=0)
        return self.find(address) or Address(
            self.sheets[address.sheet], self.row(address.sheet, address.row) or above + 1, address.column
        )

    def rows(self) -> Iterator[tuple[Sheet, int, Row, FoundSheet, int | None]]:
        """Each planned row that has cells, with the number of its row in the file."""
        for sheet in (sheet for sheet in self.plan.sheets if sheet.name in self.sheets):
            found, numbers = self.book.sheets[self.sheets[sheet.name]], self._rows[sheet.name]
            yield from ((sheet, n, row, found, numbers.get(n)) for n, row in enumerate(sheet.rows, 1) if row.cells)

    @cached_property
    def named(self) -> dict[str, Address | None]:
        """The cell that each name should mean."""
        return {name: self.find(address) for name, address in self.plan.names.items()}

    def planned_rows(self, found: str) -> dict[int, int]:
        """The planned number of each of our rows on a sheet of the file."""
        if found not in self._planned_rows:
            rows = next((self._rows[ours] for ours, theirs in self.sheets.items() if theirs == found), {})
            self._planned_rows[found] = dict(sorted((there, number) for number, there in rows.items()))
        return self._planned_rows[found]

    def within(self, found: str, area: Area | None = None) -> Iterator[tuple[Address, Address, Cell]]:
        """Our cells on a sheet of the file, or in a part of it: where each is, and where it was planned."""
        ours, name = self.planned_rows(found), next((n for n, theirs in self.sheets.items() if theirs == found), "")
        rows, wanted = area.extent if area else (ours.keys(), None)
        for there in (row for row in rows if row in ours) if len(rows) < len(ours) else (r for r in ours if r in rows):
            row = self.plan.sheet[name].rows[ours[there] - 1]
            for column, place in self.columns(name, row).items():
                if column in row.cells and (wanted is None or place in wanted):
                    yield Address(found, there, place), Address(name, ours[there], column), row.cells[column]

    @cached_property
    def planned_at(self) -> dict[Address, Address]:
        """The reverse of `find`."""
        return {
            Address(found.name, there, columns[column]): Address(sheet.name, number, column)
            for sheet, number, row, found, there in self.rows()
            if there and (columns := self.columns(sheet.name, row))
            for column in row.cells
            if column in columns
        } | {at: planned for planned, at in self.moved.items()}

    def _cut_and_pasted(self, bare: Plan) -> Iterator[tuple[Address, Address]]:
        """Cutting a cell takes its name along, and leaves its old place empty."""
        for name in (f"{key}_{part}" for key in bare.template.inputs for part in ("input", "basis")):
            planned, target = bare.names[name], self.targets[name]
            place = self.in_layout(planned) if target else None
            if target and place and target != place and self.book.get(place).empty:
                under = self.within(target.sheet, Area.between(target, target))
                if all(cell.role == "label" and cell.value is None for _, _, cell in under):
                    yield planned, target

    def _keyed_rows(self, name: str) -> list[int | None]:
        """A look-up table's rows by their keys, and what is left, like a fixed table's, in order."""
        area, found = self.plan.tables[name], self.tables[name]
        spare = lists.filled_rows(self.book, found)
        rows: list[int | None] = [None] * area.size
        if name in self.plan.template.lookups and (column := found.column("key")):
            sheet = self.book.sheets[found.sheet]
            by_key = {wording(sheet.get(row, column).value): row for row in reversed(spare)}
            rows = [by_key.get(key) for key in self.plan.template.master.lookups[name].rows]
            taken = set(rows)
            spare = [row for row in spare if row not in taken]
        if len(spare) >= rows.count(None) or name not in self.plan.template.lookups:
            rows = [row or (spare.pop(0) if spare else None) for row in rows]
        self.surplus[name] = spare
        if rows != list(found.rows):
            self.reordered.add(name)
        return rows

    def _pair_sheets(self, bare: Plan) -> dict[str, str]:
        votes: Counter[tuple[str, str]] = Counter()
        votes.update(
            (address.sheet, target.sheet) for name, address in bare.names.items() if (target := self.targets[name])
        )
        votes.update((bare.tables[name].sheet, found.sheet) for name, found in self.tables.items() for _ in range(10))
        for sheet in bare.sheets:
            if sheet.name in self.book.sheets:
                votes[sheet.name, sheet.name] += 2
            marks = _marks(bare, sheet.name)
            named = any(planned == sheet.name and count > 2 for (planned, _), count in votes.items())
            for found in () if named else _candidates(self.book, sheet.name):
                # Some sheets have no names, and a renamed one is known by its first rows.
                top = found.top().rows
                cells = (cell for row in sorted(top)[:40] for cell in top[row].values())
                shared = len({marks.of(cell) for cell in cells} - {None})
                if 2 * shared > len({mark for row, _, mark in marks.cells if row <= 40 and isinstance(mark, str)}):
                    votes[sheet.name, found.name] += 3
        pairs: dict[str, str] = {}
        for (planned, found_name), count in votes.most_common():
            if count > 1 and planned not in pairs and found_name not in pairs.values():
                pairs[planned] = found_name
        return {sheet.name: pairs[sheet.name] for sheet in bare.sheets if sheet.name in pairs}

    def _align(self, marks: _Marks, name: str, found: FoundSheet) -> None:
        tables = [table for table, area in self.plan.tables.items() if area.sheet == name and table in self.tables]
        tables = [table for table in tables if self.tables[table].sheet == found.name]
        data = {row for table in tables for row in (*self._data_rows[table], *self.surplus.get(table, ()))}
        cells: list[tuple[int, int, Hashable]] = [
            (row, column, mark)
            for row, contents in found.rows.items()
            if row not in data
            for column, cell in contents.items()
            if (mark := marks.of(cell))
        ]
        cells += [(at.row, at.column, (n,)) for n in marks.names if (at := self.targets[n]) and at.sheet == found.name]
        rows, columns = (marks.rows, marks.columns) if set(cells) == marks.all else _lines(cells)
        self._rows[name], self._columns[name] = (
            align(marks.rows, rows),
            self._all_columns(align(marks.columns, columns), name),
        )
        for table in tables:
            area: TableArea = self.plan.tables[table]
            self._rows[name] |= {
                planned: row for planned, row in zip(area.rows, self._data_rows[table], strict=True) if row
            }

    def _all_columns(self, marked: dict[int, int], name: str) -> dict[int, int]:
        """A column that holds only blanks and defaults follows the one before it."""
        known, complete = _marks(plan_workbook(self.plan.template), name).columns, {0: 0}
        for column in range(1, len(self.plan.sheet[name].widths) + 1):
            if column in marked:
                complete[column] = marked[column]
            elif column not in known and column - 1 in complete and complete[column - 1] + 1 not in marked.values():
                complete[column] = complete[column - 1] + 1
        return complete
