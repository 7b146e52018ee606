name: Refresh the site's index values

on:
  schedule:
    - cron: "17 5 25 * *"  # Producer prices appear around the 20th.
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

jobs:
  refresh:
    runs-on: ubuntu-latest
    env:
      HAS_TOKEN: ${{ secrets.HEATCALC_GENESIS_TOKEN != '' }}
    steps:
      - if: env.HAS_TOKEN == 'true'
        uses: actions/checkout@v4
      - if: env.HAS_TOKEN == 'true'
        run: make install
      - if: env.HAS_TOKEN == 'true'
        run: make indices
        env:
          HEATCALC_GENESIS_TOKEN: ${{ secrets.HEATCALC_GENESIS_TOKEN }}
      # What arrived is proposed even if another series failed.
      - if: env.HAS_TOKEN == 'true' && !cancelled()
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git diff --quiet docs/indices/indices.csv && exit 0
          make notebooks
          git switch -c "indices-$GITHUB_RUN_ID"
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          git commit -m "Refresh the index values" docs/indices/indices.csv notebooks
          git push origin HEAD
          gh pr create --fill --body "New and revised values from GENESIS-Online. Please review them."
