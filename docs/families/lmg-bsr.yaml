# deltaplan family --algorithm lmg --problem bsr --single-weight --triangle --evaluations 200000
problem: bsr
class: single-weight triangle graphs
budget: 2k
step-k: 2
repeated:
  X: M
  Y: M
after:
  A: M
deltas:
  Y[i] -> X[i]: 1
  A -> X[i]: 1
  A -> Y[i]: 1
reference:
  X[i]: A
  Y[i]: A
