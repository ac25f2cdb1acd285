"""The parts of `satscope solve`."""
