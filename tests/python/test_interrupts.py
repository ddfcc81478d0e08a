"""Ctrl-C during a call."""

import os
import signal
import threading
import time

import defcon
import outline_ops
import pytest
import ufoLib2
from drawings import SHIFTED, SQUARE, glyph_of, points


@pytest.fixture(autouse=True)
def python_s_own_handler():
    """A process that was started in the background inherits an ignored Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def tangle(count):
    """Thin triangles that cross each other many times."""
    return glyph_of(
        " ".join(f"M{6 * i},0 L{1500 - 42 * i % 1500},900 l3,0 Z" for i in range(count))
    )


def test_a_long_call_ends_at_once_and_changes_nothing():
    glyph, twin, start = tangle(140), tangle(140), time.perf_counter()
    outline_ops.remove_overlap(twin)
    whole = time.perf_counter() - start
    before, start = points(glyph), time.perf_counter()
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(whole / 10, os.kill, (os.getpid(), signal.SIGINT)).start()
        outline_ops.remove_overlap(glyph)
        # Should the call be over first, the signal must still arrive inside this block.
        time.sleep(whole)
    assert time.perf_counter() - start < whole / 2
    assert points(glyph) == before


def test_all_masters_are_written_before_it_is_heard():
    class Impatient(defcon.Glyph):
        def clearContours(self):
            super().clearContours()
            signal.raise_signal(signal.SIGINT)

    masters = [Impatient(), Impatient()]
    for glyph in masters:
        glyph_of(f"{SQUARE} {SHIFTED}").drawPoints(glyph.getPointPen())
    with pytest.raises(KeyboardInterrupt):
        outline_ops.remove_overlap(masters)
    assert [[len(contour) for contour in glyph] for glyph in masters] == [[8], [8]]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_run_over_a_font_is_cancelled_and_writes_nothing(tmp_path):
    font = ufoLib2.Font()
    for number in range(100):
        font.layers.defaultLayer.insertGlyph(tangle(40), f"tangle{number}")
    font.save(tmp_path / "Font.ufo")
    with pytest.raises(KeyboardInterrupt):
        # The whole run takes many times as long.
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        outline_ops.fonts.remove_overlap(font.path, in_place=True, jobs=1)
    assert {len(glyph) for glyph in ufoLib2.Font.open(font.path)} == {40}
