# menuTitle: Redraw
"""Draws the selected contours, or all, again as a designer would."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Redraw", CurrentGlyph(), CurrentFont(), AllFonts())
