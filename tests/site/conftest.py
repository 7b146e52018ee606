"""The built site, served under a sub-path, and a real Chromium."""

import os
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import sync_playwright

from tests.support import ROOT

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("www") / "some" / "path"
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", folder]
    subprocess.run(command, cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="session")
def address(site):
    handler = partial(QuietHandler, directory=site.parent.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/some/path/"
        server.shutdown()


# Playwright's event loop would get in nbval's way if it outlived a module.
@pytest.fixture(scope="module")
def browser():
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium was found on PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=QUIET)


@pytest.fixture
def visit(browser, address):
    """Opens pages on a phone. A script error, a failed request or a foreign one fails the test."""
    faults, contexts = [], []

    def block(route):
        faults.append(route.request.url)
        route.abort()

    def opened(path, **options):
        contexts.append(
            browser.new_context(**{"viewport": {"width": 375, "height": 667}} | options)
        )
        contexts[-1].route(lambda url: not url.startswith(address), block)
        page = contexts[-1].new_page()
        page.set_default_timeout(15_000)
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("response", lambda each: each.status < 400 or faults.append(each.url))
        page.goto(path if path.startswith(address) else address + path)
        if page.locator(".checker").count():
            page.wait_for_selector("#verdict:not(:empty)")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
