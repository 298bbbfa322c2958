"""Formulas that a user wrote, computed one cell at a time within fixed bounds.

The engine sees only a formula of listed functions, over plain values. Anything else is "not computable".
"""

import re
from collections.abc import Callable

from steerbook.excel import arithmetic, formula
from steerbook.excel.address import LAST_COLUMN, LAST_ROW, Address, Area, Corner, column_runs
from steerbook.excel.engine import Engine
from steerbook.excel.read.book import Book, FoundSheet
from steerbook.excel.translation import DATES, MAX_AREA, NotComputable, Translation, is_risky
from steerbook.excel.values import CellError, Value, kept

__all__ = ["NotComputable", "Sandbox"]

_MAX_CHAIN, _MAX_LENGTH = 60, 200_000
_BUDGET, _PER_FORMULA = 1_200_000, 100  # in cells read, for one workbook
_SPILL = re.compile(r"_xlfn\.ANCHORARRAY\(([^()]+)\)", re.IGNORECASE)


class Sandbox:
    def __init__(self, book: Book, known: Callable[[Address], tuple[Value] | None] = lambda _: None) -> None:
        """`known` may supply a cell's value, as a one-tuple, in place of what the book holds."""
        self.book, self._known = book, known
        self._done: dict[Address, Value] = {}
        self._open: list[Address] = []
        self._trusted: dict[Address, Address] = {}
        self._budget = _BUDGET

    def value(self, address: Address) -> Value:
        """A cell's value. A formula is computed if it can be, and else its stored result stands: see `trusted`."""
        if (known := self._known(address)) is not None:
            return known[0]
        cell = self.book.get(address)
        text = cell.formula if cell.formula is not None else self.formula_over(address)
        if text is None:
            return kept(cell.value)
        if address not in self._done:
            self._done[address] = self._computed_or_stored(text, address, cell.value)
        if address in self._trusted and self._open:
            self._trusted.setdefault(self._open[-1], self._trusted[address])
        return self._done[address]

    def trusted(self, address: Address) -> Address | None:
        """The cell whose stored result `value` took on trust for this one: itself, or one that it reads."""
        return self._trusted.get(address)

    def value_or_error(self, address: Address) -> Value:
        """As `value`, for readers that report a cell which cannot be computed like any other wrong value."""
        try:
            return self.value(address)
        except NotComputable:
            return CellError("a formula with no stored result")

    def formula_over(self, address: Address) -> str | None:
        """The array formula that fills a cell."""
        anchor = self._anchor(address)
        return self.book.get(anchor).formula if anchor else None

    def compute(self, text: str, at: Address) -> Value:
        """What a formula would give in a cell. Raises NotComputable."""
        if at in self._open or len(self._open) >= _MAX_CHAIN:
            raise NotComputable
        anchor, surroundings = self._anchor(at), _Surroundings(self, at)
        self._open.append(at)
        try:
            translation = Translation(_SPILL.sub(surroundings.spill, text), at, surroundings, anchor is not None)
        except RecursionError:
            raise NotComputable from None
        finally:
            self._open.pop()
        self.spend(_PER_FORMULA + translation.nodes)
        down, across = (at.row - anchor.row, at.column - anchor.column) if anchor else (0, 0)
        value = surroundings.computed(translation.text, 1 + down, 1 + across)
        if value is None and (down or across):
            raise NotComputable
        return 0.0 if value is None else kept(value)

    def spend(self, amount: int) -> None:
        self._budget -= amount
        if self._budget < 0:
            raise NotComputable

    def _computed_or_stored(self, text: str, address: Address, stored: Value) -> Value:
        try:
            value = self.compute(text, address)
            # The engine gives an error for some things that a spreadsheet can do, such as "1,000"+1.
            if not isinstance(value, CellError) or stored is None or isinstance(stored, CellError):
                return value
        except NotComputable:
            if stored is None:
                raise
        self._trusted[address] = address
        return kept(stored)

    def _anchor(self, at: Address) -> Address | None:
        sheet = self.book.sheets.get(at.sheet)
        corner = sheet.array_over(at.row, at.column) if sheet else None
        return Address(at.sheet, *corner) if corner else None


