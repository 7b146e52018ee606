from fractions import Fraction

import pytest

import heatcalc
from heatcalc.exact import limits
from tests.support import LETTER, LETTER_WITH_SERIES, refused

GAS = "G = Erdgasindex: 170,0\n"
NEW_PRICE = "Der Arbeitspreis steigt von 11,00 auf 12,00 ct/kWh netto."


def first(text, **values):
    reading = heatcalc.read(text, values=values).to_dict()
    price = reading["prices"][0]
    return price["printed"], price["verdict"], " ".join(reading["doubts"])


def test_each_price_gets_its_verdict_and_each_value_its_place():
    reading = heatcalc.read(LETTER).to_dict()
    assert [
        (p["name"], p["before"], p["printed"], p["computed"], p["verdict"])
        for p in reading["prices"]
    ] == [
        ("Arbeitspreis", "11.00", "12.00", "12.00", "reproduced"),
        ("Grundpreis", "43.00", "46.00", "44.00", "above_clause"),
    ]
    assert reading["doubts"] == []
    gas = next(each for each in reading["values"] if each["name"] == "G")
    assert (gas["value"], gas["line"], gas["words"]) == ("170.0", "12", GAS.strip())


@pytest.mark.parametrize(
    "gas",
    [
        "Der Erdgasindex liegt jetzt bei 170,0 Punkten.\n",
        "Index\t2025\t2026\nG\t190,0\t170,0\n\n",
        "G ist das Mittel dieser Monate:\n"
        "Juli 2025: 168,0\nAugust 2025: 170,0\nSeptember 2025: 172,0\n",
        "G = 170,0 (2025: 190,0)\n",
        "Der Gasindex G sank von 190,0 auf 170,0.\n",
    ],
)
def test_ways_to_give_an_index(gas):
    assert first(LETTER.replace(GAS, gas)) == ("12.00", "reproduced", "")


@pytest.mark.parametrize(
    ("wording", "printed", "verdict"),
    [
        ("Arbeitspreis: 14,28 ct/kWh brutto (19 % USt.)", "14.28", "reproduced"),
        ("Arbeitspreis: 120,00 €/MWh netto", "120.00", "reproduced"),
        ("Arbeitspreis\t12,00 ct/kWh\t14,28 ct/kWh\n", "12.00", "reproduced"),
        (
            "Der Arbeitspreis läge bei 12,00 ct/kWh. Wir berechnen nur 11,50 ct/kWh netto.",
            "11.50",
            "below_clause",
        ),
    ],
)
def test_ways_to_give_a_price(wording, printed, verdict):
    assert first(LETTER.replace(NEW_PRICE, wording)) == (printed, verdict, "")


@pytest.mark.parametrize(
    ("old", "new", "question"),
    [
        (GAS, "", "No value was found for G"),
        (GAS, f"{GAS}G = 171,0\n", "Which value is G"),
        (GAS, "Rechenbeispiel: Bei G = 150,0 läge der Preis tiefer.\n", "does not say plainly"),
        (GAS, "Bei der letztjährigen Anpassung lag der Gasindex G bei 190,0.\n", "No value"),
        (NEW_PRICE, "Arbeitspreis: 12,00 ct/kWh\nArbeitspreis: 12,50 ct/kWh\n", "Which is the new"),
        ("auf 12,00 ct/kWh netto", "auf 14,28 ct/kWh", "may include VAT"),
        (
            "auf 12,00 ct/kWh netto.",
            "auf 12,80 ct/kWh netto. Darin: CO2-Aufschlag 0,80 ct/kWh.",
            "AP_Aufschlag",
        ),
        ("0,3 × W/W0)", "0,3 × W/W0", "could not be used"),
        ("(0,2 + 0,5", "(0,5", "add up to 0.8"),
        ("170,0\nG0 = 100,0", "160,0 (2021 = 100)\nG0 = 100,0 (2015 = 100)", "base years"),
    ],
)
def test_doubt_gives_a_question_instead_of_a_verdict(old, new, question):
    _, verdict, doubts = first(LETTER.replace(old, new))
    assert verdict == "unverifiable"
    assert question in doubts


