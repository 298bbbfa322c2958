"""Signs that a column's figures are not in the unit that its heading suggests."""

import re
from collections.abc import Collection, Sequence
from itertools import islice

from steerbook.excel.values import Value, exact, quoted
from steerbook.inputs import headings, units
from steerbook.inputs.blocks import Block
from steerbook.inputs.columns import Column, unit_answers
from steerbook.inputs.reading import OWN, Reading
from steerbook.inputs.record import Record, answer
from steerbook.inputs.rows import Body, line_of
from steerbook.inputs.words import MONTH, words
from steerbook.template.model import Item

MOST_REMARKS = 300
_PERIODS = {"time", "day", "week", "month", "year"}
_SWEEPING = {"all", "unit", "figure", "value", "quantitie", "quantity", "amount", "data", "distance", "weight"}
_IN_TONNES = re.compile(r"(?i)(?:\b(?:in|are|is) |^)(?:metric ton|tonne)")
_METRIC = re.compile(r"(?i)\b(?:metric|SI units)\b|\bton ?= ?1[, ]?000 ?kg")
_THOUSANDS = re.compile(r"(?i)\b(?:in|x) ?(thousands?|millions?|1,?000s?|'?000'?s)\b|\((thousands?|'?000'?s)\b")
_SHORTER = re.compile(r"(?i)\b(?:(?:dai|week|month|quarter)ly|(?:per |/)(?:day|week|month|quarter)|Q[1-4])\b")
_MONTHS = re.compile(rf"(?i)\b({MONTH})\b[\d ,.]*(?:[-\u2013]|to |through |thru )[\d ]*({MONTH})\b")
_PART_YEAR = re.compile(
    rf"(?i)\b(?:(?:for|month(?: of|:)) {MONTH}(?! [a-z])|YTD|year[- ]to[- ]date|H[12] 20\d\d|"
    r"(?:first|second|1st|2nd) half|(?:[2-9]|six|nine)[- ]months?)\b"
)
_WHOLE_YEAR = re.compile(r"(?i)annu|year|yr|\btp[ya]\b|/a\b")
_PERIOD_HEADS = {"time", "period", "basis", "per"}
_TRIPS, _LARGEST_TRIP = {"trip", "load", "truck", "truckload", "vehicle", "adt", "traffic"}, 100
_LEAST_TONS = {"hour": 2, "hrs": 2, "day": 20}  # a plant that handles less in that time is hardly running
_TERM = re.compile(r"(?:[^\W\d_][\w/^]*\.?)")


def remarks_on(block: Block, columns: Sequence[Column], body: Body) -> list[tuple[str, str]]:
    """The words around a list, with their places. Comments and sheets of notes count only if they speak of tonnes."""
    grid = block.grid
    near = [(grid.at(row), text) for row, text in islice(body.remarks.items(), MOST_REMARKS)]
    near += [] if grid.keyed else [(grid.place, grid.name.replace("_", " "))]
    for c in (c for c in columns if c.use == OWN and set() < words(c.heading) <= _PERIOD_HEADS):
        near += [(grid.at(block.header[-1], c.number), f"Period: {text}") for text in sorted(set(c.texts))]
    lines = [(other.at(row), line_of(cells)) for other in block.elsewhere for row, cells in other.rows.items()]
    lines += [(grid.at(block.header[-1], c.number), text) for c in columns if c.use == OWN for text in set(c.texts)]
    return near + sorted(line for line in lines if _IN_TONNES.search(line[1]))[:MOST_REMARKS]


def unit_in_remarks(block: Block, column: Column, remarks: Sequence[tuple[str, str]], record: Record) -> None:
    """A title such as "All throughputs in tonnes" contradicts a heading, or adds to one, and is not just obeyed."""
    item = column.item
    wanted = item and headings.unit_of(item)
    if not item or not wanted or column.declared or column.units_in or "unit" in wanted.names:
        return
    taken = headings.given_unit(column.unit, item) if column.unit else wanted
    for place, text in remarks:
        if taken and (spelled := _other_unit(text[:500], item, column, taken)):
            cause = f"{quoted(text)} suggests that {quoted(column.title)} is not in {column.unit or item.unit}."
            answers = unit_answers(block, column, spelled if headings.fitting(spelled, item) else "")
            if column.unit:
                start = f"{block.called(column.number)}={item.name}"
                answers[-1] = answer("column", f"{start}:{column.unit}", "to go by the heading")
            record.ask(place, cause, *answers)
            return


def _other_unit(text: str, item: Item, column: Column, taken: units.Unit) -> str:
    said = words(text)
    about = any(said & (words(name) - {"per", "year", "ton"}) for name in (column.heading, *headings.names_of(item)))
    open_period = item.required and item.unit.endswith("/yr") and not _WHOLE_YEAR.search(f"{column.heading} {text}")
    if open_period and (about or text.startswith("Period:")) and (shorter := _SHORTER.search(text)):
        return shorter[0]
    if open_period and (part := _part_of_a_year(text)):
        return part
    if {"short", "ton"} <= said and "short_ton" in taken.names and not _THOUSANDS.search(text):
        return ""
    # A bare "Mile" or "Yard" is as likely a place.
    sweeping = (about or bool(said & _SWEEPING)) and bool(re.search(r"(?i)\bin\b|[:(/]|\bper\b", text))
    sweeping = sweeping or ("(" in text and bool(units.parse(text)))
    if (scaled := _THOUSANDS.search(text)) and taken.adds_up and taken.scale == 1:
        return f"{'million' if 'million' in scaled[0].lower() else '1000'} {column.unit or item.unit}"
    terms, index = [term for term in _TERM.findall(text) if term.lower() not in ("unit", "units")], 0
    while index < len(terms):
        phrases = [" ".join(terms[index : index + size]) for size in (4, 3, 2, 1)]
        phrase = next((p for p in phrases if len(p) > 1 and not p.lower().startswith("in ") and units.parse(p)), "")
        index += len(phrase.split()) or 1
        unit = units.parse(phrase)
        if not unit or not (unit.dimension or "/" in phrase or (about and item.unit == "%")):
            continue
        tonnes = "metric_ton" in unit.names and phrase != "MT" and "short_ton" in taken.names
        if unit.dimension.keys() <= _PERIODS and not (about and " in " in text and not column.unit):
            continue
        if headings.fitting(phrase, item) and (tonnes or (sweeping and not column.unit)):
            line = units.conversion(unit, taken)
            if not line or (line.factor, line.offset) != (1, 0):
                return phrase.rstrip(".")
        measured = unit.dimension.keys() - _PERIODS
        if about and measured and measured == taken.dimension.keys() - _PERIODS and not column.unit:
            rate = taken.adds_up and unit.adds_up and not headings.fitting(phrase, item)
            if rate and item.required and "year" not in said and "annual" not in said:
                return phrase.rstrip(".")
    if _METRIC.search(text) and "short_ton" in taken.names and taken.dimension:
        return re.sub(r"\bton\b", "tonne", item.unit)
    return ""


