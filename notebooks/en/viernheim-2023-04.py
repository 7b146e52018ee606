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
# **Does the supplier charge what its clause gives?**
#
# > Stadtwerke Viernheim: price per kilowatt-hour, net
# >
# > - **Before:** 5.152 ct, the base price
# > - **After:** 17.263 ct
# > - **By the clause?** It charges less: the clause gives 21.228 ct. All 13 prices with a formula
# >   are below it. All gross prices are right.
# > - **Open:** The supplier reserves the right to use the headroom later. We inferred the sheet's
# >   date.

# %% tags=["parameters"]
LANG = "en"

# %%
from decimal import Decimal

import heatcalc

SHEET = "viernheim-2023-04"
sheet = heatcalc.Worksheet(SHEET, LANG)

# %% [markdown]
# ## What moved the price
#
# The bars show the price by the clause. Nearly all of the rise comes from gas.
# Fuels are orange.

# %%
sheet.chart("WP", brief=True)

# %% [markdown]
# ## The whole document

# %%
sheet.summary(reproduced=41, below_clause=13)

# %% [markdown]
# ## The clause in plain words
#
# The **capacity price** (LP) per kW and the **meter price** (RP) per connection follow wages and
# the prices of capital goods. The **heat price** (WP) mainly follows gas, and also the heat price
# index. The cost of CO₂ is added outside the bracket. P₀ is the base price in each case.

# %%
sheet.formula("LP")
sheet.formula("WP")

# %% [markdown]
# ## The inputs
#
# Point 10 c gives every value, but not the indices' base year; we have added that. The sheet
# bears no date. But its index windows and emission factor fit only 1 April 2023, from which we
# **infer** that it was valid from April to June 2023.

# %%
sheet.inputs("L", "I", "G", "WPI", "EmF", "nEP", "Korr")

# %% [markdown]
# ### How the wage is averaged
#
# All means are rounded to two decimals. For the wage, exactly half a cent decides: it was
# 3,243.38 EUR for three months and 3,301.76 EUR for nine. Neither monthly value is in the sheet;
# we derived the first from the agreed rise.

# %%
mean = sheet.step("(3 × 3243,38 + 9 × 3301,76) / 12", places=2, unit="EUR")
wages = {f"2022-{month:02}": "3243,38" if month <= 3 else "3301,76" for month in range(1, 13)}
assert heatcalc.price(SHEET, "2023-04-01", {"L": wages}).inputs["L"].number == mean
assert mean == Decimal("3287.17")

# %% [markdown]
# ## Step 1: Capacity price and meter price
#
# One factor F serves all twelve prices. The sheet states no rounding rule for prices; we round
# half-up to the printed decimals. For the first 25 kW the clause allows 45.09 EUR, and 42.40 EUR
# is charged.

# %%
assert sheet.step("F = 0,2 + 0,5 L/L0 + 0,3 I/I0") == Decimal("1.174249")
assert sheet.step("LP0 × F", places=2, unit="EUR/kW/year") == Decimal("45.09")

# %% [markdown]
# ## Step 2: The heat price
#
# The formula works in EUR/MWh. First the part in the bracket, then the CO₂ cost E.

# %%
indexed = sheet.step("B = WP0 × (0,2 + 0,6 G/G0 + 0,2 WPI/WPI0)", unit="EUR/MWh")
emission = sheet.step("E = EmF × (nEP + Korr)", unit="EUR/MWh")

# %% [markdown]
# The price table is in ct/kWh, so we divide base price and result by ten. The distance to the
# charged price is the headroom that the supplier reserves: 3.965 ct/kWh.

# %%
assert sheet.step("WP0 / 10", unit="ct/kWh") == Decimal("5.152")
assert sheet.step("P = (B + E) / 10", places=3, unit="ct/kWh") == Decimal("21.228")
assert sheet.step("P − WP", unit="ct/kWh") == Decimal("3.965")

# %% [markdown]
# ## All further steps
#
# ### Each index's share in detail
#
# The sheet states a fuel share of 60 %. That is the *weight* of gas in the formula. Its share of
# the *change* in the clause price since the base price is another number: 93.7 %.

# %%
sheet.chart("WP")

# %% [markdown]
# ### Step 3: Comparison with the printed prices
#
# The "Difference" column shows the unused headroom. The meter prices still stand at their base.

# %%
sheet.figures("LP.*.net", "WP.net", "RP.*.net", expect="below_clause")

# %% [markdown]
# The gross prices hold 7 % VAT, those for the connection too.

# %%
sheet.figures("LP.*.gross", "WP.gross", "RP.*.gross", "water.gross")
sheet.figures("connection.*.gross")

# %% [markdown]
# ### Step 4: Which months count
#
# Prices change every quarter. For I and G a half-year counts, and for the wage the previous year.
# For the heat price index, 1 January still uses the year before last, and the other dates last
# year.

# %%
sheet.calendar("2024-01-01", "2024-04-01", "2024-07-01", "2024-10-01")

