"""A run on a TTFont, by way of its bytes."""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING, Any

from .. import _interrupts, _native

if TYPE_CHECKING:
    from .._native import _Request


def run(font: Any, request: _Request) -> str:
    from fontTools.ttLib import TTFont

    before = _compiled(font)
    name = getattr(getattr(font.reader, "file", None), "name", None)
    report, after = _native.run_on_bytes(
        name if isinstance(name, str) else "TTFont", before, False, request
    )
    if after is None:
        return report
    old, new = TTFont(BytesIO(before)).reader, TTFont(BytesIO(after), lazy=False)
    new.setGlyphOrder(font.getGlyphOrder())
    changed = {tag for tag in new.reader.keys() if tag not in old or old[tag] != new.reader[tag]}
    # An unread table is saved as it came, so tables that describe each other go together.
    for pair in ("glyf", "loca"), ("hmtx", "hhea"), ("vmtx", "vhea"):
        changed |= set(pair) if changed & set(pair) else set()
    tables = {tag: new[tag] for tag in changed}
    with _interrupts.deferred():
        for tag in old.keys() - new.reader.keys():
            del font[tag]
        for tag, table in tables.items():
            font[tag] = table
    return report


def _compiled(font: Any) -> bytes:
    """The font as it is now, without compression or a new timestamp."""
    kept = font.flavor, font.recalcTimestamp
    font.flavor, font.recalcTimestamp = None, False
    try:
        font.save(stream := BytesIO())
    finally:
        font.flavor, font.recalcTimestamp = kept
    return stream.getvalue()
