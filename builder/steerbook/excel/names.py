"""What Excel accepts as a defined name."""

import re

from steerbook.excel.address import Area


def name_fault(name: str) -> str | None:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,199}", name):
        return f'"{name}" cannot be a name. Start with a letter, and use only letters, digits and _.'
    if Area.parse(name) or re.fullmatch(r"(?i)r\d*c?\d*|c\d*|true|false", name):
        return (
            f"{name} cannot be a name, because Excel reads it as a cell or a constant. Add a word, as in {name}_value."
        )
    return None


def slug(text: str) -> str:
    """Text as part of a name: "Silica (crystalline)" gives silica_crystalline."""
    name = re.sub(r"[^a-z0-9]+", "_", text.lower()).strip("_")
    return name if name[:1].isalpha() else f"item_{name}"
