# deltaplan family --algorithm dp-bmr --problem bmr --single-weight --triangle --evaluations 200000
problem: bmr
class: single-weight triangle graphs
budget: 1
repeated:
  X: M
after:
  A: M
deltas:
  X[i] -> X[i+1]: M
  A -> X[i]: 1
  X[k] -> A: M
reference:
  X[i]: A
