"""The keeper's work on a master: copying, checking, exporting and comparing it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from steerbook.errors import SteerbookError
from steerbook.excel.read.workbook import read_book
from steerbook.excel.values import Plain, exact, plain, same
from steerbook.files import shipped, storage
from steerbook.files.locations import Location, Locations, as_paths
from steerbook.master.editions import examine_master, given_editions, load_master, shipped_editions
from steerbook.master.export import to_text
from steerbook.master.model import DefaultId, Master
from steerbook.master.reader import Fault
from steerbook.template.catalog import Catalog
from steerbook.template.model import Template

_WORDS = ("key", "source", "description", "unit", "range")


@dataclass(frozen=True)
class Difference:
    """One figure, or one word about a figure, that two masters do not share. `table` is empty for a single default."""

    change: str  # added, removed or changed
    table: str
    key: str
    column: str
    old: Plain
    new: Plain
    unit: str
    old_source: str | None
    new_source: str | None
    templates: tuple[str, ...]


def init_defaults(path: Location = "defaults.xlsx", *, earlier: Location | None = None) -> Path:
    """Write an editable copy of the shipped master. An existing file is never replaced.

    With `earlier`, the copy has that master's edition and figures, and the defaults that were added since its format.
    """
    path = Path(path)
    if path.suffix.lower() != ".xlsx":
        raise SteerbookError(f"{path}  A master's name must end in .xlsx.")
    storage.refuse_overwrite(path, ())
    storage.write_atomically(path, _rewritten(Path(earlier)) if earlier else shipped.MASTER.read_bytes())
    return path


def _rewritten(path: Path) -> bytes:
    from steerbook.write.master import write_master

    contents = next(iter(read_book(shipped.MASTER).sheets.values()))
    titles = {exact(contents.get(row, 1).value): exact(contents.get(row, 2).value) for row in contents.rows}
    return write_master(load_master(path), titles)


def export_defaults(path: Location | None = None) -> str:
    """The master as TOML text, one row to a line."""
    return to_text(load_master(Path(path) if path else None).as_stored)


def check_defaults(
    path: Location | None = None, *, previous: Locations = None, templates: Locations = None
) -> list[Fault]:
    """Every fault of a master. It is compared with the shipped editions and with those of `previous`."""
    master, faults = examine_master(Path(path) if path else shipped.MASTER)
    others = [*given_editions(as_paths(previous)), *shipped_editions()]
    with suppress(SteerbookError):  # the shipped master may be the faulty one
        others.append(load_master())
    catalog = Catalog(as_paths(templates))
    faults += _missing(master, others, catalog)
    for name in () if faults else catalog.paths:
        try:
            catalog.load(name, master)
        except SteerbookError as error:
            faults.append(Fault(name, str(error)))
    return list(dict.fromkeys([*faults, *_unannounced(master, others, {fault.place for fault in faults})]))


def _templates(catalog: Catalog, master: Master) -> Iterator[Template]:
    for name in sorted(catalog.paths):
        with suppress(SteerbookError):
            yield catalog.load(name, master)


def _missing(master: Master, others: list[Master], catalog: Catalog) -> Iterator[Fault]:
    """What the templates take from a complete master, and this one lacks."""
    present = {*master.singles, *(default.key for default in master.places if not default.table)}
    lacking = [other for other in others[-1:] if other.singles.keys() - present]
    for other in lacking:
        needs = {template.name: set(template.constants.values()) for template in _templates(catalog, other)}
        for key, single in other.singles.items():
            users = [name for name, keys in needs.items() if key in keys]
            if users and key not in present:
                yield Fault(
                    single.table,
                    f"The key {key} ({single.description}) is missing, "
                    f"and {', '.join(users)} cannot be built without it.",
                )


def _unannounced(master: Master, others: list[Master], faulty: set[str]) -> Iterator[Fault]:
    cure = "Give the edition a new name on the sheet Contents."
    for other in (other for other in others if other.edition == master.edition):
        for default, value in master.figures.items():
            place, old = str(master.places.get(default)), other.figures.get(default)
            if default not in other.figures and default.column in ("key", "value"):
                yield Fault(place, f"{default.key} is new, but the edition is still {master.edition}. {cure}")
            elif default in other.figures and place not in faulty and not same(value, old, 1e-14):
                yield Fault(
                    place,
                    f"{default} went from {exact(old) or 'empty'} to {exact(value) or 'empty'}, "
                    f"but the edition is still {master.edition}. {cure}",
                )
        for default in other.figures:
            if (
                default.column == "key"
                and default.table in master.lookups
                and default not in master.figures
                and not faulty
            ):
                yield Fault(
                    default.table, f"The row {default.key} is gone, but the edition is still {master.edition}. {cure}"
                )


def _facts(master: Master) -> dict[DefaultId, Plain]:
    facts: dict[DefaultId, Plain] = {}
    for key, s in master.singles.items():
        words = {"unit": s.unit, "range": str(s.range), "description": s.description, "source": s.source}
        facts |= {DefaultId("", key, column): value for column, value in ({"value": s.value} | words).items()}
    for name, lookup in master.lookups.items():
        facts |= {
            DefaultId(name, key, column): value for key, row in lookup.rows.items() for column, value in row.items()
        }
    return facts


def diff_defaults(old: Location, new: Location, *, templates: Locations = None) -> list[Difference]:
    """Added, removed and changed figures, with their sources and the templates that each one reaches."""
    masters = load_master(Path(old)), load_master(Path(new))
    before, after = (_facts(master.as_stored) for master in masters)
    differing = [d for d in before | after if (d in before) != (d in after) or not same(before[d], after[d], 1e-14)]
    catalog = Catalog(as_paths(templates))
    loaded = [template for master in masters for template in _templates(catalog, master)] if differing else []
    figures = {d for d in differing if d.column not in _WORDS and after.get(d, before.get(d)) is not None}
    with_figures = {d[:2] for d in figures}
    found = []
    for default in differing:
        row = default._replace(column="source")
        whole_row = (row in before) != (row in after)
        if whole_row and not (default in figures if default[:2] in with_figures else default.column == "key"):
            continue
        holder = masters[default in after]
        unit = holder.unit(default) if default.table or default.column == "value" else ""
        sources = (str(facts[row]) if row in facts else None for facts in (before, after))
        change = "changed" if default in before and default in after else "added" if default in after else "removed"
        reached = tuple(sorted({template.name for template in loaded if _reaches(default, template, whole_row)}))
        found.append(
            Difference(
                change,
                *default,
                plain(before.get(default)),
                plain(after.get(default)),
                unit,
                next(sources),
                next(sources),
                reached,
            )
        )
    return found


def _reaches(default: DefaultId, template: Template, whole_row: bool) -> bool:
    if not default.table:
        return default.key in template.constants.values()
    return default.table in template.lookups and (whole_row or default.column in template.lookups[default.table])
