# deltaplan family --algorithm dp-bmr --problem mmr --single-weight --triangle --evaluations 200000
problem: mmr
class: single-weight triangle graphs
budget: k*M + M - k + 1
least-M: k
repeated:
  X: M
after:
  A: M
deltas:
  X[i] -> X[i+1]: M
  X[i+1] -> X[i]: M - 1
  A -> X[1]: 1
  X[k] -> A: M
reference:
  X[1]: A