def test_values_answer_the_questions():
    assert first(LETTER.replace(GAS, ""), G="170")[1] == "reproduced"
    assert first(LETTER, AP0="7,80", AP="12,00")[1] == "above_clause"
    surcharged = LETTER.replace("auf 12,00", "auf 12,80")
    assert first(surcharged, AP_Aufschlag="8,00 €/MWh")[1] == "reproduced"
    with refused("input.unknown_name"):
        heatcalc.read(LETTER, values={"Gas": "1"})


def test_one_formula_serves_zones_and_a_stated_rounding_is_applied():
    reading = heatcalc.read(
        "Grundpreis\tBasispreis\tneu\nZone 1 in €/kW/a\t30,00\t39,90\n"
        "Zone 2 in €/kW/a\t20,00\t27,00\n\n"
        "GP = GP0 × L/L0\nL = 120,0\nL0 = 90,0\nDer Quotient wird auf zwei Stellen gerundet."
    )
    assert [
        (each["name"], each["computed"], each["verdict"]) for each in reading.to_dict()["prices"]
    ] == [
        ("Grundpreis, Zone 1", "39.90", "reproduced"),
        ("Grundpreis, Zone 2", "26.60", "above_clause"),
    ]


def test_a_clause_in_words():
    reading = heatcalc.read(
        "Der Arbeitspreis von ursprünglich 8,00 ct/kWh bleibt zu 50 % fest und folgt zu 50 % dem "
        "Gasindex. Der Gasindex stieg von anfangs 100,0 auf jetzt 150,0.\n"
        "Neuer Arbeitspreis: 10,00 ct/kWh"
    )
    assert [each.verdict for each in reading.prices] == ["reproduced"]


@pytest.mark.parametrize(
    ("text", "next_step"),
    [
        (LETTER.partition("Es gilt")[0], "§ 1a"),
        ("Einladung zum Sommerfest am 3. Juli", "Is this the letter"),
    ],
)
def test_without_a_formula_there_is_no_verdict_but_a_next_step(text, next_step):
    reading = heatcalc.read(text).to_dict()
    assert reading["prices"] == []
    assert next_step in reading["doubts"][0]


def test_what_is_no_letter_is_refused_by_its_cause():
    for content, code in (
        (b"\x89PNG\r\n", "read.scan"),
        (b"PK\x03\x04", "read.office"),
        (b" \n", "read.empty"),
        (b"a " * limits.LETTER_CHARACTERS, "read.too_long"),
        (b"a" * (limits.LETTER_BYTES + 1), "file.too_large"),
        ("letter.pdf", "file.not_found"),
    ):
        with refused(code):
            heatcalc.read(content)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_command_takes_several_files_however_they_were_saved(run_json, tmp_path, encoding):
    for name, part in zip("ab", LETTER.replace(GAS, "").split("Es gilt:"), strict=True):
        (tmp_path / name).write_bytes(part.replace("\n", "\r\n").encode(encoding))
    assert (
        run_json("read", "a", "b", "G=170")["prices"] == heatcalc.read(LETTER).to_dict()["prices"]
    )


def test_the_written_sheet_verifies_alike_and_a_doubt_holds_until_it_is_removed(
    run, run_json, tmp_path
):
    (tmp_path / "brief.txt").write_text(LETTER.replace("(0,2 + 0,5", "(0,5"), encoding="utf-8")
    assert run("read", "brief.txt", "-o", "sheet.toml", "--strict").exit_code == 1
    sheet = tmp_path / "sheet.toml"
    written = sheet.read_text(encoding="utf-8")
    assert "# G: brief.txt, line 12: “G = Erdgasindex: 170,0”" in written

    def verdicts():
        return [each["verdict"] for each in run_json("verify", sheet)["sheets"][0]["figures"]]

    assert verdicts() == ["unverifiable", "above_clause"]
    sheet.write_text(written.replace("doubt =", "# doubt ="), encoding="utf-8")
    assert verdicts() == ["above_clause", "above_clause"]


