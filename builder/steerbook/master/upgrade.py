"""Holding a keeper's master to the shipped ones: its units must be theirs, and what came later is lent to it."""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from steerbook.master.model import COLUMNS_TABLE, DefaultId, Lookup, Master
from steerbook.master.reader import Fault


def _spelled(unit: str) -> str:
    return "".join(unicodedata.normalize("NFKC", unit).casefold().replace("^", "").split())


def changed_units(master: Master, reference: Master) -> Iterator[Fault]:
    """No equation reads a unit, so a figure in another unit would give wrong results without a sign."""

    def fault(place: object, what: str, unit: str, expected: str) -> Iterator[Fault]:
        if unit and _spelled(unit) != _spelled(expected):
            cure = f'Give the figure in "{expected}", and put that unit back.'
            yield Fault(str(place), f'The unit of {what} is "{unit}", but the equations take "{expected}". {cure}')

    for key, single in master.singles.items():
        if key in reference.singles:
            place = master.places.get(DefaultId("", key)) or single.table
            yield from fault(place, key, single.unit, reference.singles[key].unit)
    for name, lookup in master.lookups.items():
        known = reference.lookups[name].columns if name in reference.lookups else {}
        for column in (column for column in lookup.columns.values() if column.range and column.name in known):
            yield from fault(COLUMNS_TABLE, f"{name}[{column.name}]", column.unit, known[column.name].unit)


def completed(master: Master, then: Master, now: Master) -> Master:
    """The master with all that `now` has gained since `then`. What its keeper changed or removed stays so."""
    singles = {key: single for key, single in now.singles.items() if key not in then.singles}
    lookups = {name: lookup for name, lookup in now.lookups.items() if name not in then.lookups}
    for name, own in master.lookups.items():
        shared = name in then.lookups and name in now.lookups
        lookups[name] = _completed(own, then.lookups[name], now.lookups[name]) if shared else own
    return replace(
        master,
        singles={**master.singles, **singles, **master.singles},
        lookups={name: lookups[name] for name in (*master.lookups, *lookups)},
        format=now.format,
        stored=master,
        lender=now.edition,
    )


def _completed(own: Lookup, then: Lookup, now: Lookup) -> Lookup:
    added = {name: column for name, column in now.columns.items() if name not in {*then.columns, *own.columns}}
    columns = {name: column for name, column in own.columns.items() if name != "source"} | added
    columns["source"] = own.columns["source"]
    rows = {key: {name: now.rows.get(key, {}).get(name) for name in added} | {**row} for key, row in own.rows.items()}
    taken = {key.casefold() for key in (*then.rows, *own.rows)}
    rows |= {key: dict(row) for key, row in now.rows.items() if key.casefold() not in taken}
    return replace(own, columns=columns, rows={key: {c: row.get(c) for c in columns} for key, row in rows.items()})
