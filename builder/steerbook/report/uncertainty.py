"""The report of a simulation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from steerbook.excel.values import Plain, counted, exact, percent_change, rounded
from steerbook.files import storage
from steerbook.files.locations import Location
from steerbook.plan.forms import heading
from steerbook.plan.model import Row, Sheet
from steerbook.report import document, plots
from steerbook.report.native_plots import Plots
from steerbook.uncertainty.record import COARSE, PERCENTILES, STEP, Result, Simulation, Spread, Swing
from steerbook.write.book import Workbook
from steerbook.write.listing import Heading, Listing, as_sheet
from steerbook.write.workbook import write_labels

_MOST_BARS, _MOST_ON_A_PAGE, _MOST_CAUSES = 12, 40, 50
_STATISTICS = {"mean": "Mean", "p5": "5th percentile", "p50": "Median", "p95": "95th percentile"}
_RESULT = (Heading("Result", "label"), Heading("Unit", "unit"))
_WORKBOOK = Heading("In the workbook", "value", "number")


def write_simulation(simulation: Simulation, path: Location) -> None:
    """Write a report as .html, or as .xlsx with Excel's own charts."""
    path = Path(path)
    document.check_target(path)
    title = f"{'Uncertainty' if simulation.draws else 'Sensitivity'} of {Path(simulation.path).name}"
    if path.suffix.lower() == ".xlsx":
        storage.save_workbook(path, _as_workbook(title, simulation), "report")
    else:
        storage.write_atomically(path, document.as_page(title, list(_on_a_page(simulation))))


def _on_a_page(found: Simulation) -> Iterator[Listing]:
    yield _headline(found)
    yield from _causes(found).values()
    for result in found.headline:
        swings, spread = found.sensitivity[result.key], found.results.get(result.key)
        pictures = [plots.histogram(spread, spread.histogram)] if spread and spread.histogram else []
        pictures += [plots.tornado(result, bars)] if (bars := _bars(found, result)) else []
        if swings or pictures:
            rest = f" The first {_MOST_ON_A_PAGE} of {len(swings):,} are shown: an .xlsx report has all."
            note = _how_moved(found) + rest * (len(swings) > _MOST_ON_A_PAGE)
            rows = [_swing_row(found, result, swing) for swing in swings[:_MOST_ON_A_PAGE]]
            listing = Listing(f"{result.label} ({result.key})", note, _swing_headings(found), rows)
            yield replace(listing, figure="".join(pictures))
    yield from _rest(found).values()


def _as_workbook(title: str, found: Simulation) -> bytes:
    book = Workbook(title)
    charted = [result for result in found.headline if found.sensitivity[result.key] or result.key in found.results]
    rows = [(one.key, *_swing_row(found, one, swing)) for one in found.headline for swing in found.sensitivity[one.key]]
    swings = Listing("Sensitivity", _how_moved(found), (Heading("Result", "symbol"), *_swing_headings(found)), rows)
    write_labels(book, as_sheet("Results", replace(_headline(found), title=title)))
    top = heading("Charts", "They are drawn from the hidden sheet Chart data.", 2)
    page = write_labels(book, Sheet("Charts", ("message", "message"), (*top, *[Row()] * 2 * len(charted)), "page"))
    for name, listing in (_causes(found) | {"Sensitivity": swings} | _rest(found)).items():
        write_labels(book, as_sheet(name, listing))
    page.fit_to_pages(1, 0)
    native, row = Plots(book), len(top)
    for result in charted:
        spread, bars = found.results.get(result.key), _bars(found, result)
        charts = [native.histogram(spread, spread.histogram)] if spread and spread.histogram else []
        for chart in (*charts, *([native.tornado(result, bars)] if bars else [])):
            page.set_row_pixels(row, chart.height + 8)
            page.insert_chart(row, 0, chart, {"y_offset": 4, "description": result.label})
            row += 1
    return book.finish()


def _bars(found: Simulation, result: Result) -> list[Swing]:
    """Without a range, a choice, a zero or a small whole number takes a step that could dwarf all others."""
    swings = [one for one in found.moving(result) if found.draws or (one.relative and one.stretch <= COARSE)]
    return swings[:_MOST_BARS] if result.value is not None else []


def _headline(found: Simulation) -> Listing:
    if found.draws:
        valid = found.draws - found.invalid_draws
        lost = f" {counted(found.invalid_draws, 'draw')} of {found.draws:,} could not be used: see Invalid draws."
        note = f"From {counted(valid, 'valid draw')}.{lost * bool(found.invalid_draws)}"
        spreads = [found.results[result.key] for result in found.headline if result.key in found.results]
        return _spreads("Headline results", note, spreads)
    rows = [
        (_named(one), one.unit, _or_absent(one.value), "\n".join(s.label for s in found.moving(one)[:3]))
        for one in found.headline
    ]
    note = "No ranges were given, so this says which figures are worth measuring, and not how sure the results are."
    return Listing("Headline results", note, (*_RESULT, _WORKBOOK, Heading("Moves most with", "equation")), rows)


def _named(one: Result | Swing) -> str:
    return f"{one.label}\n{one.key}"


def _or_absent(value: Plain) -> Plain:
    return "n/a" if value is None else value


