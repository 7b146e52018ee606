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
# # Mannheim, April 2024
#
# **Stimmen die Bruttopreise, seit die Umsatzsteuer wieder 19 % beträgt?**
#
# > MVV Energie: Preis je Kilowattstunde, mit Umsatzsteuer
# >
# > - **Vorher:** 8,67 ct
# > - **Nachher:** 9,64 ct. Gestiegen ist nur die Steuer.
# > - **Nach der Klausel?** Die Bruttopreise stimmen, bis auf einen: Für Waldhof sind 61,90 statt
# >   61,94 EUR gedruckt, also 0,04 EUR zu wenig.
# > - **Offen:** Acht Nettopreise: der je Kilowattstunde und sieben in den Sondergebieten.

# %% tags=["parameters"]
LANG = "de"

# %%
from decimal import Decimal

import heatcalc

SHEET = "mvv-therma-2024-04"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## Was den Preis bewegt hat
#
# Der Nettopreis ist seit Juli 2023 gleich. Die Balken zeigen die volle Klausel seit dem Basispreis
# von 2019. Mehr als die Hälfte des Anstiegs stammt von der Kohle.
# Brennstoffe sind orange.

# %%
sheet.chart("VP", brief=True)

# %% [markdown]
# ## Das ganze Dokument

# %%
sheet.summary(reproduced=30, deviates=1, unverifiable=8)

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
# ## Die Nettopreise, wie im Juli 2023
#
# ### Schritt 1: Der Verbrauchspreis nach voller Klausel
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
# ## Schritt 5: Vergleich mit den gedruckten Preisen
#
# Neu ist in dieser Mitteilung nur die Steuer: netto mal 1,19 statt mal 1,07. Bei Waldhof geht die
# Rechnung nicht auf.

# %%
assert sheet.step("VP × 1,07", places=2, unit="ct/kWh") == Decimal("8.67")
assert sheet.step("VP × 1,19", places=2, unit="ct/kWh") == Decimal("9.64")
assert sheet.step("SP_Waldhof × 1,19", places=2, unit="EUR") == Decimal("61.94")
sheet.figures("SP_Waldhof.gross", expect="deviates")

# %% [markdown]
# ### Die übrigen Bruttopreise
#
# Alle anderen Bruttopreise stimmen. Offen bleiben der verlangte Nettopreis aus Schritt 2 und die
# sieben Nettopreise der Sondergebiete aus Schritt 4.

# %%
sheet.figures("VP*.gross", "VP.full.net", "SP.*.gross", "RP.*.gross", "water.gross")
sheet.figures("SP_Vogelstang.gross", "SP_Seckenheim.*.gross", "SP_GKM.gross")
sheet.figures("VP.net", expect="unverifiable")

# %% [markdown]
# ## Alle weiteren Schritte
#
# ### Schritt 6: Eine Jahresrechnung über den Steuerwechsel
#
# Ein **erfundener** Haushalt verbraucht von Juli 2023 bis Juni 2024 9.600 kWh, hat 2 Einheiten
# und einen Zähler Qn 2,5. Am 31. März liest niemand ab. Der Verbrauch wird deshalb nach
# *Gradtagszahlen* aufgeteilt: Auf April, Mai und Juni entfallen üblicherweise 80, 40 und 40/3 von
# 1000 Teilen des Jahres.

# %%
spring = sheet.step("9600 × (80 + 40 + 40/3) / 1000", unit="kWh")

year = (["mvv-therma-2023-07", SHEET], "2023-07-01", "2024-06-30")
household = {"kwh": 9600, "units": 2, "qn": "2,5"}
bill = heatcalc.bill(*year, household)
sheet.show(bill)
assert (bill.lines[3].quantity, bill.gross) == (spring, Decimal("1268.99"))

# %% [markdown]
# Die Art der Aufteilung ändert nur die Steuer, denn der Nettopreis bleibt gleich. Nach Tagen
# geteilt, fiele mehr Verbrauch unter den höheren Satz: 1.279,75 EUR. Mit dem Satz des letzten
# Tages für das ganze Jahr wären es 1.384,66 EUR.
#
# Wer seinen Zählerstand bis zum 15. April 2024 meldete, brauchte keine Schätzung. Bei erfundenen
# 8.800 kWh bis Ende März:

# %%
assert heatcalc.bill(*year, household, split="days").gross == Decimal("1279.75")
assert heatcalc.bill(*year, household, vat_method="end").gross == Decimal("1384.66")
sheet.show(heatcalc.bill(*year, household, readings={"2024-03-31": 8800}))

# %% [markdown]
# Auf eine Rechnung aus Nettopreisen wirkt sich der Unterschied bei Waldhof nicht aus. Wird mit dem
# gedruckten Bruttopreis gerechnet, zahlt ein erfundener Anschluss mit 10,5 kW im Jahr so viel
# weniger (angefangene Einheiten zählen ganz):

# %%
assert sheet.step("ceil(10,5/1,163) × (61,94 − 61,90)", places=2, unit="EUR") == Decimal("0.40")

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
# - Welchen Preis MVV in Waldhof wirklich abgerechnet hat, wissen wir nicht. Wir prüfen die
#   Mitteilung, keine Rechnungen.
# - Wie MVV Zählerstände schätzt, sagt die Mitteilung nicht genau. Die Gradtagszahlen sind üblich,
#   aber nicht vorgeschrieben.
# - Wir rechnen mit den gedruckten Indexwerten. Soweit wir amtliche Werte haben, stellt der
#   Prüfbericht sie daneben.
# - Ziffer 6 nennt jetzt „Euro/kW“, wo 2023 „Euro/kWh“ stand. Auf die Zahlen wirkt sich das nicht
#   aus.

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
