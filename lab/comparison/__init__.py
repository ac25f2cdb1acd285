"""Several solvers or settings over a set of instances."""
