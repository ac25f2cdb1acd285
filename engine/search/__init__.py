"""The search: state, propagation, conflict analysis and the main loop. Start with loop.py."""
