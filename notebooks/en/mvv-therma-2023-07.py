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
# # Mannheim, July 2023
#
# **Do the new prices follow from the clause?**
#
# > MVV Energie: price per kilowatt-hour, net
# >
# > - **Before:** 2.32 ct less, says the notice
# > - **After:** 8.10 ct
# > - **By the clause?** The full clause gives 9.49 ct. MVV charges less. The fixed prices of the
# >   standard tariff are right to the cent.
# > - **Open:** Values are missing for the 8.10 ct, the special areas and the stated rises.

# %% tags=["parameters"]
LANG = "en"

# %%
from decimal import Decimal

import heatcalc

SHEET = "mvv-therma-2023-07"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## What moved the price
#
# The bars show the full clause since the base price of 2019. More than half of the rise comes from
# coal.
# Fuels are orange.

# %%
sheet.chart("VP", brief=True)

# %% [markdown]
# ## The whole document

# %%
sheet.summary(reproduced=31, unverifiable=12)

# %% [markdown]
# ## The clause in plain words
#
# The heat price has three parts. The **consumption price** (VP) is paid per kilowatt-hour. It
# starts from the base price of 2019 and follows six indices: CO₂ allowances, coal and wages in
# the *cost element*, and gas, heating oil and electricity in the *market element*. One share
# stays fixed. Each index is divided by its base value and multiplied by its weight.

# %%
sheet.formula("VP")

# %% [markdown]
# ### The clause for the fixed prices
#
# The **service price** (SP) depends on the water flow that is set, and the **meter price** (RP)
# on the size of the meter. Both follow wages and the prices of capital goods, half each.

# %%
sheet.formula("SP")
sheet.formula("RP")

# %% [markdown]
# ## The inputs
#
# All values are in point 3 of the notice: the annual means of 2022 and the base values of 2018.

# %%
sheet.inputs("CO2", "K", "L", "EG", "HEL", "S", "I")

# %% [markdown]
# ## Step 1: The consumption price under the full clause
#
# First the cost element KE, which includes the fixed share. We carry on without rounding and show
# six decimals.

# %%
cost = sheet.step("KE = 0,02 CO2/CO2(0) + 0,22 K/K0 + 0,2 L/L0 + 0,16")

# %% [markdown]
# Then the market element ME.

# %%
market = sheet.step("ME = 0,2 EG/EG0 + 0,1 HEL/HEL0 + 0,1 S/S0")

# %% [markdown]
# Their sum times the base price is the clause price. Point 6 asks for rounding half-up to two
# decimals. The result is the 9.49 ct/kWh given in the note below the price table.

# %%
full = sheet.step("V = VP0 × (KE + ME)", places=2, unit="ct/kWh")
assert full == Decimal("9.49")

# %% [markdown]
# ## All further steps
#
# ### Each index's share in detail
#
# We count coal, gas and heating oil as fuels (orange); the notice does not say. But gas and
# heating oil stand for the heat market here. The only fuel in the cost element is coal.

# %%
sheet.chart("VP")

# %% [markdown]
# ### Step 2: The consumption price that is charged
#
# Only 8.10 ct/kWh is charged, because MVV holds gas, heating oil and electricity at their 2021
# level for once. The notice does not print these three values. We can only ask backwards which
# market element M fits the price.

# %%
assert sheet.solve("VP0 × (KE + M)", "8.10", unit="ct/kWh") == ("0.4318", "0.4337")

# %% [markdown]
# We know two of the three values from other sources. With them, the electricity index must have
# been between 113.1 and 115.1. A value solved backwards proves nothing, so the price stays
# *unverifiable*.

# %%
sheet.inputs("EG2021", "HEL2021", "S2021")
held = "VP0 × (KE + 0,2 EG2021/EG0 + 0,1 HEL2021/HEL0 + 0,1 S2021/S0)"
assert sheet.solve(held, "8.10", unit="ct/kWh") == ("113.1", "115.1")

# %% [markdown]
# What if the electricity index stood at 114? The value is **made up**; it merely lies in the
# middle of the range that fits. This puts the held indices beside the full clause:

# %%
price = heatcalc.price(SHEET, sheet.sheet.valid_from, {"S2021": 114}).price("VP")
sheet.show(price.what_if)
unused = sheet.step("V − VP", unit="ct/kWh")
assert (price.net, price.what_if.result, unused) == (full, Decimal("8.10"), Decimal("1.39"))

