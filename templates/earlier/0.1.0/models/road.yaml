title: Traffic on a road
inputs:
  - {name: name, label: Road, type: text}
  - {name: miles_per_year, label: Vehicle miles, unit: mile/yr, required: true}
  - {name: wet_days, label: Wet days, unit: days/yr, range: 0 to 365, note: Days with at least 0.01 inch of rain. Empty means none.}
calculations:
  - {name: pm10_uncontrolled_tpy, label: PM10 before control, formula: miles_per_year * pm10_lb_mile / lb_per_ton, unit: ton/yr}
