# menuTitle: Remove Overlap
"""Merges the selected contours, or all."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Remove Overlap", CurrentGlyph(), CurrentFont(), AllFonts())
