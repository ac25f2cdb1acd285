"""Pre- and inprocessing, one technique a file. schedule.py runs them, steps.py reports them."""
