title: The containers of a day
inputs:
  - include: models/container-choice
  - include: models/container-count
    with: {gallons: gallons}
  - name: rate
    label: Containers handled in an hour
    default: INDEX(containers[per_hour], MATCH(handled_as, containers[key], 0))
    unit: containers/h
    range: above 0
    source: ChemSTEER 3.2 defaults
calculations:
  - {name: hours, label: Hours of handling, formula: count / rate, unit: h/day, source: ChemSTEER 3.2}
  - name: place
    label: They are handled
    type: text
    formula: INDEX(containers[place], MATCH(handled_as, containers[key], 0))
    source: ChemSTEER 3.2 defaults
    note: Trucks and rail cars are outdoors.
checks:
  - name: hours_check
    label: The containers can be handled in a day
    fail_when: ROUND(hours, 9) > hours_per_day
    message: the containers take more than a day to handle. Choose a larger container or a higher rate
