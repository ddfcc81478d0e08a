# menuTitle: Add Extrema
"""Adds the points that are missing at extrema."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Add Extrema", CurrentGlyph(), CurrentFont(), AllFonts())
