"""Rows that their own words mark as out of use, as standing for several, or as belonging to another list."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from steerbook.excel.values import quoted
from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import BASIS, Column
from steerbook.inputs.grid import text_of
from steerbook.inputs.headings import Shape, names_of
from steerbook.inputs.reading import OWN
from steerbook.inputs.words import MONTH, NOT_GIVEN, unmarked, words

GONE = re.compile(
    r"(?i)\b(?:(?<!fines )(?<!size )(?<!dust )(?<!clay )(?<!water )(?<! are )removed|taken (?:out|down|off)|"
    r"retired|decommissioned|dismantled|demolished|scrapped|inactive|mothballed|obsolete|superseded|"
    r"replaced by|out[- ]of[- ](?:service|use|operation)|do not (?:use|count|include)|permanently (?:closed|shut)|"
    r"(?:no longer|not) (?:in (?:use|service|operation)|operat\w+|active|installed|built)|"
    r"no longer (?:used|on|exist)\w*)\b"
)
_BRIEFLY_GONE = re.compile(  # words that say so only where they stand nearly alone
    r"(?i)(?:sold|deleted?|cancell?ed|excluded?|shut[- ]?down|closed|abandoned|replaced|not used|idled?|"
    r"proposed|planned|future|void|gone|ignored?|omit(?:ted)?|disposed(?: of)?)"
    r"(?:\W+(?:in |on |since )?(?:\w+\W+)?[\d/.-]+)?\W*|"
    r"(?:(?:sold|moved|transferred|relocated) to|duplicate(?! \w{3})|"
    r"(?:already )?(?:included|counted) (?:in|under|with|above))\b.*"
)
_AFTERTHOUGHT = re.compile(r"(?:[(\[]| [-\u2013] )([^(\[]*?)[)\]]?$")
_NOT_YET = re.compile(r"(?i)\b(?:proposed|planned|future)\b")
_IN_USE = re.compile(
    r"(?i)(?:active|a|in[- ](?:service|use|operation)|operat(?:ing|ional)|existing|current|running|permitted|ok|on|"
    r"open|installed|new|modified|approved|final|verified|checked|good|fair|poor|y|yes|true|1|x|\u2713|\u2714)\b.*|[\u2713\u2714]"
)
_NO = re.compile(r"(?i)n|no|false|0")
_DORMANT = re.compile(
    r"(?i)\b(?:idled?|closed|stand-?by|off(?:line)?|down|former|spare|replaced|oos|stopped|sold|shutdown|abandoned|not)\b"
)
_NO_SOURCE = re.compile(
    r"(?i)\W*(?:example|sample)(?: row| only| entry| data)?\W*|.*\((?:example|sample)\)|"
    r"\W*(?:e\.g\.|ex(?:ample)? ?:|example\b|of which\b).*|(?:# |//) *[a-z].*"
)
_PART_OF_A_YEAR = re.compile(rf"(?i)\W*(?:Q[1-4]|{MONTH})\W*(?:\d{{2,4}})?")
_TIMES_SO_MANY = re.compile(
    r"(?i)(?<![\d'\"] )(?<![\w'\"])(?-i:[x\u00d7]) ?[2-9]\)?$|"
    r"\((?:qty\W*[2-9]|[2-9] ?(?:x|units|each|ea|off|identical)\.?)\)|"
    r"^[2-9] ?[x\u00d7] [a-z]"
)
_MOST_NOTES = 20
_COUNTS = {"qty", "quantity", "count"}
_THINGS = {"unit", "identical", "point", "piece", "item", "source"}
_NUMBER_OF = re.compile(r"(?i)(?:no|num|nbr|number)\b\W*(?:of\b|\w+s$)")
_ENDINGS = {"retirement", "decommissioning"}
_LEAVINGS, _WHEN = {"removal", "disposal", "closure", "sale"}, {"date", "year"}
_TIMES = {"hour", "hrs", "day", "week", "month", "shift"}
_STATE = {"status", "active", "include", "included", "operating", "operational", "current"}


def out_of_use(
    block: Block, columns: Sequence[Column], rows: Sequence[int], labels: Mapping[int, str], notes: Iterable[str]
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
        if column.item and column.item is block.shapes[0].naming and len(rows) > 1:
            marks |= _no_sources(set(cells.values()))
            for note in [note for note in notes if GONE.search(note)][:_MOST_NOTES]:
                found |= {row: f"a note says {quoted(note)}" for row, name in cells.items() if _is_about(note, name)}
        found |= {row: f"its {column.title} says {quoted(text)}" for row, text in cells.items() if text in marks}
        if column.use == OWN and _is_state(column) and {text.lower() for text in cells.values()} in ({"x"}, {"\u2713"}):
            found |= {row: f"its {column.title} is not ticked" for row in rows if row not in cells}
    return found


def _no_sources(names: set[str]) -> set[str]:
    """A form's example, a name that ends in "(sold)", and months that break down a source above them."""
    parts = set(filter(_PART_OF_A_YEAR.fullmatch, names))
    ends = ((name, _AFTERTHOUGHT.search(name[-80:])) for name in names)
    marks = {name for name, end in ends if _NO_SOURCE.fullmatch(name) or (end and _BRIEFLY_GONE.fullmatch(end[1]))}
    return marks | parts if 1 < len(parts) < len(names) else marks


