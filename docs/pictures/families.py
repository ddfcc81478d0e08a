"""Draws families.svg from what `ufo-cli` does.

Run it with the command on PATH: `python docs/pictures/families.py`.
"""

import subprocess
import tempfile
from copy import deepcopy
from pathlib import Path

import ufoLib2
from cleaning import RED, font_of, label, placed, save, shape, with_nodes
from fontTools.designspaceLib import DesignSpaceDocument
from ufoLib2.objects import Glyph

STEM = "M0,0 H120 V400 H0 Z"
MASTERS = {
    "First": f"{STEM} M60,50 H230 V100 H60 Z M10,200 H230 V250 H10 Z",
    "Second": f"{STEM} M30,70 H230 V140 H30 Z M110,200 L230,340 V400 L110,260 Z",
}


def halfway(first: Glyph, second: Glyph) -> Glyph:
    middle = deepcopy(first)
    for contour, other in zip(middle, second, strict=True):
        for a, b in zip(contour, other, strict=True):
            a.x, a.y = (a.x + b.x) / 2, (a.y + b.y) / 2
    return middle


def freed(drift: int) -> list[Glyph]:
    with tempfile.TemporaryDirectory() as folder:
        space = DesignSpaceDocument()
        space.addAxisDescriptor(name="x", tag="XXXX", minimum=0, default=0, maximum=1)
        files = [Path(folder, f"{name}.ufo") for name in MASTERS]
        for place, (file, path) in enumerate(zip(files, MASTERS.values(), strict=True)):
            font_of(path).save(file)
            space.addSourceDescriptor(path=str(file), location={"x": place})
        space.write(Path(folder, "a.designspace"))
        command = ["remove-overlap", "a.designspace", f"--drift={drift}", "--in-place", "-q"]
        subprocess.run(["ufo-cli", *command], cwd=folder, check=True)
        return [ufoLib2.Font.open(file)["a"] for file in files]


def main() -> None:
    drawn = [font_of(path)["a"] for path in MASTERS.values()]
    rows = {"As drawn": drawn, "--drift 3": freed(3), "--drift 25": freed(25)}
    titles = ["First master", "Halfway", "Second master"]
    parts = [label(290 + 420 * column, 50, 32, title) for column, title in enumerate(titles)]
    for row, (title, (first, second)) in enumerate(rows.items()):
        y, middle = 480 + 440 * row, halfway(first, second)
        # What the edit loses between the masters shows from under it.
        parts += [
            label(20, y - 190, 32, title),
            placed(290, y, with_nodes(first, drawn[0], 2)),
            placed(710, y, shape(halfway(*drawn), 0, RED) + shape(middle, 2)),
            placed(1130, y, with_nodes(second, drawn[1], 2)),
        ]
    save("families.svg", 1440, 1390, parts)


if __name__ == "__main__":
    main()
