# deltaplan family --algorithm lmg-all --problem bsr --single-weight --triangle --evaluations 200000
problem: bsr
class: single-weight triangle graphs
budget: k + 1
least-M: 10k
fixed:
  A: M^2
repeated:
  X: M^2 - M
after:
  B: M^2 - 2M
deltas:
  X[i] -> A: M
  A -> X[i]: 1
  B -> X[i]: M
  A -> B: 1
reference:
  X[i]: A
  B: A
