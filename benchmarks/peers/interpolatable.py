"""Checks a designspace with fontTools. What it finds does not fail the run."""

import contextlib
import io
import sys

from fontTools.varLib import interpolatable

with contextlib.redirect_stdout(io.StringIO()):
    interpolatable.main(["--quiet", sys.argv[1]])
