"""Another solver, given as a command."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from satscope.engine import SatscopeError
from satscope.lab.running.jobs import consumption, failure
from satscope.lab.running.process import Cancelled, Finished, Limits, run_process
from satscope.lab.running.store import Record

PLACES = ("cnf", "result")

_SCRIPTS = (".py", ".sh", ".jar", ".pl", ".rb", ".js", ".ps1")
_EXIT_CODES = {10: "SAT", 20: "UNSAT"}
# MiniSat is older than the competition's format: it has no `s`, and puts its model in a file.
_ANSWER = re.compile(r"(?m)^(?:s[ \t]+)?(UNSAT|SAT|UNKNOWN|INDET)(?:ISFIABLE|ERMINATE)?[ \t\r]*$")
_VALUES = re.compile(r"(?m)^v[ \t](.*)$")
_CONFLICTS = re.compile(r"(?mi)^(?:c[ \t]+)?conflicts[ \t]*:?[ \t]*([0-9]{1,18})\b")


@dataclass(frozen=True)
class Command:
    """`{cnf}` stands for the formula, which otherwise comes last; `{result}` for a file to fill."""

    words: tuple[str, ...]

    def settings(self) -> Record:
        return {"command": list(self.words)}

    def version(self) -> str:
        """A digest of the program, and of any script or program among its arguments."""
        program = shutil.which(self.words[0])
        if program is None:
            raise SatscopeError(f"there is no program {self.words[0]!r} that can be run")
        digest = hashlib.sha256(Path(program).read_bytes())
        for word in self.words[1:]:
            # On Windows every file counts as executable, a solver's growing log among them.
            runnable = word.endswith(_SCRIPTS) or (os.name != "nt" and os.access(word, os.X_OK))
            if runnable and os.path.isfile(word):
                digest.update(Path(word).read_bytes())
        return f"program {digest.hexdigest()[:16]}"

    def run(self, formula: Path, limits: Limits, scratch: Path, cancelled: Cancelled) -> Record:
        result_file = scratch / "result"
        words = self.words if any("{cnf}" in w for w in self.words) else (*self.words, "{cnf}")
        filled = [
            word.replace("{cnf}", str(formula)).replace("{result}", str(result_file))
            for word in words
        ]
        finished = run_process(filled, limits, cancelled=cancelled, scratch=scratch)
        result = consumption(finished)
        if "status" in result:
            return result
        written = result_file.read_text("utf-8", "replace") if result_file.exists() else ""
        return result | read_answer(finished, written)


def read_answer(finished: Finished, written: str = "") -> Record:
    """The status, model and conflicts that a solver printed, or wrote to its result file."""
    text = f"{finished.output}\n{written}"
    claims = {word.replace("INDET", "UNKNOWN") for word in _ANSWER.findall(text)}
    if finished.exit_code in _EXIT_CODES:
        claims.add(_EXIT_CODES[finished.exit_code])
    elif finished.exit_code:
        return failure(finished.cause_of_failure())
    if not claims:
        return failure(f"it gave no answer; {finished.cause_of_failure()}")
    if len(claims) > 1:
        return failure(f"it answered both {' and '.join(sorted(claims))}")
    counts = _CONFLICTS.findall(text)
    answer: Record = {"status": claims.pop(), "conflicts": int(counts[-1]) if counts else None}
    values = _VALUES.findall(text) or re.findall(r"(?m)^[- \t]*[0-9].*$", written)
    if answer["status"] == "SAT" and values:
        try:
            answer["model"] = [int(word) for line in values for word in line.split()]
        except ValueError:
            return failure("its model has a word that is not a literal")
    return answer
