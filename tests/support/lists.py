"""Lists written as files, and the totals that the methods' documents give for them."""

import csv

import xlsxwriter

import steerbook

HEAD = ["name", "tons_per_year", "percent_fines", "moisture_percent", "control"]
ROWS = [
    ["Grizzly", 320000, 14, 1.1, "water spray"],
    ["Deck 2", 180000, 22, 1.3, "covered"],
    ["Fines deck", 64000, 55, 2.4, "none"],
]
# The District's factors: 0.015 lb/ton for dry process material and 0.071 for dry fines, less 75 % or 50 %.
EACH = [320000 * 0.015 * 0.25, 180000 * 0.015 * 0.5, 64000 * 0.071]
TOTAL = sum(EACH)
TONS_IN_A_TONNE = 1000 / (2000 * 0.45359237)


class Styled:
    """A cell with XlsxWriter's properties, or merged over so many rows and columns."""

    def __init__(self, value, down=1, across=1, **looks):
        self.value, self.down, self.across, self.looks = value, down, across, looks


class Hidden(list):
    """A hidden row, or a hidden sheet."""


def as_csv(path, rows, delimiter=","):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def as_xlsx(path, sheets, **options):
    """XlsxWriter stores 0 for each formula, as users' scripts do. A tuple is a text and its raised mark."""
    with xlsxwriter.Workbook(path, options) as book:
        for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
            sheet = book.add_worksheet(name)
            if isinstance(rows, Hidden):
                sheet.hide()
            for r, row in enumerate(rows):
                if isinstance(row, Hidden):
                    sheet.set_row(r, options={"hidden": True})
                for c, cell in enumerate(row):
                    cell = cell if isinstance(cell, Styled) else Styled(cell)
                    looks = book.add_format(cell.looks) if cell.looks else None
                    if cell.down * cell.across > 1:
                        sheet.merge_range(r, c, r + cell.down - 1, c + cell.across - 1, cell.value, looks)
                    elif isinstance(cell.value, tuple):
                        sheet.write_rich_string(r, c, cell.value[0], book.add_format({"font_script": 1}), cell.value[1])
                    elif cell.value is not None:
                        sheet.write(r, c, cell.value, looks)
    return path


def written(folder, content):
    """Text is a CSV file, and rows or sheets are a workbook."""
    if not isinstance(content, str):
        return as_xlsx(folder / "list.xlsx", content)
    (folder / "list.csv").write_text(content, encoding="utf-8")
    return folder / "list.csv"


def pm10(path, template="aggregate-screening", **options):
    results = steerbook.compute(template, path, **options)
    return results.get("total_pm10_lb_yr") or results["total_pm10_tpy"] * 2000


def changed(column, *cells, heading=None):
    """The clean list with other cells in a column, or with one more column."""
    rows = [list(row) for row in (HEAD, *ROWS)]
    index = HEAD.index(column) if column in HEAD else len(HEAD)
    given = [heading or column, *(cells or [row[index] for row in ROWS])]
    return [[*row[:index], cell, *row[index + 1 :]] for row, cell in zip(rows, given, strict=True)]


def beside(rows, heading, *cells):
    return [[*row, cell] for row, cell in zip(rows, [heading, *cells], strict=True)]
