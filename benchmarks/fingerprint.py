#!/usr/bin/env python3
"""Measures checking a message on `picket serve`, warm and after a restart, as the known variants grow."""

import json
import math
import random
import string
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import harness
from harness import call, heading, memory_mb, row

SIZES = (10_000, 100_000)
VARIANTS_IN_A_CAMPAIGN = 100
CHECKS = 500
SAVED_WITHIN_SECONDS = 65

STARTER = Path(__file__).resolve().parent.parent / "shared/domain/src/scams/starter.json"
TEMPLATES = [variant["template_text"] for family in json.loads(STARTER.read_text()) for variant in family["variants"]]
WORDS = " ".join(TEMPLATES).split()

chance = random.Random(1)


def coined() -> str:
    return "".join(chance.choices(string.ascii_lowercase, k=chance.randint(4, 9)))


def reworded(text: str, share: float) -> str:
    def other() -> str:
        return chance.choice(WORDS) if chance.random() < 0.7 else coined()

    return " ".join(other() if chance.random() < share else word for word in text.split())


def campaigns() -> Iterator[list[str]]:
    """Each is a starter template with a third of its words changed, so that many campaigns are alike."""
    while True:
        base = f"{coined()}: {reworded(chance.choice(TEMPLATES), 0.33)}"
        links = (f" https://{coined()}.example.com/a" * (n % 5 == 0) for n in range(VARIANTS_IN_A_CAMPAIGN))
        yield [reworded(base, 0.15) + link for link in links]


def check(url: str, text: str, record: bool = False) -> tuple[float, str | None]:
    started = time.monotonic()
    answer = json.load(call(f"{url}/api/fingerprint", json.dumps({"content": text, "record": record})))
    return 1000 * (time.monotonic() - started), answer["campaign"] and answer["campaign"]["name"]


def p95(times: list[float]) -> str:
    return f"{sorted(times)[math.ceil(0.95 * len(times)) - 1]:.1f}"


def main() -> None:
    options = harness.arguments(__doc__).parse_args()
    known: list[list[str]] = []
    heading("Variants", "p95 in ms", "p95, recording", "Right campaign", "Cold: ms", "Cold: peak MB", "Saved MB")
    with tempfile.TemporaryDirectory() as data:
        serve = [options.picket, "serve", "--listen", "127.0.0.1:0", "--data", data]
        for size in SIZES:
            with harness.server(serve, harness.SERVING) as (_, url):
                for texts in campaigns():
                    variants = [{"template_text": text} for text in texts]
                    campaign = {"family_name": str(len(known)), "category": "OTHER", "variants": variants}
                    call(f"{url}/api/campaigns", json.dumps(campaign)).read()
                    known.append(texts)
                    if len(known) * VARIANTS_IN_A_CAMPAIGN >= size:
                        break
                time.sleep(SAVED_WITHIN_SECONDS)

            numbers = chance.choices(range(len(known)), k=CHECKS)
            queries = [f"{reworded(chance.choice(known[n]), 0.15)} {coined()}.example.net/b" for n in numbers]
            started = time.monotonic()
            with harness.server(serve, harness.SERVING) as (pid, url):
                check(url, "Is this real? Call 613-555-0142 about your parcel")
                cold_ms, cold_mb = 1000 * (time.monotonic() - started), memory_mb(pid)
                times, names = zip(*(check(url, query) for query in queries), strict=True)
                recording = [check(url, query, record=True)[0] for query in queries]
            right = sum(name == str(number) for name, number in zip(names, numbers, strict=True)) / CHECKS
            saved = sum(file.stat().st_size for file in Path(data).rglob("matcher-*")) >> 20
            row(f"{size:,}", p95(list(times)), p95(recording), f"{right:.1%}", round(cold_ms), round(cold_mb), saved)


if __name__ == "__main__":
    main()
