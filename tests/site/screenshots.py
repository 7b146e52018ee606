"""Picture the built site's answer to its sample letter, for the home page and the README."""

from playwright.sync_api import sync_playwright

from tests.site.browsing import chromium, launched, served
from tests.support import ROOT

HEIGHT = 330

if __name__ == "__main__":
    with served(ROOT / "site") as address, sync_playwright() as playwright:
        browser = launched(playwright, chromium())
        for lang, prefix in {"de": "", "en": "en/"}.items():
            page = browser.new_page(viewport={"width": 375, "height": 2000}, device_scale_factor=2)
            page.goto(f"{address}{prefix}pruefen/")
            page.click("#sample")
            card = page.locator("[data-verdict=above_clause]")
            card.wait_for(timeout=60_000)
            page.wait_for_selector('#checker[aria-busy="false"]')
            card.scroll_into_view_if_needed()
            clip = card.bounding_box() | {"height": HEIGHT}
            page.screenshot(path=ROOT / f"docs/assets/answer-{lang}.png", clip=clip)
