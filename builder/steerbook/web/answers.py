"""What the form about a list says, as the options of `build`. The form holds all answers so far."""

import json
from collections.abc import Iterable, Iterator

from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import BadRequest

from steerbook.inputs.reading import IGNORE, OWN, Options
from steerbook.inputs.record import Answer, Question, answer

NO_CHANGE = ""
Form = MultiDict[str, str]


def options_of(answers: tuple[Answer, ...]) -> Options:
    options: Options = {}
    for one in answers:
        options = one.applied(options)
    return options


def asked_once(questions: Iterable[Question]) -> list[list[Question]]:
    """Questions with the same answers are settled together, so they must not be offered one answer each."""
    alike: dict[frozenset[object], list[Question]] = {}
    for question in questions:
        alike.setdefault(frozenset((one.option, one.values) for one in question.answers), []).append(question)
    return list(alike.values())


def answers_in(form: Form) -> tuple[Answer, ...]:
    """Earlier answers that are still ticked, then new ones. Of two about the same thing, the later stands."""
    try:
        picked = [_parsed(text) for name, text in form.items(multi=True) if name.startswith("answer")]
        given = [*picked, *_columns(form), *_sheets(form), *_typed(form)]
    except (ValueError, TypeError):
        raise BadRequest("The form came back incomplete. Load its page again.") from None
    return tuple({_subject(one): one for one in given}.values())


def _subject(one: Answer) -> tuple[str, ...]:
    return (one.option, *(value.rpartition("=")[0] for value in one.values))


def _parsed(text: str) -> Answer:
    option, values, meaning = json.loads(text)
    if option not in Options.__annotations__:
        raise ValueError(option)
    return Answer(option, tuple(map(str, values)), str(meaning))


def _columns(form: Form) -> Iterator[Answer]:
    fields = ("column", "taken_for", "meant", "unit_read", "unit")
    for column, taken_for, meant, unit_read, unit in zip(*map(form.getlist, fields), strict=True):
        # The unit that was shown belongs to what the column was taken for, so only a typed one is passed on.
        typed = "" if unit.strip() == unit_read or meant in (OWN, IGNORE) else unit.strip()
        if meant != NO_CHANGE and (meant != taken_for or typed):
            yield answer("column", f"{column}={meant}" + f":{typed}" * bool(typed), "")


def _sheets(form: Form) -> Iterator[Answer]:
    for sheet, meant in zip(form.getlist("sheet"), form.getlist("sheet_is"), strict=True):
        if meant != NO_CHANGE:
            yield answer("sheet", f"{sheet}={meant}", "")


def _typed(form: Form) -> Iterator[Answer]:
    rows, text, means, encoding = (form.get(name, "").strip() for name in ("rows", "text", "means", "encoding"))
    if heading := form.get("heading", "").strip():
        yield answer("column", f"{heading}={form.get('heading_is', OWN)}", "")
    if rows:
        yield answer("row", f"{rows}={form.get('rows_are', 'skip')}", "")
    if text:
        yield answer("value", f"{text}={means}", "")
    if encoding:
        yield answer("encoding", encoding, "")
