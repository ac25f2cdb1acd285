import shutil
import subprocess
from functools import cache

import pytest

from tests.cli.processes import SATSCOPE, Terminal, posix, wait_for

CASES = [
    ("sol", "solve"),
    ("solve --bin", "--binary-proof"),
    ("solve kit --preset glue", "glueminisat"),
    ("trace kit --set core_c", "core_coverage"),
    ("step pigeonh", "pigeonhole"),
    ("step homew", "homework.cnf"),
]
SHELLS = {
    "bash": (["--norc"], 'eval "$(cat script)"'),
    "zsh": (["-f"], 'autoload -U compinit; compinit -u -D; eval "$(cat script)"'),
}


@cache
def script(shell):
    return subprocess.check_output([*SATSCOPE, "completion", shell])


def prepare(shell, folder):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    (folder / "script").write_bytes(script(shell))
    (folder / "homework.cnf").touch()


@posix
@pytest.mark.parametrize("shell", SHELLS)
def test_the_tab_key_in_a_real_shell(shell, tmp_path):
    prepare(shell, tmp_path)
    flags, setup = SHELLS[shell]
    with Terminal() as terminal:
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal.end)
        variables = {"TERM": "xterm", "HOME": str(tmp_path), "PATH": "/usr/bin:/bin"}
        command = [shutil.which(shell), *flags, "-i"]
        with subprocess.Popen(
            command, cwd=tmp_path, env=variables, start_new_session=True, **streams
        ) as process:
            try:
                terminal.type(f'{setup}; satscope() {{ echo "got $*" >> lines; }}; touch lines\n')
                wait_for((tmp_path / "lines").exists)
                terminal.type("".join(f"satscope {typed}\t\n" for typed, _ in CASES) + "exit\n")
                wait_for(lambda: terminal.read() and process.poll() is not None)
            finally:
                process.kill()
    lines = (tmp_path / "lines").read_text(encoding="utf-8").splitlines()
    assert [line.split()[-1].rstrip("=") for line in lines] == [word for _, word in CASES]


def test_fish(tmp_path):
    prepare("fish", tmp_path)
    asks = "; ".join(f"complete -C 'satscope {typed}' | head -1" for typed, _ in CASES)
    command = ["fish", "--no-config", "-c", f"source script; {asks}"]
    lines = subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()
    assert [line.split()[0].rstrip("=") for line in lines] == [word for _, word in CASES]