def _part_of_a_year(text: str) -> str:
    if span := _MONTHS.search(text):
        first, last = ("janfebmaraprmayjunjulaugsepoctnovdec".index(month[:3].lower()) // 3 for month in span.groups())
        return "" if (last - first) % 12 == 11 or first == last else span[0]
    part = _PART_YEAR.search(text)
    return part[0] if part else ""


def left_to_multiply(
    block: Block, column: Column, columns: Sequence[Column], values: Sequence[Value], record: Record
) -> None:
    """A road's length beside its trips, or an hour's tons beside the hours, under a heading that names no period."""
    item = column.item
    if not item or column.declared or column.units_in or column.rank == headings.BY_KEY:
        return
    if not (item.required and item.unit.endswith("/yr")) or _WHOLE_YEAR.search(column.heading):
        return
    figures = [value for value in values if isinstance(value, float)]
    for other in (other for other in columns if other.use == OWN and not other.declared and figures):
        times = max(_plain_figures(other), default=0)
        limits = [
            most * times for word, most in _LEAST_TONS.items() if word in words(other.heading) and "ton" in item.unit
        ]
        limits += [_LARGEST_TRIP] * bool(words(other.heading) & _TRIPS and times > 1)
        if limits and max(figures) < limits[0]:
            cause = f"{quoted(column.title)} is small for a year's, and is not multiplied by {quoted(other.title)}."
            record.ask(block.grid.at(block.header[-1], column.number), cause, *unit_answers(block, column))
            return


def uncaptured(block: Block, columns: Sequence[Column], record: Record) -> None:
    """An efficiency counts on all the dust, which is too much credit beside a capture of less than all."""
    credit = next((c for c in columns if c.item and c.item.unit == "%" and "efficiency" in words(c.item.label)), None)
    if not credit or credit.declared or block.grid.keyed or "overall" in words(credit.heading):
        return
    for other in (c for c in columns if c.use == OWN and not c.declared and "capture" in words(c.heading)):
        if any(figure not in (0, 1, 100) for figure in _plain_figures(other)):
            cause = f"{quoted(credit.title)} counts on all the dust, and is not multiplied by {quoted(other.title)}."
            own = answer("column", f"{block.called(other.number)}={OWN}", "if it allows for that already")
            record.ask(block.grid.at(block.header[-1], other.number), cause, own)


def _plain_figures(column: Column) -> list[float]:
    """Roughly, for their size alone."""
    found = (re.fullmatch(r"(\d[\d,]*(?:\.\d+)?)(?: ?\D+)?", text) for text in column.texts)
    return [float(figure[1].replace(",", "")) for figure in found if figure]


def fractions(
    block: Block,
    column: Column,
    rows: Sequence[int],
    values: list[Value],
    signed: Collection[int],
    reading: Reading,
    record: Record,
) -> None:
    """Bare figures up to 1 in a per cent column. `signed` are the rows whose cells say %. Converts in place."""
    item, grid = column.item, block.grid
    if not item or item.unit != "%" or column.declared or units.parse(column.unit or "%") != units.parse("%"):
        return
    bare = {i: v for i, v in enumerate(values) if isinstance(v, float) and v > 0 and rows[i] not in signed}
    odd = [index for index, value in bare.items() if value < (1 if item.usual_from is None else item.usual_from)]
    large = [value for value in bare.values() if value > 1]
    if large and not signed:  # among figures in per cent, only one that is far from them all is in doubt
        usual = min(large)
        odd = [index for index in odd if bare[index] * 10 < usual and not grid.keyed]
    small = odd if large or signed else list(bare)
    verdict = reading.settled.get("fractions")
    # A program, or a file that uses our keys, is taken at its word. The workbook still warns.
    if not odd or (not verdict and (grid.kind == "program" or (grid.keyed and len(odd) < 2))):
        return
    place, figure = grid.at_rows([rows[index] for index in small], column.number), bare[odd[0]]
    if verdict == "convert":
        for index in small:
            values[index] = float(exact(bare[index] * 100))
        record.note("converted", place, f"Converted {item.name} from fractions to per cent (x 100), as asked.")
    elif verdict:
        record.note("assumed", place, f"Took the small figures of {item.name} as per cent, as asked.")
    else:
        record.ask(
            place,
            f"{item.name} is in per cent, and {exact(figure)} may be a fraction that means {exact(figure * 100)} %.",
            answer("fractions", "convert", "to multiply such figures by 100"),
            answer("fractions", "keep", "to take them as they stand"),
        )
