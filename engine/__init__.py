"""The solver. The names in `__all__` are its public interface; docs/api.md describes them."""

from importlib import import_module
from typing import TYPE_CHECKING

from satscope.engine.control.breakpoint import BREAKPOINTS, Breakpoint
from satscope.engine.control.moment import Moment
from satscope.engine.control.solver import Solver
from satscope.engine.control.statistics import Statistics
from satscope.engine.control.views import Clause
from satscope.engine.errors import InputError, OptionError, PluginError, ReplayError, SatscopeError
from satscope.engine.events import (
    AddClause,
    Backjump,
    Conflict,
    Decision,
    Event,
    LbdUpdate,
    Learn,
    Minimisation,
    ModeSwitch,
    OptionsChange,
    Propagation,
    Reduction,
    Rephase,
    Resolution,
    Restart,
    RestartBlocked,
    Result,
    Simplification,
    SkippedDecision,
    Split,
    Start,
    Technique,
    WatchVisit,
)
from satscope.engine.formula import Formula
from satscope.engine.model import Model
from satscope.engine.native import is_compiled
from satscope.engine.options import OPTIONS, resolve_options
from satscope.engine.plugins import DecisionPolicy, ReductionPolicy, RestartPolicy, load_plugins
from satscope.engine.presets import PRESETS
from satscope.engine.reading import parse_formula, read_formula

if TYPE_CHECKING:
    from satscope.engine.timeline.reopening import load_walkthrough
    from satscope.engine.timeline.timeline import Position, Timeline
    from satscope.engine.timeline.walkthrough import save_walkthrough

__all__ = [
    "BREAKPOINTS",
    "OPTIONS",
    "PRESETS",
    "AddClause",
    "Backjump",
    "Breakpoint",
    "Clause",
    "Conflict",
    "Decision",
    "DecisionPolicy",
    "Event",
    "Formula",
    "InputError",
    "LbdUpdate",
    "Learn",
    "Minimisation",
    "ModeSwitch",
    "Model",
    "Moment",
    "OptionError",
    "OptionsChange",
    "PluginError",
    "Position",
    "Propagation",
    "Reduction",
    "ReductionPolicy",
    "Rephase",
    "ReplayError",
    "Resolution",
    "Restart",
    "RestartBlocked",
    "RestartPolicy",
    "Result",
    "SatscopeError",
    "Simplification",
    "SkippedDecision",
    "Solver",
    "Split",
    "Start",
    "Statistics",
    "Technique",
    "Timeline",
    "WatchVisit",
    "is_compiled",
    "load_plugins",
    "load_walkthrough",
    "parse_formula",
    "read_formula",
    "resolve_options",
    "save_walkthrough",
]

# Imported when first used, since a plain solve should start quickly.
_IN_TIMELINE = {
    "Position": "timeline",
    "Timeline": "timeline",
    "load_walkthrough": "reopening",
    "save_walkthrough": "walkthrough",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _IN_TIMELINE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.timeline.{_IN_TIMELINE[name]}"), name)
