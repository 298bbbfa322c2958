"""The numbers: against the documents' own figures, the second opinion, and LibreOffice."""

import re
import zipfile
from pathlib import Path

import pytest
import yaml

import steerbook
from second_opinion import METHODS
from support.agreement import disagreements, seeded_cases
from support.office import convert
from support.stored import stored_results
from support.workbooks import accusations, editing, type_in, verified

PRINTED = [
    example
    for path in sorted(Path(__file__).parent.glob("printed/*.yaml"))
    for example in yaml.safe_load(path.read_text(encoding="utf-8"))
]


def as_printed(found, printed):
    if isinstance(printed, list):
        return [as_printed(*pair) for pair in zip(found, printed, strict=True)]
    if isinstance(printed, dict):
        return {key: as_printed(found[key], text) for key, text in printed.items()}
    return f"{found:.{len(printed.partition('.')[2])}f}"


def _holds(path, pattern):
    """Whether any sheet's XML matches, which is much quicker to ask than to load the workbook."""
    with zipfile.ZipFile(path) as package:
        return any(re.search(pattern, package.read(name)) for name in package.namelist() if "worksheets/sheet" in name)


def test_every_template_has_a_second_opinion():
    assert {*METHODS, "assessment"} == set(steerbook.list_templates())


@pytest.mark.parametrize("example", PRINTED, ids=lambda example: example["source"][:50])
def test_a_built_file_stores_the_printed_figures(example, tmp_path):
    (built,) = steerbook.build(example["template"], example["inputs"], out=tmp_path)
    assert as_printed(stored_results(built.path), example["prints"]) == example["prints"]


@pytest.mark.parametrize("template", METHODS)
def test_random_cases_agree_with_the_second_opinion(template, exhaustive):
    for inputs in seeded_cases(template, 200 if exhaustive else 12):
        assert not list(disagreements(steerbook.compute(template, inputs), METHODS[template].expected(inputs))), inputs


@pytest.mark.parametrize("template", METHODS)
def test_both_sides_of_every_threshold_agree_with_the_second_opinion(template):
    for inputs in METHODS[template].EDGES:
        assert not list(disagreements(steerbook.compute(template, inputs), METHODS[template].expected(inputs))), inputs


@pytest.mark.libreoffice
@pytest.mark.parametrize("template", METHODS)
def test_libreoffice_computes_the_same_from_inputs_typed_into_a_blank_file(template, built, tmp_path, exhaustive):
    edges = METHODS[template].EDGES
    cases = [*seeded_cases(template, 3), *edges[:: max(1, len(edges) // 5)]][: None if exhaustive else 1]
    paths = [tmp_path / f"case{number}.xlsx" for number in range(len(cases))]
    for path, inputs in zip(paths, cases, strict=True):
        with editing(built(template), path) as book:
            type_in(book, inputs)
    assert not _holds(paths[0], rb"</f><v>[^<]"), "stored values must be gone, or LibreOffice trusts them"
    for path, inputs in zip(convert(paths, tmp_path / "saved"), cases, strict=True):
        assert not list(disagreements(stored_results(path), METHODS[template].expected(inputs))), inputs
        found = verified(path)
        assert (found.verdict, accusations(found)) == ("verified", []), inputs
        assert not _holds(path, rb't="e"'), "a cell has an error value"
