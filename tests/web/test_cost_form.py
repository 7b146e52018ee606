"""What the page for bills is told, without a browser. All bills are made up."""

import json

import pytest

from heatcalc.web.entry import respond

# 10,000 × 0.10 + 10 × 50 is 1,500 net and 1,785 gross.
TYPED = {
    "sheet": "own",
    "first": "1.1.2025",
    "last": "31.12.2025",
    "kwh": "10000",
    "kw": "10",
    "working0": "10",
    "basic0": "50",
}
READINGS = {"reading_first": "100.5", "reading_last": "109.5", "reading_unit": "MWh"}
RISE = {"change1": "1.7.2025", "working1": "20", "used1": "6000"}


def told(**fields):
    fields = TYPED | {name.replace("_", "-"): text for name, text in fields.items()}
    request = {"page": "cost", "lang": "en", "fields": fields, "action": []}
    return json.dumps(json.loads(respond(json.dumps(request))), ensure_ascii=False).replace(
        "\xa0", " "
    )


@pytest.mark.parametrize(
    ("fields", "phrase"),
    [
        ({}, "1,785.00"),
        ({}, "17.85 ct for each kWh"),
        ({"tax": "gross"}, "1,500.00"),
        ({"working0": "100", "working_unit": "EUR/MWh"}, "1,785.00"),
        ({"meter0": "5", "meter_unit": "EUR/month", "levies0": "0.5"}, "1,915.90"),
        ({"billed": "1800"}, "15.00 EUR more"),
        ({"billed": "1785"}, "enter the meter readings"),
        ({"billed": "1785", **READINGS}, "119.00 EUR more"),
        ({"billed": "1785", **READINGS}, "you used 9,000 kWh, not 10,000 kWh"),
        ({**READINGS, "reading_unit": "kWh"}, "If your meter counts in MWh"),
        ({"kwh": "", **READINGS}, "1,666.00"),
        ({**READINGS, "reading_last": "1"}, "must not be below the first"),
        ({"billed": "1785", "kwh": "10.5"}, "If your bill says MWh, enter 10,500 kWh"),
        (RISE, "2,261.00"),
        (RISE, "would be 1,785.00 EUR, which is 476.00 EUR less"),
        ({"instalment": "149"}, "Your instalment fits"),
        ({"instalment": "200"}, "51.25 EUR higher"),
        (RISE | {"instalment": "200", "instalment_before": "100"}, "by 66.7 %"),
        ({"lower_kw": "5"}, "save 297.50 EUR"),
        ({"lower_kw": "5"}, "without proof"),
        ({"lower_kw": "4"}, "only if you switch"),
    ],
)
def test_typed_lines(fields, phrase):
    assert phrase in told(**fields)


def test_the_price_brake_applies_to_2023():
    year = {"first": "1.1.2023", "last": "31.12.2023", "working0": "14", "tax": "gross"}
    # 1,400 + 500, less (14 − 9.5) ct × 80 % of 15,000 kWh
    assert "1,360.00" in told(**year, forecast="15000")


@pytest.mark.parametrize(
    "fields", [{"last": "1.1.2024"}, {"working1": "20"}, {"kwh": "-1"}, {"last": "1.1.2999"}]
)
def test_a_faulty_entry_gives_no_total(fields):
    assert "1,785.00" not in told(**fields)
