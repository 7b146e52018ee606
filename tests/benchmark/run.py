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
BATCH = [*HEATCALC, "batch", "luebeck-gruendungsviertel-2021", "--basis", "net"]
BATCH += ["--from", "2021-01-01", "--to", "2021-12-31"]


def write_customers(path, count):
    """Made-up customers of 2,000 to 200,000 kWh and 5.0 to 150.0 kW."""
    rng = random.Random(2021)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "kwh", "kw"])
        for number in range(count):
            kw = "{}.{}".format(*divmod(rng.randint(50, 1500), 10))
            writer.writerow([f"{number:07}", rng.randint(2000, 200_000), kw])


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

    write_customers(small := folder / "small.csv", 100_000)
    write_customers(large := folder / "large.csv", 1_000_000)
    commands = {
        "heatcalc": [*BATCH, small, "-o", folder / "heatcalc"],
        "loop": [sys.executable, HERE / "plain_loop.py", small, folder / "loop"],
        "million": [*BATCH, large, "-o", folder / "million"],
    }
    if openfisca:
        commands["openfisca"] = [openfisca, HERE / "with_openfisca.py", small, folder / "openfisca"]
    seconds, megabytes = in_turns(3, **commands)
    report("100,000 bills / plain loop", seconds["heatcalc"], seconds["loop"])
    report("1,000,000 rows / 100,000 rows", seconds["million"], seconds["heatcalc"])
    print(f"1,000,000 rows, peak memory: {megabytes['million']:.0f} MB")
    wrong = differing_rows(folder / "heatcalc", folder / "loop")
    print(f"heatcalc, bills that differ from the loop: {wrong}")
    if openfisca:
        report("openfisca-core / plain loop", seconds["openfisca"], seconds["loop"])
        count = differing_rows(folder / "openfisca", folder / "loop")
        print(f"openfisca-core, bills that differ from the loop: {count}")
    return int(wrong > 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--openfisca", metavar="PYTHON", help="a Python with openfisca-core")
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch), parser.parse_args().openfisca))
