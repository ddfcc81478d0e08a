# MenuTitle: Clean
"""Fixes the faults that need no designer's eye."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Clean", Glyphs.font)
