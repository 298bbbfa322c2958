import openpyxl
import pytest

from support.workbooks import cell


@pytest.fixture(scope="session")
def place(built):
    """Where a name is in `mill`, as it was built."""
    book = openpyxl.load_workbook(built("textile-dyes-example"))
    return lambda name: f"{cell(book, name).parent.title}!{cell(book, name).coordinate}"
