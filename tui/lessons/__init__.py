"""The screens of the lessons, and of "you are the solver"."""

from satscope.tui.lessons.menu import LessonMenu
from satscope.tui.lessons.page import open_lesson
from satscope.tui.lessons.referee import open_referee

__all__ = ["LessonMenu", "open_lesson", "open_referee"]
