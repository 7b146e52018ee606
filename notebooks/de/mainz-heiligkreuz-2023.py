# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Mainz, 2023
#
# **Lassen sich die Wärmepreise nachrechnen?**
#
# > Mainzer Stadtwerke im Heiligkreuz-Viertel: Preis je Kilowattstunde, netto
# >
# > - **Vorher:** 0,075 EUR als Basispreis von 2019
# > - **Nachher:** 0,1614 EUR
# > - **Nach der Klausel?** Das lässt sich nicht prüfen. Messpreis, Abrechnungspreis und alle
# >   Bruttopreise stimmen.
# > - **Offen:** Arbeits- und Grundpreis hängen an den Preisen eines anderen Versorgers. Die sind
# >   nicht abgedruckt.

# %% tags=["parameters"]
LANG = "de"

# %%
from decimal import Decimal

import heatcalc

SHEET = "mainz-heiligkreuz-2023"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## Was den Preis bewegt hat
#
# Wir **nehmen an**, dass der andere Versorger 0,1368 EUR verlangt hat; das ist aus dem Preis
# zurückgerechnet (Schritt 3). Dann stammt fast der ganze Anstieg von dort.

# %%
sheet.chart("AP", brief=True, AP_MFW=Decimal("0.1368"))

# %% [markdown]
# ## Das ganze Dokument

# %%
sheet.summary(reproduced=8, unverifiable=2)

# %% [markdown]
# ## Die Klausel in Worten
#
# **Grundpreis** (GP) und **Arbeitspreis** (AP) bestehen aus dem jeweils aktuellen Preis der
# Mainzer Fernwärme GmbH (MFW) und einem Aufschlag. Der Aufschlag folgt beim Grundpreis dem Lohn L,
# beim Arbeitspreis dem Wärmepreisindex WPI. Der **Messpreis** (MP) folgt ganz dem Lohn, der
# **Abrechnungspreis** (AbP) je Wohnung zum größeren Teil. Laut Preisblatt muss der Versorger
# senken und darf erhöhen.

# %%
for price in ("GP", "AP", "MP", "AbP"):
    sheet.formula(price)

# %% [markdown]
# ## Die Eingangswerte
#
# Die Basiswerte stehen im Preisblatt. Zwei aktuelle Werte haben wir aus anderen Quellen, zwei
# fehlen.

# %%
sheet.inputs("L", "WPI", "GP_MFW", "AP_MFW")

# %% [markdown]
# ## Schritt 1: Messpreis und Abrechnungspreis
#
# Schon der Messpreis verrät, mit welchem Lohn X gerechnet wurde. Der Abrechnungspreis passt dazu.

# %%
assert sheet.solve("MP0 × X/L0", "199.93", unit="EUR") == ("2878.45", "2878.60")
low, high = sheet.solve("AbP0 × (0,3 + 0,7 X/L0)", "205.53", unit="EUR")
assert Decimal(low) < Decimal("2878.46") < Decimal(high)

# %% [markdown]
# Rückwärts rechnen ist noch keine Prüfung. Abschriften der Tariftabelle nennen aber für den 1.
# Januar 2023 einen Lohn von 2.878,46 EUR, und damit kommen beide Preise heraus.

# %%
ratio = sheet.step("F = L/L0")
assert sheet.step("MP0 × F", places=2, unit="EUR/year") == Decimal("199.93")
assert sheet.step("AbP0 × (0,3 + 0,7 F)", places=2, unit="EUR/year") == Decimal("205.53")
sheet.chart("AbP")

# %% [markdown]
# ## Alle weiteren Schritte
#
# ### Schritt 2: Der Grundpreis
#
# Den Aufschlag A können wir berechnen, den Preis der Mainzer Fernwärme nur eingrenzen. Er müsste
# noch etwa beim Basiswert von 27,00 EUR liegen.

# %%
margin = sheet.step("A = (GP0 − GP_MFW0) × F", unit="EUR/kW/year")
assert sheet.solve("A + GP_MFW", "35.62", unit="EUR/kW/year") == ("26.998", "27.008")

# %% [markdown]
# ### Schritt 3: Der Arbeitspreis
#
# Hier fehlen im Preisblatt zwei Werte. Mit dem Wärmepreisindex von 2022 bleibt einer übrig: Die
# Mainzer Fernwärme müsste etwa 0,1368 EUR/kWh verlangt haben.

# %%
margin = sheet.step("A = (AP0 − AP_MFW0) × WPI/WPI0", unit="EUR/kWh")
assert sheet.solve("A + AP_MFW", "0.1614", unit="EUR/kWh") == ("0.13671", "0.13681")

# %% [markdown]
# ### Vorsicht beim Basisjahr
#
# Wer den Wärmepreisindex heute herunterlädt, bekommt ihn auf Basis 2020 = 100; für 2022 sind das
# etwa 126,3. Der Basiswert 91,0 gehört aber zu 2015 = 100. Teilt man den neuen Wert durch den
# alten Basiswert, wird der Aufschlag zu hoch. heatcalc lehnt das ab und verlangt einen
# Verkettungsfaktor.

# %%
assert sheet.step("(AP0 − AP_MFW0) × 126,3/WPI0", unit="EUR/kWh") > margin
refused = None
try:
    heatcalc.price(SHEET, "2023-01-01", {"WPI": "126,3 (2020=100)", "AP_MFW": "0,1368"})
