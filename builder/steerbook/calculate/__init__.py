"""Computing formulas. The engine is formualizer, and only engine.py runs it."""
