"""Failed-literal probing: a literal that propagates to a conflict is false.

Where a long clause propagates under a probe, one literal, the dominator, implies all that it
needed. Hyper-binary resolution keeps that shortcut as a binary clause.
"""

from typing import Final

from ..machine.vectors import Ints
from ..search.clauses import append_all, literals_of, size_of
from ..search.codes import Method
from ..search.cone import trace_cone
from ..search.state import FALSE, State, is_open, level_of, reason_of, value_of
from .lists import has_effort_left, list_end, list_start
from .steps import add_in_step, begin_step, cite, end_step, mention
from .trial import try_literal, undo_trials

# Binary clauses are never reduced, so one probe may add only a few.
MOST_SHORTCUTS: Final[int] = 2


def probe_literals(state: State) -> None:
    """Go round the literals, from where the last round stopped."""
    simplifier = state.simplifier
    literal_count = 2 * state.variables + 2
    simplifier.probed_at.resize(literal_count)
    simplifier.parents.resize(literal_count)
    simplifier.depths.resize(literal_count)
    for _ in range(2 * state.variables):
        if not has_effort_left(state):
            break
        literal = 2 + simplifier.next_probe % (2 * state.variables)
        simplifier.next_probe = literal - 1
        if is_worth_probing(state, literal):
            probe_literal(state, literal)
    simplifier.parents.release()
    simplifier.depths.release()


def is_worth_probing(state: State, literal: int) -> bool:
    """It must imply something, and level 0 must have grown since a probe last reached it."""
    if not is_open(state, literal >> 1) or state.simplifier.probed_at.at[literal] > state.assigned:
        return False
    state.ticks += 1
    for place in range(list_start(state, literal ^ 1), list_end(state, literal ^ 1), 2):
        if state.watch_pool.at[place + 1] < 0:
            return True
    return not state.settings.units  # false literals may hide a binary clause


def probe_literal(state: State, probe: int) -> None:
    fixed = state.assigned
    conflict = try_literal(state, probe)
    # For each clause to add: its dominator, its implied literal, and the clauses that prove it.
    findings = Ints()
    if conflict or state.settings.hyper_binary:
        build_dominator_tree(state, fixed)
    if conflict:
        note_finding(state, findings, conflict, 0)
    else:
        shortcuts = MOST_SHORTCUTS if state.settings.hyper_binary else 0
        for literal in state.trail.at[fixed : state.assigned]:
            state.simplifier.probed_at.at[literal] = fixed + 1
            if shortcuts and literal != probe and size_of(state, reason_of(state, literal)) > 2:
                shortcuts -= 1
                note_finding(state, findings, reason_of(state, literal), literal)
    undo_trials(state, 0)
    while findings.size:
        report_finding(state, findings)


def build_dominator_tree(state: State, start: int) -> None:
    parents, depths = state.simplifier.parents.at, state.simplifier.depths.at
    depths[state.trail.at[start]] = 0
    for literal in state.trail.at[start + 1 : state.assigned]:
        state.ticks += 1
        parents[literal] = dominator_of(state, reason_of(state, literal))
        depths[literal] = depths[parents[literal]] + 1


def dominator_of(state: State, clause: int) -> int:
    """The last literal through which every way from the probe to the clause passes."""
    parents, depths = state.simplifier.parents.at, state.simplifier.depths.at
    dominator = 0
    for literal in literals_of(state, clause):
        if value_of(state, literal) != FALSE or not level_of(state, literal):
            continue
        other = literal ^ 1
        dominator = dominator if dominator else other
        while dominator != other:
            if depths[dominator] > depths[other]:
                dominator = parents[dominator]
            else:
                other = parents[other]
    return dominator


def note_finding(state: State, findings: Ints, clause: int, implied: int) -> None:
    border, reasons = Ints(), Ints()
    border.push(dominator_of(state, clause))
    trace_cone(state, clause, border, reasons, Ints())
    reasons.push(clause)
    append_all(findings, reasons)
    findings.push(reasons.size)
    findings.push(implied)
    findings.push(border.at[0])


def report_finding(state: State, findings: Ints) -> None:
    dominator = findings.pop()
    implied = findings.pop()
    begin_step(state)
    for _ in range(findings.pop()):
        cite(state, findings.pop())
    mention(state, dominator)
    state.literals.clear()
    state.literals.push(dominator ^ 1)
    if implied:
        mention(state, implied)
        state.literals.push(implied)
    add_in_step(state, 2 if implied else 0)
    end_step(state, Method.HYPER_BINARY if implied else Method.PROBING)
