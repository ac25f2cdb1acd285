"""Experiments over many runs, behind `satscope compare` and `satscope study`."""

__all__: list[str] = []
