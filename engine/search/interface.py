"""What Python code may call in the search kernel. All that this imports is compiled with it."""

from ..machine.vectors import Bytes, Ints, Longs
from ..policies.coverage import core_threshold, support_threshold
from ..policies.decisions import priority_of
from ..policies.tiers import tier_of
from .clauses import append_all, true_lbd
from .cone import trace_cone
from .loading import load
from .loop import search
from .queries import (
    best_variables,
    find_clause,
    first_unsatisfied,
    index_in,
    list_clauses,
    open_variables,
    resolved_literals,
    resolvent,
    user_literals,
    user_model,
)
from .state import State
from .variables import find_variable

__all__ = [
    "Bytes",
    "Ints",
    "Longs",
    "State",
    "append_all",
    "best_variables",
    "core_threshold",
    "find_clause",
    "find_variable",
    "first_unsatisfied",
    "index_in",
    "list_clauses",
    "load",
    "open_variables",
    "priority_of",
    "resolved_literals",
    "resolvent",
    "search",
    "support_threshold",
    "tier_of",
    "trace_cone",
    "true_lbd",
    "user_literals",
    "user_model",
]
