"""An edition of the defaults."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from steerbook.excel.address import Address
from steerbook.excel.ranges import Range

Figure = float | str | None
COLUMNS_TABLE = "table_columns"
MASTER_FORMAT = 2


class DefaultId(NamedTuple):
    """One figure of the master. A single default has no table, since its key alone finds it."""

    table: str
    key: str
    column: str = "value"

    def __str__(self) -> str:
        return f"{self.table}[{self.key}].{self.column}" if self.table else self.key


@dataclass(frozen=True)
class Single:
    key: str
    description: str
    value: float
    unit: str
    range: Range
    source: str
    table: str


@dataclass(frozen=True)
class LookupColumn:
    """A column of a lookup table. It holds text if it has no range."""

    name: str
    description: str
    unit: str = ""
    range: Range | None = None
    optional: bool = False
    not_below: str = ""
    key_of: str = ""  # the table whose keys are this column's only valid texts


@dataclass(frozen=True)
class Lookup:
    name: str
    title: str
    columns: Mapping[str, LookupColumn]  # from "key" to "source"
    rows: Mapping[str, Mapping[str, Figure]]  # by key


@dataclass(frozen=True, eq=False)
class Master:
    edition: str
    singles: Mapping[str, Single]
    lookups: Mapping[str, Lookup]
    path: str = ""
    places: Mapping[DefaultId, Address | None] = field(default_factory=dict)
    format: int = MASTER_FORMAT
    stored: "Master | None" = None  # the file's own content, where this is that with later defaults added
    lender: str = ""  # the edition that those came from

    @property
    def as_stored(self) -> "Master":
        return self.stored or self

    @cached_property
    def figures(self) -> dict[DefaultId, Figure]:
        """Everything that a formula can read."""
        return dict(self._figures())

    def _figures(self) -> Iterator[tuple[DefaultId, Figure]]:
        for key, single in self.singles.items():
            yield DefaultId("", key), single.value
        for lookup in self.lookups.values():
            for key, row in lookup.rows.items():
                for column, value in row.items():
                    if column not in ("description", "source"):
                        yield DefaultId(lookup.name, key, column), value

    def equals(self, other: "Master") -> bool:
        return (self.edition, self.singles, self.lookups) == (other.edition, other.singles, other.lookups)

    def source(self, figure: DefaultId) -> str:
        if not figure.table:
            return self.singles[figure.key].source
        return str(self.lookups[figure.table].rows[figure.key]["source"])

    def unit(self, figure: DefaultId) -> str:
        return self.lookups[figure.table].columns[figure.column].unit if figure.table else self.singles[figure.key].unit
