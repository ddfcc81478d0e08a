"""Times overlap removal from ufoLib2 glyph to ufoLib2 glyph, with the peers called as ufo2ft does.

Arguments: UFOs, of which every fifth glyph is decomposed. Prints a line for each set of glyphs and
each peer: their names, the number of glyphs, and the seconds of ours and of the peer's.
"""

import copy
import gc
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress

import booleanOperations
import outline_ops
import pathops
import ufoLib2
from fontTools.pens.filterPen import DecomposingFilterPointPen
from ufoLib2.objects import Glyph

Remover = Callable[[Glyph], object]


def with_pathops(glyph: Glyph) -> None:
    contours = list(glyph)
    glyph.clearContours()
    pathops.union(contours, glyph.getPen())


def with_boolean_operations(glyph: Glyph) -> None:
    contours = list(glyph)
    glyph.clearContours()
    with suppress(booleanOperations.BooleanOperationsError):
        booleanOperations.union(contours, glyph.getPointPen())


def decomposed(path: str) -> Iterator[Glyph]:
    font = ufoLib2.Font.open(path)
    for name in sorted(font.keys())[::5]:
        glyph = Glyph(name)
        pen = DecomposingFilterPointPen(glyph.getPointPen(), font, reverseFlipped=True)
        font[name].drawPoints(pen)
        glyph.contours = [contour for contour in glyph if not contour.open]
        if glyph.contours:
            yield glyph


def seconds(remove: Remover, glyphs: list[Glyph], runs: int) -> float:
    """The least CPU time. Each run has fresh copies, which the collector need not visit."""
    times = []
    for _ in range(runs):
        copies = copy.deepcopy(glyphs)
        gc.collect()
        gc.freeze()
        start = time.process_time()
        for glyph in copies:
            remove(glyph)
        times.append(time.process_time() - start)
        gc.unfreeze()
    return min(times)


def main() -> None:
    every = [glyph for path in sys.argv[1:] for glyph in decomposed(path)]
    overlapping = [glyph for glyph in every if outline_ops.remove_overlap(glyph.copy())]
    for name, glyphs in ("all", every), ("overlapping", overlapping):
        # booleanOperations refuses quadratic curves.
        cubic = [g for g in glyphs if all(p.type != "qcurve" for c in g for p in c)]
        for peer, remove, sample, runs in (
            ("skia-pathops", with_pathops, glyphs, 3),
            ("booleanOperations", with_boolean_operations, cubic, 1),
        ):
            ours = seconds(outline_ops.remove_overlap, sample, 3)
            print(name, peer, len(sample), ours, seconds(remove, sample, runs))


if __name__ == "__main__":
    main()
