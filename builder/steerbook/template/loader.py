"""One template file and a master in, a checked Template out."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from steerbook.excel.formula import Column
from steerbook.excel.names import name_fault
from steerbook.files.yaml_text import Fields
from steerbook.master.model import Master
from steerbook.template import order, views
from steerbook.template.cases import Cases
from steerbook.template.fields import fail, flag
from steerbook.template.includes import Draft, DraftSection, Expander, filled_in, master_rows, read_file
from steerbook.template.items import variants
from steerbook.template.links import check_links
from steerbook.template.model import FORMAT, Condition, Item, Mirror, Section, Table, Template, View
from steerbook.template.percents import percent_checks
from steerbook.template.scope import Scope, check_syntax, used_column

RECORD = "models/record"
_OWN_SHEETS = ("summary", "index", "inputs", "results", "defaults", "tables", "about", "changes", "findings", "history")


class _Part(NamedTuple):
    """A section while it is resolved: its items once, or once for each fixed row."""

    fields: Fields
    rows: list[list[Item]]

    @property
    def table(self) -> str:
        return str(self.fields.get("table", ""))


def load_template(path: Path, folders: Sequence[Path], master: Master, format: int = FORMAT) -> Template:
    file = read_file(path)
    for name in ("title", "version", "headline"):
        if not file.get(name):
            fail(file.place, f"A template needs a {name}.")
    cases = tuple(file.get("cases", ("typical", "worst")))
    if not re.fullmatch(r"[1-9]\d*", file["version"]):
        fail(file.place, "version must be a whole number, from 1.")
    if len(set(cases)) != 2 or not all(re.fullmatch(r"[a-z]+", case) for case in cases):
        fail(file.place, "cases must be two words, such as [typical, worst].")

    expander = Expander(folders, master)
    sections = expander.sections(path)
    drafts = _joined(_record(expander.sections(expander.find(RECORD, file.place)), sections) + sections)
    parts = _with_cases(drafts, master, cases)
    if format > 1:
        parts = [part._replace(rows=[[*row, *percent_checks(row)] for row in part.rows]) for part in parts]
    lists = [part.table for part in parts if _is_list(part.fields)]
    _refuse_twins([item for part in parts for item in part.rows[0]])
    scope = Scope((item for part in parts for item in part.rows[0]), lists, master)
    parts = [part._replace(rows=[[scope.resolve(item) for item in row] for row in part.rows]) for part in parts]
    mirrors = {part.table: _mirror(part, lists, scope) for part in parts if "mirrors" in part.fields}
    parts = [part for part in parts if part.table not in mirrors]
    _refuse_readers(parts, mirrors)
    parts = _gated([_with_used_columns(part) if part.table in lists else part for part in parts])

    tables = {part.table: _table(part) for part in parts if part.table}
    check_links(tables, master)
    scalars = [item for part in parts if not part.table for item in part.rows[0]]

    def shown(name: str) -> tuple[View, ...]:
        return tuple(views.view(entry, file.place, scalars, tables, cases) for entry in file.get(name, ()))

    headline = tuple(item for name in file["headline"] for item in views.named(name, scalars, file.place))
    default_summary = file.only(title="Results", show=file["headline"])
    return Template(
        name=path.stem,
        place=str(path),
        title=file["title"],
        version=int(file["version"]),
        description=file.get("description", ""),
        documents=tuple(file.get("documents", ())),
        cases=cases,
        sections=tuple(_section(part) for part in parts),
        tables=tables,
        order=order.computing_order([item for part in parts for row in part.rows for item in row]),
        headline=headline,
        summary=shown("summary") or (views.view(default_summary, file.place, scalars, tables, cases),),
        results=shown("results"),
        renamed=_renamed(file, {item.key for part in parts for item in part.rows[0]} | set(tables)),
        master=master,
        constants=scope.constants,
        lookups={
            name: tuple(c for c in lookup.columns if c in scope.lookups[name] | {"key", "description", "source"})
            for name, lookup in master.lookups.items()
            if name in scope.lookups
        },
        mirrors=mirrors,
        format=format,
    )


def _is_list(fields: Fields) -> bool:
    return "table" in fields and "rows" not in fields and "mirrors" not in fields


def _record(record: list[DraftSection], sections: list[DraftSection]) -> list[DraftSection]:
    """The record may gain a field that a user's template has long had. The template's own then stands."""
    own = {draft.name.casefold() for s in sections if "table" not in s.fields for draft in s.drafts}
    return [s._replace(drafts=tuple(d for d in s.drafts if d.name.casefold() not in own)) for s in record]


def _joined(sections: list[DraftSection]) -> list[DraftSection]:
    """A later section that names the same table adds its columns to the first."""
    joined: dict[object, DraftSection] = {}
    for number, section in enumerate(sections):
        key = section.fields.get("table", number)
        if key in joined:
            section = joined[key]._replace(drafts=joined[key].drafts + section.drafts)
        elif "title" not in section.fields:
            fail(section.fields.place, "This section has no title.")
        for name in (section.fields[field] for field in ("table", "block") if field in section.fields):
            if fault := name_fault(name):
                fail(section.fields.place, fault)
        joined[key] = section
    return list(joined.values())


def _row_drafts(section: DraftSection, master: Master) -> list[Sequence[Draft]]:
    fields = section.fields
    if "rows" not in fields:
        if _is_list(fields) and not any(draft.kind == "input" for draft in section.drafts):
            fail(fields.place, f"The table {fields['table']} needs inputs, or fixed `rows`.")
        return [section.drafts]
    rows = master_rows(master, fields["rows"], fields.place) if isinstance(fields["rows"], str) else fields["rows"]
    if not rows or not all(isinstance(row, dict) and all(isinstance(v, str) for v in row.values()) for row in rows):
        fail(fields.place, "rows is a table of the master, or a list of mappings such as {id: first}.")
    if "table" not in fields or not section.drafts or any(draft.kind != "calculation" for draft in section.drafts):
        fail(fields.place, "A section with rows needs a `table` name, and holds calculations only.")
    return [[filled_in(draft, row) for draft in section.drafts] for row in rows]


def _with_cases(sections: list[DraftSection], master: Master, names: Sequence[str]) -> list[_Part]:
    groups = [
        [
            [variants(draft, master, section.fields.get("table", "")) for draft in row]
            for row in _row_drafts(section, master)
        ]
        for section in sections
    ]
    everything = [group for rows in groups for row in rows for group in row]
    for item in (item for group in everything for item in group):
        check_syntax(item)
    cases = Cases(everything, names)
    parts = [
        _Part(section.fields, [[item for group in row for item in cases.expand(group)] for row in rows])
        for section, rows in zip(sections, groups, strict=True)
    ]
    return [_quiet_until_used(part) if "block" in part.fields else _with_basis(part) for part in parts]


def _quiet_until_used(part: _Part) -> _Part:
    name, items = f"{part.fields['block']}_in_use", part.rows[0]
    typed = ",".join(f"{item.name}_input" for item in items if item.kind == "input")
    if not typed or part.table:
        fail(part.fields.place, "A block needs inputs, and cannot be a table.")
    test = f'IF(COUNTA({typed})>0,"yes","no")'
    switch = Item("calculation", name, part.fields.place, "In use", type="text", formula=test, stem=name)
    used = Condition(f'{name}="yes"')
    return part._replace(rows=[[switch, *(item.changed(conditions=(used, *item.conditions)) for item in items)]])


def _with_basis(part: _Part) -> _Part:
    if not _is_list(part.fields):
        return part
    basis = Item("input", "basis", part.fields.place, "Your basis or notes", part.table, "text", stem="basis")
    return part._replace(rows=[[*part.rows[0], basis]])


def _with_used_columns(part: _Part) -> _Part:
    """A list's input that has a default or a choice gets a column for the value used."""
    items = []
    for item in part.rows[0]:
        if item.kind == "input" and item.conditions:
            fail(item.place, "A list's input cannot have a `when`. Write a rule that asks for it.")
        if used_column(item) == item.name:
            items.append(item)
            continue
        typed = str(Column(item.table, item.name, "this row"))
        used = item.changed(
            kind="calculation", name=used_column(item), label=f"{item.label}, as used", note="", brings=None
        )
        if item.type == "choice":
            items += [item, used.changed(formula=typed)]
        else:
            items += [
                item.changed(formula=""),
                used.changed(conditions=(Condition(f"NOT(ISNUMBER({typed}))", typed),)),
            ]
    return part._replace(rows=[items])


