"""The rows that a choice in one list brings to another. Only what names them is entered, and no figure."""

from steerbook.excel.values import exact
from steerbook.inputs.entries import Entries
from steerbook.plan.model import Slot
from steerbook.template.model import Item, Table


def bring(entries: Entries) -> None:
    for table in entries.template.lists.values():
        for item in table.of("input"):
            if item.brings:
                _bring_for(item, table, entries)


def _bring_for(item: Item, table: Table, entries: Entries) -> None:
    """A row that is given already stands for the one that would be brought, so that it can differ from it."""
    assert item.brings
    _, into, link, copy = item.brings

    def text(name: str, of: str, row: int) -> str:
        return exact(entries.values.get(Slot(name, of, row)))

    def identity(*texts: str) -> tuple[str, ...]:
        return tuple(" ".join(words.split()).casefold() for words in texts)

    given = {identity(text(link, into, row), text(copy, into, row)) for row in range(entries.sizes.get(into, 0))}
    for row in range(entries.sizes.get(table.name, 0)):
        owner, choice = text(table.of("input")[0].name, table.name, row), text(item.name, table.name, row)
        for copied in entries.template.brought(item, choice) if owner and choice else ():
            if identity(owner, copied) not in given:
                given.add(identity(owner, copied))
                place = entries.places.get(Slot("", table.name, row), table.name)
                new = entries.new_row(into, f"{place}, {copied}")
                entries.values |= {Slot(link, into, new): owner, Slot(copy, into, new): copied}
