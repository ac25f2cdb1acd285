"""Tries out the satscope that is installed beside this Python. It needs no test tools."""

import json
import shutil
import subprocess
import sys
import sysconfig
from argparse import ArgumentParser
from importlib import import_module
from importlib.metadata import files
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
FOLDERS = ("engine", "explain", "examples", "lessons", "lab", "tui", "cli")


def require(holds: object, complaint: str) -> None:
    if not holds:
        sys.exit(f"the install is faulty: {complaint}")


def satscope(*words: str, exit_code: int = 0) -> str:
    program = shutil.which("satscope", path=sysconfig.get_path("scripts")) or "satscope is missing"
    finished = subprocess.run([program, *words], capture_output=True, encoding="utf-8")
    require(finished.returncode == exit_code, f"satscope {' '.join(words)}: {finished.stderr}")
    return finished.stdout


def check_files() -> None:
    for folder in FOLDERS:
        installed = Path(import_module(f"satscope.{folder}").__path__[0])
        require(CHECKOUT / folder != installed, "it runs from the checkout")
        require((installed / "py.typed").exists(), f"{folder} has no py.typed")
        for source in (CHECKOUT / folder).rglob("*.*"):
            name = source.relative_to(CHECKOUT / folder)
            is_built = source.suffix in (".pyc", ".so", ".pyd") or source.name.startswith(".")
            require(is_built or (installed / name).exists(), f"{folder}/{name} is not shipped")
    require(any(file.name == "LICENSE" for file in files("satscope") or ()), "it has no licence")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--interpreted", action="store_true", help="expect no compiled engine")
    compiled = not parser.parse_args().interpreted
    check_files()
    version = satscope("--version").strip()
    require(("(compiled)" if compiled else "(interpreted: ") in version, version)
    answer = json.loads(satscope("solve", "pigeonhole:5", "--json", exit_code=20))
    require((answer["status"], answer["compiled"]) == ("UNSAT", compiled), str(answer))
    require("s SATISFIABLE" in satscope("solve", "queens:6", "--jobs=2", exit_code=10), "no model")
    trace = satscope("trace", "glueminisat-slides", "--decide=2,4", "--conflicts=1")
    require("LBD 2" in trace, "the example learns no glue clause")
    satscope("lesson", satscope("lessons").split()[0], "--check")
    print(f"{version}: an example, a lesson and a solve all run")


if __name__ == "__main__":
    main()
