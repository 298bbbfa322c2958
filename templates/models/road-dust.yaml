# A road's factors for the year, from those for a dry day. It follows models/road, and models/fine-fraction follows it.
title: Dust from a road
inputs:
  - {name: rain_share, label: Share of the dry factor that rain leaves, unit: "-", required: true}
calculations:
  - {name: after_rain, label: Share left by the wet days, formula: rain_share, unit: "-", source: AP-42 sections 13.2.1 and 13.2.2}
  - {name: pm10_lb_mile, label: PM10 factor, formula: dry_lb_mile * after_rain, unit: lb/mile}
  - {name: tsp_lb_mile, label: TSP factor, formula: dry_tsp_lb_mile * after_rain, unit: lb/mile}
  - name: tsp_tpy
    label: TSP
    formula: miles_per_year * tsp_lb_mile / lb_per_ton * uncontrolled_share
    unit: ton/yr
    result: true
    corrected: Roads, piles, known sources and controlled processes had no TSP, and a site's total left them out.
