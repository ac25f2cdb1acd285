"""The `satscope` command. It has no Python interface: programs use `satscope.engine`."""

__all__: list[str] = []
