"""What a computed workbook says: its results, what must be fixed, and what its checks warn of."""

from collections.abc import Iterator
from itertools import takewhile
from typing import Any, NamedTuple

from steerbook.calculate.model import Model
from steerbook.errors import suggest
from steerbook.excel.address import Address
from steerbook.excel.values import CHECK, FIX, CellError, Plain, Value, exact, is_blank, quoted, result
from steerbook.plan.model import Slot
from steerbook.plan.workbook import plan_workbook
from steerbook.template.choices import is_yes_or_no, matching_choices
from steerbook.template.model import Item, Mirror, Table, Template
from steerbook.template.scope import used_column


class Remark(NamedTuple):
    address: Address
    message: str
    slot: Slot | None = None


def headline(model: Model) -> dict[str, Plain]:
    return {item.name: result(model.named(item.name)) for item in model.plan.template.headline}


def filled_rows(model: Model, table: Table) -> list[int]:
    area = model.plan.tables[table.name]
    return [row for row in range(area.size) if not table.grows or model[area.at(row, "status")] != ""]


def results(model: Model) -> dict[str, Any]:
    """Each key's value, and each table's rows. In a row, an input's key gives the value used."""
    template = model.plan.template
    found: dict[str, Any] = {
        item.name: result(model.named(item.name)) for item in template.scalars("input", "calculation", "check", "rule")
    }
    for name, table in template.tables.items():
        area = model.plan.tables[name]
        public = {"status", "warning", *(item.name for item in table.items)}
        numbers = {column: number for number, column in enumerate(area.columns, area.left) if column in public}
        numbers |= {
            item.name: numbers[f"{item.name}_used"] for item in table.of("input") if f"{item.name}_used" in numbers
        }
        rows = (model.row(area.sheet, area.rows[row]) for row in filled_rows(model, table))
        found[name] = [{column: result(row[number - 1]) for column, number in numbers.items()} for row in rows]
    return found | {name: _lines(model, mirror) for name, mirror in template.mirrors.items() if mirror.reported}


def counted_lines(model: Model) -> dict[str, int]:
    """For each mirror whose `lines` is a calculation that gives a number."""
    mirrors, names = model.plan.template.mirrors, model.plan.names
    found = {name: model.named(mirror.lines) for name, mirror in mirrors.items() if mirror.lines in names}
    return {name: int(lines) for name, lines in found.items() if isinstance(lines, float)}


def _lines(model: Model, mirror: Mirror) -> list[dict[str, Plain]]:
    """All of them, even if the workbook's own table is too short to show them."""
    plan = model.plan
    sizes = {name: plan.tables[name].size for name in plan.template.lists}
    area = plan.tables[mirror.name]
    if area.size < mirror.most_lines(sizes) and model[area.at(area.size - 1, area.columns[0])]:
        return _lines(Model(plan_workbook(plan.template, sizes), model.inputs), mirror)
    rows = (model.row(area.sheet, number) for number in area.rows)
    return [
        {name: None if value == "" else result(value) for name, value in zip(area.columns, row, strict=False)}
        for row in rows
        if row[0]
    ]


def _starts(value: Value, mark: str) -> str | None:
    return value.removeprefix(mark) if isinstance(value, str) and value.startswith(mark) else None


def _sentence(words: str) -> str:
    """A template's message, which follows "Fix: " or "Check: " in the workbook. A key keeps its spelling."""
    start = words[:1] if "_" in words.partition(" ")[0] else words[:1].upper()
    return start + words[1:] + "." * (not words.endswith((".", "?")))


def faults(model: Model) -> Iterator[Remark]:
    """The workbook's own formulas decide what is wrong. Python only finds better words for it."""
    plan, template = model.plan, model.plan.template
    for name, item in template.inputs.items():
        if words := _starts(model.named(f"{name}_status"), FIX):
            message = entry_fault(item, model.inputs.get(Slot(name)), template, True) or f"{name}: {words}."
            yield Remark(plan.address(Slot(name)), message, Slot(name))
    for rule in template.scalars("rule"):
        if words := _starts(model.named(rule.name), FIX):
            slot = Slot(rule.at) if rule.at in template.inputs else None
            yield Remark(plan.address(slot) if slot else plan.names[rule.name], _sentence(words), slot)
    for table in template.lists.values():
        for row in filled_rows(model, table):
            if words := _starts(model[plan.tables[table.name].at(row, "status")], FIX):
                yield from _row_faults(model, table, row, words)


