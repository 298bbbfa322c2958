"""The master, the earlier editions and the templates that one run works with."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from steerbook.files.locations import Location, Locations, as_paths
from steerbook.master.editions import given_editions, load_master, shipped_editions
from steerbook.master.model import Master
from steerbook.template.catalog import Catalog
from steerbook.template.model import Template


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
        _ = context.master, context.catalog, given_editions(context.previous)
        return context

    @cached_property
    def master(self) -> Master:
        return load_master(self.defaults)

    @cached_property
    def other_editions(self) -> list[Master]:
        known = [*given_editions(self.previous), load_master(), *shipped_editions()]
        distinct = [self.master]
        for edition in known:
            if not any(edition.equals(other) for other in distinct):
                distinct.append(edition)
        return distinct[1:]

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
