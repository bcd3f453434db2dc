# deltaplan family --algorithm mp --problem bmr --single-weight --triangle --evaluations 200000
problem: bmr
class: single-weight triangle graphs
budget: k - 1
repeated:
  X: M
deltas:
  X[i+1] -> X[i]: 1
reference:
  X[i]: X[i+1]
  X[k]: whole
