"""How a sheet is viewed, printed and protected."""

import math

from steerbook.calculate.model import Model
from steerbook.plan import model as planned
from steerbook.write.book import Sheet
from steerbook.write.theme import theme, width

_MAY_STILL = dict.fromkeys(("format_cells", "format_columns", "format_rows", "insert_rows", "objects"), True)
_LETTER = 1
_TABLES = ("list", "table", "mirror")


def set_up_page(sheet: Sheet, plan: planned.Sheet, model: Model | None) -> None:
    kind, frozen = plan.kind, plan.frozen
    filled_here = any(cell.role == "entry" for row in plan.rows[:50] for cell in row.cells.values())
    sheet.hide_gridlines(2)
    sheet.set_tab_color(theme()["tabs"]["entry" if filled_here else kind])
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.center_horizontally()
    sheet.set_paper(_LETTER)
    sheet.set_margins(0.4, 0.4, 0.5, 0.6)
    sheet.set_footer("&L&8&F, &A&R&8Page &P of &N")
    across = sum(width(name) for number, name in enumerate(plan.widths, 1) if number not in plan.folded)
    pages = math.ceil(across / theme()["page_width"]) if kind in _TABLES and not _is_unused(plan, model) else 1
    short = kind in ("form", "table") and not filled_here and len(plan.rows) <= theme()["one_page_rows"]
    sheet.fit_to_pages(pages, 1 if kind == "page" or short else 0)
    long = (
        kind not in ("list", "mirror")
        and len(plan.rows) > theme()["upright_from_rows"]
        and across < theme()["upright_width"]
    )
    narrow = kind == "mirror" and across < theme()["upright_lines_width"]  # or its spare lines fill a second page
    if kind != "page" and not long and not narrow:
        sheet.set_landscape()
    if frozen:
        sheet.freeze_panes(frozen, 1 if kind in _TABLES else 0)
    if frozen > 2:
        sheet.repeat_rows(frozen - (3 if kind in _TABLES else 1), frozen - 1)
    if pages > 1:
        sheet.repeat_columns(0)
    # On a protected sheet, Excel neither extends a table nor opens a fold.
    if model and plan.name in model.plan.sheet and kind not in ("list", "mirror") and not plan.folded:
        sheet.protect("", _MAY_STILL)


def _is_unused(plan: planned.Sheet, model: Model | None) -> bool:
    """A list that was left empty in a filled workbook is not worth a second page."""
    if not model or plan.kind != "list" or not model.entered:
        return False
    return not any(address.sheet == plan.name for address in model.entered)
