"""Exercise sheets, their worked solutions, and marking. `satscope exercise` is their interface."""

__all__: list[str] = []
