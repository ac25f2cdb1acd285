"""A restart policy. Run it with: satscope step pigeonhole --plugin restart.py"""

from satscope.engine import Learn, Moment, RestartPolicy


class Impatient(RestartPolicy):
    """Restart after some conflicts in a row without a glue clause, and wait longer next time."""

    def __init__(self) -> None:
        # All memory is kept in `self`, so that going back in the app restores it.
        self.patience = 4
        self.without_glue = 0

    def on_learn(self, event: Learn) -> None:
        self.without_glue = 0 if event.lbd <= 2 else self.without_glue + 1

    def should_restart(self, moment: Moment) -> bool:
        if self.without_glue < self.patience:
            return False
        self.without_glue = 0
        self.patience += 1  # ever longer runs make sure that the search ends
        return True
