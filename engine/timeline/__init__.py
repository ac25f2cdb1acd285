"""Going back through a run, forking it, and saving it."""
