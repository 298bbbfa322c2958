title: A diameter inside a size range
inputs:
  - {name: at, label: "The category's share up to this diameter", unit: "%", required: true}
  - {name: start, label: Its share up to the start of the range, unit: "%", required: true}
  - {name: end, label: Its share up to the end of the range, unit: "%", required: true}
  - {name: along, label: How far along the range the diameter lies, unit: "-", required: true}
  - {name: below_before, label: Mass below the range before control, unit: ton/yr, required: true}
  - {name: range_before, label: Mass in the range before control, unit: ton/yr, required: true}
  - {name: below_after, label: Mass below the range after control, unit: ton/yr, required: true}
  - {name: range_after, label: Mass in the range after control, unit: ton/yr, required: true}
calculations:
  - name: part
    label: Part of its range
    formula: IFERROR((at - start) / (end - start), along)
    unit: "-"
    source: AP-42, Table B.2-2
    note: The category gives the shape within a range. With no category it is a straight line.
  - {name: uncontrolled_tpy, label: Before control, formula: below_before + range_before * part, unit: ton/yr}
  - {name: tpy, label: After control, formula: below_after + range_after * part, unit: ton/yr}
