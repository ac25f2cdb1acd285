"""What a reduction kept and removed in each tier, and why."""

from __future__ import annotations

from satscope.engine import Reduction
from satscope.engine.events import Verdict
from satscope.explain.narration import explain_verdict, verdict_groups
from satscope.explain.narration.reduction import VerdictGroup
from satscope.explain.notation import counted
from satscope.tui.look.lines import (
    BLOCKS,
    Line,
    Span,
    Target,
    bar,
    paragraph,
    spread,
    table,
    width_of,
)
from satscope.tui.panes.pane import Page, Pane, heading
from satscope.tui.panes.scene import Scene, clause_label

ROOM_FOR_SENTENCES = 105


class ReductionPane(Pane):
    TITLE = "Tiers"

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        event = scene.moment.event
        if not isinstance(event, Reduction):
            return Page(_outlook(scene, width), title="Tiers, between reductions")
        groups = verdict_groups(event, scene.options)
        words = {group.why: group.words for group in groups}
        greatest = max((group.count for group in groups), default=0)
        lines: list[Line] = []
        for tier in BLOCKS if event.tiers else [None]:
            own = [group for group in groups if group.tier == tier]
            lines.append(_tier_heading(scene, event, tier, own, width))
            lines += [_group_line(group, greatest, width) for group in own]
        lines += [[], heading("Clause by clause")] * bool(event.verdicts)
        return Page(
            lines,
            more=len(event.verdicts),
            row=lambda index: _verdict_line(scene, event.verdicts[index], words, width),
            title=f"Reduction {event.number:,}, by {event.policy}",
            footnote=f"{len(event.removed):,} removed, {event.kept:,} kept",
        )


def _limits(event: Reduction, tier: str | None) -> str:
    if not event.thresholds or not event.usage:
        return ""
    core, support = event.thresholds["core"], event.thresholds["support"]
    if tier == "support":
        return f"{core} < LBD ≤ {support}" if core < support else "no LBD"
    return f"LBD ≤ {core}" if tier == "core" else f"LBD > {support}"


def _tier_heading(
    scene: Scene, event: Reduction, tier: str | None, groups: list[VerdictGroup], width: int
) -> Line:
    removed = sum(group.count for group in groups if group.removed)
    kept = sum(group.count for group in groups) - removed
    name = f"{BLOCKS[tier]} {tier} " if tier else "Learnt clauses "
    left = [Span(name, f"{tier or 'plain'} bold"), Span(_limits(event, tier), tier or "")]
    if event.policy == "coverage" and width >= 72:
        left.append(Span(f" · lifetime {scene.options.get(f'{tier}_lifetime', 0)}", "faint"))
    gone = "marked" if scene.options["shadow"] else "removed"
    return spread(left, [Span(f" {kept:,} kept, {removed:,} {gone}", "bold")], min(width, 84))


def _group_line(group: VerdictGroup, greatest: int, width: int) -> Line:
    fate = Span("  ✗ go  ", "alarm") if group.removed else Span("  ✓ stay", "good")
    line = [fate, Span(f" {group.count:>{len(f'{greatest:,}')},} {group.words:<27} ")]
    if (room := min(width, 84) - width_of(line)) > 2:
        blocks = bar(group.count, greatest, room, BLOCKS[group.tier or "core"])
        line.append(Span(blocks, group.tier or "accent"))
    return line


def _verdict_line(scene: Scene, verdict: Verdict, reasons: dict[str, str], width: int) -> Line:
    words = explain_verdict(verdict, scene.options).partition(" ")[2]
    if width < ROOM_FOR_SENTENCES:
        words = f"{'✗' if verdict.removed else '✓'} {reasons[verdict.why]}"
    return [
        clause_label(verdict.clause),
        Span(f" {verdict.tier or 'learnt':<7} LBD {verdict.lbd:<2} ", verdict.tier or ""),
        Span(scene.notation.text(words), "alarm" if verdict.removed else ""),
    ]


def _outlook(scene: Scene, width: int) -> list[Line]:
    counts, moment = scene.statistics, scene.moment
    if scene.options["reduction"] == "none":
        return paragraph("This run never reduces its learnt clauses.", width, "faint")
    sizes = {tier: len(moment.clauses(learnt=True, tier=tier)) for tier in BLOCKS}
    lines = paragraph(
        f"The database holds {counted(counts.learnt_clauses, 'learnt clause')}.", width
    )
    if any(sizes.values()):
        rows = [
            [
                Span(tier, f"{tier} bold"),
                Span(f"{size:,}"),
                Span(bar(size, max(sizes.values()), width - 22, BLOCKS[tier]), tier),
            ]
            for tier, size in sizes.items()
        ]
        lines += [[], *table(rows, left=(0, 2))]
    lines.append([])
    if counts.next_reduction is not None:
        lines += paragraph(f"A reduction is due at conflict {counts.next_reduction:,}.", width)
    lines.append([Span("r  go to the next", "accent", Target("action", "next('reduction')"))])
    if counts.reductions:
        back = Target("action", "previous('reduction')")
        lines.append([Span(f"R  go back to reduction {counts.reductions:,}", "accent", back)])
    return lines
