"""Which sheets of a file are read. One that may hold sources is never dropped without a question."""

from collections.abc import Iterator, Sequence

from steerbook.errors import SteerbookError, suggest
from steerbook.excel.values import quoted
from steerbook.inputs import headings
from steerbook.inputs.blocks import Block, find_blocks, unknown_block
from steerbook.inputs.grid import Content, Grid, is_figure, text_of
from steerbook.inputs.headings import Shape
from steerbook.inputs.reading import IGNORE, OWN, Reading
from steerbook.inputs.record import Answer, Record, answer, some
from steerbook.inputs.words import spelling

_MOST_HEADINGS = 40


def choose(file: str, grids: Sequence[Grid], shapes: Sequence[Shape], reading: Reading, record: Record) -> list[Block]:
    options = {grid.name: reading.sheet(grid.name) for grid in grids}
    record.sheets += [(file, grid.name) for grid in grids]
    picking = any(given and not reading.sheets[given] for given in options.values())
    blocks, unread = [], []
    for grid in (grid for grid in grids if grid.rows):
        given = options[grid.name]
        if (picking and not given) or (given and reading.sheets[given] == IGNORE):
            record.note("skipped", grid.place, "Skipped this sheet, as asked.")
        elif not given and _runs_across(grid, shapes):
            cause = "Its headings run down the first column, and must run along a row. Paste a transposed copy."
            record.ask(grid.place, cause, answer("sheet", f"{grid.name}={IGNORE}", "to leave it out"))
        elif not (found := find_blocks(grid, shapes, reading)):
            unread.append(grid)
        elif given or not grid.hidden or _hidden_counts(grid, reading, record):
            blocks += found
    for block in blocks:
        block.elsewhere = [grid for grid in unread if not any(map(is_figure, _cells(grid)))]
    for grid in unread:
        needed = bool(options[grid.name]) or (not blocks and len(unread) == 1)
        blocks += _unknown(grid, shapes, reading, record, needed, blocks)
    if not blocks and not record.questions:
        wanted = [f"{shape.name}: {', '.join(item.name for item in shape.items[:4])}, ..." for shape in shapes]
        wanted += ["key, value"] * all(shape.sources for shape in shapes)
        raise SteerbookError(
            f"{file}  No header row was found. It needs the columns of one of: {'; '.join(wanted)}. "
            'Say what your headings mean with --column "Heading=key".'
        )
    return [block for block in blocks if _decided(block, record)]


def _runs_across(grid: Grid, shapes: Sequence[Shape]) -> bool:
    """Whether each source has a column, and not a row. Only a short sheet can be so."""
    if grid.keyed or len(grid.rows) > _MOST_HEADINGS:
        return False
    lines = [list(cells.values()) for cells in grid.rows.values()]
    firsts = [first for first, *rest in lines if isinstance(first, str) and sum(map(is_figure, rest)) > 1]
    for shape in (shape for shape in shapes if shape.sources and len(firsts) > 2):
        named = {match.item for first in firsts for match in shape.matches((first,)) if match.item.type == "number"}
        if len(named) > 2 and any(item.required for item in named):
            return True
    return False


def _hidden_counts(grid: Grid, reading: Reading, record: Record) -> bool:
    verdict = reading.settled.get("hidden")
    if verdict:
        kind, done = ("skipped", "Skipped") if verdict == "skip" else ("assumed", "Read")
        record.note(kind, grid.place, f"{done} this hidden sheet, as asked.")
    else:
        answers = answer("hidden", "skip", "to leave out what is hidden"), answer("hidden", "count", "to read it")
        record.ask(grid.place, "This sheet holds inputs, but is hidden.", *answers)
    return verdict == "count"


def _unknown(
    grid: Grid, shapes: Sequence[Shape], reading: Reading, record: Record, needed: bool, known: Sequence[Block]
) -> list[Block]:
    """A sheet without a header that we know. If its name says which list it is, the questions are about columns."""
    block = unknown_block(grid, shapes, reading)
    figures = sum(map(is_figure, _cells(grid)))
    meant = spelling(reading.sheets.get(reading.sheet(grid.name) or "", ""))
    named = [shape for shape in shapes if shape.named_in(grid.name) or spelling(shape.name) == meant]
    ignore = answer("sheet", f"{grid.name}={IGNORE}", "to leave it out")
    if block and (named or (needed and block.score)) and any(item.required for item in block.shapes[0].items):
        return [block]
    if block and not needed and shapes and shapes[0].sources and _may_be_a_list(block, shapes, known):
        cause = f"Its headings ({some([quoted(block.heading(c), 30) for c in block.heads], 5)}) name no list's columns."
        likely = block.shapes if block.score else shapes
        answers = [answer("sheet", f"{grid.name}={shape.name}", f"to read it as {shape.name}") for shape in likely]
        record.ask(grid.at(block.header[0]), cause, ignore, *answers)
    elif figures > 1 and not needed and (named or _names_an_input(grid, shapes)):
        record.ask(grid.place, "It seems to hold inputs, but has no header row, which it needs.", ignore)
    else:
        record.note("skipped", grid.place, "Skipped: no row of this sheet is the header of a list.")
    return []


