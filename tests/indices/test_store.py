"""Values that a test adds are made up."""

import subprocess
import sys

import pytest

import heatcalc
from heatcalc.indices.official.catalogue import entries, series_described
from heatcalc.indices.official.keeping import open_store
from tests.support import refused


@pytest.fixture
def add(write):
    def added(value, name="a.csv", base="2020", code="CC13-77", **options):
        text = f"Index ({base}=100)\n;{code}\n2026-01;{value}\n"
        return heatcalc.add_series(write(name, text), **options).series[0]

    return added


def january(**options):
    return heatcalc.show_series("waermepreisindex", "2026-01", "2026-01", **options).to_dict()


def test_the_reprints_need_no_account_and_name_their_publisher(run_json):
    shown = run_json(
        "series", "show", "CC13-77", "--from", "2024-07", "--to", "2025-06", "--round", 1
    )
    assert (shown["base"], shown["mean"]) == ("2020=100", "169.2")
    assert "reprint by Gemeindewerke Oberhaching" in shown["notes"][0]
    held = open_store().held
    assert (len(held), {each.kind for each in held}) == (76, {"reprint"})
    listed = {each["name"]: each for each in run_json("series", "list")["series"]}
    assert listed["investitionsgueter"]["unconfirmed"] == ["code"]


def test_bases_do_not_mix(add):
    add("150,0")
    add("141,0", base="2015")
    assert (january()["mean"], january(base=2015)["mean"]) == ("150.0", "141.0")
    assert "also has 2015=100" in january()["notes"][-1]
    with refused("index.values_missing"):
        heatcalc.show_series("waermepreisindex", "2020", "2022", base=2020)
    with refused("series.no_base"):
        january(base=2010)


def test_a_revision_keeps_the_earlier_value(add, own_store):
    assert add("150,0 p", retrieved="2026-02-10")["new"] == 1
    assert add("150,4", "b.csv", retrieved="2026-03-10")["revised"] == 1
    stored = own_store.read_text(encoding="utf-8")
    add("150,0 p")
    assert own_store.read_text(encoding="utf-8") == stored
    assert stored.splitlines() == [
        "# heatcalc index store, format 1",
        "series,base,period,value,flag,kind,source,retrieved",
        "waermepreisindex,2020=100,2026-01,150.0,p,download,a.csv,2026-02-10",
        "waermepreisindex,2020=100,2026-01,150.4,,download,b.csv,2026-03-10",
    ]
    assert january()["mean"] == "150.4"
    assert "also given as 150.0" in january()["notes"][-1]


def test_other_series_are_kept_by_their_code_or_their_file(add, write, run_json):
    add("99,0", code="GP19-2811 11")
    assert heatcalc.show_series("gp19-2811 11").mean == 99
    run_json("series", "add", write("mein lohn.csv", "2026-01;3100,50"))
    assert str(heatcalc.show_series("mein-lohn").mean) == "3100.50"
    path = write("=list.csv", "2026-01;150,0")
    run_json("series", "add", path, "--as", "CC13-77", "--base", "2020")
    assert "Source: =list.csv" in january()["notes"][0]


def test_import_prices_are_not_taken_for_producer_prices(write):
    path = write("a.csv", ";Einfuhrpreise\n;GP19-161025\n;2021=100\n2026-01;99,0")
    assert heatcalc.add_series(path).series[0]["name"] == "GP19-161025-einfuhr"


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (("format 1", "format 2"), "series.newer_store"),
        (("150.0", "viel"), "series.damaged"),
        (("# heatcalc", "Einkauf"), "series.no_store"),
    ],
)
def test_a_store_that_cannot_be_read_is_left_as_it_is(add, own_store, change, code):
    add("150,0")
    own_store.write_text(damaged := own_store.read_text().replace(*change))
    with refused(code):
        add("151,0", "b.csv")
    assert own_store.read_text() == damaged


def test_writers_at_the_same_time_lose_nothing(write):
    files = [
        write(f"own{n}.csv", "\n".join(f"{y};{n},5" for y in range(1950, 2020))) for n in range(5)
    ]
    command = [sys.executable, "-m", "heatcalc", "series", "add"]
    runs = [subprocess.Popen([*command, file], stdout=subprocess.DEVNULL) for file in files]
    assert [each.wait() for each in runs] == [0] * 5
    assert len(open_store().held) == 76 + 5 * 70


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("Erdgas, bei Abgabe an Haushalte", "erdgas-haushalte"),
        ("Erdgas bei Abgabe an Kraftwerke, ohne CO2-Bepreisung", "erdgas-kraftwerke-ohne-co2"),
        ("Gasindex GP19-3522 27", "erdgas-wiederverkaeufer"),
        ("Erdgasindex", None),
        ("Wärmepreisindex CC13-0455", None),
    ],
)
def test_a_suppliers_words(words, name):
    assert series_described(words) == name
    assert name is None or name in entries()
