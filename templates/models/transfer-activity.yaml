# models/container-transfer for the template's own material: reads form, volatile, MW, VP and X of the template that includes it.
title: Moving material out of containers or into them
calculations:
  - include: models/container-transfer
    with: {volatile: volatile, X: X}
