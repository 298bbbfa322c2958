title: The most that is handled in an hour
inputs:
  - {name: annual, label: Annual throughput, unit: ton/yr, required: true}
  - name: tons_per_hour
    label: Maximum hourly throughput
    unit: ton/h
    note: Needed only for hourly results.
    headings: [throughput, hourly throughput, max hourly throughput, maximum throughput, max throughput, peak throughput, hourly rate,
               max hourly rate, maximum hourly rate, hourly tonnage, rated capacity, capacity, feed rate, max rate, tph]
checks:
  - name: hourly_check
    label: The hourly rate can give the annual
    fail_when: tons_per_hour * hours_per_day * days_per_year < annual
    message: tons_per_hour is too low to reach the annual throughput.
