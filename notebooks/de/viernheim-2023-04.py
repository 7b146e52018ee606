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
# # Viernheim, April 2023
#
# **Verlangen die Stadtwerke, was ihre Klausel ergibt?**
#
# > Stadtwerke Viernheim: Preis je Kilowattstunde, netto
# >
# > - **Vorher:** 5,152 ct als Basispreis
# > - **Nachher:** 17,263 ct
# > - **Nach der Klausel?** Sie verlangen weniger: Die Klausel ergibt 21,228 ct. Alle 13 Preise mit
# >   einer Formel liegen darunter. Alle Bruttopreise stimmen.
# > - **Offen:** Die Stadtwerke behalten sich vor, den Spielraum später zu nutzen. Das Datum des
# >   Preisblatts haben wir erschlossen.

# %% tags=["parameters"]
LANG = "de"

# %%
from decimal import Decimal

import heatcalc

SHEET = "viernheim-2023-04"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## Was den Preis bewegt hat
#
# Die Balken zeigen den Preis nach der Klausel. Fast der ganze Anstieg stammt vom Gas.
# Brennstoffe sind orange.

# %%
sheet.chart("WP", brief=True)

# %% [markdown]
# ## Das ganze Dokument

# %%
sheet.summary(reproduced=41, below_clause=13)

# %% [markdown]
# ## Die Klausel in Worten
#
# Der **Leistungspreis** (LP) je kW und der **Verrechnungspreis** (RP) je Anschluss folgen dem
# Lohn und den Preisen für Investitionsgüter. Der **Wärmemengenpreis** (WP) folgt vor allem dem
# Gaspreis, daneben dem Wärmepreisindex. Außerhalb der Klammer kommen die Kosten für CO₂ hinzu. P₀
# ist jeweils der Basispreis.

# %%
sheet.formula("LP")
sheet.formula("WP")

# %% [markdown]
# ## Die Eingangswerte
#
# Ziffer 10 c nennt alle Werte, nur nicht das Basisjahr der Indizes; das haben wir ergänzt. Das
# Preisblatt trägt kein Datum. Seine Indexzeiträume und der Emissionsfaktor passen aber nur zum 1.
# April 2023; daraus **schließen** wir auf die Gültigkeit von April bis Juni 2023.

# %%
sheet.inputs("L", "I", "G", "WPI", "EmF", "nEP", "Korr")

# %% [markdown]
# ### Wie der Lohn gemittelt wird
#
# Alle Mittel werden auf zwei Stellen gerundet. Beim Lohn entscheidet genau ein halber Cent: Drei
# Monate galten 3.243,38 EUR, neun Monate 3.301,76 EUR. Beide Monatswerte stehen nicht im
# Preisblatt; den ersten haben wir aus der Tariferhöhung abgeleitet.

# %%
mean = sheet.step("(3 × 3243,38 + 9 × 3301,76) / 12", places=2, unit="EUR")
wages = {f"2022-{month:02}": "3243,38" if month <= 3 else "3301,76" for month in range(1, 13)}
assert heatcalc.price(SHEET, "2023-04-01", {"L": wages}).inputs["L"].number == mean
assert mean == Decimal("3287.17")

# %% [markdown]
# ## Schritt 1: Leistungspreis und Verrechnungspreis
#
# Ein Faktor F gilt für alle zwölf Preise. Eine Rundungsregel für Preise nennt das Preisblatt
# nicht; wir runden kaufmännisch auf die gedruckten Stellen. Für die ersten 25 kW erlaubt die
# Klausel 45,09 EUR, verlangt werden 42,40 EUR.

# %%
assert sheet.step("F = 0,2 + 0,5 L/L0 + 0,3 I/I0") == Decimal("1.174249")
assert sheet.step("LP0 × F", places=2, unit="EUR/kW/year") == Decimal("45.09")

# %% [markdown]
# ## Schritt 2: Der Wärmemengenpreis
#
# Die Formel rechnet in EUR/MWh. Zuerst der Teil in der Klammer, dann die CO₂-Kosten E.

# %%
indexed = sheet.step("B = WP0 × (0,2 + 0,6 G/G0 + 0,2 WPI/WPI0)", unit="EUR/MWh")
emission = sheet.step("E = EmF × (nEP + Korr)", unit="EUR/MWh")

