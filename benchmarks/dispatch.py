#!/usr/bin/env python3
"""Measures one alert reaching 10,000 Web Push subscribers on `picket serve`, and again with a kill half-way."""

import json
import os
import signal
import tempfile
import threading
import time
from collections import Counter
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import harness
from harness import call, heading, memory_mb, row

SUBSCRIBERS = 10_000
PROVINCES = ("ON", "ON", "ON", "ON", "QC", "QC", "BC", "AB", "MB", "NS")

# The receiver's keys in the example of RFC 8291.
KEYS = {
    "p256dh": "BCVxsr7N_eNgVRqvHtD0zTZsEc6-VV-JvLexhqUzORcxaOzi6-AYWXvTBHm4bjyPjs7Vd8pZGH6SRpkNtoIAiw4",
    "auth": "BTBZMqHH6r4Tts7J_aSIgg",
}

received: list[str] = []


class PushService(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self) -> None:
        self.rfile.read(int(self.headers["Content-Length"]))
        received.append(self.path)
        self.send_response(201)
        self.send_header("Content-Length", "0")
        self.end_headers()

    def log_message(self, *_: object) -> None:
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 1024

    def handle_error(self, *_: object) -> None:
        """The kill breaks connections."""


def warn(url: str) -> float:
    received.clear()
    started = time.monotonic()
    call(f"{url}/api/alerts", json.dumps({"title": "A test", "body": "Nothing to do."})).read()
    return started


def finish(name: str, pid: int, url: str, started: float) -> None:
    while json.load(call(f"{url}/api/alerts"))["items"][0]["sent_count"] < SUBSCRIBERS:
        time.sleep(0.1)
    seconds, counts = time.monotonic() - started, Counter(received)
    row(name, f"{seconds:.1f}", len(counts), counts.total() - len(counts), round(memory_mb(pid)))


def main() -> None:
    options = harness.arguments(__doc__).parse_args()
    service = Server(("127.0.0.1", 0), PushService)
    threading.Thread(target=service.serve_forever, daemon=True).start()
    settings = harness.SERVING | {"PICKET_FETCH_ALLOW": "127.0.0.1"}
    heading("Run", "Seconds", "Reached", "Repeats", "Peak MB")
    with tempfile.TemporaryDirectory() as data:
        serve = [options.picket, "serve", "--listen", "127.0.0.1:0", "--data", data]
        with harness.server(serve, settings) as (pid, url):
            for number in range(SUBSCRIBERS):
                push = {"endpoint": f"http://127.0.0.1:{service.server_port}/{number}", "keys": KEYS}
                sign_up = {"province": PROVINCES[number % len(PROVINCES)], "push_token": push}
                call(f"{url}/api/subscriptions", json.dumps(sign_up)).read()
            finish("Undisturbed", pid, url, warn(url))
            started = warn(url)
            while len(received) < SUBSCRIBERS / 2:
                time.sleep(0.01)
            os.kill(pid, signal.SIGKILL)
        with harness.server(serve, settings) as (pid, url):
            finish("Killed half-way", pid, url, started)


if __name__ == "__main__":
    main()
