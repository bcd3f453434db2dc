# deltaplan family --algorithm dp-msr --problem bsr --single-weight --triangle --symmetric --evaluations 200000
problem: bsr
class: symmetric single-weight triangle graphs
budget: k
step-k: 4
repeated:
  X: M
after:
  A: M
deltas:
  X[i] <-> X[i+1]: 1
  A <-> X[i]: 1
reference:
  X[i]: A
