"""Lübeck's bills for 2021 from net prices, as one would write them without a library."""

import csv
import sys
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

CENT, WHOLE = Decimal("0.01"), Decimal(1)
SURCHARGE, VAT = Decimal("0.00827"), Decimal("0.19")
# Days, degree days used up by the quarter's end (of 3000), capacity price, consumption price.
QUARTERS = [
    (90, 1350, Decimal("123.99"), Decimal("0.02105")),
    (91, 1750, Decimal("123.99"), Decimal("0.03030")),
    (92, 1920, Decimal("124.10"), Decimal("0.03673")),
    (92, 3000, Decimal("124.36"), Decimal("0.04110")),
]


def main(source, target):
    with Path(source).open(newline="") as given, Path(target).open("w", newline="") as written:
        reader, writer = csv.reader(given), csv.writer(written)
        writer.writerow([*next(reader), "net", "vat", "gross"])
        for row in reader:
            kwh, kw = Decimal(row[1]), Decimal(row[2])
            net = before = 0
            for days, used, capacity, consumption in QUARTERS:
                reading = (kwh * used / 3000).quantize(WHOLE, ROUND_HALF_UP)
                net += (kw * capacity * days / 365).quantize(CENT, ROUND_HALF_UP)
                net += ((reading - before) * consumption).quantize(CENT, ROUND_HALF_UP)
                net += ((reading - before) * SURCHARGE).quantize(CENT, ROUND_HALF_UP)
                before = reading
            vat = (net * VAT).quantize(CENT, ROUND_HALF_UP)
            writer.writerow([*row, net, vat, net + vat])


if __name__ == "__main__":
    main(*sys.argv[1:])
