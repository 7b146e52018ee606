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
# # Lübeck, 2021
#
# **Stimmen die Preise, obwohl mitten im Jahr ein Index umgestellt wurde?**
#
# > EAM EnergiePlus im Gründungsviertel: Preis je Kilowattstunde, netto, ohne CO₂-Aufschlag
# >
# > - **Vorher:** 2,105 ct ab Januar
# > - **Nachher:** 4,110 ct ab Oktober
# > - **Nach der Klausel?** Ja, in jedem Vierteljahr. Auch die Umstellung mit dem Faktor 0,89206
# >   stimmt.
# > - **Offen:** Der CO₂-Aufschlag von 8,27 EUR/MWh lässt sich aus dem Preisblatt nicht herleiten.

# %% tags=["parameters"]
LANG = "de"

# %%
from decimal import Decimal

import heatcalc

SHEET = "luebeck-gruendungsviertel-2021"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## Was den Preis bewegt hat
#
# Der Preis hat sich in einem Jahr fast verdoppelt, fast allein wegen des Gases.
# Brennstoffe sind orange.

# %%
path = heatcalc.history(SHEET, "2021-01-01", "2021-12-31", price="VP")
sheet.path(path, "VP")

# %% [markdown]
# ## Das ganze Dokument

# %%
sheet.summary(reproduced=24, unverifiable=1)

# %% [markdown]
# ## Die Klausel in Worten
#
# Der **Leistungspreis** (LP) je kW ist zum größten Teil fest; der Rest folgt Investitionsgütern
# und Löhnen. Der **Verbrauchspreis** (VP) hat keinen festen Anteil und folgt vor allem dem
# Börsenpreis für Gas. Dazu kommt ein CO₂-Aufschlag. Beide Preise ändern sich jedes Vierteljahr.

# %%
sheet.formula("LP")
sheet.formula("VP")

# %% [markdown]
# ## Die Eingangswerte
#
# Das Preisblatt druckt die Werte für jedes Vierteljahr. Hier die zum 1. Januar; die übrigen
# stehen in Schritt 4.

# %%
sheet.inputs("EGIX", "I", "L")

# %% [markdown]
# ## Schritt 1: Das erste Vierteljahr
#
# Ziffer 2.3 rundet auf volle Cent, je kW und je MWh.

# %%
CAPACITY = "LP0 × (0,80 + 0,10 I/I0 + 0,10 L/L0)"
CONSUMPTION = "V = VP0 × (0,70 EGIX/EGIX0 + 0,20 I/I0 + 0,10 L/L0)"
assert sheet.step(CAPACITY, places=2, unit="EUR/kW/year") == Decimal("123.99")
assert sheet.step(CONSUMPTION, places=2, unit="EUR/MWh") == Decimal("21.05")

# %% [markdown]
# Durch zehn geteilt sind das ct/kWh, daher die drei Nachkommastellen der Tabelle. Dazu kommen der
# CO₂-Aufschlag und 19 % Umsatzsteuer.

# %%
assert sheet.step("N = V/10 + 0,827", unit="ct/kWh") == Decimal("2.932")
assert sheet.step("N × 1,19", places=3, unit="ct/kWh") == Decimal("3.489")

# %% [markdown]
# ## Schritt 2: Der Lohnindex bekommt ein neues Basisjahr
#
# Ab Juli gibt es den Lohnindex nur noch auf Basis 2020 = 100. Das Jahr 2020 liegt in beiden
# Reihen vor: mit 100,0 in der neuen und 112,1 in der alten. Ihr Verhältnis ist der
# *Verkettungsfaktor* k. Mit ihm wird der Basiswert umgerechnet.

# %%
factor = sheet.step("k = 100,0 / 112,1", places=5)
new_base = sheet.step("B = L0 × k", places=2)
assert (factor, new_base) == (Decimal("0.89206"), Decimal("88.88"))
assert heatcalc.chain("112,1", "100,0", "99,63").new_base == new_base

