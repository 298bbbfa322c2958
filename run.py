"""Run steerbook from a checkout with nothing but Python installed. The first run sets up .venv.

python run.py build          or any other steerbook command
python run.py test           the tests; further arguments go to pytest
python run.py benchmark      the figures of docs/performance.md
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TOOLS = {"test": ["-m", "pytest", "-n", "auto"], "benchmark": ["tools/benchmark.py"]}


def install(extras: str) -> None:
    """Again only when the dependencies change, or the checkout has moved."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()[:12]
    stamp = ENVIRONMENT / f"installed-{digest}{extras}"
    if stamp.exists() and PYTHON.exists():
        return
    print(f"Installing steerbook{extras} into {ENVIRONMENT} ...", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        raise SystemExit("The installation failed; pip's reason is above. It needs the network once.")
    stamp.touch()


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        raise SystemExit("steerbook needs Python 3.11 or later.")
    tool = TOOLS.get(arguments[0]) if arguments else None
    install("[test]" if tool else "")
    if tool:
        return subprocess.call([str(PYTHON), *tool, *arguments[1:]], cwd=ROOT)
    command = [str(PYTHON), "-m", "steerbook", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that signals reach steerbook itself
    signal.signal(signal.SIGINT, lambda *_: None)  # the console tells steerbook too, which must have time to tidy up
    return subprocess.call(command)


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
