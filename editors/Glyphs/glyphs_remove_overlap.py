# MenuTitle: Remove Overlap
"""Merges the selected contours, or all."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Remove Overlap", Glyphs.font)