def _is_about(note: str, name: str) -> bool:
    """Whether a note starts with the name's footnote mark, or holds the name."""
    bare = unmarked(name)
    if (mark := name[len(bare) :].strip()) and note.startswith(mark) and not note.startswith(mark + mark[0]):
        return True
    return len(bare) > 2 and bare in note and bool(re.search(rf"(?<!\w){re.escape(bare)}(?!\w)", note))


def _ends(label: str) -> bool:
    return bool(GONE.search(label) or _NOT_YET.search(label) or (len(label) < 30 and _DORMANT.search(label)))


def _is_state(column: Column) -> bool:
    said = words(column.heading)
    if said & _TIMES:  # as in "Operating hours"
        return False
    return bool(said & _STATE) or said in ({"in", "service"}, {"in", "use"}, {"in", "operation"}, {"state"}, {"use"})


def _is_an_end(heading: str) -> bool:
    said = words(heading)
    return said == {"end", "date"} or bool(said & _ENDINGS) or (bool(said & _WHEN) and bool(said & _LEAVINGS))


def _marks(column: Column, texts: set[str]) -> set[str]:
    """Those of a column's texts that put a row in doubt."""
    texts = {text for text in texts if not NOT_GIVEN.fullmatch(text)}
    event = re.sub(r"(?i)\b(?:date|year|on|when|of|yn|y/n)\b|[?()]", "", column.heading).strip()
    if column.use == OWN and (GONE.fullmatch(event) or _BRIEFLY_GONE.fullmatch(event) or _is_an_end(column.heading)):
        return {text for text in texts if not _NO.fullmatch(text)}
    marks = {text for text in texts if GONE.search(text) or (column.use == OWN and _BRIEFLY_GONE.fullmatch(text))}
    if column.use == OWN and _is_state(column):
        worded = {text for text in texts if len(text) == 1 or not text[0].isdigit()}
        marks |= {text for text in worded if _NO.fullmatch(text) or _DORMANT.search(text) or _NOT_YET.search(text)}
        if any(map(_IN_USE.fullmatch, worded)):
            marks |= {text for text in worded if not _IN_USE.fullmatch(text)}
    return marks


def stands_for_several(column: Column, shape: Shape) -> str | None:
    """The count, if an own column seems to say that a row is more than one source."""
    if column.use != OWN or column.declared:
        return None
    heading = column.heading.replace("#", " number ").strip()
    said, texts = words(heading), column.texts
    things = words(" ".join((shape.name, *(names_of(shape.naming) if shape.naming else ())))) | _THINGS
    counts = bool(said & _COUNTS or _NUMBER_OF.match(heading)) and said <= _COUNTS | things | {"number"}
    if said == {"number"} and all(map(str.isdecimal, texts)):  # the rows' own numbers rise, or start again at 1
        counts = texts.count("1") > 1 and any(b != "1" and int(b) != int(a) + 1 for a, b in pairwise(["0", *texts]))
    return next((text for text in texts if re.fullmatch(r"[2-9]|[1-9]\d", text)), None) if counts else None


def named_as_several(block: Block, columns: Sequence[Column], rows: Sequence[int]) -> dict[int, str]:
    """Rows with names such as "Belts (x6)", where no column gives the count."""
    if any(column.item and column.item.range.whole for column in columns):
        return {}
    naming = [column.number for column in columns if column.item and column.item is block.shapes[0].naming]
    names = ((row, text_of(block.grid.rows[row].get(number))) for number in naming for row in rows)
    return {row: name for row, name in names if _TIMES_SO_MANY.search(name)}


def of_another_list(
    block: Block, columns: Sequence[Column], rows: Sequence[int], labels: Mapping[int, str]
) -> dict[str, list[int]]:
    """Texts that put rows in a kindred list, as "paved" does among unpaved roads, each with its rows."""
    shape, found = block.shapes[0], dict[str, list[int]]()
    ours = words(shape.name)
    kin = [said for name in shape.template.lists if (said := words(name)) & ours and said - ours]
    own = [column.number for column in columns if column.use == OWN and not column.declared] if kin else []
    above = {" ".join(map(text_of, block.grid.rows[row].values())) for row in block.above}
    for row in rows if kin else ():
        label = labels.get(row, "")
        for text in {"" if label in above else label, *(text_of(block.grid.rows[row].get(n)) for n in own)}:
            if (said := words(text[:60])) - ours and any(said <= other and other - ours <= said for other in kin):
                found.setdefault(text, []).append(row)
    return found
