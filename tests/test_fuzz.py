"""Any input gives a result or the library's own error."""

import re
from contextlib import contextmanager
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from heatcalc.exact.messages import PACKAGE, format_number
from heatcalc.exact.numbers import NumberReader
from heatcalc.indices.downloads.download import series_in
from heatcalc.sheets.loading import bundled_paths, parse_sheet
from tests.indices.test_downloads import DOWNLOADS
from tests.support import LUEBECK, MAINZ

PIECES = [*"0123456789+-−*/:×x^%()[]{};=,. \n_₀", "L", "L0", "Lo", "0,5", "9.600", "999", r"\frac"]
PIECES += ["min(", "round(", "ceil(", "trunc("]
TOML_VALUES = [
    "0",
    "-1",
    "1e400",
    "1e-30",
    "inf",
    "true",
    '""',
    '"x"',
    '"L"',
    '"kwh"',
    '"1/0"',
    '"%"',
]
TOML_VALUES += ["[]", "[0]", "[[1]]", "[1, 2, 3, 4]", "{}", "{ a = 1 }", "[{}]", '"2020=100"', "13"]
TOML_VALUES += [
    "0001-01-01",
    "2021-06-15",
    "2021-01-01T10:00:00",
    "10:00:00",
    '"EUR/month"',
    '"9^999"',
]
SHEETS = [
    bundled_paths()[LUEBECK],
    bundled_paths()[MAINZ],
    PACKAGE / "sheets/templates" / "new.en.toml",
]
CELLS = [
    "",
    "2024",
    "2024-01",
    "Januar",
    "Q1",
    "1,5",
    "9.600",
    "...",
    "%",
    "2020=100",
    "Jahr",
    "Monat",
]
CELLS += [
    "value",
    "time",
    "01/02/2024",
    "MONAT01",
    "1_a",
    "+0,1",
    '"',
    "___",
    "statistics_code",
    "p",
]


@contextmanager
def result_or_own_error():
    try:
        yield
    except heatcalc.HeatcalcError as error:
        assert error.in_language("de") and str(error)


def show(result):
    assert result.to_dict() and result.to_text("de") and result.to_html("en")


@given(
    st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=14).map("".join)), st.booleans()
)
def test_formulas(formula, with_values):
    with result_or_own_error():
        values = {"L": "1,5"} if with_values and "L" in formula else {}
        show(heatcalc.evaluate(formula, values, printed="1,50"))


@given(st.one_of(st.text(), st.text("0123456789.,' −+e")))
def test_numbers(text):
    with result_or_own_error():
        assert NumberReader().read(text).is_finite()


@given(st.decimals(-(10**12), 10**12, places=3), st.sampled_from(["de", "en"]), st.booleans())
def test_a_written_number_reads_back(number, lang, grouped):
    reader = NumberReader(frozenset("," if lang == "de" else "."))
    assert reader.read(format_number(number, lang, grouped=grouped)) == Decimal(number)


@st.composite
def changed_sheets(draw):
    lines = draw(st.sampled_from(SHEETS)).read_text("utf-8").split("\n")
    keys = sorted({line.split(" = ")[0] for line in lines if " = " in line})
    for _ in range(draw(st.integers(1, 3))):
        at, value = draw(st.integers(0, len(lines) - 1)), draw(st.sampled_from(TOML_VALUES))
        changed = re.sub(" = .*", lambda _, value=value: f" = {value}", lines[at])
        added = f"{lines[at]}\n{draw(st.sampled_from(keys))} = {value}"
        lines[at] = draw(st.sampled_from(["", changed, changed, added]))
    return "\n".join(lines).encode()


@given(st.one_of(changed_sheets(), changed_sheets(), st.binary()))
def test_sheets(data):
    customer = {"kwh": 1000, "kw": 5, "dwellings": 1, "area": 10}
    with result_or_own_error():
        sheet = parse_sheet(data, "fuzzed")
        for job in (
            lambda: heatcalc.verify(sheet),
            lambda: heatcalc.explain(sheet),
            lambda: heatcalc.price(sheet, "2026-01-01"),
            lambda: heatcalc.price(sheet, sheet.validity.first),
            lambda: heatcalc.bill(sheet, sheet.validity.first, sheet.validity.last, customer),
            lambda: heatcalc.quote(sheet, customer),
        ):
            with result_or_own_error():
                show(job())


@st.composite
def damaged_downloads(draw):
    content = draw(st.sampled_from([content for content, _ in DOWNLOADS.values()]))
    data = content if isinstance(content, bytes) else content.encode()
    start = draw(st.integers(0, len(data)))
    patch = draw(st.one_of(st.binary(max_size=3), st.sampled_from([b";", b"\n", b";;", b'"'])))
    return data[:start] + patch + data[start + draw(st.integers(0, 30)) :]


GRIDS = st.lists(st.lists(st.sampled_from(CELLS), max_size=6).map(";".join), max_size=7)


@given(st.one_of(damaged_downloads(), GRIDS.map("\n".join).map(str.encode), st.binary()))
def test_index_files(data):
    with result_or_own_error():
        for series in series_in(data):
            show(heatcalc.index_mean(series))
