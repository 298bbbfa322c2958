"""A copy of a submission with each finding at its cell."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from pathlib import Path

from steerbook.audit.findings import SEVERITIES, Finding, Verification
from steerbook.errors import SteerbookError
from steerbook.excel.address import Area
from steerbook.excel.read.package import Unreadable, load
from steerbook.files import storage
from steerbook.files.locations import Location
from steerbook.report.audit import FINDING_HEADINGS, finding_row
from steerbook.write.listing import Listing, as_sheet
from steerbook.write.parts import markup
from steerbook.write.parts.comments import Comment, Place, read_comments, write_comments
from steerbook.write.parts.document import Document, Tab, unless_damaged
from steerbook.write.parts.drawing import Grid, drawn_on
from steerbook.write.parts.inert import make_inert
from steerbook.write.parts.markup import MAIN
from steerbook.write.parts.styles import StyleSheet
from steerbook.write.parts.worksheet import CONTAINERS, Worksheet
from steerbook.write.theme import theme
from steerbook.write.workbook import write_alone

_NOTE = (
    "Each finding is also a comment at its cell. This copy shows all that was hidden. It keeps charts and pictures, "
    "but has no macros, pivot tables, or links to anything outside it."
)
_CONCEALED = "hidden-content"
_LOWEST, _NARROWEST, _USUAL_WIDTH = 8.0, 2.0, "12"
_EDGES = "".join(f'<{side} style="medium"><color auto="1"/></{side}>' for side in ("left", "right", "top", "bottom"))


def write_marked(verification: Verification, path: Location, *, source: Location | None = None) -> None:
    """Write the marked copy of a readable workbook. `source` is the file, if it is not at the verification's path."""
    try:
        with unless_damaged():
            data = _marked(Document(load(Path(source or verification.path))), verification)
    except Unreadable as error:
        raise SteerbookError(f"{verification.path}  No marked copy could be made. {error}") from None
    storage.save_workbook(Path(path), data, "marked")


def mark_all(verifications: Iterable[Verification], folder: Path) -> tuple[list[Path], list[str]]:
    """The copies written, one for each readable workbook, and why any other could not be."""
    written: list[Path] = []
    problems: list[str] = []
    for one in (one for one in verifications if one.verdict != "unreadable"):
        names = (folder / f"{Path(one.path).stem}-marked{f'-{n}' * (n > 1)}.xlsx" for n in count(1))
        path = next(name for name in names if name not in written)
        try:
            write_marked(one, path)
            written.append(path)
        except SteerbookError as error:
            problems += error.problems
    return written, problems


def _marked(document: Document, verification: Verification) -> bytes:
    make_inert(document)
    taken = {tab.name.casefold() for tab in document.tabs}
    title = next(name for n in count() if (name := f"Findings {n or ''}".strip()).casefold() not in taken)
    heading = f"{Path(verification.path).name}: {verification.verdict}"
    listing = Listing(heading, _NOTE, FINDING_HEADINGS, list(map(finding_row, verification.findings)))
    findings = Document(write_alone(as_sheet(title, listing)))
    document.adopt(findings)
    for tab in document.tabs:
        _mark(document, tab, [one for one in verification.findings if one.sheet == tab.name])
    if marking := next((tab.sheet for tab in document.tabs if markup.within(tab.sheet.root, "oddHeader")), None):
        findings.tabs[0].sheet.replace("headerFooter", marking)
    document.tabs.insert(0, findings.tabs[0])
    return document.finish(findings.tabs[0])


def _mark(document: Document, tab: Tab, findings: Sequence[Finding]) -> None:
    sheet, marks = tab.sheet, dict[Place, list[Finding]]()
    for one in findings if tab.kind == "worksheet" else ():
        if one.cell and (area := Area.parse(one.cell)):
            marks.setdefault((area.rows[0], area.columns[0]), []).append(one)
    tab.state, concealed = "visible", any(one.code == _CONCEALED for one in findings)
    _reveal(sheet, marks, concealed)
    _clear_objects(sheet, marks)
    comments = read_comments(sheet)
    for place, here in marks.items():
        texts = [f"{one.severity}, {one.code}: {one.message}" for one in here]
        comments[place] = Comment.of(
            "\n\n".join(texts + ([comments[place].words] if place in comments else [])), "steerbook"
        )
        cell = sheet.cells.get(*place)
        sheet.cells.put(*place, cell.styled(_marked_style(document.styles, cell.style, here)))
    write_comments(document, sheet, comments)


def _marked_style(styles: StyleSheet, style: int, findings: Sequence[Finding]) -> int:
    colour = theme()["marks"][min(SEVERITIES.index(one.severity) for one in findings)].replace("#", "FF")
    fill = f'<fill xmlns="{MAIN}"><patternFill patternType="solid"><fgColor rgb="{colour}"/></patternFill></fill>'
    pieces = {
        "fillId": styles.add("fills", markup.parse(fill)),
        "borderId": styles.add("borders", markup.parse(f'<border xmlns="{MAIN}">{_EDGES}<diagonal/></border>')),
        "fontId": 0,
    }
    return styles.derived(style, pieces | ({"numFmtId": 0} if any(one.code == _CONCEALED for one in findings) else {}))


def _reveal(sheet: Worksheet, marks: Mapping[Place, object], concealed: bool) -> None:
    """Folded working stays folded, unless a mark is in it or something on the sheet was found `concealed`."""

    def shown(line: dict[str, str], opened: bool) -> dict[str, str]:
        folded = line.get("outlineLevel", "0") != "0" and not opened
        unwanted = set() if folded else {"hidden", "collapsed"}
        unwanted |= {"ht", "customHeight"} if float(line.get("ht", _LOWEST)) < _LOWEST else set()
        widened = {"width": _USUAL_WIDTH} if float(line.get("width", _NARROWEST)) < _NARROWEST else {}
        return {key: value for key, value in line.items() if key not in unwanted} | widened

    sheet.cells.edit_rows(r"""hidden=.[1t]|\bht=.[0-7]\b""", lambda row: shown(row, concealed or bool(marks)))
    marked = {column for _, column in marks}
    sheet.set_columns({number: shown(one, concealed or number in marked) for number, one in sheet.columns().items()})
    if (usual := sheet.find("sheetFormatPr")) is not None:
        usual.attrib.pop("zeroHeight", None)
    for rule in markup.within(sheet.root, "conditionalFormatting") if concealed else ():
        markup.discard(rule, CONTAINERS)


def _clear_objects(sheet: Worksheet, marks: Mapping[Place, object]) -> None:
    """A picture or a text box over a marked cell moves to the right of the cells."""
    objects = [drawn for drawn in drawn_on(sheet) if marks and drawn.kind != "chart"]
    grid = Grid(sheet) if objects else None
    for drawn in objects:
        assert grid
        frame = drawn.frame(grid)
        rows, columns = grid.under(frame)
        if any(row in rows and column in columns for row, column in marks):
            drawn.place(frame._replace(x=grid.columns.start(sheet.cells.last_column() + 2)), grid)
