"""`clean` on real fonts leaves nothing for a second run, and nothing new for `check`."""

import json
import subprocess
from collections import Counter

import pytest
from binaries import named, run
from conftest import FULL

QUICK = ["lora/Lora-Italic.glyphs", "mutator-sans/MutatorSans.designspace", "lora/Lora-Bold.ttf"]
OTHERS = [
    "cascadia/CascadiaCode-Bold.ufo",
    "fraunces/Fraunces.designspace",
    "fraunces/Fraunces-Variable.ttf",
    "glyphs-sources/geist/Geist.glyphspackage",
    "glyphs-sources/noto-thai/NotoSansThaiLooped.glyphs",
    "glyphs-sources/space-grotesk/SpaceGrotesk-v2.glyphs",
    "harmattan/Harmattan-Regular.ufo",
    "instrument-sans/InstrumentSans-Italic.ufo",
    "mutator-sans/MutatorSans.ttf",
    "mutator-sans/MutatorSans-VF.ttf",
    "source-sans/SourceSans3-Regular.ttf",
    "source-sans/SourceSans3VF-Upright.designspace",
    "source-sans/SourceSans3VF-Upright.ttf",
    "ubuntu/Ubuntu-R.ufo",
]
ADVICE = {"almost-level", "kink", "missing-extremum"}


def findings(ufo_cli, font, *options):
    """The number of findings of each glyph, master and kind."""
    command = [ufo_cli, "check", font, *options, "--json", "-", "--quiet"]
    done = subprocess.run(command, capture_output=True)
    assert done.returncode in (0, 1), done.stderr
    return Counter(
        (glyph["name"], found["master"], found["kind"])
        for glyph in json.loads(done.stdout)["fonts"][0]["glyphs"]
        for found in glyph["findings"]
        # Removing an overlap can leave a short segment or a sharp notch.
        if found["severity"] != "advice"
    )


@pytest.mark.parametrize("font", QUICK + OTHERS if FULL else QUICK)
def test_clean_makes_no_finding_and_settles(cli, ufo_cli, corpus, tmp_path, font):
    source = corpus / font
    result = tmp_path / source.name
    is_family = source.suffix == ".designspace"
    report = run(cli, "clean", source, "--drop-hints", "-o", tmp_path if is_family else result)
    before, after = findings(ufo_cli, source), findings(ufo_cli, result)
    assert after.total() < before.total()
    # A binary's composite that is decomposed takes over the advice about its parts.
    decomposed = {glyph["name"] for glyph in report["fonts"][0]["glyphs"] if glyph["decomposed"]}
    for key, count in findings(ufo_cli, source, "--decompose", "overlapping").items():
        if key[0] in decomposed and key[2] in ADVICE:
            before[key] = count
    assert not after - before
    assert not named(run(cli, "clean", result, "--drop-hints"), "changed")
