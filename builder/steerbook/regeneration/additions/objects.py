"""The author's charts, pictures, shapes and comments."""

from collections.abc import Collection, Mapping

from steerbook.excel.address import Address
from steerbook.excel.values import quoted
from steerbook.plan.model import Sheet
from steerbook.regeneration.accused import Accused
from steerbook.regeneration.additions.pair import Pair
from steerbook.regeneration.record import Notes
from steerbook.regeneration.relocation import Relocation
from steerbook.write.parts import markup
from steerbook.write.parts.comments import Comment, read_comments
from steerbook.write.parts.drawing import Drawn, Grid, drawn_on, take_drawing
from steerbook.write.parts.worksheet import Worksheet

_LEFT_BEHIND = {
    "oleObject": "Embedded objects",
    "control": "Form controls",
    "scenario": "What-if scenarios",
    "customSheetView": "Custom views",
}
_REMAIN = "cannot be carried on a sheet of the template. The original keeps them."


def _covers_figures(sheet: Sheet, rows: range, columns: range) -> bool:
    return any(
        (row.chart and columns.start <= len(sheet.widths))
        or any(
            cell.role != "label" and column < columns.stop and columns.start < column + cell.span
            for column, cell in row.cells.items()
        )
        for row in sheet.rows[rows.start - 1 : rows.stop - 1]
    )


def _is_among(drawn: Drawn, charts: Collection[str]) -> bool:
    return any(chart.name.lower() in charts for chart in drawn.charts)


def authors_objects(name: str, sheet: Worksheet, accused: Accused, notes: Notes) -> list[Drawn]:
    """The others are taken out of the sheet's drawing. Our own charts are drawn anew."""
    for kind in dict.fromkeys(map(markup.name_of, markup.within(sheet.root, *_LEFT_BEHIND))):
        notes.lose(name, f"{_LEFT_BEHIND[kind]} {_REMAIN}")
    kept = []
    for drawn in drawn_on(sheet):
        if _is_among(drawn, accused.forged_charts):
            notes.add("restored", name, "A chart that showed other figures than the results is left out.")
        elif _is_among(drawn, accused.extended_charts):
            notes.lose(name, "A series was added to the template's chart. Add it again, or to a copy.")
        if _is_among(drawn, accused.our_charts | accused.forged_charts) or drawn.kind == "form control":
            drawn.remove()
        else:
            kept.append(drawn)
    return kept


def carry_drawing(pair: Pair, accused: Accused) -> None:
    """What would cover a figure moves to the margin."""
    if not (kept := authors_objects(pair.name, pair.old, accused, pair.notes)):
        return
    move, before, after = pair.move, Grid(pair.old), Grid(pair.new)
    for drawn in kept:
        frame = drawn.frame(before)
        (column, across), (row, down) = before.columns.locate(frame.x), before.rows.locate(frame.y)
        frame = frame._replace(
            x=after.columns.start(move.column(column)) + across, y=after.rows.start(move.row(row)) + down
        )
        if _covers_figures(move.sheet, *after.under(frame)):
            frame = frame._replace(x=after.columns.start(move.margin))
            message = f"Your {drawn.kind} would cover cells of the template, and now stands to their right."
            pair.notes.add("check", Address(move.sheet.name, move.row(row), move.margin), message)
        drawn.place(frame, after)
    take_drawing(pair.new, kept[0].part)


def bequeath(kept: list[Drawn], old: Worksheet, heir: Worksheet, column: int) -> None:
    """The objects of a sheet that today's template lacks go from that column of another, as they stood."""
    before, after = Grid(old), Grid(heir)
    frames = [drawn.frame(before) for drawn in kept]
    across = after.columns.start(column) - min(frame.x for frame in frames)
    for drawn, frame in zip(kept, frames, strict=True):
        drawn.place(frame._replace(x=frame.x + across), after)
    take_drawing(heir, kept[0].part)


def moved_comments(relocation: Relocation, sheets: Mapping[str, Worksheet], notes: Notes) -> dict[Address, Comment]:
    """The comments of the template's `sheets`, each at the new place of its cell."""
    moved: dict[Address, Comment] = {}
    for name, sheet in sheets.items():
        for place, comment in read_comments(sheet).items():
            at = Address(name, *place)
            if name not in relocation.moves and name not in relocation.heirs:
                notes.lose(at, f"The comment {quoted(comment.words, 500)} has no cell in today's template.")
                continue
            new = relocation.beside(at)
            new = relocation.in_margin(new, moved) if new in moved else new
            if row := relocation.lost_row(at):
                notes.stray(new, f"The comment {quoted(comment.words)}", row)
            left, _, top, _, right, _, bottom, _ = comment.box.anchor(new.row, new.column)
            if _covers_figures(
                relocation.plan.sheet[new.sheet], range(top + 1, bottom + 2), range(left + 1, right + 2)
            ):
                comment = comment._replace(box=comment.box._replace(shown=False))
            moved[new] = comment
    return moved
