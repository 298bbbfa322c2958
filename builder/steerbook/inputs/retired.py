"""Rows that their own words mark as out of use, or as standing for several."""

import re
from collections.abc import Mapping, Sequence

from steerbook.excel.values import quoted
from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import BASIS, Column
from steerbook.inputs.grid import text_of
from steerbook.inputs.reading import OWN
from steerbook.inputs.words import NOT_GIVEN, words

GONE = re.compile(
    r"(?i)\b(?:removed|retired|decommissioned|dismantled|demolished|scrapped|inactive|mothballed|obsolete|superseded|"
    r"replaced by|out[- ]of[- ](?:service|use|operation)|do not (?:use|count|include)|permanently (?:closed|shut)|"
    r"(?:no longer|not) (?:in (?:use|service|operation)|operat\w+|active|installed|built)|"
    r"no longer (?:used|on|exist)\w*)\b"
)
_BRIEFLY_GONE = re.compile(  # words that say so only where they stand nearly alone
    r"(?i)(?:sold|deleted?|cancell?ed|excluded?|shut[- ]?down|closed|abandoned|replaced|not used|idled?|"
    r"proposed|planned)"
    r"(?:\W+(?:in |on |since )?(?:\w+\W+)?[\d/.-]+)?\W*"
)
_NOT_YET = re.compile(r"(?i)\b(?:proposed|planned|future)\b")
_IN_USE = re.compile(
    r"(?i)(?:active|a|in[- ](?:service|use|operation)|operat(?:ing|ional)|existing|current|running|permitted|ok|on|"
    r"open|installed|new|modified|approved|final|verified|checked|good|fair|poor|y|yes|true|1|x|\u2713|\u2714)\b.*|[\u2713\u2714]"
)
_NO = re.compile(r"(?i)n|no|false|0")
_DORMANT = re.compile(
    r"(?i)\b(?:idled?|closed|stand-?by|off(?:line)?|down|former|spare|replaced|oos|stopped|sold|shutdown|abandoned|not)\b"
)
_ENDINGS = {"retirement", "decommissioning"}
_STATE = {"status", "active", "include", "included", "operating", "operational", "current"}


def out_of_use(
    block: Block, columns: Sequence[Column], rows: Sequence[int], labels: Mapping[int, str]
) -> dict[int, str]:
    """The rows that may no longer count, or not yet, each with the words that say so."""
    # The sheet's own title speaks of the project, which may well be a proposed one.
    title = block.above[-1] if block.above[:1] == [next(iter(block.grid.rows))] else 0
    said = " ".join(map(text_of, block.grid.rows[title].values())) if title else ""
    ending = {label for label in set(labels.values()) - {said} if _ends(label)}
    found = {row: f"it stands under {quoted(labels[row])}" for row in rows if labels.get(row) in ending}
    for column in columns:
        worded = column.item and (column.item is block.shapes[0].naming or column.item.name == BASIS)
        if column.use != OWN and (not worded or block.grid.keyed):
            continue
        cells = {row: text_of(cell) for row in rows if (cell := block.grid.rows[row].get(column.number)) is not None}
        marks = _marks(column, set(cells.values()))
        found |= {row: f"its {column.title} says {quoted(text)}" for row, text in cells.items() if text in marks}
        if column.use == OWN and _is_state(column) and {text.lower() for text in cells.values()} in ({"x"}, {"\u2713"}):
            found |= {row: f"its {column.title} is not ticked" for row in rows if row not in cells}
    return found


def _ends(label: str) -> bool:
    return bool(GONE.search(label) or _NOT_YET.search(label) or (len(label) < 30 and _DORMANT.search(label)))


def _is_state(column: Column) -> bool:
    said = words(column.heading)
    return bool(said & _STATE) or said in ({"in", "service"}, {"in", "use"}, {"in", "operation"}, {"state"}, {"use"})


def _marks(column: Column, texts: set[str]) -> set[str]:
    """Those of a column's texts that put a row in doubt."""
    texts = {text for text in texts if not NOT_GIVEN.fullmatch(text)}
    event = re.sub(r"(?i)\b(?:date|year|on|when|of|yn|y/n)\b|[?()]", "", column.heading).strip()
    if column.use == OWN and (GONE.fullmatch(event) or _BRIEFLY_GONE.fullmatch(event) or words(event) & _ENDINGS):
        return {text for text in texts if not _NO.fullmatch(text)}
    marks = {text for text in texts if GONE.search(text) or (column.use == OWN and _BRIEFLY_GONE.fullmatch(text))}
    if column.use == OWN and _is_state(column):
        worded = {text for text in texts if len(text) == 1 or not text[0].isdigit()}
        marks |= {text for text in worded if _NO.fullmatch(text) or _DORMANT.search(text) or _NOT_YET.search(text)}
        if any(map(_IN_USE.fullmatch, worded)):
            marks |= {text for text in worded if not _IN_USE.fullmatch(text)}
    return marks


def stands_for_several(column: Column) -> str | None:
    """The count, if an own column seems to say that a row is more than one source."""
    said = words(column.heading.replace("#", " number "))
    counts = said in ({"qty"}, {"quantity"}, {"count"}) or said in ({"number", "unit"}, {"number", "identical", "unit"})
    if column.use != OWN or column.declared or not counts:
        return None
    return next((text for text in column.texts if re.fullmatch(r"[2-9]|[1-9]\d", text)), None)
