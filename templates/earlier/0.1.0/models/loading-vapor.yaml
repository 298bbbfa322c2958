title: Vapour displaced when a container is filled (AP-42 loading model)
inputs:
  - include: models/volatile
  - {name: container, label: Container, choices: containers, default: drum}
  - name: gallons
    label: Volume of a container
    default: INDEX(containers[gallons], MATCH(container, containers[key], 0))
    unit: gal/container
    range: above 0
    source: ChemSTEER 3.2 defaults
  - name: rate
    label: Containers handled in an hour
    default: INDEX(containers[per_hour], MATCH(container, containers[key], 0))
    unit: containers/h
    range: above 0
    source: ChemSTEER 3.2 defaults
  - name: saturation
    label: Saturation factor
    default:
      - INDEX(containers[saturation_typical], MATCH(container, containers[key], 0))
      - INDEX(containers[saturation_worst], MATCH(container, containers[key], 0))
    unit: "-"
    range: 0 to 2
    source: ChemSTEER 3.2 defaults
calculations:
  - name: G
    label: Vapour generated
    formula: >-
      saturation * MW * (gallons * cm3_per_gal) * rate * X * (VP / torr_per_atm)
      / (seconds_per_hour * Tambient * gas_constant)
    unit: g/s
    source: ChemSTEER 3.2, AP-42 loading model
