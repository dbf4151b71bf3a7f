"""Measure the kernel beside ipykernel, as a client sees them. Usage: benchmark.py PATH_OF_LAMAN"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import zmq
from jupyter_client.manager import KernelManager

from clients import PATIENCE, Kernel

ROUNDS = 5
LINES = "".join(f"{i}\n" for i in range(100_000))


@dataclass
class Cells:
    kernel: str
    trivial: str
    lines: str
    busy: str


LAMAN = Cells("laman", "1 + 1", "for i := range 100000 { fmt.Println(i) }", 'fmt.Println("started")\nfor {}')
PYTHON = Cells("python3", "1 + 1", "for i in range(100000): print(i)", 'print("started")\nwhile True: pass')


def milliseconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return (time.perf_counter() - start) * 1000


def measure(cells: Cells) -> dict[str, float]:
    manager = KernelManager(kernel_name=cells.kernel, ip="127.0.0.1")
    manager.context.setsockopt(zmq.RECONNECT_IVL, 2)  # the default, 100 ms, would hide a fast start

    def launch() -> None:
        manager.start_kernel(stderr=subprocess.DEVNULL)
        client = manager.client(context=manager.context)
        client.start_channels(hb=False)
        client.kernel_info(reply=True, timeout=PATIENCE)
        client.stop_channels()

    def print_lines() -> None:
        assert kernel.run(cells.lines).stream() == LINES

    def interrupt() -> None:
        manager.interrupt_kernel()
        kernel.finish(spinning)

    figures = {"launch (ms)": milliseconds(launch)}
    kernel = Kernel(manager)
    try:
        figures["memory at start (MB)"] = sum(p.memory_info().rss for p in kernel.processes()) / 1e6
        figures["first cell (ms)"] = milliseconds(lambda: kernel.run(cells.trivial))
        figures["trivial cell (ms)"] = statistics.median(
            milliseconds(lambda: kernel.run(cells.trivial)) for _ in range(100)
        )
        figures["100,000 lines (ms)"] = milliseconds(print_lines)
        spinning = kernel.client.execute(cells.busy)
        kernel.await_text(spinning, "started")
        figures["interrupt (ms)"] = milliseconds(interrupt)
    finally:
        kernel.client.stop_channels()
        manager.shutdown_kernel(now=True)
    return figures


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    samples: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    with tempfile.TemporaryDirectory() as prefix:
        subprocess.run([os.path.abspath(sys.argv[1]), "install", "--prefix", prefix], check=True, capture_output=True)
        os.environ |= {"JUPYTER_PATH": f"{prefix}/share/jupyter", "IPYTHONDIR": f"{prefix}/ipython"}
        for _ in range(ROUNDS):
            for cells in LAMAN, PYTHON:
                for name, value in measure(cells).items():
                    samples[name][cells.kernel].append(value)
    print(f"{f'median of {ROUNDS}':22}{'laman':>10}{'ipykernel':>11}{'ratio':>8}")
    for name, values in samples.items():
        ours, theirs = statistics.median(values[LAMAN.kernel]), statistics.median(values[PYTHON.kernel])
        print(f"{name:22}{ours:10.1f}{theirs:11.1f}{ours / theirs:8.2f}")


if __name__ == "__main__":
    main()