# %% [markdown]
# Die Preistabelle nennt ct/kWh. Dafür teilt man Basispreis und Ergebnis durch zehn. Der Abstand zum
# verlangten Preis ist der Spielraum, den sich die Stadtwerke vorbehalten: 3,965 ct/kWh.

# %%
assert sheet.step("WP0 / 10", unit="ct/kWh") == Decimal("5.152")
assert sheet.step("P = (B + E) / 10", places=3, unit="ct/kWh") == Decimal("21.228")
assert sheet.step("P − WP", unit="ct/kWh") == Decimal("3.965")

# %% [markdown]
# ## Alle weiteren Schritte
#
# ### Die Beiträge der Indizes im Einzelnen
#
# Das Preisblatt nennt einen Brennstoffanteil von 60 %. Das ist das *Gewicht* des Gases in der
# Formel. Sein Anteil an der *Änderung* des Klauselpreises seit dem Basispreis ist eine andere
# Zahl: 93,7 %.

# %%
sheet.chart("WP")

# %% [markdown]
# ### Schritt 3: Vergleich mit den gedruckten Preisen
#
# Die Spalte „Differenz“ zeigt den ungenutzten Spielraum. Die Verrechnungspreise stehen noch auf
# ihrem Basispreis.

# %%
sheet.figures("LP.*.net", "WP.net", "RP.*.net", expect="below_clause")

# %% [markdown]
# Die Bruttopreise enthalten 7 % Umsatzsteuer, auch die für den Anschluss.

# %%
sheet.figures("LP.*.gross", "WP.gross", "RP.*.gross", "water.gross")
sheet.figures("connection.*.gross")

# %% [markdown]
# ### Schritt 4: Welche Monate zählen
#
# Die Preise ändern sich jedes Vierteljahr. Für I und G zählt jeweils ein Halbjahr, für den Lohn
# das Vorjahr. Beim Wärmepreisindex gilt am 1. Januar noch das vorletzte Jahr, danach das Vorjahr.

# %%
sheet.calendar("2024-01-01", "2024-04-01", "2024-07-01", "2024-10-01")

# %% [markdown]
# ### Schritt 5: Die CO₂-Kosten bis 2027
#
# Bis 2025 zählt der gesetzliche Preis des laufenden Jahres. Das Preisblatt kündigt für 2024 und
# 2025 noch 35 und 45 EUR/t an. Das Gesetz wurde danach geändert, auf 45 und 55 EUR/t. Die Klausel
# verweist auf den jeweils geltenden Preis, deshalb rechnen wir mit diesem. Ab 2026 zählt der
# Preis des Vorjahres. Den Emissionsfaktor lassen wir zum Vergleich unverändert; in Wirklichkeit
# wird er jedes Jahr neu kalkuliert.

# %%
assert sheet.sheet.inputs["nEP"].announced[2024] == 35
for year, in_force in {2024: 45, 2025: 55, 2026: 55}.items():
    inputs = heatcalc.price(SHEET, f"{year}-01-01", {"EmF": "0,2408"}).inputs
    sheet.step(f"E{year} = EmF × (nEP + Korr)", inputs, unit="EUR/MWh")
    assert (inputs["nEP"].number, inputs["Korr"].number) == (in_force, 0)

# %% [markdown]
# Ab 2027 gleicht ein Korrekturwert aus, was im Vorjahr zu viel oder zu wenig angesetzt war. Für
# 2026 nennt das Gesetz nur eine Spanne. Mit **erfundenen** 60 EUR/t wurden 2026 also 5 EUR/t zu
# wenig abgerechnet:

# %%
inputs = heatcalc.price(SHEET, "2027-01-01", {"EmF": "0,2408", "nEP": 60}).inputs
sheet.step("E2027 = EmF × (nEP + Korr)", inputs, unit="EUR/MWh")
assert inputs["Korr"].number == 5

# %% [markdown]
# ### Schritt 6: Eine Rechnung für das Vierteljahr
#
# Ein **erfundener** Betrieb mit 60 kW und Nennweite DN 40 verbraucht 14.000 kWh. Die Leistung
# wird in Zonen berechnet, jede Teilmenge zu ihrem Preis.

# %%
quarter = (SHEET, "2023-04-01", "2023-06-30")
business = {"kwh": 14000, "kw": 60, "dn": 40}
bill = heatcalc.bill(*quarter, business)
sheet.show(bill)
assert bill.gross == Decimal("3272.22")

