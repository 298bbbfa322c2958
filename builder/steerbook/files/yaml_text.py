"""YAML with every scalar left as text, so that `no` is not False and `016` is not 14, and with line numbers."""

from typing import Any

import yaml

from steerbook.errors import SteerbookError

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Fields(dict[str, Any]):
    """A mapping that knows where it was written."""

    place = ""

    def changed(self, changes: dict[str, Any]) -> "Fields":
        copy = Fields(self | changes)
        copy.place = self.place
        return copy

    def only(self, *names: str, **added: Any) -> "Fields":
        copy = Fields({name: self[name] for name in names if name in self} | added)
        copy.place = self.place
        return copy


def parse(text: str, file: str) -> Any:
    try:
        node = yaml.compose(text, _LOADER)
        return None if node is None else _convert(node, file, {})
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{file}:{mark.line + 1}" if mark else file
        raise SteerbookError(f"{place}  This is not valid YAML: {getattr(error, 'problem', None) or error}.") from None
    except RecursionError:
        raise SteerbookError(f"{file}  Its lists are nested without end.") from None


def _convert(node: yaml.Node, file: str, done: dict[int, Any]) -> Any:
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and node.value in ("", "~", "null") else node.value
    if id(node) in done:
        return done[id(node)]
    if isinstance(node, yaml.SequenceNode):
        done[id(node)] = [_convert(child, file, done) for child in node.value]
        return done[id(node)]
    fields = Fields()
    fields.place = f"{file}:{node.start_mark.line + 1}"
    for key, value in node.value:
        name = str(key.value)
        if name in fields:
            raise SteerbookError(f"{file}:{key.start_mark.line + 1}  {name} is given twice. Keep one of them.")
        fields[name] = _convert(value, file, done)
    done[id(node)] = fields
    return fields
