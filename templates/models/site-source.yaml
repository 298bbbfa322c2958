# The columns that site-inventory adds to each of its ten lists. The row must have tsp_lb_hr, pm10_lb_hr and estimated.
title: A source on the site
inputs:
  - {name: tsp, label: TSP, unit: lb/yr, required: true}
  - {name: pm10, label: PM10, unit: lb/yr, required: true}
  - {name: pm25, label: PM2.5, unit: lb/yr, required: true}
  - {name: order, label: Number of the list, unit: "-", required: true}
  - {name: rock, label: Share of the dust that is from rock, unit: "-", required: true}
calculations:
  - include: models/inventory-source
    with: {order: order, tsp: tsp, pm10: pm10, pm25: pm25}
    amend:
      also_ahead:
        formula: COUNTIF(equipment[sort_key], ">" & sort_key) + COUNTIF(other_sources[sort_key], ">" & sort_key)
  - {name: rock_share, label: Share of the dust that is from rock, formula: rock, unit: "-"}
  - name: rock_lb_yr
    label: Rock dust that carries substances
    formula: rock_share * IF(substance_basis = "TSP", site_tsp_lb_yr, site_pm10_lb_yr)
    unit: lb/yr
  - name: rock_lb_hr
    label: Rock dust that carries substances, hourly
    when: OR(rock_share = 0, ISNUMBER(pm10_lb_hr))
    formula: rock_share * IF(substance_basis = "TSP", N(tsp_lb_hr), N(pm10_lb_hr))
    unit: lb/h
  - {name: site_row, label: Row of the list, formula: row_number, unit: "-", format: whole}
  - {name: site_name, label: "Name, or the row", type: text, formula: 'IF(TRIM(name) = "", "Row " & site_row, name)'}
