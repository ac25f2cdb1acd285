"""Figures: what a lesson's text may ask of the running solver."""
