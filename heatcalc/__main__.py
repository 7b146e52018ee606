from heatcalc.cli import run

run()
