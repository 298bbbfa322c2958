"""The author's rows, columns, merges and formats."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property

from steerbook.audit.masks import masked_values
from steerbook.excel.address import LAST_COLUMN, Address, Area
from steerbook.excel.read.sheet import TRUE
from steerbook.plan.model import Cell
from steerbook.regeneration.additions.pair import Pair
from steerbook.regeneration.blocks import places
from steerbook.regeneration.move import planned_cell
from steerbook.regeneration.ranges import overlap, rectangle
from steerbook.regeneration.relocation import Relocation
from steerbook.regeneration.rows import is_vacant
from steerbook.write.parts import markup
from steerbook.write.parts.styles import StyleSheet
from steerbook.write.parts.worksheet import Worksheet
from steerbook.write.theme import properties

_OF_A_ROW = ("s", "customFormat", "ht", "customHeight", "outlineLevel", "collapsed", "hidden")
_CONCEALING = ("hidden", "collapsed")
_LOWEST = 8.0  # points


def carry_rows(pair: Pair, used: set[int]) -> None:
    """None that the author hid among the template's stays hidden. `used` are today's rows with something own."""
    move, cells, fresh = pair.move, pair.new.cells, pair.new.cells.row_attributes()
    for row in used - {move.rows.get(there) for there, planned in move.planned.items() if planned.fold}:
        cells.row(row).attributes.pop("hidden", None)
    for row, found in pair.old.cells.row_attributes().items():
        planned, wanted = move.planned.get(row), {}
        if planned is None and move.has_row(row):
            wanted = {key: found[key] for key in _OF_A_ROW if key in found}
            if row <= move.bottom:
                wanted = {key: value for key, value in wanted.items() if key not in _CONCEALING}
                wanted |= {"ht": str(2 * _LOWEST)} if float(wanted.get("ht", _LOWEST)) < _LOWEST else {}
        elif planned and row in move.rows and not planned.fold:
            wanted = {"outlineLevel": found["outlineLevel"]} if found.get("outlineLevel", "0") != "0" else {}
            if pair.same_layout and not planned.chart and found.get("customHeight") in TRUE and "ht" in found:
                ours = fresh.get(move.row(row), {}).get("ht", _LOWEST)
                wanted |= {"ht": found["ht"], "customHeight": "1"} if float(found["ht"]) > float(ours) + 1 else {}
        if wanted:
            cells.row(move.row(row)).attributes |= wanted
        if planned and not planned.fold and found.get("hidden") in TRUE:
            message = "Rows that were hidden or filtered out show again, since they count. A filter can be reapplied."
            pair.notes.add("restored", pair.name, message)


def carry_columns(pair: Pair, used: set[int]) -> None:
    """`used` are today's columns in which the author has something. Our folds do not close over them."""
    move, columns, old = pair.move, pair.new.columns(), pair.old.columns()
    placement = pair.submission.placement
    header = next((row for row in move.old.rows if row.table), move.old.rows[0])
    folded = {there for n, there in placement.columns(move.old.name, header).items() if n in move.old.folded}
    for column, found in old.items():
        if not move.has_column(column) or column in folded or column - move.right + move.margin > LAST_COLUMN + 1:
            continue
        new = move.column(column)
        if new > len(move.sheet.widths):
            columns[new] = found
        elif new in columns and new not in move.sheet.folded:
            if pair.same_layout and float(found.get("width", 0)) > float(columns[new].get("width", 0)) + 1:
                columns[new] = columns[new] | {"width": found["width"]}
            if found.get("outlineLevel", "0") != "0":
                columns[new] = columns[new] | {"outlineLevel": found["outlineLevel"]}
    stay_folded = {move.columns.get(column) for column in folded if old.get(column, {}).get("hidden") in TRUE}
    for column in (used & move.sheet.folded) - stay_folded:
        columns[column] = {key: value for key, value in columns[column].items() if key != "hidden"}
    pair.new.set_columns(columns)


def declare_extent(sheet: Worksheet) -> None:
    """Excel draws no outline buttons for levels that the sheet does not declare, and openpyxl trusts its size."""
    rows = sheet.cells.row_attributes()
    for key, lines in (("outlineLevelRow", rows), ("outlineLevelCol", sheet.columns())):
        if level := max((int(line.get("outlineLevel", 0)) for line in lines.values()), default=0):
            sheet.ensure("sheetFormatPr").set(key, str(level))
    whole = rectangle(None, range(1, max(rows, default=1) + 1), range(1, sheet.cells.last_column() + 1))
    sheet.ensure("dimension").set("ref", str(whole))


