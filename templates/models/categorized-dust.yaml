# For a row whose size category says what its dust is, unless the assessor does.
title: Whether a source of some category carries the trace substances
inputs:
  - {name: kind, label: Size category, type: text}
  - name: rock_dust
    label: Rock dust
    headings: [is rock dust, stone dust, mineral dust]
    choices: ["yes", "no"]
    note: Only rock dust carries the trace substances. If empty, it is yes for categories 3, 4 and 5, and with no category.
calculations:
  - name: from_rock
    label: Taken as rock dust
    type: text
    formula: IF(rock_dust <> "n/a", rock_dust, IF(OR(kind = "n/a", kind = "3", kind = "4", kind = "5"), "yes", "no"))
    source: AP-42, Table B.2-2
    note: Categories 3, 4 and 5 are those of aggregate, ores and minerals.
