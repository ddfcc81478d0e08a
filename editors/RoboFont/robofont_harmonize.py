# menuTitle: Harmonize
"""Makes the curvature continuous at the selected smooth points, or at all."""

from fontParts.world import AllFonts, CurrentFont, CurrentGlyph
from outline_ops.menus import robofont

robofont.run("Harmonize", CurrentGlyph(), CurrentFont(), AllFonts())
