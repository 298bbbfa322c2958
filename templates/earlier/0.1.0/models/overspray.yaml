title: Overspray in automobile coating
inputs:
  - {name: amount, label: Chemical sprayed, unit: kg/site-day, required: true}
  - {name: TE, label: Transfer efficiency, default: [TEhvlp, TEconventional], note: HVLP is typical; conventional is the worst case.}
  - {name: capture, default: Fmist_capture}
  - {name: booth, label: Booth, choices: booth_removal, default: water wash}
  - name: removal
    label: Solids removed from the captured mist
    default: INDEX(booth_removal[efficiency], MATCH(booth, booth_removal[key], 0))
    unit: kg/kg
    range: 0 to 1
    source: ChemSTEER 3.2 defaults
calculations:
  - {name: result, label: "Overspray, to all media", formula: (1 - TE) * amount, unit: kg/site-day, source: ChemSTEER 3.2, result: true}
  - {name: air, label: To air, formula: result * (1 - capture), unit: kg/site-day, source: ChemSTEER 3.2}
  - {name: land, label: To land or incineration, formula: result * capture * removal, unit: kg/site-day, source: ChemSTEER 3.2}
  - {name: water, label: To water, formula: result * capture * (1 - removal), unit: kg/site-day, source: ChemSTEER 3.2}
