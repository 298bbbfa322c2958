"""The fields that each part of a template file may have, and their shapes."""

from typing import Any, NoReturn

from steerbook.errors import SteerbookError, suggest
from steerbook.files.yaml_text import Fields

_SHAPES = {
    "text": "one piece of text",
    "flag": "true or false",
    "words": "a list of texts",
    "either": "a text, or a list of texts",
    "list": "a list",
    "any": "a name or a list",
    "map": "a mapping of names to values",
}
_ITEM = {"name": "text", "label": "text", "source": "text", "note": "text", "when": "text", "for_each": "text"}
_ITEM |= {"corrected": "text"}
_TEST = _ITEM | {"fail_when": "text", "message": "text", "detail": "text", "at": "text"}
_BODY = {"inputs": "list", "rules": "list", "calculations": "list", "checks": "list"}

ALLOWED: dict[str, dict[str, str]] = {
    "file": _BODY
    | dict.fromkeys(("title", "version", "description"), "text")
    | dict.fromkeys(("documents", "cases", "headline"), "words")
    | dict.fromkeys(("sections", "summary", "results"), "list")
    | {"renamed": "map"},
    "section": _BODY
    | dict.fromkeys(("title", "sheet", "note", "when", "block", "table"), "text")
    | {"rows": "any", "standalone": "flag", "mirrors": "map", "lines": "text", "reported": "flag", "spare": "text"},
    "include": dict.fromkeys(("include", "as", "when", "otherwise", "label"), "text")
    | {"with": "map", "amend": "map", "only": "words"},
    "input": _ITEM
    | dict.fromkeys(("unit", "range", "type", "aliases", "usual_from", "suggestions", "width"), "text")
    | {"headings": "words", "first": "flag", "result": "flag", "brings": "map"}
    | {"default": "either", "choices": "either", "required": "flag", "override": "flag"},
    "calculation": _ITEM
    | dict.fromkeys(("unit", "type", "eq", "otherwise", "format", "width"), "text")
    | {"formula": "either", "cases": "flag", "empirical": "flag", "result": "flag", "folded": "flag"},
    "brings": dict.fromkeys(("from", "into", "link", "copy"), "text"),
    "check": _TEST,
    "rule": _TEST,
    "view": dict.fromkeys(("title", "note", "table"), "text")
    | {"show": "words", "columns": "words", "rows": "list", "chart": "map"},
    "chart": dict.fromkeys(("type", "title", "unit", "across"), "text") | {"columns": "words"},
}
_NEEDED = {
    "input": ("name",),
    "calculation": ("name", "label", "formula"),
    "check": ("name", "label", "fail_when", "message"),
    "rule": ("name", "label", "fail_when", "message"),
    "brings": ("from", "into", "link", "copy"),
    "view": ("title",),
    "chart": ("title", "unit", "columns"),
}


def fail(place: str, message: str) -> NoReturn:
    raise SteerbookError(f"{place}  {message}".rstrip())


def _fits(value: Any, shape: str) -> bool:
    if isinstance(value, str):
        return shape in ("text", "either", "any") or (shape == "flag" and value in ("true", "false"))
    if isinstance(value, list):
        return shape in ("list", "any") or (shape in ("words", "either") and all(isinstance(w, str) for w in value))
    return shape == "map" and isinstance(value, Fields)


def checked(fields: Any, part: str, place: str, *, partial: bool = False) -> Fields:
    """The mapping, once its fields are known to be that part's. `place` is where it should have been."""
    if not isinstance(fields, Fields):
        fail(place, f"Each {part} must be a mapping of fields, such as `name: ...`.")
    allowed = ALLOWED[part]
    for name, value in fields.items():
        if name not in allowed:
            fail(fields.place, f'"{name}" is not a field of this {part}. {suggest(name, allowed)}')
        if not _fits(value, allowed[name]):
            fail(fields.place, f"{name} must be {_SHAPES[allowed[name]]}.")
    for name in () if partial else _NEEDED.get(part, ()):
        if name not in fields:
            fail(fields.place, f"This {part} has no {name}.")
    return fields


def flag(fields: Fields, name: str, otherwise: bool = False) -> bool:
    return bool(fields[name] == "true") if name in fields else otherwise
