"""Times Skia's outward offset of the SVG paths of a file: a round stroke, united with the path.

Takes the file and the distance. Prints the seconds of the fastest run and the segments of the
results. The wrapper's repair of directions and start points is left out.
"""

import sys
import time

import pathops
from skia_simplify import RUNS, read_paths, segment_count


def offset(source: pathops.Path, distance: float) -> pathops.Path:
    edge = pathops.Path(source)
    edge.stroke(2 * distance, pathops.LineCap.ROUND_CAP, pathops.LineJoin.ROUND_JOIN, 4)
    edge.convertConicsToQuads()
    try:
        return pathops.op(
            source, edge, pathops.PathOp.UNION, fix_winding=False, keep_starting_points=False
        )
    except pathops.PathOpsError:
        return source


def main() -> None:
    sources, distance = read_paths(sys.argv[1]), float(sys.argv[2])
    fastest = float("inf")
    for _ in range(RUNS):
        start = time.perf_counter()
        results = [offset(source, distance) for source in sources]
        fastest = min(fastest, time.perf_counter() - start)
    print(fastest, sum(map(segment_count, results)))


if __name__ == "__main__":
    main()
