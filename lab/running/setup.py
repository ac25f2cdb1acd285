"""One way to set up satscope's own engine, and running it in a child process."""

from __future__ import annotations

import hashlib
import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from satscope import engine
from satscope.engine.options import Options
from satscope.lab.running.jobs import consumption, failure
from satscope.lab.running.process import Cancelled, Limits, run_process
from satscope.lab.running.store import Record


def engine_version(folder: Path = Path(engine.__file__).parent) -> str:
    """The release, and a digest of the source: a student's edit makes another solver."""
    digest = hashlib.sha256()
    for path in sorted(path for path in folder.rglob("*") if path.suffix in (".py", ".pxi")):
        digest.update(path.relative_to(folder).as_posix().encode() + b"\0" + path.read_bytes())
    kind = "compiled" if engine.is_compiled() else "interpreted"
    return f"satscope {version('satscope')} {kind} {digest.hexdigest()[:16]}"


@dataclass(frozen=True)
class Setup:
    """All options, the first decisions, and the file name and content of any plugin."""

    options: Options
    decide: tuple[int, ...] = ()
    plugin: tuple[str, bytes] | None = None

    @classmethod
    def of(
        cls,
        preset: str,
        changes: Mapping[str, object],
        decide: Sequence[int] = (),
        plugin: str | None = None,
    ) -> Setup:
        """A bad option or plugin raises here, before any run."""
        policies = engine.load_plugins(plugin) if plugin else []
        taken_over: dict[str, object] = {policy.option: "plugin" for policy in policies}
        options = engine.resolve_options(preset, {**changes, **taken_over})
        engine.Solver([], options=options, plugins=policies)
        file = (Path(plugin).name, Path(plugin).read_bytes()) if plugin else None
        return cls(options, tuple(decide), file)

    def settings(self) -> Record:
        plugin = hashlib.sha256(self.plugin[1]).hexdigest() if self.plugin else None
        return {"options": dict(self.options), "decide": list(self.decide), "plugin": plugin}

    def run(
        self,
        module: str,
        request: Record,
        formula: Path,
        limits: Limits,
        scratch: Path,
        cancelled: Cancelled,
    ) -> Record:
        """Run a module that calls `child.serve`, and return its findings and what they cost."""
        order, answer = scratch / "order.json", scratch / "answer.json"
        plugin = None
        if self.plugin:
            plugin = scratch / f"{Path(self.plugin[0]).stem}.py"
            plugin.write_bytes(self.plugin[1])
        files = {"formula": str(formula), "answer": str(answer), "plugin": plugin and str(plugin)}
        order.write_text(json.dumps(self.settings() | files | {"request": request}), "utf-8")
        command = [sys.executable, "-P", "-m", module, str(order)]
        finished = run_process(command, limits, cancelled=cancelled, scratch=scratch)
        result = consumption(finished)
        if "status" in result:
            return result
        if finished.exit_code or not answer.exists():
            return result | failure(finished.cause_of_failure())
        return result | dict(json.loads(answer.read_bytes()))
