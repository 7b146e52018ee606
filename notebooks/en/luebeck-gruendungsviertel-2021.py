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
# **Are the prices right, although an index was rebased in mid-year?**
#
# > EAM EnergiePlus in the Gründungsviertel: price per kilowatt-hour, net, without the CO₂
# > surcharge
# >
# > - **Before:** 2.105 ct from January
# > - **After:** 4.110 ct from October
# > - **By the clause?** Yes, in every quarter. The rebasing with the factor 0.89206 is right too.
# > - **Open:** The CO₂ surcharge of 8.27 EUR/MWh cannot be derived from the sheet.

# %% tags=["parameters"]
LANG = "en"

# %%
from decimal import Decimal

import heatcalc

SHEET = "luebeck-gruendungsviertel-2021"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## What moved the price
#
# The price nearly doubled within the year, almost wholly because of gas.
# Fuels are orange.

# %%
path = heatcalc.history(SHEET, "2021-01-01", "2021-12-31", price="VP")
sheet.path(path, "VP")

# %% [markdown]
# ## The whole document

# %%
sheet.summary(reproduced=24, unverifiable=1)

# %% [markdown]
# ## The clause in plain words
#
# The **capacity price** (LP) per kW is mostly fixed; the rest follows capital goods and wages.
# The **consumption price** (VP) has no fixed share and mainly follows the exchange price of gas.
# A CO₂ surcharge is added. Both prices change every quarter.

# %%
sheet.formula("LP")
sheet.formula("VP")

# %% [markdown]
# ## The inputs
#
# The sheet prints the values for every quarter. These are for 1 January; the others appear in
# step 4.

# %%
sheet.inputs("EGIX", "I", "L")

# %% [markdown]
# ## Step 1: The first quarter
#
# Point 2.3 rounds to whole cents, per kW and per MWh.

# %%
CAPACITY = "LP0 × (0,80 + 0,10 I/I0 + 0,10 L/L0)"
CONSUMPTION = "V = VP0 × (0,70 EGIX/EGIX0 + 0,20 I/I0 + 0,10 L/L0)"
assert sheet.step(CAPACITY, places=2, unit="EUR/kW/year") == Decimal("123.99")
assert sheet.step(CONSUMPTION, places=2, unit="EUR/MWh") == Decimal("21.05")

# %% [markdown]
# Divided by ten, that is ct/kWh, hence the table's three decimals. The CO₂ surcharge and 19 % VAT
# come on top.

# %%
assert sheet.step("N = V/10 + 0,827", unit="ct/kWh") == Decimal("2.932")
assert sheet.step("N × 1,19", places=3, unit="ct/kWh") == Decimal("3.489")

# %% [markdown]
# ## Step 2: The wage index gets a new base year
#
# From July the wage index exists only on 2020 = 100. The year 2020 is in both series: as 100.0 in
# the new one and 112.1 in the old. Their ratio is the *chaining factor* k. It converts the base
# value.

# %%
factor = sheet.step("k = 100,0 / 112,1", places=5)
new_base = sheet.step("B = L0 × k", places=2)
assert (factor, new_base) == (Decimal("0.89206"), Decimal("88.88"))
assert heatcalc.chain("112,1", "100,0", "99,63").new_base == new_base

# %% [markdown]
# Is that price-neutral? We compute the first quarter again, with index and base value on the new
# base. It stays at 123.99 EUR.

# %%
rebased = "LP0 × (0,80 + 0,10 I/I0 + 0,10 (L × k)/B)"
assert sheet.step(rebased, places=2, unit="EUR/kW/year") == Decimal("123.99")

# %% [markdown]
# ## All further steps
#
# ### Step 3: The third quarter
#
# Since 1 July the formula holds the new base value.

# %%
sheet.go_to("2021-07-01")
assert sheet.step(CAPACITY, places=2, unit="EUR/kW/year") == Decimal("124.10")
assert sheet.step(CONSUMPTION, places=2, unit="EUR/MWh") == Decimal("36.73")

# %% [markdown]
# Anyone who forgets the chaining and divides the new index by the old base value gets 122.61
# instead of 124.10 EUR, and takes a correct price for too high.

# %%
forgotten = "LP0 × (0,80 + 0,10 I/I0 + 0,10 L/99,63)"
assert sheet.step(forgotten, places=2, unit="EUR/kW/year") == Decimal("122.61")

# %% [markdown]
# ### Each index's share in detail
#
# From the first to the fourth quarter the consumption price nearly doubled. Of the 20.05 EUR/MWh,
# gas accounts for 19.88. The labels cost and fuel are ours, not the sheet's.