except heatcalc.HeatcalcError as error:
    refused = error.code
assert refused == "formula.mixed_bases"

# %% [markdown]
# ### Schritt 4: Vergleich mit den gedruckten Preisen
#
# Auf Wärme liegen 7 % Umsatzsteuer. Die Bruttopreise des Hausanschlusses enthalten dagegen 19 %.

# %%
sheet.figures("MP.net", "AbP.net", "*.gross")
sheet.figures("GP.net", "AP.net", expect="unverifiable")

# %% [markdown]
# ### Schritt 5: Eine Jahresrechnung mit Preisbremse
#
# Ein **erfundenes** Haus mit 12 Wohnungen und 60 kW verbraucht 90.000 kWh. Genauso hoch sei die
# Prognose vom September 2022. Die Preisbremse von 2023 erstattete für 80 % der Prognose den Teil
# des Bruttopreises, der über 9,5 ct/kWh lag. Je Monat:

# %%
monthly = sheet.step("(AP × 1,07 × 100 − 9,5)/100 × 80 % × 90000/12", places=2, unit="EUR")
building = {"kwh": 90000, "kw": 60, "dwellings": 12, "forecast": 90000}
bill = heatcalc.bill(SHEET, "2023-01-01", "2023-12-31", building)
sheet.show(bill)
assert (bill.gross, bill.relief) == (Decimal("20682.55"), 12 * monthly)

# %% [markdown]
# ### Schritt 6: Hausanschluss und Gebühren
#
# Die Pauschale gilt bis 10 m und 500 kW, an einer schon verlegten Leitung und bei unbefestigtem
# Boden. Für ein erfundenes Haus mit 1.200 m² Bruttogrundfläche, unbeheizte Flächen abgezogen (das
# ist nicht die Wohnfläche):

# %%
standard = heatcalc.quote(SHEET, {"area": 1200, "kw": 60, "length": 8})
sheet.show(standard)
assert standard.gross == 23800 + 1200 * Decimal("5.95")

# %% [markdown]
# Schon bei 11 m wird der ganze Anschluss einzeln kalkuliert. Der Betrag ist dann offen, nicht
# null. Die erste Zahlungserinnerung ist frei, jede weitere Mahnung kostet 2,50 EUR.

# %%
assert heatcalc.quote(SHEET, {"area": 1200, "kw": 500, "length": 10}).net == standard.net
for beyond in ({"length": 11}, {"kw": 501}):
    assert all(line.amount is None for line in heatcalc.quote(SHEET, {"area": 1200} | beyond).lines)
sheet.show(heatcalc.quote(SHEET, {"reminders": 3, "returned_debits": 1}))

# %% [markdown]
# ### Schritt 7: Die nächste Anpassung
#
# Die Preise ändern sich jeden 1. Januar. Für 2024 braucht man:

# %%
sheet.needs(heatcalc.price(SHEET, "2024-01-01"))

# %% [markdown]
# ## Was das Ergebnis nicht zeigt
#
# - *Nicht prüfbar* heißt nicht falsch. Das Preisblatt verweist für die fehlenden Werte auf ihre
#   Quellen.
# - Den Tariflohn haben wir aus zwei übereinstimmenden Sekundärquellen, nicht aus dem Tarifvertrag
#   selbst. Der Wärmepreisindex stammt aus dem Nachdruck eines anderen Versorgers. Welchen Anteil
#   Brennstoffe am Anstieg haben, zeigt das Preisblatt nicht.
# - Das Preisblatt stammt vom 11. Juli 2023. Dass die Preise das ganze Jahr galten, schließen wir
#   aus dem Anpassungstermin.
# - Ob der Preis der Mainzer Fernwärme seinerseits einer Klausel folgt, prüfen wir hier nicht.
#
# ### Die Ziffern des Preisblatts
#
# | Ziffer | Inhalt | Hier |
# |---|---|---|
# | 1.1 | Pauschale für den Standard-Hausanschluss | Schritte 4 und 6 |
# | 1.2 | Andere Anschlüsse werden einzeln kalkuliert. | Schritt 6 |
# | 2 | Inbetriebsetzung nach Aufwand | Schritt 6, offener Posten |
# | 3 | Preise | Schritte 4 und 5 |
# | 4.1 | Der Versorger verpflichtet sich zu Senkungen und behält sich Erhöhungen vor. | Die Klausel in Worten |
# | 4.1.1 | Grundpreis | Schritt 2 |
# | 4.1.2 | Arbeitspreis | Schritt 3 |
# | 4.1.3, 4.1.4 | Messpreis und Abrechnungspreis | Schritt 1 |
# | 4.2 | Angepasst wird zum 1. Januar; ungenutzte Erhöhungen bleiben vorbehalten. | Schritt 7 |
# | 4.3 | Passt eine Anpassungsregel nicht mehr, tritt eine möglichst gleiche an ihre Stelle. | nichts zu rechnen |
# | 4.4 | Neue Steuern und Abgaben will der Versorger weitergeben dürfen; zur Weitergabe von Entlastungen verpflichtet er sich. | nichts zu rechnen |
# | 5 | Mahnungen und Rücklastschriften | Schritt 6 |
# | 6 | Einstellung und Wiederaufnahme der Versorgung kosten den tatsächlichen Aufwand. | offener Posten |
