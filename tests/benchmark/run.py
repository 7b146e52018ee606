"""Print the speed ratios of one run. Each time is that of a whole process."""

import argparse
import compileall
import csv
import os
import platform
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import heatcalc

HERE = Path(__file__).parent
HEATCALC = [sys.executable, "-m", "heatcalc"]
SPAN = ["--from", "2023-01-01", "--to", "2023-12-31"]
TIERS = [*HEATCALC, "batch", HERE / "tiers.toml", *SPAN]
BATCH = [*HEATCALC, "batch", "luebeck-gruendungsviertel-2021", "--basis", "net"]
BATCH += ["--from", "2021-01-01", "--to", "2021-12-31"]


def write_customers(path, count, with_other=False):
    """Made-up customers of 2,000 to 200,000 kWh and 5.0 to 150.0 kW."""
    rng = random.Random(2021)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "kwh", "kw", "other"][: 3 + with_other])
        for number in range(count):
            kw = "{}.{}".format(*divmod(rng.randint(50, 1500), 10))
            row = [f"{number:07}", rng.randint(2000, 200_000), kw]
            writer.writerow([*row, rng.randint(2000, 200_000)] if with_other else row)


def seconds_and_megabytes(command):
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    unit = 1 if sys.platform == "darwin" else 1024
    return time.perf_counter() - start, usage.ru_maxrss * unit / 10**6


def in_turns(rounds, **commands):
    """Median seconds and peak megabytes. Taking turns spreads a busy moment over all commands."""
    runs = [
        {name: seconds_and_megabytes(each) for name, each in commands.items()}
        for _ in range(rounds)
    ]
    seconds = {name: median(run[name][0] for run in runs) for name in commands}
    return seconds, {name: max(run[name][1] for run in runs) for name in commands}


def differing_rows(one, other):
    rows = zip(one.read_text().splitlines(), other.read_text().splitlines(), strict=True)
    return sum(a != b for a, b in rows)


def report(label, own, other):
    print(f"{label}: {own:.2f} s / {other:.2f} s = {own / other:.2f}")


def main(folder, openfisca):
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    compileall.compile_dir(
        Path(heatcalc.__file__).parent, quiet=1
    )  # As pip does, and did for pandas.
    seconds, _ = in_turns(
        11, verify=[*HEATCALC, "verify"], pandas=[sys.executable, "-c", "import pandas"]
    )
    report("verify / import pandas", seconds["verify"], seconds["pandas"])

    write_customers(million := folder / "million.csv", 1_000_000)
    write_customers(wider := folder / "wider.csv", 1_000_000, with_other=True)
    commands = {
        "heatcalc": [*BATCH, million, "-o", folder / "heatcalc"],
        "loop": [sys.executable, HERE / "plain_loop.py", million, folder / "loop"],
    }
    if openfisca:
        script = HERE / "with_openfisca.py"
        commands["openfisca"] = [openfisca, script, million, folder / "openfisca"]
    tiers = [*TIERS, wider, "-o", folder / "tiers"]
    commands |= {kind: [*tiers, "--set", f"tariff={kind}"] for kind in ("flat", "zones", "bands")}
    commands["brake"] = [*commands["flat"], "--column", "forecast=other"]
    commands["zones and brake"] = [*commands["zones"], "--column", "forecast=other"]
    seconds, megabytes = in_turns(3, **commands)
    report("1,000,000 bills / plain loop", seconds["heatcalc"], seconds["loop"])
    print(f"Peak memory: {megabytes['heatcalc']:.0f} MB")
    wrong = differing_rows(folder / "heatcalc", folder / "loop")
    print(f"heatcalc, bills that differ from the loop: {wrong}")
    for kind in ("zones", "bands", "brake", "zones and brake"):
        report(f"{kind} / flat", seconds[kind], seconds["flat"])
    if openfisca:
        report("1,000,000 bills / openfisca-core", seconds["heatcalc"], seconds["openfisca"])
        count = differing_rows(folder / "openfisca", folder / "loop")
        print(f"openfisca-core, bills that differ from the loop: {count}")
    return int(wrong > 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--openfisca", metavar="PYTHON", help="a Python with openfisca-core")
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch), parser.parse_args().openfisca))
