"""Conditional formats: how a cell's look follows what it holds. Its words always say the same."""

from collections.abc import Iterator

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
        self._formats: dict[tuple[str, ...], object] = {}
        self._origins: list[tuple[int, int]] = []
        self._mirror_from = self._line_style = 0  # a mirror's first line, and its column of styles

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
            self._mirror_from = first
            self._line_style = keys.index(LINE_STYLE) + 1 if LINE_STYLE in keys else 0

    def write(self) -> None:
        if self._origins:
            top, column = self._origins[0]
            areas = [f"A{row}:{column_letters(column + 2)}{row}" for row, _ in self._origins]
            self._add(areas, f'${column_letters(column)}{top}="{NOT_NEEDED}"', "dimmed")
        for (kind, column), runs in self._runs.items():
            letter = column_letters(column)
            areas = [f"{letter}{first}:{letter}{last}" for first, last in runs]
            top = runs[0][0]
            rules = [(test.replace("@", f"{letter}{top}"), [state]) for state, test in TESTS[kind].items()]
            for test, states in self._on_lines(rules, top) if top == self._mirror_from else rules:
                self._add(areas, test, *states)

    def _on_lines(self, rules: list[tuple[str, list[str]]], top: int) -> Iterator[tuple[str, list[str]]]:
        """A mirror's rules, each with its line's look. LibreOffice applies only the first rule that holds."""
        for style in _LINE_STYLES if self._line_style else ():
            line = f'${column_letters(self._line_style)}{top}="{style}"'
            for test, states in rules if style == "total" else ():
                yield f"AND({line},{test})", [*states, f"line {style}"]
            yield line, [f"line {style}"]
        yield from ((test, [*states, "line"]) for test, states in rules)
        yield f'$A{top}<>""', ["line"]

    def _add(self, areas: list[str], test: str, *states: str) -> None:
        if states not in self._formats:
            look = {name: value for state in states for name, value in theme()["states"][state].items()}
            self._formats[states] = self._book.add_format(look)
        rule = {"type": "formula", "criteria": f"={test}", "format": self._formats[states]}
        self._sheet.conditional_format(areas[0], rule | {"multi_range": " ".join(areas)})
