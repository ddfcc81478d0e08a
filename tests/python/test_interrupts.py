"""Ctrl-C during a call."""

import os
import signal
import threading
import time

import defcon
import outline_ops
import pytest
from drawings import SHIFTED, SQUARE, glyph_of, points


@pytest.fixture(autouse=True)
def python_s_own_handler():
    """A process that was started in the background inherits an ignored Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_a_long_call_ends_at_once_and_changes_nothing():
    path = " ".join(f"M{i},0 L{1500 - 7 * i % 1500},900 l3,0 Z" for i in range(0, 1500, 6))
    glyph, start = glyph_of(path), time.perf_counter()
    outline_ops.remove_overlap(glyph_of(path))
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
