"""The sheet of links: to every other sheet, with whether each list is in use, and to every block."""

from collections.abc import Iterator, Sequence

from steerbook.excel.values import CHECK, FIX
from steerbook.plan.forms import heading, side_by_side
from steerbook.plan.model import Row, Sheet, computed, label, link
from steerbook.plan.pages import echo, section_rows
from steerbook.template.model import Shown, Template

_WIDTHS = ("equation", "value", "value", "value", "unit")
_HOLDS = {
    "Inputs": "Single inputs, each beside its default",
    "Results": "More results than the Summary has room for",
    "Checks": "Every check, with its state",
    "Defaults": "The defaults and constants, with their sources",
    "Tables": "The look-up tables, with their sources",
    "About": "The legend, the limits and the method documents",
}


def index_sheet(template: Template, sheets: Sequence[Sheet]) -> Sheet:
    note = "Click a model to go to it." if template.format == 1 else "Click a name to go there."
    rows = [*heading("Index", note, len(_WIDTHS)), *_blocks(template)]
    if template.format > 1:
        rows += _sheets(template, sheets)
    return Sheet("Index", _WIDTHS, tuple(rows), "page")


def _blocks(template: Template) -> Iterator[Row]:
    """Each block, with its first main result."""
    titles, sheet = ("Model", "In use", *(case.capitalize() for case in template.cases), "Unit"), ""
    for section in (section for section in template.sections if section.block):
        if section.sheet != sheet:
            sheet = section.sheet
            yield from section_rows(sheet, len(titles))
            yield Row.of(*(label(t, "header right" if 1 < i < 4 else "header") for i, t in enumerate(titles)))
        switch, *steps = section.of("calculation")
        main = next(iter(side_by_side(item for item in steps if item.result)), [])
        values = [echo(Shown(item=item), template) for item in main] + [label("")] * (2 - len(main))
        cells = (link(section.title, f"block {section.block}"), computed(switch.name, "value text"), *values)
        yield Row.of(*cells, label(main[0].unit if main else ""), id=f"index {section.block}")


def _sheets(template: Template, sheets: Sequence[Sheet]) -> Iterator[Row]:
    rest = len(_WIDTHS) - 1
    if template.lists:
        yield from section_rows("Lists to fill", len(_WIDTHS))
    for name, table in template.lists.items():
        used = f'"in use: "&{name}_rows&IF({name}_rows=1," row"," rows")'
        text = f'IF({name}_rows=0,"not in use",{used})'
        if table.of("check"):
            text = f'IF({name}_warnings>0,"{CHECK}"&{used}&", "&{name}_warnings&" with warnings",{text})'
        state = computed(f'IF({name}_faults>0,"{FIX}"&{used}&", "&{name}_faults&" to fix",{text})', "status", span=rest)
        yield Row.of(link(table.sheet, f"sheet {table.sheet}"), state, id=f"index {name}")
    yield from section_rows("Other sheets" if template.lists else "Sheets", len(_WIDTHS))
    for sheet in (sheet for sheet in sheets if sheet.kind != "list"):
        holds = "Equations, each with its value and source" if sheet.kind == "form" else sheet.rows[0].cells[1].value
        cells = (link(sheet.name, f"sheet {sheet.name}"), label(_HOLDS.get(sheet.name, holds), span=rest))
        yield Row.of(*cells, id=f"index sheet {sheet.name}")
