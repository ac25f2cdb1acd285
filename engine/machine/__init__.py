"""What the kernels are built on: flat vectors, records, sorting and random numbers."""
