# menuTitle: Balance
"""Evens the handles of the selected curves, or of all."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Balance", CurrentGlyph(), CurrentFont(), AllFonts())
