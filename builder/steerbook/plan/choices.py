"""The formulas that tell whether a cell names a choice, and which. Format 1 takes only the choice's own letters."""

from steerbook.excel.formula import MAX_LITERAL, literal
from steerbook.template.choices import SYNONYMS, is_yes_or_no
from steerbook.template.model import Item

_NO_BREAK_SPACE = literal("\xa0")


def _tidied(cell: str, format: int) -> str:
    return f"TRIM({cell})" if format == 1 else f'TRIM(SUBSTITUTE({cell},{_NO_BREAK_SPACE}," "))'


def is_choice(item: Item, cell: str, format: int) -> str:
    typed = _tidied(cell, format)
    if item.choices_from:
        # MATCH takes * and ? as patterns, so what it finds is compared with what was typed.
        keys = f"{item.choices_from}[key]"
        test = f"IFERROR(LOWER(INDEX({keys},MATCH({typed},{keys},0)))=LOWER({typed}),FALSE)"
        codes = f"{item.choices_from}[{item.aliases}]"
        return f"OR({test},IFERROR(COUNTIF({codes},VALUE({typed}))=1,FALSE))" if item.aliases else test
    lenient = format > 1 and is_yes_or_no(item)
    options = [choice.lower() for choice in (*item.choices, *(SYNONYMS if lenient else ()))]
    listed = f",{','.join(options)},"
    if format == 1 or len(options) < 3 or len(listed) > MAX_LITERAL:
        return f"OR({','.join(f'LOWER({typed})={literal(option)}' for option in options)})"
    # No choice holds a comma, so a choice is what can be cut out from between two.
    cut = f'LEN(SUBSTITUTE({literal(listed)},","&LOWER({typed})&",",""))<{len(listed)}'
    test = f'AND({cut},ISERROR(SEARCH(",",{cell})))'
    return f"OR(ISLOGICAL({cell}),{test})" if lenient else test


def chosen(item: Item, cell: str, format: int) -> str:
    """A valid choice, spelled as the list has it."""
    typed = _tidied(cell, format)
    if item.choices_from:
        keys = f"{item.choices_from}[key]"
        position = f"MATCH({typed},{keys},0)"
        if item.aliases:
            position = f"IFERROR({position},MATCH(VALUE({typed}),{item.choices_from}[{item.aliases}],0))"
        return f"INDEX({keys},{position})"
    if format > 1 and is_yes_or_no(item):
        # A logical value's text is in the user's language, so it is never read as text.
        return f'IF(IF(ISLOGICAL({cell}),{cell},ISNUMBER(SEARCH(LEFT({typed},1),"yt"))),"yes","no")'
    if format > 1 and all(choice == choice.lower() for choice in item.choices):
        return f"LOWER({typed})"
    text = literal(item.choices[-1])
    for choice in reversed(item.choices[:-1]):
        text = f"IF(LOWER({typed})={literal(choice.lower())},{literal(choice)},{text})"
    return text
