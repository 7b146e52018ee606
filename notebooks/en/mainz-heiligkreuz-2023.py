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
# **Can the heat prices be recomputed?**
#
# > Mainzer Stadtwerke in the Heiligkreuz quarter: price per kilowatt-hour, net
# >
# > - **Before:** 0.075 EUR, the base price of 2019
# > - **After:** 0.1614 EUR
# > - **By the clause?** That cannot be checked. The meter price, the billing price and all gross
# >   prices are right.
# > - **Open:** The working and capacity prices hang on another supplier's prices, which are not
# >   printed.

# %% tags=["parameters"]
LANG = "en"

# %%
from decimal import Decimal

import heatcalc

SHEET = "mainz-heiligkreuz-2023"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## What moved the price
#
# We **assume** that the other supplier charged 0.1368 EUR, which is solved backwards from the
# price (step 3). Then nearly all of the rise comes from there.

# %%
sheet.chart("AP", brief=True, AP_MFW=Decimal("0.1368"))

# %% [markdown]
# ## The whole document

# %%
sheet.summary(reproduced=8, unverifiable=2)

# %% [markdown]
# ## The clause in plain words
#
# The **capacity price** (GP) and the **working price** (AP) are the current price of Mainzer
# Fernwärme GmbH (MFW) plus a margin. For capacity the margin follows the wage L, and for heat the
# heat price index WPI. The **meter price** (MP) follows the wage entirely, and the **billing
# price** (AbP) per dwelling for the most part. By the sheet, the supplier must pass on a
# fall, and may pass on a rise.

# %%
for price in ("GP", "AP", "MP", "AbP"):
    sheet.formula(price)

# %% [markdown]
# ## The inputs
#
# The base values are in the sheet. We have two current values from other sources, and two are
# missing.

# %%
sheet.inputs("L", "WPI", "GP_MFW", "AP_MFW")

# %% [markdown]
# ## Step 1: Meter price and billing price
#
# The meter price alone reveals which wage X was used. The billing price agrees.

# %%
assert sheet.solve("MP0 × X/L0", "199.93", unit="EUR") == ("2878.45", "2878.60")
low, high = sheet.solve("AbP0 × (0,3 + 0,7 X/L0)", "205.53", unit="EUR")
assert Decimal(low) < Decimal("2878.46") < Decimal(high)

# %% [markdown]
# Solving backwards is not yet a check. But copies of the wage table give 2,878.46 EUR for 1
# January 2023, and with that both prices come out.

# %%
ratio = sheet.step("F = L/L0")
assert sheet.step("MP0 × F", places=2, unit="EUR/year") == Decimal("199.93")
assert sheet.step("AbP0 × (0,3 + 0,7 F)", places=2, unit="EUR/year") == Decimal("205.53")
sheet.chart("AbP")

# %% [markdown]
# ## All further steps
#
# ### Step 2: The capacity price
#
# We can compute the margin A, but only narrow down the price of Mainzer Fernwärme. It would still
# have to be at about its base value of 27.00 EUR.

# %%
margin = sheet.step("A = (GP0 − GP_MFW0) × F", unit="EUR/kW/year")
assert sheet.solve("A + GP_MFW", "35.62", unit="EUR/kW/year") == ("26.998", "27.008")

# %% [markdown]
# ### Step 3: The working price
#
# Here the sheet lacks two values. With the heat price index of 2022 one is left: Mainzer
# Fernwärme would have had to charge about 0.1368 EUR/kWh.

# %%
margin = sheet.step("A = (AP0 − AP_MFW0) × WPI/WPI0", unit="EUR/kWh")
assert sheet.solve("A + AP_MFW", "0.1614", unit="EUR/kWh") == ("0.13671", "0.13681")

# %% [markdown]
# ### Mind the base year
#
# Anyone who downloads the heat price index today gets it on 2020 = 100; for 2022 that is about
# 126.3. But the base value 91.0 belongs to 2015 = 100. Dividing one by the other makes the margin
# too high. heatcalc refuses to do so and asks for a chaining factor.

# %%
assert sheet.step("(AP0 − AP_MFW0) × 126,3/WPI0", unit="EUR/kWh") > margin
refused = None
try:
    heatcalc.price(SHEET, "2023-01-01", {"WPI": "126,3 (2020=100)", "AP_MFW": "0,1368"})
