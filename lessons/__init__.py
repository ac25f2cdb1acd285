"""Lessons that drive the solver, and the judging of students' answers. See docs/lessons.md."""

from satscope.lessons.library import catalogue, load_lesson
from satscope.lessons.script.model import Lesson

__all__ = ["Lesson", "catalogue", "load_lesson"]
