title: Traffic on a road
inputs:
  - {name: name, label: Road, type: text,
     headings: [road name, description, road segment, segment, route, haul road, source, source name, emission source]}
  - {name: miles_per_year, label: Vehicle miles, unit: mile/yr, required: true,
     headings: [VMT, miles, distance, annual VMT, vehicle miles traveled, vehicle miles travelled, annual vehicle miles, annual miles, miles traveled, distance traveled, distance travelled]}
  - {name: wet_days, label: Wet days, unit: days/yr, range: 0 to 365, note: Days with at least 0.01 inch of rain. Empty means none.,
     headings: [rain days, rainy days, days of rain, days with rain, precipitation days, days with precipitation,
                days of precipitation, number of wet days, number of rain days, rain, precipitation, P, rainfall days,
                days 0.01 in, days with 0.01 inch of rain]}
calculations:
  - {name: pm10_uncontrolled_tpy, label: PM10 before control, formula: miles_per_year * pm10_lb_mile / lb_per_ton, unit: ton/yr}
