"""Colours, styled lines, and what may reach the terminal."""
