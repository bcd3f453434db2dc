# deltaplan family --algorithm dp-msr --problem msr --single-weight --triangle --evaluations 200000
problem: msr
class: single-weight triangle graphs
budget: k*M + M + 2
step-k: 3
least-M: k
fixed:
  A: M
repeated:
  X: M + 1
deltas:
  X[1] -> A: 1
  A -> X[k]: M
  X[i+1] -> X[i]: M
reference:
  A: X[1]
