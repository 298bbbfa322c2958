title: A liquid's open surface
inputs:
  - include: models/volatile
  - {name: diameter, label: Diameter of the opening or pool, unit: cm, range: above 0, required: true}
  - {name: air_speed, label: Air speed, unit: ft/min, range: above 0, required: true, source: ChemSTEER 3.2 defaults}
calculations:
  - {name: surface, label: Area of the surface, formula: PI() * diameter ^ 2 / 4, unit: cm2, source: ChemSTEER 3.2}
