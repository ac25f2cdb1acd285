"""The catalogue: every example, with what it shows."""

from typing import NamedTuple


class Example(NamedTuple):
    """An entry of the catalogue. `load_formula(example.name)` gives its formula.

    `decisions` are suggested first decisions, which nothing applies unless asked. `usage` is
    empty for a fixed formula, and shows the arguments of a generator.
    """

    name: str
    description: str
    credit: str = ""
    decisions: tuple[int, ...] = ()
    usage: str = ""


# Each has a file of its name in formulas/.
_FORMULAS = (
    Example(
        "glueminisat-slides",
        "One conflict, from its implication graph to a glue clause",
        "Nabeshima, Iwanuma and Inoue, GlueMiniSat 2.2.5 slides",
        (2, 4),
    ),
    Example(
        "handbook",
        "The first UIP, and a backjump from level 3 to level 1",
        "Handbook of Satisfiability, chapter 4, as given in Ben-Ari's LearnSAT",
        (-21, -31, -1),
    ),
    Example(
        "kit",
        "Two decisions play no part in the conflict, and are jumped over",
        "KIT Practical SAT Solving 2024, lecture 4",
        (1, 2, 3, 4),
    ),
    Example("party", "Who comes to the party? A first formula, in words"),
    Example("units", "Unit propagation alone finds the model"),
    Example("contradiction", "All four clauses on two variables: a refutation in two conflicts"),
    Example("knights", "A puzzle of knights and knaves, typed with nested connectives"),
    Example("tseitin", "Tseitin's method gives each subformula a variable"),
    Example("pure-literals", "Pure literals alone satisfy every clause"),
    Example("thrashing", "Without learning, the same conflict is met again and again"),
    Example("first-uip", "The first UIP is not the decision"),
    Example("three-uips", "One conflict with three UIPs to choose from"),
    Example("backjump", "A backjump from level 4 to level 1"),
    Example("learnt-unit", "A learnt unit clause sends the search back to level 0"),
    Example("local-minimisation", "One reason shows that a learnt literal is redundant"),
    Example(
        "recursive-minimisation", "Only a chain of reasons shows that a learnt literal is redundant"
    ),
    Example("watches", "Watches move along a clause until it is unit"),
    Example("glue", "A long learnt clause with LBD 2, and a shorter one with LBD 3"),
    Example("tiers", "Five reductions, each with core, support and other clauses"),
    Example("core", "Five of eleven clauses form the unsatisfiable core"),
    Example("broken-timetable", "An encoding to debug: one mistyped clause makes it unsatisfiable"),
    Example("broken-queens", "An encoding to debug: missing clauses allow a wrong board"),
    Example("subsumption", "One clause subsumes another and strengthens a third"),
    Example("blocked", "A blocked clause, although no literal is pure"),
    Example("elimination", "Eliminating a gate's variable leaves fewer clauses"),
    Example("failed-literal", "Probing finds a failed literal"),
    Example("equivalences", "A cycle of implications makes three literals equivalent"),
)

# Each has a function of its name in generators/.
_GENERATORS = (
    Example(
        "pigeonhole",
        "More pigeons than holes: small, unsatisfiable and hard for resolution",
        usage="pigeonhole[:HOLES[:PIGEONS]]",
    ),
    Example("queens", "Queens on a chessboard, none attacking another", usage="queens[:SIZE]"),
    Example(
        "colouring",
        "Colour a map or a graph so that neighbours differ",
        usage="colouring[:COLOURS[:GRAPH]]",
    ),
    Example("sudoku", "A Sudoku of size 4 or 9, or one that you type", usage="sudoku[:PUZZLE]"),
    Example(
        "waerden",
        "Van der Waerden: colour numbers with no evenly spaced run in one colour",
        usage="waerden[:NUMBERS[:RED[:BLUE]]]",
    ),
    Example(
        "random",
        "Random k-SAT, by default at the ratio where it is hardest",
        usage="random[:VARIABLES[:CLAUSES[:WIDTH[:SEED]]]]",
    ),
    Example(
        "parity",
        "The same bits, added in two orders, cannot be both odd and even",
        usage="parity[:BITS[:SEED]]",
    ),
    Example(
        "adder",
        "A miter of two adder circuits: unsatisfiable unless one has a fault",
        usage="adder[:BITS[:FAULT]]",
    ),
)


def catalogue() -> tuple[Example, ...]:
    """Every example: the fixed formulas, and then the generators."""
    return _FORMULAS + _GENERATORS
