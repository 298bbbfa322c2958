title: Plain sums and products
version: 1
headline: [product, total, batches, weighed]

sections:
  - title: Figures
    inputs:
      - {name: first, label: First, unit: kg, required: true}
      - {name: second, label: Second, unit: kg, default: "3"}
      - {name: share, label: Share, unit: kg/kg, range: 0 to 1, default: "1"}
      - {name: removed, label: Removed, unit: kg/kg, range: 0 to 1, default: "0"}
      - {name: shifts, label: Shifts, unit: "-", range: "1 to 4, whole", default: "2"}
      - {name: grade, label: Grade, choices: [fine, coarse], default: fine}
      - {name: limit, label: Limit, unit: kg}
    calculations:
      - {name: product, label: Product, unit: kg, formula: first * second ^ 2 * share * (1 - removed)}
      - {name: total, label: Total, unit: kg, formula: 'first + second + IF(grade = "fine", 0, 100)'}
      - {name: batches, label: Batches, unit: "-", formula: "ROUNDUP(first / 4, 0) * shifts"}
      - {name: per_gap, label: Per gap, unit: "-", formula: 1 / (first - 7)}
      - {name: excess, label: Excess, unit: kg, when: first > 11, formula: first - 11}
    checks:
      - {name: size_check, label: The first is usual, fail_when: first > 18, message: the first is large}
    rules:
      - {name: limit_rule, label: Within the limit, fail_when: first > limit, message: the first is above its limit, at: first}

  - title: Parts
    table: parts
    sheet: Parts
    inputs:
      - {name: name, label: Name, type: text, required: true}
      - {name: mass, label: Mass, unit: kg, required: true}
    calculations:
      - {name: per_worker, label: Per body weight, unit: kg/kg, formula: mass / BW, result: true}

  - title: Totals
    calculations:
      - {name: weighed, label: Weighed, unit: kg/kg, formula: "SUM(parts[per_worker]) * hours_per_day"}

  - title: Heavy parts
    table: heavy
    mirrors: {parts: 1}
    reported: true
    calculations:
      - {name: part, label: Part, type: text, when: &shown 'row_number <= COUNTIF(parts[mass], ">5")', formula: "INDEX(parts[name], at)"}
      - {name: load, label: Load, unit: kg, when: *shown, formula: "INDEX(parts[mass], at) * first"}
      - {name: at, label: Row, unit: "-", folded: true, when: *shown, formula: "MATCH(LARGE(parts[mass], row_number), parts[mass], 0)"}
