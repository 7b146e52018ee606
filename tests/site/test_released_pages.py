"""Addresses and links that people stored keep opening."""

import pytest
from playwright.sync_api import expect

from tests.support import ROOT

FULL = (
    "formula=VP0+%C3%97+%280%2C70+EGIX%2F20%2C365+%2B+0%2C20+I%2F100%2C2+%2B+0%2C10+L%2F88%2C88%29"
    "&value-VP0=39%2C20&value-EGIX=17%2C792&value-I=106%2C4&value-L=100%2C5&value-unused=1"
    "&printed=4%2C600&unit=ct%2FkWh&formula-unit=EUR%2FMWh&surcharge=0%2C827&quantity=12.000"
    "&fuel-EGIX=1&year-L=2020&base-year-L=2020"
)
EXAMPLE = (
    "example=mainz-heiligkreuz-2023%3AMP.net&formula=MP0+%C3%97+L%2FL0&printed=199.93"
    "&unit=EUR%2Funit%2Fyear&value-MP0=185.61&value-L0=2672.35"
)


def test_every_address_is_still_there(site):
    for path in (ROOT / "tests/released").glob("*/addresses.txt"):
        assert [each for each in path.read_text().split() if not (site / each).is_file()] == []


@pytest.mark.parametrize(
    ("link", "phrases"),
    [
        (f"pruefen/#v=1&lang=de&{FULL}", ["4,500", "0,100 ct/kWh über", "12,00 EUR"]),
        (f"en/pruefen/#v=1&lang=de&{FULL}", ["4.500", "0.100 ct/kWh above", "12.00 EUR"]),
        (f"pruefen/#v=1&lang=en&{EXAMPLE}", ["L zwischen 2.878,45 und 2.878,60"]),
        ("pruefen/#v=1&lang=en&formula=2+A&value-A=9%2C600", ["19.200,00"]),
        (
            "kosten/#v=1&lang=de&sheet=mainz-heiligkreuz-2023&kwh=90.000&kw=60&dwellings=12",
            ["20.682,55"],
        ),
        (
            "en/kosten/#v=1&lang=en&sheet=mvv-therma-2024-04&kwh=9%2C600&units=2&qn=2.5&kw=3",
            ["1,384.66"],
        ),
        ("kosten/#v=1&lang=en&sheet=mvv-therma-2024-04&kwh=9600&units=2&qn=2.5", ["1.384,66"]),
    ],
    ids=range(7),
)
def test_links_of_version_1(visit, link, phrases):
    page = visit(f"{link}&end=1")
    for phrase in phrases:
        expect(page.locator(".answer").first).to_contain_text(phrase)
