"""What the tests share: a kernel behind jupyter_client, and a running `laman lab`."""

import contextlib
import json
import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil  # type: ignore[import-untyped]
import pytest
from jupyter_client.manager import KernelManager

ROOT = Path(__file__).resolve().parents[2]
TOUR = ROOT / "notebooks" / "01-tour.ipynb"
PATIENCE = 120  # seconds; only a failing test waits this long

Message = dict[str, Any]


def program(*names: str) -> str:
    for name in names:
        if path := shutil.which(name):
            return path
    pytest.skip(f"{' or '.join(names)} is missing")


def eventually(condition: Callable[[], Any], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)


def has_ended(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@dataclass
class Outcome:
    reply: Message
    messages: list[Message]

    def of(self, kind: str) -> list[Message]:
        return [m["content"] for m in self.messages if m["msg_type"] == kind]

    def stream(self, name: str = "stdout") -> str:
        return "".join(c["text"] for c in self.of("stream") if c["name"] == name)

    @property
    def result(self) -> str:
        (content,) = self.of("execute_result")
        return str(content["data"]["text/plain"])

    @property
    def report(self) -> str:
        assert self.reply["status"] == "error"
        (error,) = self.of("error")
        assert error["traceback"] == self.reply["traceback"]
        return "\n".join(error["traceback"])


class Kernel:
    def __init__(self, manager: KernelManager, **client_options: Any) -> None:
        self.manager = manager
        self.client = manager.client(**client_options)
        self.client.start_channels(hb=False)
        self.client.wait_for_ready(PATIENCE)

    def processes(self) -> list[psutil.Process]:
        process = psutil.Process(self.manager.provisioner.pid)  # type: ignore[union-attr]
        return [process, *process.children(recursive=True)]

    def published(self, request: str) -> Iterator[Message]:
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                yield message

    def await_text(self, request: str, text: str) -> None:
        for message in self.published(request):
            assert message["content"].get("execution_state") != "idle", f"the cell ended before printing {text!r}"
            if message["msg_type"] == "stream" and text in message["content"]["text"]:
                return

    def reply(self, request: str) -> Message:
        while True:
            message = self.client.get_shell_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                return dict(message["content"])

    def finish(self, request: str) -> Outcome:
        messages = []
        for message in self.published(request):
            if message["content"].get("execution_state") == "idle":
                break
            messages.append(message)
        return Outcome(self.reply(request), messages)

    def attempt(self, code: str, **options: Any) -> Outcome:
        return self.finish(self.client.execute(code, **options))

    def run(self, code: str, **options: Any) -> Outcome:
        outcome = self.attempt(code, **options)
        assert outcome.reply["status"] == "ok", outcome.report
        return outcome

    def interrupt(self, code: str, after: str = "started") -> Outcome:
        """Run a cell, and interrupt it once it has printed a text."""
        request = self.client.execute(code)
        self.await_text(request, after)
        self.manager.interrupt_kernel()
        return self.finish(request)


@contextlib.contextmanager
def running_kernel(transport: str = "tcp", ip: str = "127.0.0.1", **launch: Any) -> Iterator[Kernel]:
    manager = KernelManager(kernel_name="laman", transport=transport, ip=ip)
    manager.start_kernel(**launch)
    try:
        kernel = Kernel(manager)
        try:
            yield kernel
        finally:
            kernel.client.stop_channels()
    finally:
        manager.shutdown_kernel(now=True)


@dataclass
class Lab:
    url: str
    token: str
    log: Path

    def get(self, path: str) -> Any:
        request = urllib.request.Request(self.url + path, headers={"Authorization": f"token {self.token}"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=PATIENCE) as response:
            return json.load(response)


@contextlib.contextmanager
def running_lab(command: list[Any], scratch: Path, patience: float = PATIENCE, **environment: str) -> Iterator[Lab]:
    """Run a `laman lab` command line as a user who has no kernel installed."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = os.urandom(16).hex()
    runtime = scratch / f"runtime-{token}"
    env = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "JUPYTER_PATH": "",
        "JUPYTER_DATA_DIR": str(scratch / "data"),
        "JUPYTER_CONFIG_DIR": str(scratch / "config"),
        "JUPYTER_RUNTIME_DIR": str(runtime),
        "JUPYTER_TOKEN": token,
    }
    offline = ["--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    options = ["--ip=127.0.0.1", "--LabApp.extension_manager=readonly", "--LabApp.expose_app_in_browser=True", *offline]
    log = scratch / "lab.log"
    with log.open("w") as output:
        process = psutil.Popen(
            [*command, "--no-browser", f"--port={port}", "--", *options],
            cwd=ROOT,
            env=env | environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + patience
        while "is running at" not in log.read_text():
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        (info,) = runtime.glob("jpserver-*.json")
        yield Lab(f"http://127.0.0.1:{json.loads(info.read_text())['port']}", token, log)
    finally:
        if process.poll() is None:
            started = [process, *process.children(recursive=True)]
            for each in started:
                with contextlib.suppress(psutil.NoSuchProcess):
                    each.terminate()
            eventually(lambda: all(map(has_ended, started)), "JupyterLab to end")
        process.wait()