# %% [markdown]
# Ist das preisneutral? Wir rechnen das erste Vierteljahr noch einmal, mit Index und Basiswert auf
# der neuen Basis. Es bleibt bei 123,99 EUR.

# %%
rebased = "LP0 × (0,80 + 0,10 I/I0 + 0,10 (L × k)/B)"
assert sheet.step(rebased, places=2, unit="EUR/kW/year") == Decimal("123.99")

# %% [markdown]
# ## Alle weiteren Schritte
#
# ### Schritt 3: Das dritte Vierteljahr
#
# Seit dem 1. Juli steht der neue Basiswert in der Formel.

# %%
sheet.go_to("2021-07-01")
assert sheet.step(CAPACITY, places=2, unit="EUR/kW/year") == Decimal("124.10")
assert sheet.step(CONSUMPTION, places=2, unit="EUR/MWh") == Decimal("36.73")

# %% [markdown]
# Wer die Verkettung vergisst und den neuen Index durch den alten Basiswert teilt, erhält 122,61
# statt 124,10 EUR und hält einen richtigen Preis für zu hoch.

# %%
forgotten = "LP0 × (0,80 + 0,10 I/I0 + 0,10 L/99,63)"
assert sheet.step(forgotten, places=2, unit="EUR/kW/year") == Decimal("122.61")

# %% [markdown]
# ### Die Beiträge der Indizes im Einzelnen
#
# Vom ersten zum vierten Vierteljahr hat sich der Verbrauchspreis fast verdoppelt. Von den 20,05
# EUR/MWh entfallen 19,88 auf das Gas. Die Einteilung in Kosten und Brennstoff stammt von uns,
# nicht aus dem Preisblatt.

# %%
sheet.go_to("2021-10-01")
sheet.chart("VP", since="2021-01-01")
drivers = heatcalc.explain(SHEET, "VP", since="2021-01-01").to_frame().set_index("name")
assert round(drivers.change.sum(), 2) == Decimal("20.05")
assert round(drivers.change["EGIX"], 2) == Decimal("19.88")

# %% [markdown]
# ### Schritt 4: Vergleich mit den gedruckten Zahlen
#
# Die Klauselpreise aller vier Vierteljahre:

# %%
sheet.figures("LP.net.*", "VP.net.*")

# %% [markdown]
# Summen, Bruttopreise, Verkettung und der Netzverlust (eingespeiste minus abgegebene Wärme):

# %%
sheet.figures("surcharge.net", "total.net.*", "*.gross.*")
sheet.figures("chaining_factor", "new_base", "network_loss")

# %% [markdown]
# ### Schritt 5: Der CO₂-Aufschlag
#
# Ziffer 2.2 legt die CO₂-Kosten des eingesetzten Erdgases auf die gelieferte Wärme um. 2021
# kostete die Tonne 25 EUR. Mit den gedruckten 216 g/kWh ergibt das 5,40 EUR/MWh, mit den
# Netzverlusten 6,96 EUR/MWh.

# %%
assert sheet.step("A = 216/1000 × nEP", places=2, unit="EUR/MWh") == Decimal("5.40")
assert sheet.step("A × 586,9/455,1", places=2, unit="EUR/MWh") == Decimal("6.96")
sheet.figures("surcharge_MWh.net", expect="unverifiable")

# %% [markdown]
# Die gedruckten 8,27 EUR/MWh sind damit nicht widerlegt. Die 216 g/kWh sind eine Kennzahl für die
# erzeugte Wärme des Jahres 2020. Für den Aufschlag zählt aber die eingesetzte Gasmenge, und die
# steht nicht im Preisblatt.
#
# ### Schritt 6: Welche Monate zählen
#
# Es zählt jeweils das vorletzte Vierteljahr, beim Lohn dessen erster Tag. Das Gasmittel wird auf
# drei Stellen gerundet, das für Investitionsgüter auf eine.

