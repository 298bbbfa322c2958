# Follows models/container-choice. `entry` is the cell in which the container's name is typed.
title: A container's name against its volume
inputs:
  - {name: entry, label: Container as typed, type: text}
  - {name: named, label: Container, choices: containers, required: true}
  - {name: handled_as, label: The container is handled as, choices: containers, required: true}
checks:
  - name: size_check
    label: The container's name fits its volume
    fail_when: AND(TRIM(entry) <> "", named <> handled_as)
    message: the volume is that of another kind of container, whose defaults are used. Correct the name or the volume
    source: OECD 2015, Table B-1
