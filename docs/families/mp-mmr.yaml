# deltaplan family --algorithm mp --problem mmr --single-weight --triangle --evaluations 200000
problem: mmr
class: single-weight triangle graphs
budget: k*M + M + 2
step-k: 2
least-M: k
repeated:
  X: M + 1
after:
  A: M
deltas:
  X[i] -> X[i+1]: M
  X[i] -> A: 1
reference:
  A: X[1]
