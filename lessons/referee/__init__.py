"""You are the solver: the student makes every move of CDCL, and a referee checks each."""