# %% [markdown]
# ### Step 5: The CO₂ cost up to 2027
#
# Until 2025 the statutory price of the current year counts. For 2024 and 2025 the sheet still
# announces 35 and 45 EUR/t. The statute was changed later, to 45 and 55 EUR/t. The clause refers
# to the price in force, so we use that. From 2026 the previous year's price counts. For
# comparison we keep the emission factor unchanged; in reality it is recalculated each year.

# %%
assert sheet.sheet.inputs["nEP"].announced[2024] == 35
for year, in_force in {2024: 45, 2025: 55, 2026: 55}.items():
    inputs = heatcalc.price(SHEET, f"{year}-01-01", {"EmF": "0,2408"}).inputs
    sheet.step(f"E{year} = EmF × (nEP + Korr)", inputs, unit="EUR/MWh")
    assert (inputs["nEP"].number, inputs["Korr"].number) == (in_force, 0)

# %% [markdown]
# From 2027 a correction makes up for what was set too high or too low the year before. For 2026
# the statute gives only a corridor. With a **made-up** 60 EUR/t, 2026 was billed 5 EUR/t too low:

# %%
inputs = heatcalc.price(SHEET, "2027-01-01", {"EmF": "0,2408", "nEP": 60}).inputs
sheet.step("E2027 = EmF × (nEP + Korr)", inputs, unit="EUR/MWh")
assert inputs["Korr"].number == 5

# %% [markdown]
# ### Step 6: A bill for the quarter
#
# A **made-up** business with 60 kW and a DN 40 pipe uses 14,000 kWh. Capacity is charged in
# zones, each slice at its own price.

# %%
quarter = (SHEET, "2023-04-01", "2023-06-30")
business = {"kwh": 14000, "kw": 60, "dn": 40}
bill = heatcalc.bill(*quarter, business)
sheet.show(bill)
assert bill.gross == Decimal("3272.22")

# %% [markdown]
# A new capacity applies from the day it is set (point 9). The same business lowers it to 40 kW on
# 16 May, loses 1 m³ of heating water, and gets the price brake on a made-up forecast of 100,000
# kWh a year:

# %%
business |= {"water": 1, "forecast": 100000}
sheet.show(heatcalc.bill(*quarter, business, changes={"2023-05-16": {"kw": 40}}))

# %% [markdown]
# ### Step 7: House connection, fees and late interest
#
# The flat rate covers 5 m of pipe. With 12 m under paving, 7 m are added. Core drilling is
# charged at cost, so the total is a minimum. The same holds from DN 100, and for meters above Qn
# 25.

# %%
plot = {"kw": 60, "dn": 40, "length": 12, "ground": "paved", "qn": "3,5"}
connection = heatcalc.quote(SHEET, plot)
sheet.show(connection)
assert (connection.net, connection.at_least) == (Decimal("10568.42"), True)

# %% [markdown]
# The fees in points 12 to 14 already include VAT. Here is each of them once, and a consumer's
# late interest on a made-up 1,000 EUR:

# %%
fees = ["reminders", "collections", "returned_debits", "extra_bills", "reprints"]
fees += ["disconnections", "reconnections", "late_reconnections", "failed_visits"]
sheet.show(heatcalc.quote(SHEET, dict.fromkeys(fees, 1)))
sheet.show(heatcalc.interest(1000, "2023-06-01", "2023-07-31"))

# %% [markdown]
# ## What the result does not show
#
# - We do not know whether or when the supplier used the headroom.
# - The sheet does not say how the lower prices were arrived at.
# - The date is inferred. If the prices belong to another quarter than the index values, the
#   distance is different.
# - We compute with the printed index values and emission factor. Where we hold official values,
#   the report sets them side by side.
#
# ### The sheet's clauses
#
# | Point | Content | Here |
# |---|---|---|
# | 1 to 4 | Capacity, heat and meter prices, heating water | Steps 3 and 6 |
# | 5, 6 | Network contribution and house connection | Steps 3 and 7 |
# | 7 | Gross prices are rounded. | Step 3 |
# | 8 | Total price and emission price | Steps 5 and 6 |
# | 9 | Changes must be reported; a new capacity applies from the day it is set. | Step 6 |
# | 10 a | Formula of capacity and meter prices | Step 1 |
# | 10 b | Formula of the heat price, fuel share | Step 2 |
# | 10 c | Indices, windows, correction factor | The inputs, steps 4 and 5 |
# | 11 | Adjustment is quarterly; unused rises stay reserved, with no back-billing. | Steps 2 to 4 |
# | 12 to 14 | Reminders, late interest, extra bills, disconnection; customers may prove lower costs. | Step 7 |
# | 15.1 | If an index ends, the closest equivalent replaces it. | nothing to compute |
# | 15.2 | If the clause no longer reflects costs, the contract is adapted. | nothing to compute |
# | 15.3 | The supplier reserves the right to pass on new or changed taxes and levies. | nothing to compute |
# | 15.4 | Such changes are meant to take effect on publication or notice. | nothing to compute |
