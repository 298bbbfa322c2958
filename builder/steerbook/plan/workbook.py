"""The sheets of a workbook, in the order in which they are read."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from steerbook.excel import formula
from steerbook.plan import pages
from steerbook.plan.defaults import defaults_sheet, lookup_sheets
from steerbook.plan.forms import Forms
from steerbook.plan.guards import Guards
from steerbook.plan.index import index_sheet
from steerbook.plan.model import Plan, Sheet
from steerbook.plan.summary import checks_sheet, has_checks_sheet, summary_sheet
from steerbook.plan.tables import LINE_STYLE, fixed_sheet, list_sheet, mirror_sheet
from steerbook.template.fields import fail
from steerbook.template.model import Mirror, Section, Table, Template

SPARE_ROWS, _FEWEST_ROWS = 3, 12
_FEWEST_LINES, _MOST_MIRRORED_CELLS = 30, 20_000
_MANY_SHEETS, _MANY_LISTS = 8, 5


def plan_workbook(template: Template, sizes: Mapping[str, int] | None = None) -> Plan:
    """`sizes` gives the number of rows of each list and mirror. An Excel table has at least one."""
    sizes = sizes or {}
    rows = {name: mirror.most_lines(sizes) for name, mirror in template.mirrors.items() if mirror.reported} | {**sizes}
    return _sized(template, tuple(max(1, rows.get(name, 1)) for name in (*template.lists, *template.mirrors)))


def with_spare_rows(template: Template, sizes: Mapping[str, int], counted: Mapping[str, int] | None = None) -> Plan:
    """Ready-made empty rows serve programs in which a table does not grow by itself, and mirrors, which never do.

    A mirror whose lines are not `counted` gets the most that it could need.
    """
    filled = any(sizes.values())
    grown = {}
    for name, table in template.lists.items():
        idle = filled and not sizes.get(name) and len(template.lists) >= _MANY_LISTS
        fewest = SPARE_ROWS if idle else max(_FEWEST_ROWS, 0 if filled else table.spare)
        grown[name] = max(fewest, sizes.get(name, 0) + SPARE_ROWS)
    for name, mirror in template.mirrors.items():
        spare = _FEWEST_ROWS * max(mirror.follows.values(), default=1)
        if mirror.spare:
            spare = min(mirror.spare, _FEWEST_LINES) if filled else mirror.spare  # empty lines are printed too
        lines = max(_FEWEST_LINES, (counted or {}).get(name, mirror.most_lines(sizes)) + spare)
        whole = mirror.reported or _is_report(mirror)  # a report ends in its totals
        grown[name] = lines if whole else min(lines, _MOST_MIRRORED_CELLS // len(mirror.items))
    return plan_workbook(template, grown)


def _is_report(mirror: Mirror) -> bool:
    return any(item.name == LINE_STYLE for item in mirror.items)


@lru_cache(maxsize=16)
def _sized(template: Template, sizes: tuple[int, ...]) -> Plan:
    names = (*(table.sheet for table in template.lists.values()), *(m.sheet for m in template.mirrors.values()))
    wanted = dict(zip(names, sizes, strict=True))
    return Plan(template, tuple(_grown(s, wanted[s.name]) if s.name in wanted else s for s in _sheets(template)))


def _grown(sheet: Sheet, size: int) -> Sheet:
    *above, header, data = sheet.rows
    assert header.table
    return replace(sheet, rows=(*above, replace(header, table=header.table._replace(size=size)), *[data] * size))


@lru_cache(maxsize=32)
def _sheets(template: Template) -> list[Sheet]:
    guards = Guards(template)
    forms = Forms(template, guards)
    by_sheet: dict[tuple[str, bool], list[Section]] = {}
    for section in sorted(template.sections, key=lambda section: section.sheet == "Calculations"):
        if section.of("calculation", "rule", "check"):
            by_sheet.setdefault((section.sheet, bool(section.block)), []).append(section)
    fixed: dict[str, list[Table]] = {}
    for table in (table for table in template.tables.values() if not table.grows):
        fixed.setdefault(table.sheet, []).append(table)
    inputs = forms.inputs_sheet()
    blocks = [forms.blocks_sheet(name, sections) for (name, block), sections in by_sheet.items() if block]
    results = [pages.results_sheet(template)] if template.results else []
    has_report = any(map(_is_report, template.mirrors.values()))
    sheets = [
        inputs,
        *(list_sheet(table, template, guards) for table in template.lists.values()),
        *(mirror_sheet(mirror, template) for mirror in template.mirrors.values()),
        *(results if has_report else []),
        *blocks,
        *(forms.calculations_sheet(name, sections) for (name, block), sections in by_sheet.items() if not block),
        *(fixed_sheet(tables, template, guards) for tables in fixed.values()),
        *([] if has_report else results),
        *([checks_sheet(template)] if has_checks_sheet(template) else []),
        *([defaults_sheet(template)] if template.constants else []),
        *lookup_sheets(template),
        pages.about_sheet(template),
    ]
    indexed = bool(blocks) or (template.format > 1 and len(sheets) >= _MANY_SHEETS)
    index = [index_sheet(template, sheets)] if indexed else []
    sheets = [summary_sheet(template, [inputs, *blocks], indexed), *index, *sheets]
    _refuse_what_excel_would(Plan(template, tuple(sheets)))
    return sheets


def _refuse_what_excel_would(plan: Plan) -> None:
    template = plan.template
    names = [sheet.name.casefold() for sheet in plan.sheets]
    for name in (name for name in names if names.count(name) > 1):
        fail(template.name, f"Two sheets are called {name}. A list, or a set of blocks, needs a sheet of its own.")
    for address, cell in plan.cells():
        text = cell.formula or ""
        if formula.is_oversized(text):
            fail(
                cell.item.place if cell.item else template.name,
                f"The formula for {address} is too long for Excel. Split it.",
            )
        if cell.item and any(len(part) > formula.MAX_LITERAL for part in text.split('"')[1::2]):
            fail(cell.item.place, f"A text inside a formula can hold {formula.MAX_LITERAL} characters.")
