"""Times Skia's overlap removal on the SVG paths of a file, one a line.

Prints the seconds of the fastest run and the segments of the results. Only the bare `simplify`
call is timed, without the wrapper's repair of directions and start points.
"""

import sys
import time
from pathlib import Path

import pathops
from fontTools.svgLib.path import parse_path

RUNS = 5


def segment_count(path: pathops.Path) -> int:
    count = 0
    start = current = None
    for verb, points in path:
        if verb == pathops.PathVerb.MOVE:
            start = current = points[0]
        else:
            points = points or (start,)
            count += any(point != current for point in points)
            current = points[-1]
    return count


def read_paths(file: str) -> list[pathops.Path]:
    paths = []
    for line in Path(file).read_text().splitlines():
        paths.append(pathops.Path())
        parse_path(line, paths[-1].getPen())
    return paths


def main() -> None:
    sources = read_paths(sys.argv[1])
    fastest = float("inf")
    for _ in range(RUNS):
        paths = [pathops.Path(source) for source in sources]
        start = time.perf_counter()
        for path in paths:
            try:
                path.simplify(fix_winding=False, keep_starting_points=False)
            except pathops.PathOpsError:
                pass
        fastest = min(fastest, time.perf_counter() - start)
    print(fastest, sum(map(segment_count, paths)))


if __name__ == "__main__":
    main()
