"""Excel's own drop-downs, limits and prompts. They help the typist; the workbook's formulas are the judge."""

from typing import Any

from steerbook.excel.formula import Column
from steerbook.excel.ranges import LARGEST, Range
from steerbook.excel.values import shortened
from steerbook.plan.model import Plan
from steerbook.plan.validation import demand
from steerbook.template.model import Item

_MAX_TITLE, _MAX_MESSAGE = 32, 255


def _prompt(item: Item, *sentences: str) -> dict[str, Any]:
    message = shortened(" ".join(filter(None, sentences)), _MAX_MESSAGE)
    return {"validate": "any", "input_title": item.name[:_MAX_TITLE], "input_message": message}


def for_calculation(item: Item) -> dict[str, Any]:
    """A list has no room for a source column, so a cell shows its ruling or equation when it is selected."""
    return _prompt(item, item.note or f"= {item.equation}", item.source)


def for_entry(item: Item, plan: Plan) -> dict[str, Any]:
    if item.type in ("text", "date"):
        return _prompt(item, f"{item.label}.", item.note) | _suggested(item, plan)
    wanted = demand(item)
    sentence = f"{wanted[0].upper()}{wanted[1:]}."
    unit = "In per cent: type 45, not 45%." if item.unit == "%" else f"In {item.unit}." * bool(item.unit.strip("-"))
    rule = _prompt(item, "Required." * (item.required and not item.formula), unit, sentence, item.note)
    rule |= {"error_title": "Not a valid value", "error_message": sentence}
    if item.type == "choice":
        source = f"={plan.tables[item.choices_from].area('key')}" if item.choices_from else list(item.choices)
        return rule | {"validate": "list", "source": source, "show_error": not item.aliases}
    return rule | limited_to(item.range)


def _suggested(item: Item, plan: Plan) -> dict[str, Any]:
    """Excel lengthens a drop-down's range with the table whose whole column it is."""
    if not (column := Column.parse(item.suggestions)):
        return {}
    return {"validate": "list", "source": f"={plan.tables[column.table].area(column.name)}", "show_error": False}


def limited_to(limits: Range) -> dict[str, Any]:
    rule = {"validate": "integer" if limits.whole else "decimal"}
    if limits.high >= LARGEST:
        return rule | {"criteria": ">" if limits.above else ">=", "value": limits.low}
    return rule | {"criteria": "between", "minimum": limits.low, "maximum": limits.high}
