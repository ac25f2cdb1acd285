"""The shape of the tables in which the kernel keeps a run's history."""

from typing import Final

MOST_ROWS: Final[int] = 512
SAMPLE_WIDTH: Final[int] = 8
MOST_MOVES: Final[int] = 512
MOVE_WIDTH: Final[int] = 4
