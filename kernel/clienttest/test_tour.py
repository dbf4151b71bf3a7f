"""The tour, run by nbclient and jupyter_client, and its figures in a real renderer."""

import struct
import subprocess

import nbformat
import pytest
from nbclient import NotebookClient

from clients import PATIENCE, TOUR, program


def figures(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [output.data["image/svg+xml"] for output in outputs if "image/svg+xml" in output.get("data", {})]


@pytest.fixture(scope="module")
def executed(tmp_path_factory):
    notebook = nbformat.read(TOUR, as_version=4)
    NotebookClient(
        notebook, timeout=PATIENCE, resources={"metadata": {"path": tmp_path_factory.mktemp("tour")}}
    ).execute()
    return notebook


def test_nbclient_gives_a_valid_notebook_with_the_shipped_figures(executed):
    nbformat.validate(executed)
    assert executed.metadata.language_info.name == "go"
    assert len(figures(executed)) == len(figures(nbformat.read(TOUR, as_version=4))) >= 8


def test_jupyter_client_gets_the_same_figures(executed, kernel):
    shown = []
    for cell in executed.cells:
        if cell.cell_type == "code":
            outcome = kernel.attempt(cell.source)
            assert outcome.reply["status"] == "ok" or "raises-exception" in cell.metadata.get("tags", [])
            bundles = [m["content"]["data"] for m in outcome.messages if "data" in m["content"]]
            assert all(bundle["text/plain"] for bundle in bundles)
            shown += [bundle["image/svg+xml"] for bundle in bundles if "image/svg+xml" in bundle]
    assert shown == figures(executed)


def test_every_figure_renders(executed):
    rsvg = program("rsvg-convert")

    def render(svg):
        done = subprocess.run([rsvg], input=svg.encode(), capture_output=True, check=True)
        assert done.stderr == b""
        return done.stdout

    for svg in figures(executed):
        png = render(svg)
        width, height = struct.unpack(">II", png[16:24])
        blank = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"><rect width="100%" height="100%" fill="white"/></svg>'
        assert min(width, height) >= 100
        assert len(png) > 2 * len(render(blank))
