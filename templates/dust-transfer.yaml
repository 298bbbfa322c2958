title: Dust from transferring solid powders
version: 2
description: Dust generated, captured, removed and emitted when a powder is poured, by EPA's generic model.
documents:
  - US EPA, Generic Model to Estimate Dust Releases from Transfer/Unloading/Loading Operations of Solid Powders.
headline: [dust_generated, dust_emitted, dust_emitted_annual]

sections:
  - title: The transfer
    inputs:
      - {name: Qchem_transferred, label: Chemical transferred, unit: kg/site-day, required: true, source: "EPA dust transfer model, eq. 1", headings: [throughput, daily amount]}
      - {name: release_days, label: Days of release, unit: days/yr, range: "1 to 366, whole", note: Needed only for annual totals., headings: [days, days per year]}
      - {name: Nsites, label: Number of sites, unit: sites, range: "1 or more, whole", default: 1, override: false, headings: [sites]}

  - title: Dust, capture and control
    calculations:
      - include: models/dust
        with: {amount: Qchem_transferred}
        amend:
          Fdust_generation: {note: "The text gives Table 1's mean as 0.4 %. The default does not depend on it."}
          generated: {name: dust_generated}
          captured: {name: dust_captured}
          removed: {name: dust_removed}
          emitted: {name: dust_emitted}
          removed_medium: {name: dust_removed_medium}
          emitted_medium: {name: dust_emitted_medium}
      - {include: models/dust-credit, with: {Fdust_capture: Fdust_capture, Fdust_control: Fdust_control}}

  - title: Annual totals
    calculations:
      - {include: models/annual, as: dust_generated, label: Generated, with: {daily: dust_generated, days: release_days, sites: Nsites}}
      - {include: models/annual, as: dust_captured, label: Captured, with: {daily: dust_captured, days: release_days, sites: Nsites}}
      - {include: models/annual, as: dust_removed, label: Removed, with: {daily: dust_removed, days: release_days, sites: Nsites}}
      - {include: models/annual, as: dust_emitted, label: Emitted, with: {daily: dust_emitted, days: release_days, sites: Nsites}}

  - title: Does the model apply?
    inputs:
      - name: material
        label: What is transferred?
        choices: [powder, granules, pellets or flakes, sheets, wax, wet cake or slurry]
        default: powder
        source: EPA dust transfer model, Scope
      - {name: friable, label: "If no powder, does it break up into dust?", choices: ["no", "yes"], default: "no", source: "EPA dust transfer model, Scope"}
      - {name: too_coarse, label: "Are its particles known to be too large for dust?", choices: ["no", "yes"], default: "no", source: "EPA dust transfer model, Scope"}
      - {name: moisture_percent, label: Moisture content, unit: "%", range: 0 to 100, usual_from: 0.15, headings: [moisture], source: "EPA dust transfer model, Scope"}
      - name: transfer
        label: How is it moved?
        choices: [pouring, vacuum or other means, processing]
        default: pouring
        source: EPA dust transfer model, Scope
        note: Pouring is any loading or unloading by gravity. Processing is grinding, drying, blending and the like.
    calculations:
      - name: applicability
        label: The model
        type: text
        source: EPA dust transfer model, Figure 1, as its Scope describes it
        formula: >-
          IF(transfer <> "pouring", "does not apply: no transfer by gravity",
          IF(OR(material = "wet cake or slurry", N(moisture_percent) > wet_cake_moisture), "does not apply: too wet to make dust",
          IF(AND(material = "powder", too_coarse = "no"), "applies",
          IF(friable = "yes", "may overestimate: not a fine powder", "does not apply: not a fine powder"))))
    checks:
      - name: applicability_check
        label: The model applies
        fail_when: applicability <> "applies"
        message: the model is for dry, fine powders moved by gravity. It does not apply here, or overestimates

  - title: Where the defaults come from
    note: The published figures are the ones used. These rows derive them again from the document's evidence.
    calculations:
      - name: loss_median
        label: Median of the upper loss estimates
        formula: MEDIAN(dust_loss_evidence[high]) / hundred_percent
        unit: kg/kg
        source: EPA dust transfer model, Table 1
      - name: loss_mean
        label: Mean of the upper loss estimates
        formula: AVERAGE(dust_loss_evidence[high]) / hundred_percent
        unit: kg/kg
        source: EPA dust transfer model, Table 1
        note: The text gives 0.4 %.
      - name: unknown_capture_derived
        label: Unknown capture, derived
        formula: AVERAGE(dust_capture_evidence[low]) / hundred_percent / dust_safety_factor
        unit: kg/kg
        source: EPA dust transfer model, Table 3, note c
      - name: unknown_capture_published
        label: Unknown capture, published
        formula: INDEX(dust_capture[efficiency], MATCH("other or unknown", dust_capture[key], 0))
        unit: kg/kg
        source: EPA dust transfer model, Table 3
      - name: unknown_control_derived
        label: Unknown control, derived
        formula: AVERAGE(dust_control_evidence[low]) / hundred_percent / dust_safety_factor
        unit: kg/kg
        source: EPA dust transfer model, Table 4, note c
      - name: unknown_control_published
        label: Unknown control, published
        formula: INDEX(dust_control[efficiency], MATCH("other or unknown", dust_control[key], 0))
        unit: kg/kg
        source: EPA dust transfer model, Table 4

summary:
  - title: What was assessed
    show: [Qchem_transferred, capture, control, applicability]
  - title: Releases
    columns: [Dust, kg/site-day, "kg/yr, all sites", Goes to]
    rows:
      - [Generated, dust_generated, dust_generated_annual, "-"]
      - [Captured, dust_captured, dust_captured_annual, "-"]
      - [Removed by the control, dust_removed, dust_removed_annual, dust_removed_medium]
      - [Emitted, dust_emitted, dust_emitted_annual, dust_emitted_medium]
    chart: {title: Dust in a day, unit: kg/site-day, columns: [2]}
