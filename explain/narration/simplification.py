"""Words for the simplification techniques and their steps: before, after and why."""

from collections.abc import Sequence

from satscope.engine import Moment, events
from satscope.explain.narration.phrases import quoted_clause, sentences
from satscope.explain.notation import Notation, counted, figure

# For each technique: its name, what a round looks for, and why one step is sound.
_TECHNIQUES = {
    "tautology": (
        "Tautologies",
        "clauses with a literal and its negation",
        "A clause with a literal and its negation is always true.",
    ),
    "units": (
        "Units",
        "clauses and literals that level 0 has settled",
        "Level 0 holds for good: satisfied clauses go, and so do false literals.",
    ),
    "pure": (
        "Pure literals",
        "variables that occur with one sign only",
        "{first} is pure: making it true can only help.",
    ),
    "subsumption": (
        "Subsumption",
        "clauses that contain a whole other clause",
        "It has every literal of {because}, so it says nothing more.",
    ),
    "strengthening": (
        "Self-subsuming resolution",
        "resolvents that are part of one of their parents",
        "Resolving with {because} takes out {first} and adds nothing.",
    ),
    "blocked": (
        "Blocked clauses",
        "clauses whose resolvents on one literal are all tautologies",
        "It is blocked on {first}: {resolvents}.",
    ),
    "equivalence": (
        "Equivalent literals",
        "cycles of binary clauses",
        "{first} and {second} imply each other, so {second} stands for both.",
    ),
    "elimination": (
        "Variable elimination",
        "variables whose clauses can give way to few resolvents",
        "Variable {variable} is eliminated: the resolvents on it take the place of its clauses.",
    ),
    "addition": (
        "Variable addition",
        "patterns that a new variable can say in fewer clauses",
        "Resolving on the new variable {variable} would give the old clauses back.",
    ),
    "probing": (
        "Failed-literal probing",
        "literals that propagate to a conflict",
        "Assuming {first} propagates to a conflict, so {negation} holds.",
    ),
    "hyper_binary": (
        "Hyper-binary resolution",
        "implications that a binary clause could make at once",
        "Propagating {first} alone implies {second}.",
    ),
    "vivification": (
        "Vivification",
        "clauses that propagation shows to be too long or needless",
        "Assuming its literals false, one by one, and propagating shows that.",
    ),
    "stamping": (
        "Stamping",
        "implications hidden in chains of binary clauses",
        "{first} implies {second} by way of {because}.",
    ),
    "congruence": (
        "Congruence closure",
        "gates with the same inputs",
        "{first} and {second} are outputs of equal gates, so they are equal.",
    ),
    "compaction": (
        "Compaction",
        "variables that no longer need room in the solver's tables",
        "The solver packs its tables{figures}. Your variables keep their numbers.",
    ),
    "restoration": (
        "Restoration",
        "removed clauses that a new clause or assumption needs",
        "A new clause or assumption needs what simplification had taken out.",
    ),
    "renaming": (
        "Renaming",
        "added variables whose numbers you now use",
        "The added variable {first} is now {second}, since you use its number.",
    ),
}


def technique(event: events.Technique, moment: Moment, notation: Notation) -> str:
    if event.technique == "done":
        counts = moment.statistics
        return (
            f"Simplification ends with {counted(counts.variables, 'variable')} and "
            f"{counted(counts.original_clauses, 'clause')}, not counting learnt ones."
        )
    name, quarry, _ = _TECHNIQUES[event.technique]
    return f"{name}: a round looks for {quarry}."


def simplification(event: events.Simplification, moment: Moment, notation: Notation) -> str:
    name, _, justification = _TECHNIQUES[event.technique]
    first, second, *_ = (*event.literals, 0, 0)
    because = notation.numbers(event.because)
    if len(event.because) == 1:
        because = quoted_clause(event.because[0], moment, notation)
    figures = ", ".join(f"{key} {figure(value)}" for key, value in event.figures.items())
    why = justification.format(
        first=notation.literal(first),
        negation=notation.literal(-first),
        variable=notation.variable(first),
        second=notation.literal(second),
        because=because,
        resolvents=f"each resolvent on it, with {because}, is a tautology"
        if because
        else f"no clause of the formula has {notation.literal(-first)}",
        figures=f" ({figures})" * bool(figures),
    )
    change = before_and_after(event, notation)
    return sentences(f"{name}: {change}." if change else f"{name}.", why)


def before_and_after(event: events.Simplification, notation: Notation) -> str:
    before, after = _clauses(event.removed, notation), _clauses(event.added, notation)
    if before and after:
        return f"replace {before} by {after}"
    return f"remove {before}" if before else f"add {after}" if after else ""


def _clauses(clauses: Sequence[events.NumberedClause], notation: Notation) -> str:
    if len(clauses) == 1:
        return notation.numbered(clauses[0].clause, clauses[0].literals)
    words = (f"({notation.numbered(one.clause, one.literals)})" for one in clauses)
    return notation.listed(words, len(clauses))
