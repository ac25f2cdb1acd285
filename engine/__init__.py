"""The solver. The names in `__all__` are its public interface; docs/api.md describes them."""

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
from satscope.engine.timeline.timeline import Position, Timeline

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
    "parse_formula",
    "read_formula",
    "resolve_options",
]
