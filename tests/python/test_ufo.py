"""The command on real UFOs, checked by the judge and by other tools' readers."""

import json
import plistlib
import resource
import shutil
import subprocess
import time

import defcon
import pytest
import ufoLib2
from fontTools.ufoLib import UFOReader
from glyphsLib import to_glyphs

MUTATOR = "mutator-sans/MutatorSansBoldWide.ufo"
HARMATTAN = "harmattan/Harmattan-Regular.ufo"
UBUNTU = "ubuntu/Ubuntu-R.ufo"
OUTLINE_KEYS = {
    "com.schriftgestaltung.Glyphs.shapeOrder",
    "com.schriftgestaltung.Glyphs.ComponentInfo",
}


def files(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def differing(before, after):
    old, new = files(before), files(after)
    assert old.keys() == new.keys()
    return {path for path in old if old[path] != new[path]}


def drawing(glyph):
    contours = [[(p.x, p.y, p.type, p.smooth) for p in contour] for contour in glyph]
    return contours, glyph.components


def all_but_drawing(glyph):
    lib = {key: value for key, value in glyph.lib.items() if key not in OUTLINE_KEYS}
    return glyph.width, glyph.unicodes, glyph.anchors, glyph.guidelines, glyph.note, lib


def assert_only_outlines_changed(before, after):
    """Also that fontTools' validating reader accepts each changed glyph."""
    contents = plistlib.loads((before / "glyphs/contents.plist").read_bytes())
    names = {f"glyphs/{file}": name for name, file in contents.items()}
    old, new = ufoLib2.Font.open(before, validate=False), ufoLib2.Font.open(after, validate=True)
    changed = [names[path.as_posix()] for path in differing(before, after)]
    for name in changed:
        assert drawing(old[name]) != drawing(new[name]), name
        assert all_but_drawing(old[name]) == all_but_drawing(new[name]), name
    return changed


@pytest.mark.parametrize(
    ("command", "tolerance", "sample"),
    [
        (["remove-overlap", "--round", "none"], lambda em: 0.05, MUTATOR),
        (["remove-overlap", "--round", "none", "--decompose", "always"], lambda em: 0.05, MUTATOR),
        (["remove-overlap"], lambda em: 1, HARMATTAN),
        (["clean"], lambda em: 1.5 * em / 1000, UBUNTU),
    ],
    ids=["exact", "decomposed", "rounded", "clean"],
)
def test_corpus(cli, judge, corpus, full, tmp_path, command, tolerance, sample):
    for font in sorted(corpus.rglob("*.ufo")) if full else [corpus / sample]:
        out = tmp_path / font.name
        report = json.loads(cli(*command, font, "--drop-hints", "-o", out, "--json", "-"))
        if "none" in command:
            assert {glyph["tier"] for glyph in report["fonts"][0]["glyphs"]} <= {"direct"}, font
        em = plistlib.loads((font / "fontinfo.plist").read_bytes())["unitsPerEm"]
        options = ["--decompose"] if "always" in command else []
        options += [] if full or sample == MUTATOR else ["--every", 25]
        judge("judge.py", "overlap", font, out, "--tolerance", tolerance(em), *options)
        assert_only_outlines_changed(font, out)
        again = json.loads(cli(*command, out, "--drop-hints", "--json", "-"))
        assert again["totals"]["changed_files"] == 0, font


def test_no_hinted_glyph_changes_without_the_flag(cli, corpus, tmp_path):
    out = tmp_path / "out.ufo"
    report = json.loads(cli("clean", corpus / UBUNTU, "-o", out, "--json", "-", status=1))
    assert report["totals"]["skipped"] > 0
    assert differing(corpus / UBUNTU, out) == set()


@pytest.mark.parametrize("decompose", ["never", "overlapping"])
def test_glyphslib_finds_every_shape(cli, corpus, tmp_path, decompose):
    out = tmp_path / "out.ufo"
    cli("remove-overlap", corpus / HARMATTAN, "--decompose", decompose, "-o", out)
    font = ufoLib2.Font.open(out)
    indexed = [glyph for glyph in font if OUTLINE_KEYS & glyph.lib.keys()]
    small = ufoLib2.Font(info=font.info)
    for glyph in indexed:
        small.addGlyph(glyph)
        for info in glyph.lib.get("com.schriftgestaltung.Glyphs.ComponentInfo", []):
            assert glyph.components[info["index"]].baseGlyph == info["name"]
    converted = to_glyphs([small])
    assert indexed
    for glyph in indexed:
        layer = converted.glyphs[glyph.name].layers[0]
        assert (len(layer.paths), len(layer.components)) == (len(glyph), len(glyph.components))


@pytest.mark.parametrize(
    ("name", "options"), [("A.ufo", {"formatVersion": 2}), ("A.ufoz", {"structure": "zip"})]
)
def test_other_forms_of_a_ufo_give_the_same_glyphs(cli, testdata, tmp_path, name, options):
    for path, form in [("plain.ufo", {}), (name, options)]:
        font = defcon.Font(testdata / "Sample-Regular.ufo")
        for point in (point for glyph in font for contour in glyph for point in contour):
            # UFO 2 has no identifiers, and defcon would write them all the same.
            point._identifier = None
        font.save(tmp_path / path, **form)
    cli("clean", tmp_path / "plain.ufo", tmp_path / name, "--in-place")
    plain, other = (ufoLib2.Font.open(tmp_path / each) for each in ("plain.ufo", name))
    assert len(other["H"]) == 1
    for glyph in plain:
        assert drawing(other[glyph.name]) == drawing(glyph)
        assert other[glyph.name].anchors == glyph.anchors
    assert UFOReader(tmp_path / name).formatVersionTuple.major == options.get("formatVersion", 3)


@pytest.mark.parametrize("destination", [["--in-place"], ["-o", "out"]])
def test_a_write_that_fails_leaves_everything_as_it_was(ufo_cli, testdata, tmp_path, destination):
    shutil.copytree(testdata, tmp_path, dirs_exist_ok=True)
    before = files(tmp_path)
    done = subprocess.run(
        [ufo_cli, "clean", "Sample.designspace", *destination],
        cwd=tmp_path,
        capture_output=True,
        # Like a disk that fills up: the first glyphs fit, a larger one does not.
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1200, 1200)),
        restore_signals=False,
    )
    assert done.returncode == 2 and b"cannot write" in done.stderr, done.stderr
    assert files(tmp_path) == before


@pytest.mark.parametrize("moment", ["0", "commit"])
def test_a_run_that_was_killed_is_recovered_on_request(cli, ufo_cli, corpus, tmp_path, moment):
    """Killed as soon as a file of its journal appears, the family ends all old or all new."""
    folder = shutil.copytree(corpus / "mutator-sans", tmp_path / "family")
    space = folder / "MutatorSans.designspace"
    command = ["remove-overlap", space, "--independent", "--quiet"]
    old = files(folder)
    cli(*command, "-o", tmp_path / "new")
    new = old | files(tmp_path / "new")
    mark = folder / "MutatorSansLightCondensed.ufo/.ufo-cli-journal" / moment
    with subprocess.Popen([ufo_cli, *command, "--in-place"]) as process:
        while process.poll() is None and not mark.exists():
            time.sleep(0)
        process.kill()
    killed = files(folder)
    assert all(killed[path] in (old[path], new[path]) for path in old)
    cli(*command)
    assert files(folder) == killed
    cli("recover", space)
    assert files(folder) in (old, new)
