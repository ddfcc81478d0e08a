# menuTitle: Clean
"""Fixes the faults that need no designer's eye."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Clean", CurrentGlyph(), CurrentFont(), AllFonts())
