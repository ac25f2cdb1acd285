"""`satscope study FORMULA...`."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial
from pathlib import Path

from satscope.cli.arguments import changes_from, completing
from satscope.cli.experiments import (
    WRONG_ANSWER,
    add_experiment_arguments,
    check_outputs,
    conduct,
    show,
)
from satscope.cli.output import complain, note, warn, write_document
from satscope.engine import OptionError, SatscopeError

PARTS = ("usage", "timing", "shadow", "size")


def _coverages(text: str) -> list[float]:
    try:
        shares = [float(w[:-1]) / 100 if w.endswith("%") else float(w) for w in text.split(",")]
        if all(0 < share <= 1 for share in shares):
            return list(dict.fromkeys(shares))
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected shares above 0 and up to 1, such as 0.8,0.99, not {text!r}")


def configure(parser: ArgumentParser) -> None:
    parser.epilog = (
        "The experiments of Nabeshima and Inoue, Coverage-Based Clause Reduction Heuristics for "
        "CDCL Solvers. The parts: usage is Figures 1 and 2, timing and shadow are the upper "
        "and lower rows of Table 2, and size is equations 1 to 3."
    )
    add = parser.add_argument
    add(
        "--policy",
        dest="policies",
        action="append",
        metavar="NAME[,KEY=VALUE...]",
        help="a value of the option reduction, or a plugin's FILE.py; repeatable; "
        "default: glucose, with E2 read both ways, and coverage",
    )
    add("--part", dest="parts", action="append", choices=PARTS, help="repeatable; default: all")
    what = "for Figure 2; default: 0.8,0.99"
    add("--coverage", type=_coverages, default=[0.8, 0.99], metavar="SHARES", help=what)
    what = "the search that all policies share; default: glucose"
    completing(add("--preset", default="glucose", metavar="NAME", help=what), "preset")
    add_experiment_arguments(parser, "FORMULA")
    add = parser.add_argument_group("files to write").add_argument
    what = "every count and ratio; - for standard output"
    completing(add("--json", metavar="FILE", help=what), "file")
    completing(add("--figures", metavar="FOLDER", help="draw the figures there"), "folder")
    add("--format", choices=("svg", "png", "pdf"), help="of the figures; default: svg")


def run(arguments: Namespace) -> int:
    from satscope.lab.running.instances import find_instances
    from satscope.lab.running.process import Limits
    from satscope.lab.study.figures import save_figures
    from satscope.lab.study.findings import Findings
    from satscope.lab.study.plan import DEFAULT_POLICIES, Observe, plan_study
    from satscope.lab.study.report import report

    parts, policies = arguments.parts or PARTS, arguments.policies or DEFAULT_POLICIES
    plan = plan_study(parts, policies, arguments.preset, changes_from(arguments), arguments.decide)
    instances = find_instances(arguments.sources, warn)
    kind = arguments.format or "svg"
    if arguments.figures is not None:
        _prepare_folder(Path(arguments.figures), kind)
    elif arguments.format:
        raise OptionError("--format is that of the figures, so it needs --figures FOLDER")
    check_outputs([arguments.json], instances, [policy.split(",")[0] for policy in policies])

    limits = Limits(arguments.timeout, arguments.memory)
    jobs = {name: Observe(one, limits, arguments.conflicts) for name, one in plan.setups.items()}
    findings = Findings(plan, conduct(arguments, instances, jobs), arguments.coverage)
    if len(findings.failed) == len(findings.runs):
        raise SatscopeError("every run failed or ran out of memory, so there is nothing to show")

    try:
        show(partial(report, findings), arguments, aside=arguments.json == "-")
    finally:  # a reader that closes the pipe must not cost the files
        if arguments.json is not None:
            write_document(findings.to_json(), arguments.json)
        if arguments.figures is not None:
            paths = save_figures(findings, Path(arguments.figures), kind)
            note(f"wrote {', '.join(map(str, paths))}" if paths else "there is nothing to draw")
    if disputed := findings.disagreements():
        complain(f"disagreeing answers on {', '.join(disputed)}")
        return WRONG_ANSWER
    return 0


def _prepare_folder(folder: Path, kind: str) -> None:
    from satscope.lab.plots.canvas import check_figure_path

    check_figure_path(f"figure.{kind}")
    if folder.is_file():
        raise SatscopeError(f"{folder}: --figures needs a folder, and this is a file")
    folder.mkdir(parents=True, exist_ok=True)
