"""The plugin in FontForge: its commands from a script, and its menu in the editor's windows."""

import json
import os
import subprocess
import time
from pathlib import Path

import pytest
from drawings import (
    BOWL,
    LEANING,
    SHIFTED,
    SQUARE,
    STEPPED,
    UNEVEN,
    areas,
    curvature_step,
    glyph_of,
)

PRELUDE = """
import json
import fontforge
from fontTools.svgLib.path import parse_path
from outline_ops import fontforge_plugin as plugin

def drawn(path):
    font = fontforge.font()
    font.is_quadratic = "Q" in path
    glyph = font.createChar(97)
    # FontForge's pen puts each contour first.
    parse_path("".join(f"M{one}" for one in path.split("M")[:0:-1]), glyph.glyphPen())
    return font, glyph

def points(glyph):
    return [[(p.x, p.y, p.on_curve, p.selected, p.name) for p in c] for c in glyph.foreground]

def select(glyph, *places):
    layer = glyph.foreground
    for contour in layer:
        for point in contour:
            point.selected = (point.x, point.y) in places
    glyph.setLayer(layer, 1, ("select_none",))
"""
FAR = "M300,0 H400 V100 H300 Z M350,50 H450 V150 H350 Z"
ARCH = "M0,0 C0,50 25,75 50,75 C75,75 100,50 100,0 Z"


@pytest.fixture
def edited(fontforge):
    """Draws a glyph, runs a script on it and returns its points before and after."""

    def edit(path, script):
        drawing = f"font, glyph = drawn({path!r}); before = points(glyph)\n"
        ending = "\nprint(json.dumps([before, points(glyph)]))"
        return json.loads(fontforge.run(PRELUDE + drawing + script + ending))

    return edit


def places(contours):
    return [[(x, y) for x, y, *_ in contour] for contour in contours]


def polygon_areas(contours):
    paths = ("M" + " ".join(f"{x},{y}" for x, y in one) + "Z" for one in places(contours))
    return areas(glyph_of(" ".join(paths)))


def test_fontforge_discovers_and_loads_the_plugin(fontforge):
    script = "fontforge.loadPlugins(); print(fontforge.getPluginInfo()[0]['status'])"
    assert fontforge.run(f"{script}; import sys; assert 'outline_ops' in sys.modules") == "None\n"


def test_only_the_selected_contours_lose_their_overlap(edited):
    script = "select(glyph, (0, 0), (150, 150)); plugin.remove_overlap(glyph)"
    before, after = edited(f"{SQUARE} {SHIFTED} {FAR}", script)
    assert polygon_areas(after) == [10000, 10000, 17500]
    assert after[1:] == before[2:]
    assert {(x, y) for x, y, _, selected, _ in after[0] if selected} == {(0, 0), (150, 150)}


def test_only_the_selected_contour_is_offset(edited):
    before, after = edited(f"{FAR} {SQUARE}", "select(glyph, (0, 0)); plugin.offset(glyph, 10)")
    assert (after[:2], polygon_areas(after[2:])) == (before[:2], [120 * 120])


def test_deleting_the_top_of_an_arch_leaves_one_curve(edited):
    _, after = edited(ARCH, "select(glyph, (50, 75)); plugin.delete_point(glyph)")
    assert places(after) == [[(0, 0), (0, 100), (100, 100), (100, 0)]]


def test_a_deletion_can_keep_the_closest_curve(edited):
    script = "select(glyph, (134, 83)); plugin.delete_point(glyph, {!r})"
    (_, drawn), (_, closest) = (edited(BOWL, script.format(keep)) for keep in ("shape", "closest"))
    assert len(drawn[0]) == len(closest[0]) and places(drawn) != places(closest)


def test_a_trace_is_redrawn_at_the_italic_angle_of_its_font(edited):
    _, after = edited(LEANING, "font.italicangle = -19.494; plugin.redraw(glyph)")
    (left, _), (right, _), top_right, top_left = places(after)[0]
    assert (top_left, top_right) == ((left + 177, 500), (right + 177, 500))


def test_only_the_selected_curve_is_balanced(edited):
    before, after = edited(UNEVEN, "select(glyph, (400, 114)); plugin.balance(glyph)")
    assert places(after)[0][1:3] == [(400, 110), (310, 200)]
    assert after[0][3:] == before[0][3:]


def test_harmonize_evens_the_curvature_at_a_smooth_point(edited):
    _, after = edited(STEPPED, "plugin.harmonize(glyph, 5)")
    assert curvature_step(places(after)[0][1:6]) < 0.03


def test_simplify_takes_a_point_out_of_a_curve(edited):
    # The bowl (0, 0) (400, 0) (800, 400) (800, 800), cut in the middle.
    halves = "M0,0 C200,0 400,100 550,250 C700,400 800,600 800,800 Z"
    _, after = edited(halves, "plugin.simplify(glyph)")
    assert places(after) == [[(0, 0), (400, 0), (800, 400), (800, 800)]]


