title: A container, by its name or its volume
inputs:
  - {name: container, label: Container, choices: containers, default: drum}
  - name: gallons
    label: Volume of a container
    default: INDEX(containers[gallons], MATCH(container, containers[key], 0))
    unit: gal/container
    range: above 0
    source: OECD 2015, Table B-1
    note: A typed volume picks the kind of container, and with it the other defaults.
calculations:
  - {include: models/container-size, as: typed_size, with: {gallons: gallons}}
  - include: models/container-size
    as: named_size
    with: {gallons: "INDEX(containers[gallons], MATCH(container, containers[key], 0))"}
    amend:
      result: {label: "Kind of container, by its name"}
  - name: other_kind
    label: The volume makes it another kind
    type: text
    when: typed_size <> named_size
    formula: typed_size
    corrected: A typed volume picks the kind of container, and with it that kind's defaults.
  - name: handled_as
    label: The container is handled as
    type: text
    formula: IF(other_kind = "n/a", container, other_kind)
    source: OECD 2015, Table B-1
    note: Where name and volume disagree, the volume decides.