def _row_faults(model: Model, table: Table, row: int, words: str) -> list[Remark]:
    plan, found = model.plan, []
    for item in table.of("input"):
        slot = Slot(item.name, table.name, row)
        if message := entry_fault(item, model.inputs.get(slot), plan.template, item.required):
            found.append(Remark(plan.address(slot), message, slot))
    inputs = [item.name for item in table.of("input")]
    column = next(
        (rule.at for rule in table.of("rule") if words.startswith(rule.message) and rule.at in inputs), inputs[0]
    )
    slot = Slot(column, table.name, row)
    return found or [Remark(plan.address(slot), _sentence(words), slot)]


def entry_fault(item: Item, value: Value, template: Template, required: bool = False) -> str | None:
    name = item.name
    if is_blank(value):
        wanted = (
            f"one of: {'; '.join(template.choices(item)[:12])}" if item.type == "choice" else f"a value in {item.unit}"
        )
        return (
            f"{name} ({item.label}) is missing. Enter {wanted.removesuffix(' in -').removesuffix(' in ')}."
            if required
            else None
        )
    if isinstance(value, CellError):
        return f"{name} holds {value}. Enter a value."
    if item.type == "choice":
        options, found = template.choices(item), matching_choices(item, value, template)
        if len(found) > 1:
            return f"{name} is {quoted(value)}, which may mean {' or '.join(map(quoted, found))}. Pick one."
        if found and (item.aliases or is_yes_or_no(item) or exact(value).lower().split() == found[0].lower().split()):
            return None
        return (
            f"{name} is {quoted(value)}, which is not a choice. {suggest(found[0] if found else exact(value), options)}"
        )
    if item.type != "number":
        return None
    if not isinstance(value, float):
        return (
            f"{name} is {'the text ' * isinstance(value, str)}{quoted(value)}, and must be a number. "
            "Type it again, digits only."
        )
    if value in item.range:
        return None
    hint = f" For {exact(value)} %, enter {exact(value / 100)}." if item.range.is_fraction and 1 < value <= 100 else ""
    return f"{name} is {exact(value)}, and must be {item.range.wording_for(value)}.{hint}"


def error_values(model: Model) -> list[Remark]:
    """Valid inputs can still overflow or divide by zero. Only the first such result is a cause."""
    plan = model.plan
    for item in (item for item in plan.template.order if item.kind in ("calculation", "check") or not item.table):
        if not item.table:
            addresses = [plan.names[item.name]]
        else:
            area = plan.tables[item.table]
            column = used_column(item) if item.kind == "calculation" else "warning"
            number = area.at(0, column).column
            values = zip(area.rows, model.column(area.sheet, area.rows, number), strict=True)
            addresses = [Address(area.sheet, row, number) for row, value in values if isinstance(value, CellError)]
        for address in addresses:
            if isinstance(value := model[address], CellError):
                return [
                    Remark(
                        address, f"{item.name} gives {value} with these inputs. Look for a zero or an extreme value."
                    )
                ]
    return []


def warnings(model: Model) -> Iterator[Remark]:
    plan = model.plan
    for check in plan.template.scalars("check"):
        if words := _starts(model.named(check.name), CHECK):
            yield Remark(plan.names[check.name], _sentence(words))
    for table in (table for table in plan.template.lists.values() if table.of("check")):
        for row in filled_rows(model, table):
            address = plan.tables[table.name].at(row, "warning")
            if words := _starts(model[address], CHECK):
                first, *others = (part.strip() for part in words.split(CHECK))
                said = " ".join([first.removesuffix(".") + ".", *map(_sentence, others)]) if others else first
                message = f"{row_name(model, table, row)}: {said}"
                yield Remark(address, message, Slot("", table.name, row))


def row_name(model: Model, table: Table, row: int) -> str:
    """A row's first cell; in a list whose rows belong to those of another, also the cells that tell them apart."""
    first, *others = table.of("input")
    naming = takewhile(lambda item: item.required or item.type == "text", others) if first.suggestions else ()
    items = [first, *(item for item in naming if item.type != "number")]
    words = (exact(model.inputs.get(Slot(item.name, table.name, row))).strip() for item in items)
    return ", ".join(filter(None, words)) or f"Row {row + 1}"
