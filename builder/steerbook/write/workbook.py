"""A computed plan as an .xlsx file, each formula with its true value."""

from steerbook.calculate.model import Model
from steerbook.plan import model as planned
from steerbook.write.book import Sheet, Workbook
from steerbook.write.sheet import OwnColumns, SheetWriter


def write_workbook(model: Model, *, appendix: planned.Sheet | None = None, own: OwnColumns | None = None) -> bytes:
    """`appendix` is a sheet of plain labels that follows the summary."""
    plan = model.plan
    book = Workbook(plan.template.title)
    for sheet in (plan.sheets[0], *([appendix] if appendix else []), *plan.sheets[1:]):
        SheetWriter(book, sheet, model, own=own).write()
    for name, address in plan.names.items():
        book.define_name(name, f"={address.absolute}")
    return book.finish()


def write_labels(book: Workbook, sheet: planned.Sheet) -> Sheet:
    """A sheet without formulas, as in a report."""
    return SheetWriter(book, sheet).write()


def write_alone(sheet: planned.Sheet) -> bytes:
    """A workbook of one such sheet, for another to adopt."""
    book = Workbook(sheet.name)
    write_labels(book, sheet)
    return book.finish()
