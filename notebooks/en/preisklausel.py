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
# # How a price clause works
#
# **Why does my heat price change without anyone negotiating with me?**
#
# Because the contract holds a formula. It cuts an old price, the *base price*, into shares. Each
# share rises or falls with a published value, an *index*. With the formula and the values, anyone
# can check the new price on a pocket calculator.

# %% tags=["parameters"]
LANG = "en"

# %%
from decimal import Decimal

import heatcalc

mannheim = heatcalc.Worksheet("mvv-therma-2023-07", LANG)
mannheim.picture("VP")

# %% [markdown]
# The picture shows MVV's consumption price in Mannheim: the base price of 2019 above, and the
# result of the full clause for July 2023 below. The fixed part keeps its length. The coal part
# has about tripled, because the coal index has about tripled.
#
# ## One share, step by step
#
# Coal has the weight 0.22. This much of the base price hangs on it:

# %%
share = mannheim.step("A = 0,22 × VP0", unit="ct/kWh")

# %% [markdown]
# The index today, divided by its *base value*, says by what factor coal has become dearer. The
# share grows by that factor.

# %%
assert round(mannheim.step("F = K/K0")) == 3
grown = mannheim.step("A × F", unit="ct/kWh")

# %% [markdown]
# The same happens to every share, and then they are added up. The weights come to one: if no
# index moves, the price stays the same.

# %%
clause = heatcalc.explain("mvv-therma-2023-07", "VP").prices[0].calculation
mannheim.show(clause)
assert clause.result == Decimal("9.49")

# %% [markdown]
# ## Weight is not effect
#
# Wages weigh almost as much as coal, yet they have hardly moved the price. That is why the *fuel
# share of a price change*, which suppliers must state, is a different number from the weight of
# the fuels.

# %%
mannheim.chart("VP")

# %% [markdown]
# ## Four suppliers, four clauses
#
# The regulation prescribes no formula. It requires the clause to reflect both the supplier's costs
# and the heat market. For the price per kilowatt-hour this looks as follows:
#
# | | Mannheim | Viernheim | Lübeck | Mainz |
# |---|---|---|---|---|
# | Fixed share | 16 % | 20 % | none | none |
# | Weight of all fuel indices, the market's too | 52 % | 60 % | 70 % | cannot be told |
# | Heat market | gas, oil, electricity | heat price index | not named | heat price index |
# | CO₂ | index in the bracket | term of its own | surcharge | not separate |
# | Adjustment | 1 July | quarterly | quarterly | 1 January |
# | Current values printed | for the full clause | yes | except for CO₂ | no |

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
# **Viernheim** depends heavily on gas for power stations. In the gas crisis that became by far
# the largest part of the clause price. The supplier charged less.

# %%
viernheim = heatcalc.Worksheet("viernheim-2023-04", LANG)
viernheim.formula("WP")
viernheim.picture("WP")

# %% [markdown]
# **Lübeck** has no fixed share and follows the exchange price of gas. That works both ways: in
# early 2021 the price was far below the base price.

# %%
luebeck = heatcalc.Worksheet("luebeck-gruendungsviertel-2021", LANG)
luebeck.formula("VP")
luebeck.picture("VP")

# %% [markdown]
# **Mainz** passes on another supplier's price, and adjusts only the margin by an index.

# %%
heatcalc.Worksheet("mainz-heiligkreuz-2023", LANG).formula("AP")

# %% [markdown]
# ## What the comparison does not show
#
# The sheets are from different years, and very different fixed charges come on top of the price
# per kilowatt-hour. So it does not tell which supplier is cheaper. Nor is it a matter of
# arithmetic whether a clause holds in law.
