"""How sure a result is, and what it depends on: sweeps over cases, draws from ranges, and sensitivity."""
