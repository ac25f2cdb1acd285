"""Words for a reduction of the learnt clauses, and for its verdict on each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from satscope.engine import Moment, events
from satscope.explain.narration.phrases import sentences
from satscope.explain.notation import Notation, counted, figure

TIERS = ("core", "support", "other")

# For each verdict: a few words for a group of clauses, and the reason for one clause.
_VERDICTS = {
    "reason": ("reason on the trail", "it is the reason for a literal on the trail"),
    "binary": ("at most two literals", "it has only {size}"),
    "lemma": ("splitting lemma", "it records a refuted node of the splitting tree"),
    "glue": ("glue (E1)", "with LBD {lbd} it counts as glue (E1)"),
    "recent": ("lately {recently} (E2)", "it was {recently} since the last reduction (E2)"),
    "better_half": ("in the better share", "it is not in the worse {share}{among} by {measure}"),
    "within_lifetime": (
        "within its lifetime",
        "it has been idle for {idle}, and a {tier} clause's lifetime is {lifetime}",
    ),
    "kept_tier": ("tier is not reduced", "with LBD {lbd} it is {tier}, which is not reduced"),
    "not_drawn": ("not drawn", "it was not drawn in the lottery weighted by length"),
    "plugin_kept": ("kept by the plugin", "the plugin did not choose it"),
    "high_lbd": ("high LBD", "its LBD of {lbd} puts it in the worse {share}"),
    "never_analysed": (
        "never used in analysis",
        "no analysis has used it, so its LBD counts as infinite",
    ),
    "low_activity": (
        "low activity",
        "its activity of {activity} puts it in the worse {share}{among}",
    ),
    "long": ("long", "its {size} put it in the longer {share}"),
    "drawn": ("drawn at random", "it was drawn in a lottery weighted by its {size}"),
    "expired": (
        "idle for its lifetime",
        "it has been idle for {idle}, and a {tier} clause's lifetime is {lifetime}",
    ),
    "other_tier": ("above the support threshold", "{beyond} above the support threshold"),
    "unprotected": ("no exception applies", "with BP off, all go that no exception keeps"),
    "plugin_removed": ("chosen by the plugin", "the plugin chose it"),
}
_RULES = {
    "length": "The longer {share} goes, unless protected.",
    "random": "Clauses are drawn at random, the longer the likelier.",
    "activity": "The less active {share} goes, unless protected.",
    "glucose": "The {share} with the higher LBDs goes, unless protected.",
    "maple": "Core and support stay; the less active {share} of the rest goes, unless protected.",
    "abcdsat": "Core stays; the less active {share} of the local clauses goes, unless protected.",
    "plugin": "The plugin chose them.",
}


@dataclass(frozen=True)
class VerdictGroup:
    """`count` clauses of a tier (None if the policy has no tiers) that met the same fate."""

    tier: str | None
    removed: bool
    count: int
    why: str
    words: str


def verdict_groups(event: events.Reduction, options: Mapping[str, Any]) -> list[VerdictGroup]:
    """A reduction's verdicts by tier: those kept, then those removed, the commonest first."""
    counts = Counter((verdict.tier, verdict.removed, verdict.why) for verdict in event.verdicts)
    groups = [
        VerdictGroup(tier, removed, count, why, _VERDICTS[why][0].format_map(_terms(options)))
        for (tier, removed, why), count in counts.most_common()
    ]
    return sorted(groups, key=lambda group: (TIERS.index(group.tier or "core"), group.removed))


def explain_verdict(verdict: events.Verdict, options: Mapping[str, Any]) -> str:
    """Why a reduction kept or removed one clause. `options` are those of that moment."""
    beyond = f"its LBD of {verdict.lbd} is"
    if options["at_least_one_use"]:
        beyond = f"its LBD ({verdict.lbd}, or infinite until an analysis has used it) is"
    why = _VERDICTS[verdict.why][1].format(
        **_terms(options),
        among=" of its tier" * bool(verdict.tier),
        lbd=verdict.lbd,
        size=counted(verdict.size, "literal"),
        idle=counted(verdict.idle, "interval"),
        activity=figure(verdict.activity),
        tier=verdict.tier,
        lifetime=options.get(f"{verdict.tier}_lifetime"),
        beyond=beyond,
    )
    fate = "stays" if not verdict.removed else "would go" if options["shadow"] else "goes"
    return f"c{verdict.clause} {fate}: {why}."


def _terms(options: Mapping[str, Any]) -> dict[str, str]:
    fraction = options["reduce_fraction"]
    measures = {"glucose": "LBD", "length": "length", "lingeling": "the measure in force"}
    return {
        "share": "half" if fraction == 0.5 else _percent(fraction),
        "recently": "used" if options["keep_recent"] == "used" else "improved",
        "measure": measures.get(options["reduction"], "activity"),
    }


def _percent(share: float) -> str:
    return f"{figure(round(100 * share, 6))}%"


def reduction(event: events.Reduction, moment: Moment, notation: Notation) -> str:
    options = moment.options
    if event.trigger == "user":
        when = "as you asked"
    elif event.trigger == "size":
        when = f"at the size limit of {figure(event.figures['limit'])}"
    else:
        when = "at the first restart" if event.trigger == "restarts" else "due"
        when += f" after {counted(event.figures['interval'], 'conflict')}"
    demoted = event.figures.get("demoted", 0)
    gone = sum(verdict.removed for verdict in event.verdicts)
    return sentences(
        f"Reduction {event.number:,}, {when}, {'only marks' if options['shadow'] else 'removes'} "
        f"{gone:,} of {counted(len(event.verdicts), 'learnt clause')}.",
        _coverage(event, options) if event.policy == "coverage" else _rule(event, options),
        "Quickselect found them without sorting." if "quickselect" in event.figures else "",
        f"It makes {counted(demoted, 'core clause')} local." if demoted else "",
    )


def _coverage(event: events.Reduction, options: Mapping[str, Any]) -> str:
    assert event.thresholds and event.tiers
    if not event.usage:
        return "No learnt clause has been used yet, so all are support."
    kept = ", ".join(
        f"{tier} {counts['kept']:,}/{counts['kept'] + counts['removed']:,}"
        for tier, counts in event.tiers.items()
    )
    return (
        f"LBD ≤ {event.thresholds['core']} (core) covers {_percent(options['core_coverage'])} of "
        f"uses, LBD ≤ {event.thresholds['support']} (support) "
        f"{_percent(options['support_coverage'])}. Kept: {kept}."
    )


def _rule(event: events.Reduction, options: Mapping[str, Any]) -> str:
    policy, lead = event.policy, ""
    if policy == "lingeling":
        spread = event.figures["spread"]
        usual = options["spread_low"] <= spread <= options["spread_high"]
        policy = "glucose" if usual else "activity"
        lead = f"LBDs deviate by {figure(spread)}, so they are {'' if usual else 'not '}trusted."
    if policy == "glucose" and not options["keep_better_half"]:
        return sentences(lead, "With BP off, all go that are not protected.")
    return sentences(lead, _RULES[policy].format_map(_terms(options)))