except heatcalc.HeatcalcError as error:
    refused = error.code
assert refused == "formula.mixed_bases"

# %% [markdown]
# ### Step 4: Comparison with the printed prices
#
# Heat bears 7 % VAT. The gross prices of the house connection, by contrast, hold 19 %.

# %%
sheet.figures("MP.net", "AbP.net", "*.gross")
sheet.figures("GP.net", "AP.net", expect="unverifiable")

# %% [markdown]
# ### Step 5: An annual bill with the price brake
#
# A **made-up** building with 12 dwellings and 60 kW uses 90,000 kWh. Say its forecast of
# September 2022 was the same. For 80 % of the forecast, the 2023 price brake refunded the part of
# the gross price above 9.5 ct/kWh. Per month:

# %%
monthly = sheet.step("(AP × 1,07 × 100 − 9,5)/100 × 80 % × 90000/12", places=2, unit="EUR")
building = {"kwh": 90000, "kw": 60, "dwellings": 12, "forecast": 90000}
bill = heatcalc.bill(SHEET, "2023-01-01", "2023-12-31", building)
sheet.show(bill)
assert (bill.gross, bill.relief) == (Decimal("20682.55"), 12 * monthly)

# %% [markdown]
# ### Step 6: House connection and fees
#
# The flat rate holds up to 10 m and 500 kW, on a main that is already laid and with unpaved
# ground. For a made-up building with a gross floor area of 1,200 m², less unheated areas (which is
# not the living space):

# %%
standard = heatcalc.quote(SHEET, {"area": 1200, "kw": 60, "length": 8})
sheet.show(standard)
assert standard.gross == 23800 + 1200 * Decimal("5.95")

# %% [markdown]
# At just 11 m the whole connection is priced individually. The amount is then open, not zero. The
# first reminder is free, and each further one costs 2.50 EUR.

# %%
assert heatcalc.quote(SHEET, {"area": 1200, "kw": 500, "length": 10}).net == standard.net
for beyond in ({"length": 11}, {"kw": 501}):
    assert all(line.amount is None for line in heatcalc.quote(SHEET, {"area": 1200} | beyond).lines)
sheet.show(heatcalc.quote(SHEET, {"reminders": 3, "returned_debits": 1}))

# %% [markdown]
# ### Step 7: The next adjustment
#
# Prices change each 1 January. For 2024 these values are needed:

# %%
sheet.needs(heatcalc.price(SHEET, "2024-01-01"))

# %% [markdown]
# ## What the result does not show
#
# - *Unverifiable* does not mean wrong. For the missing values the sheet points to their sources.
# - We have the wage from two secondary sources that agree, not from the collective agreement
#   itself. The heat price index is from another supplier's reprint. The sheet does not show the
#   fuels' share of the rise.
# - The sheet is dated 11 July 2023. That the prices held all year is our inference from the
#   adjustment date.
# - We do not check here whether Mainzer Fernwärme's own price follows a clause.
#
# ### The sheet's clauses
#
# | Point | Content | Here |
# |---|---|---|
# | 1.1 | Flat rate for a standard connection | Steps 4 and 6 |
# | 1.2 | Other connections are priced individually. | Step 6 |
# | 2 | Commissioning at cost | Step 6, open item |
# | 3 | Prices | Steps 4 and 5 |
# | 4.1 | The supplier undertakes to lower prices, and claims the right to raise them. | The clause in plain words |
# | 4.1.1 | Capacity price | Step 2 |
# | 4.1.2 | Working price | Step 3 |
# | 4.1.3, 4.1.4 | Meter price and billing price | Step 1 |
# | 4.2 | Adjustment each 1 January; unused rises stay reserved. | Step 7 |
# | 4.3 | If an adjustment rule no longer fits, the closest equivalent replaces it. | nothing to compute |
# | 4.4 | The supplier claims the right to pass on new taxes and levies, and undertakes to pass on relief. | nothing to compute |
# | 5 | Reminders and returned debits | Step 6 |
# | 6 | Disconnection and reconnection are charged at cost. | open item |
