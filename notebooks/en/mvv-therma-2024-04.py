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
# **Are the gross prices right, now that VAT is back at 19 %?**
#
# > MVV Energie: price per kilowatt-hour, with VAT
# >
# > - **Before:** 8.67 ct
# > - **After:** 9.64 ct. Only the tax has risen.
# > - **By the clause?** The gross prices are right, all but one: for Waldhof 61.90 is printed
# >   instead of 61.94 EUR, which is 0.04 EUR too little.
# > - **Open:** Eight net prices: that per kilowatt-hour, and seven in the special areas.

# %% tags=["parameters"]
LANG = "en"

# %%
from decimal import Decimal

import heatcalc

SHEET = "mvv-therma-2024-04"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## What moved the price
#
# The net price is the same as since July 2023. The bars show the full clause since the base price
# of 2019. More than half of the rise comes from coal.
# Fuels are orange.

# %%
sheet.chart("VP", brief=True)

# %% [markdown]
# ## The whole document

# %%
sheet.summary(reproduced=30, deviates=1, unverifiable=8)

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
# ## The net prices, as in July 2023
#
# ### Step 1: The consumption price under the full clause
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
# ## Step 5: Comparison with the printed prices
#
# Only the tax is new in this notice: net times 1.19 instead of 1.07. For Waldhof the sum does
# not come out.

# %%
assert sheet.step("VP × 1,07", places=2, unit="ct/kWh") == Decimal("8.67")
assert sheet.step("VP × 1,19", places=2, unit="ct/kWh") == Decimal("9.64")
assert sheet.step("SP_Waldhof × 1,19", places=2, unit="EUR") == Decimal("61.94")
sheet.figures("SP_Waldhof.gross", expect="deviates")

# %% [markdown]
# ### The other gross prices
#
# All other gross prices are right. The charged net price from step 2 and the special areas' seven
# net prices from step 4 stay open.

# %%
sheet.figures("VP*.gross", "VP.full.net", "SP.*.gross", "RP.*.gross", "water.gross")
sheet.figures("SP_Vogelstang.gross", "SP_Seckenheim.*.gross", "SP_GKM.gross")
sheet.figures("VP.net", expect="unverifiable")

# %% [markdown]
# ## All further steps
#
# ### Step 6: An annual bill across the VAT change
#
# A **made-up** household uses 9,600 kWh from July 2023 to June 2024, and has 2 units and a Qn 2.5
# meter. Nobody reads the meter on 31 March. So consumption is split by *degree days*: by custom,
# April, May and June take 80, 40 and 40/3 of the year's 1000 parts.

# %%
spring = sheet.step("9600 × (80 + 40 + 40/3) / 1000", unit="kWh")

year = (["mvv-therma-2023-07", SHEET], "2023-07-01", "2024-06-30")
household = {"kwh": 9600, "units": 2, "qn": "2,5"}
bill = heatcalc.bill(*year, household)
sheet.show(bill)
assert (bill.lines[3].quantity, bill.gross) == (spring, Decimal("1268.99"))

# %% [markdown]
# The way of splitting changes only the tax, since the net price stays the same. Split by days,
# more consumption would fall under the higher rate: 1,279.75 EUR. With the last day's rate for
# the whole year it would be 1,384.66 EUR.
#
# A meter reading reported by 15 April 2024 made the estimate unnecessary. With a made-up 8,800 kWh
# by the end of March:

# %%
assert heatcalc.bill(*year, household, split="days").gross == Decimal("1279.75")
assert heatcalc.bill(*year, household, vat_method="end").gross == Decimal("1384.66")
sheet.show(heatcalc.bill(*year, household, readings={"2024-03-31": 8800}))

# %% [markdown]
# The Waldhof difference has no effect on a bill made from net prices. If the printed gross price
# is used, a made-up connection of 10.5 kW pays this much less a year (a started unit counts in
# full):

# %%
assert sheet.step("ceil(10,5/1,163) × (61,94 − 61,90)", places=2, unit="EUR") == Decimal("0.40")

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
# - We do not know which price MVV really billed in Waldhof. We check the notice, not invoices.
# - The notice does not say exactly how MVV estimates readings. The degree days are customary, not
#   prescribed.
# - We compute with the printed index values. Where we hold official ones, the report sets them
#   side by side.
# - Point 6 now says "Euro/kW" where it said "Euro/kWh" in 2023. No figure depends on it.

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
