# deltaplan family --algorithm mp --problem bmr --single-weight --triangle --symmetric --evaluations 200000
problem: bmr
class: symmetric single-weight triangle graphs
budget: 1
repeated:
  X: M
after:
  A: M
deltas:
  A <-> X[i]: 1
reference:
  X[i]: A
