"""The same bills in openfisca-core, with its defaults: float32 variables and numpy's rounding."""

import csv
import sys
from pathlib import Path

import numpy as np
from openfisca_core.entities import build_entity
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable
from plain_loop import QUARTERS, SURCHARGE, VAT

CUSTOMER = build_entity("customer", "customers", "Customer", is_person=True)


def net(customer, period):
    kwh, kw = customer("kwh", period), customer("kw", period)
    total = before = 0
    for days, used, capacity, consumption in QUARTERS:
        reading = np.round(kwh * used / 3000)
        total += np.round(kw * float(capacity) * days / 365, 2)
        total += np.round((reading - before) * float(consumption), 2)
        total += np.round((reading - before) * float(SURCHARGE), 2)
        before = reading
    return total


def vat(customer, period):
    return np.round(customer("net", period) * float(VAT), 2)


def gross(customer, period):
    return customer("net", period) + customer("vat", period)


def main(source, target):
    system = TaxBenefitSystem([CUSTOMER])
    for name, formula in {"kwh": None, "kw": None, "net": net, "vat": vat, "gross": gross}.items():
        fields = {"value_type": float, "entity": CUSTOMER, "definition_period": DateUnit.YEAR}
        system.add_variable(
            type(name, (Variable,), fields | ({"formula": formula} if formula else {}))
        )
    header, *rows = csv.reader(Path(source).read_text().splitlines())
    simulation = SimulationBuilder().build_default_simulation(system, len(rows))
    for column in (1, 2):
        simulation.set_input(header[column], "2021", np.array([float(row[column]) for row in rows]))
    amounts = zip(
        *(simulation.calculate(name, "2021").tolist() for name in ("net", "vat", "gross")),
        strict=True,
    )
    with Path(target).open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*header, "net", "vat", "gross"])
        for row, own in zip(rows, amounts, strict=True):
            writer.writerow([*row, *(f"{amount:.2f}" for amount in own)])


if __name__ == "__main__":
    main(*sys.argv[1:])
