title: The ratios' limit on moisture
checks:
  - name: moisture_check
    label: The material is dry
    fail_when: moisture_percent > dry_material_limit
    message: the ratios come from dry material, and PM2.5 may be a larger share at this moisture.
    source: WRAP report, Recommended Particle Size Ratios
