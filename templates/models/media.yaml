# Follows a table `releases` with the columns medium, daily, days and annual. A source that releases nothing has 0 days.
sections:
  - table: releases
    calculations:
      - {name: air_days, label: Days to air, unit: days/yr, folded: true, when: 'AND(days > 0, ISNUMBER(SEARCH("air", medium)))', formula: days}
      - {name: water_days, label: Days to water, unit: days/yr, folded: true, when: 'AND(days > 0, ISNUMBER(SEARCH("water", medium)))', formula: days}
      - name: incineration_days
        label: Days to incineration
        unit: days/yr
        folded: true
        when: AND(days > 0, ISNUMBER(SEARCH("incineration", medium)))
        formula: days
      - {name: land_days, label: Days to land, unit: days/yr, folded: true, when: 'AND(days > 0, ISNUMBER(SEARCH("land", medium)))', formula: days}
  - title: Releases by medium
    table: media
    sheet: By medium
    note: A release that may go to several media counts in full under each, so these rows must not be added up.
    rows: [{medium: air}, {medium: water}, {medium: incineration}, {medium: land}]
    calculations:
      - {name: medium, label: Medium, type: text, formula: '"{medium}"'}
      - name: daily
        label: Peak day
        formula: SUMIF(releases[medium], "*{medium}*", releases[daily])
        unit: kg/site-day
        source: OECD 2015, section 4
        note: The release on a day when all its sources coincide.
        result: true
      - name: days_together
        label: Days on which all coincide
        formula: MIN(releases[{medium}_days])
        unit: days/yr
        note: Rarer releases are taken to fall on the days of the more frequent ones.
      - {name: days, label: Days with any release, formula: "MAX(releases[{medium}_days])", unit: days/yr}
      - name: annual
        label: Year, all sites
        formula: SUMIF(releases[medium], "*{medium}*", releases[annual])
        unit: kg/yr
        result: true
