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
# No name resolves, so even a faulty page could reach nothing but the test's own server.
QUIET += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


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


class Waiting:
    """A page that waits for the engine's answer after each action, as a reader does."""

    def __init__(self, page):
        self.page = page

    def __getattr__(self, name):
        method = getattr(self.page, name)
        if name not in (
            "goto",
            "fill",
            "click",
            "check",
            "press",
            "select_option",
            "set_input_files",
        ):
            return method

        def and_wait(*arguments, **options):
            method(*arguments, **options)
            self.settle()

        return and_wait

    def settle(self):
        if self.page.locator("#checker").count():
            self.page.wait_for_selector('#checker[aria-busy="false"]', timeout=60_000)


@pytest.fixture
def visit(browser, address):
    """Opens pages on a phone. A script error, a failed request or a foreign one fails the test."""
    faults, contexts = [], []

    def note_foreign(request):
        if not request.url.removeprefix("blob:").startswith(address.partition("/some")[0]):
            faults.append(request.url)

    def opened(path=None, **options):
        contexts.append(
            browser.new_context(**{"viewport": {"width": 375, "height": 667}} | options)
        )
        contexts[-1].on("request", note_foreign)
        contexts[-1].on("response", lambda each: each.status < 400 or faults.append(each.url))
        page = Waiting(contexts[-1].new_page())
        page.set_default_timeout(15_000)
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda line: "Traceback" in line.text and faults.append(line.text))
        if path is not None:
            page.goto(path if path.startswith(address) else address + path)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
