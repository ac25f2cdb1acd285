"""Turns the hot modules of the engine into C extensions. Used by setup.py; not installed."""
