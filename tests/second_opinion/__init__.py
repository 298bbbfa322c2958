"""Each method again in plain Python, written from the documents and never from the templates or the master.

A module gives `expected(inputs)`, `random_inputs(rng)`, and `EDGES`: inputs on both sides of every threshold.
"""

from second_opinion import chemsteer, dust, fugitive, inventory, operation, particles, screens, textile

METHODS = {
    "dust-transfer": dust,
    "textile-dyes": textile,
    "aggregate-screening": screens,
    "particle-size": particles,
    "fugitive-dust": fugitive,
    "site-inventory": inventory,
    "chemsteer-models": chemsteer,
    "operation": operation,
}
