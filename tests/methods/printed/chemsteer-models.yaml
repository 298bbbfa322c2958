# Figures that the documents print, as they print them. Each must hold to its last printed digit.
- source: Near field and far field at 0.01 g/s for 2 h, in 300 m3 with 2 air changes
  template: chemsteer-models
  inputs: {near_field_G: 0.01, near_field_hours: 2}
  prints: {near_field_Cm_worst: "50.65", near_field_far_Cm_worst: "44.42"}
