"""Says in words what each event is, with its actual literals and figures."""

from satscope.explain.narration.brief import brief
from satscope.explain.narration.narrator import narrate
from satscope.explain.narration.reduction import VerdictGroup, explain_verdict, verdict_groups

__all__ = ["VerdictGroup", "brief", "explain_verdict", "narrate", "verdict_groups"]
