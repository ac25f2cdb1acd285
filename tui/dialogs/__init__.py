"""Small windows over a screen: ask for a line, a choice, a file or a formula."""
