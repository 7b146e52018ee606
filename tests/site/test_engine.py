"""The library as the browser loads it."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import MAINZ

WASM = re.compile(r"\.wasm")
ONE_LINE = {"kwh": "10000", "working0": "10"}


def test_only_pages_that_compute_load_it(visit, address):
    page, requests = visit(), []
    page.context.on("request", lambda request: requests.append(request.url))
    for path in ("", "recht/", f"beispiele/{MAINZ}/"):
        page.goto(address + path)
    assert [url for url in requests if "/engine/" in url] == []


def test_the_next_visit_downloads_none_of_the_large_files(visit, address):
    page = visit("pruefen/")
    page.context.route(re.compile(r"\.wasm|\.zip"), lambda route: route.abort())
    page.goto(address + "kosten/")
    assert page.get_attribute("html", "data-engine") == "ready"


@pytest.mark.parametrize(
    ("path", "entries", "expected"),
    [
        ("pruefen/", {"formula": "2 × 3,5", "printed": "7,00"}, "7,00"),
        ("kosten/", {"first": "1.1.2025", "last": "31.12.2025", **ONE_LINE}, "1.190,00"),
    ],
)
def test_the_form_is_filled_in_while_it_loads(visit, address, path, entries, expected):
    page, held = visit().page, []
    page.context.route(WASM, lambda route: held.append(route))
    page.goto(address + path)
    expect(page.locator("#engine")).to_contain_text(re.compile(r"geladen: [1-3]\d %"))
    for name, text in entries.items():
        page.fill(f"[name={name}]", text)
    held[0].continue_()
    expect(page.locator("output")).to_have_text(expected, timeout=60_000)
    expect(page.locator("#engine")).to_be_hidden()


@pytest.mark.parametrize("fault", ["cut off", "cut short", "no script"])
def test_a_failure_is_told_and_a_retry_keeps_what_was_typed(visit, address, fault):
    page = visit().page
    page.context.route(
        re.compile(r"worker\.js") if fault == "no script" else WASM,
        lambda route: route.fulfill(body=b"\0asm") if fault == "cut short" else route.abort(),
    )
    page.goto(address + "en/pruefen/")
    page.fill("[name=formula]", "2 × 3.5")
    expect(page.locator("#engine")).to_contain_text("could not be loaded")
    page.context.unroute_all()
    page.click("#retry")
    expect(page.locator("output")).to_have_text("7.00", timeout=60_000)