# %%
sheet.go_to("2021-10-01")
sheet.chart("VP", since="2021-01-01")
drivers = heatcalc.explain(SHEET, "VP", since="2021-01-01").to_frame().set_index("name")
assert round(drivers.change.sum(), 2) == Decimal("20.05")
assert round(drivers.change["EGIX"], 2) == Decimal("19.88")

# %% [markdown]
# ### Step 4: Comparison with the printed figures
#
# The clause prices of all four quarters:

# %%
sheet.figures("LP.net.*", "VP.net.*")

# %% [markdown]
# Totals, gross prices, the chaining, and the network loss (heat fed in minus heat delivered):

# %%
sheet.figures("surcharge.net", "total.net.*", "*.gross.*")
sheet.figures("chaining_factor", "new_base", "network_loss")

# %% [markdown]
# ### Step 5: The CO₂ surcharge
#
# Point 2.2 spreads the CO₂ cost of the gas used over the heat delivered. In 2021 a tonne cost 25
# EUR. With the printed 216 g/kWh that gives 5.40 EUR/MWh, or 6.96 EUR/MWh with the network
# losses.

# %%
assert sheet.step("A = 216/1000 × nEP", places=2, unit="EUR/MWh") == Decimal("5.40")
assert sheet.step("A × 586,9/455,1", places=2, unit="EUR/MWh") == Decimal("6.96")
sheet.figures("surcharge_MWh.net", expect="unverifiable")

# %% [markdown]
# This does not refute the printed 8.27 EUR/MWh. The 216 g/kWh describes the heat generated
# in 2020. But what counts for the surcharge is the amount of gas used, and that is not in the
# sheet.
#
# ### Step 6: Which months count
#
# The quarter before last counts, and for the wage its first day. The mean for gas is rounded to
# three decimals, and that for capital goods to one.

# %%
sheet.calendar("2021-01-01", "2021-04-01", "2021-07-01", "2021-10-01")

# %% [markdown]
# **Here the sheet contradicts itself.** Point 2.1 averages capital goods over three months, and
# point 2.2 over six. It does not say which six; we let them end in the same month. With a
# **made-up** series that rises from 107 to 112 between April and September 2021, January 2022 has
# two prices: first the one from the three-month mean (111.0), then the one from the six-month
# mean (109.5). The wage index is made up for this too.

# %%
made_up = {"I": {f"2021-{month:02}": 103 + month for month in range(4, 10)}, "L": 102}
assert (made_up["I"]["2021-04"], made_up["I"]["2021-09"]) == (107, 112)
for reading, mean in {"2.1": "111.0", "2.2": "109.5"}.items():
    prices = heatcalc.price(SHEET, "2022-01-01", made_up, reading=reading)
    sheet.show(prices.price("LP").calculation)
    assert prices.inputs["I"].number == Decimal(mean)

# %% [markdown]
# ### Step 7: An annual bill
#
# A **made-up** house with 8 kW uses 12,000 kWh. The meter is read only at the year's end, so we
# split consumption by degree days. Point 1 multiplies the capacity by the *gross* price, so we
# compute every line gross.

# %%
year = (SHEET, "2021-01-01", "2021-12-31", {"kwh": 12000, "kw": 8})
sheet.show(heatcalc.bill(*year))
assert heatcalc.bill(*year, basis="net").gross == Decimal("1733.59")

# %% [markdown]
# From net prices it would be 1,733.59 EUR. The difference is only rounding.
#
# ## What the result does not show
#
# - We took the printed means as they stand. They do not reveal whether the supplier averaged
#   three months or six.
# - The sheet does not say how the supplier spreads consumption over the quarters.
# - The sheet calls no index a market element. Whether the gas index fills that role is a legal
#   question.
#
# ### The sheet's clauses
#
# | Point | Content | Here |
# |---|---|---|
# | Head | Energy quality and network loss | Steps 4 and 5 |
# | 1 | Prices, formulas, chaining | Steps 1 to 4 and 7 |
# | 2.1 | Dates and windows | Step 6 |
# | 2.2 | Indices, rounding of means, CO₂ surcharge, rebasing | Steps 2, 5 and 6 |
# | 2.3 | Prices are rounded to the cent and change without notice. | Step 1 |
# | 2.4 | If a value ends, the closest equivalent replaces it; the supplier claims the right to adapt a clause that has become unusual. | nothing to compute |
# | 2.5 | The prices apply where hot water is metered on the secondary side. | nothing to compute |
# | 2.6 | The supplier claims the right to pass on new taxes and levies, and undertakes to pass on relief. | nothing to compute |
# | 2.7 | The meter is read only at the year's end. | Step 7 |
