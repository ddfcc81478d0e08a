"""A run on a GSFont of glyphsLib, by way of its text."""

from __future__ import annotations

import json
import os
from io import StringIO
from typing import TYPE_CHECKING, Any

from .. import _interrupts, _native
from .._glyph_lib import OVERLAP_KEY

if TYPE_CHECKING:
    from .._native import _Request


def run(font: Any, request: _Request) -> str:
    import glyphsLib

    name, text = os.fspath(font.filepath or "GSFont"), glyphsLib.dumps(font)
    report, after = _native.run_on_bytes(name, text.encode(), True, request)
    if after is None:
        return report
    edited, pairs = glyphsLib.loads(after.decode()), []
    for entry in json.loads(report)["fonts"][0]["glyphs"]:
        layers = (one.glyphs[entry["name"]].layers for one in (font, edited))
        for old, new in zip(*layers, strict=True):
            pairs.append((old, new))
            pairs += [(old.background, new.background)] if old.hasBackground else []
    # A layer that is written alike keeps its objects, and the digits that the text rounds away.
    pairs = [(old, new) for old, new in pairs if _text(old, font) != _text(new, font)]
    with _interrupts.deferred():
        if "slant" in request[0]["action"]:
            # The italic angle is one of the metrics, which the font may have lacked.
            font.metrics = edited.metrics
            for master, slanted in zip(font.masters, edited.masters, strict=True):
                master.metrics = slanted.metrics
        for old, new in pairs:
            old.shapes, old.hints, old.width = list(new.shapes), list(new.hints), new.width
            for anchor in old.anchors:
                anchor.position = new.anchors[anchor.name].position
            for key in set(old.userData.keys()) - set(new.userData.keys()):
                del old.userData[key]
            if OVERLAP_KEY in new.userData.keys():
                old.userData[OVERLAP_KEY] = new.userData[OVERLAP_KEY]
    return report


def _text(layer: Any, font: Any) -> str:
    from glyphsLib.writer import Writer

    Writer(text := StringIO(), font.format_version).writeValue(layer)
    return text.getvalue()
