"""One module for each command, with `configure(parser)` and `run(arguments) -> int`.

A module is imported only when its command is used. It imports what is slow inside `run`.
"""

COMMANDS = {
    "step": "step through a formula or a saved walkthrough in the app",
    "solve": "solve a formula at full speed",
    "trace": "print every event of a run",
    "export": "write a conflict's graph, or the trace as a table",
    "simplify": "write a simplified, equisatisfiable formula",
    "lesson": "take a lesson, or check a lesson file",
    "exercise": "make exercise sheets, and mark answers",
    "compare": "compare presets on a folder of formulas",
    "study": "measure how learnt clauses are used",
    "examples": "list the example formulas",
    "lessons": "list the lessons",
    "presets": "list the presets",
    "options": "list the options that --set can change",
    "completion": "print a completion script for a shell",
}
