"""The built site, served under a sub-path, and a real Chromium."""

import os
import subprocess
import sys

import pytest
from playwright.sync_api import sync_playwright

from tests.site.browsing import chromium, launched, served
from tests.support import ROOT


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("www") / "some" / "path"
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", folder]
    subprocess.run(command, cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="session")
def address(site):
    with served(site.parent.parent) as root:
        yield f"{root}some/path/"


# Playwright's event loop would get in nbval's way if it outlived a module.
@pytest.fixture(scope="module")
def browser():
    executable = chromium()
    if executable is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium was found on PATH.")
    with sync_playwright() as playwright:
        yield launched(playwright, executable)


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
