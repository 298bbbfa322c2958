"""Inputs that reach into another list: for their drop-down, or to bring rows to it."""

from collections.abc import Mapping

from steerbook.errors import suggest
from steerbook.master.model import Master
from steerbook.template.fields import fail
from steerbook.template.model import Item, Table


def check_links(tables: Mapping[str, Table], master: Master) -> None:
    items = {item.key: item for table in tables.values() if table.grows for item in table.items}
    for item in items.values():
        if item.suggestions and item.suggestions not in items:
            fail(item.place, f"suggestions must be a list's column. {suggest(item.suggestions, items, listing=0)}")
        if item.brings:
            _check_brought(item, items, master)


def _check_brought(item: Item, items: Mapping[str, Item], master: Master) -> None:
    assert item.brings
    source, into, link, copy = item.brings
    if not item.choices_from:
        fail(item.place, "brings is for an input whose choices are a table of the master.")
    if source not in master.lookups or not {item.name, copy} <= master.lookups[source].columns.keys():
        fail(item.place, f"The master {master.path} needs a table {source} with the columns {item.name} and {copy}.")
    for key in (f"{into}[{link}]", f"{into}[{copy}]"):
        if key not in items or items[key].kind != "input":
            fail(item.place, f"brings fills {key}, which is not an input of a list.")