# %% [markdown]
# MVV has not used the difference of 1.39 ct/kWh. In point 8 it reserves the right to use the
# clause in full later, but not for months already billed.
#
# ### Step 3: Service and meter prices
#
# One factor F serves all nine prices. The first zone shows the way, and the table all the others.

# %%
assert sheet.step("F = 0,5 L/L0 + 0,5 I/I0") == Decimal("1.105585")
assert sheet.step("SP0 × F", places=2, unit="EUR/unit/year") == Decimal("142.51")
sheet.figures("SP.*.net", "RP.*.net")

# %% [markdown]
# A *unit* is a flow of water per hour. Its capacity is litres times the drop in temperature times
# 1.163 Wh per litre and degree. Both flows in the footnote give about 2.6 kW.

# %%
sheet.figures("unit_hot", "unit_warm")

# %% [markdown]
# ### Step 4: The four special areas
#
# Waldhof pays per started 1.163 kW, and the GKM-Siedlung per started kW. Vogelstang pays per
# unit, and so do Seckenheim-West, Feudenheim and Exerzierplatz, there in zones. The notice prints
# no base prices for them. The table shows which base price would fit each.

# %%
sheet.figures("SP_*.net", expect="unverifiable")

# %% [markdown]
# ### Step 5: Comparison with the printed prices
#
# The gross prices are the net prices plus 7 % VAT. All of them are right.

# %%
sheet.figures("VP.full.net", "*.gross")

# %% [markdown]
# The introduction also states four rises. They rest on the earlier prices and on a sample
# household, and neither is printed. Like the charged consumption price, they stay open.

# %%
sheet.figures("VP.net", "rise_*", expect="unverifiable")

# %% [markdown]
# ### Step 6: A bill
#
# A **made-up** block of flats uses 60,000 kWh in the second half of 2023, has 30 units and a Qn 6
# meter, and loses 2 m³ of heating water. The first 25 units cost the first zone's price, and only
# the rest the second's. The meter, by contrast, has a single price, that of its size band.

# %%
house = {"kwh": 60000, "units": 30, "qn": 6, "water": 2}
bill = heatcalc.bill(SHEET, "2023-07-01", "2023-12-31", house)
sheet.show(bill)

# %% [markdown]
# The 2023 price brake began only above 9.5 ct/kWh gross. At 8.67 ct/kWh MVV was below that, so
# there was no relief.
#
# In the special areas only the service price differs. For a made-up connection of 10.5 kW or 40
# units it costs, per year:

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
# A started unit counts in full. MVV estimated the meter reading at the price change unless one was
# reported by 15 July 2023. The example "Mannheim, April 2024" works through both.

# %% [markdown]
# ### Step 7: The next adjustment
#
# Prices change each 1 July, from the annual means of the year before. For 1 July 2024 these
# values are needed:

# %%
later = heatcalc.price(SHEET, "2024-07-01")
sheet.needs(later)
assert {str(period) for need in later.needs for period in need.periods} == {"2023"}

# %% [markdown]
# ### The price over time
#
# In both notices the net price that is charged stays below that of the full clause.

# %%
both = ["mvv-therma-2023-07", "mvv-therma-2024-04"]
sheet.show(heatcalc.history(both, "2023-07-01", "2024-06-30", price="VP"))

# %% [markdown]
# ## What the result does not show
#
# - We compute with the printed index values. Where we hold official ones, the report sets them
#   side by side.
# - *Unverifiable* does not mean wrong. The 2021 index values, the special areas' base prices and
#   the earlier prices are missing.
# - Point 6 gives the unit of service prices as "Euro/kWh". The 2024 notice says "Euro/kW" there.
#   No figure depends on it.
# - Whether the base price and the weights are fair cannot be calculated.

# %% [markdown]
# ### The notice's clauses
#
# | Point | Content | Here |
# |---|---|---|
# | Table | Net and gross prices, heating water, special areas | Steps 3 to 6 |
# | 1 | Formula of the consumption price | Steps 1 and 2 |
# | 2 | Formula of service and meter prices | Step 3 |
# | 3 | Base prices and index values | The inputs |
# | 4 | Where the indices are published | Step 7 |
# | 5 | If an index ends, the closest equivalent replaces it; new base years are adopted. | nothing to compute |
# | 6 | Rounding half-up to two decimals | Steps 1 and 3 |
# | 7 | MVV declares itself entitled to change prices and clauses by public notice. For clauses the regulation rules that out (see the law page). | nothing to compute |
# | 8 | Unused rises stay reserved, with no back-billing. | Step 2 |
# | 9 | Adjustment each 1 July | Step 7 |
# | Closing | Estimated or reported meter reading | Step 6 |
