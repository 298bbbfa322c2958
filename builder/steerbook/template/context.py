"""The master, the earlier editions and the templates that one run works with."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from steerbook.files.locations import Location, Locations, as_paths
from steerbook.master.editions import given_editions, load_master, shipped_editions
from steerbook.master.model import Master
from steerbook.template.catalog import Catalog
from steerbook.template.model import Template

_equal = lru_cache(maxsize=64)(Master.equals)


@dataclass(frozen=True)
class Context:
    """Made of paths alone, so that a worker process can load the same things for itself."""

    defaults: Path | None = None
    previous: tuple[Path, ...] = ()
    templates: tuple[Path, ...] = ()

    @staticmethod
    def of(defaults: Location | None = None, previous: Locations = None, templates: Locations = None) -> "Context":
        context = Context(Path(defaults) if defaults else None, as_paths(previous), as_paths(templates))
        # A fault in any of these is the call's fault, and must not be blamed on each workbook in turn.
        _ = context.master, context.catalog, context._previous
        return context

    @cached_property
    def master(self) -> Master:
        return load_master(self.defaults)

    def editions(self, likely: object) -> Iterator[tuple[int, Master]]:
        """Each distinct one with its rank, those called `likely` first. Most are loaded only if those do not do."""
        distinct: list[Master] = []
        for first in (True, False):
            for rank, master in enumerate(self.known_editions()):
                if (master.edition == likely) == first and not any(_equal(master, other) for other in distinct):
                    distinct.append(master)
                    yield rank, master

    def known_editions(self) -> Iterator[Master]:
        """Today's first. Some may be equal."""
        yield from (self.master, *self._previous)
        yield load_master()
        yield from self._shipped

    @cached_property
    def _previous(self) -> list[Master]:
        return given_editions(self.previous)

    @cached_property
    def _shipped(self) -> list[Master]:
        return shipped_editions()

    @cached_property
    def catalog(self) -> Catalog:
        return Catalog(self.templates)

    @property
    def masters(self) -> list[Path]:
        """Files that may lie among the workbooks, and are none of them."""
        return [path for path in (self.defaults, *self.previous) if path and path.is_file()]

    def template(self, name: str) -> Template:
        return self.catalog.load(name, self.master)

    def __reduce__(self) -> tuple[type["Context"], tuple[object, ...]]:
        return Context, (self.defaults, self.previous, self.templates)
