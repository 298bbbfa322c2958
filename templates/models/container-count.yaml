title: The containers that are emptied, and the days of their residue
inputs:
  - {name: gallons, label: Volume of a container, unit: gal/container, range: above 0, required: true}
  - {name: fraction, label: Fraction of chemical in the material, unit: kg/kg, range: above 0 to 1, required: true}
  - {name: density, label: Density of the material, unit: kg/L, range: above 0, required: true}
  - {name: daily, label: Daily use of the chemical, unit: kg/site-day, required: true}
  - {name: operating, label: Days of operation, unit: days/yr, required: true}
calculations:
  - {name: content, label: Chemical in one container, formula: gallons * cm3_per_gal / cm3_per_L * density * fraction, unit: kg/container}
  - {name: needed, label: Containers that a day uses, formula: daily / content, unit: containers/site-day}
  - name: count
    label: Containers on a day when any is finished
    formula: MAX(needed, one_container_per_day)
    unit: containers/site-day
    source: OECD 2015, Table B-2
    note: Not rounded, so that the amounts balance.
  - name: days
    label: Days on which a container is finished
    formula: operating * needed / count
    unit: days/yr
    source: OECD 2015, Table B-2
    note: Every day of operation, or one day for each container if there are fewer. Not rounded.
    corrected: The containers of a year are not rounded up.
  - {name: amount, label: Chemical in those containers, formula: count * content, unit: kg/site-day, source: "OECD 2015, Table B-2"}
