"""The lesson file: what it consists of, and how it is read."""
