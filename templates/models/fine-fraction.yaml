title: PM2.5 as a share of fugitive PM10
inputs:
  - {name: source_type, label: Source type, choices: fine_ratios, required: true}
  - {name: dust, label: PM10 dust before control, unit: ton/yr, required: true}
  - {name: nondust, label: PM10 that is not dust, unit: ton/yr}
  - {name: control_percent, label: Control efficiency, unit: "%", range: 0 to 100,
     headings: [control, efficiency, control eff, dust control efficiency, CE,
                reduction, emission reduction, watering efficiency, watering control, abatement efficiency, suppression efficiency]}
calculations:
  - {name: uncontrolled_share, label: Share that passes the control, formula: 1 - N(control_percent) / hundred_percent, unit: "-"}
  - {name: dust_tpy, label: PM10 dust after control, formula: dust * uncontrolled_share, unit: ton/yr}
  - {name: pm10_tpy, label: PM10, formula: dust_tpy + N(nondust), unit: ton/yr, result: true}
  - name: ratio_previous
    label: Previous ratio
    formula: INDEX(fine_ratios[previous], MATCH(source_type, fine_ratios[key], 0))
    unit: "-"
    format: plain
    source: WRAP report, Table 1
    note: Open-area wind erosion has no previous ratio.
  - name: ratio_proposed
    label: Proposed ratio
    formula: INDEX(fine_ratios[proposed], MATCH(source_type, fine_ratios[key], 0))
    unit: "-"
    format: plain
    source: WRAP report, Table 1
  - {name: pm25_previous_tpy, label: "PM2.5, previous ratio", formula: dust_tpy * ratio_previous + N(nondust) * nondust_ratio, unit: ton/yr,
     folded: false, width: narrow}
  - {name: pm25_proposed_tpy, label: "PM2.5, proposed ratio", formula: dust_tpy * ratio_proposed + N(nondust) * nondust_ratio, unit: ton/yr,
     folded: false, width: narrow}
  - name: change_percent
    label: Change from previous to proposed
    when: pm25_previous_tpy > 0
    formula: ROUND((pm25_proposed_tpy / pm25_previous_tpy - 1) * hundred_percent, 9)
    unit: "%"
    format: signed
    folded: false
    width: narrow
  - name: pm25_tpy
    label: PM2.5
    when: OR(ratio_set = "proposed", ISNUMBER(ratio_previous))
    formula: IF(ratio_set = "proposed", pm25_proposed_tpy, pm25_previous_tpy)
    unit: ton/yr
    result: true
  - {name: coarse_tpy, label: "Coarse, 2.5 to 10 um", formula: pm10_tpy - pm25_tpy, unit: ton/yr, result: true}
checks:
  - name: control_check
    label: The source is uncontrolled
    fail_when: N(control_percent) > 0
    message: the ratios come from uncontrolled dust, and PM2.5 may be a larger share after control.
    source: WRAP report, Results
  - name: ratio_check
    label: The chosen set has a ratio
    fail_when: AND(ratio_set = "previous", NOT(ISNUMBER(ratio_previous)))
    message: this source type has no previous ratio, so the report gives it no PM2.5.
