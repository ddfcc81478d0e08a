"""The Python examples of the manual, and its fontmake commands, run as they stand."""

import re
import shlex
import shutil
import sys

import pytest
from conftest import ROOT, run
from fontTools.ttLib import TTFont


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


PAGES = [p for p in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")] if blocks(p, "python")]


@pytest.fixture
def checkout(testdata, tmp_path, monkeypatch):
    shutil.copytree(testdata, tmp_path / "testdata")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: page.name)
def test_the_examples_of_a_page_run_in_order(page, checkout):
    names = {}
    for example in blocks(page, "python"):
        code = compile(example, page.name, "exec")
        if not example.startswith("import fontforge"):
            exec(code, names)


def test_the_examples_for_fontforge_run_there(fontforge, checkout):
    examples = [block for page in PAGES for block in blocks(page, "python")]
    assert [fontforge.run(code) for code in examples if code.startswith("import fontforge")]


def test_the_fontmake_commands_run(checkout):
    lines = "".join(blocks(ROOT / "docs/scripts.md", "sh")).replace("\\\n", "").splitlines()
    commands = [shlex.split(line) for line in lines if line.startswith("fontmake")]
    assert commands
    for command in commands:
        run(sys.executable, "-m", *command)


def test_the_recipe_for_gftools_builds_fonts_without_overlaps(checkout, tmp_path):
    (recipe,) = blocks(ROOT / "docs/scripts.md", "yaml")
    (tmp_path / "testdata/config.yaml").write_text(recipe)
    run(sys.executable, "-m", "gftools.builder", "testdata/config.yaml")
    fonts = sorted(tmp_path.glob("fonts/**/*.ttf"))
    assert fonts and all(TTFont(font)["glyf"]["plus"].numberOfContours == 1 for font in fonts)
