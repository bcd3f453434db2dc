# The evaluation of Guo et al., "To Store or Not to Store", on a folder of that paper's graphs.
# docs/reproduction.md says how the files are named, and what came out.
#   deltaplan experiment run instances/experiments/paper.yaml --graphs FOLDER --dir results
title: The paper's evaluation
problems: [msr]
budgets: [1.05x, 1.25x, 1.5x, 2x]
algorithms:
  - lmg
  - lmg-all
  - {name: dp-msr, epsilon: 0.05}
  # For the optimum or a bound. With more time it proves more, and only its own runs are repeated.
  - {name: auto, time-limit: 2}
time-limit: 120
memory-limit: 4GiB
parts:
  - title: Natural graphs
    instances: [datasharing.txt, LeetCodeAnimation.txt, styleguide.txt, 996.ICU.txt, freeCodeCamp.txt]
  - title: Compressed graphs
    instances: "{datasharing,LeetCodeAnimation,styleguide,996.ICU,freeCodeCamp}-compressed.txt"
  - title: Compressed ER graphs
    instances: LeetCodeAnimation-er*-compressed.txt
  - title: Natural graphs, budgets to 9,500
    instances: [LeetCodeAnimation.txt, styleguide.txt, 996.ICU.txt]
    problems: [bmr]
    budgets: [0, 500, 1000, 2000, 4000, 6500, 9500]
    algorithms: &bmr [mp, dp-bmr, {name: auto, time-limit: 2}]
  - title: Natural graphs, budgets to 3,800
    instances: [datasharing.txt, freeCodeCamp.txt]
    problems: [bmr]
    budgets: [0, 200, 400, 800, 1600, 2600, 3800]
    algorithms: *bmr
