# Every workbook starts with this section.
title: This assessment
inputs:
  - {name: subject, label: Chemical or site, type: text}
  - {name: company, label: Company, type: text}
  - {name: assessor, label: Assessor, type: text}
  - {name: assessment_date, label: Date, type: date}
  - {name: notes, label: Notes, type: text}
