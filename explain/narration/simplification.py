"""Words for the simplification techniques and their steps: before, after and why."""

from collections.abc import Sequence

from satscope.engine import Moment, events
from satscope.explain.narration.phrases import quoted_clause, sentences, these_are
from satscope.explain.notation import Notation, counted, figure

# For each technique: its name, what a round looks for, and why one step is sound.
_TECHNIQUES = {
    "tautology": (
        "Tautologies",
        "clauses with a literal and its negation",
        "With both {first} and {negation} it is always true.",
    ),
    "units": (
        "Units",
        "clauses and literals that level 0 has settled",
        "{all_are} true at level 0, for good, so the clause is satisfied.",
    ),
    "pure": (
        "Pure literals",
        "variables that occur with one sign only",
        "{first} is pure: no clause left in the formula has {negation}, so it may be true.",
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
        "Variable {variable} is eliminated: resolvents on it take the place of its clauses.",
    ),
    "addition": (
        "Variable addition",
        "patterns that a new variable can say in fewer clauses",
        "Resolving on the new variable {variable} would give the old clauses back.",
    ),
    "probing": (
        "Failed-literal probing",
        "literals that propagate to a conflict",
        "Assuming {first} leads to a conflict by way of {because}, so {negation} holds.",
    ),
    "hyper_binary": (
        "Hyper-binary resolution",
        "implications that a binary clause could make at once",
        "By way of {because}, {first} alone implies {second}.",
    ),
    "vivification": (
        "Vivification",
        "clauses that propagation shows to be too long or needless",
        "With its literals assumed false one by one, {because} showed that the others imply it.",
    ),
    "stamping": (
        "Stamping",
        "implications hidden in chains of binary clauses",
        "{first} implies {second} by way of {because}, so the clause always holds.",
    ),
    "obsolete": (
        "Obsolete clauses",
        "learnt clauses with a variable that has been taken out",
        "Each is learnt, and has a variable that is no longer in the formula.",
    ),
    "compaction": (
        "Compaction",
        "variables that no longer need room in the solver's tables",
        "The {after} open variables, down from {before}, now lie together in the solver's "
        "tables. They keep their numbers.",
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

# Why the step is sound when it puts a clause in place of one, where that differs.
_REPLACEMENTS = {
    "units": "{all_are} true at level 0, for good, and false literals can go.",
    "subsumption": "The learnt clause is part of the other, so a copy of it is kept for good.",
    "vivification": "Assuming just the remaining literals false leads to a conflict by way of "
    "{because}.",
    "stamping": "{first} implies {second} by way of {because}, so {first} is not needed beside it.",
}
_SELF_REFUTING = "{first} implies its own negation by way of {because}, so it is false."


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
    if event.technique == "equivalence" and first == -second:
        justification = _SELF_REFUTING
    elif event.added:
        justification = _REPLACEMENTS.get(event.technique, justification)
    because = notation.numbers(event.because)
    if len(event.because) == 1:
        because = quoted_clause(event.because[0], moment, notation)
    why = justification.format(
        first=notation.literal(first),
        negation=notation.literal(-first),
        variable=notation.variable(first),
        second=notation.literal(second),
        because=because,
        resolvents=f"each resolvent on it, with {because}, is a tautology"
        if because
        else f"no clause left in the formula has {notation.literal(-first)}",
        all_are=these_are(event.literals, notation),
        **{name: figure(value) for name, value in event.figures.items()},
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
