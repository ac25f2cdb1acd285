"""The terminal app. docs/app.md describes it, and docs/keys.md lists its keys."""

from satscope.tui.launch import run_app

__all__ = ["run_app"]
