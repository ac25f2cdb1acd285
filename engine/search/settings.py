"""The options table. The command line, the settings screen and the manual are made from it."""

from satscope.engine.declaration import option

from ..machine.primitives import Record
from .choices import (
    Algorithm,
    Heuristic,
    Learning,
    Measure,
    Minimise,
    Mode,
    Phase,
    Protection,
    Reductions,
    Restarts,
    Trigger,
)


class Settings(Record):
    algorithm: int = option(
        "search", Algorithm.CDCL, "no propagation, propagation, or learning too"
    )
    pure_literals: bool = option("search", False, "DPLL sets pure literals before it branches")
    chronological: bool = option("search", False, "undo one level in place of a long backjump")
    chronological_distance: int = option("search", 100, "a backjump over more levels is long")
    splitting: bool = option("search", False, "split the problem recursively, as abcdSAT does")
    split_conflicts: int = option("search", 500, "conflicts at a node before it is split", 1)
    split_depth: int = option("search", 10, "depth of the nodes that are not split", 1, 100)
    seed: int = option("search", 0, "seed of every random choice", 0, 2**31 - 1)

    learning: int = option("learning", Learning.FIRST_UIP, "the cut that gives the learnt clause")
    minimise: int = option("learning", Minimise.RECURSIVE, "drop literals that the others imply")
    update_lbd: bool = option("learning", True, "lower a clause's LBD when analysis uses it")
    lbd_measure: int = option(
        "learning", Measure.PLAIN, "pseudo counts the propagated literal as a block of its own"
    )

    decision: int = option("decisions", Heuristic.EVSIDS, "how the next variable is chosen")
    score_decay: float = option("decisions", 0.95, "EVSIDS: decay at each conflict", 0.5, 1.0)
    vsids_interval: int = option("decisions", 256, "VSIDS: conflicts between divisions", 1)
    vsids_divisor: float = option("decisions", 2.0, "VSIDS: what scores are divided by", 1.0, 100.0)
    random_decisions: float = option("decisions", 0.0, "share of random variables", 0.0, 1.0)
    second_bump: bool = option(
        "decisions", False, "EVSIDS: bump again what a clause of smaller LBD propagated"
    )
    bump_reasons: bool = option(
        "decisions", False, "EVSIDS: also bump the reasons of the learnt clause's literals"
    )

    phase: int = option(
        "phases", Phase.SAVED, "a decision's sign; forced also overrules VSIDS and occurrences"
    )
    initial_phase: bool = option("phases", False, "the sign until another is saved")
    rephase: bool = option("phases", False, "reset saved phases: best, original, best, inverted")
    walk: bool = option("phases", False, "also rephase by local search, after each best")
    rephase_interval: int = option("phases", 1000, "conflicts before rephasing x, over x", 1)
    mode: int = option(
        "phases", Mode.FOCUSED, "stable mode decides by EVSIDS and restarts rarely, by Luby"
    )
    mode_interval: int = option("phases", 1000, "conflicts in the first focused period", 1)
    stable_restart_interval: int = option("phases", 1024, "Luby's unit in stable mode", 1)

    restart: int = option("restarts", Restarts.GLUCOSE, "when the search starts again")
    restart_interval: int = option(
        "restarts", 100, "Luby's unit; the first geometric, or least moving-average, interval", 1
    )
    restart_growth: float = option("restarts", 1.5, "geometric: growth of the interval", 1.0, 100.0)
    restart_window: int = option("restarts", 50, "Glucose: conflicts that are recent", 1, 10**6)
    restart_factor: float = option(
        "restarts", 0.8, "restart when this times the recent average exceeds the overall", 0.0, 10.0
    )
    restart_level_factor: float = option(
        "restarts", 1.0, "GlueMiniSat: the same for decision levels", 0.0, 10.0
    )
    fast_average: int = option("restarts", 33, "conflicts that the fast LBD average spans", 1)
    slow_average: int = option("restarts", 100000, "conflicts that the slow LBD average spans", 1)
    blocking: bool = option("restarts", True, "Glucose: put off a restart when the trail is long")
    blocking_window: int = option("restarts", 5000, "conflicts in the trail's average", 1, 10**6)
    blocking_factor: float = option("restarts", 1.4, "long is this times the average", 0.0, 10.0)
    blocking_after: int = option("restarts", 10000, "conflicts before blocking starts")
    reuse_trail: bool = option("restarts", False, "keep decisions that would be made again")

    reduction: int = option("reduction", Reductions.GLUCOSE, "which learnt clauses are removed")
    reduce_trigger: int = option(
        "reduction",
        Trigger.CONFLICTS,
        "after the interval, at the size limit, or at the first restart after the interval",
    )
    reduce_first: int = option("reduction", 2000, "conflicts in the first interval", 1)
    reduce_increment: int = option("reduction", 300, "conflicts added to each next interval")
    size_limit: int = option("reduction", 0, "first size limit; 0 is a third of the formula")
    size_growth: float = option("reduction", 1.1, "growth of the size limit", 1.0, 100.0)
    reduce_fraction: float = option("reduction", 0.5, "the worse share, that goes", 0.0, 1.0)
    quickselect: bool = option("reduction", False, "find the worse share without sorting")
    quickselect_after: int = option("reduction", 0, "conflicts before quickselect takes over")
    at_least_one_use: bool = option(
        "reduction", False, "a clause's LBD counts as infinite until analysis has used it"
    )
    keep_better_half: bool = option("reduction", True, "Glucose BP: only the worse share can go")
    keep_glue: bool = option("reduction", True, "Glucose E1: glue clauses stay")
    glue_lbd: int = option("reduction", 2, "greatest LBD of a glue clause", 1)
    keep_recent: int = option(
        "reduction", Protection.USED, "Glucose E2: what keeps a clause for one more interval"
    )
    recent_lbd: int = option("reduction", 30, "greatest LBD that E2 keeps", 1)
    core_coverage: float = option("reduction", 0.8, "share of uses that core covers", 0.0, 1.0)
    support_coverage: float = option("reduction", 0.99, "the same, with support", 0.0, 1.0)
    core_lifetime: int = option("reduction", 10, "idle intervals that end a core clause")
    support_lifetime: int = option("reduction", 1, "idle intervals that end a support clause")
    maple_core_lbd: int = option("reduction", 3, "Maple: greatest LBD kept for good", 1)
    maple_support_lbd: int = option("reduction", 6, "Maple: greatest LBD kept while in use", 1)
    maple_patience: int = option("reduction", 30000, "Maple: conflicts until it is out of use", 1)
    spread_low: float = option(
        "reduction", 2.0, "Lingeling: a smaller deviation of LBDs selects activity", 0.0, 1000.0
    )
    spread_high: float = option("reduction", 10.0, "Lingeling: so does a greater", 0.0, 1000.0)
    second_stage: int = option("reduction", 2000000, "abcdSAT: conflicts until core takes LBD 5")
    demotions: int = option("reduction", 5000, "abcdSAT: core clauses made local at a reduction")
    shadow: bool = option("reduction", False, "only mark clauses as removed, to count later uses")

    tautologies: bool = option("simplification", False, "remove clauses with both x and not x")
    units: bool = option("simplification", False, "remove what level 0 satisfies or falsifies")
    pure: bool = option("simplification", False, "remove the clauses of pure literals")
    subsume: bool = option("simplification", False, "remove clauses that contain another")
    strengthen: bool = option("simplification", False, "self-subsuming resolution")
    blocked: bool = option("simplification", False, "remove blocked clauses")
    equivalences: bool = option("simplification", False, "substitute equivalent literals")
    eliminate: bool = option("simplification", False, "bounded variable elimination")
    eliminate_bound: int = option(
        "simplification", 16, "the most clauses that an elimination may in the end add", 0, 1000
    )
    add_variables: bool = option("simplification", False, "bounded variable addition")
    probe: bool = option("simplification", False, "failed-literal probing")
    hyper_binary: bool = option("simplification", False, "keep shortcuts that probing finds")
    vivify: bool = option("simplification", False, "shorten clauses by propagation")
    vivify_lbd: int = option("simplification", 6, "greatest LBD of a clause to vivify", 2)
    stamp: bool = option("simplification", False, "remove hidden tautologies and hidden literals")
    compact: bool = option("simplification", False, "pack the open variables together in memory")
    inprocess: bool = option("simplification", False, "simplify during the search, not only before")
    simplify_interval: int = option("simplification", 1000, "conflicts before round x, over x", 1)
    probe_effort: float = option("simplification", 0.05, "as a share of the search's", 0.0, 100.0)
    vivify_effort: float = option("simplification", 0.2, "as a share of the search's", 0.0, 100.0)
    add_effort: float = option("simplification", 0.2, "as a share of the search's", 0.0, 100.0)
    blocked_effort: float = option("simplification", 0.1, "as a share of the search's", 0.0, 100.0)
    eliminate_effort: float = option(
        "simplification", 0.3, "as a share of the search's", 0.0, 100.0
    )
    simplify_effort: float = option(
        "simplification", 0.1, "the same for each other one", 0.0, 100.0
    )