# %% [markdown]
# Eine neue Leistung gilt ab dem Tag, an dem sie eingestellt wird (Ziffer 9). Derselbe Betrieb
# senkt sie am 16. Mai auf 40 kW, verliert 1 m³ Heizwasser und erhält die Preisbremse auf eine
# erfundene Prognose von 100.000 kWh im Jahr:

# %%
business |= {"water": 1, "forecast": 100000}
sheet.show(heatcalc.bill(*quarter, business, changes={"2023-05-16": {"kw": 40}}))

# %% [markdown]
# ### Schritt 7: Hausanschluss, Gebühren und Verzugszinsen
#
# Die Pauschale deckt 5 m Leitung. Bei 12 m unter Pflaster kommen 7 m hinzu. Die Kernbohrung wird
# nach Aufwand berechnet, deshalb ist die Summe ein Mindestbetrag. Dasselbe gilt ab DN 100 und für
# Zähler über Qn 25.

# %%
plot = {"kw": 60, "dn": 40, "length": 12, "ground": "paved", "qn": "3,5"}
connection = heatcalc.quote(SHEET, plot)
sheet.show(connection)
assert (connection.net, connection.at_least) == (Decimal("10568.42"), True)

# %% [markdown]
# Die Gebühren der Ziffern 12 bis 14 enthalten die Umsatzsteuer schon. Hier jede einmal, dazu die
# Verzugszinsen für Verbraucher auf erfundene 1.000 EUR:

# %%
fees = ["reminders", "collections", "returned_debits", "extra_bills", "reprints"]
fees += ["disconnections", "reconnections", "late_reconnections", "failed_visits"]
sheet.show(heatcalc.quote(SHEET, dict.fromkeys(fees, 1)))
sheet.show(heatcalc.interest(1000, "2023-06-01", "2023-07-31"))

# %% [markdown]
# ## Was das Ergebnis nicht zeigt
#
# - Ob und wann die Stadtwerke den Spielraum genutzt haben, wissen wir nicht.
# - Wie die niedrigeren Preise zustande kamen, sagt das Preisblatt nicht.
# - Das Datum ist erschlossen. Gehören die Preise zu einem anderen Vierteljahr als die Indexwerte,
#   fällt der Abstand anders aus.
# - Wir rechnen mit den gedruckten Indexwerten und dem gedruckten Emissionsfaktor. Soweit wir
#   amtliche Werte haben, stellt der Prüfbericht sie daneben.
#
# ### Die Ziffern des Preisblatts
#
# | Ziffer | Inhalt | Hier |
# |---|---|---|
# | 1 bis 4 | Leistungs-, Wärmemengen- und Verrechnungspreis, Heizwasser | Schritte 3 und 6 |
# | 5, 6 | Baukostenzuschuss und Hausanschluss | Schritte 3 und 7 |
# | 7 | Bruttopreise sind gerundet. | Schritt 3 |
# | 8 | Gesamtpreis und Emissionspreis | Schritte 5 und 6 |
# | 9 | Änderungen sind zu melden; eine neue Leistung gilt ab dem Tag der Einstellung. | Schritt 6 |
# | 10 a | Formel für Leistungs- und Verrechnungspreis | Schritt 1 |
# | 10 b | Formel des Wärmemengenpreises, Brennstoffanteil | Schritt 2 |
# | 10 c | Indizes, Zeiträume, Korrekturfaktor | Eingangswerte, Schritte 4 und 5 |
# | 11 | Angepasst wird vierteljährlich; ungenutzte Erhöhungen bleiben vorbehalten, ohne Nachforderung. | Schritte 2 bis 4 |
# | 12 bis 14 | Mahnung, Verzugszinsen, Abrechnungen, Sperrung; Kunden dürfen geringere Kosten nachweisen. | Schritt 7 |
# | 15.1 | Fällt ein Index weg, tritt ein möglichst gleicher an seine Stelle. | nichts zu rechnen |
# | 15.2 | Bildet die Klausel die Kosten nicht mehr ab, wird der Vertrag angepasst. | nichts zu rechnen |
# | 15.3 | Die Stadtwerke behalten sich vor, neue oder geänderte Steuern und Abgaben weiterzugeben. | nichts zu rechnen |
# | 15.4 | Solche Anpassungen sollen mit Veröffentlichung oder Mitteilung wirksam werden. | nichts zu rechnen |
