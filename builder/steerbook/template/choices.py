"""Which of an input's choices a typed value names."""

import re

from steerbook.excel.values import Value, exact
from steerbook.template.model import Item, Template

SYNONYMS = {"true": "yes", "y": "yes", "false": "no", "n": "no"}


def matching_choices(item: Item, value: Value, template: Template) -> list[str]:
    """The choices that a value names, by their key or by their code."""
    text = " ".join(exact(value).split()).casefold()
    options = template.choices(item)
    found = [o for o in options if o.casefold() == text] or [o for o in options if o == SYNONYMS.get(text)]
    if not found and re.fullmatch(r"\d+([.,]0+)?", text):
        code = float(text.replace(",", "."))
        rows = template.master.lookups[item.choices_from].rows if item.aliases else {}
        return [o for o in options if o == exact(code)] or [
            key for key, row in rows.items() if row[item.aliases] == code
        ]
    return found


def is_yes_or_no(item: Item) -> bool:
    return sorted(item.choices) == ["no", "yes"]
