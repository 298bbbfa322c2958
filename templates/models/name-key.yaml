title: A name as a look-up can match it
inputs:
  - {name: text, label: Name, type: text}
  - {name: kind, label: A word to stand before it so that it never reads as a number, type: text}
calculations:
  - name: name_key
    label: Name, for matching
    type: text
    when: TRIM(text) <> ""
    formula: 'kind & SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(LEFT(LOWER(TRIM(text)), 80), "~", "(t)"), "*", "(x)"), "?", "(q)")'
    note: Look-ups would take * and ? in a name as patterns.
