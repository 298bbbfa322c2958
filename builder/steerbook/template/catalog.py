"""The templates that a run knows: the user's folders first, then those shipped."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from steerbook.errors import SteerbookError, suggest
from steerbook.files import shipped
from steerbook.master.model import Master
from steerbook.template.loader import load_template
from steerbook.template.model import FORMAT, Template

_FORMATS = {"0.1.0": 1}  # of the releases under earlier/ that laid workbooks out in another way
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
        return _loaded(self.paths[name], self.folders, master, FORMAT, self._state)

    def earlier(self, name: str, master: Master, format: int | None = None) -> Iterator[Template]:
        """Every other way in which a workbook of that name may have been built, in that format or in any.

        That is a version kept under earlier/<label>/, a shipped template that the user's replaces, and any version of
        the user's own under an earlier release, with the models and the format of that release.
        """
        *own, _ = self.folders
        releases = {shipped.TEMPLATES: FORMAT}
        releases |= {home: _FORMATS.get(home.name, FORMAT) for home in _kept(shipped.TEMPLATES)}
        for release, laid_out in releases.items():
            if format not in (None, laid_out):
                continue
            ways = [(home, *own[n:], release) for n, folder in enumerate(own) for home in (folder, *_kept(folder))]
            for folders in (*ways, (release,)):
                path = folders[0] / f"{name}.yaml"
                if path.is_file() and (path, release) != (self.paths[name], shipped.TEMPLATES):
                    try:
                        yield _loaded(
                            path, folders, master.as_stored if laid_out == 1 else master, laid_out, self._state
                        )
                    except SteerbookError:
                        continue  # it needs defaults or models that these lack, so no workbook came from them

    def example(self, name: str) -> Path | None:
        folder = self.paths[name].parent / "examples"
        return next((path for suffix in _EXAMPLE_SUFFIXES if (path := folder / (name + suffix)).is_file()), None)


def _kept(folder: Path) -> list[Path]:
    return sorted(folder.glob("earlier/*/"), reverse=True)


@lru_cache(maxsize=64)
def _loaded(path: Path, folders: tuple[Path, ...], master: Master, format: int, _state: int) -> Template:
    return load_template(path, folders, master, format)
