"""fontTools' removeOverlaps, which runs on Skia. Arguments: IN.ttf OUT.ttf."""

import sys

from fontTools.ttLib.removeOverlaps import main

main(sys.argv[1:])
