subject: An example quarry
known_sources:
  - {name: Plant expansion, source_type: construction, pm10_known_tpy: 4}
  - {name: Stripped overburden, source_type: open-area wind erosion, pm10_known_tpy: 2.5}
drops:
  - {name: Stacker, tons_per_year: 400000, wind_mph: 8, moisture_percent: 0.9}
unpaved_roads:
  - {name: Haul road, miles_per_year: 6000, silt_percent: 8.3, vehicle_tons: 40, wet_days: 45}
public_unpaved_roads:
  - {name: County lane, miles_per_year: 6000, silt_percent: 6, speed_mph: 25, moisture_percent: 0.6, wet_days: 45}
paved_roads:
  - {name: Entrance road, miles_per_year: 12000, silt_loading: 8.2, vehicle_tons: 25, wet_days: 45}
erosion_events:
  - {name: Fines pile, area_m2: 5000, fastest_mile: 18, threshold_velocity: 0.54, events_per_year: 12}
