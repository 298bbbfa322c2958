title: Whether a source carries the trace substances
inputs:
  - name: rock_dust
    label: Rock dust
    headings: [is rock dust, stone dust, mineral dust]
    choices: ["yes", "no"]
    default: "yes"
    note: Only rock dust carries the trace substances. Choose no for coal, grain, smoke and the like.
