"""The stepper's commands. Each is a function of its screen, which is paused."""

from satscope.tui.menus import asking, bookmarks, breakpoints, files, forks, seeing

__all__ = ["asking", "bookmarks", "breakpoints", "files", "forks", "seeing"]