def _gated(parts: list[_Part]) -> list[_Part]:
    """A section's rules hold back its calculations, except those that the rules themselves need."""
    edges = order.graph(item for part in parts for row in part.rows for item in row)
    gated = []
    for part in parts:
        rules = tuple(item.key for item in part.rows[0] if item.kind == "rule")
        needed = order.upstream(rules, edges)
        rows = [
            [i.changed(gates=rules) if i.kind == "calculation" and i.key not in needed else i for i in row]
            for row in part.rows
        ]
        gated.append(part._replace(rows=rows) if rules else part)
    return gated


def _refuse_twins(items: list[Item]) -> None:
    seen: dict[str, Item] = {}
    for item in items:
        if seen.setdefault(item.key, item) is not item:
            fail(item.place, f"The name {item.key} is already taken ({seen[item.key].place}). Includes take an `as`.")


def _sheet(part: _Part, otherwise: str) -> str:
    name = str(part.fields.get("sheet", otherwise))
    if name.lower() in _OWN_SHEETS or not re.fullmatch(r"[^\[\]:*?/\\']{1,31}", name):
        fail(part.fields.place, f"\"{name}\" cannot be a sheet's name: it is reserved, too long, or holds []:*?/\\'.")
    return name


def _table(part: _Part) -> Table:
    sheet = _sheet(part, part.table.replace("_", " ").capitalize())
    fixed = tuple(map(tuple, part.rows)) if "rows" in part.fields else ()
    title, note = part.fields["title"], part.fields.get("note", "")
    return Table(part.table, title, sheet, note, tuple(part.rows[0]), fixed, _spare(part.fields))


