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
# # Mannheim, Juli 2023
#
# **Folgen die neuen Preise aus der Klausel?**
#
# > MVV Energie: Preis je Kilowattstunde, netto
# >
# > - **Vorher:** laut Mitteilung 2,32 ct weniger
# > - **Nachher:** 8,10 ct
# > - **Nach der Klausel?** Die volle Klausel ergibt 9,49 ct. MVV verlangt weniger. Die festen
# >   Preise des Normaltarifs stimmen auf den Cent.
# > - **Offen:** Für die 8,10 ct, die Sondergebiete und die genannten Anstiege fehlen Werte.

# %% tags=["parameters"]
LANG = "de"

# %%
from decimal import Decimal

import heatcalc

SHEET = "mvv-therma-2023-07"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## Was den Preis bewegt hat
#
# Die Balken zeigen die volle Klausel seit dem Basispreis von 2019. Mehr als die Hälfte des
# Anstiegs stammt von der Kohle.
# Brennstoffe sind orange.

# %%
sheet.chart("VP", brief=True)

# %% [markdown]
# ## Das ganze Dokument

# %%
sheet.summary(reproduced=31, unverifiable=12)

# %% [markdown]
# ## Die Klausel in Worten
#
# Der Wärmepreis hat drei Teile. Der **Verbrauchspreis** (VP) gilt je Kilowattstunde. Er beginnt
# beim Basispreis von 2019 und folgt sechs Indizes: im *Kostenelement* CO₂-Zertifikaten, Kohle und
# Löhnen, im *Marktelement* Gas, Heizöl und Strom. Ein Anteil bleibt fest. Jeder Index wird durch
# seinen Basiswert geteilt und mit seinem Gewicht malgenommen.

# %%
sheet.formula("VP")

# %% [markdown]
# ### Die Klausel für die festen Preise
#
# Der **Jahresservicepreis** (SP) richtet sich nach der eingestellten Wassermenge, der
# **Verrechnungspreis** (RP) nach der Zählergröße. Beide folgen je zur Hälfte den Löhnen und den
# Preisen für Investitionsgüter.

# %%
sheet.formula("SP")
sheet.formula("RP")

# %% [markdown]
# ## Die Eingangswerte
#
# Alle Werte stehen in Ziffer 3 der Mitteilung: die Jahresmittel von 2022 und die Basiswerte von
# 2018.

# %%
sheet.inputs("CO2", "K", "L", "EG", "HEL", "S", "I")

# %% [markdown]
# ## Schritt 1: Der Verbrauchspreis nach voller Klausel
#
# Zuerst das Kostenelement KE, einschließlich des festen Anteils. Wir rechnen ohne Rundung weiter
# und zeigen sechs Nachkommastellen.

# %%
cost = sheet.step("KE = 0,02 CO2/CO2(0) + 0,22 K/K0 + 0,2 L/L0 + 0,16")

# %% [markdown]
# Dann das Marktelement ME.

# %%
market = sheet.step("ME = 0,2 EG/EG0 + 0,1 HEL/HEL0 + 0,1 S/S0")

# %% [markdown]
# Die Summe mal dem Basispreis ist der Klauselpreis. Ziffer 6 verlangt kaufmännisches Runden auf
# zwei Stellen. Heraus kommen die 9,49 ct/kWh, die der Hinweis unter der Preistabelle nennt.

# %%
full = sheet.step("V = VP0 × (KE + ME)", places=2, unit="ct/kWh")
assert full == Decimal("9.49")

# %% [markdown]
# ## Alle weiteren Schritte
#
# ### Die Beiträge der Indizes im Einzelnen
#
# Als Brennstoffe (orange) zählen wir Kohle, Gas und Heizöl; die Mitteilung legt das nicht fest.
# Gas und Heizöl stehen hier aber für den Wärmemarkt. Der Brennstoff im Kostenelement ist allein
# die Kohle.

# %%
sheet.chart("VP")

# %% [markdown]
# ### Schritt 2: Der verlangte Verbrauchspreis
#
# Verlangt werden nur 8,10 ct/kWh, denn MVV lässt Gas, Heizöl und Strom einmalig auf dem Stand
# von 2021. Diese drei Werte druckt die Mitteilung nicht. Wir können nur rückwärts fragen, welches
# Marktelement M zu dem Preis passt.

# %%
assert sheet.solve("VP0 × (KE + M)", "8.10", unit="ct/kWh") == ("0.4318", "0.4337")

