"""What the templates are, and what each takes and gives."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from steerbook.calculate.model import Model
from steerbook.errors import SteerbookError, suggest
from steerbook.excel.values import Plain, result
from steerbook.files.locations import Location, Locations, as_paths
from steerbook.master.model import Lookup
from steerbook.plan.workbook import plan_workbook
from steerbook.template.catalog import Catalog
from steerbook.template.context import Context
from steerbook.template.includes import Expander, read_file
from steerbook.template.model import Item, Template


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    unit: str
    source: str
    required: bool = False
    default: Plain = None  # in a blank workbook; "derived" where it follows from other inputs
    valid: str = ""
    choices: tuple[str, ...] = ()
    equation: str = ""


@dataclass(frozen=True)
class Fields:
    inputs: tuple[Field, ...]
    results: tuple[Field, ...]


@dataclass(frozen=True)
class Scenario:
    """A choice that brings rows to another list. To use it, give `column: key` in a row of the list `table`."""

    template: str
    table: str
    column: str
    key: str
    description: str
    source: str
    note: str
    brings: tuple[str, ...]


@dataclass(frozen=True)
class ScenarioDefaults:
    """What the master holds for a scenario, and for each row that it brings."""

    scenario: Scenario
    defaults: tuple[Field, ...]
    brought: Mapping[str, tuple[Field, ...]]


@dataclass(frozen=True)
class Description:
    name: str
    title: str
    version: int
    description: str
    inputs: tuple[Field, ...]
    results: tuple[Field, ...]
    tables: Mapping[str, Fields]
    scenarios: tuple[Scenario, ...] = ()


def list_templates(*, templates: Locations = None) -> dict[str, str]:
    """Each template's name and title."""
    paths = Catalog(as_paths(templates)).paths
    return {name: read_file(paths[name]).get("title", "") for name in sorted(paths)}


def list_scenarios(
    template: str | None = None, *, defaults: Location | None = None, templates: Locations = None
) -> tuple[Scenario, ...]:
    """The scenarios of one template, or of all that can be read."""
    context = Context.of(defaults, templates=templates)
    if template:
        return tuple(_scenarios(context.template(template)))
    found: list[Scenario] = []
    expander = Expander(context.catalog.folders, context.master)
    for name, path in sorted(context.catalog.paths.items()):
        with suppress(SteerbookError):  # `describe` says what is wrong with it
            if any("brings" in draft.fields for section in expander.sections(path) for draft in section.drafts):
                found += _scenarios(context.template(name))
    return tuple(found)


def describe_scenario(
    name: str, *, defaults: Location | None = None, templates: Locations = None
) -> ScenarioDefaults | None:
    """None if the name is a template's."""
    context = Context.of(defaults, templates=templates)
    if name in context.catalog.paths:
        return None
    scenarios = {one.key.casefold(): one for one in list_scenarios(defaults=defaults, templates=templates)}
    if not (scenario := scenarios.get(name.casefold())):
        raise SteerbookError(f'There is no template "{name}". {suggest(name, [*context.catalog.paths, *scenarios])}')
    template = context.template(scenario.template)
    item = next(i for i in template.order if i.brings and (i.table, i.name) == (scenario.table, scenario.column))
    assert item.brings
    own, theirs = (template.master.lookups[name] for name in (item.choices_from, item.brings.source))
    brought = {
        str(row[item.brings.copy]): _figures(theirs, key, item.name, item.brings.copy)
        for key, row in theirs.rows.items()
        if str(row[item.name]).casefold() == scenario.key.casefold()
    }
    return ScenarioDefaults(scenario, _figures(own, scenario.key), brought)


def _figures(lookup: Lookup, key: str, *named: str) -> tuple[Field, ...]:
    """The filled cells of a row of the master, without those that name it."""
    row = lookup.rows[key]
    return tuple(
        Field(name, column.description, column.unit, str(row["source"]), default=result(row[name]))
        for name, column in lookup.columns.items()
        if row[name] is not None and name not in ("key", "description", "source", *named)
    )


def _scenarios(template: Template) -> Iterator[Scenario]:
    for item in (item for item in template.order if item.brings):
        for key, row in template.master.lookups[item.choices_from].rows.items():
            description, source, note = (str(row.get(column) or "") for column in ("description", "source", "note"))
            brought = tuple(template.brought(item, key))
            yield Scenario(template.name, item.table, item.name, key, description, source, note, brought)


def describe(name: str, *, defaults: Location | None = None, templates: Locations = None) -> Description:
    """A template's keys, with their units, defaults, ranges, choices and equations."""
    template = Context.of(defaults, templates=templates).template(name)
    blank = Model(plan_workbook(template), {})
    tables = {
        key: Fields(
            tuple(_input(i, template, blank) for i in t.of("input")),
            tuple(_result(i) for i in t.of("calculation") if i.name != f"{i.stem}_used"),
        )
        for key, t in template.tables.items()
    }
    tables |= {key: Fields((), tuple(map(_result, m.items))) for key, m in template.mirrors.items() if m.reported}
    inputs = tuple(_input(item, template, blank) for item in template.inputs.values())
    results = tuple(map(_result, template.scalars("calculation")))
    scenarios = tuple(_scenarios(template))
    return Description(name, template.title, template.version, template.description, inputs, results, tables, scenarios)


def _input(item: Item, template: Template, blank: Model) -> Field:
    text = (
        item.formula
        if not item.table or item.type == "choice"
        else getattr(template.items.get(f"{item.table}[{item.name}_used]"), "formula", "")
    )
    default: Plain = None
    if text in template.constants:
        default = result(template.master.singles[template.constants[text]].value)
    elif text[:1] == '"' or text.isdigit():
        default = int(text) if text.isdigit() else text.strip('"')
    elif text:
        default = None if item.table else result(blank.named(item.name))
        default = "derived" if default is None else default
    valid = str(item.range) if item.type == "number" else ""
    return Field(
        item.name,
        item.label,
        item.unit,
        item.source,
        item.required and not text,
        default,
        valid,
        template.choices(item),
    )


def _result(item: Item) -> Field:
    return Field(item.name, item.label, item.unit, item.source, equation=" ".join(item.equation.split()))
