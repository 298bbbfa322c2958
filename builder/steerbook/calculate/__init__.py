"""Computing a plan: one case by the engine, or many at once as arrays."""
