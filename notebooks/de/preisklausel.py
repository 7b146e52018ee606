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
# # So funktioniert eine Preisklausel
#
# **Warum ändert sich mein Wärmepreis, ohne dass jemand mit mir verhandelt?**
#
# Weil im Vertrag eine Formel steht. Sie zerlegt einen alten Preis, den *Basispreis*, in Anteile.
# Jeder Anteil steigt oder fällt mit einem veröffentlichten Wert, einem *Index*. Wer Formel und
# Werte kennt, kann den neuen Preis mit dem Taschenrechner prüfen.

# %% tags=["parameters"]
LANG = "de"

# %%
from decimal import Decimal

import heatcalc

mannheim = heatcalc.Worksheet("mvv-therma-2023-07", LANG)
mannheim.picture("VP")

# %% [markdown]
# Das Bild zeigt den Verbrauchspreis der MVV in Mannheim: oben den Basispreis von 2019, unten das
# Ergebnis der vollen Klausel für Juli 2023. Der feste Anteil bleibt gleich lang. Der Anteil der
# Kohle hat sich etwa verdreifacht, weil sich der Kohleindex etwa verdreifacht hat.
#
# ## Ein Anteil, Schritt für Schritt
#
# Die Kohle hat das Gewicht 0,22. So viel vom Basispreis hängt an ihr:

# %%
share = mannheim.step("A = 0,22 × VP0", unit="ct/kWh")

# %% [markdown]
# Der Index heute, geteilt durch seinen *Basiswert*, sagt, um welchen Faktor Kohle teurer geworden
# ist. Mit diesem Faktor wächst der Anteil.

# %%
assert round(mannheim.step("F = K/K0")) == 3
grown = mannheim.step("A × F", unit="ct/kWh")

# %% [markdown]
# Dasselbe geschieht mit jedem Anteil, und am Ende wird addiert. Die Gewichte ergeben zusammen
# eins: Ändert sich kein Index, bleibt der Preis gleich.

# %%
clause = heatcalc.explain("mvv-therma-2023-07", "VP").prices[0].calculation
mannheim.show(clause)
assert clause.result == Decimal("9.49")

# %% [markdown]
# ## Gewicht ist nicht Wirkung
#
# Die Löhne wiegen fast so viel wie die Kohle, haben den Preis aber kaum bewegt. Deshalb ist der
# *Brennstoffanteil an einer Preisänderung*, den Versorger ausweisen müssen, eine andere Zahl als
# das Gewicht der Brennstoffe.

# %%
mannheim.chart("VP")

# %% [markdown]
# ## Vier Versorger, vier Klauseln
#
# Die Fernwärme-Verordnung schreibt keine Formel vor. Sie verlangt, dass die Klausel sowohl die
# Kosten des Versorgers als auch den Wärmemarkt berücksichtigt. Für den Preis je Kilowattstunde
# sieht das so aus:
#
# | | Mannheim | Viernheim | Lübeck | Mainz |
# |---|---|---|---|---|
# | Fester Anteil | 16 % | 20 % | keiner | keiner |
# | Gewicht aller Brennstoffindizes, auch der für den Markt | 52 % | 60 % | 70 % | nicht erkennbar |
# | Wärmemarkt | Gas, Heizöl, Strom | Wärmepreisindex | nicht bezeichnet | Wärmepreisindex |
# | CO₂ | Index in der Klammer | eigener Summand | eigener Aufschlag | nicht eigens |
# | Anpassung | 1. Juli | vierteljährlich | vierteljährlich | 1. Januar |
# | Aktuelle Werte gedruckt | für die volle Klausel | ja | außer für CO₂ | nein |

# %%
fixed_and_fuel = {
    ("mvv-therma-2023-07", "VP"): (16, 52),
    ("viernheim-2023-04", "WP"): (20, 60),
    ("luebeck-gruendungsviertel-2021", "VP"): (0, 70),
}
for (sheet, price), (fixed, fuel) in fixed_and_fuel.items():
    indices = heatcalc.explain(sheet, price).to_frame().dropna(subset="weight")
    assert 100 - 100 * indices.weight.sum() == fixed
    assert 100 * indices.weight[indices.fuel].sum() == fuel

# %% [markdown]
# **Viernheim** hängt stark am Gas für Kraftwerke. In der Gaskrise wurde daraus der weitaus größte
# Teil des Klauselpreises. Verlangt haben die Stadtwerke weniger.

# %%
viernheim = heatcalc.Worksheet("viernheim-2023-04", LANG)
viernheim.formula("WP")
viernheim.picture("WP")

# %% [markdown]
# **Lübeck** hat keinen festen Anteil und folgt dem Börsenpreis für Gas. Das wirkt in beide
# Richtungen: Anfang 2021 lag der Preis weit unter dem Basispreis.

# %%
luebeck = heatcalc.Worksheet("luebeck-gruendungsviertel-2021", LANG)
luebeck.formula("VP")
luebeck.picture("VP")

# %% [markdown]
# **Mainz** reicht den Preis eines anderen Versorgers durch und passt nur den Aufschlag mit einem
# Index an.

# %%
heatcalc.Worksheet("mainz-heiligkreuz-2023", LANG).formula("AP")

# %% [markdown]
# ## Was der Vergleich nicht zeigt
#
# Die Preisblätter stammen aus verschiedenen Jahren, und zum Preis je Kilowattstunde kommen sehr
# unterschiedliche feste Kosten. Welcher Versorger günstiger ist, lässt sich hier also nicht
# ablesen. Auch ob eine Klausel rechtlich hält, ist keine Rechenfrage.