# %% [markdown]
# Zwei der drei Werte kennen wir aus anderen Quellen. Mit ihnen muss der Stromindex zwischen 113,1
# und 115,1 gelegen haben. Ein zurückgerechneter Wert beweist nichts, deshalb bleibt der Preis
# *nicht prüfbar*.

# %%
sheet.inputs("EG2021", "HEL2021", "S2021")
held = "VP0 × (KE + 0,2 EG2021/EG0 + 0,1 HEL2021/HEL0 + 0,1 S2021/S0)"
assert sheet.solve(held, "8.10", unit="ct/kWh") == ("113.1", "115.1")

# %% [markdown]
# Was wäre, wenn der Stromindex bei 114 lag? Der Wert ist **erfunden**; er liegt nur mitten im
# passenden Bereich. So stehen gehaltene Indizes und volle Klausel nebeneinander:

# %%
price = heatcalc.price(SHEET, sheet.sheet.valid_from, {"S2021": 114}).price("VP")
sheet.show(price.what_if)
unused = sheet.step("V − VP", unit="ct/kWh")
assert (price.net, price.what_if.result, unused) == (full, Decimal("8.10"), Decimal("1.39"))

# %% [markdown]
# Die Differenz von 1,39 ct/kWh hat MVV nicht genutzt. In Ziffer 8 behält sich MVV vor, die Klausel
# später auszuschöpfen, aber nicht für schon abgerechnete Monate.
#
# ### Schritt 3: Service- und Verrechnungspreis
#
# Für alle neun Preise gilt derselbe Faktor F. Die erste Zone zeigt den Weg, die Tabelle alle
# übrigen.

# %%
assert sheet.step("F = 0,5 L/L0 + 0,5 I/I0") == Decimal("1.105585")
assert sheet.step("SP0 × F", places=2, unit="EUR/unit/year") == Decimal("142.51")
sheet.figures("SP.*.net", "RP.*.net")

# %% [markdown]
# Eine *Einheit* ist eine Wassermenge je Stunde. Ihre Leistung ist Liter mal Temperaturunterschied
# mal 1,163 Wh je Liter und Grad. Beide Angaben der Fußnote ergeben rund 2,6 kW.

# %%
sheet.figures("unit_hot", "unit_warm")

# %% [markdown]
# ### Schritt 4: Die vier Sondergebiete
#
# Waldhof zahlt je angefangene 1,163 kW, die GKM-Siedlung je angefangenes kW. Vogelstang zahlt je
# Einheit, ebenso Seckenheim-West, Feudenheim und Exerzierplatz, dort in Zonen. Basispreise druckt
# die Mitteilung dafür nicht. Die Tabelle zeigt, welcher Basispreis jeweils passen würde.

# %%
sheet.figures("SP_*.net", expect="unverifiable")

# %% [markdown]
# ### Schritt 5: Vergleich mit den gedruckten Preisen
#
# Die Bruttopreise sind die Nettopreise plus 7 % Umsatzsteuer. Alle stimmen.

# %%
sheet.figures("VP.full.net", "*.gross")

# %% [markdown]
# Die Einleitung nennt außerdem vier Anstiege. Sie beruhen auf den alten Preisen und auf einem
# Beispielhaushalt, die beide nicht abgedruckt sind. Zusammen mit dem verlangten Verbrauchspreis
# bleiben sie offen.

# %%
sheet.figures("VP.net", "rise_*", expect="unverifiable")

# %% [markdown]
# ### Schritt 6: Eine Rechnung
#
# Ein **erfundenes** Mehrfamilienhaus verbraucht im zweiten Halbjahr 2023 60.000 kWh, hat 30
# Einheiten und einen Zähler Qn 6 und verliert 2 m³ Heizwasser. Die ersten 25 Einheiten kosten den
# Preis der ersten Zone, nur die übrigen den der zweiten. Für den Zähler gilt dagegen ein einziger
# Preis, der seiner Größenklasse.

# %%
house = {"kwh": 60000, "units": 30, "qn": 6, "water": 2}
bill = heatcalc.bill(SHEET, "2023-07-01", "2023-12-31", house)
sheet.show(bill)

# %% [markdown]
# Die Preisbremse von 2023 griff erst über 9,5 ct/kWh brutto. Mit 8,67 ct/kWh lag MVV darunter; es
# gab also keine Entlastung.
#
# In den Sondergebieten ändert sich nur der Servicepreis. Für einen erfundenen Anschluss mit 10,5
# kW oder 40 Einheiten kostet er im Jahr:

