"""Writes sheets, solutions and answer templates."""
