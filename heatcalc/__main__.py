from heatcalc.cli import main

main()
