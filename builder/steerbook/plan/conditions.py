"""A section's `when`, in words."""

import re

from steerbook.template.model import Template

_JOINED = re.compile(r"(AND|OR)\((.*)\)")
_ARGUMENT = re.compile(r'(?:"[^"]*"|[^,"])+')
_COMPARISON = re.compile(r'(\w+) *(=|<>|>=|<=|>|<) *(?:"([^"]*)"|([\d.]+))')
_VERBS = {"=": "is", "<>": "is not", ">": "is above", "<": "is below", ">=": "is at least", "<=": "is at most"}


def in_words(test: str, template: Template) -> str | None:
    """None unless it is plain comparisons with constants, alone or under one AND or OR."""
    joined = _JOINED.fullmatch(test.strip())
    clauses = [_clause(part.strip(), template) for part in (_ARGUMENT.findall(joined[2]) if joined else [test])]
    return None if None in clauses else f" {joined[1].lower() if joined else ''} ".join(map(str, clauses))


def _clause(text: str, template: Template) -> str | None:
    found = _COMPARISON.fullmatch(text)
    if not found:
        return None
    name, sign, constant = found[1], found[2], found[3] or found[4]
    if (table := template.lists.get(name.removesuffix("_rows"))) and (sign, constant) == (">", "0"):
        return f"the sheet {table.sheet} has a row"
    return f'"{template.items[name].label}" {_VERBS[sign]} {constant}' if name in template.items else None
