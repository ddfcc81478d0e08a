# MenuTitle: Harmonize
"""Makes the curvature continuous at the selected smooth points, or at all."""

from GlyphsApp import Glyphs
from outline_ops.menus import glyphs

glyphs.run("Harmonize", Glyphs.font)
