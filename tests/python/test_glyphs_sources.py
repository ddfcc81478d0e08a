"""Real Glyphs sources after the command: judged as text, and as fontmake and fontc build them."""

import itertools
import subprocess
import sys
from pathlib import Path

import glyphsLib
import pytest
from conftest import FULL
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

FONTS = [
    "glyphs-sources/space-grotesk/SpaceGrotesk-v2.glyphs",
    "glyphs-sources/noto-thai/NotoSansThaiLooped.glyphs",
    "glyphs-sources/geist/Geist.glyphspackage",
    "lora/Lora-Italic.glyphs",
]
COMMANDS = ["remove-overlap", "clean", "simplify"]
COMPILERS = {
    "fontmake": "-m fontmake -o variable --no-production-names --output-dir . -g",
    "fontmake-static": "-m fontmake -o ttf --keep-overlaps --no-production-names --output-dir . -g",
    "fontc": "--no-production-names -o font.ttf",
}
# The drift, and 1 for the quadratics and the rounding of each of the two builds.
COMPILED = 5


def build(compiler, source, folder):
    """The fonts that a compiler makes of a source: none, if it fails."""
    program = Path(sys.executable).with_name("fontc") if compiler == "fontc" else sys.executable
    folder.mkdir(parents=True)
    command = [program, *COMPILERS[compiler].split(), source]
    done = subprocess.run(command, capture_output=True, cwd=folder)
    return sorted(folder.glob("*.ttf")) if done.returncode == 0 else []


def recording(glyphs, name):
    glyphs[name].draw(pen := DecomposingRecordingPen(glyphs))
    return pen.value


def assert_same_ink(geometry, olds, news):
    """At the default and at both ends of each axis."""
    assert [font.name for font in news] == [font.name for font in olds]
    for pair in zip(olds, news, strict=True):
        old, new = map(TTFont, pair)
        assert old.getGlyphOrder() == new.getGlyphOrder()
        axes = old["fvar"].axes if "fvar" in old else []
        ends = [
            {a.axisTag: end} for a in axes for end in {a.minValue, a.maxValue} - {a.defaultValue}
        ]
        limit = COMPILED * old["head"].unitsPerEm / 1000
        for location in [None, *ends]:
            a, b = (font.getGlyphSet(location=location) for font in (old, new))
            changed = [name for name in a if recording(a, name) != recording(b, name)]
            assert not [name for name in changed if geometry(name, a, b, limit)], location


@pytest.mark.parametrize(
    ("font", "command"), list(itertools.product(FONTS, COMMANDS)) if FULL else [(FONTS[0], "clean")]
)
def test_only_shapes_change_and_masters_interpolate(cli, judge, corpus, tmp_path, font, command):
    source = corpus / font
    cli(command, source, "--drop-hints", "-o", tmp_path / source.name)
    print(judge("glyphs.py", source, tmp_path / source.name, "--every", 1 if FULL else 10))


@pytest.mark.parametrize("compiler", ["fontmake", "fontc"] if FULL else ["fontc"])
@pytest.mark.parametrize("font", FONTS if FULL else FONTS[1:2])
def test_a_family_builds_with_the_ink_that_it_had(cli, geometry, corpus, tmp_path, font, compiler):
    source = corpus / font
    olds = build(compiler, source, tmp_path / "old")
    assert olds, f"{compiler} does not build the source"
    for command in COMMANDS if FULL else ["clean"]:
        result = tmp_path / command / source.name
        result.parent.mkdir()
        cli(command, source, "--drop-hints", "-o", result)
        news = build(compiler, result, result.parent / "new")
        assert_same_ink(geometry, olds, news)


def test_what_glyphslib_loads_is_copied_byte_for_byte(cli, corpus, tmp_path):
    sources = sorted((corpus / "glyphs-sources/glyphslib").glob("*.glyphs"))
    assert len(sources) > 50
    for source in sources:
        glyphsLib.GSFont(source)
        cli("offset", source, "--distance", 0, "-o", tmp_path / source.name)
        assert (tmp_path / source.name).read_bytes() == source.read_bytes(), source.name


@pytest.mark.parametrize("compiler", COMPILERS if FULL else ["fontc"])
def test_small_files_build_with_the_ink_that_they_had(cli, geometry, corpus, tmp_path, compiler):
    compared = []
    for source in sorted((corpus / "glyphs-sources/glyphslib").glob("*.glyphs")):
        result = tmp_path / source.name
        cli("clean", source, "--drop-hints", "-o", result)
        if result.read_bytes() != source.read_bytes():
            olds = build(compiler, source, tmp_path / source.stem / "old")
            news = build(compiler, result, tmp_path / source.stem / "new") if olds else []
            assert_same_ink(geometry, olds, news)
            compared += olds
    assert len(compared) >= 5
