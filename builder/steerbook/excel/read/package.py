"""The zip container of a workbook, and the limits that it must keep before any of it is parsed."""

import contextlib
import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from operator import itemgetter
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

MB = 1 << 20
MAX_FILE = 50 * MB
MAX_UNPACKED = 400 * MB
MAX_WHOLE_PART = 10 * MB  # styles, comments and the like, which are parsed in one piece
MAX_PARTS = 5_000
MAX_CELLS = 1_000_000
MAX_TAGS = 8_000_000

_FEW_TAGS = 300  # in a megabyte: so few are all taken for cells, which saves three passes
_BROKEN = (
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    expat.ExpatError,
    EOFError,
    LookupError,
    ValueError,
    OverflowError,
    NotImplementedError,
)
_KEPT = 64 * MB  # of what is unpacked for weighing, until it is read
_PIECE = 1 << 16
_OLE = b"\xd0\xcf\x11\xe0"
SAVE_AS = "Open it and save it as an Excel workbook (.xlsx)."
DAMAGED = "The file is cut short or damaged. Ask for a new copy."


class Unreadable(Exception):
    """The cause and the cure, in one line without the file's name."""


@contextlib.contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except _BROKEN:
        raise Unreadable(DAMAGED) from None


def too_large(what: str, limit: str) -> Unreadable:
    return Unreadable(f"It has {what}, and the limit is {limit}. Remove what the assessment does not need.")


@lru_cache(maxsize=1024)
def local(tag: str) -> str:
    """A name without its namespace, which is all that differs between Strict and Transitional files."""
    return tag.rpartition("}")[2]


@lru_cache(maxsize=128)
def _parsed(data: bytes) -> Element:
    return ElementTree.fromstring(data)


def load(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise Unreadable("It is not a file. Give the path of a workbook.")
        if path.stat().st_size > MAX_FILE:
            raise too_large(f"a size of {path.stat().st_size // MB} MB", f"{MAX_FILE // MB} MB")
        return path.read_bytes()
    except FileNotFoundError:
        raise Unreadable("There is no such file. Check the path.") from None
    except OSError as error:
        raise Unreadable(f"It cannot be opened ({error.strerror}). Close it elsewhere, or check your rights.") from None


class _RootReached(Exception):
    pass


class Package:
    def __init__(self, data: bytes) -> None:
        _refuse_other_formats(data)
        if data.count(b"PK\x01\x02") > MAX_PARTS:
            raise too_large("too many parts", f"{MAX_PARTS:,}")
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._unpacked: dict[str, list[bytes]] = {}
        entries = self._zip.infolist()
        self.parts = {entry.filename.replace("\\", "/").lstrip("/").lower(): entry for entry in entries}
        if len(self.parts) < len(entries):
            raise Unreadable("It holds two parts of one name, so programs may show different content. " + SAVE_AS)
        if any(entry.flag_bits & 1 for entry in entries):
            raise Unreadable("It is encrypted. Ask for a copy saved without a password.")
        if "content.xml" in self.parts:
            raise Unreadable("It is an OpenDocument file (.ods). " + SAVE_AS)
        if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
            raise Unreadable("It is packed in a way that no spreadsheet program uses. Ask for a new copy.")
        unpacked = sum(entry.file_size for entry in entries)
        if unpacked > MAX_UNPACKED:
            raise too_large(f"an unpacked size of {unpacked // MB:,} MB", f"{MAX_UNPACKED // MB} MB")

    def weigh(self, parts: list[str]) -> None:
        """Count cells and tags in the raw bytes, which refuses an oversized file far sooner than parsing would."""
        if sum(self.parts[part].file_size for part in parts) < MB:
            return
        cells = tags = 0
        room = _KEPT
        for part in parts:
            chunks: Iterable[bytes] = self.chunks(part)
            if (size := self.parts[part].file_size) <= room:
                chunks, room = self._unpacked.setdefault(part, list(chunks)), room - size
            for chunk in chunks:
                found = len(chunk) - len(chunk.replace(b"<", b"", _FEW_TAGS))  # far faster than count where few
                if found == _FEW_TAGS:
                    found = chunk.count(b"<")
                if not found and len(chunk) == MB:
                    raise too_large("a cell with over a million characters", "32,767")
                tags += found
                cells += found if found < _FEW_TAGS else chunk.count(b"<c") + chunk.count(b":c ")
                if cells > MAX_CELLS or tags > MAX_TAGS:
                    raise too_large("too many cells", f"{MAX_CELLS:,}")

    def root(self, part: str) -> Element:
        """Never change it: the workbooks of a batch have many small parts in common, and those are parsed once."""
        if self.parts[part].file_size > MAX_WHOLE_PART:
            raise too_large(f"a part ({part}) that is too large", f"{MAX_WHOLE_PART // MB} MB")
        data = b"".join(self.chunks(part))
        return _parsed(data) if len(data) < _PIECE else ElementTree.fromstring(data)

    def raw(self, part: str) -> bytes:
        """For a part that no XML parser will see."""
        with self._zip.open(self.parts[part]) as stream:
            return stream.read(MAX_WHOLE_PART)

    def elements(self, part: str) -> Iterator[Element]:
        """Every element as it ends, for parts too large to hold whole. The caller clears what it has read."""
        parser: ElementTree.XMLPullParser[Element] = ElementTree.XMLPullParser(["end"])
        for chunk in self.chunks(part):
            for start in range(0, len(chunk), _PIECE):
                parser.feed(chunk[start : start + _PIECE])
                yield from map(itemgetter(1), parser.read_events())
        parser.close()

    def is_small(self, part: str) -> bool:
        """A small part is read faster whole than as a stream."""
        return self.parts[part].file_size < 2 * MB

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """Relation id -> (kind, part). Targets outside the file are never followed."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", name + ".rels")
        found = {}
        for link in self.root(listing) if listing in self.parts else ():
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join(folder, unquote(link.get("Target", ""))))
                found[link.get("Id", "")] = (link.get("Type", "").rpartition("/")[2], target.lstrip("/").lower())
        return found

    def chunks(self, part: str) -> Iterator[bytes]:
        if part in self._unpacked:
            yield from self._unpacked.pop(part)
            return
        with self._zip.open(self.parts[part]) as stream:
            chunk = stream.read(MB)
            if len(chunk) == MB or b"<!" in chunk or b"\0" in chunk[:4]:
                _refuse_doctype(chunk)
            while chunk:
                yield chunk
                chunk = stream.read(MB)


def _refuse_other_formats(data: bytes) -> None:
    if not data:
        raise Unreadable("The file is empty. Ask for a new copy.")
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data or "EncryptionInfo".encode("utf-16-le") in data:
            raise Unreadable("It is encrypted. Ask for a copy saved without a password.")
        raise Unreadable("It is an old-format (.xls) or encrypted workbook. Save it as .xlsx, without a password.")
    if not data.startswith(b"PK"):
        raise Unreadable("It is not an Excel workbook. Ask for the .xlsx file.")


def _refuse_doctype(start: bytes) -> None:
    """Entities can be declared only in a doctype, and a doctype only before the root element."""

    def doctype(*_: object) -> None:
        raise Unreadable("It declares XML entities, which no spreadsheet program writes. Ask for a new copy.")

    def root(*_: object) -> None:
        raise _RootReached

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = doctype
    parser.StartElementHandler = root
    with contextlib.suppress(_RootReached):
        parser.Parse(start, True)
