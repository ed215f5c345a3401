#!/usr/bin/env python3
"""Measures `/matches` and the export on `picket serve`, with matches that the real monitor stored."""

import datetime
import json
import tempfile
import time
from pathlib import Path

import harness
from harness import call, heading, memory_mb, p95_ms, row

# Nearly every made-up name has one of these. Each entry gives about 1.5 matches.
KEYWORDS = "bakery books cycles dental garden labs media studio tours yoga acme globex"

TODAY = datetime.datetime.now(datetime.UTC).date()
FILTERS = [
    "",
    "page=200&page_size=50",
    "keyword=acme",
    "q=willow",
    "q=nothing-has-this",
    "issuer=made-up",
    f"from={TODAY}&to={TODAY}",
    "new_only=true",
    "match_kind=swap",
    "suspicious=true&verdict=unreviewed",
]
SORTS = ["first_seen_desc", "last_seen_desc", "domain_asc"]


def fill(url: str, size: int) -> None:
    call(f"{url}/keywords/import", KEYWORDS.replace(" ", "\n"))
    while True:
        status = json.load(call(f"{url}/monitor/status"))
        if status["state"] != "running":
            if status["logs"] and status["logs"][0]["position"] == size:
                return
            call(f"{url}/monitor/runs", "{}")
        time.sleep(0.5)


def main() -> None:
    options = harness.arguments(__doc__).parse_args()
    for size in (7000, 70_000):
        with harness.log(options.log_server, "tiled", size) as log, tempfile.TemporaryDirectory() as data:
            settings = harness.SERVING | {
                "PICKET_CT_LOG_LIST": str(log.log_list),
                "PICKET_CT_START": "beginning",
                "PICKET_CT_POLL_SECONDS": "86400",
            }
            serve = [options.picket, "serve", "--listen", "127.0.0.1:0", "--data", data]
            with harness.server(serve, settings) as (pid, url):
                started = time.monotonic()
                fill(url, size)
                total = json.load(call(f"{url}/matches"))["total"]
                print(f"\n{total:,} matches stored in {time.monotonic() - started:.0f} s, peak {memory_mb(pid):.0f} MB")

                heading("p95 in ms", *SORTS)
                for query in FILTERS if size == 7000 else [FILTERS[0], FILTERS[3]]:
                    row(
                        f"`{query}`" if query else "no filter",
                        *(p95_ms(f"{url}/matches?{query}&sort={sort}") for sort in SORTS),
                    )
                row("the default page, 1,000 times", p95_ms(f"{url}/matches", 1000), "", "")
                row("grouped by domain", p95_ms(f"{url}/matches/domains"), "", "")

            # A new process, so that its peak is the export's.
            with harness.server(serve, settings) as (pid, url):
                started = time.monotonic()
                rows = sum(1 for _ in call(f"{url}/export.csv")) - 1
                print(f"\nExported {rows:,} rows in {time.monotonic() - started:.1f} s, peak {memory_mb(pid):.0f} MB")
                print(f"The data folder holds {sum(file.stat().st_size for file in Path(data).glob('*.db*')) >> 20} MB")


if __name__ == "__main__":
    main()
