"""The marks as CSV that a spreadsheet opens rightly, and in which nothing can run."""

import csv
import io
import re
from collections.abc import Sequence

from satscope.engine.reading.text import printable
from satscope.lessons.exercises.marking.collection import Entry
from satscope.lessons.exercises.question import POINTS

# A spreadsheet set to another delimiter starts new cells inside ours, so those places count too.
_FORMULA_START = re.compile(r"(^|[,;])(?=[\s\"]*[-=+@－＝＋＠])")
_CELL_LIMIT = 32000  # Excel's is a little more


def harmless(text: str) -> str:
    """The text on one line, with an apostrophe before whatever could start a formula."""
    return _FORMULA_START.sub(r"\1'", printable(text))[:_CELL_LIMIT]


def marks_csv(entries: Sequence[Entry], delimiter: str) -> str:
    sheets = [entry.sheet for entry in entries if entry.sheet]
    labels = list(dict.fromkeys(label for sheet in sheets for label in sheet.labelled()))
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter)
    # Unlike "ID" first, which Excel takes for another format; "Q1a", as "1a" can pass for a time.
    parts = [f"Q{label}" for label in labels]
    writer.writerow(
        ["Name", "ID", "Sheet", "Status", "Total", "Out of", *parts, "File", "Note", "Feedback"]
    )
    for entry in entries:
        sheet, script = entry.sheet, entry.script
        points = script.points if script else {}
        row = [
            *((sheet.student.name, sheet.student.id, sheet.code) if sheet else ("", "", "")),
            entry.status,
            sum(points.values()) if script else "",
            POINTS * len(sheet.labelled()) if sheet else "",
            *(points.get(label, "") for label in labels),
            entry.file,
            entry.note,
            " ".join(script.feedback if script else ()),
        ]
        writer.writerow([harmless(str(cell)) for cell in row])
    return "\ufeff" + output.getvalue()  # without the mark, Excel garbles accents
