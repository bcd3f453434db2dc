# deltaplan family --algorithm dp-msr --problem bsr --single-weight --triangle --evaluations 200000
problem: bsr
class: single-weight triangle graphs
budget: k
repeated:
  X: M
after:
  A: M
deltas:
  X[i] -> X[i+1]: M
  A -> X[i]: 1
  X[k] -> A: 1
reference:
  X[i]: A
