"""Alter formulas, defaults and names, many in one file, and require exactly those findings.

The cells of a template are dealt out over a few files. The usual run takes one of each small template, and
`--exhaustive` all.
"""

import random
import re
from html import unescape

import pytest

import steerbook
from steerbook.audit.effects import Effects
from support.workbooks import pack, parts, stored, verified

FILES = 8
LARGE = ("assessment", "site-inventory", "chemsteer-models", "operation")
CELL = re.compile(r'<c r="([A-Z]+)(\d+)"(?: s="(\d+)")?[^>/]*>(?:(<f>)|<v>).*?</c>', re.DOTALL)
FORMULA_EDITS = (  # each row gets a formula of its own, since one that is filled down a column is a single finding
    ("formula-changed", lambda xml, row: xml.replace("</f>", f"+0*{row}</f>")),
    ("formula-changed", lambda xml, row: xml.replace("<f>", f"<f>0.999{row}1*")),
    ("formula-replaced", lambda xml, row: re.sub(r"<f>.*</f>", "", xml, flags=re.DOTALL)),
    ("formula-replaced", lambda xml, row: re.match(r'<c r="\w+"', xml)[0] + "/>"),
)


def default_styles(contents):
    xml = contents["xl/styles.xml"].decode()
    named = re.search(r'<cellStyle name="Default value" xfId="(\d+)"', xml)[1]
    parents = re.findall(r'<xf [^>]*xfId="(\d+)"', xml.partition("<cellXfs")[2])
    return {str(number) for number, parent in enumerate(parents) if parent == named}


def cells(contents, share, rng):
    """One in FILES of each row's and each column's formulas and defaults."""
    changed, expected, defaults = dict(contents), [], default_styles(contents)
    sheets = re.findall(r'<sheet name="([^"]+)"', contents["xl/workbook.xml"].decode())
    for number, sheet in enumerate(map(unescape, sheets), 1):
        seen = {}

        def alter(found, sheet=sheet, seen=seen):
            letters, row, style, formula = found.groups()
            if not (formula or (style in defaults and sheet in ("Defaults", "Tables"))):
                return found[0]
            seen[row] = seen.get(row, int(row)) + 1
            if seen[row] % FILES != share:
                return found[0]
            if formula:
                code, edit = rng.choice(FORMULA_EDITS)
                expected.append((code, f"{sheet}!{letters}{row}"))
                return edit(found[0], row)
            expected.append(("default-changed", f"{sheet}!{letters}{row}"))
            value = 0.5 if ' t="' in found[0] else float(re.search(r"<v>(.*)</v>", found[0])[1]) * 0.999 or 0.00123
            return stored(value)(found[0])

        part = f"xl/worksheets/sheet{number}.xml"
        changed[part] = CELL.sub(alter, contents[part].decode()).encode()
    return changed, expected


def names(contents, share, rng):
    xml, expected = contents["xl/workbook.xml"].decode(), []
    entries = list(re.finditer(r'<definedName name="(?!about_)(\w+)">(.*?)</definedName>', xml))
    random.Random(0).shuffle(entries)
    for entry in entries[share::FILES]:
        other = rng.choice([one for one in rng.sample(entries, 2) if one is not entry])[2]
        shadow = f'<definedName name="{entry[1]}" localSheetId="0">{other}</definedName>'
        ways = [entry[0].replace(entry[2], other), entry[0].replace(entry[2], "0.5"), entry[0] + shadow, ""]
        xml = xml.replace(entry[0], rng.choice(ways))
        expected.append(("structure-changed", re.sub(r"[$']", "", unescape(entry[2]))))
    return contents | {"xl/workbook.xml": xml.encode()}, expected


@pytest.mark.parametrize("kind", [cells, names])
@pytest.mark.parametrize(
    "template",
    [pytest.param(name, marks=[pytest.mark.exhaustive] * (name in LARGE)) for name in steerbook.list_templates()],
)
def test_every_alteration_is_caught_at_its_cell_and_nowhere_else(
    template, kind, built, tmp_path, exhaustive, record_property, monkeypatch
):
    monkeypatch.setattr(Effects, "_supposing", lambda *_: None)  # each effect would cost a recalculation
    contents, rng, count = parts(built(f"{template}-example")), random.Random(template), 0
    for share in range(FILES) if exhaustive else [rng.randrange(FILES)]:
        changed, expected = kind(contents, share, rng)
        found = verified(pack(tmp_path / "a.xlsx", changed))
        errors = [(one.code, one.place) for one in found.findings if one.severity == "error"]
        assert ({*expected} - {*errors}, {*errors} - {*expected}, len(errors)) == (set(), set(), len(expected))
        count += len(expected)
    assert count > 3
    record_property("mutations", count)
