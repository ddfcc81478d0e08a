"""The menu commands of RoboFont, on the objects of fontParts."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any

from .._drawing import Drawing
from . import _commands


def run(title: str, glyph: Any, font: Any, open_fonts: Sequence[Any]) -> None:
    """Edits the current glyph, or else the font's selected glyphs.

    The same glyph in each open font of the family is edited with it, if it interpolates.
    """
    if font is None:
        print("Open a font first")
        return
    family = [
        own for own in open_fonts if own != font and own.info.familyName == font.info.familyName
    ]
    for own in font.selectedGlyphs if glyph is None else [glyph]:
        is_in_default = own.layer.name == font.defaultLayerName
        others = [other[own.name] for other in family if is_in_default and own.name in other]
        masters = _commands.partners(own, others, Drawing.of)
        points = (
            (c, p, one) for c, contour in enumerate(own) for p, one in enumerate(contour.points)
        )
        selected = [(c, p) for c, p, point in points if glyph is not None and point.selected]
        with ExitStack() as undoing:
            # Only RoboFont's own glyphs have an undo.
            for master in masters:
                if hasattr(master, "undo"):
                    undoing.enter_context(master.undo(title))
            has_changed = _commands.run(title, own.name, masters, selected)
        if has_changed and len(masters) > 1:
            print(f"{own.name} changed in {len(masters)} fonts")
