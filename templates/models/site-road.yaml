# The columns that site-inventory adds to a list of roads.
title: A road on the site
inputs:
  - {name: order, label: Number of the list, unit: "-", required: true}
  - name: vmt_per_hour
    label: Vehicle miles in the busiest hour
    unit: mile/h
    note: Needed only for hourly results, which are for a dry day. This is traffic, not speed.
    headings: [hourly VMT, max hourly VMT, maximum hourly VMT, peak VMT, hourly vehicle miles, maximum hourly vehicle miles]
calculations:
  - include: models/site-fugitive
    with: {order: order, tsp_hourly: vmt_per_hour * dry_tsp_lb_mile, pm10_hourly: vmt_per_hour * dry_lb_mile}
checks:
  - name: hourly_check
    label: The hourly traffic can give the annual
    fail_when: vmt_per_hour * hours_per_day * days_per_year < miles_per_year
    message: vmt_per_hour is too low to reach miles_per_year.
