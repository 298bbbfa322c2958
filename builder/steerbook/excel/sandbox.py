"""Formulas that a user wrote, computed one cell at a time within fixed bounds.

The engine sees only a formula of listed functions, over plain values. Anything else is "not computable".
"""

from collections.abc import Callable, Mapping

from steerbook.excel import formula
from steerbook.excel.address import Address, Area, Corner, TableArea
from steerbook.excel.engine import Engine
from steerbook.excel.read.book import Book
from steerbook.excel.values import CellError, Value

# SUBSTITUTE can grow text without bound, and wildcard searches can take very long on crafted text.
_FUNCTIONS = (formula.FUNCTIONS - {"SUBSTITUTE", "SEARCH"}) | {"PRODUCT", "VLOOKUP", "HLOOKUP", "LOG"}
_MAX_TOKENS = 1_200
_MAX_OPERATORS = 250  # the engine recurses once for each
_MAX_CHAIN = 60
_MAX_AREA = 200_000
_MAX_TEXT = 1_000
_MAX_WILDCARDS = 3
_BUDGET = 600_000  # cell reads for one workbook, where computing a formula counts as 200


class NotComputable(Exception):
    pass


class Sandbox:
    def __init__(self, book: Book, known: Callable[[Address], tuple[Value] | None] = lambda _: None) -> None:
        """`known` may supply a cell's value, as a one-tuple, in place of what the book holds."""
        self._book, self._known = book, known
        self._sheets = {name: number for number, name in enumerate(book.sheets)}
        self._done: dict[Address, Value] = {}
        self._open: set[Address] = set()
        self._budget = _BUDGET

    def value(self, address: Address) -> Value:
        """A cell's value. A formula is computed if it can be, and else its stored result stands."""
        if (known := self._known(address)) is not None:
            return known[0]
        cell = self._book.get(address)
        if cell.formula is None:
            return cell.value
        if address not in self._done:
            try:
                self._done[address] = self.compute(cell.formula, address)
            except NotComputable:
                if cell.value is None:
                    raise
                self._done[address] = cell.value
        return self._done[address]

    def value_or_error(self, address: Address) -> Value:
        """As `value`, for readers that report a cell which cannot be computed like any other wrong value."""
        try:
            return self.value(address)
        except NotComputable:
            return CellError("a formula with no stored result")

    def compute(self, text: str, at: Address) -> Value:
        """What a formula would give in a cell. Raises NotComputable."""
        self._spend(200)
        if at in self._open or len(self._open) >= _MAX_CHAIN:
            raise NotComputable
        self._open.add(at)
        try:
            cells: dict[Address, Value] = {}
            translated = self._translate(text, at, cells, 0)
        finally:
            self._open.discard(at)
        if len(translated) > 4 * formula.MAX_LENGTH or formula.syntax_error(translated):
            raise NotComputable
        sheets = len(self._sheets)
        engine = Engine({sheets, *(self._sheets[address.sheet] for address in cells)})
        for address, value in cells.items():
            engine.set_value(self._sheets[address.sheet], address.row, address.column, value)
        try:
            engine.set_formulas(sheets, at.row, 1, [translated])
            engine.calculate()
        except Exception:  # whatever the engine refuses is simply not computable
            raise NotComputable from None
        value = engine.value(sheets, at.row, 1)
        return 0.0 if value is None else value

    def _translate(self, text: str, at: Address, cells: dict[Address, Value], nesting: int) -> str:
        try:
            parts = formula.tokens(text)
        except ValueError:
            raise NotComputable from None
        self._spend(len(parts))
        operators = [token.text for token in parts if token.kind == "operator"]
        if (
            nesting > 2
            or len(parts) > _MAX_TOKENS
            or len(operators) > _MAX_OPERATORS // (1 + 20 * nesting)
            or ":" in operators
            or any(token.kind == "array" or (token.kind == "text" and _risky(token.text)) for token in parts)
            or not formula.functions(text) <= _FUNCTIONS
        ):
            raise NotComputable
        # Arithmetic on a range is an array operation, which spreadsheet programs and the engine do not read alike.
        bare = {
            reference
            for reference, calls, alone in formula.in_context(text)
            if not (alone and calls[-1][0] in formula.AGGREGATES | {"PRODUCT", "VLOOKUP", "HLOOKUP"})
        }

        def change(reference: str) -> str:
            area = self._area(reference, at)
            if area is None:
                definition = self._book.definition(reference, at.sheet)
                if definition is None:
                    raise NotComputable
                return f"({self._translate(definition, at, cells, nesting + 1)})"
            if reference in bare and area.first[:2] != area.last[:2]:
                raise NotComputable
            return self._load(area, at, cells)

        return formula.rewrite(text, change)

    def _area(self, reference: str, at: Address) -> Area | None:
        if column := formula.Column.parse(reference):
            return _column_area(column, self._book.tables, at)
        if area := Area.parse(reference) or Area.parse(self._book.definition(reference, at.sheet) or ""):
            return area
        ends = [self._book.target(name) for name in reference.split(":")]
        return Area.between(ends[0], ends[1]) if len(ends) == 2 and ends[0] and ends[1] else None

    def _load(self, area: Area, at: Address, cells: dict[Address, Value]) -> str:
        sheet = self._book.sheet_named(area.sheet or at.sheet)
        if sheet is None:
            raise NotComputable
        rows, columns = area.rows, area.columns
        if len(rows) * len(columns) > _MAX_AREA:
            rows = range(rows.start, max(rows.start, min(rows[-1], max(sheet.rows, default=0))) + 1)
        if len(rows) * len(columns) > _MAX_AREA:
            raise NotComputable
        self._spend(len(rows) * len(columns))
        for row in rows:
            for column in columns:
                address = Address(sheet.name, row, column)
                value = self.value(address)
                if isinstance(value, str) and _risky(value):
                    raise NotComputable
                if value is not None:
                    cells[address] = value
        cells.setdefault(Address(sheet.name, rows[0], columns[0]), None)
        span = Area(None, Corner(rows[0], columns[0]), Corner(rows[-1], columns[-1]))
        return f"{Engine.name(self._sheets[sheet.name])}!{span}"

    def _spend(self, amount: int) -> None:
        self._budget -= amount
        if self._budget < 0:
            raise NotComputable


def _risky(text: str) -> bool:
    return len(text) > _MAX_TEXT or text.count("*") > _MAX_WILDCARDS


def _column_area(column: formula.Column, tables: Mapping[str, TableArea], at: Address) -> Area:
    around = (table for table in tables.values() if table.sheet == at.sheet and at.row in table.rows)
    table = tables.get(column.table.casefold()) if column.table else next(around, None)
    number = table.column(column.name) if table else None
    if not table or not number or not table.size:
        raise NotComputable
    rows = {"": (table.rows[0], table.rows[-1]), "headers": (table.header,) * 2, "this row": (at.row,) * 2}[column.part]
    return Area(table.sheet, Corner(rows[0], number), Corner(rows[1], number))
