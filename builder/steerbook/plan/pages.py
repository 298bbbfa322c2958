"""The sheets that people read rather than fill: their views, and Results and About."""

from collections.abc import Iterator, Sequence

from steerbook.excel.values import NOT_APPLICABLE
from steerbook.plan.forms import heading, longest_text, value_style
from steerbook.plan.model import Cell, PlacedChart, Row, Sheet, computed, label
from steerbook.template.model import Shown, Template, View
from steerbook.template.views import MAX_COLUMNS

WIDTHS = ("label", *["value"] * (MAX_COLUMNS - 1))
REST = MAX_COLUMNS - 1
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


def section_rows(title: str, width: int = MAX_COLUMNS) -> list[Row]:
    return [Row(), Row.of(label(title, "section", width))]


def quiet(formula: str, template: Template) -> str:
    """A blank workbook shows what to enter, and not a wall of "withheld"."""
    return formula if template.format == 1 else f'IF(state_entered=0,"",{formula})'


def echo(shown: Shown, template: Template, span: int = 1, first: bool = False) -> Cell:
    item = shown.item
    if item is None:
        return label(shown.text, span=span)
    formula = item.name if shown.row is None else f"INDEX({item.key},{shown.row + 1})"
    formula = quiet(formula, template) if not first else formula
    room = "" if first else longest_text(item, template)
    return computed(formula, value_style(item), item=item, span=span, room=room)


def view_rows(view: View, template: Template) -> Iterator[Row]:
    """Words in the last column get all the width that is left."""
    yield from section_rows(view.title)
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
            *(echo(cell, template, span, not i) for i, (cell, span) in enumerate(zip(cells, spans(cells), strict=True)))
        )
    if view.chart:
        yield Row(chart=PlacedChart(view.chart, len(view.rows)))


def results_sheet(template: Template) -> Sheet:
    rows = heading(
        "Results", "Each figure repeats a cell of the calculations, where its equation and source are.", MAX_COLUMNS
    )
    return Sheet(
        "Results", WIDTHS, (*rows, *(row for view in template.results for row in view_rows(view, template))), "page"
    )


def about_sheet(template: Template) -> Sheet:
    rows = heading("About this workbook", _LIMITS, MAX_COLUMNS)
    stamps: tuple[tuple[str, str, str | float], ...] = (
        ("Template", "about_template", template.name),
        ("Template version", "about_version", float(template.version)),
        ("Defaults edition", "about_edition", template.master.edition),
        ("Workbook format", "about_format", float(template.format)),
    )
    rows += [
        Row.of(label(text), Cell("stamp", "text", value, name=name, span=REST), id=name) for text, name, value in stamps
    ]
    rows += section_rows("Legend")
    rows += [Row.of(label(sample, style), label(text, span=REST)) for sample, style, text in _LEGEND]
    if template.documents:
        rows += [
            *section_rows("Method documents"),
            *(Row.of(label(text, span=MAX_COLUMNS)) for text in template.documents),
        ]
    return Sheet("About", WIDTHS, tuple(rows), "page")
