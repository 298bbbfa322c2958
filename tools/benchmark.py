"""Time whole steerbook processes beside headless LibreOffice and release 0.1.0. See docs/performance.md.

Run it with `python run.py benchmark` in a git clone, on Linux or macOS, with LibreOffice installed.
STEERBOOK_BASELINE may name a checkout of that release.
"""

import argparse
import compileall
import io
import os
import platform
import shutil
import subprocess
import tempfile
import zipfile
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "93faef5"


def check_out_release(folder: Path) -> str:
    archive = subprocess.run(["git", "archive", "--format=zip", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"The benchmark needs the commit {RELEASE}. Run it in a full clone.")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return str(folder)


def main() -> None:
    parts = sorted({path.stem for path in (ROOT / "tools" / "benchmarks").glob("[a-z]*.py")} - {"timing"})
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="run this part alone; may be repeated")
    wanted = parser.parse_args().only or parts
    if not (office := shutil.which("soffice") or shutil.which("libreoffice")):
        raise SystemExit("The benchmark needs LibreOffice.")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(subprocess.check_output([office, "--version"], text=True).strip(), flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        release = os.environ.get("STEERBOOK_BASELINE") or check_out_release(Path(scratch) / "release")
        os.environ["STEERBOOK_BASELINE"] = release
        for root in (ROOT, Path(release)):
            compileall.compile_dir(root / "builder", quiet=1)  # as pip does when it installs
        for part in wanted:
            (folder := Path(scratch) / part).mkdir()
            import_module(f"benchmarks.{part}").run(folder)


if __name__ == "__main__":
    main()
