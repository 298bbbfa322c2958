"""A computed plan as an .xlsx file, each formula with its true value."""

from dataclasses import dataclass, field

from steerbook.calculate.model import Model
from steerbook.excel.address import Address, TableArea
from steerbook.excel.read.book import DefinedName, FoundSheet
from steerbook.excel.read.styles import Styles
from steerbook.plan import model as planned
from steerbook.write.book import Sheet, Workbook
from steerbook.write.copy import Copier
from steerbook.write.sheet import OwnColumns, SheetWriter


@dataclass
class Additions:
    """What a workbook's author put in beyond plain inputs, at its place in the new workbook."""

    styles: Styles = field(default_factory=lambda: Styles(None))
    formulas: dict[Address, str] = field(default_factory=dict)  # inputs typed as formulas
    sheets: dict[str, FoundSheet] = field(default_factory=dict)  # whole sheets, and more cells for planned ones
    columns: dict[str, list[str]] = field(default_factory=dict)  # of lists
    tables: list[TableArea] = field(default_factory=list)
    names: list[DefinedName] = field(default_factory=list)


def write_workbook(
    model: Model,
    additions: Additions | None = None,
    appendix: planned.Sheet | None = None,
    own: OwnColumns | None = None,
) -> bytes:
    """`appendix` is a sheet of plain labels that follows the summary."""
    plan, additions = model.plan, additions or Additions()
    book = Workbook(plan.template.title)
    copier = Copier(book, additions.styles)
    own = own or {name: dict.fromkeys(headings, ()) for name, headings in additions.columns.items()}
    for sheet in (plan.sheets[0], *([appendix] if appendix else []), *plan.sheets[1:]):
        SheetWriter(book, sheet, model, additions.formulas, own).write()
    for name, found in additions.sheets.items():
        target = book.get_worksheet_by_name(name) or book.sheet(name)
        copier.cells(found, target, (table for table in additions.tables if table.sheet == name))
    for name, address in plan.names.items():
        book.define_name(name, f"={address.absolute}")
    copier.names(additions.names)
    return book.finish()


def write_labels(book: Workbook, sheet: planned.Sheet) -> Sheet:
    """A sheet without formulas, as in a report."""
    return SheetWriter(book, sheet).write()