# %%
braked = heatcalc.bill(SHEET, "2023-07-01", "2023-12-31", house | {"forecast": 150000})
assert braked.relief == 0
assert sheet.step("max(8,67 − 9,5; 0)", unit="ct/kWh") == 0

waldhof = sheet.step("Waldhof = ceil(10,5/1,163) × SP_Waldhof", places=2, unit="EUR")
gkm = sheet.step("GKM = ceil(10,5) × SP_GKM", places=2, unit="EUR")
vogelstang = sheet.step("Vogelstang = 40 × SP_Vogelstang", places=2, unit="EUR")
seckenheim = sheet.step("Seckenheim = 32 × 110,81 + 8 × 100,97", places=2, unit="EUR")

by_area = {"waldhof": waldhof, "gkm": gkm, "vogelstang": vogelstang, "seckenheim-west": seckenheim}
for district, by_hand in by_area.items():
    customer = {"district": district, "kwh": 0, "kw": "10,5", "units": 40, "qn": 6}
    lines = heatcalc.bill(SHEET, "2023-07-01", "2023-12-31", customer).to_frame()
    assert (lines.quantity * lines.unit_price)[lines.price != "RP"].sum() == by_hand

# %% [markdown]
# Angefangene Einheiten zählen dabei ganz. Den Zählerstand zum Preiswechsel hat MVV geschätzt, wenn
# bis zum 15. Juli 2023 keiner gemeldet war. Das Beispiel „Mannheim, April 2024“ rechnet beides
# vor.

# %% [markdown]
# ### Schritt 7: Die nächste Anpassung
#
# Die Preise ändern sich jeden 1. Juli nach den Jahresmitteln des Vorjahres. Für den 1. Juli 2024
# braucht man diese Werte:

# %%
later = heatcalc.price(SHEET, "2024-07-01")
sheet.needs(later)
assert {str(period) for need in later.needs for period in need.periods} == {"2023"}

# %% [markdown]
# ### Der Preis im Verlauf
#
# In beiden Mitteilungen bleibt der verlangte Nettopreis unter dem der vollen Klausel.

# %%
both = ["mvv-therma-2023-07", "mvv-therma-2024-04"]
sheet.show(heatcalc.history(both, "2023-07-01", "2024-06-30", price="VP"))

# %% [markdown]
# ## Was das Ergebnis nicht zeigt
#
# - Wir rechnen mit den gedruckten Indexwerten. Soweit wir amtliche Werte haben, stellt der
#   Prüfbericht sie daneben.
# - *Nicht prüfbar* heißt nicht falsch. Es fehlen die Indexwerte von 2021, die Basispreise der
#   Sondergebiete und die alten Preise.
# - Ziffer 6 nennt für Servicepreise die Einheit „Euro/kWh“. Die Mitteilung von 2024 schreibt dort
#   „Euro/kW“. Auf die Zahlen wirkt sich das nicht aus.
# - Ob Basispreis und Gewichte angemessen sind, lässt sich nicht ausrechnen.

# %% [markdown]
# ### Die Ziffern der Mitteilung
#
# | Ziffer | Inhalt | Hier |
# |---|---|---|
# | Tabelle | Netto- und Bruttopreise, Heizwasser, Sondergebiete | Schritte 3 bis 6 |
# | 1 | Formel des Verbrauchspreises | Schritte 1 und 2 |
# | 2 | Formel für Service- und Verrechnungspreis | Schritt 3 |
# | 3 | Basispreise und Indexwerte | Eingangswerte |
# | 4 | Fundstellen der Indizes | Schritt 7 |
# | 5 | Fällt ein Index weg, tritt ein möglichst gleichwertiger an seine Stelle; neue Basisjahre werden übernommen. | nichts zu rechnen |
# | 6 | Kaufmännisch auf zwei Stellen runden | Schritte 1 und 3 |
# | 7 | MVV erklärt sich für berechtigt, Preise und Klauseln durch öffentliche Bekanntgabe zu ändern. Für Klauseln schließt die Verordnung das aus (siehe Rechtslage). | nichts zu rechnen |
# | 8 | Ungenutzte Erhöhungen bleiben vorbehalten, ohne Nachforderung. | Schritt 2 |
# | 9 | Anpassung jeweils zum 1. Juli | Schritt 7 |
# | Schluss | Geschätzter oder gemeldeter Zählerstand | Schritt 6 |
