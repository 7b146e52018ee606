"""Names and helpers that many tests share."""

import io
from contextlib import contextmanager
from pathlib import Path

import openpyxl
import pytest

from heatcalc import HeatcalcError
from heatcalc.sheets.loading import parse_sheet

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"  # Material that may lie beside the project.
DATA = ROOT / "tests" / "data"
MVV_2023, MVV_2024 = "mvv-therma-2023-07", "mvv-therma-2024-04"
MAINZ, VIERNHEIM = "mainz-heiligkreuz-2023", "viernheim-2023-04"
LUEBECK = "luebeck-gruendungsviertel-2021"
WINNENDEN = "AP0 * (0,4 + 0,4 IG/IG0 + 0,2 IFW/IFW0)"
WINNENDEN_VALUES = {"AP0": "7,62", "IG": "242,6", "IG0": "78,3", "IFW": "122,0", "IFW0": "92,25"}
NECHLIN = "min(0,0934 * (0,3 + 0,5*90,8/92,6 + 0,2*106,1/109,6); 0,5654/10 * 1,4 * 0,9)"
YEAR_2025 = "valid_from = 2025-01-01\nvalid_to = 2025-12-31\nadjusts = [1]\nvat = 19\n"
# Made up. The clauses give 12,00 and 44,00.
LETTER = """Frau Muster, Lindenweg 14, Kundennummer 40 5512
Ihre Wärmepreise ab 1. Januar 2026

Der Arbeitspreis steigt von 11,00 auf 12,00 ct/kWh netto.
Der Grundpreis steigt von 43,00 auf 46,00 €/kW/a netto.

Es gilt:
AP = AP0 × (0,2 + 0,5 × G/G0 + 0,3 × W/W0)
GP = GP0 × (0,5 + 0,5 × L/L0)
AP0 = 8,00 ct/kWh
GP0 = 40,00 €/kW/a
G = Erdgasindex: 170,0
G0 = 100,0
W = Wärmepreisindex: 150,0
W0 = 100,0
L = Lohnindex: 120,0
L0 = 100,0
"""
# The official mean of these months, as reprinted, is 169,2.
LETTER_WITH_SERIES = LETTER.replace("W0 = 100,0", "W0 = 112,8").replace(
    "W = Wärmepreisindex: 150,0",
    "W = Wärmepreisindex (2020 = 100), Mittel Juli 2024 bis Juni 2025: 169,2",
)


def made_up(toml, head=YEAR_2025):
    return parse_sheet(f"format = 1\n{head}{toml}".encode(), "made-up")


@contextmanager
def refused(code, *phrases):
    with pytest.raises(HeatcalcError) as caught:
        yield
    assert caught.value.code == code, str(caught.value)
    assert caught.value.in_language("de") != str(caught.value)
    for phrase in phrases:
        assert phrase in str(caught.value)


def totals(invoice):
    return str(invoice.net), str(invoice.vat), str(invoice.gross)


def workbook(**rows_by_sheet):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in rows_by_sheet.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()
