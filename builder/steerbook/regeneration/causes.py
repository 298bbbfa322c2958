"""Why each result moved: a default, a row of a look-up table, an undone edit, or a correction of the template."""

from collections.abc import Iterator, Mapping
from functools import cached_property, partial

from steerbook.audit.effects import moved
from steerbook.audit.submission import Submission
from steerbook.audit.versions import with_todays_defaults
from steerbook.calculate.model import Model
from steerbook.excel.address import Address
from steerbook.excel.values import Plain, Value, exact, result
from steerbook.master.model import DefaultId
from steerbook.regeneration.corrected import Corrected
from steerbook.regeneration.results import Key, Result, moving, results_of
from steerbook.template.order import graph, upstream

_MOST_EDITS = _MOST_ROWS = 20
_STALE = "a stale stored value"


class Causes:
    def __init__(
        self,
        submission: Submission,
        model: Model,
        old_defaults: Mapping[DefaultId, Value],
        edits: Mapping[Address, Value],
    ) -> None:
        self._submission, self._model, self._old_defaults, self._edits = submission, model, old_defaults, edits

    def of(self, changed: Mapping[Key, Result], before: Mapping[Key, Plain]) -> Iterator[tuple[str, set[Key]]]:
        """A default or an undone edit is a cause of each result that moves when it alone is put back."""
        model = self._model
        old = {model.plan.defaults[default]: value for default, value in self._old_defaults.items()}
        for default, (address, value) in zip(self._old_defaults, old.items(), strict=True):
            yield str(default), moving(changed, model, model.supposing({address: value}))
        with_old = model.supposing(old)
        rest = {key: one for key, one in changed.items() if moved(before[key], result(with_old[one.address]), 1e-9)}
        unexplained = set(rest)
        for find in (
            (self._undone_edits, partial(self._stale, before), self._corrections, self._rows_added) if rest else ()
        ):
            for cause, keys in find(rest):
                unexplained -= keys
                yield cause, keys
        for cause, keys in self._rows_read({key: rest[key] for key in unexplained}):
            unexplained -= keys
            yield cause, keys
        versioned = set(self._moved_by_version({key: rest[key] for key in unexplained}))
        yield f"template version {self._submission.today.version}", versioned
        yield "an undone edit" if self._submission.differences else _STALE, unexplained - versioned

    def _undone_edits(self, results: Mapping[Key, Result]) -> Iterator[tuple[str, set[Key]]]:
        submission, renamed = self._submission, self._submission.today.renamed
        edits = {at: value for at, value in self._edits.items() if at not in submission.plan.defaults.values()}
        built = results_of(submission.as_built, renamed, {name for name, _ in results}).items() if edits else ()
        own = {key: one for key, one in built if key in results}
        for address in list(edits)[:_MOST_EDITS]:
            keys = moving(own, submission.as_built, submission.as_built.supposing({address: edits[address]}))
            yield f"restored {submission.placement.nearest(address)}", keys

    def _stale(self, before: Mapping[Key, Plain], results: Mapping[Key, Result]) -> Iterator[tuple[str, set[Key]]]:
        """The file showed something else than its own formulas give."""
        submission = self._submission
        if submission.unknown_version or submission.differences:
            return
        built = submission.as_built
        own = results_of(built, submission.today.renamed, {name for name, _ in results})
        yield _STALE, {key for key in results.keys() & own if moved(before[key], result(built[own[key].address]), 1e-9)}

    def _corrections(self, results: Mapping[Key, Result]) -> Iterator[tuple[str, set[Key]]]:
        if not self._submission.unknown_version and (keys := self._moved_by_version(results)):
            corrected = Corrected(self._old_version, self._model)
            yield from ((sentence, {key}) for key in keys for sentence in corrected.sentences(key, results[key]))

    @cached_property
    def _old_version(self) -> Model:
        return with_todays_defaults(self._submission)

    def _moved_by_version(self, results: Mapping[Key, Result]) -> list[Key]:
        submission, model = self._submission, self._model
        if submission.unknown_version or not submission.outdated_template or not results:
            return list(results) if submission.unknown_version else []
        old = self._old_version
        former = results_of(old, submission.today.renamed, {one.item.key for one in results.values()})
        return [
            key
            for key, one in results.items()
            if key not in former or moved(result(old[former[key].address]), result(model[one.address]), 1e-9)
        ]

    @cached_property
    def _rows(self) -> dict[tuple[str, str], str]:
        """The rows of look-up tables that only the master has, or only the file."""
        book, template = self._submission.book, self._model.plan.template
        found: dict[tuple[str, str], str] = {}
        for name in template.lookups:
            table = self._submission.placement.tables.get(name)
            if table and "key" in table.columns:
                had = [exact(book.get(table.at(row, "key")).value) for row in range(table.size)]
                today = template.master.lookups[name].rows
                found |= {(name, key): "added" for key in today if key not in had}
                found |= {(name, key): "removed" for key in had if key and key not in today}
        return found

    def _rows_added(self, results: Mapping[Key, Result]) -> Iterator[tuple[str, set[Key]]]:
        model = self._model
        for table, key in [row for row, how in self._rows.items() if how == "added"][:_MOST_ROWS]:
            cells = {at: None for default, at in model.plan.defaults.items() if default[:2] == (table, key)}
            yield f"row {key} added to {table}", moving(results, model, model.supposing(cells))

    def _rows_read(self, results: Mapping[Key, Result]) -> Iterator[tuple[str, set[Key]]]:
        """A row that is gone cannot be put back, and one that adds columns cannot be taken out. Who reads its table?"""
        template = self._model.plan.template
        mirrored = (item for one in template.mirrors.values() for item in one.items)
        reads = graph([*template.order, *template.fixed_items, *mirrored])
        for key, one in results.items() if self._rows else ():
            reached = upstream([one.item.key], reads)
            for (table, row), how in self._rows.items():
                items = (template.items[name] for name in reached if name in template.items)
                if any(f"{table}[" in item.formula or item.choices_from == table for item in items):
                    yield f"row {row} {'added to' if how == 'added' else 'removed from'} {table}", {key}
