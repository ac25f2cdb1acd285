"""Reads the files that teachers and students bring: rosters and answers."""
