# models/worker-exposure for the template's own material: reads form, volatile, MW, VP and X of the template that includes it.
title: A worker's exposure in one activity
calculations:
  - include: models/worker-exposure
    with: {volatile: volatile, X: X, air_speed: "INDEX(places[air_speed], MATCH(place, places[key], 0))"}
