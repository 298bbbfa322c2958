title: Operations
sections:
  - title: Operations
    table: operations
    note: >-
      Pick a scenario, or give two of sites, days and daily amount (or of sites, batches and batch size). A blank cell takes
      the scenario's figure, or is derived. Then list each operation's activities on the sheet Activities.
    inputs:
      - {name: name, label: Operation, type: text, required: true, headings: [operation name]}
      - name: scenario
        label: Generic scenario
        choices: generic_scenarios
        width: wide
        brings: {from: generic_activities, into: activities, link: operation, copy: activity}
        note: Its figures become the defaults. Warnings names each of its activities that is not listed yet.
      - {name: stage, label: Stage, choices: activity_stages, width: column, note: "If blank, the scenario's, or else processing."}
      - name: after
        label: Comes after
        type: text
        width: column
        suggestions: "operations[name]"
        headings: [predecessor, previous operation, follows]
        note: That operation's product gives the weight fraction and X.
      - name: share
        label: Share of the volume
        unit: "-"
        range: above 0 to 1
        default: 1
        override: false
        headings: [share of volume, fraction of the volume, percent of PV]
        note: "A fraction of Qchem_yr, not of the operation before."
      - name: Nsites
        label: Sites
        unit: sites
        range: 1 or more, whole
        default: IF(rounds_up = "yes", MAX(1, ROUNDUP(ROUND(exact_sites, 9), 0)), sites)
        result: true
        headings: [number of sites]
        note: If you give it, a scenario's daily amount is computed again to fit.
      - name: operating_days
        label: Days of operation
        unit: days/yr
        range: 1 to 365, whole
        width: narrow
        default: IF(ISNUMBER(known_days), known_days, IF(ISNUMBER(known_rate), days * one_day_per_year, batch_days))
        result: true
        headings: [days, days per year, operating days per year]
      - name: daily_rate
        label: Chemical in a day
        unit: kg/site-day
        range: above 0
        default: IF(ISNUMBER(known_rate), known_rate, even_rate)
        result: true
        headings: [use rate, daily use rate, daily throughput]
        note: As in ChemSTEER, it is not computed again after sites or days are rounded.
      - name: material_rate
        label: or material in a day
        unit: kg/site-day
        range: above 0
        width: narrow
        note: "The raw material; in manufacturing, or where the scenario says so, the product."
      - name: batches
        label: Batches
        unit: batches/site-yr
        range: 1 or more, whole
        default: IF(ISNUMBER(stated_batches), stated_batches, IF(COUNT(scenario_batch, operating_days) = 2, operating_days * scenario_pace, "n/a"))
        note: Leave this and the batch size blank for continuous work.
      - name: Qchem_batch
        label: Chemical in a batch
        unit: kg/batch
        range: above 0
        default: daily_rate * operating_days / batches
        headings: [batch size]
      - name: Fchem
        label: Fraction in the raw material
        unit: kg/kg
        range: above 0 to 1
        default: IF(ISNUMBER(own_fraction), own_fraction, IF(parent = number, "n/a", passed_fraction))
        headings: [weight fraction, concentration, mass fraction, concentration in the raw material, weight fraction in the raw material]
        note: If blank, that of the product before; or else the scenario's; or else 1.
      - name: Fproduct
        label: Fraction in the product
        unit: kg/kg
        range: above 0 to 1
        default: IF(ISNUMBER(own_product), own_product, IF(ISNUMBER(Fchem), Fchem, "n/a"))
        headings: [concentration in the product, weight fraction in the product, product concentration]
      - name: X
        label: Vapour correction, raw material
        unit: "-"
        range: 0 to 1
        default: IF(parent = number, 1, INDEX(operations[Xproduct], parent))
        note: If blank, that of the product before, or else 1. To refine it, enter the mole or the weight fraction.
      - {name: Xproduct, label: "Vapour correction, product", unit: "-", range: 0 to 1, default: 1}

    rules:
      - name: twin_rule
        label: The name is its own
        fail_when: IF(OR(key = "#", LEN(key) > 100), TRUE, MATCH(key, operations[key], 0) <> number)
        message: "another operation has this name, or the name is too long. Give each a short one of its own"
        at: name
      - name: after_rule
        label: The operation before is listed
        fail_when: AND(after_key <> "#", ISERROR(MATCH(after_key, operations[key], 0)))
        message: "after names no operation of this list:"
        detail: TRIM(after)
        at: after
      - name: loop_rule
        label: The links have a beginning
        fail_when: ISNUMBER(MATCH(INDEX(operations[after_key], root), operations[key], 0))
        message: following after leads round in a loop, or through more than 144 operations. Clear after in the first operation
        at: after
      - name: fraction_rule
        label: The weight fraction is known
        fail_when: AND(ISNUMBER(scenario_row), parent = number, NOT(ISNUMBER(own_fraction)))
        message: this scenario gives no weight fraction. Enter Fchem
        at: Fchem
      - name: material_rule
        label: Chemical and material agree
        fail_when: >-
          IF(COUNT(daily_rate_input, material_rate, balance_fraction) = 3, OR(balance_fraction > 1,
          ROUND(ABS(material_rate * balance_fraction / daily_rate_input - 1), 9) > balance_tolerance), FALSE)
        message: daily_rate must be material_rate x the weight fraction, which is at most 1. Clear one of them
        at: daily_rate
      - name: solvable_rule
        label: The mass balance can be solved
        fail_when: AND(ISNUMBER(balance_fraction), by_batches = "no", COUNT(Nsites_input, known_days, known_rate) < 2)
        message: the mass balance lacks a figure. With what a scenario gives, it needs two of Nsites, operating_days and daily_rate, or two of Nsites, batches and Qchem_batch
        at: Nsites
      - name: agreement_rule
        label: What is typed gives the volume
        fail_when: >-
          AND(OR(COUNT(Nsites_input, operating_days_input, stated_rate) = 3, COUNT(Nsites_input, batches_input, Qchem_batch_input) = 3),
          ROUND(largest_gap, 7) > balance_tolerance * hundred_percent)
        message: sites x days x daily amount, or sites x batches x batch size, differs from this operation's volume. Clear one of the three
        at: Nsites
      - name: batches_rule
        label: The batches and the days give the same amount
        fail_when: >-
          IF(COUNT(stated_rate, known_days, batches_input, Qchem_batch_input) = 4,
          ROUND(ABS(batches_input * Qchem_batch_input / (stated_rate * known_days) - 1), 9) > balance_tolerance, FALSE)
        message: batches x batch size differs from days x daily amount. Clear one of the four
        at: batches
      - name: days_rule
        label: No more days than a year has
        fail_when: operating_days > days_per_year
        message: "the days of operation exceed a year. Raise the sites, the daily amount or the lines"
        at: operating_days

    calculations:
      - {name: number, label: Row, formula: row_number, unit: "-", format: whole}
      - {include: models/assessment/key, as: key, with: {words: name}}
      - {include: models/assessment/key, as: after_key, label: Operation before, with: {words: after}}
      - {name: id, label: Start of its parameters' keys, type: text, formula: 'key & "|#"'}
      - {name: scenario_row, label: Row of the scenario, formula: "MATCH(scenario, generic_scenarios[key], 0)", unit: "-", format: whole}
      - {name: stage_taken, label: Stage taken, type: text, formula: 'IF(stage <> "n/a", stage, IFERROR(INDEX(generic_scenarios[stage], scenario_row), "processing"))'}
      - name: on_product
        label: Balanced on the product
        type: text
        formula: IF(IFERROR(INDEX(generic_scenarios[balanced_on], scenario_row) = "product", stage_taken = "manufacturing"), "yes", "no")
      - name: rounds_up
        label: Sites are rounded up
        type: text
        formula: IF(IFERROR(INDEX(generic_scenarios[sites_rounded], scenario_row) = "up", FALSE), "yes", "no")

      # A cell cannot follow a chain through its own column, so each chain is walked in two rounds of long steps.
      - {name: parent, label: "Row of the operation before, or its own", formula: "IFERROR(MATCH(after_key, operations[key], 0), number)", unit: "-", format: whole}
      - {include: models/assessment/ancestor, as: far, with: {step: parent, steps: "operations[parent]"}}
      - {include: models/assessment/ancestor, as: root, with: {step: far, steps: "operations[far]"}, amend: {result: {label: Row of the first operation}}}
      - name: implied_fraction
        label: Chemical over material
        formula: IF(COUNT(daily_rate_input, material_rate) = 2, daily_rate_input / material_rate, "n/a")
        unit: kg/kg
      - {name: scenario_fraction, label: The scenario's fraction in the raw material, formula: "INDEX(generic_scenarios[fraction], scenario_row)", unit: kg/kg}
      - name: own_fraction
        label: Fraction in the raw material, if no link gives it
        formula: >-
          IF(ISNUMBER(Fchem_input), Fchem_input, IF(AND(ISNUMBER(implied_fraction), on_product = "no"), implied_fraction,
          IF(parent <> number, "n/a", IF(ISNUMBER(scenario_row), scenario_fraction, 1))))
        unit: kg/kg
      - name: own_product
        label: Fraction in the product, if no link gives it
        formula: >-
          IF(ISNUMBER(Fproduct_input), Fproduct_input, IF(AND(ISNUMBER(implied_fraction), on_product = "yes"), implied_fraction,
          IF(ISNUMBER(INDEX(generic_scenarios[product_fraction], scenario_row)), INDEX(generic_scenarios[product_fraction], scenario_row),
          IF(ISNUMBER(own_fraction), own_fraction, "n/a"))))
        unit: kg/kg
      - name: giver_step
        label: One step towards the row that gives its product's fraction
        formula: IF(ISNUMBER(own_product), number, parent)
        unit: "-"
        format: whole
      - {include: models/assessment/ancestor, as: giver_far, with: {step: giver_step, steps: "operations[giver_step]"}}
      - include: models/assessment/ancestor
        as: giver
        with: {step: giver_far, steps: "operations[giver_far]"}
        amend: {result: {label: Row that gives its product's fraction}}
      - {name: passed_fraction, label: Fraction in the product before, formula: "INDEX(operations[own_product], INDEX(operations[giver], parent))", unit: kg/kg}
      - name: balance_fraction
        label: Fraction in the material of the balance
        formula: IF(on_product = "yes", Fproduct, IF(ISNUMBER(Fchem), Fchem, "n/a"))
        unit: kg/kg

      - name: volume
        label: Volume
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|volume", parameters[id_typical], 0)), share * production_volume)
        unit: kg/yr
        result: true
      - name: RHOform
        label: Density of the raw material
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|RHOform", parameters[id_typical], 0)), density)
        unit: kg/L
      - name: RHOproduct
        label: Density of the product
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|RHOproduct", parameters[id_typical], 0)), density)
        unit: kg/L
      - name: stated_rate
        label: Daily amount that is typed
        formula: >-
          IF(ISNUMBER(daily_rate_input), daily_rate_input, IF(COUNT(material_rate, balance_fraction) = 2, material_rate * balance_fraction, "n/a"))
        unit: kg/site-day
      - name: by_batches
        label: Batches solve the balance
        type: text
        formula: IF(AND(COUNT(Nsites_input, batches_input, Qchem_batch_input) >= 2, NOT(ISNUMBER(stated_rate))), "yes", "no")
      - name: known_days
        label: Days that are typed, or the scenario's
        formula: >-
          IF(ISNUMBER(operating_days_input), operating_days_input, IF(COUNT(Nsites_input, stated_rate) = 2, "n/a",
          IFERROR(INDEX(generic_scenarios[days], scenario_row), "n/a")))
        unit: days/yr
      - name: scenario_batch
        label: The scenario's chemical in a batch
        formula: INDEX(generic_scenarios[material], scenario_row) * balance_fraction
        when: "ISNUMBER(INDEX(generic_scenarios[material], scenario_row))"
        unit: kg/batch
      - name: scenario_pace
        label: The scenario's batches a day
        when: ISNUMBER(scenario_batch)
        formula: >-
          IF(COUNT(batches_input, known_days) = 2, batches_input / known_days,
          IF(ISNUMBER(INDEX(generic_scenarios[batches], scenario_row)), INDEX(generic_scenarios[batches], scenario_row), one_batch_per_day))
        unit: batches/site-day
      - name: known_rate
        label: Daily amount that is typed, or the scenario's
        formula: >-
          IF(ISNUMBER(stated_rate), stated_rate, IF(OR(by_batches = "yes", COUNT(Nsites_input, known_days) = 2, NOT(ISNUMBER(scenario_batch))), "n/a",
          IF(ISNUMBER(Qchem_batch_input), Qchem_batch_input, scenario_batch) * scenario_pace))
        unit: kg/site-day
      - name: exact_sites
        label: Sites, not rounded
        formula: >-
          IF(COUNT(known_days, known_rate) = 2, volume / (known_days * known_rate),
          IF(COUNT(batches_input, Qchem_batch_input) = 2, volume / (batches_input * Qchem_batch_input), "n/a"))
        unit: sites
      - {include: models/whole-number, as: sites, label: Sites, with: {exact: exact_sites}}
      - {include: models/whole-number, as: days, label: Days, with: {exact: volume / (Nsites * known_rate) / one_day_per_year}}
      - include: models/batches
        as: sized
        label: Batches
        only: [yearly]
        when: ISNUMBER(Qchem_batch_input)
        with: {annual: volume, sites: Nsites, size: Qchem_batch_input}
      - name: stated_batches
        label: "Batches that are typed, or follow from their size"
        formula: IF(ISNUMBER(batches_input), batches_input, IF(ISNUMBER(sized_yearly), sized_yearly, "n/a"))
        unit: batches/site-yr
      - name: batch_hours
        label: Hours of a batch
        when: ISNUMBER(stated_batches)
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|batch_hours", parameters[id_typical], 0)), batch_hours_default)
        unit: h/batch
      - name: max_days
        label: Most days of operation
        when: &scheduled 'AND(ISNUMBER(stated_batches), COUNT(known_days, known_rate) = 0)'
        formula: IFERROR(INDEX(parameters[given_typical], MATCH(id & "|max_days", parameters[id_typical], 0)), days_per_year)
        unit: days/yr
      - {name: line_days, label: Days that one line would need, when: *scheduled, formula: batch_hours * stated_batches / hours_per_day, unit: days/yr}
      - name: lines
        label: Lines at a site
        when: *scheduled
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|lines", parameters[id_typical], 0)), MAX(1, ROUNDUP(ROUND(line_days / max_days, 9),
          0)))
        unit: "-"
        format: whole
        source: "ChemSTEER 3.2, mass balance"
      - {include: models/whole-number, as: shared_days, label: Days of the lines, when: *scheduled, with: {exact: line_days / lines / one_day_per_year}}
      - name: batch_days
        label: Days that the batches take
        formula: >-
          IF(AND(lines = 1, line_days / one_day_per_year <= stated_batches / one_batch_per_year, stated_batches / one_batch_per_day <= max_days),
          stated_batches / one_batch_per_day, shared_days * one_day_per_year)
        unit: days/yr
        source: ChemSTEER 3.2, mass balance
        note: One batch a day while that fits into the year, and otherwise as many as the lines can run.
      - {include: models/mass-gap, as: even, with: {annual: volume, sites: Nsites, days: operating_days, daily: daily_rate}, amend: {balanced: {name: even_rate}}}
      - include: models/batches
        as: run
        label: Batches
        only: [days, amount]
        when: ISNUMBER(batches)
        with: {operating: operating_days, size: Qchem_batch}
        amend: {yearly: {formula: batches}}
      - name: process_amount
        label: Chemical in the equipment on a working day
        formula: IF(ISNUMBER(run_amount), run_amount, IF(ISNUMBER(daily_rate), daily_rate, "n/a"))
        unit: kg/site-day
        source: "OECD 2015, Table B-4"
      - name: process_days
        label: Working days
        formula: IF(ISNUMBER(run_days), run_days, IF(ISNUMBER(operating_days), operating_days, "n/a"))
        unit: days/yr
        source: "OECD 2015, Table B-4"
      - include: models/mass-gap
        with: {annual: volume, sites: Nsites, days: process_days, daily: process_amount}
        amend:
          gap_percent: {label: Gap from rounding, result: true}
      - {name: largest_gap, label: The larger of the two gaps, formula: "MAX(ABS(gap_percent), ABS(even_gap_percent))", unit: "%"}
      - name: running_hours
        label: Hours a day that the process runs
        formula: IF(COUNT(batch_hours, run_count) = 2, MIN(hours_per_day, batch_hours * run_count), hours_per_day)
        unit: h/day

      - {name: scenario_workers, label: The scenario's workers, formula: "INDEX(generic_scenarios[workers], scenario_row)", unit: workers/site}
      - name: site_workers
        label: Workers at a site
        formula: >-
          IFERROR(INDEX(parameters[given_typical], MATCH(id & "|site_workers", parameters[id_typical], 0)),
          IF(ISNUMBER(scenario_workers), scenario_workers, SUMIF(activities[op], number, activities[workers])))
        unit: workers/site
        format: whole
        note: The scenario's, or else the sum over the activities that expose anyone.
      - {name: all_workers, label: "Workers, all sites", formula: site_workers * Nsites, unit: workers, format: whole}
      - {name: released, label: "Released, all sites", formula: "SUMIF(activities[op], number, activities[released])", unit: kg/yr}
      - {name: released_balanced, label: "Released, in balance", formula: "MIN(volume, SUMIF(activities[op], number, activities[released_balanced]))", unit: kg/yr}
      - name: released_percent
        label: "Share released, worst case"
        formula: MAX(released_typical, released_worst) / volume * hundred_percent
        unit: "%"
        width: narrow
        result: true
      - {name: supplier, label: "Row that supplies it, or 0", formula: "IF(parent = number, 0, parent)", unit: "-", format: whole}
      - name: supply
        label: Volume that it shares with its neighbours
        formula: >-
          IF(supplier = 0, production_volume, INDEX(operations[volume], parent) + IF(INDEX(operations[stage_taken], parent) = "manufacturing",
          imported_volume, 0))
        unit: kg/yr
        note: Imports join after manufacturing.
      - name: scenario_size
        label: Activities of the scenario
        when: ISNUMBER(scenario_row)
        formula: COUNTIF(generic_activities[scenario], scenario)
        unit: "-"
        format: whole
      - name: first_step
        label: Row of the scenario's first activity
        formula: IFERROR(MATCH(scenario, generic_activities[scenario], 0), "n/a")
        unit: "-"
        format: whole
      - name: missing_step
        label: Row of its first activity that is not listed
        when: ISNUMBER(first_step)
        formula: >-
          IF(ISERROR(MATCH(number & "|" & first_step, activities[step_id], 0)), first_step,
          IFERROR(INDEX(activities[next_step], MATCH(number, activities[gap_in], 0)), "n/a"))
        unit: "-"
        format: whole
      - {name: scenario_form, label: Form of the scenario, type: text, formula: 'IFERROR(INDEX(generic_scenarios[form], scenario_row), "n/a")'}
      - {name: slip, label: ChemSTEER's probable slip, type: text, formula: 'IFERROR(INDEX(generic_scenarios[slip], scenario_row), "n/a")'}

    checks:
      - name: missing_check
        label: All of the scenario's activities are listed
        fail_when: ISNUMBER(missing_step)
        message: "activities of the scenario are missing from the totals. Next, add on the sheet Activities:"
        detail: INDEX(generic_activities[activity], missing_step) & "."
      - name: empty_check
        label: It has activities
        fail_when: AND(NOT(ISNUMBER(first_step)), COUNTIF(activities[op], number) = 0)
        message: no activity is listed for this operation.
      - name: shares_check
        label: The shares stay within the whole
        fail_when: ROUND(SUMIF(operations[supplier], supplier, operations[volume]) / supply, 9) > 1
        message: the shares of the operations that start here add up to more than the whole that supplies them. Lower a share, or fill in after.
      - name: made_check
        label: No more is manufactured than is made
        fail_when: AND(stage_taken = "manufacturing", ROUND((volume - made_volume) / volume, 9) > 0)
        message: this share is more than the volume that is made and not imported.
      - name: rounding_check
        label: Rounding keeps the volume
        fail_when: ROUND(largest_gap, 7) >= mass_gap_limit
        message: whole sites, days or batches do not give the volume. ChemSTEER's figures are kept, and Results has the balanced total. Typing Nsites closes a scenario's gap.
        source: ChemSTEER 3.2, mass balance
      - name: schedule_check
        label: The batches fit into the days
        fail_when: IF(ISNUMBER(max_days), operating_days > max_days, FALSE)
        message: the batches take more days than max_days. Raise the lines, or leave them to be derived.
      - name: release_check
        label: Releases stay within its volume
        fail_when: ROUND(released_percent / hundred_percent, 9) > 1
        message: its releases are above its volume.
      - name: link_check
        label: The link and the scenario agree
        fail_when: IF(COUNT(scenario_fraction, Fchem) = 2, AND(NOT(ISNUMBER(own_fraction)), ROUND(Fchem - scenario_fraction, 9) <> 0), FALSE)
        message: the weight fraction is that of the product before, and the scenario's own differs. Type Fchem to settle it.
      - name: product_check
        label: The product is no stronger than the raw material
        fail_when: AND(stage_taken <> "manufacturing", NOT(ISNUMBER(Fproduct_input)), ROUND(Fproduct - Fchem, 9) > 0)
        message: the scenario's product holds more of the chemical than this raw material does. Type Fproduct.
      - name: form_check
        label: The scenario fits the vapour pressure
        fail_when: >-
          IF(ISNUMBER(VP), IF(ROUND(X * VP, 12) >= volatile_limit, OR(scenario_form = "liquid", scenario_form = "solid"),
          scenario_form = "volatile"), FALSE)
        message: the scenario is for another volatility than this chemical's. It counts only the vapour that it lists.
      - {name: slip_check, label: The scenario has no known slip, fail_when: slip <> "n/a", message: "ChemSTEER's figure is kept, and is probably a slip.", detail: slip}