def test_a_stray_byte_does_not_spoil_the_signs():
    assert first(LETTER.encode() + b"\xe4") == first(LETTER)


def test_of_two_base_values_the_rebased_one_counts():
    table = "Index\tBasiswert alt\tBasiswert neu\taktuell\nG\t120,0\t100,0\t170,0\n\n"
    assert first(LETTER.replace(f"{GAS}G0 = 100,0\n", f"\n{table}")) == ("12.00", "reproduced", "")


CLAUSE, PRICE = "AP = AP0 × (0,5 + 0,5 × G/G0)\n", "Neuer Arbeitspreis: 10,00 ct/kWh netto\n"
BASE, VALUES = "AP0 = 8,00 ct/kWh\n", "G = 150,0\nG0 = 100,0\n"


@pytest.mark.parametrize(
    "text",
    [
        "Arbeitspreis\nElement\tGewicht\tBasis\taktuell\nFestanteil\t50 %\n"
        f"Erdgas\t50 %\t100,0\t150,0\n\nBasispreis 8,00 ct/kWh\n{PRICE}",
        "Der Arbeitspreis von ursprünglich 8,00 ct/kWh ist zur Hälfte fest, die andere Hälfte "
        f"folgt dem Gasindex (damals 100,0, jetzt 150,0).\n{PRICE}",
        "Arbeitspreis\tGrundpreis\n10,00 ct/kWh netto\t30,00 €/Monat netto\n"
        f"brutto 11,90 ct/kWh\tbrutto 35,70 €/Monat\n\n{CLAUSE}{BASE}{VALUES}",
        f"{PRICE}{CLAUSE}{BASE}G = 150,0\nSämtliche Basisindizes betragen 100,0.",
        f"{PRICE}{CLAUSE}{BASE}Der Gasindex G beträgt 150,0 bei einem Basiswert von 100,0.",
        f"{PRICE}{CLAUSE}{BASE}\nDie Indizes (in Klammern der Basiswert):\nG: 150,0 (100,0)",
        f"{PRICE}{CLAUSE}{BASE}G: 150,0 gegenüber 100,0 im Basisjahr",
        f"Der Arbeitspreis beträgt 10,00 ct/kWh (brutto 11,90).\n{CLAUSE}{BASE}{VALUES}",
        f"{PRICE}zzgl. 19 % MwSt 1,90 ct/kWh\n{CLAUSE}{BASE}{VALUES}",
        f"Preis Basispreis netto brutto\nArbeitspreis ct/kWh 8,00 10,00 11,90\n{CLAUSE}{VALUES}",
        f"{PRICE}AP = AP0 × (0,5 + (0,5 × G)/G0)\n{BASE}{VALUES}",
        f"{PRICE}{CLAUSE}{BASE}G0 = 100,0\nG ist das Mittel der Quartalswerte I/2025 (140,0), "
        "II/2025 (150,0) und III/2025 (160,0).",
        f"Stand 1. Dezember 2025\n\tBasis\t2025\t2026\nArbeitspreis ct/kWh\t8,00\t9,60\t10,00\n"
        f"G\t100,0\t140,0\t150,0\n\n{CLAUSE}",
    ],
)
def test_ways_to_lay_out_a_letter(text):
    assert first(text) == ("10.00", "reproduced", "")


def test_a_mix_of_fuels_is_no_clause():
    assert not heatcalc.read(f"{PRICE}\nUnsere Wärme:\nErdgas 60 %\nHolz 40 %\n").prices


def test_a_price_that_is_rounded_to_ten_cents():
    text = f"Arbeitspreis: 100,10 €/MWh\n{CLAUSE}AP0 = 80,10 €/MWh\n{VALUES}"
    assert first(text)[1] == "below_clause"
    assert first(f"{text}Die Preise werden auf volle 10 Cent gerundet.")[1] == "reproduced"