class _Surroundings:
    """The cells that one formula reads."""

    def __init__(self, sandbox: Sandbox, at: Address) -> None:
        self._sandbox, self._book, self._at = sandbox, sandbox.book, at
        self._sheets: dict[str, int] = {}
        self._values: dict[Address, Value] = {}

    def definition(self, name: str) -> str | None:
        return self._book.definition(name, self._at.sheet)

    def allow(self, function: str) -> bool:
        return not (self._book.date1904 and function in DATES)

    def area(self, reference: str) -> Area | None:
        if area := Area.parse(reference) or self._book.table_area(reference, self._at):
            return area
        if area := Area.parse(self.definition(reference) or ""):
            corners = (area.first, area.last)
            if any((c.row and not c.fixed_row) or (c.column and not c.fixed_column) for c in corners):
                raise NotComputable  # such a name moves with the cell that uses it
            return area
        ends = [self._book.target(name) for name in reference.split(":")]
        return Area.between(ends[0], ends[1]) if len(ends) == 2 and ends[0] and ends[1] else None

    def spill(self, found: re.Match[str]) -> str:
        """A1# is the range that the formula in A1 fills."""
        start = Area.parse(found[1])
        filled = self._sheet(start).arrays.get(start.first[:2]) if start else None
        return str(filled._replace(sheet=start.sheet)) if start and filled else found[0]

    def load(self, area: Area, function: str) -> Area:
        """The area as the engine knows it."""
        sheet, rows, columns = self._sheet(area), area.rows, area.columns
        if len(rows) * len(columns) > MAX_AREA and function not in ("ROWS", "COUNTBLANK"):
            rows = range(rows.start, max(rows.start, min(rows[-1], max(sheet.rows, default=0))) + 1)
        if len(rows) * len(columns) > MAX_AREA or rows[-1] > LAST_ROW or columns[-1] > LAST_COLUMN:
            raise NotComputable
        if function == "SUBTOTAL" and _leaves_rows_out(sheet, rows, columns):
            raise NotComputable
        self._sandbox.spend(len(rows) * len(columns))
        for row in rows:
            for column in columns:
                address = Address(sheet.name, row, column)
                value = self._sandbox.value(address)
                if isinstance(value, str) and is_risky(value):
                    raise NotComputable
                if value is not None:
                    self._values[address] = value
        number = self._sheets.setdefault(sheet.name, len(self._sheets) + 1)
        return Area(Engine.name(number), Corner(rows[0], columns[0]), Corner(rows[-1], columns[-1]))

    def computed(self, text: str, row: int, column: int) -> Value:
        """One cell of what the formula fills."""
        if len(text) > _MAX_LENGTH or formula.syntax_error(text):
            raise NotComputable
        engine = Engine(range(len(self._sheets) + 1))
        refusals = engine.define({name: code for name, code in arithmetic.OWN_FUNCTIONS.items() if name in text})
        for (sheet, row_number, column_number), values in column_runs(self._values.items()):
            engine.set_values(self._sheets[sheet], row_number, column_number, values)
        try:
            engine.set_formulas(0, 1, 1, [text])
            engine.calculate()
        except Exception:  # whatever the engine refuses is simply not computable
            raise NotComputable from None
        if refusals:
            raise NotComputable
        return engine.value(0, row, column)

    def _sheet(self, area: Area) -> FoundSheet:
        sheet = self._book.sheet_named(area.sheet or self._at.sheet)
        if sheet is None:
            raise NotComputable
        return sheet


def _leaves_rows_out(sheet: FoundSheet, rows: range, columns: range) -> bool:
    formulas = (sheet.get(row, column).formula or "" for row in rows for column in columns)
    return any(row in rows for row in sheet.hidden_rows) or any("SUBTOTAL(" in text.upper() for text in formulas)
