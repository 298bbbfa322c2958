"""From bytes to text."""

import codecs
import re

from steerbook.errors import SteerbookError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, file: str, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and a notice if the encoding had to be assumed."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    if not marked and data[:200].count(0) > len(data[:200]) // 5:
        marked = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(marked or "utf-8").lstrip("\ufeff").rstrip("\x1a"), None
    except LookupError:
        raise SteerbookError(f'{file}  "{encoding}" is not a known encoding. Try cp1252 or utf-8.') from None
    except UnicodeError:
        if marked:
            raise SteerbookError(f"{file}  It is not valid {marked} text. Save it again as UTF-8.") from None
    try:
        text = data.decode("cp1252")
    except UnicodeError:
        raise SteerbookError(
            f"{file}  Its encoding is unknown. Save it as UTF-8, or name it with --encoding."
        ) from None
    sample = next(word for word in re.split(r"[,;\t\r\n]", text) if not word.isascii())
    return text, f'{file}  It is not UTF-8, and was read as Windows-1252. If "{sample[:40]}" is wrong, give --encoding.'
