"""How sure a filled workbook's results are, and what they depend on."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from importlib.metadata import version
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from steerbook import __version__
from steerbook.audit.submission import Submission
from steerbook.audit.verdict import judge
from steerbook.calculate.model import Model
from steerbook.commands.progress import Progress, reporting
from steerbook.errors import SteerbookError
from steerbook.excel.address import Address
from steerbook.excel.read.package import Unreadable
from steerbook.excel.values import exact
from steerbook.files import storage
from steerbook.files.locations import Location, Locations
from steerbook.inputs.reading import Options, Reading
from steerbook.inputs.table import read_table
from steerbook.report.export import inert
from steerbook.template.context import Context
from steerbook.uncertainty import sensitivity
from steerbook.uncertainty.quantities import MASTER, Keys, quantities
from steerbook.uncertainty.ranges import COLUMNS, PARAMETERS, SHEET, Ranged, checked_ranges
from steerbook.uncertainty.record import DRAWS, MOST_DRAWS, SEED, Result, Simulation, Swing
from steerbook.uncertainty.watched import reported_lines, row_results, single_results

if TYPE_CHECKING:
    import pandas

_MOST_FINDINGS = 10
_MOST_ROW_RESULTS, _MOST_ROW_DRAWS = 2000, 500_000_000


def simulate(
    path: Location,
    ranges: "Location | pandas.DataFrame | Sequence[Mapping[str, Any]] | None" = None,
    *,
    draws: int = DRAWS,
    seed: int = SEED,
    defaults: Location | None = None,
    previous: Locations = None,
    templates: Locations = None,
    progress: Progress = False,
    **reading: Unpack[Options],
) -> Simulation:
    """Draw from the ranges, or from those on the workbook's sheet "Ranges". With neither, give the sensitivity alone.

    The workbook is only read, and is refused if it fails its audit.
    """
    if not isinstance(draws, Integral) or not 1 <= draws <= MOST_DRAWS:
        raise SteerbookError(f"draws is {draws}, and must be a whole number from 1 to {MOST_DRAWS:,}.")
    if not isinstance(seed, Integral) or seed < 0:
        raise SteerbookError(f"seed is {seed}, and must be a whole number, 0 or more.")
    path = Path(path)
    submission, notices = _audited(path, Context.of(defaults, previous, templates))
    model, template = submission.honest, submission.today
    keys, singles = Keys(model, submission.typed.places), single_results(model)
    headline = {result: at for result, at in singles.items() if template.items[result.key] in template.headline}
    found = Simulation(str(path), template.name, template.version, template.master.edition, tuple(headline), {})
    ranged, origin, read = _ranges(path, submission, keys, ranges, reading)
    if ranged:
        found = _with_draws(
            replace(found, ranges_from=origin), model, ranged, headline, int(draws), int(seed), progress
        )
    else:
        found = _sensitivity_alone(found, model, keys, headline, progress)
    software = {"steerbook": __version__, "numpy": version("numpy"), "scipy": version("scipy")}
    return replace(found, notices=(*notices, *read, *found.notices), software=software)


def write_starter(
    path: Location,
    out: Location,
    *,
    defaults: Location | None = None,
    previous: Locations = None,
    templates: Locations = None,
) -> None:
    """Write a .csv list of ranges to fill in: the key of each input in use, and its value in the workbook."""
    out = Path(out)
    if out.suffix.lower() != ".csv":
        raise SteerbookError(f"{out}  A list of ranges to fill in must end in .csv.")
    storage.refuse_overwrite(out, ())
    submission, _ = _audited(Path(path), Context.of(defaults, previous, templates))
    text = io.StringIO()
    writer = csv.DictWriter(
        text, ["key", "description", "in the workbook", "unit", "distribution", *PARAMETERS, "basis"]
    )
    writer.writeheader()
    for one in quantities(submission.honest):
        if one.origin != MASTER and one.value is not None and not (one.item and one.item.brings):
            words = (one.key, inert(one.label), exact(one.value), one.unit)
            writer.writerow(dict(zip(writer.fieldnames, words, strict=False)))
    storage.write_atomically(out, text.getvalue().encode("utf-8-sig", "replace"))


def _audited(path: Path, context: Context) -> tuple[Submission, list[str]]:
    """The workbook, and what its audit warns of."""
    try:
        submission = Submission(path, context)
    except Unreadable as error:
        raise SteerbookError(f"{path}  {error}") from None
    audit = judge(path, submission)

    def lines(severity: str) -> list[str]:
        found = (one for one in audit.findings if one.severity == severity)
        return ["  ".join(filter(None, (str(path), one.place, one.message))) for one in found][:_MOST_FINDINGS]

    if audit.verdict == "blank":
        raise SteerbookError(f"{path}  Nothing is entered in it. Fill it in first.")
    if audit.verdict != "verified":
        cure = "Mend it, or regenerate it. `steerbook verify` lists every finding."
        raise SteerbookError(f"{path}  It fails its audit, so it is not simulated. {cure}", *lines("error"))
    return submission, lines("warning")


def _ranges(
    path: Path, submission: Submission, keys: Keys, given: Any, reading: Options
) -> tuple[list[Ranged], str, list[str]]:
    """The ranges, where they come from, and notices about reading them."""
    sheet = next((name for name in submission.book.sheets if name.strip().casefold() == SHEET.casefold()), None)
    sheet = None if sheet in submission.plan.sheet else sheet
    if given is None and not sheet:
        near = (name for name in submission.book.sheets if name not in submission.plan.sheet)
        advice = f'is not read. Ranges are taken from a sheet named "{SHEET}", or from --ranges.'
        return [], "", [f'{path}  Its sheet "{name}" {advice}' for name in near if "range" in name.casefold()]
    source = path if given is None else Path(given) if isinstance(given, str | PathLike) else given
    origin = f"{path}, sheet {sheet}" if given is None else str(source) if isinstance(source, Path) else "a table"
    options = Reading.of(**(reading | {"sheet": sheet} if given is None else reading))
    rows = read_table(submission.today, COLUMNS, source, options, name="ranges")
    ranged = checked_ranges(rows, keys, submission.today, options.decimal)
    if not ranged:
        raise SteerbookError(f"{origin}  It holds no range. Give a key, a distribution and its parameters in a row.")
    unused = [f"{path}  Its sheet {sheet} is not used, since other ranges were given."] * bool(sheet and source != path)
    notes = rows.record.notes
    if given is None:  # that the workbook's other sheets hold no ranges is no news
        notes = [note for note in notes if note.kind != "skipped" or note.place.startswith(rows.block.grid.place)]
    return ranged, origin, [*unused, *(f"{note.place}  {note.message}" for note in notes)]


def _sensitivity_alone(
    found: Simulation, model: Model, keys: Keys, headline: Mapping[Result, Address], progress: Progress
) -> Simulation:
    trials = [trial for one in keys.quantities if (trial := sensitivity.around_its_value(one, model))]
    with reporting(progress, sum(len(trial.values) for trial in trials), "Moving each figure") as advance:
        swings = sensitivity.swings(model, headline, trials, advance)
    swings = sensitivity.worth_measuring(model, trials, swings)
    return _with_swings(found, swings, [trial.quantity.key for trial in trials if trial.quantity.origin != MASTER])


def _with_swings(found: Simulation, swings: Mapping[str, Sequence[Swing]], moved: Sequence[str]) -> Simulation:
    acting = {swing.key for own in swings.values() for swing in own}
    idle = tuple(key for key in moved if key not in acting)
    return replace(found, sensitivity={key: tuple(own) for key, own in swings.items()}, without_effect=idle)


def _with_draws(
    found: Simulation,
    model: Model,
    ranges: Sequence[Ranged],
    headline: Mapping[Result, Address],
    count: int,
    seed: int,
    progress: Progress,
) -> Simulation:
    from steerbook.uncertainty.draws import draw  # SciPy takes a second to import

    singles, rows, lines = single_results(model), row_results(model), list(reported_lines(model))
    notices, most = list(_notices(ranges)), min(_MOST_ROW_RESULTS, _MOST_ROW_DRAWS // count)
    if len(rows) + sum(len(line.results) for line in lines) > most:
        notices.append(f"The rows of its tables have more than {most:,} results, so only single results are given.")
        rows, lines = {}, []
    with reporting(progress, count, "Drawing") as advance:
        drawn = draw(model, ranges, singles | rows, lines, count, seed, advance)
    if drawn.shifting:
        notices.append(f"{drawn.shifting:,} results are left out, since their lines come and go with the draws.")
    if drawn.invalid == count:
        causes = (f"{cause.draws:,} draws: {cause.message}" for cause in drawn.causes[:_MOST_FINDINGS])
        raise SteerbookError(f"{found.ranges_from}  Every draw is invalid. Narrow the ranges.", *causes)
    trials = [sensitivity.over_its_range(one.quantity, one.quantiles, one.options) for one in ranges]
    swings = {
        key: [
            replace(swing, rank_correlation=drawn.correlations.get((key, swing.key)))
            for swing in sensitivity.widest_first(own)
        ]
        for key, own in sensitivity.swings(model, headline, trials, lambda _: None).items()
    }
    return replace(
        _with_swings(found, swings, [one.quantity.key for one in ranges]),
        ranges=tuple(one.stated for one in ranges),
        draws=count,
        seed=seed,
        invalid_draws=drawn.invalid,
        invalid_causes=drawn.causes,
        warnings=drawn.warnings,
        results={key: spread for key, spread in drawn.results.items() if spread.varies or spread.result in singles},
        notices=tuple(notices),
    )


def _notices(ranges: Sequence[Ranged]) -> Iterator[str]:
    for one in ranges:
        if one.quantity.range.whole and one.stated.distribution not in ("uniform", "discrete"):
            yield f"{one.quantity.key} is a whole number, so its draws are rounded."
        if one.quantity.value is None:
            yield f"{one.quantity.key} has no value in the workbook. Every draw gives it one."
