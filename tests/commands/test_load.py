"""Large pasted sheets, killed parents and scarce memory."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from steerbook.excel.read.sheet import SheetReader
from support.workbooks import editing, pack, parts, type_in, verified

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs /proc and ulimit")


def with_pasted_sheet(path, inputs, end=b""):
    with editing(path) as book:
        book.create_sheet("Log", 0)["A1"] = 0
        type_in(book, inputs)
    contents, padding = parts(path), " " * 1_000
    part = "xl/worksheets/sheet1.xml"
    rows = "".join(f'<row r="{n}"><c r="A{n}"><v>4</v></c>{padding}</row>' for n in range(2, 2_502)).encode()
    return pack(path, contents | {part: contents[part].replace(b"</sheetData>", rows + end + b"</sheetData>")})


def test_of_a_large_sheet_that_feeds_no_input_only_the_top_is_read(mill, monkeypatch):
    rows, read = [], SheetReader.start_row
    monkeypatch.setattr(SheetReader, "start_row", lambda self, row: rows.append(row) or read(self, row))
    assert verified(with_pasted_sheet(mill, {})).findings == ()
    assert 0 < len(rows) < 1_000


def test_a_large_sheet_that_feeds_an_input_is_read_whole(mill):
    assert verified(with_pasted_sheet(mill, {"Qchem_yr": "=SUM(Log!A:A)"})).inputs["Qchem_yr"] == 2_500 * 4


def test_damage_that_is_found_late_makes_the_file_unreadable(mill):
    found = verified(with_pasted_sheet(mill, {"Qchem_yr": "=Log!A2"}, b"<row"))
    assert (found.verdict, "damaged" in found.findings[0].message) == ("unreadable", True)


SLOW_BATCH = """
import os, time
from pathlib import Path
from steerbook.commands import batch

def slow(path):
    os.write(1, b"%d\\n" % os.getpid())
    time.sleep(60)

if __name__ == "__main__":
    batch.run(slow, print, [Path("a"), Path("b")], 2, False)
"""


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@on_linux
def test_workers_end_with_a_parent_that_is_killed(tmp_path):
    (tmp_path / "slow.py").write_text(SLOW_BATCH)
    with subprocess.Popen([sys.executable, tmp_path / "slow.py"], stdout=subprocess.PIPE) as parent:
        workers = [int(parent.stdout.readline()) for _ in range(2)]
        parent.kill()
    for _ in range(300):
        if not any(map(is_running, workers)):
            break
        time.sleep(0.1)
    assert not any(map(is_running, workers))


@on_linux
@pytest.mark.parametrize("megabytes", [36, 48, 64, 2_000])
def test_under_a_limit_on_memory_there_is_a_verdict_or_a_message(built, megabytes):
    command = f'ulimit -v {megabytes * 1024}; exec "$0" -m steerbook verify "$1"'
    run = subprocess.run(
        ["sh", "-c", command, sys.executable, built("site-inventory-example")],
        capture_output=True,
        text=True,
        check=False,
    )
    status, said = (0, "verified") if megabytes > 100 else (2, f"limit of {megabytes} MB")
    assert (run.returncode, said in run.stdout + run.stderr, "Traceback" in run.stderr) == (status, True, False), (
        run.stderr
    )
