# MenuTitle: Balance
"""Evens the handles of the selected curves, or of all."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Balance", Glyphs.font)
