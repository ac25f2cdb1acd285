"""Driving the search kernel from Python, and reading its state."""
