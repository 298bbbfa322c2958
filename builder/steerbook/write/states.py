"""Conditional formats: how a cell's look follows what it holds. Its words always say the same."""

from steerbook.excel.address import column_letters
from steerbook.excel.values import FIX
from steerbook.plan.model import Cell, Row
from steerbook.plan.tables import LINE_STYLE
from steerbook.plan.validation import NOT_NEEDED
from steerbook.write.book import Sheet, Workbook
from steerbook.write.looks import TESTS
from steerbook.write.theme import theme

_LINE_STYLES = ("section", "header", "total", "note")


def _kind(cell: Cell) -> str | None:
    last = cell.style.rpartition(" ")[2]
    if cell.role == "entry":
        return "typed" if last == "plain" else None
    if last in ("status", "banner", "notice"):
        return "words"
    return last if last in TESTS else "other" if cell.formula else None


class States:
    def __init__(self, book: Workbook, sheet: Sheet) -> None:
        self._book, self._sheet = book, sheet
        self._runs: dict[tuple[str, int], list[list[int]]] = {}  # first and last rows of like cells in a column
        self._origins: list[tuple[int, int]] = []

    def note(self, cell: Cell, rows: range, column: int) -> None:
        if cell.item and cell.name == f"{cell.item.name}_status" and cell.item.conditions:
            self._origins.append((rows[0], column))
        if kind := _kind(cell):
            runs = self._runs.setdefault((kind, column), [])
            if runs and runs[-1][1] == rows[0] - 1:
                runs[-1][1] = rows[-1]
            else:
                runs.append([rows[0], rows[-1]])

    def note_table(self, header: Row, number: int) -> None:
        assert header.table
        keys, first, last = [cell.value for cell in header.cells.values()], number + 1, number + header.table.size
        if header.table.kind == "list":
            status = keys.index("status") + 1
            test = f'LEFT(${column_letters(status)}{first},{len(FIX)})="{FIX}"'
            self._add([f"A{first}:{column_letters(status - 1)}{last}"], test, "fix")
        elif header.table.kind == "mirror":
            lines = [f"A{first}:{column_letters(len(keys))}{last}"]
            for style in _LINE_STYLES if LINE_STYLE in keys else ():
                test = f'${column_letters(keys.index(LINE_STYLE) + 1)}{first}="{style}"'
                self._add(lines, test, f"line {style}")
            self._add(lines, f'$A{first}<>""', "line")

    def write(self) -> None:
        if self._origins:
            top, column = self._origins[0]
            areas = [f"A{row}:{column_letters(column + 2)}{row}" for row, _ in self._origins]
            self._add(areas, f'${column_letters(column)}{top}="{NOT_NEEDED}"', "dimmed")
        for (kind, column), runs in self._runs.items():
            letter = column_letters(column)
            areas = [f"{letter}{first}:{letter}{last}" for first, last in runs]
            for state, test in TESTS[kind].items():
                self._add(areas, test.replace("@", f"{letter}{runs[0][0]}"), state)

    def _add(self, areas: list[str], test: str, state: str) -> None:
        rule = {"type": "formula", "criteria": f"={test}", "format": self._book.add_format(theme()["states"][state])}
        self._sheet.conditional_format(areas[0], rule | {"multi_range": " ".join(areas)})
