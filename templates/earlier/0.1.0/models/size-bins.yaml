title: Mass by particle size, before and after control
inputs:
  - {name: total, label: Uncontrolled particulate, unit: ton/yr, required: true}
  - {name: under_2_5, label: Share up to 2.5 um, unit: "%", range: 0 to 100, required: true}
  - {name: under_6, label: Share up to 6 um, unit: "%", range: 0 to 100, required: true}
  - {name: under_10, label: Share up to 10 um, unit: "%", range: 0 to 100, required: true}
  - {name: fine_passing, label: "Passing the controls, 0 to 2.5 um", unit: "-", range: 0 to 1, required: true}
  - {name: medium_passing, label: "Passing the controls, 2.5 to 6 um", unit: "-", range: 0 to 1, required: true}
  - {name: coarse_passing, label: "Passing the controls, 6 to 10 um", unit: "-", range: 0 to 1, required: true}
calculations:
  - {name: pm25_uncontrolled_tpy, label: PM2.5 before control, formula: total * under_2_5 / hundred_percent, unit: ton/yr, source: "AP-42, Figure B.2-1"}
  - {name: pm6_uncontrolled_tpy, label: PM6 before control, formula: total * under_6 / hundred_percent, unit: ton/yr, source: "AP-42, Figure B.2-1"}
  - {name: pm10_uncontrolled_tpy, label: PM10 before control, formula: total * under_10 / hundred_percent, unit: ton/yr, source: "AP-42, Figure B.2-1"}
  - {name: fine_before_tpy, label: 0 to 2.5 um before control, formula: pm25_uncontrolled_tpy, unit: ton/yr}
  - {name: medium_before_tpy, label: 2.5 to 6 um before control, formula: pm6_uncontrolled_tpy - pm25_uncontrolled_tpy, unit: ton/yr}
  - {name: coarse_before_tpy, label: 6 to 10 um before control, formula: pm10_uncontrolled_tpy - pm6_uncontrolled_tpy, unit: ton/yr}
  - {name: fine_after_tpy, label: 0 to 2.5 um after control, formula: fine_before_tpy * fine_passing, unit: ton/yr, source: "AP-42, section B.2.3"}
  - {name: medium_after_tpy, label: 2.5 to 6 um after control, formula: medium_before_tpy * medium_passing, unit: ton/yr, source: "AP-42, section B.2.3"}
  - {name: coarse_after_tpy, label: 6 to 10 um after control, formula: coarse_before_tpy * coarse_passing, unit: ton/yr, source: "AP-42, section B.2.3"}
  - {name: pm25_tpy, label: PM2.5, formula: fine_after_tpy, unit: ton/yr}
  - {name: pm6_tpy, label: PM6, formula: pm25_tpy + medium_after_tpy, unit: ton/yr}
  - {name: pm10_tpy, label: PM10, formula: pm6_tpy + coarse_after_tpy, unit: ton/yr}
