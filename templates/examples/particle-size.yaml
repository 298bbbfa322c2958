subject: The brick plant of AP-42, Figure B.2-1
processes:
  - {name: Dryers and grinders, emission_factor: 96, activity: 63700, category: 3, control_code: "016"}
