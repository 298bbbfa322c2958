title: The kind of container that has this volume
inputs:
  - {name: gallons, label: Volume of a container, unit: gal/container, range: above 0, required: true}
calculations:
  - name: result
    label: Kind of container, by its volume
    type: text
    source: OECD 2015, Table B-1
    formula: >-
      IF(gallons < small_container_from, "bottle", IF(gallons < drum_from, "small container", IF(gallons < tote_from, "drum",
      IF(gallons < tank_truck_from, "tote", IF(gallons < rail_car_from, "tank truck", "rail car")))))
