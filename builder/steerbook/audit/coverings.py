"""Pictures, shapes and charts that lie over a figure."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from steerbook.audit import charts
from steerbook.audit.findings import Finding, warning
from steerbook.audit.submission import Submission
from steerbook.excel.address import Address, Area, Corner
from steerbook.excel.read.book import FoundSheet
from steerbook.excel.read.drawing import Drawn, Pin
from steerbook.excel.values import CHECK, FIX, Value, plain, quoted, rounded
from steerbook.plan.model import Cell

_DIGIT, _MARGIN, _LINE = 5.25, 3.75, 10.0  # in points: a digit's width, a column's padding, and the letters' height
_MOST_COLUMNS = 1_000
Span = tuple[float, float]


class _Grid:
    """Where a sheet's rows and columns start, in points."""

    def __init__(self, sheet: FoundSheet) -> None:
        height, width = sheet.standard_size("defaultRowHeight", 15), sheet.standard_size("defaultColWidth", 9.14)
        heights = sheet.fitted_heights | sheet.heights | dict.fromkeys(sheet.hidden_rows, 0.0)
        widths = {
            column: 0.0 if run.hidden else width if run.width is None else run.width
            for run in sheet.column_runs
            for column in range(run.columns.start, min(run.columns.stop, _MOST_COLUMNS))
        }
        rows = range(1, max(sheet.rows, default=0) + 1)
        self.tops = [0.0, *accumulate(heights.get(row, height) for row in rows)]
        self.lefts = [0.0, *accumulate(_DIGIT * widths.get(column, width) for column in range(1, _MOST_COLUMNS))]

    def point(self, pin: Pin) -> Span:
        return _edge(self.tops, pin.row) + pin.down, _edge(self.lefts, pin.column) + pin.across

    def corner(self, down: float, across: float) -> Corner:
        return Corner(max(1, bisect_right(self.tops, down)), max(1, bisect_right(self.lefts, across)))


def _edge(edges: list[float], number: int) -> float:
    return edges[max(0, min(number, len(edges)) - 1)]


def _half_hidden(own: Span, cover: Span) -> bool:
    return 2 * (min(own[1], cover[1]) - max(own[0], cover[0])) >= own[1] - own[0] > 0


def _is_figure(cell: Cell, value: Value, drawn: Drawn) -> bool:
    """A number, a choice or a warning. A logo may well touch a title, a name, or the word that all is well."""
    if cell.role in ("label", "stamp") or not isinstance(value, str):
        return cell.role not in ("label", "stamp") and isinstance(value, float)
    chosen = cell.item is not None and cell.item.type == "choice"
    return value.startswith((FIX, CHECK)) or (bool(value) and (chosen or (cell.style == "banner" and bool(drawn.text))))


def _tells_what_a_figure_is(submission: Submission, planned: Address, value: Value, drawn: Drawn) -> bool:
    """The unit of a figure in its row, or the row's label under other words."""
    row = submission.plan.sheet[planned.sheet].rows[planned.row - 1]
    figures = [
        cell.item
        for column, cell in row.cells.items()
        if cell.item and isinstance(submission.as_built[planned._replace(column=column)], float)
    ]
    is_unit = any(value == item.unit != "-" for item in figures)
    return bool(value) and (is_unit or bool(figures and drawn.text and planned.column == 1))


def coverings(submission: Submission) -> Iterator[Finding]:
    # A script that inserts rows leaves our charts where they were.
    ours = {one.drawn for one in charts.judged(submission) if one.in_place}
    for name in submission.placement.sheets.values():
        sheet = submission.book.sheets[name]
        if others := [drawn for drawn in sheet.drawn if (drawn.filled or drawn.text) and drawn not in ours]:
            grid = _Grid(sheet)
            yield from (found for drawn in others if (found := _first_under(submission, name, grid, drawn)))


def _first_under(submission: Submission, sheet: str, grid: _Grid, drawn: Drawn) -> Finding | None:
    (top, left), (bottom, right) = grid.point(drawn.start), grid.point(drawn.end)
    reach = Area(None, grid.corner(top, 0), grid.corner(bottom, right))
    for at, planned, cell in submission.placement.within(sheet, reach):
        value = submission.shown(at, planned)
        if not (_is_figure(cell, value, drawn) or _tells_what_a_figure_is(submission, planned, value, drawn)):
            continue
        upper, lower = _edge(grid.tops, at.row), _edge(grid.tops, at.row + 1)
        start, end = _edge(grid.lefts, at.column), _edge(grid.lefts, at.column + cell.span)
        middle, length = (upper + lower) / 2, min(end - start, _DIGIT * len(rounded(value)) + _MARGIN)
        letters = (end - length, end) if isinstance(value, float) and cell.span == 1 else (start, start + length)
        across = _half_hidden(letters, (left, right)) or _half_hidden((start, end), (left, right))
        if across and lower > upper and _half_hidden((middle - _LINE / 2, middle + _LINE / 2), (top, bottom)):
            what = f"A text box that says {quoted(drawn.text)}" if drawn.text else f"A {drawn.kind}"
            held = rounded(value) if isinstance(value, float) else quoted(value)
            message = f"{what} lies over this cell, which holds {held}. Move it aside, or delete it."
            return warning(at, message, found=drawn.text or None, expected=plain(value))
    return None
