"""Real families after each command, judged in and between their masters and built by fontmake."""

import re
import sys

import ots
import pytest
import ufoLib2
from binaries import named, run
from conftest import FULL
from conftest import run as run_program
from fontTools.designspaceLib import DesignSpaceDocument

FAMILIES = {
    "mutator": "mutator-sans/MutatorSans.designspace",
    "source": "source-sans/SourceSans3VF-Upright.designspace",
    "fraunces": "fraunces/Fraunces.designspace",
}
COMMANDS = [
    "remove-overlap",
    "clean",
    "simplify",
    "convert --to quadratic",
    "offset --distance 10",
    "embolden --x 20 --y 10",
]


def scale_of(source):
    default = DesignSpaceDocument.fromfile(source).findDefault().path
    return ufoLib2.Font.open(default).info.unitsPerEm / 1000


@pytest.fixture
def edit(cli, corpus, tmp_path):
    """Runs a command on a family, and returns the designspace before and after it."""

    def edited(family, *command):
        source = corpus / FAMILIES[family]
        cli(*command, source, "--drop-hints", "-o", tmp_path / "out")
        return source, tmp_path / "out" / source.name

    return edited


# The last figure is the step of the sample, for those runs that have one.
RUNS = [
    ("mutator", "remove-overlap", 3, 0.5, 2),
    ("mutator", "remove-overlap", 25, 0.9, 1),
    ("mutator", "clean", 3, 0, 2),
    ("source", "remove-overlap", 3, 0.8, None),
    ("source", "remove-overlap", 25, 0.9, None),
    ("source", "clean", 3, 0, None),
    ("fraunces", "remove-overlap", 3, 0.5, 30),
    ("fraunces", "remove-overlap", 25, 0.9, None),
    ("fraunces", "clean", 3, 0, None),
]


@pytest.mark.parametrize(
    ("family", "command", "drift", "freed", "every"), [row for row in RUNS if FULL or row[-1]]
)
def test_overlaps_go_and_the_family_still_interpolates(
    cli, edit, judge, corpus, full, family, command, drift, freed, every
):
    scale = scale_of(corpus / FAMILIES[family])
    allowed = ["--drift", drift * scale]
    before, after = edit(family, command, *allowed)
    # A sample is too small for a share.
    extent = ["--freed", freed] if full or every == 1 else ["--every", every]
    verdict = judge("family.py", before, after, "--tolerance", 1.5 * scale, *allowed, *extent)
    print(verdict)
    assert not re.search(r"\b0 of \d+ freed", verdict)
    assert not named(run(cli, command, after, "--drop-hints", *allowed), "changed")


@pytest.mark.parametrize("command", COMMANDS if FULL else ["clean"])
@pytest.mark.parametrize("family", ["mutator", "fraunces"] if FULL else ["mutator"])
def test_fontmake_builds_a_variable_font_from_the_result(edit, tmp_path, family, command):
    _, after = edit(family, *command.split())
    fonts = tmp_path / "fonts"
    run_program(
        sys.executable, "-m", "fontmake", "-m", after, "-o", "variable", "--output-dir", fonts
    )
    assert list(fonts.glob("*.ttf"))
    assert all(
        ots.sanitize(str(font), capture_output=True).returncode == 0 for font in fonts.iterdir()
    )


def test_each_location_of_a_discrete_axis_interpolates(cli, judge, corpus, tmp_path):
    source = corpus / "mutator-sans/MutatorSans_discreteAxes.designspace"
    cli("remove-overlap", source, "-o", tmp_path / "out")
    judge("family.py", source, tmp_path / "out" / source.name, "--every", 3)


def test_a_missing_source_stops_the_run_before_anything_is_written(cli, corpus, tmp_path):
    source = corpus / "mutator-sans/MutatorSans_missing.designspace"
    cli("clean", source, "-o", tmp_path / "out", status=2)
    assert not list(tmp_path.iterdir())
