title: Stored by release 0.1.0
instances: [graph.csv, {generate: tree, versions: 6, seeds: [2]}]
problems: [msr, bmr]
budgets: {msr: [1.9x], bmr: [100]}
algorithms:
  - lmg
  - auto
  - {name: dp-msr, label: coarse, epsilon: 7%, time-limit: 1.5min, memory-limit: 1.1g}
  - {name: "exec:false", label: broken}
gap: 0.1%
memory-limit: 512MB
