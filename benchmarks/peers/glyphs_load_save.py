"""Loads a Glyphs source with glyphsLib and saves it again, as any script must around an edit."""

import sys

import glyphsLib

glyphsLib.GSFont(sys.argv[1]).save(sys.argv[1])
