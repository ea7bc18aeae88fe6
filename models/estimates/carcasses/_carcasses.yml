models:
  - name: est_carcasses
    description: >
      One row for each row of three tables. `estimates` has each year, group and model of a carcass-tagging
      study, `surveys` the counts behind them, and `candidates` the figure that is offered to the account.
