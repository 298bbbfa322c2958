from pathlib import Path

import pytest

import steerbook

TEMPLATES = Path(__file__).parent / "templates"
INPUTS = {"first": 10, "parts": [{"name": "Lid", "mass": 7}, {"name": "Drum no. 2", "mass": 63}]}


@pytest.fixture(scope="session")
def templates():
    return TEMPLATES


@pytest.fixture(scope="session")
def plain(tmp_path_factory):
    """A workbook whose results have closed forms. Never change it."""
    out = tmp_path_factory.mktemp("plain") / "plain.xlsx"
    return steerbook.build("plain", INPUTS, out=out, templates=TEMPLATES)[0].path


@pytest.fixture
def simulate(plain, tmp_path):
    """Simulates the plain workbook with ranges given as lines of key, distribution and name=value."""

    def run(*lines, path=plain, **options):
        rows = []
        for key, distribution, *parameters in (line.split(" | ") for line in lines):
            rows.append({"key": key, "distribution": distribution} | dict(pair.split("=") for pair in parameters))
        return steerbook.simulate(path, rows or None, templates=TEMPLATES, **options)

    return run
