"""The sheets that people read rather than fill: Summary, Index, Results and About."""

from collections.abc import Iterator, Sequence

from steerbook.excel.formula import literal
from steerbook.excel.values import CHECK, FIX, NOT_APPLICABLE, OK
from steerbook.plan.forms import heading, longest_text, side_by_side, value_style
from steerbook.plan.model import Cell, PlacedChart, Row, Sheet, computed, label
from steerbook.plan.validation import REQUIRED, YOURS
from steerbook.template.model import Item, Shown, Template, View
from steerbook.template.views import MAX_COLUMNS

_WIDTHS = ("label", *["value"] * (MAX_COLUMNS - 1))
_REST = MAX_COLUMNS - 1
_LIMITS = (
    "These are screening-level estimates, not measurements. This workbook is not EPA's software, and EPA has not "
    "reviewed it. Its formulas were checked in LibreOffice, not in Excel."
)
_LEGEND = (
    ("Your value", "entry text", "A cell for you to type in. These are the boxed cells."),
    ("Default", "default text", "A figure from the master of defaults. To replace it, type under Your value."),
    ("Calculated", "value text", "A live formula, locked without a password."),
    ("Main result", "result text", "A live formula that gives one of the main results."),
    (
        "withheld",
        "value text",
        "An input that this needs is missing or wrong. Look for a message that starts with Fix.",
    ),
    (NOT_APPLICABLE, "value text", "It does not apply, or an optional input that it needs was not given."),
    ("Fix", "status", "Marks a wrong or missing entry. Results that depend on it are withheld."),
    ("Check", "status", "Marks a warning of the method. Results are still shown."),
)


def _section(title: str, width: int = MAX_COLUMNS) -> list[Row]:
    return [Row(), Row.of(label(title, "section", width))]


def _echo(shown: Shown, template: Template, span: int = 1, first: bool = False) -> Cell:
    item = shown.item
    if item is None:
        return label(shown.text, span=span)
    formula = item.name if shown.row is None else f"INDEX({item.key},{shown.row + 1})"
    room = "" if first else longest_text(item, template)
    return computed(formula, value_style(item), item=item, span=span, room=room)


def _view_rows(view: View, template: Template) -> Iterator[Row]:
    """Words in the last column get all the width that is left."""
    yield from _section(view.title)
    if view.note:
        yield Row.of(label(view.note, "note", MAX_COLUMNS))

    def spans(cells: Sequence[Shown]) -> list[int]:
        words = cells[-1].item is None or cells[-1].item.type != "number"
        return [1] * (len(cells) - 1) + [MAX_COLUMNS - len(cells) + 1 if words else 1]

    widest = max(view.rows, key=len, default=[Shown()] * len(view.headers))
    numeric = {i for row in view.rows for i, cell in enumerate(row) if cell.item and cell.item.type == "number"}
    styles = ["header right" if i in numeric else "header" for i in range(len(widest))]
    yield Row.of(*map(label, view.headers, styles, spans(widest)))
    for cells in view.rows:
        yield Row.of(
            *(
                _echo(cell, template, span, not i)
                for i, (cell, span) in enumerate(zip(cells, spans(cells), strict=True))
            )
        )
    if view.chart:
        yield Row(chart=PlacedChart(view.chart, len(view.rows)))


def _state(template: Template, forms: Sequence[Sheet]) -> dict[str, str]:
    """How much is entered, wrong and doubtful, counted down the Origin column of each sheet with inputs."""
    spans = []
    for sheet in forms:
        names = [
            cell.name
            for row in sheet.rows
            for cell in row.cells.values()
            if cell.item and cell.name == f"{cell.item.name}_status"
        ]
        spans += [f"{names[0]}:{names[-1]}"] if names else []

    def count(text: str) -> list[str]:
        return [f"COUNTIF({span},{literal(text)})" for span in spans]

    def marked(items: Iterator[Item], mark: str) -> list[str]:
        return [f"COUNTIF({item.name},{literal(mark + '*')})" for item in items]

    lists = template.lists
    entered = "+".join(count(YOURS) + count(FIX + "*") + [f"{name}_rows" for name in lists])
    warned = [f"{name}_warnings" for name, table in lists.items() if table.of("check")]
    return {
        "entered": "-".join([entered, *count(REQUIRED)]),
        "faults": "+".join(
            count(FIX + "*") + [f"{name}_faults" for name in lists] + marked(template.scalars("rule"), FIX)
        ),
        "warnings": "+".join(marked(template.scalars("check"), CHECK) + warned) or "0",
    }


