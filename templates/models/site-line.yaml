# The first columns of a mirror that runs through all the lists of site-inventory.
title: The source on a line
inputs:
  - {name: line, label: Number of the source, unit: "-", required: true}
calculations:
  - name: source
    label: Source
    type: text
    when: in_use = "yes"
    formula: IF(typed_name = "", "Row " & list_row, typed_name)
    otherwise: IF(AND(row_number = 1, COUNT(by_kind[last_row]) < COUNT(by_kind[order])), "withheld until every row is fixed", "")
  - {name: kind, label: Kind of source, type: text, when: in_use = "yes", formula: "INDEX(by_kind[kind], MATCH(list_number - 1, by_kind[order], 0))"}
  - name: list_number
    label: Number of the list, from 1
    formula: IF(line <= SUM(by_kind[last_row]), COUNTIF(by_kind[rows_before], "<" & line), 0)
    unit: "-"
    format: whole
    folded: true
  - name: list_row
    label: Row of the list
    when: list_number > 0
    formula: line - SUMIF(by_kind[order], list_number - 1, by_kind[rows_before])
    unit: "-"
    format: whole
    folded: true
  - name: in_use
    label: That row is filled in
    type: text
    folded: true
    when: list_number > 0
    formula: >-
      IF(CHOOSE(list_number, INDEX(equipment[site_row], list_row), INDEX(screens[site_row], list_row),
      INDEX(processes[site_row], list_row), INDEX(known_sources[site_row], list_row), INDEX(drops[site_row], list_row),
      INDEX(unpaved_roads[site_row], list_row), INDEX(public_unpaved_roads[site_row], list_row),
      INDEX(paved_roads[site_row], list_row), INDEX(erosion_events[site_row], list_row),
      INDEX(other_sources[site_row], list_row)) = "", "no", "yes")
  - name: typed_name
    label: Its name
    type: text
    folded: true
    when: in_use = "yes"
    formula: >-
      CHOOSE(list_number, INDEX(equipment[name], list_row), INDEX(screens[name], list_row), INDEX(processes[name], list_row),
      INDEX(known_sources[name], list_row), INDEX(drops[name], list_row), INDEX(unpaved_roads[name], list_row),
      INDEX(public_unpaved_roads[name], list_row), INDEX(paved_roads[name], list_row), INDEX(erosion_events[name], list_row),
      INDEX(other_sources[name], list_row)) & ""
