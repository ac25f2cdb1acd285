"""Installs satscope into fresh environments outside the checkout, and tries each one out.

wheel: the wheel that is built from the sdist. sdist: the sdist itself. git: the last commit, by
its git+file URL. no-compiler: the sdist, with a C compiler that always fails.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from itertools import product
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
WAYS = ("wheel", "sdist", "git", "no-compiler")
# A cached wheel would hide what this install builds.
ENVIRONMENT = {"PIP_NO_CACHE_DIR": "1", "PIP_DISABLE_PIP_VERSION_CHECK": "1", "PIP_QUIET": "1"}


def run(*command: str | Path, folder: Path, **variables: str) -> None:
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "SATSCOPE"))}
    finished = subprocess.run(command, cwd=folder, env=inherited | ENVIRONMENT | variables)
    if finished.returncode:
        sys.exit(f"failed: {' '.join(map(str, command))}")


def new_environment(python: str, folder: Path) -> Path:
    run(python, "-m", "venv", "environment", folder=folder)
    return folder / "environment" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def build_sdist(folder: Path) -> Path:
    """From a copy of the tracked files, since what an earlier build left may hide an omission."""
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=CHECKOUT, encoding="utf-8")
    for name in tracked.split("\0")[:-1]:
        if (CHECKOUT / name).exists():
            (folder / "source" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, folder / "source" / name)
    python = new_environment(sys.executable, folder)
    run(python, "-m", "pip", "install", "build>=1.4", folder=folder)
    run(python, "-m", "build", "--quiet", "--sdist", "--outdir", ".", "source", folder=folder)
    return next(folder.glob("*.tar.gz"))


def check(base_python: str, way: str, sdist: Path, folder: Path) -> None:
    python = new_environment(base_python, folder)
    target = f"git+{CHECKOUT.as_uri()}" if way == "git" else sdist
    if way == "wheel":
        run(python, "-m", "pip", "wheel", "--no-deps", sdist, folder=folder)
        target = next(folder.glob("*.whl"))
    compiler = {"CC": "false"} if way == "no-compiler" else {}
    run(python, "-m", "pip", "install", target, folder=folder, **compiler)
    flags = ["--interpreted"] if compiler else []
    run(python, CHECKOUT / ".ci" / "try_out.py", *flags, folder=folder)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--python", nargs="+", default=[sys.executable], help="default: this one")
    parser.add_argument("--way", nargs="+", choices=WAYS, default=WAYS, help="default: all")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="satscope-") as scratch:
        sdist = build_sdist(Path(scratch))
        for python, way in product(arguments.python, arguments.way):
            print(f"{way} on {python}", flush=True)
            with tempfile.TemporaryDirectory(dir=scratch) as folder:
                check(os.path.abspath(shutil.which(python) or python), way, sdist, Path(folder))


if __name__ == "__main__":
    main()
