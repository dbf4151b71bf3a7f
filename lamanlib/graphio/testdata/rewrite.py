"""Read the files ours.* in a folder, print their edges, and write each again as theirs.*."""

import json
import sys
from pathlib import Path

import networkx as nx
import pyrigi


def read_node_link(path: Path) -> nx.Graph:
    return nx.node_link_graph(json.loads(path.read_text("utf-8")), edges="edges")


def write_node_link(graph: nx.Graph, path: Path) -> None:
    path.write_text(json.dumps(nx.node_link_data(graph, edges="links")), "utf-8")


def read_integer(path: Path) -> nx.Graph:
    return pyrigi.Graph.from_int(int(path.read_text("utf-8")))


def write_integer(graph: nx.Graph, path: Path) -> None:
    path.write_text(str(pyrigi.Graph(graph).to_int()), "utf-8")


def main(folder: Path) -> None:
    formats = {
        "g6": (nx.read_graph6, nx.write_graph6),
        "s6": (nx.read_sparse6, nx.write_sparse6),
        "int": (read_integer, write_integer),
        "edges": (nx.read_edgelist, nx.write_edgelist),
        "graphml": (nx.read_graphml, nx.write_graphml),
        "gml": (nx.read_gml, nx.write_gml),
        "json": (read_node_link, write_node_link),
    }
    edges = {}
    for extension, (read, write) in formats.items():
        graph = read(folder / f"ours.{extension}")
        edges[extension] = [(str(u), str(v)) for u, v in graph.edges]
        write(graph, folder / f"theirs.{extension}")
    printed = repr(read_node_link(folder / "ours.json").edges(data=True))
    (folder / "theirs.txt").write_text(printed, "utf-8")
    print(json.dumps(edges))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
