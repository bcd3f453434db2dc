title: A weighted sum against LMG
plugins: [target/my-algorithms.jar]
instances: [{generate: history, versions: 30, seeds: [1]}]
problems: [msr]
budgets: [2x]
algorithms: [weighted-sum, lmg, auto]
memory-limit: 512MiB