def test_each_network_has_its_own_formula():
    reading = heatcalc.read(
        "\tTalstadt\tBuchberg\nArbeitspreis ct/kWh\t10,00\t9,90\nAP0 ct/kWh\t8,00\t9,00\n\n"
        f"Arbeitspreis Talstadt:\n{CLAUSE}Arbeitspreis Buchberg:\n"
        f"AP = AP0 × (0,2 × G/G0 + 0,8 × H/H0)\n{VALUES}H = 90,0\nH0 = 90,0"
    )
    assert [each.verdict for each in reading.prices] == ["reproduced"] * 2


def test_the_old_index_values_explain_the_last_change():
    table = "Index\tBasis\tbisher\tneu\nG\t100,0\t140,0\t150,0\n"
    (price,) = heatcalc.explain(heatcalc.read(f"{PRICE}{CLAUSE}{BASE}\n{table}").sheet).prices
    assert (price.last_change.before, price.last_change.fuel_share) == (Fraction("9.6"), 1)


@pytest.mark.parametrize(
    ("words", "compared"),
    [
        ("Mittel Juli 2024 bis Juni 2025", ["169.2"]),
        ("Mittel von Juli des Vorvorjahres bis Juni des Vorjahres", ["169.2"]),
        ("Mittel Juli 2024 bis Juni 2025 oder Mittel Januar bis Juni 2025", [None]),
        ("Mittel der letzten zwölf Monate", [None]),
    ],
)
def test_a_series_and_its_months_are_known_only_from_plain_words(words, compared):
    text = LETTER_WITH_SERIES.replace("Mittel Juli 2024 bis Juni 2025", words)
    assert [each["official"] for each in heatcalc.read(text).to_dict()["indices"]] == compared


def test_a_missing_index_is_not_filled_in_but_its_months_and_table_are_named():
    _, verdict, doubts = first(LETTER_WITH_SERIES.replace(": 169,2", ""))
    assert verdict == "unverifiable"
    assert "July 2024 to June 2025" in doubts
    assert "61111-0006" in doubts


def test_the_price_of_something_else_gets_no_verdict():
    text = f"{CLAUSE}AP0 = 8,00 ct/kWh\n{VALUES}Das Bad öffnet wieder. Die Karte kostet 9,50 Cent."
    assert all(each.verdict == "unverifiable" for each in heatcalc.read(text).prices)


def test_a_named_price_outweighs_a_stray_amount_in_the_unit_of_its_base():
    text = (
        "Der Grundpreis beläuft sich auf 50,00 Euro pro Kilowatt und Jahr.\n"
        f"GP = GP0 × (0,5 + 0,5 × G/G0)\nGP0 = 40,00 Euro\n{VALUES}Die Karte kostet 38,00 Euro."
    )
    assert first(text)[0] == "50.00"


def test_single_results_are_the_terms_that_are_rounded():
    text = f"Arbeitspreis: 933,30 €/MWh\n{CLAUSE}AP0 = 1.000,00 €/MWh\nG = 130,0\nG0 = 150,0\n"
    assert first(f"{text}Einzelergebnisse auf 4 Stellen gerundet.")[1] == "reproduced"


def test_a_mean_that_the_supplier_may_have_rounded_gives_no_verdict():
    text = f"Arbeitspreis: 1.346,00 €/MWh\n{CLAUSE}AP0 = 1.000,00 €/MWh\nG = 169,2333\nG0 = 100,0"
    _, verdict, doubts = first(text)
    assert (verdict, "Rounding may explain" in doubts) == ("unverifiable", True)


FACTOR, BY_FACTOR = "fA = 0,5 + 0,5 × G/G0", "Preis\tBasispreis\tFaktor\tneu netto\n"


