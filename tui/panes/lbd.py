"""Learnt and used LBDs side by side, with the share of uses that each LBD and those below cover."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from satscope.tui.look.lines import BLOCKS, Line, Span, bar, padded, rounded
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene


class LbdPane(Pane):
    TITLE = "LBD distributions"
    LIVE = True

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        counts, options = scene.statistics, scene.options
        learnt, used = counts.learnt_lbds, counts.used_lbds
        if not learnt:
            learns = options["algorithm"] == "cdcl"
            return self.notice(
                "No clause has been learnt yet." if learns else "This algorithm learns no clauses."
            )
        tiers = tier_ranges(min({*learnt, *used}), max({*learnt, *used}), scene)
        rows = binned(tiers, height - 1 - 2 * bool(used))
        totals = [(_total(learnt, lbds), _total(used, lbds)) for _, lbds in rows]
        greatest = [max(column) for column in zip(*totals, strict=True)]
        label_width = max(3, *(len(lbd_range(lbds)) for _, lbds in rows))
        column = max((width - label_width - 7) // 2, 7)
        title = f"{'LBD':>{label_width}} {'learnt':<{column}}{'used':<{column}} cover"
        lines: list[Line] = [[Span(title, "faint")]]
        covered, uses = 0, sum(used.values())
        for tier in BLOCKS:
            for (its_tier, lbds), pair in zip(rows, totals, strict=True):
                if its_tier != tier:
                    continue
                covered += pair[1]
                line = [Span(f"{lbd_range(lbds):>{label_width}} ", tier)]
                for count, most in zip(pair, greatest, strict=True):
                    blocks = bar(count, most, column - 7, BLOCKS[tier])
                    number = Span(" " * bool(blocks) + rounded(count), "" if count else "faint")
                    line += padded([Span(blocks, tier), number], column)
                lines.append([*line, Span(_share(covered, uses).rjust(6))])
            if used and tier != "other":
                lines.append(_threshold(scene, tier, width))
        footnote = "█ core ▓ support ░ other"
        if options["reduction"] != "coverage":
            footnote = "tiers as coverage would set them"
        return Page(lines, footnote=footnote if used else "no uses yet: all are support")


def tier_ranges(least: int, greatest: int, scene: Scene) -> dict[str, range]:
    core, support = scene.statistics.core_threshold, scene.statistics.support_threshold
    if core is None or support is None:
        return {"support": range(least, greatest + 1)}
    edges = [least, max(core + 1, least), max(support + 1, least), greatest + 1]
    return {tier: range(*edges[k : k + 2]) for k, tier in enumerate(BLOCKS)}


def binned(tiers: Mapping[str, range], rows: int) -> list[tuple[str, range]]:
    """Ranges of LBDs for about so many rows. None lies across a threshold."""
    tiers = {tier: lbds for tier, lbds in tiers.items() if lbds}
    weights = {"core": 5, "support": 4, "other": 2}
    shares = dict.fromkeys(tiers, 1)
    for _ in range(rows - len(tiers)):
        if crowded := [tier for tier in tiers if shares[tier] < len(tiers[tier])]:
            shares[min(crowded, key=lambda tier: shares[tier] / weights[tier])] += 1
    bins, size = [], 1
    for tier, lbds in tiers.items():
        # The long, thin tail of high LBDs goes into one last range.
        size = size if tier == "other" else -(-len(lbds) // shares[tier])
        edges = [*range(0, len(lbds), size)[: shares[tier]], len(lbds)]
        bins += [(tier, lbds[start:end]) for start, end in pairwise(edges)]
    return bins


def lbd_range(lbds: range) -> str:
    return str(lbds[0]) if len(lbds) == 1 else f"{lbds[0]}–{lbds[-1]}"


def _total(histogram: Mapping[int, int], lbds: range) -> int:
    if len(lbds) < len(histogram):
        return sum(histogram.get(lbd, 0) for lbd in lbds)
    return sum(count for lbd, count in histogram.items() if lbd in lbds)


def _share(part: int, whole: int) -> str:
    """Rounded down, so that 79.96% does not seem to have reached 80%."""
    if not whole:
        return ""
    return "100%" if part == whole else f"{1000 * part // whole / 10:.1f}%"


def _threshold(scene: Scene, tier: str, width: int) -> Line:
    lbd = getattr(scene.statistics, f"{tier}_threshold")
    share = 100 * float(scene.options[f"{tier}_coverage"])
    return [Span(f" {tier}: LBD ≤ {lbd} covers {share:g}% ─".rjust(width, "─"), f"{tier} bold")]
