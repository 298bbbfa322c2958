"""Reading a template file, with its includes and repeats written out."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from steerbook.errors import suggest
from steerbook.excel import formula
from steerbook.excel.names import slug
from steerbook.excel.values import exact
from steerbook.files import yaml_text
from steerbook.files.text import decode
from steerbook.files.yaml_text import Fields
from steerbook.master.model import Master
from steerbook.template.fields import checked, fail, flag
from steerbook.template.model import Condition, Kind

_LISTS: dict[str, Kind] = {"inputs": "input", "rules": "rule", "calculations": "calculation", "checks": "check"}
_FORMULAS = ("default", "formula", "fail_when", "detail")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


class Draft(NamedTuple):
    kind: Kind
    fields: Fields
    conditions: tuple[Condition, ...] = ()
    repeat: bool = False

    @property
    def name(self) -> str:
        return str(self.fields["name"])


class DraftSection(NamedTuple):
    fields: Fields
    drafts: tuple[Draft, ...]


def read_file(path: Path) -> Fields:
    try:
        return _parsed(path.read_bytes(), str(path))
    except OSError as error:
        fail(str(path), f"It cannot be opened ({error.strerror}).")


@lru_cache(maxsize=256)
def _parsed(data: bytes, file: str) -> Fields:
    return checked(yaml_text.parse(decode(data, file)[0], file), "file", file)


def filled_in(draft: Draft, row: Mapping[str, str]) -> Draft:
    """The draft with each {column} replaced by that row's text."""

    def fill(value: Any) -> Any:
        if isinstance(value, list):
            return [fill(part) for part in value]
        return _PLACEHOLDER.sub(lambda found: row.get(found[1], found[0]), value)

    conditions = tuple(Condition(fill(test), fill(otherwise)) for test, otherwise in draft.conditions)
    return draft._replace(
        fields=draft.fields.changed({k: fill(v) for k, v in draft.fields.items()}), conditions=conditions
    )


def master_rows(master: Master, table: str, place: str) -> list[dict[str, str]]:
    if table not in master.lookups:
        fail(place, f"The master {master.path} has no table {table}. {suggest(table, master.lookups)}")
    rows = master.lookups[table].rows
    return [{column: exact(value) for column, value in row.items()} | {"id": slug(key)} for key, row in rows.items()]


class Expander:
    def __init__(self, folders: Sequence[Path], master: Master) -> None:
        self._folders, self._master = folders, master
        self._included: dict[tuple[Path, ...], list[DraftSection]] = {}
        self._replacing: set[Path] = set()  # files with a namesake in a later folder, which they may include

    def sections(self, path: Path, trail: tuple[Path, ...] = ()) -> list[DraftSection]:
        """A file's sections. Lists at its top level make a section of their own, as in a model."""
        file, trail = read_file(path), (*trail, path)
        sections = []
        if any(name in file for name in _LISTS):
            sections.append(DraftSection(file.only("title"), tuple(self._drafts(file, trail))))
        for entry in file.get("sections", ()):
            if isinstance(entry, Fields) and "include" in entry:
                sections += self._include(entry, trail)
                continue
            fields = checked(entry, "section", file.place)
            if len(trail) == 1 or not flag(fields, "standalone"):
                sections.append(DraftSection(fields, tuple(_under(fields, list(self._drafts(fields, trail))))))
        return sections

    def find(self, name: str, place: str, trail: tuple[Path, ...] = ()) -> Path:
        paths = [path for folder in self._folders if (path := folder / f"{name}.yaml").is_file()]
        if not paths:
            known = [p.relative_to(f).with_suffix("").as_posix() for f in self._folders for p in f.glob("**/*.yaml")]
            known = [other for other in known if not other.startswith(("earlier/", "examples/"))]
            fail(place, f"There is no file {name}.yaml to include. {suggest(name, known)}")
        self._replacing.update(paths[:-1])
        fresh = [path for path in paths if path not in trail]
        if not fresh:
            fail(place, f"{name} includes itself: " + " -> ".join(path.stem for path in (*trail, paths[0])))
        return fresh[0]

    def _drafts(self, fields: Fields, trail: tuple[Path, ...]) -> Iterator[Draft]:
        for listing, kind in _LISTS.items():
            for entry in fields.get(listing, ()):
                if isinstance(entry, Fields) and "include" in entry:
                    for section in self._include(entry, trail):
                        if "table" in section.fields:
                            fail(entry.place, f"{entry['include']} has tables, so include it under `sections`.")
                        yield from section.drafts
                    continue
                item = checked(entry, kind, fields.place)
                draft = _under(item, [Draft(kind, item)])[0]
                if "for_each" not in item:
                    yield draft
                    continue
                for number, row in enumerate(master_rows(self._master, item["for_each"], item.place)):
                    yield filled_in(draft, row)._replace(repeat=number > 0)

    def _sections_once(self, path: Path, trail: tuple[Path, ...]) -> list[DraftSection]:
        key = (path, *(one for one in trail if one in self._replacing))
        if key not in self._included:
            self._included[key] = self.sections(path, trail)
        return self._included[key]

    def _include(self, entry: Fields, trail: tuple[Path, ...]) -> list[DraftSection]:
        include = checked(entry, "include", entry.place)
        sections = self._sections_once(self.find(include["include"], include.place, trail), trail)
        own = {draft.name: draft for s in sections if "table" not in s.fields for draft in s.drafts}
        bound, amended = dict(include.get("with", {})), include.get("amend", {})
        inputs = [name for name, draft in own.items() if draft.kind == "input"]
        only = include.get("only", ())
        for given, known, noun in ((bound, inputs, "input"), ((*amended, *only), list(own), "item")):
            for name in (name for name in given if name not in known):
                fail(include.place, f"{include['include']} has no {noun} {name}. {suggest(name, known)}")
        for name, changes in amended.items():
            checked(changes, own[name].kind, include.place, partial=True)
        for text in bound.values():
            checked(include.only(formula=text), "calculation", include.place, partial=True)
        # Two formulas cannot be written into one equation, so that input becomes a step with two cases.
        pairs = {name: bound.pop(name) for name in list(bound) if isinstance(bound[name], list)}
        rewritten = [name for name, changes in amended.items() if "formula" in changes]
        left_out = {*bound, *(own.keys() - _needed(only, own, {*bound, *rewritten}) if only else ())}

        names = {name: amended.get(name, {}).get("name") or _prefixed(name, include.get("as")) for name in own}
        names |= {name: _bracketed(text, include.place) for name, text in bound.items()}

        def adapt(draft: Draft, columns: set[str]) -> Draft:
            def change(reference: str) -> str:
                foreign = reference in columns or (reference in self._master.singles and reference not in names)
                return reference if foreign else _renamed(reference, names)

            draft = _rewritten(draft, change)
            if draft.name in columns:
                return draft
            changes = {"name": names[draft.name]}
            if "label" in include and "label" in draft.fields:
                changes["label"] = f"{include['label']}: {_continued(draft.fields['label'])}"
            fields = draft.fields.changed(changes | amended.get(draft.name, {}))
            if draft.name in pairs or (draft.name in only and "default" in fields):
                step = fields.only(
                    "name", "label", "unit", "source", formula=pairs.get(draft.name) or fields["default"]
                )
                return draft._replace(kind="calculation", fields=step)
            if draft.name in amended:
                fields.place = amended[draft.name].place
                return _under(amended[draft.name], [draft._replace(fields=fields)])[0]
            return draft._replace(fields=fields)

        adapted = []
        for section in sections:
            columns = {draft.name for draft in section.drafts} if "table" in section.fields else set()
            drafts = [adapt(d, columns) for d in section.drafts if d.name in columns or d.name not in left_out]
            adapted.append(section._replace(drafts=tuple(_under(include, drafts))))
        return adapted


