#!/usr/bin/env python3
"""Measures `picket ct scan`: its speed beside certspotter's, its memory, and its rate on a slow log."""

import base64
import hashlib
import json
import math
import random
import shutil
import statistics
import tempfile
import threading
import time
import urllib.request
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import harness
from harness import Log, Usage, heading, measure, row

SIZE = 100_000
LOCAL = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def keywords(count: int, domains: Path | None) -> list[str]:
    """Distinct words of four letters or more: first labels of real domains, or made-up syllables."""
    chance = random.Random(1)
    if domains:
        labels = {name.split(".")[0] for name in domains.read_text().split()}
        words = sorted(label for label in labels if len(label) >= 4)
    else:
        syllables = [consonant + vowel for consonant in "bcdfghklmnprstvz" for vowel in "aeiou"]
        words = sorted({"".join(chance.choices(syllables, k=chance.randint(3, 5))) for _ in range(20_000)})
    chance.shuffle(words)
    return words[:count]


def typical(runs: int, run: Callable[[], Usage]) -> Usage:
    """The run with the median CPU time."""
    return sorted((run() for _ in range(runs)), key=lambda usage: usage.cpu_seconds)[runs // 2]


def certspotter(log: Log, words: list[str]) -> Usage:
    """It never exits, so it is stopped when its saved state shows that it has verified the whole log."""
    with tempfile.TemporaryDirectory() as state:
        watchlist = Path(state, "watchlist")
        watchlist.write_text("".join(f".{word}.com\n" for word in words))

        def has_read_all() -> bool:
            saved = (json.loads(file.read_text()) for file in Path(state).glob("logs/*/state.json"))
            return any(one["verified_position"]["size"] == SIZE for one in saved)

        flags = ["-logs", str(log.log_list), "-watchlist", str(watchlist), "-state_dir", state, "-stdout"]
        return measure(["certspotter", *flags], until=has_read_all)


def sha256_floor(log: Log) -> float:
    """CPU seconds for the SHA-256 blocks of each leaf and tree node, at this machine's bulk speed."""
    pages = (json.load(LOCAL.open(f"{log.url}/ct/v1/get-entries?start={n}&end={n + 255}")) for n in range(0, 2560, 256))
    sizes = [len(base64.b64decode(entry["leaf_input"])) for page in pages for entry in page["entries"]]
    blocks = statistics.mean(math.ceil((size + 10) / 64) + 2 for size in sizes)
    bulk, started = bytes(64 << 20), time.process_time()
    for _ in range(8):
        hashlib.sha256(bulk)
    return (time.process_time() - started) / (8 << 20) * blocks * SIZE


def slowed(log: Log) -> Log:
    """The same log behind a proxy that takes a second over every request."""

    class Proxy(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_GET(self) -> None:
            body = LOCAL.open(log.url + self.path).read()
            time.sleep(1)
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            pass

    ThreadingHTTPServer.request_queue_size = 128
    proxy = ThreadingHTTPServer(("127.0.0.1", 0), Proxy)
    threading.Thread(target=proxy.serve_forever, daemon=True).start()
    slow = Log(f"http://127.0.0.1:{proxy.server_port}", log.log_list.with_name("slow.json"))
    slow.log_list.write_text(log.log_list.read_text().replace(log.url, slow.url))
    return slow


def main() -> None:
    parser = harness.arguments(__doc__)
    parser.add_argument("--domains", type=Path, help="a list of domains to draw keywords from")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", choices=["speed", "memory", "slow"])
    options = parser.parse_args()
    few, many = keywords(50, options.domains), keywords(5000, options.domains)

    def scan(log: Log, words: list[str]) -> Usage:
        return measure([options.picket, "ct", "scan", "--log-list", log.log_list, "--keyword", *words])

    def report(name: str, size: int, usage: Usage) -> None:
        rates = (f"{size / usage.cpu_seconds:,.0f}", f"{size / usage.wall_seconds:,.0f}")
        row(name, f"{size:,}", f"{usage.cpu_seconds:.2f}", *rates, f"{usage.peak_mb:.0f}", f"{usage.lines:,}")

    heading("Run", "Entries", "CPU s", "Entries per CPU-second", "Entries a second", "Peak MB", "Lines printed")
    for protocol in ("rfc6962", "tiled"):
        if options.only in (None, "speed"):
            with harness.log(options.log_server, protocol, SIZE) as log:
                scan(log, few)  # Lets the log server fill its caches.
                for words in (few, many):
                    usage = typical(options.runs, lambda log=log, words=words: scan(log, words))
                    report(f"{protocol}, {len(words):,} keywords", SIZE, usage)
                if protocol == "rfc6962":
                    floor = sha256_floor(log)
                    row("SHA-256 alone", f"{SIZE:,}", f"{floor:.2f}", f"{SIZE / floor:,.0f}", "", "", "")
                    if shutil.which("certspotter"):
                        report("certspotter, 50 domains", SIZE, typical(3, lambda log=log: certspotter(log, few)))
    if options.only in (None, "memory"):
        with harness.log(options.log_server, "tiled", 10 * SIZE) as log:
            for words in (few, many):
                report(f"tiled, {len(words):,} keywords", 10 * SIZE, scan(log, words))
    if options.only in (None, "slow"):
        with harness.log(options.log_server, "rfc6962", SIZE // 5, page=32) as log:
            report("rfc6962, a second for each page of 32", SIZE // 5, scan(slowed(log), few))


if __name__ == "__main__":
    main()
