# menuTitle: Simplify
"""Redraws the selected contours, or all, with the fewest segments."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Simplify", CurrentGlyph(), CurrentFont(), AllFonts())