def _spare(fields: Fields) -> int:
    if not re.fullmatch(r"\d{1,3}", fields.get("spare", "0")):
        fail(fields.place, "spare is a number of rows, below 1000.")
    return int(fields.get("spare", 0))


def _mirror(part: _Part, lists: Collection[str], scope: Scope) -> Mirror:
    fields, items = part.fields, part.rows[0]
    if not part.table or "rows" in fields or not items or any(item.kind != "calculation" for item in items):
        fail(fields.place, "A section with mirrors needs a `table` name, and holds calculations only.")
    for name, count in fields["mirrors"].items():
        if name not in lists or not re.fullmatch(r"[1-9]\d?", str(count)):
            fail(fields.place, "mirrors gives, for each list, the most lines that one row needs, as in {screens: 1}.")
    follows = {name: int(count) for name, count in fields["mirrors"].items()}
    total = fields.get("lines") or "+".join(f"{name}_rows" for name in follows)
    lines = Item("calculation", "lines", fields.place, formula=total)
    check_syntax(lines)
    order.computing_order(items)
    sheet = _sheet(part, part.table.replace("_", " ").capitalize())
    title, note, total = fields["title"], fields.get("note", ""), scope.resolve(lines).formula
    return Mirror(
        part.table, title, sheet, note, tuple(items), follows, total, flag(fields, "reported"), _spare(fields)
    )


def _refuse_readers(parts: list[_Part], mirrors: Collection[str]) -> None:
    for item in (item for part in parts for row in part.rows for item in row):
        for key in order.reads(item):
            if key.partition("[")[0] in mirrors:
                fail(item.place, f"{item.name} reads {key}, but a mirror may be cut short, so nothing may read it.")
            if key.endswith("[warning]"):
                fail(item.place, f"{item.name} reads {key}, which only a mirror may show.")


def _section(part: _Part) -> Section:
    fields = part.fields
    sheet = "Calculations" if part.table else _sheet(part, "Calculations")
    return Section(
        fields["title"], sheet, fields.get("note", ""), tuple(part.rows[0]), fields.get("block", ""), part.table
    )


def _renamed(file: Fields, keys: set[str]) -> dict[str, str]:
    renamed = dict(file.get("renamed", {}))
    for old, new in renamed.items():
        if not isinstance(new, str) or new not in keys:
            fail(file["renamed"].place, f"renamed: {old} must lead to a present input, table or table[column].")
    return renamed
