# MenuTitle: Add Extrema
"""Adds the points that are missing at extrema."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Add Extrema", Glyphs.font)
