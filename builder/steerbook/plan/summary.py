"""The first sheet: whether the results can be trusted, what to do next, and the main results."""

from collections.abc import Iterator, Sequence

from steerbook.excel.formula import literal
from steerbook.excel.values import CHECK, FIX, NOT_APPLICABLE, OK, shortened
from steerbook.plan.forms import FIRST_LABEL, LAST_LABEL, first_inputs, heading, longest_text, value_style
from steerbook.plan.model import Cell, Row, Sheet, computed, label, link
from steerbook.plan.pages import REST, WIDTHS, quiet, section_rows, view_rows
from steerbook.plan.validation import REQUIRED, YOURS
from steerbook.template.model import Mirror, Section, Table, Template
from steerbook.template.views import MAX_COLUMNS

_FIRST_CHECK, _LAST_CHECK = "state_first_check", "state_last_check"
_FIRST_NUMBER, _LAST_NUMBER = "state_first_number", "state_last_number"
_MOST_CHECKS, _SHOWN = 15, 4
_FAILS, _MORE = literal("*: *"), literal(f", of which the first {_SHOWN} follow")
_COUNTS = {"entered": "Values and rows entered", "faults": "Entries to fix", "warnings": "Warnings"}
_DELETED = f"{FIX}a row of inputs was deleted, so no result can be trusted. Undo that, or regenerate the workbook."


def summary_sheet(template: Template, forms: Sequence[Sheet], indexed: bool) -> Sheet:
    """`forms` are the sheets with single inputs, Inputs first."""
    origins = [_Origins(sheet) for sheet in forms]
    rows = [*heading(template.title, template.description, MAX_COLUMNS), *_banner(template, origins, indexed)]
    for item in template.sections[0].of("input"):
        text = quiet(f"IF({item.name}={literal(NOT_APPLICABLE)},{literal('not given')},{item.name})", template)
        rows.append(Row.of(label(item.label), computed(text, value_style(item), span=REST), id=f"summary {item.name}"))
    for view in template.summary:
        rows += view_rows(view, template)

    rows += section_rows("Checks")
    for key, formula in _counts(template, origins).items():
        count = computed(formula, "count", f"state_{key}", span=REST)
        rows.append(Row.of(label(_COUNTS[key]), count, id=f"state {key}"))
    rows += _failing() if has_checks_sheet(template) else _checks(template)
    for name, table in template.lists.items() if template.format == 1 or not indexed else ():
        state = computed(_list_state(table), "status", span=REST)
        rows.append(Row.of(label(f"Rows of {table.sheet}"), state, id=f"summary {name}"))
    rows += _lists_to_see(template) if template.format > 1 and indexed else ()
    stamp = f"template {template.name}, version {template.version}; defaults edition {template.master.edition}"
    stamp += f", and {template.master.lender} for what that lacks" * bool(template.master.lender)
    rows += [Row(), Row.of(label("Built from"), Cell("stamp", "text", stamp, span=REST), id="stamp")]
    return Sheet("Summary", WIDTHS, tuple(rows), "page")


def _list_state(table: Table) -> str:
    text = f'IF({table.name}_rows=0,"no rows",{literal(OK)})'
    if table.of("check"):
        text = f'IF({table.name}_warnings>0,"{CHECK}see the Warnings column of that sheet",{text})'
    return f'IF({table.name}_faults>0,"{FIX}see the state of each row on that sheet",{text})'


def _lists_to_see(template: Template) -> Iterator[Row]:
    """Where an Index has the state of each list, the Summary only names those that need a look."""
    for count, title, mark in (("faults", "No list has a row to fix", FIX), ("warnings", "No list warns", CHECK)):
        if tables := [table for table in template.lists.values() if mark == FIX or table.of("check")]:
            total = "+".join(f"{table.name}_{count}" for table in tables)
            names = "&".join(f'IF({table.name}_{count}>0,{literal(", " + table.sheet)},"")' for table in tables)
            text = f'IF({total}>0,SUBSTITUTE("{mark}see"&{names},"see,","see"),{literal(OK)})'
            yield Row.of(label(title), computed(quiet(text, template), "status", span=REST), id=f"summary {count}")


class _Origins:
    """The Origin column of a sheet, from its first input to its last."""

    def __init__(self, sheet: Sheet) -> None:
        found = [
            (number, column, cell.name)
            for number, row in enumerate(sheet.rows)
            for column, cell in row.cells.items()
            if cell.item and cell.name == f"{cell.item.name}_status"
        ]
        (first, column, start), (last, _, end) = found[0], found[-1]
        cells = [row.cells[column] for row in sheet.rows[first : last + 1] if column in row.cells]
        self.span = f"{start}:{end}"
        self.formulas = sum(cell.formula is not None for cell in cells)
        self.headings = sorted({str(cell.value) for cell in cells if cell.value})

    def count(self, text: str) -> str:
        return f"COUNTIF({self.span},{literal(text)})"

    @property
    def shortened(self) -> str:
        return "-".join([f"COUNTA({self.span})", *map(self.count, self.headings)]) + f"<{self.formulas}"


def _counts(template: Template, origins: Sequence[_Origins]) -> dict[str, str]:
    def count(text: str) -> list[str]:
        return [column.count(text) for column in origins]

    def marked(kind: str, mark: str) -> list[str]:
        items = list(template.scalars("rule", "check"))
        places = [item.name for item in items if item.kind == kind]
        if template.format > 1 and len(items) > 1:
            places = [f"{_FIRST_CHECK}:{_LAST_CHECK}"]
        return [f"COUNTIF({place},{literal(mark + '*')})" for place in places]

    lists = template.lists
    entered = "+".join(count(YOURS) + count(FIX + "*") + [f"{name}_rows" for name in lists])
    warned = [f"{name}_warnings" for name, table in lists.items() if table.of("check")]
    return {
        "entered": "-".join([entered, *count(REQUIRED)]),
        "faults": "+".join(count(FIX + "*") + [f"{name}_faults" for name in lists] + marked("rule", FIX)),
        "warnings": "+".join(marked("check", CHECK) + warned) or "0",
    }


