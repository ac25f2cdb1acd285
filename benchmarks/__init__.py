"""Measurements, each beside a peer in the same run. Start one as `python -m benchmarks.NAME`."""
