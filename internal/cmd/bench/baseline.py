"""Time one test of networkx or PyRigi on an edge list, without the reading.

Usage: baseline.py networkx|pyrigi FILE wall|cpu
Prints the library's version and the seconds. The graph must be planar and Laman.
"""

import importlib
import importlib.metadata
import sys
import time


def main(library: str, path: str, clock_name: str) -> None:
    module = importlib.import_module(library)
    with open(path, encoding="utf-8") as lines:
        edges = [tuple(map(int, line.split())) for line in lines if not line.startswith("#")]
    graph = module.Graph(edges)
    clock = time.process_time if clock_name == "cpu" else time.perf_counter
    start = clock()
    if library == "networkx":
        answer = module.check_planarity(graph)[0]
    else:
        answer = graph.is_min_rigid(dim=2)
    seconds = clock() - start
    if not answer:
        sys.exit(f"{library} refused the graph")
    print(importlib.metadata.version(library), seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
