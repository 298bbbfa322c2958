"""Refusing files that are past a limit."""

import zipfile
from pathlib import Path

import steerbook
from benchmarks.timing import STEERBOOK, in_turn, measure, report
from steerbook.excel.read.package import MAX_UNPACKED, MB


def run(folder: Path) -> None:
    """Each file is a sound workbook, with something past a limit at the end of one sheet."""
    (built,) = steerbook.build("textile-dyes", {"Qchem_yr": 10000}, out=folder)
    text = b'<row><c t="str"><v>' + b"x" * 30000 + b"</v></c></row>"
    most = MAX_UNPACKED // MB  # and 35 texts are a megabyte
    extras = {
        "unpacked size": [(text * 35, most + 10)],
        f"cells, after {most - 25} MB of other content": [
            (text * 35, most - 25),
            (b"<row>" + b'<c t="n"><v>1</v></c>' * 1000 + b"</row>", 1001),
        ],
        "formula length": [(b"<row><c><f>" + b"1+" * 400000 + b"1</f></c></row>", 1)],
        "formula depth": [(b"<row><c><f>" + b"(" * 4000 + b"1" + b")" * 4000 + b"</f></c></row>", 1)],
    }
    for what, pieces in extras.items():
        with (
            zipfile.ZipFile(built.path) as source,
            zipfile.ZipFile(folder / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as target,
        ):
            for name in source.namelist():
                start, end, rest = source.read(name).partition(
                    b"</sheetData>" if name.endswith("sheet2.xml") else b"\0\0\0"
                )
                with target.open(name, "w") as stream:
                    stream.write(start)
                    stream.writelines(piece for piece, count in (pieces if end else []) for _ in range(count))
                    stream.write(end + rest)
        (cost,) = in_turn(3, lambda: measure(*STEERBOOK, "verify", folder / "big.xlsx", expect=2))
        report(
            f"refuse {what}",
            f"{cost} (target 2 s, 300 MB)",
            cost.seconds <= 2 and cost.megabytes <= 300,
        )
