"""How many prices of a folder of letters are read right: python -m tests.letters.rate FOLDER."""

import csv
import sys
from collections import Counter
from decimal import Decimal
from pathlib import Path

import heatcalc


def outcomes(folder):
    """A verdict is wrong if it, or the clause's price, differs from that in truth.csv."""
    with (folder / "truth.csv").open(encoding="utf-8") as file:
        truth = {(row["file"], Decimal(row["printed"])): row for row in csv.DictReader(file)}
    paths = sorted([*folder.glob("*.txt"), *folder.glob("*.pdf")])
    found = {
        (path.name, each.printed): each for path in paths for each in heatcalc.read(path).prices
    }
    counts = Counter(not_found=len(truth.keys() - found.keys()))
    for key, price in found.items():
        row = truth.get(key, {})
        computed = Decimal(row["computed"]) if row.get("computed") else None
        if (price.verdict, price.computed) == (row.get("verdict"), computed):
            counts["right"] += 1
        elif price.computed is not None:
            counts["wrong"] += 1
        elif row:
            counts["asked"] += 1
    return counts


if __name__ == "__main__":
    print(dict(outcomes(Path(sys.argv[1]))))
