# MenuTitle: Redraw
"""Draws the selected contours, or all, again as a designer would."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Redraw", Glyphs.font)