def _cells(grid: Grid) -> Iterator[Content]:
    return (cell for cells in grid.rows.values() for cell in cells.values())


def _figured(block: Block) -> set[int]:
    return {n for row in block.body for n, cell in block.grid.rows[row].items() if is_figure(cell)} & set(block.heads)


def _may_be_a_list(block: Block, shapes: Sequence[Shape], known: Sequence[Block]) -> bool:
    """Not if it is about sources that are read already, as a summary is, nor if it has too few figures for one."""
    read = {cell for other in known for cell in _cells(other.grid) if isinstance(cell, str)}
    firsts = {next(iter(block.grid.rows[row].values())) for row in block.body}
    names = {cell for cell in firsts if isinstance(cell, str) and "total" not in cell.lower()}
    if names and names <= read and len(shapes) == 1:
        return False
    numeric = _figured(block)
    fewest = 3 if len(shapes) == 1 and any(len(_figured(other)) > 2 for other in known) else 2
    items = [item for shape in shapes for item in shape.items if item.required]
    titles = [block.heading(number) for number in numeric][:40]
    return len(numeric) >= fewest or any(
        headings.mentions(title, item) or headings.misspelt(title, item) or headings.unit_within(title, item)
        for title in titles
        for item in items
    )


def _names_an_input(grid: Grid, shapes: Sequence[Shape]) -> bool:
    inputs = {name.casefold() for shape in shapes[:1] for name in shape.template.inputs if "_" in name}
    return any(text_of(next(iter(cells.values()))).casefold() in inputs for cells in grid.rows.values())


def _decided(block: Block, record: Record) -> bool:
    if len(block.shapes) < 2:
        return True
    grid, names = block.grid, [shape.name for shape in block.shapes]
    answers = [answer("sheet", f"{grid.name}={name}", f"for {name}") for name in names]
    record.ask(grid.at(block.header[0]), f"These columns fit {' or '.join(names)}.", *answers)
    return False


def ask_which(grids: Sequence[Grid], cause: str, others: bool, record: Record, shape: Shape | None = None) -> None:
    """`others`: the file has more sheets to read, which picking one would drop. With `shape`, all may be added up."""
    names = list(dict.fromkeys(grid.name for grid in grids))
    answers = [
        Answer("sheet", tuple(f"{n}={IGNORE}" for n in names if n != name) if others else (name,), f"for {name} alone")
        for name in names[:6]
    ]
    if shape:
        answers.append(Answer("sheet", tuple(f"{n}={shape.name}" if others else n for n in names), "to add them up"))
    record.ask(grids[0].place.removesuffix(f"  {grids[0].name}"), cause, *answers)


def unused_options(reading: Reading, record: Record, shapes: Sequence[Shape]) -> list[str]:
    """An option that finds nothing is a slip, and the inputs would be read without it."""
    names = [name for _, name in record.sheets]
    known = {name.strip().casefold() for name in names}
    lists = [shape.name for shape in shapes]
    problems = []
    for given in [*reading.sheets, *(choice.sheet for choice in reading.rows if choice.sheet)]:
        if given.casefold() not in known:
            problems.append(f"There is no sheet {quoted(given)}. {suggest(given, names)}".strip())
    for given, meant in reading.sheets.items():
        if meant not in ("", IGNORE) and spelling(meant) not in map(spelling, lists):
            problems.append(f'--sheet "{given}={meant}" names no list. {suggest(meant, [*lists, IGNORE])}')
    keys = [item.name for shape in shapes for item in shape.items]
    for given, meant in reading.columns.items():
        key = meant.partition(":")[0].strip()
        if given in record.used:
            continue
        if key not in (OWN, IGNORE) and not any(shape.matches((key,)) for shape in shapes):
            problems.append(f'--column "{given}={meant}" names no column of ours. {suggest(key, [*keys, OWN, IGNORE])}')
        elif not record.questions:
            problems.append(f'--column "{given}={meant}" fits no heading of a list that has {key}. Check its spelling.')
    return problems
