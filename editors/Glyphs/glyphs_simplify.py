# MenuTitle: Simplify
"""Redraws the selected contours, or all, with the fewest segments."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Simplify", Glyphs.font)