@pytest.mark.parametrize(
    "text",
    [
        f"{CLAUSE}{VALUES}AP = 8,00 ct/kWh × 1,2500 = 10,00 ct/kWh netto",
        f"{FACTOR} = 1,2500\n{VALUES}\n{BY_FACTOR}Arbeitspreis ct/kWh\t8,00\tfA\t10,00",
        f"{FACTOR}\nDer Arbeitspreis ist sein Basispreis mal fA, der Wärmepreis steht anderswo.\n"
        f"{VALUES}\nPreis\tBasispreis\tneu netto\nArbeitspreis ct/kWh\t8,00\t10,00",
        f"{PRICE}{CLAUSE}{BASE}G² = 150,0\nG0 = 100,0\n",
        f"{PRICE}{CLAUSE}{BASE}\nMaßgeblich ist dieser Wert, in Klam-\nmern der Basiswert: "
        "Gas G 150,0 (100,0).",
        f"{PRICE}{CLAUSE}{BASE}\nG – Erdgas\nBasis: 100,0\nAktuell: 150,0\n"
        "\nPrimärenergiefaktor 0,28",
        "\tnetto\tbrutto\nArbeitspreis\t10,00 ct/kWh\t11,90 ct/kWh\n\nDer Preis folgt dem Gas:\n\n"
        f"{CLAUSE}\nAP0\tAusgangspreis\t8,00 ct/kWh\nG\tErdgas\t150,0\nG0\tBasiswert\t100,0",
    ],
    ids=["step", "factor's row", "factor in words", "footnote", "brackets", "facts", "two tables"],
)
def test_what_stands_around_a_clause_is_no_price_or_value(text):
    assert first(text) == ("10.00", "reproduced", "")


def test_a_unit_below_its_amounts_belongs_to_them():
    cells = "bisher neu Einheit Messpreis 90,00 95,00 €/a Arbeitspreis 9,00 10,00 ct/kWh"
    text = "\n".join([*cells.split(), f"\nNettopreise.\n\n{CLAUSE}{BASE}{VALUES}"])
    assert first(text)[:2] == ("10.00", "reproduced")


@pytest.mark.parametrize(
    "text",
    [
        "Arbeitspreis\n11,90 ct/kWh brutto; netto 10,00 ct/kWh\nbisher: netto 10,50 ct/kWh\n\n"
        f"{CLAUSE}{BASE}{VALUES}",
        f"Rund 2.300 Haushalte zahlen einen Arbeitspreis von 10,00 ct/kWh.\n{CLAUSE}{BASE}{VALUES}",
        f"{CLAUSE}{VALUES}AP = 8,00 ct/kWh × 1,2500\nAP = 10,00 ct/kWh netto",
        f"{PRICE}{CLAUSE}{BASE}G0 = 100,0\n\nDabei ist G der Preis für Gas von derzeit 150,0.",
        "AP = AP0 × (0,5 + a × G/G0)\nIndex\tGewicht\tBasiswert\taktueller Wert\n"
        "Erdgas (G)\ta = 0,5\t100,0\t150,0\nBasisarbeitspreis AP0\t8,00 ct/kWh\n"
        "Arbeitspreis 2025\t9,00 ct/kWh\nArbeitspreis 2026\t10,00 ct/kWh",
        f"{PRICE}{CLAUSE}{BASE}\nGas kostet 150,00 Euro je Tonne (G), vorher 100,00 Euro (G0).",
    ],
    ids=["old price below", "head count", "steps", "apposition", "named weights", "short unit"],
)
def test_a_label_goes_with_its_own_amount(text):
    assert first(text) == ("10.00", "reproduced", "")


@pytest.mark.parametrize(
    "text",
    [
        f"{CLAUSE}{BASE}{VALUES}\nIhre Preise, brutto (netto):\nArbeitspreis: 11,90 (10,00) ct/kWh",
        "Berechnung des Arbeitspreises:\n8,00 Cent × (50 % + 50 % × 150,0 / 100,0) = 10,00 Cent",
        "Wegen der Veränderung der Indizes berechnen wir einen Arbeitspreis von 10,00 ct/kWh.\n"
        f"{CLAUSE}{BASE}{VALUES}",
        f"{CLAUSE}{VALUES}\n{BY_FACTOR}Arbeitspreis ct/kWh\t8,00\t1,2500\t10,00",
        f"{PRICE}{CLAUSE}{BASE}\nIndex\tAusgang\taktuell\nErdgas G\t100,0\t150,0",
        f"{PRICE}{CLAUSE}{BASE}\nG / G0\t150,0 / 100,0",
        f"{PRICE}{CLAUSE}{BASE}\nDer Gasindex G ist für diese Anpassung mit 150,0 (G0:\n100,0) da.",
        f"Nr.\tEntgelt\tBasis\tneu\n3.1\tArbeitspreis ct/kWh\t8,00\t10,00\n\n{CLAUSE}{VALUES}",
    ],
    ids=["net in brackets", "shares", "reason", "factor", "Ausgang", "pair", "wrapped", "numbered"],
)
def test_tables_and_sentences_in_short_form(text):
    assert first(text) == ("10.00", "reproduced", "")


