import json
import os
import shutil
from types import SimpleNamespace

import pytest

import steerbook
from steerbook.cli import main
from steerbook.commands.batch import collect_rarely
from support.browser import CHROMIUM
from support.office import SOFFICE

# A fault of ours must fail a test, and not pass as an unreadable file.
os.environ["STEERBOOK_DEBUG"] = "1"
collect_rarely()
_PROGRAMS = {
    "libreoffice": (SOFFICE, "LibreOffice is not installed"),
    "browser": (CHROMIUM, "Chromium is not installed"),
}


def pytest_addoption(parser):
    parser.addoption(
        "--no-skips", action="store_true", help="fail the tests whose program is missing, instead of skipping them"
    )
    parser.addoption("--mutations", default="6", help='how many of each kind to try on each template, or "all"')


def pytest_runtest_setup(item):
    for marker, (program, reason) in _PROGRAMS.items():
        if item.get_closest_marker(marker) and not program:
            (pytest.fail if item.config.getoption("--no-skips") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def output(tmp_path_factory):
    """What `steerbook build` writes. Tests copy from it, and never change it."""
    folder = tmp_path_factory.mktemp("output")
    steerbook.build(out=folder)
    return folder


@pytest.fixture
def copy(output, tmp_path):
    return lambda name, to=None: shutil.copy(output / f"{name}.xlsx", tmp_path / (to or f"{name}.xlsx"))


@pytest.fixture
def mill(copy):
    return copy("textile-dyes-example", "mill.xlsx")


@pytest.fixture
def quarry(copy):
    return copy("aggregate-screening-example", "quarry.xlsx")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in the test's own folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        return SimpleNamespace(
            status=status, out=out, err=err, json=json.loads(out) if "--json" in arguments and out else None
        )

    return run