def _checks(template: Template) -> Iterator[Row]:
    items = list(template.scalars("rule", "check"))
    ends = {items[0]: _FIRST_CHECK, items[-1]: _LAST_CHECK} if template.format > 1 and items[1:] else {}
    for item in items:
        room = longest_text(item, template)
        state = computed(quiet(item.name, template), "status", ends.get(item, ""), item, REST, room)
        yield Row.of(label(item.label), state, id=f"summary {item.name}")


def has_checks_sheet(template: Template) -> bool:
    """So many checks would shrink the Summary's page until nobody could read it. A template may have taken the name."""
    many = template.format > 1 and len(list(template.scalars("rule", "check"))) > _MOST_CHECKS
    parts: list[Section | Table | Mirror] = [*template.sections, *template.tables.values(), *template.mirrors.values()]
    return many and not any(part.sheet.casefold() == "checks" for part in parts)


def checks_sheet(template: Template) -> Sheet:
    """Each check that fails is numbered, so that the Summary can pick it."""
    rows = heading("Checks", "The Summary repeats the first that fail.", MAX_COLUMNS)
    rows.append(Row.of(label("Check", "header"), label("State", "header", REST - 1), label("Number", "header right")))
    items = list(template.scalars("rule", "check"))
    states = [_FIRST_CHECK, *(f"state_check_{number}" for number in range(2, len(items))), _LAST_CHECK]
    ends = {_FIRST_CHECK: _FIRST_NUMBER, _LAST_CHECK: _LAST_NUMBER}
    for item, name in zip(items, states, strict=True):
        state = computed(quiet(item.name, template), "status", name, item, REST - 1, longest_text(item, template))
        text = f'IF(COUNTIF({name},{_FAILS})=0,"",COUNTIF({_FIRST_CHECK}:{name},{_FAILS}))'
        number = computed(text, "value whole", ends.get(name, ""))
        rows.append(Row.of(label(item.label), state, number, id=f"summary {item.name}"))
    return Sheet("Checks", WIDTHS, tuple(rows), "page")


def _failing() -> Iterator[Row]:
    states = f"{_FIRST_CHECK}:{_LAST_CHECK}"
    failed = f"COUNTIF({states},{_FAILS})"
    text = f'IF(state_entered=0,"",IF({failed}=0,{literal(OK)},"failed: "&{failed}&IF({failed}>{_SHOWN},{_MORE},"")))'
    yield Row.of(link("All checks", "sheet Checks"), computed(text, "text", span=REST), id="summary checks")
    for number in range(1, _SHOWN + 1):
        text = f'IFERROR(INDEX({states},MATCH({number},{_FIRST_NUMBER}:{_LAST_NUMBER},0)),"")'
        yield Row.of(computed(text, "notice", span=MAX_COLUMNS, room="x" * 200), id=f"summary failing {number}")


def _start(template: Template) -> tuple[str, str]:
    """The sheet to start on, and what to do there."""
    if any(section.block for section in template.sections):
        return "Index", "Pick a model on the sheet Index, and type in its boxed cells."
    required = [item.label for item in first_inputs(template) if item.required and not item.conditions]
    sheets = [table.sheet for table in template.lists.values()]
    if template.format > 1 and required:
        then = f" Then fill the sheet {sheets[0]}." if sheets else ""
        return "Inputs", shortened(f"On the sheet Inputs, enter: {'; '.join(required)}", 180) + "." + then
    if sheets:
        return sheets[0], f"Type a row on the sheet {sheets[0]}" + (", or in another list." if sheets[1:] else ".")
    return "Inputs", "Type in the boxed cells of the sheet Inputs."


def _banner(template: Template, origins: Sequence[_Origins], indexed: bool) -> Iterator[Row]:
    sheet, advice = _start(template)
    text = (
        f'IF(state_entered=0,"Nothing is entered yet. Start on the sheet {sheet}.",'
        f'IF(state_faults>0,"{FIX}some entries are wrong or missing, so results that need them are withheld.",'
        f'IF(state_warnings>0,"{CHECK}the results are complete, with warnings. See the checks below.",'
        '"The results are complete, and every check passes.")))'
    )
    if template.format > 1:
        gone = ",".join(column.shortened for column in origins)
        text = f"IFERROR(IF(OR({gone}),{literal(_DELETED)},{text}),{literal(_DELETED)})"
    yield Row.of(computed(text, "banner", "state_message", span=MAX_COLUMNS), id="banner")
    if template.format == 1:
        return
    position = f"MATCH({literal(FIX + '*')},{origins[0].span},0)"
    first = (
        f'"First to fix, on the sheet Inputs: "&INDEX({FIRST_LABEL}:{LAST_LABEL},{position})&". "'
        f"&INDEX({origins[0].span},{position})"
    )
    fix = f'IFERROR({first},"For what to fix, see the checks below.")'
    step = f'IF(state_entered=0,{literal(advice)},IF(state_faults>0,{fix},""))'
    cells = [link(f"Go to the sheet {sheet}", f"sheet {sheet}")]
    cells.append(computed(f'IFERROR({step},"")', "advice", "state_advice", span=REST - 1, room=advice))
    cells.append(link("All sheets", "sheet Index") if indexed else label("", "advice"))
    yield Row.of(*cells, id="advice")
