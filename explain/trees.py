"""The search tree and the splitting tree, as lines of text with roles.

The roles are tree (its lines), decision and conflict, with `current` for the marks of where the
search stands, `jump` for backjumps and restarts, and `faint` for what is undone or said aside.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from satscope.engine import Moment, Result
from satscope.engine.control.views import Move
from satscope.explain.notation import Notation, counted
from satscope.explain.spans import Line, Span, sentence

DEEPEST_INDENT = 12  # forks; further in, a line starts with an ellipsis in place of the outer ones
_REMARKS = {
    "flip": "other value",
    "pure": "pure",
    "assumption": "assumed",
    "split": "split",
    "user": "yours",
    "random": "random",
}


@dataclass
class _Branch:
    spans: list[Span]
    children: list[_Branch] = field(default_factory=list)


def _render(root: _Branch, notation: Notation, straight: bool) -> list[Line]:
    """With `straight`, a last child goes on below its parent, so only forks cost any width."""
    lines: list[Line] = [tuple(root.spans)]
    pending = list(_below(root, "", straight))
    while pending:
        branch, lead, indent = pending.pop()
        if len(lead) > 2 * DEEPEST_INDENT:
            lead = "… " + lead[-2 * DEEPEST_INDENT + 2 :]
        lines.append((Span(notation.text(lead), "tree"), *branch.spans))
        pending += _below(branch, indent, straight)
    return lines


def _below(parent: _Branch, indent: str, straight: bool) -> Iterator[tuple[_Branch, str, str]]:
    """Each child, the last first, with what starts its own line and those of its children."""
    for age, child in enumerate(reversed(parent.children)):
        if age:
            yield child, indent + "├ ", indent + "│ "
        elif straight:
            yield child, indent, indent
        else:
            yield child, indent + "╰ ", indent + "  "


def search_tree(moment: Moment, notation: Notation) -> list[Line]:
    """The latest decisions, conflicts and jumps, in order of time, one decision a line.

    A branch that was abandoned hangs off to the right of the level that the search went back to.
    So the decisions in force, which carry their literal as `node`, run down the left edge.
    """
    history = moment.history
    lost = history.move_count - len(history.moves)
    root = _Branch([Span(f"after {counted(lost, 'earlier move')}" if lost else "start", "faint")])
    # The decision of each level. The root stands in for those that are too old to be known.
    path = {0: root}
    in_force: dict[int, _Branch] = {}
    last = root
    for move in history.moves:
        if move.event in ("decision", "conflict"):
            last = _Branch(_spans(move, notation))
            parent_level = move.level - (move.event == "decision")
            path.get(parent_level, root).children.append(last)
            if move.event == "decision":
                path[move.level] = in_force[move.level] = last
            continue
        if move.event == "backjump" and move.cause not in (
            "split",
            "simplification",
            "new_problem",
        ):
            last.spans.append(Span(f"  back to level {move.level}", "jump", level=move.level))
        else:
            why = "restart" if move.event == "restart" else move.cause.replace("_", " ")
            last = _Branch([Span(f"{why}: back to level {move.level}", "jump", level=move.level)])
            path[max(path)].children.append(last)
        for level in [level for level in path if level > move.level]:
            undone = in_force.pop(level)
            undone.spans[0] = undone.spans[0]._replace(role="faint", node=None)
            del path[level]
    here = "model" if _has_model(moment) else "here"
    if moment.conflict is None:
        path[max(path)].children.append(_Branch([Span(notation.text(f"▶ {here}"), "current")]))
    else:
        last.spans.append(Span(notation.text("  ◀ here"), "current"))
    return _render(root, notation, straight=True)


def _has_model(moment: Moment) -> bool:
    return isinstance(moment.event, Result) and moment.event.status == "SAT"


def _spans(move: Move, notation: Notation) -> list[Span]:
    if move.event == "conflict":
        text = notation.text(f"⊥ c{move.subject}")
        return [Span(text, "conflict", level=move.level, clause=move.subject)]
    text = f"[{notation.literal(move.subject)}@{move.level}]"
    remark = [Span(f" {_REMARKS[move.cause]}", "faint")] if move.cause in _REMARKS else []
    return [Span(text, "decision", move.subject, move.level), *remark]


def splitting_tree(moment: Moment, notation: Notation) -> list[Line]:
    """Each node that recursive splitting has entered, with its own conflicts and its fate."""
    if not moment.options["splitting"] and not moment.splits:
        return [sentence("This run does not split: set the option splitting.", "faint")]
    entries = [((), 0), *moment.splits]
    ends = [*(start for _, start in entries[1:]), moment.statistics.conflicts]
    # A return to the root starts a new tree.
    first = max(index for index, (cube, _) in enumerate(entries) if not cube)
    spent: dict[tuple[int, ...], int] = {}
    for (cube, start), end in zip(entries[first:], ends[first:], strict=True):
        spent[cube] = spent.get(cube, 0) + end - start
    branches: dict[tuple[int, ...], _Branch] = {}
    for cube, conflicts in spent.items():
        name = Span(notation.literal(cube[-1]), "decision") if cube else Span("root", "text")
        effort = Span(f"  {counted(conflicts, 'conflict')}", "faint")
        branches[cube] = _Branch([name, effort, *_fate(cube, moment, notation)])
        if cube:
            branches[cube[:-1]].children.append(branches[cube])
    return _render(branches[()], notation, straight=False)


def _fate(cube: tuple[int, ...], moment: Moment, notation: Notation) -> Line:
    event = moment.event
    if moment.cube[: len(cube)] != cube or (isinstance(event, Result) and event.status == "UNSAT"):
        return sentence("  refuted", "conflict")
    if cube != moment.cube:
        return ()
    return sentence(notation.text("  ◀ model" if _has_model(moment) else "  ◀ here"), "current")
