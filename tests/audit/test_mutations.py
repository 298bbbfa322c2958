"""Alter each formula, default and name in turn. `pytest tests/test_mutations.py --exhaustive` alters them all."""

import random
import re
from html import unescape

import openpyxl
import pytest

import steerbook
from support.workbooks import cell, pack, parts, stored, verified, with_cell

FORMULA_EDITS = (
    ("formula-changed", lambda xml: xml.replace("</f>", "+0</f>")),
    ("formula-changed", lambda xml: xml.replace("<f>", "<f>0.999*")),
    ("formula-replaced", lambda xml: re.sub(r"<f>.*</f>", "", xml)),
    ("formula-replaced", lambda xml: re.match(r'<c r="\w+"', xml)[0] + "/>"),
)


def formulas(book, contents, rng):
    for at in (f"{s.title}!{c.coordinate}" for s in book for row in s.iter_rows() for c in row if c.data_type == "f"):
        code, edit = rng.choice(FORMULA_EDITS)
        yield code, at, lambda at=at, edit=edit: with_cell(contents, at, edit)


def defaults(book, contents, _):
    sheets = (book[name] for name in ("Defaults", "Tables") if name in book)
    for found in (
        c
        for sheet in sheets
        for row in sheet.iter_rows()
        for c in row
        if c.style == "Default value" and c.value is not None
    ):
        at, value = (
            f"{found.parent.title}!{found.coordinate}",
            0.5 if isinstance(found.value, str) else found.value * 0.999 or 0.001,
        )
        yield "default-changed", at, lambda at=at, value=value: with_cell(contents, at, stored(value))


def names(book, contents, rng):
    xml = contents["xl/workbook.xml"].decode()
    entries = [
        e for e in re.finditer(r'<definedName name="(\w+)">(.*?)</definedName>', xml) if not e[1].startswith("about_")
    ]
    for entry in entries:
        target, other = (
            cell(book, unescape(entry[1])),
            rng.choice([e for e in rng.sample(entries, 2) if e is not entry])[2],
        )
        shadow = f'<definedName name="{entry[1]}" localSheetId="0">{other}</definedName>'
        changed = rng.choice(
            [entry[0].replace(entry[2], other), entry[0].replace(entry[2], "0.5"), entry[0] + shadow, ""]
        )
        yield (
            "structure-changed",
            f"{target.parent.title}!{target.coordinate}",
            lambda e=entry, c=changed: contents | {"xl/workbook.xml": xml.replace(e[0], c).encode()},
        )


@pytest.mark.parametrize("kind", [formulas, defaults, names])
@pytest.mark.parametrize("template", steerbook.list_templates())
def test_every_alteration_is_caught_at_its_cell_and_nowhere_else(
    template, kind, output, tmp_path, exhaustive, record_property
):
    path, rng = output / f"{template}-example.xlsx", random.Random(template)
    mutations = list(kind(openpyxl.load_workbook(path), parts(path), rng))
    assert len(mutations) > 20
    if not exhaustive:
        mutations = rng.sample(mutations, 6)
    record_property("mutations", len(mutations))
    missed = []
    for code, at, mutate in mutations:
        errors = [
            (f.code, f.place) for f in verified(pack(tmp_path / "a.xlsx", mutate())).findings if f.severity == "error"
        ]
        if errors != [(code, at)]:
            missed.append((code, at, errors[:4]))
    assert not missed
