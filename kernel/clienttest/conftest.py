"""Installs the kernel in a temporary prefix, and keeps Jupyter away from the user's own folders."""

import os
import subprocess
from pathlib import Path

import pytest

from clients import ROOT, running_kernel


def pytest_collection_modifyitems(config, items):
    if not os.environ.get("LAMAN_TEST_LONG"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("long")])
        items[:] = [item for item in items if not item.get_closest_marker("long")]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("LAMAN_TEST_STRICT"):
        report.outcome = "failed"
        report.longrepr = f"LAMAN_TEST_STRICT forbids skipping: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def laman(tmp_path_factory):
    if built := os.environ.get("LAMAN_TEST_BINARY"):
        return Path(built).resolve()
    path = tmp_path_factory.mktemp("bin") / "laman"
    subprocess.run(["go", "build", "-o", path, "./cmd/laman"], cwd=ROOT, check=True)
    return path


@pytest.fixture(scope="session", autouse=True)
def installed(laman, tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    with pytest.MonkeyPatch.context() as patch:
        for name in "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR":
            patch.setenv(name, str(prefix / name.lower()))
        patch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
        subprocess.run([laman, "install", "--prefix", prefix], check=True)
        yield prefix


@pytest.fixture
def kernel(tmp_path):
    with running_kernel(cwd=str(tmp_path)) as k:
        yield k
