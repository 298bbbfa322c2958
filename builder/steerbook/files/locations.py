"""Paths as callers give them."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

Location = str | PathLike[str]
Locations = Location | Iterable[Location] | None


def as_paths(locations: Locations) -> tuple[Path, ...]:
    if isinstance(locations, str | PathLike):
        return (Path(locations),)
    return tuple(Path(location) for location in locations or ())
