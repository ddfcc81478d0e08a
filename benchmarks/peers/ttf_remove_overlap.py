"""fontTools' removeOverlaps, which runs on Skia. Arguments: IN OUT, a TTF or an OTF."""

import sys

from fontTools.ttLib.removeOverlaps import main

main(sys.argv[1:])
