"""The command line's contract."""

import os
import subprocess
import sys

import pytest

import steerbook
from support.workbooks import cell, editing


def python(*arguments, **environment):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, env=os.environ | environment, check=False
    )


def test_verifying_the_output_reports_the_oecd_example(output, cli):
    run = cli("verify", output, "--jobs", "1", "--all")
    report = " ".join(run.out.partition("textile-dyes-example.xlsx")[2].split())
    assert (run.status, report.startswith("verified")) == (0, True)
    assert all(
        text in report
        for text in (
            "Number of sites 1 sites Nsites",
            "98 days/yr TIMEoperating_days",
            "25.6 kg/site-day dyebath_release",
        )
    )
    count = len(steerbook.list_templates())
    assert run.out.endswith(f"{2 * count} workbooks: {count} verified, {count} blank.\n")


@pytest.mark.parametrize("template", ["operation", "textile-dyes"])
def test_a_clean_file_takes_at_most_20_lines_and_says_where_the_rest_is(template, built, cli):
    short, whole = (cli("verify", built(f"{template}-example"), *flag).out.splitlines() for flag in ((), ["--all"]))
    assert 5 < len(short) <= 20
    assert (len(whole) > len(short), "more: see --all." in "".join(short)) == (True, True)


def test_a_batch_ends_with_the_files_that_failed(copy, cli):
    for name in ("a.xlsx", "b.xlsx"):
        path = copy("dust-transfer-example", name)
    with editing(path) as book:
        cell(book, "dust_emitted").value = 1
    path.with_name("c.xlsx").touch()
    assert cli("verify", ".").out.splitlines()[-2:] == ["  failed  b.xlsx", "  unreadable  c.xlsx"]


def test_json_has_the_fields_of_the_contract(copy, cli):
    with editing(path := copy("fugitive-dust-example")) as book:
        book["About"].sheet_state = "hidden"
    (found,) = cli("verify", path, "--json").json["workbooks"]
    assert set(found) >= {"path", "template", "verdict", "inputs", "results", "findings"}
    assert {"code", "severity", "sheet", "cell", "message"} <= set(found["findings"][0])
    assert steerbook.compute("fugitive-dust", found["inputs"]) == found["results"]


def test_list_and_describe_give_keys_defaults_and_choices(cli):
    listed = [line.partition(" ")[0] for line in cli("list").out.splitlines()]
    assert listed[:9] == list(steerbook.list_templates())
    inputs = {field["key"]: field for field in cli("describe", "textile-dyes", "--json").json["inputs"]}
    assert (inputs["Qchem_yr"]["required"], inputs["Vfabric"]["default"], inputs["form"]["choices"]) == (
        True,
        9100,
        ["solid", "liquid"],
    )
    assert "one of: none; covered;" in cli("describe", "aggregate-screening").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("build textile-dye", 'Did you mean "textile-dyes"?'),
        ("describe nothing", "Choose from: "),
        ("build --inputs a.json", "exactly one template"),
        ("build --out a.xlsx", "exactly one template"),
        ("build dust-transfer --inputs a.json", "no such file"),
        ("build dust-transfer --inputs a.docx", "must end in"),
        ("build dust-transfer --out a.xls", "written as .xlsx"),
        ("build dust-transfer --defaults a.xlsx", "master cannot be opened"),
        ("list --templates nowhere", "no such folder"),
        ("verify .", "No workbook is there"),
        ("verify a.xlsx --previous b.xlsx", "master cannot be opened"),
        ("verify a.xlsx --jobs 0", "1 or more"),
        ("regenerate a.xlsx", "--out"),
        ("explain a.xlsx key", "no such file"),
        ("defaults check a.xlsx", "no such file"),
        ("defaults", "COMMAND"),
    ],
)
def test_a_call_that_cannot_be_used_gives_exit_2_and_says_why(arguments, message, cli):
    run = cli(*arguments.split())
    assert (run.status, message in run.err) == (2, True), run.err


def test_help_imports_no_spreadsheet_library_and_verify_no_pandas(mill):
    def imported(*arguments):
        lines = python("-X", "importtime", "-m", "steerbook", *arguments).stderr.decode().splitlines()
        return {line.rpartition("|")[2].strip() for line in lines}

    assert imported("--help") & {"argparse", "openpyxl", "xlsxwriter", "formualizer", "pandas", "yaml"} == {"argparse"}
    assert imported("verify", mill) & {"formualizer", "xlsxwriter", "pandas"} == {"formualizer"}


def test_a_console_that_lacks_a_letter_does_not_stop_the_run(copy):
    run = python("-m", "steerbook", "verify", copy("dust-transfer-example", "Łódź.xlsx"), PYTHONIOENCODING="cp437")
    assert (run.returncode, b"verified" in run.stdout) == (0, True)


def test_every_public_name_imports():
    assert all(getattr(steerbook, name).__module__.startswith("steerbook.") for name in steerbook.__all__)
