# MenuTitle: Delete Points
"""Deletes the selected points, and keeps the shape."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Delete Points", Glyphs.font)
