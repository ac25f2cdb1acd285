"""Running solvers: each in a process with limits, here or on a cluster, and only once."""