# %%
sheet.calendar("2021-01-01", "2021-04-01", "2021-07-01", "2021-10-01")

# %% [markdown]
# **Hier widerspricht sich das Preisblatt.** Ziffer 2.1 mittelt die Investitionsgüter über drei
# Monate, Ziffer 2.2 über sechs. Welche sechs, steht dort nicht; wir lassen sie im selben Monat
# enden. Mit einer **erfundenen** Reihe, die von April bis September 2021 von 107 auf 112 steigt,
# ergeben sich für Januar 2022 zwei Preise: zuerst der mit dem Mittel aus drei Monaten (111,0),
# dann der mit dem aus sechs (109,5). Auch der Lohnindex ist dafür erfunden.

# %%
made_up = {"I": {f"2021-{month:02}": 103 + month for month in range(4, 10)}, "L": 102}
assert (made_up["I"]["2021-04"], made_up["I"]["2021-09"]) == (107, 112)
for reading, mean in {"2.1": "111.0", "2.2": "109.5"}.items():
    prices = heatcalc.price(SHEET, "2022-01-01", made_up, reading=reading)
    sheet.show(prices.price("LP").calculation)
    assert prices.inputs["I"].number == Decimal(mean)

# %% [markdown]
# ### Schritt 7: Eine Jahresrechnung
#
# Ein **erfundenes** Haus mit 8 kW verbraucht 12.000 kWh. Abgelesen wird nur am Jahresende, also
# teilen wir den Verbrauch nach Gradtagszahlen auf. Laut Ziffer 1 wird die Leistung mit dem
# *Bruttopreis* malgenommen; wir rechnen deshalb alle Posten brutto.

# %%
year = (SHEET, "2021-01-01", "2021-12-31", {"kwh": 12000, "kw": 8})
sheet.show(heatcalc.bill(*year))
assert heatcalc.bill(*year, basis="net").gross == Decimal("1733.59")

# %% [markdown]
# Aus Nettopreisen gerechnet wären es 1.733,59 EUR. Der Unterschied ist reine Rundung.
#
# ## Was das Ergebnis nicht zeigt
#
# - Wir haben die gedruckten Mittelwerte übernommen. Ob der Versorger drei oder sechs Monate
#   gemittelt hat, lässt sich daran nicht erkennen.
# - Wie der Versorger den Verbrauch auf die Vierteljahre verteilt, sagt das Preisblatt nicht.
# - Das Preisblatt bezeichnet keinen Index als Marktelement. Ob der Gasindex diese Rolle erfüllt,
#   ist eine Rechtsfrage.
#
# ### Die Ziffern des Preisblatts
#
# | Ziffer | Inhalt | Hier |
# |---|---|---|
# | Kopf | Energetische Qualität und Netzverlust | Schritte 4 und 5 |
# | 1 | Preise, Formeln, Verkettung | Schritte 1 bis 4 und 7 |
# | 2.1 | Termine und Zeiträume | Schritt 6 |
# | 2.2 | Indizes, Rundung der Mittel, CO₂-Aufschlag, Umbasierung | Schritte 2, 5 und 6 |
# | 2.3 | Preise werden auf Cent gerundet und ändern sich ohne Ankündigung. | Schritt 1 |
# | 2.4 | Fällt ein Wert weg, tritt ein möglichst gleicher an seine Stelle; eine unüblich gewordene Klausel soll angepasst werden können. | nichts zu rechnen |
# | 2.5 | Die Preise gelten, wenn Warmwasser auf der Sekundärseite gemessen wird. | nichts zu rechnen |
# | 2.6 | Neue Steuern und Abgaben will der Versorger weitergeben dürfen; zur Weitergabe von Entlastungen verpflichtet er sich. | nichts zu rechnen |
# | 2.7 | Abgelesen wird nur am Jahresende. | Schritt 7 |
