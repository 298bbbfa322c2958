title: Twelve steps along a chain of rows
inputs:
  - {name: step, label: Row that this one points to, unit: "-"}
  - {name: steps, label: The column of those rows, unit: "-"}
calculations:
  - name: result
    label: Row twelve steps on
    formula: >-
      INDEX(steps, INDEX(steps, INDEX(steps, INDEX(steps, INDEX(steps, INDEX(steps, INDEX(steps, INDEX(steps, INDEX(steps,
      INDEX(steps, INDEX(steps, step)))))))))))
    unit: "-"
    format: whole
