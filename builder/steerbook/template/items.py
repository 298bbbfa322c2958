"""From a draft's text fields to typed items. References are still as the author wrote them."""

import re

from steerbook.errors import suggest
from steerbook.excel import formula
from steerbook.excel.names import name_fault
from steerbook.excel.ranges import Range
from steerbook.master.model import Master, Single
from steerbook.template.fields import checked, fail, flag
from steerbook.template.includes import Draft
from steerbook.template.model import Brings, Item

_TYPES = {"input": ("number", "text", "date"), "calculation": ("number", "text")}
_FORMATS = ("number", "whole", "plain", "signed")
_AS_WRITTEN = ("label", "unit", "source", "note", "eq", "message", "at", "corrected", "detail", "suggestions", "width")
_WIDTHS = ("", "narrow", "column", "name", "wide", "source")
_MAX_MESSAGE = formula.MAX_LITERAL - 10


def variants(draft: Draft, master: Master, table: str) -> list[Item]:
    """One item, or one for each case if the draft gives two formulas or asks for both cases."""
    fields = draft.fields
    if (fault := name_fault(draft.name)) and not (table and "cannot be a name, because" in fault):
        fail(fields.place, fault)
    given = fields.get("default") or fields.get("formula") or fields.get("fail_when") or ""
    if isinstance(given, list) and len(given) != 2:
        fail(fields.place, f"{draft.name} has {len(given)} formulas. Give one, or one for each of the two cases.")
    texts = given if isinstance(given, list) else [given] * (2 if flag(fields, "cases") else 1)
    return [_item(draft, text.strip().removeprefix("="), master, table) for text in texts]


def _item(draft: Draft, text: str, master: Master, table: str) -> Item:
    fields, place = draft.fields, draft.fields.place
    plain = {name: fields[name] for name in _AS_WRITTEN if name in fields}
    item = Item(
        draft.kind,
        draft.name,
        place,
        table=table,
        stem=draft.name,
        formula=text,
        conditions=draft.conditions,
        type=fields.get("type", "number") if draft.kind in _TYPES else "text",
        format=fields.get("format", "number"),
        empirical=flag(fields, "empirical"),
        result=flag(fields, "result"),
        repeat=draft.repeat,
        headings=tuple(fields.get("headings", ())),
        first=flag(fields, "first"),
        folded=flag(fields, "folded") if "folded" in fields else None,
        **plain,
    )
    types = _TYPES.get(draft.kind, ("text",))
    for value, allowed in ((item.type, types), (item.format, _FORMATS), (item.width, _WIDTHS)):
        if value not in allowed:
            fail(place, f'"{value}" is not known here. {suggest(value, allowed)}')
    if len(item.message) > _MAX_MESSAGE:
        fail(place, f"The message has {len(item.message)} characters, and a formula can hold {_MAX_MESSAGE}.")
    if draft.kind == "input":
        item = _choice(item, draft, master) if "choices" in fields else _entry(item, draft, master)
    if "brings" in fields:
        brings = checked(fields["brings"], "brings", place)
        item = item.changed(brings=Brings(brings["from"], brings["into"], brings["link"], brings["copy"]))
    if not item.label:
        fail(place, f"{item.name} has no label.")
    if item.type == "number" and not item.unit:
        fail(place, f'{item.name} has no unit. Write "-" for a pure number, or `type: text` for words.')
    return item


def _entry(item: Item, draft: Draft, master: Master) -> Item:
    """An input whose default is one figure of the master takes that row's words and range, unless it has its own."""
    fields = draft.fields
    row: Single | None = master.singles.get(item.formula.removesuffix("_master"))
    if row:
        label, unit, source = item.label or row.description, item.unit or row.unit, item.source or row.source
        item = item.changed(label=label, unit=unit, source=source, range=row.range)
    if "range" in fields:
        try:
            item = item.changed(range=Range.parse(fields["range"]))
        except ValueError as error:
            fail(item.place, str(error))
    if "usual_from" in fields:
        if item.unit != "%" or not re.fullmatch(r"\d+(\.\d+)?", fields["usual_from"]):
            fail(item.place, "usual_from is a number, and is for an input whose unit is %.")
        item = item.changed(usual_from=float(fields["usual_from"]))
    override = flag(fields, "override", bool(item.formula))
    return item.changed(required=flag(fields, "required"), override=override, format="plain")


def _choice(item: Item, draft: Draft, master: Master) -> Item:
    fields, place = draft.fields, item.place
    options = fields["choices"]
    if isinstance(options, str):
        if options not in master.lookups:
            fail(place, f"The master {master.path} has no table {options}. {suggest(options, master.lookups)}")
        lookup = master.lookups[options]
        if "aliases" in fields and fields["aliases"] not in lookup.columns:
            fail(place, f"{options} has no column {fields['aliases']}. {suggest(fields['aliases'], lookup.columns)}")
        item = item.changed(choices_from=options, aliases=fields.get("aliases", ""))
        options = list(lookup.rows)
    elif not options or any("," in option for option in options) or len(",".join(options)) > formula.MAX_LITERAL:
        fail(place, "A list of choices holds no commas and at most 255 characters. Put longer ones in the master.")
    else:
        item = item.changed(choices=tuple(options))
    default = next((option for option in options if option.casefold() == item.formula.casefold()), None)
    if item.formula and default is None:
        where = f" in {item.choices_from} of {master.path}" if item.choices_from else ""
        fail(place, f'The default "{item.formula}" is not among the choices{where}. {suggest(item.formula, options)}')
    default = formula.literal(default) if default else ""
    return item.changed(
        type="choice", formula=default, required=flag(fields, "required"), override=flag(fields, "override")
    )
