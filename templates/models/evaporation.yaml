title: Evaporation from an open surface, by either model
inputs:
  - {name: model, label: Vapour model, choices: [mass transfer, penetration], required: true}
  - include: models/volatile
  - {name: diameter, label: Diameter of the opening or pool, unit: cm, range: above 0, required: true}
  - {name: air_speed, label: Air speed, unit: ft/min, range: above 0, required: true}
calculations:
  - {include: models/penetration, as: indoor, when: model = "penetration", with: {MW: MW, VP: VP, X: X, diameter: diameter, air_speed: air_speed}}
  - {include: models/mass-transfer, as: outdoor, when: model = "mass transfer", with: {MW: MW, VP: VP, X: X, diameter: diameter, air_speed: air_speed}}
  - {name: G, label: Vapour generated, formula: N(indoor_G) + N(outdoor_G), unit: g/s}
