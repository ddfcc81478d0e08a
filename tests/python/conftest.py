"""What the Python tests share. `cargo xtask test` and `cargo xtask corpus` set the environment."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from fontforge_home import Home

pytest.register_assert_rewrite("binaries")

ROOT = Path(__file__).resolve().parents[2]
FULL = os.environ.get("FULL") == "1"


def run(*command, status=0):
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True)
    assert done.returncode == status, done.stdout[-2000:] + done.stderr[-4000:]
    return done.stdout


def lack(what, remedy):
    """Skips a test on a machine that lacks a program or a font. CI must have them all."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is missing: {remedy}")


def folder(variable):
    if variable not in os.environ:
        pytest.skip(f"{variable} is not set: see docs/contributing.md")
    return Path(os.environ[variable])


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """With the corpus and the judge there, CI has no reason to skip anything."""
    report = yield
    if report.skipped and all(map(os.environ.get, ("CI", "CORPUS", "JUDGE"))):
        report.outcome, report.longrepr = "failed", f"CI may skip nothing: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def testdata():
    return ROOT / "testdata"


@pytest.fixture(scope="session")
def corpus():
    """The folder of real fonts. Tests must not change it."""
    return folder("CORPUS")


@pytest.fixture(scope="session")
def full():
    """Whether to judge every glyph, not the sample that fits into CI."""
    return FULL


@pytest.fixture(scope="session")
def ufo_cli():
    """The path of the command."""
    path = shutil.which(os.environ.get("UFO_CLI", ""))
    return Path(path or lack("the command", "cargo build -p ufo-cli, and set UFO_CLI")).absolute()


@pytest.fixture(scope="session")
def cli(ufo_cli):
    """Runs `ufo-cli`, checks its exit status and returns what it prints."""
    return lambda *arguments, status=0: run(ufo_cli, *arguments, status=status)


@pytest.fixture(scope="session")
def judge():
    """Runs a script of the independent judge, which fails the test on a fault."""
    scripts = folder("JUDGE")
    return lambda script, *arguments: run(sys.executable, scripts / script, *arguments)


@pytest.fixture(scope="session")
def geometry():
    """The judge's own reader and regions, as its scripts take only a font's default instance."""
    sys.path.insert(0, str(folder("JUDGE")))
    import outlines
    import regions
    import shapely

    def differs(name, old, new, limit):
        a, b = (regions.fill(outlines.outline_of(font[name], font)) for font in (old, new))
        difference = shapely.symmetric_difference(a, b, grid_size=regions.GRID)
        return regions.thicker_than(difference, limit)

    return differs


@pytest.fixture(scope="session")
def program():
    """Finds a program by its name and its Debian package, and skips the test without it."""
    return lambda name, package: shutil.which(name) or lack(name, f"apt install {package}")


@pytest.fixture
def fontforge(program, tmp_path_factory):
    """FontForge with settings of its own, in which the plugin is turned on."""
    return Home(program("fontforge", "fontforge"), tmp_path_factory.mktemp("home"))