def carry_empty_cells(pair: Pair) -> None:
    """Borders and fills around the author's own cells."""
    move, relocation = pair.move, pair.relocation
    for row, cells in () if pair.submission.unknown_version else pair.submission.book.sheets[pair.name].rows.items():
        for column, cell in cells.items():
            own = row not in move.planned or column > move.right or column in move.added
            if own and cell.empty and cell.style and (at := Address(pair.name, row, column)) not in relocation.own:
                new = None if planned_cell(pair.submission, at) else relocation.address(at)
                if new and new.sheet == move.sheet.name:
                    pair.new.cells.put(new.row, new.column, pair.old.cells.get(row, column).with_value(None))


def carry_merges(pair: Pair) -> None:
    taken = list(pair.new.merges())
    for area in () if pair.submission.unknown_version else pair.old.merges():
        first = Address(pair.name, area.rows[0], area.columns[0])
        row = pair.move.planned.get(first.row)
        cell = planned_cell(pair.submission, first) or (row.cells.get(first.column) if row else None)
        if cell and cell.span > 1:
            continue
        new = pair.references.ranges.block(area._replace(sheet=pair.name))
        if new and new.sheet == pair.move.sheet.name and _may_merge(pair.relocation, new, taken):
            taken.append(new)
            pair.new.ensure("mergeCells").append(markup.made("mergeCell", ref=new._replace(sheet=None)))
        else:
            pair.notes.lose(first, f"The cells {area} are no longer merged, since the template's cells are among them.")


def _may_merge(relocation: Relocation, area: Area, taken: list[Area]) -> bool:
    needed = any(relocation.is_needed(Address(area.sheet or "", *place)) for place in places(area))
    return not needed and not any(overlap(area, other) for other in taken)


class Highlights:
    """The author's fonts and fills on the template's cells: those that differ from the rest of their kind."""

    def __init__(self, relocation: Relocation, styles: StyleSheet) -> None:
        self._relocation, self._styles, self._submission = relocation, styles, relocation.submission

    def carry(self, sheets: Mapping[str, Worksheet]) -> None:
        book, by_kind = self._submission.book, dict[str, dict[int, list[tuple[Address, Cell]]]]()
        for at, cell, style in () if self._submission.unknown_version else self._cells():
            by_kind.setdefault(cell.style, {}).setdefault(style, []).append((at, cell))
        for kind, by_style in by_kind.items():
            looks: Counter[tuple[int, int]] = Counter()
            for style, cells in by_style.items():
                looks[self._look(style)] += len(cells)
            usual, number = looks.most_common(1)[0]
            for style, cells in by_style.items():
                pieces = self._styles.pieces(style)
                unusual = self._look(style) != usual and 2 * number > looks.total() and style not in book.styles.unseen
                wanted = {key: pieces[key] for key in ("fontId", "fillId") if unusual}
                formatted = book.styles.number_format(style) not in ("General", properties(kind).get("num_format"))
                for at, cell in cells if wanted or (formatted and kind.startswith("entry")) else ():
                    typed = (
                        formatted and cell.role == "entry" and not book.get(at).empty and str(at) not in self._masked
                    )
                    changes = wanted | ({"numFmtId": pieces["numFmtId"]} if typed else {})
                    if changes and (new := self._relocation.address(at)):
                        target = sheets[new.sheet].cells
                        ours = target.get(new.row, new.column)
                        target.put(new.row, new.column, ours.styled(self._styles.derived(ours.style, changes)))

    def _look(self, style: int) -> tuple[int, int]:
        pieces = self._styles.pieces(style)
        return pieces["fontId"], pieces["fillId"]

    def _cells(self) -> Iterator[tuple[Address, Cell, int]]:
        placement = self._submission.placement
        for sheet, _, row, found, there in placement.rows():
            cells, columns = found.rows.get(there or 0, {}), placement.columns(sheet.name, row)
            for number, cell in row.cells.items() if there else ():
                if (
                    there
                    and (column := columns.get(number, 0)) in cells
                    and cells[column].style
                    and not is_vacant(cell)
                ):
                    yield Address(found.name, there, column), cell, cells[column].style

    @cached_property
    def _masked(self) -> set[str]:
        return {finding.place for finding in masked_values(self._submission)}
