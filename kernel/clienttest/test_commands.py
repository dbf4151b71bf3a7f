"""laman install, uninstall and lab, judged by Jupyter's own tools."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from clients import PATIENCE, TOUR, program, running_kernel, running_lab


def run(*command, env, check=True):
    return subprocess.run(command, env=env, capture_output=True, text=True, timeout=5 * PATIENCE, check=check)


@pytest.fixture
def newcomer(tmp_path):
    """The environment of a user with an empty home, whose PATH holds only Python."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "python3").symlink_to(Path(sys.executable).resolve())
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("JUPYTER", "XDG_"))}
    return inherited | {"HOME": str(tmp_path / "a home"), "PATH": str(tmp_path / "bin")}


def test_jupyter_finds_what_install_writes_and_uninstall_removes(laman, newcomer):
    def specs():
        listing = run(sys.executable, "-m", "jupyter_client.kernelspecapp", "list", "--json", env=newcomer).stdout
        found = json.loads(listing)["kernelspecs"]
        return {name: spec for name, spec in found.items() if spec["resource_dir"].startswith(newcomer["HOME"])}

    run(laman, "install", env=newcomer)
    assert specs()["laman"]["spec"]["language"] == "go"
    run(laman, "uninstall", env=newcomer)
    assert "laman" not in specs()
    assert run(laman, "install", "--user", "--prefix", "x", env=newcomer, check=False).returncode == 2


def test_sys_prefix_is_the_active_environment(laman, newcomer, tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env", env=newcomer)
    run(laman, "install", "--sys-prefix", env=newcomer | {"PATH": str(tmp_path / "env" / "bin")})
    assert (tmp_path / "env" / "share" / "jupyter" / "kernels" / "laman" / "kernel.json").exists()


def test_lab_under_go_run_serves_the_examples_and_keeps_edits(tmp_path, monkeypatch):
    folder = tmp_path / "my notebooks"
    folder.mkdir()
    edited = TOUR.read_text(encoding="utf-8").replace("Laman", "LAMAN")
    (folder / TOUR.name).write_text(edited, encoding="utf-8")
    with running_lab([program("go"), "run", "./cmd/laman", "lab", folder], tmp_path, patience=10 * PATIENCE) as lab:
        spec = lab.get("/api/kernelspecs")["kernelspecs"]["laman"]
        listed = {entry["name"] for entry in lab.get("/api/contents")["content"]}
    assert listed >= {path.name for path in TOUR.parent.glob("*.ipynb")}
    assert (folder / TOUR.name).read_text(encoding="utf-8") == edited
    assert f"Kept your version of {TOUR.name}" in lab.log.read_text()
    assert "logo-svg" in spec["resources"]
    assert Path(spec["spec"]["argv"][0]).is_relative_to(tmp_path / "data")

    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "data"))
    with running_kernel(env=os.environ | {"PATH": ""}) as kernel:  # `go run` has ended, and there is no Go
        assert kernel.run("gen.Prism().N()").result == "6"


def write_stand_in(folder):
    """A wheel with JupyterLab's name and version, whose program prints its arguments."""
    info = "jupyterlab-4.7.0.dist-info"
    with zipfile.ZipFile(folder / "jupyterlab-4.7.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("jupyterlab.py", "import sys\ndef main(): print(sys.argv)\n")
        wheel.writestr(f"{info}/METADATA", "Metadata-Version: 2.1\nName: jupyterlab\nVersion: 4.7.0\n")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{info}/entry_points.txt", "[console_scripts]\njupyter-lab = jupyterlab:main\n")
        wheel.writestr(f"{info}/RECORD", "")


def test_lab_sets_up_a_private_environment_once_and_recovers_from_a_failure(laman, newcomer, tmp_path):
    offline = newcomer | {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}
    failed = run(laman, "lab", env=offline, check=False)
    assert failed.returncode == 2
    assert "pip could not install JupyterLab" in failed.stderr

    write_stand_in(tmp_path)
    first, second = run(laman, "lab", env=offline), run(laman, "lab", env=offline)
    assert "Installing version 4.7.0" in first.stderr
    assert "Installing" not in second.stderr
    assert first.stdout == second.stdout
    assert f"/lab/tree/{TOUR.name}" in first.stdout
    assert (Path(offline["HOME"]) / "laman-notebooks" / TOUR.name).read_bytes() == TOUR.read_bytes()


@pytest.mark.long
def test_lab_installs_the_real_jupyterlab(laman, newcomer, tmp_path):
    with running_lab([laman, "lab"], tmp_path, 10 * PATIENCE, HOME=newcomer["HOME"], PATH=newcomer["PATH"]) as lab:
        assert "laman" in lab.get("/api/kernelspecs")["kernelspecs"]
    assert "Installing version 4.7.0" in lab.log.read_text()


def test_lab_without_python_says_what_to_install(laman, newcomer):
    done = run(laman, "lab", env=newcomer | {"PATH": ""}, check=False)
    assert done.returncode == 2
    assert "Python 3.11 or later" in done.stderr
