"""Many cases at once: the plan's own cell formulas, turned from the engine's parse tree into NumPy expressions."""
