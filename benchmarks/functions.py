#!/usr/bin/env python3
"""Measures each function of `sam build`: its size, its start-up, and its memory after its sample event.

It needs `moto_server` and moto's Python. Start-up lasts until the function asks for its first event.
"""

import argparse
import json
import queue
import re
import socket
import statistics
import subprocess
import sys
import threading
import time
import zlib
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from harness import OFFLINE, heading, memory_mb, row

ROOT = Path(__file__).resolve().parent.parent
RUNS = 5


class Runtime(BaseHTTPRequestHandler):
    """Lambda's side of the runtime API. It hands out each event in `events`, and notes each call in `calls`."""

    events: queue.Queue[bytes] = queue.Queue()
    calls: queue.Queue[tuple[str, float]] = queue.Queue()

    def do_GET(self) -> None:
        if self.events.empty():
            threading.Event().wait()
        self.calls.put(("next", time.monotonic()))
        self.send_response(200)
        self.send_header("Lambda-Runtime-Aws-Request-Id", "1")
        self.send_header("Lambda-Runtime-Deadline-Ms", str(int(time.time() + 60) * 1000))
        self.end_headers()
        self.wfile.write(self.events.get())

    def do_POST(self) -> None:
        self.calls.put((self.path.rsplit("/", 1)[1], time.monotonic()))
        threading.Event().wait()

    def log_message(self, *_: object) -> None:
        pass


def start(binary: Path, name: str, env: dict[str, str]) -> tuple[float, float]:
    """Returns the milliseconds of start-up, and the peak memory."""
    Runtime.events.put((ROOT / "events" / f"{name}.json").read_bytes())
    started = time.monotonic()
    with subprocess.Popen(binary, env=env) as process:
        try:
            (_, ready), (outcome, _) = Runtime.calls.get(timeout=60), Runtime.calls.get(timeout=60)
            assert outcome == "response", name
            return 1000 * (ready - started), memory_mb(process.pid)
        finally:
            process.kill()


def measure(build: Path, moto: str) -> None:
    runtime = ThreadingHTTPServer(("127.0.0.1", 0), Runtime)
    threading.Thread(target=runtime.serve_forever, daemon=True).start()
    env = OFFLINE | json.loads((ROOT / "infra/local/env.json").read_text())["Parameters"]
    env |= {
        "PICKET_LOG": "off",
        "PICKET_MAIL_FROM": "picket@example.com",
        "PICKET_QUEUE_URL_PREFIX": f"{moto}/123456789012/picket-",
        "AWS_ENDPOINT_URL": moto,
        "AWS_REGION": "us-east-1",
        "AWS_ACCESS_KEY_ID": "test",
        "AWS_SECRET_ACCESS_KEY": "test",
        "AWS_EC2_METADATA_DISABLED": "true",
        "AWS_LAMBDA_RUNTIME_API": f"127.0.0.1:{runtime.server_port}",
        "AWS_LAMBDA_FUNCTION_NAME": "picket",
        "AWS_LAMBDA_FUNCTION_MEMORY_SIZE": "256",
        "AWS_LAMBDA_FUNCTION_VERSION": "1",
    }
    heading("Function", "Size, MB", "Zipped, MB", "Start-up, ms", "Memory, MB")
    for resource, name in re.findall(r"(\w+):\n.*\n.*Binary: ([\w-]+)", (ROOT / "template.yaml").read_text()):
        binary = build / resource / "bootstrap"
        times, peaks = zip(*(start(binary, name, env) for _ in range(RUNS)), strict=True)
        content = binary.read_bytes()
        sizes = [f"{len(form) / 2**20:.1f}" for form in (content, zlib.compress(content))]
        row(f"`{name}`", *sizes, f"{statistics.median(times):.0f}", f"{max(peaks):.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / ".aws-sam/build")
    build = parser.parse_args().build
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = ["moto_server", "-H", "127.0.0.1", "-p", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as moto:
        try:
            # The SDK tries again until the server is up.
            subprocess.run([sys.executable, ROOT / "infra/local/create.py", f"http://127.0.0.1:{port}"], check=True)
            measure(build, f"http://127.0.0.1:{port}")
        finally:
            moto.terminate()


if __name__ == "__main__":
    main()
