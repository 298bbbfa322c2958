title: A name that can be looked up
inputs:
  - {name: words, label: Name as typed, type: text}
calculations:
  - name: result
    label: Name for look-ups
    type: text
    formula: >-
      "#" & SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(TRIM(SUBSTITUTE(words, " ", " ")), "*", "<star>"), "?", "<query>"), "~", "<tilde>"), "|",
      "<bar>")
    note: MATCH takes *, ? and ~ as patterns, so they are spelled out. The first sign keeps an empty name from finding an empty row.
