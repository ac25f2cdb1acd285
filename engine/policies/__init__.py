"""The choices that a CDCL solver is free to make: decisions, phases, restarts, reduction."""