def test_a_quadratic_layer_stays_quadratic_and_its_implied_points_implied(edited):
    disc = "M0,50 Q0,0 50,0 Q100,0 100,50 Q100,100 50,100 Q0,100 0,50 Z"
    script = """
plugin.remove_overlap(glyph)
assert glyph.foreground.is_quadratic and not glyph.selfIntersects()
assert (0, 50) in [(p.x, p.y) for p in glyph.foreground[0] if p.interpolated]
plugin.offset(glyph, 10)
assert glyph.foreground.is_quadratic and glyph.boundingBox() == (-10, -10, 210, 110)
"""
    _, after = edited(f"{disc} M80,40 H200 V60 H80 Z", script)
    assert len(after) == 1


def test_references_anchors_names_and_the_advance_survive(edited):
    script = """
layer = glyph.foreground
layer[0][0].name = "origin"
glyph.setLayer(layer, 1)
font.createChar(98)
glyph.addReference("b")
font.addLookup("marks", "gpos_mark2base", (), ())
font.addLookupSubtable("marks", "table")
font.addAnchorClass("table", "top")
glyph.addAnchorPoint("top", "base", 5, 6)
glyph.width = 321
rest = glyph.references, glyph.anchorPoints, glyph.width
plugin.remove_overlap(glyph)
assert rest == (glyph.references, glyph.anchorPoints, glyph.width)
"""
    _, after = edited(f"{SQUARE} {SHIFTED}", script)
    assert [(x, y, name) for x, y, _, _, name in after[0] if name] == [(0, 0, "origin")]


# FontForge runs this as it starts. A key then appends the points of `a` to a file.
PROBE = """
def probe(_, target):
    with open({log!r}, "a") as log:
        print(json.dumps(points(fontforge.fonts()[0]["a"])), file=log)

fontforge.registerMenuItem(probe, None, None, ("Font", "Glyph"), None, "Probe")
"""
KEYS = {
    "Tools.Outline Ops.Remove Overlap": "F5",
    "Tools.Outline Ops.Simplify": "F6",
    "Tools.Outline Ops.Delete Point": "F7",
    "Tools.Outline Ops.Offset...": "F8",
    "Tools.Probe": "F9",
}
PATIENCE = 60


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "FontForge does not answer"
        time.sleep(0.02)


class Editor:
    """FontForge's windows, under a keyboard."""

    def __init__(self, xdotool, process, environment, log):
        self.xdotool, self.environment, self.log = xdotool, environment, log
        self.status = Path(f"/proc/{process.pid}/status")

    def is_idle(self):
        """Whether it sleeps, and has not woken for a moment."""
        before = self.status.read_text()
        time.sleep(0.04)
        return "sleeping" in before and self.status.read_text() == before

    def send(self, *words):
        subprocess.run([self.xdotool, *words], env=self.environment, check=True, timeout=PATIENCE)
        # FontForge drops a key if the next one is waiting already.
        wait_until(self.is_idle)

    def enter(self, title):
        self.send("search", "--sync", "--onlyvisible", "--name", title, "windowfocus", "--sync")

    def press(self, *keys):
        """The points of the glyph after these keys."""
        self.log.write_text("")
        for key in *keys, KEYS["Tools.Probe"]:
            self.send("key", key)
        wait_until(self.log.read_text)
        return json.loads(self.log.read_text())


@pytest.fixture
def display(program):
    reading, writing = os.pipe()
    command = [program("Xvfb", "xvfb"), "-displayfd", str(writing), "-nolisten", "tcp", "-r"]
    with subprocess.Popen(command, pass_fds=[writing]) as server, open(reading) as number:
        os.close(writing)
        yield f":{number.readline().strip()}"
        server.terminate()


@pytest.fixture
def editor(program, fontforge, display, tmp_path):
    xdotool, font, log = program("xdotool", "xdotool"), tmp_path / "Trial.sfd", tmp_path / "log"
    path = f"{SQUARE} {SHIFTED} M300,0 H350 H400 V100 H300 Z"
    drawing = f"font, glyph = drawn({path!r})"
    fontforge.run(f"{PRELUDE}{drawing}; select(glyph, (350, 0)); font.save({str(font)!r})")
    (fontforge.settings / "python").mkdir(exist_ok=True)
    (fontforge.settings / "python/probe.py").write_text(PRELUDE + PROBE.format(log=str(log)))
    views = "FontView", "CharView"
    keys = [f"{view}.Menu.{item}:{key}\n" for view in views for item, key in KEYS.items()]
    (fontforge.settings / "hotkeys").write_text("".join(keys))
    environment = {**fontforge.environment, "DISPLAY": display}
    with subprocess.Popen([fontforge.program, "-nosplash", font], env=environment) as process:
        yield Editor(xdotool, process, environment, log)
        process.kill()


def test_the_menu_acts_on_the_selection_and_each_command_is_one_undo(editor):
    editor.enter("Trial")
    original = editor.press("a")
    assert polygon_areas(editor.press("F5")) == [10000, 17500]
    assert editor.press("ctrl+z") == original

    # In the glyph's window, only the point in the third contour's lower edge is selected.
    editor.send("key", "ctrl+h")
    editor.enter("^a at 97")
    assert editor.press("F5") == original
    for key in "F6", "F7":
        assert [len(contour) for contour in editor.press(key)] == [4, 4, 4]
        assert editor.press("ctrl+z") == original

    editor.send("key", "F8")
    editor.enter("^Offset$")
    editor.send("key", "Return")
    editor.enter("^a at 97")
    assert polygon_areas(editor.press()) == [10000, 10000, 120 * 120]
    assert editor.press("ctrl+z") == original
