# The columns that site-inventory adds to each of its lists. `order` is the list's number, from 0 to 9.
title: A source in the inventory
inputs:
  - {name: tsp, label: TSP, unit: lb/yr}
  - {name: pm10, label: PM10, unit: lb/yr, required: true}
  - {name: pm25, label: PM2.5, unit: lb/yr}
  - {name: order, label: Number of the list, unit: "-", required: true}
calculations:
  - {name: site_tsp_lb_yr, label: Inventory TSP, formula: tsp, unit: lb/yr}
  - {include: models/mass-units, as: site_tsp, label: TSP, with: {pounds: site_tsp_lb_yr}}
  - {name: site_pm10_lb_yr, label: Inventory PM10, formula: pm10, unit: lb/yr}
  - {include: models/mass-units, as: site_pm10, label: PM10, with: {pounds: site_pm10_lb_yr}}
  - {name: site_pm25_lb_yr, label: Inventory PM2.5, formula: pm25, unit: lb/yr}
  - {include: models/mass-units, as: site_pm25, label: PM2.5, with: {pounds: site_pm25_lb_yr}}
  - name: sort_key
    label: Key for ranking
    formula: (ROUND(ROUND(site_pm10_lb_yr, 9), 0) + 1) * 10 ^ 6 - order * 10 ^ 5 - row_number
    unit: "-"
    format: whole
    note: Whole pounds of PM10, then the list and the row, so that no two sources tie.
  - {name: also_ahead, label: Larger sources in further lists, formula: 0, unit: "-", format: whole}
  - name: roads_ahead
    label: Larger roads and piles
    unit: "-"
    format: whole
    formula: >-
      COUNTIF(unpaved_roads[sort_key], ">" & sort_key) + COUNTIF(public_unpaved_roads[sort_key], ">" & sort_key)
      + COUNTIF(paved_roads[sort_key], ">" & sort_key) + COUNTIF(erosion_events[sort_key], ">" & sort_key)
  - name: site_rank
    label: Rank on the site
    unit: "-"
    format: whole
    formula: >-
      1 + COUNTIF(screens[sort_key], ">" & sort_key) + COUNTIF(processes[sort_key], ">" & sort_key)
      + COUNTIF(known_sources[sort_key], ">" & sort_key) + COUNTIF(drops[sort_key], ">" & sort_key) + roads_ahead + also_ahead
