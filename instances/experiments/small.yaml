# A first experiment, of about half a minute:
#   deltaplan experiment run instances/experiments/small.yaml --dir results
title: The paper's heuristics on small histories
instances:
  - ../branches.csv
  - {generate: history, versions: 25, seeds: [1, 2, 3]}
problems: [msr]
budgets: [1.1x, 1.5x, 2x]
algorithms: [lmg, lmg-all, dp-msr, auto]
time-limit: 10
memory-limit: 1GiB
