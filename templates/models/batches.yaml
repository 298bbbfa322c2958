title: The batches of a site
inputs:
  - {name: annual, label: "Chemical in a year, all sites", unit: kg/yr, range: above 0, required: true}
  - {name: sites, label: Number of sites, unit: sites, range: "1 or more, whole", required: true}
  - {name: operating, label: Days of operation, unit: days/yr, range: above 0, required: true}
  - {name: size, label: Chemical in one batch, unit: kg/batch, range: above 0, required: true}
calculations:
  - {include: models/whole-number, as: whole, with: {exact: annual / (sites * size) / one_batch_per_year}}
  - {name: yearly, label: Number in a year, formula: whole * one_batch_per_year, unit: batches/site-yr, format: whole, source: "ChemSTEER 3.2, mass balance"}
  - {name: count, label: Number on a day with a batch, formula: "MAX(yearly / operating, one_batch_per_day)", unit: batches/site-day, source: "OECD 2015, Table B-4"}
  - {name: days, label: Days with a batch, formula: "ROUND(yearly / count, 9)", unit: days/yr, format: whole, source: "OECD 2015, Table B-4"}
  - {name: amount, label: Chemical in that day's batches, formula: count * size, unit: kg/site-day, source: "OECD 2015, Table B-4"}
