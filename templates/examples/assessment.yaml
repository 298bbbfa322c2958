subject: Example coalescing agent
chemical_use: Helps a waterborne coating to form its film
Qchem_yr: 945000
MW: 216
VP: 0.01
exposure_limit: 50
operations:
  - {name: Formulation, scenario: waterborne-formulation-volatile}
  - {name: Roll coating, after: Formulation, stage: use, share: 0.6, Nsites: 12, operating_days: 250}
activities:
  - {operation: Roll coating, activity: unloading totes}
  - {operation: Roll coating, activity: cleaning totes}
  - {operation: Roll coating, activity: roll coating}
  - {operation: Roll coating, activity: curing and drying}
parameters:
  - {operation: Formulation, activity: cleaning drums, parameter: LF, value: 0.006, basis: The drums are poured and not pumped.}
  - {operation: Roll coating, activity: roll coating, parameter: LF, value: 0.02, worst: 0.1, basis: Waste records of three customers.}
  - {operation: Roll coating, activity: curing and drying, parameter: LF, value: 0.8, basis: Weight loss of a test panel.}
splits:
  - {operation: Roll coating, activity: curing and drying, medium: destroyed, percent: 95, basis: Stack test of the oxidiser.}
  - {operation: Roll coating, activity: curing and drying, medium: air, percent: 5, basis: Stack test of the oxidiser.}
