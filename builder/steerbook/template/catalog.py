"""The templates that a run knows: the user's folders first, then those shipped."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from steerbook.errors import SteerbookError, suggest
from steerbook.files import shipped
from steerbook.master.model import Master
from steerbook.template.loader import load_template
from steerbook.template.model import Template

_EXAMPLE_SUFFIXES = (".yaml", ".json", ".toml", ".csv", ".xlsx")


def _files(folder: Path) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob("*.yaml")) if path.name != shipped.THEME.name}


class Catalog:
    def __init__(self, folders: Iterable[Path] = ()) -> None:
        self.folders = (*folders, shipped.TEMPLATES)
        for folder in self.folders:
            if not folder.is_dir():
                raise SteerbookError(f"{folder}  There is no such folder of templates. Check the path.")
        self.paths = {name: path for folder in reversed(self.folders) for name, path in _files(folder).items()}
        # A program that lives long must see a template that was edited since it was last loaded.
        files = [(path, path.stat()) for folder in self.folders for path in folder.rglob("*.yaml")]
        self._state = hash(tuple((path, s.st_ino, s.st_mtime_ns, s.st_ctime_ns, s.st_size) for path, s in files))

    def load(self, name: str, master: Master) -> Template:
        if name not in self.paths:
            raise SteerbookError(f'There is no template "{name}". {suggest(name, self.paths)}')
        return self._load(self.paths[name], self.folders, master)

    def earlier(self, name: str, master: Master) -> Iterator[Template]:
        """Other versions: those kept under earlier/<label>/, and a shipped one that the user's replaces."""
        for number, folder in enumerate(self.folders):
            for home in (folder, *sorted(folder.glob("earlier/*/"), reverse=True)):
                path = home / f"{name}.yaml"
                if path.is_file() and path != self.paths[name]:
                    try:
                        yield self._load(path, (home, *self.folders[number:]), master)
                    except SteerbookError:
                        continue  # it needs defaults that this edition lacks, so no workbook came from the pair

    def example(self, name: str) -> Path | None:
        folder = self.paths[name].parent / "examples"
        return next((path for suffix in _EXAMPLE_SUFFIXES if (path := folder / (name + suffix)).is_file()), None)

    def _load(self, path: Path, folders: tuple[Path, ...], master: Master) -> Template:
        return _loaded(path, folders, master, self._state)


@lru_cache(maxsize=64)
def _loaded(path: Path, folders: tuple[Path, ...], master: Master, _state: int) -> Template:
    return load_template(path, folders, master)
