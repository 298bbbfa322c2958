"""The parts of the benchmark. Each has a `run(folder)` that prints its figures."""