def _spreads(title: str, note: str, spreads: Sequence[Spread]) -> Listing:
    def row(one: Spread) -> Iterator[Plain]:
        yield from (_named(one.result), one.result.unit, _or_absent(one.result.value))
        for name in _STATISTICS:
            value, ends = getattr(one, name), one.intervals[name]
            yield from (value, float(f"{max(value - ends[0], ends[1] - value):.2g}") if ends else "too few draws")
        yield one.count

    pairs = (
        (Heading(words, "value", "number"), Heading("\u00b1", "value", "number")) for words in _STATISTICS.values()
    )
    headings = (*_RESULT, _WORKBOOK, *(one for pair in pairs for one in pair), Heading("Draws", "value", "whole"))
    errors = "\u00b1 is the sampling error at 95 % confidence. It is not the method's own error."
    return Listing(title, f"{note} {errors}", headings, [list(row(one)) for one in spreads])


def _causes(found: Simulation) -> dict[str, Listing]:
    headings = (
        Heading("Draws", "value", "whole"),
        Heading("% of all", "value", "number"),
        Heading("Cause", "message"),
    )
    kinds = {
        "Invalid draws": (found.invalid_causes, "They are left out of every statistic. One may have several causes."),
        "Warnings": (found.warnings, "The workbook's checks warn in these draws, which are kept."),
    }
    return {
        title: Listing(
            title,
            note + f" The commonest {_MOST_CAUSES} are shown." * (len(causes) > _MOST_CAUSES),
            headings,
            [(one.draws, one.draws / found.draws * 100, one.message) for one in causes[:_MOST_CAUSES]],
        )
        for title, (causes, note) in kinds.items()
        if causes
    }


def _how_moved(found: Simulation) -> str:
    if found.draws:
        ends = f"from its {PERCENTILES['p5'] * 100:g}th to its {PERCENTILES['p95'] * 100:g}th percentile"
        return f"Each figure is moved alone {ends}, with the others as in the workbook."
    return (
        f"Each figure is moved alone by {STEP * 100:g} % each way. Zeros and choices follow the others, "
        "and are not charted. "
        "An elasticity of 1 means that the result is proportional to the figure."
    )


def _swing_headings(found: Simulation) -> tuple[Heading, ...]:
    numbers = ("In the workbook", "Low", "High", "Result at low", "Result at high", "Swing, % of result")
    last = "Rank correlation" if found.draws else "Elasticity"
    words = (Heading("Figure", "equation"), Heading("Origin", "value"), Heading("Unit", "unit"))
    return (*words, *(Heading(title, "value", "number") for title in (*numbers, last)))


def _swing_row(found: Simulation, result: Result, one: Swing) -> tuple[Plain, ...]:
    share = percent_change(result.value, (result.value or 0) + one.swing)
    strength = one.rank_correlation if found.draws else one.elasticity
    values = (_or_absent(one.value), one.low, one.high, one.result_low, one.result_high, share)
    return (f"{_named(one)}\n{one.note}".strip(), one.origin, one.unit, *values, strength and round(strength, 2))


def _rest(found: Simulation) -> dict[str, Listing]:
    listings = {}
    headline = {result.key for result in found.headline}
    if others := [one for key, one in found.results.items() if key not in headline and one.varies]:
        listings["Other results"] = _spreads("Other results", "Those that the ranges move.", others)
    if found.ranges:
        listings["Ranges"] = _ranges(found)
    facts: list[tuple[str, Plain]] = [
        ("Workbook", found.path),
        ("Template", f"{found.template}, version {found.version}"),
        ("Defaults edition", found.edition),
    ]
    if found.draws:
        facts += [("Ranges", found.ranges_from), ("Draws", f"{found.draws:,}"), ("Seed", str(found.seed))]
        facts += [("Sampling", "Latin hypercube. The figures are drawn independently of each other.")]
    facts += [("Software", ", ".join(f"{name} {number}" for name, number in found.software.items()))]
    idle = found.without_effect
    more = f" and {len(idle) - _MOST_CAUSES:,} more" * (len(idle) > _MOST_CAUSES)
    facts += [("Moved, without effect on the headline", ", ".join(idle[:_MOST_CAUSES]) + more)] * bool(idle)
    facts += [("Notice", notice) for notice in found.notices]
    note = "The results are recomputed from the workbook's inputs, and its audit found no error."
    about = Listing("To reproduce this", note, (Heading("What", "label"), Heading("", "message")), facts)
    return listings | {"About": about}


def _ranges(found: Simulation) -> Listing:
    """Headed as a list of ranges is, with every digit, so that it can be given as one again."""
    names = list(dict.fromkeys(name for one in found.ranges for name in one.parameters))
    rows = [
        (
            *(one.key, one.label, "n/a" if one.value is None else rounded(one.value), one.unit, one.distribution),
            *(exact(one.parameters.get(name)) for name in names),
            one.basis,
        )
        for one in found.ranges
    ]
    words = {
        "key": "symbol",
        "description": "label",
        "in the workbook": "value",
        "unit": "unit",
        "distribution": "value",
    }
    headings = [Heading(*pair) for pair in (words | dict.fromkeys(names, "value") | {"basis": "basis"}).items()]
    return Listing("Ranges", "As they were given.", headings, rows)
