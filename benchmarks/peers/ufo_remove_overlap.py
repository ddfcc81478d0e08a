"""Removes a UFO's overlaps in place as scripts do today: ufoLib2, and ufo2ft's filter on Skia."""

import sys

import ufoLib2
from ufo2ft.filters.removeOverlaps import RemoveOverlapsFilter

font = ufoLib2.Font.open(sys.argv[1])
RemoveOverlapsFilter(backend="pathops")(font)
font.save()