def test_a_price_beside_itself_less_vat_may_be_gross():
    text = f"Alle Preise netto.\n{CLAUSE}AP0 = 9,00 ct/kWh\n{VALUES}\nArbeitspreis: 13,09 (11,00)"
    assert first(text)[1] == "unverifiable"


def test_a_rounding_rule_for_one_price_is_not_applied_to_another():
    text = f"Arbeitspreis: 99,00 €/MWh\n{CLAUSE}AP0 = 80,10 €/MWh\n{VALUES}"
    rule = "Der Grundpreis wird auf volle 10 Cent gerundet."
    assert str(heatcalc.read(text + rule).prices[0].computed) == "100.13"


def test_a_change_starts_at_the_base_only_after_another_did():
    text = "Arbeitspreis: 11,00 ct/kWh netto\nAP = AP0 × (0,5 × H/H0 + 0,5 × G/G0)\n" + BASE
    gas = "Der Gasindex G stieg von 100,0 auf 150,0."
    wood = "\nDer Holzindex H stand bei Vertragsbeginn bei 100,0 und liegt jetzt bei 120,0. "
    assert first(text + wood + gas)[1] == "above_clause"
    assert first(f"{text}H = 120,0\nH0 = 100,0\n\n{gas}")[1] == "unverifiable"


def stacked(*cells):
    return "\n".join(cells) + f"\n\n{CLAUSE}{VALUES}"


@pytest.mark.parametrize(
    "text",
    [
        f"Der Arbeitspreis beträgt 10,00 ct/kWh [brutto 11,90].\n{CLAUSE}{BASE}{VALUES}",
        f"bisher neu\nArbeitspreis netto 9,00 ct/kWh 10,00 ct/kWh\n\n{CLAUSE}{BASE}{VALUES}",
        "Preis\tFormel\tBasispreis\tneu\nArbeitspreis ct/kWh\t(1)\t8,00\t10,00\n"
        "Grundpreis €/Jahr\t(2)\t80,00\t80,00\n\n(1) P = P0 × (0,5 + 0,5 × G/G0)\n"
        f"(2) P = P0 × (0,9 + 0,1 × G/G0)\n{VALUES}",
        f"{CLAUSE}Element\tAnteil\tBasiswert\tNeuer Wert\nG Erdgas\t0,50\t100,0\t150,0\n"
        "Basispreis AP0\t8,00\tct/kWh\nPreis neu\t10,00\tct/kWh",
        f"{PRICE}{CLAUSE}{BASE}G = 150,0\nAlle Indizes hatten anfangs den Basiswert 100,0.",
        stacked(
            "Basispreis", "netto", "Preis ab 1.1.2026", "netto", "Arbeitspreis", "8,00", "10,00"
        ),
        stacked("Basispreis", "netto", "brutto", "Arbeitspreis", "8,00", "10,00", "11,90"),
    ],
    ids=["square", "row", "numbered", "weights", "all bases", "wrapped heading", "three headings"],
)
def test_headings_and_references(text):
    assert first(text)[:2] == ("10.00", "reproduced")


def test_a_symbol_stands_for_a_price_that_is_charged():
    text = "Der Bereitstellungspreis: 50,00 €/kW. Der Börsenpreis war hoch.\n\nFormeln\n\n"
    reading = heatcalc.read(f"{text}BP = BP0 × (0,5 + 0,5 × G/G0)\nBP0 = 40,00 €/kW\n{VALUES}")
    assert reading.to_dict()["prices"][0]["name"] == "Bereitstellungspreis"