def summary_sheet(template: Template, forms: Sequence[Sheet]) -> Sheet:
    blocks = any(section.block for section in template.sections)
    start = "Index" if blocks else next((table.sheet for table in template.lists.values()), "Inputs")
    banner = (
        f'IF(state_entered=0,"Nothing is entered yet. Start on the sheet {start}.",'
        f'IF(state_faults>0,"{FIX}some entries are wrong or missing, so results that need them are withheld.",'
        f'IF(state_warnings>0,"{CHECK}the results are complete, with warnings. See the checks below.",'
        '"The results are complete, and every check passes.")))'
    )
    rows = heading(template.title, template.description, MAX_COLUMNS)
    rows.append(Row.of(computed(banner, "banner", "state_message", span=MAX_COLUMNS), id="banner"))
    for item in template.sections[0].of("input"):
        text = f"IF({item.name}={literal(NOT_APPLICABLE)},{literal('not given')},{item.name})"
        rows.append(Row.of(label(item.label), computed(text, value_style(item), span=_REST), id=f"summary {item.name}"))
    for view in template.summary:
        rows += _view_rows(view, template)

    rows += _section("Checks")
    titles = {"entered": "Values and rows entered", "faults": "Entries to fix", "warnings": "Warnings"}
    for key, formula in _state(template, forms).items():
        rows.append(
            Row.of(label(titles[key]), computed(formula, "count", f"state_{key}", span=_REST), id=f"state {key}")
        )
    for item in template.scalars("rule", "check"):
        state = computed(item.name, "status", item=item, span=_REST, room=longest_text(item, template))
        rows.append(Row.of(label(item.label), state, id=f"summary {item.name}"))
    for name, table in template.lists.items():
        state_text = f'IF({name}_rows=0,"no rows",{literal(OK)})'
        if table.of("check"):
            state_text = f'IF({name}_warnings>0,"{CHECK}see the Warnings column of that sheet",{state_text})'
        state_text = f'IF({name}_faults>0,"{FIX}see the state of each row on that sheet",{state_text})'
        rows.append(
            Row.of(label(f"Rows of {table.sheet}"), computed(state_text, "status", span=_REST), id=f"summary {name}")
        )
    stamp = f"template {template.name}, version {template.version}; defaults edition {template.master.edition}"
    rows += [Row(), Row.of(label("Built from"), Cell("stamp", "text", stamp, span=_REST), id="stamp")]
    return Sheet("Summary", _WIDTHS, tuple(rows), "page")


def results_sheet(template: Template) -> Sheet:
    rows = heading(
        "Results", "Each figure repeats a cell of the calculations, where its equation and source are.", MAX_COLUMNS
    )
    return Sheet(
        "Results", _WIDTHS, (*rows, *(row for view in template.results for row in _view_rows(view, template))), "page"
    )


def index_sheet(template: Template) -> Sheet:
    """Each block, with a link to it and its first main result."""
    titles = ("Model", "In use", *(case.capitalize() for case in template.cases), "Unit")
    title, note = heading("Index", "Click a model to go to it.", len(titles))
    rows, sheet = [Row(title.cells, "index"), note], ""
    for section in (section for section in template.sections if section.block):
        if section.sheet != sheet:
            sheet = section.sheet
            rows += [
                *_section(sheet, len(titles)),
                Row.of(*(label(t, "header right" if 1 < i < 4 else "header") for i, t in enumerate(titles))),
            ]
        switch, *steps = section.of("calculation")
        main = next(iter(side_by_side(item for item in steps if item.result)), [])
        values = [_echo(Shown(item=item), template) for item in main] + [label("")] * (2 - len(main))
        link = Cell("label", "link", section.title, link=f"block {section.block}")
        unit = label(main[0].unit if main else "")
        rows.append(Row.of(link, computed(switch.name, "value text"), *values, unit, id=f"index {section.block}"))
    return Sheet("Index", ("equation", "value", "value", "value", "unit"), tuple(rows), "page")


def about_sheet(template: Template) -> Sheet:
    rows = heading("About this workbook", _LIMITS, MAX_COLUMNS)
    stamps: tuple[tuple[str, str, str | float], ...] = (
        ("Template", "about_template", template.name),
        ("Template version", "about_version", float(template.version)),
        ("Defaults edition", "about_edition", template.master.edition),
        ("Workbook format", "about_format", float(template.format)),
    )
    rows += [
        Row.of(label(text), Cell("stamp", "text", value, name=name, span=_REST), id=name)
        for text, name, value in stamps
    ]
    rows += _section("Legend")
    rows += [Row.of(label(sample, style), label(text, span=_REST)) for sample, style, text in _LEGEND]
    if template.documents:
        rows += [*_section("Method documents"), *(Row.of(label(text, span=MAX_COLUMNS)) for text in template.documents)]
    return Sheet("About", _WIDTHS, tuple(rows), "page")
