"""Plots: as lines of text for the terminal, and as files through matplotlib."""
