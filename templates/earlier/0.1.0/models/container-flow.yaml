title: The containers of a day
inputs:
  - {name: container, label: Container, choices: containers, default: drum}
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: above 0 to 1, required: true}
  - {name: density, label: Density of the material, unit: kg/L, range: above 0, required: true}
  - {name: daily, label: Daily use of the chemical, unit: kg/site-day, required: true}
  - {name: operating, label: Days of operation, unit: days/yr, required: true}
  - name: gallons
    label: Volume of a container
    default: INDEX(containers[gallons], MATCH(container, containers[key], 0))
    unit: gal/container
    range: above 0
    source: OECD 2015, Table B-1
  - name: rate
    label: Containers handled in an hour
    default: INDEX(containers[per_hour], MATCH(container, containers[key], 0))
    unit: containers/h
    range: above 0
    source: ChemSTEER 3.2 defaults
calculations:
  - {name: content, label: Chemical in one container, formula: gallons * cm3_per_gal / cm3_per_L * density * fraction, unit: kg/container}
  - {name: needed, label: Containers that a day uses, formula: daily / content, unit: containers/site-day}
  - name: count
    label: Containers on a day of handling
    formula: MAX(needed, one_container_per_day)
    unit: containers/site-day
    source: OECD 2015, Table B-2
    note: Not rounded, so that the amounts balance.
  - name: days
    label: Days of handling
    formula: MAX(1, ROUNDUP(ROUND(operating * needed / count, 9), 0))
    unit: days/yr
    format: whole
    source: OECD 2015, Table B-2
    note: Every day of operation, or one day for each container if there are fewer.
  - {name: amount, label: Chemical in those containers, formula: count * content, unit: kg/site-day, source: "OECD 2015, Table B-2"}
  - {name: hours, label: Hours of handling, formula: count / rate, unit: h/day, source: ChemSTEER 3.2}
  - {name: place, label: They are handled, type: text, formula: "INDEX(containers[place], MATCH(container, containers[key], 0))", source: ChemSTEER 3.2 defaults}
checks:
  - name: hours_check
    label: The containers can be handled in a day
    fail_when: ROUND(hours, 9) > hours_per_day
    message: the containers take more than a day to handle. Choose a larger container or a higher rate
