"""Starting the programs that a benchmark needs, and measuring them."""

import argparse
import contextlib
import math
import os
import signal
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from http.client import HTTPResponse
from pathlib import Path

RELEASE = Path(__file__).resolve().parent.parent / "target" / "release"
OFFLINE = {"PATH": os.environ["PATH"], "HOME": tempfile.gettempdir(), "PICKET_OFFLINE": "1"}
SERVING = OFFLINE | {"PICKET_ADMIN_TOKEN": "benchmark", "PICKET_RATE_LIMITS": "off", "PICKET_LOG": "error"}
LOCAL = urllib.request.build_opener(urllib.request.ProxyHandler({}))

Command = Sequence[str | Path]


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--picket", type=Path, default=RELEASE / "picket")
    parser.add_argument(
        "--log-server", type=Path, default=RELEASE / "demo-log", help="a program with the flags of demo-log"
    )
    return parser


@contextlib.contextmanager
def server(command: Command, env: dict[str, str] | None = None) -> Iterator[tuple[int, str]]:
    """Runs a program whose first line ends with its URL. Yields its process ID and that URL."""
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            yield process.pid, process.stdout.readline().split()[-1].rstrip("/")
        finally:
            process.terminate()


@dataclass
class Log:
    url: str
    log_list: Path


@contextlib.contextmanager
def log(program: Path, protocol: str, size: int, page: int = 256) -> Iterator[Log]:
    with tempfile.TemporaryDirectory() as folder:
        log_list = Path(folder, "logs.json")
        flags = ["--protocol", protocol, "--size", str(size), "--page", str(page), "--log-list", str(log_list)]
        with server([program, *flags]) as (_, url):
            yield Log(url, log_list)


def memory_mb(pid: int, field: str = "VmHWM") -> float:
    """From Linux's /proc: the peak resident size by default. Zero once the process has ended."""
    with contextlib.suppress(OSError):
        for line in Path(f"/proc/{pid}/status").read_text().splitlines():
            if line.startswith(f"{field}:"):
                return int(line.split()[1]) / 1024
    return 0


@dataclass
class Usage:
    cpu_seconds: float
    wall_seconds: float
    peak_mb: float
    lines: int


def measure(command: Command, until: Callable[[], bool] = lambda: False) -> Usage:
    """Runs a program, which must succeed, to its end. It is asked to stop once `until` holds."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        started, peak = time.monotonic(), 0.0
        process = subprocess.Popen(command, env=OFFLINE, stdout=output, stderr=errors)
        # The peak in `rusage` would count this interpreter, from which the program is forked.
        while (ended := os.wait4(process.pid, os.WNOHANG))[0] == 0:
            peak = max(peak, memory_mb(process.pid))
            if until():
                os.kill(process.pid, signal.SIGTERM)
            time.sleep(0.01)
        _, status, usage = ended
        wall_seconds, process.returncode = time.monotonic() - started, os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            raise SystemExit(f"{command[0]} failed: {errors.read().decode()}")
        return Usage(usage.ru_utime + usage.ru_stime, wall_seconds, peak, sum(1 for _ in output))


def call(url: str, body: str | None = None) -> HTTPResponse:
    return LOCAL.open(urllib.request.Request(url, body and body.encode(), {"Authorization": "Bearer benchmark"}))


def p95_ms(url: str, requests: int = 20) -> str:
    times = []
    for _ in range(requests):
        started = time.monotonic()
        call(url).read()
        times.append(time.monotonic() - started)
    return f"{1000 * sorted(times)[math.ceil(0.95 * requests) - 1]:.1f}"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*("---" for _ in cells))
