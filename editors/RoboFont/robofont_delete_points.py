# menuTitle: Delete Points
"""Deletes the selected points, and keeps the shape."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Delete Points", CurrentGlyph(), CurrentFont(), AllFonts())
