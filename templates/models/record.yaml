# Every workbook starts with this section.
title: This assessment
inputs:
  - {name: subject, label: Chemical or site, type: text}
  - {name: cas_number, label: "CAS number, if it is a chemical", type: text, headings: [CAS, CAS no, CAS RN, CAS number]}
  - {name: company, label: Company, type: text}
  - {name: assessor, label: Assessor, type: text}
  - {name: assessment_date, label: Date, type: date}
  - {name: notes, label: Notes, type: text}
