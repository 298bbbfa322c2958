import json
import os
import shutil
from types import SimpleNamespace

import pytest

import steerbook
from steerbook.cli import main
from steerbook.commands.batch import collect_rarely
from steerbook.template.catalog import Catalog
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
    parser.addoption("--exhaustive", action="store_true", help="run every case where the usual run takes a sample")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--exhaustive"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("exhaustive")])
        items[:] = [item for item in items if not item.get_closest_marker("exhaustive")]


def pytest_runtest_setup(item):
    for marker, (program, reason) in _PROGRAMS.items():
        if item.get_closest_marker(marker) and not program:
            (pytest.fail if item.config.getoption("--no-skips") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def exhaustive(request):
    return request.config.getoption("--exhaustive")


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A shipped workbook by name, such as "operation-example", built once for all workers. Never change it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base) / "output"

    def path_of(name):
        path, template = folder / f"{name}.xlsx", name.removesuffix("-example")
        if not path.exists():
            steerbook.build(template, None if name == template else Catalog().example(template), out=path)
        return path

    return path_of


@pytest.fixture(scope="session")
def output(built):
    """The folder of every shipped workbook, blank and with its example. Ask `built` if a few will do."""
    paths = [built(name + suffix) for name in steerbook.list_templates() for suffix in ("", "-example")]
    return paths[0].parent


@pytest.fixture
def copy(built, tmp_path):
    return lambda name, to=None: shutil.copy(built(name), tmp_path / (to or f"{name}.xlsx"))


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
