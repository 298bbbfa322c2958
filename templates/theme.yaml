# How every workbook looks. A cell's style is a list of these words, laid over each other from left to right.
# The properties are XlsxWriter's.
base: {font_name: Calibri, font_size: 10, valign: vcenter, text_wrap: true, font_color: "#1B2631"}

styles:
  title: {font_size: 16, bold: true, font_color: "#17405C", valign: vcenter}
  subtitle: {font_color: "#52606D"}
  banner: {bold: true, font_size: 11, bg_color: "#E4F1E8", valign: vcenter, border: 1, border_color: "#B9C4CE", indent: 1, align: left}
  section: {bold: true, font_size: 11, font_color: "#17405C", bg_color: "#DCE8F0", align: left, indent: 1}
  header: {bold: true, font_color: "#FFFFFF", bg_color: "#17405C", valign: bottom, align: left, indent: 1}
  note: {italic: true, font_color: "#52606D"}
  text: &ruled {align: left, bottom: 1, bottom_color: "#DDE3E8", indent: 1}
  symbol: {<<: *ruled, font_color: "#52606D", font_size: 9}
  equation: {<<: *ruled, font_size: 9}
  source: {<<: *ruled, font_color: "#52606D", font_size: 9}
  status: {<<: *ruled}
  advice: {align: left, indent: 1, bold: true}
  notice: {align: left}
  link: {align: left, indent: 1, underline: 1, font_color: "#0B5CAD"}
  value: {font_color: "#000000", bottom: 1, bottom_color: "#DDE3E8"}
  result: {bottom: 1, bottom_color: "#DDE3E8", bold: true, bg_color: "#EEF4F8"}
  default: {bottom: 1, bottom_color: "#DDE3E8", italic: true, font_color: "#3D5A4A"}
  entry: {bg_color: "#FFF9DB", font_color: "#0B3C9D", border: 1, border_color: "#C9B45C", locked: false}
  count: {<<: *ruled, num_format: "#,##0"}
  counter: {bold: true, align: left, indent: 1, num_format: "#,##0"}
  # Second words
  label: {bold: false, align: right, font_color: "#52606D"}
  right: {align: right, indent: 0}
  unit: {bold: false}
  key: {bold: false, font_size: 8, font_color: "#17405C", bg_color: "#DCE8F0"}
  number: {align: right, indent: 0, num_format: "[=0]0;[<0.01]0.00E+00;#,##0.0##"}
  whole: {align: right, indent: 0, num_format: "#,##0"}
  signed: {align: right, indent: 0, num_format: "+#,##0.0;-#,##0.0;0"}
  plain: {align: right, indent: 0}
  exact: {align: right, indent: 0}
  bad: {bold: true, font_color: "#9C0006", bg_color: "#FFD9DC"}
  doubtful: {bold: true, font_color: "#7A4B00", bg_color: "#FFE9B8"}
  good: {bold: true, bg_color: "#E4F1E8"}
  bare: {bottom: null, bottom_color: null, bg_color: null}
  trailing: {text_wrap: false}
  verbatim: {num_format: "@"} # or Excel would take some CAS numbers for dates
  date: {align: left, indent: 1, num_format: yyyy-mm-dd}

# Styles that appear by name in Excel's gallery
named: {entry: Your value, default: Default value, value: Calculated, result: Main result, header: Column heading, section: Section heading}

# Conditional formats. The words in the cells say the same, so nothing is told by colour alone.
states:
  fix: {font_color: "#9C0006", bg_color: "#FFD9DC", bold: true}
  check: {font_color: "#7A4B00", bg_color: "#FFE9B8"}
  quiet: {font_color: "#7B8794", bold: false, italic: true}
  dimmed: {font_color: "#8A96A3", bg_color: "#F7F8F9", italic: true}
  negative: {num_format: "#,##0.0##"}
  tiny negative: {num_format: "0.00E+00"}
  small: {num_format: "0.0####"}
  whole: {num_format: "#,##0"}
  rounded: {num_format: "0.0####"}
  large: {num_format: "#,##0.0"}
  line: {bottom: 1, bottom_color: "#DDE3E8"}
  line section: {bold: true, font_color: "#FFFFFF", bg_color: "#17405C"}
  line header: {bold: true, font_color: "#17405C", bg_color: "#DCE8F0"}
  line total: {bold: true, bg_color: "#EEF4F8"}
  line note: {italic: true, font_color: "#52606D"}

widths: {eq: 7, label: 40, symbol: 28, equation: 56, entry: 18, value: 14, unit: 15, status: 32, source: 42, basis: 26, narrow: 11.5, column: 15, name: 21, wide: 28, message: 70}
line_height: 13
row_height: 16
input_height: 27 # two lines, so that a message fits beside any input
letters_per_width: 1.17 # a width counts digits of Calibri 11, and running text in the base font is narrower
page_width: 340 # characters across a landscape page, beyond which a list prints on several
one_page_rows: 100 # a sheet of no more rows is shrunk to one page
upright_from_rows: 35 # a longer sheet prints upright,
upright_width: 300 # unless it is wider than this
upright_lines_width: 190 # a mirror that is narrower prints upright
marks: ["#FFB3B8", "#FFD98A", "#CFE5F5"] # in a marked copy: an error, a warning, a note
tabs: {report: "#17405C", page: "#17405C", form: "#B9C4CE", table: "#B9C4CE", mirror: "#17405C", entry: "#E8C547"}
chart: {colours: ["#2A7AB0", "#E08E2B", "#5B8C5A"], grid: "#DDE3E8", width: 880, height: 110, bar: 24, scatter: 290}
