"""A quote's live save and its downloads, warm, through the whole of Django on a throw-away SQLite database."""

import json
import os
import statistics
import time
from pathlib import Path

import django

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "examples"
SAVES, DOWNLOADS = 30, 5


def median_s(call, times):
    taken = []
    for number in range(times + 1):
        start = time.perf_counter()
        assert call(number).status_code == 200
        taken.append(time.perf_counter() - start)
    return statistics.median(taken[1:])


def measure(client, project):
    from tests.cheq.quotes.test_quote_page import QuoteTab

    tab = QuoteTab(client, project)
    save = median_s(lambda number: tab.type({"lines.labour.unit_price_eur": str(30 + number)}), SAVES)
    url = f"/projects/{project.pk}/quote"
    pdf, xlsx, bc3 = (
        median_s(lambda _, end=end: client.get(f"{url}.{end}"), DOWNLOADS) for end in ("pdf", "xlsx", "bc3")
    )
    return f"{1000 * save:.0f} ms | {pdf:.2f} s | {1000 * xlsx:.0f} ms | {1000 * bc3:.0f} ms"


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    from django.core.management import call_command
    from django.test import Client

    from cheq.ui import pdf_worker
    from tests.documents import stored

    call_command("migrate", verbosity=0)
    pdf_worker.start()  # As `cheq serve` does.
    client = Client(HTTP_HOST="localhost")
    print("| example | live save | proposal (limit 1.2 s) | XLSX | BC3 |")
    for path in sorted(EXAMPLES.glob("*.json")):
        print(f"| {path.stem} | {measure(client, stored(client, json.loads(path.read_bytes())))} |")


if __name__ == "__main__":
    main()
