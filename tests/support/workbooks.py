"""Editing workbooks as their users do: through openpyxl, or in the file's own XML."""

import re
import zipfile
from contextlib import contextmanager
from xml.etree import ElementTree

import openpyxl
from openpyxl.utils import get_column_letter, range_boundaries

import steerbook


@contextmanager
def editing(path, to=None):
    book = openpyxl.load_workbook(path)
    yield book
    book.save(to or path)


def cell(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def place(path, name):
    with zipfile.ZipFile(path) as archive:
        names = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(f".//*[@name='{name}']")
    text = next(one.text for one in names if one.tag.endswith("definedName") and "localSheetId" not in one.attrib)
    sheet, _, address = text.rpartition("!")
    return sheet.removeprefix("'").removesuffix("'").replace("''", "'") + "!" + address.replace("$", "")


class Rows:
    """An Excel table of an open workbook. Rows count from 0."""

    def __init__(self, book, name):
        self.sheet = next(sheet for sheet in book if name in sheet.tables)
        self.table = self.sheet.tables[name]
        self.left, self.header, self.right, self.last = range_boundaries(self.table.ref)
        self.columns = {self.sheet.cell(self.header, c).value: c for c in range(self.left, self.right + 1)}

    def __call__(self, row, column):
        return self.sheet.cell(self.header + 1 + row, self.columns[column])

    def __len__(self):
        return self.last - self.header

    def index(self, key):
        return next(row for row in range(len(self)) if self(row, "key").value == key)

    def fill(self, row, values):
        for column, value in values.items():
            self(row, column).value = value

    def resize(self, rows=0, columns=0):
        self.last, self.right = self.last + rows, self.right + columns
        self.table.ref = f"{get_column_letter(self.left)}{self.header}:{get_column_letter(self.right)}{self.last}"
        if self.table.autoFilter:
            self.table.autoFilter.ref = self.table.ref

    def append(self, values):
        """As Excel does when one types below a table: it grows, and fills in its columns' formulas."""
        self.resize(rows=1)
        for column in self.table.tableColumns:
            if column.calculatedColumnFormula:
                self(len(self) - 1, column.name).value = "=" + column.calculatedColumnFormula.attr_text
        self.fill(len(self) - 1, values)

    def add_column(self, name, values):
        self.resize(columns=1)
        self.table.tableColumns.append(openpyxl.worksheet.table.TableColumn(id=self.right + 100, name=name))
        self.columns[name] = self.right
        for row, value in enumerate([name, *values], -1):
            self(row, name).value = value


def type_in(book, inputs):
    for key, value in inputs.items():
        if isinstance(value, list):
            rows = Rows(book, key)
            for number, row in enumerate(value):
                rows.fill(number, row)
        else:
            cell(book, f"{key}_input" if f"{key}_input" in book.defined_names else key).value = value


def insert(book, sheet, row=None, column=None, count=1):
    """Insert rows or columns, and move names, tables and merges as a spreadsheet program does."""
    target = book[sheet]

    def moved(text):
        def move(found):
            c, r = openpyxl.utils.column_index_from_string(found[2]), int(found[4])
            c, r = c + count * bool(column and c >= column), r + count * bool(row and r >= row)
            return f"{found[1]}{get_column_letter(c)}{found[3]}{r}"

        return re.sub(r"(\$?)([A-Z]+)(\$?)(\d+)", move, text)

    merges = [str(area) for area in target.merged_cells.ranges]
    for area in merges:
        target.unmerge_cells(area)
    target.insert_rows(row, count) if row else target.insert_cols(column, count)
    for area in merges:
        target.merge_cells(moved(area))
    for name in book.defined_names.values():
        owner, _, address = name.attr_text.rpartition("!")
        if owner.strip("'") == sheet:
            name.attr_text = f"{owner}!{moved(address)}"
    for table in target.tables.values():
        table.ref = moved(table.ref)


def delete_row(book, sheet, row):
    for name in book.defined_names.values():
        if re.fullmatch(rf"'?{sheet}'?!\$\w+\${row}", name.attr_text):
            name.attr_text = f"{sheet}!#REF!"
    for cell in book[sheet][row]:
        cell.value = None
    insert(book, sheet, row=row + 1, count=-1)


def rename_sheet(book, old, new):
    book[old].title = new
    for name in book.defined_names.values():
        owner, _, address = name.attr_text.rpartition("!")
        if owner.strip("'") == old:
            name.attr_text = "'" + new.replace("'", "''") + f"'!{address}"


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return path


def sheet_part(contents, sheet):
    names = re.findall(r'<sheet name="([^"]+)"', contents["xl/workbook.xml"].decode())
    return f"xl/worksheets/sheet{[name.replace('&amp;', '&') for name in names].index(sheet) + 1}.xml"


def with_cell(contents, at, change):
    """The parts with one cell's XML passed through `change`. Every other stored value stays."""
    sheet, _, address = at.rpartition("!")
    part = sheet_part(contents, sheet)
    xml, count = re.subn(
        rf'<c r="{address}"[^>]*?(?:/>|>.*?</c>)',
        lambda found: change(found[0]),
        contents[part].decode(),
        count=1,
        flags=re.DOTALL,
    )
    assert count and xml != contents[part].decode(), at
    return contents | {part: xml.encode()}


def stored(value):
    return lambda xml: re.sub(r"<v>.*</v>", f"<v>{value}</v>", re.sub(r' t="\w+"', "", xml))


def master_with(path, edition="2027.1", **values):
    """A copy of the shipped master. `table__key__column` names a figure of a look-up table."""
    steerbook.init_defaults(path)
    with editing(path) as book:
        if edition:
            cell(book, "edition").value = edition
        for key, value in values.items():
            figure(book, *key.split("__")).value = value
    return path


def figure(book, *name):
    if len(name) == 3:
        rows = Rows(book, name[0])
        return rows(rows.index(name[1]), name[2])
    return next(
        row[2]
        for sheet in book
        for row in sheet.iter_rows(max_col=3)
        if row[0].value == name[0] and sheet["C5"].value == "value"
    )


def verified(path, **options):
    (found,) = steerbook.verify(path, **options)
    return found


def accusations(found):
    return [
        (f.code, f.place)
        for f in found.findings
        if f.severity != "note" and f.code not in ("check-failed", "input-overridden")
    ]
