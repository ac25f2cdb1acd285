"""Runs the manual. Each page has a scratch folder, in which its blocks run in order.

In a `console` block, a line that starts with `$ ` is a command, and the lines after it are what it
prints, with `...` for any text. With none shown, it need only succeed. A `python` block is run, as
a doctest if it has `>>>`. A block of any language marked `title="NAME"` is saved as that file.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import textwrap
from pathlib import Path
from types import ModuleType
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"(?ms)^( *)(`{3,})(\w*)([^\n]*)\n(.*?)^\1\2$")
COMMAND = re.compile(
    r"(?ms)^\$ (?P<command>[^\n]*<<-? ?['\"]?(?P<end>\w+)['\"]?[^\n]*\n.*?^(?P=end)|.*?(?<!\\))\n"
    r"(?P<shown>.*?)(?=^\$ |\Z)"
)
SUCCESS = (0, 10, 20)


def matches(shown, printed):
    def tidy(text):
        return "".join(line.rstrip() + "\n" for line in text.expandtabs().strip("\n").splitlines())

    # A line of its own, `...` also stands for no line at all.
    wanted = re.sub(r"(?m)^ *\.\.\.\n", "...", tidy(shown))
    return doctest.OutputChecker().check_output(wanted, tidy(printed), doctest.ELLIPSIS)


def run_console(block, where):
    if not (bash := shutil.which("bash")):
        pytest.skip("the manual's commands need bash")
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    commands, code = list(COMMAND.finditer(block)), 0
    assert block.startswith("$ ") and commands, f"{where}: a console block starts with `$ `"
    for found in commands:
        finished = subprocess.run(
            [bash, "-c", f"(exit {code})\n{found['command']}"],  # for `echo $?`
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=os.environ | {"PATH": path, "COLUMNS": "100", "PYTHONUNBUFFERED": "1"},
            encoding="utf-8",
            timeout=300,
        )
        code, printed, shown = finished.returncode, finished.stdout, found["shown"]
        report = f"{where}: $ {found['command']}\nexited {code} and printed:\n{printed}"
        assert code in SUCCESS or re.search(r"\w", shown), report
        assert not shown.strip() or matches(shown, printed), report
        assert "Traceback" not in printed, report


def run_python(block, where, namespace):
    if not block.startswith(">>>"):
        exec(compile(block, where, "exec"), namespace)
        return
    test = doctest.DocTestParser().get_doctest(block, {}, where, None, 0)
    test.globs, report = namespace, []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    assert not runner.run(test, out=report.append, clear_globs=False).failed, "".join(report)


def run_page(text, name, namespace):
    for fence in FENCE.finditer(text):
        _, _, language, remarks, block = fence.groups()
        block, line = textwrap.dedent(block), text.count("\n", 0, fence.start()) + 1
        if title := re.search(r'title="([^"]+)"', remarks):
            Path(title[1]).write_text(block, encoding="utf-8")
        elif language == "console":
            run_console(block, f"{name}, block at line {line}")
        elif language == "python":
            run_python(block, f"{name}, block at line {line}", namespace)


@pytest.fixture
def namespace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "manual", module := ModuleType("manual"))
    return vars(module)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_and_snippets_do_what_the_page_shows(page, namespace):
    run_page(page.read_text(encoding="utf-8"), page.name, namespace)


@pytest.mark.parametrize(
    "text",
    [
        "```console\n$ echo one\ntwo\n```\n",
        "```console\n$ echo one; echo two\none\n```\n",
        "```console\n$ true\n$ false\n```\n",
        "```console\n$ false\n...\n```\n",
        "```python\n>>> 1 + 1\n3\n```\n",
        "```python\nx = 1\n```\n```python\nassert x == 2\n```\n",
    ],
)
def test_a_page_that_is_wrong_fails(text, namespace):
    with pytest.raises(AssertionError):
        run_page(text, "page", namespace)


def prose_of(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)$", prose_of(page))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_resolve(page):
    for link in re.findall(r"\]\((?![a-z]+:)([^)\s]+)", re.sub(r"`[^`\n]*`", "", prose_of(page))):
        name, _, anchor = unquote(link).partition("#")
        target = page.parent / name if name else page
        assert target.exists(), f"{page.name} links to {link}"
        assert not anchor or anchor in anchors_of(target), f"{page.name} links to {link}"