def _needed(names: Sequence[str], own: Mapping[str, Draft], ends: set[str]) -> set[str]:
    """Those items and all that they read, as far as the `ends`, whose values come from outside."""
    found, waiting = set[str](), list(names)

    def note(reference: str) -> str:
        waiting.append(reference if reference in own else reference.rpartition("_")[0])
        return reference

    while waiting:
        name = waiting.pop()
        if name in own and name not in found:
            found.add(name)
            if name not in ends:
                _rewritten(own[name], note)
    return found


def _under(fields: Fields, drafts: list[Draft]) -> list[Draft]:
    """The drafts under that part's `when`. Its `otherwise` stands in for their numbers."""
    if "when" not in fields:
        if "otherwise" in fields:
            fail(fields.place, "otherwise needs a when.")
        return drafts

    def condition(draft: Draft) -> Condition:
        takes_otherwise = draft.kind == "calculation" and ("include" not in fields or "type" not in draft.fields)
        return (
            Condition(fields["when"], fields["otherwise"])
            if takes_otherwise and "otherwise" in fields
            else Condition(fields["when"])
        )

    return [draft._replace(conditions=(condition(draft), *draft.conditions)) for draft in drafts]


def _continued(label: str) -> str:
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def _prefixed(name: str, prefix: str | None) -> str:
    if not prefix:
        return name
    return prefix + name.removeprefix("result") if re.fullmatch(r"result(_\w+)?", name) else f"{prefix}_{name}"


def _bracketed(text: str, place: str) -> str:
    return text if len(formula.tokens(_without_placeholders(text, place))) == 1 else f"({text})"


def _without_placeholders(text: str, place: str) -> str:
    """Placeholders of fixed rows are filled in later, and their braces would read as an array."""
    hidden = text.strip().removeprefix("=")
    hidden = _PLACEHOLDER.sub(r"zz_open_\1_zz_shut", hidden) if "{" in hidden else hidden
    if problem := formula.syntax_error(hidden):
        fail(place, f"{text} is not a formula: {problem}")
    return hidden


def _renamed(reference: str, names: Mapping[str, str]) -> str:
    if reference in names:
        return names[reference]
    stem, _, suffix = reference.rpartition("_")
    return f"{names[stem]}_{suffix}" if stem in names and suffix in ("input", "typical", "worst") else reference


def _rewritten(draft: Draft, change: Callable[[str], str]) -> Draft:
    def rewrite(text: Any, field: str = "") -> Any:
        if isinstance(text, list):
            return [rewrite(part, field) for part in text]
        hidden = _without_placeholders(text, draft.fields.place)
        own = f"{draft.name}_master" if field == "default" else change(draft.name)
        changed = formula.rewrite(hidden, lambda reference: own if reference == draft.name else change(reference))
        return changed.replace("zz_open_", "{").replace("_zz_shut", "}")

    fields = draft.fields
    changes = {
        f: rewrite(fields[f], f) for f in _FORMULAS if f in fields and not (f == "default" and "choices" in fields)
    }
    if "at" in fields:
        changes["at"] = change(fields["at"])
    conditions = tuple(Condition(rewrite(test), rewrite(otherwise)) for test, otherwise in draft.conditions)
    return draft._replace(fields=fields.changed(changes), conditions=conditions)
